//! Changing the explored model, which makes it the student's own, and saving it as a file.

use std::sync::Arc;

use super::Explorer;
use crate::app::choice::{Choice, Control};
use crate::app::command::{Command, Effect};
use crate::app::scene::{Outcome, Subject};
use crate::app::scenes::itinerary::NO_MODEL_MAKING;
use crate::app::scenes::model_editor::{Edited, ModelEditor, loose_ends};
use crate::app::transfer::{self, typed_path};
use crate::app::view::View;
use crate::app::workspace::Workspace;
use crate::classroom::own::OwnModel;
use crate::exercise::ExerciseFile;
use crate::logic::{Model, ModelEdit, StateId};
use crate::render::ink::clipped;
use crate::render::page::{Block, Page};
use crate::syntax::{NamedModel, write_lab_file, write_rows};
use crate::tasks::{Goal, Reply};

/// The labels on offer where nothing suggests any.
const FIRST_ATOMS: [&str; 2] = ["p", "q"];

/// The explorer's editor, with the history of the model that it changes.
pub(super) struct Workbench {
    editor: ModelEditor,
    /// False while the student is asking questions.
    is_open: bool,
    earlier: Vec<Arc<Model>>,
    undone: Vec<Arc<Model>>,
}

impl Explorer {
    pub(super) fn open_editor(&self) -> Option<&ModelEditor> {
        self.workbench.as_ref().filter(|bench| bench.is_open).map(|bench| &bench.editor)
    }

    pub(super) fn start_editing(&mut self, workspace: &Workspace) -> Result<(), Reply> {
        if !workspace.library.allows_making_models() {
            return Err(Reply::refusal(NO_MODEL_MAKING));
        }
        let named = &mut self.subject.model;
        // In the editor the start state is the first.
        if named.start.index() > 0
            && let Some(reordered) = ModelEdit::MakeStart(named.start.index()).applied_to(&named.model)
        {
            *named = NamedModel::new(&named.name, Arc::new(reordered), StateId::default());
        }
        self.subject.state = StateId::default();
        self.ask_again();
        let asked = self.asked.iter().flat_map(|asked| asked.formula.atoms());
        let atoms: Vec<&str> = self.subject.model.model.atoms().chain(asked).collect();
        let bench = self.workbench.get_or_insert_with(|| Workbench {
            editor: ModelEditor::new([], false, StateId::default()),
            is_open: true,
            earlier: Vec::new(),
            undone: Vec::new(),
        });
        bench.editor.offer(if atoms.is_empty() { FIRST_ATOMS.to_vec() } else { atoms });
        bench.is_open = true;
        Ok(())
    }

    /// `None` leaves the command to the rest of the explorer.
    pub(super) fn edit(&mut self, command: &Command, workspace: &mut Workspace) -> Option<Outcome> {
        let model = self.subject.model.model.clone();
        let bench = self.workbench.as_mut().filter(|bench| bench.is_open)?;
        let name = &self.subject.model.name;
        let edited = match command {
            Command::Edit => {
                let typed = Some(workspace.notebook.typed_rows(name)).filter(|typed| !typed.trim().is_empty());
                return Some(Effect::Edit(typed.unwrap_or_else(|| ModelEditor::sheet(&model))).into());
            }
            Command::Editing(text) => {
                workspace.notebook.keep_typed_rows(name, text);
                return Some(Outcome::default());
            }
            Command::Edited(text) => {
                let edited = bench.editor.replace(&model, text);
                workspace.notebook.keep_typed_rows(name, if matches!(edited, Edited::Model(..)) { "" } else { text });
                Some(edited)
            }
            command => bench.editor.handle(command, &model),
        };
        let (changed, reply) = match (edited, command) {
            (Some(Edited::Other(outcome)), _) => return Some(*outcome),
            (Some(Edited::Model(edited, reply)), _) => {
                let has_own_atoms = edited.atoms().any(|atom| !FIRST_ATOMS.contains(&atom));
                if has_own_atoms && model.atoms().next().is_none() && self.asked.is_none() {
                    bench.editor.withdraw(&FIRST_ATOMS);
                }
                bench.earlier.push(model);
                bench.undone.clear();
                (Some(edited), reply)
            }
            (None, Command::Undo) => {
                (bench.earlier.pop().inspect(|_| bench.undone.push(model)), Reply::neutral("Undone."))
            }
            (None, Command::Redo) => {
                (bench.undone.pop().inspect(|_| bench.earlier.push(model)), Reply::neutral("Redone."))
            }
            (None, Command::Leave | Command::Previous) => {
                bench.is_open = false;
                return Some(self.ask_again().into());
            }
            // A question closes the editor, and is then answered.
            (None, Command::Answer(_) | Command::Explore(_) | Command::Proof(_)) => {
                bench.is_open = false;
                return None;
            }
            (None, _) => return None,
        };
        let Some(changed) = changed else { return Some(Reply::refusal("There is no such change to go to.").into()) };
        self.save_as_own_model(changed, workspace);
        let verdict = self.verdict_in_words().unwrap_or_default();
        Some(Outcome { is_help: self.asked.is_some(), ..reply.and(&verdict).into() })
    }

