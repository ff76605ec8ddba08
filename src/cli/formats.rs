//! The values of `--format` for proofs and for sheets, with what `--help` says of each.

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

use crate::render::export::{Format, sheet};

pub(super) fn of_proofs() -> impl TypedValueParser<Value = Format> {
    one_of(&[
        ("text", Format::Text, "Indented lines, which `verify` reads"),
        ("tree", Format::Tree, "Premises over a bar, as in a textbook"),
        ("json", Format::Json, "For programs; `verify` reads it too"),
        ("latex", Format::Latex, "A document in the style of the paper, or a part of one with --fragment"),
        ("svg", Format::Svg, "A picture of the tree"),
        ("html", Format::Html, "One page with the model and a tree that folds"),
    ])
}

pub(super) fn of_sheets() -> impl TypedValueParser<Value = sheet::Format> {
    one_of(&[
        ("latex", sheet::Format::Latex, "A document for pdflatex or lualatex"),
        ("html", sheet::Format::Html, "One page to print from a browser"),
    ])
}

fn one_of<T: Copy + Send + Sync>(
    values: &'static [(&'static str, T, &'static str)],
) -> impl TypedValueParser<Value = T> {
    let names = PossibleValuesParser::new(values.iter().map(|&(name, _, help)| PossibleValue::new(name).help(help)));
    names.try_map(|given| {
        values.iter().find(|value| value.0.eq_ignore_ascii_case(&given)).map(|value| value.1).ok_or("no such format")
    })
}
