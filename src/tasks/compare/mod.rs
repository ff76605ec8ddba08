//! `compare φ == ψ`: a model in which exactly one of two formulas holds, or `equivalent`.

use std::sync::Arc;

use super::answer::{Answer, Input, Objection, Verdict};
use super::generate::{Dice, Difficulty, Generator, Parts, QuestionRequest, and, implies, not, or};
use super::models::{self, Found, NO_DEAD_END, fewest_states};
use super::question::lint_row;
use super::reply::Reply;
use super::speech::{Speech, formula, in_full};
use super::task::{Item, Lint, NoAnswer, Question, Renaming, Task, TaskKind};
use super::truth::truth_at;
use crate::logic::Operator::{AR, AU, AX, ER, EU, EX};
use crate::logic::{Formula, Model, Shape, StateId};
use crate::prover::{Prover, difference, exactly_one, is_satisfiable};
use crate::prover::{TooLarge, are_equivalent};
use crate::render::english::english;
use crate::render::export::page::{Document, strong, text};
use crate::render::ink::clipped;
use crate::render::math;
use crate::syntax::{Diagnostic, Operands, Span, TaskSyntax, doubtful_atom_warnings, formulas_alone, plural};
use crate::tasks::belief::{self, Misreading};

pub(super) const KIND: TaskKind = TaskKind {
    syntax: TaskSyntax { words: &["compare"], operands: Operands::TwoFormulas, settings: &[] },
    read: |written| {
        let own = written.own_vocabulary();
        Ok(Arc::new(Compare { first: written.formula(&own)?, second: written.formula(&own)? }))
    },
    starters: &[("a model that tells two formulas apart", "compare AG AF p == AF AG p")],
    generator: Some(Generator {
        without_model: 2,
        in_exam: 1,
        ..Generator::new("Compare formulas", "do they say the same?", draw)
    }),
};

const IDEA: &str = "Try to make one formula true and the other false, and then the other way round. Branching helps: two E's may use different paths. So does a loop: two F's may come true at different times.";

#[derive(Debug)]
struct Compare {
    first: Formula,
    second: Formula,
}

impl Compare {
    fn find(&self) -> Found {
        Ok(difference(&self.first, &self.second)?.map(|difference| difference.model))
    }

    /// The one of the two that holds at the start of a model that separates them, and the one that fails.
    fn holding_first(&self, model: &Arc<Model>) -> (&Formula, &Formula) {
        let first_holds = Prover::new(model.clone()).holds(StateId::default(), &self.first);
        if first_holds { (&self.first, &self.second) } else { (&self.second, &self.first) }
    }
}

impl Task for Compare {
    fn word(&self) -> &'static str {
        "compare"
    }

    fn formulas(&self) -> Vec<&Formula> {
        vec![&self.first, &self.second]
    }

    fn write(&self) -> [Vec<String>; 2] {
        [vec![format!("compare {}", formulas_alone(&self.formulas(), " == "))], Vec::new()]
    }

    fn terms(&self, model: &str) -> Vec<String> {
        vec!["compare".into(), model.into(), format!("{:#}", self.first), format!("{:#}", self.second)]
    }

    fn variant(&self, renaming: &Renaming) -> Arc<dyn Task> {
        Arc::new(Self { first: renaming.formula(&self.first), second: renaming.formula(&self.second) })
    }

    fn warnings(&self, span: &Span, text: &str) -> Vec<Diagnostic> {
        doubtful_atom_warnings(self.atoms(), span, text)
    }

    fn lint(&self, lint: &mut Lint) -> String {
        if self.first == self.second {
            lint.warning("compares a formula with itself", "change one side of `==`");
        }
        let answer = match self.find() {
            Ok(Some(model)) => models::size_of(&model, lint),
            Ok(None) => "equivalent".into(),
            Err(TooLarge) => lint.too_large("is too large to compare, so `equivalent` could not be marked"),
        };
        lint_row(self, &answer)
    }

    fn line(&self) -> String {
        format!("Compare {} with {}", in_full(&self.first), in_full(&self.second))
    }

    fn print(&self, page: &mut dyn Document, _: Option<&str>) {
        let rest =
            " these formulas. Say that they are equivalent, or give a model in whose start state exactly one holds:";
        page.paragraph(&[strong("Compare"), text(rest)]);
        self.formulas().into_iter().for_each(|formula| page.line(&math::formula(formula)));
        page.paragraph(&[text(NO_DEAD_END)]);
    }
}

