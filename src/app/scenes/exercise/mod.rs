//! The one scene of all exercises: an attempt, kept in step with the notebook and with the file, and worked on with the
//! tool for its kind of answer.

mod editing;
mod inputs;
mod numbers;
mod origin;
mod proof;
mod question;
mod typed;

use proof::ProofTool;
use question::QuestionTool;

use crate::app::choice::{Choice, Control, Offer};
use crate::app::command::{Command, Effect};
use crate::app::line::Line;
use crate::app::scene::{Origin, Outcome, Scene};
use crate::app::view::{Fingerprint, View};
use crate::app::workspace::Workspace;
use crate::classroom::work::Revision;
use crate::logic::{Formula, StateId};
use crate::render::ink::clipped;
use crate::render::page::{Block, Page};
use crate::syntax::Notation;
use crate::tasks::{Attempt, Conditions, Draft, Events, Form, Given, Item, Reply, Status, Tone, Working};

/// What one form of task is worked on with. It is given each command before the scene.
trait Tool: Sized + 'static {
    type Working: Working;

    fn new(attempt: &Attempt<Self::Working>) -> Self;

    /// All but the header, the brief and what the origin offers.
    fn view<'a>(&'a self, attempt: &'a Attempt<Self::Working>, origin: &Origin, workspace: &Workspace) -> View<'a>;

    fn handle(
        &mut self,
        command: &Command,
        attempt: &mut Attempt<Self::Working>,
        workspace: &mut Workspace,
    ) -> Option<Outcome>;

    fn interpret(
        &self,
        line: &Line,
        attempt: &Attempt<Self::Working>,
        origin: &Origin,
        workspace: &Workspace,
    ) -> Option<Command>;

    /// Catches up after the scene has done something to the attempt.
    fn follow(&mut self, attempt: &Attempt<Self::Working>);

    /// What is said again on coming back from another scene.
    fn reminder(_attempt: &Attempt<Self::Working>) -> Reply {
        Reply::default()
    }

    /// What the student has not been able to do before, and can do now. It is said once.
    fn news(_attempt: &Attempt<Self::Working>, _workspace: &mut Workspace) -> Option<Reply> {
        None
    }

    /// What the page about the task says, after its line and its text.
    fn details(&self, attempt: &Attempt<Self::Working>) -> Vec<Block>;

    /// The work so far, as a text for the student's own editor.
    fn sheet(&self, attempt: &Attempt<Self::Working>) -> Result<String, Reply>;

    /// Takes over what the student has made of that text. The error is its faults, and then nothing has changed.
    fn adopt_text(&mut self, text: &str, attempt: &mut Attempt<Self::Working>) -> Result<Reply, Reply>;
}

/// Opens an exercise with its saved work, and gives its greeting.
pub(in crate::app) fn open(workspace: &mut Workspace, item: Item, origin: Origin) -> Option<(Box<dyn Scene>, Reply)> {
    fn boxed<T: Tool>((scene, greeting): (ExerciseScene<T>, Reply)) -> (Box<dyn Scene>, Reply) {
        (Box::new(scene), greeting)
    }
    match item.form() {
        Form::Proof(_) => ExerciseScene::<ProofTool>::open(workspace, item, origin).map(boxed),
        Form::Question(_) => ExerciseScene::<QuestionTool>::open(workspace, item, origin).map(boxed),
    }
}

struct ExerciseScene<T: Tool> {
    attempt: Attempt<T::Working>,
    tool: T,
    origin: Origin,
    figure: Option<Page>,
    /// The draft as it was last loaded or saved.
    saved: Option<Draft>,
    /// What the attempt held at first, which is not worth saving. `None` once anything has been.
    opening: Option<Draft>,
    /// How often another attempt has taken this one's place.
    version: usize,
}

impl<T: Tool> ExerciseScene<T> {
    const NAME: &str = <T::Working>::NAME;

    fn open(workspace: &mut Workspace, item: Item, origin: Origin) -> Option<(Self, Reply)> {
        let work = workspace.notebook.load(&item);
        // What a recorded answer has corrected is no news.
        let is_beyond = |other: &Draft| {
            work.current.as_ref().is_some_and(|draft| {
                draft.status == Status::Right || draft.status == Status::Recorded && draft.knows(other)
            })
        };
        let has_other = !work.others.iter().all(is_beyond);
        let other = has_other.then(|| format!("Another {} is saved too: the command `other` swaps to it.", Self::NAME));
        let (scene, greeting) = Self::with_draft(workspace, item, origin, work.current)?;
        let news = T::news(&scene.attempt, workspace).unwrap_or_default();
        Some((scene, greeting.then(Reply::neutral(other.unwrap_or_default())).then(news)))
    }

