//! Lists on the whole screen: the chapters and exercises under their menu, and the further choices.

use ratatui::layout::Rect;
use unicode_width::UnicodeWidthStr;

use super::choices::label;
use super::memory::{Memory, Spot, spots};
use super::message;
use super::paint::{MEASURE, Painter, Target, around, inked, row_of, size, split_rows};
use crate::app::{Choice, Command, Entry, View};
use crate::classroom::work::Standing;
use crate::render::ink::{Ink, Row, clipped, row_width};
use crate::ui::keys::{BINDINGS, Intent};
use crate::ui::pages::wrapped;

const FOOT_ROWS: usize = 4;
/// The columns of an entry that are not its title.
const BESIDE_A_TITLE: usize = 28;

fn sign(standing: Standing) -> (&'static str, Ink) {
    match standing {
        Standing::Untouched => (" ", Ink::Plain),
        Standing::Started => ("·", Ink::Plain),
        Standing::SolvedWithHelp => ("✓", Ink::Plain),
        Standing::Solved => ("✓", Ink::Good),
        Standing::Starred => ("★", Ink::Good),
    }
}

fn entry_row(painter: &Painter, entry: &Entry, is_chosen: bool, width: usize) -> Row {
    let column = width.saturating_sub(BESIDE_A_TITLE).clamp(10, 52);
    let Some((number, name)) = &entry.item else {
        let mut row = label(painter, &entry.title, "", is_chosen, column);
        row.iter_mut().filter(|(_, ink)| *ink == Ink::Plain).for_each(|(_, ink)| *ink = Ink::Open);
        row.extend(painter.prose(&[("   ", Ink::Plain), (&entry.status, Ink::Open)]));
        return row;
    };
    let title = if entry.is_titled { entry.title.clone() } else { format!("{name}: {}", entry.title) };
    let (sign, ink) = sign(entry.standing);
    // A title may be a sequent, so one that is too long is not cut. The note has it in full.
    let row = |title: &str| {
        let mut row = label(painter, &format!("{number:>3}. {title}"), "", is_chosen, column);
        row.extend(painter.prose(&[(&format!(" {sign} {}", entry.status), ink)]));
        row
    };
    Some(row(&title)).filter(|row| row_width(row) <= width).unwrap_or_else(|| row(name))
}

fn choice_row(painter: &Painter, choice: &Choice, key: &str, is_chosen: bool, [column, width]: [usize; 2]) -> Row {
    let mut row = label(painter, &choice.label, key, is_chosen, column);
    let detail = format!(" {}", painter.notation.prose(&choice.detail));
    row.push((clipped(&detail, width.saturating_sub(row_width(&row))), Ink::Plain));
    row
}

fn widest_label(choices: &[Choice]) -> usize {
    choices.iter().map(|choice| choice.label.width()).max().unwrap_or(0)
}

pub(super) fn draw(painter: &mut Painter, area: Rect, view: &View, memory: &Memory) {
    let (width, height) = size(area);
    let (window, foot) = split_rows(area, height.saturating_sub(1 + FOOT_ROWS.min(height / 3)));
    // A blank line before the menu, before each heading, and before the first entry.
    let starts_group = |spot: Spot| match spot {
        Spot::Entry(index) => index == 0 || view.list[index].item.is_none(),
        spot => spot == Spot::Choice(0),
    };
    let spaced = |spot: Spot| starts_group(spot).then_some(None).into_iter().chain([Some(spot)]);
    let lines: Vec<Option<Spot>> = spots(view).into_iter().flat_map(spaced).collect();
    let shown =
        around(lines.iter().position(|&line| line == Some(memory.spot)).unwrap_or(0), lines.len(), size(window).1);
    for (row, spot) in lines[shown.clone()].iter().enumerate().filter_map(|(row, spot)| Some((row, (*spot)?))) {
        let (is_chosen, choices) = (spot == memory.spot, &view.menu.choices);
        let runs = match spot {
            Spot::Choice(index) => choice_row(painter, &choices[index], "", is_chosen, [widest_label(choices), width]),
            Spot::Entry(index) => entry_row(painter, &view.list[index], is_chosen, width),
            Spot::Field | Spot::More => label(painter, "More…", "", is_chosen, 0),
        };
        painter.row(row_of(window, row), &runs);
        painter.target(row_of(window, row), Target::Spot(spot));
    }
    let (rule, foot) = split_rows(foot, 1);
    more_sign(painter, rule, shown.start > 0, shown.end < lines.len());

    let about = if let Spot::Entry(index) = memory.spot { &view.list[index].note } else { view.brief };
    let about =
        wrapped(&painter.notation.prose(&about.replace('\n', " ")), width.saturating_sub(1).min(MEASURE), "  ", "  ");
    let mut rows = message::rows(view, memory.notice.as_ref(), width, painter.notation);
    rows.extend(inked(about, Ink::Plain));
    rows.resize(rows.len().max(size(foot).1), Row::new());
    message::draw(painter, foot, &rows, memory);
}

fn more_sign(painter: &mut Painter, area: Rect, above: bool, below: bool) {
    let sign = (above || below).then(|| vec![(format!("{} more", painter.arrows(above, below)), Ink::Sign)]);
    painter.heading(area, ("", Ink::Plain), sign.as_slice());
}

/// The letter that does the same as a choice.
fn key_for(choice: &Choice, view: &View) -> &'static str {
    let does_it = |intent: Intent| match intent {
        Intent::Use(control) => view.offer(control).is_some_and(|offer| offer.command == choice.command),
        Intent::Show(display) => choice.command == Command::Show(display),
        _ => false,
    };
    let mut letters = BINDINGS.iter().filter(|binding| binding.name.len() == 1);
    letters.find(|binding| binding.keys.iter().any(|&(_, intent)| does_it(intent))).map_or(" ", |binding| binding.name)
}

pub(super) fn further_choices(painter: &mut Painter, area: Rect, view: &View, highlighted: usize) {
    let (heading, rest) = split_rows(area, 1);
    painter.heading(heading, ("More", Ink::Open), &[]);
    let (window, foot) = split_rows(rest, size(rest).1.saturating_sub(1));
    let shown = around(highlighted, view.more.len(), size(window).1);
    let widths = [widest_label(&view.more), size(area).0];
    for (row, index) in shown.clone().enumerate() {
        let choice = &view.more[index];
        let runs = choice_row(painter, choice, key_for(choice, view), index == highlighted, widths);
        painter.row(row_of(window, row), &runs);
        painter.target(row_of(window, row), Target::Spot(Spot::Choice(index)));
    }
    more_sign(painter, foot, shown.start > 0, shown.end < view.more.len());
}
