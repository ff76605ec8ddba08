//! Which exercise a piece of work belongs to, and which of two pieces counts.

use super::two_machines::exported;
use super::*;
use crate::app::Progress;
use crate::classroom::hand_in::HandIn;
use crate::syntax::Source;

fn week(title: &str, text: &str) -> String {
    format!("{title}\nexercise 1 {{ express ?; atoms p, q; text \"{text}\" }}")
}

fn handed_in(host: &Rc<MemoryHost>, path: &str) -> Option<String> {
    host.files.borrow_mut().remove("out.json");
    type_lines(&mut host.open(path), "student Ann\nhand-in out.json");
    let hand_in = HandIn::read(&Source::new("", host.text("out.json"))).unwrap();
    hand_in.exercises[0].draft.given.answer().map(str::to_owned)
}

fn edited(app: &mut App) -> String {
    let Some(Effect::Edit(text)) = app.handle(Command::Edit).pop() else { panic!("{}", message(app)) };
    text
}

#[test]
fn a_correction_from_home_replaces_the_answer_from_the_lab_whatever_the_clocks_say() {
    for is_imported in [false, true] {
        let [lab, home] = [(); 2].map(|()| host_with(&week("title \"Week 1\"", "Always p.")));
        let carry = |from: &Rc<MemoryHost>, to: &Rc<MemoryHost>| {
            if is_imported {
                Progress::read(&Source::new("", exported(from))).unwrap().import(to.clone());
            } else {
                handed_in(from, "a.ctl");
                to.put("in.json", &from.text("out.json"));
                type_lines(&mut to.open("a.ctl"), "load in.json");
            }
        };
        lab.clock.set(9_000_000);
        type_lines(&mut lab.open("a.ctl"), "answer EF p");
        carry(&lab, &home);
        type_lines(&mut home.open("a.ctl"), "answer AG p");
        carry(&home, &lab);
        assert!(!message(&lab.open("a.ctl")).contains("Another answer"));
        assert_eq!(handed_in(&lab, "a.ctl").as_deref(), Some("AG p"));
    }
}

#[test]
fn a_hand_in_without_dates_is_taken_as_the_latest() {
    let [lab, home] = [(); 2].map(|()| host_with(&week("title \"Week 1\"", "Always p.")));
    type_lines(&mut lab.open("a.ctl"), "answer EF p");
    type_lines(&mut home.open("a.ctl"), "answer AG p");
    handed_in(&home, "a.ctl");
    let mut old: serde_json::Value = serde_json::from_str(&home.text("out.json")).unwrap();
    for field in ["changed", "asked"] {
        old["exercises"][0].as_object_mut().unwrap().remove(field).unwrap();
    }
    lab.put("in.json", &old.to_string());
    type_lines(&mut lab.open("a.ctl"), "load in.json");
    assert_eq!(handed_in(&lab, "a.ctl").as_deref(), Some("AG p"));
}

#[test]
fn next_weeks_file_at_the_same_path_has_neither_the_answer_nor_the_draft() {
    for titles in [["title \"Week 1\"", "title \"Week 2\""], ["", ""]] {
        let files = [week(titles[0], "Always p."), week(titles[1], "Some day q holds.")];
        let host = host_with(&files[0]);
        type_lines(&mut host.open("a.ctl"), "answer AG p");
        host.put("a.ctl", &files[1]);
        let app = host.open("a.ctl");
        assert!(message(&app).contains("starts afresh"));
        assert_eq!((standings(app), handed_in(&host, "a.ctl")), (vec![Standing::Untouched], None));
        host.put("a.ctl", &files[0]);

        assert_eq!(handed_in(&host, "a.ctl").as_deref(), Some("AG p"));
    }
}

