use serde_json::{Value, json};

use super::reading::Reason;
use super::*;
use crate::classroom::hand_in::tests::{ASSIGNMENT, solved};
use crate::exercise::ExerciseFile;
use crate::tasks::{Grade, Points};
use crate::testing;

const PLAIN: Dialect = Dialect { semicolon: false, byte_order_mark: false };

fn document(file: &ExerciseFile, student: &str) -> Value {
    serde_json::from_str(&solved(file, student).write()).unwrap()
}

fn grade(file: &ExerciseFile, files: &[(&str, impl ToString)]) -> Grades {
    grade_with(file, files, None, Options::default())
}

fn grade_with(
    file: &ExerciseFile,
    files: &[(&str, impl ToString)],
    roster: Option<Roster>,
    options: Options,
) -> Grades {
    let assignment = Assignment::new("week.ctl", file.clone(), None).unwrap();
    let mut grader = Grader::new(&assignment, roster, options).unwrap();
    files.iter().for_each(|(path, contents)| grader.add(&Submission::read(path, Ok(contents.to_string().into()))));
    grader.finish(&[]).unwrap()
}

/// The status and the wrong step of the first exercise, after a change to its answer.
fn first_after(change: impl FnOnce(&mut Value)) -> (Grade, Option<usize>) {
    let file = testing::file(ASSIGNMENT);
    let mut hand_in = document(&file, "Ada");
    change(&mut hand_in["exercises"][0]);
    let grades = grade(&file, &[("ada.json", hand_in)]);
    let mark = &grades.students[0].exercises[0];
    assert_eq!(mark.points == Points::ONE, mark.status == Grade::Correct);
    (mark.status, mark.wrong_step)
}

#[test]
fn only_a_complete_correct_proof_earns_points() {
    assert_eq!(first_after(|_| {}), (Grade::Correct, None));
    assert_eq!(first_after(|answer| answer["proof"] = Value::Null), (Grade::NotAttempted, None));
    assert_eq!(first_after(|answer| answer["proof"]["steps"] = json!([])), (Grade::NotAttempted, None));
    assert_eq!(first_after(|answer| answer["proof"]["steps"][4] = Value::Null), (Grade::Unfinished, None));
    assert_eq!(first_after(|answer| answer["proof"]["steps"][1]["rule"] = json!("AG1")), (Grade::Wrong, Some(2)));
    assert_eq!(first_after(|answer| answer["proof"]["claim"] = json!("fails")), (Grade::Wrong, Some(1)));
    let cut_short = |answer: &mut Value| answer["proof"]["steps"].as_array_mut().unwrap().truncate(3);
    assert_eq!(first_after(cut_short), (Grade::Wrong, Some(4)));
}

#[test]
fn the_states_must_agree_with_the_replay() {
    assert_eq!(first_after(|answer| answer["proof"]["states"][2] = json!("s1")), (Grade::Wrong, Some(3)));
    assert_eq!(first_after(|answer| answer["proof"]["states"] = json!([])), (Grade::Wrong, Some(1)));
}

#[test]
fn the_version_only_names_a_failure() {
    assert_eq!(first_after(|answer| answer["version"] = json!("other")), (Grade::Correct, None));
    let edited = |answer: &mut Value| {
        answer["version"] = json!("other");
        answer["proof"]["steps"][0]["to"] = json!("s9");
    };
    assert_eq!(first_after(edited), (Grade::DifferentVersion, Some(1)));
}

#[test]
fn a_copied_variant_earns_nothing_even_with_the_right_versions() {
    let file = testing::file(&format!("variants per-student\n{ASSIGNMENT}"));
    let (mut copy, own) = (document(&file, "Ada"), document(&file, "Bo"));
    copy["student"] = json!("Bo");
    assert_eq!(grade(&file, &[("bo.json", &copy)]).students[0].count(Grade::DifferentVersion), 3);
    for at in 0..3 {
        copy["exercises"][at]["version"] = own["exercises"][at]["version"].clone();
    }
    assert_eq!(grade(&file, &[("bo.json", &copy)]).students[0].count(Grade::Wrong), 3);
}

