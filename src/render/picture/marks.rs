//! What is marked on a model, and the glyph and ink of each mark. Every view uses the same ones.

use crate::kernel::Tag;
use crate::logic::{Model, StateId};
use crate::render::ink::{Ink, Row, row_width};
use crate::syntax::Notation;

/// What to point out in a picture.
#[derive(Clone, Debug, Default)]
pub(crate) struct Marks {
    /// The goal's state. Its successors are marked too.
    pub current: Option<StateId>,
    pub tag: Tag,
    /// A walk along edges, which may revisit states.
    pub path: Vec<StateId>,
    /// The states where some formula holds, sorted.
    pub satisfying: Option<Vec<StateId>>,
    /// Whether those are only the states that the student has marked, rightly or not.
    pub is_guess: bool,
    /// The successor highlighted in the chooser.
    pub pointed: Option<StateId>,
}

/// A step's number has two columns.
const NUMBERED_STEPS: usize = 99;

/// In Unicode and in ASCII.
type Glyph = (char, char, Ink);
const CURRENT: Glyph = ('●', '@', Ink::Current);
const SUCCESSOR: Glyph = ('○', 'o', Ink::Successor);
const POINTED: Glyph = ('◆', '*', Ink::Successor);
const TICK: Glyph = ('✓', '+', Ink::Good);

/// Marks, read against their model.
pub(super) struct Marker<'a> {
    pub model: &'a Model,
    pub marks: &'a Marks,
    pub notation: Notation,
    /// The state whose successors are marked.
    origin: Option<StateId>,
    /// The path's first states, each once.
    numbered: Vec<StateId>,
}

impl<'a> Marker<'a> {
    pub fn new(model: &'a Model, marks: &'a Marks, notation: Notation) -> Self {
        let mut numbered = Vec::new();
        for &state in &marks.path {
            if numbered.len() == NUMBERED_STEPS {
                break;
            } else if !numbered.contains(&state) {
                numbered.push(state);
            }
        }
        Self { model, marks, notation, origin: marks.current, numbered }
    }

    pub fn without_successors(self) -> Self {
        Self { origin: None, ..self }
    }

    pub fn is_current(&self, state: StateId) -> bool {
        self.marks.current == Some(state)
    }

    /// The glyph that says whether a state is pointed at, current or a successor; a space if it is none of these.
    pub fn role(&self, state: StateId) -> (char, Ink) {
        if self.marks.pointed == Some(state) {
            self.glyph(POINTED)
        } else if self.is_current(state) {
            self.glyph(CURRENT)
        } else if self.origin.is_some_and(|origin| self.model.successors(origin).contains(&state)) {
            self.glyph(SUCCESSOR)
        } else {
            (' ', Ink::Plain)
        }
    }

    /// A name in square brackets, as in a sequent, if the state is in the tag; between spaces if not.
    pub fn bracketed(&self, state: StateId, name: &str) -> (String, Ink) {
        if self.marks.tag.contains(state) {
            (format!("[{name}]"), Ink::Tagged)
        } else {
            (format!(" {name} "), if self.is_current(state) { Ink::Current } else { Ink::Plain })
        }
    }

    /// A tick if the state satisfies the formula asked about, or else a space.
    pub fn tick(&self, state: StateId) -> (char, Ink) {
        let holds = self.marks.satisfying.as_ref().is_some_and(|states| states.binary_search(&state).is_ok());
        if holds { self.glyph(TICK) } else { (' ', Ink::Plain) }
    }

    /// When the path first reaches a state, in at most two columns. A heavy two-way line cannot show the order.
    pub fn step(&self, state: StateId) -> Option<String> {
        let number = self.numbered.iter().position(|&numbered| numbered == state).map(|at| (at + 1).to_string());
        number.or_else(|| self.marks.path.contains(&state).then(|| self.notation.pick("━━", "==").to_owned()))
    }

    pub fn edge_ink(&self, from: StateId, to: StateId) -> Ink {
        if self.marks.path.windows(2).any(|step| step == [from, to]) {
            Ink::Path
        } else if self.origin == Some(from) && self.marks.pointed.is_none_or(|pointed| pointed == to) {
            Ink::Successor
        } else {
            Ink::Plain
        }
    }

    pub fn legend(&self, width: usize) -> Row {
        let Marks { current, tag, path, satisfying, is_guess, pointed } = self.marks;
        let shown = |(glyph, ink): (char, Ink)| (glyph.to_string(), ink);
        let is_unpointed = |state: &StateId| Some(*state) != *pointed;
        let has_next = current.is_some_and(|current| {
            self.model.successors(current).iter().any(|next| *next != current && is_unpointed(next))
        });
        let entries = [
            (current.as_ref().is_some_and(is_unpointed), shown(self.glyph(CURRENT)), "here"),
            (has_next, shown(self.glyph(SUCCESSOR)), "next"),
            (pointed.is_some(), shown(self.glyph(POINTED)), "choice"),
            (!tag.is_empty(), ("[]".to_owned(), Ink::Tagged), "tag"),
            (!path.is_empty(), (self.notation.pick("1━2", "1=2").to_owned(), Ink::Path), "path"),
            (satisfying.is_some(), shown(self.glyph(TICK)), if *is_guess { "marked" } else { "true" }),
        ];
        let entries: Vec<_> = entries.into_iter().filter(|entry| entry.0).collect();
        let written = |(dropped, gap): (usize, &str)| {
            let mut row = Row::new();
            // The glyph of a successor is the easiest to guess, and that of the current state the next.
            let left_out = &["next", "here", "tag"][..dropped];
            for (_, glyph, meaning) in entries.iter().filter(|entry| !left_out.contains(&entry.2)) {
                row.last_mut().into_iter().for_each(|(before, _)| before.push_str(gap));
                row.extend([glyph.clone(), (format!(" {meaning}"), Ink::Faint)]);
            }
            row
        };
        let tries = (0..=3).flat_map(|dropped| [(dropped, "  "), (dropped, " ")]);
        tries.map(written).find(|row| row_width(row) <= width).unwrap_or_default()
    }

    fn glyph(&self, (unicode, ascii, ink): Glyph) -> (char, Ink) {
        (self.notation.pick(unicode, ascii), ink)
    }
}
