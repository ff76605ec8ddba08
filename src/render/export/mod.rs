//! A proof in each format that `solve` and the tutor's `export` offer, models as drawings, and worksheets.
//!
//! `page` and `sheet` say what a document holds; `latex`, `html` and `svg` set it. Under them, `graph` lays out a
//! model and `parts` cuts a proof to the size of a page.

mod dot;
pub(crate) mod drawing;
pub(crate) mod geometry;
mod graph;
mod html;
mod latex;
mod math;
mod measure;
mod page;
mod parts;
pub(crate) mod report;
pub(crate) mod sheet;
mod shorthand;
pub(crate) mod spans;
mod svg;
mod tex_letters;

use html::Html;
use latex::Latex;
pub(crate) use latex::boxed_warning;
use page::Page;

use super::tree;
use crate::exercise::{Claim, Exercise};
use crate::kernel::Proof;
use crate::syntax::{JsonProof, Notation, write_text_proof};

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

/// How long an export may be, unless the user says otherwise.
pub(crate) const DEFAULT_MAX_BYTES: usize = 32 << 20;

/// The proof, finished or not, or `None` if it would be longer than `options.max_bytes`.
pub(crate) fn proof(exercise: &Exercise, claim: Claim, proof: &Proof, options: Options) -> Option<String> {
    let text = match options.format {
        Format::Text => write_text_proof(proof, options.max_bytes),
        Format::Tree => tree::printed(proof, options.notation, options.max_bytes),
        Format::Json => Some(JsonProof::new(&exercise.name, claim, proof).write()),
        Format::Latex if options.fragment => {
            let mut page = Latex::fragment();
            page.tree(proof, options.max_bytes).map(|()| page.finish_fragment())
        }
        Format::Latex => page::proof(Latex::document(), exercise, claim, proof, options.max_bytes),
        Format::Svg => {
            let statement = page::statement(exercise, claim, proof);
            svg::proof(&page::title(exercise), &statement, proof, options.notation, options.max_bytes)
        }
        Format::Html => page::proof(Html::for_screen(options.notation), exercise, claim, proof, options.max_bytes),
    };
    text.filter(|text| text.len() <= options.max_bytes)
}

#[cfg(test)]
mod tests;
