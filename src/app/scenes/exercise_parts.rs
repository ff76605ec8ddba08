//! The parts of a view that proofs and questions have in common.

use crate::app::choice::{Choice, Control, Offer};
use crate::app::command::Command;
use crate::app::desk::Desk;
use crate::exercise::Item;
use crate::logic::Formula;
use crate::render::ink::clipped;
use crate::render::page::{Block, Page};
use crate::syntax::Notation;
use crate::tutor::item_line;

/// The whole task: its line and its text, then the `details` of its kind, and last the file's own text.
pub(super) fn task_page(item: Item, details: Vec<Block>, desk: &Desk) -> Page {
    let mut blocks = vec![Block::paragraph(format!("{}.", item_line(item)))];
    blocks.extend(Block::read(item.text().unwrap_or_default()));
    blocks.extend(details);
    let about = desk.library.introduction().map(|text| format!("About these exercises: {text}"));
    blocks.extend(about.iter().flat_map(|about| Block::read(about)));
    Page::new(item.heading(), blocks)
}

pub(super) fn with_every_bracket(formula: &Formula) -> Block {
    Block::paragraph(format!("With every bracket: {}", clipped(&Notation::Unicode.bracketed(formula), 2_000)))
}

/// Without full help the key is not advertised, and says why there are no hints.
pub(super) fn hint_offer(has_full_help: bool) -> Offer {
    if has_full_help { Control::Hint.shown("hint", Command::Hint) } else { Control::Hint.unshown(Command::Hint) }
}

pub(super) fn hint_choice() -> Choice {
    Choice::new("Hint", "each one gives a little more away", Command::Hint)
}

pub(super) fn explore_choice() -> Choice {
    Choice::new("Explore this model", "ask your own questions of it", Command::Explore(String::new()))
}
