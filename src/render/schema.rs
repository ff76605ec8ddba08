//! The rules as they stand on a formula sheet, as values that the screen and each export format set in their own way.

use std::fmt;

use crate::kernel::Rule;

pub(crate) struct Schema {
    /// The formula of the conclusion.
    pub(crate) formula: Pattern,
    pub(crate) conclusion: Judgement,
    pub(crate) premises: Vec<Judgement>,
    pub(crate) side_condition: Option<SideCondition>,
    /// Whether the conclusion may have a tag.
    pub(crate) is_tagged: bool,
    /// What using the rule says, in plain words.
    pub(crate) gloss: &'static str,
}

/// A sequent with letters in place of its state, its tag and its subformulas.
#[derive(Clone, Copy)]
pub(crate) struct Judgement {
    pub(crate) state: At,
    pub(crate) tag: Visited,
    pub(crate) formula: Pattern,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum At {
    /// `s`
    Here,
    /// `s'`
    OneSuccessor,
    /// `si`
    EachSuccessor,
}

#[derive(Clone, Copy)]
pub(crate) enum Visited {
    Nothing,
    /// `U`
    Any,
    /// `U,s`
    AlsoHere,
}

#[derive(Clone, Copy)]
pub(crate) enum Pattern {
    Atom,
    NegatedAtom,
    /// `⊤`, `φ` or `ψ`.
    Symbol(char),
    /// `φ ∧ ψ`
    Infix(char),
    /// `AG φ`
    Prefix(&'static str),
    /// `A[φ U ψ]`
    Bracket(&'static str, &'static str),
}

/// Each with `∈` or `∉`.
#[derive(Clone, Copy)]
pub(crate) enum SideCondition {
    /// `p ∈ L(s)`
    Label(char),
    /// `s ∈ U`
    Tag(char),
}

pub(crate) fn schema(rule: Rule) -> Schema {
    use At::*;
    use Pattern::*;
    use Rule::*;
    let formula = match rule {
        P => Atom,
        NotP => NegatedAtom,
        True => Symbol('⊤'),
        And => Infix('∧'),
        Or1 | Or2 => Infix('∨'),
        AX | EX | AG1 | AG2 | EG1 | EG2 | AF1 | AF2 | EF1 | EF2 => Prefix(&rule.name()[..2]),
        AU1 | AU2 | EU1 | EU2 | AR1 | AR2 | AR3 | ER1 | ER2 | ER3 => Bracket(&rule.name()[..1], &rule.name()[1..2]),
    };
    let untagged = |state, letter| Judgement { state, tag: Visited::Nothing, formula: Symbol(letter) };
    let [phi, psi] = ['φ', 'ψ'].map(|letter| untagged(Here, letter));
    let [all, one] = [EachSuccessor, OneSuccessor].map(|state| Judgement { state, tag: Visited::AlsoHere, formula });
    let [listed, unlisted] = ['∈', '∉'].map(|sign| Some(SideCondition::Label(sign)));
    let [seen, unseen] = ['∈', '∉'].map(|sign| Some(SideCondition::Tag(sign)));
    #[rustfmt::skip]
    let (premises, side_condition, gloss) = match rule {
        P         => (vec![],         listed,   "close the goal, if s lists the atom"),
        NotP      => (vec![],         unlisted, "close the goal, if s does not list the atom"),
        True      => (vec![],         None,     "⊤ holds everywhere"),
        And       => (vec![phi, psi], None,     "show both sides"),
        Or1       => (vec![phi],      None,     "show the left side"),
        Or2       => (vec![psi],      None,     "show the right side"),
        AX        => (vec![untagged(EachSuccessor, 'φ')], None, "show φ at every successor si"),
        EX        => (vec![untagged(OneSuccessor, 'φ')],  None, "show φ at one successor s' that you choose"),
        AG1 | EG1 |
        AR1 | ER1 => (vec![],         seen,     "close the loop, if s has been visited before"),
        AG2       => (vec![phi, all], unseen,   "show φ here, and go on at every successor si"),
        EG2       => (vec![phi, one], unseen,   "show φ here, and go on at one successor s'"),
        AF1 | EF1 => (vec![phi],      unseen,   "stop and show φ here"),
        AF2       => (vec![all],      unseen,   "look for φ later, from every successor si"),
        EF2       => (vec![one],      unseen,   "look for φ later, from one successor s'"),
        AU1 | EU1 => (vec![psi],      unseen,   "stop and show ψ here"),
        AU2       => (vec![phi, all], unseen,   "show φ here, and look for ψ from every successor si"),
        EU2       => (vec![phi, one], unseen,   "show φ here, and look for ψ from one successor s'"),
        AR2       => (vec![psi, all], unseen,   "show ψ here, and go on at every successor si"),
        ER2       => (vec![psi, one], unseen,   "show ψ here, and go on at one successor s'"),
        AR3 | ER3 => (vec![phi, psi], unseen,   "show both here: φ releases ψ, so stop"),
    };
    let is_tagged = matches!(side_condition, Some(SideCondition::Tag(_)));
    let conclusion = Judgement { state: Here, tag: if is_tagged { Visited::Any } else { Visited::Nothing }, formula };
    Schema { formula, conclusion, premises, side_condition, is_tagged, gloss }
}

impl Schema {
    /// The premises as text, with `between` between them.
    pub(crate) fn premises_joined(&self, between: &str) -> String {
        self.premises.iter().map(Judgement::to_string).collect::<Vec<_>>().join(between)
    }
}

impl fmt::Display for Judgement {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let state = match self.state {
            At::Here => "s",
            At::OneSuccessor => "s'",
            At::EachSuccessor => "each si",
        };
        let tag = match self.tag {
            Visited::Nothing => "",
            Visited::Any => "U",
            Visited::AlsoHere => "U,s",
        };
        write!(out, "{state} ⊢[{tag}] {}", self.formula)
    }
}

impl fmt::Display for Pattern {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Atom => write!(out, "p"),
            Self::NegatedAtom => write!(out, "¬p"),
            Self::Symbol(symbol) => write!(out, "{symbol}"),
            Self::Infix(symbol) => write!(out, "φ {symbol} ψ"),
            Self::Prefix(operator) => write!(out, "{operator} φ"),
            Self::Bracket(paths, operator) => write!(out, "{paths}[φ {operator} ψ]"),
        }
    }
}

impl fmt::Display for SideCondition {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Label(sign) => write!(out, "p {sign} L(s)"),
            Self::Tag(sign) => write!(out, "s {sign} U"),
        }
    }
}
