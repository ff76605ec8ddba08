//! What makes two exercises the same, and two students. Whatever saves, loads, imports or hands in work asks here.
//!
//! Work is filed under a *key*, a digest of all that the exercise asks, so it is found wherever the file has gone. An
//! edit gives a new key, and [`Identity::kinship`] says whether the work under an old one is for the same exercise. The
//! file's title decides that. Its path and its name are only clues to where to look, since next week's file may have the
//! same, and this week's may be downloaded twice.
//!
//! All the digests are stored, so none of them ever changes.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use serde::{Deserialize, Serialize};
use unicode_normalization::UnicodeNormalization;

use super::file::ExerciseFile;
use crate::logic::Model;
use crate::syntax::Heading;
use crate::syntax::json::digest;
use crate::tasks::{Aid, Draft, Entry, Item, Task};

/// The most that is kept of an exercise's wording, in bytes.
const LONGEST_WORDING: usize = 1_000;

/// The name as it is stored and shown: composed, with single spaces, and without control or invisible characters.
pub(crate) fn student_name(typed: &str) -> String {
    let is_invisible = |letter: char| {
        letter.is_control()
            || matches!(letter, '\u{AD}' | '\u{200B}' | '\u{200E}' | '\u{200F}' | '\u{202A}'..='\u{202E}')
            || matches!(letter, '\u{2060}' | '\u{2066}'..='\u{2069}' | '\u{FEFF}')
    };
    let visible: String = typed.chars().filter(|&letter| letter.is_whitespace() || !is_invisible(letter)).collect();
    visible.split_whitespace().collect::<Vec<_>>().join(" ").nfc().collect()
}

/// What all spellings of one name share, whatever their case, spacing and Unicode composition.
/// Variants are derived from it, so it never changes.
pub(crate) fn student_key(typed: &str) -> String {
    // By way of the capitals, so that `ß` meets `SS`, and `ς` meets `σ`.
    student_name(typed).nfd().flat_map(char::to_uppercase).flat_map(char::to_lowercase).nfc().collect()
}

/// Works out versions. It remembers the last model, which the next exercise usually shares.
#[derive(Default)]
pub(crate) struct Versions(Option<(Arc<Model>, String)>);

impl Versions {
    /// A digest of the model and the task: all that an answer depends on, but for what would give it away.
    pub(crate) fn of(&mut self, task: &dyn Task) -> String {
        digest(task.terms(task.model().map_or("", |model| self.of_model(model))).iter().map(String::as_str))
    }

    fn of_model(&mut self, model: &Arc<Model>) -> &str {
        self.0.take_if(|(last, _)| !Arc::ptr_eq(last, model));
        let (_, of_model) = self.0.get_or_insert_with(|| {
            // No name is empty, so an empty part can end a list.
            let row = |state| {
                let successors = model.successors(state).iter().map(|&to| model.name(to));
                [model.name(state)].into_iter().chain(model.labels(state)).chain([""]).chain(successors).chain([""])
            };
            (model.clone(), digest(model.states().flat_map(row)))
        });
        of_model
    }
}

/// What is known of the exercise that some work was made for.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Identity {
    pub(crate) key: String,
    pub(crate) name: String,
    /// A digest of its formulas, or of its text if it has none.
    pub(crate) formula: String,
    /// Whether it gave hints and wrote the premises.
    pub(crate) lenient: bool,
    /// Releases up to 1.1 stored none of the rest.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) title: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) version: Option<String>,
    /// A digest of its model.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) model: Option<String>,
    /// The words that say what it asks, if its task does not.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) wording: Option<String>,
}

/// What an exercise that has been worked on is to the one in hand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kinship {
    /// The same exercise, perhaps corrected, reworded or renamed.
    Same,
    /// Another exercise that had this one's name, and could be taken for it.
    Namesake,
    /// Another exercise of the file that asks the same.
    Twin,
    Unrelated,
}

impl Identity {
    /// Whether the two ask the very same, whatever they are called and wherever they stand.
    pub(crate) fn asks_the_same(&self, other: &Self) -> bool {
        self.version == other.version && self.wording == other.wording
    }

    /// Whether the one is likely to be an edit of the other, where no title says so.
    fn resembles(&self, other: &Self) -> bool {
        match self.wording.as_deref().zip(other.wording.as_deref()) {
            Some((own, theirs)) => share_most_words(own, theirs),
            None if self.version.is_none() || other.version.is_none() => true,
            None => self.formula == other.formula || self.model == other.model,
        }
    }

