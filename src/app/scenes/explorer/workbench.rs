//! The explorer's editor, with the history of the model that it changes.

use std::sync::Arc;

use crate::app::scenes::model_editor::ModelEditor;
use crate::logic::Model;

pub(super) struct Workbench {
    pub(super) editor: ModelEditor,
    /// False while the student is asking questions.
    pub(super) is_open: bool,
    earlier: Vec<Arc<Model>>,
    undone: Vec<Arc<Model>>,
}

impl Workbench {
    pub(super) fn new(editor: ModelEditor) -> Self {
        Self { editor, is_open: true, earlier: Vec::new(), undone: Vec::new() }
    }

    pub(super) fn remember(&mut self, model: Arc<Model>) {
        self.earlier.push(model);
        self.undone.clear();
    }

    pub(super) fn undo(&mut self, now: Arc<Model>) -> Option<Arc<Model>> {
        self.earlier.pop().inspect(|_| self.undone.push(now))
    }

    pub(super) fn redo(&mut self, now: Arc<Model>) -> Option<Arc<Model>> {
        self.undone.pop().inspect(|_| self.earlier.push(now))
    }
}
