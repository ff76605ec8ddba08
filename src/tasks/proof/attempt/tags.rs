//! `entry tags`: the student is given the states and formulas of a step's premises, and writes their tags in turn.

use super::Proving;
use super::phase::Turn;
use crate::kernel::{Sequent, Step, Tag, instantiate};
use crate::syntax::{self, Diagnostic, Source, has_turnstile, plural};
use crate::tasks::attempt::{Attempt, numbered_hint};
use crate::tasks::goal::Entry;
use crate::tasks::reply::{Reply, Tone};
use crate::tasks::speech::formula;

const HOW_TAGS_GO: &str = "If the premise has the goal's own formula, its tag is the goal's tag and the state that you leave. A smaller formula has the empty tag.";

impl Attempt<Proving> {
    /// Whether the student writes the tags of the next step, and no more.
    pub(super) fn writes_tags(&self) -> bool {
        self.task().entry == Entry::Tags && !self.writes() && self.play().is_none()
    }

    /// The premises of the step that waits for its tags, with `?` for those that are not written yet, and the place of
    /// the one that is asked for.
    pub(crate) fn premises_to_tag(&self) -> Option<(Vec<String>, usize)> {
        let (Turn::Tag(step, next), goal) = (self.working.phase.turn()?, self.goal()?) else { return None };
        let shown = |(at, premise): (usize, &Sequent)| match at < next {
            true => self.say().sequent(premise),
            false => format!("{} ⊢[?] {}", self.say().state(premise.state), formula(&premise.formula)),
        };
        Some((self.premises(goal, step).iter().enumerate().map(shown).collect(), next))
    }

    fn premises(&self, goal: &Sequent, step: Step) -> Vec<Sequent> {
        instantiate(&self.task().model, goal, step).premises
    }

    /// Takes the step once there is no premise from `next` on.
    pub(super) fn ask_for_tag(&mut self, goal: &Sequent, step: Step, next: usize) -> Reply {
        self.ladder.leave_position();
        if next >= self.premises(goal, step).len() {
            return self.take_legal_step(goal, step);
        }
        self.working.phase.give_turn(Turn::Tag(step, next));
        if next == 0 { Reply::default() } else { Reply::neutral("Right. Now the next premise.") }
    }

    pub(super) fn read_tags(&self, text: &str) -> Result<Vec<Tag>, Diagnostic> {
        let own = self.goal().map(|goal| goal.tag.clone()).unwrap_or_default();
        let tags = syntax::read_tags(&Source::new("", text), &self.task().model, &own)?;
        Some(tags)
            .filter(|tags| !tags.is_empty())
            .ok_or_else(|| Diagnostic::file_error("write the tag, or `[]` if it is empty"))
    }

    /// Takes the tags of the premises from `next` on, or those premises in full.
    pub(super) fn written_tags(&mut self, goal: &Sequent, step: Step, next: usize, text: &str) -> Reply {
        self.working.phase.give_turn(Turn::Tag(step, next));
        let mut premises = self.premises(goal, step);
        let written = match has_turnstile(text) {
            true => syntax::read_premises(&Source::new("", text), &self.task().model, &self.task().vocabulary(), goal)
                .map(|read| read.value.sequents),
            false => self.read_tags(text).map(|tags| {
                let rest = premises[next..].iter().chain(std::iter::repeat(goal));
                tags.into_iter().zip(rest).map(|(tag, premise)| Sequent { tag, ..premise.clone() }).collect()
            }),
        };
        let written: Vec<Sequent> = match written {
            Ok(written) if next + written.len() <= premises.len() => written,
            Ok(_) => {
                return Reply::refusal(format!(
                    "This step has only {} left.",
                    plural(premises.len() - next, "premise")
                ));
            }
            Err(error) => return Reply::unreadable(text, &error),
        };
        let done = next + written.len();
        premises.splice(next..done, written);
        match self.compared(goal, step, &premises).faults {
            faults if faults.is_empty() => self.ask_for_tag(goal, step, done),
            faults => self.refuse(&faults, "That is not the tag of this premise."),
        }
    }

    pub(super) fn hint_on_tag(&mut self, step: Step, next: usize) -> Reply {
        let Some(goal) = self.goal().cloned() else { return Reply::default() };
        if std::mem::replace(&mut self.ladder.climbed, 1) == 0 {
            return numbered_hint(Reply::neutral(HOW_TAGS_GO), 1, 2);
        }
        self.note_assistance(0);
        let given = format!("The premise is {}.", self.say().sequent(&self.premises(&goal, step)[next]));
        let rest = self.ask_for_tag(&goal, step, next + 1);
        let is_taken = !matches!(self.working.phase.turn(), Some(Turn::Tag(..)));
        Reply::new(Tone::Hint, given).then(if is_taken { rest } else { Reply::default() })
    }
}
