//! What users stored with release 1.1 must open whole in every later release. The fixtures are never edited.

use crate::sandbox::{Sandbox, project};

fn with_fixtures() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.copy(&project("tests/fixtures/format-2"), "").copy(&project("tests/fixtures/format-2/saved"), "home");
    sandbox
}

#[track_caller]
fn assert_has(output: &str, expected: &[&str]) {
    for expected in expected {
        assert!(output.contains(expected), "{expected}\n{output}");
    }
}

#[test]
fn the_exercise_file_its_published_copy_and_an_answer_still_read() {
    let sandbox = with_fixtures();
    assert_eq!(sandbox.run(&["verify", "exercises.ctl", "answer.txt", "--exercise", "3"]).status, 0);
    for file in ["exercises.ctl", "published.ctl"] {
        let sheet = sandbox.run(&["worksheet", file, "--format", "html"]).out;
        assert_has(&sheet, &["Kettle", "The course team", "Friday at noon", "1(a)", "Whenever it is on"]);
        assert_has(&sandbox.type_into(&[file], "open 1(a)\n").out, &["The water can boil."]);
    }
}

#[test]
fn the_hand_in_still_earns_its_points() {
    assert_has(&with_fixtures().run(&["grade", "exercises.ctl", "hand-in.json"]).out, &["Åsa Öberg,1,1,1,0,1,1,1,1,7"]);
}

#[test]
fn saved_answers_slips_and_stars_still_resume() {
    let sandbox = with_fixtures();
    let said = sandbox.type_into(&["exercises.ctl"], "open 1(a)\nopen 3\n").out;
    assert_has(&said, &["7 of 8 solved", "(solved)", "(started)", "1 slip on the way", "Round 2"]);
    assert_eq!(said.matches("(solved at par)").count() + said.matches("(right first time)").count(), 6, "{said}");
    let again = sandbox.run(&["hand-in", "exercises.ctl", "--student", "Åsa Öberg"]).out;
    assert_eq!(again, sandbox.read("hand-in.json"));
}

#[test]
fn the_profile_and_the_own_model_still_open() {
    let said = with_fixtures().type_into(&[], "set\npractice\nlist\nexplore\nmodel mine\n").out;
    assert_has(&said, &["(mouse): off", "Mark the states where EX (p ∨ q) holds", "a {p} -> b"]);
}
