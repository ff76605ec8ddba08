//! Writes exercise files.

use std::sync::Arc;

use super::name::quoted;
use super::print::Notation;
use super::vocabulary::Vocabulary;
use crate::exercise::{Ask, Entry, ExerciseFile, Express, Help, Item, NamedModel, Operator, Points, RuleMenu, Steps};
use crate::logic::{Formula, Model, StateId};

/// The text of a `.ctl` file that reads back as `file`. Each model is followed by the exercises on it.
pub(crate) fn write_file(file: &ExerciseFile) -> String {
    let mut head: Vec<String> = text_settings(file.title.as_deref(), file.text.as_deref()).collect();
    head.extend(file.author.iter().map(|author| text_setting("author", author)));
    head.extend(file.due.iter().map(|due| text_setting("due", due)));
    head.extend(file.variants.then(|| "variants per-student".to_owned()));
    let mut blocks: Vec<String> = Some(head.join("\n")).filter(|head| !head.is_empty()).into_iter().collect();
    let mut written = 0;
    for item in file.items() {
        let index =
            item.model().and_then(|model| file.models.iter().position(|named| Arc::ptr_eq(&named.model, model)));
        let needed = index.map_or(0, |index| index + 1);
        blocks.extend(file.models.iter().take(needed).skip(written).map(model_block));
        written = written.max(needed);
        blocks.push(exercise_block(item, index.filter(|_| needed < written).map(|index| &file.models[index])));
    }
    blocks.extend(file.models.iter().skip(written).map(model_block));
    blocks.join("\n\n") + "\n"
}

fn text_setting(keyword: &str, text: &str) -> String {
    format!("{keyword} \"{}\"", text.replace('\\', "\\\\").replace('"', "\\\"").replace('\n', "\n\n    "))
}

fn text_settings<'a>(title: Option<&'a str>, text: Option<&'a str>) -> impl Iterator<Item = String> {
    [("title", title), ("text", text)].into_iter().filter_map(|(keyword, text)| Some(text_setting(keyword, text?)))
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

fn exercise_block(item: Item, model: Option<&NamedModel>) -> String {
    let mut lines: Vec<String> = model.map(|named| format!("model {}", quoted(&named.name))).into_iter().collect();
    match item {
        Item::Proof(proof) => lines.push(goal_line(item.word(), &proof.model, proof.state, &proof.formula)),
        Item::Question(question) => lines.extend(task_lines(&question.ask)),
    }
    lines.extend(text_settings(item.title(), item.text()));
    lines.extend(item.hints().iter().map(|hint| text_setting("hint", hint)));
    lines.extend(item.after().map(|after| text_setting("after", after)));
    match item.help() {
        Help::Full => {}
        Help::Rules => lines.push("help rules".into()),
        Help::None => lines.push("help none".into()),
    }
    if let Item::Proof(exercise) = item {
        lines.extend((exercise.entry == Entry::Write).then(|| "entry write".to_owned()));
        lines.extend((exercise.menu == RuleMenu::All).then(|| "menu all".to_owned()));
    }
    lines.extend((item.points() != Points::ONE).then(|| format!("points {}", item.points())));
    format!("exercise {} {{\n  {}\n}}", quoted(item.name()), lines.join("\n  "))
}

fn formula_in(model: &Model, formula: &Formula) -> String {
    Notation::Ascii.formula_over(formula, &Vocabulary::of_model(model))
}

fn goal_line(word: &str, model: &Model, state: StateId, formula: &Formula) -> String {
    format!("{word} {} |- {}", quoted(model.name(state)), formula_in(model, formula))
}

/// A question's task, and the settings that go with it.
fn task_lines(ask: &Ask) -> Vec<String> {
    let with_count = |task, word, count: Option<usize>| {
        std::iter::once(task).chain(count.map(|count| format!("{word} {count}"))).collect()
    };
    match ask {
        Ask::Mark(mark) => {
            let task = format!("mark {}", formula_in(&mark.model, &mark.formula));
            match mark.steps {
                Steps::None => vec![task],
                Steps::Subformulas => vec![task, "steps subformulas".into()],
                Steps::Rounds => vec![task, "steps rounds".into()],
            }
        }
        Ask::Express(Express { accepted, atoms, operators }) => {
            let meant = accepted.first().map_or("express ?".into(), |meant| format!("express {meant:#}"));
            let others = accepted.iter().skip(1).map(|other| format!("accept {other:#}"));
            let atoms = list_setting("atoms", atoms.iter().map(|atom| quoted(atom).into_owned()));
            let operators =
                operators.as_ref().map(|all| list_setting("operators", all.iter().map(Operator::to_string)));
            std::iter::once(meant).chain(others).chain([atoms]).chain(operators).collect()
        }
        Ask::Build(build) => with_count(format!("build {:#}", build.formula), "states", build.states),
        Ask::Compare(compare) => vec![format!("compare {:#} == {:#}", compare.first, compare.second)],
        Ask::Repair(repair) => {
            with_count(goal_line("repair", &repair.model, repair.state, &repair.formula), "changes", repair.changes)
        }
    }
}

fn list_setting(keyword: &str, names: impl Iterator<Item = String>) -> String {
    let list = names.collect::<Vec<_>>().join(", ");
    format!("{keyword} {}", if list.is_empty() { "{}" } else { &list })
}
