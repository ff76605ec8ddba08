//! `check`, and the errors of every reader.

use std::process::{Command, Stdio};

use crate::sandbox::{BINARY, PAPER, Sandbox, project};

const LAB: &str = "[[a, [b]], [b, [b]]].\n[[a, [p]], [b, [q]]].\na.\nef(q).\nag(p).\n";

fn sandbox() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("paper.ctl", PAPER).write("lab.txt", LAB);
    sandbox
}

fn check(args: &[&str]) -> (i32, String, String) {
    let run = sandbox().run(&[&["check"], args].concat());
    (run.status, run.out, run.err)
}

#[test]
fn each_goal_gets_a_verdict_and_the_status_says_whether_all_hold() {
    assert_eq!(check(&["paper.ctl"]), (0, "holds  s0 ⊢ EF EG r\n".into(), String::new()));
    assert_eq!(check(&["lab.txt"]), (1, "holds  1: a ⊢ EF q\nfails  2: a ⊢ AG p\n".into(), String::new()));
    assert_eq!(check(&["lab.txt", "--exercise", "1", "--ascii"]), (0, "holds  1: a |- EF q\n".into(), String::new()));
}

#[test]
fn a_glued_formula_is_read_by_each_files_atoms() {
    let (status, out, err) = check(&["paper.ctl", "--formula", "EFr"]);
    assert_eq!((status, out.as_str()), (0, "holds  s0 ⊢ EF r\n"));
    assert!(err.starts_with("--formula:1:1: note: `EFr` is read as `EF r`"), "{err}");
    assert_eq!(
        check(&["paper.ctl", "lab.txt", "-f", "EFr"]).1,
        "holds  paper.ctl: s0 ⊢ EF r\nfails  lab.txt: a ⊢ EFr\n"
    );
    assert_eq!(check(&["paper.ctl", "lab.txt", "-f", "EF ("]).2.matches("error:").count(), 1);
}

#[test]
fn another_formula_or_state_can_be_asked_about() {
    assert_eq!(check(&["paper.ctl", "--formula", "AG r"]).1, "fails  s0 ⊢ AG r\n");
    assert_eq!(check(&["paper.ctl", "--formula", "AG r", "--state", "s2"]).1, "holds  s2 ⊢ AG r\n");
    assert_eq!(check(&["lab.txt", "--state", "b"]).1, "holds  1: b ⊢ EF q\nfails  2: b ⊢ AG p\n");
}

#[test]
fn json_is_a_line_for_each_goal() {
    let expected = r#"{"file":"lab.txt","exercise":"1","state":"a","formula":"EF q","holds":true}
{"file":"lab.txt","exercise":"2","state":"a","formula":"AG p","holds":false}
"#;
    assert_eq!(check(&["--json", "lab.txt"]), (1, expected.into(), String::new()));
}

#[test]
fn unknown_names_in_arguments_get_a_suggestion() {
    for (option, value, status, meant) in
        [("--state", "S1", 2, "s1"), ("--exercise", "reach-a-lop", 2, "reach-a-loop"), ("--formula", "agp", 1, "AG p")]
    {
        let (found, _, err) = check(&["paper.ctl", option, value]);
        assert!(found == status && err.contains(&format!("did you mean `{meant}`?")), "{err}");
    }
}

#[test]
fn a_bad_file_does_not_stop_the_others_and_a_summary_ends_the_run() {
    let (status, out, err) = check(&["nothing.ctl", ".", "lab.txt"]);
    assert_eq!((status, out.as_str()), (2, "holds  lab.txt: 1: a ⊢ EF q\nfails  lab.txt: 2: a ⊢ AG p\n"));
    assert_eq!(
        err.lines().collect::<Vec<_>>(),
        [
            "nothing.ctl: error: cannot be read: there is no such file or folder",
            ".: error: this is a folder, not a file",
            "3 files, 2 goals: 1 holds, 1 fails; 2 files not checked",
        ]
    );
}

#[test]
fn warnings_of_many_files_do_not_bury_the_verdicts() {
    let sandbox = Sandbox::new();
    sandbox.write("odd.txt", LAB.replace("ef(q)", "ef(x)"));
    let args = [&["check"][..], &["odd.txt"; 30]].concat();
    let brief = sandbox.run(&args);
    assert_eq!((brief.out.lines().count(), brief.err.lines().count()), (60, 4));
    assert!(brief.err.ends_with("30 warnings (--warnings shows all)\n"), "{}", brief.err);
    assert_eq!(sandbox.run(&[&args[..], &["--warnings"]].concat()).err.matches("warning:").count(), 30);
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let sandbox = sandbox();
    let output =
        Command::new(BINARY).arg("check").arg(sandbox.path("paper.ctl")).stdin(Stdio::null()).stdout(writer).output();
    let output = output.unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), vec![]));
}

/// To add a case, put a faulty file in the folder and review its `.snap`. A `.proof` is about the paper's goal.
#[test]
fn each_faulty_file_gets_the_message_beside_it() {
    let (sandbox, folder) = (sandbox(), project("tests/fixtures/errors"));
    let mut settings = insta::Settings::clone_current();
    settings.set_snapshot_path(&folder);
    settings.set_prepend_module_to_snapshot(false);
    settings.set_omit_expression(true);
    for path in folder.read_dir().unwrap().map(|entry| entry.unwrap().path()) {
        let name = path.file_name().unwrap().to_str().unwrap();
        let (case, args) = match name.split_once('.').unwrap() {
            (case, "proof") => (case, vec!["verify", "paper.ctl", name]),
            (case, "ctl" | "txt") => (case, vec!["check", name]),
            _ => continue,
        };
        let run = sandbox.write(name, std::fs::read(&path).unwrap()).run(&args);
        assert_eq!((run.status, run.out.as_str()), (2, ""), "{name}");
        assert!(case.ends_with("several") || run.err.matches("error:").count() == 1, "{}", run.err);
        settings.bind(|| insta::assert_snapshot!(case, run.err));
    }
}

#[test]
fn a_label_that_prolog_would_take_for_a_variable_gets_one_warning() {
    let sandbox = Sandbox::new();
    let run = sandbox.write("lab.txt", "[[a, [a]]]. [[a, ['Fine', Big, Other]]]. a. Big.").run(&["check", "lab.txt"]);
    assert_eq!((run.status, run.err.matches("warning").count()), (0, 1));
    assert!(run.err.contains("`Big` is read as an atom here"));
}
