use rustc_hash::FxHashSet;

use super::*;
use crate::classroom::version::Versions;
use crate::exercise::generate::needs::needs;
use crate::exercise::{Entry, Exercise, Help, Task};
use crate::kernel::Rule;
use crate::render::page::Block;
use crate::syntax::Notation;

fn exercises() -> Vec<Exercise> {
    chapters().into_iter().flat_map(|chapter| chapter.file.exercises).collect()
}

/// Saved progress is keyed by these names. New ones may be added; none may change or go.
#[test]
fn names_are_unique_and_kept() {
    let names = |chapter: &Chapter| chapter.file.exercises.iter().map(Exercise::name).collect::<Vec<_>>().join(" ");
    let listing: String = chapters().iter().map(|chapter| format!("{}: {}\n", chapter.id, names(chapter))).collect();
    insta::assert_snapshot!(listing);
    let all = exercises();
    assert_eq!(all.iter().map(Exercise::name).collect::<FxHashSet<_>>().len(), all.len());
}

/// Progress is also keyed by the model, the goal and how the exercise is set. A line may be added; none may change.
#[test]
fn what_a_star_was_earned_on_is_kept() {
    let mut versions = Versions::default();
    let mut line = |exercise: &Exercise| {
        format!("{} {} {:?} {:?}\n", exercise.name, versions.of(exercise), exercise.entry, exercise.help)
    };
    insta::assert_snapshot!(exercises().iter().map(&mut line).collect::<String>());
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
fn texts_fit_the_screen() {
    for exercise in exercises() {
        let (title, text) = (exercise.title.unwrap(), Notation::Ascii.prose(&exercise.text.unwrap()));
        assert!(title.is_ascii() && title.len() <= 36, "{title}");
        assert!(text.is_ascii() && textwrap::wrap(&text, 76).len() <= 2, "{text}");
        assert!((1..=2).contains(&exercise.hints.len()), "{title}");
        assert!(exercise.hints.iter().all(|hint| Notation::Ascii.prose(hint).is_ascii()), "{title}");
    }
}

#[test]
fn every_exercise_says_briefly_what_it_meant() {
    for Exercise { name, after, .. } in exercises() {
        let after = Notation::Ascii.prose(&after.unwrap_or_else(|| panic!("{name} has no `after`")));
        assert!(after.is_ascii() && textwrap::wrap(&after, 76).len() <= 2, "{name}: {after}");
    }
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
