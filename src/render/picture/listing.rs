//! A state written out with its marks, all its labels and all its successors, on as many rows as that takes.

use unicode_width::UnicodeWidthStr;

use super::Picture;
use super::marks::Marker;
use crate::logic::{Model, StateId};
use crate::render::flow::Flow;
use crate::render::ink::Ink;
use crate::syntax::quoted;

/// The columns before the labels that hold marks: step, role, two brackets and a tick.
const MARK_COLUMNS: usize = 6;
/// Where the later rows of an entry start.
const HANG: usize = 6;
/// So many states set the columns' widths wherever a table is scrolled to, which keeps the columns still.
const SAMPLE: usize = 50;

/// Where labels start and where the arrow does. 0 for right after what comes before.
#[derive(Clone, Copy, Default)]
pub(super) struct Columns {
    labels: usize,
    arrow: usize,
}

/// The widths of a state's name, labels and successors.
fn widths(model: &Model, state: StateId) -> [usize; 3] {
    let successors = model.successors(state).iter().take(SAMPLE).map(|&next| quoted(model.name(next)).width() + 2);
    let labels = model.labels(state).take(SAMPLE).map(|label| quoted(label).width() + 1).sum::<usize>();
    let successors = Some(successors.sum::<usize>() + 1).filter(|&width| width > 1).unwrap_or("dead end".len());
    [quoted(model.name(state)).width(), labels.max(1) + 1, successors]
}

impl Columns {
    /// Lined up, as far as that breaks no row that would fit otherwise.
    pub fn of(model: &Model, width: usize) -> Self {
        let rows: Vec<[usize; 3]> = model.states().take(SAMPLE).map(|state| widths(model, state)).collect();
        let widest = |column: usize| rows.iter().map(|row| row[column]).max().unwrap_or(0);
        let labels = MARK_COLUMNS + widest(0);
        match Self::natural_width(model) {
            needed if needed <= width => Self { labels, arrow: labels + widest(1) + 1 },
            _ if rows.iter().all(|row| labels + row[1] + 1 + row[2] <= width) => Self { labels, arrow: 0 },
            _ => Self::default(),
        }
    }

    /// The width at which each state takes one row, with everything lined up.
    pub fn natural_width(model: &Model) -> usize {
        let rows = model.states().take(SAMPLE).map(|state| widths(model, state));
        let widest = rows.fold([0; 3], |widest, row| [0, 1, 2].map(|column| widest[column].max(row[column])));
        MARK_COLUMNS + 1 + widest.iter().sum::<usize>()
    }
}

pub(super) struct Listing<'a> {
    marker: &'a Marker<'a>,
    flow: Flow,
    picture: Picture,
}

impl<'a> Listing<'a> {
    pub fn new(marker: &'a Marker<'a>, width: usize) -> Self {
        Self { marker, flow: Flow::new(width, HANG), picture: Picture::default() }
    }

    /// For states that run on, one after the other.
    pub fn dense(marker: &'a Marker<'a>, width: usize) -> Self {
        Self { flow: Flow::new(width, 0), ..Self::new(marker, width) }
    }

    /// A state's place on the path, its role, its name and its labels.
    pub fn state(mut self, state: StateId, columns: Columns) -> Self {
        let step = self.marker.step(state).unwrap_or_default();
        let step: String = step.chars().chain(self.marker.loop_sign(state)).take(2).collect();
        self.flow.word(&format!("{step:<2}"), Ink::Path);
        self.name(state);
        self.flow.pad_to(columns.labels);
        let labels = self.labels(state);
        self.flow.keep_together(labels.iter().map(|label| label.width()).sum());
        labels.iter().for_each(|label| _ = self.flow.word(label, Ink::Plain));
        self
    }

    /// The same without the path, and broken wherever a row is full.
    pub fn run_on(mut self, state: StateId) -> Self {
        self.name(state);
        self.labels(state).iter().for_each(|label| _ = self.flow.word(label, Ink::Plain));
        self.flow.gap(1, Ink::Plain);
        self
    }

    fn name(&mut self, state: StateId) {
        let (name, ink) = self.marker.bracketed(state, &quoted(self.marker.model.name(state)));
        self.flow.keep_together(name.width() + 2);
        self.glyph(self.marker.role(state));
        self.clickable(state, &name, ink);
        self.glyph(self.marker.tick(state));
    }

    fn glyph(&mut self, (glyph, ink): (char, Ink)) {
        self.flow.word(glyph.encode_utf8(&mut [0; 4]), ink);
    }

    fn clickable(&mut self, state: StateId, text: &str, ink: Ink) {
        let (row, columns) = self.flow.word(text, ink);
        self.picture.states.push((state, row, columns));
    }

    /// `{p,` and `q}`
    fn labels(&self, state: StateId) -> Vec<String> {
        let mut labels: Vec<String> = self.marker.model.labels(state).map(|label| quoted(label).into_owned()).collect();
        let last = labels.pop().unwrap_or_default();
        labels.iter_mut().for_each(|label| label.push(','));
        labels.push(last + "}");
        labels[0].insert(0, '{');
        labels
    }

    pub fn successors(mut self, state: StateId, columns: Columns) -> Self {
        let (model, arrow) = (self.marker.model, self.marker.notation.pick("→", "->"));
        self.flow.gap(1, Ink::Plain);
        self.flow.pad_to(columns.arrow);
        let name = |(at, &next): (usize, &StateId)| {
            let comma = if at + 1 < model.successors(state).len() { "," } else { "" };
            (next, format!("{}{comma}", quoted(model.name(next))))
        };
        let names: Vec<(StateId, String)> = model.successors(state).iter().enumerate().map(name).collect();
        let Some((_, first)) = names.first() else {
            self.flow.word("dead end", Ink::Faint);
            return self;
        };
        self.flow.keep_together(arrow.width() + names.iter().map(|(_, name)| name.width() + 1).sum::<usize>());
        self.flow.keep_together(arrow.width() + first.width() + 1);
        self.flow.word(arrow, Ink::Faint);
        for (next, name) in &names {
            let stroke = self.marker.stroke(state, *next);
            match self.marker.stroke_sign(stroke) {
                Some(sign) => {
                    self.flow.keep_together(1 + name.width());
                    self.glyph((sign, stroke.ink()));
                }
                None => self.flow.gap(1, Ink::Plain),
            }
            self.clickable(*next, name, stroke.ink());
        }
        self
    }

    pub fn finish(self) -> Picture {
        Picture { rows: self.flow.rows(), ..self.picture }
    }
}
