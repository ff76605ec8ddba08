//! What a student can do to an attempt, and what the attempt asks in return.

use serde::{Deserialize, Serialize};

use crate::exercise::Claim;
use crate::kernel::Rule;
use crate::syntax::rule_by_name;
use crate::tutor::tally::Tally;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Action {
    Claim(Claim),
    /// A rule that is picked from a menu. If it chooses a successor, that is asked for even where there is only one,
    /// so that a step always takes the same keys.
    Pick(#[serde(with = "rule_by_name")] Rule),
    /// The successor for the rule that waits for one, by its place among the model's states.
    Successor(usize),
    /// A rule, and what was typed after it: nothing, a successor, or premises.
    Step(#[serde(with = "rule_by_name")] Rule, String),
    /// What the tutor has asked for: a successor, premises, or the negated formula.
    Answer(String),
    /// Withdraws a rule that still waits for its successor or premises.
    Cancel,
    /// Selects a line by its position.
    Select(usize),
    NextGoal,
    PreviousGoal,
    Undo,
    Redo,
    /// Cuts the line at this position, or the selected one.
    Cut(Option<usize>),
    Restart,
    Hint,
    /// Goes back to the step that lost the proof.
    Rewind,
    Reuse,
    FinishGoal,
    FinishAll,
    Watch,
    Forward,
    Backward,
    TakeOver,
    /// Shows the states that satisfy a formula, or each subformula of the goal in turn.
    Where(String),
    Smallest,
}

impl Action {
    /// Whether it would tell something about how to find the proof.
    pub(super) fn is_strategy(&self) -> bool {
        use Action::*;
        matches!(self, Hint | Rewind | FinishGoal | FinishAll | Watch | Forward | Backward | Where(_) | Smallest)
    }
}

/// What the student is asked to do now.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Stage {
    Deciding,
    Negating,
    Proving,
    ChoosingSuccessor(Rule),
    WritingPremises(Rule),
    Watching,
    Complete,
}

/// The student's own choices.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Settings {
    /// Say that a proof is lost only when a hint is asked for.
    pub(crate) warn_on_asking: bool,
    pub(crate) close_literals: bool,
    /// Write the premises, also where the exercise does not demand it.
    pub(crate) write: bool,
    /// Leave the mouse to the terminal, so that it selects text.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub(crate) release_mouse: bool,
}

/// What has happened since the attempt was last asked.
#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct Events {
    pub(crate) tally: Tally,
    /// Each use of a rule, and whether it went well.
    pub(crate) uses: Vec<(Rule, bool)>,
}