    /// The library's model stays as it is, and the student goes on with a copy that is saved with their work.
    fn save_as_own_model(&mut self, model: Arc<Model>, workspace: &mut Workspace) {
        let name = match (&self.own, &self.subject.id) {
            (None, Some(id)) => format!("my-{}", id.name),
            _ => self.subject.model.name.clone(),
        };
        let own = workspace.notebook.keep_own_model(OwnModel { name, rows: write_rows(&model) }, self.own.as_ref());
        let start = StateId::default();
        self.subject = Subject { id: None, model: NamedModel::new(&own.name, model, start), state: start };
        self.own = Some(own);
        self.ask_again();
    }

    fn verdict_in_words(&self) -> Option<String> {
        let formula = clipped(&self.asked.as_ref()?.formula.to_string(), 200);
        Some(format!("{formula} {} at {}.", self.verdict()?.word(), self.state_name()))
    }

    pub(super) fn editing_view<'a>(&self, editor: &ModelEditor) -> View<'a> {
        let model = &self.subject.model.model;
        let actions = vec![
            Choice::noted(
                "Save",
                "Write the model to an exercise file or a lab file.",
                Command::SaveModel(String::new()),
            ),
            Choice::noted("Done", "Go on to ask questions of the model.", Command::Leave).typed("back"),
        ];
        let mut view = editor.view(model, actions);
        if let Some((diagram, asked)) = view.model.as_mut().zip(self.asked.as_ref()).filter(|_| !editor.is_writing()) {
            diagram.marks.satisfying = Some(asked.satisfying.clone());
        }
        view.offers.extend([
            Control::Undo.shown("undo", Command::Undo),
            Control::Redo.unshown(Command::Redo),
            Control::Leave.shown("done", Command::Leave),
        ]);
        let how = "Change the labels and arrows of one state at a time. Your model is kept with your work.";
        let said = [
            self.verdict_in_words().unwrap_or_else(|| how.into()),
            loose_ends(model, Some(StateId::default())).join(" "),
        ];
        let blocks = said.into_iter().filter(|said| !said.is_empty()).map(Block::paragraph).collect();
        View { question: Some(Page::new(&self.subject.model.name, blocks)), ..view }
    }

    /// Writes the model, with the question that was asked last, as an exercise file or else as a lab file.
    pub(super) fn save_as(&self, typed: &str, workspace: &mut Workspace) -> Reply {
        let (path, Subject { model: named, state, .. }) = (typed_path(typed), &self.subject);
        let formula = self.asked.as_ref().map(|asked| &asked.formula);
        let ending = path.extension().map(|ending| ending.to_string_lossy().to_lowercase());
        let text = match (ending.as_deref(), formula) {
            (Some("ctl"), _) => {
                let asked = formula.map(|it| ("asked", Goal::new(None, named.model.clone(), *state, it.clone())));
                ExerciseFile::of_goals(named.clone(), asked).write()
            }
            (Some("txt" | "pl"), Some(formula)) => write_lab_file(&named.model, *state, formula),
            (Some("txt" | "pl"), None) => {
                return Reply::refusal("A lab file ends with a formula. Ask one of the model first, and then save.");
            }
            _ => return Reply::refusal("End the name in .ctl for an exercise file, or in .txt for a lab file."),
        };
        transfer::write(workspace, &path, &text, &format!("the model {}", named.name), |_| false)
            .unwrap_or_else(|refusal| refusal)
    }
}
