//! Work as it is saved, finished or not, whatever the task; and which of two pieces of work is later.

use std::collections::VecDeque;

use serde::{Deserialize, Serialize};

use super::goal::Goal;
use super::run::Run;
use crate::kernel::{MAX_LINES, Proof, Sequent, Step, instantiate};
use crate::logic::Claim;
use crate::syntax::json::digest;
use crate::syntax::{JsonStep, Nesting};

/// Nothing about it is trusted until its task has checked it again.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Draft {
    pub(crate) given: Given,
    pub(crate) status: Status,
    pub(crate) run: Run,
    pub(crate) lineage: Lineage,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Given {
    #[default]
    Nothing,
    Proof(StoredProof),
    Answer {
        /// As `verify` reads it.
        text: String,
        /// What the student has answered, if that is not the text that they go on from.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        answered: Option<String>,
    },
}

/// How far the tutor says that some work has come, from least to most.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Status {
    #[default]
    Open,
    /// It has been given for the teacher to mark.
    Recorded,
    Right,
}

/// The sittings that have had a hand in a draft, each with the time of its last change, in
/// milliseconds since 1970. It tells a draft that was made from another, however the machines' clocks are set.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(transparent)]
pub(crate) struct Lineage(Vec<(u64, u64)>);

impl Lineage {
    /// What a sitting is known by, whose first change gave this at this time.
    pub(crate) fn sitting(given: &Given, time: u64) -> u64 {
        let proof = given.proof().map(|proof| (proof.claim, &proof.steps, &proof.states));
        let content = digest([serde_json::to_string(&(proof, given.answer(), time)).unwrap_or_default().as_str()]);
        // Short enough for a number of JavaScript's.
        u64::from_str_radix(&content[..12], 16).unwrap_or_default()
    }

    /// When it was last changed. 0 if that is not known.
    pub(crate) fn time(&self) -> u64 {
        self.0.iter().map(|&(_, time)| time).max().unwrap_or(0)
    }

    /// The sitting that began the work, if that is known.
    pub(crate) fn origin(&self) -> Option<u64> {
        self.0.iter().find(|&&(_, time)| time > 0).map(|&(sitting, _)| sitting)
    }

    pub(crate) fn note_change(&mut self, sitting: u64, time: u64) {
        match self.0.iter_mut().find(|(own, _)| *own == sitting) {
            Some((_, last)) => *last = time.max(*last),
            None => self.0.push((sitting, time)),
        }
    }

    pub(crate) fn join(&mut self, other: &Self) {
        other.0.iter().for_each(|&(sitting, time)| self.note_change(sitting, time));
    }

    fn covers(&self, other: &Self) -> bool {
        other.0.iter().all(|&(sitting, time)| self.0.iter().any(|&(own, last)| own == sitting && last >= time))
    }
}

impl Given {
    /// The text that counts for a mark.
    pub(crate) fn answer(&self) -> Option<&str> {
        if let Self::Answer { text, answered } = self { Some(answered.as_deref().unwrap_or(text)) } else { None }
    }

    pub(crate) fn proof(&self) -> Option<&StoredProof> {
        if let Self::Proof(proof) = self { Some(proof) } else { None }
    }

    /// How much has been done: the steps of a proof, the sets of an answer that has sets, or else 1 for any answer.
    pub(crate) fn extent(&self) -> usize {
        let sets = |answer: &str| answer.lines().filter(|line| line.starts_with('{')).count().max(1);
        self.proof().map(StoredProof::step_count).or(self.answer().map(sets)).unwrap_or(0)
    }

    /// Whether nothing would be lost if this took the place of `other`.
    pub(crate) fn includes(&self, other: &Self) -> bool {
        match self.proof().zip(other.proof()) {
            Some((own, other)) => own.includes(other),
            None => other.extent() == 0 || self.answer().is_some() && self.answer() == other.answer(),
        }
    }
}

impl Draft {
    pub(crate) fn new(given: Given, status: Status, run: Run) -> Self {
        Self { given, status, run, lineage: Lineage::default() }
    }

    /// With a lineage. Work that does not say when it was done is known again by what it holds.
    pub(crate) fn traceable(mut self) -> Self {
        if self.lineage.0.is_empty() {
            self.lineage.note_change(Lineage::sitting(&self.given, 0), 0);
        }
        self
    }

    pub(crate) fn is_blank(&self) -> bool {
        self.given.extent() == 0
    }

    pub(crate) fn progress(&self) -> (Status, usize) {
        (self.status, self.given.extent())
    }

    /// Whether this is `other`, or was made from it. Of two copies, one of which an edit of the exercise has cut
    /// short, the longer knows the shorter.
    pub(crate) fn knows(&self, other: &Self) -> bool {
        self.lineage.covers(&other.lineage)
            && (!other.lineage.covers(&self.lineage) || self.progress() >= other.progress())
    }

    /// Whether this is the one to go on with, of two pieces of work on one exercise. What was made from the other is
    /// later. Of two that were made apart, it is the one that has come further, and then the clock decides.
    pub(crate) fn is_later_than(&self, other: &Self) -> bool {
        !other.knows(self)
            && (self.knows(other) || (self.progress(), self.lineage.time()) > (other.progress(), other.lineage.time()))
    }
}

