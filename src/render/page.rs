//! Texts that are read as a whole: lessons, authors' texts, the rule sheet, records. Each front end sets the blocks.

use serde::Serialize;

use super::figure::{ModelFigure, ProofFigure};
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
    Model(ModelFigure),
    Proof(ProofFigure),
    /// What the blocks after it are about.
    Heading(String),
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

    /// Reads an author's text. Each line is a paragraph, or an item if it starts with `- `.
    pub(crate) fn read(text: &str) -> Vec<Block> {
        let mut blocks = Vec::new();
        for line in text.lines().filter(|line| !line.trim().is_empty()) {
            match (blocks.last_mut(), line.strip_prefix("- ")) {
                (Some(Self::Items(items)), Some(item)) => items.push(item.to_owned()),
                (_, Some(item)) => blocks.push(Self::Items(vec![item.to_owned()])),
                (_, None) => blocks.push(Self::paragraph(line)),
            }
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
            Block::read("One.\nTwo.\n- x\n- y"),
            [Block::paragraph("One."), Block::paragraph("Two."), Items(texts(&["x", "y"]))]
        );
    }
}
