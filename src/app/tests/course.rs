use super::*;
use crate::classroom::course::chapters;
use crate::logic::Claim;
use crate::render::page::Block;
use crate::syntax::{Notation, quoted};
use crate::tasks::{Entry, Form, Goal, Question};

/// What a student types to solve an exercise at par.
fn script(goal: &Goal) -> String {
    let (writes, (claim, proof)) = (goal.entry == Entry::Write, goal.solve(1000).unwrap());
    let mut script = vec![claim.word().to_owned()];
    script.extend((writes && claim == Claim::Fails).then(|| format!("{:#}", proof.lines()[0].sequent.formula)));
    for (at, step) in proof.steps().flatten().enumerate() {
        let premises =
            proof.premises(at).map(|premise| Notation::Ascii.sequent(proof.model(), &proof.lines()[premise].sequent));
        let successor = step.to.map(|to| quoted(proof.model().name(to)).into_owned()).unwrap_or_default();
        script.push(format!(
            "{} {}",
            step.rule,
            if writes { premises.collect::<Vec<_>>().join("; ") } else { successor }
        ));
    }
    script.join("\n")
}

fn answer(question: &dyn Question) -> String {
    format!("answer {}", question.input().write(&question.solution().unwrap()).replace('\n', "; "))
}

#[test]
fn the_whole_course_is_solved_with_stars_by_typed_commands() {
    let host = host_with("");
    let mut app = host.course();
    for chapter in chapters() {
        type_lines(&mut app, "next");
        assert_eq!(app.view().page.unwrap().title, format!("Lesson {}: {}", chapter.number, chapter.title()));
        for item in chapter.file.items() {
            let (typed, verdict) = match item.form() {
                Form::Proof(goal) => (script(&goal), "Proof complete"),
                Form::Question(question) => (answer(&*question), "Correct"),
            };
            let reply = type_lines(&mut app, &format!("next\n{typed}"));
            assert!(reply.starts_with(verdict) && reply.contains('★'), "{}: {reply}", item.name);
            assert!(reply.contains(item.after.as_ref().unwrap()), "{}: {reply}", item.name);
        }
        type_lines(&mut app, "next");
        assert!(app.view().page.unwrap().title.starts_with(&format!("End of chapter {}", chapter.number)));
    }
    assert!(type_lines(&mut app, "next").contains("solved the whole course"));
    assert!(standings(host.course()).iter().all(|&standing| standing == Standing::Starred));
    assert!(
        !page(&mut app, "skills")
            .blocks
            .iter()
            .any(|block| matches!(block, Block::Paragraph(text) if text.starts_with("Not tried")))
    );
}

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
    let last = chapters()[0].file.items().len();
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
