use std::sync::Arc;

use crate::logic::{Model, ModelEdit, Only, StateId, changes};
use crate::prover::{Prover, smallest_repair};
use crate::tasks::{Form, Question, Verdict, judge_text};
use crate::testing::random::for_seeds;

const LIFT: &str = "idle {} -> idle, wait; wait {call} -> wait, open; open {served} -> idle";

fn repair(settings: &str) -> Arc<dyn Question> {
    let file = crate::testing::file(&format!(
        "model m {{ {LIFT} }} exercise e {{ repair idle |- AG (call -> AF served)\n{settings} }}"
    ));
    let Form::Question(question) = file.items()[0].form() else { panic!() };
    question
}

#[test]
fn only_what_is_permitted_and_keeps_what_it_must_is_right() {
    let answers = [("wait, open", "open"), ("idle, wait", "idle"), ("{call}", "{}"), ("{call}", "{call, served}")];
    for (settings, right) in [
        ("", [true, true, true, true]),
        ("keep EF call", [true, false, false, true]),
        ("keep EF call; keep EF (call & !served)", [true, false, false, false]),
        ("only arrows", [true, true, false, false]),
        ("only labels", [false, false, true, true]),
        ("only adding", [false, false, false, true]),
        ("only removing; only labels", [false, false, true, false]),
        ("only removing arrows keep EF call", [true, false, false, false]),
    ] {
        let asked = repair(settings);
        let is_right = |text: &str| matches!(judge_text(&*asked, text), Verdict::Right);
        assert_eq!(answers.map(|(old, new)| is_right(&LIFT.replace(old, new))), right, "{settings}");
        assert!(is_right(&asked.input().write(&asked.solution().unwrap())), "{settings}");
    }
}

#[test]
fn the_fewest_changes_are_counted_among_the_permitted_ones() {
    assert!(matches!(judge_text(&*repair("only adding arrows"), "impossible"), Verdict::Right));
    let asked = repair("keep EF (call & EX call & !served); keep AG EF call; only labels");
    let solution = asked.solution().unwrap();
    assert!(changes(asked.model().unwrap(), solution.model().unwrap()).len() > 1);
    assert!(matches!(asked.judge(&solution), Verdict::Right));
}

#[test]
fn the_key_is_no_empty_repair_where_another_is_as_small() {
    for settings in ["", "only labels", "only arrows"] {
        let solution = repair(settings).solution().unwrap();
        assert!(
            Prover::new(solution.model().unwrap().clone()).holds(StateId::new(0), &"EF call".parse().unwrap()),
            "{settings}"
        );
    }
}

#[test]
fn the_search_finds_a_single_permitted_change_exactly_where_there_is_one() {
    let (model, start) = (repair("").model().unwrap().clone(), StateId::new(0));
    for_seeds(60, |random| {
        let (formula, only) = (random.formula(2), Only::ALL[random.below(4)]);
        let holds =
            |model: Model| model.dead_ends().next().is_none() && Prover::new(Arc::new(model)).holds(start, &formula);
        let labels =
            (0..3).flat_map(|at| formula.atoms().into_iter().map(move |atom| ModelEdit::ToggleLabel(at, atom.into())));
        let edited = (0..9)
            .map(|pair| ModelEdit::ToggleArrow(pair / 3, pair % 3))
            .chain(labels)
            .filter_map(|edit| edit.applied_to(&model));
        let permitted = edited.filter(|edited| only.permits(changes(&model, edited)[0]));
        let can_be_done = permitted.chain([Model::clone(&model)]).any(holds);
        assert_eq!(
            smallest_repair(&model, start, &formula, &[only], 1).unwrap().is_some(),
            can_be_done,
            "{formula}, {only:?}"
        );
    });
}
