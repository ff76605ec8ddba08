//! What there is to practise: the topics and levels that a student can ask for, and what they have been taught.

use std::collections::BTreeSet;
use std::fmt;

use serde::{Deserialize, Serialize};

use crate::exercise::generators;
use crate::kernel::Rule;
use crate::kernel::Rule::*;
use crate::logic::{Claim, Formula, Operator};
use crate::syntax::{read_rule, rule_by_name};
use crate::tasks::generate::Difficulty;
use crate::tasks::{Goal, Item, Mistake, Task};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Wish {
    pub(crate) topic: Topic,
    /// A place in [`LEVELS`]. Without one, the level follows the student's record.
    pub(crate) level: Option<usize>,
}

pub(crate) struct Level {
    pub(crate) title: &'static str,
    /// What it means for proofs, and for questions.
    summaries: [&'static str; 2],
    pub(super) difficulty: Difficulty,
}

/// A level is stored by its place here.
pub(crate) const LEVELS: [Level; 3] = [
    Level { title: "Easy", summaries: ["short proofs", "one or two operators"], difficulty: Difficulty::Easy },
    Level {
        title: "Medium",
        summaries: ["longer ones, in larger models", "operators inside operators"],
        difficulty: Difficulty::Medium,
    },
    Level {
        title: "Hard",
        summaries: ["as long as an exam question, or longer", "as hard as an exam question"],
        difficulty: Difficulty::Hard,
    },
];

impl Level {
    pub(crate) fn summary(&self, topic: Topic) -> &'static str {
        self.summaries[usize::from(matches!(topic, Topic::Question(_)))]
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Topic {
    /// All that has been learnt.
    #[default]
    Mix,
    Connectives,
    Next,
    Reachable,
    Inevitable,
    Lasting,
    Invariant,
    Until,
    Release,
    Nesting,
    Negation,
    /// Exercises in which this mistake can be made.
    Against(Mistake),
    One(#[serde(with = "rule_by_name")] Rule),
    /// By its place among the [`generators`].
    Question(usize),
}

impl Topic {
    /// The mix, and the topics of proofs in the order of the course.
    pub(super) const PROOFS: [Self; 9] = {
        use Topic::*;
        [Mix, Connectives, Next, Reachable, Inevitable, Lasting, Invariant, Until, Release]
    };

    /// Those that a menu offers.
    pub(crate) fn all() -> impl Iterator<Item = Self> {
        Self::PROOFS
            .into_iter()
            .chain([Self::Nesting, Self::Negation])
            .chain((0..generators().count()).map(Self::Question))
    }

    /// The word that names it, its title, and what it is about.
    fn texts(self) -> [&'static str; 3] {
        match self {
            Self::Mix => ["mix", "A mix", "of all that you have met, leaning to what you get wrong"],
            Self::Connectives => ["connectives", "Connectives", "and, or and literals"],
            Self::Next => ["next", "AX and EX", "one move ahead"],
            Self::Reachable => ["EF", "EF", "it can be reached"],
            Self::Inevitable => ["AF", "AF", "it comes on every path"],
            Self::Lasting => ["EG", "EG", "it can last for ever"],
            Self::Invariant => ["AG", "AG", "it holds wherever you go"],
            Self::Until => ["until", "Until", "AU and EU"],
            Self::Release => ["release", "Release", "AR and ER"],
            Self::Nesting => ["nesting", "Nesting", "operators inside operators"],
            Self::Negation => ["negation", "Negation", "write the negation, and refute"],
            Self::Against(mistake) => [mistake.id(), mistake.title(), "this mistake"],
            Self::One(rule) => [rule.name(), rule.name(), "this rule"],
            Self::Question(place) => generators().nth(place).map_or([""; 3], |(task, it)| [task, it.title, it.summary]),
        }
    }

    /// The keyword of the task, if it is a question.
    pub(super) fn task(self) -> Option<&'static str> {
        matches!(self, Self::Question(_)).then(|| self.texts()[0])
    }

    pub(crate) fn title(self) -> &'static str {
        self.texts()[1]
    }

    pub(crate) fn summary(self) -> &'static str {
        self.texts()[2]
    }

    /// Empty unless it is about particular rules.
    pub(super) fn rules(self) -> Vec<Rule> {
        match self {
            Self::Mix | Self::Nesting | Self::Negation | Self::Against(_) | Self::Question(_) => vec![],
            Self::Connectives => vec![P, NotP, And, Or1, Or2],
            Self::Next => vec![AX, EX],
            Self::Reachable => vec![EF1, EF2],
            Self::Inevitable => vec![AF1, AF2],
            Self::Lasting => vec![EG1, EG2],
            Self::Invariant => vec![AG1, AG2],
            Self::Until => vec![AU1, AU2, EU1, EU2],
            Self::Release => vec![AR1, AR2, AR3, ER1, ER2, ER3],
            Self::One(rule) => vec![rule],
        }
    }

