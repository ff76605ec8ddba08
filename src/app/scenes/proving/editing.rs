//! `edit`: the text that the student's editor is given, and what becomes of it afterwards.

use super::open_proof::Proving;
use crate::app::command::Effect;
use crate::app::desk::Desk;
use crate::app::scene::Outcome;
use crate::syntax::{Notation, Source, model_rows, write_text_proof};
use crate::tutor::{Attempt, Reply, task_line};

const MOST_BYTES: usize = 8 << 20;
const MOST_ROWS: usize = 60;

const HOW: &str = "\
Write the conclusion first, and its premises indented under it. End each line with `by` and
its rule, or leave it open. Nothing is checked until you save and leave the editor. Like this:
  x |-[] EF p  by EF2
    y |-[x] EF p  by EF1
      y |-[] p  by p";
const UNDECIDED: &str = "Start with the formula if it holds, or else with its negation, in normal form.";

/// The faults stand under this line, at the end, so that they shift no line that they speak of.
const FAULTS: &str = "# The tutor found this when it last checked:";

fn commented(text: &str) -> String {
    Notation::Ascii.prose(text).lines().map(|line| format!("# {line}").trim_end().to_owned() + "\n").collect()
}

/// The task, the model and the proof so far.
fn sheet(attempt: &Attempt) -> Option<String> {
    let exercise = attempt.exercise();
    let (proof, start) = match attempt.proof() {
        Some(proof) => (write_text_proof(proof, MOST_BYTES)?, ""),
        None => (String::new(), UNDECIDED),
    };
    let heading = format!("{}\n\n{}\n{HOW}\n{start}", task_line(exercise), model_rows(&exercise.model, MOST_ROWS));
    Some(format!("{}\n{proof}", commented(&heading)))
}

impl Proving {
    /// A draft that had faults comes before the proof, until it is mended or emptied.
    fn text_to_edit(&self, desk: &mut Desk) -> Option<String> {
        Some(desk.notebook.faulty_draft(self.attempt.exercise()))
            .filter(|kept| !kept.is_empty())
            .or_else(|| sheet(&self.attempt))
    }

    pub(super) fn edit(&self, desk: &mut Desk) -> Outcome {
        let unchecked = Some(desk.notebook.unchecked_draft(self.attempt.exercise())).filter(|kept| !kept.is_empty());
        match unchecked.or_else(|| self.text_to_edit(desk)) {
            Some(text) => Effect::Edit(text).into(),
            None => Reply::refusal("The proof is too large to edit as a text.").into(),
        }
    }

    pub(super) fn keep_unchecked(&self, text: &str, desk: &mut Desk) -> Outcome {
        desk.notebook.keep_unchecked_draft(self.attempt.exercise(), text);
        Outcome::default()
    }

    pub(super) fn check_edited(&mut self, text: &str, desk: &mut Desk) -> Reply {
        desk.notebook.keep_unchecked_draft(self.attempt.exercise(), "");
        let text = Source::new("", text).text;
        if self.text_to_edit(desk).is_some_and(|offered| offered.trim_end() == text.trim_end()) {
            return Reply::neutral("The text has not changed, so nothing was checked.");
        }
        let written = without_faults(&text);
        let outcome = match written.lines().map(str::trim).all(|line| line.is_empty() || line.starts_with('#')) {
            true => Ok(Reply::neutral("The text is empty, so your proof stays as it was.")),
            false => self.attempt.adopt_text(&written),
        };
        let kept = outcome
            .as_ref()
            .err()
            .map(|faults| format!("{}\n\n{FAULTS}\n{}", written.trim_end(), commented(&faults.text())));
        desk.notebook.keep_faulty_draft(self.attempt.exercise(), kept.unwrap_or_default());
        let way_on = "Your text is kept: `edit` opens it again, with these faults at its end. Empty it to drop it.";
        outcome.unwrap_or_else(|faults| faults.then(Reply::neutral(way_on))).then(self.save(desk))
    }
}

/// Drops our own comments on the last check, and nothing that the student has written under them.
fn without_faults(text: &str) -> String {
    let Some((before, after)) = text.split_once(FAULTS) else { return text.to_owned() };
    let own = after.lines().skip(1).skip_while(|line| line.starts_with('#'));
    own.fold(before.to_owned(), |text, line| text + line + "\n")
}
