//! One model keeps one arrangement, and can be read back, in every room that a scene or a terminal gives it.

use super::*;
use crate::classroom::course::chapters;

/// Beside a proof, in the explorer and widened, at 80×24, 100×30, 120×40 and 200×50; and for `--plain`.
const ROOMS: [Size; 13] = [
    (30, 12),
    (40, 12),
    (80, 12),
    (80, 20),
    (37, 18),
    (50, 18),
    (100, 26),
    (45, 27),
    (60, 27),
    (120, 27),
    (75, 35),
    (200, 46),
    (80, 32),
];

const NAMES: [&str; 8] =
    ["idle", "waiting_for_card", "pin_entered", "authenticated", "blocked", "show_balance", "paying", "eject_card"];

fn course_models() -> Vec<Arc<Model>> {
    chapters().iter().flat_map(|chapter| &chapter.file.models).map(|named| named.model.clone()).collect()
}

/// Every other one has long names. Half of all states have a loop.
fn random_models() -> Vec<Arc<Model>> {
    let mut random = ChaCha8Rng::seed_from_u64(9);
    let model = |round: usize| {
        let (count, mut below) = (2 + round / 2 % 7, |limit: usize| random.next_u32() as usize % limit);
        let row = |at: usize| {
            let (name, atoms) =
                [(format!("s{at}"), ["p", "q"]), (NAMES[at].to_owned(), ["has_card", "logged_in"])][round % 2].clone();
            let next = BTreeSet::from([(at + 1) % count, [at, below(count)][below(2)]]);
            (name, atoms[..below(3)].iter().map(|&atom| atom.to_owned()).collect(), Vec::from_iter(next))
        };
        Arc::new(Model::from_rows((0..count).map(row)))
    };
    (0..42).map(model).collect()
}

/// For each two states, which is further left and which is higher up.
fn bearings(model: &Model, picture: &Picture) -> Vec<[std::cmp::Ordering; 2]> {
    let corner = |state: StateId| picture.states.iter().find(|place| place.0 == state).unwrap();
    let corners: Vec<_> = model.states().map(corner).collect();
    corners.iter().flat_map(|a| corners.iter().map(|b| [a.2.start.cmp(&b.2.start), a.1.cmp(&b.1)])).collect()
}

#[test]
fn a_model_keeps_its_arrangement_in_every_room() {
    for model in [course_models(), random_models()].concat() {
        // Two sittings, which meet the rooms in opposite orders.
        let views = NOTATIONS.map(|notation| ModelView::new(model.clone(), notation));
        let visits = ROOMS.iter().map(|room| (&views[0], room)).chain(ROOMS.iter().rev().map(|room| (&views[1], room)));
        let pictures: Vec<Picture> = visits.filter_map(|(view, &room)| view.picture(&at_start(), room)).collect();
        assert!(pictures.len() >= 2 * 4, "hardly drawn: {model:?}");
        for picture in &pictures {
            let (text, first) = (plain_text(&picture.rows), plain_text(&pictures[0].rows));
            assert_eq!(bearings(&model, picture), bearings(&model, &pictures[0]), "\n{first}\n{text}");
            assert_eq!(read(&text), truth(&model), "\n{text}");
        }
    }
}

#[test]
fn every_course_model_is_a_picture_in_the_explorer_and_all_small_ones_beside_a_proof() {
    for model in course_models() {
        let view = ModelView::new(model.clone(), Notation::Unicode);
        assert!(view.picture(&at_start(), (80, 12)).is_some(), "{model:?}");
        assert!(model.state_count() > 6 || view.best_room(&ROOMS[..2]).is_some(), "{model:?}");
    }
}

#[test]
fn a_loop_is_an_arrow_like_any_other_however_low_the_room() {
    let model = numbered(6, |at| vec![at, (at + 1) % 6]);
    let view = ModelView::new(model.clone(), Notation::Unicode);
    let pictures: Vec<Picture> = (7..14).filter_map(|height| view.picture(&at_start(), (80, height))).collect();
    assert!(pictures.iter().any(|picture| picture.states.len() == 6 * 3), "no box is three rows high");
    for picture in pictures {
        assert_eq!(read(&plain_text(&picture.rows)), truth(&model));
    }
}

#[test]
fn a_cash_machine_is_a_picture_when_widened_at_80_by_24_and_beside_a_proof_at_120_by_40() {
    let model = model(crate::testing::CASH_MACHINE);
    for room in [(80, 20), (60, 27)] {
        faithful(&model, Notation::Unicode, &at_start(), room);
    }
}
