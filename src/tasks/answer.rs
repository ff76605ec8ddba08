//! The kinds of answer to a question, their text, and what a judge says of one.

use std::sync::Arc;

use super::belief::Diagnosis;
use super::goal::Goal;
use super::mistake::Mistake;
use super::reply::Caret;
use super::set_names::SetNames;
use crate::logic::{Claim, Formula, MAX_DEPTH, MAX_SIZE, Model, Repertoire, StateId, Symbol, blank_model};
use crate::prover::{Prover, TooLarge};
use crate::syntax::{
    Diagnostic, Noted, Source, Vocabulary, listed, read_formula_over, read_model_or, read_numbers, read_sets,
    with_labels_meant, write_rows, write_set,
};

#[derive(Clone, Debug)]
pub(crate) enum Answer {
    /// One set, or one for each step. Each is sorted, and `step` is the one that is being marked.
    States {
        sets: Vec<Vec<StateId>>,
        step: usize,
    },
    Formula(Formula),
    /// Its first state is the start state, unless the question names another.
    Model(Arc<Model>),
    /// `impossible` or `equivalent`.
    NoModel,
    /// Of options or lines, in order and counted from 1.
    Numbers(Vec<usize>),
    /// A text proof, just as it was written. It may not be readable.
    Proof(String),
}

impl Answer {
    pub(super) fn of_sets(sets: Vec<Vec<StateId>>) -> Self {
        Self::States { sets, step: 0 }
    }

    /// The sets so far. The last is the one that is being marked.
    pub(crate) fn sets(&self) -> &[Vec<StateId>] {
        if let Self::States { sets, step } = self { &sets[..=*step] } else { &[] }
    }

    /// The same with this set in the place of the one that is being marked.
    pub(crate) fn with_set(&self, set: Vec<StateId>) -> Self {
        let Self::States { mut sets, step } = self.clone() else { return Self::of_sets(vec![set]) };
        sets[step] = set;
        Self::States { sets, step }
    }

    pub(crate) fn model(&self) -> Option<&Arc<Model>> {
        if let Self::Model(model) = self { Some(model) } else { None }
    }
}

