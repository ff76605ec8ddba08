//! A teacher's own cards, and the ways of working between picking and writing.

use super::*;
use crate::classroom::hand_in::HandIn;
use crate::render::page::Block;
use crate::syntax::Source;

const LESSON: &str = r#"title "Reaching"
after "EF is about one path."
model m { a {} -> b; b {} -> a, c; c {p} -> c }
card paths { model m; choose; tree a; marking p
  text "F is now or later.

        Where is $EF p$ true?"
  wrong "Only at $c$" because "F allows steps."
  right "Everywhere" }
card rule { mark EF p; rules EF1, EF2; text "Two rules." }
exercise walk { prove a |- EF p }
"#;

const GIVEN: &str = "prove s0 |- AG (p | r) proof {
  s0 |- AG (p | r) by AG2
    s0 |- p | r by or1
      s0 |- p by p
    s1 |-[s0] AG (p | r)
    s2 |-[s0] AG (p | r)
}";

fn on_a_lane(body: &str) -> App {
    host_with(&format!("model m {{ a {{q}} -> b; b {{q}} -> a, c; c {{p}} -> c }} exercise e {{ {body} }}"))
        .open("a.ctl")
}

#[test]
fn a_file_with_cards_is_a_lesson_that_runs_from_the_first_to_its_recap() {
    let mut app = host_with(LESSON).open("a.ctl");
    assert_eq!(
        Vec::from_iter(app.view().list.iter().map(|entry| entry.title.clone())),
        ["The lesson", "Prove a ⊢ EF p"]
    );
    choose(&mut app, "Start");
    let view = app.view();
    assert_eq!(
        (view.lead, &*view.menu.title, &*view.header.position),
        ("F is now or later.", "Where is EF p true?", "card 1/2")
    );
    assert!(matches!(view.figure.unwrap().blocks[..], [Block::Map(_)]));
    assert!(type_lines(&mut app, "1").contains("F allows steps."));
    assert_eq!(type_lines(&mut app, "2"), "Correct: Everywhere.");
    assert!(type_lines(&mut app, "next\na, b, c\nnext\nEF2 b\nEF2 c\nEF1\np").contains('★'));
    let headings = page(&mut app, "lesson").blocks.into_iter().filter(|block| matches!(block, Block::Heading(_)));
    assert_eq!(Vec::from_iter(headings), ["rule", "paths"].map(|name| Block::Heading(name.into())));
    type_lines(&mut app, "next");
    assert_eq!(app.view().page.unwrap().blocks[0], Block::paragraph("EF is about one path."));
}

#[test]
fn cards_stay_out_of_a_hand_in() {
    let host = host_with(LESSON);
    type_lines(&mut host.open("a.ctl"), "open paths\n2\nstudent Ann\nhand-in out.json");
    let hand_in = HandIn::read(&Source::new("", host.text("out.json"))).unwrap();
    assert_eq!(Vec::from_iter(hand_in.exercises.iter().map(|entry| &*entry.exercise)), ["walk"]);
}

#[test]
fn a_step_waits_for_each_of_its_tags_and_names_the_slip_in_one() {
    let mut app = on_a_lane("prove a |- E[q U p]; entry tags");
    type_lines(&mut app, "EU2 b");
    assert_eq!((steps(&app), &*app.view().menu.title), (0, "EU2: write the tag of a ⊢[?] q"));
    assert!(type_lines(&mut app, "a").starts_with("Tag carried into a subformula"));
    assert!(type_lines(&mut app, "[]\nb").starts_with("Wrong state tagged"));
    assert!(type_lines(&mut app, "zz").contains("no state"));
    type_lines(&mut app, "a\np");
    assert_eq!(steps(&app), 2);
    assert!(type_lines(&mut app, "EU2 c\n[] [a, b] []").contains("only 2 premises"));
    assert!(type_lines(&mut app, "none; U, b\np\nEU1\nc |- p\np").contains("2 slips"));
}

#[test]
fn a_tag_is_refused_without_a_reason_under_no_help_and_given_by_the_second_hint() {
    assert_eq!(
        type_lines(&mut on_a_lane("prove a |- EF p; entry tags; help none"), "EF2 b\n[]"),
        "That is not the tag of this premise."
    );
    let mut app = on_a_lane("prove a |- EF p; entry tags");
    assert!(type_lines(&mut app, "EF2 b\nhint\nhint").starts_with("The premise is b ⊢[a] EF p."));
    assert_eq!(steps(&app), 1);
}

#[test]
fn given_steps_cannot_be_taken_back_by_any_command() {
    let model = "model m { s0 {p} -> s1, s2; s1 {p} -> s1; s2 {r} -> s2 }";
    for lines in ["undo", "cut 1", "cut 3", "goal 4\ncut", "fails", "AG2\nrestart", "AG2\nundo\nundo", "auto\nrestart"]
    {
        let mut app = host_with(&format!("{model} exercise e {{ {GIVEN} }}")).open("a.ctl");
        type_lines(&mut app, lines);
        assert_eq!(steps(&app), 3, "{lines}");
    }
    let host = host_with(&format!("{model} exercise e {{ {GIVEN} }}"));
    let mut app = host.open("a.ctl");
    app.handle(Command::Edited(
        "s0 |- AG (p | r) by AG2\n s0 |- p | r\n s1 |-[s0] AG (p | r)\n s2 |-[s0] AG (p | r)".into(),
    ));
    assert!(message(&app).contains("does not start from the steps") && steps(&app) == 3);
    assert!(type_lines(&mut app, "AG2\nor1\np\nAG1\nAG2\nor2\np\nAG1").contains("11 steps, which is par"));
    type_lines(&mut app, "watch");
    assert_eq!(steps(&app), 3);
    type_lines(&mut app, "stop\nAG2");
    let mut resumed = host.open("a.ctl");
    type_lines(&mut resumed, "undo\nundo");
    assert_eq!(steps(&resumed), 3);
}

#[test]
fn a_found_flaw_is_followed_by_what_is_wrong_there_unless_no_reasons_are_given() {
    let flaw = "flaw a |- EF q proof {\n a |- EF q by EF2\n  b |- EF q by EF1\n   b |- q by p\n}";
    let mut app = on_a_lane(flaw);
    assert!(type_lines(&mut app, "3").contains("Line 3 is sound"));
    type_lines(&mut app, "1");
    assert_eq!((&*app.view().menu.title, labels(&app).len()), ("What is wrong there?", 4));
    choose(&mut app, "Tag not grown");
    assert!(message(&app).starts_with("Correct: Line 2. Tag not grown") && message(&app).contains("[a]"));
    let mut app = on_a_lane(&format!("{flaw} help none"));
    assert_eq!(type_lines(&mut app, "none"), "That is not right.");
    type_lines(&mut app, "2");
    assert_eq!(app.view().menu.title, "What next?");
}

#[test]
fn a_whole_proof_is_kept_while_it_is_typed_and_checked_only_at_its_end() {
    let host = host_with("model m { a {} -> b; b {p} -> b } exercise e { write a |- EF p }");
    let half = "a |- EF p by EF2\n  b |-[ EF";
    host.open("a.ctl").handle(Command::Typing(half.into()));
    let mut app = host.open("a.ctl");
    assert_eq!(app.view().field.unwrap().text, half);
    app.handle(Command::Check);
    assert!(message(&app).starts_with("Line 2") && app.view().field.unwrap().caret.is_some());
    app.handle(Command::Answer("a |- EF p by EF2\n  b |-[a] EF p by EF1\n    b |- p by p".into()));
    assert!(message(&app).contains('★'));
}
