//! One variant of an exercise file for each student.

use super::ExerciseFile;

impl ExerciseFile {
    /// The file as this student sees it: the same, unless it asks for variants.
    pub(crate) fn for_student(&self, _student: &str) -> ExerciseFile {
        self.clone()
    }
}
