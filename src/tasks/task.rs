//! What a task has to provide, and an exercise: a task with the fields that all have in common.

use std::fmt::{self, Debug};
use std::panic::RefUnwindSafe;
use std::sync::Arc;

use indexmap::IndexSet;

use super::answer::{Answer, FollowUp, Input, Verdict};
use super::belief::{invited_by, invited_on};
use super::draft::{Draft, Given, StoredProof};
use super::figure::Figure;
use super::generate::Generator;
use super::goal::{Extent, Goal};
use super::help::{Aid, Help};
use super::marking::{Assessment, Merit, Provenance, Strictness};
use super::mistake::Mistake;
use super::points::Points;
use super::reply::Reply;
use crate::logic::{Formula, Model, StateId};
use crate::prover::MAX_WIDTH;
use crate::render::export::page::{Document, Subject};
use crate::render::export::report::{Placings, Report};
use crate::render::page::{Block, Page};
use crate::syntax::{Diagnostic, Names, Notation, Span, TaskSyntax, Written};

/// A kind of task, as the list of them has it.
pub(crate) struct TaskKind {
    pub(crate) syntax: TaskSyntax,
    pub(crate) read: fn(&mut Written) -> Result<Arc<dyn Task>, Diagnostic>,
    /// What a teacher can start from: for each of its words, what it asks for, and its lines in an exercise. `STATE`
    /// and `ATOM` stand for names from the teacher's model.
    pub(crate) starters: &'static [(&'static str, &'static str)],
    /// For `generate --tasks` and for practice. It makes the task with the last of the syntax's words.
    pub(crate) generator: Option<Generator<Item>>,
}

/// An exercise of any kind.
#[derive(Clone, Debug)]
pub(crate) struct Item {
    pub(crate) name: String,
    pub(crate) title: Option<String>,
    pub(crate) text: Option<String>,
    /// What the result means, shown on finishing.
    pub(crate) after: Option<String>,
    pub(crate) hints: Vec<String>,
    pub(crate) help: Help,
    pub(crate) points: Points,
    /// Where the task's formulas stand in the file.
    pub(crate) span: Span,
    pub(crate) task: Arc<dyn Task>,
    /// Whether it is a card of a lesson. Its text then teaches, and its task only checks: it earns no mark and no star.
    pub(crate) is_card: bool,
    pub(crate) figures: Vec<Figure>,
    /// What its texts say of its model, for `lint` to check. Each with its place in the file.
    pub(crate) claims: Vec<(Goal, Span)>,
    /// The mistakes that it is the place to look up.
    pub(crate) teaches: Vec<Mistake>,
}

/// What one exercise asks for.
pub(crate) trait Task: Judge + Debug + Send + Sync + RefUnwindSafe {
    /// Its keyword.
    fn word(&self) -> &'static str;

    /// Every formula in it.
    fn formulas(&self) -> Vec<&Formula>;

    /// The atoms that it speaks of, beside those of its model.
    fn atoms(&self) -> Vec<&str> {
        self.formulas().into_iter().flat_map(Formula::atoms).collect::<IndexSet<_>>().into_iter().collect()
    }

    /// The file's model that it is about.
    fn model(&self) -> Option<&Arc<Model>> {
        None
    }

    /// The state of that model that it is about.
    fn state(&self) -> Option<StateId> {
        None
    }

    /// What is to be proved or refuted, if that is the task.
    fn goal(&self) -> Option<&Goal> {
        None
    }

    /// The goal, if a proof of it that was written elsewhere is an answer.
    fn to_prove(&self) -> Option<&Goal> {
        self.goal()
    }

    /// Whether only the exercise's text tells the student what is asked. The formulas are then its answers.
    fn is_asked_in_words(&self) -> bool {
        false
    }

    /// Whether it has lost its answers, so that the tutor can only record the student's.
    fn is_published(&self) -> bool {
        false
    }

    /// The author's texts that are part of it.
    fn texts(&self) -> Vec<&String> {
        Vec::new()
    }

