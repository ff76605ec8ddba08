//! Giving an answer, and what the tutor says of it at each level of help.

use super::attempt::{Answering, Phase, Position};
use super::judge::judge_answer;
use crate::exercise::{Answer, Ask, Help, Mark, Steps};
use crate::logic::StateId;
use crate::syntax::{Source, read_answer};
use crate::tutor::mark::{first_wrong, opening_set, without_round_zero};
use crate::tutor::reply::{Reply, Tone};
use crate::tutor::verdict::{Evidence, Objection, Verdict};
use crate::tutor::{express, mark, model, speech};

/// When the last of a fixed point's rounds has been reached.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum LastRound {
    /// Seeing that nothing changes any more is part of the exercise.
    IsRepeated,
    /// As in an answer's text.
    IsEnough,
}

impl Answering {
    /// What to say on arriving, and on coming back.
    pub(crate) fn greeting(&self) -> Reply {
        match &self.phase {
            Phase::Working if self.draft().text.is_empty() => Reply::default(),
            Phase::Working => Reply::neutral("Resumed where you left off."),
            Phase::Refuted(objection) => refusal(objection),
            Phase::Recorded => {
                let held = self.text_of(&self.position);
                let text = format!("{held}. Your teacher marks it from your hand-in. A new answer replaces it.");
                Reply::neutral(text).titled(Tone::Success, "Recorded")
            }
            Phase::Solved => self.praise(),
        }
    }

    /// The sequent that shows the last answer to be wrong, if it may be shown.
    pub(crate) fn evidence(&self) -> Option<&Evidence> {
        self.objection()?.evidence.as_ref()
    }

    /// Judges the answer in hand.
    pub(crate) fn check(&mut self) -> Reply {
        match (self.held().cloned(), self.question.ask.clone()) {
            (Some(Answer::States(sets)), Ask::Mark(mark)) => self.check_step(&mark, sets, LastRound::IsRepeated),
            (Some(answer), _) => self.give(answer),
            (None, _) => Reply::refusal("Write a formula first."),
        }
    }

    /// Judges a typed answer. One set is for the step in hand, and several start from the first.
    pub(crate) fn answer(&mut self, text: &str) -> Reply {
        let read = match read_answer(&Source::new("", text), &self.question) {
            Ok(read) => read,
            Err(error) => return Reply::refusal(error.sentences()),
        };
        let notes = Reply::neutral(read.remarks());
        notes.then(match (read.value, self.question.ask.clone()) {
            (Answer::States(mut sets), Ask::Mark(mark)) if sets.len() == 1 => {
                self.check_step(&mark, self.with_set(sets.remove(0)), LastRound::IsEnough)
            }
            (Answer::States(sets), Ask::Mark(mark)) => {
                self.check_sets(&mark, without_round_zero(&mark, &sets).to_vec())
            }
            (answer, _) => self.give(answer),
        })
    }

    pub(super) fn check_sets(&mut self, mark: &Mark, sets: Vec<Vec<StateId>>) -> Reply {
        let step = first_wrong(&self.sets, &sets).unwrap_or(sets.len() - 1);
        self.move_to(Position { held: Some(Answer::States(sets.clone())), step });
        self.check_step(mark, sets, LastRound::IsEnough)
    }

    pub(super) fn check_step(&mut self, mark: &Mark, mut sets: Vec<Vec<StateId>>, last_round: LastRound) -> Reply {
        let step = self.position.step;
        let repeats = usize::from(mark.steps == Steps::Rounds && last_round == LastRound::IsRepeated);
        if first_wrong(&self.sets, &sets[..=step]).is_some() {
            return self.give(Answer::States(sets));
        }
        if step + 1 >= self.sets.len() + repeats {
            sets.truncate(step + 1);
            return self.give(Answer::States(sets));
        }
        if sets.len() == step + 1 {
            sets.push(opening_set(mark, &sets));
        }
        let said = mark::after_step(mark, &self.sets, step);
        self.move_to(Position { held: Some(Answer::States(sets)), step: step + 1 });
        Reply::neutral(said).titled(Tone::Success, "Right so far")
    }

    pub(super) fn give(&mut self, answer: Answer) -> Reply {
        // Like an unknown atom, this is a matter of form: it is explained even without help, and replaces no answer.
        if let (Ask::Express(asked), Answer::Formula(given)) = (&self.question.ask, &answer)
            && let Some(objection) = express::forbidden_operator(asked, given)
        {
            return Reply::refusal(objection.text);
        }
        let verdict = judge_answer(&self.question, &answer);
        let can_be_worked_on = match (&answer, &self.question.ask) {
            (Answer::NoModel, _) => matches!(verdict, Verdict::Right | Verdict::TooLarge),
            (Answer::Model(given), Ask::Repair(repair)) => model::has_the_states_of(&repair.model, given),
            _ => true,
        };
        if can_be_worked_on {
            self.hold(answer);
        } else {
            self.said_no_model = matches!(answer, Answer::NoModel);
        }
        self.phase = match verdict {
            Verdict::Right => Phase::Solved,
            Verdict::Recorded => Phase::Recorded,
            Verdict::Wrong(objection) => {
                self.run.slip(objection.mistake);
                objection.mistake.into_iter().for_each(|mistake| self.tally.count(mistake));
                Phase::Refuted(Box::new(self.as_far_as_allowed(*objection)))
            }
            Verdict::Unreadable(error) => return Reply::refusal(error.sentences()),
            Verdict::TooLarge => {
                let text = "The tutor cannot tell whether it is right. It is saved for a teacher to mark, but a simpler answer may be checked.";
                return Reply::neutral(text).titled(Tone::Warning, "Too large to compare");
            }
        };
        self.greeting()
    }

    fn as_far_as_allowed(&self, objection: Objection) -> Objection {
        match self.question.help {
            Help::Full => objection,
            Help::Rules => Objection { evidence: objection.evidence.filter(|it| !it.gives_answer_away), ..objection },
            Help::None => Objection::default(),
        }
    }

    fn praise(&self) -> Reply {
        let said = match (&self.question.ask, self.held()) {
            (Ask::Mark(mark), _) => mark::conclusion(mark, &self.sets),
            (_, Some(Answer::Formula(given))) => format!("{} says just what was asked for.", speech::formula(given)),
            (ask, _) => model::conclusion(ask, self.held_model()),
        };
        Reply::neutral(said)
            .titled(Tone::Success, "Correct")
            .then(Reply::neutral(self.question.after.as_deref().unwrap_or_default()))
            .then(Reply::neutral(self.run.report(true, self.question.help != Help::None)))
    }
}

fn refusal(objection: &Objection) -> Reply {
    if objection.text.is_empty() {
        return Reply::refusal("That is not right.");
    }
    let shown = objection.evidence.as_ref().filter(|evidence| !evidence.gives_answer_away);
    let path = shown.map(|evidence| evidence.path.clone()).unwrap_or_default();
    Reply { path, ..Reply::refusal(&objection.text).titled(Tone::Refusal, "Not right") }
}
