//! Keys, clicks and pasted text, as terminals report them.

use std::path::Path;
use std::rc::Rc;

use crossterm::event::{KeyEvent, KeyEventKind};

use super::*;
use crate::app::{Library, Opening};
use crate::exercise::ExerciseFile;
use crate::syntax::{NamedModel, Notation};
use crate::testing::random::for_seeds;
use crate::ui::screen::state::Request;

fn with(modifiers: KeyModifiers, letter: char) -> Event {
    Event::Key(KeyEvent::new(KeyCode::Char(letter), modifiers))
}

fn release(letter: char) -> Event {
    Event::Key(KeyEvent::new_with_kind(KeyCode::Char(letter), KeyModifiers::NONE, KeyEventKind::Release))
}

#[test]
fn the_mouse_is_enough_for_a_proof() {
    let mut app = on_paper("prove s0 |- EF EG r");
    let mut student = Student::at(&mut app, SMALL);
    for text in ["EF2  s", "{r}", "EF1  s", "EG2  s", "{r}", "s2 ⊢[s2] EG r", "EG1  s", "u undo", "EG1  s", "p  s ⊢"]
    {
        student.click(text);
    }
    student.sees("Proof complete").click("s2 ⊢[] EG r").click("s2 ⊢[] EG r").sees("✓ 3 steps folded");
}

#[test]
fn alt_keys_and_pasted_text_cost_nothing() {
    let mut app = on_paper("prove s0 |- EF EG r");
    let mut student = Student::at(&mut app, SMALL);
    let before = student.text();
    for modifiers in [KeyModifiers::ALT, KeyModifiers::ALT | KeyModifiers::CONTROL] {
        "fah1".chars().for_each(|letter| assert_eq!(student.burst([with(modifiers, letter)]).text(), before));
    }
    for text in ["fa", "half of a proof\n\nq", "\ns0 |-[] AF p\n", "a\nf\n", "2024"] {
        let as_on_windows = text.chars().flat_map(|letter| [key(letter), release(letter)]);
        for burst in [text.chars().map(key).collect(), as_on_windows.collect(), vec![Event::Paste(text.into())]] {
            student.burst(burst).sees(&format!("\n:{}", text.trim().lines().next().unwrap()));
            assert_eq!((student.press("⎋").text(), &student.screen.request), (before.clone(), &None));
        }
    }
    student.press("2212111").sees("Proof complete").command("list").sees("★");
}

#[test]
fn keys_that_come_together_are_still_keys() {
    let mut app = on_paper("prove s0 |- EF EG r");
    let mut student = Student::at(&mut app, SMALL);
    for (keys, steps) in [("22", "1 step "), (":EF1\n:EG2 s2\n", "3 steps"), ("uu", "1 step "), ("↓↑\n", "2 steps")]
    {
        student.burst(keys.chars().map(key)).sees(steps);
    }
}

#[test]
fn altgr_and_alt_codes_type_and_other_releases_do_not() {
    let mut app = on_paper("prove s0 |- EF EG r");
    let mut student = Student::at(&mut app, SMALL);
    let before = student.text();
    assert_eq!(student.burst([release('f')]).text(), before);
    let altgr = with(KeyModifiers::CONTROL | KeyModifiers::ALT, '|');
    for event in
        [key(':'), release(':'), altgr, release('<'), key('A'), release('a'), release('¬'), key('p'), release('p')]
    {
        student.burst([event]);
    }
    student.sees("\n:|A¬p ");
}

#[test]
fn the_editor_is_asked_for_and_its_failure_is_told() {
    let mut app = on_paper("prove s0 |- EF EG r");
    let mut student = Student::at(&mut app, SMALL);
    assert!(matches!(student.press("W").screen.request.take(), Some(Request::Edit(text)) if text.contains("EF EG r")));
    student.screen.take_edited(Err(std::io::Error::other("The editor did not work.")));
    student.look();
    student.sees("✗ The editor did not work.");
}

#[test]
fn random_input_at_random_sizes_never_panics_and_ascii_stays_ascii() {
    let keys: Vec<char> = "↑↓←→\t\t⎋⌫⇞⇟ 1122huUxjkzivVJKmMwrafWtlep:?AG".chars().collect();
    let lines = [
        "holds",
        "fails",
        "auto",
        "set write on",
        "set write off",
        "goal 3",
        "s1 |-[s0] p\n\nx",
        "AG !p",
        "skills",
        "restart",
        "smallest",
        "table",
        "open exam-until",
    ];
    let clicks = [MouseEventKind::Down(MouseButton::Left), MouseEventKind::ScrollUp, MouseEventKind::ScrollDown];
    for_seeds(60, |random| {
        let (notation, host) = (random.pick(&[Notation::Unicode, Notation::Ascii]), Rc::new(MemoryHost::default()));
        let goal = random.goal(6, 4);
        let model = NamedModel { name: "m".into(), model: goal.model.clone(), start: goal.state, rows: Vec::new() };
        let file = ExerciseFile::of_goals(model, [("e", goal)]);
        let library =
            if random.one_in(4) { Library::course() } else { Library::file(&*host, Path::new("a.ctl"), file) };
        let mut app = App::start(host, library, Opening { notation, ..Opening::default() }).unwrap();
        let mut student = Student::at(&mut app, SMALL);
        for _ in 0..150 {
            match random.below(12) {
                0 => {
                    let (columns, rows) = random.pick(&[(12, 8), (160, 50), (90, 30)]);
                    student.size = (random.below(columns) as u16, random.below(rows) as u16);
                    student.burst([Event::Resize(student.size.0, student.size.1)])
                }
                1 => student.burst([mouse(random.pick(&clicks), random.below(90) as u16, random.below(30) as u16)]),
                2 => student.command(random.pick(&lines)),
                3 => student.burst([Event::Paste(random.pick(&lines).into())]),
                4..=6 => student.press("\n"),
                _ => student.burst([key(random.pick(&keys))]),
            };
            student.screen.request = None;
            assert!(notation == Notation::Unicode || student.text().is_ascii(), "{}", student.text());
        }
    });
}