    /// What `other` is to this exercise. `siblings` are all those of this one's file.
    pub(crate) fn kinship(&self, other: &Self, siblings: &Identities) -> Kinship {
        let (is_same_file, is_unchanged) =
            (self.title == other.title, self.asks_the_same(other) || self.key == other.key);
        if self.name != other.name {
            // Under another name it is this exercise only if that name has gone, or now stands for something else.
            let is_alike = is_same_file && self.formula == other.formula && (is_unchanged || other.version.is_none());
            return match siblings.formulas.get(&other.name) == Some(&other.formula) {
                _ if !is_alike => Kinship::Unrelated,
                true => Kinship::Twin,
                false => Kinship::Same,
            };
        }
        match is_same_file {
            _ if is_unchanged => Kinship::Same,
            // The exercises have been numbered anew, and the work goes with its own.
            true if siblings.has_moved(other) => Kinship::Unrelated,
            true if self.title.is_some() => Kinship::Same,
            // A file may get its title, or lose it, in the same edit as an exercise changes.
            _ if (is_same_file || other.version.is_some() && self.title.is_some() != other.title.is_some())
                && self.resembles(other) =>
            {
                Kinship::Same
            }
            _ => Kinship::Namesake,
        }
    }

    /// Help does not follow work into an exam question.
    pub(crate) fn admits(&self, draft: &Draft, made_for: &Self) -> bool {
        self.lenient || !made_for.lenient || !draft.run.had_help()
    }

    /// All that a hand-in says of an exercise.
    pub(crate) fn handed_in(title: Option<&str>, name: &str, version: &str, wording: Option<&str>) -> Self {
        let [title, wording] = [title, wording].map(|text| text.map(str::to_owned));
        Self { name: name.to_owned(), title, version: Some(version.to_owned()), wording, ..Self::default() }
    }

    /// Whether the work in a hand-in under this exercise's name is for it. Without a title, that is as the student says by loading it.
    pub(crate) fn accepts(&self, handed_in: &Self) -> bool {
        let is_alike = self
            .wording
            .as_deref()
            .zip(handed_in.wording.as_deref())
            .is_none_or(|(own, theirs)| share_most_words(own, theirs));
        self.asks_the_same(handed_in) || self.title == handed_in.title && (self.title.is_some() || is_alike)
    }

    /// The same between two hand-ins, where nobody says so: two lab files share their exercises' names.
    pub(crate) fn is_surely(&self, other: &Self) -> bool {
        self.accepts(other) && (self.title.is_some() || self.version == other.version)
    }
}

/// Whether at least two thirds of the words of the shorter text are in the other.
fn share_most_words(one: &str, other: &str) -> bool {
    let words = |text: &str| -> FxHashSet<String> {
        text.split(|letter: char| !letter.is_alphanumeric())
            .filter(|word| !word.is_empty())
            .map(str::to_lowercase)
            .collect()
    };
    let (one, other) = (words(one), words(other));
    3 * one.intersection(&other).count() >= 2 * one.len().min(other.len())
}

/// Works out the identities of one file's exercises, and the clues that lead to their other versions.
#[derive(Default)]
pub(crate) struct Identities {
    /// The file's path, or a fixed name.
    place: String,
    heading: Heading,
    /// Whose variant it is, if the file has variants.
    student: String,
    /// [`Identity::formula`] of each exercise, by its name.
    formulas: FxHashMap<String, String>,
    /// The name of an exercise that has each formula and version.
    names: FxHashMap<(String, String), String>,
    versions: Versions,
}

impl Identities {
    pub(crate) fn of_course() -> Self {
        Self { place: "course".into(), ..Self::default() }
    }

    /// `file` is as the student sees it.
    pub(crate) fn of_file(place: String, file: &ExerciseFile, student: Option<&str>) -> Self {
        let student = student.filter(|_| file.heading.variants.is_some()).map(student_key).unwrap_or_default();
        let mut all = Self { place, heading: file.heading.clone(), student, ..Self::default() };
        for item in file.items() {
            let (formula, version) = (formula_digest(item), all.versions.of(&*item.task));
            all.formulas.insert(item.name.clone(), formula.clone());
            all.names.insert((formula, version), item.name.clone());
        }
        all
    }

    /// Whether an exercise that was once called so now stands in the file under another name.
    fn has_moved(&self, earlier: &Identity) -> bool {
        let name = earlier.version.clone().and_then(|version| self.names.get(&(earlier.formula.clone(), version)));
        name.is_some_and(|name| *name != earlier.name) && self.formulas.get(&earlier.name) != Some(&earlier.formula)
    }

