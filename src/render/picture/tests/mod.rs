mod steadiness;
mod trace;

use std::collections::BTreeSet;
use std::ops::Range;
use std::sync::Arc;

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

use super::geometry::Size;
use super::*;
use crate::kernel::{Sequent, Tag};
use crate::logic::{Formula, Model, StateId};
use crate::render::ink::{Row, plain_text, row_width};
use crate::render::scroll::Scroll;
use crate::syntax::Notation;
use crate::testing::{PAPER, file};
use trace::{Reading, read};

const NOTATIONS: [Notation; 2] = [Notation::Unicode, Notation::Ascii];

fn model(rows: &str) -> Arc<Model> {
    file(&format!("model m {{ {rows} }}")).models[0].model.clone()
}

fn numbered(count: usize, mut successors: impl FnMut(usize) -> Vec<usize>) -> Arc<Model> {
    let labels = |at: usize| ["p", "q"][..at % 3].iter().map(|&atom| atom.to_owned()).collect();
    Arc::new(Model::from_rows((0..count).map(|at| (format!("s{at}"), labels(at), successors(at)))))
}

fn at_start() -> Marks {
    Marks { current: Some(StateId::new(0)), ..Marks::default() }
}

fn every_mark(model: &Model) -> Marks {
    let start = StateId::new(0);
    let walk = std::iter::successors(Some(start), |&state| model.successors(state).last().copied());
    Marks {
        current: Some(start),
        tag: model.states().skip(1).take(2).fold(Tag::default(), |tag, state| tag.with(state)),
        path: walk.take(5).collect(),
        satisfying: Some(model.states().step_by(2).collect()),
        is_guess: false,
        pointed: model.successors(start).first().copied(),
    }
}

fn truth(model: &Model) -> Reading {
    let name = |state: StateId| model.name(state).to_owned();
    let words = |state: StateId| [name(state)].into_iter().chain(model.labels(state).map(str::to_owned)).collect();
    let edges = model.states().flat_map(|from| model.successors(from).iter().map(move |&to| (name(from), name(to))));
    Reading { states: model.states().map(words).collect(), edges: edges.collect() }
}

/// The whole picture's text, once it has been read back as the model.
fn faithful(model: &Arc<Model>, notation: Notation, marks: &Marks, room: Size) -> String {
    let picture = ModelView::new(model.clone(), notation).picture(marks, room);
    let picture = picture.unwrap_or_else(|| panic!("no picture in {room:?} of {model:?}"));
    let text = plain_text(&picture.rows);
    assert_within(&picture, room);
    assert_eq!(read(&text), truth(model), "\n{text}");
    text
}

fn table(view: &ModelView, marks: &Marks, size: Size) -> Picture {
    view.table(marks, size, Scroll::default(), true).picture
}

fn assert_within(picture: &Picture, (width, height): Size) {
    let fits = |row: &Row| row_width(row) <= width;
    assert!(picture.rows.len() <= height && picture.rows.iter().all(fits), "over {width}x{height}: {picture:?}");
    assert!(picture.states.iter().all(|(_, row, columns)| *row < picture.rows.len() && columns.end <= width));
}

#[test]
fn all_343_total_relations_on_three_states_look_different() {
    for notation in NOTATIONS {
        let draw = |code: usize| {
            let successors =
                |at: usize| (0..3).filter(|to| (code / 7_usize.pow(at as u32) % 7 + 1) >> to & 1 == 1).collect();
            faithful(&numbered(3, successors), notation, &Marks::default(), (36, 11))
        };
        assert_eq!((0..343).map(draw).collect::<BTreeSet<String>>().len(), 343);
    }
}

#[test]
fn random_graphs_can_be_read_back_from_their_characters() {
    let mut random = ChaCha8Rng::seed_from_u64(3);
    for round in 0..72 {
        let count = 1 + round % 12;
        let mut below = |limit: usize| random.next_u32() as usize % limit;
        let model = numbered(count, |_| (0..below(if count < 7 { 7 } else { 4 })).map(|_| below(count)).collect());
        let (notation, room) = (NOTATIONS[round / 12 % 2], (60 + below(40), 20 + below(12)));
        if count > 8 && ModelView::new(model.clone(), notation).best_room(&[room]).is_none() {
            continue;
        }
        for marks in [Marks::default(), every_mark(&model)] {
            let text = faithful(&model, notation, &marks, room);
            assert!(notation == Notation::Unicode || text.is_ascii(), "{text}");
        }
    }
}