/// The kind of answer that a question takes.
pub(crate) enum Input<'a> {
    /// At `most` so many sets of the model's states. `excess` is the error for one more.
    States { model: &'a Arc<Model>, most: usize, excess: String, names: SetNames },
    /// A formula over these atoms, and with these operators if not with all.
    Formula { atoms: &'a [String], operators: Option<&'a Repertoire> },
    /// A model from nothing, or the word that there is `none`, with what that means.
    Model { none: &'static str, meaning: &'static str, atoms: Vec<&'a str> },
    /// This model with other arrows and labels. Work on it starts at this state.
    Changes { model: &'a Arc<Model>, state: StateId, atoms: Vec<&'a str> },
    /// One of the `options` by its number, or `several`, or if that has a meaning, `none`.
    Numbers { noun: &'static str, options: Vec<String>, several: bool, none: Option<&'static str> },
    /// A whole proof for this goal.
    Proof(&'a Goal),
}

impl Input<'_> {
    pub(super) fn blank(&self) -> Option<Answer> {
        match *self {
            Self::States { .. } => Some(Answer::of_sets(vec![Vec::new()])),
            Self::Numbers { several: true, .. } => Some(Answer::Numbers(Vec::new())),
            Self::Formula { .. } | Self::Numbers { .. } | Self::Proof(_) => None,
            Self::Model { .. } => Some(Answer::Model(Arc::new(blank_model()))),
            Self::Changes { model, .. } => Some(Answer::Model(model.clone())),
        }
    }

    /// The answer that says that no model will do.
    pub(crate) fn no_model(&self) -> &'static str {
        if let Self::Model { none, .. } = self { none } else { "impossible" }
    }

    pub(crate) fn read(&self, source: &Source) -> Result<Noted<Answer>, Diagnostic> {
        self.read_at(source, 0)
    }

    /// The same where a set on its own is that of this step, counted from 0.
    pub(super) fn read_at(&self, source: &Source, step: usize) -> Result<Noted<Answer>, Diagnostic> {
        Ok(match self {
            Self::States { model, most, excess, names } => {
                let Noted { value, notes } = read_sets(source, model, *most, excess)?;
                Noted { value: Answer::of_sets(names.in_order(value, source, step)?), notes }
            }
            Self::Formula { atoms, .. } => {
                read_formula_over(source, &Vocabulary::only(atoms.iter().map(String::as_str)))?.map(Answer::Formula)
            }
            Self::Numbers { noun, options, .. } => {
                Noted { value: Answer::Numbers(read_numbers(source, noun, options.len())?), notes: Vec::new() }
            }
            Self::Proof(_) => Noted { value: Answer::Proof(source.text.trim_end().to_owned()), notes: Vec::new() },
            Self::Model { .. } | Self::Changes { .. } => {
                let read = read_model_or(source, self.no_model())?;
                let meant = self.as_meant(read.value.map_or(Answer::NoModel, Answer::Model));
                Noted { notes: [read.notes, meant.notes].concat(), ..meant }
            }
        })
    }

    /// With a model's labels spelt as the exercise spells them.
    pub(super) fn as_meant(&self, answer: Answer) -> Noted<Answer> {
        match (self, &answer) {
            (Self::Model { atoms, .. } | Self::Changes { atoms, .. }, Answer::Model(model)) => {
                with_labels_meant(model, atoms).map(Answer::Model)
            }
            _ => Noted { value: answer, notes: Vec::new() },
        }
    }

    /// The text that reads back as `answer`, with no line end after it.
    pub(crate) fn write(&self, answer: &Answer) -> String {
        match (answer, self) {
            (Answer::States { sets, .. }, Self::States { model, .. }) => {
                sets.iter().map(|set| write_set(model, set)).collect::<Vec<_>>().join("\n")
            }
            (Answer::States { .. }, _) => String::new(),
            (Answer::Formula(formula), _) => format!("{formula:#}"),
            (Answer::Model(model), _) => write_rows(model),
            (Answer::Numbers(numbers), _) if numbers.is_empty() => "none".to_owned(),
            (Answer::Numbers(numbers), _) => Vec::from_iter(numbers.iter().map(usize::to_string)).join(", "),
            (Answer::Proof(text), _) => text.clone(),
            (Answer::NoModel, _) => self.no_model().to_owned(),
        }
    }

    /// The first operator or connective in the answer that is not allowed.
    pub(crate) fn forbidden_in(&self, answer: &Answer) -> Option<Symbol> {
        let (Self::Formula { operators, .. }, Answer::Formula(given)) = (self, answer) else { return None };
        (*operators)?.forbidden_in(given)
    }

    /// Why an answer that can be read is not of the form that is asked for. Like an unknown atom, that is explained
    /// even without help, and replaces no answer.
    pub(super) fn misformed(&self, answer: &Answer) -> Option<String> {
        let (operator, Self::Formula { operators: Some(allowed), .. }) = (self.forbidden_in(answer)?, self) else {
            return None;
        };
        let rule = if allowed.0.is_empty() {
            "no temporal operator".to_owned()
        } else {
            format!("only {}", listed(allowed.names()))
        };
        let rest = if allowed.restricts_connectives() { "" } else { ", beside ¬, ∧, ∨, → and ↔" };
        Some(format!("Your formula uses {}, and this exercise allows {rule}{rest}.", operator.name()))
    }
}

#[derive(Clone, Debug)]
pub(crate) enum Verdict {
    Right,
    Wrong(Box<Objection>),
    Unreadable(Diagnostic),
    /// It could not be decided within the limit of work.
    TooLarge,
    /// It is well formed, and the question is a published copy that does not know its answer.
    Recorded,
}

