//! A plain list of students: a name on each line, or columns of names, logins and numbers.

use super::member::{Member, is_code};
use super::{Layout, Roster};
use crate::classroom::grade::sender::letters;
use crate::classroom::grade::spreadsheet::Row;

/// A first row with one of these is a header.
const HEADINGS: [&str; 16] = [
    "student",
    "students",
    "name",
    "names",
    "fullname",
    "studentname",
    "firstname",
    "lastname",
    "surname",
    "id",
    "studentid",
    "login",
    "username",
    "email",
    "namn",
    "nom",
];

pub(super) fn read(mut rows: Vec<Row>) -> Roster {
    let width =
        rows.iter().filter_map(|row| row.iter().rposition(|cell| !cell.trim().is_empty())).max().unwrap_or(0) + 1;
    rows.iter_mut().for_each(|row| row.resize(width, String::new()));
    let has_header = begins_with_header(&rows);
    let header = has_header.then(|| rows.remove(0));
    let is_one_column = match &header {
        Some(header) => header[1..].iter().all(String::is_empty),
        None => !rows.iter().flatten().any(|cell| is_code(cell)),
    };
    if is_one_column {
        // The comma in `Lovelace, Ada` separates nothing.
        rows.iter_mut().for_each(|row| *row = vec![joined(row.iter())]);
    }
    let numbered = |column| if column == 1 { "student".to_owned() } else { format!("column {column}") };
    let mut header = header.unwrap_or_else(|| (1..=width).map(numbered).collect());
    header.truncate(if is_one_column { 1 } else { width });
    Roster::new(Layout::List, header, rows.into_iter().map(member).collect(), None)
}

/// Whether the row at `at` is a header, with nothing but lines of one cell above it.
pub(super) fn is_title_then_header(rows: &[Row], at: usize) -> bool {
    let filled = |row: &Row| row.iter().filter(|cell| !cell.trim().is_empty()).count();
    rows[..at].iter().all(|row| filled(row) == 1) && filled(&rows[at]) > 1 && begins_with_header(&rows[at..])
}

/// In any language, a word above a column of numbers or addresses is a heading.
fn begins_with_header(rows: &[Row]) -> bool {
    let is_heading = |(column, cell): (usize, &String)| {
        HEADINGS.contains(&letters(cell).as_str())
            || !cell.trim().is_empty() && !is_code(cell) && rows.len() > 2 && has_codes(&rows[1..], column)
    };
    rows[0].iter().enumerate().any(is_heading)
}

fn has_codes(rows: &[Row], column: usize) -> bool {
    !rows.is_empty() && rows.iter().all(|row| row.get(column).is_some_and(|cell| is_code(cell)))
}

fn joined<'a>(cells: impl Iterator<Item = &'a String>) -> String {
    cells.map(|cell| cell.trim()).filter(|cell| !cell.is_empty()).collect::<Vec<_>>().join(", ")
}

/// The name is the first two cells with words, which may be the family name and the given one.
fn member(cells: Row) -> Member {
    let name = Some(joined(cells.iter().filter(|cell| !is_code(cell)).take(2))).filter(|name| !name.is_empty());
    let mut member = Member::new(&name.unwrap_or_else(|| joined(cells.iter())), None, cells);
    member.also_called(0..member.cells.len());
    member
}
