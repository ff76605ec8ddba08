//! Times `grade` on 1,000 hand-ins of ten exercises, with and without variants: from a folder to a table, and from a
//! Canvas zip to its upload with feedback. `cargo bench --bench grade`.
//!
//! The hand-ins are made as students make them, by the tutor and `hand-in`. That takes far longer than grading.

use std::fs;
use std::io::{Cursor, Write};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use tempfile::TempDir;

const STUDENTS: usize = 1_000;
const RUNS: usize = 5;

const MODEL: &str = include_str!("lock.ctl");

const GOALS: [&str; 10] = [
    "prove s0 |- AG !(crit1 & crit2)",
    "prove s0 |- EF (crit1 & wait2)",
    "prove s0 |- EG !crit1",
    "prove s0 |- AF (crit1 | crit2)",
    "refute s0 |- AG (wait1 -> AF crit1)",
    "prove s0 |- AX AX EX (crit1 | crit2)",
    "prove s1 |- E[wait1 U crit1]",
    "refute s4 |- A[wait2 U crit2]",
    "prove s0 |- EF EG wait1",
    "prove s0 |- EG EF idle1",
];

fn main() {
    for variants in ["none", "per-student"] {
        let folder = TempDir::new().unwrap();
        let folder = folder.path();
        let exercises: String = (1..).zip(GOALS).map(|(at, goal)| format!("exercise e{at} {{ {goal} }}\n")).collect();
        fs::write(folder.join("week.ctl"), format!("variants {variants}\n{MODEL}\n{exercises}")).unwrap();
        eprintln!("making {STUDENTS} hand-ins with variants {variants}");
        let hand_ins: Vec<String> = (0..STUDENTS).map(|number| hand_in(folder, &format!("Student {number}"))).collect();
        write_canvas_files(folder, &hand_ins);
        let size = hand_ins.iter().map(String::len).sum::<usize>() / STUDENTS / 1_000;
        println!("variants {variants}: {STUDENTS} hand-ins of {} exercises, {size} kB each", GOALS.len());

        let upload = |out| vec!["download.zip", "--roster", "roster.csv", "--partial", "--feedback", out];
        for (what, args) in [
            ("a folder", vec!["submissions"]),
            ("a zip, with feedback to a zip", upload("feedback.zip")),
            ("a zip, with feedback to a folder", upload("feedback")),
        ] {
            let mut times: Vec<Duration> = (0..RUNS).map(|_| grade(folder, &args)).collect();
            times.sort();
            println!("  {what}: median {:.2?} of {RUNS} runs, slowest {:.2?}", times[RUNS / 2], times[RUNS - 1]);
        }
        assert_eq!(fs::read_dir(folder.join("feedback")).unwrap().count(), STUDENTS + 1);
    }
}

/// The download, in which every tenth student has sent a zip of their own, and the gradebook.
fn write_canvas_files(folder: &Path, hand_ins: &[String]) {
    let mut roster = "Student,ID,Section,Week (1)\n    Points Possible,,,10.00\n".to_owned();
    let mut files = Vec::new();
    for (number, hand_in) in hand_ins.iter().enumerate() {
        let (id, own) = (4_000 + number, ("hand-in.json".to_owned(), hand_in.clone().into_bytes()));
        let (name, bytes) = if number % 10 == 0 { ("work.zip".to_owned(), zipped(vec![own])) } else { own };
        files.push((format!("{number}student_{id}_8{id}_{name}"), bytes));
        roster += &format!("\"{number}, Student\",{id},A,\n");
    }
    fs::write(folder.join("download.zip"), zipped(files)).unwrap();
    fs::write(folder.join("roster.csv"), roster).unwrap();
}

fn zipped(files: Vec<(String, Vec<u8>)>) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        zip.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        zip.write_all(&bytes).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// Solves every exercise, and hands in to a folder under `submissions`.
fn hand_in(folder: &Path, student: &str) -> String {
    let commands: String = (1..=GOALS.len()).map(|at| format!("open e{at}\nauto\n")).collect();
    run(folder, &["week.ctl", "--plain", "--student", student], &commands);
    let document = run(folder, &["hand-in", "week.ctl", "--student", student], "");
    fs::remove_dir_all(folder.join("home")).unwrap();
    let own = folder.join("submissions").join(student);
    fs::create_dir_all(&own).unwrap();
    fs::write(own.join("hand-in.json"), &document).unwrap();
    document
}

fn grade(folder: &Path, args: &[&str]) -> Duration {
    let start = Instant::now();
    let table = run(folder, &[&["grade", "week.ctl"], args].concat(), "");
    let time = start.elapsed();
    let full_marks = table.lines().filter(|row| row.contains("Student") && row.ends_with(",10")).count();
    assert_eq!(full_marks, STUDENTS, "every proof must have been replayed to its end");
    time
}

fn run(folder: &Path, args: &[&str], input: &str) -> String {
    let mut child = Command::new(env!("CARGO_BIN_EXE_ctl-tutor"))
        .args(args)
        .current_dir(folder)
        .env("CTL_TUTOR_HOME", folder.join("home"))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success(), "{args:?}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}
