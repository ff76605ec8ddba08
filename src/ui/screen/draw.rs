//! One frame: the title row, what the student is looking at, and the keys in force.

use ratatui::Frame;
use ratatui::layout::{Constraint, Layout, Margin, Rect};
use unicode_width::UnicodeWidthStr;

use super::app::{App, Overlay, Regions, Target};
use super::keys::{BINDINGS, Binding, Context, Intent};
use super::paint::{Painter, first_in_sight, from_column, indented, row_of};
use super::{home, panel::Panel, panes};
use crate::classroom::session::{Origin, Place, Question};
use crate::render::ink::Ink;
use crate::tutor::Page;
use crate::ui::{pages, scene};

/// Lines of prose get no longer than this, however wide the terminal is.
pub(super) const MEASURE: usize = 110;
/// The proof and the model never get fewer rows, while there are rows to give.
const LEAST_PANE_HEIGHT: usize = 7;

pub(super) fn frame(app: &App, frame: &mut Frame) -> Regions {
    let area = frame.area();
    let regions = Regions { width: area.width.into(), ..Regions::default() };
    let mut painter = Painter { frame, colour: app.colour, notation: app.session.notation, regions };
    let [top, body, bottom] =
        Layout::vertical([Constraint::Length(1), Constraint::Fill(1), Constraint::Length(1)]).areas(area);
    match (&app.overlay, &app.session.place) {
        (Some(Overlay::Page(shown)), _) => page(app, &mut painter, top, body, shown),
        (Some(Overlay::More(cursor)), _) => further_choices(app, &mut painter, top, body, *cursor),
        (Some(Overlay::BigModel), _) => {
            work_title(app, &mut painter, top);
            panes::model(app, &mut painter, body, None);
        }
        (None, Place::Lesson { section, .. }) => {
            page(app, &mut painter, top, body, &app.session.lesson_page(*section).unwrap_or_default())
        }
        (None, Place::Home) if app.session.question() != Some(Question::Name) => {
            let (solved, count) = app.session.shelf.score(None);
            title(app, &mut painter, top, &[app.session.shelf.title()], &format!("{solved} of {count} solved"));
            home::draw(app, &mut painter, body);
        }
        (None, _) => {
            work_title(app, &mut painter, top);
            work(app, &mut painter, body);
        }
    }
    match &app.command_line {
        Some(line) => {
            let keys = "Enter run  Esc back ";
            let has_room = line.value().width() + keys.len() + 4 < area.width.into();
            painter.text(
                indented(bottom, usize::from(area.width).saturating_sub(keys.len())),
                &[(if has_room { keys } else { "" }, Ink::Faint)],
            );
            painter.text(bottom, &[(":", Ink::Open)]);
            painter.field(indented(bottom, 1), line, true);
        }
        None => key_bar(app, &mut painter, bottom),
    }
    painter.regions
}

/// The last of `parts` matters most: those before it are left out if there is no room.
fn title(app: &App, painter: &mut Painter, area: Rect, parts: &[&str], note: &str) {
    let trouble = if app.session.file_error().is_some() {
        "FILE HAS AN ERROR"
    } else if app.session.is_saving() {
        ""
    } else {
        "NOT SAVING"
    };
    let note = if trouble.is_empty() { note } else { trouble };
    let room = usize::from(area.width).saturating_sub(note.width() + 3);
    let fitting = (0..parts.len())
        .map(|first| painter.notation.prose(&parts[first..].join(" · ")))
        .find(|text| text.width() <= room);
    let text = crate::render::ink::clipped(
        &fitting.unwrap_or_else(|| painter.notation.prose(parts.last().unwrap_or(&""))),
        room,
    );
    let gap = " ".repeat(usize::from(area.width).saturating_sub(text.width() + note.width() + 2));
    painter.row(area, &[(format!(" {text}{gap}{note} "), Ink::Current)]);
}

fn work_title(app: &App, painter: &mut Painter, area: Rect) {
    let shelf = &app.session.shelf;
    match &app.session.place {
        Place::Attempt(open) => {
            let (exercise, count) = (open.attempt.exercise(), shelf.listed.len());
            let note = match open.origin {
                Origin::Shelf(at) if count > 1 => format!("{}/{count}", at + 1),
                _ => String::new(),
            };
            let heading = if exercise.heading().parse::<usize>().is_ok() { shelf.title() } else { exercise.heading() };
            title(app, painter, area, &[heading, &scene::task(exercise)], &note);
        }
        Place::Explore(_) => title(app, painter, area, &[shelf.title(), "Explore"], ""),
        Place::Home | Place::Lesson { .. } => title(app, painter, area, &[shelf.title()], ""),
    }
}

