//! The screen's own state: what is highlighted, typed, folded and laid over the rest.

use std::sync::Arc;

use ratatui::layout::Rect;
use rustc_hash::FxHashSet;

use super::keys::{self, Context};
use super::{home, input::Field};
use crate::classroom::session::{Choice, Command, Place, Question, Response, Session, Show};
use crate::kernel::{Rule, Sequent};
use crate::logic::{Model, StateId};
use crate::render::picture::ModelView;
use crate::render::rule_sheet;
use crate::tutor::{Page, Reply, Stage, Tone};
use crate::ui::{pages, scene};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum TreeStyle {
    /// The textbook tree, but the outline where that would be cropped or, once finished, not whole.
    Fitting,
    Textbook,
    Outline,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum ModelStyle {
    Picture,
    Table,
    Hidden,
}

pub(super) enum Overlay {
    Page(Page),
    /// The further actions, and which is highlighted.
    More(usize),
    BigModel,
}

/// A row of the menu under the proof.
pub(super) enum MenuRow {
    Answer(Question),
    Choice(Choice),
    More,
}

/// What a click can hit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Target {
    Row(usize),
    Line(usize),
    State(StateId),
    Key(crossterm::event::KeyCode),
    Message,
    ProofPane,
}

/// What the last frame put where.
#[derive(Default)]
pub(super) struct Regions {
    /// Later ones lie on top.
    pub(super) targets: Vec<(Rect, Target)>,
    /// How far the page in sight can be scrolled.
    pub(super) most_scroll: usize,
    pub(super) outline_shown: bool,
    pub(super) width: usize,
}

pub(super) struct App<'a> {
    pub(super) session: &'a mut Session,
    pub(super) colour: bool,
    pub(super) quit: bool,
    pub(super) reply: Reply,
    pub(super) overlay: Option<Overlay>,
    /// The highlighted row of the menu or of the home list.
    pub(super) cursor: usize,
    /// Rows down and columns to the right in a page.
    pub(super) scroll: (usize, usize),
    pub(super) answer: Field,
    pub(super) command_line: Option<Field>,
    pub(super) typed_before: Vec<String>,
    pub(super) tree_style: TreeStyle,
    pub(super) model_style: ModelStyle,
    pub(super) folded: FxHashSet<Sequent>,
    /// Whether Left and Right go from line to line, and not from goal to goal.
    pub(super) browsing: bool,
    pub(super) model_view: Option<(Arc<Model>, ModelView)>,
    pub(super) regions: Regions,
    /// What the menu was about when the highlight was last reset.
    menu_about: String,
}

impl<'a> App<'a> {
    pub(super) fn new(session: &'a mut Session, greeting: Reply, colour: bool) -> Self {
        let mut app = Self {
            session,
            colour,
            quit: false,
            reply: Reply::default(),
            overlay: None,
            cursor: 0,
            scroll: (0, 0),
            answer: Field::default(),
            command_line: None,
            typed_before: Vec::new(),
            tree_style: TreeStyle::Fitting,
            model_style: ModelStyle::Picture,
            folded: FxHashSet::default(),
            browsing: false,
            model_view: None,
            regions: Regions::default(),
            menu_about: String::new(),
        };
        app.take(Response::Reply(greeting));
        app
    }

    pub(super) fn context(&self) -> Context {
        match (&self.overlay, &self.session.place, self.session.stage()) {
            _ if self.command_line.is_some() => Context::CommandLine,
            (Some(Overlay::Page(_)), ..) => Context::Reading,
            (Some(Overlay::More(_)), ..) => Context::More,
            (Some(Overlay::BigModel), ..) => Context::BigModel,
            _ if self.session.question() == Some(Question::Formula) => Context::Exploring,
            _ if self.session.question().is_some() => Context::Typing,
            (_, Place::Home, _) => Context::Home,
            (_, Place::Lesson { .. }, _) => Context::Lesson,
            (.., Some(Stage::ChoosingSuccessor(_))) => Context::Chooser,
            _ if self.session.attempt().is_some_and(|attempt| attempt.is_complete()) => Context::Finished,
            (.., Some(Stage::Watching)) => Context::Playback,
            _ => Context::Proof,
        }
    }

