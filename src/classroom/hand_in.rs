//! A student's work on one file as one JSON document: for the teacher, or for another machine.

use std::path::Path;

use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};

use super::notebook::Notebook;
use super::store::Store;
use super::version::Versions;
use crate::exercise::{Exercise, ExerciseFile, student_key, student_name};
use crate::host::disk;
use crate::syntax::{Diagnostic, Source, json, listed, plural, printable};
use crate::tutor::{Draft, Tally};

const KIND: &str = "hand-in";
/// A hand-in takes many times its size in memory while it is read.
pub(super) const MAX_HAND_IN_BYTES: usize = 64 << 20;
/// The most characters in a student's name.
const LONGEST_NAME: usize = 200;

/// Nothing in one that was read is known to be true.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
pub(crate) struct HandIn {
    /// Never empty, and safe to print.
    pub(crate) student: String,
    /// The title of the exercise file.
    pub(super) title: Option<String>,
    pub(super) exercises: Vec<Answer>,
}

/// The work on one exercise.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Answer {
    pub(super) exercise: String,
    /// The digest of the model and the goal that the student had.
    pub(super) version: String,
    pub(super) proof: Option<Draft>,
    pub(super) tally: Tally,
}

impl Answer {
    /// The proof, if it has a step.
    pub(super) fn attempt(&self) -> Option<&Draft> {
        self.proof.as_ref().filter(|draft| draft.step_count() > 0)
    }
}

/// What tells a hand-in from the other JSON that students send.
#[derive(Deserialize)]
struct Heading {
    kind: Option<String>,
    steps: Option<serde::de::IgnoredAny>,
}

impl HandIn {
    /// Why a hand-in under this name could not be graded, if so.
    pub(crate) fn check_name(student: &str) -> Result<(), String> {
        match student_name(student).chars().count() {
            0 => Err("the student's name is empty".into()),
            1..=LONGEST_NAME => Ok(()),
            _ => Err(format!("the student's name is longer than the limit of {LONGEST_NAME} characters")),
        }
    }

    /// Whether this is the same student's, and has a finished proof that `newer` has not.
    pub(crate) fn has_more_than(&self, newer: &HandIn) -> bool {
        let is_finished = |answer: &&Answer| answer.attempt().is_some_and(Draft::looks_complete);
        let is_kept = |old: &Answer| {
            newer.exercises.iter().filter(is_finished).any(|new| {
                (&new.exercise, &new.version) == (&old.exercise, &old.version)
                    || new.exercise == old.exercise && self.title == newer.title
            })
        };
        student_key(&self.student) == student_key(&newer.student)
            && !self.exercises.iter().filter(is_finished).all(is_kept)
    }

    /// The hand-in in a file, or why there is none.
    pub(crate) fn in_file(path: &Path) -> Result<Self, String> {
        // Here `-` is a file's name, and never standard input.
        let source = disk::read_source(&Path::new(".").join(path)).map_err(|error| error.to_string())?;
        Self::read(&source).map_err(|error| error.headline(&source))
    }

    /// Why a document of this many bytes is not read, if so.
    pub(crate) fn check_size(bytes: usize) -> Result<(), String> {
        match bytes {
            0 => Err("the file is empty".into()),
            1..=MAX_HAND_IN_BYTES => Ok(()),
            _ => Err(format!("the file is larger than the limit of {} MiB for a hand-in", MAX_HAND_IN_BYTES >> 20)),
        }
    }

    /// The saved work on `file`, which is already the student's variant.
    pub(crate) fn collect(student: &str, file: &ExerciseFile, notebook: &mut Notebook, store: &mut Store) -> Self {
        let mut versions = Versions::default();
        let answer = |exercise: &Exercise| {
            let work = notebook.load(store, exercise);
            let proof = work.furthest().map(|draft| draft.checked(exercise));
            Answer { exercise: exercise.name.clone(), version: versions.of(exercise), proof, tally: work.tally }
        };
        let exercises = file.exercises.iter().map(answer).collect();
        Self { student: student_name(student), title: file.title.clone(), exercises }
    }

    /// Drops the other exercises, and says how many of them had a step.
    pub(crate) fn keep_only(&mut self, exercise: &Exercise) -> usize {
        let dropped = self.exercises.extract_if(.., |answer| answer.exercise != exercise.name);
        dropped.filter(|answer| answer.attempt().is_some()).count()
    }

    /// The proof for an exercise, if it has a step.
    pub(crate) fn proof_of(&self, exercise: &Exercise) -> Option<&Draft> {
        self.exercises.iter().find(|answer| answer.exercise == exercise.name)?.attempt()
    }

