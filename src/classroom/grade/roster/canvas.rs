//! Canvas's gradebook: its export in, and its import out.

use super::member::{Current, Earned, Member, copied, squared};
use super::{Column, Layout, Roster};
use crate::classroom::grade::sender::{is_number, letters};
use crate::classroom::grade::spreadsheet::{Dialect, Row, number};
use crate::syntax::{did_you_mean, listed};

const POINTS_POSSIBLE: &str = "    Points Possible";

/// Canvas never translates these headings.
pub(super) fn is_meant(header: &[String]) -> bool {
    let begins =
        |headings: &[&str]| header.iter().map(|cell| cell.trim()).take(headings.len()).eq(headings.iter().copied());
    (begins(&["Student", "ID"]) || begins(&["LastName", "FirstName", "ID"]))
        && position(header, "Section").is_some_and(|at| at + 1 < header.len())
}

pub(super) fn read(rows: Vec<Row>, column: Column) -> Result<Roster, String> {
    let mut rows = squared(rows)?.into_iter();
    let header = rows.next().unwrap_or_default().iter().map(|cell| cell.trim().to_owned()).collect::<Row>();
    let [id, section] = ["ID", "Section"].map(|heading| position(&header, heading).unwrap_or(0));
    let column = match column {
        Column::Named(wanted) => assignment(&header, section, Some(wanted), None)?,
        Column::Likely(title) => assignment(&header, section, None, title)?,
        Column::Any => section,
    };
    let (mut maximum, mut members) = (None, Vec::new());
    for (count, row) in (2..).zip(rows) {
        let (name, user) = (row[..id].join(", "), row[id].trim().to_owned());
        match user.as_str() {
            "" if name.contains("Points Possible") => maximum = number(&row[column]),
            // The row that says which assignments are posted manually.
            "" if letters(&name).is_empty() => {}
            _ if is_number(&user) => members.push(member(&name, &user, row, id..section, column)),
            _ => {
                return Err(format!(
                    "row {count} has `{user:.40}` as its ID, which is not one of Canvas's; export the gradebook again"
                ));
            }
        }
    }
    Ok(Roster::new(Layout::Canvas { section, column }, header, members, maximum))
}

/// Only our column, and only the rows that get a mark. An empty cell would erase a mark, and even a copied one
/// would undo whatever was entered since the export.
pub(super) fn upload(
    roster: &Roster,
    section: usize,
    column: usize,
    earned: impl Iterator<Item = Option<Earned>>,
    dialect: Dialect,
) -> String {
    let row = |who: &[String], last: String| who.iter().map(|cell| copied(cell)).chain([last]).collect::<Row>();
    let header = row(&roster.header[..=section], importable(&roster.header[column]));
    let mut label = vec![String::new(); section + 1];
    label[0] = POINTS_POSSIBLE.to_owned();
    let possible = roster.maximum.map(|maximum| row(&label, dialect.number(maximum)));
    let marks = (roster.members.iter().zip(earned))
        .filter(|(member, _)| member.current != Current::Excused)
        .filter_map(|(member, earned)| Some(row(&member.cells[..=section], dialect.number(earned?.points))));
    // Only before `Student` is the mark known to do no harm.
    let byte_order_mark = dialect.byte_order_mark && roster.header[0] == "Student";
    Dialect { byte_order_mark, ..dialect }.write([header].into_iter().chain(possible).chain(marks))
}

fn position(header: &[String], heading: &str) -> Option<usize> {
    header.iter().position(|cell| cell.trim() == heading)
}

fn member(name: &str, id: &str, cells: Row, logins: std::ops::Range<usize>, column: usize) -> Member {
    let current = match cells[column].trim().to_uppercase().as_str() {
        "EX" | "N/A" => Current::Excused,
        cell => number(cell).map_or(Current::None, Current::Mark),
    };
    let is_expected = current != Current::Excused && name != "Student, Test";
    let mut member = Member { current, is_expected, ..Member::new(name, Some(id), cells) };
    member.also_called(logins);
    member
}

/// The title and the id in `Essay 1 (5501)`.
fn title_and_id(heading: &str) -> Option<(&str, &str)> {
    heading.trim().strip_suffix(')')?.rsplit_once(" (").filter(|(_, id)| is_number(id))
}

pub(super) fn assignments(header: &[String], section: usize) -> impl Iterator<Item = usize> {
    (section + 1..header.len()).filter(|&at| title_and_id(&header[at]).is_some())
}

fn assignment(header: &[String], section: usize, wanted: Option<&str>, title: Option<&str>) -> Result<usize, String> {
    let called = |name: &str| -> Vec<usize> {
        let is_it = |text: &str| text.trim().to_lowercase() == name.trim().to_lowercase();
        let is_called = |at: &usize| {
            is_it(&header[*at]) || title_and_id(&header[*at]).is_some_and(|(title, id)| is_it(title) || is_it(id))
        };
        (section + 1..header.len()).filter(is_called).collect()
    };
    let all: Vec<usize> = assignments(header, section).collect();
    let candidates = match wanted {
        Some(wanted) => called(wanted),
        None => title.map(called).filter(|called| !called.is_empty()).unwrap_or_else(|| all.clone()),
    };
    let names = |columns: &[usize]| listed(columns.iter().map(|&at| format!("`{}`", header[at])));
    match (&candidates[..], wanted) {
        (&[column], _) => Ok(column),
        ([], _) if all.is_empty() => {
            Err("this gradebook has no assignment; publish it in Canvas, and export again".into())
        }
        ([], wanted) => {
            let (wanted, titles) =
                (wanted.unwrap_or_default(), all.iter().filter_map(|&at| Some(title_and_id(&header[at])?.0)));
            let hint = did_you_mean(wanted, titles).unwrap_or_else(|| format!("it has {}", names(&all)));
            Err(format!("this gradebook has no assignment `{wanted}`; {hint}"))
        }
        (several, _) => Err(format!("pick one assignment with --column: {}", names(several))),
    }
}

/// Canvas drops a column that is headed like one of its totals, and finds an assignment by its id alone.
fn importable(heading: &str) -> String {
    let is_like_total = ["Current", "Final"].iter().any(|first| {
        heading
            .split_once(first)
            .is_some_and(|(_, rest)| ["Score", "Points", "Grade"].iter().any(|second| rest.contains(second)))
    });
    title_and_id(heading)
        .filter(|_| is_like_total)
        .map_or_else(|| copied(heading), |(_, id)| format!("Assignment ({id})"))
}
