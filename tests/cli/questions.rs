//! Exercises that ask for states, a formula or a model, from the command line and at a terminal.

use crate::sandbox::{Sandbox, project};

const NAMES: [&str; 8] = ["where", "label", "iterate", "answered", "rewrite", "example", "differ", "mend"];

fn sandbox() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("q.ctl", std::fs::read(project("exercises/questions.ctl")).unwrap());
    sandbox
}

#[test]
fn what_solve_prints_is_right_for_verify_and_for_the_tutor_in_any_variant() {
    let sandbox = sandbox();
    sandbox.write("q.ctl", sandbox.read("q.ctl") + "variants per-student\n");
    for name in NAMES {
        let which = ["--exercise", name, "--student", "Ada"];
        let run = |command: &[&str], input: &str| sandbox.type_into(&[command, &which].concat(), input);
        let answer = run(&["solve", "q.ctl"], "").out;
        assert!(!answer.contains("s2") && !answer.contains("req "), "{answer}");
        assert_eq!(run(&["verify", "q.ctl", "-"], &answer).status, 0, "{name}");
        let said = run(&["q.ctl", "--plain"], &format!("answer {}\n", answer.trim().replace('\n', "; "))).out;
        assert!(said.contains("Correct: "), "{said}");
        assert_eq!(run(&["export", "q.ctl"], "").out, answer);
    }
}

#[test]
fn a_wrong_answer_comes_with_a_file_that_proves_it_wrong() {
    let sandbox = sandbox();
    for (name, wrong) in [("where", "{}"), ("answered", "AG ack"), ("example", "impossible"), ("differ", "a -> a")] {
        let run = sandbox.type_into(&["verify", "q.ctl", "-", "-e", name], wrong);
        assert_eq!(run.status, 1, "{name}");
        let solved = sandbox.write("why.ctl", &run.out[run.out.find("\n#").unwrap()..]).run(&["solve", "why.ctl"]);
        assert!(solved.status == 0 && !solved.err.contains("the exercise says"), "{}", solved.err);
        assert_eq!(sandbox.type_into(&["verify", "q.ctl", "-", "-e", name], "} (").status, 2);
    }
}

#[test]
fn the_published_copy_has_no_answer_and_stays_as_it_is() {
    let sandbox = Sandbox::new();
    sandbox.write("t.ctl", "# AG is needed\nexercise e { express AG (p -> AF q); hint \"AG\"; help none }");
    for _ in 0..2 {
        assert_eq!(sandbox.run(&["publish", "t.ctl", "-o", "s.ctl"]).status, 0);
    }
    assert!(!sandbox.read("s.ctl").contains("AG"));
    assert_eq!(sandbox.run(&["publish", "s.ctl"]).out, sandbox.read("s.ctl"));
    assert_eq!(sandbox.type_into(&["verify", "s.ctl", "-"], "AG p").status, 2);
    assert_eq!(sandbox.run(&["solve", "s.ctl"]).status, 2);
}

#[test]
fn commands_for_proofs_and_models_say_what_a_question_lacks() {
    let sandbox = sandbox();
    sandbox.write("none.ctl", "exercise e { build p }");
    for (command, status, said) in [
        ("check q.ctl", 2, "no goal that holds or fails"),
        ("check q.ctl -e mend -f EFr", 0, "holds"),
        ("check none.ctl -f p", 2, "no model"),
        ("draw none.ctl", 2, "no model"),
        ("draw q.ctl -e differ", 2, "no model"),
        ("draw q.ctl -e where", 0, "s2"),
        ("solve q.ctl", 2, "has 8 exercises"),
        ("solve q.ctl -f p", 0, "by p"),
        ("solve none.ctl --format latex", 2, "only as text"),
        ("export none.ctl", 2, "no answer"),
    ] {
        let run = sandbox.run(&command.split(' ').collect::<Vec<_>>());
        assert!(run.status == status && (run.out + &run.err).contains(said), "{command}: {}", run.err);
    }
}

#[cfg(unix)]
#[test]
fn each_kind_is_answered_at_a_terminal_with_arrows_and_enter() {
    const NEXT: &str = "\r";
    let sandbox = sandbox();
    let mut command = portable_pty::CommandBuilder::new(crate::sandbox::BINARY);
    command.arg(sandbox.path("q.ctl"));
    command.env("CTL_TUTOR_HOME", sandbox.path("home"));
    let mut pty = crate::pty::Pty::start(command);
    let mut step = |keys: &str, text: &str| pty.expect(&keys.replace('»', "\x1b[C").replace('«', "\x1b[D"), text);
    step("", "0 of 8 solved");
    step(NEXT, "Where does EG r hold?");
    step("»»\r»\r", "You left out s1");
    step("\r", "Defend that EG r fails at s1");
    step("\x1b", "Where does EG r hold?");
    step("«««\r»»\r", "Correct: EG r holds at s1 and s2.");
    step(":open iterate\r", "Round 1");
    step("\r»»»\r", "Round 2");
    step("»\r»»\r", "Round 3");
    step("»»»\r", "least fixed point");
    step(":open rewrite\r", "Say it in CTL");
    step("!EG !p", "it is not so that");
    step("\r", "Correct");
    step(NEXT, "Build a model");
    step("»\r»\r", "You have added s1.");
    step("\r»\r»»\r", "Labels and arrows of s0");
    step("«\r", "added the arrow s0 → s1");
    step("»»»»»\r", "Correct");
    step(NEXT, "Compare EF p");
    step("\r»»»»\r", "Write the rows");
    step(" -> b\rb {q} -> b", "{q}");
    step("\r\r", "Labels and arrows");
    step("»»»»»»»»\r", "and EF (p ∧ q) fails");
    step(NEXT, "Make s0 ⊢ AG q hold");
    step("\t\t\r", "1 change so far");
    step("»»»»»»»»\r", "Correct: You have added q to s2");
}

#[test]
fn a_play_is_solved_verified_handed_in_and_graded_with_the_belief_behind_a_wrong_claim() {
    let file = "model spin { s0 {} -> s1; s1 {} -> s0, s2; s2 {p} -> s2 }\n\
                exercise duel { play s0 |- AG EF p }\nexercise lost { play s0 |- AF p }";
    let sandbox = Sandbox::new();
    sandbox.write("p.ctl", file);
    for format in ["text", "json"] {
        let solved = sandbox.run(&["solve", "p.ctl", "-e", "duel", "--format", format]);
        let verified = sandbox.type_into(&["verify", "p.ctl", "-", "-e", "duel"], &solved.out);
        assert!(verified.status == 0 && verified.out.starts_with("The play is won"), "{}", verified.out);
    }
    assert_eq!(sandbox.type_into(&["verify", "p.ctl", "-", "-e", "duel"], "s0 |- AG EF p").status, 1);
    sandbox.type_into(&["--plain", "p.ctl"], "open duel\nauto\nopen lost\nholds\nAF2\nAF2\n");
    sandbox.write("in/ada.json", sandbox.run(&["hand-in", "p.ctl", "--student", "Ada"]).out);
    let graded: serde_json::Value =
        serde_json::from_str(&sandbox.run(&["grade", "p.ctl", "in", "--json"]).out).unwrap();
    let marks = &graded["students"][0]["exercises"];
    assert_eq!((&marks[0]["status"], &marks[1]["points"]), (&"correct".into(), &0.into()));
    assert_eq!(
        (&marks[1]["mistake"], &graded["exercises"][1]["mistakes"][1]["mistake"]),
        (&"can-for-must".into(), &"can-for-must".into())
    );
}