    fn with_draft(workspace: &Workspace, item: Item, origin: Origin, saved: Option<Draft>) -> Option<(Self, Reply)> {
        let conditions = conditions(workspace, &item, &origin);
        let mut attempt = Attempt::new(item, conditions, saved.as_ref())?;
        let (greeting, opening) = (attempt.greeting(), Some(attempt.draft()));
        Some((
            Self {
                tool: T::new(&attempt),
                figure: attempt.item.figure_page(),
                attempt,
                origin,
                saved,
                opening,
                version: 0,
            },
            greeting,
        ))
    }

    fn replace(&mut self, (fresh, greeting): (Self, Reply)) -> Reply {
        *self = Self { version: self.version + 1, ..fresh };
        greeting
    }

    /// Saves the attempt if it has changed, and gives the warning if that clashes with another tutor's save.
    fn save(&mut self, workspace: &mut Workspace) -> Option<Reply> {
        let (now, mut events) = (self.attempt.draft(), self.attempt.take_events());
        let is_same = |old: &Draft| (&old.given, old.status, &old.run) == (&now.given, now.status, &now.run);
        let is_undo = std::mem::take(&mut events.has_undone);
        if self.opening.as_ref().or(self.saved.as_ref()).is_some_and(is_same) && events == Events::default() {
            return None;
        }
        let ((sitting, time), student) =
            (workspace.notebook.moment(&now.given), workspace.student().map(str::to_owned));
        let (item, before, mut clashes) = (&self.attempt.item, self.saved.take(), false);
        let work = workspace.notebook.update(item, |work| {
            // Whoever has been through this very exercise before is not put to the test by it.
            events.avoided.retain(|mistake| work.best.is_none() && !work.tally.mistakes.contains_key(mistake.id()));
            work.tally.add(&events.tally);
            work.students.extend(student);
            let recorded = work.record(Revision { before: before.as_ref(), now, is_undo, sitting, time });
            (self.saved, clashes) = (Some(recorded.0), recorded.1);
        });
        (self.opening, events.tally) = (None, item.help.tally(events.tally));
        if !events.uses.is_empty() || !events.tally.mistakes.is_empty() || events.answered.is_some() {
            workspace.notebook.update_profile(|profile| profile.record(&events, item.task.word(), time));
            self.attempt.conditions.groundwork = workspace.notebook.profile().groundwork();
        }
        // The standing of a solved exercise takes a replay, and only another right answer can change it.
        if let Origin::Library(id) = &self.origin
            && (work.best.is_none() || self.attempt.status() == Status::Right || clashes)
        {
            workspace.library.note_standing(id, work.standing(item));
        }
        let clash = format!(
            "Another tutor has saved a different {}. Both are kept: the command `other` swaps between them.",
            Self::NAME
        );
        clashes.then(|| Reply::new(Tone::Warning, clash))
    }

    /// Turns from the draft in sight to another that is saved.
    fn swap(&mut self, workspace: &mut Workspace) -> Option<Reply> {
        let (item, (sitting, time)) = (self.attempt.item.clone(), workspace.notebook.moment(&Given::Nothing));
        let work = workspace.notebook.update(&item, |work| work.swap(self.saved.as_ref(), sitting, time));
        if work.is_current(self.saved.as_ref()) {
            return Some(Reply::refusal(format!("No other {} is saved for this exercise.", Self::NAME)));
        }
        if let Origin::Library(id) = &self.origin {
            workspace.library.note_standing(id, work.standing(&item));
        }
        let greeting = self.replace(Self::with_draft(workspace, item, self.origin.clone(), work.current)?);
        Some(
            Reply::neutral(format!("This is the other {}. The command `other` swaps again.", Self::NAME))
                .then(greeting),
        )
    }

    /// The commands that mean the same in every exercise.
    fn handle_anywhere(&mut self, command: &Command, workspace: &mut Workspace) -> Option<Outcome> {
        let reply = match command {
            Command::Hint => self.attempt.hint(),
            Command::Solve => self.attempt.solve(),
            Command::Undo => self.attempt.undo(),
            Command::Redo => self.attempt.redo(),
            Command::Restart => self.attempt.restart(),
            Command::Other => return self.swap(workspace).map(Outcome::from),
            Command::Edit => return Some(self.edit(workspace)),
            Command::Editing(text) => return Some(self.keep_typed(text, workspace)),
            Command::Edited(text) => self.check_edited(text, workspace),
            Command::Next if self.attempt.status() != Status::Open => return Some(Outcome::instead(Command::Skip)),
            Command::Task => return Some(Effect::Read(self.task_page(workspace)).into()),
            Command::Explore(formula) => return Some(self.origin.explore(workspace, &self.attempt.item, formula)),
            Command::Unfold(_) => {
                let outcome = self.origin.explore(workspace, &self.attempt.item, "");
                return Some(if outcome.destination.is_some() { outcome.then(command.clone()) } else { outcome });
            }
            command => return self.origin.handle(command, workspace),
        };
        self.tool.follow(&self.attempt);
        Some(reply.into())
    }

