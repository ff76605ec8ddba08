//! What teachers write first: `author`, `due`, names like `1(c)`, and formulas between dollars.

use crate::sandbox::{Run, Sandbox};

const SHEET: &str = r#"
author Ada Lovelace  # who else?
due 1 March 1843, 23:59
model m { s0 {p} -> s1; s1 {q} -> s1 }
exercise 1(c) {
  prove s0 |- EX q
  after "So q can come next."
  menu all
}
exercise 2.(a)(ii) { prove s0 |- p }
exercise (b) { prove s0 |- p }
exercise 3a) { prove s0 |- p }
"#;

fn run(file: &str, args: &[&str], input: &str) -> Run {
    Sandbox::new().write("f.ctl", file).type_into(args, input)
}

#[test]
fn the_author_and_the_date_are_shown_and_not_enforced() {
    let byline = "Set by Ada Lovelace. Due 1 March 1843, 23:59.";
    let quoted = SHEET.replace("Ada Lovelace", "\"Ada Lovelace\"");
    for file in [SHEET, &quoted] {
        for format in ["latex", "html"] {
            assert!(run(file, &["worksheet", "f.ctl", "--format", format], "").out.contains(byline));
        }
        let said = run(file, &["f.ctl", "--plain"], "open 1(c)\nEX s1\np\n").out;
        assert!(said.contains(byline) && said.contains("Proof complete"), "{said}");
    }
}

#[test]
fn a_date_inside_an_exercise_is_sent_to_the_top() {
    let refused = run(&SHEET.replace("menu all", "due Friday"), &["check", "f.ctl"], "");
    assert!(refused.status == 2 && refused.err.contains("`due` is about the whole file"), "{refused:?}");
}

#[test]
fn after_and_menu_reach_the_tutor() {
    let said = run(SHEET, &["f.ctl", "--plain"], "open 1(c)\nEX s1\np\n").out;
    assert!(said.contains("So q can come next.") && said.contains("ER3"), "{said}");
}

#[test]
fn a_name_with_brackets_goes_wherever_a_name_does() {
    let sandbox = Sandbox::new();
    sandbox.write("f.ctl", SHEET);
    for name in ["1(c)", "2.(a)(ii)", "(b)", "3a)"] {
        let proof = sandbox.run(&["solve", "f.ctl", "--exercise", name]).out;
        sandbox.write("a.proof", format!("exercise {name}\n{proof}"));
        assert_eq!(sandbox.run(&["verify", "f.ctl", "a.proof"]).status, 0, "{name}");
    }
    sandbox.type_into(&["f.ctl", "--plain"], "1(c)\nEX s1\np\n");
    sandbox.write("in/bo.json", sandbox.run(&["hand-in", "f.ctl", "--student", "Bo"]).out);
    let marks = sandbox.run(&["grade", "f.ctl", "in"]).out;
    assert!(marks.contains("student,1(c),2.(a)(ii),(b),3a),total") && marks.contains("Bo,1,0,0,0,1"), "{marks}");
}
