//! Finds what is wrong or unwise in an exercise file that reads without errors. Each task reviews itself; here are the
//! models, and the names and formulas in the author's texts.

use std::sync::Arc;

use fixedbitset::FixedBitSet;
use rustc_hash::{FxHashMap, FxHashSet};

use super::figures;
use super::file::ExerciseFile;
use crate::logic::{Model, StateId};
use crate::syntax::markup::{Marks, Stretch, stretches};
use crate::syntax::{Diagnostic, NamedModel, Names, Source, Span, Variants, listed, read_formula_over};
use crate::tasks::{Item, Lint};

/// A row of the table for each of these exercises of a file, and in no particular order what the reader has not already
/// reported.
pub(crate) fn review(file: &ExerciseFile, items: &[&Item], source: &Source) -> (Vec<String>, Vec<Diagnostic>) {
    let mut findings = Vec::new();
    let rows = items.iter().map(|&item| item.task.lint(&mut Lint { item, findings: &mut findings })).collect();
    findings.extend(items.iter().flat_map(|item| figures::review(item, &source.text)));
    findings.extend(items.iter().filter_map(|item| overlong(item)));
    findings.extend(idle_parts(file));
    findings.extend(faulty_mentions(file, items, source));
    findings.extend(
        file.heading.variants.into_iter().flat_map(|variants| names_left_behind(file, variants, items, source)),
    );
    findings.extend(items.iter().find_map(|item| spoilt_wording(file, item)));
    (rows, findings)
}

/// The lines of 78 columns that a card's text has on a small terminal.
const CARD_ROWS: usize = 5;

fn overlong(item: &Item) -> Option<Diagnostic> {
    let text = item.names().shown(item.text.as_deref().filter(|_| item.is_card)?).into_owned();
    let rows: usize = text.lines().map(|line| textwrap::wrap(line, 78).len()).sum();
    (rows > CARD_ROWS).then(|| {
        let message = format!(
            "the text of `{}` takes {rows} lines, and a small terminal has {CARD_ROWS} for a card's",
            item.name
        );
        Diagnostic::warning(item.span.clone(), message).hint("give each idea a card of its own")
    })
}

/// The models that no exercise uses, and the states that none comes to.
fn idle_parts(file: &ExerciseFile) -> Vec<Diagnostic> {
    let mut starts: FxHashMap<*const Model, Vec<StateId>> = FxHashMap::default();
    for (_, goal) in file.goals() {
        starts.entry(Arc::as_ptr(&goal.model)).or_default().push(goal.state);
    }
    // Every state is marked, and a repair may draw the arrow that is missing.
    let used_whole: FxHashSet<*const Model> = file
        .items()
        .iter()
        .filter(|item| item.task.goal().is_none())
        .filter_map(|item| item.task.model())
        .map(Arc::as_ptr)
        .collect();
    let others = file.models.iter().filter(|named| !used_whole.contains(&Arc::as_ptr(&named.model)));
    let finding = |named: &NamedModel| match starts.get(&Arc::as_ptr(&named.model)) {
        Some(starts) => unreachable(named, starts),
        None if file.items().is_empty() => unreachable(named, &[named.start]),
        None => Some(unused(named)),
    };
    others.filter_map(finding).collect()
}

fn unreachable(named: &NamedModel, starts: &[StateId]) -> Option<Diagnostic> {
    let model = &named.model;
    let reached: FixedBitSet = model.reachable(starts.iter().copied()).into_iter().map(StateId::index).collect();
    let missed = || model.states().filter(|state| !reached.contains(state.index()));
    let cite = |state| format!("`{}`", model.name(state));
    let from = match starts {
        [first, rest @ ..] if rest.iter().all(|start| start == first) => cite(*first),
        _ => "the state of any goal".to_owned(),
    };
    let message = format!("{} cannot be reached from {from}", listed(missed().map(cite)));
    Some(Diagnostic::warning(named.span_of(missed().next()?), message).hint("an edge may be missing or reversed"))
}

fn unused(named: &NamedModel) -> Diagnostic {
    Diagnostic::warning(named.span_of(named.start), format!("no exercise uses the model `{}`", named.name))
        .hint("an exercise takes the nearest model above it, unless it says `model NAME`")
}

fn faulty_mentions(file: &ExerciseFile, items: &[&Item], source: &Source) -> Vec<Diagnostic> {
    let mut findings = Vec::new();
    for_each_text(file, items, |text, near, names| {
        for stretch in stretches(text).into_iter().filter(|stretch| stretch.mark == Some(Marks::Dollars)) {
            let place = || locate(stretch.written, stretch.written, near, source);
            findings
                .extend(fault(stretch.inner, names).map(|(what, hint)| Diagnostic::warning(place(), what).hint(hint)));
        }
    });
    findings
}

/// What is wrong, and a hint.
fn fault(math: &str, names: &Names) -> Option<(String, &'static str)> {
    match names.read(math)? {
        // Where nothing has a name, any atom will do.
        Ok(_) if names.is_empty() => None,
        Ok(read) => names.unknown(&read).map(|name| {
            let what = format!("this formula names `{name}`, which is no atom or state here");
            (what, "check its spelling; a name that is unknown is not renamed in variants")
        }),
        Err(error) => Some((
            format!("this is no formula, so it is shown as it stands. {}", error.sentences()),
            "if a dollar sign is meant, write `\\$`",
        )),
    }
}

/// How far from an exercise's goal, in bytes, its texts are looked for.
const NEARBY: usize = 4_000;

