//! `lint`.

use crate::sandbox::{PAPER, Run, Sandbox, project};

fn lint(text: &str) -> Run {
    Sandbox::new().write("a.ctl", text).run(&["lint", "a.ctl"])
}

fn headlines(run: &Run) -> Vec<&str> {
    run.err.lines().filter(|line| line.starts_with("a.ctl:")).collect()
}

fn clique(size: usize) -> String {
    let all = (0..size).map(|state| format!("s{state}")).collect::<Vec<_>>();
    let rows: String = all.iter().map(|state| format!("{state} {{p}} -> {}; ", all.join(", "))).collect();
    format!("model m {{ {rows} }}\nexercise e {{ prove s0 |- AG p }}")
}

#[test]
fn prints_par_and_rules() {
    let run = lint(PAPER);
    assert_eq!(run.out, "a.ctl\n  reach-a-loop  holds  par 5   p EG1 EG2 EF1 EF2\n");
    assert_eq!((run.status, run.err.as_str()), (0, "1 file, 1 exercise: 0 errors, 0 warnings\n"));
}

#[test]
fn a_task_that_cannot_be_done_is_an_error() {
    let run = lint(&format!(
        "{PAPER}exercise b {{ prove s0 |- AG q }}\nexercise c {{ refute s0 |- p }}\nexercise d {{ decide s0 |- r }}"
    ));
    assert_eq!(run.status, 1);
    assert_eq!(
        headlines(&run),
        [
            "a.ctl:7:20: error: `b` says `prove`, but the formula fails at `s0`",
            "a.ctl:8:21: error: `c` says `refute`, but the formula holds at `s0`",
        ]
    );
}

#[test]
fn errors_of_syntax_and_duplicate_names_are_status_1() {
    for more in ["exercise reach-a-loop { prove s0 |- p }", "exercise b { prove s0 |- p & }"] {
        let run = lint(&format!("{PAPER}{more}"));
        assert_eq!(run.status, 1);
        assert!(run.err.starts_with("a.ctl:7:") && run.err.ends_with("1 error, 0 warnings\n"), "{}", run.err);
    }
}

#[test]
fn warnings_come_in_the_order_of_the_file_and_do_not_fail() {
    let run = lint(
        "model spare { t {} -> t }\nmodel m {\n s0 {p} -> s1\n s1 {}\n s2 {} -> s0\n s3 {} -> s0\n}\n\
         exercise a { decide s0 |- EF z }\nexercise b { decide s3 |- p }",
    );
    assert_eq!(run.status, 0);
    let expected = [
        "a.ctl:1:15: warning: no exercise uses the model `spare`",
        "a.ctl:4:2: warning: `s1` has no successor",
        "a.ctl:5:2: warning: `s2` cannot be reached from the state of any goal",
        "a.ctl:8:30: warning: no state has the atom `z`",
    ];
    assert_eq!(headlines(&run).len(), expected.len(), "{}", run.err);
    assert!(headlines(&run).iter().zip(expected).all(|(line, start)| line.starts_with(start)), "{}", run.err);
}

#[test]
fn a_long_proof_is_a_warning() {
    assert!(headlines(&lint(&clique(3))).is_empty());
    assert_eq!(headlines(&lint(&clique(4))), ["a.ctl:2:20: warning: `e` takes 81 steps, too many to do by hand"]);
    let huge = lint(&clique(30));
    assert_eq!((huge.status, huge.out.as_str()), (0, "a.ctl\n  e  holds  no par (over 10,000 steps)\n"));
    assert!(huge.err.contains("more than 10,000 steps"), "{}", huge.err);
}

#[test]
fn a_variant_s_text_must_name_states_in_backticks() {
    let body = "model m { s0 {p} -> s1; s1 {} -> a; a {} -> s0 }\nexercise e {\n  prove s0 |- EF p\n  \
                text \"Take a step from `s0` to `s1`, never to s10.\"\n  hint \"From `s1`,\n    go on to s0's successor.\"\n  hint \"An open ` does not hide p.\"\n}";
    assert!(headlines(&lint(body)).is_empty());
    assert_eq!(
        headlines(&lint(&format!("variants per-student\ntitle \"All about s1\"\n{body}"))),
        [
            "a.ctl:2:18: warning: this text names the state s1, which has another name in each variant",
            "a.ctl:8:14: warning: this text names the state s0, which has another name in each variant",
            "a.ctl:9:33: warning: this text names the atom p, which has another name in each variant",
        ]
    );
}

