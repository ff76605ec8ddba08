//! The proof and the model, side by side.

use ratatui::layout::{Constraint, Layout, Rect};
use unicode_width::UnicodeWidthStr;

use super::app::{App, ModelStyle, Target, TreeStyle};
use super::paint::{Painter, indented, row_of};
use crate::classroom::session::Place;
use crate::exercise::Help;
use crate::logic::StateId;
use crate::render::english::english;
use crate::render::ink::{Ink, Row, plain_text};
use crate::render::picture::Marks;
use crate::render::tree;
use crate::syntax::quoted;
use crate::ui::{pages, scene};

/// A terminal narrower than this has no room for the model beside the proof.
const LEAST_WIDTH: usize = 56;

/// `usual_height` is what the panes get while no long message is shown. The split depends on it alone.
pub(super) fn draw(app: &App, painter: &mut Painter, area: Rect, usual_height: usize, pointed: Option<StateId>) {
    let Some((_, view)) = &app.model_view else { return };
    if matches!(app.session.place, Place::Explore(_)) {
        return model(app, painter, area, pointed);
    }
    let width = usize::from(area.width);
    let usual = if width >= 110 { (width * 2 / 5).min(70) } else { width * 3 / 8 };
    let model_width = match (app.model_style, view.wanted_size()) {
        _ if width < LEAST_WIDTH => 0,
        (ModelStyle::Hidden, _) => 0,
        (ModelStyle::Picture, Some((wanted, rows))) if wanted <= width * 11 / 20 && rows < usual_height => {
            wanted.max(usual)
        }
        (ModelStyle::Table, _) => usual.max(width / 2),
        (ModelStyle::Picture, _) => usual.max(width * 2 / 5),
    };
    let gap = u16::from(model_width > 0);
    let [left, _, right] =
        Layout::horizontal([Constraint::Fill(1), Constraint::Length(gap), Constraint::Length(model_width as u16)])
            .areas(area);
    proof(app, painter, left);
    if model_width > 0 {
        model(app, painter, right, pointed);
    }
}

fn below_heading(area: Rect) -> Rect {
    Rect { y: area.y + area.height.min(1), height: area.height.saturating_sub(1), ..area }
}

fn cells(area: Rect, row: usize, columns: &std::ops::Range<usize>) -> Rect {
    let rest = indented(row_of(area, row), columns.start);
    Rect { width: rest.width.min(columns.len() as u16), ..rest }
}

fn proof(app: &App, painter: &mut Painter, area: Rect) {
    let Some(attempt) = app.session.attempt() else { return };
    let (inside, progress) = (below_heading(area), painter.notation.prose(&scene::progress(attempt)));
    let (width, height) = (usize::from(inside.width), usize::from(inside.height));
    let Some(view) = scene::tree(app.session, &app.folded) else {
        painter.heading(row_of(area, 0), "Question", &[]);
        let formula = &attempt.exercise().formula;
        let words = if attempt.exercise().help != Help::None {
            format!("\n\nIn words: {}.", english(formula))
        } else {
            String::new()
        };
        let lines = pages::set(
            &format!("\n{}{words}", scene::task(attempt.exercise())),
            width.saturating_sub(2),
            painter.notation,
        );
        return painter.rows(
            indented(inside, 1),
            &lines.into_iter().take(height).map(|line| vec![(line, Ink::Plain)]).collect::<Vec<Row>>(),
        );
    };
    // Once a proof has outgrown the textbook view it stays an outline, so that the two do not take turns.
    let has_outgrown =
        app.tree_style == TreeStyle::Fitting && app.regions.outline_shown && view.proof.lines().len() > 1;
    let textbook = (app.tree_style != TreeStyle::Outline && !has_outgrown).then(|| tree::textbook(view, width, height));
    let textbook = textbook.filter(|window| {
        window.whole || app.tree_style == TreeStyle::Textbook || !attempt.is_complete() && !window.cropped
    });
    painter.regions.outline_shown = textbook.is_none();
    let window = textbook.unwrap_or_else(|| tree::outline(view, width, height));
    let title = match (attempt.is_complete(), window.whole) {
        (true, _) => "Proof complete",
        (false, true) => "Proof",
        (false, false) => "Proof (part)",
    };
    painter.heading(row_of(area, 0), title, &[(progress, Ink::Plain)]);
    painter.rows(inside, &window.rows);
    painter.target(inside, Target::ProofPane);
    window
        .lines
        .iter()
        .for_each(|(line, row, columns)| painter.target(cells(inside, *row, columns), Target::Line(*line)));
}

