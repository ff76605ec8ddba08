//! What the questions that ask for a model share. Their models have no dead ends, as in textbooks.

use std::sync::Arc;

use super::answer::{Answer, Objection, Verdict};
use super::belief::{self, Misreading};
use super::question::solution;
use super::reply::Reply;
use super::speech::Speech;
use super::task::{Lint, NoAnswer, Question, Task};
use super::truth::truth_of;
use crate::kernel::Sequent;
use crate::logic::{Claim, Formula, Model, StateId};
use crate::prover::{Prover, TooLarge, small_model};
use crate::render::export::page::{self, Document, strong, text};
use crate::syntax::{plural, too_much_work, write_rows};

/// The most states that a student can be asked to think of.
const MOST_STATES: usize = 8;

pub(super) const NO_DEAD_END: &str = "Every state needs a successor.";

/// A model that answers a question, if there is one.
pub(super) type Found = Result<Option<Arc<Model>>, TooLarge>;

pub(super) fn as_solution(found: Found) -> Result<Answer, NoAnswer> {
    Ok(found.map_err(|TooLarge| NoAnswer::TooLarge)?.map_or(Answer::NoModel, Answer::Model))
}

/// The verdict on a model that is no answer, whatever holds in it.
pub(super) fn unfit(task: &dyn Question, model: &Arc<Model>) -> Option<Verdict> {
    if too_much_work(model, &task.formulas(), &(0..0)).is_some() {
        return Some(Verdict::TooLarge);
    }
    let (first, say) = (model.dead_ends().next()?, Speech(model));
    let verb = if model.dead_ends().nth(1).is_some() { "have" } else { "has" };
    let fact = format!("{} {verb} no successor.", say.states(model.dead_ends()));
    let is_right_backwards = |it: &Misreading| {
        let misread = it.model(model);
        misread.dead_ends().next().is_none() && matches!(task.judge(&Answer::Model(misread)), Verdict::Right)
    };
    let belief = belief::backwards(&task.formulas()).filter(is_right_backwards).map(|it| it.unlocated());
    let objection = Objection::against("Your model has to have paths that go on for ever.", &fact);
    Some(objection.advised(belief, &format!("Give {} an arrow out, if only to itself.", say.state(first))).into())
}

/// The refutation, if `wanted` fails at `state`. Where the student's work is `beside_the_point`, that is said in the
/// place of a belief.
pub(super) fn refuted(
    model: &Arc<Model>,
    state: StateId,
    wanted: &Formula,
    beside_the_point: Option<&str>,
) -> Option<Objection> {
    let mut prover = Prover::new(model.clone());
    if prover.holds(state, wanted) {
        return None;
    }
    let truth = truth_of(&mut prover, model, &Sequent::untagged(state, wanted.clone()));
    let remedy = beside_the_point.unwrap_or(match truth.path.is_empty() {
        _ if truth.loops => "Break that loop, or change a label on it.",
        false => "Change an arrow or a label on that path.",
        true => "Change a label there, or where the arrows lead.",
    });
    let claimed = format!("You say that the formula holds at {} in your model.", Speech(model).state(state));
    let belief = beside_the_point.is_none().then(|| belief::behind_claim(model, state, wanted, &truth)).flatten();
    let objection = Objection::against(&claimed, &format!("{}.", truth.why)).advised(belief, remedy);
    Some(objection.shown_by(model, state, wanted, truth.path))
}

/// What is claimed of a model in which the formula holds, and the limit that it passes.
pub(super) fn holds_but(model: &Model, state: StateId, fault: &str) -> Objection {
    Objection::against(
        &format!("You say that the formula holds at {}, and it does.", Speech(model).state(state)),
        fault,
    )
}

/// Judges the claim that there is no model. For one that is found, `denial` gives the objection, and the sequent that
/// shows it to be an answer.
pub(super) fn judge_none(found: Found, denial: impl Fn(&Arc<Model>) -> (Objection, StateId, Formula)) -> Verdict {
    let Ok(found) = found else { return Verdict::TooLarge };
    let Some(model) = found else { return Verdict::Right };
    let (objection, state, shown) = denial(&model);
    let mut objection = objection.shown_by(&model, state, &shown, Vec::new()).bridged(
        "You say that no model will do. Then this one does not either, so what is asked for has to fail in it.",
    );
    objection.evidence.iter_mut().for_each(|evidence| evidence.gives_answer_away = true);
    objection.into()
}

/// The way to go about it, and then whether there is an answer, or what brings one `closer`.
pub(super) fn hints(idea: String, found: Found, closer: impl Fn(&Arc<Model>) -> Vec<String>) -> Vec<Reply> {
    let closer = match found {
        Err(TooLarge) => Vec::new(),
        Ok(None) => vec!["No model will do. Try to see why every attempt has to fail.".to_owned()],
        Ok(Some(model)) => closer(&model),
    };
    [idea].into_iter().chain(closer).map(Reply::neutral).collect()
}

/// The size of a model with the `aim` that it meets, and then a part of it.
pub(super) fn towards(model: &Model, aim: &str) -> Vec<String> {
    let rows = write_rows(model);
    let first = rows.lines().next().unwrap_or_default().split_whitespace().collect::<Vec<_>>().join(" ");
    vec![
        format!("It can be done with {}.{aim}", plural(model.state_count(), "state")),
        format!("One such model has this start state: {first}."),
    ]
}

/// A model for an answer key, and what each formula does at its start; or else that there is `none`.
pub(super) fn print_example(page: &mut dyn Document, task: &dyn Task, answer: &Answer, none: &str) {
    let Some(model) = answer.model() else { return page.paragraph(&solution([text(none)])) };
    let (start, mut prover) = (StateId::new(0), Prover::new(model.clone()));
    let mut spans = solution([text("One such model is below. At "), page::state(model, start)]);
    for (formula, joint) in task.formulas().into_iter().zip([", ", " and "]) {
        let verdict = Claim::of(prover.holds(start, &formula.normal()));
        spans.extend([text(joint), page::formula(formula), text(" "), strong(verdict.word())]);
    }
    spans.push(text("."));
    page.paragraph(&spans);
    page.model(model, Some(start));
}

pub(super) fn size_of(model: &Arc<Model>, lint: &mut Lint) -> String {
    let states = plural(model.state_count(), "state");
    if model.state_count() > MOST_STATES {
        let message = format!("may be too hard to do by hand: the smallest model found has {states}");
        lint.warning(&message, &format!("keep to {MOST_STATES}"));
    }
    format!("a model of {states}")
}

/// The fewest states in a model, if that is two or three. One takes no thought, and above three it is not known.
pub(super) fn fewest_states(formula: &Formula) -> Option<usize> {
    Some(small_model(formula).ok()??.state_count()).filter(|states| (2..=3).contains(states))
}
