//! `generate`.

use crate::sandbox::{Run, Sandbox};

fn generate(options: &str) -> Run {
    Sandbox::new().run(&["generate"].into_iter().chain(options.split_whitespace()).collect::<Vec<_>>())
}

/// Teachers hand out seeds, so this snapshot must never be updated.
#[test]
fn a_seed_gives_the_same_file_for_good() {
    let sets = [
        "--seed 7 --count 4",
        "--seed 0 --count 3 --difficulty easy --operators AG,EF",
        "--seed 1 --count 4 --difficulty medium --rules EG1,AU2,true,ER3",
        "--seed 18446744073709551615 --count 2 --difficulty hard --dead-ends",
    ];
    insta::assert_snapshot!(sets.map(|options| generate(options).out).join("\n"));
}

#[test]
fn the_first_line_makes_the_same_file_again() {
    for options in [
        "--count 2",
        "--count 3 --tasks Repair,express --operators ag,af",
        "--count 2 --rules ∨₁,ef2 --operators ax,ef --states 3 --difficulty EASY --dead-ends",
    ] {
        let first = generate(options);
        assert_eq!((first.status, first.err.as_str()), (0, ""));
        let again = first.out.lines().next().unwrap().strip_prefix("# ctl-tutor generate --seed").unwrap();
        assert_eq!(generate(&format!("--seed{again}")).out, first.out);
    }
}

#[test]
fn a_generated_file_lints_clean_with_the_par_and_rule_asked_for() {
    let sandbox = Sandbox::new();
    let made = sandbox.run(&["generate", "--seed", "3", "--rules", "EU2", "--par", "9", "-o", "set.ctl"]);
    assert_eq!((made.status, made.out.as_str()), (0, ""));
    let lint = sandbox.run(&["lint", "set.ctl"]);
    assert_eq!(lint.err, "1 file, 10 exercises: 0 errors, 0 warnings\n");
    assert_eq!(lint.out.lines().filter(|row| row.contains("par 9 ") && row.contains("EU2")).count(), 10);
}

#[test]
fn what_cannot_be_done_gets_a_message() {
    for (options, message) in [
        ("--seed 1 --rules AG1 --par 2", "found no exercise that needs the rule AG1 with 2 to 4 states and par 2"),
        ("--seed 1 --operators EX --states 2 --par 2-3 --count 1000", "found no further exercise on EX"),
        ("--tasks prove", "the tasks are play mark express"),
        ("--tasks mark --par 5", "cannot be used with"),
        ("--tasks express --operators ER", "found no exercise of the kind `express`"),
        ("--states 13", "2 to 12 states"),
        ("--par 1000", "par 2 to 100"),
        ("--par 9-4", "as in 4-9"),
        ("--states many", "a range such as 4-6"),
        ("--count 0", "1..=1000"),
        ("--rules AG", "--operators AG"),
        ("--operators EF2", "--rules EF2"),
        ("--rules AG3", "the rules are p not-p"),
        ("--operators G", "the operators are AX EX"),
    ] {
        let run = generate(options);
        assert_eq!((run.status, run.out.as_str()), (2, ""), "{options}");
        assert!(run.err.contains(message), "{options}: {}", run.err);
    }
}

/// This snapshot must never be updated either.
#[test]
fn a_seed_gives_the_same_questions_for_good() {
    let sets = ["--difficulty easy", "", "--difficulty hard", "--operators AG,EF --states 3"];
    let options = sets.map(|more| format!("--seed 7 --count 5 --tasks mark,express,build,compare,repair {more}"));
    insta::assert_snapshot!(options.map(|options| generate(&options).out).join("\n"));
}

#[test]
fn generated_questions_lint_clean_and_give_way_to_new_ones() {
    let sandbox = Sandbox::new();
    for level in ["easy", "medium", "hard"] {
        let tasks = "mark,express,build,compare,repair";
        let made = sandbox.run(&[
            "generate",
            "--seed=2",
            "--count=25",
            "--tasks",
            tasks,
            "--difficulty",
            level,
            "-o",
            "set.ctl",
        ]);
        assert!(
            made.status == 0 && made.err.lines().all(|line| line.starts_with("note: what set.ctl held")),
            "{made:?}"
        );
        // A seed gives the same file for good, so a repair never gains a `keep`.
        let linted = sandbox.run(&["lint", "set.ctl"]).err;
        let mut findings = linted.lines().filter(|line| line.starts_with("set.ctl:"));
        assert!(
            linted.contains("25 exercises: 0 errors") && findings.all(|line| line.contains("accepts an empty repair")),
            "{linted}"
        );
    }
}
