//! Text with roles. The front end decides how each role looks; the text alone must carry the meaning.

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Ink {
    #[default]
    Plain,
    /// Guides and lines that should not draw the eye.
    Faint,
    /// The selected goal, or its state.
    Current,
    /// A successor of the current state, or an edge to one.
    Successor,
    /// A state in the tag.
    Tagged,
    /// The path or loop of a hint.
    Path,
    /// A state that satisfies the formula asked about, or a finished part of a proof.
    Good,
    /// An open goal.
    Open,
    /// A goal that cannot be proved.
    Bad,
    /// The name of a rule.
    Rule,
    /// A sign that there is more than is shown.
    Sign,
}

/// One line of a drawing, as runs of text.
pub(crate) type Row = Vec<(String, Ink)>;

/// Rows without their ink, each ending in a line end.
pub(crate) fn plain_text(rows: &[Row]) -> String {
    let line = |row: &Row| row.iter().map(|(text, _)| text.as_str()).collect::<String>().trim_end().to_owned() + "\n";
    rows.iter().map(line).collect()
}

/// The text, cut to `width` columns with `..` at the end if it is wider.
pub(crate) fn clipped(text: &str, width: usize) -> String {
    if text.width() <= width {
        return text.to_owned();
    }
    let mut used = 2;
    let fits = |letter: &char| {
        used += letter.width().unwrap_or(0);
        used <= width
    };
    text.chars().take_while(fits).chain("..".chars().take(width)).collect()
}

/// The columns that a row takes.
pub(crate) fn row_width(row: &[(String, Ink)]) -> usize {
    row.iter().map(|(text, _)| text.width()).sum()
}
