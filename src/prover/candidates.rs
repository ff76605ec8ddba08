//! The steps that there are to choose from at a goal.

use crate::kernel::{Rule, Sequent, Step};
use crate::logic::Model;

/// Every step by a rule for the goal's operator, with each choice of successor, legal or not.
pub(crate) fn candidate_steps(model: &Model, goal: &Sequent) -> Vec<Step> {
    let mut steps = Vec::new();
    for &rule in Rule::for_formula(&goal.formula) {
        if rule.chooses_successor() {
            steps.extend(model.successors(goal.state).iter().map(|&to| Step::to(rule, to)));
        } else {
            steps.push(Step::by(rule));
        }
    }
    steps
}
