//! Asking one's own questions of a model, and making a model of one's own.

mod editing;
mod scene;
mod unfolded;

use editing::Workbench;
use unfolded::Depth;

use crate::app::command::Command;
use crate::app::library::ModelId;
use crate::app::scene::{Destination, Origin, Outcome, Subject};
use crate::app::workspace::Workspace;
use crate::classroom::own::{OwnModel, OwnQuestion};
use crate::logic::{Claim, Formula, StateId};
use crate::prover::Prover;
use crate::render::english::english;
use crate::render::ink::clipped;
use crate::render::map::Unfolding;
use crate::syntax::{self, Diagnostic, Notation, Noted, Source, Vocabulary, did_you_mean, listed, quoted};
use crate::tasks::proof::Action;
use crate::tasks::{Reply, Tone, states_where};

pub(in crate::app) struct Explorer {
    subject: Subject,
    asked: Option<Asked>,
    /// How many questions have been answered. Each empties the field.
    answers: usize,
    /// The questions about this model that the student has worked on before.
    earlier: Vec<OwnQuestion>,
    /// The model as it is saved, if it is the student's own.
    own: Option<OwnModel>,
    /// The models that the student had made when they came to this one.
    made: Vec<OwnModel>,
    workbench: Option<Workbench>,
    depth: Depth,
    unfolding: Option<Unfolding>,
}

struct Asked {
    formula: Formula,
    /// Where it holds, in order.
    satisfying: Vec<StateId>,
}

impl Explorer {
    pub(in crate::app) fn new(workspace: &mut Workspace, subject: Subject) -> Self {
        let mut earlier = workspace.notebook.own_questions();
        earlier.retain(|question| question.model == subject.model.name);
        let made = if workspace.library.allows_making_models() { workspace.notebook.own_models() } else { Vec::new() };
        let (asked, own, workbench, depth, unfolding) = Default::default();
        Self { subject, asked, answers: 0, earlier, own, made, workbench, depth, unfolding }
    }

    fn state_name(&self) -> String {
        quoted(self.subject.model.model.name(self.subject.state)).into_owned()
    }

    fn verdict(&self) -> Option<Claim> {
        self.asked.as_ref().map(|asked| Claim::of(asked.satisfying.binary_search(&self.subject.state).is_ok()))
    }

    /// `typed` is a formula, a sequent, or nothing.
    fn ask_typed(&mut self, typed: &str) -> Reply {
        match self.read_question(typed).map(|read| (read.remarks(), read.value)) {
            Ok((notes, Some((state, formula)))) => {
                (self.subject.state, self.answers) = (state, self.answers + 1);
                Reply::neutral(notes).then(self.ask(&formula))
            }
            Ok((_, None)) => self.ask_again(),
            Err(error) => Reply::unreadable(typed, &error),
        }
    }

    fn read_question(&self, typed: &str) -> Result<Noted<Option<(StateId, Formula)>>, Diagnostic> {
        let (source, model) = (Source::new("", typed), &*self.subject.model.model);
        match syntax::read_sequents_over(&source, model, &Vocabulary::of_model(model)) {
            Ok(read) if read.value.len() < 2 => Ok(read.map(|mut all| all.pop().map(|it| (it.state, it.formula)))),
            Err(error) if syntax::has_turnstile(typed) => Err(error),
            _ => Ok(syntax::read_formula_over(&source, &Vocabulary::of_model(model))?
                .map(|it| Some((self.subject.state, it)))),
        }
    }

    fn ask_again(&mut self) -> Reply {
        self.asked.take().map(|asked| self.ask(&asked.formula)).unwrap_or_default()
    }

    /// Reads the formula back, and says where it holds.
    fn ask(&mut self, formula: &Formula) -> Reply {
        let model = self.subject.model.model.clone();
        if let Some(error) = syntax::too_much_work(&model, &[formula], &(0..0)) {
            self.asked = None;
            return Reply::refusal(error.sentences());
        }
        let mut found = states_where(&mut Prover::new(model.clone()), &model, formula, Tone::Neutral);
        self.asked = Some(Asked { formula: formula.clone(), satisfying: found.satisfying.take().unwrap_or_default() });
        let verdict = self.verdict().map_or("", Claim::word);
        let warnings = syntax::unknown_atom_warnings(&model, formula, &(0..0), "");
        // A misspelt atom matters more than what follows from it.
        Reply::from_iter(warnings.iter().map(|warning| Reply::new(Tone::Warning, warning.sentences())))
            .then(Reply::neutral(format!("Read as: {}", clipped(&Notation::Unicode.bracketed(formula), 400))))
            .then(Reply::neutral(format!("In words: {}.", clipped(&english(formula, Some(&model)), 600))))
            .then(found.and(&format!("So it {verdict} at {}.", self.state_name())))
    }

