//! Reads sets of states as students write them: with or without braces, under a name, or after some working.

use rustc_hash::FxHashSet;

use super::cursor::{Cursor, Token};
use super::diagnostic::{Diagnostic, Noted};
use super::quotes::unquoted;
use super::rereading::{reread, state_meant};
use super::source::{Source, Span};
use super::wording::cited;
use super::writing::write_set;
use crate::logic::{Model, StateId};

const EXAMPLE: &str = "write a set as `{s1, s2}`, or `{}` for no state";

/// Words that say nothing about which states are meant. Any other might, as `not` does.
#[rustfmt::skip]
const IDLE_WORDS: &[&str] = &[
    "the", "these", "those", "my", "it", "i", "we", "is", "are", "at", "in", "by", "so", "thus", "hence", "therefore", "only",
    "state", "states", "set", "answer", "result", "formula", "holds", "true", "satisfied", "satisfying", "where", "think",
    "get", "have", "final", "fixed", "point", "fixpoint", "reached", "stop", "done", "stable", "unchanged",
];

pub(crate) struct NamedSet {
    /// What stands before its `=` or `:`. Empty if nothing does.
    pub(crate) name: Span,
    /// Sorted.
    pub(crate) states: Vec<StateId>,
}

/// At `most` so many sets; `excess` is the error for one more. Where several are asked for, a line's end ends a set.
pub(crate) fn read_sets(
    source: &Source,
    model: &Model,
    most: usize,
    excess: &str,
) -> Result<Noted<Vec<NamedSet>>, Diagnostic> {
    let mut cursor = Cursor::new(&source.text);
    let mut reader = Reader { model, ends_with_its_line: most > 1, sets: Vec::new(), notes: Vec::new() };
    reader.pass_words(&mut cursor, 2);
    while reader.sets.is_empty() || !cursor.at_end() {
        if reader.sets.len() == most {
            return Err(Diagnostic::error(cursor.peek().span, excess));
        }
        let set = reader.named_set(&mut cursor)?;
        reader.sets.extend(set);
        reader.pass_words(&mut cursor, 1);
        let _ = cursor.eat(";") || cursor.eat(",") || cursor.eat(".");
        reader.pass_words(&mut cursor, 2);
    }
    Ok(Noted { value: reader.sets, notes: reader.notes })
}

/// A text that is one set.
pub(crate) fn read_set(source: &Source, model: &Model) -> Result<Vec<StateId>, Diagnostic> {
    let read = read_sets(source, model, 1, "expected the end of the set here")?;
    Ok(read.value.into_iter().flat_map(|set| set.states).collect())
}

struct Reader<'a> {
    model: &'a Model,
    ends_with_its_line: bool,
    sets: Vec<NamedSet>,
    notes: Vec<Diagnostic>,
}

/// The stretches of the equation that comes next, between its `=` and `:`. Only one if there is no equation.
fn sides(cursor: &Cursor) -> Vec<Span> {
    let (mut ahead, mut depth, mut last) = (cursor.clone(), 0_usize, "");
    let mut sides = Vec::from([cursor.peek().span.start..cursor.peek().span.start; 1]);
    loop {
        let is_on_the_line = last.is_empty() || depth > 0 || ahead.line_goes_on();
        let next = ahead.advance();
        let is_next_set = depth == 0 && matches!(last, "}" | "∅") && matches!(next.text, "," | "{");
        if next.kind == Token::end || !is_on_the_line || next.text == ";" || is_next_set {
            return sides;
        }
        depth = (depth + usize::from(next.text == "{")).saturating_sub(usize::from(next.text == "}"));
        match (next.text, sides.last_mut()) {
            ("=" | ":", Some(side)) if matches!(last, "=" | ":") => *side = next.span.end..next.span.end,
            ("=" | ":", _) if depth == 0 => sides.push(next.span.end..next.span.end),
            (_, side) => side.into_iter().for_each(|side| side.end = next.span.end),
        }
        last = next.text;
    }
}

