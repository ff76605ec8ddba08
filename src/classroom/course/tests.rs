use rustc_hash::FxHashSet;

use super::*;
use crate::classroom::version::Versions;
use crate::exercise::generate::needs::needs;
use crate::exercise::{Answer, Ask, Entry, Exercise, Help, Item, Question, Task};
use crate::kernel::Rule;
use crate::render::page::Block;
use crate::syntax::Notation;
use crate::tutor::{Verdict, fewest_changes, judge_text, model_answer};

fn exercises() -> Vec<Exercise> {
    chapters().into_iter().flat_map(|chapter| chapter.file.exercises).collect()
}

fn questions() -> Vec<Question> {
    chapters().into_iter().flat_map(|chapter| chapter.file.questions).collect()
}

fn for_each_item(check: impl FnMut(Item)) {
    chapters().iter().flat_map(|chapter| chapter.file.items()).for_each(check);
}

/// Saved progress is keyed by these names. New ones may be added; none may change or go.
#[test]
fn names_are_unique_and_kept() {
    let names = |chapter: &Chapter| chapter.file.items().map(Item::name).collect::<Vec<_>>().join(" ");
    let listing: String = chapters().iter().map(|chapter| format!("{}: {}\n", chapter.id, names(chapter))).collect();
    insta::assert_snapshot!(listing);
    let mut seen = FxHashSet::default();
    for_each_item(|item| assert!(seen.insert(item.name().to_owned()), "{}", item.name()));
}

/// Progress is also keyed by the model, the goal and how the exercise is set. A line may be added; none may change.
#[test]
fn what_a_star_was_earned_on_is_kept() {
    let (mut versions, mut listing) = (Versions::default(), String::new());
    for_each_item(|item| {
        let entry = item.as_proof().map_or(Entry::default(), |exercise| exercise.entry);
        listing += &format!("{} {} {entry:?} {:?}\n", item.name(), versions.of(item), item.help());
    });
    insta::assert_snapshot!(listing);
}

#[test]
fn every_rule_is_needed_somewhere() {
    let all = exercises();
    for rule in Rule::ALL {
        assert!(all.iter().any(|exercise| needs(exercise, &[rule])), "no exercise needs {rule}");
    }
}

#[test]
fn every_exercise_can_be_done_by_hand() {
    for exercise in exercises() {
        let (verdict, proof) = exercise.solve(35).unwrap_or_else(|_| panic!("{} is too long", exercise.name));
        assert!(exercise.task.claim().is_none_or(|claim| claim == verdict), "{}", exercise.name);
        assert_eq!(exercise.par(), Some(proof.step_count()), "{}", exercise.name);
    }
}

#[test]
fn a_hint_that_tells_the_verdict_tells_the_right_one() {
    for exercise in exercises().iter().filter(|exercise| exercise.task == Task::Decide) {
        let (hint, verdict) = (exercise.hints.last().unwrap(), exercise.verdict());
        assert!(hint.contains(verdict.word()) && !hint.contains(verdict.opposite().word()), "{}", exercise.name);
    }
}

#[test]
fn a_hint_that_says_there_is_no_model_is_right() {
    for question in questions().iter().filter(|question| matches!(question.ask, Ask::Build(_) | Ask::Compare(_))) {
        let says_none = ["are equivalent", "is impossible"].iter().any(|words| question.hints.concat().contains(words));
        assert_eq!(says_none, matches!(model_answer(question), Ok(Answer::NoModel)), "{}", question.name);
    }
}

#[test]
fn a_repair_needs_all_the_changes_that_it_allows() {
    for Question { name, ask, .. } in questions() {
        let Ask::Repair(repair) = ask else { continue };
        assert_eq!(fewest_changes(&repair).unwrap().map(|(fewest, _)| fewest), repair.changes, "{name}");
    }
}

