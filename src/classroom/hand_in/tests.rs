use tempfile::TempDir;

use super::*;
use crate::testing;

pub(in crate::classroom) const ASSIGNMENT: &str = "title \"Week 5\"
model m { s0 {p, q} -> s1, s2; s1 {q, r} -> s0, s2; s2 {r} -> s2 }
exercise reach { prove s0 |- EF EG r }
exercise always { decide s0 |- AG q
  points 2 }
exercise next { prove s0 |- AX r
  points 0.5 }";

/// A hand-in with the prover's proof of every exercise in the student's variant.
pub(in crate::classroom) fn solved(file: &ExerciseFile, student: &str) -> HandIn {
    let (file, folder) = (file.for_student(student), TempDir::new().unwrap());
    let (mut notebook, mut store) = desk(&folder);
    for exercise in file.exercises() {
        let (claim, proof) = exercise.solve(1_000).unwrap();
        let tally = Tally { hints: usize::from(exercise.name == "next"), ..Tally::default() };
        notebook.import(&mut store, exercise, Some(&Draft::of(claim, &proof)), &tally);
    }
    HandIn::collect(student, &file, &mut notebook, &mut store)
}

fn desk(folder: &TempDir) -> (Notebook, Store) {
    (Notebook::loose(), Store::at(Some(folder.path().to_owned())))
}

fn loaded_into(file: &ExerciseFile, hand_in: &HandIn) -> (String, HandIn) {
    let folder = TempDir::new().unwrap();
    let (mut notebook, mut store) = desk(&folder);
    let sentence = hand_in.load_into(file, &mut notebook, &mut store);
    assert_eq!(hand_in.load_into(file, &mut notebook, &mut store), sentence);
    (sentence, HandIn::collect(&hand_in.student, file, &mut notebook, &mut store))
}

#[test]
fn work_survives_the_trip_to_another_machine() {
    let file = testing::file(ASSIGNMENT);
    let hand_in = solved(&file, " Åsa \"Ek\"\u{1B} ");
    assert_eq!(hand_in.summary(), "The hand-in of Åsa \"Ek\" has 3 exercises: 3 finished, 0 started, 0 not attempted.");
    let read = HandIn::read(&Source::new("h.json", hand_in.write())).unwrap();
    assert_eq!(
        loaded_into(&file, &read),
        ("Loaded 3 proofs from the hand-in of Åsa \"Ek\", 3 finished.".into(), hand_in)
    );
}

#[test]
fn loading_says_what_does_not_fit() {
    let hand_in = solved(&testing::file(ASSIGNMENT), "Ada");
    let edited = testing::file(&ASSIGNMENT.replace("exercise always", "exercise ever").replace("{q, r}", "{q}"));
    let (sentence, again) = loaded_into(&edited, &hand_in);
    assert_eq!(
        sentence,
        "Loaded 2 proofs from the hand-in of Ada, 1 finished; did not fit: always (not in this file) and next (kept 2 of 3 steps)."
    );
    assert_eq!(again.summary(), "The hand-in of Ada has 3 exercises: 1 finished, 1 started, 1 not attempted.");
}

#[test]
fn a_neighbours_variant_does_not_load() {
    let file = testing::file(&format!("variants per-student\n{ASSIGNMENT}"));
    let (sentence, again) = loaded_into(&file.for_student("Bo"), &solved(&file, "Ada"));
    assert!(sentence.starts_with("Loaded no proofs") && sentence.contains("another variant"), "{sentence}");
    assert!(again.is_blank());
}

#[test]
fn refuses_what_is_no_sound_hand_in() {
    let good = solved(&testing::file(ASSIGNMENT), "Ada").write();
    for (text, cause) in [
        (good.replace("\"format\":1", "\"format\":3"), "newer ctl-tutor"),
        (good.replace("\"hand-in\"", "\"grades\""), "other JSON"),
        (good.replace("Ada", " \\u0007"), "name is empty"),
        (good.replace("Ada", &"a".repeat(201)), "limit of 200"),
        (good.replace("\"next\"", "\"reach\""), "`reach` twice"),
        (good.replace("EG1", "EG9"), "no rule `EG9`"),
        (format!("Here it is: {good}"), "not valid JSON"),
        (good.repeat(2), "not valid JSON"),
        (String::new(), "file is empty"),
    ] {
        let message = HandIn::read(&Source::new("h.json", text)).unwrap_err().message;
        assert!(message.contains(cause), "{message} should say {cause}");
    }
}