/// A proof, finished or not, by names alone.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) struct StoredProof {
    pub(crate) claim: Claim,
    /// As in a JSON proof.
    #[serde(deserialize_with = "JsonStep::read_all")]
    pub(crate) steps: Vec<Option<JsonStep>>,
    /// The state of each step's goal. It ties the proof to one variant of an exercise.
    pub(crate) states: Vec<String>,
    /// The depth of each step's goal. With `states`, it lets a step find its goal again in an edited model.
    pub(crate) depths: Vec<usize>,
}

impl StoredProof {
    pub(crate) fn of(claim: Claim, proof: &Proof) -> Self {
        let states = proof.lines().iter().map(|line| proof.model().name(line.sequent.state).to_owned()).collect();
        let depths = proof.lines().iter().map(|line| line.depth).collect();
        Self { claim, steps: JsonStep::all_of(proof), states, depths }
    }

    /// The same steps, where each state has the name that `name` gives for it.
    pub(super) fn renamed(mut self, name: impl Fn(&str) -> String) -> Self {
        let successors = self.steps.iter_mut().flatten().filter_map(|step| step.to.as_mut());
        successors.chain(&mut self.states).for_each(|state| *state = name(state));
        self
    }

    pub(crate) fn step_count(&self) -> usize {
        self.steps.iter().flatten().count()
    }

    pub(super) fn nesting(&self) -> Nesting {
        Nesting::of(self.steps.len(), |at| self.depths.get(at).copied().unwrap_or(0))
    }

    /// Whether every step of `earlier` is in this draft too, in whatever order the successors were listed.
    pub(crate) fn includes(&self, earlier: &Self) -> bool {
        let (own_nesting, their_nesting, mut pending) = (self.nesting(), earlier.nesting(), vec![(Some(0), 0)]);
        let mut found = 0;
        while let Some((own, theirs)) = pending.pop() {
            let Some(step) = earlier.step(theirs) else { continue };
            let Some(own) = own.filter(|&own| self.step(own) == Some(step)) else { return false };
            found += 1;
            let mut unmatched = own_nesting.premises(own).collect();
            let pair =
                |premise| (earlier.state(premise).and_then(|state| self.take_at(state, &mut unmatched)), premise);
            pending.extend(their_nesting.premises(theirs).map(pair));
        }
        found == earlier.step_count()
            && (found == 0 || (self.claim, self.state(0)) == (earlier.claim, earlier.state(0)))
    }

    pub(super) fn step(&self, at: usize) -> Option<&JsonStep> {
        self.steps.get(at)?.as_ref()
    }

    pub(super) fn state(&self, at: usize) -> Option<&str> {
        self.states.get(at).map(String::as_str)
    }

    /// Takes the first of these positions whose goal is at `state`.
    fn take_at(&self, state: &str, positions: &mut VecDeque<usize>) -> Option<usize> {
        positions.iter().position(|&at| self.state(at) == Some(state)).and_then(|index| positions.remove(index))
    }

    /// Whether it was made for a goal at another state, as in another student's variant.
    pub(crate) fn starts_elsewhere(&self, goal: &Goal) -> bool {
        self.state(0).is_some_and(|start| start != goal.model.name(goal.state))
    }

    /// The proof with every step that the kernel still accepts. The goal of one that it refuses stays open.
    pub(crate) fn restore(&self, goal: &Goal) -> Proof {
        self.restore_with_origins(goal).0
    }

    /// As [`Self::restore`], with the position in the draft that each line came from.
    pub(super) fn restore_with_origins(&self, goal: &Goal) -> (Proof, Vec<Option<usize>>) {
        let (model, nesting, mut proof) = (&*goal.model, self.nesting(), goal.start(self.claim));
        let legal = |goal: &Sequent, at: usize| {
            let saved = self.step(at)?;
            let to = saved.to.as_ref().map_or(Some(None), |name| model.state(name).map(Some))?;
            let instance = instantiate(model, goal, Step { rule: saved.rule, to });
            instance.refusals.is_empty().then_some((Step { rule: saved.rule, to }, instance.premises))
        };
        // The saved position for each goal that the kernel will ask about.
        let (mut pending, mut origins) = (vec![Some(0)], Vec::new());
        let choose = |goal: &Sequent| {
            let origin = pending.pop().flatten();
            origins.push(origin);
            let at = origin?;
            let (step, premises) = legal(goal, at)?;
            let mut saved = nesting.premises(at).collect();
            let found: Vec<_> =
                premises.iter().map(|premise| self.take_at(model.name(premise.state), &mut saved)).collect();
            pending.extend(found.into_iter().rev());
            Some(step)
        };
        // Every step offered is legal, so only the limit on size can refuse, and that leaves the root open.
        let _ = proof.extend(0, MAX_LINES, choose);
        origins.truncate(proof.lines().len());
        (proof, origins)
    }

    /// What it says of itself. Only a replay can confirm that no goal is open.
    pub(crate) fn status(&self) -> Status {
        if !self.steps.is_empty() && self.steps.iter().all(Option::is_some) { Status::Right } else { Status::Open }
    }
}
