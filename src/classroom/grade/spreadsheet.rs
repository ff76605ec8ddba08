//! CSV as spreadsheets save it, and CSV that they open correctly and never run.

use crate::syntax::{ReadError, Source};
use crate::tasks::Points;

pub(super) type Row = Vec<String>;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Dialect {
    /// `;` between cells and a decimal comma, as spreadsheets expect in much of Europe.
    pub(crate) semicolon: bool,
    /// Without a byte-order mark, Excel reads UTF-8 as a legacy code page.
    pub(crate) byte_order_mark: bool,
}

impl Dialect {
    pub(super) fn number(self, points: Points) -> String {
        points.to_string().replace('.', if self.semicolon { "," } else { "." })
    }

    /// The rows must be equally long.
    pub(super) fn write(self, rows: impl IntoIterator<Item = Row>) -> String {
        let mut bytes = Vec::from(if self.byte_order_mark { "\u{FEFF}" } else { "" });
        // LibreOffice offers to split at `;` as well as `,`. Calling it the comment mark has cells with it quoted.
        let mut writer = csv::WriterBuilder::new()
            .delimiter(if self.semicolon { b';' } else { b',' })
            .comment(Some(b';'))
            .from_writer(&mut bytes);
        for row in rows {
            // Memory takes whatever is written.
            let _ = writer.write_record(row);
        }
        drop(writer);
        String::from_utf8(bytes).unwrap_or_default()
    }
}

/// The rows that are not blank, in any encoding and with any separator. Cells stay exactly as they are, since a
/// platform must find its own words in them again.
pub(super) fn read(name: &str, what: &str, bytes: Vec<u8>) -> Result<Vec<Row>, ReadError> {
    if bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xD0\xCF\x11\xE0") {
        return Err(ReadError::about(
            name,
            format!("this is a workbook or a zip archive, not CSV; save the {what} as CSV"),
        ));
    }
    let text = Source::decode_verbatim(name, bytes)?;
    // Excel's way to name the separator, which is found without it.
    let text = text.strip_prefix("sep=").and_then(|rest| rest.get(1..)).unwrap_or(&text);
    // A title or a sum may be narrower than the table, so the middle row speaks for it.
    let fit = |rows: &Vec<Row>| {
        let width = rows.get(rows.len() / 2).map_or(0, Vec::len);
        (width > 1, rows.iter().filter(|row| row.len() == width).count(), width)
    };
    // Of equals the last is taken, and a comma is the likeliest to stand inside a name.
    let rows =
        [b',', b';', b'\t'].map(|separator| split(text, separator)).into_iter().max_by_key(fit).unwrap_or_default();
    let runs_on = rows.last().and_then(|row| row.last()).is_some_and(|cell| cell.contains(['\n', '\r']));
    if runs_on && text.matches('"').count() % 2 == 1 {
        return Err(ReadError::about(name, format!("a quotation mark in row {} is never closed", rows.len())));
    }
    Ok(rows)
}

fn split(text: &str, separator: u8) -> Vec<Row> {
    let reader =
        csv::ReaderBuilder::new().delimiter(separator).has_headers(false).flexible(true).from_reader(text.as_bytes());
    // Reading text from memory, with rows of any length, cannot fail.
    let rows = reader.into_records().flatten().map(|record| record.iter().map(str::to_owned).collect::<Row>());
    rows.filter(|row| row.iter().any(|cell| !cell.trim().is_empty())).collect()
}

/// A cell such as `8.50`, `8,5` or `1 000,00`: the last point or comma is the decimal mark.
pub(super) fn number(cell: &str) -> Option<Points> {
    let (whole, fraction) = cell.trim().rsplit_once(['.', ',']).unwrap_or((cell, ""));
    let whole: String = whole.chars().filter(|letter| !letter.is_whitespace() && !".,'’".contains(*letter)).collect();
    let is_digits = fraction.bytes().all(|byte| byte.is_ascii_digit());
    Points::parse(&format!("{whole}.{fraction:0<2.2}")).filter(|_| is_digits)
}

/// The text with `'` before whatever could start a formula: at its beginning, and after each separator, since a
/// spreadsheet that is set for the other separator begins a cell there.
pub(super) fn inert(text: &str) -> String {
    let (mut safe, mut starts_cell) = (String::new(), true);
    for letter in text.chars() {
        if starts_cell && STARTS_A_FORMULA.contains(letter) {
            safe.push('\'');
        }
        safe.push(letter);
        starts_cell = matches!(letter, ',' | ';') || starts_cell && (letter == '"' || letter.is_whitespace());
    }
    safe
}

const STARTS_A_FORMULA: &str = "=+-@＝＋－＠";

/// The text that [`inert`] has made this of.
pub(super) fn revived(cell: &str) -> String {
    let plain = STARTS_A_FORMULA
        .chars()
        .fold(cell.to_owned(), |text, sign| text.replace(&format!("'{sign}"), sign.encode_utf8(&mut [0; 4])));
    if inert(&plain) == cell { plain } else { cell.to_owned() }
}
