//! Asking one's own questions of a model.

use crate::app::choice::{Choice, Control};
use crate::app::command::Command;
use crate::app::desk::Desk;
use crate::app::library::ModelId;
use crate::app::line::Line;
use crate::app::scene::{Destination, Outcome, Scene, Subject};
use crate::app::view::{Diagram, Field, Header, Identity, Menu, Start, View};
use crate::classroom::own_question::OwnQuestion;
use crate::exercise::{Claim, Exercise};
use crate::logic::{Formula, StateId};
use crate::render::english::english;
use crate::render::ink::clipped;
use crate::render::picture::Marks;
use crate::syntax::{self, Diagnostic, Notation, Noted, Source, Vocabulary, did_you_mean, listed, quoted};
use crate::tutor::{Action, Reply, Tone, states_where};

/// The most atoms that are offered as snippets.
const MOST_ATOMS: usize = 20;

pub(in crate::app) struct Explorer {
    subject: Subject,
    asked: Option<Asked>,
    /// How many questions have been answered. Each empties the field.
    answers: usize,
    /// The questions about this model that the student has worked on before.
    earlier: Vec<OwnQuestion>,
}

struct Asked {
    formula: Formula,
    /// Where it holds, in order.
    satisfying: Vec<StateId>,
}

impl Explorer {
    pub(in crate::app) fn new(desk: &mut Desk, subject: Subject) -> Self {
        let mut earlier = desk.notebook.own_questions();
        earlier.retain(|question| question.model == subject.model.name);
        Self { subject, asked: None, answers: 0, earlier }
    }

    fn state_name(&self) -> String {
        quoted(self.subject.model.model.name(self.subject.state)).into_owned()
    }

    fn verdict(&self) -> Option<Claim> {
        self.asked.as_ref().map(|asked| Claim::of(asked.satisfying.binary_search(&self.subject.state).is_ok()))
    }

    fn exercise(&self, formula: &Formula) -> Exercise {
        OwnQuestion::exercise(&self.subject.model, self.subject.state, formula.clone())
    }

