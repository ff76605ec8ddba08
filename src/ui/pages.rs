//! Texts that both front ends show on request, and how a page is set to a width.

use super::scene;
use crate::classroom::session::{Session, VERBS};
use crate::exercise::{Claim, Entry, Help};
use crate::render::english::english;
use crate::render::ink::clipped;
use crate::syntax::Notation;
use crate::tutor::Page;

/// A page's lines. Paragraphs and items are wrapped; verbatim lines stay as they are.
pub(super) fn set(body: &str, width: usize, notation: Notation) -> Vec<String> {
    let mut lines = Vec::new();
    for line in notation.prose(body).lines() {
        match line.strip_prefix("    ") {
            Some(verbatim) => lines.push(format!("  {verbatim}")),
            None => lines.extend(wrapped(line, width, "", if line.starts_with("- ") { "  " } else { "" })),
        }
    }
    lines
}

/// Breaks only at spaces, and never inside `s ⊢[U]` or `EG r`, so that names and sequents stay whole.
pub(super) fn wrapped(text: &str, width: usize, first: &str, later: &str) -> Vec<String> {
    let options = textwrap::Options::new(width.max(8))
        .word_splitter(textwrap::WordSplitter::NoHyphenation)
        .initial_indent(first)
        .subsequent_indent(later);
    let joints = [" ⊢", " |-", "AX ", "EX ", "AF ", "EF ", "AG ", "EG "];
    let glued = joints.iter().fold(text.to_owned(), |text, joint| text.replace(joint, &joint.replace(' ', "\u{A0}")));
    textwrap::wrap(&glued, options).into_iter().map(|line| line.replace('\u{A0}', " ")).collect()
}

/// Every command, as verbatim lines.
pub(super) fn commands() -> String {
    let steps = [
        ("RULE [SUCCESSOR]", "Apply a rule to the selected goal, as in: EF2 s2"),
        ("RULE PREMISES", "Write the premises too, as in: EX s1 |-[] p"),
        ("help", "Show this help"),
    ];
    let verbs = VERBS.iter().map(|verb| (verb.usage, verb.summary));
    steps.into_iter().chain(verbs).map(|(usage, summary)| format!("    {usage:<19}{summary}\n")).collect()
}

/// All that there is to know about the open exercise.
pub(super) fn task(session: &Session) -> Option<Page> {
    let (attempt, exercise) = session.attempt().map(|attempt| (attempt, attempt.exercise()))?;
    let mut paragraphs = vec![format!("{}.", scene::task(exercise))];
    paragraphs.extend(exercise.text.clone());
    paragraphs.push(format!("With every bracket: {}", clipped(&Notation::Unicode.bracketed(&exercise.formula), 2_000)));
    if exercise.help != Help::None {
        paragraphs.push(format!("In words: {}.", english(&exercise.formula)));
    }
    if let Some(root) =
        attempt.proof().map(|proof| &proof.lines()[0].sequent.formula).filter(|root| **root != exercise.formula)
    {
        let what =
            if attempt.claim() == Some(Claim::Fails) { "its negation in normal form" } else { "its normal form" };
        paragraphs.push(format!(
            "The proof is about {what}, where ¬ stands only on atoms: {}",
            clipped(&root.to_string(), 2_000)
        ));
    }
    paragraphs
        .extend((exercise.entry == Entry::Write).then(|| "You write the premises yourself, tags included.".to_owned()));
    paragraphs.push(
        match exercise.help {
            Help::Full => "Hints are allowed. Par is the number of steps in a smallest proof.",
            Help::Rules => "Illegal steps are explained, but there are no hints.",
            Help::None => "Illegal steps are refused without a reason, and there are no hints.",
        }
        .to_owned(),
    );
    paragraphs.extend(session.shelf.introduction().map(|text| format!("About these exercises: {text}")));
    Some(Page { title: exercise.heading().to_owned(), body: paragraphs.join("\n\n") })
}
