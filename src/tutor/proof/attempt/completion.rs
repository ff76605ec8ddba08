//! What is said of a finished proof.

use super::{Attempt, MOST_LINES};
use crate::exercise::Help;
use crate::render::page::Page;
use crate::render::tree;
use crate::syntax::{Notation, grouped, plural};
use crate::tutor::reply::{Reply, Tone};
use crate::tutor::speech::formula;

/// What a page has of a small terminal.
const PAGE_WIDTH: usize = 76;

impl Attempt {
    pub(super) fn completion(&self) -> Reply {
        let (phi, s) = (formula(&self.exercise.formula), self.say().state(self.exercise.state));
        let verdict = Reply::neutral(format!("{phi} {} at {s}.", self.solution.verdict.word()));
        let against_par = match self.par() {
            Some(par) if self.is_over_par() => format!("; par is {}", grouped(par)),
            Some(_) => ", which is par: no proof is shorter".to_owned(),
            None => String::new(),
        };
        let size = Reply::neutral(format!("{}{against_par}.", plural(self.step_count(), "step")));
        let meaning = Reply::neutral(self.exercise.after.as_deref().unwrap_or_default());
        let is_smallest = self.solution.par == Some(self.step_count() as u64);
        let report = self.run.report(is_smallest, self.exercise.help != Help::None);
        verdict.titled(Tone::Success, "Proof complete").then(meaning).then(size.and(&report))
    }

    /// Whether the proof is finished and a shorter one can be shown.
    pub(crate) fn is_over_par(&self) -> bool {
        self.is_complete() && self.par().is_some_and(|par| self.step_count() as u64 > par)
    }

    pub(super) fn smallest(&self) -> Reply {
        if !self.is_complete() {
            return Reply::refusal(
                "The smallest proof is shown once you have finished yours. Until then you can watch it being built.",
            );
        }
        let page = self.par().and_then(|_| self.exercise.solve(MOST_LINES).ok()).and_then(|(_, proof)| {
            let title = format!("A smallest proof: {}", plural(proof.step_count(), "step"));
            Some(Page::verbatim(title, &tree::printed_within(PAGE_WIDTH, &proof, Notation::Unicode, 1 << 20)?))
        });
        page.map_or_else(
            || Reply::refusal("The smallest proof of this goal is too large to find or to show."),
            Reply::showing,
        )
    }
}
