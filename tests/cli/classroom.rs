//! From a teacher's file, through students' tutors and hand-ins, to marks.

use serde_json::Value;

use crate::sandbox::{PAPER, Sandbox, project};

pub const WEEK: &str = "\
title \"Week 5\"
model three {
  s0 {p, q} -> s1, s2
  s1 {q, r} -> s0, s2
  s2 {r}    -> s2
}
exercise reach { prove s0 |- EF EG r }
exercise here { prove s0 |- p }
exercise always {
  decide s0 |- AG q
  points 2.5
}
";

pub const SOLVE_ALL: &str = "open reach\nauto\nopen here\np\nopen always\nfails\nauto\nquit\n";

/// What a student hands in after typing these commands on a machine of their own.
pub fn work(file: &str, student: &str, commands: &str) -> String {
    let machine = Sandbox::new();
    machine.write("week.ctl", file);
    let tutor = machine.type_into(&["week.ctl", "--plain", "--student", student], commands);
    assert_eq!(tutor.status, 0, "{tutor:?}");
    let run = machine.run(&["hand-in", "week.ctl", "--student", student]);
    assert!(run.status == 0 && !run.err.contains("warning"), "{run:?}");
    assert!(!run.out.contains("week.ctl"), "a local path in {}", run.out);
    run.out
}

fn grades(teacher: &Sandbox) -> Value {
    serde_json::from_str(&teacher.run(&["grade", "week.ctl", "in", "--json"]).out).unwrap()
}

fn statuses(student: &Value) -> Vec<&str> {
    student["exercises"].as_array().unwrap().iter().map(|mark| mark["status"].as_str().unwrap()).collect()
}

#[test]
fn write_solve_hand_in_grade() {
    let teacher = Sandbox::new();
    teacher.write("week.ctl", WEEK);
    teacher.write("in/1/a.json", work(WEEK, "Åsa Öberg", "open reach\nEF2 s2\nEF1\nEG2 s2\np\nEG1\nopen here\np\n"));
    teacher
        .write("in/2/files/b.json", work(WEEK, "Bo", "open reach\nEF2 s0\nhint\nEF2 s1\nopen always\nfails\nauto\n"));
    // With q everywhere and a loop at s0, `always` turns true and `reach` gets shorter.
    let edited = WEEK.replace("{p, q} -> s1, s2", "{p, q, r} -> s0");
    teacher.write("in/3/c.json", work(&edited, "Cy", &SOLVE_ALL.replace("fails", "holds")));

    let run = teacher.run(&["grade", "week.ctl", "in", "--report", "report.txt"]);
    assert_eq!(run.status, 0);
    assert_eq!(run.out, "\u{FEFF}student,reach,here,always,total\nÅsa Öberg,1,1,0,2\nBo,0,0,2.5,2.5\nCy,0,1,0,1\n");
    assert!(run.err.contains("1  Not a successor") && run.err.contains("Graded 3 students"), "{}", run.err);
    assert!(teacher.read("report.txt").contains("made for a different version of the exercise"));

    let students = &grades(&teacher)["students"];
    assert_eq!(statuses(&students[0]), ["correct", "correct", "not-attempted"]);
    assert_eq!(statuses(&students[1]), ["unfinished", "not-attempted", "correct"]);
    assert_eq!(statuses(&students[2]), ["different-version", "correct", "different-version"]);
    assert_eq!(students[1]["exercises"][0]["tally"]["hints"], 1);
}

#[test]
fn a_copied_variant_earns_nothing() {
    let (teacher, file) = (Sandbox::new(), format!("variants per-student\n{WEEK}"));
    let ada = work(&file, "Ada Lovelace", SOLVE_ALL);
    teacher.write("week.ctl", &file).write("in/ada.json", &ada).write("in/bo.json", ada.replace("Ada Lovelace", "Bo"));
    teacher.write("in/cy.json", work(&file, "Cy", SOLVE_ALL).replace("\"Cy\"", "\" CY\""));
    assert_eq!(
        teacher.run(&["grade", "week.ctl", "in", "--no-bom"]).out,
        "student,reach,here,always,total\nAda Lovelace,1,1,2.5,4.5\nBo,0,0,0,0\nCY,1,1,2.5,4.5\n"
    );
    assert_eq!(statuses(&grades(&teacher)["students"][1]), ["different-version"; 3]);
}

#[test]
fn tutor_worksheet_and_hand_in_agree_on_the_variant() {
    let (teacher, file) = (Sandbox::new(), format!("variants per-student\n{WEEK}"));
    let hand_in: Value = serde_json::from_str(&work(&file, "Ada", SOLVE_ALL)).unwrap();
    let sheet = teacher.write("week.ctl", file).run(&["worksheet", "week.ctl", "--student", "ADA", "--format", "html"]);
    for state in hand_in["exercises"][0]["proof"]["states"].as_array().unwrap() {
        assert!(sheet.out.contains(&format!(">{}<", state.as_str().unwrap())), "{state} is not on the sheet");
    }
}

