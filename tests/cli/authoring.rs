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

const DOLLARS: &str = r#"
title "On $EF p$"
text "It costs $5, or $10 with $\mathbf{AG}\,(p \to \mathsf{AF}\, next)$."
model m { s0 {p} -> s1; s1 {next} -> s1 }
exercise e {
  prove s0 |- EX next
  text "Is $s_0 \vdash \exists\next next$ so? Take $s_0 \to s_1 \to s_{1}$, in $\{s0, s1\}$, for \$p\$."
  hint "Not $AX !next$."
  after "So $p & EX next$."
}
"#;

#[test]
fn formulas_between_dollars_are_typeset() {
    let latex = run(DOLLARS, &["worksheet", "f.ctl", "--solutions"], "").out.replace('\n', " ");
    for set in [
        r"It costs \$5, or \$10 with $\mathsf{AG}\ (p \rightarrow \mathsf{AF}\ \mathit{next})$.",
        r"$\mathcal{M},s_{0} \vdash_{\varnothing} \mathsf{EX}\ \mathit{next}$ so?",
        r"$s_{0} \rightarrow s_{1} \rightarrow s_{1}$, in $\{s_{0}, s_{1}\}$, for \$p\$.",
        r"Not $\mathsf{AX}\ \neg \mathit{next}$.",
    ] {
        assert!(latex.contains(set), "{set} is not in {latex}");
    }
    let html = run(DOLLARS, &["worksheet", "f.ctl", "--format", "html"], "").out;
    assert!(
        html.contains("<h1>On EF p</h1>") && html.contains("$10 with <span class=\"math\">AG (p → AF next)</span>")
    );
}

#[test]
fn the_tutor_shows_them_as_formulas() {
    let said = run(DOLLARS, &["f.ctl", "--plain"], "hint\nhint\nEX s1\np\nlist\n").out.replace('\n', " ");
    for shown in ["On EF p", "$10 with AG (p → AF next).", "Is s0 ⊢[] EX next so?", "Not AX ¬next.", "So p ∧ EX next."]
    {
        assert!(said.contains(shown), "{shown} is not in {said}");
    }
}

#[test]
fn a_variant_renames_them_as_it_does_the_goal() {
    let file = format!("variants per-student\n{}", DOLLARS.replace(r", for \$p\$", ""));
    let html = run(&file, &["worksheet", "f.ctl", "--student", "Bo", "--format", "html"], "").out;
    let proof = run(&file, &["solve", "f.ctl", "--student", "Bo"], "").out;
    let words: Vec<&str> = proof.split_whitespace().collect();
    let (start, atom, successor) = (words[0], words[3], words[6]);
    assert!(html.contains(&format!("Is <span class=\"math\">{start} ⊢[] EX {atom}</span>")), "{html}");
    assert!(html.contains(&format!("{start} → {successor} → {successor}")) && html.contains(&format!("AF {atom})")));
    assert!(run(&file, &["lint", "f.ctl"], "").err.contains("0 warnings"));
}

#[test]
fn lint_checks_them() {
    for (written, warning) in [
        ("AX !nxet", "f.ctl:8:13: warning: this formula names `nxet`"),
        ("s7 |- p", "this formula names `s7`"),
        ("G p", "this is no formula, so it is shown as it stands"),
    ] {
        let linted = run(&DOLLARS.replace("AX !next", written), &["lint", "f.ctl"], "");
        assert!(linted.status == 0 && linted.err.contains(warning) && linted.err.contains("1 warning"), "{linted:?}");
    }
}
