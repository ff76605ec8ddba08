//! Public test files of the course that uses this proof system, and files with its students' irregularities.

use std::path::Path;

use ctl_tutor::{Claim, ExerciseFile};

use crate::sandbox::{Sandbox, shared};

/// The rows of a folder's `expected.tsv`.
fn expected(folder: &Path) -> Vec<[String; 3]> {
    let table = std::fs::read_to_string(folder.join("expected.tsv")).unwrap();
    let cells = |row: &str| row.split('\t').map(String::from).collect::<Vec<_>>().try_into().unwrap();
    let rows: Vec<[String; 3]> = table.lines().skip(1).map(cells).collect();
    let files = folder.read_dir().unwrap().filter(|file| file.as_ref().unwrap().path().extension().unwrap() == "txt");
    assert_eq!(rows.len(), files.count());
    rows
}

fn verdicts(output: &str) -> Vec<&str> {
    output.lines().filter_map(|line| line.split(' ').next()).collect()
}

#[test]
fn each_course_file_has_its_verdict_and_a_smallest_proof_that_passes_the_kernel() {
    let Some(folder) = shared("course-suite") else { return };
    for [name, verdict, size] in expected(&folder) {
        let file = ExerciseFile::read(&name, std::fs::read(folder.join(&name)).unwrap()).unwrap();
        let [exercise] = file.exercises() else { panic!("{name} has one goal") };
        let (claim, proof) = exercise.solve(100_000).unwrap();
        assert_eq!(claim, if verdict == "holds" { Claim::Holds } else { Claim::Fails }, "{name}");
        assert_eq!((proof.step_count(), exercise.par()), (size.parse().unwrap(), size.parse().ok()), "{name}");
        let mut replayed = exercise.start(claim);
        for (at, line) in proof.lines().iter().enumerate() {
            replayed.apply(at, line.step.unwrap()).unwrap();
        }
        assert!(replayed.is_complete(), "{name}");
    }
}

#[test]
fn one_check_gives_every_verdict_of_the_course_suite() {
    let Some(folder) = shared("course-suite") else { return };
    let rows = expected(&folder);
    let paths: Vec<String> = rows.iter().map(|[name, ..]| folder.join(name).display().to_string()).collect();
    let run = Sandbox::new().run(&["check"].into_iter().chain(paths.iter().map(String::as_str)).collect::<Vec<_>>());
    assert_eq!(verdicts(&run.out), rows.iter().map(|[_, verdict, _]| verdict).collect::<Vec<_>>());
    assert_eq!(run.status, 1);
    assert!(run.err.lines().count() < 6, "{}", run.err);
}

#[test]
fn each_irregular_lab_file_gives_its_answer_or_names_the_cause() {
    let Some(folder) = shared("lab-quirks") else { return };
    for [name, result, _] in expected(&folder) {
        let run = Sandbox::new().run(&["check", folder.join(&name).to_str().unwrap()]);
        if result == "error" {
            assert_eq!((run.status, run.out.as_str(), run.err.matches("error:").count()), (2, "", 1), "{name}");
        } else {
            assert_eq!((verdicts(&run.out).join(" "), run.status), (result.clone(), result.contains("fails").into()));
        }
        let said: &[&str] = match name.trim_end_matches(".txt") {
            "unlabelled-state" => &["warning: no labels are given for `off`"],
            "dead-end" => &["warning: `stop` has no successor", "AF formula holds"],
            "misspelt-atom" => &["warning: no state has the atom `bussy`", "did you mean `busy`?"],
            "misspelt-state" => &[":2:15: error: state `bew`", "did you mean `brew`?"],
            "state-twice" => &[":4:3: error: state `warm` has a second row", ":2:3: note"],
            "formula-as-label" => &["only the atoms that are true"],
            "no-start-state" => &["the start state is missing"],
            "unclosed-bracket" => &[":8:3: error: this `(` is never closed"],
            "windows-1252" => &["på", "värme"],
            _ => &[],
        };
        assert!(!said.is_empty() || run.err.is_empty(), "{name}: {}", run.err);
        for part in said {
            assert!(run.err.contains(part) || run.out.contains(part), "{name}: {run:?}");
        }
    }
}