    /// `typed` is a formula, a sequent, or nothing.
    fn ask_typed(&mut self, typed: &str) -> Reply {
        match self.read_question(typed).map(|read| (read.remarks(), read.value)) {
            Ok((notes, Some((state, formula)))) => {
                (self.subject.state, self.answers) = (state, self.answers + 1);
                Reply::neutral(notes).then(self.ask(&formula))
            }
            Ok((_, None)) => self.ask_again(),
            Err(error) => Reply::refusal(error.sentences()),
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
        let exercise = self.exercise(formula);
        if let Some(error) = syntax::too_much_work(&exercise) {
            self.asked = None;
            return Reply::refusal(error.sentences());
        }
        let mut found = states_where(&mut exercise.prover(), &exercise.model, formula, Tone::Neutral);
        self.asked = Some(Asked { formula: formula.clone(), satisfying: found.satisfying.take().unwrap_or_default() });
        let verdict = self.verdict().map_or("", Claim::word);
        let warnings = syntax::unknown_atom_warnings(&exercise, "");
        Reply::neutral(format!("Read as: {}", clipped(&Notation::Unicode.bracketed(formula), 400)))
            .then(Reply::neutral(format!("In words: {}.", clipped(&english(formula), 600))))
            .then(found.and(&format!("So it {verdict} at {}.", self.state_name())))
            .then(warnings.iter().map(|warning| Reply::neutral(warning.sentences())).collect())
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
    fn other_models(&self, desk: &Desk) -> Vec<ModelId> {
        let Some(own) = &self.subject.id else { return Vec::new() };
        let mut models: Vec<ModelId> = desk.library.beside(own).into_iter().map(|(id, _)| id).collect();
        let after = models.iter().position(|id| id == own).map_or(0, |own| own + 1);
        models.rotate_left(after);
        models
    }

    fn turn_to_named(&mut self, desk: &mut Desk, typed: &str) -> Reply {
        let (name, models) = (syntax::read_name(typed), self.other_models(desk));
        let names = || models.iter().map(|id| id.name.as_str());
        models.iter().find(|id| id.name == name).and_then(|id| self.turn_to(desk, id.clone(), None)).unwrap_or_else(
            || {
                let advice = did_you_mean(&name, names()).unwrap_or_else(|| format!("there are {}.", listed(names())));
                Reply::refusal(format!("There is no model `{name}` to explore; {advice}"))
            },
        )
    }

    /// Asks the same question of a model as the library has it now, at the state with this name if it has one.
    fn turn_to(&mut self, desk: &mut Desk, id: ModelId, state: Option<&str>) -> Option<Reply> {
        let model = desk.library.model(&id)?.clone();
        let state = state.and_then(|name| model.model.state(name)).unwrap_or(model.start);
        let fresh = Self::new(desk, Subject { id: Some(id), model, state });
        (self.subject, self.earlier) = (fresh.subject, fresh.earlier);
        Some(self.ask_again())
    }

    /// Starts to prove, refute or watch the question.
    fn prove(&self, desk: &mut Desk, command: &Command) -> Outcome {
        let Some(Asked { formula, .. }) = &self.asked else { return Reply::refusal("Type a formula first.").into() };
        desk.notebook.note_own_question(OwnQuestion::new(&self.subject.model, self.subject.state, formula));
        let exercise = self.exercise(formula);
        let saved_claim = desk.notebook.load(&exercise).current.map(|draft| Command::Proof(Action::Claim(draft.claim)));
        let then = Some(command.clone()).filter(|command| Some(command) != saved_claim.as_ref());
        Outcome { then, ..Outcome::go(Destination::SideProof(exercise, self.subject.id.clone())) }
    }

    fn choices(&self, desk: &Desk) -> Vec<Choice> {
        let claim = |claim: Claim| {
            let (label, word) = if claim == Claim::Holds { ("Prove it", "prove") } else { ("Refute it", "refute") };
            let detail = format!("show that it {} at {}", claim.word(), self.state_name());
            Choice::new(label, detail, Command::Proof(Action::Claim(claim))).typed(word)
        };
        let again = |OwnQuestion { sequent, .. }: &OwnQuestion| {
            Choice::new("Asked before", clipped(sequent, 200), Command::Answer(sequent.clone())).typed(sequent)
        };
        let mut choices = match self.verdict() {
            Some(verdict) => {
                let watch = Choice::new("Watch it solved", "", Command::Proof(Action::Watch));
                vec![claim(verdict), claim(verdict.opposite()), watch]
            }
            None => self.earlier.iter().map(again).collect(),
        };
        if let [next, _, ..] = &self.other_models(desk)[..] {
            let name = quoted(&next.name).into_owned();
            choices
                .push(Choice::new("Next model", &name, Command::InModel(name.clone())).typed(format!("model {name}")));
        }
        choices
    }
}

impl Scene for Explorer {
    fn view<'a>(&'a self, desk: &'a Desk) -> View<'a> {
        let Subject { model, state, id } = &self.subject;
        let satisfying = self.asked.as_ref().map(|asked| asked.satisfying.clone());
        let marks = Marks { current: Some(*state), satisfying, ..Marks::default() };
        let advice = vec!["Type a formula, such as AG (p -> EF !q) or A[p U q].".into()];
        let snippets = model.model.atoms().take(MOST_ATOMS).map(|atom| quoted(atom).into_owned()).collect();
        View {
            header: Header {
                context: desk.library.title(),
                title: "Explore".into(),
                announcement: "Exploring.".into(),
                ..Header::default()
            },
            model: Some(Diagram { model: model.model.clone(), marks, is_about_all: true, editing: None }),
            menu: Menu {
                identity: Identity::of((id, state, self.answers, self.verdict())),
                title: format!("Ask about state {} of model {}", self.state_name(), quoted(&model.name)),
                choices: self.choices(desk),
                // After an answer, what to do with it comes first.
                start: if self.asked.is_some() { Start::Choice(0) } else { Start::Top },
                ..Menu::default()
            },
            field: Some(Field { identity: Identity::of(self.answers), advice, snippets, ..Field::default() }),
            more: vec![Choice::new("Back", "to where you came from", Command::Leave).typed("back")],
            offers: vec![
                Control::Cycle.shown("state", Command::NextState(1)),
                Control::CycleBack.unshown(Command::NextState(-1)),
                Control::Leave.shown("back", Command::Leave),
            ],
            ..View::default()
        }
    }

    fn handle(&mut self, command: &Command, desk: &mut Desk) -> Option<Outcome> {
        let model = self.subject.model.model.clone();
        let reply = match command {
            Command::Answer(typed) | Command::Explore(typed) | Command::Proof(Action::Where(typed)) => {
                self.ask_typed(typed)
            }
            Command::AtState(name) => self.move_to_named(name),
            Command::Point(index) => self.move_to(model.states().nth(*index)),
            Command::NextState(by) => {
                let index =
                    (self.subject.state.index() as isize).saturating_add(*by).rem_euclid(model.state_count() as isize);
                self.move_to(Some(StateId::new(index as usize)))
            }
            Command::InModel(name) => self.turn_to_named(desk, name),
            Command::Previous => return Some(Outcome::go(Destination::Back)),
            Command::Proof(Action::Claim(_) | Action::Watch) | Command::Solve => {
                return Some(self.prove(desk, command));
            }
            Command::Proof(_) | Command::Hint | Command::Undo | Command::Redo | Command::Restart | Command::Edit => {
                Reply::refusal("That needs a proof. Type a formula, and then prove it, refute it or watch it solved.")
            }
            _ => return None,
        };
        Some(Outcome { is_help: self.asked.is_some() && reply.tone() != Tone::Refusal, ..reply.into() })
    }

    fn interpret(&self, line: &Line, _: &Desk) -> Option<Command> {
        (line.is_formula() || line.is_sequent() || line.is_unknown()).then(|| line.as_answer())
    }

    fn refresh(&mut self, desk: &mut Desk) -> Option<Reply> {
        let Some(id) = self.subject.id.clone() else { return Some(self.ask_again()) };
        let id =
            Some(id).filter(|id| desk.library.model(id).is_some()).or_else(|| Some(desk.library.first_model()?.0))?;
        let state = self.subject.model.model.name(self.subject.state).to_owned();
        self.turn_to(desk, id, Some(&state))
    }
}
