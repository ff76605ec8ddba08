//! `express` exercises and practice on questions, in the real binary.

use crate::sandbox::Sandbox;

const ANSWERED: &str = "exercise e { express AG (req -> AF ack); text \"Every request is acknowledged.\" }";

fn dialogue(sandbox: &Sandbox, lines: &str) -> String {
    sandbox.type_into(&["--plain", "--ascii", "a.ctl"], lines).out
}

#[cfg(unix)]
#[test]
fn a_wrong_formula_leads_into_a_proof_and_back_at_80_by_24() {
    let sandbox = Sandbox::new();
    let mut command = portable_pty::CommandBuilder::new(crate::sandbox::BINARY);
    command.arg(sandbox.write("a.ctl", ANSWERED).path("a.ctl"));
    command.env("CTL_TUTOR_HOME", sandbox.path("home"));
    let mut pty = crate::pty::Pty::start(command);
    pty.expect("", "Every request is acknowledged.");
    pty.expect("req -> AF ack", "if req holds, then on every path");
    pty.expect("\r", "too weak");
    pty.expect("", "\"Always\" left implicit");
    pty.expect("\x1b[B\r", "say that both req and EG ¬ack hold here");
    pty.expect("\r", "You lose");
    pty.expect("2", "Pick a rule for s0 ⊢[] ¬req ∨ AF ack");
    pty.expect("\r", "Pick a rule for s0 ⊢[] ¬req");
    pty.expect("\r", "Proof complete");
    pty.expect("\r", "Say it in CTL");
    pty.expect("\x01AG (\x05)", "at every moment");
    pty.expect("\r", "Correct");
}

#[test]
fn only_the_hints_give_the_answer_away() {
    let sandbox = Sandbox::new();
    let said =
        dialogue(sandbox.write("a.ctl", ANSWERED), "task\nanswer AG (req -> ack)\nwhy\nauto\nnext\nhint\nhint\n");
    assert!(said.contains("too strong") && said.contains("Proof complete") && said.contains("Hint 2"), "{said}");
    assert!(!said.contains("AF ack") && !said.contains("AF _"), "{said}");
    assert!(dialogue(&sandbox, &"hint\n".repeat(5)).contains("AG (req -> AF ack) says just what was asked for"));
}

#[test]
fn a_published_one_records_only_a_well_formed_answer() {
    let sandbox = Sandbox::new();
    sandbox.write("a.ctl", "exercise e { express ?; atoms p; operators EG; help none; text \"Sooner or later.\" }");
    let said = dialogue(&sandbox, "answer EG p\nanswer AF p\nanswer EG q\nhint\n");
    for part in ["Recorded: EG p.", "uses AF, and this exercise allows only EG", "`q` is not an atom", "no hints"] {
        assert!(said.contains(part), "{part}: {said}");
    }
    assert!(dialogue(&sandbox, "").contains("Recorded: EG p."));
}

#[test]
fn each_kind_of_question_can_be_practised_and_is_counted() {
    let sandbox = Sandbox::new();
    let lines = ["mark", "express", "build", "compare", "repair"].map(|kind| format!("practice {kind} easy\nauto\n"));
    let said = dialogue(sandbox.write("a.ctl", ANSWERED), &format!("skip\n{}skills\n", lines.concat()));
    assert_eq!(said.matches("Correct:").count(), 5, "{said}");
    assert_eq!(said.matches("needs practice").count(), 5, "{said}");
}
