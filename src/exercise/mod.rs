//! What an exercise is, and how new ones are made. Knows nothing of files or terminals.

mod answer;
mod editing;
pub(crate) mod generate;
mod item;
mod marking;
pub(crate) mod markup;
mod operator;
mod points;
mod question;
mod student;
mod variant;

use std::ops::Range;
use std::sync::Arc;

pub(crate) use answer::Answer;
pub(crate) use editing::{Change, ModelEdit, Part, blank_model, changes, with_rows};
pub(crate) use item::Item;
pub(crate) use marking::{AskedSet, MAX_STATES_WITH_STEPS, innermost_first};
pub(crate) use operator::Operator;
pub(crate) use points::Points;
pub(crate) use question::{Ask, Build, Compare, Express, Mark, Question, Repair, Steps};
use serde::{Deserialize, Serialize};
pub(crate) use student::{student_key, student_name};

use crate::kernel::{MAX_LINES, Proof, Refusal, Sequent};
use crate::logic::{Formula, Model, StateId};
use crate::prover::Prover;

/// A range of bytes in the text that something was read from. Empty for what was not read from a text.
pub(crate) type Span = Range<usize>;

/// What a proof sets out to show about an exercise's formula.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Claim {
    /// The formula holds: the proof is of its normal form.
    Holds,
    /// The formula fails: the proof is of the normal form of its negation.
    Fails,
}

impl Claim {
    pub(crate) fn of(holds: bool) -> Self {
        if holds { Self::Holds } else { Self::Fails }
    }

    pub(crate) fn opposite(self) -> Self {
        Self::of(self == Self::Fails)
    }

    pub(crate) fn word(self) -> &'static str {
        match self {
            Self::Holds => "holds",
            Self::Fails => "fails",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Task {
    Prove,
    Refute,
    /// The student first says whether the formula holds.
    Decide,
}

impl Task {
    pub(crate) fn word(self) -> &'static str {
        match self {
            Self::Prove => "prove",
            Self::Refute => "refute",
            Self::Decide => "decide",
        }
    }

    /// The claim that the task itself makes.
    pub(crate) fn claim(self) -> Option<Claim> {
        match self {
            Self::Prove => Some(Claim::Holds),
            Self::Refute => Some(Claim::Fails),
            Self::Decide => None,
        }
    }
}

/// How much the tutor may say.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Help {
    #[default]
    Full,
    /// Illegal steps are explained; nothing is said on strategy.
    Rules,
    /// Illegal steps are only rejected.
    None,
}

/// Who writes the premises.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Entry {
    #[default]
    Pick,
    Write,
}

/// Which rules the menu offers for a goal.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum RuleMenu {
    /// Those for its outermost operator.
    #[default]
    Operator,
    All,
}

/// One goal to prove or refute, in one model.
#[derive(Clone, Debug)]
pub struct Exercise {
    pub(crate) name: String,
    pub(crate) title: Option<String>,
    pub(crate) text: Option<String>,
    /// What the result means, shown on finishing.
    pub(crate) after: Option<String>,
    pub(crate) hints: Vec<String>,
    pub(crate) task: Task,
    pub(crate) model: Arc<Model>,
    pub(crate) state: StateId,
    /// As the author wrote it.
    pub(crate) formula: Formula,
    pub(crate) help: Help,
    pub(crate) entry: Entry,
    pub(crate) menu: RuleMenu,
    pub(crate) points: Points,
    /// Where the goal stands in the file.
    pub(crate) span: Span,
}

impl Exercise {
    /// An exercise with every option at its default.
    pub(crate) fn new(name: &str, task: Task, model: Arc<Model>, state: StateId, formula: Formula) -> Self {
        Self {
            name: name.to_owned(),
            title: None,
            text: None,
            after: None,
            hints: Vec::new(),
            task,
            model,
            state,
            formula,
            help: Help::default(),
            entry: Entry::default(),
            menu: RuleMenu::default(),
            points: Points::ONE,
            span: 0..0,
        }
    }

    /// Its name, which no other exercise in the file has.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The model that the goal is about.
    pub fn model(&self) -> &Model {
        &self.model
    }

    /// The state that the goal is about.
    pub fn state(&self) -> StateId {
        self.state
    }

    /// The formula, as the author wrote it.
    pub fn formula(&self) -> &Formula {
        &self.formula
    }

