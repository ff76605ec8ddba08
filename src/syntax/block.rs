//! An exercise as it is written: a block with a task and settings. What they mean is not known here. A table of
//! keywords says what each takes, and whoever gave the table is then handed each block to make sense of.

use std::sync::Arc;

use indexmap::IndexMap;

use super::diagnostic::Diagnostic;
use super::formula::Provisional;
use super::name::quoted;
use super::quotes::unquoted;
use super::report::Report;
use super::sequent::state_at;
use super::source::{Source, Span};
use super::suggest::did_you_mean;
use super::tables::NamedModel;
use super::text_proof::TextProof;
use super::vocabulary::Vocabulary;
use super::wording::{cited, listed};
use crate::logic::{Formula, Model, Repertoire, StateId};

/// A word that may start an entry of an exercise.
#[derive(Clone, Copy)]
pub(crate) struct Keyword(pub(crate) &'static str, pub(crate) Takes);

/// What follows a setting's keyword.
#[derive(Clone, Copy)]
pub(crate) enum Takes {
    ModelName,
    /// A quoted text on one line.
    Title,
    Text,
    /// A text, and the setting may be repeated.
    Texts,
    /// A formula, and the setting may be repeated.
    Formulas,
    /// `s0 |- φ`, and the setting may be repeated.
    Sequents,
    /// A text, perhaps with `because` and another. The setting may be repeated.
    Reasoned,
    /// A text proof between braces.
    Proof,
    State,
    OneOf(&'static [&'static str]),
    /// Any of these words, and the setting may be repeated.
    SomeOf(&'static [&'static str]),
    /// A whole number, no less than this.
    Count(usize),
    /// What it takes, in words, and the test for that.
    Number(&'static str, fn(&str) -> bool),
    /// A list of names, with an example of one.
    Names(&'static str),
    Operators,
}

/// The setting of every task that is about one of the file's models.
pub(crate) const MODEL: Keyword = Keyword("model", Takes::ModelName);

/// How one kind of task is written.
#[derive(Clone, Copy)]
pub(crate) struct TaskSyntax {
    pub(crate) words: &'static [&'static str],
    pub(crate) operands: Operands,
    /// Those that not every exercise has.
    pub(crate) settings: &'static [Keyword],
}

/// What follows a task's word.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Operands {
    None,
    Sequent,
    Formula,
    /// A formula, or `?` where that has been taken out.
    SecretFormula,
    /// `φ == ψ`
    TwoFormulas,
}

impl TaskSyntax {
    pub(super) fn has(&self, setting: &str) -> bool {
        self.settings.iter().any(|own| own.0 == setting)
    }
}

/// All the keywords of an exercise.
pub(crate) struct Keywords {
    pub(crate) tasks: Vec<TaskSyntax>,
    pub(crate) common: &'static [Keyword],
    /// Every exercise may have these too, but no message lists them.
    pub(crate) rarer: &'static [Keyword],
}

impl Keywords {
    pub(super) fn task(&self, word: &str) -> Option<(&'static str, &TaskSyntax)> {
        self.tasks.iter().find_map(|task| Some((*task.words.iter().find(|&&own| own == word)?, task)))
    }

    pub(super) fn setting(&self, word: &str) -> Option<Keyword> {
        self.settings().find(|keyword| keyword.0 == word)
    }

    fn settings(&self) -> impl Iterator<Item = Keyword> {
        self.common.iter().chain(self.rarer).chain(self.tasks.iter().flat_map(|task| task.settings)).copied()
    }

    /// The tasks' words, and then the settings'.
    pub(super) fn words(&self) -> impl Iterator<Item = &'static str> {
        self.tasks.iter().flat_map(|task| task.words).copied().chain(self.settings().map(|keyword| keyword.0))
    }

    pub(super) fn has(&self, word: &str) -> bool {
        self.words().any(|own| own.eq_ignore_ascii_case(word))
    }
}

/// What a file says of itself.
#[derive(Clone, Debug, Default)]
pub(crate) struct Heading {
    pub(crate) title: Option<String>,
    pub(crate) text: Option<String>,
    /// What it has taught, shown at its end.
    pub(crate) after: Option<String>,
    pub(crate) author: Option<String>,
    /// As the author wrote it. It is shown, and never enforced.
    pub(crate) due: Option<String>,
    pub(crate) variants: Option<Variants>,
}

/// What is renamed, if each student gets a variant of their own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Variants {
    States,
    StatesAndAtoms,
}

impl Variants {
    pub(super) const ALL: [Self; 2] = [Self::States, Self::StatesAndAtoms];

    pub(crate) fn word(self) -> &'static str {
        match self {
            Self::States => "states",
            Self::StatesAndAtoms => "per-student",
        }
    }
}

/// A file as it is written.
#[derive(Default)]
pub(super) struct Outline {
    pub(super) heading: Heading,
    pub(super) models: IndexMap<String, NamedModel>,
    pub(super) exercises: Vec<Block>,
}

