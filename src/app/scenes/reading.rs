//! The pages between exercises: a chapter's lesson, and its recap.

use super::itinerary;
use crate::app::choice::Control;
use crate::app::command::Command;
use crate::app::library::{ExerciseId, score};
use crate::app::line::Line;
use crate::app::scene::{Destination, Outcome, Scene};
use crate::app::view::{Header, Menu, View};
use crate::app::workspace::Workspace;
use crate::classroom::course::Chapter;
use crate::classroom::work::Standing;
use crate::render::page::{Block, Page};
use crate::syntax::plural;
use crate::tasks::{Tally, commonest_first};

pub(in crate::app) struct Reading {
    page: Page,
    place: Place,
}

enum Place {
    /// A lesson, before this exercise.
    Before(ExerciseId),
    /// A recap, after this one.
    After(ExerciseId),
}

pub(super) fn lesson_page(chapter: &Chapter) -> Page {
    Page::new(format!("Lesson {}: {}", chapter.number, chapter.title()), chapter.lesson_blocks())
}

impl Reading {
    pub(in crate::app) fn lesson(workspace: &mut Workspace, then: ExerciseId) -> Self {
        let chapter = workspace.library.get(&then).map(|listed| listed.chapter);
        let page = chapter.map(lesson_page).unwrap_or_default();
        workspace
            .notebook
            .update_profile(|profile| profile.lessons_read.extend(chapter.map(|chapter| chapter.id.clone())));
        Self { page, place: Place::Before(then) }
    }

    pub(in crate::app) fn recap(workspace: &mut Workspace, last: ExerciseId) -> Self {
        let Some(chapter) = workspace.library.get(&last).map(|listed| listed.chapter) else {
            return Self { page: Page::default(), place: Place::After(last) };
        };
        let (exercises, mut tally) = (workspace.library.in_chapter(chapter), Tally::default());
        for listed in exercises.clone() {
            tally.add(&listed.exercise.help.tally(workspace.notebook.load(listed.exercise).tally));
        }
        let stars = exercises.clone().filter(|listed| listed.standing == Standing::Starred).count();
        let mut blocks = Block::read(chapter.recap);
        blocks.push(Block::paragraph(format!("You have solved {}, with {}.", score(exercises), plural(stars, "star"))));
        blocks.extend(own_mistakes(&tally));
        let title = format!("End of chapter {}: {}", chapter.number, chapter.title());
        Self { page: Page::new(title, blocks), place: Place::After(last) }
    }
}

fn own_mistakes(tally: &Tally) -> Vec<Block> {
    let made = commonest_first(&tally.mistakes);
    if made.is_empty() {
        return Vec::new();
    }
    let items = made.iter().map(|&(mistake, count)| format!("{} ({}).", mistake.title(), plural(count, "time")));
    vec![
        Block::paragraph("Your own mistakes in this chapter, which practice will lean towards:"),
        Block::Items(items.collect()),
    ]
}

impl Scene for Reading {
    fn view<'a>(&'a self, _: &'a Workspace) -> View<'a> {
        let instruction = match self.place {
            Place::Before(_) => "Type continue to go on to the exercises.",
            Place::After(_) => "Type continue to go on.",
        };
        View {
            header: Header { title: self.page.title.clone(), ..Header::default() },
            page: Some(&self.page),
            menu: Menu { instruction, ..Menu::default() },
            offers: vec![
                Control::Proceed.shown("go on", Command::Continue),
                Control::Leave.shown("list", Command::List),
            ],
            ..View::default()
        }
    }

    fn handle(&mut self, command: &Command, workspace: &mut Workspace) -> Option<Outcome> {
        let goes_on = matches!(command, Command::Continue | Command::Next | Command::Skip);
        // A script may start on the exercise without leaving its lesson first.
        let is_work = matches!(
            command,
            Command::Proof(_) | Command::Answer(_) | Command::Toggle(_) | Command::Hint | Command::Solve
        );
        match &self.place {
            Place::Before(id) if goes_on => Some(Outcome::go(Destination::Exercise(id.clone()))),
            Place::Before(id) if is_work => Some(Outcome::go(Destination::Exercise(id.clone())).then(command.clone())),
            Place::After(id) if goes_on => Some(itinerary::after_recap(workspace, id)),
            _ => None,
        }
    }

    fn interpret(&self, line: &Line, _: &Workspace) -> Option<Command> {
        line.text.is_empty().then_some(Command::Continue)
    }
}
