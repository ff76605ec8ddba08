//! Extreme input gets an answer, or a refusal that names the limit.

use crate::sandbox::{PAPER, Run, Sandbox};

const ONE_STATE: &str = "[[s, [s]]].\n[[s, [p]]].\ns.\n";

fn check(text: &str) -> Run {
    Sandbox::new().write("f", text).run(&["check", "f"])
}

fn ask(formula: &str) -> Run {
    check(&format!("{ONE_STATE}{formula}.\n"))
}

#[track_caller]
fn assert_refused(run: &Run, reason: &str) {
    assert!(run.status == 2 && run.err.contains(reason), "{}: {:.2000}", run.status, run.err);
    assert!(run.err.len() < 10_000 && run.err.lines().all(|line| line.chars().count() < 200), "{:.2000}", run.err);
}

fn nested(before: &str, after: &str, depth: usize) -> String {
    format!("{}p{}", before.repeat(depth), after.repeat(depth))
}

const NESTINGS: [(&str, &str); 7] =
    [("!!", ""), ("AX ", ""), ("(", ")"), ("ag(", ")"), ("p & ", ""), ("p -> ", ""), ("E[p U ", "]")];

#[test]
fn a_formula_within_the_depth_limit_is_decided_proved_and_verified() {
    for (before, after) in NESTINGS {
        let formula = nested(before, after, if before == "!!" { 250 } else { 499 });
        let sandbox = Sandbox::new();
        sandbox.write("f", format!("{ONE_STATE}{formula}."));
        for args in [&["check", "f"][..], &["solve", "f", "--format", "json", "-o", "proof"], &["verify", "f", "proof"]]
        {
            let run = sandbox.run(args);
            assert_eq!(run.status, 0, "{before}: {}", run.err);
        }
    }
}

#[test]
fn a_deeper_formula_is_refused() {
    for (before, after) in NESTINGS {
        for depth in [502, 20_000] {
            assert_refused(&ask(&nested(before, after, depth)), "deeper than the limit of 500 levels");
        }
    }
    assert_refused(&ask(&nested("!", "", 1_000_000)), "deeper than the limit");
    assert_refused(&ask(&"(".repeat(2_000_000)), "deeper than the limit");
    assert_refused(&ask(&nested("p & ", "", 300_000)), "the limit");
}

#[test]
fn a_formula_that_grows_too_much_in_normal_form_is_refused() {
    for (before, after) in [("p <-> (", ")"), ("A[p W ", "]")] {
        assert_refused(&ask(&nested(before, after, 60)), "in normal form this formula is larger than the limit");
    }
}

#[test]
fn long_comments_and_gaps_change_nothing() {
    for padding in [" ".repeat(2 << 20), format!("%{}\n", "x".repeat(2 << 20)), format!("/*{}*/", "\n".repeat(2 << 20))]
    {
        let run = check(&format!("{padding}{ONE_STATE}{padding}ag(p).{padding}"));
        assert_eq!((run.status, run.err.as_str()), (0, ""));
    }
}

#[test]
fn long_names_and_texts_are_refused() {
    let long = "x".repeat(100_000);
    for text in [
        ONE_STATE.replace('s', &long),
        ONE_STATE.replace('p', &long),
        format!("{ONE_STATE}{long}."),
        PAPER.replace("s1", &long),
        PAPER.replace("three", &long),
    ] {
        assert_refused(&check(&text), "this name passes the limit of 1,024 bytes");
    }
    assert_refused(&check(&format!("text \"{}\"\n{PAPER}", long.repeat(11))), "this text passes the limit");
}

#[test]
fn a_file_over_the_size_limit_is_refused() {
    let sandbox = Sandbox::new();
    std::fs::File::create(sandbox.path("f")).unwrap().set_len((128 << 20) + 1).unwrap();
    assert_refused(&sandbox.run(&["check", "f"]), "larger than the limit of 128 MiB");
}

#[test]
fn many_goals_on_a_large_model_are_refused_before_any_is_decided() {
    let table = |row: fn(usize) -> String| (0..50_000).map(row).collect::<Vec<_>>().join(",\n");
    let (edges, labels) = (table(|n| format!("[s{n}, [s0]]")), table(|n| format!("[s{n}, [p]]")));
    let text = format!("[{edges}].\n[{labels}].\ns0.\n{}", "ag(ef(ax(eg(p)))).\n".repeat(5_000));
    assert_refused(&check(&text), "the work of deciding passes the limit");
}

#[test]
fn endless_errors_and_warnings_are_cut_short() {
    assert_refused(&check(&format!("{ONE_STATE}{}", "g(p).\n".repeat(5_000))), "reading stopped after 20 errors");
    assert_eq!(check(&format!("{ONE_STATE}{}", "q.\n".repeat(500))).err.matches("warning:").count(), 100);
    for junk in ["[", "]", "/* ", "\\' ", "{", "model ", "model m {", "\u{301}"] {
        for start in ["", "[[s, [", "model m { ", "exercise e { ", ONE_STATE] {
            assert_refused(&check(&format!("{start}{}", junk.repeat(20_000))), "error");
        }
    }
}

#[test]
fn deeply_nested_json_is_refused() {
    let start = r#"{"format": 1, "exercise": "reach-a-loop", "claim": "holds", "steps": "#;
    for proof in ["[".repeat(1_000_000), r#"{"a":"#.repeat(200_000), start.to_owned() + &nested("[", "]", 500_000)] {
        assert_refused(&Sandbox::new().write("f", PAPER).write("p", proof).run(&["verify", "f", "p"]), "error");
    }
}

#[test]
fn solving_a_clique_gives_the_verdict_and_refuses_the_proof() {
    let states = (0..30).map(|n| format!("s{n}")).collect::<Vec<_>>();
    let rows: String = states.iter().map(|state| format!("{state} {{p}} -> {}\n", states.join(", "))).collect();
    let text = format!("model m {{\n{rows}}}\nexercise e {{ prove s0 |- AG p }}");
    assert_refused(&Sandbox::new().write("f", text).run(&["solve", "f"]), "holds");
}