#[test]
fn a_hand_in_loads_on_another_machine() {
    let (machine, file) = (Sandbox::new(), format!("variants per-student\n{WEEK}"));
    let hand_in = work(&file, "Ada", SOLVE_ALL);
    machine.write("moved.ctl", file).write("ada.json", &hand_in);
    assert_eq!(machine.run(&["moved.ctl", "--plain", "--student", "Ada", "--load", "ada.json"]).status, 0);
    assert_eq!(machine.run(&["hand-in", "moved.ctl", "--student", "Ada"]).out, hand_in);
}

#[test]
fn hand_in_warns_when_the_name_has_no_work() {
    let machine = Sandbox::new();
    machine.write("week.ctl", format!("variants per-student\n{WEEK}"));
    machine.type_into(&["week.ctl", "--plain", "--student", "Ada Lovelace"], SOLVE_ALL);
    let hand_in = |student| machine.run(&["hand-in", "week.ctl", "--student", student]);
    assert!(hand_in("ada  lovelace").err.contains("3 finished, 0 started, 0 not attempted"));
    let other = hand_in("Ada");
    assert!(other.err.contains("no saved work") && other.err.contains("name that you gave the tutor"), "{other:?}");
    assert_eq!(hand_in(" ").status, 2);
}

/// The fixture is never made again: every later release must read it, and make the same variant.
#[test]
fn a_hand_in_of_format_1_loads_and_grades() {
    let [file, hand_in] = ["ctl", "json"].map(|kind| project(&format!("tests/fixtures/format-1/hand-in.{kind}")));
    let (machine, file, hand_in) = (Sandbox::new(), file.to_str().unwrap(), hand_in.to_str().unwrap());
    let run = machine.run(&["grade", file, hand_in, "--no-bom"]);
    assert_eq!(run.out, "student,reach,here,always,until,total\nÅsa Öberg,1,0,2.5,0,3.5\n");
    let graded: Value = serde_json::from_str(&machine.run(&["grade", file, hand_in, "--json"]).out).unwrap();
    assert_eq!(statuses(&graded["students"][0]), ["correct", "not-attempted", "correct", "unfinished"]);
    machine.run(&[file, "--plain", "--student", "Åsa Öberg", "--load", hand_in]);
    let again = machine.run(&["hand-in", file, "--student", "Åsa Öberg"]);
    assert!(again.err.contains("2 finished, 1 started, 1 not attempted"), "{again:?}");
}

#[cfg(unix)]
#[test]
fn links_and_huge_files_are_listed_and_never_stop_the_run() {
    let teacher = Sandbox::new();
    let utf16: Vec<u8> =
        format!("\u{FEFF}{}", work(PAPER, "Åsa", "auto\n")).encode_utf16().flat_map(u16::to_le_bytes).collect();
    teacher.write("week.ctl", PAPER).write("in/a/redirected.txt", utf16);
    std::os::unix::fs::symlink("..", teacher.path("in/a/loop")).unwrap();
    std::os::unix::fs::symlink("nowhere", teacher.path("in/dangling")).unwrap();
    std::fs::File::create(teacher.path("in/huge.json")).unwrap().set_len(65 << 20).unwrap();
    let run = teacher.run(&["grade", "week.ctl", "in", "--no-bom"]);
    assert_eq!((run.status, run.out.as_str()), (0, "student,reach-a-loop,total\nÅsa,1,1\n"));
    for listed in ["a/loop", "dangling", "huge.json", "limit of 64 MiB"] {
        assert!(run.err.contains(listed), "{}", run.err);
    }
}

#[test]
fn grade_never_writes_over_its_inputs() {
    let (teacher, hand_in) = (Sandbox::new(), work(PAPER, "Ada", "auto\n"));
    teacher.write("week.ctl", PAPER).write("in/ada.json", &hand_in);
    for options in [&["-o", "in/ada.json"][..], &["--report", "week.ctl"], &["-o", "x", "--report", "./x"]] {
        assert_eq!(teacher.run(&[&["grade", "week.ctl", "in"], options].concat()).status, 2, "{options:?}");
    }
    assert_eq!((teacher.read("week.ctl").as_str(), teacher.read("in/ada.json")), (PAPER, hand_in));
}

