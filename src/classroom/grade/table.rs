//! The grade table as CSV that spreadsheets open correctly and never run.

use super::Grades;
use crate::exercise::Points;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Dialect {
    /// `;` between cells and a decimal comma, as spreadsheets expect in much of Europe.
    pub(crate) semicolon: bool,
    /// Without a byte-order mark, Excel reads UTF-8 as a legacy code page.
    pub(crate) byte_order_mark: bool,
}

const FIRST: &str = "student";
const LAST: &str = "total";

impl Grades {
    pub(crate) fn csv(&self, dialect: Dialect) -> String {
        let number = |points: Points| points.to_string().replace('.', if dialect.semicolon { "," } else { "." });
        let heading =
            |name: &str| if [FIRST, LAST].contains(&name) { format!("{name} (exercise)") } else { inert(name) };
        let headings = self.exercises.iter().map(|statistics| heading(&statistics.exercise));
        let header: Vec<String> = [FIRST.to_owned()].into_iter().chain(headings).chain([LAST.to_owned()]).collect();
        let rows = self.students.iter().map(|sheet| {
            let points = sheet.exercises.iter().map(|mark| mark.points).chain([sheet.total]);
            [inert(&sheet.student)].into_iter().chain(points.map(number)).collect()
        });
        let mut bytes = Vec::from(if dialect.byte_order_mark { "\u{FEFF}" } else { "" });
        // LibreOffice offers to split at `;` as well as `,`. Calling it the comment mark has cells with it quoted.
        let mut writer = csv::WriterBuilder::new()
            .delimiter(if dialect.semicolon { b';' } else { b',' })
            .comment(Some(b';'))
            .from_writer(&mut bytes);
        for row in [header].into_iter().chain(rows) {
            // The rows are equally long, and memory takes whatever is written.
            let _ = writer.write_record(row);
        }
        drop(writer);
        String::from_utf8(bytes).unwrap_or_default()
    }
}

/// The text with `'` before whatever could start a formula: at its beginning, and after each separator, since a
/// spreadsheet that is set for the other separator begins a cell there.
fn inert(text: &str) -> String {
    let (mut safe, mut starts_cell) = (String::new(), true);
    for letter in text.chars() {
        if starts_cell && "=+-@＝＋－＠".contains(letter) {
            safe.push('\'');
        }
        safe.push(letter);
        starts_cell = matches!(letter, ',' | ';') || starts_cell && (letter == '"' || letter.is_whitespace());
    }
    safe
}
