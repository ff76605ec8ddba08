use std::path::Path;

use crossterm::event::{Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers, MouseButton, MouseEvent, MouseEventKind};
use ratatui::Terminal;
use ratatui::backend::TestBackend;
use ratatui::buffer::Buffer;
use ratatui::style::Color;
use tempfile::TempDir;

use super::app::App;
use super::{draw, keys};
use crate::classroom::session::{Command, Session, Shelf, VERBS};
use crate::classroom::store::Store;
use crate::syntax::Notation;
use crate::testing::random::for_seeds;
use crate::testing::{PAPER, file};

fn paper(body: &str) -> Shelf {
    Shelf::file(Path::new("paper.ctl"), file(&format!("model m {{ {PAPER} }} exercise example {{ {body} }}")))
}

fn with_app(shelf: Shelf, notation: Notation, test: impl FnOnce(&mut App)) {
    let home = TempDir::new().unwrap();
    let mut session = Session::new(shelf, Store::at(Some(home.path().into())), None, notation);
    let greeting = session.start(None);
    test(&mut App::new(&mut session, greeting, true));
}

fn buffer(app: &mut App, (width, height): (u16, u16)) -> Buffer {
    let mut terminal = Terminal::new(TestBackend::new(width, height)).unwrap();
    terminal.draw(|frame| app.regions = draw::frame(app, frame)).unwrap().buffer.clone()
}

fn screen(app: &mut App, size: (u16, u16)) -> String {
    let buffer = buffer(app, size);
    let row = |y| (0..size.0).map(|x| buffer[(x, y)].symbol()).collect::<String>().trim_end().to_owned();
    (0..size.1).map(row).collect::<Vec<_>>().join("\n")
}

/// Arrows stand for themselves, a line end for Enter and `⎋` for Esc.
fn press(app: &mut App, keys: &str) {
    for key in keys.chars() {
        let special = [
            ('↑', KeyCode::Up),
            ('↓', KeyCode::Down),
            ('←', KeyCode::Left),
            ('→', KeyCode::Right),
            ('\n', KeyCode::Enter),
            ('⎋', KeyCode::Esc),
        ];
        app.handle(Event::Key(
            special.iter().find(|(sign, _)| *sign == key).map_or(KeyCode::Char(key), |(_, code)| *code).into(),
        ));
        screen(app, (80, 24));
    }
}

fn mouse(kind: MouseEventKind, column: u16, row: u16) -> Event {
    Event::Mouse(MouseEvent { kind, column, row, modifiers: KeyModifiers::NONE })
}

fn click(app: &mut App, text: &str) {
    let shown = screen(app, (80, 24));
    let (row, column) = shown
        .lines()
        .enumerate()
        .find_map(|(row, line)| Some((row, line[..line.find(text)?].chars().count())))
        .expect(&shown);
    app.handle(mouse(MouseEventKind::Down(MouseButton::Left), column as u16, row as u16));
}

#[test]
fn snapshots_at_both_sizes() {
    let scenes = [
        ("home", Shelf::course(), ""),
        ("first_exercise", Shelf::course(), ":open 1\n\n"),
        ("chooser", paper("prove s0 |- EF EG r"), "↓\n↓"),
        ("lost", paper("prove s0 |- EF EG r"), "↓\n\n↓\n\n"),
        ("writing", paper("prove s0 |- EF EG r entry write"), "↓\ns2 |-[s2] EF EG r\n"),
        ("playback", paper("decide s0 |- AG q"), "a→"),
        ("complete", paper("prove s0 |- EF EG r"), "↓\n\n↓\n↓\n\n↓\n\n\n"),
        ("explore", paper("prove s0 |- p"), "eAG q -> EX p\n"),
    ];
    for (name, shelf, keys) in scenes {
        with_app(shelf, Notation::Unicode, |app| {
            press(app, keys);
            insta::assert_snapshot!(name, format!("{}\n\n{}", screen(app, (80, 24)), screen(app, (140, 45))));
        });
    }
}

#[test]
fn the_mouse_is_enough_for_a_proof() {
    with_app(paper("prove s0 |- EF EG r"), Notation::Unicode, |app| {
        for text in ["EF2  s", "{r}", "EF1  s", "EG2  s", "s2 ⊢[s2] EG r", "EG1  s", "u undo", "EG1  s", "p  s ⊢"] {
            click(app, text);
        }
        assert!(screen(app, (80, 24)).contains("Proof complete"));
        click(app, "s2 ⊢[] EG r");
        click(app, "s2 ⊢[] EG r");
        assert!(screen(app, (80, 24)).contains("✓ 3 steps"));
    });
}

#[test]
fn key_releases_are_ignored_and_altgr_types() {
    with_app(paper("prove s0 |- EF EG r"), Notation::Unicode, |app| {
        assert!(!app.handle(Event::Key(KeyEvent::new_with_kind(
            KeyCode::Enter,
            KeyModifiers::NONE,
            KeyEventKind::Release
        ))));
        press(app, ":");
        app.handle(Event::Key(KeyEvent::new(KeyCode::Char('|'), KeyModifiers::CONTROL | KeyModifiers::ALT)));
        let shown = screen(app, (80, 24));
        assert!(shown.contains("0 steps") && shown.contains("\n:|"), "{shown}");
    });
}