#[test]
fn the_best_of_several_hand_ins_counts_wherever_it_lies() {
    let file = testing::file(ASSIGNMENT);
    let (full, mut partial) = (document(&file, "Åsa Ek"), document(&file, "A\u{30A}SA  ek"));
    partial["exercises"][0]["proof"] = Value::Null;
    for (files, counted) in [
        ([("a.json", &full), ("b.json", &partial), ("c.json", &full)], "a.json"),
        ([("a.json", &partial), ("b.json", &full), ("c.json", &partial)], "b.json"),
    ] {
        let grades = grade(&file, &files);
        assert_eq!(grades.csv(PLAIN), "student,reach,always,next,total\nÅsa Ek,1,2,0.5,3.5\n");
        assert_eq!(grades.students[0].file, counted);
        assert_eq!(grades.set_aside.iter().map(|aside| aside.reason).collect::<Vec<_>>(), [Reason::Duplicate; 2]);
    }
}

#[test]
fn an_assignment_with_the_same_exercise_names_is_foreign() {
    let other = testing::file("title \"Week 4\"\nmodel m { a {p} -> a }\nexercise reach { prove a |- EX p }");
    let grades = grade(&testing::file(ASSIGNMENT), &[("old.json", document(&other, "Ada"))]);
    assert!(grades.students.is_empty());
    assert_eq!(grades.set_aside[0].detail, "a hand-in for another assignment, \"Week 4\"");
}

#[test]
fn no_cell_can_start_a_formula() {
    let file = testing::file("model m { a {p} }\nexercise '=x' { prove a |- p }\nexercise total { prove a |- p }");
    let names = ["=1+1", "\t+2", "-3", "@A1", "x;=4", "y, \"=5", "Anne-Marie"];
    let files = [0, 1, 2, 3, 4, 5, 6].map(|at| (&"0123456"[at..], document(&file, names[at])));
    let csv = grade(&file, &files).csv(PLAIN).replace(",1,1,2", "");
    let expected = "student,'=x,total (exercise),total\n'+2\n'-3\n'=1+1\n'@A1\nAnne-Marie\n\"x;'=4\"\n\"y, \"\"'=5\"\n";
    assert_eq!(csv, expected);
}

#[test]
fn semicolons_come_with_decimal_commas() {
    let file = testing::file(ASSIGNMENT);
    let csv =
        grade(&file, &[("a", document(&file, "Ek, Åsa"))]).csv(Dialect { semicolon: true, byte_order_mark: true });
    assert_eq!(csv, "\u{FEFF}student;reach;always;next;total\nEk, Åsa;1;2;0,5;3,5\n");
}

#[test]
fn nothing_in_a_hand_in_reaches_the_terminal_as_a_control_character() {
    let (file, nasty) = (testing::file(ASSIGNMENT), "../\u{1B}[2J\u{9B}\u{202E}\r\nx");
    let mut hand_in = document(&file, "Ada");
    hand_in["student"] = json!(nasty);
    hand_in["exercises"][0]["proof"]["steps"][0]["to"] = json!(nasty);
    hand_in["exercises"][0]["tally"]["mistakes"] = json!({ nasty: 1 });
    hand_in["exercises"][1]["proof"]["states"][0] = json!(nasty);
    hand_in["exercises"][2]["exercise"] = json!(nasty);
    let foreign = json!({"format": 1, "kind": "hand-in", "student": nasty, "title": nasty, "exercises": []});
    let mut damaged = hand_in.clone();
    damaged["exercises"][0]["proof"]["claim"] = json!(nasty);
    let grades = grade(&file, &[("a", hand_in), ("b", foreign), ("c", damaged)]);
    assert_eq!((grades.students[0].student.as_str(), grades.set_aside.len()), ("../[2J x", 2));
    for text in [grades.csv(PLAIN), grades.json(), grades.summary(), grades.report()] {
        assert!(!text.contains(['\u{1B}', '\u{9B}', '\u{202E}', '\r']) && !text.contains("\\u001b"), "{text}");
    }
}

