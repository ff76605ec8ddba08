//! Carries a proof over from a student's order and grouping of ∧ and ∨ to the exercise's. Saved work, hand-ins and
//! JSON proofs hold only steps, and those are always taken from the exercise's own goal.

use crate::kernel::{MAX_LINES, Proof, Refusal, Rule, Sequent, Step};
use crate::logic::{Arrangements, Claim, Formula, Shape};
use crate::syntax::Nesting;
use crate::tasks::goal::Goal;

/// The same proof from the exercise's own goal, rebuilt by the kernel. The root of `written` must be a
/// rearrangement of that goal.
pub(crate) fn in_exercise_order(task: &Goal, claim: Claim, written: &Proof) -> Result<Proof, Refusal> {
    let nesting = Nesting::of(written.lines().len(), |at| written.lines()[at].depth);
    let mut source = Source { written, nesting, classes: Arrangements::default() };
    // For each goal that the kernel will ask about, the written lines that prove it or its members.
    let (mut proof, mut pending) = (task.start(claim), vec![vec![0]]);
    proof.extend(0, MAX_LINES, |goal| {
        let (step, premises) = source.step(goal, pending.pop()?)?;
        pending.extend(premises.into_iter().rev());
        Some(step)
    })?;
    Ok(proof)
}

struct Source<'a> {
    written: &'a Proof,
    nesting: Nesting,
    classes: Arrangements,
}

impl Source<'_> {
    fn formula(&self, at: usize) -> &Formula {
        &self.written.lines()[at].sequent.formula
    }

    /// The step for a goal that these written lines are about, and the lines for each of its premises.
    fn step(&mut self, goal: &Sequent, lines: Vec<usize>) -> Option<(Step, Vec<Vec<usize>>)> {
        let (Shape::And(left, right) | Shape::Or(left, right)) = goal.formula.shape() else {
            let (at, step) = lines.first().and_then(|&at| Some((at, self.written.lines()[at].step?)))?;
            return Some((step, self.nesting.premises(at).map(|premise| vec![premise]).collect()));
        };
        let mut members = Some(self.members(&goal.formula, lines)).filter(|members| !members.is_empty())?;
        let of_left = self.take_members(&goal.formula, left, &mut members);
        let of_right = self.take_members(&goal.formula, right, &mut members);
        Some(match goal.formula.shape() {
            Shape::And(..) => (Step::by(Rule::And), vec![of_left, of_right]),
            _ if of_left.is_empty() => (Step::by(Rule::Or2), vec![of_right]),
            _ => (Step::by(Rule::Or1), vec![of_left]),
        })
    }

    /// The lines for the members of a chain that the written steps on it have come down to.
    fn members(&self, chain: &Formula, mut pending: Vec<usize>) -> Vec<usize> {
        let mut members = Vec::new();
        while let Some(at) = pending.pop() {
            if self.formula(at).chains_with(chain) {
                pending.extend(self.nesting.premises(at))
            } else {
                members.push(at)
            }
        }
        members
    }

    /// Takes out of `lines` one for each member that this side of the chain has.
    fn take_members(&mut self, chain: &Formula, side: &Formula, lines: &mut Vec<usize>) -> Vec<usize> {
        let members = if side.chains_with(chain) { side.members() } else { vec![side] };
        let take = |member: &Formula| {
            let is_for_it = |&at: &usize| self.classes.are_alike(member, &self.written.lines()[at].sequent.formula);
            lines.iter().position(is_for_it).map(|index| lines.swap_remove(index))
        };
        members.into_iter().filter_map(take).collect()
    }
}
