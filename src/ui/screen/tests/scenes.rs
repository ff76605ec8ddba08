//! What the scenes look like.

use ratatui::style::Color;

use super::*;
use crate::testing::CASH_MACHINE;
use crate::ui::keys::BINDINGS;

#[test]
fn snapshots_at_both_sizes() {
    let paper = || on_paper("prove s0 |- EF EG r");
    let exercise = "exercise atm { prove idle |- AG (logged_in -> EF !has_card) }";
    let long_names = format!("model atm {{ {CASH_MACHINE} }}\n{exercise}");
    let scenes: [(&str, &dyn Fn() -> App, &str); 15] = [
        ("home", &course, ""),
        ("first_exercise", &course, ":open 1\n\n"),
        ("map", &course, ":open own-tag\n212121"),
        ("exam", &course, ":open exam-nesting\n1AG"),
        ("chooser", &paper, "2↓"),
        ("lost", &paper, "2121"),
        ("writing", &|| on_paper("prove s0 |- AG (q | r) entry write"), "2s0\t\t\ns1\ts1\n\n"),
        ("playback", &|| on_paper("decide s0 |- AG q"), "a→"),
        ("complete", &paper, "2212111"),
        ("explore", &paper, "eAG q -> EX p\n"),
        ("more", &paper, "↑\n"),
        ("marking", &|| on_paper("mark EG r"), "→\n→"),
        ("repairing", &|| on_paper("repair s0 |- AG q"), "↓"),
        ("reading_back", &|| on_paper("express AG p"), "AG (p -> AF q)"),
        ("long_names", &|| on_file(&long_names), "211211211"),
    ];
    for (name, app, keys) in scenes {
        let [small, large] = [SMALL, LARGE].map(|size| Student::at(&mut app(), size).press(keys).text());
        insta::assert_snapshot!(name, format!("{small}\n\n{large}"));
    }
}

#[test]
fn without_colour_no_cell_has_one() {
    for colour in [true, false] {
        let mut app = on_paper("prove s0 |- EF EG r");
        let mut student = Student { screen: Screen::new(&mut app, colour), size: SMALL, cells: Buffer::default() };
        let cells = &student.press("\n").cells.content;
        assert_eq!(cells.iter().any(|cell| cell.fg != Color::Reset || cell.bg != Color::Reset), colour);
    }
}

#[test]
fn the_manual_lists_every_key() {
    let manual = include_str!("../../../../docs/keys.md");
    for binding in BINDINGS {
        let row = format!("| `{}` | {} |", binding.spelt_out(), binding.help);
        assert!(binding.help.is_empty() || manual.contains(&row), "{row}");
    }
}

#[test]
fn in_a_lost_proof_only_the_goals_without_a_proof_are_crossed() {
    let shown = Student::at(&mut on_paper("decide s0 |- AG q"), LARGE).press("12v").text();
    let sign = |state: &str| {
        shown.lines().skip(2).find(|row| row.contains(state))?.chars().find(|sign| matches!(sign, '?' | '✗'))
    };
    assert_eq!(["s0  AG q", "├ s1", "└ s2"].map(sign), [Some('?'), Some('✗'), Some('✗')], "{shown}");
}

#[test]
fn a_long_message_is_read_in_its_place() {
    let hint = (0..120).map(|word| format!("w{word}.")).collect::<Vec<_>>().join(" ");
    let mut app = on_paper(&format!("prove s0 |- EF EG r hint \"{hint}\""));
    let mut student = Student::at(&mut app, SMALL);
    let above = Rect::new(0, 0, 80, 18);
    let (before, mut read) = (student.text_in(above), String::new());
    student.press("h").sees("Space reads on");
    for _ in 0..student.screen.drawn.message_pages {
        assert_eq!(student.text_in(above), before);
        read += &student.text();
        student.press(" ");
    }
    assert!(hint.split(' ').all(|word| read.contains(word)), "{read}");
}

#[test]
fn the_error_in_a_reloaded_file_is_wrapped() {
    let host = MemoryHost::with_file("a.ctl", "model m { a {} -> a }");
    let mut app = host.open("a.ctl");
    let mut student = Student::at(&mut app, (50, 24));
    host.put("a.ctl", "model m { a {} -> a }\nexercise e { prove a |- G p }");
    assert!(student.screen.poll());
    student.look();
    let shown = student.sees("a.ctl:2:25").sees("prove a |- G p").text();
    assert!(!shown.contains('►'), "{shown}");
}