    /// The document, with a line for each exercise.
    pub(crate) fn write(&self) -> String {
        fn written(value: &impl Serialize) -> String {
            // Strings, numbers and lists always serialise.
            serde_json::to_string(value).unwrap_or_default()
        }
        let (format, student, title) = (json::FORMAT, written(&self.student), written(&self.title));
        let answers = self.exercises.iter().map(written).collect::<Vec<_>>().join(",\n");
        format!(
            "{{\"format\":{format},\"kind\":\"{KIND}\",\"student\":{student},\"title\":{title},\"exercises\":[\n{answers}\n]}}\n"
        )
    }

    pub(crate) fn read(source: &Source) -> Result<Self, Diagnostic> {
        Self::check_size(source.text.len()).map_err(Diagnostic::file_error)?;
        if let Some(kind) = Self::foreign_kind(source) {
            return Err(Diagnostic::file_error(format!("this is {kind}, not a hand-in"))
                .hint("a hand-in is made by `ctl-tutor hand-in FILE --student NAME`"));
        }
        let hand_in: Self = json::read(source)?;
        Self::check_name(&hand_in.student).map_err(Diagnostic::file_error)?;
        let mut seen = FxHashSet::default();
        if let Some(again) = hand_in.exercises.iter().find(|answer| !seen.insert(&answer.exercise)) {
            return Err(Diagnostic::file_error(format!("it has exercise `{:.40}` twice", again.exercise)));
        }
        Ok(Self { student: student_name(&hand_in.student), ..hand_in })
    }

    /// Whether a text calls itself a hand-in.
    pub(crate) fn is_meant(source: &Source) -> bool {
        matches!(serde_json::from_str(&source.text), Ok(json::Object(Heading { kind: Some(kind), .. })) if kind == KIND)
    }

    /// What a text is, if it is plainly something else than a hand-in, even a damaged one.
    pub(super) fn foreign_kind(source: &Source) -> Option<&'static str> {
        let text = source.text.trim_start();
        match serde_json::from_str(text) {
            Ok(json::Object(Heading { kind: Some(kind), .. })) if kind == KIND => None,
            Ok(json::Object(Heading { steps: Some(_), .. })) => Some("a single JSON proof"),
            Ok(_) => Some("some other JSON document"),
            Err(_) if text.starts_with('{') || text.contains("\"kind\":\"hand-in\"") => None,
            Err(_) if text.contains("|-") || text.contains('⊢') => Some("an exercise file or a text proof"),
            Err(_) => Some("some other text"),
        }
    }

    /// Whether no exercise has a step.
    pub(crate) fn is_blank(&self) -> bool {
        self.exercises.iter().all(|answer| answer.attempt().is_none())
    }

    /// One sentence on how far the work has come.
    pub(crate) fn summary(&self) -> String {
        let attempts = || self.exercises.iter().filter_map(Answer::attempt);
        let (attempted, finished) = (attempts().count(), attempts().filter(|draft| draft.looks_complete()).count());
        format!(
            "The hand-in of {} has {}: {finished} finished, {} started, {} not attempted.",
            self.student,
            plural(self.exercises.len(), "exercise"),
            attempted - finished,
            self.exercises.len() - attempted
        )
    }

    /// Adds the work to what is saved for `file`, and says what was loaded and what did not fit.
    pub(crate) fn load_into(&self, file: &ExerciseFile, notebook: &mut Notebook, store: &mut Store) -> String {
        let (mut loaded, mut finished, mut misfits) = (0, 0, Vec::new());
        for answer in self.exercises.iter().filter(|answer| answer.proof.is_some() || answer.tally != Tally::default())
        {
            let name = format!("{:.40}", answer.exercise);
            let Some(exercise) = file.exercise(&answer.exercise) else {
                misfits.push(format!("{name} (not in this file)"));
                continue;
            };
            let start = answer.proof.as_ref().and_then(|draft| draft.states.first());
            if start.is_some_and(|start| start != exercise.model.name(exercise.state)) {
                misfits.push(format!("{name} (made for another {})", if file.variants { "variant" } else { "goal" }));
                continue;
            }
            notebook.import(store, exercise, answer.proof.as_ref(), &answer.tally);
            if let Some(draft) = answer.attempt() {
                let kept = draft.restore(exercise);
                loaded += usize::from(kept.step_count() > 0);
                finished += usize::from(kept.is_complete());
                if kept.step_count() < draft.step_count() {
                    let had = plural(draft.step_count(), "step");
                    misfits.push(format!("{name} (kept {} of {had})", kept.step_count()));
                }
            }
        }
        let outcome = match loaded {
            0 => format!("Loaded no proofs from the hand-in of {}", self.student),
            _ => {
                format!("Loaded {} from the hand-in of {}, {finished} finished", plural(loaded, "proof"), self.student)
            }
        };
        let trouble = if misfits.is_empty() { String::new() } else { format!("; did not fit: {}", listed(misfits)) };
        printable(&format!("{outcome}{trouble}."))
    }
}

#[cfg(test)]
pub(super) mod tests;