#[test]
fn without_colour_no_cell_has_one() {
    with_app(paper("prove s0 |- EF EG r"), Notation::Unicode, |app| {
        press(app, "\n");
        let is_coloured = |app: &mut App| {
            buffer(app, (80, 24)).content.iter().any(|cell| cell.fg != Color::Reset || cell.bg != Color::Reset)
        };
        assert!(is_coloured(app));
        app.colour = false;
        assert!(!is_coloured(app));
    });
}

#[test]
fn every_course_exercise_shows_its_goal_and_keys_at_80_by_24() {
    with_app(Shelf::course(), Notation::Unicode, |app| {
        for at in 0..app.session.shelf.listed.len() {
            app.run(Command::OpenAt(at));
            let shown = screen(app, (80, 24));
            assert!(shown.contains('▶') && shown.ends_with("? help") && !shown.contains("(t shows all)"), "{shown}");
        }
    });
}

#[test]
fn random_input_at_random_sizes_never_panics_and_ascii_stays_ascii() {
    let bound: Vec<KeyCode> = keys::BINDINGS.iter().flat_map(|binding| binding.keys).map(|&(code, _)| code).collect();
    let lines = [
        "holds",
        "fails",
        "auto",
        "set write on",
        "set write off",
        "goal 3",
        "cut 2",
        "s1 |-[s0] p",
        "EX s0",
        "AG !p",
        "skills",
        "restart",
        "smallest",
        "other",
        "table",
    ];
    for_seeds(60, |random| {
        let notation = random.pick(&[Notation::Unicode, Notation::Ascii]);
        let shelf = if random.one_in(4) {
            Shelf::course()
        } else {
            let exercise = random.exercise(6, 4);
            let model = crate::exercise::NamedModel {
                name: "m".into(),
                model: exercise.model.clone(),
                start: exercise.state,
                rows: Vec::new(),
            };
            Shelf::file(
                Path::new("random.ctl"),
                crate::ExerciseFile { models: vec![model], exercises: vec![exercise], ..Default::default() },
            )
        };
        with_app(shelf, notation, |app| {
            let mut size = (80, 24);
            for _ in 0..150 {
                let kind = random.pick(&[
                    MouseEventKind::Down(MouseButton::Left),
                    MouseEventKind::ScrollUp,
                    MouseEventKind::ScrollDown,
                ]);
                match random.below(12) {
                    0 => {
                        size = if random.one_in(3) {
                            (random.below(12) as u16, random.below(8) as u16)
                        } else {
                            (random.below(160) as u16, random.below(50) as u16)
                        }
                    }
                    1 => drop(app.handle(mouse(kind, random.below(90) as u16, random.below(30) as u16))),
                    2 => app.enter(random.pick(&lines)),
                    3 => drop(app.handle(Event::Paste(random.pick(&lines).into()))),
                    4..=6 => drop(app.handle(Event::Key(KeyCode::Enter.into()))),
                    _ => drop(app.handle(Event::Key(random.pick(&bound).into()))),
                }
                let shown = screen(app, size);
                assert!(notation == Notation::Unicode || shown.is_ascii(), "{shown}");
                // These would write a file outside the scratch folder.
                app.command_line.take_if(|line| line.value().starts_with("export"));
                if app.session.question() == Some(crate::classroom::session::Question::Name) {
                    app.run(Command::List);
                }
            }
        });
    });
}

#[test]
fn every_key_stands_for_a_command_and_the_manual_lists_them_all() {
    let manual = include_str!("../../../docs/commands.md");
    for binding in keys::BINDINGS {
        assert!(
            binding
                .keys
                .iter()
                .all(|(_, intent)| !matches!(intent, keys::Intent::Type(line) if Command::of_key(line).is_none()))
        );
        let row = format!("| `{}` | {} |", binding.spelt_out(), binding.help);
        assert!(binding.help.is_empty() || manual.contains(&row), "{row}");
    }
    for verb in VERBS {
        let row = format!("| `{}` | {} |", verb.usage.replace('|', "\\|"), verb.summary);
        assert!(manual.contains(&row), "{row}");
    }
}

#[test]
fn in_a_lost_proof_only_the_goals_without_a_proof_are_crossed() {
    with_app(paper("decide s0 |- AG q"), Notation::Unicode, |app| {
        press(app, ":holds\n:AG2\nv");
        let shown = screen(app, (140, 45));
        let sign = |goal: &str| {
            let row = shown.lines().take(20).find(|row| row.contains(goal)).expect(&shown);
            row.chars().find(|sign| matches!(sign, '?' | '✗'))
        };
        let signs = ["s0 ⊢[] q", "s1 ⊢[s0] AG q", "s2 ⊢[s0] AG q"].map(sign);
        assert_eq!(signs, [Some('?'), Some('✗'), Some('✗')], "{shown}");
    });
}
