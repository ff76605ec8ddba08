//! The list of chapters and exercises, with how far the student has come.

use crate::app::choice::{Choice, Control, Entry};
use crate::app::command::Command;
use crate::app::library::{ExerciseId, Listed, score};
use crate::app::line::Line;
use crate::app::scene::{Outcome, Scene};
use crate::app::view::{Header, Menu, Start, View};
use crate::app::workspace::Workspace;
use crate::classroom::course::Chapter;
use crate::classroom::practice::Review;
use crate::classroom::work::Standing;
use crate::render::ink::clipped;
use crate::syntax::plural;
use crate::tasks::Reply;

const ABOUT_THE_COURSE: &str =
    "Learn CTL model checking by doing it. Nothing is locked, and your work is saved after every step.";

pub(in crate::app) struct Home {
    /// Kept between frames, since a lab file may have very many goals.
    entries: Vec<Entry>,
    /// Who set the file, when it is due, and its own text.
    introduction: Option<String>,
    /// The exercise that the student has just left.
    left: Option<ExerciseId>,
}

impl Home {
    pub(in crate::app) fn new(workspace: &Workspace, left: Option<ExerciseId>) -> Self {
        let mut entries = Vec::new();
        for chapter in workspace.library.chapters() {
            entries.extend(chapter.cards().next().map(|_| chapter_entry(workspace, chapter)));
            entries.extend(workspace.library.in_chapter(chapter).filter_map(exercise_entry));
        }
        let byline = workspace.library.own_file().and_then(|(_, file)| file.byline());
        let paragraphs: Vec<&str> = byline.as_deref().into_iter().chain(workspace.library.introduction()).collect();
        Self { entries, introduction: (!paragraphs.is_empty()).then(|| paragraphs.join("\n")), left }
    }
}

/// It stands for the chapter's cards.
fn chapter_entry(workspace: &Workspace, chapter: &Chapter) -> Entry {
    let (library, cards) = (&workspace.library, plural(chapter.cards().count(), "card"));
    let (title, ahead) = match library.is_course() {
        true => (
            format!("Chapter {}: {}", chapter.number, chapter.title()),
            " If you know it already, its last exercise shows that.",
        ),
        false => ("The lesson".to_owned(), ""),
    };
    let passed = if library.is_passed(chapter) { ", passed" } else { "" };
    Entry {
        item: None,
        is_titled: true,
        title,
        standing: Standing::Untouched,
        status: score(library.in_chapter(chapter)) + passed,
        note: format!("This opens the lesson, which has {cards}.{ahead}"),
        command: Command::Lesson(Some(chapter.number)),
    }
}

/// `None` for a card.
fn exercise_entry(Listed { exercise, number, standing, status, .. }: Listed) -> Option<Entry> {
    let (task, name) = (exercise.task.line(), exercise.name.clone());
    Some(Entry {
        is_titled: exercise.title.is_some() || name.parse::<usize>().is_ok(),
        item: Some((number?, name.clone())),
        note: format!("{task}. {}", exercise.text.as_deref().unwrap_or_default().replace('\n', " ")),
        title: exercise.title.clone().unwrap_or(task),
        standing,
        status: status.into(),
        command: Command::Open(name),
    })
}

/// The one next thing comes first: a review if that is pressing, or else the way on, or else a mock exam.
fn course_choices(workspace: &Workspace, onward: Option<Choice>) -> Vec<Choice> {
    let Review { topics, is_pressing } = workspace.review();
    let titles = Vec::from_iter(topics.iter().map(|topic| topic.title())).join("; ");
    let review = (!topics.is_empty()).then(|| Choice::new("Review", clipped(&titles, 58), Command::Review));
    let exam = match workspace.notebook.profile().exam {
        Some(exam) if exam.is_marked => "see your marks, or sit another",
        Some(_) => "go on with the one that you have begun",
        None => "a few fresh questions on the whole course, then marks",
    };
    let mut exam = Some(Choice::new("Mock exam", exam, Command::Exam));
    let onward = onward.or_else(|| exam.take());
    let first = if is_pressing { [review, onward] } else { [onward, review] };
    let rest = [
        Some(Choice::new(
            "Practice",
            "endless new exercises, at a level and on a topic you choose",
            Command::ChoosePractice,
        )),
        exam,
        Some(Choice::new("How am I doing?", "your record, and what to do next", Command::Skills)),
        Some(Choice::new("Explore", "ask your own questions of a model", Command::Explore(String::new()))),
        Some(Choice::new("Make a model", "of your own, ask questions of it, and save it", Command::NewModel)),
    ];
    first.into_iter().chain(rest).flatten().collect()
}

fn choices(workspace: &Workspace) -> Vec<Choice> {
    let library = &workspace.library;
    let has_begun = workspace.last().is_some() || library.all().any(|listed| listed.standing != Standing::Untouched);
    let onward = |next: Listed| {
        Choice::new(if has_begun { "Continue" } else { "Start" }, next.exercise.heading(), Command::Continue)
    };
    let onward = workspace.upcoming().map(onward);
    if library.is_course() {
        return course_choices(workspace, onward);
    }
    let mut choices = Vec::from_iter(onward);
    if library.first_model().is_some() {
        choices.push(Choice::new("Explore", "ask your own questions of the model", Command::Explore(String::new())));
    }
    if library.exercise_count() > 0 {
        choices.push(Choice::new(
            "Hand in",
            "write your work to one file for the teacher",
            Command::HandIn(String::new()),
        ));
    }
    choices
}

impl Scene for Home {
    fn view<'a>(&'a self, workspace: &'a Workspace) -> View<'a> {
        let library = &workspace.library;
        let (title, position) = (library.title(), format!("{} solved", score(library.all())));
        let announcement = format!("{title}: {position}\n{}", self.introduction.as_deref().unwrap_or_default());
        let is_left = |entry: &Entry| {
            entry.item.as_ref().zip(self.left.as_ref()).is_some_and(|((_, name), left)| *name == left.0)
        };
        let usual = if library.is_course() { ABOUT_THE_COURSE } else { "Your work is saved after every step." };
        View {
            header: Header { title, position, announcement: announcement.trim_end().into(), ..Header::default() },
            brief: self.introduction.as_deref().unwrap_or(usual),
            list: &self.entries,
            menu: Menu {
                instruction: "Type open and an exercise's name or number, or one of these:",
                choices: choices(workspace),
                start: self.entries.iter().position(is_left).map_or(Start::Top, Start::Entry),
                ..Menu::default()
            },
            offers: vec![
                Control::Explore.unshown(Command::Explore(String::new())),
                Control::Practice.unshown(Command::Practice(None)),
            ],
            ..View::default()
        }
    }

    fn handle(&mut self, command: &Command, _: &mut Workspace) -> Option<Outcome> {
        matches!(command, Command::Leave).then(Outcome::default)
    }

    fn interpret(&self, line: &Line, workspace: &Workspace) -> Option<Command> {
        (line.is_unknown() && workspace.library.find(line.text).is_ok()).then(|| Command::Open(line.text.into()))
    }

    fn refresh(&mut self, workspace: &mut Workspace) -> Option<Reply> {
        *self = Self::new(workspace, self.left.take());
        Some(Reply::default())
    }
}
