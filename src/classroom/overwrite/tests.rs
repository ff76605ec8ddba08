use super::*;
use crate::classroom::hand_in::tests::{ASSIGNMENT, solved};
use crate::exercise::generate::{Request, generate};
use crate::syntax::write_file;
use crate::testing;
use crate::tutor::Draft;

fn verdict(old: &str, new: &str) -> Option<Endangered> {
    work_destroyed(old.into(), new)
}

/// A hand-in whose only work is the first steps of `reach`.
fn begun(student: &str, steps: usize) -> String {
    let file = testing::file(ASSIGNMENT);
    let mut hand_in = solved(&file, student);
    let (claim, whole) = file.exercises[0].solve(100).unwrap();
    let (mut proof, mut rest) = (file.exercises[0].start(claim), whole.steps().take(steps));
    proof.extend(0, 100, |_| rest.next().flatten()).unwrap();
    hand_in.exercises.truncate(1);
    hand_in.exercises[0].proof = Some(Draft::of(claim, &proof));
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
        (hand_in.exercises[0].answer, hand_in.exercises[0].solved) = (Some(answer.into()), solved);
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

const BEGUN: &str = "s0 |-[] AX r  by AX\n  s1 |-[] r\n  s2 |-[] r\n";
const FINISHED: &str = "s0 |-[] AX r  by AX\n  s1 |-[] r  by p\n  s2 |-[] r  by p\n";
const ANOTHER: &str = "s0 |-[] p  by p\n";
const JSON: &str = "{\"format\":1,\"exercise\":\"next\",\"claim\":\"holds\",\"steps\":[{\"rule\":\"AX\"},null,null]}\n";

#[test]
fn a_printed_proof_gives_way_to_a_finished_one_and_a_written_one_only_to_its_continuation() {
    let (typed, further) = ("s0 |- AX r by AX\n s1 |- r\n s2 |- r", JSON.replacen("null", "{\"rule\":\"p\"}", 1));
    for (old, new) in [(BEGUN, FINISHED), (FINISHED, ANOTHER), (typed, FINISHED), (JSON, &further), (JSON, ANOTHER)] {
        assert_eq!(verdict(old, new), None, "{old}");
    }
    assert_eq!(verdict(FINISHED, BEGUN), Some(Endangered::PrintedProof));
    let (commented, spaced) = (format!("{BEGUN}# ask about s1\n"), JSON.replace(':', ": "));
    let on_paper = "1. s0 |- EFr (EF2)\n2.   s2 |-[s0] EFr\n";
    for (old, new) in
        [(typed, ANOTHER), (on_paper, ANOTHER), (&commented, FINISHED), (&further, JSON), (&spaced, ANOTHER)]
    {
        assert_eq!(verdict(old, new), Some(Endangered::Proof), "{old}");
    }
}

#[test]
fn a_generated_file_gives_way_to_another_until_it_is_edited() {
    let generated = |seed| {
        let file = write_file(&generate(seed, 2, &Request::default()).unwrap());
        format!("# ctl-tutor generate --seed {seed} --count 2 --states 3-5 --par 6-16\n{file}")
    };
    assert_eq!(verdict(&generated(1), &generated(2)), None);
    for old in [&generated(1).replace("exercise e1", "exercise first"), ASSIGNMENT] {
        assert_eq!(verdict(old, &generated(2)), Some(Endangered::Exercises));
    }
}

#[test]
fn other_output_replaces_only_other_output() {
    let outputs =
        ["student,total\nAda,1\n", "<svg/>", "Exercise 5\n\nGraded 1 student", "{\"format\":1,\"kind\":\"grades\"}"];
    let work =
        [&begun("Ada", 0), BEGUN, JSON, ASSIGNMENT, "model m {\n s0 ->", "[[s0, [s0]]].\n[[s0, []]].\ns0.\np.\n"];
    for new in outputs {
        assert!(work.iter().all(|old| verdict(old, new).is_some()), "{new}");
        assert!(outputs.iter().chain(&[""]).all(|old| verdict(old, new).is_none()), "{new}");
    }
}
