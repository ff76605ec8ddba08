use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use rustc_hash::FxHashSet;

use super::*;
use crate::kernel::{Proof, Sequent};
use crate::render::ink::row_width;
use crate::tasks::Goal;
use crate::testing::random::for_seeds;
use crate::testing::{DENSE, goal_on};

const LONG: &str = "logged_out {p} -> login_request; login_request {p} -> authenticated, logged_out
    authenticated {p} -> logout_request, withdraw_money; logout_request {p} -> logged_out
    withdraw_money {p} -> authenticated, logout_request";

fn samples() -> [Proof; 2] {
    [goal_on(DENSE, "prove a |- AG p"), goal_on(LONG, "prove logged_out |- AG (p | AX (!a-long-atom & EF another))")]
        .map(|exercise| exercise.solve(1000).unwrap().1)
}

fn view<'a>(proof: &'a Proof, folded: &'a FxHashSet<Sequent>, selected: usize) -> TreeView<'a> {
    TreeView { proof, selected, folded, hopeless: &[], undoubted: None, notation: Notation::Unicode }
}

fn styled(style: Style) -> Window {
    let mut window = Window::default();
    window.pane.choose(style);
    window
}

/// What the window shows, once that is seen to keep to its size.
fn shown(window: &mut Window, view: TreeView, (width, height): (usize, usize)) -> (Contents, String) {
    window.settle(view, (width, height));
    let contents = window.proof(view, (width, height));
    let rows = [&contents.top.rows[..], &contents.floor.rows].concat();
    let text = plain_text(&rows);
    assert!(rows.len() <= height && rows.iter().all(|row| row_width(row) <= width), "{width}x{height}\n{text}");
    (contents, text)
}

/// The rows and columns of each line.
fn places(drawn: &Drawn) -> BTreeMap<usize, Vec<(usize, Range<usize>)>> {
    let mut places: BTreeMap<usize, Vec<_>> = BTreeMap::new();
    for (aim, row, columns) in &drawn.targets {
        if let Aim::Line(line) = aim {
            places.entry(*line).or_default().push((*row, columns.clone()));
        }
    }
    places
}

#[test]
fn the_close_up_has_the_selected_line_whole_and_each_bar_over_its_own_conclusion() {
    for proof in &samples() {
        let some = proof.lines().iter().skip(1).step_by(7).map(|line| line.sequent.clone()).collect();
        for (size, folded) in [((52, 13), &some), ((44, 14), &FxHashSet::default()), ((90, 30), &some)] {
            for selected in 1..proof.lines().len() {
                let (contents, text) = shown(&mut styled(Style::Map), view(proof, folded, selected), size);
                let rows: Vec<Vec<char>> =
                    plain_text(&contents.floor.rows).lines().map(|row| row.chars().collect()).collect();
                let places = places(&contents.floor);
                let read: String =
                    places[&selected].iter().flat_map(|(row, columns)| &rows[*row][columns.clone()]).collect();
                let whole = Notation::Unicode.sequent(proof.model(), &proof.lines()[selected].sequent);
                assert_eq!(read.replace(' ', ""), whole.replace(' ', ""), "\n{text}");
                assert_eq!(
                    plain_text(&contents.top.rows).lines().filter(|row| row.starts_with('▶')).count(),
                    1,
                    "\n{text}"
                );

                for (&line, own) in places.iter().skip(1) {
                    let ((floor, columns), branch) = (own.last().unwrap(), proof.branch(line));
                    let conclusion = branch[branch.len() - 2];
                    let (top, under) = &places[&conclusion][0];
                    let bar = &rows[floor + 1][columns.start.min(under.start)..];
                    let (length, rule) = (
                        bar.iter().take_while(|&&cell| cell == '─').count(),
                        proof.lines()[conclusion].step.unwrap().rule,
                    );
                    assert!(
                        *top == floor + 2 && length >= columns.len().saturating_sub(4).max(under.len()),
                        "{line}\n{text}"
                    );
                    assert!(String::from_iter(&bar[length + 1..]).starts_with(rule.name()), "{line}\n{text}");
                }
            }
        }
    }
}

#[test]
fn turning_reaches_every_line_of_the_parts_and_every_visit_of_the_map() {
    let folded = FxHashSet::default();
    for proof in &samples() {
        let visits = (0..proof.lines().len()).filter(|&at| proof.lines()[at].sequent.formula.quantifier().is_some());
        for (style, wanted) in
            [(Style::Tree, BTreeSet::from_iter(0..proof.lines().len())), (Style::Map, visits.collect())]
        {
            let (mut window, mut seen) = (styled(style), BTreeSet::new());
            for by in [-4; 12].into_iter().chain([4; 150]) {
                seen.extend(places(&shown(&mut window, view(proof, &folded, 0), (80, 12)).0.top).into_keys());
                window.turn(by);
            }
            assert!(seen.is_superset(&wanted), "{style:?}: {:?}", wanted.difference(&seen));
        }
    }
}

