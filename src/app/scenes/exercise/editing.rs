//! `edit`: the text that the student's editor is given, and what becomes of it afterwards.

use super::{ExerciseScene, Tool};
use crate::app::command::Effect;
use crate::app::scene::Outcome;
use crate::app::workspace::Workspace;
use crate::classroom::work::EditorText;
use crate::syntax::{Notation, Source, model_rows};
use crate::tasks::{Goal, Item, Reply};

/// The faults stand under this line, at the end, so that they shift no line that they speak of.
const FAULTS: &str = "# The tutor found this when it last checked:";

/// Of a model in a sheet.
const MOST_ROWS: usize = 60;
const HOW: &str = "\
Write the conclusion first, and its premises indented under it. End each line with `by` and its rule,
or leave it open. Nothing is checked until you save and leave the editor. Like this:";
pub(super) const A_TEXT_PROOF: &str = "  x |-[] EF p  by EF2\n    y |-[x] EF p  by EF1\n      y |-[] p  by p";
const UNDECIDED: &str = "Start with the formula if it holds, or else with its negation, in normal form.";

/// The task and the model as comments, over the `proof` so far.
pub(super) fn proof_sheet(item: &Item, goal: &Goal, is_undecided: bool, proof: &str) -> String {
    let (rows, start) = (model_rows(&goal.model, MOST_ROWS), if is_undecided { UNDECIDED } else { "" });
    format!("{}\n{proof}", commented(&format!("{}\n\n{rows}\n{HOW}\n{A_TEXT_PROOF}\n{start}", item.task.line())))
}

fn commented(text: &str) -> String {
    Notation::Ascii.prose(text).lines().map(|line| format!("# {line}").trim_end().to_owned() + "\n").collect()
}

impl<T: Tool> ExerciseScene<T> {
    /// A text that has not been taken over comes before the work, until it is mended or emptied.
    pub(super) fn edit(&self, workspace: &mut Workspace) -> Outcome {
        let kept = Some(workspace.notebook.editor_text(&self.attempt.item).text).filter(|kept| !kept.trim().is_empty());
        self.tool.sheet(&self.attempt).map_or_else(Outcome::from, |sheet| Effect::Edit(kept.unwrap_or(sheet)).into())
    }

    fn is_the_sheet(&self, text: &str) -> bool {
        self.tool.sheet(&self.attempt).is_ok_and(|sheet| sheet.trim_end() == text.trim_end())
    }

    fn keep(&self, text: &str, is_checked: bool, workspace: &mut Workspace) {
        workspace
            .notebook
            .update(&self.attempt.item, |work| work.text = Some(EditorText { text: text.to_owned(), is_checked }));
    }

    pub(super) fn keep_typed(&self, text: &str, workspace: &mut Workspace) -> Outcome {
        let text = if self.is_the_sheet(text) { "" } else { text };
        if workspace.notebook.editor_text(&self.attempt.item).text != text {
            self.keep(text, false, workspace);
        }
        Outcome::default()
    }

    pub(super) fn check_edited(&mut self, text: &str, workspace: &mut Workspace) -> Reply {
        let (text, kept) = (Source::new("", text).text, workspace.notebook.editor_text(&self.attempt.item));
        let is_unchanged = if kept.text.is_empty() {
            self.is_the_sheet(&text)
        } else {
            kept.is_checked && kept.text.trim_end() == text.trim_end()
        };
        if is_unchanged {
            return Reply::neutral("The text has not changed, so nothing was checked.");
        }
        let written = without_faults(&text);
        let outcome = match written.lines().map(str::trim).all(|line| line.is_empty() || line.starts_with('#')) {
            true => Ok(Reply::neutral(format!("The text is empty, so your {} stays as it was.", Self::NAME))),
            false => self.tool.adopt_text(&written, &mut self.attempt),
        };
        let faulty = outcome
            .as_ref()
            .err()
            .map(|faults| format!("{}\n\n{FAULTS}\n{}", written.trim_end(), commented(&faults.text())));
        self.keep(&faulty.unwrap_or_default(), true, workspace);
        let way_on = "Your text is kept: `edit` opens it again, with these faults at its end. Empty it to drop it.";
        outcome.unwrap_or_else(|faults| faults.then(Reply::neutral(way_on)))
    }
}

/// Drops our own comments on the last check, and nothing that the student has written under them.
fn without_faults(text: &str) -> String {
    let Some((before, after)) = text.split_once(FAULTS) else { return text.to_owned() };
    let own = after.lines().skip(1).skip_while(|line| line.starts_with('#'));
    own.fold(before.to_owned(), |text, line| text + line + "\n")
}
