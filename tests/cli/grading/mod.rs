//! From a platform's download to its upload. Every download and roster here is made up.

mod archives;
mod canvas;
mod exceptions;
mod feedback;
mod honesty;
mod lists;
mod moodle;
mod questions;
mod versions;

use std::io::{Cursor, Write};
use std::sync::LazyLock;

use crate::classroom::{SOLVE_ALL, WEEK, work};
use crate::sandbox::{Run, Sandbox};

/// A hand-in with all 4.5 points.
fn full(student: &str) -> String {
    static MADE: LazyLock<String> = LazyLock::new(|| work(WEEK, "Ada", SOLVE_ALL));
    MADE.replace("\"Ada\"", &serde_json::to_string(student).unwrap())
}

/// A hand-in with 1 point.
fn poor(student: &str) -> String {
    static MADE: LazyLock<String> = LazyLock::new(|| work(WEEK, "Ada", "open here\np\n"));
    MADE.replace("\"Ada\"", &serde_json::to_string(student).unwrap())
}

fn zipped(files: &[(impl AsRef<str>, impl AsRef<[u8]>)]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, contents) in files {
        zip.start_file(name.as_ref(), zip::write::SimpleFileOptions::default().compression_level(Some(1))).unwrap();
        zip.write_all(contents.as_ref()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// A teacher with `week.ctl`, and these files in `download.zip`.
fn teacher(files: &[(impl AsRef<str>, impl AsRef<[u8]>)]) -> Sandbox {
    let teacher = Sandbox::new();
    teacher.write("week.ctl", WEEK).write("download.zip", zipped(files));
    teacher
}

fn grade(teacher: &Sandbox, options: &[&str]) -> Run {
    let plain: &[&str] = if options.contains(&"--json") { &[] } else { &["--no-bom"] };
    teacher.run(&[&["grade", "week.ctl", "download.zip"], plain, options].concat())
}

fn with_roster(teacher: &Sandbox, roster: impl AsRef<[u8]>, options: &[&str]) -> Run {
    grade(teacher.write("roster.csv", roster), &[&["--roster", "roster.csv"], options].concat())
}

fn json(run: &Run) -> serde_json::Value {
    serde_json::from_str(&run.out).unwrap_or_else(|_| panic!("{run:?}"))
}

/// The notices of one concern, each as its student and its detail.
fn notices(run: &Run, concern: &str) -> Vec<String> {
    let all = json(run)["notices"].as_array().cloned().unwrap_or_default();
    let text =
        |notice: &serde_json::Value| ["student", "detail"].map(|field| notice[field].as_str().unwrap_or("")).join("|");
    all.iter().filter(|notice| notice["concern"] == concern).map(text).collect()
}

/// The last cell of each row but the header.
fn totals(run: &Run) -> Vec<&str> {
    assert_eq!(run.status, 0, "{run:?}");
    run.out.lines().skip(1).filter_map(|row| row.rsplit(',').next()).collect()
}

/// Standard error, without its wrapping.
fn said(run: &Run) -> String {
    run.err.split_whitespace().collect::<Vec<_>>().join(" ")
}

#[track_caller]
fn assert_says(run: &Run, sentences: &[&str]) {
    sentences.iter().for_each(|sentence| assert!(said(run).contains(sentence), "`{sentence}` is not in:\n{}", run.err));
}

/// A roster as spreadsheets save it again: with other separators, decimal commas, line ends and encodings.
fn saved_again(roster: &str) -> Vec<Vec<u8>> {
    let with = |separator: u8| {
        let mut writer =
            csv::WriterBuilder::new().delimiter(separator).terminator(csv::Terminator::CRLF).from_writer(Vec::new());
        for row in csv::ReaderBuilder::new().has_headers(false).from_reader(roster.as_bytes()).records() {
            let localised = |cell: &str| if cell.parse::<f64>().is_ok() { cell.replace('.', ",") } else { cell.into() };
            writer.write_record(row.unwrap().iter().map(localised)).unwrap();
        }
        String::from_utf8(writer.into_inner().unwrap()).unwrap()
    };
    vec![
        format!("\u{FEFF}{roster}").into(),
        format!("Autumn term\r\n\r\n{}", with(b',')).into(),
        format!("sep=;\r\n{};;;\r\n", with(b';')).into(),
        encoding_rs::WINDOWS_1252.encode(&with(b';')).0.into(),
        format!("\u{FEFF}{}", with(b'\t')).encode_utf16().flat_map(u16::to_le_bytes).collect(),
        with(b';').encode_utf16().flat_map(u16::to_be_bytes).collect(),
    ]
}
