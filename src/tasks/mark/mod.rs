//! `mark φ`: where a formula holds, at once, subformula by subformula, or round by round.

mod judge;
mod sets;

use std::sync::Arc;

use sets::{Marking, Steps, headings, innermost_first, round_name};

use super::answer::{Answer, Input, Verdict};
use super::generate::{Dice, Generator, QuestionRequest};
use super::question::{lint_row, solution};
use super::reply::Reply;
use super::speech::{Speech, formula, in_full};
use super::task::{Advance, Item, Lint, NoAnswer, Question, Renaming, Task, TaskKind};
use crate::logic::{Formula, Model, Operator, StateId};
use crate::prover::Prover;
use crate::render::export::page::{Document, strong, text};
use crate::render::ink::clipped;
use crate::render::math;
use crate::render::page::Block;
use crate::syntax::{
    Diagnostic, Keyword, MODEL, Operands, Span, Takes, TaskSyntax, Vocabulary, Written, formula_in, plural,
    unknown_atom_warnings, write_set,
};
use crate::tasks::set_names::SetNames;

pub(super) const KIND: TaskKind = TaskKind {
    syntax: TaskSyntax {
        words: &["mark"],
        operands: Operands::Formula,
        settings: &[MODEL, Keyword("steps", Takes::OneOf(METHODS))],
    },
    read,
    starters: &[("the states where a formula holds", "mark EX ATOM")],
    generator: Some(Generator {
        methods: METHODS,
        in_exam: 1,
        ..Generator::new("Mark states", "where does the formula hold?", draw)
    }),
};

const METHODS: &[&str] = &["subformulas", "rounds"];

/// The most states in a model whose sets are asked for step by step. Each round nests the formula of the one before.
const MAX_STATES_WITH_STEPS: usize = 100;
/// Bounds the work of judging one answer.
const MOST_SETS: usize = 100_000;
/// The most earlier sets that stay in sight.
const MOST_ROWS: usize = 8;

fn read(written: &mut Written) -> Result<Arc<dyn Task>, Diagnostic> {
    let (model, word) = (written.model()?, written.text("steps"));
    let formula = written.formula(&Vocabulary::of_model(&model))?;
    let steps =
        [Steps::Subformulas, Steps::Rounds].into_iter().find(|it| it.word() == word.as_deref()).unwrap_or_default();
    if steps == Steps::Rounds && !Operator::of(&formula).is_some_and(Operator::is_fixed_point) {
        let error = written.error("`steps rounds` needs a formula that is a fixed point");
        return Err(error.hint("its outermost operator must be AF, EF, AG or EG, or one with U, R or W"));
    }
    if steps != Steps::None && model.state_count() > MAX_STATES_WITH_STEPS {
        return Err(written.error(format!("`steps` is for models of at most {MAX_STATES_WITH_STEPS} states")));
    }
    Ok(Arc::new(Marking::new(model, formula, steps)))
}

impl Task for Marking {
    fn word(&self) -> &'static str {
        "mark"
    }

    fn formulas(&self) -> Vec<&Formula> {
        vec![&self.formula]
    }

    fn model(&self) -> Option<&Arc<Model>> {
        Some(&self.model)
    }

    fn write(&self) -> [Vec<String>; 2] {
        let task = format!("mark {}", formula_in(&self.model, &self.formula));
        [[task].into_iter().chain(self.steps.word().map(|word| format!("steps {word}"))).collect(), Vec::new()]
    }

    fn terms(&self, model: &str) -> Vec<String> {
        vec!["mark".into(), model.into(), format!("{:#}", self.formula), self.steps.word().unwrap_or_default().into()]
    }

    fn variant(&self, renaming: &Renaming) -> Arc<dyn Task> {
        Arc::new(Self::new((renaming.model)(&self.model), renaming.formula(&self.formula), self.steps))
    }

    fn warnings(&self, span: &Span, text: &str) -> Vec<Diagnostic> {
        unknown_atom_warnings(&self.model, &self.formula, span, text)
    }

    fn lint(&self, lint: &mut Lint) -> String {
        let (states, sets) = (self.model.state_count(), self.sets().len());
        if states.saturating_mul(sets) > 2 * Lint::BY_HAND {
            let message =
                format!("asks for {} of {}, too much to do by hand", plural(sets, "set"), plural(states, "state"));
            lint.warning(&message, "use a smaller model, or leave `steps` out");
        }
        let steps = if sets > 1 { format!(", {}", plural(sets, "set")) } else { String::new() };
        lint_row(self, &format!("holds at {} of {}{steps}", self.set_at(sets).states.len(), plural(states, "state")))
    }

    fn line(&self) -> String {
        match (self.steps, in_full(&self.formula)) {
            (Steps::None, phi) => format!("Mark the states where {phi} holds"),
            (Steps::Subformulas, phi) => format!("Mark where each subformula of {phi} holds"),
            (Steps::Rounds, phi) => format!("Mark each round of the fixed point {phi}"),
        }
    }

    fn print(&self, page: &mut dyn Document, model: Option<&str>) {
        let name = model.map(|name| format!(" {name}")).unwrap_or_default();
        page.paragraph(&[strong("Mark"), text(format!(" the states of the model{name} where this formula holds:"))]);
        page.line(&math::formula(&self.formula));
        match self.steps {
            Steps::None => {}
            Steps::Subformulas => {
                page.paragraph(&[text("Give the set of states for each subformula, innermost first.")])
            }
            Steps::Rounds => page.paragraph(&[text(format!(
                "Start from {}, and give the set after each round, until a round changes nothing.",
                if self.is_least_fixed_point() { "the empty set" } else { "all states" }
            ))]),
        }
    }

    fn method(&self) -> Option<&'static str> {
        self.steps.word()
    }
}

