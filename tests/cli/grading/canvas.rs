use super::*;

const GRADEBOOK: &str = "\
Student,ID,SIS User ID,SIS Login ID,Section,Notes,Essay (5501),Week 5 (5502),Current Score
,,,,,,Manual Posting,,
    Points Possible,,,,,,10.00,4.50,(read only)
\"Öberg, Åsa\",4101,s01,asa,A,,8.50,,85.00
\"Ek, Bo\",4102,s02,bo,A,,,3.00,
\"Dahl, Cy\",4103,s03,cy,B,,7.00,2.00,70.00
\"Fors, Di\",4104,s04,di,B,,,4.00,
\"Gran, Ed\",4105,s05,ed,B,,,EX,
\"Student, Test\",4199,,,A,,,,
";

const UPLOAD: &str = "\
Student,ID,SIS User ID,SIS Login ID,Section,Week 5 (5502)
    Points Possible,,,,,4.5
\"Öberg, Åsa\",4101,s01,asa,A,4.5
\"Ek, Bo\",4102,s02,bo,A,1
";

fn class() -> Sandbox {
    teacher(&[
        ("öbergåsa_4101_88001_hand-in.json", full("Åsa")),
        ("ekbo_LATE_4102_88002_hand-in-1.json", poor("bo")),
        ("ekbo_LATE_4102_88003_report.pdf", "%PDF-1.5".into()),
        ("forsdi_4104_text.html", "<p>Sorry!</p>".into()),
        ("graned_4105_88004_h.json", full("Ed")),
        ("holmfi_4106_88005_h.json", full("Cy Dahl")),
    ])
}

#[test]
fn only_our_marks_go_back_and_the_exceptions_come_first() {
    let run = with_roster(&class(), GRADEBOOK, &[]);
    assert_eq!((run.status, run.out.as_str()), (0, UPLOAD));
    insta::assert_snapshot!(run.err);
}

#[test]
fn a_gradebook_saved_by_a_spreadsheet_gives_the_same_upload() {
    let teacher = class();
    for roster in saved_again(GRADEBOOK) {
        assert_eq!(with_roster(&teacher, roster, &["--column", "week 5"]).out, UPLOAD);
    }
}

#[test]
fn the_column_is_picked_by_title_or_id_and_never_guessed() {
    let (teacher, roster) = (class(), GRADEBOOK.replace("Week 5", "Final Grade"));
    for (options, message) in [
        (&[][..], "--column: `Essay (5501)` and `Final Grade (5502)`"),
        (&["--column", "Esay"], "did you mean `Essay`?"),
    ] {
        let run = with_roster(&teacher, &roster, options);
        assert!(run.status == 2 && run.out.is_empty() && run.err.contains(message), "{run:?}");
    }
    assert_eq!(with_roster(&teacher, &roster, &["--column", "5502"]).out, UPLOAD.replace("Week 5", "Assignment"));
}

#[test]
fn another_maximum_is_pointed_out_and_scaled_to_on_request() {
    let teacher = class();
    let raw = with_roster(&teacher, GRADEBOOK, &["--column", "Essay"]);
    assert_says(&raw, &["total is 4.5, and the platform's maximum is 10", "add --scale"]);
    assert!(raw.out.contains("bo,A,1\n"), "{raw:?}");
    let scaled = with_roster(&teacher, GRADEBOOK, &["--column", "Essay", "--scale", "--semicolon"]).out;
    assert!(scaled.contains("asa;A;10\n") && scaled.contains("bo;A;2,22\n"), "{scaled}");
}

