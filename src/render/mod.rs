//! Trees and models as text, LaTeX, SVG and HTML. Knows nothing of key presses or files.

mod anneal;
pub(crate) mod english;
pub(crate) mod export;
pub(crate) mod flow;
pub(crate) mod ink;
pub(crate) mod math;
pub(crate) mod page;
pub(crate) mod picture;
pub(crate) mod rule_sheet;
pub(crate) mod schema;
pub(crate) mod scroll;
mod subtrees;
mod tex_letters;
pub(crate) mod tree;
