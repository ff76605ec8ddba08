//! What a student can ask to practise: a topic, and a level.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::exercise::generate::{Difficulty, Kind};
use crate::kernel::Rule::{self, *};
use crate::syntax::{read_rule, rule_by_name};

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
    One(#[serde(with = "rule_by_name")] Rule),
    Question(Kind),
}

impl Topic {
    /// The mix, and the topics of proofs in the order of the course.
    pub(super) const PROOFS: [Self; 9] = {
        use Topic::*;
        [Mix, Connectives, Next, Reachable, Inevitable, Lasting, Invariant, Until, Release]
    };

    /// Those that a menu offers.
    pub(crate) fn all() -> impl Iterator<Item = Self> {
        Self::PROOFS.into_iter().chain(Kind::ALL.map(Self::Question))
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
            Self::One(rule) => [rule.name(), rule.name(), "this rule"],
            Self::Question(kind @ Kind::Mark) => [kind.word(), "Mark states", "where does the formula hold?"],
            Self::Question(kind @ Kind::Express) => [kind.word(), "Say it in CTL", "from a sentence to a formula"],
            Self::Question(kind @ Kind::Build) => [kind.word(), "Build a model", "or see that there is none"],
            Self::Question(kind @ Kind::Compare) => [kind.word(), "Compare formulas", "do they say the same?"],
            Self::Question(kind @ Kind::Repair) => [kind.word(), "Repair a model", "find the bug and mend it"],
        }
    }

    pub(crate) fn title(self) -> &'static str {
        self.texts()[1]
    }

    pub(crate) fn summary(self) -> &'static str {
        self.texts()[2]
    }

    /// Empty for a mix, and for questions.
    pub(super) fn rules(self) -> Vec<Rule> {
        match self {
            Self::Mix | Self::Question(_) => vec![],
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
            topic.texts()[0].eq_ignore_ascii_case(word) || topic.rules().iter().any(operator)
        };
        read_rule(word).map(Self::One).or_else(|| Self::all().find(is_named))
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
