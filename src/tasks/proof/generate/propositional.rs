//! Exercises without temporal operators, for a student who has met none yet.

use std::sync::Arc;

use crate::kernel::Rule;
use crate::logic::{Claim, Formula, Shape, StateId};
use crate::tasks::generate::{ATOMS, Dice, Difficulty, Graph};
use crate::tasks::goal::Goal;

const DRAWS: usize = 2_000;

/// A true formula whose smallest proof uses `rule`, and in which some disjunction has a false side to avoid.
pub(crate) fn propositional(seed: u64, rule: Rule, difficulty: Difficulty) -> Option<Goal> {
    let (literals, par) = match difficulty {
        Difficulty::Easy => (4, 4..=6),
        Difficulty::Medium => (6, 7..=10),
        Difficulty::Hard => (9, 11..=16),
    };
    let (mut dice, start) = (Dice::new(seed), StateId::new(0));
    (0..DRAWS).find_map(|_| {
        let model = Arc::new(Graph::random(&mut dice, 3, ATOMS.len(), false).model());
        let formula = draw(&mut dice, literals, rule == Rule::True)?;
        let exercise = Goal::new(Some(Claim::Holds), model, start, formula);
        let (claim, proof) = exercise.solve(*par.end()).ok()?;
        let (mut prover, goal) = (exercise.prover(), &proof.lines()[0].sequent.formula);
        let is_choice = |part: &&Formula| matches!(part.shape(), Shape::Or(..));
        let is_tempting = goal
            .subformulas()
            .into_iter()
            .filter(is_choice)
            .any(|choice| prover.holds(start, choice) && choice.operands().any(|side| !prover.holds(start, side)));
        let uses_rule = proof.steps().flatten().any(|step| step.rule == rule);
        (claim == Claim::Holds && par.contains(&proof.step_count()) && is_tempting && uses_rule).then_some(exercise)
    })
}

/// A formula with this many literals. `None` if it joins two about the same atom, which would look silly.
fn draw(dice: &mut Dice, literals: usize, may_be_true: bool) -> Option<Formula> {
    if literals == 1 {
        let atom = Formula::atom(dice.pick(&ATOMS));
        return Some(match dice.below(6) {
            0 if may_be_true => Formula::new(Shape::True),
            0..=1 => Formula::new(Shape::Not(atom)),
            _ => atom,
        });
    }
    let on_the_left = literals / 2 + dice.below(1 + literals % 2);
    let (left, right) = (draw(dice, on_the_left, may_be_true)?, draw(dice, literals - on_the_left, may_be_true)?);
    if literals == 2 && left.atoms() == right.atoms() {
        return None;
    }
    Some(Formula::new(if dice.one_in(2) { Shape::And(left, right) } else { Shape::Or(left, right) }))
}
