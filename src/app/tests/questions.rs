use Standing::*;

use super::*;
use crate::logic::ModelEdit;
use crate::syntax::write_rows;

fn rows(app: &App) -> String {
    write_rows(&app.view().model.unwrap().model).split_whitespace().collect::<Vec<_>>().join(" ")
}

fn has_choice(app: &App, label: &str) -> bool {
    labels(app).iter().any(|(shown, _)| shown == label)
}

#[test]
fn every_wrong_answer_is_lost_in_a_play_that_leads_into_a_proof_and_back() {
    for (body, wrong, right) in [
        ("mark EG r", "s2", "{s1, s2}"),
        ("mark EX p; steps subformulas", "s0; s0", "s1"),
        ("mark EF p; steps rounds", "s0; s0", "s0, s1"),
        ("express AG (p -> AF q)", "p -> AF q", "!EF (p & EG !q)"),
        ("build EX p & !p", "a {p} -> a", "a -> b; b {p} -> b"),
        ("build EX p", "impossible", "a {p} -> a"),
        ("compare AF p == !EG !p", "a -> a", "equivalent"),
        ("repair s0 |- AG q", crate::testing::PAPER, "s0 {p, q} -> s1, s2; s1 {q, r} -> s0, s2; s2 {q, r} -> s2"),
    ] {
        let mut app = on_paper(body);
        let objection = type_lines(&mut app, &format!("answer {wrong}"));
        assert!(objection.starts_with("Not right: "), "{body}: {objection}");
        type_lines(&mut app, "play");
        // The last move in the menu is always legal.
        let is_lost = |app: &App| app.view().tree.unwrap().title == "Play lost";
        for _ in 0..6 {
            if !is_lost(&app) {
                let last = app.view().menu.choices.pop().unwrap().command;
                app.handle(last);
            }
        }
        assert!(is_lost(&app) && message(&app).contains("You lose: "), "{body}: {}", message(&app));
        choose(&mut app, "The full proof");
        assert!(type_lines(&mut app, "auto").contains("Proof complete"), "{body}");
        assert_eq!(type_lines(&mut app, "next"), objection);
        assert!(type_lines(&mut app, &format!("answer {right}")).starts_with("Correct: "), "{body}");
        assert_eq!(standings(app), [SolvedWithHelp], "{body}");
    }
}

#[test]
fn the_hints_end_in_a_right_answer() {
    let tasks = ["mark A[q U r]; steps subformulas", "mark AG r; steps rounds", "express AF p; operators EG"];
    for body in tasks.into_iter().chain(["build p & !p", "compare EF p == AF p", "repair s0 |- AG p"]) {
        let mut app = on_paper(&format!("{body}; hint \"Mine.\""));
        assert!(
            !type_lines(&mut app, "hint").contains("Mine.") && type_lines(&mut app, "hint").contains("Mine."),
            "{body}"
        );
        assert!((0..20).any(|_| type_lines(&mut app, "hint").contains("Correct: ")), "{body}");
        assert_eq!(standings(app), [SolvedWithHelp]);
    }
}

#[test]
fn rounds_go_on_until_the_student_sees_that_nothing_changes() {
    let mut app = on_paper("mark EF p; steps rounds");
    for (state, said) in [(0, "Z1 has s0."), (1, "Z2 has s0 and s1.")] {
        app.handle(Command::Point(state));
        assert!(type_lines(&mut app, "check").contains(said));
    }
    assert!(type_lines(&mut app, "check").contains("Z3 = Z2, so that is the least fixed point"));
    assert_eq!(standings(app), [Starred]);
}

#[test]
fn a_model_is_edited_by_choices_and_by_rows() {
    let mut app = on_paper("build EX p & EX !p; states 2");
    for label in ["[ ] → s0", "Add state", "[ ] p", "[ ] → s1", "Next state", "[ ] → s1"] {
        choose(&mut app, label);
    }
    assert_eq!(rows(&app), "s0 {} -> s0, s1 s1 {p} -> s1");
    type_lines(&mut app, "s1 {q} -> s0, new\ntoggle new -> new\nfirst new\nremove s0");
    assert_eq!(rows(&app), "new {} -> new s1 {q} -> new");
    type_lines(&mut app, "undo\nundo\nundo\nundo\nrows");
    app.handle(Command::Typing("a -> b".into()));
    app.handle(Command::Typing("a -> b; b {".into()));
    assert_eq!(rows(&app), "a {} -> b b {}");
    app.handle(Command::Leave);
    assert!(type_lines(&mut app, "check").starts_with("Correct"));
}

