use super::*;
use crate::classroom::hand_in::tests::{ASSIGNMENT, solved};
use crate::testing::file;

/// Loads Ada's complete hand-in for `made_for` into a tutor on `text`, twice, and hands in again.
fn loaded(made_for: &str, text: &str, first: &str) -> (String, String, Rc<MemoryHost>) {
    let host = host_with(text);
    host.put("ada.json", &solved(&file(made_for), "Ada").write());
    let mut app = host.open("a.ctl");
    let said = type_lines(&mut app, &format!("{first}load ada.json"));
    assert!(said.contains(type_lines(&mut app, "load ada.json").lines().next().unwrap()));
    (said, type_lines(&mut app, "hand-in again.json"), host)
}

#[test]
fn work_survives_the_trip_to_another_machine() {
    let (said, summary, host) = loaded(ASSIGNMENT, ASSIGNMENT, "");
    assert_eq!(said, "Loaded 3 proofs from the hand-in of Ada, 3 finished.");
    assert!(summary.ends_with("The hand-in of Ada has 3 exercises: 3 finished, 0 started, 0 not attempted."));
    assert_eq!(host.text("again.json"), host.text("ada.json"));
}

#[test]
fn loading_says_what_does_not_fit() {
    let edited = ASSIGNMENT.replace("exercise always", "exercise ever").replace("{q, r}", "{q}");
    let (said, summary, _) = loaded(ASSIGNMENT, &edited, "");
    assert_eq!(
        said,
        "Loaded 2 proofs from the hand-in of Ada, 1 finished; did not fit: always (not in this file) and next (kept 2 of 3 steps)."
    );
    assert!(summary.ends_with("3 exercises: 1 finished, 1 started, 1 not attempted."));
}

#[test]
fn a_neighbours_variant_does_not_load_under_ones_own_name() {
    let text = format!("variants per-student\n{ASSIGNMENT}");
    let host = host_with(&text);
    host.put("stolen.json", &solved(&file(&text), "Ada").write().replace("Ada", "Bo"));
    let said = type_lines(&mut host.open("a.ctl"), "load stolen.json");
    assert!(said.starts_with("Loaded no proofs") && said.contains("another variant"), "{said}");
    let (said, ..) = loaded(&text, &text, "Bo\n");
    assert!(said.contains("You are now working as Ada") && said.contains("3 finished"), "{said}");
}

#[test]
fn a_hand_in_never_replaces_one_with_more_in_it() {
    let (first, second) = (host_with(FILE), host_with(FILE));
    let mut app = first.open("a.ctl");
    assert_eq!(type_lines(&mut app, "AG2\nhand-in ada.json\nback"), "Nothing was handed in.");
    type_lines(&mut app, "hand-in ada.json\nAda Lovelace");
    second.put("ada.json", &first.text("ada.json"));
    let mut elsewhere = second.open("a.ctl");
    assert!(type_lines(&mut elsewhere, "student Ada\nhand-in ada.json\nhand-in ada.json").contains("`load` it first"));
    assert_eq!(second.text("ada.json"), first.text("ada.json"));
    assert!(type_lines(&mut elsewhere, "load ada.json\nhand-in ada.json").starts_with("Wrote"));
    // Steps that the student has since taken back can be given up, but not by accident.
    assert!(type_lines(&mut elsewhere, "undo\nhand-in ada.json").contains("same command again"));
    assert!(type_lines(&mut elsewhere, "hand-in ada.json").starts_with("Wrote"));
}

#[test]
fn an_export_replaces_another_file_only_when_asked_twice() {
    let host = host_with(FILE);
    let mut app = host.open("a.ctl");
    host.put("notes.txt", "mine");
    assert!(type_lines(&mut app, "export notes.txt").contains("exists already"));
    type_lines(&mut app, "export proof.txt\nAG2\nexport\nproof.txt");
    assert!(host.text("proof.txt").starts_with("s0 |-[] AG p  by AG2\n  s0 |-[] p\n"));
    assert_eq!(host.text("notes.txt"), "mine");
    assert!(type_lines(&mut app, "export notes.txt\nexport notes.txt").starts_with("Wrote"));
}

#[test]
fn the_open_file_is_never_written_over() {
    let host = MemoryHost::with_file("lab.txt", FILE);
    let said = type_lines(&mut host.open("lab.txt"), "export lab.txt\nexport lab.txt");
    assert!(said.contains("the file that you are working on") && host.text("lab.txt") == FILE);
}