#[test]
fn a_number_is_a_name_only_where_it_is_announced_and_a_coded_atom_always_is() {
    let run = lint(
        "variants per-student\ntitle \"Homework 6\"\nmodel m { 6 {c1, open} -> 6 }\nexercise e {\n  prove 6 |- AG c1\n  \
         text \"Keep it open in 6 steps.\"\n  hint \"Is c1 true?\"\n  hint \"Start in state 6.\"\n  hint \"Try `EXc1`.\"\n}",
    );
    assert_eq!(
        headlines(&run),
        [
            "a.ctl:7:12: warning: this text names the atom c1, which has another name in each variant",
            "a.ctl:8:24: warning: this text names the state 6, which has another name in each variant",
            "a.ctl:9:14: warning: a variant cannot rename the atoms inside the word `EXc1`",
        ]
    );
}

#[test]
fn folders_are_walked_and_one_bad_path_stops_nothing() {
    let sandbox = Sandbox::new();
    sandbox.write("set/b.ctl", PAPER).write("set/a/deep.CTL", PAPER);
    sandbox.write("set/._b.ctl", [0, 5, 22, 7]).write("set/notes.txt", "notes").write("other/notes.txt", "notes");
    let run = sandbox.run(&["lint", "missing.ctl", "set", "other"]);
    assert_eq!(run.status, 2);
    let files: Vec<_> = run.out.lines().filter(|line| !line.starts_with(' ')).map(|it| it.replace('\\', "/")).collect();
    assert_eq!(files, ["set/a/deep.CTL", "set/b.ctl"]);
    assert!(run.err.contains("missing.ctl: error: cannot be read") && run.err.contains("no .ctl files"), "{}", run.err);
    assert!(run.err.ends_with("2 files, 2 exercises: 0 errors, 0 warnings; 2 paths not read\n"), "{}", run.err);
    assert_eq!(sandbox.run(&["lint", "set", "-o", "set/b.ctl"]).status, 2);
    assert_eq!(sandbox.read("set/b.ctl"), PAPER);
}

#[test]
fn the_project_s_exercises_warn_only_of_dead_ends() {
    let run = Sandbox::new().run(&["lint", project("exercises").to_str().unwrap()]);
    assert_eq!(run.status, 0, "{}", run.err);
    let mut warnings = run.err.lines().filter(|line| line.contains(": warning: "));
    assert!(warnings.all(|line| line.contains("no successor")), "{}", run.err);
}

#[test]
fn one_exercise_can_be_picked() {
    let sandbox = Sandbox::new();
    sandbox.write("a.ctl", format!("{PAPER}exercise b {{ prove s0 |- AG typo }}"));
    let run = sandbox.run(&["lint", "a.ctl", "--exercise", "reach-a-loop"]);
    assert_eq!((run.status, run.out, run.err), (0, lint(PAPER).out, lint(PAPER).err));
    assert!(sandbox.run(&["lint", "a.ctl", "--exercise", "b"]).err.ends_with("1 exercise: 1 error, 1 warning\n"));
    let unknown = sandbox.run(&["lint", "a.ctl", "--exercise", "reach-a-lop"]);
    assert!(unknown.status == 2 && unknown.err.contains("did you mean `reach-a-loop`"), "{unknown:?}");
}

#[test]
fn a_question_gets_its_task_and_the_size_of_its_answer() {
    let run = lint(&std::fs::read_to_string(project("exercises/questions.ctl")).unwrap());
    assert_eq!((run.status, run.err.as_str()), (0, "1 file, 8 exercises: 0 errors, 0 warnings\n"));
    insta::assert_snapshot!(run.out);
}

