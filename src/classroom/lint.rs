//! Finds what is wrong or unwise in an exercise file that reads without errors.

mod bare_names;
mod express;
mod findings;
mod mentions;
mod questions;

use std::collections::BTreeSet;
use std::sync::Arc;

use bare_names::names_left_behind;
use findings::Findings;
use fixedbitset::FixedBitSet;
use mentions::faulty_mentions;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::exercise::{Ask, Claim, Exercise, ExerciseFile, Item, NamedModel, Question};
use crate::kernel::Rule;
use crate::logic::{Model, StateId};
use crate::syntax::{Diagnostic, Source, grouped, listed, plural};

/// The most steps that a student can be asked to take by hand.
pub(crate) const BY_HAND: usize = 60;
/// The largest proof that is built to see which rules it uses.
pub(crate) const MOST_STEPS: usize = 10_000;

/// What it takes to solve an exercise.
pub(crate) struct Effort {
    pub(crate) verdict: Claim,
    pub(crate) par: Option<u64>,
    /// The size of the prover's proof, which is par if that is known. `None` past [`MOST_STEPS`].
    pub(crate) steps: Option<usize>,
    /// The rules in that proof. Empty past [`MOST_STEPS`].
    pub(crate) rules: BTreeSet<Rule>,
}

/// What is known about the answer to one exercise.
pub(crate) enum Summary {
    Proof(Effort),
    /// A few words, such as `a model of 2 states`.
    Question(String),
}

pub(crate) struct Review {
    /// One for each exercise reviewed, in order.
    pub(crate) summaries: Vec<Summary>,
    /// What the reader has not already reported, in no particular order.
    pub(crate) findings: Vec<Diagnostic>,
}

/// Reviews these exercises of a file, and what belongs to the whole of it.
pub(crate) fn review(file: &ExerciseFile, items: &[Item], source: &Source) -> Review {
    let mut findings = Vec::new();
    let summary = |item: &Item| match *item {
        Item::Proof(exercise) => {
            let effort = effort(exercise);
            findings.extend(wrong_task(exercise, effort.verdict).into_iter().chain(too_long(exercise, &effort)));
            Summary::Proof(effort)
        }
        Item::Question(question) => Summary::Question(review_question(question, &mut findings)),
    };
    let summaries = items.iter().map(summary).collect();
    findings.extend(idle_parts(file));
    findings.extend(faulty_mentions(file, items, source));
    if file.variants {
        findings.extend(names_left_behind(file, items, source));
    }
    Review { summaries, findings }
}

fn review_question(question: &Question, all: &mut Vec<Diagnostic>) -> String {
    let findings = &mut Findings { question, all };
    match &question.ask {
        Ask::Mark(mark) => questions::mark(mark, findings),
        Ask::Express(express) => express::express(express, findings),
        Ask::Build(build) => questions::build(build, findings),
        Ask::Compare(compare) => questions::compare(compare, findings),
        Ask::Repair(repair) => questions::repair(repair, findings),
    }
}

/// The models that no exercise uses, and the states that none comes to.
fn idle_parts(file: &ExerciseFile) -> Vec<Diagnostic> {
    let mut starts: FxHashMap<*const Model, Vec<StateId>> = FxHashMap::default();
    for exercise in &file.exercises {
        starts.entry(Arc::as_ptr(&exercise.model)).or_default().push(exercise.state);
    }
    // Every state is marked, and a repair may draw the arrow that is missing.
    let used_whole: FxHashSet<*const Model> =
        file.questions.iter().filter_map(|question| question.ask.model()).map(Arc::as_ptr).collect();
    let others = file.models.iter().filter(|named| !used_whole.contains(&Arc::as_ptr(&named.model)));
    let finding = |named: &NamedModel| match starts.get(&Arc::as_ptr(&named.model)) {
        Some(starts) => unreachable(named, starts),
        None if file.item_count() == 0 => unreachable(named, &[named.start]),
        None => Some(unused(named)),
    };
    others.filter_map(finding).collect()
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
