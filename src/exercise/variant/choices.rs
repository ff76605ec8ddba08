//! The names and orders that one student gets. Each is a hash of the student and of what it is about.

use sha2::{Digest, Sha256};

use crate::exercise::student_key;
use crate::logic::Formula;

/// Letters that look like no digit or placeholder.
const STATE_LETTERS: &[u8] = b"abcdefghjkmntuvwxyz";
/// Those that look like no operator either.
const ATOM_LETTERS: &[u8] = b"bcdhjkmntvyz";
/// Atoms that mean nothing in themselves, and so can be replaced outright.
const PLACEHOLDERS: [&str; 4] = ["p", "q", "r", "s"];

/// The choices for one student.
pub(super) struct StudentChoices(String);

impl StudentChoices {
    pub(super) fn of(student: &str) -> Self {
        Self(student_key(student))
    }

    fn draw(&self, purpose: &str, about: &[&str]) -> u64 {
        let mut hasher = Sha256::new();
        for part in [self.0.as_str(), purpose].iter().chain(about) {
            hasher.update(part.as_bytes());
            hasher.update([0]);
        }
        hasher.finalize()[..8].iter().fold(0, |number, &byte| number << 8 | u64::from(byte))
    }

    pub(super) fn shuffled<T>(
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
    pub(super) fn state_name(&self, name: &str, attempt: u32) -> String {
        let (number, letters) = (self.draw("state", &[name, &attempt.to_string()]), STATE_LETTERS.len() as u64);
        let least = 10_u64.pow((1 + attempt / 3).min(12));
        format!("{}{}", char::from(STATE_LETTERS[(number % letters) as usize]), least + number / letters % (9 * least))
    }

    /// Another letter for a placeholder; any other atom gains a digit. No two atoms get one name, and none gets
    /// the name of a state.
    pub(super) fn atom_name(&self, name: &str) -> String {
        let letters = ATOM_LETTERS.iter().map(|&letter| char::from(letter)).map(|letter| (letter.to_string(), letter));
        let placeholder = PLACEHOLDERS.iter().position(|&placeholder| placeholder == name);
        placeholder.and_then(|at| self.shuffled("letter", "", letters).nth(at)).map(String::from).unwrap_or_else(|| {
            let joint = if name.ends_with(|last: char| last.is_ascii_digit() || last == '_') { "_" } else { "" };
            format!("{name}{joint}{}", 2 + self.draw("atom", &[name]) % 8)
        })
    }

    pub(super) fn formula(&self, formula: &Formula) -> Formula {
        match formula.as_atom() {
            Some(atom) => Formula::atom(&self.atom_name(atom)),
            None => formula.map_operands(|operand| self.formula(operand)),
        }
    }
}
