//! What keys, clicks and pasted text do.

use crossterm::event::{Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers, MouseButton, MouseEvent, MouseEventKind};
use ratatui::layout::Position;
use tui_input::InputRequest;
use tui_input::backend::crossterm::to_input_request;

use super::app::{App, MenuRow, ModelStyle, Overlay, Target, TreeStyle};
use super::home::{self, HomeRow};
use super::keys::{self, Context, Intent};
use crate::classroom::session::{Choice, Command, Place, Question};
use crate::logic::StateId;
use crate::syntax::{printable, quoted};
use crate::tutor::{Action, Reply, Stage};

pub(super) type Field = tui_input::Input;

/// The most characters that a field takes.
const LONGEST_FIELD: usize = 20_000;

fn moved(position: usize, by: isize, count: usize) -> usize {
    match by {
        -1 | 1 if count > 0 => (position + count).saturating_add_signed(by) % count,
        _ => position.saturating_add_signed(by).min(count.saturating_sub(1)),
    }
}

impl App<'_> {
    /// Whether the screen needs drawing again.
    pub(super) fn handle(&mut self, event: Event) -> bool {
        match event {
            // Windows reports releases too.
            Event::Key(key) if key.kind != KeyEventKind::Release => self.key(key),
            Event::Mouse(mouse) => return self.mouse(mouse),
            Event::Paste(text) => {
                let line = printable(&text.trim().lines().collect::<Vec<_>>().join("; "));
                line.chars().take(LONGEST_FIELD).for_each(|letter| self.edit(InputRequest::InsertChar(letter)));
            }
            Event::Resize(..) => self.regions.outline_shown = false,
            _ => return false,
        }
        true
    }

    fn key(&mut self, mut key: KeyEvent) {
        // Windows reports AltGr, which many keyboards need for | [ ], as Ctrl and Alt together.
        if key.modifiers.contains(KeyModifiers::CONTROL | KeyModifiers::ALT) {
            key.modifiers = KeyModifiers::NONE;
        }
        let (context, control) = (self.context(), key.modifiers.contains(KeyModifiers::CONTROL));
        match key.code {
            KeyCode::Char('c') if control => return self.quit = true,
            KeyCode::Char('z') if control => return self.run(Command::Act(Action::Undo)),
            KeyCode::Char('j' | 'm') if control => return self.key(KeyCode::Enter.into()),
            _ => {}
        }
        let is_menu = matches!(context, Context::Proof | Context::Chooser | Context::Playback | Context::Finished);
        match (keys::intent(context, key.code).filter(|_| !control), key.code) {
            (Some(intent), _) => self.intend(intent),
            // The list of further actions shows their keys, so those work in it too.
            (None, KeyCode::Char(_)) if context == Context::More => {
                keys::intent(Context::Proof, key.code)
                    .filter(|intent| matches!(intent, Intent::Type(_)))
                    .into_iter()
                    .for_each(|intent| self.intend(intent));
            }
            (None, KeyCode::Char(digit @ '1'..='9')) if is_menu => {
                // States may be numbers themselves.
                let named = self.session.menu().choices.iter().position(|choice| choice.label == digit.to_string());
                self.choose_row(named.unwrap_or(digit as usize - '1' as usize));
            }
            (None, _) => to_input_request(&Event::Key(key)).into_iter().for_each(|request| self.edit(request)),
        }
    }

    fn edit(&mut self, request: InputRequest) {
        let field = match (self.context(), &mut self.command_line) {
            (_, Some(line)) => line,
            (Context::Typing | Context::Exploring, _) => {
                self.cursor = 0;
                &mut self.answer
            }
            _ => return,
        };
        match request {
            InputRequest::InsertChar(letter) if letter.is_control() || field.value().len() >= LONGEST_FIELD => {}
            _ => drop(field.handle(request)),
        }
    }

    fn intend(&mut self, intent: Intent) {
        match intent {
            Intent::Type(line) => Command::of_key(line).into_iter().for_each(|command| self.run(command)),
            Intent::Move(by) => self.move_by(by),
            Intent::Sideways(by) => self.sideways(by),
            Intent::Lines(by) => self.move_lines(by),
            Intent::Goal(by) => self.run(Command::Act(if by > 0 { Action::NextGoal } else { Action::PreviousGoal })),
            Intent::State(by) => {
                if let Place::Explore(explorer) = &self.session.place {
                    self.point_at(StateId::new(moved(explorer.state.index(), by, explorer.model.model.state_count())));
                }
            }
            Intent::Choose => self.choose(),
            Intent::Escape => self.escape(),
            Intent::OpenCommandLine => self.command_line = Some(Field::default()),
            Intent::Fold => {
                let selected = self.session.attempt().and_then(|attempt| attempt.selected_sequent()).cloned();
                let newly = selected.filter(|sequent| !self.folded.remove(sequent));
                self.folded
                    .extend(newly.filter(|_| self.session.attempt().is_some_and(|attempt| attempt.goal().is_none())));
            }
            Intent::SwitchTree => {
                self.tree_style = if self.regions.outline_shown { TreeStyle::Textbook } else { TreeStyle::Outline }
            }
            Intent::SwitchModel => {
                self.model_style = match self.model_style {
                    ModelStyle::Picture => ModelStyle::Table,
                    ModelStyle::Table if self.overlay.is_none() => ModelStyle::Hidden,
                    ModelStyle::Table | ModelStyle::Hidden => ModelStyle::Picture,
                }
            }
        }
    }

    fn move_by(&mut self, by: isize) {
        match (self.context(), &mut self.overlay) {
            (Context::CommandLine, _) => {
                let shown = self
                    .command_line
                    .as_ref()
                    .and_then(|line| self.typed_before.iter().position(|typed| typed == line.value()));
                let index = shown.unwrap_or(self.typed_before.len()).saturating_add_signed(by);
                self.command_line = Some(Field::new(self.typed_before.get(index).cloned().unwrap_or_default()));
            }
            (Context::Reading | Context::Lesson, _) => {
                self.scroll.0 = self.scroll.0.saturating_add_signed(by).min(self.regions.most_scroll)
            }
            (_, Some(Overlay::More(cursor))) => *cursor = moved(*cursor, by, self.session.further_choices().len()),
            (Context::Home, _) => self.cursor = moved(self.cursor, by, home::rows(self.session).len()),
            _ => self.cursor = moved(self.cursor, by, self.menu_rows().len()),
        }
    }

    fn sideways(&mut self, by: isize) {
        let replays = self.session.attempt().is_some_and(|attempt| attempt.has_played());
        match self.context() {
            Context::Reading | Context::Lesson => self.scroll.1 = self.scroll.1.saturating_add_signed(by * 16),
            Context::Home => self.cursor = home::chapter_beside(self.session, self.cursor, by),
            Context::Chooser | Context::More if by < 0 => self.escape(),
            Context::Playback => self.run(Command::Act(if by > 0 { Action::Forward } else { Action::Backward })),
            Context::Finished if by < 0 && replays && !self.browsing => self.run(Command::Act(Action::Backward)),
            Context::Proof
                if !self.browsing
                    && self
                        .session
                        .attempt()
                        .is_none_or(|attempt| attempt.goal().is_some() || attempt.proof().is_none()) =>
            {
                self.intend(Intent::Goal(by));
            }
            Context::Proof | Context::Finished => self.move_lines(by),
            _ => {}
        }
    }

    /// Moves the selection through the lines in pre-order, past those that are folded away.
    fn move_lines(&mut self, by: isize) {
        let Some((proof, mut at)) =
            self.session.attempt().and_then(|attempt| Some((attempt.proof()?, attempt.selected())))
        else {
            return;
        };
        let is_folded = |line: &usize| self.folded.contains(&proof.lines()[*line].sequent);
        for _ in 0..by.unsigned_abs() {
            at = if by > 0 {
                Some(if is_folded(&at) { proof.subtree(at).end } else { at + 1 })
                    .filter(|&next| next < proof.lines().len())
                    .unwrap_or(at)
            } else {
                let before = at.saturating_sub(1);
                proof.branch(before).into_iter().find(is_folded).unwrap_or(before)
            };
        }
        self.select_line(at);
    }

    /// Looking round does not clear the message, which may be what the student is looking into.
    fn select_line(&mut self, at: usize) {
        let message = std::mem::take(&mut self.reply);
        self.run(Command::Act(Action::Select(at)));
        (self.reply, self.browsing) = (message, true);
    }

    fn choose(&mut self) {
        match (self.context(), &self.overlay) {
            (Context::CommandLine, _) => {
                let line = self.command_line.take().map(|line| line.value().trim().to_owned()).unwrap_or_default();
                if !line.is_empty() {
                    self.typed_before.retain(|typed| *typed != line);
                    self.typed_before.push(line.clone());
                    self.enter(&format!(":{line}"));
                }
            }
            (Context::Reading | Context::Lesson, _) if self.scroll.0 < self.regions.most_scroll => self.move_by(15),
            (Context::Reading, _) => self.escape(),
            (Context::Lesson, _) => self.run(Command::Continue),
            (_, Some(Overlay::More(cursor))) => self.choose_row(*cursor),
            _ => self.choose_row(self.cursor),
        }
    }

    fn choose_row(&mut self, row: usize) {
        match self.context() {
            Context::More => {
                self.session.further_choices().into_iter().nth(row).into_iter().for_each(|choice| self.pick(choice))
            }
            Context::Home => match home::rows(self.session).into_iter().nth(row) {
                Some(HomeRow::Choice(choice)) => self.pick(*choice),
                Some(HomeRow::Chapter(section)) => self.run(Command::Lesson(Some(section))),
                Some(HomeRow::Exercise(at)) => self.run(Command::OpenAt(at)),
                None => {}
            },
            _ => match self.menu_rows().into_iter().nth(row) {
                Some(MenuRow::Answer(question))
                    if self.answer.value().trim().is_empty() && question != Question::Premises => {}
                Some(MenuRow::Answer(question)) => self.run(question.answered(self.answer.value().trim())),
                Some(MenuRow::Choice(choice)) => {
                    self.cursor = row;
                    self.pick(choice);
                }
                Some(MenuRow::More) => self.overlay = Some(Overlay::More(0)),
                None => {}
            },
        }
    }

    fn pick(&mut self, choice: Choice) {
        if choice.typed.ends_with(' ') {
            (self.overlay, self.command_line) = (None, Some(Field::new(choice.typed)));
            self.reply =
                Reply::neutral("Type a file name. Its ending chooses the format: .tex, .svg, .html, .txt or .json.");
        } else if let Command::Act(Action::Select(line)) = choice.command {
            self.select_line(line);
            self.reply = Reply::neutral("Left and Right now go through the proof line by line.");
        } else {
            self.run(choice.command);
        }
    }

    fn escape(&mut self) {
        if self.command_line.take().is_some() || self.overlay.take().is_some() {
            self.scroll = (0, 0);
            return;
        }
        self.run(match self.session.stage() {
            _ if self.session.question() == Some(Question::Name) => Command::Act(Action::Cancel),
            Some(Stage::ChoosingSuccessor(_) | Stage::WritingPremises(_)) => Command::Act(Action::Cancel),
            Some(Stage::Watching) if self.context() == Context::Playback => Command::Act(Action::TakeOver),
            _ if self.session.is_asking_own_question() => Command::Skip,
            _ => Command::List,
        });
    }

    fn point_at(&mut self, state: StateId) {
        let Some(name) = self.model_view.as_ref().map(|(model, _)| quoted(model.name(state)).into_owned()) else {
            return;
        };
        match self.context() {
            Context::Chooser => self.run(Command::Act(Action::Answer(name))),
            Context::Exploring => {
                let typed = std::mem::take(&mut self.answer);
                self.run(Command::AtState(name));
                self.cursor = if typed.value().is_empty() { self.cursor } else { 0 };
                self.answer = typed;
            }
            _ => {}
        }
    }

    fn mouse(&mut self, mouse: MouseEvent) -> bool {
        let place = Position::new(mouse.column, mouse.row);
        let target =
            self.regions.targets.iter().rev().find(|(area, _)| area.contains(place)).map(|&(_, target)| target);
        let by = if mouse.kind == MouseEventKind::ScrollUp { -1 } else { 1 };
        match (mouse.kind, target) {
            (MouseEventKind::ScrollUp | MouseEventKind::ScrollDown, Some(Target::Line(_) | Target::ProofPane)) => {
                // The textbook tree grows upwards, and the outline downwards.
                self.move_lines(if self.regions.outline_shown { by } else { -by });
            }
            (MouseEventKind::ScrollUp | MouseEventKind::ScrollDown, _) => {
                self.move_by(if matches!(self.context(), Context::Reading | Context::Lesson | Context::Home) {
                    3 * by
                } else {
                    by
                })
            }
            (MouseEventKind::Down(MouseButton::Left), Some(target)) => match target {
                Target::Key(code) => self.key(code.into()),
                _ if self.command_line.is_some() => return false,
                Target::Row(row) => self.choose_row(row),
                Target::Line(line) if self.session.attempt().is_some_and(|attempt| attempt.selected() == line) => {
                    self.intend(Intent::Fold)
                }
                Target::Line(line) => self.select_line(line),
                Target::State(state) => self.point_at(state),
                Target::Message => self.intend(Intent::Type("message")),
                Target::ProofPane => return false,
            },
            _ => return false,
        }
        true
    }
}
