//! Texts that are read as a whole: lessons, authors' texts, the rule sheet, records. Each front end sets the blocks.

use serde::Serialize;

use super::map::Map;
use super::rule_sheet::Figure;
use crate::syntax::{Passage, ReadError};

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Page {
    pub(crate) title: String,
    pub(crate) blocks: Vec<Block>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Block {
    Paragraph(String),
    /// The items of a list with bullets.
    Items(Vec<String>),
    /// Lines whose spacing matters.
    Verbatim(Vec<String>),
    /// Rows of cells, under a heading for each column unless `headings` is empty.
    Table {
        headings: Vec<String>,
        rows: Vec<Vec<String>>,
    },
    /// Rules that belong side by side.
    Figures(Vec<Figure>),
    /// A computation tree.
    Map(Map),
}

impl Page {
    pub(crate) fn new(title: impl Into<String>, blocks: Vec<Block>) -> Self {
        Self { title: title.into(), blocks }
    }

    pub(crate) fn verbatim(title: impl Into<String>, text: &str) -> Self {
        Self::new(title, vec![Block::Verbatim(text.lines().map(str::to_owned).collect())])
    }

    /// Diagnostics as the command line prints them. Only their excerpts keep their spacing.
    pub(crate) fn report(title: impl Into<String>, error: &ReadError) -> Self {
        let block = |passage: &Passage| match passage {
            Passage::Line(line) => Block::paragraph(line.trim()),
            Passage::Excerpt(lines) => Block::Verbatim(lines.to_vec()),
        };
        Self::new(title, error.passages.iter().map(block).collect())
    }
}

impl Block {
    pub(crate) fn paragraph(text: impl Into<String>) -> Self {
        Self::Paragraph(text.into())
    }

    /// Reads the markup of lessons and authors' texts. Each line is a paragraph, or an item if it starts with `- `,
    /// or stays as it is if it is indented by four spaces. A blank line ends a list or a verbatim block.
    pub(crate) fn read(markup: &str) -> Vec<Block> {
        let (mut blocks, mut continues) = (Vec::new(), false);
        for line in markup.lines() {
            let open = blocks.last_mut().filter(|_| continues);
            match (open, line.strip_prefix("    "), line.strip_prefix("- ")) {
                _ if line.trim().is_empty() => {}
                (Some(Self::Verbatim(lines)), Some(kept), _) => lines.push(kept.to_owned()),
                (_, Some(kept), _) => blocks.push(Self::Verbatim(vec![kept.to_owned()])),
                (Some(Self::Items(items)), _, Some(item)) => items.push(item.to_owned()),
                (_, _, Some(item)) => blocks.push(Self::Items(vec![item.to_owned()])),
                (_, None, None) => blocks.push(Self::paragraph(line)),
            }
            continues = !line.trim().is_empty();
        }
        blocks
    }
}

#[cfg(test)]
mod tests {
    use super::Block::{self, *};
    use super::Page;
    use crate::syntax::{Diagnostic, ReadError, Source};

    #[test]
    fn a_report_keeps_the_spacing_of_excerpts_whatever_the_file_is_called() {
        let source = Source::new("1 |", "a  b");
        let page = Page::report("", &ReadError::new(&source, &[Diagnostic::error(3..4, "no").hint("yes")]));
        let excerpt = Verbatim(vec!["   1 | a  b".into(), "     |    ^".into()]);
        assert_eq!(page.blocks, [Block::paragraph("1 |:1:4: error: no"), excerpt, Block::paragraph("hint: yes")]);
    }

    #[test]
    fn lines_of_one_kind_make_one_block() {
        let texts = |texts: &[&str]| texts.iter().map(|&text| text.to_owned()).collect();
        assert_eq!(
            Block::read("One.\nTwo.\n\n    a\n      - b\n\n    c\n- x\n- y"),
            [
                Block::paragraph("One."),
                Block::paragraph("Two."),
                Verbatim(texts(&["a", "  - b"])),
                Verbatim(texts(&["c"])),
                Items(texts(&["x", "y"]))
            ]
        );
    }
}