    fn move_to(&mut self, state: Option<StateId>) -> Reply {
        self.subject.state = state.unwrap_or(self.subject.state);
        self.ask_again()
    }

    fn move_to_named(&mut self, typed: &str) -> Reply {
        let (name, model) = (syntax::read_name(typed), &self.subject.model.model);
        match model.state(&name) {
            None => Reply::refusal(syntax::unknown_state(model, &name, 0..0).sentences()),
            state => self.move_to(state),
        }
    }

    /// The models that the explorer could turn to, starting with the one after its own.
    fn other_models(&self, workspace: &Workspace) -> Vec<ModelId> {
        let Some(own) = &self.subject.id else { return Vec::new() };
        let mut models: Vec<ModelId> = workspace.library.beside(own).into_iter().map(|(id, _)| id).collect();
        let after = models.iter().position(|id| id == own).map_or(0, |own| own + 1);
        models.rotate_left(after);
        models
    }

    fn turn_to_named(&mut self, workspace: &mut Workspace, typed: &str) -> Reply {
        let (name, models) = (syntax::read_name(typed), self.other_models(workspace));
        let found = models.iter().find(|id| id.name == name).and_then(|id| self.turn_to(workspace, id.clone(), None));
        found.or_else(|| self.turn_to_own(workspace, &name)).unwrap_or_else(|| {
            let names =
                || models.iter().map(|id| id.name.as_str()).chain(self.made.iter().map(|own| own.name.as_str()));
            let advice = did_you_mean(&name, names())
                .or_else(|| names().next().map(|_| format!("there are {}.", listed(names()))));
            Reply::refusal(format!(
                "There is no model `{name}` to explore; {}",
                advice.as_deref().unwrap_or("this is the only one.")
            ))
        })
    }

    /// Asks the same question of a model as the library has it now, at the state with this name if it has one.
    fn turn_to(&mut self, workspace: &mut Workspace, id: ModelId, state: Option<&str>) -> Option<Reply> {
        let model = workspace.library.model(&id)?.clone();
        let state = state.and_then(|name| model.model.state(name)).unwrap_or(model.start);
        Some(self.change_subject(workspace, Subject { id: Some(id), model, state }))
    }

    fn change_subject(&mut self, workspace: &mut Workspace, subject: Subject) -> Reply {
        *self = Self {
            asked: self.asked.take(),
            answers: self.answers,
            depth: self.depth,
            ..Self::new(workspace, subject)
        };
        self.ask_again()
    }

    fn turn_to_own(&mut self, workspace: &mut Workspace, name: &str) -> Option<Reply> {
        let mut made = workspace.notebook.own_models().into_iter();
        let own = made.find(|own| own.name == name).filter(|_| workspace.library.allows_making_models())?;
        let model = own.named_model()?;
        let reply = self.change_subject(workspace, Subject { id: None, state: model.start, model });
        self.own = Some(own);
        Some(reply)
    }

    /// Starts to prove, refute, play or watch the question.
    fn prove(&self, workspace: &mut Workspace, command: &Command) -> Outcome {
        let Some(Asked { formula, .. }) = &self.asked else { return Reply::refusal("Type a formula first.").into() };
        workspace.notebook.note_own_question(OwnQuestion::new(&self.subject.model, self.subject.state, formula));
        let exercise = OwnQuestion::exercise(&self.subject.model, self.subject.state, formula.clone());
        if *command == Command::Proof(Action::Play) {
            return Outcome::go(Destination::Task(exercise.as_play(), Origin::Side(self.subject.id.clone())));
        }
        let saved = workspace.notebook.load(&exercise).current;
        let saved_claim = saved.and_then(|draft| Some(Command::Proof(Action::Claim(draft.given.proof()?.claim))));
        let then = Some(command.clone()).filter(|command| Some(command) != saved_claim.as_ref());
        Outcome { then, ..Outcome::go(Destination::Task(exercise, Origin::Side(self.subject.id.clone()))) }
    }
}
