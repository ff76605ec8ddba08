//! `solve`, `verify` and `export`, and the plain tutor.

use crate::sandbox::{PAPER, Sandbox};

const TEXT: &str = "\
s0 |-[] EF EG r  by EF2
  s2 |-[s0] EF EG r  by EF1
    s2 |-[] EG r  by EG2
      s2 |-[] r  by p
      s2 |-[s2] EG r  by EG1
";
const JSON: &str = r#"{"format":1,"exercise":"reach-a-loop","claim":"holds","steps":[{"rule":"EF2","to":"s2"},{"rule":"EF1"},{"rule":"EG2","to":"s2"},{"rule":"p"},{"rule":"EG1"}]}"#;

fn paper() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("paper.ctl", PAPER);
    sandbox
}

fn verify(proof: &str) -> (i32, String) {
    let run = paper().type_into(&["verify", "paper.ctl", "-"], proof);
    (run.status, run.out + &run.err)
}

#[test]
fn solve_prints_the_papers_proof_and_verify_accepts_it() {
    assert_eq!(paper().run(&["solve", "paper.ctl"]).out, TEXT);
    assert_eq!(paper().run(&["solve", "paper.ctl", "--format", "json"]).out.trim(), JSON);
    let loosely = "M, s0 ⊢ EF (EG r) by ef₂\n\ts2 ⊢[s0] EF EG r BY EF1\n\t\ts2 ⊢ EG r by EG2\n\t\t\ts2 ⊢[s2,s2] EG r by EG1\n\t\t\ts2 ⊢ r by p";
    for proof in [TEXT, JSON, loosely] {
        assert_eq!(verify(proof), (0, "Proof complete and correct, in 5 steps: EF EG r holds at s0.\n".into()));
    }
}