/// The exercise's text, the proof beside the model, and the menu with the message.
fn work(app: &App, painter: &mut Painter, area: Rect) {
    let (width, height) = (usize::from(area.width), usize::from(area.height));
    let text = app.session.attempt().and_then(|attempt| attempt.exercise().text.as_deref()).unwrap_or_default();
    let mut lines =
        pages::set(&text.replace('\n', " "), width.saturating_sub(2).min(MEASURE * 3 / 2), painter.notation);
    let most_lines = if height >= 30 { 4 } else { 2 };
    if lines.len() > most_lines {
        lines.truncate(most_lines);
        let last = &mut lines[most_lines - 1];
        *last = crate::render::ink::clipped(&format!("{last}..."), width.saturating_sub(16)) + " (t shows all)";
    }

    // The panel keeps one height while it can, so that the picture stays as it is. It takes the text's rows first.
    let usual = if height >= 30 { 11 } else { 8 };
    let panel = Panel::new(app, width);
    let pane_height = height.saturating_sub(usual + lines.len());
    let panel_height =
        panel.needed_height().clamp(usual.min(height), height.saturating_sub(LEAST_PANE_HEIGHT).max(usual.min(height)));
    if panel_height > usual || pane_height < LEAST_PANE_HEIGHT {
        lines.clear();
    }
    let panes_height = height.saturating_sub(panel_height + lines.len()).min(pane_height.max(LEAST_PANE_HEIGHT));
    let heights = [lines.len(), panes_height].map(|rows| Constraint::Length(rows as u16));
    let [above, middle, below] = Layout::vertical([heights[0], heights[1], Constraint::Fill(1)]).areas(area);
    for (index, line) in lines.iter().enumerate() {
        painter.row(indented(row_of(above, index), 1), &[(line.clone(), Ink::Plain)]);
    }
    panes::draw(app, painter, middle, pane_height, panel.pointed());
    panel.draw(painter, below);
}

fn page(app: &App, painter: &mut Painter, top: Rect, body: Rect, page: &Page) {
    let area = body.inner(Margin::new(1, 0));
    let mut lines = pages::set(&page.body, usize::from(area.width).min(MEASURE), painter.notation);
    if app.overlay.is_none() && !app.reply.text.is_empty() {
        lines.splice(0..0, pages::set(&format!("{}\n\n", app.reply.text), area.width.into(), painter.notation));
    }
    let height = usize::from(area.height).saturating_sub(1);
    painter.regions.most_scroll = lines.len().saturating_sub(height);
    let first = app.scroll.0.min(painter.regions.most_scroll);
    let overhang = lines.iter().map(|line| line.width()).max().unwrap_or(0).saturating_sub(area.width.into());
    title(app, painter, top, &[&page.title], "");
    for (index, line) in lines.iter().skip(first).take(height).enumerate() {
        painter.row(row_of(area, index), &[(from_column(line, app.scroll.1.min(overhang)).to_owned(), Ink::Plain)]);
    }
    let notes = [(first < painter.regions.most_scroll, "more below"), (overhang > 0, "Left and Right show the rest")];
    let note = notes.iter().filter(|note| note.0).map(|note| note.1).collect::<Vec<_>>().join("; ");
    painter.heading(row_of(body, height), "", &[(note, Ink::Open)]);
}

fn further_choices(app: &App, painter: &mut Painter, top: Rect, body: Rect, cursor: usize) {
    title(app, painter, top, &["More"], "");
    let choices = app.session.further_choices();
    let first = first_in_sight(cursor, choices.len(), body.height.into());
    for (index, choice) in choices.iter().enumerate().skip(first).take(body.height.into()) {
        let bound = BINDINGS.iter().find(|binding| {
            binding
                .keys
                .first()
                .is_some_and(|&(_, intent)| matches!(intent, Intent::Type(line) if line == choice.typed))
                && binding.name.len() == 1
        });
        let key = bound.map_or_else(|| " ".repeat(6), |binding| format!(" [{}]  ", binding.name));
        painter.item(
            row_of(body, index - first),
            index,
            index == cursor,
            &format!(" {:<19}", choice.label),
            &[(&key, Ink::Rule), (&choice.detail, Ink::Plain)],
        );
    }
}

fn key_bar(app: &App, painter: &mut Painter, area: Rect) {
    let context = app.context();
    let offers_hints = app.session.attempt().is_none_or(|attempt| attempt.has_full_help());
    let in_force = |binding: &&Binding| {
        let applies = match binding.bar {
            "hint" => offers_hints,
            "chapter" => app.session.shelf.is_course(),
            word => !word.is_empty(),
        };
        applies && binding.contexts.contains(&context)
    };
    let name = |binding: &Binding| {
        painter.notation.pick(binding.name, if binding.name == "←→" { "Lt/Rt" } else { binding.spelt_out() })
    };
    let mut shown: Vec<(&Binding, &str)> =
        BINDINGS.iter().filter(in_force).map(|binding| (binding, name(binding))).collect();
    let width = |shown: &[(&Binding, &str)]| {
        shown.iter().map(|(binding, name)| name.width() + binding.bar.len() + 3).sum::<usize>()
    };
    // The way out and the way to the other keys stay longest.
    for spare in ["command", "rules", "list", "view", "goal", "move", "undo", "hint", "choose"] {
        if width(&shown) > usize::from(area.width) + 1 {
            shown.retain(|(binding, _)| binding.bar != spare);
        }
    }
    let mut rest = indented(area, 1);
    for (binding, name) in shown {
        let word =
            if context == Context::Proof && app.browsing && binding.bar == "goal" { "line" } else { binding.bar };
        painter.row(rest, &[(name.to_owned(), Ink::Open), (format!(" {word}"), Ink::Plain)]);
        let used = name.width() + word.len() + 1;
        let key = if binding.name.chars().count() == 2 { binding.keys.last() } else { binding.keys.first() };
        key.into_iter().for_each(|&(code, _)| {
            painter.target(Rect { width: rest.width.min(used as u16), ..rest }, Target::Key(code))
        });
        rest = indented(rest, used + 2);
    }
}
