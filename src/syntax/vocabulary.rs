//! The atoms that a formula is expected to speak of. They tell `EFr`, the atom, from `EFr`, short for `EF r`.

use rustc_hash::FxHashSet;

use crate::logic::{Formula, Model};

type Lookup<'a> = Box<dyn Fn(&str) -> bool + 'a>;

pub(crate) struct Vocabulary<'a> {
    /// `None` if nothing is known, so that any word may be an atom.
    atoms: Option<Lookup<'a>>,
    /// Atoms that are spelt like an operator or a constant, and that count as atoms even without quotes.
    pub(super) keywords: FxHashSet<String>,
}

impl<'a> Vocabulary<'a> {
    /// For a formula that is read on its own. No word is taken apart.
    pub(crate) fn unknown() -> Self {
        Self { atoms: None, keywords: FxHashSet::default() }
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
        let own: FxHashSet<&str> = formula.atoms().into_iter().collect();
        Self::by(move |word| own.contains(word) || model.has_atom(word))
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
