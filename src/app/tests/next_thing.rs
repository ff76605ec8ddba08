//! What the tutor makes of the student's record: what is overcome, the review, and the mock exam.

use super::course::right_commands;
use super::*;
use crate::app::Notebook;
use crate::classroom::course::chapters;
use crate::classroom::profile::Profile;
use crate::render::page::Block;
use crate::tasks::{Item, Mistake, Tone};

const DAY: u64 = 24 * 60 * 60 * 1_000;
const A_SLIP_IN_A_TAG: &str = "open tags-af\nAF2\n[]";

fn row(app: &mut App, first: &str) -> Vec<String> {
    let tables = page(app, "skills")
        .blocks
        .into_iter()
        .filter_map(|block| if let Block::Table { rows, .. } = block { Some(rows) } else { None });
    tables.flatten().find(|row| row[0] == first).unwrap()
}

fn solve(app: &mut App, item: &Item) {
    right_commands(item).into_iter().for_each(|command| drop(app.handle(command)));
}

fn do_cleanly(app: &mut App, name: &str) {
    type_lines(app, &format!("open {name}\nrestart"));
    solve(app, chapters().iter().find_map(|chapter| chapter.file.item(name)).unwrap());
}

fn profile(host: &Rc<MemoryHost>) -> Profile {
    Notebook::new(host.clone()).profile().clone()
}

#[test]
fn a_mistake_is_overcome_only_by_two_clean_tries_that_invited_it() {
    let mut app = host_with("").course();
    let mut standing = |lines: &str, clean: &[&str]| {
        type_lines(&mut app, lines);
        clean.iter().for_each(|name| do_cleanly(&mut app, name));
        row(&mut app, "Tag not grown").remove(2)
    };
    assert_eq!(standing(A_SLIP_IN_A_TAG, &[]), "lately");
    // Neither the same exercise again, nor those in which the tutor writes the tags, nor a card.
    assert_eq!(standing("", &["tags-af", "walk-there", "early-and-late", "writing-tags"]), "lately");
    assert_eq!(standing("", &["tags-eg"]), "one clean try since");
    assert_eq!(standing("open tags-ag\nAG2\n[]\n[]\ns2\np\nAG2\n[]\ns2, s1\np\nAG1", &[]), "lately");
    assert_eq!(standing("", &["write-ef", "write-eg"]), "overcome");
}

#[test]
fn questions_that_took_a_second_try_count_as_solved() {
    let mut app = host_with("").course();
    type_lines(&mut app, "open mark-the-days\nwed\nmon, tue\nopen mark-one-step-back\ns0\ns1, s2");
    assert_eq!(row(&mut app, "Mark states")[1..3], ["2", "0"]);
}

#[test]
fn a_review_comes_first_on_another_day_and_then_gives_way_again() {
    let host = host_with("");
    let first_two = || Vec::from_iter(labels(&host.course()).into_iter().take(2).map(|(label, _)| label));
    host.clock.set(100 * DAY);
    assert_eq!(first_two(), ["Start", "Practice"]);
    type_lines(&mut host.course(), A_SLIP_IN_A_TAG);
    assert_eq!(first_two(), ["Continue", "Review"]);
    host.clock.set(101 * DAY);
    assert_eq!(first_two(), ["Review", "Continue"]);
    let mut app = host.course();
    choose(&mut app, "Review");
    let drill = profile(&host).drill.unwrap().made().unwrap();
    assert!(drill.task.invites().contains(&Mistake::TagNotGrown));
    assert_eq!(page(&mut app, "lesson").title, "Tag not grown");
    solve(&mut app, &drill);
    choose(&mut app, "End of the review");
    assert_eq!(first_two(), ["Continue", "Review"]);
}

#[test]
fn what_has_not_been_used_for_some_days_is_reviewed() {
    let host = host_with("");
    host.clock.set(100 * DAY);
    do_cleanly(&mut host.course(), "some-successor");
    host.clock.set(103 * DAY);
    do_cleanly(&mut host.course(), "first-proof");
    assert_eq!(labels(&host.course())[0].0, "Continue");
    host.clock.set(105 * DAY);
    let first = host.course().view().menu.choices.remove(0);
    assert_eq!((&*first.label, &*first.detail), ("Review", "AX and EX"));
}

#[test]
fn a_mock_exam_says_nothing_until_it_is_handed_in_and_then_leads_to_cards_and_practice() {
    let host = host_with("");
    let mut app = host.course();
    type_lines(&mut app, "exam\ncontinue");
    let questions = profile(&host).exam.unwrap().questions();
    assert_eq!(
        Vec::from_iter(questions.iter().map(|item| item.task.word())),
        ["mark", "express", "compare", "flaw", "write", "write"]
    );
    for question in &questions[..5] {
        solve(&mut app, question);
        assert!(message(&app).starts_with("Recorded"), "{}", message(&app));
        for line in ["hint", "auto", "lesson", "explore", "why"] {
            type_lines(&mut app, &format!(":{line}"));
            assert_eq!(app.view().message[0].tone, Tone::Refusal, "{line}");
        }
        type_lines(&mut app, ":next");
    }
    let [Command::Answer(right)] = &right_commands(&questions[5])[..] else { panic!() };
    app.handle(Command::Answer(right.replacen("[s0]", "[]", 1)));
    assert!(message(&app).starts_with("Recorded") && profile(&host).mistake(Mistake::TagNotGrown).times == 0);

    let mut app = host.course();
    type_lines(&mut app, "exam\nhand-in");
    assert_eq!(app.view().header.position, "5 of 6 points");
    assert!(format!("{:?}", page(&mut app, "6")).contains("A solution"));
    assert_eq!(page(&mut app, "7").blocks[0], Block::Heading("Writing the tags".into()));
    type_lines(&mut app, "8");
    assert!(profile(&host).drill.unwrap().made().unwrap().task.invites().contains(&Mistake::TagNotGrown));
    type_lines(&mut app, "exam");
    choose(&mut app, "Another exam");
    assert_eq!(
        (&*app.view().header.position, profile(&host).mistake(Mistake::TagNotGrown).times),
        ("0 of 6 answered", 1)
    );
}