/// The answers that the hints and `after` speak of, other fair readings, and the slips that an exercise is there to catch.
#[test]
fn answers_are_judged_as_the_texts_say() {
    let cases = [
        ("mark-the-days", "mon, tue", true),
        ("mark-one-step-back", "s1, s2", true),
        ("ef-in-rounds", "attic; attic, stair; attic, stair, hall", true),
        ("af-in-rounds", "s2; s1, s2; s0, s1, s2", true),
        ("eg-in-rounds", "s0, s1, s3, s4; s0, s3, s4; s3, s4", true),
        ("inside-out", "s1, s3; s0, s1, s2, s3; s1, s2", true),
        ("mark-until", "s2, s3, s4", true),
        ("say-safety", "!EF (green & walk)", true),
        ("say-safety", "!AG (green & walk)", false),
        ("say-liveness", "AF done | AF error", false),
        ("say-for-good", "AG (broken -> AX broken)", true),
        ("say-response", "AG (call -> AX AF open)", true),
        ("say-response", "call -> AF open", false),
        ("say-reset", "AG EX EF home", true),
        ("say-reset", "AG AF home", false),
        ("say-precedence", "!E[!coin U coffee]", true),
        ("say-precedence", "!E[!coin U (coffee & !coin)]", true),
        ("say-precedence", "A[!coffee U coin]", false),
        ("always-or", "a {p} -> b; b {q} -> b", true),
        ("often-or-for-good", "a {p} -> b; b -> a", true),
        ("next-and-finally", "a {p} -> a, b; b -> a", true),
        ("only-until", "!E[true U !p]", true),
        ("mend-the-trap", "home {start} -> menu; menu -> home; help -> faq; faq {tip} -> help", false),
        ("mend-the-machine", "idle -> paid; paid {coin} -> brew; brew -> cup; cup {coffee} -> idle", true),
        ("mend-the-starvation", "free -> one; one {in1} -> two; two {in2} -> free", true),
        ("design-a-signal", "a {go} -> b; b -> c; c {stop} -> a", true),
    ];
    let all = questions();
    for (name, answer, is_right) in cases {
        match judge_text(all.iter().find(|question| question.name == name).unwrap(), answer) {
            Verdict::Right => assert!(is_right, "{name}: {answer}"),
            other => assert!(!is_right && matches!(other, Verdict::Wrong(_)), "{name}: {answer}: {other:?}"),
        }
    }
}

#[test]
fn every_exercise_has_a_title_a_text_hints_and_a_meaning_that_fit_the_screen() {
    for_each_item(|item| {
        let name = item.name();
        assert!(item.title().is_some_and(|title| title.is_ascii() && title.len() <= 36), "{name}");
        for text in [item.text(), item.after()] {
            let text = Notation::Ascii.prose(text.unwrap_or_else(|| panic!("{name} lacks `text` or `after`")));
            assert!(text.is_ascii() && textwrap::wrap(&text, 76).len() <= 2, "{name}: {text}");
        }
        assert!((1..=2).contains(&item.hints().len()), "{name}");
        assert!(item.hints().iter().all(|hint| Notation::Ascii.prose(hint).is_ascii()), "{name}");
    });
}

#[test]
fn every_chapter_has_a_recap_that_leaves_room_for_the_students_mistakes() {
    for Chapter { id, recap, .. } in chapters() {
        let rows: usize = recap.trim().lines().map(|line| textwrap::wrap(line, 74).len()).sum();
        assert!((4..=12).contains(&rows), "{id} has a recap of {rows} rows");
    }
}

#[test]
fn the_first_lesson_defines_the_words_that_every_exercise_uses() {
    let lesson = chapters()[0].lesson.unwrap();
    for definition in ["par is", "The star is", "A slip is", "written L(s)", "is in normal form"] {
        assert!(lesson.contains(definition), "{definition}");
    }
}

#[test]
fn students_write_negations_in_the_chapter_on_them() {
    let chapter = chapters().into_iter().find(|chapter| chapter.id == "refutation").unwrap();
    let is_written = |exercise: &&Exercise| exercise.task == Task::Refute && exercise.entry == Entry::Write;
    assert!(chapter.file.exercises.iter().filter(is_written).count() >= 3);
}

#[test]
fn lessons_keep_to_what_the_screen_can_show() {
    for Chapter { id, lesson, recap, .. } in chapters() {
        let text = [lesson.unwrap(), recap].concat();
        assert!(Notation::Ascii.prose(&text).is_ascii() && !text.contains(['`', '#', '*']), "{id}");
        for block in Block::read(&text) {
            let Block::Verbatim(lines) = block else { continue };
            let fits = |line: &String| line.chars().count() <= 66 && Notation::Ascii.prose(line).len() <= 72;
            assert!(lines.iter().all(fits), "{id}: {lines:?}");
        }
    }
}

#[test]
fn the_last_chapter_is_written_out_with_less_and_less_help() {
    let exam = chapters().pop().unwrap().file.exercises;
    assert!(exam.iter().all(|exercise| exercise.entry == Entry::Write));
    let mut levels: Vec<Help> = exam.iter().map(|exercise| exercise.help).collect();
    levels.dedup();
    assert_eq!(levels, [Help::Full, Help::Rules, Help::None]);
}