#[test]
fn split_names_groups_and_anonymous_downloads_find_their_rows() {
    let roster = "LastName,FirstName,ID,Section,Lab (1)\nÖberg,Åsa,4101,,\nEk,Bo,4102,,\n";
    let header = "LastName,FirstName,ID,Section,Lab (1)\n";
    let group = with_roster(&teacher(&[("team_2_4101_88001_h.json", full("Bo Ek"))]), roster, &[]);
    assert_eq!(group.out, format!("{header}Öberg,Åsa,4101,,4.5\n"));
    assert!(!group.err.contains("clash"), "{}", group.err);

    let anonymous = teacher(&[
        ("LATE_anon_aB3xZ_88001_h.json", poor("Bo Ek")),
        ("anon_cD4yZ_88002_h.json", full("Åsa Öberg")),
        ("anon_eF5zZ_88003_h.json", full("Åsa Öberg")),
    ]);
    let run = with_roster(&anonymous, roster, &[]);
    assert_eq!(run.out, format!("{header}Ek,Bo,4102,,1\n"));
    assert_says(&run, &["Ek, Bo: found by name alone", "anonymous (cD4yZ) and anonymous (eF5zZ)"]);
}

#[test]
fn two_students_with_the_manuals_name_keep_a_row_each() {
    let run = grade(
        &teacher(&[("ekbo_4102_88002_h.json", poor("Your Name")), ("dahlcy_4103_88003_h.json", full("Your Name"))]),
        &[],
    );
    assert_eq!(run.out, "student,reach,here,always,total\ndahlcy (4103),1,1,2.5,4.5\nekbo (4102),0,1,0,1\n");
    assert_says(&run, &["\"Your Name\" is the name in the hand-ins of ekbo (4102) and dahlcy (4103)"]);
}

#[test]
fn a_neighbours_file_costs_the_neighbour_nothing_and_in_a_variant_earns_nothing() {
    for (file, earned) in [(WEEK.to_owned(), "4.5"), (format!("variants per-student\n{WEEK}"), "0")] {
        let copied = work(&file, "Åsa Öberg", SOLVE_ALL);
        let teacher = teacher(&[("ekbo_4102_88002_h.json", &copied), ("öbergåsa_4101_88001_h.json", &copied)]);
        let plain = grade(teacher.write("week.ctl", &file), &[]);
        assert!(
            plain.out.contains("\nÅsa Öberg,1,1,2.5,4.5\nekbo (4102),") && plain.out.ends_with(&format!(",{earned}\n")),
            "{plain:?}"
        );
        let run = with_roster(&teacher, GRADEBOOK, &[]);
        assert_eq!(run.out, UPLOAD.replace("bo,A,1", &format!("bo,A,{earned}")));
        assert_says(&run, &["Ek, Bo (4102): ekbo_4102_88002_h.json has the name of another student, Åsa Öberg"]);
    }
}

#[test]
fn names_that_only_look_like_canvass_are_not_believed() {
    for [ada, bo] in [["lab_5_1_ada.json", "lab_5_1_bo.json"], ["ada_2026_12_18.json", "bo_2026_12_18.json"]] {
        let run = grade(&teacher(&[(ada, full("Ada")), (bo, poor("Bo"))]), &[]);
        assert_eq!(run.out, "student,reach,here,always,total\nAda,1,1,2.5,4.5\nBo,0,1,0,1\n");
    }
}

#[test]
fn a_damaged_gradebook_is_refused_with_its_row() {
    let teacher = class();
    for (roster, message) in [
        (GRADEBOOK.replace("4102", "4.1E+03"), "row 5 has `4.1E+03` as its ID"),
        (GRADEBOOK.replace("\"Ek, Bo\"", "Ek, Bo").replace("3.00,", "3.00,1"), "row 5 has 10 cells"),
        (GRADEBOOK.replace("Test\"", "Test"), "quotation mark in row 9"),
        ("PK\u{3}\u{4}".into(), "save the roster as CSV"),
        (String::new(), "the roster is empty"),
    ] {
        let run = with_roster(&teacher, roster, &[]);
        assert!(run.status == 2 && run.err.contains("roster.csv") && run.err.contains(message), "{run:?}");
    }
    assert_eq!(with_roster(&teacher, GRADEBOOK, &["-o", "roster.csv", "--force"]).status, 2);
}
