//! A model in the terminal: boxes and arrows where they fit, or else a table. No name or label is ever cut.
//!
//! `graph` says what is to be drawn, `place` gives each state a slot in a grid, `route` finds a line for each edge,
//! and `layout` keeps the best of several tries. None of them sees the marks, so marks cannot move anything.

mod drawing;
mod effort;
mod geometry;
mod graph;
mod layout;
mod listing;
mod marks;
mod paint;
mod pen;
mod place;
mod route;
mod table;
mod view;

pub(crate) use drawing::Picture;
pub(crate) use marks::Marks;
pub(crate) use view::{ModelView, text};

#[cfg(test)]
mod tests;
