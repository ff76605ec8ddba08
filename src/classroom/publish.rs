//! The students' copy of an exercise file.

use crate::exercise::{Ask, ExerciseFile, Help, Question};
use crate::syntax::write_file;

/// It is written afresh, so no comment of the teacher's is in it. Its first line lets `-o` replace it in silence.
pub(crate) fn students_copy(file: &ExerciseFile) -> String {
    format!("# ctl-tutor publish made this copy for students.\n{}", write_file(&file.published()))
}

/// The questions whose answers can still be read in the students' copy, since the tutor needs them to help.
pub(crate) fn still_revealed(file: &ExerciseFile) -> impl Iterator<Item = &Question> {
    file.questions.iter().filter(|question| matches!(question.ask, Ask::Express(_)) && question.help != Help::None)
}