impl Question for Compare {
    fn input(&self) -> Input<'_> {
        Input::Model { none: "equivalent", meaning: "no model tells the two apart", atoms: self.atoms() }
    }

    fn judge(&self, answer: &Answer) -> Verdict {
        match answer.model() {
            Some(model) => models::unfit(self, model).unwrap_or_else(|| judge_separating(self, model)),
            None => models::judge_none(self.find(), |model| {
                let ((holds, fails), size) = (self.holding_first(model), plural(model.state_count(), "state"));
                let both = and(holds.clone(), Formula::new(Shape::Not(fails.clone())));
                let differ =
                    |prover: &mut Prover, it: &[Formula]| prover.states_where(&it[0]) != prover.states_where(&it[1]);
                let are_alike =
                    |it: &Misreading| Ok(!it.is_of_arrows() && are_equivalent(&it.formulas[0], &it.formulas[1])?);
                let objection = Objection::against(
                    "You say that they are equivalent.",
                    &format!("a model with {size} tells them apart."),
                )
                .advised(
                    belief::behind_no_model(model, &self.formulas(), differ, are_alike),
                    "Try to make one true and the other false, both ways round.",
                );
                (objection, StateId::default(), both)
            }),
        }
    }

    fn solution(&self) -> Result<Answer, NoAnswer> {
        models::as_solution(self.find())
    }

    fn hints(&self, _: Option<&Answer>) -> Vec<Reply> {
        models::hints(IDEA.into(), self.find(), |model| {
            let (holds, fails) = self.holding_first(model);
            let denial = clipped(&english(&fails.negation(), None), 300);
            models::towards(
                model,
                &format!(" Make {} true and {} false, so that {denial}.", formula(holds), formula(fails)),
            )
        })
    }

    fn conclusion(&self, answer: &Answer) -> String {
        let Some(model) = answer.model() else { return "The two are equivalent: no model tells them apart.".into() };
        let ((holds, fails), start) = (self.holding_first(model), Speech(model).state(StateId::default()));
        format!("At {start}, {} holds and {} fails, so they are not equivalent.", formula(holds), formula(fails))
    }

    fn print_solution(&self, page: &mut dyn Document, solution: &Answer) {
        models::print_example(page, self, solution, "They are equivalent.");
    }

    fn aim(&self) -> Option<&'static str> {
        Some("Make exactly one of them hold at the start state, or say that they are equivalent.")
    }
}

fn judge_separating(Compare { first, second }: &Compare, model: &Arc<Model>) -> Verdict {
    let (start, mut prover) = (StateId::default(), Prover::new(model.clone()));
    let holds = prover.holds(start, first);
    if holds != prover.holds(start, second) {
        return Verdict::Right;
    }
    let (one, other) = (truth_at(model, start, first), truth_at(model, start, second));
    let (word, joined): (_, fn(_, _) -> _) = if holds { ("hold", Shape::And) } else { ("fail", Shape::Or) };
    let s = Speech(model).state(start);
    let fact = format!("both {word}. For the first, {}. For the second, {}.", one.why, other.why);
    let differ = |prover: &mut Prover, it: &Misreading| {
        prover.holds(start, &it.formulas[0]) != prover.holds(start, &it.formulas[1])
    };
    let both = Formula::new(joined(first.clone(), second.clone()));
    let shown = [vec![(start, both.clone())], one.parts, other.parts].concat();
    let belief = belief::on_model(model, &[first, second], differ).map(|it| it.located(model, start, &shown));
    let remedy =
        format!("Pick one of them, and change the model so that it alone {}.", if holds { "fails" } else { "holds" });
    Objection::against(&format!("You say that exactly one of the two holds at {s}."), &fact)
        .advised(belief, &remedy)
        .shown_by(model, start, &both, if one.path.is_empty() { other.path } else { one.path })
        .bridged(if holds {
            "If exactly one of the two holds, then they do not both hold."
        } else {
            "If exactly one of the two holds, then at least one does."
        })
        .into()
}

/// Two formulas in the shape of a law: of distribution, duality, absorption, exchange or unfolding.
fn would_be_law(parts: &mut Parts, difficulty: Difficulty) -> Option<(Formula, Formula)> {
    let (one, other, connective) = (parts.operator(), parts.operator(), parts.dice.pick(&[and, or]));
    let (mut a, b) = parts.literals();
    if difficulty == Difficulty::Hard && parts.dice.one_in(2) {
        a = Some(parts.operator()).filter(|inner| !matches!(inner, AU | EU | AR | ER))?.over(a);
    }
    let is_next = |operator| matches!(operator, AX | EX);
    Some(match parts.dice.below(if difficulty == Difficulty::Easy { 3 } else { 6 }) {
        // Nobody takes a step for the dual of a fixed point.
        1 if is_next(one) != is_next(other) => return None,
        0 => (one.over(connective(a.clone(), b.clone())), connective(one.over(a), one.over(b))),
        1 => (not(one.over(a.clone())), other.over(not(a))),
        2 => (one.over(other.over(a.clone())), parts.dice.pick(&[one, other]).over(a)),
        3 => (one.over(other.over(a.clone())), other.over(one.over(a))),
        4 => (one.over(a.clone()), connective(a.clone(), other.over(one.over(a)))),
        _ => (one.over(implies(a.clone(), b.clone())), implies(other.over(a), one.over(b))),
    })
}

fn draw(request: &QuestionRequest, has_no_model: bool, dice: &mut Dice) -> Option<Item> {
    let (first, second) = would_be_law(&mut Parts::new(request, dice), request.difficulty)?;
    let differ = exactly_one(&first, &second);
    let is_fit = if has_no_model { !is_satisfiable(&differ).ok()? } else { fewest_states(&differ).is_some() };
    (is_fit && first != second).then(|| Item::new(String::new(), Arc::new(Compare { first, second })))
}
