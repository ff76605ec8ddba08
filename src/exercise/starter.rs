//! A starting point for each task, to add to the text of a file that is being written.

use super::file::ExerciseFile;
use crate::syntax::quoted;
use crate::tasks::KINDS;

/// For a file that has no model to ask about.
const MODEL: &str = "model lamp {\n  off {}    -> off, on\n  on  {lit} -> off\n}";

/// Each task's word, with what it asks a student for.
pub(crate) fn starters() -> impl Iterator<Item = (&'static str, &'static str)> {
    all().map(|(word, asks, _)| (word, asks))
}

fn all() -> impl Iterator<Item = (&'static str, &'static str, &'static str)> {
    KINDS
        .iter()
        .flat_map(|kind| kind.syntax.words.iter().zip(kind.starters).map(|(&word, &(asks, lines))| (word, asks, lines)))
}

/// What to put at the end of `file` for one more exercise with this task. It is about the last model.
pub(crate) fn starter(file: &ExerciseFile, task: &str) -> Option<String> {
    let (word, _, lines) = all().find(|(word, ..)| *word == task)?;
    let names = file.models.last().and_then(|named| {
        let (model, start) = (&named.model, named.start);
        // One that is true at the start makes a dull question.
        let atom = model.atoms().min_by_key(|atom| model.is_labelled(start, atom))?;
        Some([quoted(model.name(start)), quoted(atom)])
    });
    let is_free = |name: &String| file.models.iter().all(|named| named.name != *name);
    let name = ["lamp".to_owned()].into_iter().chain((2..).map(|number| format!("lamp-{number}"))).find(is_free)?;
    let model = (names.is_none() && lines.contains("ATOM")).then(|| MODEL.replace("lamp", &name) + "\n\n");
    let [state, atom] = names.unwrap_or(["off".into(), "lit".into()]);
    let lines = Vec::from_iter(lines.split("STATE").map(|part| part.replace("ATOM", &atom))).join(&state);
    let name = (1..).map(|number| format!("{word}-{number}")).find(|name| file.item(name).is_none())?;
    Some(format!("{}exercise {name} {{\n  {}\n}}\n", model.unwrap_or_default(), lines.replace('\n', "\n  ")))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::exercise::{read_file, review};
    use crate::syntax::Source;

    #[test]
    fn every_task_has_one_that_lint_finds_nothing_in() {
        assert_eq!(starters().count(), KINDS.iter().map(|kind| kind.syntax.words.len()).sum::<usize>());
        let (mut text, mut file) = (String::new(), ExerciseFile::default());
        for (word, _) in starters().chain(starters()) {
            text += &starter(&file, word).unwrap();
            let source = Source::new("", &text);
            let reading = read_file(&source).unwrap();
            file = reading.file;
            let last = file.items().last().unwrap();
            assert_eq!((last.task.word(), reading.warnings, review(&file, &[last], &source).1), (word, vec![], vec![]));
        }
    }
}
