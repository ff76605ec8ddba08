//! Asking one's own questions of a model.

use super::{Origin, Place, Session};
use crate::classroom::notebook::OwnQuestion;
use crate::exercise::{Exercise, Help, NamedModel, Task};
use crate::logic::{Formula, StateId};
use crate::render::english::english;
use crate::render::ink::clipped;
use crate::syntax::{self, Notation, Source, did_you_mean, quoted};
use crate::tutor::{Action, Reply, states_where};

#[derive(Clone)]
pub(crate) struct Explorer {
    /// Which section's models are on offer.
    section: usize,
    pub(crate) model: NamedModel,
    pub(crate) state: StateId,
    pub(crate) formula: Option<Formula>,
    /// Where the formula holds.
    pub(crate) satisfying: Option<Vec<StateId>>,
    /// The questions about this model that the student has worked on before.
    pub(super) earlier: Vec<OwnQuestion>,
}

impl Explorer {
    fn new(section: usize, model: &NamedModel) -> Self {
        Self { section, model: model.clone(), state: model.start, formula: None, satisfying: None, earlier: Vec::new() }
    }

    pub(crate) fn holds(&self) -> Option<bool> {
        self.satisfying.as_ref().map(|states| states.binary_search(&self.state).is_ok())
    }

    pub(crate) fn state_name(&self) -> String {
        quoted(self.model.model.name(self.state)).into_owned()
    }

    /// The question as an exercise.
    pub(super) fn exercise(&self) -> Option<Exercise> {
        let formula = self.formula.clone()?;
        let name = OwnQuestion::new(&self.model, self.state, &formula).name();
        Some(Exercise {
            title: Some("Your own question".into()),
            ..Exercise::new(&name, Task::Decide, self.model.model.clone(), self.state, formula)
        })
    }

    /// Reads the formula back, and says where it holds.
    fn answer(&mut self) -> Reply {
        let Some(exercise) = self.exercise() else { return Reply::default() };
        if let Some(error) = syntax::too_much_work(&exercise) {
            (self.formula, self.satisfying) = (None, None);
            return Reply::refusal(error.sentences());
        }
        let states = states_where(&mut exercise.prover(), &exercise.model, &exercise.formula);
        self.satisfying = states.satisfying;
        let warnings: String = syntax::unknown_atom_warnings(&exercise, "")
            .iter()
            .map(|warning| format!("\n{}", warning.sentences()))
            .collect();
        let (bracketed, words) =
            (clipped(&Notation::Unicode.bracketed(&exercise.formula), 400), clipped(&english(&exercise.formula), 600));
        let verdict = if self.holds() == Some(true) { "holds" } else { "fails" };
        Reply::neutral(format!(
            "Read as: {bracketed}\nIn words: {words}.\n{} So it {verdict} at {}.{warnings}",
            states.text,
            self.state_name()
        ))
    }
}

impl Session {
    /// The models that can be explored. Those of exercises without full help would give the answers away.
    pub(crate) fn explorable(&self, section: usize) -> impl Iterator<Item = &NamedModel> {
        let file = self.shelf.sections.get(section).map(|section| &section.file);
        let limited: Vec<&Exercise> =
            file.iter().flat_map(|file| &file.exercises).filter(|exercise| exercise.help != Help::Full).collect();
        let is_free = move |named: &&NamedModel| {
            !limited.iter().any(|exercise| std::sync::Arc::ptr_eq(&exercise.model, &named.model))
        };
        file.into_iter().flat_map(|file| &file.models).filter(is_free)
    }

    /// The model of the exercise at this position, if it can be explored.
    pub(super) fn free_model(&self, at: usize) -> Option<&NamedModel> {
        let model = &self.shelf.exercise(at).model;
        self.explorable(self.shelf.listed[at].section).find(|named| std::sync::Arc::ptr_eq(&named.model, model))
    }

    /// The explorer for the model in sight.
    fn explorer(&self) -> Option<Explorer> {
        match &self.place {
            Place::Explore(explorer) => Some(explorer.clone()),
            Place::Attempt(open) => {
                let exercise = open.attempt.exercise();
                let (section, model) = match &open.origin {
                    Origin::Explore(explorer) => return Some(explorer.clone()),
                    Origin::Practice => (
                        usize::MAX,
                        NamedModel {
                            name: "practice".into(),
                            model: exercise.model.clone(),
                            start: exercise.state,
                            rows: Vec::new(),
                        },
                    ),
                    Origin::Shelf(at) => (self.shelf.listed[*at].section, self.free_model(*at)?.clone()),
                };
                Some(Explorer { state: exercise.state, ..Explorer::new(section, &model) })
            }
            _ => self.explorable(0).next().map(|model| Explorer::new(0, model)),
        }
    }