#[test]
fn a_missing_folder_is_an_error_and_an_empty_one_a_warning() {
    let teacher = Sandbox::new();
    assert_eq!(teacher.write("week.ctl", PAPER).run(&["grade", "week.ctl", "in"]).status, 2);
    std::fs::create_dir(teacher.path("in")).unwrap();
    let run = teacher.run(&["grade", "week.ctl", "in", "--no-bom"]);
    assert_eq!((run.status, run.out.as_str()), (0, "student,reach-a-loop,total\n"));
    assert!(run.err.contains("no hand-in"), "{run:?}");
}

#[test]
fn one_exercise_can_be_handed_in_and_graded() {
    let machine = Sandbox::new();
    machine.write("week.ctl", WEEK).type_into(&["week.ctl"], SOLVE_ALL);
    let one = machine.run(&["hand-in", "week.ctl", "--student", "Ada", "--exercise", "here"]);
    assert!(one.err.contains("1 exercise: 1 finished") && one.err.contains("work on 2 other exercises"), "{one:?}");
    machine.write("in/one.json", one.out).write("in/two.json", work(WEEK, "Ada", "open always\nfails\nauto\n"));

    let grade = |options: &[&str]| machine.run(&[&["grade", "week.ctl", "in", "--no-bom"], options].concat());
    assert_eq!(grade(&[]).out, "student,reach,here,always,total\nAda,0,0,2.5,2.5\n");
    let here = grade(&["--exercise", "here"]);
    assert_eq!(here.out, "student,here,total\nAda,1,1\n");
    assert!(here.err.contains("1 got the full total of 1."), "{}", here.err);
    assert_eq!(grade(&["--exercise", "hear"]).status, 2);
}

#[test]
fn a_teacher_can_read_the_proof_in_a_hand_in() {
    let (teacher, file) = (Sandbox::new(), format!("variants per-student\n{WEEK}"));
    let ada = work(&file, "Ada", "open reach\nauto\n");
    teacher.write("week.ctl", &file).write("ada.json", &ada).write("bo.json", ada.replace("Ada", "Bo"));
    let export = |hand_in, exercise| teacher.run(&["export", "week.ctl", "--from", hand_in, "--exercise", exercise]);

    let (own, solved) =
        (export("ada.json", "reach"), teacher.run(&["solve", "week.ctl", "-e", "reach", "--student", "Ada"]));
    assert_eq!((own.status, own.out, own.err), (0, solved.out, String::new()));
    let copied = export("bo.json", "reach");
    assert!(copied.status == 1 && copied.err.contains("0 of 5 steps") && !copied.out.contains(" by "), "{copied:?}");
    let blank = export("ada.json", "here");
    assert!(blank.status == 2 && blank.err.contains("has no step for exercise `here`"), "{blank:?}");
    for command in [&["verify", "week.ctl", "ada.json"][..], &["solve", "week.ctl", "--from", "ada.json"]] {
        let run = teacher.run(command);
        assert!(run.status == 2 && run.err.contains("this is a hand-in, not a single proof"), "{run:?}");
    }
}

#[test]
fn a_hand_in_is_ascii_and_of_format_1() {
    let hand_in = work(PAPER, "Björn 𠮷", "auto\n");
    assert!(hand_in.is_ascii() && hand_in.starts_with("{\"format\":1,"), "{hand_in}");
    assert_eq!(serde_json::from_str::<Value>(&hand_in).unwrap()["student"], "Björn 𠮷");
}

#[test]
fn a_proof_keeps_its_points_when_the_teacher_reorders_successors() {
    let (teacher, file) = (Sandbox::new(), PAPER.replace("EF EG r", "AX r"));
    teacher.write("ada.json", work(&file, "Ada", "auto\n")).write("week.ctl", file.replace("s1, s2", "s2, s1"));
    assert_eq!(
        teacher.run(&["grade", "week.ctl", "ada.json", "--no-bom"]).out,
        "student,reach-a-loop,total\nAda,1,1\n"
    );
    let exported = teacher.run(&["export", "week.ctl", "--from", "ada.json"]);
    assert_eq!((exported.status, exported.out), (0, teacher.run(&["solve", "week.ctl"]).out));
    assert!(teacher.run(&["week.ctl", "--plain", "--load", "ada.json"]).out.contains("1 finished."));
}

#[test]
fn the_manuals_placeholder_is_no_name() {
    let machine = Sandbox::new();
    for command in [&["week.ctl", "--plain"][..], &["hand-in", "week.ctl"]] {
        let run = machine.write("week.ctl", PAPER).run(&[command, &["--student", "your  NAME"]].concat());
        assert!(run.status == 2 && run.err.contains("give your own name"), "{run:?}");
    }
    assert_eq!(machine.run(&["hand-in", "week.ctl", "--student", "Your Name", "--force"]).status, 0);
}