    /// The whole task: its line and its text, then the details of its kind, and last the file's own text.
    fn task_page(&self, workspace: &Workspace) -> Page {
        let item = &self.attempt.item;
        let mut blocks = vec![Block::paragraph(format!("{}.", item.task.line()))];
        blocks.extend(Block::read(item.text.as_deref().unwrap_or_default()));
        blocks.extend(
            self.figure
                .iter()
                .flat_map(|page| [vec![Block::Heading(page.title.clone())], page.blocks.clone()].concat()),
        );
        blocks.extend(self.tool.details(&self.attempt));
        let about = workspace.library.introduction().map(|text| format!("About these exercises: {text}"));
        blocks.extend(about.iter().flat_map(|about| Block::read(about)));
        Page::new(item.heading(), blocks)
    }
}

impl<T: Tool> Scene for ExerciseScene<T> {
    fn view<'a>(&'a self, workspace: &'a Workspace) -> View<'a> {
        let (item, view) = (&self.attempt.item, self.tool.view(&self.attempt, &self.origin, workspace));
        let (text, header) = (item.text_and_question().0, self.origin.header(workspace, item));
        let (lead, brief) = if item.is_card { (text, "") } else { ("", text) };
        View { scene: Fingerprint::of(self.version), header, brief, lead, figure: self.figure.as_ref(), ..view }
    }

    fn handle(&mut self, command: &Command, workspace: &mut Workspace) -> Option<Outcome> {
        let by_tool = self.tool.handle(command, &mut self.attempt, workspace);
        let mut outcome = by_tool.or_else(|| self.handle_anywhere(command, workspace))?;
        // Looking round changes nothing, and a long proof takes a while to compare.
        if !matches!(command, Command::Tree(_))
            && let Some(clash) = self.save(workspace)
        {
            outcome.reply = Some(outcome.reply.unwrap_or_default().then(clash));
        }
        // News waits until nothing more pressing is said, and the student stays to hear it.
        let is_calm = outcome.destination.is_none() && outcome.then.is_none() && outcome.prompt.is_none();
        if let Some(reply) = outcome.reply.as_mut().filter(|reply| is_calm && reply.tone() == Tone::Neutral) {
            *reply = T::news(&self.attempt, workspace).unwrap_or_default().then(std::mem::take(reply));
        }
        // Help with the proof behind a wrong answer is help with that answer.
        outcome.is_help |= matches!(self.origin, Origin::Evidence { .. })
            && outcome.destination.is_none()
            && self.attempt.run().had_help();
        Some(outcome)
    }

    fn interpret(&self, line: &Line, workspace: &Workspace) -> Option<Command> {
        self.tool.interpret(line, &self.attempt, &self.origin, workspace)
    }

    /// While the task and the saved draft are the same, so is the attempt, with its history.
    fn refresh(&mut self, workspace: &mut Workspace) -> Option<Reply> {
        let (old, notebook) = (&self.attempt.item, &mut workspace.notebook);
        let new = self.origin.as_it_is_now(old, &workspace.library)?;
        let mut task = |item: &Item| (item.task.word(), item.help, notebook.identity(item).key);
        if task(old) != task(&new) || !notebook.load(&new).is_current(self.saved.as_ref()) {
            return Some(self.replace(Self::open(workspace, new, self.origin.clone())?));
        }
        self.attempt.conditions = conditions(workspace, &new, &self.origin);
        (self.figure, self.attempt.item) = (new.figure_page(), new);
        Some(T::reminder(&self.attempt))
    }

    fn count_help(&mut self, workspace: &mut Workspace) {
        if !self.attempt.run().had_help() {
            self.attempt.count_hint();
            self.save(workspace);
        }
    }
}

fn conditions(workspace: &Workspace, item: &Item, origin: &Origin) -> Conditions {
    Conditions {
        settings: workspace.notebook.profile().settings,
        groundwork: workspace.notebook.profile().groundwork(),
        is_newcomer: workspace.is_newcomer(),
        shares_an_exam_model: item
            .task
            .model()
            .is_some_and(|model| origin.subject(workspace, model, StateId::default()).is_none()),
    }
}

fn with_every_bracket(formula: &Formula) -> Block {
    Block::paragraph(format!("With every bracket: {}", clipped(&Notation::Unicode.bracketed(formula), 2_000)))
}

/// Without full help the key is not advertised, and says why there are no hints.
fn hint_offer(has_full_help: bool) -> Offer {
    if has_full_help { Control::Hint.shown("hint", Command::Hint) } else { Control::Hint.unshown(Command::Hint) }
}

fn hint_choice() -> Choice {
    Choice::new("Hint", "each one gives a little more away", Command::Hint)
}

fn explore_choice() -> Choice {
    Choice::new("Explore this model", "ask your own questions of it", Command::Explore(String::new()))
}