impl Reader<'_> {
    /// Moves past a stretch of at `least` so many ordinary words, on one line, that leads up to a set or follows one.
    fn pass_words(&mut self, cursor: &mut Cursor, least: usize) {
        let is_ordinary = |word: &str| IDLE_WORDS.contains(&&*word.to_lowercase()) && self.model.state(word).is_none();
        let (mut ahead, mut words) = (cursor.clone(), 0);
        while words == 0 && least > 1 || ahead.line_goes_on() {
            match ahead.peek() {
                next if next.kind == Token::name && is_ordinary(next.text) => words += 1,
                next if matches!(next.text, "," | "." | "(" | ")" | "✓") && (words > 0 || least == 1) => {}
                _ => break,
            }
            ahead.advance();
        }
        // The words may be the name of a set, or a formula that begins one.
        let goes_on = ahead.line_goes_on()
            && (least == 1 || ahead.text[ahead.at..].lines().next().is_some_and(|rest| rest.contains('=')));
        if words >= least && !goes_on {
            let span = cursor.peek().span.start..ahead.at;
            self.notes.push(Diagnostic::note(
                span.clone(),
                format!("{} is passed over", cited(cursor.text[span].trim_matches([',', ' ']))),
            ));
            *cursor = ahead;
        }
    }

    /// `None` for a heading, such as `Rounds:`.
    fn named_set(&mut self, cursor: &mut Cursor) -> Result<Option<NamedSet>, Diagnostic> {
        let has_signs =
            cursor.text[cursor.at..].trim_start().lines().next().is_some_and(|line| line.contains(['=', ':']));
        let sides = if has_signs { sides(cursor) } else { Vec::new() };
        let [name, values @ .., last] = &sides[..] else {
            return Ok(Some(NamedSet { name: 0..0, states: self.union(cursor)? }));
        };
        cursor.at = last.end;
        if last.is_empty() && values.is_empty() {
            return Ok(None);
        }
        // The working may end in the name of an equal set, and then the set that is written out counts.
        let written_out =
            sides[1..].iter().rfind(|side| cursor.text[(*side).clone()].trim_start().starts_with(['{', '∅']));
        let value = written_out.unwrap_or(last);
        let mut inside = Cursor { text: &cursor.text[..value.end], at: value.start };
        let states = self.union(&mut inside)?;
        self.pass_words(&mut inside, 1);
        if !inside.at_end() && !matches!(inside.peek().text, "(" | ".") {
            return Err(inside.expected("the end of the set").hint(EXAMPLE));
        }
        if self.sets.iter().all(|set| set.name.is_empty()) {
            let note = format!("{} is taken as the name of the set", cited(&cursor.text[name.clone()]));
            self.notes.push(Diagnostic::note(name.clone(), note));
        }
        Ok(Some(NamedSet { name: name.clone(), states }))
    }

    fn union(&mut self, cursor: &mut Cursor) -> Result<Vec<StateId>, Diagnostic> {
        let mut states = self.set(cursor)?;
        while cursor.line_goes_on() {
            if cursor.eat("∪") {
                states.extend(self.set(cursor)?);
            } else if ["\\", "∖", "-", "except", "but"].into_iter().any(|minus| cursor.eat(minus)) {
                let others = FxHashSet::from_iter(self.set(cursor)?);
                states.retain(|state| !others.contains(state));
            } else {
                break;
            }
        }
        states.sort_unstable();
        states.dedup();
        Ok(states)
    }

    /// The set that a word stands for, if it is no state: an earlier set by its name, none, or all.
    fn by_word(&mut self, cursor: &mut Cursor) -> Result<Option<Vec<StateId>>, Diagnostic> {
        let word = cursor.peek();
        if word.kind != Token::name || self.model.state(&unquoted(word.text)).is_some() {
            return Ok(None);
        }
        let rest = &cursor.text[word.span.start..];
        let is_named =
            |set: &&NamedSet| set.name.len() >= word.text.len() && rest.starts_with(&cursor.text[set.name.clone()]);
        let earlier = self.sets.iter().rfind(is_named);
        let states = match (earlier, word.text.to_lowercase().as_str()) {
            (Some(earlier), _) => earlier.states.clone(),
            (_, "none" | "no" | "empty" | "nothing" | "nowhere" | "ø") => Vec::new(),
            (_, "all" | "every" | "everywhere") => self.model.states().collect(),
            _ if word.text == "S" && self.model.state("s").is_none() => self.model.states().collect(),
            _ => return Ok(None),
        };
        let span = word.span.start..word.span.start + earlier.map_or(word.text.len(), |set| set.name.len());
        cursor.at = span.end;
        let _ = cursor.line_goes_on() && (cursor.eat("states") || cursor.eat("state") || cursor.eat("set"));
        reread(&cursor.text[span.clone()], &span, vec![(write_set(self.model, &states), states)], &mut self.notes)
    }

    fn set(&mut self, cursor: &mut Cursor) -> Result<Vec<StateId>, Diagnostic> {
        if cursor.eat("∅") {
            return Ok(Vec::new());
        }
        if let Some(states) = self.by_word(cursor)? {
            return Ok(states);
        }
        let closer = [("{", "}"), ("[", "]"), ("(", ")")]
            .into_iter()
            .find(|(opener, _)| cursor.eat(opener))
            .map(|(_, closer)| closer);
        let mut states = Vec::new();
        while cursor.peek().kind == Token::name {
            states.push(state_meant(cursor.text, &cursor.advance().span, self.model, |_| Vec::new(), &mut self.notes)?);
            let is_one_set = closer.is_none() && !self.ends_with_its_line;
            let goes_on = (cursor.eat(",") || is_one_set && cursor.looks_at(&[";", ""]) && cursor.eat(";"))
                | (self.model.state("and").is_none() && cursor.eat("and"));
            if !goes_on && closer.is_none() && self.ends_with_its_line && !cursor.line_goes_on() {
                break;
            }
        }
        match closer {
            Some(closer) if !cursor.eat(closer) => {
                Err(cursor.expected(&format!("a state or `{closer}`")).hint(EXAMPLE))
            }
            None if states.is_empty() || cursor.line_goes_on() && !matches!(cursor.peek().text, ";" | ".") => {
                Err(cursor.expected("a state").hint(EXAMPLE))
            }
            _ => Ok(states),
        }
    }
}
