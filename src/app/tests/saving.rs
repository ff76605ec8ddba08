use super::*;

#[test]
fn work_follows_a_moved_file_and_then_an_edit_of_it() {
    let host = host_with(FILE);
    type_lines(&mut host.open("a.ctl"), "AG2\np\nAG2\np\nAG1\nAG2");
    host.put("b.ctl", FILE);
    assert_eq!(steps(&host.open("b.ctl")), 6);
    // A new first successor shifts every later step, and s1 loses its p.
    host.put(
        "b.ctl",
        &FILE.replace("-> s1, s2", "-> s0, s1, s2").replace("s1 {p}", "s1 {}").replace("prove", "decide"),
    );
    let app = host.open("b.ctl");
    assert!(message(&app).contains("steps that still check: 5 of 6"), "{}", message(&app));
    assert_eq!(steps(&app), 5);
    host.put("b.ctl", FILE);
    assert_eq!(steps(&host.open("b.ctl")), 6);
}

#[test]
fn work_survives_a_half_made_edit_and_a_new_name() {
    let host = host_with(&FILE.replace("prove s0 |- AG p", "decide s0 |- EX p"));
    let edit = |from: &str, to: &str| {
        host.put("a.ctl", &host.text("a.ctl").replace(from, to));
        standings(host.open("a.ctl"))
    };
    type_lines(&mut host.open("a.ctl"), "holds\nEX s2\np");
    assert_eq!(edit("-> s1, s2", "-> s1"), [Standing::Untouched]);
    assert_eq!(edit("s0 {p} -> s1", "s0 {p} -> s1, s2, s0"), [Standing::Starred]);
    assert_eq!(edit("exercise e", "exercise renamed"), [Standing::Starred]);
    assert_eq!(edit("EX p }", "EX p }\nexercise twin { decide s0 |- EX p }"), [Standing::Starred, Standing::Untouched]);
}

#[test]
fn an_exercise_stays_open_when_others_are_put_before_it() {
    let host = host_with(FILE);
    let mut app = host.open("a.ctl");
    type_lines(&mut app, "AG2");
    host.put("a.ctl", &FILE.replace("exercise e", "exercise new { prove s0 |- p }\nexercise e"));
    app.poll().unwrap();
    assert_eq!((app.view().header.position.as_str(), steps(&app)), ("2/2", 1));
    host.put("a.ctl", &FILE.replace("exercise e { prove s0 |- AG p", "exercise other { prove s0 |- p"));
    app.poll().unwrap();
    assert_eq!(app.view().list.len(), 1);
}