    /// The task with each of those changed, if it has any.
    fn with_texts(&self, _change: &dyn Fn(&str) -> String) -> Option<Arc<dyn Task>> {
        None
    }

    /// The mistakes that it gives a chance to make.
    fn invites(&self) -> Vec<Mistake> {
        Vec::from_iter(match (self.model(), &self.formulas()[..]) {
            (Some(model), [formula]) => invited_on(model, self.state(), formula),
            (_, formulas) => invited_by(formulas, self.is_asked_in_words()),
        })
    }

    /// Whether a student needs the table of rules for it.
    fn needs_the_rules(&self) -> bool {
        self.goal().is_some()
    }

    /// The task without its answers, if it has any to keep from students.
    fn published(&self) -> Option<Arc<dyn Task>> {
        None
    }

    /// The lines of an exercise file that give it: those before the exercise's texts, and those after its `help`.
    fn write(&self) -> [Vec<String>; 2];

    /// All that an answer depends on, but for what would give it away. `model` stands for its model, if it has one.
    /// A digest of this is stored, so it never changes.
    fn terms(&self, model: &str) -> Vec<String>;

    /// The same task under a student's own names.
    fn variant(&self, renaming: &Renaming) -> Arc<dyn Task>;

    /// What is probably not meant in its formulas, which were read from `span` in `text`.
    fn warnings(&self, span: &Span, text: &str) -> Vec<Diagnostic>;

    /// Reports what is wrong or unwise in it, and gives its row in `lint`'s table.
    fn lint(&self, lint: &mut Lint) -> String;

    /// What it asks, in a line: `Mark the states where EG r holds`.
    fn line(&self) -> String;

    /// What it asks, on paper. `model` is the name of its model, where there are several. Nothing here may depend on
    /// the answer.
    fn print(&self, page: &mut dyn Document, model: Option<&str>);

    /// The way of working that it asks for, if that has to be taught before practice may ask for it.
    fn method(&self) -> Option<&'static str> {
        None
    }
}

/// How work on a task is done and judged. Every [`Question`] has this already.
pub(crate) trait Judge {
    fn form(self: Arc<Self>) -> Form;

    /// What stands of some work that was made elsewhere, now that it has been checked here; or why nothing does.
    fn recheck(&self, draft: &Draft, provenance: Provenance) -> Result<Draft, String>;

    /// How good some saved work is that calls itself right. `None` if it is not.
    fn merit(&self, given: &Given) -> Option<Merit>;

    /// The mark for what was handed in. `None` if that is no attempt at this task.
    fn assess(&self, given: &Given, strictness: Strictness) -> Option<Assessment>;

    /// What a student's page of feedback says of it.
    fn explain(&self, page: &mut Report, given: &Given, assessed: &Assessment, notation: Notation, placings: &Placings);

    /// Its solution for an answer key. A proof is left out past `max_steps`, or if the page would pass `max_bytes`.
    fn print_key(&self, page: &mut dyn Document, max_steps: usize, max_bytes: usize);
}

/// The two ways to work: step by step under the kernel's eye, or on an answer that is then checked.
#[derive(Clone)]
pub(crate) enum Form {
    Proof(Arc<Goal>),
    Question(Arc<dyn Question>),
}

/// A task whose answer is made first and checked then.
pub(crate) trait Question: Task {
    /// The kind of answer, which decides how that is read and written, and the tool that makes it.
    fn input(&self) -> Input<'_>;

    /// The one judge, for the tutor, `verify` and `grade`. It says all that it finds, whatever the level of help.
    fn judge(&self, answer: &Answer) -> Verdict;

    fn solution(&self) -> Result<Answer, NoAnswer>;

    /// Each gives more away than the one before, and none is the answer itself. The first is the way to go about it,
    /// and an exercise's own hints take the place of the second.
    fn hints(&self, held: Option<&Answer>) -> Vec<Reply>;

