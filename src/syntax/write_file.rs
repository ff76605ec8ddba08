//! Writes exercise files.

use super::name::quoted;
use super::print::Notation;
use super::vocabulary::Vocabulary;
use crate::exercise::{Entry, Exercise, ExerciseFile, Help, NamedModel, Points, RuleMenu};
use crate::logic::Model;

/// The text of a `.ctl` file that reads back as `file`. Each model is followed by the exercises on it.
pub(crate) fn write_file(file: &ExerciseFile) -> String {
    let mut head: Vec<String> = text_settings(&file.title, &file.text).collect();
    head.extend(file.variants.then(|| "variants per-student".to_owned()));
    let mut blocks: Vec<String> = Some(head.join("\n")).filter(|head| !head.is_empty()).into_iter().collect();
    let mut written = 0;
    for exercise in &file.exercises {
        let index =
            file.models.iter().position(|named| std::sync::Arc::ptr_eq(&named.model, &exercise.model)).unwrap_or(0);
        blocks.extend(file.models.iter().take(index + 1).skip(written).map(model_block));
        written = written.max(index + 1);
        let named = file.models.get(index).filter(|_| index + 1 < written);
        blocks.push(exercise_block(exercise, named));
    }
    blocks.extend(file.models.iter().skip(written).map(model_block));
    blocks.join("\n\n") + "\n"
}

fn text_setting(keyword: &str, text: &str) -> String {
    format!("{keyword} \"{}\"", text.replace('\\', "\\\\").replace('"', "\\\"").replace('\n', "\n\n    "))
}

fn text_settings<'a>(title: &'a Option<String>, text: &'a Option<String>) -> impl Iterator<Item = String> {
    [("title", title), ("text", text)]
        .into_iter()
        .filter_map(|(keyword, text)| Some(text_setting(keyword, text.as_ref()?)))
}

fn model_block(named: &NamedModel) -> String {
    format!("model {} {{\n{}}}", quoted(&named.name), model_rows(&named.model, usize::MAX))
}

/// The model's first rows, at most `most`, each indented and on a line of its own.
pub(crate) fn model_rows(model: &Model, most: usize) -> String {
    let head = |state| {
        format!("{} {{{}}}", quoted(model.name(state)), model.labels(state).map(quoted).collect::<Vec<_>>().join(", "))
    };
    let width = model.states().take(most).map(|state| head(state).chars().count()).max().unwrap_or(0).min(100);
    let row = |state| {
        let successors: Vec<_> = model.successors(state).iter().map(|&to| quoted(model.name(to))).collect();
        if successors.is_empty() {
            format!("  {}\n", head(state))
        } else {
            format!("  {:width$} -> {}\n", head(state), successors.join(", "))
        }
    };
    model.states().take(most).map(row).collect()
}

fn exercise_block(exercise: &Exercise, model: Option<&NamedModel>) -> String {
    let mut lines: Vec<String> = model.map(|named| format!("model {}", quoted(&named.name))).into_iter().collect();
    lines.push(format!(
        "{} {} |- {}",
        exercise.task.word(),
        quoted(exercise.model.name(exercise.state)),
        Notation::Ascii.formula_over(&exercise.formula, &Vocabulary::of_model(&exercise.model))
    ));
    lines.extend(text_settings(&exercise.title, &exercise.text));
    lines.extend(exercise.hints.iter().map(|hint| text_setting("hint", hint)));
    lines.extend(exercise.after.iter().map(|after| text_setting("after", after)));
    match exercise.help {
        Help::Full => {}
        Help::Rules => lines.push("help rules".into()),
        Help::None => lines.push("help none".into()),
    }
    lines.extend((exercise.entry == Entry::Write).then(|| "entry write".to_owned()));
    lines.extend((exercise.menu == RuleMenu::All).then(|| "menu all".to_owned()));
    lines.extend((exercise.points != Points::ONE).then(|| format!("points {}", exercise.points)));
    format!("exercise {} {{\n  {}\n}}", quoted(&exercise.name), lines.join("\n  "))
}
