//! Exercises that ask for something other than a proof: a set of states, a formula or a model.

use std::sync::Arc;

use super::operator::Operator;
use super::{Help, Points, Span};
use crate::logic::{Formula, Model, StateId};

#[derive(Clone, Debug)]
pub(crate) struct Question {
    pub(crate) name: String,
    pub(crate) title: Option<String>,
    pub(crate) text: Option<String>,
    /// What the result means, shown on finishing.
    pub(crate) after: Option<String>,
    pub(crate) hints: Vec<String>,
    pub(crate) ask: Ask,
    pub(crate) help: Help,
    pub(crate) points: Points,
    /// Where the task's formulas stand in the file.
    pub(crate) span: Span,
    /// Its place among the file's proof exercises. `ExerciseFile::add_question` sets it.
    pub(crate) proofs_above: usize,
}

/// What a question asks for.
#[derive(Clone, Debug)]
pub(crate) enum Ask {
    Mark(Mark),
    Express(Express),
    Build(Build),
    Compare(Compare),
    Repair(Repair),
}

/// The states where a formula holds.
#[derive(Clone, Debug)]
pub(crate) struct Mark {
    pub(crate) model: Arc<Model>,
    pub(crate) formula: Formula,
    pub(crate) steps: Steps,
}

/// Which sets are asked for on the way to the formula's own.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Steps {
    #[default]
    None,
    /// One for each subformula, innermost first.
    Subformulas,
    /// One for each round of the outermost operator, which is F, G, U, R or W.
    Rounds,
}

/// A formula with a given meaning.
#[derive(Clone, Debug)]
pub(crate) struct Express {
    /// The formula that is meant, and then each `accept`. Empty in a published copy.
    pub(crate) accepted: Vec<Formula>,
    /// The atoms that an answer may use. Those of every accepted formula are among them.
    pub(crate) atoms: Vec<String>,
    /// The temporal operators that an answer may use, if not all.
    pub(crate) operators: Option<Vec<Operator>>,
}

/// A model in which a formula holds.
#[derive(Clone, Debug)]
pub(crate) struct Build {
    pub(crate) formula: Formula,
    /// The most states that the model may have.
    pub(crate) states: Option<usize>,
}

/// A model in which exactly one of two formulas holds.
#[derive(Clone, Debug)]
pub(crate) struct Compare {
    pub(crate) first: Formula,
    pub(crate) second: Formula,
}

/// A model, changed so that a formula holds at one of its states.
#[derive(Clone, Debug)]
pub(crate) struct Repair {
    pub(crate) model: Arc<Model>,
    pub(crate) state: StateId,
    pub(crate) formula: Formula,
    /// The most arrows and labels that may be added or removed. `None` asks for the fewest that suffice.
    pub(crate) changes: Option<usize>,
}

impl Question {
    /// A question with every option at its default.
    pub(crate) fn new(name: &str, ask: Ask) -> Self {
        Self {
            name: name.to_owned(),
            title: None,
            text: None,
            after: None,
            hints: Vec::new(),
            ask,
            help: Help::default(),
            points: Points::ONE,
            span: 0..0,
            proofs_above: 0,
        }
    }

    /// The question as students get it. Without help, an `express` keeps nothing that gives its answer away.
    pub(crate) fn published(&self) -> Self {
        match &self.ask {
            Ask::Express(express) if self.help == Help::None => {
                let ask = Ask::Express(Express { accepted: Vec::new(), ..express.clone() });
                Self { ask, hints: Vec::new(), after: None, ..self.clone() }
            }
            _ => self.clone(),
        }
    }
}

impl Express {
    /// The question whose vocabulary is the atoms of its formulas. They are sorted, so that their order tells nothing.
    pub(crate) fn new(accepted: Vec<Formula>) -> Self {
        let mut atoms: Vec<String> = accepted.iter().flat_map(Formula::atoms).map(str::to_owned).collect();
        atoms.sort_unstable();
        atoms.dedup();
        Self { accepted, atoms, operators: None }
    }

    /// The first temporal operator in `formula` that an answer may not use.
    pub(crate) fn forbidden_in(&self, formula: &Formula) -> Option<Operator> {
        let allowed = self.operators.as_ref()?;
        formula.subformulas().into_iter().filter_map(Operator::of).find(|operator| !allowed.contains(operator))
    }
}

impl Ask {
    /// The task's keyword.
    pub(crate) fn word(&self) -> &'static str {
        match self {
            Self::Mark(_) => "mark",
            Self::Express(_) => "express",
            Self::Build(_) => "build",
            Self::Compare(_) => "compare",
            Self::Repair(_) => "repair",
        }
    }

    /// The file's model that it is about.
    pub(crate) fn model(&self) -> Option<&Arc<Model>> {
        match self {
            Self::Mark(Mark { model, .. }) | Self::Repair(Repair { model, .. }) => Some(model),
            Self::Express(_) | Self::Build(_) | Self::Compare(_) => None,
        }
    }

    /// Every formula in it. Those of an `express` are its answers, and not for showing.
    pub(crate) fn formulas(&self) -> Vec<&Formula> {
        match self {
            Self::Mark(Mark { formula, .. })
            | Self::Build(Build { formula, .. })
            | Self::Repair(Repair { formula, .. }) => vec![formula],
            Self::Express(express) => express.accepted.iter().collect(),
            Self::Compare(Compare { first, second }) => vec![first, second],
        }
    }

    /// The atoms that it speaks of, each once: those of its formulas or its vocabulary, then those of its model.
    pub(crate) fn atoms(&self) -> Vec<&str> {
        if let Self::Express(express) = self {
            return express.atoms.iter().map(String::as_str).collect();
        }
        let own = self.formulas().into_iter().flat_map(Formula::atoms);
        let all = own.chain(self.model().into_iter().flat_map(|model| model.atoms()));
        all.collect::<indexmap::IndexSet<&str>>().into_iter().collect()
    }
}