#[test]
fn a_repair_keeps_its_states() {
    let mut app = on_paper("repair s0 |- AG q");
    let given = rows(&app);
    for line in ["add", "remove s1", "first s1", "s0 {q} -> s9", "answer s0 {q} -> s0", "toggle s0 s1"] {
        type_lines(&mut app, line);
        assert_eq!(rows(&app), given, "{line}");
    }
    app.handle(Command::Model(ModelEdit::ToggleArrow(0, 7)));
    assert_eq!(rows(&app), given);
}

#[test]
fn limited_help_leaks_through_no_command() {
    for (help, may_see_why) in [("rules", true), ("none", false)] {
        let mut app = on_paper(&format!("mark EG r; help {help}"));
        assert_eq!(type_lines(&mut app, "answer s2").contains("s1"), may_see_why);
        assert_eq!(has_choice(&app, "Defend it"), may_see_why);
        for place in ["", "why", "next\nplay"] {
            type_lines(&mut app, place);
            for line in ["hint", "auto", "watch", "finish", "where EG r", "explore EG r", "new"] {
                type_lines(&mut app, line);
                assert_eq!(app.view().message[0].tone, crate::tasks::Tone::Refusal, "{help}: {place}: {line}");
            }
        }
        let mut app = on_paper(&format!("build EX p; help {help}"));
        type_lines(&mut app, "impossible\nwhy\nplay");
        assert!(app.view().tree.is_none() && rows(&app) == "s0 {}");
    }
}

#[test]
fn unfinished_answers_are_taken_up_again() {
    let text = format!(
        "model m {{ {} }} exercise a {{ mark EX p; steps subformulas }} exercise b {{ express AF p }} exercise c {{ build p }}",
        crate::testing::PAPER
    );
    let host = host_with(&text);
    let mut app = host.open("a.ctl");
    type_lines(&mut app, "open a\ns0\ntoggle s2\nopen c\ntoggle p\nopen b");
    app.handle(Command::Typing("EF p".into()));
    assert!(host.text(&work_file(&host)).starts_with("{\"format\":3,"));
    let mut app = host.open("a.ctl");
    type_lines(&mut app, "open a");
    assert!(app.view().menu.title.starts_with("Step 2 of 2") && has_choice(&app, "[x] s2"));
    type_lines(&mut app, "open b");
    assert_eq!(app.view().field.unwrap().text, "EF p");
    type_lines(&mut app, "open c");
    assert_eq!(rows(&app), "s0 {p}");
    assert_eq!(standings(app), [Started; 3]);
}

#[test]
fn a_hand_in_has_what_the_student_answered_and_no_more() {
    for (body, lines, handed_in) in [
        ("mark EX p; steps subformulas", "s0", "{s0}"),
        ("mark EX p; steps subformulas", "s0\ntoggle s2", "{s0}\n{s2}"),
        ("compare p == q", "equivalent", "equivalent"),
        ("compare p == q", "equivalent\ntoggle p", "s0 {p}"),
    ] {
        let host = host_with(&format!("model m {{ {} }} exercise e {{ {body} }}", crate::testing::PAPER));
        type_lines(&mut host.open("a.ctl"), lines);
        type_lines(&mut host.open("a.ctl"), "task\nstudent Ada\nhand-in in.json");
        let hand_in: serde_json::Value = serde_json::from_str(&host.text("in.json")).unwrap();
        assert_eq!(hand_in["exercises"][0]["answer"], handed_in, "{lines}");
    }
}

#[test]
fn two_tutors_lose_no_answer() {
    let host = host_with("exercise e { build EX p }");
    let (mut one, mut other) = (host.open("a.ctl"), host.open("a.ctl"));
    type_lines(&mut one, "answer a {p} -> a");
    assert!(type_lines(&mut other, "b {q} -> b").contains("Both are kept"));
    assert!(type_lines(&mut other, "other").contains("Correct"));
    type_lines(&mut other, "other");
    assert_eq!(rows(&other), "b {q} -> b");
    assert_eq!(standings(host.open("a.ctl")), [Starred]);
}

#[test]
fn an_edited_question_judges_its_answer_again() {
    let host = host_with("exercise e { express AF p }");
    let mut app = host.open("a.ctl");
    type_lines(&mut app, "AF p");
    for (meant, standing) in [("!EG !p", Starred), ("EF p", Started), ("EF q", Untouched)] {
        host.put("a.ctl", &format!("exercise e {{ express {meant} }}"));
        app.poll().unwrap();
        assert_eq!(standings(host.open("a.ctl")), [standing], "{meant}");
    }
}

