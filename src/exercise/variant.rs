//! One variant of an exercise file for each student: the same models and goals under other names.
//!
//! Hand-ins are graded against a variant that is made again, perhaps by a later release, so nothing here may
//! ever give another result. Each choice is drawn from the student and the names it is about, and from nothing
//! else, so an edit to the file changes as little of a variant as it can.

mod mentions;

use std::cell::LazyCell;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use sha2::{Digest, Sha256};

use super::figures;
use super::file::ExerciseFile;
use super::identity::student_key;
use crate::logic::{Model, StateId};
use crate::syntax::{Heading, NamedModel, Variants};
use crate::tasks::{Item, Renaming};

impl ExerciseFile {
    /// The file as this student sees it: the same, unless it asks for variants.
    pub(crate) fn for_student(&self, student: &str) -> ExerciseFile {
        let Some(variants) = self.heading.variants else { return self.clone() };
        let choices = StudentChoices { student: student_key(student), variants };
        let copies: Vec<Isomorphism> =
            self.models.iter().map(|named| Isomorphism::new(&choices, &named.model)).collect();
        let by_model: FxHashMap<*const Model, &Isomorphism> =
            copies.iter().map(|copy| (std::ptr::from_ref(copy.original), copy)).collect();
        let renamed = |text: &str, is_atom: &dyn Fn(&str) -> bool, copies: &[&Isomorphism]| {
            let state = |name: &str| copies.iter().find_map(|copy| copy.state_called(name));
            mentions::renamed(text, state, |name| is_atom(name).then(|| choices.atom_name(name)))
        };
        let item = |item: &Item| {
            let (copy, names) =
                (item.task.model().map(|model| by_model[&Arc::as_ptr(model)]), LazyCell::new(|| item.names()));
            let renaming = Renaming {
                atom: &|atom| choices.atom_name(atom),
                model: &|model| by_model[&Arc::as_ptr(model)].copy.clone(),
                state: &|state| copy.map_or(state, |copy| copy.state(state)),
            };
            let figures = item.figures.iter().map(|figure| figures::variant(figure, &renaming)).collect();
            let item = item.with_texts(|text| renamed(text, &|name| names.has_atom(name), copy.as_slice()));
            Item { task: item.task.variant(&renaming), figures, claims: Vec::new(), ..item }
        };
        let (names, all) = (LazyCell::new(|| self.names()), Vec::from_iter(&copies));
        let [title, text, after] = [&self.heading.title, &self.heading.text, &self.heading.after]
            .map(|text| Some(renamed(text.as_ref()?, &|name| names.has_atom(name), &all)));
        let models = self.models.iter().zip(&copies).map(|(named, copy)| copy.named(named)).collect();
        ExerciseFile::new(
            Heading { title, text, after, ..self.heading.clone() },
            models,
            self.items().iter().map(item).collect(),
        )
    }

    /// A name in the text that is none of this file's, but that a variant could have.
    pub(crate) fn name_from_a_variant<'t>(&self, text: &'t str) -> Option<&'t str> {
        let (variants, names) = (self.heading.variants?, self.names());
        let is_state = |word: &str| matches!(word.as_bytes(), [letter, b'1'..=b'9', b'0'..=b'9'] if STATE_LETTERS.contains(letter));
        let is_atom = |word: &str| match word.as_bytes() {
            [letter] => ATOM_LETTERS.contains(letter) && PLACEHOLDERS.iter().any(|atom| names.has_atom(atom)),
            [.., b'2'..=b'9'] => names.has_atom(word[..word.len() - 1].trim_end_matches('_')),
            _ => false,
        };
        let mut words = text.split(|letter: char| !letter.is_alphanumeric() && letter != '_');
        words.find(|word| !names.has(word) && (is_state(word) || variants == Variants::StatesAndAtoms && is_atom(word)))
    }

    /// An atom that a variant would give a digit, in a question that has to speak of it in words.
    pub(super) fn atom_spoilt_in<'i>(&self, item: &'i Item) -> Option<&'i str> {
        let is_at_risk = self.heading.variants == Some(Variants::StatesAndAtoms) && item.task.is_asked_in_words();
        item.task.atoms().into_iter().find(|atom| is_at_risk && !PLACEHOLDERS.contains(atom))
    }
}

/// Letters that look like no digit or placeholder.
const STATE_LETTERS: &[u8] = b"abcdefghjkmntuvwxyz";
/// Those that look like no operator either.
const ATOM_LETTERS: &[u8] = b"bcdhjkmntvyz";
/// Atoms that mean nothing in themselves, and so can be replaced outright.
const PLACEHOLDERS: [&str; 4] = ["p", "q", "r", "s"];

