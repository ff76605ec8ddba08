//! What comes next: the order of cards, exercises and recaps, and the next thing to practise, review or sit.

use std::rc::Rc;

use crate::app::command::{Command, Effect};
use crate::app::library::{ExerciseId, Listed};
use crate::app::scene::{Destination, Origin, Outcome, Subject};
use crate::app::workspace::Workspace;
use crate::classroom::course::Chapter;
use crate::classroom::course::lesson_blocks;
use crate::classroom::practice::Topic;
use crate::classroom::practice::{self, Syllabus, Wish};
use crate::classroom::profile::Drill;
use crate::classroom::profile::Exam;
use crate::classroom::work::Standing;
use crate::logic::{StateId, blank_model};
use crate::render::page::Page;
use crate::syntax::NamedModel;
use crate::tasks::{Reply, Tone};

fn go_to(listed: Listed) -> Outcome {
    Outcome::go(Destination::Exercise(listed.id.clone()))
}

pub(in crate::app) fn resume(workspace: &Workspace) -> Outcome {
    workspace.upcoming().map_or_else(|| finish(workspace, None), go_to)
}

/// Goes on from an exercise: to the recap if it ends a chapter, or else to the next one.
pub(super) fn after_exercise(workspace: &Workspace, id: &ExerciseId) -> Outcome {
    if workspace.library.get(id).is_some_and(|listed| ends_chapter(workspace, listed)) {
        return Outcome::go(Destination::Recap(id.clone()));
    }
    after_recap(workspace, id)
}

pub(super) fn after_recap(workspace: &Workspace, id: &ExerciseId) -> Outcome {
    following(workspace, id).map_or_else(|| finish(workspace, Some(id.clone())), go_to)
}

pub(super) fn following<'a>(workspace: &'a Workspace, id: &ExerciseId) -> Option<Listed<'a>> {
    workspace.library.at(workspace.library.get(id)?.position + 1)
}

pub(super) fn ends_chapter(workspace: &Workspace, listed: Listed) -> bool {
    (listed.chapter.file.heading.after.is_some() || workspace.library.is_course())
        && following(workspace, listed.id).is_none_or(|next| next.chapter.id != listed.chapter.id)
}

fn finish(workspace: &Workspace, left: Option<ExerciseId>) -> Outcome {
    let praise = match workspace.library.count() {
        0 => "",
        _ if workspace.library.due_from(0).is_some() => "",
        _ if workspace.library.is_course() => "You have done the whole course. Now try a mock exam.",
        _ => "Every exercise is solved. If this was set by a teacher, write your hand-in.",
    };
    Outcome::go(Destination::Home(left)).saying(Reply::new(Tone::Success, praise))
}

/// The chapter with this number, or else the one that the student was in last.
fn chapter(workspace: &Workspace, number: Option<usize>) -> Result<&Chapter, Reply> {
    let chapters = workspace.library.chapters();
    let found = match number {
        Some(number) => chapters.iter().find(|chapter| chapter.number == number),
        None => workspace.last().map(|listed| listed.chapter).or(chapters.first()),
    };
    match found {
        Some(chapter) if chapter.cards().next().is_some() => Ok(chapter),
        _ if workspace.library.is_course() => Err(Reply::refusal(format!("The chapters are 1 to {}.", chapters.len()))),
        _ => Err(Reply::refusal("This file has no lesson. For those of the course, run ctl-tutor without a file.")),
    }
}

/// The cards to look up. For an exercise of the chapter, they are those that have come before it, the latest first.
pub(super) fn lesson_page(workspace: &Workspace, number: Option<usize>, beside: Option<&ExerciseId>) -> Outcome {
    let page = |chapter: &Chapter| {
        let here = beside.filter(|_| number.is_none()).and_then(|id| workspace.library.get(id));
        let before = workspace
            .library
            .in_chapter(chapter)
            .filter(|listed| here.is_some_and(|here| listed.position <= here.position));
        match Vec::from_iter(before.rev().map(|listed| listed.exercise).filter(|item| item.is_card)) {
            cards if cards.is_empty() => {
                Page::new(format!("Lesson: {}", chapter.title()), lesson_blocks(chapter.cards()))
            }
            cards => Page::new("The lesson so far, from the latest card back", lesson_blocks(cards.into_iter())),
        }
    };
    chapter(workspace, number).map_or_else(Outcome::from, |chapter| Effect::Read(page(chapter)).into())
}

/// Goes to the last exercise of the chapter that the student is in, or is about to begin.
pub(in crate::app) fn test(workspace: &Workspace, within: Option<&ExerciseId>) -> Outcome {
    let here = within.and_then(|id| workspace.library.get(id)).or_else(|| workspace.upcoming());
    let said = "Do this one without help, and the chapter is passed. Its cards and exercises stay open to you.";
    match here.and_then(|listed| workspace.library.test_of(listed.chapter)) {
        Some(test) => go_to(test).saying(Reply::neutral(said)),
        None => Reply::refusal("That is for a chapter of the course.").into(),
    }
}

