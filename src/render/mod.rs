//! Trees and models as text, LaTeX, SVG and HTML. Knows nothing of key presses or files.

mod anneal;
mod brief;
pub(crate) mod english;
pub(crate) mod export;
pub(crate) mod figure;
pub(crate) mod flow;
pub(crate) mod ink;
pub(crate) mod map;
pub(crate) mod math;
pub(crate) mod page;
pub(crate) mod pane;
pub(crate) mod pane_data;
pub(crate) mod picture;
pub(crate) mod rule_sheet;
pub(crate) mod schema;
pub(crate) mod scroll;
pub(crate) mod spans;
mod subtrees;
mod tex_letters;
pub(crate) mod tree;
pub(crate) mod window;
