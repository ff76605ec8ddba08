use super::*;

const HEADER: &str = "student,reach,here,always,total\n";

#[test]
fn a_students_own_zip_is_read_in_a_zip_and_in_a_folder() {
    let own = zipped(&[("week 5/h.json", full("Bo")), ("__MACOSX/week 5/._h.json", "\0\u{5}".into())]);
    let teacher = teacher(&[("ekbo_4102_88002_work.zip", &own)]);
    teacher
        .write("unpacked/ekbo_4102_88002_work.zip", &own)
        .write("packed/all", std::fs::read(teacher.path("download.zip")).unwrap());
    for download in ["download.zip", "unpacked", "packed"] {
        let run = teacher.run(&["grade", "week.ctl", download, "--no-bom"]);
        assert_eq!(run.out, format!("{HEADER}Bo,1,1,2.5,4.5\n"), "{download}");
    }
}

#[test]
fn one_students_zip_past_a_limit_costs_the_others_nothing() {
    let nested = (0..3).fold(full("Deep").into_bytes(), |inner, _| zipped(&[("in", inner)]));
    let many: Vec<_> = (0..2_001).map(|number| (number.to_string(), "")).collect();
    let large = zipped(&[("zeros", vec![0; 65 << 20])]);
    let large: Vec<_> = (0..5).map(|number| (format!("{number}.zip"), &large)).collect();
    let teacher = teacher(&[
        ("deep.zip", nested),
        ("many.zip", zipped(&many)),
        ("large.zip", zipped(&large)),
        ("cut.zip", zipped(&[("h.json", full("Cut"))])[..100].to_vec()),
        ("report.docx", zipped(&[("[Content_Types].xml", ""), ("word/document.xml", "")])),
        ("z.json", full("Ada").into_bytes()),
    ]);
    let run = grade(&teacher, &[]);
    assert_eq!((run.status, run.out.clone()), (0, format!("{HEADER}Ada,1,1,2.5,4.5\n")));
    assert_says(
        &run,
        &[
            "limit of 2 other zips: deep.zip/in/in",
            "limit of 2,000 files: many.zip",
            "limit of 256 MiB; the rest is not read: large.zip",
            "damaged or cut short: cut.zip",
            "office document; unpack any that holds a hand-in: report.docx",
        ],
    );
}

#[test]
fn a_name_in_an_archive_is_never_a_path() {
    let teacher = teacher(&[
        ("../../a.json", full("../../Ada")),
        ("..\\..\\con_7301_assignsubmission_file\\h.json", poor("/")),
        ("/\u{1B}[2J.._7302_assignsubmission_file/h.json", poor("index")),
    ]);
    let run = grade(&teacher, &["--feedback", "in/side"]);
    assert!(run.out.lines().count() == 4 && !run.err.contains('\u{1B}'), "{run:?}");
    let files =
        walkdir::WalkDir::new(teacher.path("")).sort_by_file_name().into_iter().map(|entry| entry.unwrap().into_path());
    let expected = [
        "download.zip",
        "in/side/2J_7302_assignsubmission_file_feedback.html",
        "in/side/Ada-feedback.html",
        "in/side/con_7301_assignsubmission_file_feedback.html",
        "in/side/index.html",
        "week.ctl",
    ];
    assert_eq!(files.filter(|path| path.is_file()).collect::<Vec<_>>(), expected.map(|name| teacher.path(name)));
}

#[test]
fn a_download_that_is_cut_short_is_an_error() {
    let teacher = Sandbox::new();
    teacher.write("week.ctl", WEEK).write("download.zip", &zipped(&[("h.json", full("Ada"))])[..100]);
    let run = grade(&teacher, &[]);
    assert!(run.status == 2 && run.err.contains("download.zip: the zip is damaged or cut short"), "{run:?}");
}
