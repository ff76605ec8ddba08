//! The atoms that a formula is expected to speak of. They tell `EFr`, the atom, from `EFr`, short for `EF r`.

use indexmap::IndexSet;
use rustc_hash::FxHashSet;

use super::cursor::{Cursor, Token};
use super::diagnostic::Diagnostic;
use super::name::quoted;
use super::quotes::unquoted;
use super::source::Span;
use super::suggest::did_you_mean;
use super::wording::{cited, listed};
use crate::logic::{Formula, Model};

type Lookup<'a> = Box<dyn Fn(&str) -> bool + 'a>;

pub(crate) struct Vocabulary<'a> {
    /// `None` if nothing is known, so that any word may be an atom.
    atoms: Option<Lookup<'a>>,
    /// All the atoms that there are, if the formula is a student's about an exercise. Any other is then a misspelling.
    pub(super) closed: Option<Vec<&'a str>>,
    /// Atoms that are spelt like an operator or a constant, and that count as atoms even without quotes.
    pub(super) keywords: FxHashSet<String>,
}

impl<'a> Vocabulary<'a> {
    /// For a formula that is read on its own. No word is taken apart.
    pub(crate) fn unknown() -> Self {
        Self { atoms: None, closed: None, keywords: FxHashSet::default() }
    }

    pub(crate) fn of_atoms(atoms: impl IntoIterator<Item = &'a str>) -> Self {
        let atoms: FxHashSet<&str> = atoms.into_iter().collect();
        Self::by(move |word| atoms.contains(word))
    }

    pub(crate) fn of_model(model: &'a Model) -> Self {
        Self::by(|word| model.has_atom(word))
    }

    /// The model's atoms, and those of the goal that no state has.
    pub(crate) fn of_goal(model: &'a Model, formula: &'a Formula) -> Self {
        Self::only(formula.atoms().into_iter().chain(model.atoms()))
    }

    /// For what a student writes about an exercise that has just these atoms.
    pub(crate) fn only(atoms: impl IntoIterator<Item = &'a str>) -> Self {
        let all = Vec::from_iter(IndexSet::<&str>::from_iter(atoms));
        Self { closed: Some(all.clone()), ..Self::of_atoms(all) }
    }

    /// For formulas that have no model to say what their atoms are: the words that stand alone in any of these `texts`,
    /// and every small letter. If a capital letter is an atom there, any may be.
    pub(crate) fn without_model<'t>(texts: impl IntoIterator<Item = &'t str>) -> Self {
        let is_in_word = |letter: char| letter.is_alphanumeric() || letter == '_';
        let words = texts.into_iter().flat_map(|text| text.split(move |letter| !is_in_word(letter)));
        let words = Vec::from_iter(words.filter(|word| !word.is_empty()));
        let stands = |word: &str| matches!(word, "p" | "q" | "r") || words.contains(&word);
        let is_alone = |(at, word): &(usize, &&str)| {
            let (head, rest) = word.split_at(word.ceil_char_boundary(1));
            match rest.chars().count() {
                _ if !may_be_glued(word) => true,
                // `Go` is a name, but not `Gp`, nor the `Go` of `A Go`.
                1 => {
                    matches!(head, "X" | "F" | "G")
                        && !stands(rest)
                        && !matches!(words[at.saturating_sub(1)], "A" | "E")
                }
                _ if !rest.contains(char::is_uppercase) => true,
                count => {
                    unglued(word).is_none()
                        && !word.contains(char::is_lowercase)
                        && (count > 2 || !rest.starts_with(['U', 'R', 'W']))
                }
            }
        };
        let alone: FxHashSet<String> =
            words.iter().enumerate().filter(is_alone).map(|(_, &word)| word.to_owned()).collect();
        let is_capital = |word: &str| matches!(word.as_bytes(), [letter] if letter.is_ascii_uppercase() && !b"AEXFGURW".contains(letter));
        let has_capitals = alone.iter().any(|word| is_capital(word));
        Self::by(move |word| {
            let letter = word.trim_end_matches(|last: char| last.is_ascii_digit());
            alone.contains(word) || matches!(letter.as_bytes(), [b'a'..=b'z']) || has_capitals && is_capital(letter)
        })
    }

    /// For telling what a text is, or where it ends, before its atoms are known: any word without capitals.
    pub(crate) fn guessed() -> Self {
        Self::by(|word| !word.contains(char::is_uppercase))
    }

    pub(super) fn by(is_atom: impl Fn(&str) -> bool + 'a) -> Self {
        Self { atoms: Some(Box::new(is_atom)), ..Self::unknown() }
    }

    pub(super) fn with_keywords(self, keywords: FxHashSet<String>) -> Self {
        Self { keywords, ..self }
    }

    pub(super) fn has(&self, word: &str) -> bool {
        self.atoms.as_ref().is_some_and(|is_atom| is_atom(word))
    }

    /// The first atom of the formula that a closed vocabulary does not have.
    pub(super) fn stray_in<'f>(&self, formula: &'f Formula) -> Option<&'f str> {
        self.closed.as_ref().and_then(|_| formula.atoms().into_iter().find(|atom| !self.has(atom)))
    }

    /// The error for such an atom. The formula was read from `span` in `text`.
    pub(super) fn refuse_strays(&self, formula: &Formula, text: &str, span: &Span) -> Result<(), Diagnostic> {
        let Some((stray, atoms)) = self.stray_in(formula).zip(self.closed.as_ref()) else { return Ok(()) };
        let allowed = match atoms.len() {
            0 => "it has none".to_owned(),
            _ => format!("use only {}", listed(atoms.iter().map(|atom| quoted(atom)))),
        };
        Err(Diagnostic::error(place_of(stray, text, span), format!("{} is not an atom of this exercise", cited(stray)))
            .hint(allowed)
            .maybe_hint(did_you_mean(stray, atoms.iter().copied())))
    }

    /// Whether the word stays whole, as an atom.
    pub(super) fn keeps(&self, word: &str) -> bool {
        self.atoms.is_none() || !may_be_glued(word) || self.has(word)
    }

    /// Whether a formula that was read word for word means the same with this vocabulary.
    pub(super) fn confirms(&self, formula: &Formula) -> bool {
        self.keywords.is_empty() && formula.atoms().into_iter().all(|atom| self.keeps(atom))
    }
}

/// Whether some vocabulary would read this word as anything but an atom.
pub(super) fn may_be_glued(word: &str) -> bool {
    matches!(word, "tt" | "ff") || word.len() > 1 && word.contains(['A', 'E', 'X', 'F', 'G', 'U', 'R', 'W'])
}

/// The operator that a word starts with, and the rest.
pub(super) fn unglued(word: &str) -> Option<(&str, &str)> {
    let is_operator = |start: &str| ["AX", "EX", "AF", "EF", "AG", "EG"].contains(&start.to_uppercase().as_str());
    word.split_at_checked(2).filter(|(start, _)| is_operator(start))
}

/// Where an atom is first written within a goal.
pub(crate) fn place_of(atom: &str, text: &str, goal: &Span) -> Span {
    let mut cursor = Cursor { text: text.get(..goal.end).unwrap_or(""), at: 0 };
    cursor.at = goal.start.min(cursor.text.len());
    let mut tokens = std::iter::from_fn(|| Some(cursor.advance()).filter(|next| next.kind != Token::end));
    tokens.find(|next| next.kind == Token::name && unquoted(next.text) == atom).map_or(goal.clone(), |next| next.span)
}
