//! What a worksheet and its answer key say.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::exercise::ExerciseFile;
use crate::logic::{Model, StateId};
use crate::render::export::page::{self, Document, labelled, strong, text};
use crate::render::export::{Medium, Printed};
use crate::syntax::{NamedModel, Notation, plural, printable};
use crate::tasks::Figure;
use crate::tasks::{Item, Points};

/// The longest sheet, in bytes.
pub(crate) const MAX_BYTES: usize = 64 << 20;

/// The most steps of a proof in an answer key, unless the teacher says otherwise.
pub(crate) const USUAL_MAX_STEPS: usize = 3_000;

pub(crate) struct Worksheets<'a> {
    /// Before any student's variant is made of it.
    pub(crate) file: &'a ExerciseFile,
    /// The name of the one exercise to print, if not all.
    pub(crate) only: Option<&'a str>,
    /// Each gets a sheet. With none, there is one sheet that is nobody's.
    pub(crate) students: &'a [String],
    /// For the answer key, the most steps of a proof that is printed. `None` for the sheet that is handed out.
    pub(crate) key: Option<usize>,
}

impl Worksheets<'_> {
    /// `None` if they are longer than [`MAX_BYTES`].
    pub(crate) fn print(&self, medium: Medium, notation: Notation) -> Option<Printed> {
        let mut page = medium.blank_page(notation);
        if self.students.is_empty() {
            self.sheet(&mut *page, self.file, None)?;
        }
        for (at, student) in self.students.iter().enumerate() {
            if at > 0 {
                page.new_sheet();
            }
            self.sheet(&mut *page, &self.file.for_student(student), Some(student))?;
        }
        Some(page.finish())
    }

    fn sheet(&self, page: &mut dyn Document, file: &ExerciseFile, student: Option<&str>) -> Option<()> {
        let items = Vec::from_iter(file.items().iter().filter(|item| self.only.is_none_or(|only| only == item.name)));
        // The file's name would not do as a title: `invalid12.txt` gives the answer away.
        let title = file.names().shown(file.title().unwrap_or(ExerciseFile::UNTITLED));
        page.title(&if self.key.is_some() { format!("{title} (solutions)") } else { title.into_owned() });
        file.byline().into_iter().for_each(|byline| page.paragraph(&[text(byline)]));
        match student {
            Some(student) => page.paragraph(&[text("Name: "), strong(printable(student))]),
            None if self.key.is_none() => page.blank("Name:"),
            None => {}
        }
        page.prose(file.heading.text.as_deref(), &file.names());
        let marked = Vec::from_iter(items.iter().filter(|item| !item.is_card));
        if marked.len() > 1 {
            let total = points(marked.iter().map(|item| item.points).sum());
            page.paragraph(&[text(format!("{}, {total} in all.", plural(marked.len(), "exercise")))]);
        }
        let mut undrawn = starts(&items);
        let models: FxHashMap<*const Model, &NamedModel> =
            file.models.iter().map(|named| (Arc::as_ptr(&named.model), named)).collect();
        for (item, number) in items.iter().zip(1..) {
            let model = item.task.model();
            let name = model
                .and_then(|model| models.get(&Arc::as_ptr(model)))
                .filter(|_| models.len() > 1)
                .map(|named| named.name.as_str());
            if let Some((model, start)) = model.and_then(|model| Some((model, undrawn.remove(&Arc::as_ptr(model))?))) {
                page.heading(&name.map_or_else(|| "Model".to_owned(), |name| format!("Model {name}")), "");
                page.model(model, start);
            }
            page.heading(&heading(item, number), &if item.is_card { String::new() } else { points(item.points) });
            print_task(page, item, name);
            self.key.inspect(|&max_steps| print_key(page, item, max_steps));
            if page.size() > MAX_BYTES {
                return None;
            }
        }
        page.prose(file.heading.after.as_deref(), &file.names());
        let shows_rules = |item: &Item| item.figures.iter().any(|figure| matches!(figure, Figure::Rules(_)));
        if items.iter().any(|item| item.task.needs_the_rules() || shows_rules(item)) {
            page.rules();
        }
        Some(())
    }
}

pub(super) fn print_task(page: &mut dyn Document, item: &Item, model: Option<&str>) {
    page.prose(item.text.as_deref(), &item.names());
    item.figures.iter().for_each(|figure| figure.print(page, MAX_BYTES));
    item.task.print(page, model);
}

fn print_key(page: &mut dyn Document, item: &Item, max_steps: usize) {
    let names = item.names();
    let remark = |label, words: &String| labelled(label, page::authored(&words.replace('\n', " "), &names));
    item.hints.iter().for_each(|hint| page.paragraph(&remark("Hint.", hint)));
    item.task.print_key(page, max_steps, MAX_BYTES / 2);
    item.after.iter().for_each(|after| page.paragraph(&remark("What it means.", after)));
}

/// Each model that is used, with the state for its start arrow if all its goals agree on one.
fn starts(items: &[&Item]) -> FxHashMap<*const Model, Option<StateId>> {
    let mut goals: FxHashMap<*const Model, FxHashSet<StateId>> = FxHashMap::default();
    for (item, model) in items.iter().filter_map(|item| Some((item, item.task.model()?))) {
        goals.entry(Arc::as_ptr(model)).or_default().extend(item.task.state());
    }
    let only = |states: FxHashSet<StateId>| states.iter().next().copied().filter(|_| states.len() == 1);
    goals.into_iter().map(|(model, states)| (model, only(states))).collect()
}

fn points(points: Points) -> String {
    format!("{points} point{}", if points == Points::ONE { "" } else { "s" })
}

/// The name is always there, since the tutor and the grade table go by it.
pub(super) fn heading(item: &Item, number: usize) -> String {
    let (name, title) = (&item.name, item.title.as_deref().map(|title| item.names().shown(title)));
    match (title, name.starts_with(|first: char| first.is_ascii_digit() || first == '(')) {
        (None, true) => format!("Exercise {name}"),
        (Some(title), true) => format!("Exercise {name}. {title}"),
        (None, false) => format!("{number}. {name}"),
        (Some(title), false) => format!("{number}. {title} ({name})"),
    }
}