#[test]
fn help_does_not_leak_into_an_exam_question() {
    let host = host_with(FILE);
    type_lines(&mut host.open("a.ctl"), "auto");
    host.put("a.ctl", &(FILE.replace("AG p", "AG p help none") + "exercise free { prove s0 |- EF p }"));
    assert_eq!(standings(host.open("a.ctl"))[0], Standing::Untouched);
    let mut app = host.open("a.ctl");
    assert!(type_lines(&mut app, "open e\nAG1\nopen free\nwhere AG p").contains("only ask about parts"));
    assert!(type_lines(&mut app, "where p").contains("every state"));
    let record = format!("{:?}", page(&mut app, "skills"));
    assert!(
        !record.contains("Mistake") && record.contains(r#"["AG1", "0", "1""#) && !record.contains(r#"["AG2""#),
        "{record}"
    );
}

#[test]
fn a_fresh_start_keeps_the_old_proof_and_a_reload_keeps_undo() {
    let host = host_with(&FILE.replace("prove", "decide"));
    let mut app = host.open("a.ctl");
    type_lines(&mut app, "holds\nAG2\np\nfails");
    host.put("a.ctl", &(FILE.replace("prove", "decide") + "# saved again"));
    app.poll().unwrap();
    type_lines(&mut app, "undo");
    assert_eq!(steps(&app), 2);
    type_lines(&mut app, "restart\nhint");
    assert!(host.text(&work_file(&host)).contains(r#""given":"nothing","status":"open","run":{"hints":1"#));
    let mut later = host.open("a.ctl");
    type_lines(&mut later, "other");
    assert_eq!(steps(&later), 2);
}

#[test]
fn two_tutors_keep_each_others_work() {
    let host = host_with(&FILE.replace("AG p", "EX EX p"));
    let (mut first, mut second) = (host.open("a.ctl"), host.open("a.ctl"));
    type_lines(&mut first, "EX s1\nEX s1\nEG1");
    assert!(type_lines(&mut second, "hint\nEX s2").contains("Both are kept"));
    let mut third = host.open("a.ctl");
    assert_eq!(steps(&third), 2);
    type_lines(&mut third, "other");
    assert_eq!(third.view().menu.title, "Pick a rule for s2 ⊢[] EX p");
    type_lines(&mut third, "other");
    assert_eq!(steps(&third), 2);
    let saved = host.text(&work_file(&host));
    assert!(saved.contains(r#""hints":1,"auto_steps":0,"mistakes":{"wrong-operator":1}"#), "{saved}");
}

#[test]
fn a_damaged_save_is_set_aside_and_a_newer_one_left_untouched() {
    let host = host_with(FILE);
    type_lines(&mut host.open("a.ctl"), "AG2");
    let name = work_file(&host);
    host.put(&name, "{\"format\": 1, \"sav");
    assert!(message(&host.open("a.ctl")).contains("set aside"));
    assert_eq!(host.text(&name.replace(".json", ".damaged-1")), "{\"format\": 1, \"sav");

    host.put(&name, "{\"format\": 99}");
    let mut app = host.open("a.ctl");
    assert!(message(&app).contains("newer ctl-tutor"));
    assert!(type_lines(&mut app, "auto").contains("Proof complete"));
    assert_eq!(host.text(&name), "{\"format\": 99}");
}

#[test]
fn unknown_data_in_a_save_is_kept_and_reported() {
    let host = host_with(FILE);
    type_lines(&mut host.open("a.ctl"), "AG2");
    let name = work_file(&host);
    let richer = host.text(&name).replace(r#""claim""#, r#""note":"mine","claim""#);
    host.put(&name, &richer);
    let mut app = host.open("a.ctl");
    assert_eq!((steps(&app), host.text(&name)), (1, richer.clone()));
    assert!(type_lines(&mut app, "p").contains("A copy is kept"));
    assert_eq!((steps(&host.open("a.ctl")), host.text(&name.replace(".json", ".kept-1"))), (2, richer));
}

#[test]
fn a_forged_save_gets_no_step_past_the_kernel() {
    let host = host_with(FILE);
    type_lines(&mut host.open("a.ctl"), "auto");
    host.put(&work_file(&host), &host.text(&work_file(&host)).replace("AG2", "AG1"));
    assert_eq!((steps(&host.open("a.ctl")), standings(host.open("a.ctl"))[0].is_solved()), (0, false));
}

#[test]
fn a_saved_count_of_hints_does_not_wrap_round_to_none() {
    for body in ["prove s0 |- EF r", "mark EG r"] {
        let host = host_with(&format!("model m {{ {} }} exercise e {{ {body} }}", crate::testing::PAPER));
        type_lines(&mut host.open("a.ctl"), "hint");
        let (name, most) = (work_file(&host), format!("\"hints\":{}", usize::MAX));
        host.put(&name, &host.text(&name).replace("\"hints\":1", &most));
        assert!(type_lines(&mut host.open("a.ctl"), "hint").starts_with("Hint"), "{body}");
        assert_eq!(host.text(&name).matches(&most).count(), 2, "{body}");
    }
}

#[test]
fn a_first_step_that_was_cut_is_not_kept() {
    let host = host_with(FILE);
    assert!(type_lines(&mut host.open("a.ctl"), "AG2\ncut 1\nother").starts_with("No other proof"));
    assert_eq!(standings(host.open("a.ctl")), [Standing::Untouched]);
}
