use super::*;
use crate::classroom::hand_in::tests::{ASSIGNMENT, draft, solved};
use crate::tasks::{Draft, Given, Run, Status};
use crate::testing;

fn verdict(old: &str, new: &str) -> Option<Endangered> {
    work_destroyed(old.into(), new)
}

/// A hand-in whose only work is the first steps of `reach`.
fn begun(student: &str, steps: usize) -> String {
    let file = testing::file(ASSIGNMENT);
    let mut hand_in = solved(&file, student);
    let (claim, whole) = file.exercises()[0].solve(100).unwrap();
    let (mut proof, mut rest) = (file.exercises()[0].start(claim), whole.steps().take(steps));
    proof.extend(0, 100, |_| rest.next().flatten()).unwrap();
    hand_in.exercises.truncate(1);
    hand_in.exercises[0].draft = draft(claim, &proof);
    hand_in.write()
}

fn loses(student: &str, exercises: &[&str]) -> Option<Endangered> {
    Some(Endangered::HandedIn {
        student: student.into(),
        exercises: exercises.iter().map(|&name| name.into()).collect(),
    })
}

#[test]
fn a_hand_in_gives_way_only_to_one_that_has_its_work() {
    let full = solved(&testing::file(ASSIGNMENT), "Ada Lovelace").write();
    assert_eq!(verdict(&full, &begun("Ada", 0)), loses("Ada Lovelace", &["reach", "always", "next"]));
    assert_eq!(verdict(&begun("Ada", 2), &begun("Ada", 1)), loses("Ada", &["reach"]));
    for (old, new) in [(begun("Ada", 0), begun("Bo", 0)), (begun("Ada", 1), begun("Ada", 2)), (begun("Ada", 2), full)] {
        assert_eq!(verdict(&old, &new), None, "{old}");
    }
}

#[test]
fn a_finished_proof_supersedes_only_its_own_students_work_on_the_same_exercise() {
    let detour = begun("Ada", 1).replace("\"s2\"", "\"s1\"");
    assert_eq!(verdict(&detour, &begun("Ada", 2)), loses("Ada", &["reach"]));
    assert_eq!(verdict(&detour, &begun("ADA", 5)), None);
    assert_eq!(verdict(&detour, &begun("Bo", 5)), loses("Ada", &["reach"]));
    let elsewhere = begun("Ada", 5).replace("Week 5", "Week 6").replace("\"version\":\"", "\"version\":\"6");
    assert_eq!(verdict(&detour, &elsewhere), loses("Ada", &["reach"]));
}

#[test]
fn an_answer_gives_way_to_a_revised_one_unless_it_was_right_or_further() {
    let answered = |answer: &str, solved| {
        let mut hand_in = HandIn::read(&Source::new("", begun("Ada", 0))).unwrap();
        let (given, status) =
            (Given::Answer { text: answer.into(), answered: None }, if solved { Status::Right } else { Status::Open });
        hand_in.exercises[0].draft = Draft::new(given, status, Run::default());
        hand_in.write()
    };
    assert_eq!(verdict(&answered("AF p", false), &answered("AG p", false)), None);
    assert_eq!(verdict(&answered("AF p", true), &answered("!EG !p", true)), None);
    for (old, new) in [
        (answered("AF p", true), answered("AG p", false)),
        (answered("{s0}\n{s1}", false), answered("{s0}", false)),
        (answered("AF p", false), begun("Ada", 0)),
    ] {
        assert_eq!(verdict(&old, &new), loses("Ada", &["reach"]), "{old}");
    }
}

#[test]
fn what_cannot_be_read_whole_is_kept() {
    let (old, new) = (begun("Ada", 1), begun("Ada", 5));
    for damaged in
        [&old[..60], &old.replace("\"format\":1", "\"format\":9"), &format!("{old}\0\0"), &format!("Hi! {old}")]
    {
        assert_eq!(verdict(damaged, &new), Some(Endangered::Unreadable), "{damaged}");
    }
    let noted = old.replace("\"tally\"", "\"note\":\"ask Bo\",\"tally\"");
    assert_eq!(verdict(&noted, &new), Some(Endangered::UnknownData { student: "Ada".into() }));
    let utf16 = format!("\u{FEFF}{new}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(work_destroyed(utf16, &old), loses("Ada", &["reach"]));
}

#[test]
fn only_hand_ins_saved_work_and_archives_stand_in_the_way() {
    let proof = r#"{"format":1,"exercise":"next","claim":"holds","steps":[{"rule":"AX"},null,null]}"#;
    for old in ["", "student,total\nAda,1\n", r#"{"format":1,"kind":"grades"}"#, "s0 |- p by p", proof, ASSIGNMENT] {
        assert_eq!(verdict(old, "<svg/>"), None, "{old}");
    }
    assert_eq!(verdict(&begun("Ada", 0), "<svg/>"), Some(Endangered::HandIn { student: "Ada".into() }));
    assert_eq!(verdict(r#"{"format":1,"saved":"#, "<svg/>"), Some(Endangered::SavedWork));
    assert_eq!(verdict("PK\x03\x04", "<svg/>"), Some(Endangered::Archive));
}