/// Goes to the first card or exercise of a chapter that is not done, or else to its start.
pub(in crate::app) fn lesson(workspace: &Workspace, number: Option<usize>) -> Outcome {
    let first_unsolved = |chapter| {
        let mut exercises = workspace.library.in_chapter(chapter);
        exercises.clone().find(|listed| !listed.standing.is_solved()).or(exercises.next())
    };
    match chapter(workspace, number).map(first_unsolved) {
        Ok(Some(listed)) => go_to(listed),
        Ok(None) => Outcome::default(),
        Err(refusal) => refusal.into(),
    }
}

/// What the chapters up to the furthest one reached have taught. Outside the course, that is everything.
pub(super) fn syllabus(workspace: &Workspace) -> Syllabus {
    if !workspace.library.is_course() {
        return Syllabus::everything();
    }
    let is_reached = |listed: &Listed| {
        listed.standing != Standing::Untouched || workspace.notebook.profile().lessons_read.contains(&listed.chapter.id)
    };
    let furthest = workspace.library.all().filter(is_reached).map(|listed| listed.chapter.number).max().unwrap_or(1);
    Syllabus::of(workspace.library.chapters().iter().take(furthest).flat_map(|chapter| chapter.file.items()))
}

/// Goes on with the practice exercise in hand, unless it is solved or something else is wished for.
pub(in crate::app) fn practise(workspace: &mut Workspace, wish: Option<Wish>) -> Outcome {
    let in_hand = workspace.notebook.profile().drill.as_ref().filter(|_| wish.is_none()).and_then(Drill::made);
    match in_hand.filter(|made| !workspace.notebook.load(made).standing(made).0.is_solved()) {
        Some(made) => Outcome::go(Destination::Task(made, Origin::Practice(None))),
        None => next_drill(workspace, wish),
    }
}

pub(super) fn next_drill(workspace: &mut Workspace, wish: Option<Wish>) -> Outcome {
    drill(workspace, wish, Origin::Practice(wish))
}

pub(in crate::app) fn review(workspace: &mut Workspace) -> Outcome {
    match workspace.review().topics {
        topics if topics.is_empty() => Reply::neutral("Nothing needs a review just now.").into(),
        topics => review_from(workspace, topics.into(), 0),
    }
}

/// The exercise on the topic at this place, or else the end of the review.
pub(super) fn review_from(workspace: &mut Workspace, topics: Rc<[Topic]>, at: usize) -> Outcome {
    if let Some(&topic) = topics.get(at) {
        return drill(workspace, Some(Wish { topic, level: Some(0) }), Origin::Review(topics, at));
    }
    let now = workspace.host.now();
    workspace.notebook.update_profile(|profile| profile.reviewed_at = Some(now));
    Outcome::go(Destination::Home(None)).saying(Reply::new(Tone::Success, "That was the review."))
}

pub(in crate::app) fn exam(workspace: &mut Workspace) -> Outcome {
    match workspace.notebook.profile().exam {
        _ if !workspace.library.is_course() => {
            Reply::refusal("The mock exam is in the course: run ctl-tutor without a file.").into()
        }
        Some(_) => Outcome::go(Destination::Exam),
        None => new_exam(workspace),
    }
}

pub(super) fn new_exam(workspace: &mut Workspace) -> Outcome {
    let (last, now) = (workspace.notebook.profile().exam, workspace.host.now());
    // The questions of one exam come from seeds that follow each other.
    let seed = last.map_or(now, |last| last.seed.wrapping_add(100));
    workspace.notebook.update_profile(|profile| profile.exam = Some(Exam { seed, is_marked: false }));
    Outcome::go(Destination::Exam)
}

fn drill(workspace: &mut Workspace, wish: Option<Wish>, origin: Origin) -> Outcome {
    let (profile, seed) = (workspace.notebook.profile(), workspace.host.now());
    let Some((drill, made)) = practice::next_drill(profile, &syllabus(workspace), wish.unwrap_or_default(), seed)
    else {
        return Reply::refusal("No exercise came out that time. Ask for practice again.").into();
    };
    workspace.notebook.update_profile(|profile| profile.drill = Some(drill));
    Outcome::go(Destination::Task(made, origin))
}

/// Opens the explorer, and asks about the formula if there is one. There is no subject if the model is an exam's.
pub(in crate::app) fn explore(subject: Option<Subject>, formula: &str) -> Outcome {
    let Some(subject) = subject else {
        return Reply::refusal(
            "This model belongs to an exercise that is set without hints, so it cannot be explored here.",
        )
        .into();
    };
    Outcome {
        then: (!formula.is_empty()).then(|| Command::Answer(formula.into())),
        ..Outcome::go(Destination::Explorer(subject))
    }
}

pub(super) const NO_MODEL_MAKING: &str =
    "This file has exercises that are set without hints, so models cannot be made here.";

/// Opens the explorer's editor on a model of one state.
pub(in crate::app) fn new_model(workspace: &Workspace) -> Outcome {
    if !workspace.library.allows_making_models() {
        return Reply::refusal(NO_MODEL_MAKING).into();
    }
    let state = StateId::default();
    let model = NamedModel::new("mine", blank_model().into(), state);
    Outcome::go(Destination::Explorer(Subject { id: None, model, state })).then(Command::Edit)
}
