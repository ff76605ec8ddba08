//! Lessons and their tasks, from the tutor to the marks.

use serde_json::Value;

use crate::classroom::work;
use crate::sandbox::Sandbox;

const WEEK: &str = r#"model m { a {} -> b; b {} -> a, c; c {p} -> c }
card idea { model m; choose; tree a; text "Is c reachable?"; right "Yes"; wrong "No" }
exercise reading { choose; help none; text "Which are CTL?"
  right "$AG p$" because "It has its A."
  wrong "G p & <b>"
  right "$EF p$" }
exercise bogus { flaw a |- EF p; proof {
  a |- EF p by EF2
    b |- EF p by EF2
      c |-[b] EF p by EF1
        c |- p by p
} }
exercise tags { prove b |- EF p; entry tags }
exercise finish { prove a |- EF p; proof {
  a |- EF p by EF2
    b |-[a] EF p
} }
exercise whole { write b |- AG !p }
"#;

const RIGHT: &str = "open reading\n1, 3\nopen bogus\n2\nopen tags\nEF2 c\nb\nEF1\n[]\np\nopen finish\nEF2 c\nEF1\np\n\
                     open whole\nb |- EF p by EF2\n  c |-[b] EF p by EF1\n    c |- p by p\n\n";
const WRONG: &str = "open reading\n1\nopen bogus\nnone\nopen tags\nEF2 c\nc\nopen finish\n\
                     open whole\nb |- EF p by EF2\n  c |- EF p by EF1\n    c |- p by p\n\n";

#[test]
fn a_chapter_is_done_in_plain_mode() {
    let items = [
        "2",
        "3",
        "holds;EF2 b;EF2 c;EF1;p",
        "2",
        "3",
        "3",
        "next;next;next",
        "EF2 c;EF1;p",
        "EF1;p",
        "EF2 s1;EF2 s2;EF1;p",
        "EF2 stair;EF2 attic;EF1;p",
        "EF2 b;a;EF2 c;a, b;EF1;[];p",
        "EF2 stair;EF2 attic;EF1;and;p;EF2 stair;EF1;p",
        "and;EF2 s1;EF1;p;EF2 s2;EF1;p",
        "EF2 s2;EF2 s3;EF1;and;p;p",
        "EF2 attic;stair;EF1;[];and;[];[];p;EF1;[];not-p",
        "4;1",
        "EF2 s1 |-[s0] EF q;EF2 s2 |-[s0,s1] EF q;EF1 s2 |- q;p",
        "s0 |- EF (q & EX p) by EF2; s2 |-[s0] EF (q & EX p) by EF1;  s2 |- q & EX p by and;   s2 |- q by p;   s2 |- EX p by EX;    s3 |- p by p;",
    ];
    let said = Sandbox::new()
        .type_into(&["--plain"], &format!("lesson 3;{};next;", items.join(";next;")).replace(';', "\n"))
        .out;
    assert_eq!((said.matches("\nCard: ").count(), said.matches("\nWhat next?").count()), (10, items.len()), "{said}");
    assert!(said.contains("The paths from a") && said.contains("End of chapter 3"), "{said}");
}

#[test]
fn work_on_the_published_copy_is_marked_against_the_teachers() {
    let teacher = Sandbox::new();
    let published = teacher.write("week.ctl", WEEK).run(&["publish", "week.ctl"]).out;
    assert!(!published.contains("It has its A") && !published.contains("right \"$"), "{published}");
    teacher.write("in/a.json", work(&published, "Ada", RIGHT)).write("in/b.json", work(&published, "Bo", WRONG));
    assert_eq!(
        teacher.run(&["grade", "week.ctl", "in", "--no-bom", "--feedback", "out"]).out,
        "student,reading,bogus,tags,finish,whole,total\nAda,1,1,1,1,1,5\nBo,0,0,0,0,0,0\n"
    );
    let grades: Value = serde_json::from_str(&teacher.run(&["grade", "week.ctl", "in", "--json"]).out).unwrap();
    let marks = &grades["students"][1]["exercises"];
    assert!([1, 4].iter().all(|&at| marks[at]["mistake"] == "tag-not-grown"), "{marks}");
    assert!(teacher.read("out/Bo-feedback.html").contains("Tag not grown"));
}

#[test]
fn a_students_variant_keeps_every_answer() {
    let (teacher, file) = (Sandbox::new(), format!("variants per-student\n{WEEK}"));
    let solve_all =
        ["reading\n1, 3", "bogus\n2", "tags\nauto", "finish\nauto", "whole\n:auto"].map(|it| format!("open {it}\n"));
    teacher.write("week.ctl", &file).write("in/a.json", work(&file, "Ada", &solve_all.concat()));
    assert!(teacher.run(&["grade", "week.ctl", "in"]).out.ends_with("Ada,1,1,1,1,1,5\n"));
}

#[test]
fn verify_judges_each_kind_of_answer() {
    let teacher = Sandbox::new();
    teacher.write("week.ctl", WEEK);
    let proof = "b |- EF p by EF2\n  c |-[b] EF p by EF1\n    c |- p by p";
    for (exercise, right, wrong) in
        [("reading", "1, 3", "1"), ("bogus", "1", "3"), ("whole", proof, &*proof.replace("[b]", "[]"))]
    {
        let status = |answer| {
            teacher.write("a.txt", answer).run(&["verify", "week.ctl", "a.txt", "--exercise", exercise]).status
        };
        assert_eq!([right, wrong].map(status), [0, 1], "{exercise}");
    }
}

#[test]
fn a_worksheet_has_the_options_and_the_proofs_and_only_its_key_has_the_answers() {
    let teacher = Sandbox::new();
    teacher.write("week.ctl", WEEK);
    let [sheet, key] = [&[][..], &["--solutions"]]
        .map(|more| teacher.run(&[&["worksheet", "week.ctl", "--format", "html"], more].concat()).out);
    assert!(
        ["G p &amp; &lt;b&gt;", "Find the flaw.", "Is c reachable?"].iter().all(|words| sheet.contains(words)),
        "{sheet}"
    );
    assert!(
        ["It has its A.", "Tag not grown"].iter().all(|words| key.contains(words) && !sheet.contains(words)),
        "{key}"
    );
}