#[test]
fn each_fault_of_a_question_is_found() {
    let each = |operator: &str| (0..12).map(|n| format!("{operator} p{n}")).collect::<Vec<_>>().join(" & ");
    let too_large = format!("compare {} == AG ({})", each("AG"), each(""));
    let large = format!("express {}; title \"t\"", each("EF"));
    for (body, finding) in [
        ("express AG p & EF !p; title \"t\"", "error: `e` accepts `AG p & EF !p`, which holds in no model"),
        ("express AX p -> EX p; title \"t\"", "error: `e` accepts `AX p -> EX p`, which holds in every model"),
        ("express AF p", "warning: `e` does not say what to express"),
        ("express AF p; operators EF; title \"t\"", "warning: `e` cannot be written with EF alone"),
        ("express AF p; accept !EG !p; title \"t\"", "warning: `e` gains nothing from `accept !EG !p`"),
        ("express AF p; accept !EG !p; operators EG; title \"t\"", ""),
        ("express ?; atoms p; help none; title \"t\"", ""),
        (&large, "warning: `e` is so large that a right answer"),
        ("build EX p & EX !p; states 1", "warning: `e` has no model within 1 state"),
        ("build AG p & EF !p; states 2", ""),
        ("build AG p -> p", "warning: `e` asks for a model of a formula that holds in every model"),
        ("compare EF p == EF p", "warning: `e` compares a formula with itself"),
        (&too_large, "error: `e` is too large to compare"),
        ("repair s0 |- AG (q | r)", "error: `e` needs no repair"),
        ("repair s0 |- AG p; changes 1", "error: `e` cannot be done in 1 change"),
        ("repair s0 |- AG p & EF !p", "error: `e` cannot be done: the formula has no model within 3 states"),
    ] {
        let run = lint(&format!("{PAPER}exercise e {{ {body} }}"));
        let found = headlines(&run);
        assert_eq!(found.len(), usize::from(!finding.is_empty()), "{body}: {}", run.err);
        assert!(found.iter().all(|line| line.contains(finding)), "{body}: {}", run.err);
        assert_eq!(run.status, i32::from(finding.starts_with("error")));
    }
}

#[test]
fn an_empty_repair_is_pointed_out_with_the_keep_that_rules_it_out() {
    const LIFT: &str = "model m { idle {} -> idle, wait; wait {call} -> wait, open; open {served} -> idle }";
    for (task, keep) in [
        ("idle |- AG (call -> AF served)", Some("EF call")),
        ("idle |- AG (!call | AF served); only arrows", Some("EF call")),
        ("idle |- !EF (call & EG !served)", Some("EF call")),
        ("wait |- call -> AX served", Some("call")),
        ("idle |- AG (call -> AF served); keep EF call", None),
        ("idle |- AG (call -> AF served); only adding", None),
        ("idle |- AG !call", None),
        ("idle |- AF call", None),
    ] {
        let run = lint(&format!("{LIFT} exercise e {{ repair {task} }}"));
        let hint = run.err.split_once("add `keep ").and_then(|(_, rest)| rest.split('`').next());
        assert_eq!((run.status, hint, headlines(&run).len()), (0, keep, keep.iter().count()), "{task}: {}", run.err);
    }
    for (settings, message) in [
        ("only arrows; only labels", "nothing to change"),
        ("only arows", "did you mean `arrows`"),
        ("keep AG call & EF !call", "cannot be done"),
    ] {
        let run = lint(&format!("{LIFT} exercise e {{ repair idle |- AF call; {settings} }}"));
        assert!(run.status == 1 && run.err.contains(message), "{run:?}");
    }
}

#[test]
fn a_right_answer_in_the_text_is_pointed_out() {
    for (settings, is_given_away) in [
        ("text \"Rewrite AG (p -> q) without an implication.\"", true),
        ("text \"Rewrite $AG(p \\\\to q)$.\"; operators AG", true),
        ("title \"What is `!EF (p & !q)`?\"", true),
        ("text \"A formula for this: AG(p->q), please.\"", true),
        ("text \"Rewrite AG (p -> q) without an implication.\"; operators AG, !, |", false),
        ("text \"Unlike AG p -> q, say that p and q go together.\"", false),
    ] {
        let run = lint(&format!("exercise e {{ express AG (p -> q); {settings} }}"));
        assert_eq!(run.err.contains("has a right answer in its text"), is_given_away, "{settings}: {}", run.err);
    }
}
