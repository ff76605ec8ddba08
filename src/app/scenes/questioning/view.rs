//! Puts a question's view together: its tool's parts, and what every question has.

use super::open_question::{Questioning, Tool};
use super::{marking, texts};
use crate::app::choice::{Choice, Control, applicable, numbered};
use crate::app::command::Command;
use crate::app::desk::Desk;
use crate::app::scenes::exercise_parts::{explore_choice, hint_choice, hint_offer};
use crate::app::view::{Diagram, Identity, Menu, Start, View};
use crate::exercise::{Ask, Item, Task};
use crate::render::ink::clipped;
use crate::render::picture::Marks;
use crate::syntax::{no_model_word, quoted};
use crate::tutor::{Evidence, Status, question_line};

fn see_why(Evidence { exercise, gives_answer_away, .. }: &Evidence) -> Choice {
    if *gives_answer_away {
        return Choice::noted(
            "Show one",
            "See such a model, and prove that it is one. That counts as help.",
            Command::Why,
        );
    }
    let verb = if exercise.task == Task::Prove { "Prove" } else { "Refute" };
    let (state, formula) = (quoted(exercise.model.name(exercise.state)), clipped(&exercise.formula.to_string(), 60));
    Choice::noted("See why", &format!("{verb} {state} ⊢ {formula} as a proof tree, and come back."), Command::Why)
}

impl Questioning {
    pub(super) fn whole_view<'a>(&'a self, desk: &'a Desk) -> View<'a> {
        let (attempt, question) = (&self.attempt, self.attempt.question());
        let brief = question.text.as_deref().unwrap_or_default();
        let mut view = self.tools_view(self.actions(desk));
        if attempt.status() == Status::Right {
            view = self.solved_view(view, desk);
        } else {
            self.lead_to_the_proof(&mut view);
        }
        if !matches!(&self.tool, Tool::Editor(editor) if editor.is_writing()) {
            view.more.splice(0..0, self.help_choices(desk));
            view.more.extend(self.origin.more_choices(desk));
        }
        if attempt.status() == Status::Open {
            view.offers.push(hint_offer(attempt.has_full_help()));
            view.offers.push(Control::Undo.shown("undo", Command::Undo));
        }
        view.offers.extend(self.origin.offers());
        view.offers.push(Control::Explore.unshown(Command::Explore(String::new())));
        View {
            scene: Identity::of(self.version),
            header: self.origin.header(desk, Item::from(question).heading(), question_line(question), brief),
            brief,
            question: Some(texts::question(attempt)),
            ..view
        }
    }

    fn tools_view<'a>(&self, actions: Vec<Choice>) -> View<'a> {
        match (&self.tool, &self.attempt.question().ask, self.attempt.held_model()) {
            (Tool::Marks, Ask::Mark(mark), _) => marking::view(mark, &self.attempt, actions),
            (Tool::Field(writing), ..) => writing.view(&self.attempt, actions),
            (Tool::Editor(editor), _, Some(model)) => editor.view(model, actions),
            // The answer in hand is that there is no model.
            (_, ask, _) => {
                let choices = numbered([
                    Choice::new("Check", "", Command::Check),
                    Choice::new("Start again", "with a model", Command::Restart),
                ]);
                let menu = Menu { title: format!("Your answer: {}", no_model_word(ask)), choices, ..Menu::default() };
                View { menu, ..View::default() }
            }
        }
    }

    /// What can be done with the answer in hand.
    fn actions(&self, desk: &Desk) -> Vec<Choice> {
        let (attempt, ask) = (&self.attempt, &self.attempt.question().ask);
        let no_model = |label, note| {
            Choice::noted(label, note, Command::Answer(no_model_word(ask).into())).typed(no_model_word(ask))
        };
        let check = Choice::noted("Check", "", Command::Check).typed("check");
        let mut actions = match ask {
            Ask::Express(_) if attempt.status() == Status::Recorded => self.origin.onward_choices(desk),
            // While the student types, the key for a hint is a letter like any other.
            Ask::Express(_) => {
                Vec::from_iter(attempt.has_full_help().then(|| Choice::noted("Hint", "", Command::Hint)))
            }
            Ask::Build(_) => vec![no_model("Impossible", "Answer that there is no such model."), check],
            Ask::Compare(_) => vec![no_model("Equivalent", "Answer that no model tells the two apart."), check],
            Ask::Mark(_) | Ask::Repair(_) => vec![check],
        };
        let place = if matches!(ask, Ask::Express(_)) { 0 } else { actions.len() };
        actions.splice(place..place, attempt.evidence().map(see_why));
        actions
    }

    /// After each wrong answer the highlight goes to its proof, unless a field is there to be corrected.
    fn lead_to_the_proof(&self, view: &mut View) {
        view.menu.identity = Identity::of((view.menu.identity, &self.attempt.run().slips));
        let is_free = self.attempt.evidence().is_some_and(|evidence| !evidence.gives_answer_away);
        if is_free && view.field.is_none() {
            let why = view.menu.choices.iter().position(|choice| choice.command == Command::Why);
            view.menu.start = why.map_or(Start::Top, Start::Choice);
        }
    }

    /// The answer stays in sight, and the tool is put away.
    fn solved_view<'a>(&self, view: View<'a>, desk: &Desk) -> View<'a> {
        let choices =
            self.origin.onward_choices(desk).into_iter().chain([Choice::new("Start again", "", Command::Restart)]);
        let at_rest = |diagram: Diagram| {
            let marks = Marks { satisfying: diagram.marks.satisfying, ..Marks::default() };
            Diagram { model: diagram.model, marks, is_about_all: true, editing: None }
        };
        let menu = Menu {
            identity: Identity::of("solved"),
            title: "What next?".into(),
            choices: numbered(choices),
            ..Menu::default()
        };
        View { model: view.model.map(at_rest), menu, ..View::default() }
    }

    fn help_choices(&self, desk: &Desk) -> Vec<Choice> {
        let is_open = self.attempt.status() == Status::Open;
        let has_help = is_open && self.attempt.has_full_help();
        let may_explore = self.attempt.question().ask.model().is_some() && self.may_explore(desk);
        let own = [
            (has_help, hint_choice()),
            (is_open, Choice::new("Undo", "", Command::Undo)),
            (is_open, Choice::new("Redo", "", Command::Redo)),
            (has_help, Choice::new("Show the answer", "", Command::Solve)),
            (may_explore, explore_choice()),
        ];
        applicable(own).collect()
    }
}