#[test]
fn a_reworded_file_under_another_name_keeps_the_answer_and_says_so() {
    let host = host_with(&week("title \"Week 1\"", "Always p."));
    type_lines(&mut host.open("a.ctl"), "answer AG p");
    host.put("a (1).ctl", &week("title \"Week 1\"", "Let p never fail."));
    assert!(message(&host.open("a (1).ctl")).contains("has changed; your answer is kept"));
    assert_eq!(handed_in(&host, "a (1).ctl").as_deref(), Some("AG p"));
}

#[test]
fn undo_takes_a_recorded_answer_out_of_the_hand_in() {
    let host = host_with(&week("", "Always p."));
    let mut app = host.open("a.ctl");
    for (lines, expected) in
        [("answer AG p\nanswer EF p\nundo", Some("AG p")), ("redo", Some("EF p")), ("undo\nundo", None)]
    {
        type_lines(&mut app, lines);
        assert_eq!(handed_in(&host, "a.ctl").as_deref(), expected, "{lines}");
    }
}

#[test]
fn undo_in_a_stepped_mark_starts_the_hints_again() {
    let mut app = on_paper("mark EF p; steps rounds");
    assert!(type_lines(&mut app, "answer s0\nhint\nhint\nhint\nundo\nhint").starts_with("Hint 1 of"));
}

#[test]
fn a_formula_in_a_variants_text_is_no_change() {
    let host = host_with(&week("variants per-student", "Say that $p$ always holds."));
    let mut app = host.open("a.ctl");
    type_lines(&mut app, "student Ann\nopen 1\nanswer true");
    assert!(!type_lines(&mut app, "hand-in out.json").contains("changed"));
    assert!(!message(&host.open("a.ctl")).contains("changed"));
    assert_eq!(handed_in(&host, "a.ctl").as_deref(), Some("true"));
}

#[test]
fn a_hand_in_warns_of_work_that_was_done_under_another_name() {
    let mut app = host_with(FILE).open("a.ctl");
    assert!(!type_lines(&mut app, "student Ann\nAG2\nstudent ANN\nhand-in ann.json").contains("Warning"));
    assert!(type_lines(&mut app, "student Ben\nhand-in ben.json").contains("done as Ann, on exercise e"));
}

#[test]
fn answers_that_were_saved_in_format_2_are_migrated() {
    let answer = |text: &str, status: &str| {
        format!(r#"{{"text":"{text}","status":"{status}","hints":0,"assisted":false,"slips":{{}}}}"#)
    };
    let host = host_with("exercise 1 { express AG p }");
    type_lines(&mut host.open("a.ctl"), "hint");
    let (current, best) = (answer("EF p", "open"), answer("AG p", "right"));
    let saved = format!(
        r#"{{"format":2,"saved":{{"exercise":"1","current":null,"others":[],"best":null,"answers":{{"current":{current},"best":{best},"others":[]}},"tally":{{"hints":0,"auto_steps":0,"mistakes":{{}}}},"early_hints":0}}}}"#
    );
    host.put(&work_file(&host), &saved);
    assert_eq!(host.open("a.ctl").view().field.unwrap().text, "EF p");
    assert_eq!(standings(host.open("a.ctl")), [Standing::Starred]);
    assert_eq!(handed_in(&host, "a.ctl").as_deref(), Some("AG p"));
}

#[test]
fn a_text_in_the_editor_stays_with_its_own_exercise() {
    for (tasks, is_checked) in [(["prove s0 |- AG p", "prove s0 |- AF p"], true), (["build p", "build !p"], false)] {
        let files = [0, 1].map(|at| format!("title \"Week {at}\"\n{}", FILE.replace("prove s0 |- AG p", tasks[at])));
        let host = host_with(&files[0]);
        host.open("a.ctl").handle(if is_checked { Command::Edited } else { Command::Editing }("half made (".into()));
        for (file, is_there) in [(&files[1], false), (&files[0], true)] {
            host.put("a.ctl", file);
            assert_eq!(edited(&mut host.open("a.ctl")).contains("half made"), is_there, "{file}");
        }
    }
}
