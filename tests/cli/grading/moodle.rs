use super::*;

const ENGLISH: &str = "\
Identifier,Full name,Email address,Status,Group,Grade,Maximum Grade,Grade can be changed,Last modified (submission),Last modified (grade),Feedback comments
Participant 7301,Åsa Öberg,asa@example.org,Submitted for grading,Team A,,4.50,Yes,\"Monday, 5 October 2026, 9:12 AM\",-,
Participant 7302,Bo Ek,bo@example.org,Submitted for grading - 2 hours late,Team A,,4.50,Yes,\"Monday, 5 October 2026, 2:00 PM\",-,- See me
Participant 52,Cy Dahl,cy@example.org,No submission,Team B,2.5,4.50,Yes,-,\"Friday, 2 October 2026, 1:00 PM\",On <b>paper</b>
";

const FULL: &str = "[ctl-tutor: 4.5 of 4.5 points. reach: 1 of 1, correct, in 5 steps. here: 1 of 1, correct, in 1 step. always: 2.5 of 2.5, correct, in 3 steps.]";

fn rows(csv: &str) -> Vec<Vec<String>> {
    let reader = csv::ReaderBuilder::new().has_headers(false).from_reader(csv.as_bytes());
    reader.into_records().map(|row| row.unwrap().iter().map(String::from).collect()).collect()
}

fn column(csv: &str, at: usize) -> Vec<String> {
    rows(csv).into_iter().skip(1).map(|row| row[at].clone()).collect()
}

fn class() -> Sandbox {
    teacher(&[
        ("Åsa Öberg_7301_assignsubmission_file/h.json", full("x")),
        ("Bo Ek_7302_assignsubmission_file/h.json", poor("y")),
    ])
}

#[test]
fn only_our_marks_and_comments_change() {
    let run = with_roster(&class(), ENGLISH, &[]);
    let (mut expected, upload) = (rows(ENGLISH), rows(&run.out));
    assert!(
        upload[2][10].starts_with("- See me [ctl-tutor: 1 of 4.5 points. reach: 0 of 1, not attempted."),
        "{run:?}"
    );
    (expected[1][5], expected[1][10]) = ("4.5".into(), FULL.into());
    (expected[2][5], expected[2][10]) = ("1".into(), upload[2][10].clone());
    assert_eq!(upload, expected);
    assert!(said(&run).starts_with("Missing, and given no mark: Cy Dahl Late, and marked like the others: Bo Ek: Submitted for grading - 2 hours late"), "{}", run.err);
    assert_eq!(with_roster(&class(), &run.out, &[]).out, run.out, "a second run replaces its own comments");
}

#[test]
fn every_layout_of_the_download_gives_the_same_marks() {
    for layout in [
        "NAME_ID_assignsubmission_file_/h.json",
        "NAME_ID_assignsubmission_file/week 5/h.json",
        "NAME_ID_assignsubmission_file_h.json",
        "Team A-NAME_ID_assignsubmission_file_/h.json",
        "Participant_ID_assignsubmission_file/h.json",
    ] {
        let path = |name, id| layout.replace("NAME", name).replace("ID", id);
        let teacher =
            teacher(&[(path("Åsa Öberg", "7301"), full("Your Name")), (path("Bo Ek", "7302"), poor("Your Name"))]);
        let run = with_roster(&teacher, ENGLISH, &[]);
        assert_eq!(column(&run.out, 5), ["4.5", "1", "2.5"], "{layout}");
        assert!(!run.err.contains("Check that"), "{}", run.err);
        assert_eq!(grade(&teacher, &[]).out.lines().count(), 3, "{layout}");
    }
}

#[test]
fn a_groups_mark_goes_to_its_members_and_not_to_the_participant_with_its_number() {
    for folder in ["Team A_52_assignsubmission_file", "Team A_assignsubmission_file"] {
        let run = with_roster(&teacher(&[(format!("{folder}/h.json"), full("Bo Ek"))]), ENGLISH, &[]);
        assert_eq!(column(&run.out, 5), ["4.5", "4.5", "2.5"], "{folder}");
    }
    let unknown = with_roster(&teacher(&[("Team Z_52_assignsubmission_file/h.json", full("Zed"))]), ENGLISH, &[]);
    assert_says(&unknown, &["Cy Dahl: the download calls this id Team Z"]);
}

#[test]
fn online_text_is_listed_as_unreadable() {
    let run =
        with_roster(&teacher(&[("Bo Ek_7302_assignsubmission_onlinetext/onlinetext.html", "<p>Hi</p>")]), ENGLISH, &[]);
    assert_eq!(rows(&run.out), rows(ENGLISH));
    assert_says(
        &run,
        &["Unreadable, and given no mark: Bo Ek: Bo Ek_7302_assignsubmission_onlinetext/onlinetext.html"],
    );
}