#[test]
fn a_wrong_or_unfinished_proof_is_status_1() {
    let cases = [
        (JSON.replace(r#"{"rule":"EG1"}"#, "null"), "1 open goal"),
        (JSON.replace(r#",{"rule":"EG1"}"#, ""), "step 5: the steps end with 1 goal still to come"),
        (JSON.replace("]}", r#",{"rule":"p"}]}"#), "step 6: every goal has been dealt with"),
        (JSON.replace("]}", ",null]}"), "step 6: every goal has been dealt with"),
        (JSON.replace("holds", "fails"), "step 1: The goal is the negation"),
        (JSON.replace(r#""EF2","to":"s2""#, r#""EF2""#), "needs one successor"),
        (JSON.replace(r#""EF1""#, r#""EF1","to":"s2""#), "does not choose a successor"),
        (JSON.replacen("s2", "s3", 1), "no state `s3`"),
        (TEXT.replace("  by EG1", ""), "line 5: s2 ⊢[s2] EG r"),
        (TEXT.replace("  by EF1", ""), "names no rule"),
        (TEXT.replace("by EF2", "by EF2 s1"), "wrong: 1 fault"),
        ("s2 |- r by p".into(), "neither the exercise's goal nor its negation"),
        ("s0 |-[s0] AG AF !r by AG1".into(), "First tag not empty"),
        ("s0 |- AG AG !r".into(), "Wrong De Morgan dual"),
    ];
    for (proof, expected) in cases {
        let (status, said) = verify(&proof);
        assert!(status == 1 && said.contains(expected), "{proof}\n{status} {said}");
    }
}

#[test]
fn json_is_read_strictly() {
    let cases = [
        (JSON.replace(r#""format":1"#, r#""format":2"#), "newer ctl-tutor"),
        (JSON.replace(r#""format":1,"#, ""), "missing field `format`"),
        (JSON.replace(r#""format":1"#, r#""format":1,"model":[]"#), "unknown field `model`"),
        (JSON.replace(r#""claim""#, r#""claim":"fails","claim""#), "duplicate field"),
        (JSON.replace(r#"{"rule":"p"}"#, r#"["p"]"#), "an object"),
        (JSON.replace(r#""EF1""#, r#""EF1","to":null"#), "null"),
        (JSON.replace("EF1", "ef1"), "did you mean `EF1`?"),
        (JSON.replace("reach-a-loop", "reach-a-lop"), "did you mean `reach-a-loop`?"),
        (format!("{JSON} x"), "not valid JSON"),
    ];
    for (proof, expected) in cases {
        let (status, said) = verify(&proof);
        assert!(status == 2 && said.contains(expected), "{proof}\n{status} {said}");
    }
}

#[test]
fn every_faulty_line_is_reported() {
    let (status, said) = verify(&TEXT.replace("[s0]", "[]").replace("by p", "by not-p").replace("by EG1", "by EG2"));
    assert_eq!(status, 1);
    for expected in [
        "-:2:3: error: Tag not grown",
        "-:4:7: error: Not the outermost operator",
        "-:5:7: error: State already in the tag",
    ] {
        assert!(said.contains(expected), "{said}");
    }
}

#[test]
fn solve_from_keeps_the_students_steps_or_names_the_one_that_lost() {
    let from = |proof: &str| paper().type_into(&["solve", "paper.ctl", "--from", "-"], proof);
    let detour = "s0 |-[] EF EG r  by EF2\n  s1 |-[s0] EF EG r";
    let finished = from(detour);
    assert!(finished.status == 0 && finished.out.starts_with(detour) && verify(&finished.out).0 == 0, "{finished:?}");
    let lost = from(&format!("{detour} by EF2\n    s0 |-[s0,s1] EF EG r"));
    assert!(
        lost.status == 1 && lost.out.is_empty() && lost.err.contains("line 2") && lost.err.contains("EF2 to s0"),
        "{lost:?}"
    );
    assert_eq!(from(r#"{"format":1,"exercise":"reach-a-loop","claim":"holds","steps":[null]}"#).out, TEXT);
}

#[test]
fn a_students_own_order_stands_in_text_and_is_put_back_in_json() {
    let sandbox = paper();
    let own = "s0 |-[] EF (!p & q)  by EF2\n  s1 |-[s0] EF (!p & q)  by EF1\n    s1 |-[] !p & q\n";
    let run = |args: &[&str], input: &str| sandbox.type_into(&[args, &["--formula", "AG (q -> p)"]].concat(), input);
    let text = run(&["solve", "paper.ctl", "--from", "-"], own).out;
    assert!(text.ends_with("!p & q  by and\n      s1 |-[] !p  by not-p\n      s1 |-[] q  by p\n"), "{text}");
    let json = run(&["solve", "paper.ctl", "--from", "-", "--format", "json"], own).out;
    for proof in [text, json] {
        assert!(run(&["verify", "paper.ctl", "-"], &proof).out.starts_with("Proof complete and correct, in 5 steps"));
    }
}

#[test]
fn a_glued_proof_finds_its_exercise_and_gets_a_note() {
    let sandbox = Sandbox::new();
    sandbox.write("two.ctl", format!("{PAPER}\nexercise other {{ prove s1 |- E[q U r] }}"));
    let run = sandbox.type_into(&["verify", "two.ctl", "-"], "1. s1 ⊢ E(qUr) (EU1)\n2.   s1 ⊢ r [r]\n       r ∈ L(s1)");
    assert_eq!(run.out, "Proof complete and correct, in 2 steps: E[q U r] holds at s1.\n");
    assert!(run.err.starts_with("-:1:11: note: `qUr` is read as `q U r`"), "{}", run.err);
}

#[test]
fn the_limit_on_steps_gives_the_verdict_and_can_be_raised() {
    let refused = paper().run(&["solve", "paper.ctl", "--max-steps", "4"]);
    assert!(
        refused.status == 2 && refused.err.contains("holds at s0") && refused.err.contains("--max-steps"),
        "{refused:?}"
    );
    assert_eq!(paper().run(&["solve", "paper.ctl", "--max-steps", "5"]).out, TEXT);
}

#[test]
fn output_never_overwrites_an_input() {
    let sandbox = paper();
    assert_eq!(sandbox.run(&["solve", "paper.ctl", "-o", "./paper.ctl"]).status, 2);
    assert_eq!(sandbox.read("paper.ctl"), PAPER);
}

#[test]
fn without_a_terminal_the_tutor_is_a_dialogue_whose_work_can_be_exported() {
    let sandbox = paper();
    assert_eq!(sandbox.run(&["export", "paper.ctl"]).status, 2);
    let first = sandbox.type_into(&["paper.ctl"], "EG2\nEF2\ns2\n\x1b[31m\nmodel\nshow\nrules\nhelp\n");
    assert!(first.status == 0 && !first.out.contains('\x1b') && !first.out.contains("Proof complete"), "{first:?}");
    assert_eq!(sandbox.run(&["export", "paper.ctl"]).out, "s0 |-[] EF EG r  by EF2\n  s2 |-[s0] EF EG r\n");
    let second = sandbox.type_into(
        &["paper.ctl", "--plain", "--ascii"],
        "hint\nmodel\ntable\ntree\ntask\nrules\nEF1\nEG2 s2\np\nEG1\nskills\nquit\nundo\n",
    );
    assert!(
        second.status == 0
            && second.out.is_ascii()
            && second.out.contains("Proof complete")
            && !second.out.contains("Undone"),
        "{second:?}"
    );
    assert_eq!(sandbox.run(&["export", "paper.ctl"]).out, TEXT);
}

#[test]
fn version_completions_and_man_page() {
    assert_eq!(paper().run(&["--version"]).out, format!("ctl-tutor {}\n", env!("CARGO_PKG_VERSION")));
    for shell in ["bash", "zsh", "fish", "powershell"] {
        assert!(paper().run(&["completions", shell]).out.contains("worksheet"));
    }
    assert!(paper().run(&["man"]).out.contains(".SS verify"));
    assert!(paper().run(&["chek"]).err.contains("did you mean `check`?"));
}

#[test]
fn a_question_of_ones_own_can_be_solved_verified_and_exported() {
    let (sandbox, question) = (paper(), ["--formula", "AG p", "--state", "s1"]);
    let run = |args: &[&str]| sandbox.run(&[args, &question].concat());
    sandbox.write("proof.json", run(&["solve", "paper.ctl", "--format", "json"]).out);
    assert!(run(&["verify", "paper.ctl", "proof.json"]).out.ends_with("AG p fails at s1.\n"));
    sandbox.type_into(&["paper.ctl"], "explore s1 |- AG p\nrefute\n2\ns2\n");
    assert_eq!(run(&["export", "paper.ctl"]).out, "s1 |-[] EF !p  by EF2\n  s2 |-[s1] EF !p\n");
}
