//! The built-in course: `exercises/course/NN-id.ctl` with the lesson `assets/lessons/NN-id.md`.

use include_dir::{Dir, File, include_dir};

use crate::exercise::ExerciseFile;
use crate::logic::Formula;
use crate::prover::Prover;
use crate::render::map::Unfolding;
use crate::render::page::Block;
use crate::syntax::{Source, read_loose_rows};

static EXERCISES: Dir = include_dir!("$CARGO_MANIFEST_DIR/exercises/course");
static LESSONS: Dir = include_dir!("$CARGO_MANIFEST_DIR/assets/lessons");

/// The line in a lesson's file after which the chapter's recap stands.
const RECAP: &str = "\n# Recap\n";

#[derive(Clone, Debug)]
pub(crate) struct Chapter {
    /// The file's name without its number, so that it stays the same when chapters are added or moved.
    pub(crate) id: String,
    /// Counted from 1.
    pub(crate) number: usize,
    /// Its title is the chapter's.
    pub(crate) file: ExerciseFile,
    /// In the markup of [`Block::read`], as is the recap. A lesson may have figures too: see [`figure`].
    pub(crate) lesson: Option<&'static str>,
    pub(crate) recap: &'static str,
}

impl Chapter {
    /// A user's file, as the only chapter that there is.
    pub(crate) fn of_file(file: ExerciseFile) -> Self {
        Self { id: String::new(), number: 1, file, lesson: None, recap: "" }
    }

    pub(crate) fn title(&self) -> &str {
        self.file.title().unwrap_or_default()
    }

    pub(crate) fn lesson_blocks(&self) -> Vec<Block> {
        let blocks = Block::read(self.lesson.unwrap_or_default()).into_iter();
        let drawn = |block: &Block| {
            if let Block::Paragraph(line) = block { line.strip_prefix("@tree ").map(figure) } else { None }
        };
        blocks.map(|block| drawn(&block).unwrap_or(block)).collect()
    }
}

/// `@tree STEPS FORMULA: ROWS` unfolds a model from its first state, and marks the states where the formula holds.
fn figure(line: &str) -> Block {
    let read = || {
        let (steps, rest) = line.split_once(' ')?;
        let (formula, rows) = rest.split_once(':')?;
        let (model, _) = read_loose_rows(&Source::new("", rows)).ok()?;
        let marked = Prover::new(model.clone()).states_where(&formula.parse::<Formula>().ok()?.normal());
        Some(Unfolding::new(model.clone(), model.states().next()?, steps.parse().ok()?, marked).whole())
    };
    Block::Map(read().unwrap_or_else(|| panic!("a lesson's figure cannot be read: {line}")))
}

/// The chapters, in the order of their numbers.
pub(crate) fn chapters() -> Vec<Chapter> {
    let mut files: Vec<&File> =
        EXERCISES.files().filter(|file| file.path().extension().is_some_and(|extension| extension == "ctl")).collect();
    files.sort_by_key(|file| file.path());
    files.into_iter().zip(1..).map(|(file, number)| chapter(file, number)).collect()
}

/// The files are part of the program, so a fault in one is a bug, which any test of the course meets.
fn chapter(file: &File, number: usize) -> Chapter {
    let stem = file.path().file_stem().unwrap_or_default().to_string_lossy();
    let lesson = LESSONS.get_file(file.path().with_extension("md")).and_then(File::contents_utf8);
    // The first line repeats the title, for those who read the file.
    let (_, text) = lesson.and_then(|text| text.split_once('\n')).unwrap_or_else(|| panic!("{stem} has no lesson"));
    let (lesson, recap) = text.split_once(RECAP).unwrap_or((text, ""));
    Chapter {
        number,
        id: stem.split_once('-').map_or(&*stem, |(_, id)| id).to_owned(),
        file: ExerciseFile::read(&stem, file.contents()).unwrap_or_else(|error| panic!("{error}")),
        lesson: Some(lesson),
        recap,
    }
}

#[cfg(test)]
mod tests;
