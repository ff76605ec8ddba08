//! What users stored with format 1 must open whole in every later release. The fixtures are never edited.

use crate::sandbox::{Sandbox, project};

fn with_fixtures() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.copy(&project("tests/fixtures/format-1"), "").copy(&project("tests/fixtures/format-1/saved"), "home");
    sandbox
}

#[test]
fn the_exercise_file_and_both_proofs_still_read() {
    let sandbox = with_fixtures();
    let verdicts = "holds  opens: shut ⊢ E[safe U (våt ∧ ¬safe)]\nfails  always-safe: shut ⊢ AG safe\nfails  must-open: shut ⊢ AF ¬safe\n";
    assert_eq!(sandbox.run(&["check", "exercises.ctl"]).out, verdicts);
    assert!(
        sandbox
            .run(&["verify", "exercises.ctl", "proof.txt"])
            .out
            .starts_with("Proof complete and correct, in 8 steps")
    );
    assert!(
        sandbox
            .run(&["verify", "exercises.ctl", "proof.json"])
            .out
            .starts_with("Proof complete and correct, in 4 steps")
    );
    let sheet = sandbox.run(&["worksheet", "exercises.ctl", "--format", "html"]).out;
    assert!(
        ["Sluice", "A gate on a canal.", "It can open", "Find the way.", "1.5"].iter().all(|text| sheet.contains(text))
    );
}

#[test]
fn saved_work_still_resumes() {
    let sandbox = with_fixtures();
    let file = sandbox.type_into(&["exercises.ctl"], "open opens\nEU2 'wide open'\nEU1\nand\nhand-in\n").out;
    let course = sandbox.type_into(&[], "skills\npractice\n").out;
    for expected in [
        "(started)",
        "(solved at par)",
        "after 2 steps",
        "Proof complete",
        "You used 1 hint",
        "the hand-in of Åsa Öberg",
    ] {
        assert!(file.contains(expected), "{expected}\n{file}");
    }
    for expected in [
        "A first proof (solved at par)",
        "continue: Or: choose",
        "Not the outermost operator",
        "Practice 1",
        "after 1 step",
    ] {
        assert!(course.contains(expected), "{expected}\n{course}");
    }
}

#[test]
fn bookmarks_and_own_questions_still_lead_to_the_work() {
    let sandbox = with_fixtures();
    sandbox.write("corrected.ctl", sandbox.read("exercises.ctl").replace("broken   {}", "broken {} -> broken"));
    assert!(sandbox.type_into(&["corrected.ctl"], "open opens\n").out.contains("after 2 steps"));
    let course = sandbox.type_into(&[], "explore\nmon |- EX rain\nprove\n").out;
    assert!(course.contains("mon |- EX rain: Asked before") && course.contains("Proof complete"), "{course}");
}

#[test]
fn a_newer_format_is_refused_and_left_untouched() {
    let sandbox = with_fixtures();
    let newer = [
        ("exercises.ctl", sandbox.read("exercises.ctl").replace("format 1", "format 2"), vec!["check", "new"]),
        ("proof.txt", format!("format 2\n{}", sandbox.read("proof.txt")), vec!["verify", "exercises.ctl", "new"]),
        ("proof.json", r#"{"format": 2, "tree": {}}"#.to_owned(), vec!["verify", "exercises.ctl", "new"]),
        ("hand-in.json", sandbox.read("hand-in.json").replacen(":1", ":3", 1), vec!["hand-in.ctl", "--load", "new"]),
    ];
    for (kind, text, args) in newer {
        let run = sandbox.write("new", &text).run(&args);
        assert!(run.status == 2 && run.err.contains("newer ctl-tutor"), "{kind}: {run:?}");
        assert_eq!(sandbox.read("new"), text);
    }
}