    fn read(word: &str) -> Option<Self> {
        let is_named = |topic: &Self| {
            let operator = |rule: &Rule| rule.name().trim_end_matches(['1', '2', '3']).eq_ignore_ascii_case(word);
            topic.texts()[..2].iter().any(|name| name.eq_ignore_ascii_case(word)) || topic.rules().iter().any(operator)
        };
        read_rule(word)
            .map(Self::One)
            .or_else(|| Self::all().find(is_named))
            .or_else(|| Mistake::with_id(word).map(Self::Against))
    }
}

impl Wish {
    /// A topic or a rule, a level, or both in that order.
    pub(crate) fn read(typed: &str) -> Option<Self> {
        let (before, last) = typed.rsplit_once(' ').unwrap_or(("", typed));
        let level = LEVELS.iter().position(|level| level.title.eq_ignore_ascii_case(last));
        let topic = if level.is_some() { before.trim() } else { typed };
        Some(Self { topic: if topic.is_empty() { Topic::Mix } else { Topic::read(topic)? }, level })
    }
}

/// As it is typed.
impl fmt::Display for Wish {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.topic.texts()[0])?;
        let level = self.level.and_then(|level| LEVELS.get(level));
        level.into_iter().try_for_each(|level| write!(out, " {}", level.title.to_lowercase()))
    }
}

/// What a student has been taught, and so what practice may ask.
#[derive(Clone)]
pub(crate) struct Syllabus {
    pub(super) rules: BTreeSet<Rule>,
    /// Whether formulas have been refuted, and not only proved.
    pub(super) has_refutation: bool,
    /// The keywords of the questions that can be generated.
    pub(super) tasks: Vec<&'static str>,
    /// Whether a temporal operator has stood inside another.
    pub(super) has_nesting: bool,
    /// Whether every way of working step by step has been met.
    pub(super) has_steps: bool,
}

/// The rules for the operators in the goal that an exercise leads to.
fn rules_met(goal: &Goal) -> Vec<Rule> {
    let root = goal.root(goal.verdict()).formula;
    root.subformulas().into_iter().flat_map(Rule::for_formula).copied().collect()
}

/// Whether an operator that has a tag stands inside another such.
pub(super) fn is_nested(formula: &Formula) -> bool {
    let is_tagged = |part: &&Formula| Operator::of(part).is_some_and(Operator::is_fixed_point);
    let has_inner = |outer: &Formula| outer.operands().any(|operand| operand.subformulas().iter().any(is_tagged));
    formula.subformulas().into_iter().filter(is_tagged).any(has_inner)
}

impl Syllabus {
    pub(crate) fn everything() -> Self {
        Self {
            rules: Rule::ALL.into(),
            has_refutation: true,
            has_nesting: true,
            tasks: generators().map(|(task, _)| task).collect(),
            has_steps: true,
        }
    }

    /// What these exercises teach.
    pub(crate) fn of<'a>(items: impl Iterator<Item = &'a Item> + Clone) -> Self {
        let goals = items.clone().filter_map(|item| item.task.goal());
        let mut methods = generators().flat_map(|(_, generator)| generator.methods);
        Self {
            has_refutation: goals.clone().any(|goal| goal.claim == Some(Claim::Fails)),
            has_nesting: goals.clone().any(|goal| is_nested(&goal.formula)),
            rules: goals.flat_map(rules_met).collect(),
            has_steps: methods.all(|&method| items.clone().any(|item| item.task.method() == Some(method))),
            tasks: generators()
                .map(|(task, _)| task)
                .filter(|&task| items.clone().any(|item| item.task.word() == task))
                .collect(),
        }
    }

    pub(crate) fn covers(&self, topic: Topic) -> bool {
        (topic != Topic::Nesting || self.has_nesting && self.covers(Topic::Invariant))
            && (topic != Topic::Negation || self.has_refutation)
            && topic.task().is_none_or(|task| self.tasks.contains(&task))
            && topic.rules().iter().all(|rule| self.rules.contains(rule))
    }

    /// For a rule that the student asks for ahead of its chapter: with its topic, and the topics that lead up to it.
    pub(super) fn stretched_to(&self, rule: Rule) -> Self {
        let own = Topic::PROOFS
            .iter()
            .position(|topic| topic.rules().contains(&rule))
            .filter(|_| !self.rules.contains(&rule));
        let needed = Topic::PROOFS.into_iter().take(own.map_or(0, |own| own + 1)).flat_map(Topic::rules);
        Self { rules: self.rules.iter().copied().chain(needed).chain([rule]).collect(), ..self.clone() }
    }

    pub(super) fn with_refutation(self) -> Self {
        Self { has_refutation: true, ..self }
    }

    pub(super) fn operators(&self) -> Vec<Operator> {
        Operator::WITH_RULES.into_iter().filter(|operator| self.rules.contains(&operator.moving_rule())).collect()
    }

    /// Whether an exercise needs no rule that has not been taught.
    pub(super) fn admits(&self, task: &dyn Task) -> bool {
        let asked = task.model().zip(task.state()).zip(task.formulas().pop()).filter(|_| task.needs_the_rules());
        let goal = asked.map(|((model, state), formula)| Goal::new(None, model.clone(), state, formula.clone()));
        goal.iter().flat_map(rules_met).all(|rule| self.rules.contains(&rule))
    }
}
