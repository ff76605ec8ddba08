use super::*;

#[test]
fn a_list_of_names_gets_a_row_for_each_and_no_zero_for_the_missing() {
    let teacher = teacher(&[("a.json", full("åsa  öberg")), ("b.json", poor("Bo Ek")), ("z.json", poor("Zed"))]);
    for (roster, asa) in
        [("Åsa Öberg\n\nBo Ek\nCy Dahl\n", "Åsa Öberg"), ("student\nÖberg, Åsa\nBo Ek\nCy Dahl", "\"Öberg, Åsa\"")]
    {
        let run = with_roster(&teacher, roster, &[]);
        assert_eq!(
            run.out,
            format!("student,reach,here,always,total\n{asa},1,1,2.5,4.5\nBo Ek,0,1,0,1\nCy Dahl,,,,\n")
        );
        assert_says(
            &run,
            &["Missing, and given no mark: Cy Dahl", "left out of the table: Zed: 1 of 4.5 points, in z.json"],
        );
    }
}

#[test]
fn a_list_keeps_its_columns_and_finds_students_by_any_of_them() {
    let teacher = teacher(&[
        ("Åsa Öberg_7301_assignsubmission_file/h.json", full("whoever")),
        ("ekbo_4102_88002_h.json", poor("x")),
        ("mail/cy.json", poor("cyd")),
    ]);
    let roster = "Efternamn,Förnamn,Nummer,E-post\nÖberg,Åsa,4101,asa@example.org\nEk,Bo,4102,bo1@example.org\n\
                  Ek,Bo,4107,bo2@example.org\nDahl,Cy,4103,cyd@example.org\n";
    for roster in saved_again(roster) {
        let run = with_roster(&teacher, roster, &[]);
        assert!(
            run.out.starts_with("Efternamn,Förnamn,Nummer,E-post,reach,here,always,total\nÖberg,Åsa,4101,"),
            "{run:?}"
        );
        assert_eq!(
            run.out.lines().filter_map(|row| row.rsplit(',').next()).collect::<Vec<_>>(),
            ["total", "4.5", "1", "", "1"]
        );
    }
    assert_eq!(with_roster(&teacher, roster, &["--scale"]).status, 2);
}

#[test]
fn merging_takes_each_exercises_best_and_is_offered_when_it_would_help() {
    let always = work(WEEK, "Bo Ek", "open always\nfails\nauto\n");
    let teacher = teacher(&[("ekbo_4102_88002_h.json", poor("Bo")), ("ekbo_4102_88003_h-1.json", always)]);
    let (apart, merged) = (grade(&teacher, &[]), grade(&teacher, &["--merge"]));
    assert!(
        apart.out.ends_with("total\nBo Ek,0,0,2.5,2.5\n") && merged.out.ends_with("total\nBo Ek,0,1,2.5,3.5\n"),
        "{apart:?} {merged:?}"
    );
    assert_says(&apart, &["With --merge, these would get more: Bo Ek: 3.5 instead of 2.5"]);
    assert!(!merged.err.contains("would get more") && merged.err.contains("merged with"), "{}", merged.err);
}

#[test]
fn unknown_data_is_named_in_grading_and_loading() {
    let noted = full("Ada").replacen("\"hints\"", "\"comment\":\"ill\",\"hints\"", 1);
    let teacher = teacher(&[("ada.json", &noted)]);
    let run = grade(&teacher, &[]);
    assert!(run.out.ends_with(",4.5\n"), "{run:?}");
    assert_says(&run, &["ada.json has data that this ctl-tutor does not know", "`exercises.0.proof.comment`"]);
    let loaded = teacher.write("ada.json", noted).run(&["week.ctl", "--plain", "--load", "ada.json"]);
    assert!(loaded.out.contains("exercises.0.proof.comment"), "{loaded:?}");
}
