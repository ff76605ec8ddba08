//! Marks one hand-in. Points come only from proofs that the kernel rebuilds in the teacher's own file.

use rustc_hash::FxHashMap;
use serde::Serialize;

use crate::classroom::hand_in::{Entry, HandIn};
use crate::classroom::version::Versions;
use crate::exercise::{Claim, Exercise, ExerciseFile, Points};
use crate::kernel::Proof;
use crate::render::ink::clipped;
use crate::syntax::{Notation, plural, printable};
use crate::tutor::{Draft, Judged, Mistake, Tally, judge};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Status {
    Correct,
    Unfinished,
    Wrong,
    DifferentVersion,
    NotAttempted,
}

/// The result for one exercise. Its texts are safe to print.
#[derive(Debug, Serialize)]
pub(super) struct Mark {
    pub(super) exercise: String,
    pub(super) status: Status,
    pub(super) points: Points,
    pub(super) claim: Option<Claim>,
    pub(super) steps: usize,
    /// The first step that does not check, counted from 1.
    pub(super) wrong_step: Option<usize>,
    /// What is wrong with that step, or which goals are open.
    pub(super) detail: Option<String>,
    /// What the hand-in says of hints and mistakes. It cannot be checked, and earns or costs nothing.
    pub(super) tally: Tally,
}

/// The results for one hand-in.
#[derive(Debug, Serialize)]
pub(super) struct Sheet {
    pub(super) student: String,
    pub(super) file: String,
    pub(super) total: Points,
    /// One for each exercise in the teacher's file.
    pub(super) exercises: Vec<Mark>,
    /// Exercises with a proof that the teacher's file does not have.
    pub(super) unknown_exercises: Vec<String>,
}

impl Sheet {
    /// The error says that the hand-in is for another assignment.
    pub(super) fn of(file: &ExerciseFile, hand_in: &HandIn, path: &str, notation: Notation) -> Result<Self, String> {
        let (file, mut versions) = (file.for_student(&hand_in.student), Versions::default());
        let mut unclaimed: FxHashMap<&str, &Entry> =
            hand_in.exercises.iter().map(|answer| (answer.exercise.as_str(), answer)).collect();
        let (mut exercises, mut belongs) = (Vec::new(), false);
        for exercise in &file.exercises {
            let answer = unclaimed.remove(exercise.name());
            let mut mark = Mark::of(exercise, answer, notation);
            if let Some(answer) = answer {
                let fits = mark.status == Status::Correct || answer.version == versions.of(exercise);
                if !fits && mark.status != Status::NotAttempted {
                    mark.status = Status::DifferentVersion;
                }
                // Two assignments may use the same names for their exercises, so a name alone is not enough.
                belongs |= fits || hand_in.title == file.title;
            }
            exercises.push(mark);
        }
        if !belongs {
            let title = hand_in.title.as_ref().map(|title| format!(", \"{}\"", clipped(title, 60)));
            return Err(format!("a hand-in for another assignment{}", title.unwrap_or_default()));
        }
        let unknown_exercises = (hand_in.exercises.iter())
            .filter(|answer| unclaimed.contains_key(answer.exercise.as_str()) && answer.attempt().is_some())
            .map(|answer| clipped(&printable(&answer.exercise), 40))
            .collect();
        let (student, total) = (hand_in.student.clone(), total(&exercises));
        Ok(Self { student, file: path.to_owned(), total, exercises, unknown_exercises })
    }

    /// The results for the exercises whose names `counts` accepts.
    pub(super) fn keeping(mut self, counts: impl Fn(&str) -> bool) -> Self {
        self.exercises.retain(|mark| counts(&mark.exercise));
        Self { total: total(&self.exercises), ..self }
    }

    pub(super) fn count(&self, status: Status) -> usize {
        self.exercises.iter().filter(|mark| mark.status == status).count()
    }
}

fn total(marks: &[Mark]) -> Points {
    marks.iter().map(|mark| mark.points).sum()
}

impl Mark {
    fn of(exercise: &Exercise, answer: Option<&Entry>, notation: Notation) -> Self {
        let mut tally = answer.map(|answer| answer.tally.clone()).unwrap_or_default();
        tally.mistakes.retain(|id, count| *count > 0 && Mistake::with_id(id).is_some());
        let draft = answer.and_then(Entry::attempt);
        let (status, wrong_step, detail) = match draft.map(|draft| judge(exercise, draft)) {
            None => (Status::NotAttempted, None, None),
            Some(Judged { flaw: Some(flaw), .. }) => (Status::Wrong, Some(flaw.step), Some(flaw.why)),
            Some(Judged { proof, .. }) if proof.is_complete() => (Status::Correct, None, None),
            Some(Judged { proof, .. }) => (Status::Unfinished, None, open_goals(&proof)),
        };
        Self {
            exercise: exercise.name.clone(),
            status,
            points: if status == Status::Correct { exercise.points } else { Points::default() },
            claim: draft.map(|draft| draft.claim),
            steps: draft.map_or(0, Draft::step_count),
            wrong_step,
            detail: detail.map(|detail| clipped(&printable(&notation.prose(&detail)), 600)),
            tally,
        }
    }
}

fn open_goals(proof: &Proof) -> Option<String> {
    let first = Notation::Unicode.brief_sequent(proof.model(), &proof.lines()[proof.open_goals().next()?].sequent);
    Some(match proof.open_goals().count() {
        1 => format!("the open goal is {first}"),
        count => format!("the first of {} is {first}", plural(count, "open goal")),
    })
}