    /// `typed` is a formula, a sequent, or nothing.
    pub(super) fn explore(&mut self, typed: &str) -> Reply {
        let Some(mut explorer) = self.explorer() else {
            return Reply::refusal(
                "This model belongs to an exercise that is set without hints, so it cannot be explored here.",
            );
        };
        let source = Source::new("", typed);
        let question = match syntax::read_sequents(&source, &explorer.model.model) {
            Ok(mut sequents) if sequents.len() < 2 => {
                Ok(sequents.pop().map(|sequent| (sequent.state, sequent.formula)))
            }
            Err(error) if syntax::has_turnstile(typed) => Err(error),
            _ => syntax::read_formula(&source).map(|formula| Some((explorer.state, formula))),
        };
        match question {
            Ok(Some((state, formula))) => (explorer.state, explorer.formula) = (state, Some(formula)),
            Ok(None) => {}
            Err(error) => return Reply::refusal(error.sentences()),
        }
        self.enter_explorer(explorer)
    }

    pub(super) fn enter_explorer(&mut self, mut explorer: Explorer) -> Reply {
        explorer.earlier = self.shelf.notebook.questions(&mut self.store, None);
        explorer.earlier.retain(|question| question.model == explorer.model.name);
        let reply = explorer.answer();
        self.place = Place::Explore(explorer);
        reply
    }

    pub(super) fn explore_at(&mut self, typed: &str) -> Reply {
        let Place::Explore(explorer) = &self.place else {
            return Reply::refusal("That is for exploring: type `explore` first.");
        };
        let name = syntax::read_name(typed);
        match explorer.model.model.state(&name) {
            Some(state) => self.enter_explorer(Explorer { state, ..explorer.clone() }),
            None => Reply::refusal(syntax::unknown_state(&explorer.model.model, &name, 0..0).sentences()),
        }
    }

    /// The other models that the explorer could turn to, starting with the one after its own.
    pub(crate) fn other_models(&self, explorer: &Explorer) -> Vec<&NamedModel> {
        let mut models: Vec<&NamedModel> = self.explorable(explorer.section).collect();
        let own = models.iter().position(|named| named.name == explorer.model.name).map_or(0, |own| own + 1);
        models.rotate_left(own);
        models.pop();
        models
    }

    pub(super) fn explore_in(&mut self, typed: &str) -> Reply {
        let Place::Explore(explorer) = &self.place else {
            return Reply::refusal("That is for exploring: type `explore` first.");
        };
        let (name, section) = (syntax::read_name(typed), explorer.section);
        let found = self
            .explorable(section)
            .find(|named| named.name == name)
            .map(|model| Explorer { formula: explorer.formula.clone(), ..Explorer::new(section, model) });
        match found {
            Some(explorer) => self.enter_explorer(explorer),
            None => {
                let names = || self.explorable(section).map(|named| named.name.as_str());
                Reply::refusal(format!(
                    "There is no model `{name}` to explore; {}",
                    did_you_mean(&name, names()).unwrap_or_else(|| format!("there are {}.", syntax::listed(names())))
                ))
            }
        }
    }

    /// The same question, of the model as the file has it now.
    pub(super) fn refreshed(&self, old: &Explorer) -> Option<Explorer> {
        let model = self
            .explorable(old.section)
            .find(|named| named.name == old.model.name)
            .or_else(|| self.explorable(0).next())?;
        let state = model.model.state(old.model.model.name(old.state)).unwrap_or(model.start);
        Some(Explorer { state, formula: old.formula.clone(), ..Explorer::new(0, model) })
    }

    /// Starts to prove, refute or watch the question.
    pub(super) fn take_up(&mut self, explorer: Explorer, action: Action) -> Reply {
        match explorer.exercise() {
            Some(exercise) => {
                let question = OwnQuestion::new(&explorer.model, exercise.state, &exercise.formula);
                self.shelf.notebook.questions(&mut self.store, Some(question));
                let greeting = self.begin(exercise, Origin::Explore(explorer));
                let resumes = self
                    .attempt()
                    .and_then(|attempt| attempt.claim())
                    .is_some_and(|claim| action == Action::Claim(claim));
                if resumes { greeting } else { greeting.then(self.act(action)) }
            }
            None => Reply::refusal("Type a formula first."),
        }
    }
}
