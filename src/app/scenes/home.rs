//! The list of chapters and exercises, with how far the student has come.

use crate::app::choice::{Choice, Control, Entry};
use crate::app::command::Command;
use crate::app::library::{ExerciseId, Listed, score};
use crate::app::line::Line;
use crate::app::scene::{Outcome, Scene};
use crate::app::view::{Header, Menu, Start, View};
use crate::app::workspace::Workspace;
use crate::classroom::course::Chapter;
use crate::classroom::work::Standing;
use crate::tasks::Reply;

const ABOUT_THE_COURSE: &str = "Learn CTL model checking by building proofs. Each chapter starts with a short lesson. Nothing is locked, and your work is saved after every step. A star is for a smallest proof, made without help or a slip.";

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
            entries.extend(chapter.lesson.map(|_| chapter_entry(workspace, chapter)));
            entries.extend(workspace.library.in_chapter(chapter).map(exercise_entry));
        }
        let byline = workspace.library.own_file().and_then(|(_, file)| file.byline());
        let paragraphs: Vec<&str> = byline.as_deref().into_iter().chain(workspace.library.introduction()).collect();
        Self { entries, introduction: (!paragraphs.is_empty()).then(|| paragraphs.join("\n")), left }
    }
}

fn chapter_entry(workspace: &Workspace, chapter: &Chapter) -> Entry {
    Entry {
        item: None,
        is_titled: true,
        title: format!("Chapter {}: {}", chapter.number, chapter.title()),
        standing: Standing::Untouched,
        status: score(workspace.library.in_chapter(chapter)),
        note: "This opens the chapter's lesson.".into(),
        command: Command::Lesson(Some(chapter.number)),
    }
}

fn exercise_entry(Listed { exercise, number, standing, status, .. }: Listed) -> Entry {
    let (task, name) = (exercise.task.line(), exercise.name.clone());
    Entry {
        is_titled: exercise.title.is_some() || name.parse::<usize>().is_ok(),
        item: Some((number, name.clone())),
        note: format!("{task}. {}", exercise.text.as_deref().unwrap_or_default().replace('\n', " ")),
        title: exercise.title.clone().unwrap_or(task),
        standing,
        status: status.into(),
        command: Command::Open(name),
    }
}

fn choices(workspace: &Workspace) -> Vec<Choice> {
    let library = &workspace.library;
    let has_begun = workspace.last().is_some() || library.all().any(|listed| listed.standing != Standing::Untouched);
    let onward = |next: Listed| {
        Choice::new(if has_begun { "Continue" } else { "Start" }, next.exercise.heading(), Command::Continue)
    };
    let mut choices: Vec<Choice> = workspace.upcoming().map(onward).into_iter().collect();
    if library.is_course() {
        choices.extend([
            Choice::new(
                "Practice",
                "endless new exercises, at a level and on a topic you choose",
                Command::ChoosePractice,
            ),
            Choice::new("How am I doing?", "your record on each rule and mistake", Command::Skills),
            Choice::new("Make a model", "of your own, ask questions of it, and save it for the lab", Command::NewModel),
        ]);
        return choices;
    }
    if library.first_model().is_some() {
        choices.push(Choice::new("Explore", "ask your own questions of the model", Command::Explore(String::new())));
    }
    if library.count() > 0 {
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