/// An exercise between its `}` and the end of the file, where its model may stand.
#[derive(Default)]
pub(super) struct Block {
    pub(super) name: String,
    pub(super) heading: Span,
    pub(super) is_card: bool,
    pub(super) models_above: usize,
    /// Empty if it has no task, which has been reported.
    pub(super) word: &'static str,
    /// Where the task's operands stand.
    pub(super) span: Span,
    pub(super) state: Span,
    pub(super) formulas: Vec<Provisional>,
    /// Each with its keyword, and the place of that.
    pub(super) settings: Vec<(&'static str, Span, Value)>,
}

pub(super) enum Value {
    Name(String, Span),
    Text(String),
    Formula(Provisional),
    /// With the place of its state.
    Sequent(Span, Provisional),
    Reasoned(String, Option<String>),
    /// A state's name, or all that stands between a proof's braces.
    Place(Span),
    Names(Vec<String>),
    Operators(Repertoire),
}

impl Block {
    /// Each formula of a lab file is to be decided at the start state.
    pub(super) fn of_lab(number: usize, state: Span, formula: Provisional) -> Self {
        let (name, span) = (number.to_string(), formula.span.clone());
        Self { name, models_above: 1, word: "decide", span, state, formulas: vec![formula], ..Self::default() }
    }

    pub(super) fn model_name(&self) -> Option<(&String, &Span)> {
        self.settings
            .iter()
            .find_map(|(.., value)| if let Value::Name(name, at) = value { Some((name, at)) } else { None })
    }
}

/// An exercise's block, now that the whole file has been read. Each value can be taken once.
pub(crate) struct Written<'a> {
    pub(super) block: Block,
    pub(super) text: &'a str,
    pub(super) models: &'a IndexMap<String, NamedModel>,
    pub(super) report: &'a mut Report,
}

