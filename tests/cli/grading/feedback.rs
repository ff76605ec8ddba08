use super::*;

fn names_in(teacher: &Sandbox, zip: &str) -> Vec<String> {
    let zip = zip::ZipArchive::new(std::fs::File::open(teacher.path(zip)).unwrap()).unwrap();
    zip.file_names().map(|name| name.unwrap().into_owned()).collect()
}

#[test]
fn pages_are_named_so_that_the_platform_hands_them_back() {
    for (sent, page) in [
        ("öbergåsa_LATE_4101_88001_linked.json", "öbergåsa_4101_88001_feedback.html"),
        ("12345_4101_88001_h.json", "student_4101_88001_feedback.html"),
        ("LATE_anon_aB3xZ_88001_h.json", "anon_aB3xZ_88001_feedback.html"),
        ("Åsa Öberg_7301_assignsubmission_file_/h.json", "Åsa Öberg_7301_assignsubmission_file_feedback.html"),
        ("Team A_52_assignsubmission_file/h.json", "Team A_52_assignsubmission_file_feedback.html"),
        ("mail/h.json", "Åsa-Öberg-feedback.html"),
    ] {
        let teacher = teacher(&[(sent, full("Åsa Öberg"))]);
        assert_eq!(grade(&teacher, &["--feedback", "out.zip"]).status, 0);
        assert_eq!(names_in(&teacher, "out.zip"), [page, "index.html"]);
    }
}

#[test]
fn feedback_replaces_earlier_feedback_but_no_other_zip() {
    let teacher = teacher(&[("h.json", full("Ada"))]);
    teacher.write("week4.zip", zipped(&[("h.json", poor("Ada"))]));
    for (out, status) in
        [("out.zip", 0), ("out.zip", 0), ("out", 0), ("out", 0), ("week4.zip", 2), ("download.zip", 2), ("week.ctl", 2)]
    {
        assert_eq!(grade(&teacher, &["--feedback", out]).status, status, "{out}");
    }
    assert_eq!(names_in(&teacher, "week4.zip"), ["h.json"]);
}

#[test]
fn a_page_names_the_step_that_went_wrong_and_the_teachers_page_leads_to_it() {
    let file = WEEK.replace("prove s0 |- p", "prove s0 |- EX p | q");
    let commands = "open reach\nEF2 s0\nEF2 s2\nEF1\nopen here\nor1\nopen always\nholds\nAG2\n";
    let name = "<img src=x> \"Bo\"";
    let teacher = teacher(&[
        (
            "h.json",
            work(
                &format!(
                    "{}\n",
                    file.replace(" }\nexercise always", "\nhelp rules }\nexercise always")
                        .replace("points", "help rules\npoints")
                ),
                name,
                commands,
            ),
        ),
        ("ek_4102_88002_h.json", "{".into()),
    ]);
    assert_eq!(grade(teacher.write("week.ctl", file), &["--feedback", "out", "--partial"]).status, 0);
    let (page, index) = (teacher.read("out/img-src-x-Bo-feedback.html"), teacher.read("out/index.html"));
    for words in [
        "You got 0.4 of 4.5 points.",
        "A smallest proof has 5 steps, and from what is right in yours it would take 3 more.",
        "The step that lost the proof is or1 on",
        "class=\"marked\"",
        "You set out to show that the formula holds, but it fails.",
    ] {
        assert!(page.contains(words), "`{words}` is not in {page}");
    }
    assert!(!page.to_lowercase().contains("undo"), "{page}");
    assert!(index.contains("href=\"img-src-x-Bo-feedback.html#section-2\"") && page.contains("id=\"section-2\""));
    assert!(index.contains("Not a successor (1 student)"), "{index}");
    assert!(
        [&page, &index].iter().all(|html| html.contains("&lt;img src=x&gt; &quot;Bo&quot;") && !html.contains("<img"))
    );
    assert!(teacher.read("out/ek_4102_88002_feedback.html").contains("Nothing could be marked."));
}