#[test]
fn every_file_is_accounted_for() {
    let file = testing::file(ASSIGNMENT);
    let (ada, mut bo, mut cy) = (document(&file, "Ada"), document(&file, "Bo"), document(&file, "Cy"));
    bo["exercises"][0]["proof"]["steps"][4] = Value::Null;
    bo["exercises"][0]["tally"] = json!({"hints": 2, "auto_steps": 1, "mistakes": {"literal-false": 9}});
    bo["exercises"][1]["proof"]["steps"][0] = json!({"rule": "EF1"});
    bo["exercises"][2]["exercise"] = json!("extra");
    cy["exercises"][0]["tally"]["mistakes"] = json!({"literal-false": 1, "wrong-operator": 1, "unheard-of": 5});
    cy["exercises"][2]["version"] = json!("other");
    cy["exercises"][2]["proof"]["states"][0] = json!("t0");
    let files = [
        ("Ada_1/hand-in.txt", ada.to_string()),
        ("Ada_1/late/hand-in.json", ada.to_string()),
        ("Ada_1/.DS_Store", "\0\0\0\u{1}Bud1".into()),
        ("__MACOSX/Ada_1/._hand-in.txt", "\0\u{5}\u{16}\u{7}".into()),
        ("Bo_2/bo.json", bo.to_string()),
        ("Bo_2/report.pdf", "%PDF-1.5".into()),
        ("Cy_3/cy.json", cy.to_string()),
        ("Cy_3/report.pdf", "%PDF-1.5".into()),
        ("Di_4/all.zip", "PK\u{3}\u{4}".into()),
        ("Di_4/week5.ctl", ASSIGNMENT.into()),
        ("Ed_5/cut.json", ada.to_string()[..100].into()),
        ("Ed_5/empty.json", String::new()),
        ("Ed_5/deep.json", format!("{{\"format\":1,\"kind\":{}", "[".repeat(100_000))),
        ("Fi_6/newer.json", json!({"format": 3, "kind": "hand-in", "student": {}}).to_string()),
        ("Fi_6/proof.json", json!({"format": 1, "exercise": "reach", "claim": "holds", "steps": []}).to_string()),
    ];
    let grades = grade(&file, &files);
    assert_eq!(grades.students.len() + grades.set_aside.len(), files.len());
    insta::assert_snapshot!("summary", grades.summary());
    insta::assert_snapshot!("report", grades.report());
}

#[test]
fn a_wrong_claim_is_reported_as_one_and_earns_nothing() {
    let file = testing::file(ASSIGNMENT);
    let mut hand_in = document(&file, "Ada");
    for (steps, states) in [
        (json!([null]), json!(["s0"])),
        (json!([{"rule": "AG2"}, {"rule": "p"}, null, null]), json!(["s0", "s0", "s1", "s2"])),
    ] {
        let proof = &mut hand_in["exercises"][1]["proof"];
        (proof["claim"], proof["steps"], proof["states"]) = (json!("holds"), steps, states);
        let grades = grade_with(
            &file,
            &[("a", &hand_in)],
            None,
            Options { partial: true, detailed: true, ..Options::default() },
        );
        assert_eq!(grades.csv(PLAIN), "student,reach,always,next,total\nAda,1,0,0.5,1.5\n");
        assert!(
            grades.report().contains("0/2  wrong claim") && grades.json().contains("\"wrong-claim\""),
            "{}",
            grades.report()
        );
    }
    assert_eq!(grade(&file, &[("a", &hand_in)]).students[0].exercises[1].status, Grade::Unfinished);
}

#[test]
fn work_that_many_students_gave_is_judged_once() {
    let file = testing::file(ASSIGNMENT);
    let mut other = document(&file, "Cy");
    other["exercises"][0]["proof"]["steps"][4] = Value::Null;
    let grades = grade(&file, &[("a", document(&file, "Ada")), ("b", document(&file, "Bo")), ("c", other)]);
    let judged = |student: usize, at: usize| {
        std::sync::Arc::as_ptr(grades.students[student].exercises[at].judged.as_ref().unwrap())
    };
    assert!(judged(0, 0) == judged(1, 0) && judged(0, 0) != judged(2, 0) && judged(0, 1) == judged(2, 1));
}
