//! A student's work on one file as one JSON document: for the teacher, or for another machine.

use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};

use crate::exercise::{Exercise, student_key, student_name};
use crate::syntax::json::{self, Formats};
use crate::syntax::{Diagnostic, Source, listed, plural, printable};
use crate::tutor::{Draft, Mistake, Tally};

/// Format 2 added `answer` and `solved`.
const FORMATS: Formats = Formats { newest: 2 };
const KIND: &str = "hand-in";
/// A hand-in takes many times its size in memory while it is read.
pub(crate) const MAX_HAND_IN_BYTES: usize = 64 << 20;
/// The most characters in a student's name.
const LONGEST_NAME: usize = 200;

/// Nothing in one that was read is known to be true.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
pub(crate) struct HandIn {
    /// Never empty, and safe to print.
    pub(crate) student: String,
    /// The title of the exercise file.
    pub(crate) title: Option<String>,
    pub(crate) exercises: Vec<Entry>,
    /// Where the document had data that this release does not know. Safe to print.
    #[serde(skip)]
    pub(crate) unknown: Vec<String>,
}

/// The work on one exercise.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Entry {
    pub(crate) exercise: String,
    /// The digest of the model and the goal that the student had.
    pub(crate) version: String,
    pub(crate) proof: Option<Draft>,
    /// For an exercise that asks for no proof: the answer, as the text that `verify` reads.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) answer: Option<String>,
    /// Whether the tutor found the answer right. It keeps a worse answer from replacing it, and earns nothing.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(crate) solved: bool,
    pub(crate) tally: Tally,
}

impl Entry {
    /// The proof, if it has a step.
    pub(crate) fn attempt(&self) -> Option<&Draft> {
        self.proof.as_ref().filter(|draft| draft.step_count() > 0)
    }

    pub(crate) fn has_work(&self) -> bool {
        self.attempt().is_some() || self.answer.is_some()
    }
}

/// What tells a hand-in from the other JSON that students send.
#[derive(Deserialize)]
struct Heading {
    kind: Option<String>,
    steps: Option<serde::de::IgnoredAny>,
}

impl HandIn {
    pub(crate) fn new(student: &str, title: Option<String>, exercises: Vec<Entry>) -> Self {
        Self { student: student_name(student), title, exercises, unknown: Vec::new() }
    }

    /// Why a student should not work under this name, if so.
    pub(crate) fn check_name(student: &str) -> Result<(), String> {
        if Self::is_placeholder(student) {
            return Err(format!(
                "\"{}\" only stands for a name in the manual; give your own name or id",
                student_name(student)
            ));
        }
        Self::check_length(student)
    }

    /// Whether a name is one that the manual or the help shows in place of the student's own.
    pub(crate) fn is_placeholder(student: &str) -> bool {
        ["your name", "name"].contains(&student_key(student).trim_matches(['"', '\'', '“', '”', '<', '>']))
    }

    fn check_length(student: &str) -> Result<(), String> {
        match student_name(student).chars().count() {
            0 => Err("the student's name is empty".into()),
            1..=LONGEST_NAME => Ok(()),
            _ => Err(format!("the student's name is longer than the limit of {LONGEST_NAME} characters")),
        }
    }

    /// Why a document of this many bytes is not read, if so.
    pub(crate) fn check_size(bytes: usize) -> Result<(), String> {
        match bytes {
            0 => Err("the file is empty".into()),
            1..=MAX_HAND_IN_BYTES => Ok(()),
            _ => Err(format!("the file is larger than the limit of {} MiB for a hand-in", MAX_HAND_IN_BYTES >> 20)),
        }
    }

    /// Drops the other exercises, and says how many of them had work.
    pub(crate) fn keep_only(&mut self, exercise: &str) -> usize {
        let dropped = self.exercises.extract_if(.., |entry| entry.exercise != exercise);
        dropped.filter(Entry::has_work).count()
    }

    /// The proof for an exercise, if it has a step.
    pub(crate) fn proof_of(&self, exercise: &Exercise) -> Option<&Draft> {
        self.exercises.iter().find(|entry| entry.exercise == exercise.name)?.attempt()
    }

    /// The document, with a line for each exercise.
    pub(crate) fn write(&self) -> String {
        let format = if self.exercises.iter().any(|entry| entry.answer.is_some()) { 2 } else { 1 };
        let (student, title) = (json::line(&self.student), json::line(&self.title));
        let entries = self.exercises.iter().map(json::line).collect::<Vec<_>>().join(",\n");
        format!(
            "{{\"format\":{format},\"kind\":\"{KIND}\",\"student\":{student},\"title\":{title},\"exercises\":[\n{entries}\n]}}\n"
        )
    }

    pub(crate) fn read(source: &Source) -> Result<Self, Diagnostic> {
        Self::check_size(source.text.len()).map_err(Diagnostic::file_error)?;
        if let Some(kind) = Self::foreign_kind(source) {
            return Err(Diagnostic::file_error(format!("this is {kind}, not a hand-in"))
                .hint("a hand-in is made by `ctl-tutor hand-in FILE --student NAME`"));
        }
        let (hand_in, places): (Self, _) = FORMATS.read_noting_unknown(source)?;
        Self::check_length(&hand_in.student).map_err(Diagnostic::file_error)?;
        let mut seen = FxHashSet::default();
        if let Some(again) = hand_in.exercises.iter().find(|entry| !seen.insert(&entry.exercise)) {
            return Err(Diagnostic::file_error(format!("it has exercise `{:.40}` twice", again.exercise)));
        }
        let mistakes = hand_in.exercises.iter().flat_map(|entry| entry.tally.mistakes.keys());
        let unknown = (places.into_iter().filter(|place| !["format", "kind"].contains(&place.as_str())))
            .chain(mistakes.filter(|id| Mistake::with_id(id).is_none()).map(|id| format!("mistakes.{id}")))
            .map(|place| printable(&format!("{place:.60}")))
            .collect();
        Ok(Self { student: student_name(&hand_in.student), unknown, ..hand_in })
    }

    /// What to say, after the hand-in's name, if it has data that this release does not know.
    pub(crate) fn unknown_data(&self) -> Option<String> {
        let places = listed(self.unknown.iter().map(|place| format!("`{place}`")));
        (!self.unknown.is_empty())
            .then(|| format!("has data that this ctl-tutor does not know and cannot use: {places}"))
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
        self.exercises.iter().all(|entry| !entry.has_work())
    }

    /// One sentence on how far the work has come.
    pub(crate) fn summary(&self) -> String {
        let count = |is_it: fn(&Entry) -> bool| self.exercises.iter().filter(|entry| is_it(entry)).count();
        let finished = count(|entry| entry.solved || entry.attempt().is_some_and(Draft::looks_complete));
        // Whether these are right is not known, or not to be told.
        let answered = count(|entry| entry.answer.is_some() && !entry.solved);
        let (attempted, all) = (count(Entry::has_work), self.exercises.len());
        format!(
            "The hand-in of {} has {}: {finished} finished, {}{} started, {} not attempted.",
            self.student,
            plural(all, "exercise"),
            if answered > 0 { format!("{answered} answered, ") } else { String::new() },
            attempted.saturating_sub(finished + answered),
            all - attempted
        )
    }
}

#[cfg(test)]
pub(crate) mod tests;
