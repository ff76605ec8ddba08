//! What the explorer shows, and what commands do to it.

use super::Explorer;
use crate::app::choice::{Choice, Control};
use crate::app::command::Command;
use crate::app::line::Line;
use crate::app::scene::{Destination, Outcome, Prompt, Scene, Subject};
use crate::app::scenes::model_editor::state_after;
use crate::app::view::{Diagram, Field, Fingerprint, Header, Menu, Start, View};
use crate::app::workspace::Workspace;
use crate::classroom::own::OwnQuestion;
use crate::logic::Claim;
use crate::render::ink::clipped;
use crate::render::picture::Marks;
use crate::syntax::quoted;
use crate::tasks::proof::Action;
use crate::tasks::{Reply, Tone};

/// The most atoms that are offered as snippets.
const MOST_ATOMS: usize = 20;
/// The most of the student's own models that are offered, newest first. Any other can be named.
const MOST_OWN_MODELS: usize = 12;

fn model_choice(label: &str, name: &str) -> Choice {
    let name = quoted(name).into_owned();
    Choice::new(label, &name, Command::InModel(name.clone())).typed(format!("model {name}"))
}

impl Explorer {
    fn choices(&self, workspace: &Workspace) -> Vec<Choice> {
        let claim = |claim: Claim| {
            let (label, word) = if claim == Claim::Holds { ("Prove it", "prove") } else { ("Refute it", "refute") };
            let detail = format!("show that it {} at {}", claim.word(), self.state_name());
            Choice::new(label, detail, Command::Proof(Action::Claim(claim))).typed(word)
        };
        let again = |OwnQuestion { sequent, .. }: &OwnQuestion| {
            Choice::new("Asked before", clipped(sequent, 200), Command::Answer(sequent.clone())).typed(sequent)
        };
        let mut choices = match self.verdict() {
            Some(verdict) => {
                let watch = Choice::new("Watch it solved", "", Command::Proof(Action::Watch));
                let play = Choice::new("Play it", "one doubt at a time", Command::Proof(Action::Play));
                vec![claim(verdict), claim(verdict.opposite()), play, watch]
            }
            None => self.earlier.iter().map(again).collect(),
        };
        choices.extend(self.unfolding_choices().into_iter().take(1));
        choices
            .extend(workspace.library.allows_making_models().then(|| Choice::new("Edit the model", "", Command::Edit)));
        if let [next, _, ..] = &self.other_models(workspace)[..] {
            choices.push(model_choice("Next model", &next.name));
        }
        choices
    }

    fn more_choices(&self, workspace: &Workspace) -> Vec<Choice> {
        let others = self.made.iter().filter(|own| self.own.as_ref().is_none_or(|open| open.name != own.name));
        let mut choices =
            vec![Choice::new("Save the model", "as an exercise file or a lab file", Command::SaveModel(String::new()))];
        if workspace.library.allows_making_models() {
            choices.push(Choice::new("New model", "start from nothing", Command::NewModel));
        }
        choices.extend(others.take(MOST_OWN_MODELS).map(|own| model_choice("Your model", &own.name)));
        choices.push(Choice::new("Back", "to where you came from", Command::Leave).typed("back"));
        choices
    }

    fn asking_view<'a>(&'a self, workspace: &Workspace) -> View<'a> {
        let Subject { model, state, id } = &self.subject;
        let satisfying = self.asked.as_ref().map(|asked| asked.satisfying.clone());
        let marks = Marks { current: Some(*state), satisfying, ..Marks::default() };
        let advice = vec!["Type a formula, such as AG (p -> EF !q) or A[p U q].".into()];
        let snippets = model.model.atoms().take(MOST_ATOMS).map(|atom| quoted(atom).into_owned()).collect();
        View {
            model: Some(Diagram::whole(&model.model, marks)),
            unfolded: self.unfolded(),
            more: self.unfolding_choices().split_off(1),
            menu: Menu {
                identity: Fingerprint::of((id, state, self.answers, self.verdict())),
                title: format!("Ask about state {} of model {}", self.state_name(), quoted(&model.name)),
                choices: self.choices(workspace),
                // After an answer, what to do with it comes first.
                start: if self.asked.is_some() { Start::Choice(0) } else { Start::Top },
                ..Menu::default()
            },
            field: Some(Field { identity: Fingerprint::of(self.answers), advice, snippets, ..Field::default() }),
            offers: vec![
                Control::Cycle.shown("state", Command::NextState(1)),
                Control::CycleBack.unshown(Command::NextState(-1)),
                Control::Leave.shown("back", Command::Leave),
            ],
            ..View::default()
        }
    }
}

