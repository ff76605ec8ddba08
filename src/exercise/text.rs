//! A file of exercises from its text, and back.

use std::sync::Arc;

use super::figures;
use super::file::ExerciseFile;
use crate::syntax::{
    Contents, Diagnostic, Heading, Keyword, Keywords, NamedModel, ReadError, Source, Takes, Written, model_block,
    quoted, read_contents, text_setting,
};
use crate::tasks::{Help, Item, KINDS, Points};

/// The settings that every exercise has.
const COMMON: &[Keyword] = &[
    Keyword("title", Takes::Title),
    Keyword("text", Takes::Text),
    Keyword("hint", Takes::Texts),
    Keyword("after", Takes::Text),
    Keyword("help", Takes::OneOf(&Help::WORDS)),
    Keyword(
        "points",
        Takes::Number("a number such as 2 or 0.5, below a million and with at most two decimals", |typed| {
            Points::parse(typed).is_some()
        }),
    ),
];

/// Those that are chiefly for cards. [`figures`] gives them their meaning.
const TEACHING: &[Keyword] = &[
    Keyword("rules", Takes::Names("EF1, EF2")),
    Keyword("tree", Takes::State),
    Keyword("depth", Takes::Count(1)),
    Keyword("marking", Takes::Formulas),
    Keyword("example", Takes::Proof),
    Keyword("holds", Takes::Sequents),
    Keyword("fails", Takes::Sequents),
    Keyword("teaches", Takes::Names("tag-not-grown, wrong-dual")),
];

/// A file that has no errors.
pub(crate) struct Reading {
    pub(crate) file: ExerciseFile,
    pub(crate) warnings: Vec<Diagnostic>,
}

/// The file and its warnings, or else its errors.
pub(crate) fn read_file(source: &Source) -> Result<Reading, Vec<Diagnostic>> {
    let keywords = Keywords { tasks: KINDS.iter().map(|kind| kind.syntax).collect(), common: COMMON, rarer: TEACHING };
    let doubt = |item: &Item| item.task.warnings(&item.span, &source.text);
    let Contents { heading, models, exercises, warnings } = read_contents(source, &keywords, read_item, doubt)?;
    Ok(Reading { file: ExerciseFile::new(heading, models, exercises), warnings })
}

fn read_item(written: &mut Written) -> Result<Item, Diagnostic> {
    let kind = KINDS.iter().find(|kind| kind.syntax.words.contains(&written.word()));
    let task = (kind.ok_or_else(|| written.error("there is no such task"))?.read)(written)?;
    task.model().inspect(|model| written.spend(model, &task.formulas()));
    let points = written.place("points");
    let item = Item {
        title: written.text("title"),
        text: written.text("text"),
        after: written.text("after"),
        hints: written.texts("hint").collect(),
        help: written.text("help").and_then(|word| Help::named(&word)).unwrap_or_default(),
        points: written.text("points").and_then(|typed| Points::parse(&typed)).unwrap_or(Points::ONE),
        span: written.span(),
        is_card: written.is_card(),
        ..Item::new(written.name(), task)
    };
    if let Some(at) = points.filter(|_| item.is_card) {
        return Err(
            Diagnostic::error(at, "a card earns no points").hint("write `exercise` for `card`, if it is to count")
        );
    }
    let item = figures::read(written, item)?;
    Ok(if item.task.is_published() { Item { help: Help::NONE, ..item } } else { item })
}

impl ExerciseFile {
    /// Reads an exercise file or a lab file from its bytes. Messages call it `name`.
    ///
    /// # Errors
    /// The file's errors, each with its place.
    pub fn read(name: &str, bytes: impl Into<Vec<u8>>) -> Result<Self, ReadError> {
        let source = Source::decode(name, bytes.into())?;
        read_file(&source).map(|reading| reading.file).map_err(|errors| ReadError::new(&source, &errors))
    }

    /// The text of a `.ctl` file that reads back as this one. Each model is followed by the exercises on it.
    pub(crate) fn write(&self) -> String {
        let Heading { title, text, after, author, due, variants } = &self.heading;
        let head =
            text_settings([("title", title), ("text", text), ("after", after), ("author", author), ("due", due)]);
        let head: Vec<String> = head.chain(variants.map(|variants| format!("variants {}", variants.word()))).collect();
        let mut blocks: Vec<String> = Some(head.join("\n")).filter(|head| !head.is_empty()).into_iter().collect();
        let mut written = 0;
        for item in self.items() {
            let index = item
                .task
                .model()
                .and_then(|model| self.models.iter().position(|named| Arc::ptr_eq(&named.model, model)));
            let needed = index.map_or(0, |index| index + 1);
            blocks.extend(self.models.iter().take(needed).skip(written).map(model_block));
            written = written.max(needed);
            blocks.push(exercise_block(
                item,
                index.filter(|_| needed < written || item.task.formulas().is_empty()).map(|index| &self.models[index]),
            ));
        }
        blocks.extend(self.models.iter().skip(written).map(model_block));
        blocks.join("\n\n") + "\n"
    }

    /// It is written afresh, so no comment of the teacher's is in it.
    pub(crate) fn students_copy(&self) -> String {
        format!("{STUDENTS_COPY}\n{}", self.published().write())
    }
}

const STUDENTS_COPY: &str = "# ctl-tutor publish made this copy for students.";

pub(crate) fn is_students_copy(source: &Source) -> bool {
    source.text.starts_with(STUDENTS_COPY)
}

fn text_settings<const N: usize>(settings: [(&str, &Option<String>); N]) -> impl Iterator<Item = String> {
    settings.into_iter().filter_map(|(keyword, text)| Some(text_setting(keyword, text.as_ref()?)))
}

fn exercise_block(item: &Item, model: Option<&NamedModel>) -> String {
    let mut lines: Vec<String> = model.map(|named| format!("model {}", quoted(&named.name))).into_iter().collect();
    let [task, manner] = item.task.write();
    lines.extend(task.into_iter().chain(text_settings([("title", &item.title), ("text", &item.text)])));
    lines.extend(
        item.hints.iter().map(|hint| text_setting("hint", hint)).chain(text_settings([("after", &item.after)])),
    );
    lines
        .extend((item.help != Help::default()).then(|| format!("help {}", item.help.word())).into_iter().chain(manner));
    lines.extend((item.points != Points::ONE).then(|| format!("points {}", item.points)));
    lines.extend(figures::write(item));
    format!(
        "{} {} {{\n  {}\n}}",
        if item.is_card { "card" } else { "exercise" },
        quoted(&item.name),
        lines.join("\n  ")
    )
}

#[cfg(test)]
mod tests;
