use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashSet;

use super::window::Window;
use super::*;
use crate::kernel::{Proof, Sequent};
use crate::render::ink::{plain_text, row_width};
use crate::render::scroll::Scroll;
use crate::syntax::Notation;
use crate::testing::{PAPER, goal_on};

const DENSE: &str = "a {p} -> a, b, c, d; b {p} -> a, b, c, d; c {p} -> a, b, c, d; d {p} -> a, b, c, d";

#[test]
fn prints_the_papers_tree() {
    let (_, proof) = goal_on(PAPER, "prove s0 |- EF EG r").solve(100).unwrap();
    insta::assert_snapshot!(printed(&proof, Notation::Unicode, 1000).unwrap());
}

#[test]
fn a_wide_tree_is_printed_in_named_parts_and_loses_no_step() {
    let (_, proof) = goal_on(DENSE, "prove a |- AG p").solve(1000).unwrap();
    let text = printed(&proof, Notation::Ascii, 1 << 20).unwrap();
    assert!(text.contains("\nD1:\n"));
    assert_eq!(text.matches("- ").count() - text.matches("|- ").count(), proof.step_count());
    assert_eq!(printed(&proof, Notation::Ascii, 500), None);
}

fn view<'a>(proof: &'a Proof, folded: &'a FxHashSet<Sequent>) -> TreeView<'a> {
    TreeView { proof, selected: 0, folded, hopeless: &[], notation: Notation::Unicode }
}

/// The lines in a window, once it is seen to keep to its size and to show each of them whole.
fn whole_lines(view: TreeView, window: &Window, (width, height): (usize, usize)) -> BTreeSet<usize> {
    let text = plain_text(&window.rows);
    assert!(window.rows.len() <= height && window.rows.iter().all(|row| row_width(row) <= width), "{text}");
    let rows: Vec<Vec<char>> = text.lines().map(|row| row.chars().collect()).collect();
    let mut places = window.lines.clone();
    places.sort_by_key(|&(line, row, _)| (line, row));
    let mut read: BTreeMap<usize, String> = BTreeMap::new();
    for (line, row, columns) in places {
        read.entry(line).or_default().extend(&rows[row][columns]);
    }
    let squeezed = |text: &str| text.replace(' ', "");
    for (&line, read) in &read {
        let sequent = view.notation.sequent(view.proof.model(), &view.proof.lines()[line].sequent);
        let up_to_a_name = squeezed(read.split('Φ').next().unwrap());
        assert!(
            squeezed(read).starts_with(&squeezed(&sequent))
                || read.contains('Φ') && squeezed(&sequent).starts_with(&up_to_a_name),
            "line {line} is {sequent}\n{text}"
        );
    }
    read.into_keys().collect()
}

const LONG: &str = "logged_out {p} -> login_request; login_request {p} -> authenticated, logged_out
    authenticated {p} -> logout_request, withdraw_money; logout_request {p} -> logged_out
    withdraw_money {p} -> authenticated, logout_request";

fn samples() -> [Proof; 2] {
    [goal_on(DENSE, "prove a |- AG p"), goal_on(LONG, "prove logged_out |- AG (p | AX (!a-long-atom & EF another))")]
        .map(|exercise| exercise.solve(1000).unwrap().1)
}

#[test]
fn the_selected_line_is_whole_and_in_sight() {
    for (proof, style) in samples().iter().flat_map(|proof| [(proof, Style::Textbook), (proof, Style::Outline)]) {
        let folded = proof.lines().iter().skip(1).step_by(7).map(|line| line.sequent.clone()).collect();
        for (size, folded) in [((44, 10), &folded), ((38, 14), &FxHashSet::default()), ((90, 30), &folded)] {
            let mut scroll = Scroll::default();
            for selected in 0..proof.lines().len() {
                let view = TreeView { selected, ..view(proof, folded) };
                let window = window(view, style, scroll, size);
                let text = plain_text(&window.rows);
                assert!(whole_lines(view, &window, size).contains(&selected) && text.contains('▶'), "{text}");
                scroll = window.scroll;
            }
        }
    }
}

#[test]
fn scrolling_reaches_every_line_and_the_signs_count_the_rest() {
    let (folded, size) = (FxHashSet::default(), (44, 12));
    for (proof, style) in samples().iter().flat_map(|proof| [(proof, Style::Textbook), (proof, Style::Outline)]) {
        let (view, mut seen, mut scroll) = (view(proof, &folded), BTreeSet::new(), Scroll::default());
        loop {
            let window = window(view, style, scroll.moved(isize::from(!seen.is_empty())), size);
            let (shown, text) = (whole_lines(view, &window, size), plain_text(&window.rows));
            let signs = text.lines().filter(|row| row.starts_with(['▲', '▼']));
            let hidden: usize = signs.filter_map(|row| row.split(' ').nth(1)?.parse::<usize>().ok()).sum();
            assert_eq!(shown.len() + hidden, proof.lines().len(), "{text}");
            seen.extend(shown);
            if std::mem::replace(&mut scroll, window.scroll) == window.scroll {
                break;
            }
        }
        assert_eq!(seen.len(), proof.lines().len());
    }
}

#[test]
fn premises_are_stacked_and_long_formulas_named() {
    let rows = "s0 {p} -> s1, s2; s1 {p} -> s2; s2 {p} -> s2";
    let mut shown = String::new();
    for goal in ["AG p", "AG (!failure -> AX !failure | p)"] {
        let (proof, folded) =
            (goal_on(rows, &format!("prove s0 |- {goal}")).solve(100).unwrap().1, FxHashSet::default());
        for (style, notation, size) in [
            (Style::Textbook, Notation::Unicode, (48, 40)),
            (Style::Textbook, Notation::Unicode, (80, 40)),
            (Style::Textbook, Notation::Ascii, (48, 12)),
            (Style::Outline, Notation::Unicode, (48, 12)),
        ] {
            let view = TreeView { selected: 6, notation, ..view(&proof, &folded) };
            shown += &(plain_text(&window(view, style, Scroll::default(), size).rows) + "\n");
        }
    }
    insta::assert_snapshot!(shown);
}

#[test]
fn a_deep_proof_keeps_to_the_window() {
    // Going on in the first successor leaves a rail at every level.
    let rows: String = (0..3000).map(|at| format!("s{at} {{p}} -> s{}, end\n", (at + 1) % 3000)).collect();
    let proof = goal_on(&format!("{rows} end {{p}} -> end"), "prove s0 |- AG p").solve(100_000).unwrap().1;
    let folded = FxHashSet::default();
    for (selected, style) in
        [(0, Style::Textbook), (5000, Style::Textbook), (6001, Style::Textbook), (9000, Style::Outline)]
    {
        let window = window(TreeView { selected, ..view(&proof, &folded) }, style, Scroll::default(), (48, 14));
        let text = plain_text(&window.rows);
        assert!(text.contains('▶') && text.contains(" more lines"), "{text}");
        assert!(window.rows.len() == 14 && window.rows.iter().all(|row| row_width(row) <= 48), "{text}");
    }
}

#[test]
fn no_size_is_too_small() {
    let ([_, proof], folded) = (samples(), FxHashSet::default());
    for size in [0, 1, 2, 5, 9, 20].into_iter().flat_map(|width| (0..5).map(move |height| (width, height))) {
        for style in [Style::Textbook, Style::Outline] {
            let window = window(TreeView { selected: 5, ..view(&proof, &folded) }, style, Scroll::default(), size);
            assert!(window.rows.len() <= size.1);
        }
    }
}