/// Why an answer is wrong: what was claimed, the fact that contradicts it, and what to try, in that order.
#[derive(Clone, Debug, Default)]
pub(crate) struct Objection {
    /// A paragraph to a line.
    pub(crate) text: String,
    /// The paragraph that helps most to mend the answer, if that is not the first.
    pub(crate) advice: Option<String>,
    pub(crate) mistake: Option<Mistake>,
    /// Those after the first, in an answer that can have several.
    pub(crate) further: Vec<Mistake>,
    /// Where a typed answer is to be corrected.
    pub(crate) caret: Option<Caret>,
    /// A walk that the text speaks of, in the model that the student has before them.
    pub(crate) path: Vec<StateId>,
    pub(crate) evidence: Option<Evidence>,
    /// Where several sets are asked for: how many are right, and of how many.
    pub(crate) share: Option<(usize, usize)>,
    /// Whether all that is there is right, and only more is needed.
    pub(crate) is_unfinished: bool,
}

/// A question that goes into a right answer. It is answered by naming a mistake.
#[derive(Clone)]
pub(crate) struct FollowUp {
    pub(crate) prompt: String,
    pub(crate) options: Vec<Mistake>,
    pub(super) right: Mistake,
}

/// The sequent that settles the matter, as something to prove or refute. The answer amounts to the opposite claim.
#[derive(Clone, Debug)]
pub(crate) struct Evidence {
    pub(crate) goal: Goal,

    /// Whether its model is a right answer to the question, and so is shown only to a student who asks for it.
    pub(crate) gives_answer_away: bool,
    /// How the answer amounts to that claim, where the student has not made it in so many words.
    pub(crate) bridge: Option<&'static str>,
}

impl Evidence {
    /// To prove `formula` at `state` if it holds there, and else to refute it. `None` if it is too large for the rules.
    pub(crate) fn new(model: &Arc<Model>, state: StateId, formula: &Formula) -> Option<Self> {
        let fits = |formula: &Formula| formula.depth() <= MAX_DEPTH && formula.size() <= MAX_SIZE;
        (fits(formula) && fits(&formula.normal()) && fits(&formula.negation())).then(|| {
            let claim = Claim::of(Prover::new(model.clone()).holds(state, formula));
            Self {
                goal: Goal::new(Some(claim), model.clone(), state, formula.clone()),
                gives_answer_away: false,
                bridge: None,
            }
        })
    }
}

impl Objection {
    pub(crate) fn new(text: impl Into<String>) -> Self {
        Self { text: text.into(), ..Self::default() }
    }

    /// What was `claimed`, and the `fact` that contradicts it.
    pub(crate) fn against(claimed: &str, fact: &str) -> Self {
        Self::new(format!("{claimed} But {fact}"))
    }

    /// With the sequent that shows it, and the walk that the text speaks of.
    pub(crate) fn shown_by(self, model: &Arc<Model>, state: StateId, formula: &Formula, path: Vec<StateId>) -> Self {
        Self { evidence: Evidence::new(model, state, formula), path, ..self }
    }

    pub(crate) fn bridged(self, bridge: &'static str) -> Self {
        Self { evidence: self.evidence.map(|evidence| Evidence { bridge: Some(bridge), ..evidence }), ..self }
    }

    /// With the belief behind the answer, if one is known, and what to try.
    pub(crate) fn advised(self, belief: Option<Diagnosis>, remedy: &str) -> Self {
        let (mistake, advice) = belief.map(|found| (found.mistake, found.to_string())).unzip();
        let paragraphs = [Some(self.text), advice.clone(), Some(remedy.to_owned())];
        Self { text: Vec::from_iter(paragraphs.into_iter().flatten()).join("\n"), advice, mistake, ..self }
    }
}

impl Verdict {
    /// For an answer of another kind than the question's [`Input`] reads.
    pub(super) fn other_kind() -> Self {
        Objection::new("This exercise asks for another kind of answer.").into()
    }
}

impl From<Objection> for Verdict {
    fn from(objection: Objection) -> Self {
        Self::Wrong(Box::new(objection))
    }
}

impl From<Result<Verdict, TooLarge>> for Verdict {
    fn from(result: Result<Verdict, TooLarge>) -> Self {
        result.unwrap_or(Self::TooLarge)
    }
}
