//! What a worksheet says.

mod key;
mod question;

use std::sync::Arc;

pub(crate) use key::Key;
use rustc_hash::{FxHashMap, FxHashSet};

use super::html::Html;
use super::latex::Latex;
use super::math::{self, Element};
use super::page::{self, Page, Span, text};
use crate::exercise::{Exercise, ExerciseFile, Item, NamedModel, Points, Task};
use crate::logic::{Model, StateId};
use crate::render::schema::At;
use crate::syntax::{Names, Notation, plural, printable};

/// The longest sheet, in bytes.
pub(crate) const MAX_BYTES: usize = 64 << 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Format {
    Latex,
    Html,
}

pub(crate) struct Sheet<'a> {
    pub(crate) file: &'a ExerciseFile,
    /// The exercises to print.
    pub(crate) items: &'a [Item<'a>],
    pub(crate) student: Option<&'a str>,
    /// `None` for the sheet that is handed out.
    pub(crate) key: Option<Key>,
}

impl Sheet<'_> {
    /// `None` if the sheet is longer than [`MAX_BYTES`].
    pub(crate) fn print(&self, format: Format, notation: Notation) -> Option<String> {
        match format {
            Format::Latex => self.write(Latex::document()),
            Format::Html => self.write(Html::for_print(notation)),
        }
    }

    fn write(&self, mut page: impl Page) -> Option<String> {
        // The file's name would not do as a title: `invalid12.txt` gives the answer away.
        let names = Names::of_file(self.file);
        let title = names.shown(self.file.title.as_deref().unwrap_or(ExerciseFile::UNTITLED)).into_owned();
        let title = if self.key.is_some() { format!("{title} (solutions)") } else { title };
        page.title(&title);
        self.file.byline().into_iter().for_each(|byline| page.paragraph(&[text(byline)]));
        match self.student {
            Some(student) => page.paragraph(&[text("Name: "), Span::Strong(printable(student))]),
            None if self.key.is_none() => page.blank("Name:"),
            None => {}
        }
        page.prose(self.file.text.as_deref(), &names);
        if self.items.len() > 1 {
            let total = points(self.items.iter().map(|item| item.points()).sum());
            page.paragraph(&[text(format!("{}, {total} in all.", plural(self.items.len(), "exercise")))]);
        }
        let mut undrawn = starts(self.items);
        let models: FxHashMap<*const Model, &NamedModel> =
            self.file.models.iter().map(|named| (Arc::as_ptr(&named.model), named)).collect();
        for (&item, number) in self.items.iter().zip(1..) {
            let named = item.model().and_then(|model| models.get(&Arc::as_ptr(model)));
            let name = named.filter(|_| models.len() > 1).map(|named| named.name.as_str());
            if let Some((model, start)) =
                item.model().and_then(|model| Some((model, undrawn.remove(&Arc::as_ptr(model))?)))
            {
                page.heading(&name.map_or_else(|| "Model".to_owned(), |name| format!("Model {name}")), "");
                page.model(model, start);
            }
            page.heading(&heading(item, number), &points(item.points()));
            task(&mut page, item, name);
            self.key.inspect(|key| key.write(&mut page, item, MAX_BYTES / 2));
            if page.size() > MAX_BYTES {
                return None;
            }
        }
        if self.items.iter().any(|item| item.as_proof().is_some()) {
            page.rules("The rules", &legend());
        }
        Some(page.finish(&title))
    }
}

/// Each model that is used, with the state for its start arrow if all its goals agree on one.
fn starts(items: &[Item]) -> FxHashMap<*const Model, Option<StateId>> {
    let mut goals: FxHashMap<*const Model, FxHashSet<StateId>> = FxHashMap::default();
    for (item, model) in items.iter().filter_map(|item| Some((item, item.model()?))) {
        goals.entry(Arc::as_ptr(model)).or_default().extend(item.state());
    }
    let only = |states: FxHashSet<StateId>| states.iter().next().copied().filter(|_| states.len() == 1);
    goals.into_iter().map(|(model, states)| (model, only(states))).collect()
}

fn points(points: Points) -> String {
    format!("{points} point{}", if points == Points::ONE { "" } else { "s" })
}

/// The name is always there, since the tutor and the grade table go by it.
pub(super) fn heading<'a>(item: impl Into<Item<'a>>, number: usize) -> String {
    let item = item.into();
    let (name, title) = (item.name(), item.title().map(|title| Names::of_item(item).shown(title)));
    match (title, name.starts_with(|first: char| first.is_ascii_digit() || first == '(')) {
        (None, true) => format!("Exercise {name}"),
        (Some(title), true) => format!("Exercise {name}. {title}"),
        (None, false) => format!("{number}. {name}"),
        (Some(title), false) => format!("{number}. {title} ({name})"),
    }
}

/// Nothing here may depend on the verdict.
pub(super) fn task<'a>(page: &mut impl Page, item: impl Into<Item<'a>>, model: Option<&str>) {
    let item = item.into();
    page.prose(item.text(), &Names::of_item(item));
    match item {
        Item::Proof(exercise) => goal(page, exercise, model),
        Item::Question(question) => question::task(page, question, model),
    }
}

fn goal(page: &mut impl Page, exercise: &Exercise, model: Option<&str>) {
    let (verb, before, after) = match exercise.task {
        Task::Prove => ("Prove", " that this formula holds at ", ":"),
        Task::Refute => ("Refute", " this formula at ", ", by proving its negation:"),
        Task::Decide => ("Decide", " whether this formula holds at ", ", and prove it or its negation:"),
    };
    let model = model.map_or_else(String::new, |model| format!(" in the model {model}"));
    page.paragraph(&[
        Span::Strong(verb.into()),
        text(before),
        page::state(&exercise.model, exercise.state),
        text(model + after),
    ]);
    page.line(&math::formula(&exercise.formula));
}

fn legend() -> Vec<Span> {
    let state = |at| Span::Math(math::schema_state(at));
    vec![
        text("The tag "),
        Span::Math(math::name("U")),
        text(" holds the states already visited for the outermost operator, and "),
        Span::Math(math::schema_labels()),
        text(" the atoms true in "),
        state(At::Here),
        text(". The state "),
        state(At::OneSuccessor),
        text(" is one successor of "),
        state(At::Here),
        text(" that you choose, and "),
        state(At::EachSuccessor),
        text(" stands for every successor. The rules are for normal forms, where "),
        Span::Math(vec![Element::Symbol('¬')]),
        text(" stands only before atoms."),
    ]
}