    pub(super) fn menu_rows(&self) -> Vec<MenuRow> {
        let question = self.session.question();
        let more = (question != Some(Question::Name) && self.context() != Context::Chooser).then_some(MenuRow::More);
        question
            .map(MenuRow::Answer)
            .into_iter()
            .chain(self.session.menu().choices.into_iter().map(MenuRow::Choice))
            .chain(more)
            .collect()
    }

    pub(super) fn run(&mut self, command: Command) {
        let response = self.session.run(command);
        self.take(response);
    }

    pub(super) fn enter(&mut self, line: &str) {
        let response = self.session.enter(line);
        self.take(response);
    }

    /// Whether the file has changed on the disk.
    pub(super) fn poll(&mut self) -> bool {
        self.session.poll().map(|reply| self.take(Response::Reply(reply))).is_some()
    }

    pub(super) fn take(&mut self, response: Response) {
        (self.overlay, self.scroll) = (None, (0, 0));
        match response {
            Response::Quit => self.quit = true,
            Response::Show(show) => self.show(show),
            Response::Reply(mut reply) => {
                self.overlay = reply.page.take().map(|page| Overlay::Page(*page));
                self.browsing = false;
                if self.overlay.is_none() || !reply.text.is_empty() {
                    self.reply = reply;
                }
                self.settle();
            }
        }
    }

    /// Brings the highlight and the model's picture into line with the session.
    fn settle(&mut self) {
        let model = scene::model(self.session);
        if model.map(Arc::as_ptr) != self.model_view.as_ref().map(|(model, _)| Arc::as_ptr(model)) {
            self.model_view = model.map(|model| (model.clone(), ModelView::new(model.clone(), self.session.notation)));
            self.folded.clear();
        }
        let (menu, question) = (self.session.menu(), self.session.question());
        let about = menu.choices.iter().fold(menu.title, |about, choice| about + &choice.label);
        let refused = self.reply.tone == Tone::Refusal;
        if about != self.menu_about {
            // After an answer in the explorer, what to do with it comes first.
            self.cursor = usize::from(
                matches!(&self.session.place, Place::Explore(explorer) if explorer.formula.is_some() && !refused),
            );
            if question.is_none() && matches!(self.session.place, Place::Home) {
                self.cursor = home::first_highlight(self.session);
            }
        }
        // A refused answer stays, so that it can be corrected.
        if question.is_none() || about != self.menu_about || question == Some(Question::Formula) && !refused {
            self.answer = Field::default();
        }
        self.menu_about = about;
    }

    fn show(&mut self, show: Show) {
        match show {
            Show::Help => {
                let body = format!(
                    "{}\nThe mouse works too: click a rule, a line of the proof, a state or a key in the bar, and scroll with the wheel.\n\nCommands, after the colon:\n\n{}",
                    keys::help(),
                    pages::commands()
                );
                self.overlay = Some(Overlay::Page(Page { title: "Keys and commands".into(), body }));
            }
            Show::Rules => {
                // The rules for the goal in hand come first.
                let own = self
                    .session
                    .attempt()
                    .and_then(|attempt| attempt.goal())
                    .map_or(&[][..], |goal| Rule::for_formula(&goal.formula));
                let figures = |rules: &[Rule]| {
                    Page::verbatim(
                        "",
                        &rule_sheet::figures(rules, self.regions.width.saturating_sub(4), self.session.notation),
                    )
                    .body
                };
                let first = if own.is_empty() {
                    String::new()
                } else {
                    format!("For the selected goal:\n\n{}\n", figures(own))
                };
                let body = format!("{first}{}\n\n{}", rule_sheet::KEY, figures(&Rule::ALL));
                self.overlay = Some(Overlay::Page(Page { title: "Rule sheet".into(), body }));
            }
            Show::Message if self.reply.text.is_empty() => {}
            Show::Message => {
                self.overlay =
                    Some(Overlay::Page(Page { title: "Message".into(), body: self.reply.text.replace('\n', "\n\n") }))
            }
            Show::Task | Show::Model | Show::Table | Show::Outline | Show::Tree if self.model_view.is_none() => {
                self.reply = Reply::refusal("Open an exercise first.")
            }
            Show::Task => self.overlay = pages::task(self.session).map(Overlay::Page),
            Show::Model => self.overlay = Some(Overlay::BigModel),
            Show::Table => self.model_style = ModelStyle::Table,
            Show::Outline => self.tree_style = TreeStyle::Outline,
            Show::Tree => self.tree_style = TreeStyle::Textbook,
        }
    }
}