#[test]
fn a_published_question_records_the_last_well_formed_answer() {
    let host = host_with("exercise e { express ?; atoms p }");
    let mut app = host.open("a.ctl");
    assert!(type_lines(&mut app, "EF p\nanswer AG p").starts_with("Recorded: AG p."));
    assert!(type_lines(&mut app, "AG q").contains("not an atom"));
    assert!(message(&host.open("a.ctl")).starts_with("Recorded: AG p."));
    app.handle(Command::List);
    assert_eq!(app.view().list[0].status, "answer recorded");
}

#[test]
fn a_model_made_in_the_explorer_is_kept_and_saved_in_both_formats() {
    let host = host_with(FILE);
    let mut app = host.open("a.ctl");
    assert!(type_lines(&mut app, "explore AG p\nedit\ntoggle s2 p").ends_with("AG p fails at s0."));
    type_lines(&mut app, "save mine.ctl\nsave\nmine.txt");
    for name in ["mine.ctl", "mine.txt"] {
        let saved = crate::testing::goal_in(&host.text(name));
        assert_eq!(write_rows(&saved.model), write_rows(&app.view().model.unwrap().model));
        assert_eq!(saved.formula.to_string(), "AG p");
    }
    let edited = rows(&app);
    assert!(type_lines(&mut app, "new\na {on} -> a\nsave lab.txt").starts_with("A lab file ends with a formula"));
    let mut app = host.open("a.ctl");
    type_lines(&mut app, "explore\nmodel my-m");
    assert_eq!(rows(&app), edited);
    type_lines(&mut app, "model mine");
    assert_eq!(rows(&app), "a {on} -> a");
}

/// Later releases have to find this work under these names, and these versions are in hand-ins.
#[test]
fn the_names_and_the_form_of_saved_answers_never_change() {
    let text = format!(
        "model m {{ {} }} exercise a {{ mark EF p; steps rounds }} exercise b {{ express AF p; operators EG }}
         exercise c {{ build p; states 1 }} exercise d {{ compare p == q }} exercise e {{ repair s0 |- r }}",
        crate::testing::PAPER
    );
    let host = host_with(&text);
    type_lines(&mut host.open("a.ctl"), "open a\ns0\nopen b\n!EG !p\nopen c\nhint\nopen d\ntoggle p\nopen e\ncheck");
    let names: Vec<String> =
        host.files.borrow().keys().filter(|name| name.starts_with("home/work/")).cloned().collect();
    let documents = names.iter().map(|name| format!("{name}\n{}", host.text(name)));
    let (file, mut versions) = (crate::testing::file(&text), crate::exercise::Versions::default());
    let versions = file.items().iter().map(|item| format!("{} {}\n", item.task.word(), versions.of(&*item.task)));
    insta::assert_snapshot!(documents.chain(versions).collect::<String>());
}

#[test]
fn no_hint_only_repeats_that_one_change_is_allowed() {
    for (limit, second) in
        [("; changes 1", "One repair "), ("; changes 3", "It takes 1 change"), ("", "It takes 1 change")]
    {
        let mut app = on_paper(&format!("repair s0 |- AX q{limit}"));
        type_lines(&mut app, "hint");
        let hint = type_lines(&mut app, "hint");
        assert!(hint.contains(second), "{limit}: {hint}");
    }
}

#[test]
fn the_repair_that_is_shown_changes_labels_only_where_arrows_will_not_do() {
    for (name, repaired) in [
        ("machine", "idle {} -> paid paid {coin} -> brew brew {} -> cup cup {coffee} -> idle"),
        ("starvation", "free {} -> one one {in1} -> two two {in2} -> free"),
    ] {
        let mut app = std::rc::Rc::new(crate::app::memory_host::MemoryHost::default()).course();
        assert!(type_lines(&mut app, &format!("open mend-the-{name}\nsolve")).contains("Correct: "), "{name}");
        assert_eq!(rows(&app), repaired);
    }
    let mut app = on_paper("repair s0 |- r");
    assert!(type_lines(&mut app, "hint\nhint\nhint").contains("adds a label to s0"));
}

#[test]
fn no_hint_ignores_that_the_answer_in_hand_is_right() {
    for (body, lines) in
        [("build EX p", "s0 {p} -> s0"), ("repair s0 |- AG q", "toggle s2 q"), ("mark r", "toggle s1 s2")]
    {
        let mut app = on_paper(&format!("{body}; hint \"Mine.\""));
        type_lines(&mut app, lines);
        assert!(type_lines(&mut app, "hint").contains("right as it stands"), "{body}");
        assert!(type_lines(&mut app, "hint").starts_with("Correct"), "{body}");
    }
}