impl Scene for Explorer {
    fn view<'a>(&'a self, workspace: &'a Workspace) -> View<'a> {
        let (mut view, title, announcement) = match self.open_editor() {
            Some(editor) => (self.editing_view(editor), "Make a model", "Editing the model."),
            None => (self.asking_view(workspace), "Explore", "Exploring."),
        };
        view.more.extend(self.more_choices(workspace));
        View { header: Header::of_place(workspace.library.title(), title, announcement), ..view }
    }

    fn handle(&mut self, command: &Command, workspace: &mut Workspace) -> Option<Outcome> {
        if let Some(outcome) = self.edit(command, workspace) {
            self.unfold_again();
            return Some(outcome);
        }
        let model = self.subject.model.model.clone();
        let reply = match command {
            Command::Answer(typed) | Command::Explore(typed) | Command::Proof(Action::Where(typed)) => {
                self.ask_typed(typed)
            }
            Command::Unfold(steps) if self.open_editor().is_none() => self.unfold(*steps),
            Command::AtState(name) => self.move_to_named(name),
            Command::Point(index) => self.move_to(model.states().nth(*index)),
            Command::NextState(by) => self.move_to(Some(state_after(&model, self.subject.state, *by))),
            Command::InModel(name) => self.turn_to_named(workspace, name),
            Command::Edit => self.start_editing(workspace).err().unwrap_or_default(),
            Command::Model(_) | Command::Editor(_) | Command::Toggle(_) => match self.start_editing(workspace) {
                Ok(()) => return self.edit(command, workspace),
                Err(refusal) => refusal,
            },
            Command::SaveModel(path) if path.is_empty() => return Some(Prompt::ModelFile.into()),
            Command::SaveModel(path) => return Some(self.save_as(path, workspace).into()),
            Command::Previous => return Some(Outcome::go(Destination::Back)),
            Command::Proof(Action::Claim(_) | Action::Play | Action::Watch) | Command::Solve => {
                return Some(self.prove(workspace, command));
            }
            Command::Proof(_) | Command::Hint | Command::Undo | Command::Redo | Command::Restart => {
                Reply::refusal("That needs a proof. Type a formula, and then prove it, refute it or watch it solved.")
            }
            _ => return None,
        };
        self.unfold_again();
        Some(Outcome { is_help: self.asked.is_some() && reply.tone() != Tone::Refusal, ..reply.into() })
    }

    fn interpret(&self, line: &Line, _: &Workspace) -> Option<Command> {
        let row = self.open_editor().and_then(|editor| editor.interpret(line));
        row.or_else(|| (line.is_formula() || line.is_sequent() || line.is_unknown()).then(|| line.as_answer()))
    }

    fn refresh(&mut self, workspace: &mut Workspace) -> Option<Reply> {
        let reply = match self.subject.id.clone() {
            None => self.ask_again(),
            Some(id) => {
                let id = Some(id)
                    .filter(|id| workspace.library.model(id).is_some())
                    .or_else(|| Some(workspace.library.first_model()?.0))?;
                let state = self.subject.model.model.name(self.subject.state).to_owned();
                self.turn_to(workspace, id, Some(&state))?
            }
        };
        self.unfold_again();
        Some(reply)
    }
}
