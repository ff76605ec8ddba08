//! A proof in each format that `solve` and the tutor's `export` offer, models as drawings, and documents.
//!
//! `page` says what a document holds; `latex`, `html` and `svg` set it. Under them, `graph` lays out a model.

pub(crate) mod drawing;
pub(crate) mod geometry;
mod graph;
mod html;
mod latex;
pub(crate) mod page;

pub(crate) mod report;

mod svg;
mod svg_map;

use html::Html;
use latex::Latex;
use page::{Document, Subject};

use super::{map, tree};
use crate::kernel::Proof;
use crate::logic::Claim;
use crate::syntax::{JsonProof, Notation, write_text_proof};

/// A finished export.
pub(crate) struct Printed {
    pub(crate) text: String,
    /// What whoever compiles it should know.
    pub(crate) warning: Option<String>,
}

impl From<String> for Printed {
    fn from(text: String) -> Self {
        Self { text, warning: None }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Format {
    /// Indented lines.
    Text,
    /// Premises over a bar, in characters.
    Tree,
    /// One row for each visit to a state, in characters.
    Map,
    Json,
    Latex,
    Svg,
    Html,
}

impl Format {
    /// The format that a file name's ending stands for.
    pub(crate) fn for_extension(extension: &str) -> Option<Self> {
        match extension.to_lowercase().as_str() {
            "txt" | "proof" => Some(Self::Text),
            "tree" => Some(Self::Tree),
            "map" => Some(Self::Map),
            "json" => Some(Self::Json),
            "tex" => Some(Self::Latex),
            "svg" => Some(Self::Svg),
            "html" | "htm" => Some(Self::Html),
            _ => None,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Options {
    pub(crate) format: Format,
    pub(crate) notation: Notation,
    /// For LaTeX: only what goes inside a document.
    pub(crate) fragment: bool,
    pub(crate) max_bytes: usize,
}

/// What a document for printing is written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Medium {
    Latex,
    Html,
}

impl Medium {
    pub(crate) fn blank_page(self, notation: Notation) -> Box<dyn Document> {
        match self {
            Self::Latex => Box::new(Latex::document()),
            Self::Html => Box::new(Html::for_print(notation)),
        }
    }
}

/// How long an export may be, unless the user says otherwise.
pub(crate) const DEFAULT_MAX_BYTES: usize = 32 << 20;

/// The proof, finished or not, or `None` if it would be longer than `options.max_bytes`.
pub(crate) fn proof(subject: Subject, claim: Claim, proof: &Proof, options: Options) -> Option<Printed> {
    let Options { format, notation, fragment, max_bytes } = options;
    let printed: Printed = match format {
        Format::Text => write_text_proof(proof, max_bytes)?.into(),
        Format::Tree => tree::printed(proof, notation, max_bytes)?.into(),
        Format::Map => map::printed(proof, notation, max_bytes)?.into(),
        Format::Json => JsonProof::new(subject.name, claim, proof).write().into(),
        Format::Latex if fragment => {
            let mut page = Latex::fragment();
            page.tree(proof, max_bytes)?;
            page.finish_fragment(latex::FOR_TREES)
        }
        Format::Latex => page::proof(Latex::document(), subject, claim, proof, max_bytes)?,
        Format::Svg => {
            let statement = page::statement(subject.formula, subject.is_play, claim, proof);
            svg::proof(&subject.title(), &statement, proof, notation, max_bytes)?.into()
        }
        Format::Html => page::proof(Html::for_screen(notation), subject, claim, proof, max_bytes)?,
    };
    (printed.text.len() <= max_bytes).then_some(printed)
}

#[cfg(test)]
mod tests;
