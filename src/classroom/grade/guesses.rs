//! Where a student could not check an answer, only their last one counts, however many hand-ins they sent.

use indexmap::IndexSet;

use super::mark::Mark;
use super::sheet::Sheet;
use crate::render::ink::clipped;
use crate::syntax::plural;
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

/// The mark that counts for the exercise at this place, and its file, if the sheets have rival answers. A student who
/// forges a time only picks which one guess counts.
fn last(sheets: &[Sheet], at: usize) -> Option<(String, Mark)> {
    let mut rivals = Vec::from_iter(
        sheets.iter().filter_map(|sheet| Some((sheet.exercises[at].unchecked_at?, &sheet.file, &sheet.exercises[at]))),
    );
    let answers = |rivals: &[(u64, &String, &Mark)]| {
        IndexSet::<String>::from_iter(rivals.iter().filter_map(|(.., mark)| mark.answer.clone()))
    };
    let given = |mark: &Mark| mark.judged.as_ref().and_then(|judged| judged.given.answer().map(str::to_owned));
    if rivals.iter().all(|(.., mark)| given(mark) == given(rivals[0].2)) {
        return None;
    }
    let latest = rivals.iter().map(|&(time, ..)| time).max()?;
    rivals.retain(|&(time, ..)| time == latest || time == 0);
    let (_, file, first) = rivals[0];
    if rivals.iter().all(|(.., mark)| {
        given(mark) == given(first) || mark.status == Grade::Correct && first.status == Grade::Correct
    }) {
        return Some((file.clone(), first.clone()));
    }
    let answers = answers(&rivals);
    let mark = Mark {
        status: Grade::SetAside,
        for_teacher: Some("it has several answers, and the last cannot be told"),
        detail: Some(format!(
            "it has {}, and the last cannot be told",
            plural(answers.len().max(2), "different answer")
        )),
        answer: Some(clipped(&Vec::from_iter(answers).join("; or "), 600)),
        exercise: first.exercise.clone(),
        basis: first.basis.clone(),
        ..Mark::default()
    };
    Some((file.clone(), mark))
}
