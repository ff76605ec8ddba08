//! A student's work on one file as one JSON document: for the teacher, or for another machine.

use rustc_hash::{FxHashMap, FxHashSet};
use serde::{Deserialize, Serialize};

use crate::exercise::{Identity, student_key, student_name};
use crate::logic::Claim;
use crate::syntax::json::{self, Formats};
use crate::syntax::{Diagnostic, JsonStep, Source, listed, plural, printable};
use crate::tasks::{Draft, Given, Lineage, Mistake, Run, Slips, Status, StoredProof, Tally};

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
#[serde(from = "WrittenEntry", into = "WrittenEntry")]
pub(crate) struct Entry {
    pub(crate) exercise: String,
    /// The digest of the model and the task that the student had.
    pub(crate) version: String,
    /// The words that the student was asked in, if the task does not say what is asked.
    pub(crate) wording: Option<String>,
    pub(crate) draft: Draft,
    pub(crate) tally: Tally,
}

/// An entry as the document has it.
#[derive(Serialize, Deserialize)]
struct WrittenEntry {
    exercise: String,
    version: String,
    proof: Option<HandedProof>,
    /// For an exercise that asks for no proof: the answer, as the text that `verify` reads.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    answer: Option<String>,
    /// Whether the tutor found the answer right. It keeps a worse answer from replacing it, and earns nothing.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    solved: bool,
    tally: Tally,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    asked: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    changed: Option<Lineage>,
}

/// A proof with its run, as hand-ins and the first formats of saved work have it.
#[derive(Serialize, Deserialize)]
pub(super) struct HandedProof {
    claim: Claim,
    #[serde(deserialize_with = "JsonStep::read_all")]
    steps: Vec<Option<JsonStep>>,
    states: Vec<String>,
    depths: Vec<usize>,
    hints: usize,
    assisted: bool,
    #[serde(default, skip_serializing_if = "Slips::is_empty")]
    slips: Slips,
}

impl From<HandedProof> for Draft {
    fn from(HandedProof { claim, steps, states, depths, hints, assisted, slips }: HandedProof) -> Self {
        let proof = StoredProof { claim, steps, states, depths };
        let status = proof.status();
        Self::new(Given::Proof(proof), status, Run { hints, assisted, slips })
    }
}

impl From<WrittenEntry> for Entry {
    fn from(WrittenEntry { exercise, version, proof, answer, solved, tally, asked, changed }: WrittenEntry) -> Self {
        let answer = answer.map(|text| {
            let mut run = Run { hints: tally.hints, assisted: tally.auto_steps > 0, ..Run::default() };
            // A hand-in does not say whether the run was clean, so it brings no star.
            run.slip(None);
            Draft::new(Given::Answer { text, answered: None }, if solved { Status::Right } else { Status::Open }, run)
        });
        let draft =
            answer.into_iter().chain(proof.map(Draft::from)).max_by_key(|draft| !draft.is_blank()).unwrap_or_default();
        Self {
            exercise,
            version,
            wording: asked,
            draft: Draft { lineage: changed.unwrap_or(draft.lineage), ..draft },
            tally,
        }
    }
}

impl From<Entry> for WrittenEntry {
    fn from(Entry { exercise, version, wording, draft, tally }: Entry) -> Self {
        let (answer, is_right) = (draft.given.answer().map(str::to_owned), draft.status == Status::Right);
        // Right work counts whenever it was made, and is judged again wherever it is loaded.
        let is_dated = draft.lineage.time() > 0 && !draft.is_blank() && !is_right;
        let Draft { given, run: Run { hints, assisted, slips }, lineage, .. } = draft;
        let proof = match given {
            Given::Proof(StoredProof { claim, steps, states, depths }) => {
                Some(HandedProof { claim, steps, states, depths, hints, assisted, slips })
            }
            Given::Nothing | Given::Answer { .. } => None,
        };
        let (asked, changed) = (wording.filter(|_| is_dated), is_dated.then_some(lineage));
        Self { exercise, version, proof, solved: is_right && answer.is_some(), answer, tally, asked, changed }
    }
}

impl Entry {
    pub(crate) fn has_work(&self) -> bool {
        !self.draft.is_blank()
    }

    /// Whether nothing that counts is lost if this takes the place of the same student's `old` work on the exercise.
    /// Steps that have been taken back are not given up that easily.
    fn supersedes(&self, old: &Self) -> bool {
        let [new, old] = [self, old].map(|entry| entry.draft.clone().traceable());
        let is_revised =
            new.given.answer().is_some() && new.given.extent() >= old.given.extent() && !old.is_later_than(&new);
        new.status == Status::Right || is_revised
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

    /// The work on an exercise, if there is any.
    pub(crate) fn given(&self, exercise: &str) -> Option<&Given> {
        self.exercises
            .iter()
            .find(|entry| entry.exercise == exercise && entry.has_work())
            .map(|entry| &entry.draft.given)
    }

    /// Which exercise one of its entries was made for.
    pub(crate) fn identity(&self, entry: &Entry) -> Identity {
        Identity::handed_in(self.title.as_deref(), &entry.exercise, &entry.version, entry.wording.as_deref())
    }

    /// The entries whose work would be lost if `new` replaced this hand-in.
    pub(crate) fn lost_to(&self, new: &Self) -> Vec<&Entry> {
        let is_same_student = student_key(&self.student) == student_key(&new.student);
        let by_name: FxHashMap<&str, &Entry> =
            new.exercises.iter().map(|entry| (entry.exercise.as_str(), entry)).collect();
        let is_kept = |old: &Entry| {
            by_name.get(old.exercise.as_str()).is_some_and(|entry| {
                entry.draft.given.includes(&old.draft.given)
                    || is_same_student && new.identity(entry).is_surely(&self.identity(old)) && entry.supersedes(old)
            })
        };
        self.exercises.iter().filter(|entry| entry.has_work() && !is_kept(entry)).collect()
    }

    /// The document, with a line for each exercise.
    pub(crate) fn write(&self) -> String {
        let format = if self.exercises.iter().any(|entry| entry.draft.given.answer().is_some()) { 2 } else { 1 };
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

    /// Whether no exercise has any work.
    pub(crate) fn is_blank(&self) -> bool {
        self.exercises.iter().all(|entry| !entry.has_work())
    }

    /// One sentence on how far the work has come.
    pub(crate) fn summary(&self) -> String {
        let count = |is_it: fn(&Entry) -> bool| self.exercises.iter().filter(|entry| is_it(entry)).count();
        let finished = count(|entry| entry.draft.status == Status::Right);
        // Whether these are right is not known, or not to be told.
        let answered = count(|entry| entry.draft.given.answer().is_some() && entry.draft.status != Status::Right);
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