/// Each of the author's texts, with a place near it and the names that it may speak of.
fn for_each_text(file: &ExerciseFile, items: &[&Item], mut inspect: impl FnMut(&str, &Span, &Names)) {
    let names = file.names();
    file.heading
        .title
        .iter()
        .chain(&file.heading.text)
        .chain(&file.heading.after)
        .for_each(|text| inspect(text, &(0..0), &names));
    for item in items {
        let names = item.names();
        item.texts().for_each(|text| inspect(text, &item.span, &names));
    }
}

fn spoilt_wording(file: &ExerciseFile, item: &Item) -> Option<Diagnostic> {
    let message = format!(
        "`{}` is asked in words, and each variant puts a digit after `{}`",
        item.name,
        file.atom_spoilt_in(item)?
    );
    Some(
        Diagnostic::note(item.span.clone(), message)
            .hint("`variants states` leaves atoms alone; change it only before the file goes out"),
    )
}

/// A variant renames what stands in backticks or between dollars, so a name outside them would mislead the student.
fn names_left_behind(file: &ExerciseFile, variants: Variants, items: &[&Item], source: &Source) -> Vec<Diagnostic> {
    let (mut findings, renames_atoms) = (Vec::new(), variants == Variants::StatesAndAtoms);
    for_each_text(file, items, |text, near, names| {
        findings.extend(bare_words(text).find_map(|(word, passage)| {
            let kind = kind_of_name(word, passage, names).filter(|_| renames_atoms || names.has_state(word))?;
            let message = format!("this text names the {kind} {word}, which has another name in each variant");
            let warning = Diagnostic::warning(locate(word, passage, near, source), message);
            Some(warning.hint(format!("write it as `{word}`, in backticks, and it is renamed too")))
        }));
        findings.extend(glued_mention(text, near, names, source).filter(|_| renames_atoms));
    });
    findings
}

/// A variant renames whole words only, so it would miss the atom in `EFr`.
fn glued_mention(text: &str, near: &Span, names: &Names, source: &Source) -> Option<Diagnostic> {
    stretches(text).into_iter().filter(|stretch| stretch.mark.is_some()).find_map(|Stretch { inner, .. }| {
        let formula = Source::new("", inner);
        let read = read_formula_over(&formula, &names.vocabulary()).ok()?;
        let mut noted = read.notes.iter().filter_map(|note| Some(&formula.text[note.span.clone()?]));
        let word = noted.find(|&word| !matches!(word, "~" | "tt" | "ff"))?;
        let message = format!("a variant cannot rename the atoms inside the word `{word}`");
        let warning = Diagnostic::warning(locate(word, word, near, source), message);
        Some(warning.hint(format!("write it with spaces: `{:#}`", read.value)))
    })
}

/// What `word`, the last of `passage`, names, unless it is more likely plain English. An atom such as
/// `open` often is, as `a` is, and stays recognisable in a variant. So is the 6 of "Homework 6".
fn kind_of_name(word: &str, passage: &str, names: &Names) -> Option<&'static str> {
    let is_plain_word =
        word.chars().count() > 1 && word.chars().skip(1).all(|letter| letter.is_alphabetic() && !letter.is_uppercase());
    match word {
        "a" | "A" => None,
        _ if word.chars().all(|digit| digit.is_ascii_digit())
            && !announces_a_name(&passage[..passage.len() - word.len()]) =>
        {
            None
        }
        _ if names.has_state(word) => Some("state"),
        _ => (!is_plain_word && names.has_atom(word)).then_some("atom"),
    }
}

/// Whether a number after these words is a state or an atom, as in "state 6", "from 6" and "→ 6".
fn announces_a_name(before: &str) -> bool {
    let last = before.split_whitespace().next_back().unwrap_or_default().to_lowercase();
    matches!(last.as_str(), "state" | "states" | "atom" | "atoms" | "at" | "from" | "reach" | "reaches" | "->" | "→")
}

/// Each word that is not marked, with the text up to the word's end. `wait-1` and `don't` are single words.
fn bare_words(text: &str) -> impl Iterator<Item = (&str, &str)> {
    let is_joint = |letter: char| matches!(letter, '-' | '\'' | '’');
    let is_gap = move |letter: char| !letter.is_alphanumeric() && letter != '_' && !is_joint(letter);
    let pieces = stretches(text).into_iter().flat_map(move |stretch| {
        stretch.written.split_inclusive(is_gap).map(move |piece| (piece, stretch.mark.is_none()))
    });
    let mut end = 0;
    pieces.filter_map(move |(piece, is_bare)| {
        let kept = piece.trim_end_matches(|letter| is_gap(letter) || is_joint(letter));
        let kept = kept.strip_suffix("'s").or(kept.strip_suffix("’s")).unwrap_or(kept);
        let word = kept.trim_start_matches(is_joint);
        let found = (is_bare && !word.is_empty()).then(|| (word, &text[..end + kept.len()]));
        end += piece.len();
        found
    })
}

/// Where the last word of `passage` stands in the file. Texts do not keep their places, and their lines have
/// been run together, so this looks near the goal for the longest end of the passage that is written there.
fn locate(word: &str, passage: &str, near: &Span, source: &Source) -> Span {
    let from = source.text.floor_char_boundary(near.start.saturating_sub(NEARBY));
    let window = &source.text[from..source.text.floor_char_boundary(near.end + NEARBY)];
    let agreement = |end: usize| {
        let backwards = |text| str::chars(text).rev().filter(|letter| !letter.is_whitespace());
        backwards(&window[..end]).zip(backwards(passage)).take_while(|(written, read)| written == read).count()
    };
    let ends = window.match_indices(word).map(|(at, _)| at + word.len());
    let outside_goal = ends.filter(|end| !near.contains(&(from + end - 1)));
    let best = outside_goal.min_by_key(|&end| (std::cmp::Reverse(agreement(end)), (from + end).abs_diff(near.end)));
    best.map_or(near.clone(), |end| from + end - word.len()..from + end)
}
