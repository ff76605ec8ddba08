use std::collections::BTreeSet;

use rustc_hash::FxHashSet;

use super::*;
use crate::kernel::Proof;
use crate::render::brief::formula_within;
use crate::render::subtrees::Subtrees;
use crate::render::tree::TreeView;
use crate::testing::random::for_seeds;
use crate::testing::{DENSE, PAPER, goal_on};

const LOSSY: &str = "idle {} -> send; send {sent} -> lost, recv; lost {} -> send; recv {got} -> idle";

fn solved(rows: &str, goal: &str) -> Proof {
    goal_on(rows, goal).solve(100_000).unwrap().1
}

#[test]
fn a_row_is_a_visit_and_inner_operators_hang_under_theirs() {
    let mut shown = String::new();
    for (rows, goal) in [
        (LOSSY, "prove idle |- AG (sent -> EF got)"),
        (PAPER, "prove s0 |- p & AX (q | r) & EX EG r"),
        ("a {p} -> b; b {p}", "prove a |- AG p & AF q & A[p U q]"),
    ] {
        let mut proof = solved(rows, goal);
        shown += &(printed(&proof, Notation::Unicode, 9_999).unwrap() + "\n");
        proof.cut(proof.lines().len() - 1);
        proof.cut(2);
        shown += &(printed(&proof, Notation::Ascii, 9_999).unwrap() + "\n");
    }
    insta::assert_snapshot!(shown);
}

#[test]
fn a_deep_map_goes_on_in_parts_and_loses_no_visit() {
    let rows: String = (0..300).map(|at| format!("s{at} {{p}} -> s{}, end\n", (at + 1) % 300)).collect();
    let proof = solved(&format!("{rows} end {{p}} -> end"), "prove s0 |- AG p");
    let text = printed(&proof, Notation::Unicode, 1 << 20).unwrap();
    let visits = proof.lines().iter().filter(|line| line.sequent.formula.quantifier().is_some()).count();
    // The visit at which a part ends stands again at the top of the next.
    assert_eq!(text.matches(" AG1").count() + text.matches(" AG2").count(), visits + text.matches("\nPart ").count());
    assert_eq!(text.matches("goes on in part").count(), text.matches("\nPart ").count());
    assert!(text.lines().all(|line| line.chars().count() <= 100));
    assert_eq!(printed(&proof, Notation::Unicode, 1_000), None);
}

#[test]
fn a_closed_loop_leads_back_to_the_visit_in_its_own_tag() {
    // The inner EG walks through the states of the outer AG once more.
    let proof = solved(DENSE, "prove a |- AG EG p");
    let mut loops = 0;
    in_parts(&proof, None, (Face::Tex, 60.0), |_, Map { rows }| {
        for row in &rows {
            assert_eq!(row.back.is_some(), matches!(row.rule, Some("AG1" | "EG1")));
            let Some(back) = row.back.map(|back| &rows[back]) else { continue };
            assert_eq!((&back.state, &back.rule.unwrap()[..2]), (&row.state, &row.rule.unwrap()[..2]));
            let lit = row.lit.as_ref().unwrap();
            assert!(lit.path.ends_with(&[lit.state]) && lit.tag.contains(&lit.state) && lit.path[0] == 0);
            loops += 1;
        }
        Some(())
    });
    assert!(loops > 50);
}

#[test]
fn folding_accounts_for_every_visit_and_every_open_goal() {
    let folded = FxHashSet::default();
    for_seeds(200, |random| {
        let mut proof = solved(DENSE, random.pick(&["prove a |- AG p", "prove a |- AG (q | EX EF p) & AX AX p"]));
        (0..random.below(8)).for_each(|_| proof.cut(1 + random.below(proof.lines().len() - 1)));
        let (subtrees, selected) = (Subtrees::of(&proof), random.below(proof.lines().len()));
        let view = TreeView {
            proof: &proof,
            selected,
            folded: &folded,
            hopeless: &[],
            undoubted: None,
            notation: Notation::Unicode,
        };
        let (visits, most) = (ProofMap::of(view, &subtrees), folding::LEAST_ROWS + random.below(12));
        let slots = folding::choose(&visits, visits.selected(), most, 8);
        assert!(slots.len() <= most);
        assert!(slots.iter().flat_map(|slot| slot.visits.clone()).eq(0..visits.count()));
        let shown: BTreeSet<usize> = slots.iter().filter(|slot| !slot.is_gap).map(|slot| slot.visits.start).collect();
        assert!(visits.shape().way_back(visits.selected()).take(2).chain([0]).all(|visit| shown.contains(&visit)));

        let map = visits.rows(&slots, Face::Tex, 60.0, Wording::Usual);
        let open = |note: &Note| match (note.aim, note.status) {
            (_, None | Some(LineStatus::Proved)) => 0,
            (Some(Aim::Visit(_)), _) => {
                note.words.split(" open").next().unwrap().rsplit(' ').next().unwrap().parse().unwrap()
            }
            (Some(Aim::Line(line)), _) => usize::from(proof.lines()[line].step.is_none()),
            _ => 1,
        };
        assert_eq!(map.rows.iter().flat_map(|row| &row.notes).map(open).sum::<usize>(), proof.open_goals().count());
    });
}

#[test]
fn an_unfolding_has_every_path_and_marks_the_states_given() {
    for_seeds(100, |random| {
        let (model, steps) = (random.goal(5, 1).model, 1 + random.below(4));
        let (from, marked) = (model.states().next().unwrap(), Vec::from_iter(model.states().step_by(2)));
        let rows = Unfolding::new(model.clone(), from, steps, marked.clone());
        let rows = rows.folded(0, Face::Tex, 500.0, 9_999.0).0.rows;
        let (mut paths, mut level) = (BTreeSet::new(), vec![vec![from]]);
        for _ in 0..=steps {
            paths.extend(level.iter().map(|path| Vec::from_iter(path.iter().map(|state| state.index()))));
            let longer = |path: &Vec<_>| {
                Vec::from_iter(model.successors(*path.last().unwrap()).iter().map(|&next| [path, &[next][..]].concat()))
            };
            level = level.iter().flat_map(longer).collect();
        }
        assert_eq!(rows.len(), paths.len());
        assert_eq!(rows.iter().map(|row| row.lit.clone().unwrap().path).collect::<BTreeSet<_>>(), paths);
        assert!(rows.iter().all(|row| (row.role == Role::Marked) == (row.lit.as_ref().unwrap().state % 2 == 0)));
    });
}

#[test]
fn an_unfolding_stops_before_it_is_too_large() {
    let model = goal_on(DENSE, "prove a |- p").model;
    let from = model.states().next().unwrap();
    assert_eq!(Unfolding::new(model, from, usize::MAX, Vec::new()).steps(), 5);
}

#[test]
fn a_formula_keeps_its_outermost_operator_and_a_literal_its_name() {
    let within =
        |text: &str, width| math::plain(&formula_within(&text.parse().unwrap(), Face::Tex, width), Notation::Unicode);
    let shortest = ["AG (paid | EF served)", "A[paid U served]", "!paid"].map(|text| within(text, 0.0));
    assert_eq!(shortest, ["AG …", "A[… U …]", "¬paid"]);
    assert_eq!(within("AG (paid | EF (served & happy))", 9.0), "AG (paid ∨ EF …)");
}
