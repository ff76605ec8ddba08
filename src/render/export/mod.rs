//! A proof in each format that `solve` and the tutor's `export` offer, models as drawings, and documents.
//!
//! `page` says what a document holds; `latex`, `html` and `svg` set it. Under them, `graph` lays out a
//! model and `parts` cuts a proof to the size of a page.

mod dot;
pub(crate) mod drawing;
pub(crate) mod geometry;
mod graph;
mod html;
mod latex;
pub(crate) mod math;
mod measure;
pub(crate) mod page;
mod parts;
pub(crate) mod report;

mod shorthand;
pub(crate) mod spans;
mod svg;
mod tex_letters;

use html::Html;
use latex::Latex;
use page::{Document, Subject};

use super::tree;
use crate::kernel::Proof;
use crate::logic::Claim;
use crate::syntax::{JsonProof, Notation, write_text_proof};

pub(crate) use latex::boxed_warning;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Format {
    /// Indented lines.
    Text,
    /// Premises over a bar, in characters.
    Tree,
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
    /// The document that `write` fills, unless that gives up.
    pub(crate) fn print(
        self,
        title: &str,
        notation: Notation,
        write: impl FnOnce(&mut dyn Document) -> Option<()>,
    ) -> Option<String> {
        fn filled(
            mut page: impl Document,
            title: &str,
            write: impl FnOnce(&mut dyn Document) -> Option<()>,
        ) -> Option<String> {
            page.title(title);
            write(&mut page).map(|()| page.finish(title))
        }
        match self {
            Self::Latex => filled(Latex::document(), title, write),
            Self::Html => filled(Html::for_print(notation), title, write),
        }
    }
}

/// How long an export may be, unless the user says otherwise.
pub(crate) const DEFAULT_MAX_BYTES: usize = 32 << 20;

/// The proof, finished or not, or `None` if it would be longer than `options.max_bytes`.
pub(crate) fn proof(subject: Subject, claim: Claim, proof: &Proof, options: Options) -> Option<String> {
    let text = match options.format {
        Format::Text => write_text_proof(proof, options.max_bytes),
        Format::Tree => tree::printed(proof, options.notation, options.max_bytes),
        Format::Json => Some(JsonProof::new(subject.name, claim, proof).write()),
        Format::Latex if options.fragment => {
            let mut page = Latex::fragment();
            page.tree(proof, options.max_bytes).map(|()| page.finish_fragment())
        }
        Format::Latex => page::proof(Latex::document(), subject, claim, proof, options.max_bytes),
        Format::Svg => {
            let statement = page::statement(subject.formula, claim, proof);
            svg::proof(&subject.title(), &statement, proof, options.notation, options.max_bytes)
        }
        Format::Html => page::proof(Html::for_screen(options.notation), subject, claim, proof, options.max_bytes),
    };
    text.filter(|text| text.len() <= options.max_bytes)
}

#[cfg(test)]
mod tests;
