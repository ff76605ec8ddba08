//! What comes next: the order of lessons, exercises and recaps, and the next thing to practise.

use crate::app::command::Command;
use crate::app::desk::Desk;
use crate::app::library::{ExerciseId, Listed};
use crate::app::scene::{Destination, Outcome, Subject};
use crate::classroom::course::Chapter;
use crate::classroom::practice::{self, Drill, Drilled, Syllabus, Wish};
use crate::classroom::work::Standing;
use crate::exercise::{NamedModel, blank_model};
use crate::logic::StateId;
use crate::tutor::{Reply, Tone};

/// Goes to an exercise, by way of its chapter's lesson if the student has not seen that.
fn arrive_at(desk: &Desk, listed: Listed) -> Outcome {
    let is_new = listed.chapter.lesson.is_some() && !desk.notebook.profile().lessons_read.contains(&listed.chapter.id);
    Outcome::go(if is_new { Destination::Lesson(listed.id.clone()) } else { Destination::Exercise(listed.id.clone()) })
}

pub(in crate::app) fn resume(desk: &Desk) -> Outcome {
    desk.upcoming().map_or_else(|| finish(desk, None), |listed| arrive_at(desk, listed))
}

/// Goes on from an exercise: to the recap if it ends a chapter, or else to the next one.
pub(super) fn after_exercise(desk: &Desk, id: &ExerciseId) -> Outcome {
    if desk.library.get(id).is_some_and(|listed| ends_chapter(desk, listed)) {
        return Outcome::go(Destination::Recap(id.clone()));
    }
    after_recap(desk, id)
}

pub(super) fn after_recap(desk: &Desk, id: &ExerciseId) -> Outcome {
    following(desk, id).map_or_else(|| finish(desk, Some(id.clone())), |next| arrive_at(desk, next))
}

pub(super) fn following<'a>(desk: &'a Desk, id: &ExerciseId) -> Option<Listed<'a>> {
    desk.library.numbered(desk.library.get(id)?.number + 1)
}

pub(super) fn ends_chapter(desk: &Desk, listed: Listed) -> bool {
    listed.chapter.lesson.is_some()
        && following(desk, listed.id).is_none_or(|next| next.chapter.id != listed.chapter.id)
}

fn finish(desk: &Desk, left: Option<ExerciseId>) -> Outcome {
    let praise = match desk.library.count() {
        0 => "",
        _ if desk.library.unsolved_from(1).is_some() => "",
        _ if desk.library.is_course() => "You have solved the whole course. Practice has more, without end.",
        _ => "Every exercise is solved. If this was set by a teacher, write your hand-in.",
    };
    Outcome::go(Destination::Home(left)).saying(Reply::new(Tone::Success, praise))
}

/// The chapter with this number, or else the one that the student was in last.
pub(super) fn chapter(desk: &Desk, number: Option<usize>) -> Result<&Chapter, Reply> {
    let chapters = desk.library.chapters();
    let found = match number {
        Some(number) => chapters.iter().find(|chapter| chapter.number == number),
        None => desk.last().map(|listed| listed.chapter).or(chapters.first()),
    };
    match found {
        _ if !desk.library.is_course() => {
            Err(Reply::refusal("The lessons are in the course: run ctl-tutor without a file."))
        }
        Some(chapter) => Ok(chapter),
        None => Err(Reply::refusal(format!("The chapters are 1 to {}.", chapters.len()))),
    }
}

/// A lesson that leads on to its chapter's first unsolved exercise.
pub(in crate::app) fn lesson(desk: &Desk, number: Option<usize>) -> Outcome {
    let first_unsolved = |chapter| {
        let mut exercises = desk.library.in_chapter(chapter);
        exercises.clone().find(|listed| !listed.standing.is_solved()).or(exercises.next())
    };
    match chapter(desk, number).map(first_unsolved) {
        Ok(Some(listed)) => Outcome::go(Destination::Lesson(listed.id.clone())),
        Ok(None) => Outcome::default(),
        Err(refusal) => refusal.into(),
    }
}

/// What the chapters up to the furthest one reached have taught. Outside the course, that is everything.
pub(super) fn syllabus(desk: &Desk) -> Syllabus {
    if !desk.library.is_course() {
        return Syllabus::everything();
    }
    let is_reached = |listed: &Listed| {
        listed.standing != Standing::Untouched || desk.notebook.profile().lessons_read.contains(&listed.chapter.id)
    };
    let furthest = desk.library.all().filter(is_reached).map(|listed| listed.chapter.number).max().unwrap_or(1);
    Syllabus::of(desk.library.chapters().iter().take(furthest).flat_map(|chapter| chapter.file.items()))
}

/// Goes on with the practice exercise in hand, unless it is solved or something else is wished for.
pub(in crate::app) fn practise(desk: &mut Desk, wish: Option<Wish>) -> Outcome {
    let in_hand = desk.notebook.profile().drill.as_ref().filter(|_| wish.is_none()).and_then(Drill::made);
    match in_hand.filter(|made| !desk.notebook.load(made.item()).standing(made.item()).is_solved()) {
        Some(made) => open_drill(made, None),
        None => next_drill(desk, wish),
    }
}

pub(super) fn next_drill(desk: &mut Desk, wish: Option<Wish>) -> Outcome {
    let (profile, seed) = (desk.notebook.profile(), desk.host.now());
    let Some((drill, made)) = practice::next_drill(profile, &syllabus(desk), wish.unwrap_or_default(), seed) else {
        return Reply::refusal("No exercise came out that time. Ask for practice again.").into();
    };
    desk.notebook.update_profile(|profile| profile.drill = Some(drill));
    open_drill(made, wish)
}

fn open_drill(made: Drilled, wish: Option<Wish>) -> Outcome {
    Outcome::go(match made {
        Drilled::Proof(exercise) => Destination::Drill(exercise, wish),
        Drilled::Question(question) => Destination::QuestionDrill(question, wish),
    })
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
pub(in crate::app) fn new_model(desk: &Desk) -> Outcome {
    if !desk.library.allows_making_models() {
        return Reply::refusal(NO_MODEL_MAKING).into();
    }
    let state = StateId::default();
    let model = NamedModel { name: "mine".into(), model: blank_model().into(), start: state, rows: Vec::new() };
    Outcome::go(Destination::Explorer(Subject { id: None, model, state })).then(Command::Edit)
}
