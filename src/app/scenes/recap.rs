//! The page at the end of a lesson: what it has taught, and how it went.

use super::itinerary;
use crate::app::choice::Control;
use crate::app::command::Command;
use crate::app::library::{ExerciseId, score};
use crate::app::line::Line;
use crate::app::scene::{Outcome, Scene};
use crate::app::view::{Header, Menu, View};
use crate::app::workspace::Workspace;
use crate::classroom::work::Standing;
use crate::render::page::{Block, Page};
use crate::syntax::plural;
use crate::tasks::{Tally, commonest_first};

pub(in crate::app) struct Recap {
    page: Page,
    /// The exercise that it comes after.
    last: ExerciseId,
}

impl Recap {
    pub(in crate::app) fn new(workspace: &mut Workspace, last: ExerciseId) -> Self {
        let Some(chapter) = workspace.library.get(&last).map(|listed| listed.chapter) else {
            return Self { page: Page::default(), last };
        };
        let (all, mut tally) = (workspace.library.in_chapter(chapter), Tally::default());
        for listed in all.clone() {
            tally.add(&listed.exercise.help.tally(workspace.notebook.load(listed.exercise).tally));
        }
        let stars =
            all.clone().filter(|listed| listed.number.is_some() && listed.standing == Standing::Starred).count();
        let mut blocks = Block::read(chapter.file.heading.after.as_deref().unwrap_or_default());
        let passed = if workspace.library.is_passed(chapter) {
            " You did the last one on your own, so the chapter is passed."
        } else {
            ""
        };
        blocks.push(Block::paragraph(format!(
            "You have solved {}, with {}.{passed}",
            score(all),
            plural(stars, "star")
        )));
        blocks.extend(own_mistakes(&tally));
        let title = match workspace.library.is_course() {
            true => format!("End of chapter {}: {}", chapter.number, chapter.title()),
            false => format!("End of the lesson: {}", workspace.library.title()),
        };
        Self { page: Page::new(title, blocks), last }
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

impl Scene for Recap {
    fn view<'a>(&'a self, _: &'a Workspace) -> View<'a> {
        View {
            header: Header { title: self.page.title.clone(), ..Header::default() },
            page: Some(&self.page),
            menu: Menu { instruction: "Type continue to go on.", ..Menu::default() },
            offers: vec![
                Control::Proceed.shown("go on", Command::Continue),
                Control::Leave.shown("list", Command::List),
            ],
            ..View::default()
        }
    }

    fn handle(&mut self, command: &Command, workspace: &mut Workspace) -> Option<Outcome> {
        matches!(command, Command::Continue | Command::Next | Command::Skip)
            .then(|| itinerary::after_recap(workspace, &self.last))
    }

    fn interpret(&self, line: &Line, _: &Workspace) -> Option<Command> {
        line.text.is_empty().then_some(Command::Continue)
    }
}
