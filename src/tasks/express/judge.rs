//! Judges a formula by its meaning, and hints at it. A wrong one is shown a model, and the sequent about it there.

use indexmap::IndexSet;

use super::meaning::{Express, solution};

use crate::logic::{Formula, Operator, Shape, StateId};
use crate::prover::TooLarge;
use crate::prover::{self, Difference, Prover};
use crate::render::english::english;
use crate::render::ink::clipped;
use crate::syntax::listed;
use crate::tasks::answer::{Objection, Verdict};
use crate::tasks::belief::{self};
use crate::tasks::speech::{Speech, formula};
use crate::tasks::truth::truth_at;

pub(super) fn judge(express: &Express, given: &Formula) -> Verdict {
    let Some(meant) = express.accepted.first() else { return Verdict::Recorded };
    let mut is_undecided = false;
    for reading in &express.accepted {
        match prover::are_equivalent(given, reading) {
            Ok(true) => return Verdict::Right,
            Ok(false) => {}
            Err(TooLarge) => is_undecided = true,
        }
    }
    if is_undecided { Verdict::TooLarge } else { objection(express, meant, given).into() }
}

/// `given` is known to differ from every accepted formula, of which `meant` is the first.
fn objection(express: &Express, meant: &Formula, given: &Formula) -> Objection {
    let Some(Difference { model, first_holds }) = separation(express, meant, given) else {
        return Objection::new(
            "Your formula means something else, but no model that shows it is small enough to draw.",
        );
    };
    let start = StateId::default();
    let (yours, task) = if first_holds { ("holds", "fails") } else { ("fails", "holds") };
    let mut prover = Prover::new(model.clone());
    let is_one_reading = express.accepted.iter().any(|reading| prover.holds(start, reading) == first_holds);
    let reading = if is_one_reading { ", in its usual reading," } else { "" };
    let belief = express.accepted.iter().find_map(|meant| belief::behind_formula(given, meant, &model));
    let (truth, (verdict, remedy)) = (truth_at(&model, start, given), strength(meant, given, first_holds));
    let s = Speech(&model).state(start);
    let text = format!(
        "Your formula {verdict}. In this model what is meant{reading} {task} at {s}, but yours {yours}: {}.",
        truth.why
    );
    Objection::new(text).advised(belief, remedy).shown_by(&model, start, given, truth.path).bridged(if first_holds {
        "What the task means fails in this model. If your formula says the same, it has to fail here too."
    } else {
        "What the task means holds in this model. If your formula says the same, it has to hold here too."
    })
}

/// A model on which `given` is wrong by every accepted reading, or failing that by the first. A student who had
/// another reading in mind would rightly doubt a model that suits it.
fn separation(express: &Express, meant: &Formula, given: &Formula) -> Option<Difference> {
    let each = express.accepted.iter().map(|reading| prover::exactly_one(given, reading));
    let from_all = each.reduce(|a, b| Formula::new(Shape::And(a, b)))?;
    match prover::small_model(&from_all) {
        Ok(Some(model)) => Some(Difference::on(model, given)),
        _ => prover::difference(given, meant).ok()?,
    }
}

/// What is wrong with the formula, and what to try. The model has shown one direction of the difference: `holds` says which.
fn strength(meant: &Formula, given: &Formula, holds: bool) -> (&'static str, &'static str) {
    let is_the_only_direction = if holds { prover::implies(meant, given) } else { prover::implies(given, meant) };
    let verdict = match (is_the_only_direction, holds) {
        (Ok(true), true) => "is too weak",
        (Ok(true), false) => "is too strong",
        (Ok(false), _) => "is neither too weak nor too strong, but says something else",
        (Err(TooLarge), _) => "says something else",
    };
    (
        verdict,
        if holds {
            "Find the words in the task that rule this model out."
        } else {
            "Find the part of yours that asks more than the task does."
        },
    )
}

const QUESTIONS: &str = "Ask of each part of the sentence: must it be so on every path (A), or can it on some (E)? And when: in the next state (X), sooner or later (F), always (G), or up to some moment (U, W)?";
const DUALS: &str = "Say when the formula fails, and put ¬ before that: ¬ swaps AX with EX, AG with EF, and AF with EG. F is an Until whose left side is ⊤.";

/// Each gives more away than the one before, and none is the answer itself.
pub(super) fn hints(express: &Express) -> Vec<String> {
    let Some(answer) = solution(express) else { return vec![QUESTIONS.to_owned()] };
    let is_rewritten = express.accepted.first() != Some(&answer);
    vec![
        if is_rewritten { DUALS } else { QUESTIONS }.to_owned(),
        operators_used(&answer),
        format!(
            "One answer has this shape, with an atom for each _: {}",
            formula(&answer.with_atoms(&|_| Some(Formula::atom(HOLE)))).replace(HOLE, "_")
        ),
        format!("Word for word, it says: {}.", clipped(&english(&answer, None), 600)),
    ]
}

fn operators_used(answer: &Formula) -> String {
    let used: IndexSet<String> =
        answer.subformulas().into_iter().filter_map(Operator::of).map(|it| it.to_string()).collect();
    let mut names = Vec::from_iter(used);
    // In the formula's order they would tell how it nests.
    names.sort();
    match names.len() {
        0 => "No temporal operator is needed: it is all about the present state.".to_owned(),
        1 => format!("The only temporal operator that you need is {}.", listed(names)),
        _ => format!("The temporal operators that you need are {}.", listed(names)),
    }
}

/// An atom that is printed without quotes, and is part of no operator's name.
const HOLE: &str = "p";
