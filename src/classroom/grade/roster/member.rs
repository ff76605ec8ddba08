//! One row of a roster.

use crate::classroom::grade::sender::{letters, spellings};
use crate::classroom::grade::spreadsheet::{Row, inert, number};
use crate::exercise::student_name;
use crate::syntax::printable;
use crate::tasks::Points;

#[derive(Debug)]
pub(crate) struct Member {
    /// Safe to print.
    pub(crate) name: String,
    /// The name, with what tells them from a namesake if they have one. Safe to print.
    pub(crate) label: String,
    /// The id that the platform's download has in its paths.
    pub(crate) id: Option<String>,
    /// What a student might type as their name: see [`Member::also_called`].
    pub(super) aliases: Vec<String>,
    /// The [`letters`] of each cell that may name their group.
    pub(super) groups: Vec<String>,
    pub(crate) current: Current,
    /// The platform's words, if they say that the work came late.
    pub(crate) lateness: Option<String>,
    /// Whether a hand-in is due from them.
    pub(crate) is_expected: bool,
    /// Whether the platform would skip a new mark.
    pub(crate) is_locked: bool,
    /// As many as the header has.
    pub(crate) cells: Row,
}

/// What the platform has for a student now.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Current {
    None,
    Mark(Points),
    Excused,
}

/// What goes to the platform for a student.
pub(crate) struct Earned {
    pub(crate) points: Points,
    /// Plain text.
    pub(crate) comment: String,
}

impl Member {
    pub(super) fn new(name: &str, id: Option<&str>, cells: Row) -> Self {
        let name = printable(&student_name(name));
        let (aliases, id) = (spellings(&name), id.map(str::to_owned));
        let (label, groups, current) = (name.clone(), Vec::new(), Current::None);
        Self { name, label, id, aliases, groups, current, lateness: None, is_expected: true, is_locked: false, cells }
    }

    /// Adds what these cells hold: other names, logins, numbers, or addresses with their part before the `@`.
    pub(super) fn also_called(&mut self, columns: impl IntoIterator<Item = usize>) {
        for cell in columns.into_iter().filter_map(|column| self.cells.get(column)) {
            self.aliases
                .extend(spellings(cell).into_iter().chain(cell.split_once('@').map(|(login, _)| letters(login))));
        }
        self.aliases.sort();
        self.aliases.dedup();
    }

    /// What they may have given the tutor as their name, spelt as they would.
    pub(crate) fn names(&self) -> Vec<String> {
        let turned = self
            .name
            .split_once(", ")
            .into_iter()
            .flat_map(|(one, other)| [format!("{other} {one}"), format!("{one} {other}")]);
        let cells = self.cells.iter().flat_map(|cell| [cell.as_str(), cell.split('@').next().unwrap_or_default()]);
        let cells = cells.filter(|cell| self.is_called(cell)).map(student_name);
        [self.label.clone(), self.name.clone()].into_iter().chain(turned).chain(cells).collect()
    }

    /// Gives them a label that no namesake has. `number` counts the members from 1.
    pub(super) fn tell_apart(&mut self, number: usize) {
        let code = self.cells.iter().find(|cell| is_code(cell) && letters(cell) != letters(&self.name));
        let mark = self.id.as_ref().or(code).map_or_else(|| format!("no. {number}"), |code| printable(code.trim()));
        self.label = format!("{} ({mark})", self.name);
        self.aliases.push(letters(&self.label));
    }

    pub(crate) fn is_called(&self, name: &str) -> bool {
        self.aliases.contains(&letters(name))
    }
}

/// A cell that goes back to the platform. Students can choose their names there, and the teacher may open the file
/// in a spreadsheet on its way; but a dash or a number must come back as it was.
pub(super) fn copied(cell: &str) -> String {
    let is_harmless = cell.trim() == "-" || number(cell.trim_start_matches(['-', '+'])).is_some();
    if is_harmless { cell.to_owned() } else { inert(cell) }
}

/// Pads the rows that a spreadsheet has cut short. A longer one has lost its quotation marks.
pub(super) fn squared(mut rows: Vec<Row>) -> Result<Vec<Row>, String> {
    let width =
        rows.first().and_then(|header| header.iter().rposition(|cell| !cell.is_empty())).map_or(0, |last| last + 1);
    for (number, row) in (1..).zip(&mut rows) {
        if row.iter().skip(width).any(|cell| !cell.is_empty()) {
            return Err(format!("row {number} has {} cells, but the header has {width}", row.len()));
        }
        row.resize(width, String::new());
    }
    Ok(rows)
}

/// A number, an address, or a login with a digit.
pub(super) fn is_code(cell: &str) -> bool {
    cell.contains(|letter: char| letter == '@' || letter.is_ascii_digit())
}
