use super::*;
use crate::render::ink::plain_text;
use crate::testing::{PAPER, exercise};

const DENSE: &str = "a {p} -> a, b, c, d; b {p} -> a, b, c, d; c {p} -> a, b, c, d; d {p} -> a, b, c, d";

#[test]
fn prints_the_papers_tree() {
    let (_, proof) = exercise(PAPER, "prove s0 |- EF EG r").solve(100).unwrap();
    insta::assert_snapshot!(printed(&proof, Notation::Unicode, 1000).unwrap());
}

#[test]
fn a_wide_tree_is_printed_in_named_parts_and_loses_no_step() {
    let (_, proof) = exercise(DENSE, "prove a |- AG p").solve(1000).unwrap();
    let text = printed(&proof, Notation::Ascii, 1 << 20).unwrap();
    assert!(text.contains("\nD1:\n"));
    assert_eq!(text.matches("- ").count() - text.matches("|- ").count(), proof.step_count());
    assert_eq!(printed(&proof, Notation::Ascii, 500), None);
}

#[test]
fn the_selected_line_is_in_sight_in_both_views() {
    let (_, proof) = exercise(DENSE, "prove a |- AG p").solve(1000).unwrap();
    let folded = proof.lines().iter().step_by(3).map(|line| line.sequent.clone()).collect();
    for selected in 0..proof.lines().len() {
        let view = TreeView { proof: &proof, selected, folded: &folded, hopeless: &[], notation: Notation::Unicode };
        for (width, height) in [(44, 10), (40, 3), (90, 30)] {
            for window in [textbook(view, width, height), outline(view, width, height)] {
                let text = plain_text(&window.rows);
                let row = text.lines().find(|row| row.contains('▶')).expect(&text);
                assert!(row.contains(&view.sequent(selected)) || row.contains(&view.short_sequent(selected)), "{text}");
                assert!(window.rows.len() <= height && text.lines().all(|row| row.chars().count() <= width), "{text}");
            }
        }
    }
}

#[test]
fn the_outline_keeps_its_indentation_when_lines_are_too_long() {
    let (_, proof) = exercise(DENSE, "prove a |- AG (p | a-long-atom & another-long-one)").solve(1000).unwrap();
    let view = TreeView {
        proof: &proof,
        selected: 3,
        folded: &Default::default(),
        hopeless: &[],
        notation: Notation::Unicode,
    };
    let text = plain_text(&outline(view, 44, 8).rows);
    assert!(
        text.lines().map(|row| row.matches('│').count()).eq(proof.lines().iter().take(8).map(|line| line.depth)),
        "{text}"
    );
}
