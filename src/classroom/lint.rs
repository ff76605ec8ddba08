//! Finds what is wrong or unwise in an exercise file that reads without errors.

use std::collections::BTreeSet;
use std::sync::Arc;

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use crate::exercise::{Claim, Exercise, ExerciseFile, NamedModel, Span};
use crate::kernel::Rule;
use crate::logic::{Model, StateId};
use crate::syntax::{Diagnostic, Source, grouped, listed, plural};

/// The most steps that a student can be asked to take by hand.
pub(crate) const BY_HAND: usize = 60;
/// The largest proof that is built to see which rules it uses.
pub(crate) const MOST_STEPS: usize = 10_000;
/// How far from an exercise's goal, in bytes, its texts are looked for.
const NEARBY: usize = 4_000;

/// What it takes to solve an exercise.
pub(crate) struct Effort {
    pub(crate) verdict: Claim,
    pub(crate) par: Option<u64>,
    /// The size of the prover's proof, which is par if that is known. `None` past [`MOST_STEPS`].
    pub(crate) steps: Option<usize>,
    /// The rules in that proof. Empty past [`MOST_STEPS`].
    pub(crate) rules: BTreeSet<Rule>,
}

pub(crate) struct Review {
    /// One for each exercise reviewed, in order.
    pub(crate) efforts: Vec<Effort>,
    /// What the reader has not already reported, in no particular order.
    pub(crate) findings: Vec<Diagnostic>,
}

/// Reviews these `exercises` of a file, and what belongs to the whole of it.
pub(crate) fn review(file: &ExerciseFile, exercises: &[Exercise], source: &Source) -> Review {
    let efforts: Vec<Effort> = exercises.iter().map(effort).collect();
    let mut findings = Vec::new();
    for (exercise, effort) in exercises.iter().zip(&efforts) {
        findings.extend(wrong_task(exercise, effort.verdict).into_iter().chain(too_long(exercise, effort)));
    }
    let mut starts: FxHashMap<*const Model, Vec<StateId>> = FxHashMap::default();
    for exercise in &file.exercises {
        starts.entry(Arc::as_ptr(&exercise.model)).or_default().push(exercise.state);
    }
    findings.extend(file.models.iter().filter_map(|named| match starts.get(&Arc::as_ptr(&named.model)) {
        Some(starts) => unreachable(named, starts),
        None if file.exercises.is_empty() => unreachable(named, &[named.start]),
        None => Some(unused(named)),
    }));
    if file.variants {
        findings.extend(names_left_behind(file, exercises, source));
    }
    Review { efforts, findings }
}

fn effort(exercise: &Exercise) -> Effort {
    let mut prover = exercise.prover();
    let verdict = Claim::of(prover.is_valid(&exercise.goal(Claim::Holds)));
    let (par, mut proof) = (prover.smallest_size(&exercise.goal(verdict)), exercise.start(verdict));
    let steps = prover.finish(&mut proof, 0, MOST_STEPS).ok().map(|()| proof.step_count());
    Effort { verdict, par, steps, rules: proof.steps().flatten().map(|step| step.rule).collect() }
}

fn wrong_task(exercise: &Exercise, verdict: Claim) -> Option<Diagnostic> {
    exercise.task.claim().filter(|&claim| claim != verdict)?;
    let (name, task, state) = (exercise.name(), exercise.task.word(), exercise.model.name(exercise.state));
    let message = format!("`{name}` says `{task}`, but the formula {} at `{state}`", verdict.word());
    let other = if verdict == Claim::Holds { "prove" } else { "refute" };
    Some(
        Diagnostic::error(exercise.span.clone(), message)
            .hint(format!("write `{other}` or `decide`, or change the formula or the model")),
    )
}

fn too_long(exercise: &Exercise, effort: &Effort) -> Option<Diagnostic> {
    let size = match (effort.par, effort.steps) {
        (_, Some(..=BY_HAND)) => return None,
        (Some(par), _) => format!("takes {} steps", grouped(par)),
        (None, Some(steps)) => format!("takes the prover {}", plural(steps, "step")),
        (None, None) => format!("takes the prover more than {}", plural(MOST_STEPS, "step")),
    };
    let message = format!("`{}` {size}, too many to do by hand", exercise.name());
    Some(
        Diagnostic::warning(exercise.span.clone(), message)
            .hint(format!("keep to {BY_HAND}; an A-operator follows every path, so fewer edges help most")),
    )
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

/// A variant renames what stands in backticks, so a name outside them would mislead the student.
fn names_left_behind(file: &ExerciseFile, exercises: &[Exercise], source: &Source) -> Vec<Diagnostic> {
    let mut findings = Vec::new();
    let mut inspect = |text: &str, near: &Span, models: &[&Model]| {
        findings.extend(bare_words(text).find_map(|(word, passage)| {
            let kind = models.iter().find_map(|model| kind_of_name(word, model))?;
            let message = format!("this text names the {kind} {word}, which has another name in each variant");
            let warning = Diagnostic::warning(locate(word, passage, near, source), message);
            Some(warning.hint(format!("write it as `{word}`, in backticks, and it is renamed too")))
        }));
    };
    let all: Vec<&Model> = file.models.iter().map(|named| &*named.model).collect();
    for text in file.title.iter().chain(&file.text) {
        inspect(text, &(0..0), &all);
    }
    for exercise in exercises {
        for text in exercise.title.iter().chain(&exercise.text).chain(&exercise.hints) {
            inspect(text, &exercise.span, &[&exercise.model]);
        }
    }
    findings
}

/// An atom such as `open` stays recognisable in a variant and is often meant as plain English, as `a` is.
fn kind_of_name(word: &str, model: &Model) -> Option<&'static str> {
    match word {
        "a" | "A" => None,
        _ if model.state(word).is_some() => Some("state"),
        _ => (word.chars().count() == 1 && model.has_atom(word)).then_some("atom"),
    }
}

/// Each word outside backticks, with the text up to the word's end. `wait-1` and `don't` are single words.
fn bare_words(text: &str) -> impl Iterator<Item = (&str, &str)> {
    let is_joint = |letter: char| matches!(letter, '-' | '\'' | '’');
    let is_gap = move |letter: char| !letter.is_alphanumeric() && letter != '_' && !is_joint(letter);
    let (mut end, mut in_backticks) = (0, false);
    text.split_inclusive(is_gap).filter_map(move |piece| {
        let kept = piece.trim_end_matches(|letter| is_gap(letter) || is_joint(letter));
        let kept = kept.strip_suffix("'s").or(kept.strip_suffix("’s")).unwrap_or(kept);
        let word = kept.trim_start_matches(is_joint);
        let found = (!in_backticks && !word.is_empty()).then(|| (word, &text[..end + kept.len()]));
        end += piece.len();
        if piece.ends_with('`') {
            in_backticks = !in_backticks && text[end..].contains('`');
        }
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
