//! Sets a map in a terminal's cells. The states of the selected line's tag stand in brackets, as in the model's picture.
//!
//! ```text
//!  [t1] AG (¬in1 ∨ ¬in2)  AG2 or2 ✓ ¬in2
//!   ├ c1                  AG2 or2 ✓ ¬in2  9 steps folded
//!   └[t2]                 AG2 ? ¬in1 ∨ ¬in2
//! ▶   ├ c2                ? ⊢[t1,t2] AG (¬in1 ∨ ¬in2)
//!     └ t1                ? ⊢[t1,t2] AG (¬in1 ∨ ¬in2)
//! ```

use std::ops::Range;

use unicode_width::UnicodeWidthStr;

use super::{Aim, Map, MapRow, Note, Role};
use crate::render::flow::Flow;
use crate::render::ink::{Ink, Row, row_width};
use crate::render::math;
use crate::render::tree::LineStatus;
use crate::syntax::Notation;

/// The rules stand in one column, unless a formula would push that further than this from the states.
const MOST_APART: usize = 24;

/// Rows of text, and what a click on them is for.
#[derive(Default)]
pub(crate) struct Drawn {
    /// From the top.
    pub(crate) rows: Vec<Row>,
    /// Each with its row and columns. Later ones lie on top.
    pub(crate) targets: Vec<(Aim, usize, Range<usize>)>,
}

impl Drawn {
    pub(in crate::render) fn append(&mut self, below: Drawn) {
        self.targets.extend(below.targets.into_iter().map(|(aim, row, columns)| (aim, self.rows.len() + row, columns)));
        self.rows.extend(below.rows);
    }
}

/// What a row says.
struct Texts {
    /// With its brackets, or the spaces in their place.
    state: Row,
    subject: String,
    /// The rule and the notes.
    tail: Vec<(String, Ink, Option<Aim>)>,
}

impl Texts {
    fn of(row: &MapRow, notation: Notation) -> Self {
        let space = || (" ".to_owned(), Ink::Plain);
        let state = match (row.state.clone(), row.role) {
            (None, _) => vec![space(), (notation.pick("⋮", ":").to_owned(), Ink::Sign), space()],
            (Some(name), Role::Tagged) => vec![(format!("[{name}]"), Ink::Tagged)],
            (Some(name), Role::Selected) => vec![(format!(" {name} "), Ink::Current)],
            (Some(name), Role::Marked) => vec![space(), (name, Ink::Good), space()],
            (Some(name), Role::Plain) => vec![space(), (name, Ink::Plain), space()],
        };
        let note = |note: &Note| {
            let ink = if note.is_selected { Ink::Current } else { note.status.map_or(Ink::Faint, LineStatus::ink) };
            (note.text(notation), ink, note.aim)
        };
        let rule = row.rule.map(|rule| (format!("{rule:<3}"), Ink::Rule, None));
        Self {
            state,
            subject: math::plain(&row.subject, notation),
            tail: rule.into_iter().chain(row.notes.iter().map(note)).collect(),
        }
    }

    fn tail_width(&self) -> usize {
        self.tail.iter().map(|(text, ..)| text.width() + 2).sum::<usize>().saturating_sub(2)
    }
}

pub(in crate::render) fn set(map: &Map, notation: Notation, width: usize) -> Drawn {
    let texts: Vec<Texts> = map.rows.iter().map(|row| Texts::of(row, notation)).collect();
    let rows = || map.rows.iter().zip(&texts);
    let to_state = |(row, texts): (&MapRow, &Texts)| 1 + 2 * row.level + row_width(&texts.state);
    let furthest = rows().map(to_state).max().unwrap_or(0) + MOST_APART;
    let heads = rows().map(|each| {
        (to_state(each) + each.1.subject.width() + if each.1.subject.is_empty() { 1 } else { 3 }, each.1.tail_width())
    });
    let longest_tail = texts.iter().map(Texts::tail_width).max().unwrap_or(0).min(width / 3);
    let column = heads
        .filter(|&(head, tail)| head <= furthest && head + tail.max(longest_tail) <= width)
        .map(|(head, _)| head)
        .max()
        .unwrap_or(0);

    let mut last_child = vec![None; map.rows.len()];
    map.rows
        .iter()
        .enumerate()
        .for_each(|(index, row)| row.parent.into_iter().for_each(|parent| last_child[parent] = Some(index)));
    let [upright, fork, corner] = notation.pick(["│", "├", "└"], ["|", "+", "`"]);
    // For each level down to the row's, whether more hangs there.
    let (mut drawn, mut goes_on) = (Drawn::default(), Vec::new());
    for (index, (row, texts)) in rows().enumerate() {
        goes_on.truncate(row.level.saturating_sub(1));
        goes_on.extend(row.parent.map(|parent| row.has_later || last_child[parent] != Some(index)));
        let rails = |levels: &[bool]| {
            levels.iter().map(|&more| format!(" {}", if more { upright } else { " " })).collect::<String>()
        };
        let joint =
            goes_on.split_last().map(|(&more, outer)| format!("{} {}", rails(outer), if more { fork } else { corner }));
        let left = 1 + 2 * row.level;

        let mut flow = Flow::new(width.saturating_sub(left), 3);
        texts.state.iter().for_each(|(text, ink)| _ = flow.word(text, *ink));
        flow.gap(1, Ink::Plain);
        if !texts.subject.is_empty() {
            flow.words(&texts.subject, Ink::Plain);
            flow.gap(2, Ink::Plain);
        }
        if row.rule.is_some() || row.state.is_some() && column + texts.tail_width() <= width {
            flow.pad_to(column.min(width.saturating_sub(texts.tail_width())).saturating_sub(left));
        }
        let mut notes = Vec::new();
        for (text, ink, aim) in &texts.tail {
            flow.keep_together(text.width());
            let (first, rest) = text.split_once(' ').unwrap_or((text, ""));
            let (line, start) = flow.word(first, *ink);
            flow.gap(usize::from(first.len() < text.len()), *ink);
            flow.words(rest, *ink);
            let columns = start.start..start.start + text.width();
            notes.extend(aim.map(|aim| (aim, line, left + columns.start..left + columns.end)));
            flow.gap(if aim.is_none() { 1 } else { 2 }, Ink::Plain);
        }

        let mut lines = Drawn::default();
        for (line, mut text) in flow.rows().into_iter().enumerate() {
            let marker = if row.has_selection && line == 0 { notation.prose("▶") } else { " ".into() };
            let guides = if line == 0 { joint.clone().unwrap_or_default() } else { rails(&goes_on) };
            if line > 0 && last_child[index].is_some() && text[0].0.starts_with("  ") {
                let rest = text[0].0.split_off(2);
                text.splice(..1, [(rails(&[true]), Ink::Faint), (rest, text[0].1)]);
            }
            let text: Row = [(marker, Ink::Open), (guides, Ink::Faint)].into_iter().chain(text).collect();
            lines.targets.extend(row.aim.map(|aim| (aim, line, left..row_width(&text))));
            lines.rows.push(text);
        }
        lines.targets.extend(notes);
        drawn.append(lines);
    }
    drawn
}

impl Map {
    /// The rows as plain text, for a page.
    pub(crate) fn lines(&self, notation: Notation, width: usize) -> Vec<String> {
        crate::render::ink::plain_text(&set(self, notation, width).rows).lines().map(str::to_owned).collect()
    }
}
