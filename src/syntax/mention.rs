//! Reads what an author has written between dollars in a text.

use std::borrow::Cow;

use rustc_hash::FxHashSet;

use super::cursor::{Cursor, list_items};
use super::diagnostic::Diagnostic;
use super::formula::read_formula_over;
use super::markup::{Marks, stretches, without_subscripts};
use super::name::{joined, quoted};
use super::quotes::unquoted;
use super::sequent::{has_turnstile, take_head};
use super::source::Source;
use super::vocabulary::Vocabulary;
use crate::logic::{Formula, Model};

pub(crate) enum Mention {
    Formula(Formula),
    Sequent {
        state: String,
        tag: Vec<String>,
        formula: Formula,
    },
    /// `s0 -> s1 -> s0`, or a single state.
    Path(Vec<String>),
    /// `\{s0, s1\}`
    Set(Vec<String>),
}

/// The states and atoms that a text may speak of.
pub(crate) struct Names<'a> {
    models: Vec<&'a Model>,
    /// Those of the tasks, which a model need not have.
    atoms: FxHashSet<&'a str>,
}

impl<'a> Names<'a> {
    pub(crate) fn new(models: impl IntoIterator<Item = &'a Model>, atoms: impl IntoIterator<Item = &'a str>) -> Self {
        Self { models: models.into_iter().collect(), atoms: atoms.into_iter().collect() }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.models.is_empty() && self.atoms.is_empty()
    }

    pub(crate) fn has_state(&self, name: &str) -> bool {
        self.models.iter().any(|model| model.state(name).is_some())
    }

    pub(crate) fn has_atom(&self, name: &str) -> bool {
        self.atoms.contains(name) || self.models.iter().any(|model| model.has_atom(name))
    }

    pub(crate) fn has(&self, name: &str) -> bool {
        self.has_atom(name) || self.has_state(name)
    }

    pub(crate) fn vocabulary(&self) -> Vocabulary<'_> {
        Vocabulary::by(|word| self.has(word))
    }

    /// Reads the text between a pair of dollars. `None` if it is more likely to lie between two prices.
    pub(crate) fn read(&self, math: &str) -> Option<Result<Mention, Diagnostic>> {
        let read = self.mention(&Source::new("", without_subscripts(math, |name| self.has(name))).text);
        let is_known = read.as_ref().is_ok_and(|read| self.unknown(read).is_none());
        (is_known || !math.trim_start().starts_with(|first: char| first.is_ascii_digit())).then_some(read)
    }

    /// The first name in it that is none of these.
    pub(crate) fn unknown<'m>(&self, mention: &'m Mention) -> Option<&'m str> {
        match mention {
            Mention::Formula(formula) => formula.atoms().into_iter().find(|name| !self.has(name)),
            Mention::Sequent { state, tag, formula } => {
                let state = [state].into_iter().chain(tag).map(String::as_str).find(|name| !self.has_state(name));
                state.or_else(|| formula.atoms().into_iter().find(|name| !self.has_atom(name)))
            }
            Mention::Path(_) | Mention::Set(_) => None,
        }
    }

    /// The text with each formula as the tutor writes it. What cannot be read stays as it is.
    pub(crate) fn shown<'t>(&self, text: &'t str) -> Cow<'t, str> {
        if !text.contains('$') {
            return text.into();
        }
        let parts = stretches(text).into_iter().map(|stretch| match stretch.mark {
            Some(Marks::Dollars) => {
                self.readable(stretch.inner).map_or(stretch.written.into(), |read| read.to_string())
            }
            Some(Marks::Backticks) => stretch.written.to_owned(),
            None => stretch.written.replace("\\$", "$"),
        });
        parts.collect::<String>().into()
    }

    pub(crate) fn readable(&self, math: &str) -> Option<Mention> {
        self.read(math)?.ok()
    }

    /// The formulas in a text that are more than an atom, whether or not they stand between dollars or in backticks.
    pub(crate) fn formulas_in(&self, text: &str) -> Vec<Formula> {
        /// The most words of one formula.
        const LONGEST: usize = 60;
        let read = |math: &str| match self.readable(math) {
            Some(Mention::Formula(formula)) if formula.atoms().iter().all(|atom| self.has_atom(atom)) => Some(formula),
            _ => None,
        };
        // "p and q" is English, unless it is marked.
        let is_symbolic = |word: &&str| {
            let mut pieces = word.split(|letter: char| !letter.is_alphanumeric() && !"_-".contains(letter));
            let is_known =
                |piece: &str| ["", "-", "true", "false"].contains(&piece) || self.has_atom(piece.trim_end_matches('-'));
            pieces.all(|piece| {
                is_known(piece) || is_known(piece.trim_start_matches(|letter: char| letter.is_ascii_uppercase()))
            })
        };
        let mut found = Vec::new();
        for stretch in stretches(text) {
            if let Some(formula) = stretch.mark.and_then(|_| read(stretch.inner)) {
                found.push(formula);
                continue;
            }
            let words = Vec::from_iter(stretch.inner.split_whitespace());
            let mut rest = &words[..];
            while !rest.is_empty() {
                let most = rest.iter().take(LONGEST).take_while(|word| is_symbolic(word)).count();
                let first =
                    |count: usize| read(rest[..count].join(" ").trim_matches(|mark| ".,:;?\"“”".contains(mark)));
                let (count, formula) = (1..=most).rev().find_map(|count| Some((count, first(count)?))).unzip();
                found.extend(formula);
                rest = &rest[count.unwrap_or(1)..];
            }
        }
        found.retain(|formula| formula.depth() > 0);
        found
    }

    fn mention(&self, math: &str) -> Result<Mention, Diagnostic> {
        if let Some(value) = self.states(math.trim()) {
            return Ok(value);
        }
        let math = math.replace("\\vdash", "⊢").replace("\\models", "⊨");
        let formula = |text: &str| read_formula_over(&Source::new("", text), &self.vocabulary());
        if !has_turnstile(&math) {
            return formula(&math).map(|read| Mention::Formula(read.value));
        }
        let mut cursor = Cursor::new(&math);
        let (state, tag) = take_head(&mut cursor)?;
        let (name, read) = (|span| unquoted(&math[span]).into_owned(), formula(&math[cursor.at..])?);
        Ok(Mention::Sequent {
            state: name(state),
            tag: list_items(&math, tag).map(name).collect(),
            formula: read.value,
        })
    }

    fn states(&self, math: &str) -> Option<Mention> {
        let all_states = |list: &str, between| -> Option<Vec<String>> {
            let names = list.split(between).map(str::trim);
            names.map(|name| self.has_state(name).then(|| name.to_owned())).collect()
        };
        let math = math.replace("\\{", "{").replace("\\}", "}");
        if let Some(members) = math.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')) {
            return if members.trim().is_empty() { Some(Vec::new()) } else { all_states(members, ',') }
                .map(Mention::Set);
        }
        let path = ["\\rightarrow", "\\to", "->"].iter().fold(math, |path, arrow| path.replace(arrow, "→"));
        all_states(&path, '→').map(Mention::Path)
    }
}

impl std::fmt::Display for Mention {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let list = |names: &[String], between| joined(names.iter().map(String::as_str), between);
        match self {
            Self::Formula(formula) => write!(out, "{formula}"),
            Self::Sequent { state, tag, formula } => write!(out, "{} ⊢[{}] {formula}", quoted(state), list(tag, ",")),
            Self::Path(states) => write!(out, "{}", list(states, " → ")),
            Self::Set(states) => write!(out, "{{{}}}", list(states, ", ")),
        }
    }
}
