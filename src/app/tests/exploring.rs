use super::*;

#[test]
fn names_that_are_also_commands_are_read_as_answers() {
    let mut app =
        host_with("model m { start {q, start} -> quit, undo; quit {} -> quit; undo {} -> undo }").open("a.ctl");
    for line in ["q & start", "start -> AF q", "start |- q", "EX !q"] {
        assert!(type_lines(&mut app, line).starts_with("Read as"), "{line}");
    }
    type_lines(&mut app, "prove\nEX");
    assert_eq!(app.handle(Command::Typed(":quit".into())), [Effect::Quit]);
    assert!(type_lines(&mut app, "quit").starts_with("Rule EX to quit"));
}

#[test]
fn exploring_reads_back_proves_and_survives_an_error_in_the_file() {
    let model = "model m {\n a {q} -> b\n b {} -> b\n}\n";
    let host = host_with(model);
    let mut app = host.open("a.ctl");
    assert!(type_lines(&mut app, "q").contains("q holds at a. So it holds at a."));
    assert!(type_lines(&mut app, "AG q -> EX q").starts_with("Read as: (AG q) → (EX q)\nIn words: if"));
    assert!(type_lines(&mut app, "G q").contains("pairs each temporal operator"));
    assert!(type_lines(&mut app, "EX q\nrefute\nAX\nnot-p").contains("EX q fails at a"));
    type_lines(&mut app, "next");

    host.put("a.ctl", &model.replace("a {q} -> b", "a {q} -> bb"));
    assert!(format!("{:?}", app.poll()).contains("a.ctl:2:11: error"));
    assert!(app.poll().is_none() && app.view().header.trouble.is_some());
    host.put("a.ctl", &model.replace("b {}", "b {q, r}"));
    app.poll().unwrap();
    assert!(message(&app).contains("EX q holds at every state") && app.view().header.trouble.is_none());
}

#[test]
fn the_model_of_an_exam_question_cannot_be_explored() {
    let mut app = host_with(&FILE.replace("AG p", "AG p help none")).open("a.ctl");
    assert!(type_lines(&mut app, "explore AG p").contains("cannot be explored"));
    assert!(type_lines(&mut app, "list\nexplore AG p").contains("cannot be explored"));
}

#[test]
fn own_questions_are_offered_again_and_a_new_formula_starts_afresh() {
    let host = host_with(FILE);
    type_lines(&mut host.open("a.ctl"), "auto\nexplore EX p\nprove\nEX s2");
    host.put("a.ctl", &FILE.replace("prove s0 |- AG p", "decide s0 |- AG !p"));
    let mut app = host.open("a.ctl");
    assert!(app.view().tree.is_none());
    type_lines(&mut app, "explore");
    choose(&mut app, "Asked before");
    assert!(type_lines(&mut app, "prove").contains("after 1 step"));
}

#[test]
fn leaving_the_explorer_leads_back_to_the_exercise_with_its_history() {
    let mut app = on_paper("prove s0 |- EF r");
    type_lines(&mut app, "EF2 s1\nundo\nexplore");
    app.handle(Command::Leave);
    assert_eq!((type_lines(&mut app, "redo").as_str(), steps(&app)), ("Redone.", 1));
}

#[test]
fn a_wrong_answer_is_no_way_to_explore_a_copy_of_an_exam_model() {
    let paper = crate::testing::PAPER;
    for (help, is_refused) in [("none", true), ("full", false)] {
        let text =
            format!("model m {{ {paper} }} exercise exam {{ mark EG r; help {help} }} exercise b {{ build AG p }}");
        for line in ["where EG r", "explore EG r"] {
            let mut app = host_with(&text).open("a.ctl");
            type_lines(&mut app, &format!("open b\nanswer {paper}\nwhy"));
            assert!(app.view().tree.is_some());
            let said = type_lines(&mut app, line);
            assert_eq!(said.contains("holds at s1 and s2"), !is_refused, "{help}: {line}: {said}");
        }
    }
}

#[test]
fn an_unfolding_follows_the_question_and_says_why_it_stops() {
    let mut app = MemoryHost::with_file("a.ctl", "model m { a {} -> a, b; b {p} -> c; c {} }").open("a.ctl");
    let tree =
        |app: &App| app.view().unfolded.map(|shown| (shown.tree.steps(), shown.notes.len(), shown.choices.len()));
    type_lines(&mut app, "unfold 2\nEF p");
    assert_eq!(tree(&app), Some((2, 2, 3)));
    type_lines(&mut app, "unfold 99");
    assert!(message(&app).contains("too large"), "{}", message(&app));
    type_lines(&mut app, "at b\nunfold 5");
    assert!(tree(&app) == Some((1, 2, 1)) && message(&app).contains("No path goes any further"), "{}", message(&app));
    type_lines(&mut app, "unfold");
    assert_eq!(tree(&app), None);
}
