//! What comes next: the order of lessons, exercises and recaps, and the next thing to practise.

use crate::app::command::Command;
use crate::app::library::{ExerciseId, Listed};
use crate::app::scene::{Destination, Origin, Outcome, Subject};
use crate::app::workspace::Workspace;
use crate::classroom::course::Chapter;
use crate::classroom::practice::{self, Syllabus, Wish};
use crate::classroom::profile::Drill;
use crate::classroom::work::Standing;
use crate::logic::{StateId, blank_model};
use crate::syntax::NamedModel;
use crate::tasks::{Reply, Tone};

/// Goes to an exercise, by way of its chapter's lesson if the student has not seen that.
fn arrive_at(workspace: &Workspace, listed: Listed) -> Outcome {
    let is_new =
        listed.chapter.lesson.is_some() && !workspace.notebook.profile().lessons_read.contains(&listed.chapter.id);
    Outcome::go(if is_new { Destination::Lesson(listed.id.clone()) } else { Destination::Exercise(listed.id.clone()) })
}

pub(in crate::app) fn resume(workspace: &Workspace) -> Outcome {
    workspace.upcoming().map_or_else(|| finish(workspace, None), |listed| arrive_at(workspace, listed))
}

/// Goes on from an exercise: to the recap if it ends a chapter, or else to the next one.
pub(super) fn after_exercise(workspace: &Workspace, id: &ExerciseId) -> Outcome {
    if workspace.library.get(id).is_some_and(|listed| ends_chapter(workspace, listed)) {
        return Outcome::go(Destination::Recap(id.clone()));
    }
    after_recap(workspace, id)
}

pub(super) fn after_recap(workspace: &Workspace, id: &ExerciseId) -> Outcome {
    following(workspace, id).map_or_else(|| finish(workspace, Some(id.clone())), |next| arrive_at(workspace, next))
}

pub(super) fn following<'a>(workspace: &'a Workspace, id: &ExerciseId) -> Option<Listed<'a>> {
    workspace.library.numbered(workspace.library.get(id)?.number + 1)
}

pub(super) fn ends_chapter(workspace: &Workspace, listed: Listed) -> bool {
    listed.chapter.lesson.is_some()
        && following(workspace, listed.id).is_none_or(|next| next.chapter.id != listed.chapter.id)
}

fn finish(workspace: &Workspace, left: Option<ExerciseId>) -> Outcome {
    let praise = match workspace.library.count() {
        0 => "",
        _ if workspace.library.unsolved_from(1).is_some() => "",
        _ if workspace.library.is_course() => "You have solved the whole course. Practice has more, without end.",
        _ => "Every exercise is solved. If this was set by a teacher, write your hand-in.",
    };
    Outcome::go(Destination::Home(left)).saying(Reply::new(Tone::Success, praise))
}

/// The chapter with this number, or else the one that the student was in last.
pub(super) fn chapter(workspace: &Workspace, number: Option<usize>) -> Result<&Chapter, Reply> {
    let chapters = workspace.library.chapters();
    let found = match number {
        Some(number) => chapters.iter().find(|chapter| chapter.number == number),
        None => workspace.last().map(|listed| listed.chapter).or(chapters.first()),
    };
    match found {
        _ if !workspace.library.is_course() => {
            Err(Reply::refusal("The lessons are in the course: run ctl-tutor without a file."))
        }
        Some(chapter) => Ok(chapter),
        None => Err(Reply::refusal(format!("The chapters are 1 to {}.", chapters.len()))),
    }
}

/// A lesson that leads on to its chapter's first unsolved exercise.
pub(in crate::app) fn lesson(workspace: &Workspace, number: Option<usize>) -> Outcome {
    let first_unsolved = |chapter| {
        let mut exercises = workspace.library.in_chapter(chapter);
        exercises.clone().find(|listed| !listed.standing.is_solved()).or(exercises.next())
    };
    match chapter(workspace, number).map(first_unsolved) {
        Ok(Some(listed)) => Outcome::go(Destination::Lesson(listed.id.clone())),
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
    let (profile, seed) = (workspace.notebook.profile(), workspace.host.now());
    let Some((drill, made)) = practice::next_drill(profile, &syllabus(workspace), wish.unwrap_or_default(), seed)
    else {
        return Reply::refusal("No exercise came out that time. Ask for practice again.").into();
    };
    workspace.notebook.update_profile(|profile| profile.drill = Some(drill));
    Outcome::go(Destination::Task(made, Origin::Practice(wish)))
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
