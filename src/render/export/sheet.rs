//! What a worksheet and its answer key say.

mod question;

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::html::Html;
use super::latex::Latex;
use super::math::{self, Piece};
use super::page::{self, Page, Span, text};
use crate::exercise::{Claim, Exercise, ExerciseFile, Item, NamedModel, Points, Task};
use crate::logic::{Model, StateId};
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
    pub(crate) exercises: &'a [Exercise],
    pub(crate) student: Option<&'a str>,
    /// For an answer key: the most steps of a proof that is printed.
    pub(crate) solutions: Option<usize>,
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
        let title = names.shown(self.file.title.as_deref().unwrap_or("CTL exercises")).into_owned();
        let title = if self.solutions.is_some() { format!("{title} (solutions)") } else { title };
        page.title(&title);
        self.file.byline().into_iter().for_each(|byline| page.paragraph(&[text(byline)]));
        match self.student {
            Some(student) => page.paragraph(&[text("Name: "), Span::Strong(printable(student))]),
            None if self.solutions.is_none() => page.blank("Name:"),
            None => {}
        }
        page.prose(self.file.text.as_deref(), &names);
        if self.exercises.len() > 1 {
            let total = points(self.exercises.iter().map(|exercise| exercise.points).sum());
            page.paragraph(&[text(format!("{}, {total} in all.", plural(self.exercises.len(), "exercise")))]);
        }
        // A model's start arrow is drawn only if all its goals agree on the state.
        let mut starts: FxHashMap<*const Model, Option<StateId>> = FxHashMap::default();
        for exercise in self.exercises {
            let start = starts.entry(Arc::as_ptr(&exercise.model)).or_insert(Some(exercise.state));
            *start = start.filter(|&state| state == exercise.state);
        }
        let models: FxHashMap<*const Model, &NamedModel> =
            self.file.models.iter().map(|named| (Arc::as_ptr(&named.model), named)).collect();
        for (exercise, number) in self.exercises.iter().zip(1..) {
            let key = Arc::as_ptr(&exercise.model);
            let name = models.get(&key).filter(|_| models.len() > 1).map(|named| named.name.as_str());
            if let Some(start) = starts.remove(&key) {
                page.heading(&name.map_or_else(|| "Model".to_owned(), |name| format!("Model {name}")), "");
                page.model(&exercise.model, start);
            }
            page.heading(&heading(exercise, number), &points(exercise.points));
            task(&mut page, exercise, name);
            if let Some(max_steps) = self.solutions {
                solution(&mut page, exercise, max_steps);
            }
            if page.size() > MAX_BYTES {
                return None;
            }
        }
        page.rules("The rules", &legend());
        Some(page.finish(&title))
    }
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

fn solution(page: &mut impl Page, exercise: &Exercise, max_steps: usize) {
    for hint in &exercise.hints {
        let mut spans = vec![Span::Strong("Hint.".into()), text(" ")];
        spans.extend(page::authored(&hint.replace('\n', " "), &Names::of_item(exercise)));
        page.paragraph(&spans);
    }
    let solved = exercise.solve(max_steps).ok();
    let verdict = solved.as_ref().map_or_else(|| exercise.verdict(), |(claim, _)| *claim);
    let mut spans = vec![Span::Strong("Solution.".into()), text(" ")];
    if exercise.task.claim() == Some(verdict.opposite()) {
        spans.push(text("The task cannot be done as it is set. "));
    }
    let Some((_, proof)) = solved else {
        let noun = if verdict == Claim::Holds { "proof" } else { "refutation" };
        spans.extend([
            text("The formula "),
            Span::Strong(verdict.word().into()),
            text(" at "),
            page::state(&exercise.model, exercise.state),
        ]);
        spans.push(text(format!(
            ". The {noun} found has over {}, and is too large to print.",
            plural(max_steps, "step")
        )));
        return page.paragraph(&spans);
    };
    spans.extend(page::statement(exercise, verdict, &proof));
    page.paragraph(&spans);
    if page.tree(&proof, MAX_BYTES / 2).is_none() {
        page.paragraph(&[text("It is too large to print.")]);
    }
}

fn legend() -> Vec<Span> {
    let symbols = |symbols| Span::Math(math::schematic(symbols));
    vec![
        text("The tag "),
        symbols("U"),
        text(" holds the states already visited for the outermost operator, and "),
        symbols("L(s)"),
        text(" the atoms true in "),
        symbols("s"),
        text(". The state "),
        symbols("s'"),
        text(" is one successor of "),
        symbols("s"),
        text(" that you choose, and "),
        symbols("si"),
        text(" stands for every successor. The rules are for normal forms, where "),
        Span::Math(vec![Piece::Symbol('¬')]),
        text(" stands only before atoms."),
    ]
}