#[test]
fn the_map_takes_over_once_and_says_so_and_nothing_flips_back() {
    let ([whole, _], folded, mut window) = (samples(), FxHashSet::default(), Window::default());
    let mut small = whole.clone();
    small.cut(0);
    let mut look = |proof: &Proof, selected: usize| {
        let text = shown(&mut window, view(proof, &folded, selected), (52, 13)).1;
        (window.pane.style(), text.contains(TAKEOVER))
    };
    assert_eq!(look(&small, 0), (Style::Tree, false));
    assert_eq!([look(&whole, 3), look(&whole, 3)], [(Style::Map, true); 2]);
    assert_eq!([look(&whole, 4), look(&small, 0)], [(Style::Map, false); 2]);
}

#[test]
fn a_half_done_proof_folds_what_is_finished_first() {
    let ([_, mut proof], folded, mut text) = (samples(), FxHashSet::default(), String::new());
    [proof.lines().len() - 1, 18, 16].into_iter().for_each(|at| proof.cut(at));
    let view = view(&proof, &folded, 16);
    for (style, notation, size) in [
        (Style::Map, Notation::Unicode, (52, 13)),
        (Style::Map, Notation::Ascii, (52, 13)),
        (Style::Map, Notation::Unicode, (86, 29)),
        (Style::Tree, Notation::Unicode, (80, 20)),
    ] {
        text += &(shown(&mut styled(style), TreeView { notation, ..view }, size).1 + "\n");
    }
    insta::assert_snapshot!(text);
}

#[test]
fn a_deep_or_a_wide_proof_keeps_to_the_window() {
    let deep: String = (0..3000).map(|at| format!("s{at} {{p}} -> s{}, end\n", (at + 1) % 3000)).collect();
    let wide: String = (1..3000).map(|at| format!("s{at} {{p}} -> end\n")).collect();
    let wide = format!("s0 {{p}} -> {}\n{wide}", Vec::from_iter((1..3000).map(|at| format!("s{at}"))).join(", "));
    for rows in [deep, wide] {
        let proof = goal_on(&format!("{rows} end {{p}} -> end"), "prove s0 |- AG p").solve(100_000).unwrap().1;
        for (selected, style) in [(0, Style::Map), (5000, Style::Map), (6001, Style::Map), (9000, Style::Tree)] {
            let text = shown(&mut styled(style), view(&proof, &FxHashSet::default(), selected), (48, 14)).1;
            assert!(
                text.contains('▶') && (style == Style::Tree || text.contains(" folded") || text.contains("via ")),
                "{text}"
            );
        }
    }
}

#[test]
fn no_size_is_too_small() {
    let ([_, proof], folded) = (samples(), FxHashSet::default());
    for size in [0, 1, 2, 5, 9, 20].into_iter().flat_map(|width| (0..8).map(move |height| (width, height))) {
        let [tree, map] = [Style::Tree, Style::Map].map(|style| styled(style).proof(view(&proof, &folded, 5), size));
        assert!(tree.top.rows.len() <= size.1 && plain_text(&[map.top.rows, map.floor.rows].concat()).contains('▶'));
    }
}

#[test]
fn any_proof_keeps_to_any_usual_pane_with_its_selection_in_sight() {
    for_seeds(400, |random| {
        let stem = random.pick(&["s", "état ", "待機中の状態", "a_rather_long_name_for_a_state_"]);
        let names = (0..2 + random.below(6)).map(|at| format!("{stem}{at}")).collect();
        let goal = Goal { model: random.model_on(names), ..random.goal(1, 4) };
        let Ok((_, mut proof)) = goal.solve(300) else { return };
        (0..random.below(4)).for_each(|_| proof.cut(random.below(proof.lines().len()).max(1)));
        let folded = proof.lines().iter().filter(|_| random.one_in(9)).map(|line| line.sequent.clone()).collect();
        let (notation, selected) =
            (random.pick(&[Notation::Unicode, Notation::Ascii]), random.below(proof.lines().len()));
        for mut window in [Window::default(), styled(Style::Map), styled(Style::Tree)] {
            let size = (48 + random.below(80), 13 + random.below(25));
            let text = shown(&mut window, TreeView { notation, ..view(&proof, &folded, selected) }, size).1;
            assert!(text.contains(&notation.prose("▶")), "{text}");
        }
    });
}

#[test]
fn a_low_pane_gives_up_the_map_before_the_goal() {
    let ([_, proof], folded) = (samples(), FxHashSet::default());
    for selected in 1..proof.lines().len() {
        let (contents, text) = shown(&mut styled(Style::Map), view(&proof, &folded, selected), (34, 8));
        assert!(places(&contents.floor).contains_key(&selected), "{text}");
    }
}

#[test]
fn looking_away_from_the_selection_marks_no_other_row() {
    let ([proof, _], folded, mut window) = (samples(), FxHashSet::default(), styled(Style::Map));
    let mut hidden = 0;
    for _ in 0..30 {
        let (Contents { top, .. }, text) = shown(&mut window, view(&proof, &folded, 6), (60, 14));
        let marked = top.rows.iter().position(|row| row[0].0 == "▶");
        assert_eq!(marked, places(&top).get(&6).map(|places| places[0].0), "{text}");
        assert_eq!(marked.is_none(), text.contains("▶ is in here"), "{text}");
        hidden += usize::from(marked.is_none());
        window.turn(1);
    }
    assert!(hidden > 0);
}
