//! Where a student could not check an answer, only their last one counts, however many hand-ins they sent.

use indexmap::IndexSet;

use super::mark::Mark;
use super::sheet::Sheet;
use crate::exercise::student_key;
use crate::render::ink::clipped;
use crate::tasks::Grade;

/// Gives all of one student's sheets the same mark wherever they have different answers of that kind.
pub(super) fn settle(sheets: &mut [Sheet]) {
    for at in 0..sheets.first().map_or(0, |sheet| sheet.exercises.len()) {
        let Some((file, mark)) = last(sheets, at) else { continue };
        for sheet in &mut *sheets {
            sheet.exercises[at] = Mark { merged_from: (file != sheet.file).then(|| file.clone()), ..mark.clone() };
            sheet.add_up();
        }
    }
}

/// An answer that the student could not check.
struct Guess<'a> {
    /// 0 if it is not known.
    time: u64,
    file: &'a str,
    mark: &'a Mark,
}

impl Guess<'_> {
    /// In another variant or version, the same text is another answer.
    fn identity(&self) -> (Option<&str>, String, usize) {
        let Mark { judged, basis, .. } = self.mark;
        (judged.as_ref().and_then(|judged| judged.given.answer()), student_key(&basis.student), basis.edition)
    }
}

/// The mark that counts for the exercise at this place, and its file, if the sheets have rival answers. A student who
/// forges a time only picks which one guess counts.
fn last(sheets: &[Sheet], at: usize) -> Option<(String, Mark)> {
    let marks = sheets.iter().map(|sheet| (&sheet.file, &sheet.exercises[at]));
    let mut rivals =
        Vec::from_iter(marks.filter_map(|(file, mark)| Some(Guess { time: mark.unchecked_at?, file, mark })));
    let are_one = |rivals: &[Guess]| rivals.iter().all(|guess| guess.identity() == rivals[0].identity());
    let latest = rivals.iter().map(|guess| guess.time).max().filter(|_| !are_one(&rivals))?;
    rivals.retain(|guess| guess.time == latest || guess.time == 0);
    let is_settled = are_one(&rivals) || rivals.iter().all(|guess| guess.mark.status == Grade::Correct);
    Some((rivals[0].file.to_owned(), if is_settled { rivals[0].mark.clone() } else { set_aside(&rivals) }))
}

fn set_aside(rivals: &[Guess]) -> Mark {
    const WHY: &str = "it has several answers, and the last cannot be told";
    let answers = IndexSet::<&str>::from_iter(rivals.iter().filter_map(|guess| guess.mark.answer.as_deref()));
    Mark {
        status: Grade::SetAside,
        for_teacher: Some(WHY),
        detail: Some(WHY.to_owned()),
        answer: Some(clipped(&Vec::from_iter(answers).join("; or "), 600)),
        exercise: rivals[0].mark.exercise.clone(),
        basis: rivals[0].mark.basis.clone(),
        ..Mark::default()
    }
}