impl Question for Marking {
    /// Fewer sets than are asked for make an unfinished answer.
    fn input(&self) -> Input<'_> {
        let (most, excess, names) = match self.steps {
            Steps::None => (1, "one set is asked for, and this is a second".to_owned(), SetNames::Any),
            Steps::Subformulas => {
                let asked = innermost_first(&self.formula);
                let count = asked.len();
                (
                    count,
                    format!("this is one set too many: the formula has {}", plural(count, "subformula")),
                    SetNames::Formulas(asked),
                )
            }
            Steps::Rounds => {
                (MOST_SETS, format!("this passes the limit of {}", plural(MOST_SETS, "round")), SetNames::Rounds)
            }
        };
        Input::States { model: &self.model, most, excess, names }
    }

    fn judge(&self, answer: &Answer) -> Verdict {
        if let Answer::States { sets, .. } = answer { judge::judge(self, sets) } else { Verdict::other_kind() }
    }

    fn solution(&self) -> Result<Answer, NoAnswer> {
        Ok(Answer::of_sets(self.sets().iter().map(|set| set.states.clone()).collect()))
    }

    fn hints(&self, held: Option<&Answer>) -> Vec<Reply> {
        judge::hints(self, held.map_or(&[], Answer::sets))
    }

    fn conclusion(&self, _: &Answer) -> String {
        let rounds = self.sets().len();
        let holds = format!("{} holds at {}.", formula(&self.formula), self.where_it_holds(rounds));
        if self.steps != Steps::Rounds {
            return holds;
        }
        let kind = if self.is_least_fixed_point() { "least" } else { "greatest" };
        format!("{} = {}, so that is the {kind} fixed point: {holds}", round_name(rounds + 1), round_name(rounds))
    }

    fn print_solution(&self, page: &mut dyn Document, _: &Answer) {
        page.paragraph(&solution([text(match self.steps {
            Steps::None => "It holds in these states:",
            Steps::Subformulas => "Each subformula, with the states where it holds:",
            Steps::Rounds => "One more round changes nothing, so it holds in the last of these sets:",
        })]));
        for (set, round) in self.sets().iter().zip(1..) {
            let states = math::set(set.states.iter().map(|&state| self.model.name(state)));
            page.line(&match self.steps {
                Steps::None => states,
                Steps::Subformulas => math::captioned(math::formula(&set.formula), states),
                Steps::Rounds => math::captioned(math::numbered("Round", round), states),
            });
        }
    }

    fn aim(&self) -> Option<&'static str> {
        (self.steps == Steps::Rounds).then_some("Work out each round from the one before, until nothing changes.")
    }

    fn remark(&self, _: &Answer) -> Option<String> {
        let sets = || headings(self, self.sets().len(), formula).join("; ");
        self.steps.word().map(|_| format!("note: the sets are those of {}", sets()))
    }

    fn opening(&self) -> Option<Answer> {
        Some(Answer::of_sets(vec![self.opening_set(&[])]))
    }

    fn prompt(&self, held: &Answer, is_open: bool) -> (String, Vec<Block>) {
        let (sets, set) = (held.sets(), |states: &[StateId]| clipped(&write_set(&self.model, states), 200));
        let headings = headings(self, sets.len(), |formula| clipped(&formula.to_string(), 200));
        let (step, asked) = (sets.len(), headings.last().map_or("", String::as_str));
        let title = match self.steps {
            Steps::None => return (format!("Where does {asked} hold?"), Vec::new()),
            Steps::Subformulas => format!("Step {step} of {}: where does {asked} hold?", self.sets().len()),
            Steps::Rounds if step == 1 => {
                let zero = if self.is_least_fixed_point() { "is empty" } else { "has them all" };
                format!("Round 1: which states are in {asked}, if Z0 {zero}?")
            }
            Steps::Rounds => format!("Round {step}: which states are in {asked}?"),
        };
        let zero = (self.steps == Steps::Rounds).then(|| vec![round_name(0), set(&self.round_zero())]);
        let found = headings.into_iter().zip(sets).map(|(heading, states)| vec![heading, set(states)]);
        let mut rows: Vec<Vec<String>> = zero.into_iter().chain(found).collect();
        if let Some(in_hand) = rows.last_mut().filter(|_| is_open) {
            in_hand[1] = "?".into();
        }
        rows.drain(..rows.len().saturating_sub(MOST_ROWS + 1));
        (title, vec![Block::Table { headings: Vec::new(), rows }])
    }

    /// One set is for the step in hand, and several start from the first.
    fn place(&self, typed: Answer, held: Option<&Answer>) -> Answer {
        let Answer::States { sets, .. } = &typed else { return typed };
        let sets = match (held, &sets[..]) {
            (Some(held), [only]) => return held.with_set(only.clone()),
            (Some(_), sets) => self.without_round_zero(sets),
            (None, sets) => sets,
        };
        Answer::States { step: self.first_wrong(sets).unwrap_or(sets.len() - 1), sets: sets.to_vec() }
    }

    /// Seeing that nothing changes any more is part of the exercise, but not of an answer's text.
    fn advance(&self, answer: Answer, is_typed: bool) -> Advance {
        let Answer::States { mut sets, step } = answer else { return Advance::Judge(answer) };
        let is_right = self.first_wrong(&sets[..=step]).is_none();
        if !is_right || step + 1 >= self.sets().len() + usize::from(self.steps == Steps::Rounds && !is_typed) {
            sets.truncate(if is_right { step + 1 } else { usize::MAX });
            return Advance::Judge(Answer::States { sets, step });
        }
        if sets.len() == step + 1 {
            sets.push(self.opening_set(&sets));
        }
        let (found, [done, next]) =
            (self.where_it_holds(step), [step, step + 1].map(|step| formula(&self.set_at(step).formula)));
        let said = match self.steps {
            Steps::Rounds => format!(
                "{} has {found}. Now change the marks to {}, or check them as they are if nothing changes.",
                round_name(step + 1),
                round_name(step + 2)
            ),
            Steps::None | Steps::Subformulas => format!("{done} holds at {found}. Now mark {next}."),
        };
        Advance::NextStep(Answer::States { sets, step: step + 1 }, said)
    }

    fn solve_step(&self, held: &Answer) -> Option<Answer> {
        Some(held.with_set(self.set_at(held.sets().len().checked_sub(1)?).states.clone()))
    }

    fn begun(&self, held: &Answer) -> Option<Answer> {
        let Answer::States { sets, step } = held else { return None };
        let (last, before) = sets.split_last()?;
        (*step > 0 && before.len() == *step && *last == self.opening_set(before))
            .then(|| Answer::of_sets(before.to_vec()))
    }
}