#[test]
fn dense_models_fit_the_panes_of_a_small_terminal() {
    let clique = |count: usize| numbered(count, |_| (0..count).collect());
    let ten = numbered(10, |at| vec![(at + 1) % 10, at * 3 % 10]);
    for (model, size) in [(clique(4), (36, 11)), (clique(5), (60, 16)), (clique(5), (78, 20)), (ten, (78, 20))] {
        faithful(&model, Notation::Unicode, &at_start(), size);
    }
}

#[test]
fn each_mark_shows_without_colour_and_moves_nothing() {
    let model = model(PAPER);
    let state = StateId::new;
    let variants = [
        Marks::default(),
        at_start(),
        Marks { current: Some(state(1)), ..at_start() },
        Marks { tag: Tag::default().with(state(0)), ..at_start() },
        Marks { tag: Tag::default().with(state(1)), ..at_start() },
        Marks { path: vec![state(0)], ..at_start() },
        Marks { path: vec![state(0), state(1)], ..at_start() },
        Marks { path: vec![state(1), state(0)], ..at_start() },
        Marks { satisfying: Some(vec![state(0)]), ..at_start() },
        Marks { satisfying: Some(vec![state(2)]), ..at_start() },
        Marks { pointed: Some(state(1)), ..at_start() },
        Marks { pointed: Some(state(2)), ..at_start() },
    ];
    for notation in NOTATIONS {
        let view = ModelView::new(model.clone(), notation);
        for draw in [|view: &ModelView, marks: &Marks, room| view.picture(marks, room).unwrap(), table] {
            let pictures = variants.each_ref().map(|marks| draw(&view, marks, (36, 11)));
            assert!(pictures.iter().all(|picture| picture.states == pictures[0].states));
            let texts: BTreeSet<String> = pictures.iter().map(|picture| plain_text(&picture.rows)).collect();
            assert_eq!(texts.len(), variants.len());
        }
    }
}

#[test]
fn a_sequent_whose_state_is_in_its_tag_is_a_lasso() {
    let path = |tag: &[usize], state: usize| {
        let tag = tag.iter().map(|&at| StateId::new(at)).collect();
        let marks = Marks::of_sequent(&Sequent { state: StateId::new(state), tag, formula: Formula::atom("p") });
        marks.path.iter().map(|state| state.index()).collect::<Vec<_>>()
    };
    assert_eq!(path(&[2, 0, 1], 0), [2, 0, 1, 0]);
    assert_eq!(path(&[1], 1), [1, 1]);
    assert!(path(&[2, 0], 1).is_empty());
}

#[test]
fn a_lasso_shows_its_stem_its_loop_and_the_arrow_back() {
    let model = model("a {} -> b; b {} -> c; c {} -> b, d; d {} -> b, d");
    let mut shown = String::new();
    for (notation, closing) in NOTATIONS.into_iter().zip(["▷▽◁△", ")V(A"]) {
        let view = ModelView::new(model.clone(), notation);
        for (walk, closes) in [("abcd", false), ("abcdb", true), ("bcb", true), ("abcdd", true)] {
            let path = walk.chars().map(|name| model.state(&name.to_string()).unwrap()).collect();
            let marks = Marks { path, ..Marks::default() };
            let picture = faithful(&model, notation, &marks, (40, 12));
            let rows = plain_text(&table(&view, &marks, (40, 12)).rows);
            for text in [&picture, &rows] {
                assert_eq!(text.matches(|glyph| closing.contains(glyph)).count(), usize::from(closes), "{text}");
            }
            let legend = plain_text(&[view.legend(&marks, 80)]);
            assert_eq!(legend.contains("loop"), closes);
            shown += &format!("{picture}{rows}{legend}\n");
        }
    }
    insta::assert_snapshot!(shown);
}

#[test]
fn nothing_exceeds_its_size() {
    let long = "x".repeat(300);
    let models = [
        model(PAPER),
        model("待機 {準備, 空} -> 実行中; 実行中 {} -> 待機, 実行中"),
        model("'👩‍👩‍👧 ❤️❤️❤️❤️❤️❤️' {'☺️☺️☺️☺️', 'e\u{301}'} -> 'لا'; 'لا' {}"),
        model(&format!("{long}1 {{{long}}} -> {long}1, {long}2; {long}2 {{}}")),
        numbered(30, |_| (0..30).collect()),
    ];
    for model in models {
        let view = ModelView::new(model.clone(), Notation::Unicode);
        for size in (8..45).flat_map(|width| [0, 1, 2, 4, 5, 6, 11].map(|height| (width, height))) {
            for marks in [Marks::default(), every_mark(&model)] {
                assert_within(&view.picture(&marks, size).unwrap_or_default(), size);
                assert_within(&table(&view, &marks, size), size);
            }
        }
    }
}

