//! Trees and models as text, LaTeX, SVG and HTML. Knows nothing of key presses or files.

pub(crate) mod schema;

pub(crate) mod ink;

pub(crate) mod tree;

pub(crate) mod export;

pub(crate) mod picture;

pub(crate) mod english;
pub(crate) mod rule_sheet;