    /// Whether the formula holds or fails at the state.
    pub fn verdict(&self) -> Claim {
        Claim::of(self.prover().holds(self.state, &self.formula.normal()))
    }

    /// A proof of `claim` that has no steps yet.
    pub fn start(&self, claim: Claim) -> Proof {
        Proof::new(self.model.clone(), self.state, self.goal(claim).formula)
    }

    /// The verdict and a complete proof of it: a smallest one, unless that is too costly to find.
    ///
    /// # Errors
    /// [`Refusal::TooLarge`] if the proof has more than `max_steps` steps, or more than 2,000,000.
    pub fn solve(&self, max_steps: usize) -> Result<(Claim, Proof), Refusal> {
        let (mut prover, claim) = self.decided();
        let mut proof = self.start(claim);
        prover.finish(&mut proof, 0, max_steps.min(MAX_LINES))?;
        Ok((claim, proof))
    }

    /// The number of steps in a smallest proof or refutation, unless that is too costly to find.
    pub fn par(&self) -> Option<usize> {
        let (mut prover, claim) = self.decided();
        prover.smallest_size(&self.goal(claim))?.try_into().ok()
    }

    /// Its title, or else its name.
    pub(crate) fn heading(&self) -> &str {
        self.title.as_deref().unwrap_or(&self.name)
    }

    /// Without help, finding the outermost operator is part of the question.
    pub(crate) fn offers_all_rules(&self) -> bool {
        self.menu == RuleMenu::All || self.help == Help::None
    }

    fn decided(&self) -> (Prover, Claim) {
        let mut prover = self.prover();
        let claim = Claim::of(prover.is_valid(&self.goal(Claim::Holds)));
        (prover, claim)
    }

    pub(crate) fn prover(&self) -> Prover {
        Prover::new(self.model.clone())
    }

    /// The root of a proof of `claim`.
    pub(crate) fn goal(&self, claim: Claim) -> Sequent {
        let formula = match claim {
            Claim::Holds => self.formula.normal(),
            Claim::Fails => self.formula.negation(),
        };
        Sequent::untagged(self.state, formula)
    }
}

/// A model with the name that its file gives it.
#[derive(Clone, Debug)]
pub(crate) struct NamedModel {
    pub(crate) name: String,
    pub(crate) model: Arc<Model>,
    /// Where questions are asked when no goal says: a lab file's start state, or else the first state.
    pub(crate) start: StateId,
    /// Where each state's row names it. Empty for a model that was not read from a text.
    pub(crate) rows: Vec<Range<u32>>,
}

impl NamedModel {
    pub(crate) fn span_of(&self, state: StateId) -> Span {
        self.rows.get(state.index()).map_or(0..0, |row| row.start as usize..row.end as usize)
    }
}

/// The contents of an exercise file or a lab file.
#[derive(Clone, Debug, Default)]
pub struct ExerciseFile {
    pub(crate) title: Option<String>,
    pub(crate) text: Option<String>,
    pub(crate) author: Option<String>,
    /// As the author wrote it. It is shown, and never enforced.
    pub(crate) due: Option<String>,
    /// Whether each student gets a variant of their own.
    pub(crate) variants: bool,
    /// Every exercise's model is among them. A file that was read has a model or a question.
    pub(crate) models: Vec<NamedModel>,
    /// The proof exercises. `items` gives them together with the questions.
    pub(crate) exercises: Vec<Exercise>,
    pub(crate) questions: Vec<Question>,
}

impl ExerciseFile {
    /// The proof exercises, in the file's order.
    pub fn exercises(&self) -> &[Exercise] {
        &self.exercises
    }

    /// The proof exercise with this name.
    pub fn exercise(&self, name: &str) -> Option<&Exercise> {
        self.exercises.iter().find(|exercise| exercise.name == name)
    }

    /// Who set the file and when it is due, as far as it says.
    pub(crate) fn byline(&self) -> Option<String> {
        let sentence = |label: &str, value: &Option<String>| {
            let value = value.as_deref().filter(|value| !value.is_empty())?;
            Some(format!("{label} {}.", value.trim_end_matches('.')))
        };
        let sentences: Vec<String> =
            sentence("Set by", &self.author).into_iter().chain(sentence("Due", &self.due)).collect();
        (!sentences.is_empty()).then(|| sentences.join(" "))
    }
}
