//! Makes questions that ask for a set of states, a formula or a model.
//!
//! As for proofs, a seed gives the same questions for good. So what is accepted rests only on facts of the logic, and
//! never on which model a search happens to find.

mod on_formulas;
mod on_models;
mod request;
mod sentences;
mod terms;

pub(crate) use request::QuestionRequest;
use rustc_hash::FxHashSet;

use super::dice::Dice;
use super::kind::Kind;
use super::request::Unmet;
use crate::exercise::{Ask, ExerciseFile, NamedModel, Question};
use crate::logic::StateId;

/// Draws for one question before giving up.
const DRAWS: usize = 2_000;
/// In each run of this many `build`s, one is impossible; of as many `compare`s, two are equivalent.
const ROUND: usize = 6;

/// `count` different questions. A larger count only adds to the end.
pub(crate) fn generate_questions(seed: u64, count: usize, request: &QuestionRequest) -> Result<ExerciseFile, Unmet> {
    request.for_proofs().check()?;
    let (mut dice, mut made) = (Dice::new(seed), FxHashSet::default());
    let mut file = ExerciseFile { title: Some(format!("Generated exercises, seed {seed}")), ..ExerciseFile::default() };
    let mut undrawn_by_kind = Kind::ALL.map(|_| Vec::new());
    for (number, &kind) in (1..=count).zip(request.kinds.iter().cycle()) {
        // The answer is drawn first, since questions without a model are the rarer finds.
        let undrawn = &mut undrawn_by_kind[kind as usize];
        if undrawn.is_empty() {
            undrawn.extend((0..ROUND).map(|place| place < if kind == Kind::Compare { 2 } else { 1 }));
        }
        let has_no_model = dice.remove_any(undrawn);
        let question = find(kind, has_no_model, request, &mut dice, &mut made)
            .ok_or(Unmet::NoQuestion { made: number - 1, kind })?;
        let named = |model| NamedModel { name: format!("m{number}"), model, start: StateId::new(0), rows: Vec::new() };
        file.models.extend(question.ask.model().cloned().map(named));
        file.add_question(Question { name: format!("e{number}"), ..question });
    }
    Ok(file)
}

fn find(
    kind: Kind,
    has_no_model: bool,
    request: &QuestionRequest,
    dice: &mut Dice,
    made: &mut FxHashSet<String>,
) -> Option<Question> {
    let plain = |ask: Ask| Question::new("", ask);
    (0..DRAWS).find_map(|draw| {
        // Some operators allow only one of the two answers.
        let has_no_model = has_no_model != (draw >= DRAWS / 2);
        let question = match kind {
            Kind::Mark => plain(on_models::mark(request, dice)?),
            Kind::Repair => plain(on_models::repair(request, dice)?),
            Kind::Express => sentences::express(request, dice)?,
            Kind::Build => plain(on_formulas::build(request, has_no_model, dice)?),
            Kind::Compare => plain(on_formulas::compare(request, has_no_model, dice)?),
        };
        made.insert(fingerprint(&question.ask)).then_some(question)
    })
}

/// Equal for two questions only if they ask the same.
fn fingerprint(ask: &Ask) -> String {
    let rows = ask.model().into_iter().flat_map(|model| {
        model.states().map(|state| (model.labels(state).collect::<Vec<_>>(), model.successors(state)))
    });
    format!("{} {:?} {:?}", ask.word(), ask.formulas(), rows.collect::<Vec<_>>())
}

#[cfg(test)]
mod tests;