#[test]
fn wide_and_long_names_are_drawn_in_full() {
    let model = model(
        "待機 {準備, 空} -> waiting_for_the_payment; \
         waiting_for_the_payment {coin_inserted, door_locked, light_on, cup_ready} -> 待機, 実行中; \
         実行中 {} -> 待機, 実行中",
    );
    for notation in NOTATIONS {
        faithful(&model, notation, &every_mark(&model), (60, 16));
    }
}

#[test]
fn a_click_lands_on_the_state_that_is_written_there() {
    let model = numbered(5, |at| vec![(at + 1) % 5, at]);
    let view = ModelView::new(model.clone(), Notation::Ascii);
    let marks = every_mark(&model);
    for picture in
        [view.picture(&marks, (60, 20)).unwrap(), table(&view, &marks, (36, 4)), table(&view, &marks, (36, 11))]
    {
        let text = plain_text(&picture.rows);
        let under = |(state, row, columns): &(StateId, usize, Range<usize>)| {
            format!("{:80}", text.lines().nth(*row).unwrap())[columns.clone()].contains(model.name(*state))
        };
        assert!(!picture.states.is_empty());
        for (state, ..) in &picture.states {
            assert!(picture.states.iter().any(|place| place.0 == *state && under(place)), "{text}");
        }
    }
}

#[test]
fn the_papers_model() {
    let model = model(PAPER);
    let mut shown = String::new();
    for notation in NOTATIONS {
        let (view, marks) = (ModelView::new(model.clone(), notation), every_mark(&model));
        shown += &text(&model, StateId::new(0), notation);
        shown += &plain_text(&view.picture(&marks, (36, 11)).unwrap().rows);
        shown += &plain_text(&table(&view, &marks, (36, 11)).rows);
        shown += &plain_text(&[view.legend(&marks, 50), view.legend(&marks, 30), view.legend(&at_start(), 30)]);
    }
    insta::assert_snapshot!(shown);
}

#[test]
fn large_models_show_the_current_state_and_say_what_is_left_out() {
    let chain = numbered(100_000, |at| if at == 99_999 { vec![] } else { vec![at + 1, at / 2] });
    let clique = numbered(30, |_| (0..30).collect());
    let at = |state: usize| Marks { current: Some(StateId::new(state)), ..Marks::default() };
    let pointing = Marks { pointed: Some(StateId::new(20)), ..at(1) };
    let mut shown = String::new();
    for (model, marks) in [(&chain, every_mark(&chain)), (&chain, at(99_999)), (&clique, pointing)] {
        let view = ModelView::new(model.clone(), Notation::Unicode);
        assert_eq!(view.best_room(&[(200, 200)]), None);
        shown += &(plain_text(&table(&view, &marks, (36, 11)).rows) + "\n");
    }
    insta::assert_snapshot!(shown);
}

#[test]
fn a_model_too_large_to_draw_is_printed_as_a_full_table() {
    let printed = text(&numbered(30, |at| (0..at).collect()), StateId::new(2), Notation::Ascii);
    let lines: Vec<&str> = printed.lines().collect();
    assert_eq!(lines[..3], ["  s0  {}    dead end", "  s1  {p}   -> s0", "@ s2  {p,q} -> s0, s1"]);
    assert_eq!(lines[29].matches(", ").count(), 28);
    assert_eq!(lines[30..], ["@ start: s2"]);
}

#[test]
fn scrolling_reaches_every_state_and_the_successors_stay_in_sight() {
    let name = |at: usize| format!("waiting_room_{}", at % 14);
    let row =
        |at| format!("{} {{logged_in, card_inserted, has_{at}}} -> {}, {}\n", name(at), name(at + 1), name(at + 5));
    let model = model(&(0..14).map(row).collect::<String>());
    let (view, mut scroll, mut seen) = (ModelView::new(model, Notation::Unicode), Scroll::default(), BTreeSet::new());
    for _ in 0..60 {
        let table = view.table(&at_start(), (40, 13), scroll, true);
        let text = plain_text(&table.picture.rows);
        let (scrolled, pinned) = text.split_once(" of 14 ").expect(&text);
        let has_labels = |part: &str, at: usize| part.contains(&format!("{{logged_in,card_inserted,has_{at}}}"));
        assert!([0, 1, 5].into_iter().all(|at| has_labels(pinned, at)), "{text}");
        seen.extend((0..14).filter(|&at| has_labels(scrolled, at)));
        scroll = table.scroll.moved(1);
    }
    assert_eq!(seen.len(), 14);
}