impl Marking {
    fn where_it_holds(&self, step: usize) -> String {
        let states = &self.set_at(step).states;
        if states.is_empty() { "no state".into() } else { Speech(&self.model).states(states.iter().copied()) }
    }
}

/// Each part of the formula holds somewhere and fails somewhere, and no operator can be overlooked.
fn draw(request: &QuestionRequest, _: bool, dice: &mut Dice) -> Option<Item> {
    let (formula, graph, _) = request.formula_and_graph(dice)?;
    let model = Arc::new(graph.model());
    let mut prover = Prover::new(model.clone());
    let is_telling = |part: &Formula| {
        let states = prover.states_where(part);
        (1..graph.size).contains(&states.len()) && part.operands().all(|inner| prover.states_where(inner) != states)
    };
    if !formula.subformulas().into_iter().all(is_telling) {
        return None;
    }
    let is_nested = formula.operands().any(|inner| inner.depth() > 0);
    let steps = match dice.below(4) {
        0 if request.steps && is_nested => Steps::Subformulas,
        1 if request.steps && Operator::of(&formula).is_some_and(Operator::is_fixed_point) => Steps::Rounds,
        _ => Steps::None,
    };
    Some(Item::new(String::new(), Arc::new(Marking::new(model, formula, steps))))
}
