//! What is marked on a model, and the glyph and ink of each mark. Every view uses the same ones.

use unicode_width::UnicodeWidthStr;

use crate::kernel::{Sequent, Tag};
use crate::logic::{Model, StateId};
use crate::render::ink::{Ink, Row, row_width};
use crate::syntax::{Notation, quoted};

/// What to point out in a picture.
#[derive(Clone, Debug, Default)]
pub(crate) struct Marks {
    /// The goal's state. Its successors are marked too.
    pub current: Option<StateId>,
    pub tag: Tag,
    /// A walk along edges, which may revisit states. If it ends at one of its own states, it is drawn as a lasso.
    pub path: Vec<StateId>,
    /// The states where some formula holds, sorted.
    pub satisfying: Option<Vec<StateId>>,
    /// Whether those are only the states that the student has marked, rightly or not.
    pub is_guess: bool,
    /// The successor highlighted in the chooser.
    pub pointed: Option<StateId>,
}

impl Marks {
    /// A sequent's state and tag. If the state is in its own tag, the path is the lasso that has led back to it.
    pub(crate) fn of_sequent(sequent: &Sequent) -> Self {
        let path = if sequent.is_revisit() { [sequent.tag.states(), vec![sequent.state]].concat() } else { Vec::new() };
        Self { current: Some(sequent.state), tag: sequent.tag.clone(), path, ..Self::default() }
    }

    /// The end of the path from its last state's previous visit on. Empty unless the path is a lasso.
    fn round(&self) -> &[StateId] {
        let knot = self.path.split_last().and_then(|(last, before)| before.iter().rposition(|state| state == last));
        knot.map_or(&[], |knot| &self.path[knot..])
    }
}

/// How an edge is drawn. A line that stands for two edges takes the greater.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Stroke {
    Plain,
    /// From the current state.
    Next,
    /// On the path, and before its loop if it has one.
    Path,
    Loop,
    /// The loop's last edge, which leads back to its knot.
    Closing,
}

impl Stroke {
    pub fn ink(self) -> Ink {
        match self {
            Self::Plain => Ink::Plain,
            Self::Next => Ink::Successor,
            Self::Path | Self::Loop | Self::Closing => Ink::Path,
        }
    }
}

/// A step's number has two columns.
const NUMBERED_STEPS: usize = 99;

/// In Unicode and in ASCII.
type Glyph = (char, char, Ink);
const CURRENT: Glyph = ('●', '@', Ink::Current);
const SUCCESSOR: Glyph = ('○', 'o', Ink::Successor);
const POINTED: Glyph = ('◆', '*', Ink::Successor);
const TICK: Glyph = ('✓', '+', Ink::Good);
const ROUND: Glyph = ('═', '~', Ink::Path);
const CLOSING: Glyph = ('▷', ')', Ink::Path);
const KNOT: Glyph = ('↺', '&', Ink::Path);

/// Marks, read against their model.
pub(super) struct Marker<'a> {
    pub model: &'a Model,
    pub marks: &'a Marks,
    pub notation: Notation,
    /// The state whose successors are marked.
    origin: Option<StateId>,
    /// The path's first states, each once.
    numbered: Vec<StateId>,
    /// The path's loop, from its knot round to its knot again.
    round: &'a [StateId],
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
        Self { model, marks, notation, origin: marks.current, numbered, round: marks.round() }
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

    /// The sign of the state where the path's loop starts and ends, or of another state on the loop.
    pub fn loop_sign(&self, state: StateId) -> Option<char> {
        let glyph = if self.is_knot(state) { KNOT } else { ROUND };
        self.round.contains(&state).then(|| self.glyph(glyph).0)
    }

    pub fn is_knot(&self, state: StateId) -> bool {
        self.round.first() == Some(&state)
    }

    pub fn stroke(&self, from: StateId, to: StateId) -> Stroke {
        let takes = |walk: &[StateId]| walk.windows(2).any(|step| step == [from, to]);
        if self.round.ends_with(&[from, to]) {
            Stroke::Closing
        } else if takes(self.round) {
            Stroke::Loop
        } else if takes(&self.marks.path) {
            Stroke::Path
        } else if self.origin == Some(from) && self.marks.pointed.is_none_or(|pointed| pointed == to) {
            Stroke::Next
        } else {
            Stroke::Plain
        }
    }

    /// What a table puts before a successor that the loop goes on to.
    pub fn stroke_sign(&self, stroke: Stroke) -> Option<char> {
        match stroke {
            Stroke::Loop => Some(self.glyph(ROUND).0),
            Stroke::Closing => Some(self.glyph(CLOSING).0),
            _ => None,
        }
    }

    pub fn legend(&self, width: usize) -> Row {
        let Marks { current, tag, path, satisfying, is_guess, pointed } = self.marks;
        let shown = |(glyph, ink): (char, Ink)| (glyph.to_string(), ink);
        let is_unpointed = |state: &StateId| Some(*state) != *pointed;
        let has_next = current.is_some_and(|current| {
            self.model.successors(current).iter().any(|next| *next != current && is_unpointed(next))
        });
        let lasso: String = [ROUND, CLOSING, KNOT].into_iter().map(|glyph| self.glyph(glyph).0).collect();
        let entries = [
            (current.as_ref().is_some_and(is_unpointed), shown(self.glyph(CURRENT)), "here"),
            (has_next, shown(self.glyph(SUCCESSOR)), "next"),
            (pointed.is_some(), shown(self.glyph(POINTED)), "choice"),
            (!tag.is_empty(), ("[]".to_owned(), Ink::Tagged), "tag"),
            (path.len() > self.round.len(), (self.notation.pick("1━2", "1=2").to_owned(), Ink::Path), "path"),
            (satisfying.is_some(), shown(self.glyph(TICK)), if *is_guess { "marked" } else { "true" }),
            (!self.round.is_empty(), (lasso, Ink::Path), "loop"),
        ];
        let entries: Vec<_> = entries.into_iter().filter(|entry| entry.0).collect();
        let written = |(dropped, gap): (usize, &str)| {
            let mut row = Row::new();
            // The glyph of a successor is the easiest to guess, and that of the current state the next.
            let left_out = &["next", "here", "tag", "path"][..dropped];
            for (_, glyph, meaning) in entries.iter().filter(|entry| !left_out.contains(&entry.2)) {
                row.last_mut().into_iter().for_each(|(before, _)| before.push_str(gap));
                row.extend([glyph.clone(), (format!(" {meaning}"), Ink::Faint)]);
            }
            row
        };
        let tries = (0..=4).flat_map(|dropped| [(dropped, "  "), (dropped, " ")]);
        let mut row = tries.map(written).find(|row| row_width(row) <= width).unwrap_or_default();
        // The loop is spelt out where there is room, which also serves those who listen.
        let names: Vec<_> = self.round.iter().take(width).map(|&state| quoted(self.model.name(state))).collect();
        let spelt = format!(" {}", names.join(self.notation.pick(" → ", " -> ")));
        if !row.is_empty() && !names.is_empty() && row_width(&row) + spelt.width() <= width {
            row.push((spelt, Ink::Path));
        }
        row
    }

    fn glyph(&self, (unicode, ascii, ink): Glyph) -> (char, Ink) {
        (self.notation.pick(unicode, ascii), ink)
    }
}
