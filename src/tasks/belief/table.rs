//! The wrong beliefs. Each is a wrong meaning, given as what it takes a formula or a model for.

use super::readings::*;
use crate::logic::{Formula, Model, StateId};
use crate::tasks::mistake::Mistake::{self, *};
use Meaning::*;

pub(super) struct Belief {
    pub(super) mistake: Mistake,
    pub(super) meaning: Meaning,
    /// It ends the sentence "That would be right if …". `%` stands for the operator that is misread.
    pub(super) as_if: &'static str,
    /// What is so. It speaks of no formula, and so gives no answer away.
    pub(super) lesson: &'static str,
}

pub(super) type Readings = fn(&Formula) -> Vec<Formula>;

#[derive(Clone, Copy)]
pub(super) enum Meaning {
    /// The successors that a state is taken to have.
    Arrows(fn(&Model, StateId) -> Vec<StateId>),
    /// A misreading of an operator, wherever it stands or at one place.
    Habit(Readings),
    /// The same, where that explains no formula that a student writes.
    ReadingHabit(Readings),
    /// A reader's misreading of an operator, which nobody makes at one place and not at another.
    Conviction(Readings),
    /// A misreading at one place.
    Slip(Readings),
    /// The same, made only in writing a formula.
    WritingSlip(Readings),
    /// An operator that is taken for granted. A reader puts it only before the whole formula.
    Implicit(Readings),
}

const fn row(mistake: Mistake, meaning: Meaning, as_if: &'static str, lesson: &'static str) -> Belief {
    Belief { mistake, meaning, as_if, lesson }
}

fn backwards(model: &Model, state: StateId) -> Vec<StateId> {
    model.predecessors(state).to_vec()
}

fn staying(model: &Model, state: StateId) -> Vec<StateId> {
    if model.successors(state).is_empty() { vec![state] } else { model.successors(state).to_vec() }
}

const PATHS: &str = "E says that something can happen, on some path. A says that it must, on every path.";
const STEPS: &str =
    "X looks exactly one step ahead, F and G look at now and at all later moments, and a bare atom only at now.";
const EXCLUSION: &str = "Until does not ask the left side to stop when the right side comes: both may hold then.";
const SCOPE: &str = "A prefix such as AG or ¬ takes only what comes right after it, and ∧ and ∨ bind tighter than →.";
const IMPLICATION: &str = "An implication is true wherever its left side is false. A conjunction needs both sides.";

/// Several beliefs may give one answer, and then the first is named. So the likeliest come first, and adding an
/// operator comes last, since that can also make up for a wrong one.
#[rustfmt::skip]
pub(super) const BELIEFS: &[Belief] = &[
    row(DeadEndStays, Arrows(staying), "a dead end had an arrow to itself", "A path stops at a dead end. There A asks nothing of later states, and E finds none."),
    row(WrongImplication, Habit(implication_as_conjunction), "an implication were false when its left side is", IMPLICATION),
    row(CanForMust, Habit(some_for_all), "% asked for some path only", PATHS),
    row(CanForMust, Habit(all_for_some), "% asked for every path", PATHS),
    row(WrongUntil, Habit(change_strength), "U and W were the same", "U promises that its right side comes. W also lets the left side go on for ever."),
    row(UntilWithoutLeft, Habit(without_left_side), "Until asked only for its right side", "The left side has to hold at every moment before the right side comes."),
    row(SwappedRelease, Habit(swap_sides_of_release), "the left side of R had to last", "In R it is the right side that has to last, up to and including a moment when the left side releases it."),
    row(WrongUntil, Habit(release_as_weak_until), "R and W ended at the same moment", "What R keeps has to hold at the moment of release too. What W keeps may stop just before."),
    row(MisplacedNegation, Habit(distribute_negation), "¬ went into ∧ or ∨ without turning it", "\"Not both\" is not \"neither\": a ¬ that goes inside turns ∧ into ∨, and ∨ into ∧."),
    row(FutureWithoutNow, Habit(without_now), "% began one step later", "F, G, U and R start at the state itself."),
    row(Distributed, Habit(distribute), "an operator could be moved through a connective", "One operator over both sides ties them to one path and one moment. With an operator each, they choose their own."),
    row(WrongStep, Habit(one_step_only), "% looked only one step ahead", STEPS),
    row(LoopIsNotSuccess, Conviction(loop_counts), "going round a loop were enough for %", "A loop is enough for G. For F the goal has to be really reached."),
    row(ArrowsBackwards, Arrows(backwards), "the arrows ran backwards", "A path follows each arrow from its tail to its head."),
    row(ExclusiveOr, Habit(exclusive_or), "∨ were false when both sides are true", "\"Or\" means at least one: it is true when both sides are."),
    row(WrongUntil, WritingSlip(drop_exclusion), "", EXCLUSION),
    row(WrongUntil, Habit(exclusive_until), "the left side of Until had to stop", EXCLUSION),
    row(WrongUntil, Habit(left_side_for_ever), "the left side of Until had to last for ever", "The left side is needed only until the right side comes, and not from then on."),
    row(WrongOrder, Slip(swap_operators), "the order of two operators did not matter", "The outer operator picks the moments, and the inner one starts afresh from each of them."),
    row(WrongOrder, Slip(swap_sides_of_until), "the order of the sides of Until did not matter", "The two sides of U and W differ: the left has to last, and the right ends the wait."),
    row(WrongImplication, WritingSlip(conjunction_as_implication), "", IMPLICATION),
    row(WrongImplication, Slip(turn_implication), "the implication ran the other way", "The condition stands on the left of →, and what it calls for on the right."),
    row(MisplacedNegation, Slip(move_negation), "a ¬ stood at another place", "A ¬ denies all that stands under it: \"not always\" is not \"always not\"."),
    row(WrongScope, Slip(widen_scope), "an operator reached further to the right", SCOPE),
    row(WrongScope, WritingSlip(narrow_scope), "", SCOPE),
    row(WrongStep, Habit(beyond_one_step), "% looked further than one step", STEPS),
    row(WrongStep, Habit(now_for_next), "% spoke of the present state", STEPS),
    row(WrongStep, ReadingHabit(now_only), "% spoke only of the present state", STEPS),
    row(AlwaysImplicit, Implicit(add_always), "the formula had to hold always", "English often leaves \"always\" unsaid. A formula speaks only of the moment at hand, unless an operator says otherwise."),
    row(EventuallyImplicit, Implicit(add_eventually), "the formula had to hold only sooner or later", "English often leaves \"sooner or later\" unsaid. A formula speaks only of the moment at hand, unless an operator says otherwise."),
    row(WrongStep, WritingSlip(add_step), "", STEPS),
];
