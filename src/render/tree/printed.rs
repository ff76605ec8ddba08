//! A whole proof as textbook trees in plain text.

use super::cells::{Set, Setter};
use super::parts::Parts;
use super::view::LineStatus;
use crate::kernel::Proof;
use crate::render::ink::plain_text;
use crate::render::math::{Face, ems};
use crate::syntax::Notation;

const PAGE_WIDTH: usize = 100;
/// No sequent with the bar over it is shorter.
const LEAST_BYTES: usize = 16;

/// `None` as soon as the text is known to be longer than `max_bytes`.
pub(crate) fn printed(proof: &Proof, notation: Notation, max_bytes: usize) -> Option<String> {
    printed_within(PAGE_WIDTH, proof, notation, max_bytes)
}

/// The same for a page of so many columns.
pub(crate) fn printed_within(page: usize, proof: &Proof, notation: Notation, max_bytes: usize) -> Option<String> {
    if proof.lines().len() > max_bytes / LEAST_BYTES {
        return None;
    }
    let setter = Setter { notation, selected: None, status: &|_| LineStatus::Open };
    Parts::new(proof, Face::Cells(notation), ems(page)).try_fold(String::new(), |text, part| {
        let mut set = Set::default();
        setter.part(&mut set, &part, 0, page);
        Some(text + &plain_text(&set.rows)).filter(|text| text.len() <= max_bytes)
    })
}
