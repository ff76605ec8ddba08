//! `build φ`: a model in which a formula holds, or `impossible`.

use std::sync::Arc;

use super::answer::{Answer, Input, Verdict};
use super::generate::{Dice, Difficulty, Generator, Parts, QuestionRequest, and, implies, is_poor_nesting};
use super::models::{self, Found, NO_DEAD_END, fewest_states};
use super::question::lint_row;
use super::reply::Reply;
use super::speech::{Speech, formula, in_full};
use super::task::{Item, Lint, NoAnswer, Question, Renaming, Task, TaskKind};
use crate::logic::Operator::{AG, AX, EG};
use crate::logic::{Formula, StateId};
use crate::prover::{self, is_satisfiable, model_within, small_model};
use crate::prover::{Prover, TooLarge};
use crate::render::export::page::{Document, strong, text};
use crate::render::math;
use crate::syntax::{
    Diagnostic, Keyword, Operands, Span, Takes, TaskSyntax, doubtful_atom_warnings, formulas_alone, plural,
};
use crate::tasks::answer::Objection;
use crate::tasks::belief::{self, Misreading};

pub(super) const KIND: TaskKind = TaskKind {
    syntax: TaskSyntax {
        words: &["build"],
        operands: Operands::Formula,
        settings: &[Keyword("states", Takes::Count(1))],
    },
    read: |written| {
        Ok(Arc::new(Build { formula: written.formula(&written.own_vocabulary())?, states: written.count("states") }))
    },
    starters: &[("a model of a formula", "build AG EF p & EG !p\nstates 3")],
    generator: Some(Generator::new("Build a model", "or see that there is none", draw)),
};

const IDEA: &str = "Each E asks you to draw one path, and each A limits every path that you draw. A path goes on for ever by running into a loop.";

#[derive(Debug)]
struct Build {
    formula: Formula,
    /// The most states that the model may have.
    states: Option<usize>,
}

impl Build {
    fn find(&self) -> Found {
        self.find_for(&self.formula)
    }

    fn find_for(&self, formula: &Formula) -> Found {
        self.states.map_or_else(|| small_model(formula), |most| model_within(formula, most))
    }

    /// ` with at most 3 states`
    fn limit(&self, joint: &str) -> String {
        self.states.map(|most| format!(" {joint} at most {}", plural(most, "state"))).unwrap_or_default()
    }
}

impl Task for Build {
    fn word(&self) -> &'static str {
        "build"
    }

    fn formulas(&self) -> Vec<&Formula> {
        vec![&self.formula]
    }

    fn write(&self) -> [Vec<String>; 2] {
        let states = self.states.map(|most| format!("states {most}"));
        [[format!("build {}", formulas_alone(&self.formulas(), ""))].into_iter().chain(states).collect(), Vec::new()]
    }

    fn terms(&self, model: &str) -> Vec<String> {
        let states = self.states.map(|most| most.to_string()).unwrap_or_default();
        vec!["build".into(), model.into(), format!("{:#}", self.formula), states]
    }

    fn variant(&self, renaming: &Renaming) -> Arc<dyn Task> {
        Arc::new(Self { formula: renaming.formula(&self.formula), states: self.states })
    }

    fn warnings(&self, span: &Span, text: &str) -> Vec<Diagnostic> {
        doubtful_atom_warnings(self.atoms(), span, text)
    }

    fn lint(&self, lint: &mut Lint) -> String {
        if is_satisfiable(&self.formula.negation()) == Ok(false) {
            lint.warning(
                "asks for a model of a formula that holds in every model",
                "any answer but `impossible` is right",
            );
        }
        let answer = match self.find() {
            Ok(Some(model)) => models::size_of(&model, lint),
            Ok(None) => {
                if let (Some(states), Ok(Some(larger))) = (self.states, small_model(&self.formula)) {
                    let message =
                        format!("has no model within {}, so its answer is `impossible`", plural(states, "state"));
                    lint.warning(&message, &format!("there is one with {}", plural(larger.state_count(), "state")));
                }
                "impossible".into()
            }
            Err(TooLarge) => lint.too_large("is too large to decide, so `impossible` could not be marked"),
        };
        lint_row(self, &answer)
    }

    fn line(&self) -> String {
        format!("Build a model of {}{}", in_full(&self.formula), self.limit("with"))
    }

    fn print(&self, page: &mut dyn Document, _: Option<&str>) {
        let rest =
            format!(" a model{} in whose start state this formula holds, or say that there is none:", self.limit("of"));
        page.paragraph(&[strong("Build"), text(rest)]);
        page.line(&math::formula(&self.formula));
        page.paragraph(&[text(NO_DEAD_END)]);
    }
}

