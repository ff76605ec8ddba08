//! The ladder of hints: the exercise's own, then its kind's, and at last the answer.

use super::attempt::Answering;
use super::checking::LastRound;
use super::judge::model_answer;
use crate::exercise::{Answer, Ask};
use crate::syntax::Diagnostic;
use crate::tutor::reply::{Reply, Tone};
use crate::tutor::run::NO_HINTS;
use crate::tutor::{express, mark, model};

impl Answering {
    /// Each gives more away than the one before. They speak of the answer as it is now.
    fn rungs(&self) -> Vec<Reply> {
        match &self.question.ask {
            Ask::Mark(asked) => mark::hints(asked, &self.sets, self.held_sets()),
            Ask::Express(asked) => express::hints(asked).into_iter().map(Reply::neutral).collect(),
            ask => model::hints(ask).into_iter().map(Reply::neutral).collect(),
        }
    }

    pub(crate) fn hint(&mut self) -> Reply {
        if !self.has_full_help() {
            return Reply::refusal(NO_HINTS);
        }
        self.count_hint();
        let (own, mut rungs) = (&self.question.hints, self.rungs());
        let (number, total) = (self.own_hints_shown + self.rungs_climbed + 1, own.len() + rungs.len() + 1);
        let reply = if let Some(own) = own.get(self.own_hints_shown) {
            self.own_hints_shown += 1;
            Reply::neutral(own)
        } else if self.rungs_climbed < rungs.len() {
            self.rungs_climbed += 1;
            rungs.swap_remove(self.rungs_climbed - 1)
        } else {
            return self.solve_step();
        };
        let warning = if number + 1 == total { "(The next hint does it for you.)" } else { "" };
        reply.and(warning).titled(Tone::Hint, format!("Hint {number} of {total}"))
    }

    fn note_assistance(&mut self) -> Reply {
        self.run.assisted = true;
        self.tally.auto_steps += 1;
        Reply::new(Tone::Hint, "Done for you.")
    }

    fn solve_step(&mut self) -> Reply {
        let Ask::Mark(asked) = self.question.ask.clone() else { return self.solve() };
        let sets = self.with_set(mark::set_at(&self.sets, self.position.step).states.clone());
        self.note_assistance().then(self.check_step(&asked, sets, LastRound::IsRepeated))
    }

    /// Lets the tutor give the whole answer.
    pub(crate) fn solve(&mut self) -> Reply {
        if !self.has_full_help() {
            return Reply::refusal(NO_HINTS);
        }
        match (model_answer(&self.question), self.question.ask.clone()) {
            (Ok(Answer::States(sets)), Ask::Mark(asked)) => self.note_assistance().then(self.check_sets(&asked, sets)),
            (Ok(answer), _) => self.note_assistance().then(self.give(answer)),
            (Err(why), _) => {
                Reply::refusal(Diagnostic::file_error(format!("the tutor has no answer: {why}")).sentences())
            }
        }
    }
}