/// The choices for one student.
struct StudentChoices {
    student: String,
    variants: Variants,
}

impl StudentChoices {
    fn draw(&self, purpose: &str, about: &[&str]) -> u64 {
        let mut hasher = Sha256::new();
        for part in [self.student.as_str(), purpose].iter().chain(about) {
            hasher.update(part.as_bytes());
            hasher.update([0]);
        }
        hasher.finalize()[..8].iter().fold(0, |number, &byte| number << 8 | u64::from(byte))
    }

    fn shuffled<T>(
        &self,
        purpose: &str,
        owner: &str,
        items: impl IntoIterator<Item = (impl AsRef<str>, T)>,
    ) -> impl Iterator<Item = T> {
        let mut drawn: Vec<(u64, T)> =
            items.into_iter().map(|(name, item)| (self.draw(purpose, &[owner, name.as_ref()]), item)).collect();
        drawn.sort_by_key(|&(number, _)| number);
        drawn.into_iter().map(|(_, item)| item)
    }

    /// A letter and two digits, such as `k47`. Later attempts are longer, so that any model finds room.
    fn state_name(&self, name: &str, attempt: u32) -> String {
        let (number, letters) = (self.draw("state", &[name, &attempt.to_string()]), STATE_LETTERS.len() as u64);
        let least = 10_u64.pow((1 + attempt / 3).min(12));
        format!("{}{}", char::from(STATE_LETTERS[(number % letters) as usize]), least + number / letters % (9 * least))
    }

    /// Another letter for a placeholder; any other atom gains a digit. No two atoms get one name, and none gets
    /// the name of a state.
    fn atom_name(&self, name: &str) -> String {
        if self.variants == Variants::States {
            return name.to_owned();
        }
        let letters = ATOM_LETTERS.iter().map(|&letter| char::from(letter)).map(|letter| (letter.to_string(), letter));
        let placeholder = PLACEHOLDERS.iter().position(|&placeholder| placeholder == name);
        placeholder.and_then(|at| self.shuffled("letter", "", letters).nth(at)).map(String::from).unwrap_or_else(|| {
            let joint = if name.ends_with(|last: char| last.is_ascii_digit() || last == '_') { "_" } else { "" };
            format!("{name}{joint}{}", 2 + self.draw("atom", &[name]) % 8)
        })
    }
}

/// A model, its copy, and which state became which.
struct Isomorphism<'a> {
    original: &'a Model,
    copy: Arc<Model>,
    /// For each state of the original, its row in the copy.
    rows: Vec<usize>,
}

impl<'a> Isomorphism<'a> {
    fn new(choices: &StudentChoices, original: &'a Model) -> Self {
        let with_name = |state| (original.name(state), state);
        let order: Vec<StateId> = choices.shuffled("row", "", original.states().map(with_name)).collect();
        let mut rows = vec![0; order.len()];
        for (row, state) in order.iter().enumerate() {
            rows[state.index()] = row;
        }
        let atoms: FxHashMap<&str, String> = original.atoms().map(|atom| (atom, choices.atom_name(atom))).collect();
        let mut taken: FxHashSet<String> = atoms.values().cloned().collect();
        let copy = Model::from_rows(order.iter().map(|&state| {
            let name = original.name(state);
            let fresh =
                (0..).map(|attempt| choices.state_name(name, attempt)).find(|fresh| taken.insert(fresh.clone()));
            let successors = original.successors(state).iter().map(|&to| (original.name(to), rows[to.index()]));
            (
                fresh.unwrap_or_default(),
                original.labels(state).map(|atom| atoms[atom].clone()).collect(),
                choices.shuffled("successor", name, successors).collect(),
            )
        }));
        Self { original, copy: Arc::new(copy.titled(original.title())), rows }
    }

    fn state(&self, original: StateId) -> StateId {
        StateId::new(self.rows[original.index()])
    }

    fn state_called(&self, name: &str) -> Option<String> {
        self.original.state(name).map(|state| self.copy.name(self.state(state)).to_owned())
    }

    fn named(&self, named: &NamedModel) -> NamedModel {
        let mut spans = named.rows.clone();
        for (span, &row) in named.rows.iter().zip(&self.rows) {
            spans[row] = span.clone();
        }
        NamedModel { name: named.name.clone(), model: self.copy.clone(), start: self.state(named.start), rows: spans }
    }
}

#[cfg(test)]
mod tests;
