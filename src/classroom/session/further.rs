//! The choices beside the main menu, so that arrow keys and Enter reach everything.

use super::menu::act;
use super::{Choice, Command, Session, Show, Switch};
use crate::exercise::Claim;
use crate::tutor::Action;

impl Session {
    /// Everything else that can be done here, so that arrow keys and Enter reach it all.
    pub(crate) fn further_choices(&self) -> Vec<Choice> {
        let mut choices = Vec::new();
        if let Some(attempt) = self.attempt() {
            let (unfinished, full) = (!attempt.is_complete(), attempt.has_full_help());
            let other_claim = attempt.claim().filter(|_| attempt.may_decide() && unfinished).map(Claim::opposite);
            choices.extend(
                (full && unfinished).then(|| act("Hint", "each one gives a little more away", "hint", Action::Hint)),
            );
            choices.push(act("Undo", "", "undo", Action::Undo));
            choices.push(act("Redo", "", "redo", Action::Redo));
            choices.extend(other_claim.map(|claim| {
                act("Change my mind", &format!("the formula {}", claim.word()), claim.word(), Action::Claim(claim))
            }));
            choices.push(act("Cut", "remove the selected step and all that stands on it", "cut", Action::Cut(None)));
            choices.extend(attempt.proof().map(|_| {
                act("Look through", "select any line of the proof, to cut or fold it", "goal 1", Action::Select(0))
            }));
            choices.extend(full.then(|| {
                act(
                    "Where is it true?",
                    "mark the states, for each subformula in turn",
                    "where",
                    Action::Where(String::new()),
                )
            }));
            choices.extend((full && unfinished).then(|| act("Finish this goal", "", "finish", Action::FinishGoal)));
            choices.extend((full && unfinished).then(|| act("Finish everything", "", "auto", Action::FinishAll)));
            choices
                .extend(full.then(|| act("Watch the solution", "step by step, with reasons", "watch", Action::Watch)));
            choices.push(Choice::new(
                "The task",
                "its whole text, and the formula in words",
                "task",
                Command::Show(Show::Task),
            ));
            choices
                .extend(self.shelf.is_course().then(|| Choice::new("The lesson", "", "lesson", Command::Lesson(None))));
            choices.extend((full && !attempt.shares_an_exam_model).then(|| {
                Choice::new(
                    "Explore this model",
                    "ask your own questions of it",
                    "explore",
                    Command::Explore(String::new()),
                )
            }));
            choices.push(Choice::new(
                "Export the proof",
                "as LaTeX, SVG, HTML, text or JSON",
                "export ",
                Command::Export(String::new()),
            ));
            choices.push(act("Start again", "", "restart", Action::Restart));
            choices.push(Choice::new("Skip", "go on to the next exercise", "skip", Command::Skip));
        }
        for switch in Switch::ALL {
            let on = switch.is_on(self.profile.settings);
            let typed = format!("set {} {}", switch.word(), if on { "off" } else { "on" });
            choices.push(Choice::new(
                format!("Turn {} {}", if on { "off" } else { "on" }, switch.word()),
                switch.meaning(),
                typed,
                Command::Set(Some((switch, !on))),
            ));
        }
        choices.push(Choice::new("The model", "on the whole screen", "model", Command::Show(Show::Model)));
        choices.push(Choice::new("Rule sheet", "", "rules", Command::Show(Show::Rules)));
        choices.push(Choice::new("Help", "keys and commands", "help", Command::Show(Show::Help)));
        choices.push(Choice::new("List of exercises", "", "list", Command::List));
        choices.push(Choice::new("Quit", "your work is saved", "quit", Command::Quit));
        choices
    }

    /// What the list of exercises offers besides them.
    pub(crate) fn home_choices(&self) -> Vec<Choice> {
        let begun = self.shelf.listed.iter().any(|listed| listed.standing != Default::default()) || self.last.is_some();
        let onward = |at: usize| {
            Choice::new(
                if begun { "Continue" } else { "Start" },
                self.shelf.exercise(at).heading(),
                "continue",
                Command::Continue,
            )
        };
        let mut choices: Vec<Choice> = self.upcoming().map(onward).into_iter().collect();
        if self.shelf.is_course() {
            choices.push(Choice::new(
                "Practice",
                "endless new exercises, leaning to what you get wrong",
                "practice",
                Command::Practice(None),
            ));
            choices.push(Choice::new(
                "How am I doing?",
                "your record on each rule and mistake",
                "skills",
                Command::Skills,
            ));
        } else {
            choices.extend(self.explorable(0).next().map(|_| {
                Choice::new(
                    "Explore",
                    "ask your own questions of the model",
                    "explore",
                    Command::Explore(String::new()),
                )
            }));
            choices.extend((!self.shelf.listed.is_empty()).then(|| {
                Choice::new(
                    "Hand in",
                    "write your work to one file for the teacher",
                    "hand-in",
                    Command::HandIn(String::new()),
                )
            }));
        }
        choices
    }
}
