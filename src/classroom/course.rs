//! The built-in course: a chapter is the file `exercises/course/NN-id.ctl`, with its cards among its exercises.

use include_dir::{Dir, File, include_dir};

use crate::exercise::ExerciseFile;
use crate::render::figure::ModelFigure;
use crate::render::page::Block;
use crate::tasks::{Form, Item};

static EXERCISES: Dir = include_dir!("$CARGO_MANIFEST_DIR/exercises/course");

#[derive(Clone, Debug)]
pub(crate) struct Chapter {
    /// The file's name without its number, so that it stays the same when chapters are added or moved.
    pub(crate) id: String,
    /// Counted from 1.
    pub(crate) number: usize,
    /// Its title is the chapter's.
    pub(crate) file: ExerciseFile,
}

impl Chapter {
    /// A user's file, as the only chapter that there is.
    pub(crate) fn of_file(file: ExerciseFile) -> Self {
        Self { id: String::new(), number: 1, file }
    }

    pub(crate) fn title(&self) -> &str {
        self.file.title().unwrap_or_default()
    }

    pub(crate) fn cards(&self) -> impl Iterator<Item = &Item> {
        self.file.items().iter().filter(|item| item.is_card)
    }
}

/// Cards to look up: what each teaches, with its model and its figures, and without its task.
pub(crate) fn lesson_blocks<'a>(cards: impl Iterator<Item = &'a Item>) -> Vec<Block> {
    let (mut blocks, mut last_model) = (Vec::new(), None);
    // The text of the others only says what to do.
    let teaches = |card: &&Item| card.task.goal().is_none() || !card.figures.is_empty() || !card.teaches.is_empty();
    for card in cards.filter(teaches) {
        blocks.push(Block::Heading(card.heading().to_owned()));
        blocks.extend(Block::read(card.text_and_question().0));
        let model = card.task.model().map(|model| ModelFigure(model.clone()));
        blocks.extend(model.clone().filter(|_| model != last_model).map(Block::Model));
        last_model = model;
        for figure in &card.figures {
            blocks.extend([Block::paragraph(figure.caption() + ":")].into_iter().chain(figure.blocks()));
        }
        if let Form::Question(question) = card.form() {
            blocks.extend(question.exhibit());
        }
        blocks.extend(card.after.iter().flat_map(|after| Block::read(after)));
    }
    blocks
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

    Chapter {
        number,
        id: stem.split_once('-').map_or(&*stem, |(_, id)| id).to_owned(),
        file: ExerciseFile::read(&stem, file.contents()).unwrap_or_else(|error| panic!("{error}")),
    }
}

#[cfg(test)]
mod tests;
