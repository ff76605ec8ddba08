//! The explored model as a computation tree, from the state that is asked about.

use super::Explorer;
use crate::app::choice::Choice;
use crate::app::command::Command;
use crate::app::view::{Fingerprint, Unfolded};
use crate::render::ink::clipped;
use crate::render::map::Unfolding;
use crate::syntax::plural;
use crate::tasks::Reply;

/// How far the student wants the model unfolded.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Depth {
    #[default]
    Hidden,
    /// As far as is seen whole, which depends on the state.
    Usual,
    Steps(usize),
}

impl Explorer {
    /// To be called whenever the model, the state or the question may have changed.
    pub(super) fn unfold_again(&mut self) {
        let (model, state) = (&self.subject.model.model, self.subject.state);
        let steps = match self.depth {
            Depth::Hidden => None,
            Depth::Usual => Some(Unfolding::usual_steps(model, state)),
            Depth::Steps(steps) => Some(steps),
        };
        let marked = || self.asked.as_ref().map(|asked| asked.satisfying.clone()).unwrap_or_default();
        self.unfolding = steps.map(|steps| Unfolding::new(model.clone(), state, steps, marked()));
    }

    /// With no number, shows the tree or puts it away.
    pub(super) fn unfold(&mut self, steps: Option<usize>) -> Reply {
        self.depth = match steps {
            None if self.depth == Depth::Hidden => Depth::Usual,
            None | Some(0) => Depth::Hidden,
            Some(steps) => Depth::Steps(steps),
        };
        self.unfold_again();
        let Some(tree) = &self.unfolding else {
            return Reply::neutral("The tree is hidden.");
        };
        let limit = match tree.goes_on() {
            false => "No path goes any further.",
            true if steps > Some(tree.steps()) => "A deeper tree would be too large to read.",
            true => "",
        };
        let marks = if self.asked.is_some() { "" } else { "Ask a formula to mark where it holds." };
        let (state, steps) = (self.state_name(), plural(tree.steps(), "step"));
        Reply::neutral(format!("Every path from {state}, for {steps}: under each state hang its successors."))
            .and(limit)
            .and(marks)
    }

    pub(super) fn unfolded(&self) -> Option<Unfolded<'_>> {
        let tree = self.unfolding.as_ref()?;
        let marks = self.asked.as_ref().map(|asked| format!("✓ {}", clipped(&asked.formula.to_string(), 24)));
        Some(Unfolded {
            tree,
            identity: Fingerprint::of((&self.subject.model.name, self.subject.state, tree.steps())),
            title: "Computation tree",
            notes: [plural(tree.steps(), "step")].into_iter().chain(marks).collect(),
            choices: self.unfolding_choices(),
        })
    }

    /// The first is for the menu, and any others for the further choices.
    pub(super) fn unfolding_choices(&self) -> Vec<Choice> {
        let to = |label: &str, steps: usize| {
            Choice::new(label, "", Command::Unfold(Some(steps))).typed(format!("unfold {steps}"))
        };
        let Some((steps, goes_on)) = self.unfolding.as_ref().map(|tree| (tree.steps(), tree.goes_on())) else {
            return vec![Choice::new("Unfold", "see every path from here, as a tree", Command::Unfold(None))];
        };
        let shallower = (steps > 1).then(|| to("Unfold less", steps - 1));
        goes_on
            .then(|| to("Unfold further", steps + 1))
            .into_iter()
            .chain(shallower)
            .chain([to("Hide the tree", 0)])
            .collect()
    }
}
