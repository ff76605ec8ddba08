use super::*;
use crate::classroom::course::chapters;
use crate::logic::Claim;
use crate::render::page::Block;
use crate::syntax::{Notation, quoted};
use crate::tasks::{Entry, Form, Item};

#[test]
fn the_course_continues_where_it_was_left_and_tells_help_from_a_star() {
    let host = host_with("");
    let names: Vec<String> = chapters()[0].file.goals().map(|(item, _)| item.name.clone()).collect();
    let lines = format!("open {}\nauto\nopen {}\nor2\np\nopen {}\nand", names[0], names[2], names[1]);
    type_lines(&mut host.course(), &lines);
    assert_eq!(
        standings(host.course())[..4],
        [Standing::SolvedWithHelp, Standing::Started, Standing::Starred, Standing::Untouched]
    );
    let mut app = host.course();
    assert!(type_lines(&mut app, "continue\ncontinue").contains("after 1 step"));
    // Doing it again without help counts, and starting again never takes a result away.
    type_lines(&mut app, "open 1\nrestart\nand\np\np\nrestart");
    assert_eq!(standings(host.course())[0], Standing::Starred);
}

#[test]
fn a_recap_has_the_students_own_mistakes() {
    let mut app = host_with("").course();
    let last = chapters()[0].file.marked_items().count();
    type_lines(&mut app, &format!("open 1\nor1\nor2\nand\np\np\nopen {last}"));
    while app.view().page.is_none() {
        app.handle(Command::Skip);
    }
    let blocks = app.view().page.unwrap().blocks.clone();
    assert_eq!(blocks.last(), Some(&Block::Items(vec!["Not the outermost operator (2 times).".into()])));
}

#[test]
fn practice_goes_on_resumes_and_keeps_a_record() {
    let host = host_with("");
    let mut app = host.course();
    type_lines(&mut app, "open 1\nor1\nand\npractice\nauto\nnext");
    assert_eq!(app.view().header.context, "Practice 2");
    let mut later = host.course();
    type_lines(&mut later, "practice");
    assert_eq!(later.view().header.announcement, app.view().header.announcement);
    let record = format!("{:?}", page(&mut later, "skills"));
    assert!(record.contains(r#"["and", "1", "1", "✗✓""#) && record.contains("Not the outermost operator"), "{record}");
}

#[test]
fn a_topic_and_a_level_are_chosen_from_menus_and_kept() {
    let mut app = host_with("").course();
    ["Practice", "EF", "Medium"].into_iter().for_each(|label| choose(&mut app, label));
    for _ in 0..3 {
        assert!(app.view().header.title.starts_with("Prove"));
        type_lines(&mut app, "auto");
        let view = app.view();
        let proof = view.tree.unwrap().lines.proof;
        assert!(proof.step_count() > 10 && proof.steps().flatten().any(|step| step.rule.name().starts_with("EF")));
        choose(&mut app, "Next exercise");
    }
}

/// What a student sends to do the card or exercise that is open, at par and without a slip.
pub(super) fn right_commands(item: &Item) -> Vec<Command> {
    let goal = match item.form() {
        Form::Question(question) => {
            return vec![Command::Answer(question.input().write(&question.solution().unwrap()))];
        }
        Form::Proof(goal) => goal,
    };
    let (claim, proof) = goal.solve(1000).unwrap();
    let given = goal.given.iter().flat_map(|given| given.lines()).filter(|line| line.step.is_some());
    let given = Vec::from_iter(given.map(|line| (line.sequent.clone(), line.depth)));
    let mut lines = Vec::from_iter(goal.claim.is_none().then(|| claim.word().to_owned()));
    lines.extend(
        (goal.entry == Entry::Write && claim == Claim::Fails)
            .then(|| format!("{:#}", proof.lines()[0].sequent.formula)),
    );
    for (at, line) in
        proof.lines().iter().enumerate().filter(|(_, line)| !given.contains(&(line.sequent.clone(), line.depth)))
    {
        let Some(step) = line.step else { continue };
        let premises = proof.premises(at).map(|premise| &proof.lines()[premise].sequent);
        let picked = format!("{} {}", step.rule, step.to.map(|to| quoted(proof.model().name(to))).unwrap_or_default());
        match goal.entry {
            Entry::Watch => lines.push("next".into()),
            Entry::Write => {
                let written = Vec::from_iter(premises.map(|premise| Notation::Ascii.sequent(proof.model(), premise)));
                lines.push(format!("{} {}", step.rule, written.join("; ")));
            }
            Entry::Tags if line.sequent.formula.is_temporal() => {
                lines.extend(
                    [picked]
                        .into_iter()
                        .chain(premises.map(|premise| Notation::brief_tag(proof.model(), &premise.tag))),
                );
            }
            _ => lines.push(picked),
        }
    }
    lines.into_iter().map(Command::Typed).collect()
}

#[test]
fn the_whole_course_is_solved_with_stars_by_typed_commands() {
    let host = host_with("");
    let mut app = host.course();
    for chapter in chapters() {
        for item in chapter.file.items() {
            type_lines(&mut app, "next");
            assert!(app.view().header.announcement.contains(item.heading()), "{}", item.name);
            right_commands(item).into_iter().for_each(|command| drop(app.handle(command)));
            if app.view().menu.title == "What is wrong there?" {
                choose(&mut app, item.task.invites()[0].title());
            }
            let (reply, has_star) = (message(&app), !item.is_card && item.name != "first-proof");
            assert!(reply.contains(item.after.as_deref().unwrap_or_default()), "{}: {reply}", item.name);
            assert!(app.view().menu.title == "What next?" && reply.contains('★') == has_star, "{}: {reply}", item.name);
        }
        type_lines(&mut app, "next");
        assert!(app.view().page.unwrap().title.starts_with(&format!("End of chapter {}", chapter.number)));
    }
    assert!(type_lines(&mut app, "next").contains("done the whole course"));
    assert_eq!(labels(&app)[0].0, "Mock exam");
    assert!(standings(host.course()).iter().all(|&standing| standing == Standing::Starred));
    assert!(!format!("{:?}", page(&mut app, "skills")).contains("Not tried"));
}

#[test]
fn a_chapter_is_passed_by_its_last_exercise_if_that_takes_no_help() {
    let (host, chapters) = (host_with(""), chapters());
    let onward = || host.course().view().menu.choices[0].detail.clone();
    let last = chapters[0].file.items().last().unwrap();
    type_lines(&mut host.course(), "continue\ntest\nauto\nopen states-and-atoms\n2");
    assert_eq!(onward(), chapters[0].file.items()[1].heading());
    let mut app = host.course();
    type_lines(&mut app, "test\nrestart");
    right_commands(last).into_iter().for_each(|command| drop(app.handle(command)));
    type_lines(&mut app, "open states-and-atoms");
    assert_eq!(onward(), chapters[1].file.items()[0].heading());
    assert_eq!(host.course().view().list[0].status, "1 of 8, passed");
}
