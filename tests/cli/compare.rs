//! `compare`.

use crate::sandbox::{Run, Sandbox};

fn compare(args: &[&str]) -> Run {
    Sandbox::new().run(&[&["compare"], args].concat())
}

#[test]
fn equivalent_formulas_get_status_0() {
    let run = compare(&["AF p", "!EG !p"]);
    assert_eq!((run.status, run.out.as_str(), run.err.as_str()), (0, "equivalent\n", ""));
    assert_eq!(compare(&["AX p -> EX p", "true", "--json"]).out, "{\"equivalent\":true}\n");
}

#[test]
fn the_printed_file_proves_one_formula_and_refutes_the_other() {
    let sandbox = Sandbox::new();
    for (first, second, verdicts) in [("AG AF p", "AF AG p", ["holds", "fails"]), ("AF p", "EF p", ["fails", "holds"])]
    {
        // The second run replaces the first one's file.
        assert_eq!(sandbox.run(&["compare", first, second, "-o", "why.ctl"]).status, 1);
        let lint = sandbox.run(&["lint", "why.ctl"]);
        assert_eq!(lint.err, "1 file, 2 exercises: 0 errors, 0 warnings\n");
        assert!(
            lint.out.lines().skip(1).map(|row| row.split_whitespace().nth(1).unwrap()).eq(verdicts),
            "{}",
            lint.out
        );
    }
}

#[test]
fn json_gives_the_model_and_the_formula_that_holds() {
    let run = compare(&["p & AX AG (q & !p) & !q", "false", "--json"]);
    let expected = serde_json::json!({"equivalent": false, "state": "s0", "holds": "first", "model": [
        {"name": "s0", "labels": ["p"], "successors": ["s1"]}, {"name": "s1", "labels": ["q"], "successors": ["s1"]}]});
    assert_eq!((run.status, serde_json::from_str::<serde_json::Value>(&run.out).unwrap()), (1, expected));
}

#[test]
fn glued_operators_are_read_as_operators_and_names_stay_whole() {
    let run = compare(&["AGEFp", "AG EF p"]);
    assert_eq!((run.status, run.err.contains("is read as `AG EF p`")), (0, true), "{}", run.err);
    assert_eq!(compare(&["AG isRunning", "!EF !isRunning"]).status, 0);
    assert_eq!(compare(&["AG tt", "Error | !Error"]).status, 0);
}

#[test]
fn what_cannot_be_read_or_decided_gets_status_2() {
    let each = |operator: &str| (0..12).map(|n| format!("{operator} p{n}")).collect::<Vec<_>>().join(" & ");
    let (apart, together) = (each("AG"), format!("AG ({})", each("")));
    for (args, message) in
        [(["AG p", "F p"], "G:1:1"), (["", "p"], "F:1:1"), ([&apart, &together], "too large to compare")]
    {
        let run = compare(&args);
        assert_eq!((run.status, run.out.as_str()), (2, ""));
        assert!(run.err.contains(message), "{}", run.err);
    }
}

#[test]
fn glued_words_and_constants_are_read_as_in_an_exercise_file() {
    for (first, second, status, note) in [
        ("AG(P->AFS)", "AG(P -> AF S)", 0, "`AFS` is read as `AF S`"),
        ("A(aU!b)", "A[a U !b]", 0, "`aU` is read as `a U`"),
        ("p xor q", "p <==> !q", 0, ""),
        ("E[T U p]", "EF p", 1, "`T` is read as an atom"),
        ("AG 1", "!0", 1, "`0` is read as an atom"),
        ("AFready", "AF done", 1, "`AFready` is read as one atom"),
    ] {
        let compared = Sandbox::new().run(&["compare", first, second]);
        assert!(compared.status == status && compared.err.contains(note), "{first}: {}", compared.err);
    }
}
