//! A proof as it is stored: by names alone, finished or not.

use std::collections::VecDeque;

use serde::{Deserialize, Serialize};

use crate::exercise::{Claim, Exercise};
use crate::kernel::{MAX_LINES, Proof, Sequent, Step, instantiate};
use crate::syntax::{JsonStep, Nesting};
use crate::tutor::run::{Run, Slips};

/// A proof, finished or not, by names alone. Nothing about it is trusted until it is replayed.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Draft {
    pub(crate) claim: Claim,
    /// As in a JSON proof.
    #[serde(deserialize_with = "JsonStep::read_all")]
    pub(crate) steps: Vec<Option<JsonStep>>,
    /// The state of each step's goal. It ties the proof to one variant of an exercise.
    pub(crate) states: Vec<String>,
    /// The depth of each step's goal. With `states`, it lets a step find its goal again in an edited model.
    pub(crate) depths: Vec<usize>,
    /// Hints asked for since this proof was begun.
    pub(crate) hints: usize,
    /// Whether the tutor took steps or showed a solution since then.
    pub(crate) assisted: bool,
    /// The slips since then. A release that does not know of them still reads the proof, so they need no new format.
    #[serde(default, skip_serializing_if = "Slips::is_empty")]
    pub(crate) slips: Slips,
}

impl Draft {
    pub(crate) fn of(claim: Claim, proof: &Proof) -> Self {
        let states = proof.lines().iter().map(|line| proof.model().name(line.sequent.state).to_owned()).collect();
        let depths = proof.lines().iter().map(|line| line.depth).collect();
        Self { claim, steps: JsonStep::all_of(proof), states, depths, hints: 0, assisted: false, slips: Slips::new() }
    }

    pub(crate) fn run(&self) -> Run {
        Run { hints: self.hints, assisted: self.assisted, slips: self.slips.clone() }
    }

    pub(crate) fn with_run(self, Run { hints, assisted, slips }: Run) -> Self {
        Self { hints, assisted, slips, ..self }
    }

    pub(crate) fn step_count(&self) -> usize {
        self.steps.iter().flatten().count()
    }

    /// Whether it says that no goal is open. Only a replay can confirm that.
    pub(crate) fn looks_complete(&self) -> bool {
        !self.steps.is_empty() && self.steps.iter().all(Option::is_some)
    }

    /// Whether there is nothing in it but its claim.
    pub(crate) fn is_blank(&self) -> bool {
        self.step_count() == 0 && self.run().is_clean()
    }

    pub(crate) fn had_help(&self) -> bool {
        self.run().had_help()
    }

    pub(super) fn nesting(&self) -> Nesting {
        Nesting::of(self.steps.len(), |at| self.depths.get(at).copied().unwrap_or(0))
    }

    /// Whether every step of `earlier` is in this draft too, in whatever order the successors were listed.
    pub(crate) fn includes(&self, earlier: &Draft) -> bool {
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
    pub(crate) fn starts_elsewhere(&self, exercise: &Exercise) -> bool {
        self.state(0).is_some_and(|start| start != exercise.model.name(exercise.state))
    }

    /// The draft of [`Draft::restore`].
    pub(crate) fn checked(&self, exercise: &Exercise) -> Draft {
        Draft::of(self.claim, &self.restore(exercise)).with_run(self.run())
    }

    /// The proof with every step that the kernel still accepts. The goal of one that it refuses stays open.
    pub(crate) fn restore(&self, exercise: &Exercise) -> Proof {
        self.restore_with_origins(exercise).0
    }

    /// As [`Draft::restore`], with the position in the draft that each line came from.
    pub(super) fn restore_with_origins(&self, exercise: &Exercise) -> (Proof, Vec<Option<usize>>) {
        let (model, nesting, mut proof) = (&*exercise.model, self.nesting(), exercise.start(self.claim));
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
}
