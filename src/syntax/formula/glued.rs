//! Words that are read by the atoms at hand: `EFr`, `qUr`, `tt`, and a lab file's label `true`.

use super::build::FUNCTORS;
use super::lexemes::Lexemes;
use super::respelling::Respelling;
use crate::syntax::cursor::{Cursor, Token};
use crate::syntax::name::is_reserved;
use crate::syntax::vocabulary::Vocabulary;
use crate::syntax::wording::cited;

/// No longer word is taken apart, since the ways to try grow with the square of its length.
const LONGEST_WORD: usize = 128;

const QUANTIFIERS: [char; 2] = ['A', 'E'];
const UNARY: [char; 3] = ['X', 'F', 'G'];
const BINARY: [char; 3] = ['U', 'R', 'W'];

/// A piece of a glued word.
#[derive(Clone, Copy)]
enum Part<'a> {
    /// A, E, X, F or G.
    Prefix(&'a str),
    /// U, R or W.
    Infix(&'a str),
    Atom(&'a str),
    Constant(&'static str),
}

pub(super) fn respelling<'a>(lexemes: &Lexemes<'a>, vocabulary: &Vocabulary) -> Respelling<'a> {
    let mut respelling = Respelling::of(lexemes);
    let mut after_operand = false;
    for (index, next) in lexemes.all.iter().enumerate() {
        let (word, following) = (next.text, lexemes.text(index + 1));
        let follows_operand = after_operand;
        after_operand = next.kind == Token::quoted
            || matches!(word, ")" | "]" | "⊤" | "⊥")
            || vocabulary.has(word) && !is_reserved(word);
        if next.kind != Token::word {
            continue;
        }
        if vocabulary.keywords.contains(word)
            && (constant(&word.to_lowercase()).is_some() || !starts_operand(following))
        {
            respelling.replace(next.span.clone(), &format!("'{word}'"));
            continue;
        }
        let start = Cursor { at: next.span.start, ..lexemes.start };
        let follows_symbol = index > 0 && matches!(lexemes.text(index - 1), "∀" | "∃");
        let splitter = Splitter { word, vocabulary, following, failed: Vec::new() };
        if let Some(parts) = splitter.split(follows_operand).filter(|_| !is_operator(word, start.clone())) {
            respelling.replace(next.span.clone(), &format!(" {} ", spelt(&parts, "'")));
            respelling.note(next.span.clone(), format!("{} is read as {}", cited(word), cited(&spelt(&parts, ""))));
            after_operand = matches!(parts.last(), Some(Part::Atom(_) | Part::Constant(_)));
        } else if follows_symbol
            && word.len() > 1
            && word.starts_with(UNARY)
            && !vocabulary.has(word)
            && !is_operator(word, start)
        {
            // After `∃`, an X, F or G is an operator whatever the atoms are.
            respelling.replace(next.span.clone(), &format!("{} {}", &word[..1], &word[1..]));
        }
    }
    respelling
}

/// Whether the grammar reads the word at the cursor as an operator or a constant as it stands.
fn is_operator(word: &str, mut at: Cursor) -> bool {
    // `aU` is the start of `aU!b`, though `au` and `AU` are a lab's Until.
    let is_functor =
        FUNCTORS.contains(&word.to_lowercase().as_str()) && !word.starts_with(['a', 'e']) || FUNCTORS.contains(&word);
    is_reserved(word) || is_functor || at.take(Token::any_prefix).is_some()
}

fn starts_operand(lexeme: &str) -> bool {
    lexeme == "\\+" || lexeme.starts_with(|first: char| first.is_alphanumeric() || "_'\"([!~¬⊤⊥∀∃□◇○".contains(first))
}

fn constant(word: &str) -> Option<&'static str> {
    match word {
        "tt" | "true" | "TRUE" => Some("true"),
        "ff" | "false" | "FALSE" => Some("false"),
        _ => None,
    }
}

/// The parts with spaces between them, but not inside a pair such as `EF`, and with `quote` round each atom.
fn spelt(parts: &[Part], quote: &str) -> String {
    let mut text = String::new();
    for part in parts {
        match *part {
            Part::Prefix(letter) if letter.starts_with(QUANTIFIERS) => text.extend([letter, " "]),
            Part::Prefix(letter) => {
                text = format!(
                    "{}{letter} ",
                    text.strip_suffix(' ').filter(|rest| rest.ends_with(QUANTIFIERS)).unwrap_or(&text)
                )
            }
            Part::Infix(word) | Part::Constant(word) => text.extend([word, " "]),
            Part::Atom(atom) => text.extend([quote, atom, quote, " "]),
        }
    }
    text.trim_end().to_owned()
}

struct Splitter<'w, 'v> {
    word: &'w str,
    vocabulary: &'v Vocabulary<'v>,
    /// The next word or mark, which may go on where this one ends.
    following: &'w str,
    /// The places where an operand cannot start.
    failed: Vec<usize>,
}

impl<'w> Splitter<'w, '_> {
    /// The word as operators and known atoms, unless it is itself an atom. It may open with U, R or W only if it
    /// `follows_operand`.
    fn split(mut self, follows_operand: bool) -> Option<Vec<Part<'w>>> {
        if self.word.len() > LONGEST_WORD || self.vocabulary.keeps(self.word) {
            return None;
        }
        let as_infix = if follows_operand && self.word.starts_with(BINARY) { self.infix_at(0) } else { None };
        let mut parts = as_infix.or_else(|| self.operand_at(0))?;
        parts.reverse();
        Some(parts)
            .filter(|parts| parts.len() > 1 || matches!(parts[..], [Part::Constant(_)]))
            .filter(|parts| parts.iter().any(|part| !matches!(part, Part::Prefix(_))))
    }

    /// The parts from `at` on, last first. The longest atom is tried first, so a model's own names stay whole.
    fn operand_at(&mut self, at: usize) -> Option<Vec<Part<'w>>> {
        if at == self.word.len() {
            return starts_operand(self.following).then(Vec::new);
        }
        if self.failed.contains(&at) {
            return None;
        }
        let word = self.word;
        let mut ends = std::iter::once(word.len()).chain(word.rmatch_indices(BINARY).map(|(end, _)| end));
        let found = ends.find_map(|end| self.atom_at(at, end)).or_else(|| {
            let letter =
                word.get(at..at + 1).filter(|letter| letter.starts_with(QUANTIFIERS) || letter.starts_with(UNARY))?;
            Some(with(self.operand_at(at + 1)?, Part::Prefix(letter)))
        });
        self.failed.extend(found.is_none().then_some(at));
        found
    }

    fn atom_at(&mut self, at: usize, end: usize) -> Option<Vec<Part<'w>>> {
        let name = self.word.get(at..end).filter(|name| !name.is_empty())?;
        let part = if self.vocabulary.has(name) { Part::Atom(name) } else { Part::Constant(constant(name)?) };
        if end < self.word.len() {
            return Some(with(self.infix_at(end)?, part));
        }
        // `Ep` is the start of `E p U q`, or else it is just a name.
        (self.following.starts_with(BINARY) || !self.word[..at].ends_with(QUANTIFIERS)).then(|| vec![part])
    }

    fn infix_at(&mut self, at: usize) -> Option<Vec<Part<'w>>> {
        Some(with(self.operand_at(at + 1)?, Part::Infix(&self.word[at..at + 1])))
    }
}

fn with<'w>(mut later: Vec<Part<'w>>, part: Part<'w>) -> Vec<Part<'w>> {
    later.push(part);
    later
}