    /// What a right answer has shown.
    fn conclusion(&self, answer: &Answer) -> String;

    fn print_solution(&self, page: &mut dyn Document, solution: &Answer);

    /// What makes an answer right, where the task's line does not say it.
    fn aim(&self) -> Option<&'static str> {
        None
    }

    /// What is asked after a right answer, to make sure that it was no guess. It counts for no mark.
    fn follow_up(&self) -> Option<FollowUp> {
        None
    }

    /// What the student has to see in order to answer, beside the model.
    fn exhibit(&self) -> Vec<Block> {
        Vec::new()
    }

    /// What `solve` remarks on its solution.
    fn remark(&self, _solution: &Answer) -> Option<String> {
        None
    }

    /// The answer in hand at the start.
    fn opening(&self) -> Option<Answer> {
        self.input().blank()
    }

    /// What is asked just now, and the table of what has been found so far, where there are steps.
    fn prompt(&self, _held: &Answer, _is_open: bool) -> (String, Vec<Block>) {
        Default::default()
    }

    /// The answer in hand once `typed` has been given. With steps, it may be the answer to one of them only.
    fn place(&self, typed: Answer, _held: Option<&Answer>) -> Answer {
        typed
    }

    /// Whether the answer goes to the judge, or on to its next step.
    fn advance(&self, answer: Answer, _is_typed: bool) -> Advance {
        Advance::Judge(answer)
    }

    /// The answer in hand with its step done, where there are steps.
    fn solve_step(&self, _held: &Answer) -> Option<Answer> {
        None
    }

    /// What the student has answered, if the answer in hand has a step that they have not begun.
    fn begun(&self, _held: &Answer) -> Option<Answer> {
        None
    }
}

pub(crate) enum Advance {
    Judge(Answer),
    /// It is right so far. With what is said of that.
    NextStep(Answer, String),
}

/// Why there is no model answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum NoAnswer {
    Published,
    /// No formula was found that keeps to the exercise's `operators`.
    OutOfOperators,
    TooLarge,
}

impl fmt::Display for NoAnswer {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Self::Published => "this is the students' copy, and only the teacher's has the answer",
            Self::OutOfOperators => "no answer was found that keeps to its `operators`; an `accept` can give one",
            Self::TooLarge => "it is too large to solve within the limit of work",
        })
    }
}

/// A student's own names, and their copy of a task's model.
pub(crate) struct Renaming<'a> {
    pub(crate) atom: &'a dyn Fn(&str) -> String,
    pub(crate) model: &'a dyn Fn(&Arc<Model>) -> Arc<Model>,
    pub(crate) state: &'a dyn Fn(StateId) -> StateId,
}

impl Renaming<'_> {
    pub(crate) fn goal(&self, goal: &Goal) -> Goal {
        let (model, state) = ((self.model)(&goal.model), (self.state)(goal.state));
        let renamed = Goal { model, state, formula: self.formula(&goal.formula), given: None, ..*goal };
        let name =
            |name: &str| goal.model.state(name).map_or(name, |it| renamed.model.name((self.state)(it))).to_owned();
        let given =
            goal.claim.zip(goal.given.as_deref()).map(|(claim, proof)| StoredProof::of(claim, proof).renamed(name));
        Goal { given: given.map(|given| Arc::new(given.restore(&renamed))), ..renamed }
    }

    pub(crate) fn formula(&self, formula: &Formula) -> Formula {
        formula.with_atoms(&|atom| Some(Formula::atom(&(self.atom)(atom))))
    }
}

/// What `lint` finds in one exercise. Each finding begins with the exercise's name.
pub(crate) struct Lint<'a> {
    pub(crate) item: &'a Item,
    pub(crate) findings: &'a mut Vec<Diagnostic>,
}

