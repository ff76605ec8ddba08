//! Files of generated exercises. A seed gives the same file for good, and a larger count only adds to its end.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::file::ExerciseFile;
use crate::logic::StateId;
use crate::syntax::{Heading, NamedModel};
use crate::tasks::generate::{Dice, Generator, QuestionRequest, Request, Unmet};
use crate::tasks::{Item, KINDS, Task, proof};

/// Draws for one question before giving up.
const DRAWS: usize = 2_000;
/// Each run of this many questions of a kind has that kind's share of those without a model.
const ROUND: usize = 6;

/// The tasks that can be generated beside proofs, each with its keyword.
pub(crate) fn generators() -> impl Iterator<Item = (&'static str, &'static Generator<Item>)> + Clone {
    KINDS.iter().filter_map(|kind| Some((*kind.syntax.words.last()?, kind.generator.as_ref()?)))
}

/// `count` different proofs, each on a model of its own.
pub(crate) fn generate(seed: u64, count: usize, request: &Request) -> Result<ExerciseFile, Unmet> {
    let goals = proof::generate::generate(seed, count, request)?;
    Ok(file_of(seed, goals.into_iter().map(|goal| Item::new("", Arc::new(goal))).collect()))
}

/// `count` different questions, of each of these tasks in turn.
pub(crate) fn generate_questions(
    seed: u64,
    count: usize,
    tasks: &[&str],
    request: &QuestionRequest,
) -> Result<ExerciseFile, Unmet> {
    request.for_proofs().check()?;
    let (mut dice, mut made, mut items) = (Dice::new(seed), FxHashSet::default(), Vec::new());
    let mut undrawn: FxHashMap<&str, Vec<bool>> = FxHashMap::default();
    let kinds: Vec<_> = tasks.iter().filter_map(|task| generators().find(|(word, _)| word == task)).collect();
    for &(kind, generator) in kinds.iter().cycle().take(count) {
        // The answer is drawn first, since questions without a model are the rarer finds.
        let undrawn = undrawn.entry(kind).or_default();
        if undrawn.is_empty() {
            undrawn.extend((0..ROUND).map(|place| place < generator.without_model));
        }
        let has_no_model = dice.remove_any(undrawn);
        let found = (0..DRAWS).find_map(|draw| {
            // Some operators allow only one of the two answers.
            let item = (generator.draw)(request, has_no_model != (draw >= DRAWS / 2), &mut dice)?;
            made.insert(fingerprint(&*item.task)).then_some(item)
        });
        items.push(found.ok_or(Unmet::NoQuestion { made: items.len(), kind })?);
    }
    Ok(file_of(seed, items))
}

/// Equal for two questions only if they ask the same.
fn fingerprint(task: &dyn Task) -> String {
    let rows = task.model().into_iter().flat_map(|model| {
        model.states().map(|state| (model.labels(state).collect::<Vec<_>>(), model.successors(state)))
    });
    format!("{} {:?} {:?}", task.word(), task.formulas(), rows.collect::<Vec<_>>())
}

fn file_of(seed: u64, mut items: Vec<Item>) -> ExerciseFile {
    let mut models = Vec::new();
    for (item, number) in items.iter_mut().zip(1..) {
        item.name = format!("e{number}");
        models.extend(
            item.task.model().map(|model| NamedModel::new(format!("m{number}"), model.clone(), StateId::new(0))),
        );
    }
    ExerciseFile::new(
        Heading { title: Some(format!("Generated exercises, seed {seed}")), ..Heading::default() },
        models,
        items,
    )
}

#[cfg(test)]
mod tests;