impl Question for Build {
    fn input(&self) -> Input<'_> {
        Input::Model { none: "impossible", meaning: "there is no such model", atoms: self.atoms() }
    }

    fn judge(&self, answer: &Answer) -> Verdict {
        let start = StateId::default();
        let Some(model) = answer.model() else {
            return models::judge_none(self.find(), |model| {
                let is_answer = |prover: &mut Prover, misread: &[Formula]| {
                    model.states().any(|state| prover.holds(state, &misread[0]))
                };
                let has_none = |it: &Misreading| Ok(!it.is_of_arrows() && self.find_for(&it.formulas[0])?.is_none());
                let fact = format!("there is one with {}.", plural(model.state_count(), "state"));
                let objection = Objection::against("You say that there is no such model.", &fact).advised(
                    belief::behind_no_model(model, &[&self.formula], is_answer, has_none),
                    "Draw one path for each E, and see whether the A's still allow it.",
                );
                (objection, start, self.formula.clone())
            });
        };
        let refuted = || models::refuted(model, start, &self.formula, None).map(Verdict::from);
        models::unfit(self, model).or_else(refuted).unwrap_or_else(|| match (model.state_count(), self.states) {
            (count, Some(most)) if count > most => {
                models::holds_but(model, start, &format!("your model has {count} states, and the limit is {most}."))
                    .advised(None, "Let one state do the work of two, or end a path in a loop sooner.")
                    .into()
            }
            _ => Verdict::Right,
        })
    }

    fn solution(&self) -> Result<Answer, NoAnswer> {
        models::as_solution(self.find())
    }

    fn hints(&self, _: Option<&Answer>) -> Vec<Reply> {
        models::hints(IDEA.into(), self.find(), |model| models::towards(model, ""))
    }

    fn conclusion(&self, answer: &Answer) -> String {
        match answer.model() {
            Some(model) => format!("{} holds at {}.", formula(&self.formula), Speech(model).state(StateId::default())),
            None => format!("{} has no model{}.", formula(&self.formula), self.limit("with")),
        }
    }

    fn print_solution(&self, page: &mut dyn Document, solution: &Answer) {
        models::print_example(page, self, solution, "It is impossible: there is no such model.");
    }

    fn aim(&self) -> Option<&'static str> {
        Some("Make it hold at the start state, or say that it is impossible.")
    }
}

/// One of the things that a generated model has to do.
fn demand(parts: &mut Parts, difficulty: Difficulty) -> Option<Formula> {
    let (outer, inner, (a, b)) = (parts.operator(), parts.operator(), parts.literals());
    Some(outer.over(match parts.dice.below(if difficulty == Difficulty::Easy { 3 } else { 6 }) {
        0 | 1 => a,
        2 => and(a, b),
        3 if matches!(outer, AG | EG | AX) => implies(a, inner.over(b)),
        3 => and(a, inner.over(b)),
        _ if is_poor_nesting(outer, inner) => return None,
        _ => inner.over(a),
    }))
}

fn draw(request: &QuestionRequest, has_no_model: bool, dice: &mut Dice) -> Option<Item> {
    let (difficulty, mut parts) = (request.difficulty, Parts::new(request, dice));
    let count = if difficulty == Difficulty::Hard { 3 } else { 2 };
    let demands: Vec<Formula> = (0..count).map(|_| demand(&mut parts, difficulty)).collect::<Option<_>>()?;
    let formula = demands.iter().cloned().reduce(and)?;
    if is_satisfiable(&formula).ok()? == has_no_model {
        return None;
    }
    if !has_no_model {
        fewest_states(&formula)?;
    }
    for left_out in 0..count {
        let others = (0..count).filter(|&at| at != left_out).map(|at| demands[at].clone()).reduce(and)?;
        if prover::implies(&others, &demands[left_out]).ok()? {
            return None;
        }
    }
    // The same limit whether there is a model or not, so that it tells nothing.
    Some(Item::new(String::new(), Arc::new(Build { formula, states: (difficulty != Difficulty::Easy).then_some(3) })))
}
