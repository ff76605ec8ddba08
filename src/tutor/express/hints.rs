//! The ladder of hints for an `express`: the only part of the tutor that gives its answer away.

use indexmap::IndexSet;

use super::rewriting::solution;
use crate::exercise::{Express, Operator};
use crate::logic::{Formula, Shape, with_stack};
use crate::render::english::english;
use crate::render::ink::clipped;
use crate::syntax::listed;
use crate::tutor::speech::formula;

const QUESTIONS: &str = "Ask of each part of the sentence: must it be so on every path (A), or can it on some (E)? And when: in the next state (X), sooner or later (F), always (G), or up to some moment (U, W)?";
const DUALS: &str = "Say when the formula fails, and put ¬ before that: ¬ swaps AX with EX, AG with EF, and AF with EG. F is an Until whose left side is ⊤.";

/// Each gives more away than the one before, and none is the answer itself.
pub(crate) fn hints(express: &Express) -> Vec<String> {
    let Some(answer) = solution(express) else { return vec![QUESTIONS.to_owned()] };
    let is_rewritten = express.accepted.first() != Some(&answer);
    vec![
        if is_rewritten { DUALS } else { QUESTIONS }.to_owned(),
        operators_used(&answer),
        format!(
            "One answer has this shape, with an atom for each _: {}",
            formula(&without_atoms(&answer)).replace(HOLE, "_")
        ),
        format!("Word for word, it says: {}.", clipped(&english(&answer), 600)),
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

fn without_atoms(formula: &Formula) -> Formula {
    match formula.shape() {
        Shape::Atom(_) => Formula::atom(HOLE),
        _ => formula.map_operands(|operand| with_stack(|| without_atoms(operand))),
    }
}
