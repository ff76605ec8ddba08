//! What an answer key says of each exercise.

use std::sync::Arc;

use crate::exercise::{
    Answer, Ask, Change, Claim, Exercise, Express, Item, Mark, Part, Question, Repair, Steps, changes,
};
use crate::logic::{Formula, Model, StateId};
use crate::prover::Prover;
use crate::render::export::math::{self, Element};
use crate::render::export::page::{self, Page, Span, strong, text};
use crate::syntax::{Names, plural};

/// What it takes to print an answer key.
#[derive(Clone, Copy)]
pub(crate) struct Key {
    /// The most steps of a proof that is printed.
    pub(crate) max_steps: usize,
    /// A right answer, or why none can be given.
    pub(crate) answer: fn(&Question) -> Result<Answer, String>,
}

impl Key {
    /// `max_bytes` is how long a proof may make the page.
    pub(super) fn write(self, page: &mut impl Page, item: Item, max_bytes: usize) {
        let names = Names::of_item(item);
        let remark = |label, words: &str| opened(label, page::authored(&words.replace('\n', " "), &names));
        item.hints().iter().for_each(|hint| page.paragraph(&remark("Hint.", hint)));
        match item {
            Item::Proof(exercise) => proof(page, exercise, self.max_steps, max_bytes),
            Item::Question(question) => match (self.answer)(question) {
                Ok(given) => answer(page, &question.ask, &given),
                Err(why) => page.paragraph(&solution([text(format!("None can be given: {why}."))])),
            },
        }
        item.after().into_iter().for_each(|after| page.paragraph(&remark("What it means.", after)));
    }
}

fn opened(label: &str, rest: impl IntoIterator<Item = Span>) -> Vec<Span> {
    [strong(label), text(" ")].into_iter().chain(rest).collect()
}

fn solution(rest: impl IntoIterator<Item = Span>) -> Vec<Span> {
    opened("Solution.", rest)
}

fn proof(page: &mut impl Page, exercise: &Exercise, max_steps: usize, max_bytes: usize) {
    let solved = exercise.solve(max_steps).ok();
    let verdict = solved.as_ref().map_or_else(|| exercise.verdict(), |(claim, _)| *claim);
    let is_miscast = exercise.task.claim() == Some(verdict.opposite());
    let mut spans = solution(is_miscast.then(|| text("The task cannot be done as it is set. ")));
    let Some((_, proof)) = solved else {
        let (noun, limit) = (if verdict == Claim::Holds { "proof" } else { "refutation" }, plural(max_steps, "step"));
        let state = page::state(&exercise.model, exercise.state);
        spans.extend([text("The formula "), strong(verdict.word()), text(" at "), state]);
        spans.push(text(format!(". The {noun} found has over {limit}, and is too large to print.")));
        return page.paragraph(&spans);
    };
    spans.extend(page::statement(exercise, verdict, &proof));
    page.paragraph(&spans);
    if page.tree(&proof, max_bytes).is_none() {
        page.paragraph(&[text("It is too large to print.")]);
    }
}

fn answer(page: &mut impl Page, ask: &Ask, answer: &Answer) {
    match (ask, answer) {
        (Ask::Mark(mark), _) => sets(page, mark),
        (Ask::Express(express), Answer::Formula(formula)) => formulas(page, express, formula),
        (Ask::Repair(repair), Answer::Model(repaired)) => repair_of(page, repair, repaired),
        (_, Answer::Model(model)) => example(page, ask, model),
        (Ask::Compare(_), _) => page.paragraph(&solution([text("They are equivalent.")])),
        _ => page.paragraph(&solution([text("It is impossible: there is no such model.")])),
    }
}

fn sets(page: &mut impl Page, mark: &Mark) {
    page.paragraph(&solution([text(match mark.steps {
        Steps::None => "It holds in these states:",
        Steps::Subformulas => "Each subformula, with the states where it holds:",
        Steps::Rounds => "One more round changes nothing, so it holds in the last of these sets:",
    })]));
    let colon = vec![Element::Word(":"), math::SPACE, Element::Break];
    for (set, round) in mark.sets().iter().zip(1..) {
        let states = math::set(set.states.iter().map(|&state| mark.model.name(state)));
        page.line(&match mark.steps {
            Steps::None => states,
            Steps::Subformulas => [math::formula(&set.formula), colon.clone(), states].concat(),
            Steps::Rounds => {
                let number = format!("{round}").chars().map(Element::Symbol).collect();
                [vec![Element::Word("Round"), math::SPACE], number, colon.clone(), states].concat()
            }
        });
    }
}

fn formulas(page: &mut impl Page, express: &Express, formula: &Formula) {
    page.paragraph(&solution([text("This formula, or one that is equivalent to it:")]));
    page.line(&math::formula(formula));
    for other in express.accepted.iter().skip(1).filter(|&other| other != formula) {
        page.paragraph(&[text("The meaning "), page::formula(other), text(" is accepted too.")]);
    }
}

/// The model for a `build` or a `compare`, and what each formula does at its start.
fn example(page: &mut impl Page, ask: &Ask, model: &Arc<Model>) {
    let (start, mut prover) = (StateId::new(0), Prover::new(model.clone()));
    let mut spans = solution([text("One such model is below. At "), page::state(model, start)]);
    for (formula, joint) in ask.formulas().into_iter().zip([", ", " and "]) {
        let verdict = Claim::of(prover.holds(start, &formula.normal()));
        spans.extend([text(joint), page::formula(formula), text(" "), strong(verdict.word())]);
    }
    spans.push(text("."));
    page.paragraph(&spans);
    page.model(model, Some(start));
}

fn repair_of(page: &mut impl Page, repair: &Repair, repaired: &Model) {
    let changes = changes(&repair.model, repaired);
    if changes.is_empty() {
        return page.paragraph(&solution([text("The formula holds as it is, so no change is needed.")]));
    }
    page.paragraph(&solution([text(format!("One repair, with {}:", plural(changes.len(), "change")))]));
    changes.into_iter().for_each(|change| page.bullet(&instruction(change)));
    page.model(repaired, repaired.state(repair.model.name(repair.state)));
}

fn instruction(change: Change) -> Vec<Span> {
    let (verb, place, part) = match change {
        Change::Added(part) => ("Add", " to ", part),
        Change::Removed(part) => ("Remove", " from ", part),
    };
    let name = |name| Span::Math(math::name(name));
    match part {
        Part::Arrow(from, to) => {
            vec![text(format!("{verb} the arrow ")), Span::Math(math::path([from, to].into_iter())), text(".")]
        }
        Part::Label(state, atom) => {
            vec![text(format!("{verb} the label ")), name(atom), text(place), name(state), text(".")]
        }
    }
}