pub(super) fn model(app: &App, painter: &mut Painter, area: Rect, pointed: Option<StateId>) {
    let Some((model, view)) = &app.model_view else { return };
    let (marks, inside) = (Marks { pointed, ..scene::marks(app.session, &app.reply) }, below_heading(area));
    let (width, height) = (usize::from(inside.width), usize::from(inside.height));
    let exploring = matches!(app.session.place, Place::Explore(_));
    let drawn = |height: usize| {
        // The explorer is about all the states at once, so a table serves it better than a neighbourhood.
        let picture = (app.model_style != ModelStyle::Table).then(|| view.picture(&marks, width, height));
        picture.filter(|picture| picture.whole || !exploring).unwrap_or_else(|| view.table(&marks, width, height))
    };
    let mut picture = drawn(height);
    // The next step may turn on any atom of the goal's state, so none may be cut off.
    if let Some(state) = marks.current.filter(|_| !picture.whole) {
        let (text, atoms) = (plain_text(&picture.rows), model.labels(state).map(quoted).collect::<Vec<_>>());
        if !text.contains(&atoms.join(",")) && !text.contains(&atoms.join(", ")) {
            let labels = pages::wrapped(
                &format!("L({}) = {{{}}}", quoted(model.name(state)), atoms.join(", ")),
                width,
                "",
                "  ",
            );
            let rows = labels.len().min(height / 3);
            picture = drawn(height - rows);
            picture.rows.extend(labels.into_iter().take(rows).map(|line| vec![(line, Ink::Open)]));
        }
    }
    let row_width = |row: &Row| row.iter().map(|(text, _)| text.width()).sum::<usize>();

    // The legend takes a free row under the picture, or else the heading's place.
    let legend = restyled(view.legend(&marks));
    let title = match (picture.whole, app.overlay.is_some() || width < 32, app.session.question()) {
        (true, ..) => "Model",
        (_, true, _) => "Model (part)",
        (.., Some(_)) => "Model (part; :model shows more)",
        (.., None) => "Model (part; M shows more)",
    };
    let has_free_row = picture.rows.len() < height;
    if has_free_row {
        painter.heading(row_of(area, 0), title, &[]);
        painter.row(indented(row_of(inside, height - 1), width.saturating_sub(row_width(&legend)) / 2), &legend);
    } else {
        painter.heading(
            row_of(area, 0),
            if row_width(&legend) + title.len() + 5 <= width || row_width(&legend) + 3 > width { title } else { "" },
            &legend,
        );
    }
    let top = height.saturating_sub(picture.rows.len() + usize::from(has_free_row)) / 2;
    let left = width.saturating_sub(picture.rows.iter().map(row_width).max().unwrap_or(0)) / 2;
    let place = indented(Rect { y: inside.y + top as u16, height: inside.height - top as u16, ..inside }, left);
    painter.rows(place, &picture.rows.into_iter().map(restyled).collect::<Vec<Row>>());
    picture
        .states
        .iter()
        .for_each(|(state, row, columns)| painter.target(cells(place, *row, columns), Target::State(*state)));
}

/// Reverse video marks the selection, and would turn a state's box into a blot.
fn restyled(row: Row) -> Row {
    row.into_iter().map(|(text, ink)| (text, if ink == Ink::Current { Ink::Open } else { ink })).collect()
}