    pub(crate) fn of(&mut self, item: &Item) -> Identity {
        let (version, formula) = (self.versions.of(&*item.task), formula_digest(item));
        let wording = wording(&self.heading, item);
        let key = content_key(item, &goal_digest(item, &version, &formula));
        Identity {
            key: wording
                .as_deref()
                .filter(|_| item.task.is_published())
                .map(|wording| digest([&key, wording]))
                .unwrap_or(key),
            name: item.name.clone(),
            formula,
            lenient: item.help.gives(Aid::Strategy) && entry(item) == Entry::Pick,
            title: self.heading.title.clone(),
            version: Some(version),
            model: item.task.model().map(|model| self.versions.of_model(model).to_owned()),
            wording: wording.map(as_kept),
        }
    }

    /// The things that an edit may leave alone, under which each version is noted: the exercise's name with the file's
    /// place and with its title, and what it asks.
    pub(crate) fn clues(&self, item: &Item, now: &Identity) -> Vec<String> {
        let (student, goal) =
            (self.student.as_str(), goal_digest(item, now.version.as_deref().unwrap_or_default(), &now.formula));
        let mut clues = vec![digest(["name", &self.place, student, &now.name])];
        match &self.heading.title {
            Some(title) => clues
                .extend([digest(["titled name", title, student, &now.name]), digest(["titled goal", title, &goal])]),
            None if self.formulas.is_empty() => {}
            None => clues.push(digest(["goal", &self.place, &goal])),
        }
        clues
    }

    /// The clues that only releases up to 1.1 have noted versions under.
    pub(crate) fn old_clues(&self, item: &Item, now: &Identity) -> Vec<String> {
        let goal = goal_digest(item, now.version.as_deref().unwrap_or_default(), &now.formula);
        self.old_title_clue(now)
            .into_iter()
            .flat_map(|by_title| [by_title, digest(["goal", &self.place, &goal])])
            .collect()
    }

    /// Where those releases noted a version if its file had this one's title.
    pub(crate) fn old_title_clue(&self, version: &Identity) -> Option<String> {
        Some(digest(["title", self.heading.title.as_ref()?, &self.student, &version.name, &version.formula]))
    }

    /// The key that those releases had for a published exercise. Only its text tells it from another.
    pub(crate) fn old_key(item: &Item, now: &Identity) -> Option<String> {
        let version = now.version.as_deref().filter(|_| item.task.is_published())?;
        Some(content_key(item, &goal_digest(item, version, &now.formula)))
    }

    /// Where those releases kept a text that was being edited.
    pub(crate) fn old_draft_key(&self, item: &Item) -> String {
        digest([self.place.as_str(), &self.student, &item.name])
    }

    /// What the student's own models and questions beside this file are kept under, and what they were up to release 1.1.
    pub(crate) fn file_keys(&self) -> [String; 2] {
        let by_place = digest([self.place.as_str(), &self.student]);
        [
            self.heading.title.as_ref().map_or(by_place.clone(), |title| digest(["titled", title, &self.student])),
            by_place,
        ]
    }
}

fn wording(heading: &Heading, item: &Item) -> Option<String> {
    let in_file = [&heading.title, &heading.text].into_iter().filter(|_| item.text.is_none());
    let texts = [&item.title, &item.text].into_iter().chain(in_file).flatten().map(String::as_str);
    item.task.is_asked_in_words().then(|| Vec::from_iter(texts).join("\n"))
}

fn as_kept(wording: String) -> String {
    wording[..wording.floor_char_boundary(LONGEST_WORDING)].to_owned()
}

impl ExerciseFile {
    /// [`Identity::wording`] of one of its exercises.
    pub(crate) fn wording_of(&self, item: &Item) -> Option<String> {
        let names = item.task.is_asked_in_words().then(|| item.names())?;
        let heading = Heading {
            text: self.heading.text.as_ref().map(|text| self.names().shown(text).into_owned()),
            ..self.heading.clone()
        };
        wording(&heading, &item.with_texts(|text| names.shown(text).into_owned())).map(as_kept)
    }
}

/// A proof made with hints and a menu does not count for the same goal set as an exam question.
fn content_key(item: &Item, goal: &str) -> String {
    let entry = entry(item).word();
    digest([item.name.as_str(), goal, entry, if item.help.gives(Aid::Strategy) { "full" } else { "limited" }])
}

/// A question's version may leave out what tells it from another.
fn goal_digest(item: &Item, version: &str, formula: &str) -> String {
    if item.task.goal().is_some() { version.to_owned() } else { digest([version, formula]) }
}

fn entry(item: &Item) -> Entry {
    item.task.goal().map_or(Entry::Pick, |goal| goal.entry)
}

fn formula_digest(item: &Item) -> String {
    let formulas: Vec<String> = item.task.formulas().iter().map(|formula| format!("{formula:#}")).collect();
    digest(formulas.iter().chain(item.text.as_ref().filter(|_| formulas.is_empty())).map(String::as_str))
}
