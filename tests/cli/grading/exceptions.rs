//! Proofs that came without a hand-in, the teacher's own marks, and students who could go unnoticed.

use super::{assert_says, full, grade, json, notices, poor, teacher, totals, with_roster, zipped};
use crate::classroom::WEEK;
use crate::sandbox::Sandbox;

const GRADEBOOK: &str =
    "Student,ID,Section,Week 5 (1)\n\"Ek, Bo\",41,A,\n\"Ek, Bo\",42,A,\n\"Dahl, Cy\",43,A,\n\"Fors, Di\",44,A,\n";

fn solved(file: &str, exercise: &str, options: &[&str]) -> String {
    Sandbox::new().write("a.ctl", file).run(&[&["solve", "a.ctl", "-e", exercise], options].concat()).out
}

#[test]
fn a_loose_proof_is_marked_if_its_exercise_and_sender_can_be_told() {
    let (reach, always) = (solved(WEEK, "reach", &[]), solved(WEEK, "always", &["--format", "json"]));
    let teacher = teacher(&[
        ("ekbo_41_901_mine.txt", reach.clone()),
        ("ekbo_41_902_more.json", always.clone()),
        ("ekbo_42_903_h.json", poor("Bo")),
        ("ekbo_42_904_p.txt", reach.replace("by EG1", "by EF1")),
        ("mail/Cy Dahl/proof.json", always),
        ("forsdi_44_905_p.txt", "s1 |- r by p".into()),
        ("forsdi_44_906_q.txt", reach.replace("EG1", "EG3")),
        ("mail/proof.txt", reach),
    ]);
    let run = with_roster(&teacher, GRADEBOOK, &["--feedback", "out"]);
    assert_eq!(totals(&run), ["3.5", "1", "2.5"]);
    assert_says(
        &run,
        &[
            "Fors, Di: forsdi_44_905_p.txt: a proof, but its exercise cannot be told",
            "ekbo_42_904_p.txt is taken for reach: wrong",
            "mail/proof.txt",
            "not readable as a proof: line 5: there is no rule `EG3`",
        ],
    );
    assert!(teacher.read("out/ekbo_42_903_feedback.html").contains("Step 5 does not check."));
    assert_eq!(totals(&grade(&teacher, &[])), ["1", "3.5"]);
}

#[test]
fn a_loose_proof_counts_in_the_senders_variant_and_version_only() {
    let first = format!("variants per-student\n{WEEK}exercise whole {{ write s0 |- AX r }}");
    let proof = |exercise, name| solved(&first, exercise, &["--student", name]);
    let teacher = teacher(&[
        ("dahlcy_43_1_a.txt", proof("reach", "Cy Dahl")),
        ("dahlcy_43_2_b.txt", proof("whole", "Cy Dahl")),
        ("forsdi_44_3_a.txt", proof("reach", "Cy Dahl")),
    ]);
    teacher.write("week.ctl", first.replace("{r}    -> s2", "{r} -> s0")).write("old.ctl", &first);
    let run = with_roster(&teacher, GRADEBOOK, &["--earlier", "old.ctl"]);
    assert_eq!(totals(&run), ["2"]);
    assert_says(&run, &["forsdi_44_3_a.txt: a proof, but its exercise or its variant cannot be told"]);
}

#[test]
fn adjustments_override_marks_and_show_in_the_feedback() {
    let teacher = teacher(&[
        ("ekbo_41_901_h.json", poor("Bo")),
        ("ekbo_42_902_h.json", full("Bosse")),
        ("forsdi_44_903_h.pdf", "%PDF".into()),
    ]);
    let rows = "student,exercise,points,comment\n41,reach,\"0,5\",Shown <b>on paper</b>\n\"Ek, Bo (41)\",here,,Neat\n\
                Bosse,total,3,Late\nCy Dahl,always,2.5,\n44,here,1,By mail\n";
    let run = with_roster(teacher.write("mine.csv", rows), GRADEBOOK, &["--adjust", "mine.csv", "--feedback", "out"]);
    assert_eq!(totals(&run), ["1.5", "3", "2.5", "1"]);
    assert_says(&run, &["Ek, Bo (41): reach from 0 to 0.5; here stays 1"]);
    assert!(!run.err.contains("given no mark"), "{}", run.err);
    let page = teacher.read("out/ekbo_41_901_feedback.html");
    assert!(
        page.contains("changed this from 0 to 0.5: Shown &lt;b&gt;on paper&lt;/b&gt;.") && page.contains("Neat"),
        "{page}"
    );
    assert!(teacher.read("out/ekbo_42_902_feedback.html").contains("from 4.5 to 3: Late"));
    let without_roster =
        grade(teacher.write("mine.csv", rows.replace("Cy Dahl,always,2.5,\n", "")), &["--adjust", "mine.csv"]);
    assert_eq!(totals(&without_roster), ["1.5", "3", "1"]);
}

#[test]
fn an_adjustment_that_could_be_misread_is_refused_with_its_row() {
    let teacher = teacher(&[("ekbo_41_901_h.json", poor("Bo"))]);
    for (rows, message) in [
        ("Bo Ek,here,1,", "row 2: `Bo Ek` fits 2 students"),
        ("41,here,1,\nZed,here,1,", "row 3: there is no student `Zed`"),
        ("41,raech,1,", "did you mean `reach`?"),
        ("41,here,10,", "`10` is not a number of points from 0 to 1"),
        ("41,here,-1,", "`-1` is not a number"),
        ("41,here,0,5,Half", "row 2 has 5 cells"),
        ("41,here,1,\n41,here,0,", "row 3: `here` is adjusted twice"),
        ("43,here,,Where is it?", "a comment alone would give them 0"),
    ] {
        let run = with_roster(
            teacher.write("mine.csv", format!("student,exercise,points,comment\n{rows}")),
            GRADEBOOK,
            &["--adjust", "mine.csv"],
        );
        assert!(
            run.status == 2 && run.out.is_empty() && run.err.contains("mine.csv") && run.err.contains(message),
            "{run:?}"
        );
    }
    assert!(
        grade(teacher.write("mine.csv", "41,here,1,"), &["--adjust", "mine.csv"])
            .err
            .contains("has to be the headings")
    );
}

#[test]
fn two_entries_of_one_name_are_both_read() {
    let mut zip = zipped(&[("1.json", full("Ada")), ("2.json", poor("Bo"))]);
    let places = Vec::from_iter((0..zip.len()).filter(|&at| zip[at..].starts_with(b"2.json")));
    places.into_iter().for_each(|at| zip[at] = b'1');
    let teacher = Sandbox::new();
    let students =
        json(&grade(teacher.write("week.ctl", WEEK).write("download.zip", zip), &["--json"]))["students"].take();
    assert_eq!([&students[0]["file"], &students[1]["file"]], ["1.json", "1 (2).json"]);
}

#[test]
fn namesakes_are_listed_with_what_tells_them_apart() {
    let teacher = teacher(&[("z.json", poor("Cy Dahl"))]);
    for (roster, missing) in [
        (GRADEBOOK, ["Ek, Bo (41)|", "Ek, Bo (42)|"]),
        ("name,login\nBo Ek,be1\nBo Ek,be2\nCy Dahl,cd1\n", ["Bo Ek (be1)|", "Bo Ek (be2)|"]),
        ("Bo Ek\nCy Dahl\nBo Ek\n", ["Bo Ek (no. 1)|", "Bo Ek (no. 3)|"]),
    ] {
        assert_eq!(notices(&with_roster(&teacher, roster, &["--json"]), "missing")[..2], missing);
    }
}