impl Written<'_> {
    pub(crate) fn name(&self) -> &str {
        &self.block.name
    }

    pub(crate) fn is_card(&self) -> bool {
        self.block.is_card
    }

    /// The task's word.
    pub(crate) fn word(&self) -> &'static str {
        self.block.word
    }

    /// Where the task's operands stand.
    pub(crate) fn span(&self) -> Span {
        self.block.span.clone()
    }

    /// An error about the task.
    pub(crate) fn error(&self, message: impl Into<String>) -> Diagnostic {
        Diagnostic::error(self.span(), message)
    }

    /// The model that the exercise names, or else the nearest above it.
    pub(crate) fn model(&self) -> Result<Arc<Model>, Diagnostic> {
        let (block, models) = (&self.block, self.models);
        let named = match block.model_name() {
            Some((name, span)) => models.get(name).ok_or_else(|| {
                Diagnostic::error(span.clone(), format!("the file has no model {}", cited(name)))
                    .maybe_hint((!models.is_empty()).then(|| format!("it has {}", listed(models.keys()))))
                    .maybe_hint(did_you_mean(name, models.keys().map(String::as_str)))
            }),
            None => block.models_above.checked_sub(1).map(|index| &models[index]).ok_or_else(|| {
                Diagnostic::error(
                    block.heading.clone(),
                    format!("exercise {} has no model above it", cited(&block.name)),
                )
                .hint("put a `model NAME { ... }` above it, or name one inside it with `model NAME`")
            }),
        };
        named.map(|named| named.model.clone())
    }

    /// The operands of a task that takes a sequent.
    pub(crate) fn sequent(&mut self) -> Result<(Arc<Model>, StateId, Formula), Diagnostic> {
        let (model, at) = (self.model()?, self.block.state.clone());
        let state = state_at(self.text, at.clone(), &model)
            .map_err(|unknown| unknown.maybe_hint(other_model_with(&unquoted(&self.text[at]), self.models)))?;
        let formula = self.formula(&Vocabulary::of_model(&model))?;
        Ok((model, state, formula))
    }

    /// The vocabulary of a task that has no model. It is that of the formulas which have not been taken yet.
    pub(crate) fn own_vocabulary(&self) -> Vocabulary<'static> {
        let of_settings = self
            .block
            .settings
            .iter()
            .filter_map(|(.., value)| if let Value::Formula(it) = value { Some(it) } else { None });
        Vocabulary::without_model(
            self.block.formulas.iter().chain(of_settings).map(|formula| &self.text[formula.span.clone()]),
        )
    }

    /// The task's next formula.
    pub(crate) fn formula(&mut self, vocabulary: &Vocabulary) -> Result<Formula, Diagnostic> {
        let next = self.next_formula().ok_or_else(|| self.error("a formula is missing here"))?;
        self.settle(next, vocabulary)
    }

    /// The same, before its atoms are known. `None` for a `?`.
    pub(crate) fn next_formula(&mut self) -> Option<Provisional> {
        (!self.block.formulas.is_empty()).then(|| self.block.formulas.remove(0))
    }

    pub(crate) fn settle(&mut self, formula: Provisional, vocabulary: &Vocabulary) -> Result<Formula, Diagnostic> {
        formula.settle(self.text, vocabulary, self.report)
    }

    /// Where a setting's keyword first stands.
    pub(crate) fn place(&self, setting: &str) -> Option<Span> {
        self.block.settings.iter().find(|(word, ..)| *word == setting).map(|(_, at, _)| at.clone())
    }

    fn values(&mut self, setting: &str) -> impl Iterator<Item = Value> {
        self.block.settings.extract_if(.., move |(word, ..)| *word == setting).map(|(.., value)| value)
    }

    /// The texts, words or numbers of a setting.
    pub(crate) fn texts(&mut self, setting: &str) -> impl Iterator<Item = String> {
        self.values(setting).filter_map(|value| if let Value::Text(text) = value { Some(text) } else { None })
    }

    pub(crate) fn text(&mut self, setting: &str) -> Option<String> {
        self.texts(setting).next()
    }

    pub(crate) fn count(&mut self, setting: &str) -> Option<usize> {
        self.text(setting)?.parse().ok()
    }

    pub(crate) fn formulas(&mut self, setting: &str) -> Vec<Provisional> {
        self.values(setting).filter_map(|value| if let Value::Formula(it) = value { Some(it) } else { None }).collect()
    }

    pub(crate) fn names(&mut self, setting: &str) -> Option<Vec<String>> {
        let lists =
            self.values(setting).filter_map(|value| if let Value::Names(names) = value { Some(names) } else { None });
        lists.reduce(|earlier, more| [earlier, more].concat())
    }

    /// Each with its place.
    pub(crate) fn sequents(
        &mut self,
        setting: &str,
        model: &Model,
    ) -> Result<Vec<(StateId, Formula, Span)>, Diagnostic> {
        let mut sequents = Vec::new();
        for value in Vec::from_iter(self.values(setting)) {
            let Value::Sequent(state, formula) = value else { continue };
            let (span, state) = (state.start..formula.span.end, state_at(self.text, state, model)?);
            sequents.push((state, self.settle(formula, &Vocabulary::of_model(model))?, span));
        }
        Ok(sequents)
    }

    /// The settings that take a text and a reason, in their order, each with its keyword.
    pub(crate) fn reasoned(&mut self) -> Vec<(&'static str, String, Option<String>)> {
        let all = self.block.settings.extract_if(.., |(.., value)| matches!(value, Value::Reasoned(..)));
        all.filter_map(
            |(word, _, value)| if let Value::Reasoned(text, why) = value { Some((word, text, why)) } else { None },
        )
        .collect()
    }

    fn span_of(&mut self, setting: &str) -> Option<Span> {
        self.values(setting).find_map(|value| if let Value::Place(at) = value { Some(at) } else { None })
    }

    pub(crate) fn state(&mut self, setting: &str, model: &Model) -> Result<Option<StateId>, Diagnostic> {
        self.span_of(setting).map(|at| state_at(self.text, at, model)).transpose()
    }

    /// What `make` makes of the text proof that a setting holds, and of the text that its places count in.
    pub(crate) fn proof<T>(
        &mut self,
        setting: &str,
        vocabulary: &Vocabulary,
        make: impl FnOnce(&TextProof, &str) -> Result<T, Diagnostic>,
    ) -> Result<Option<T>, Diagnostic> {
        let (Some(keyword), Some(inside)) = (self.place(setting), self.span_of(setting)) else { return Ok(None) };
        // A line that follows the brace keeps its column.
        let start =
            self.text[..inside.start].rfind('\n').map_or(0, |end| end + 1).max(inside.start.saturating_sub(200));
        let source = Source::new("", " ".repeat(inside.start - start) + &self.text[inside]);
        let read =
            TextProof::read_over(&source, vocabulary).map_err(|errors| errors.into_iter().next().unwrap_or_default());
        read.and_then(|proof| make(&proof, &source.text)).map(Some).map_err(|error| {
            let error = error.moved(|at| start + at.start..start + at.end);
            Diagnostic { span: error.span.or(Some(keyword)), ..error }
        })
    }

    pub(crate) fn operators(&mut self, setting: &str) -> Option<Repertoire> {
        self.values(setting).find_map(|value| if let Value::Operators(all) = value { Some(all) } else { None })
    }

    /// Charges the work of deciding these formulas to the file's limit.
    pub(crate) fn spend(&mut self, model: &Model, formulas: &[&Formula]) {
        let within = self.report.spent.decide(model, formulas, &self.block.span);
        self.report.require(within);
    }
}

/// The error for a setting that belongs to other tasks.
pub(crate) fn misplaced_setting(word: &str, at: Span, owners: &str) -> Diagnostic {
    Diagnostic::error(at, format!("`{word}` has no meaning for this exercise's task"))
        .hint(format!("it goes with {owners}"))
}

fn other_model_with(state: &str, models: &IndexMap<String, NamedModel>) -> Option<String> {
    let other = models.values().find(|named| named.model.state(state).is_some())?;
    Some(format!(
        "model {} has it; to use that one, write `model {}` in the exercise",
        cited(&other.name),
        quoted(&other.name)
    ))
}
