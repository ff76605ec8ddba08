//! A whole proof in the textbook view. Parts that are repeated, or make it too wide, are set out below it by name.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::layout::{Align, Extent, Item, side_by_side};
use super::tier::Tier;
use super::view::Over;
use crate::kernel::Proof;
use crate::render::ink::{Ink, plain_text};
use crate::render::subtrees::{self, Repeats, Subtrees};
use crate::syntax::Notation;

const PAGE_WIDTH: usize = 100;

/// `None` as soon as the text is known to be longer than `max_bytes`.
pub(crate) fn printed(proof: &Proof, notation: Notation, max_bytes: usize) -> Option<String> {
    printed_within(PAGE_WIDTH, proof, notation, max_bytes)
}

/// The same for a page of so many columns.
pub(crate) fn printed_within(page: usize, proof: &Proof, notation: Notation, max_bytes: usize) -> Option<String> {
    let (lines, subtrees) = (proof.lines(), Subtrees::of(proof));
    if subtrees::least_bytes(proof, 4, 2) > max_bytes as u64 {
        return None;
    }
    let item = |at: usize, level: usize, name: Option<String>| {
        let over = match (name, lines[at].step) {
            (None, Some(step)) => Over::Bar(step.rule.name()),
            (name, _) => Over::Note(name.unwrap_or_else(|| "?".into()), Ink::Plain),
        };
        Item { line: at, level, text: vec![(notation.sequent(proof.model(), &lines[at].sequent), Ink::Plain)], over }
    };

    let repeats = Repeats::of(proof, &subtrees.nesting);

    // From the leaves down, set the premises that gain most apart until each step fits.
    let (mut apart, mut extents, mut least_bytes) = (vec![false; lines.len()], vec![Extent::default(); lines.len()], 0);
    for at in (0..lines.len()).rev() {
        let (own, premises) = (item(at, 0, None), subtrees.nesting.premises(at).collect::<Vec<_>>());
        least_bytes += own.text[0].0.len();
        if least_bytes > max_bytes {
            return None;
        }
        let measure = |extents: &[Extent]| {
            Extent::of(
                &own,
                &premises.iter().map(|&premise| extents[premise].clone()).collect::<Vec<_>>(),
                Align::Centre,
            )
        };
        let mut excess = measure(&extents).width.saturating_sub(page);
        let mut widest_first: Vec<usize> =
            premises.iter().copied().filter(|&premise| excess > 0 && subtrees.steps(premise) > 1).collect();
        widest_first.sort_by_key(|&premise| std::cmp::Reverse(extents[premise].width));
        for premise in widest_first {
            let named = Extent::of(&item(premise, 0, Some(String::new())), &[], Align::Centre);
            if excess > 0 && named.width < page && named.width + 8 < extents[premise].width {
                excess = excess.saturating_sub(extents[premise].width - named.width);
                (apart[premise], extents[premise]) = (true, named);
            }
        }
        apart[at] = repeats.contains(at);
        extents[at] = if apart[at] {
            Extent::of(&item(at, 0, Some(String::new())), &[], Align::Centre)
        } else {
            measure(&extents)
        };
    }

    let (mut text, mut parts, mut numbers) =
        (String::new(), VecDeque::from([(0, String::new())]), FxHashMap::default());
    while let Some((root, heading)) = parts.pop_front() {
        let (mut items, mut at) = (Vec::new(), root);
        while at < subtrees.nesting.end(root) {
            let name = (apart[at] && at != root).then(|| {
                let fresh = numbers.len() + 1;
                let named = *numbers.entry(repeats.original(at)).or_insert(fresh);
                parts.extend((named == fresh).then(|| (at, format!("\nD{named}:\n"))));
                format!("D{named}")
            });
            let next = if name.is_some() { subtrees.nesting.end(at) } else { at + 1 };
            items.push(item(at, lines[at].depth - lines[root].depth, name));
            at = next;
        }
        let tiers = side_by_side(items, 0, Align::Centre, notation);
        let width = tiers.iter().map(Tier::width).max().unwrap_or(0);
        if width.saturating_mul(tiers.len()).saturating_add(text.len()) > max_bytes {
            return None;
        }
        text.extend([heading, plain_text(&tiers.iter().rev().map(Tier::row).collect::<Vec<_>>())]);
    }
    Some(text)
}
