//! Guesses, copies and borrowed variants.

use super::{full, grade, json, notices, poor, teacher, totals, with_roster};
use crate::classroom::{SOLVE_ALL, WEEK, work};
use crate::sandbox::Sandbox;

fn exam(answer: &str) -> String {
    format!("{WEEK}exercise say {{ express {answer}; atoms p; help none; text \"Always p.\" }}")
}

/// A hand-in after each of these answers, given in turn on one machine.
fn in_turn(answers: &[&str]) -> Vec<String> {
    let machine = Sandbox::new();
    let hand_in = |answer: &&str| {
        machine
            .write("week.ctl", exam("?"))
            .type_into(&["week.ctl", "--plain"], &format!("open say\nanswer {answer}\n"));
        machine.run(&["hand-in", "week.ctl", "--student", "Ada"]).out
    };
    answers.iter().map(hand_in).collect()
}

fn teacher_of(hand_ins: &[String]) -> Sandbox {
    let teacher = teacher(&Vec::from_iter(
        hand_ins.iter().rev().enumerate().map(|(at, it)| (format!("ada_41_901_w.zip/{at}.json"), it)),
    ));
    teacher.write("week.ctl", exam("AG p"));
    teacher
}

#[test]
fn only_the_last_answer_counts_where_the_student_could_not_check() {
    for (answers, total) in [(["AF p", "AG p", "EG p"], "0"), (["AF p", "EG p", "AG p"], "1")] {
        let teacher = teacher_of(&in_turn(&answers));
        for options in [&[][..], &["--merge"]] {
            let run = grade(&teacher, options);
            assert!(totals(&run) == [total] && !run.err.contains("would get more"), "{run:?}");
        }
    }
}

#[test]
fn guesses_without_an_order_are_set_aside() {
    let [one, later] = &in_turn(&["AF p", "EG p"])[..] else { panic!() };
    let mut undated: serde_json::Value = serde_json::from_str(&one.replace("AF p", "AG p")).unwrap();
    undated["exercises"][3].as_object_mut().unwrap().remove("changed").unwrap();
    let forged = ["AG p", "AX p", "EF p"].map(|guess| one.replace("AF p", guess));
    let retitled = forged.clone().map(|guess| guess.replace("Week 5", "Week 4").replace("\"here\"", "\"there\""));
    for hand_ins in [&forged[..], &retitled, &[undated.to_string(), later.clone()]] {
        let teacher = teacher_of(hand_ins);
        for options in [&["--json"][..], &["--json", "--merge", "--feedback", "out"]] {
            let run = grade(&teacher, options);
            let student = &json(&run)["students"][0];
            assert_eq!((&student["total"], &student["exercises"][3]["status"]), (&0.into(), &"set-aside".into()));
            assert!(notices(&run, "for-teacher")[0].contains("the last cannot be told: "), "{run:?}");
        }
    }
    assert_eq!(
        totals(&grade(&teacher_of(&["AG p", "!EF !p", "AG p"].map(|same| one.replace("AF p", same))), &[])),
        ["1"]
    );
}

#[test]
fn identical_work_is_listed_with_the_strongest_evidence_and_still_marked() {
    let begun = work(WEEK, "Di", "open reach\nEF2 s1\n");
    let mut partly = serde_json::from_str::<serde_json::Value>(&poor("Ed")).unwrap();
    partly["exercises"][0] = serde_json::from_str::<serde_json::Value>(&begun).unwrap()["exercises"][0].take();
    let teacher = teacher(&[
        ("a", full("Ada")),
        ("a2", full("Ada")),
        ("b", full("Bo")),
        ("c", poor("Cy")),
        ("d", begun),
        ("e", partly.to_string()),
    ]);
    let found = notices(&grade(&teacher, &["--json"]), "identical-work");
    assert!(
        found.len() == 2
            && found[0].starts_with("|Di; Ed: work that was begun in one sitting")
            && found[1].starts_with("|Ada; Bo: the same work on 3"),
        "{found:?}"
    );
    assert_eq!(totals(&grade(&teacher, &[])), ["4.5", "4.5", "1", "0", "1"]);
}

#[test]
fn a_variant_for_a_name_that_is_not_the_senders_is_listed() {
    let file = format!("variants states\n{WEEK}");
    let sent = [("ekbo_42_902_h.json", "Zed"), ("lovelaceada_41_901_h.json", "Ada"), ("dahlcy_43_903_h.json", "cd7")];
    let teacher = teacher(&sent.map(|(path, name)| (path, work(&file, name, SOLVE_ALL))));
    let roster = "Student,ID,SIS Login ID,Section,W (1)\n\"Ek, Bo\",42,be,A,\n\"Lovelace, Ada\",41,al,A,\n\"Dahl, Cy\",43,cd7,A,\n";
    let run = with_roster(teacher.write("week.ctl", &file), roster, &["--json"]);
    assert_eq!(notices(&run, "other-variant"), ["Ek, Bo (42)|ekbo_42_902_h.json was made in the variant for \"Zed\""]);
    assert_eq!(totals(&with_roster(&teacher, roster, &[])), ["4.5"; 3]);
}
