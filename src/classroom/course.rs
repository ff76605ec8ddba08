//! The built-in course: `exercises/course/NN-id.ctl` with the lesson `assets/lessons/NN-id.md`.

use include_dir::{Dir, File, include_dir};

use crate::exercise::ExerciseFile;

static EXERCISES: Dir = include_dir!("$CARGO_MANIFEST_DIR/exercises/course");
static LESSONS: Dir = include_dir!("$CARGO_MANIFEST_DIR/assets/lessons");

#[derive(Clone, Debug)]
pub(crate) struct Chapter {
    /// The file's name without its number, so that it stays the same when chapters are added or moved.
    pub(crate) id: String,
    /// Its title is the chapter's.
    pub(crate) file: ExerciseFile,
    /// One `# Title` line, then paragraphs, `- ` items and verbatim blocks indented by four spaces.
    pub(crate) lesson: &'static str,
}

/// The chapters, in the order of their numbers.
pub(crate) fn chapters() -> Vec<Chapter> {
    let mut files: Vec<&File> =
        EXERCISES.files().filter(|file| file.path().extension().is_some_and(|extension| extension == "ctl")).collect();
    files.sort_by_key(|file| file.path());
    files.into_iter().map(chapter).collect()
}

/// The files are part of the program, so a fault in one is a bug, which any test of the course meets.
fn chapter(file: &File) -> Chapter {
    let stem = file.path().file_stem().unwrap_or_default().to_string_lossy();
    let lesson = LESSONS.get_file(file.path().with_extension("md")).and_then(File::contents_utf8);
    Chapter {
        id: stem.split_once('-').map_or(&*stem, |(_, id)| id).to_owned(),
        file: ExerciseFile::read(&stem, file.contents()).unwrap_or_else(|error| panic!("{error}")),
        lesson: lesson.unwrap_or_else(|| panic!("the chapter {stem} has no lesson")),
    }
}

#[cfg(test)]
mod tests;
