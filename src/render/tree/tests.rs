use super::*;
use crate::syntax::Notation;
use crate::testing::{DENSE, PAPER, goal_on};

#[test]
fn prints_the_papers_tree() {
    let (_, proof) = goal_on(PAPER, "prove s0 |- EF EG r").solve(100).unwrap();
    insta::assert_snapshot!(printed(&proof, Notation::Unicode, 1000).unwrap());
}

#[test]
fn a_wide_tree_is_printed_in_named_parts_and_loses_no_step() {
    let (_, proof) = goal_on(DENSE, "prove a |- AG p").solve(1000).unwrap();
    let text = printed(&proof, Notation::Ascii, 1 << 20).unwrap();
    assert!(text.contains("\nSub-proof D#1:\n") && text.lines().all(|line| line.len() <= 100), "{text}");
    assert_eq!(text.matches("- ").count() - text.matches("|- ").count(), proof.step_count());
    assert_eq!(printed(&proof, Notation::Ascii, 500), None);
}
