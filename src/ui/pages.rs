//! Sets the blocks of a page as lines of a terminal.

use unicode_width::UnicodeWidthStr;

use crate::render::page::Block;
use crate::render::rule_sheet;
use crate::syntax::Notation;

/// The lines of the blocks, with a blank one between two. Prose is wrapped; the other blocks are indented.
pub(super) fn set(blocks: &[Block], width: usize, notation: Notation) -> Vec<String> {
    blocks.iter().map(|block| set_block(block, width, notation)).collect::<Vec<_>>().join(&String::new())
}

pub(super) fn set_block(block: &Block, width: usize, notation: Notation) -> Vec<String> {
    let kept = match block {
        Block::Paragraph(text) => return wrapped(&notation.prose(text), width, "", ""),
        Block::Items(items) => {
            return items.iter().flat_map(|item| wrapped(&notation.prose(item), width, "- ", "  ")).collect();
        }
        Block::Verbatim(lines) => lines.iter().map(|line| notation.prose(line)).collect(),
        Block::Table { headings, rows } => table(headings, rows, width.saturating_sub(2), notation),
        Block::Heading(text) => return vec![notation.prose(text), notation.pick("─", "-").repeat(text.width())],
        Block::Model(model) => model.lines(notation, width.saturating_sub(2)),
        Block::Proof(proof) => proof.lines(notation, width.saturating_sub(2)),
        Block::Map(map) => map.lines(notation, width.saturating_sub(2)),
        Block::Figures(figures) => rule_sheet::side_by_side(figures, width.saturating_sub(2), notation),
    };
    kept.iter().map(|line| format!("  {line}").trim_end().to_owned()).collect()
}

/// The last column is wrapped, if that leaves it enough room.
fn table(headings: &[String], rows: &[Vec<String>], room: usize, notation: Notation) -> Vec<String> {
    let all = [headings].into_iter().filter(|headings| !headings.is_empty()).chain(rows.iter().map(Vec::as_slice));
    let rows: Vec<Vec<String>> = all.map(|row| row.iter().map(|cell| notation.prose(cell)).collect()).collect();
    let width =
        |column: usize| rows.iter().filter_map(|row| row.get(column)).map(|cell| cell.width()).max().unwrap_or(0);
    let padded = |(column, cell): (usize, &String)| format!("{cell}{}", " ".repeat(width(column) + 2 - cell.width()));
    let set = |row: &Vec<String>| {
        let Some((last, before)) = row.split_last() else { return vec![String::new()] };
        let start: String = before.iter().enumerate().map(padded).collect();
        if start.width() + last.width() <= room || start.width() > room * 2 / 3 {
            return vec![start + last];
        }
        wrapped(last, room, &start, &" ".repeat(start.width()))
    };
    rows.iter().flat_map(set).collect()
}

/// Breaks only at spaces, and never inside `s ⊢[U]` or `EG r`, so that names and sequents stay whole.
pub(super) fn wrapped(text: &str, width: usize, first: &str, later: &str) -> Vec<String> {
    let options = textwrap::Options::new(width.max(8))
        .word_splitter(textwrap::WordSplitter::NoHyphenation)
        .initial_indent(first)
        .subsequent_indent(later);
    let joints = [" ⊢", " |-", "AX ", "EX ", "AF ", "EF ", "AG ", "EG "];
    let glued = joints.iter().fold(text.to_owned(), |text, joint| text.replace(joint, &joint.replace(' ', "\u{A0}")));
    textwrap::wrap(&glued, options).into_iter().map(|line| line.replace('\u{A0}', " ")).collect()
}
