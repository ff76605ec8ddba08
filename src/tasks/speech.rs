//! The words that messages use for states, formulas, sequents and walks of one model.

use crate::kernel::{Rule, Sequent, Step, Tag};
use crate::logic::{Change, Formula, Model, Operator, Part, StateId};
use crate::render::ink::clipped;
use crate::syntax::{Notation, listed, quoted};

/// A formula longer than this is cut short in a message.
const LONGEST_FORMULA: usize = 90;

/// A written premise longer than this is not repeated ahead of what is wrong with it.
const LONGEST_PREMISE: usize = 40;

#[derive(Clone, Copy)]
pub(super) struct Speech<'a>(pub(super) &'a Model);

impl Speech<'_> {
    pub(super) fn state(self, state: StateId) -> String {
        quoted(self.0.name(state)).into_owned()
    }

    pub(super) fn states(self, states: impl IntoIterator<Item = StateId>) -> String {
        listed(states.into_iter().map(|state| quoted(self.0.name(state))))
    }

    pub(super) fn tag(self, tag: &Tag) -> String {
        Notation::brief_tag(self.0, tag)
    }

    pub(super) fn sequent(self, sequent: &Sequent) -> String {
        format!("{} ⊢{} {}", self.state(sequent.state), self.tag(&sequent.tag), formula(&sequent.formula))
    }

    /// A premise that the student has written, and has before them.
    pub(super) fn written(self, premise: &Sequent) -> String {
        match self.sequent(premise) {
            whole if whole.chars().count() <= LONGEST_PREMISE => whole,
            _ => format!("{} ⊢{} …", self.state(premise.state), self.tag(&premise.tag)),
        }
    }

    pub(super) fn step(self, step: Step) -> String {
        step.to.map_or_else(|| rule_name(step.rule), |to| format!("{} to {}", step.rule, self.state(to)))
    }

    /// `s0 → s1 → s0`, without the middle if it is long.
    pub(super) fn walk(self, states: &[StateId]) -> String {
        let names = |states: &[StateId]| states.iter().map(|&state| self.state(state)).collect::<Vec<_>>().join(" → ");
        match states.len() {
            ..=10 => names(states),
            length => format!("{} → … → {}", names(&states[..4]), names(&states[length - 4..])),
        }
    }

    /// `L(s0) = {p, q}`
    pub(super) fn labels(self, state: StateId) -> String {
        let mut atoms: Vec<_> = self.0.labels(state).map(quoted).take(11).collect();
        if let Some(last) = atoms.get_mut(10) {
            *last = "…".into();
        }
        format!("L({}) = {{{}}}", self.state(state), atoms.join(", "))
    }

    /// A clause that lists the successors of `state`.
    pub(super) fn successors(self, state: StateId) -> String {
        match self.0.successors(state) {
            [] => format!("{} has no successor", self.state(state)),
            [only] => format!("the only successor of {} is {}", self.state(state), self.state(*only)),
            several => format!("the successors of {} are {}", self.state(state), self.states(several.iter().copied())),
        }
    }

    /// The loop that a goal with `s ∈ U` has gone round. Empty if the tag's order is not a walk, as it
    /// need not be in a written proof.
    pub(super) fn loop_of(self, goal: &Sequent) -> Vec<StateId> {
        let mut states: Vec<StateId> = goal.tag.states().into_iter().skip_while(|&state| state != goal.state).collect();
        states.push(goal.state);
        let is_walk = states.len() > 1 && states.windows(2).all(|edge| self.0.successors(edge[0]).contains(&edge[1]));
        if is_walk { states } else { Vec::new() }
    }
}

pub(super) fn formula(formula: &Formula) -> String {
    clipped(&formula.to_string(), LONGEST_FORMULA)
}

/// The name of a formula's outermost operator.
pub(super) fn operator(formula: &Formula) -> String {
    use crate::logic::Shape::*;
    match formula.shape() {
        True => "⊤".into(),
        False => "⊥".into(),
        Atom(_) => "an atom".into(),
        Not(_) => "¬".into(),
        And(..) => "∧".into(),
        Or(..) => "∨".into(),
        Implies(..) => "→".into(),
        Iff(..) => "↔".into(),
        _ => Operator::of(formula).map_or("", Operator::name).into(),
    }
}

/// A clause made into the start of a sentence. Only for clauses that may begin with `the`: names keep their case.
pub(super) fn sentence(clause: &str) -> String {
    clause.strip_prefix("the ").map_or_else(|| format!("{clause}."), |rest| format!("The {rest}."))
}

/// A rule's name inside a sentence, where `and` and `true` would read as words.
pub(super) fn rule_name(rule: Rule) -> String {
    if matches!(rule, Rule::And | Rule::True) { format!("'{rule}'") } else { rule.to_string() }
}

/// `added the arrow s0 → s1`
pub(crate) fn change_in_words(change: Change) -> String {
    match change {
        Change::Added(Part::Arrow(from, to)) => format!("added the arrow {} → {}", quoted(from), quoted(to)),
        Change::Removed(Part::Arrow(from, to)) => format!("removed the arrow {} → {}", quoted(from), quoted(to)),
        Change::Added(Part::Label(state, atom)) => format!("added {} to {}", quoted(atom), quoted(state)),
        Change::Removed(Part::Label(state, atom)) => format!("removed {} from {}", quoted(atom), quoted(state)),
    }
}

/// A formula in the line that says what a task asks.
pub(super) fn in_full(formula: &Formula) -> String {
    clipped(&formula.to_string(), 2_000)
}
