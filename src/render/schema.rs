//! The rules as they stand on a formula sheet, as values that the screen and each export format set in their own way.

use std::fmt;
use std::ops::Range;

use super::math::{self, Element, Math, SPACE};
use crate::kernel::Rule;
use crate::syntax::Notation;

pub(crate) struct Schema {
    /// The formula of the conclusion.
    pub(crate) formula: Judgement,
    pub(crate) conclusion: Judgement,
    pub(crate) premises: Vec<Judgement>,
    pub(crate) side_condition: Option<Judgement>,
    /// Whether the conclusion may have a tag.
    pub(crate) is_tagged: bool,
    /// What using the rule says, in plain words.
    pub(crate) gloss: &'static str,
}

/// A sequent, a formula or a side condition, with letters in place of states, tags and subformulas.
pub(crate) struct Judgement(pub(super) Math);

/// What follows the `s` of a state that is a successor.
pub(super) const ONE_SUCCESSOR: Element = Element::Symbol('′');
pub(super) const EACH_SUCCESSOR: Element = Element::Symbol('ᵢ');

const PHI: Element = Element::Symbol('φ');
const PSI: Element = Element::Symbol('ψ');

pub(super) fn letter(name: &str) -> Element {
    Element::Name(name.into())
}

/// `L(s)`
pub(super) fn labels() -> Math {
    vec![letter("L"), Element::Symbol('('), letter("s"), Element::Symbol(')')]
}

pub(crate) fn schema(rule: Rule) -> Schema {
    use Element::Symbol;
    use Rule::*;
    let operator = |letters: Range<usize>| Element::Operator(rule.name()[letters].into());
    let formula = match rule {
        P => vec![letter("p")],
        NotP => vec![Symbol('¬'), letter("p")],
        True => vec![Symbol('⊤')],
        And => vec![PHI, Symbol('∧'), PSI],
        Or1 | Or2 => vec![PHI, Symbol('∨'), PSI],
        AX | EX | AG1 | AG2 | EG1 | EG2 | AF1 | AF2 | EF1 | EF2 => vec![operator(0..2), SPACE, PHI],
        AU1 | AU2 | EU1 | EU2 | AR1 | AR2 | AR3 | ER1 | ER2 | ER3 => {
            vec![operator(0..1), Symbol('['), PHI, SPACE, operator(1..2), SPACE, PSI, Symbol(']')]
        }
    };
    let here = |tag, formula| math::sequent(vec![letter("s")], tag, formula);
    let at_one = |tag, formula| math::sequent(vec![letter("s"), ONE_SUCCESSOR], tag, formula);
    let at_each = |tag, formula| {
        [vec![Element::Word("each"), SPACE], math::sequent(vec![letter("s"), EACH_SUCCESSOR], tag, formula)].concat()
    };
    let [phi, psi] = [PHI, PSI].map(|operand| here(vec![], vec![operand]));
    let grown = vec![letter("U"), Symbol(','), letter("s")];
    let (all, one) = (at_each(grown.clone(), formula.clone()), at_one(grown, formula.clone()));
    let [listed, unlisted] = ['∈', '∉'].map(|sign| Some([vec![letter("p"), Symbol(sign)], labels()].concat()));
    let [seen, unseen] = ['∈', '∉'].map(|sign| Some(vec![letter("s"), Symbol(sign), letter("U")]));
    #[rustfmt::skip]
    let (premises, side_condition, gloss) = match rule {
        P         => (vec![],         listed,   "close the goal, if s lists the atom"),
        NotP      => (vec![],         unlisted, "close the goal, if s does not list the atom"),
        True      => (vec![],         None,     "⊤ holds everywhere"),
        And       => (vec![phi, psi], None,     "show both sides"),
        Or1       => (vec![phi],      None,     "show the left side"),
        Or2       => (vec![psi],      None,     "show the right side"),
        AX        => (vec![at_each(vec![], vec![PHI])], None, "show φ at every successor si"),
        EX        => (vec![at_one(vec![], vec![PHI])],  None, "show φ at one successor s' that you choose"),
        AG1 | EG1 |
        AR1 | ER1 => (vec![],         seen,     "close the loop, if s is in this goal's own tag"),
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
    let is_tagged = !matches!(rule, P | NotP | True | And | Or1 | Or2 | AX | EX);
    Schema {
        conclusion: Judgement(here(Math::from_iter(is_tagged.then(|| letter("U"))), formula.clone())),
        formula: Judgement(formula),
        premises: premises.into_iter().map(Judgement).collect(),
        side_condition: side_condition.map(Judgement),
        is_tagged,
        gloss,
    }
}

impl Schema {
    /// Empty if there is none.
    pub(super) fn condition(&self) -> &[Element] {
        self.side_condition.as_ref().map_or(&[], |condition| &condition.0)
    }

    /// The premises as text, with `between` between them.
    pub(crate) fn premises_joined(&self, between: &str) -> String {
        self.premises.iter().map(Judgement::to_string).collect::<Vec<_>>().join(between)
    }
}

/// For messages, where successors are written as they are typed: `s'` and `si`.
impl fmt::Display for Judgement {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let typed = |element: &Element| match element {
            Element::Symbol('′') => Element::Symbol('\''),
            Element::Symbol('ᵢ') => Element::Symbol('i'),
            other => other.clone(),
        };
        out.write_str(&math::plain(&self.0.iter().map(typed).collect::<Math>(), Notation::Unicode))
    }
}