/// The headings are made up: only their places count.
#[test]
fn a_worksheet_in_another_language_is_read_with_any_optional_columns() {
    let teacher = class();
    for optional in 0..16 {
        let [name, workflow, text, comments] = [1, 2, 4, 8].map(|bit| optional & bit != 0);
        let row = |cells: [&str; 11]| {
            let shown = [true, name, true, true, true, workflow, true, true, text, true, comments];
            cells.iter().zip(shown).filter(|(_, shown)| *shown).map(|(cell, _)| *cell).collect::<Vec<_>>().join(",")
                + "\n"
        };
        let student = |id, name, grade, changed| {
            row([id, name, "Abgegeben", grade, "\"4,50\"", "Offen", "Ja", "5.10.2026 09:12", "4", changed, ""])
        };
        let header = row([
            "ID",
            "Name",
            "Stand",
            "Note",
            "Bestwertung",
            "Ablauf",
            "Änderbar",
            "Geändert\u{A0}(A)",
            "Text",
            "Geändert\u{A0}(B)",
            "Kommentar",
        ]);
        let roster = header.clone()
            + &student("Teilnehmer/in7301", "Åsa Öberg", "", "-")
            + &student("Teilnehmer/in7302", "Bo Ek", "", "-")
            + &student("Teilnehmer/in7303", "Cy Dahl", "\"2,50\"", "2.10.2026 13:00");
        let run = with_roster(&teacher, &roster, &[]);
        let (grade, last) = (2 + usize::from(name), rows(&roster)[0].len() - 1);
        assert!(run.out.starts_with(&header) && run.out.contains("\nTeilnehmer/in7301,"), "{run:?}");
        assert_eq!(column(&run.out, grade), ["4.5", "1", "2.5"], "{roster}");
        assert_eq!(column(&run.out, last)[0], if comments { FULL } else { "-" }, "{roster}");
        assert_says(&run, &[if name { "no mark: Cy Dahl" } else { "no mark: Teilnehmer/in7303" }]);
    }
}

#[test]
fn a_worksheet_saved_by_a_spreadsheet_gives_the_same_marks_with_decimal_points() {
    let (teacher, but_maximum) = (class(), |csv: &str| rows(&csv.replace("\"4,50\"", "4.50")));
    let expected = but_maximum(&with_roster(&teacher, ENGLISH, &[]).out);
    for roster in saved_again(ENGLISH) {
        assert_eq!(but_maximum(&with_roster(&teacher, roster, &[]).out), expected);
    }
}

#[test]
fn a_scale_is_refused_and_a_low_maximum_is_pointed_out() {
    let scale = with_roster(&class(), ENGLISH.replace("Maximum Grade", "Scale").replace("4.50", "\"Fail\nPass\""), &[]);
    assert!(scale.status == 2 && scale.err.contains("not by a scale"), "{scale:?}");
    let low = ENGLISH.replace("4.50", "3.00");
    assert_says(&with_roster(&class(), &low, &[]), &["Moodle skips marks above it; add --scale"]);
    let scaled = with_roster(&class(), &low, &["--scale"]).out;
    assert_eq!(column(&scaled, 5), ["3", "0.67", "2.5"]);
    assert!(scaled.contains("1 of 4.5 points, which counts as 0.67 of 3."), "{scaled}");
}

#[test]
fn names_stay_text_in_cells_and_comments() {
    let teacher =
        teacher(&[("x_7301_assignsubmission_file/h.json", full("<script>").replace("\"here\"", "\"<b>&]\""))]);
    teacher.write("week.ctl", WEEK.replace("exercise here", "exercise '<b>&]'"));
    let upload = rows(&with_roster(&teacher, ENGLISH.replace("Åsa Öberg", "=1+1"), &[]).out);
    assert_eq!((upload[1][1].as_str(), upload[1][10].clone()), ("'=1+1", FULL.replace("here", "&lt;b&gt;&amp;)")));
}

#[test]
fn a_grade_that_cannot_be_changed_is_left_and_listed() {
    let english = ENGLISH.replacen("4.50,Yes", "4.50,No", 1);
    let german =
        english.replace("Identifier", "ID").replace("Grade", "Note").replace(",No,", ",Nein,").replace("Yes", "Ja");
    for roster in [english, german] {
        let run = with_roster(&class(), &roster, &[]);
        assert_eq!((&rows(&run.out)[1], column(&run.out, 5)[1].as_str()), (&rows(&roster)[1], "1"));
        assert_says(&run, &["left as they are: Åsa Öberg: the hand-in would get 4.5"]);
    }
}

#[test]
fn one_member_of_a_group_can_be_adjusted() {
    let teacher = teacher(&[("Team A_52_assignsubmission_file/h.json", full("Bo Ek"))]);
    let run = with_roster(
        teacher.write("mine.csv", "student,exercise,points,comment\n7302,here,0,Was away"),
        ENGLISH,
        &["--adjust", "mine.csv"],
    );
    assert_eq!(column(&run.out, 5), ["4.5", "3.5", "2.5"]);
    assert!(
        column(&run.out, 10)[1]
            .contains("here: 0 of 1, set by the teacher. Your teacher has changed this from 1 to 0: Was away."),
        "{run:?}"
    );
}
