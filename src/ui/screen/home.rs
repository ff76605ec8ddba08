//! The home screen: chapters and exercises, with how far the student has come.

use ratatui::layout::Rect;
use unicode_width::UnicodeWidthStr;

use super::app::App;
use super::paint::{Painter, first_in_sight, indented, row_of};
use super::panel::message_lines;
use crate::classroom::notebook::Standing;
use crate::classroom::session::{Choice, Session};
use crate::render::ink::{Ink, Row, clipped};
use crate::tutor::Reply;
use crate::ui::scene;

pub(super) enum HomeRow {
    Choice(Box<Choice>),
    Chapter(usize),
    Exercise(usize),
}

pub(super) fn rows(session: &Session) -> Vec<HomeRow> {
    let shelf = &session.shelf;
    let mut rows: Vec<HomeRow> =
        session.home_choices().into_iter().map(|choice| HomeRow::Choice(Box::new(choice))).collect();
    for (at, listed) in shelf.listed.iter().enumerate() {
        rows.extend(shelf.opens_chapter(at).then_some(HomeRow::Chapter(listed.section)));
        rows.push(HomeRow::Exercise(at));
    }
    rows
}

/// The exercise that the student has just left, or else the top.
pub(super) fn first_highlight(session: &Session) -> usize {
    rows(session)
        .iter()
        .position(|row| matches!(row, HomeRow::Exercise(at) if Some(*at) == session.just_left()))
        .unwrap_or(0)
}

/// The chapter before or after the highlighted row.
pub(super) fn chapter_beside(session: &Session, cursor: usize, by: isize) -> usize {
    let rows = rows(session);
    let is_chapter = |&row: &usize| matches!(rows.get(row), Some(HomeRow::Chapter(_)));
    if by > 0 {
        (cursor + 1..rows.len()).find(is_chapter).unwrap_or(cursor)
    } else {
        (0..cursor).rfind(is_chapter).unwrap_or(0)
    }
}

fn sign(standing: Standing) -> (&'static str, Ink) {
    match standing {
        Standing::Untouched => (" ", Ink::Plain),
        Standing::Started => ("·", Ink::Plain),
        Standing::SolvedWithHelp => ("✓", Ink::Plain),
        Standing::Solved => ("✓", Ink::Good),
        Standing::AtPar => ("★", Ink::Good),
    }
}

pub(super) fn draw(app: &App, painter: &mut Painter, area: Rect) {
    let (session, rows, width) = (&*app.session, rows(app.session), usize::from(area.width));
    let shelf = &session.shelf;
    let about = match rows.get(app.cursor) {
        Some(HomeRow::Exercise(at)) => format!("{}. {}", scene::task(shelf.exercise(*at)), shelf.exercise(*at).text.as_deref().unwrap_or_default().replace('\n', " ")),
        Some(HomeRow::Chapter(_)) => "Enter opens this chapter's lesson.".to_owned(),
        _ if shelf.is_course() => "Learn CTL model checking by building proofs. Each chapter starts with a short lesson. Nothing is locked, and your work is saved after every step.".to_owned(),
        _ => shelf.introduction().unwrap_or("Your work is saved after every step.").to_owned(),
    };
    let mut footer: Vec<Row> = message_lines(&app.reply, width, painter.notation);
    let footer_height = footer.len().clamp(3, 8).min(usize::from(area.height) / 2);
    footer.extend(message_lines(&Reply::neutral(about), width, painter.notation));

    // A blank line before each chapter, and before a file's first exercise.
    let starts_group = |index: usize| {
        matches!(
            (index.checked_sub(1).map(|before| &rows[before]), &rows[index]),
            (Some(_), HomeRow::Chapter(_)) | (Some(HomeRow::Choice(_)), HomeRow::Exercise(_))
        )
    };
    let lines: Vec<Option<usize>> = [None]
        .into_iter()
        .chain((0..rows.len()).flat_map(|index| starts_group(index).then_some(None).into_iter().chain([Some(index)])))
        .collect();
    let height = usize::from(area.height).saturating_sub(footer_height + 1);
    let first =
        first_in_sight(lines.iter().position(|&line| line == Some(app.cursor)).unwrap_or(0), lines.len(), height);
    let column = width.saturating_sub(28).clamp(10, 52);
    let padded = |text: &str, column: usize| {
        let text = clipped(&session.notation.prose(text), column);
        format!(" {text}{} ", " ".repeat(column.saturating_sub(text.width())))
    };
    for (line, index) in
        lines.iter().skip(first).take(height).enumerate().filter_map(|(line, index)| Some((line, (*index)?)))
    {
        let (place, chosen) = (row_of(area, line), index == app.cursor);
        match &rows[index] {
            HomeRow::Choice(choice) => painter.item(
                place,
                index,
                chosen,
                &padded(&choice.label, 15),
                &[(" ", Ink::Plain), (&choice.detail, Ink::Plain)],
            ),
            HomeRow::Chapter(section) => {
                let (label, (solved, count)) = (
                    padded(&format!("Chapter {}: {}", section + 1, shelf.sections[*section].title), column),
                    shelf.score(Some(*section)),
                );
                painter.item(place, index, chosen, &label, &[(&format!(" {solved} of {count}"), Ink::Open)]);
                painter.row(indented(place, 2), &[(label, if chosen { Ink::Current } else { Ink::Open })]);
            }
            HomeRow::Exercise(at) => {
                let (exercise, standing) = (shelf.exercise(*at), shelf.listed[*at].standing);
                let name = match &exercise.title {
                    Some(title) => title.clone(),
                    None if exercise.name.parse::<usize>().is_ok() => scene::task(exercise),
                    None => format!("{}: {}", exercise.name, scene::task(exercise)),
                };
                let (sign, ink) = sign(standing);
                painter.item(
                    place,
                    index,
                    chosen,
                    &padded(&format!("{:>3}. {name}", at + 1), column),
                    &[(&format!(" {sign} {}", standing.words()), ink)],
                );
            }
        }
    }
    let more = if first + height < lines.len() { "more below" } else { "" };
    painter.heading(row_of(area, height), "", &[(more.to_owned(), Ink::Plain)]);
    footer
        .iter()
        .take(footer_height)
        .enumerate()
        .for_each(|(index, row)| painter.row(row_of(area, height + 1 + index), row));
}