impl Lint<'_> {
    /// The most steps that a student can be asked to take by hand.
    pub(crate) const BY_HAND: usize = 60;

    pub(super) fn error(&mut self, predicate: &str, hint: &str) {
        self.findings.push(Diagnostic::error(self.item.span.clone(), self.sentence(predicate)).hint(hint));
    }

    pub(super) fn warning(&mut self, predicate: &str, hint: &str) {
        self.findings.push(Diagnostic::warning(self.item.span.clone(), self.sentence(predicate)).hint(hint));
    }

    /// An error, and what the table says in place of the answer.
    pub(super) fn too_large(&mut self, predicate: &str) -> String {
        self.error(predicate, &format!("keep to {MAX_WIDTH} atoms and different temporal operators in all"));
        "too large".into()
    }

    fn sentence(&self, predicate: &str) -> String {
        format!("`{}` {predicate}", self.item.name)
    }
}

impl Item {
    /// With every setting at its default.
    pub(crate) fn new(name: impl Into<String>, task: Arc<dyn Task>) -> Self {
        let (title, text, after, hints, help, span) = Default::default();
        let (name, (is_card, figures, claims, teaches)) = (name.into(), Default::default());
        Self {
            name,
            title,
            text,
            after,
            hints,
            help,
            points: Points::ONE,
            span,
            task,
            is_card,
            figures,
            claims,
            teaches,
        }
    }

    /// Whether the students' copy lacks its answer, so that they cannot check theirs.
    pub(crate) fn is_secret(&self) -> bool {
        !self.help.gives(Aid::Reasons) && self.task.published().is_some()
    }

    /// Its title, or else its name.
    pub(crate) fn heading(&self) -> &str {
        self.title.as_deref().unwrap_or(&self.name)
    }

    pub(crate) fn form(&self) -> Form {
        self.task.clone().form()
    }

    /// The states and atoms that its texts may speak of.
    pub(crate) fn names(&self) -> Names<'_> {
        Names::new(self.task.model().map(|model| &**model), self.task.atoms())
    }

    pub(crate) fn texts(&self) -> impl Iterator<Item = &String> {
        self.title.iter().chain(&self.text).chain(&self.hints).chain(&self.after).chain(self.task.texts())
    }

    pub(crate) fn with_texts(&self, change: impl Fn(&str) -> String) -> Self {
        let [title, text, after] = [&self.title, &self.text, &self.after].map(|text| text.as_deref().map(&change));
        let hints = self.hints.iter().map(|hint| change(hint)).collect();
        let task = self.task.with_texts(&change).unwrap_or_else(|| self.task.clone());
        Self { title, text, after, hints, task, ..self.clone() }
    }

    /// Its text, and apart from that the question with which a card's text may end.
    pub(crate) fn text_and_question(&self) -> (&str, Option<&str>) {
        let text = self.text.as_deref().unwrap_or_default();
        match text.rsplit_once('\n').filter(|(_, last)| self.is_card && last.ends_with('?')) {
            Some((idea, question)) if !self.task.texts().is_empty() => (idea, Some(question)),
            _ => (text, None),
        }
    }

    /// Its figures as one page, if it has any.
    pub(crate) fn figure_page(&self) -> Option<Page> {
        let (first, rest) = self.figures.split_first()?;
        let further = rest.iter().flat_map(|figure| [vec![Block::Heading(figure.caption())], figure.blocks()].concat());
        Some(Page::new(first.caption(), first.blocks().into_iter().chain(further).collect()))
    }

    /// The same exercise as a play, if it has a goal.
    pub(crate) fn as_play(&self) -> Self {
        let play = self.task.goal().map(|goal| Arc::new(goal.recast(Extent::Play, None)));
        Self { name: format!("play {}", self.name), task: play.map_or(self.task.clone(), |play| play), ..self.clone() }
    }

    /// What a printed proof of its goal says of it.
    pub(crate) fn as_subject<'a>(&'a self, goal: &'a Goal) -> Subject<'a> {
        let (title, text) = (self.title.as_deref(), self.text.as_deref());
        Subject { name: &self.name, title, text, model: &goal.model, formula: &goal.formula, is_play: goal.is_play() }
    }
}
