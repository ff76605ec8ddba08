//! The variant of a question: its atoms are renamed as in a proof exercise, and so are the states of its model.

use super::choices::StudentChoices;
use super::isomorphism::Isomorphism;
use super::mentions;
use crate::exercise::{Ask, Build, Compare, Express, Mark, Question, Repair};

/// `copy` is that of the question's model, if it has one.
pub(super) fn variant(choices: &StudentChoices, copy: Option<&Isomorphism>, question: &Question) -> Question {
    let atoms = question.ask.atoms();
    let text = |text: &String| {
        let atom = |name: &str| atoms.contains(&name).then(|| choices.atom_name(name));
        mentions::renamed(text, |name| copy?.state_called(name), atom)
    };
    let ask = match (&question.ask, copy) {
        (Ask::Mark(mark), Some(copy)) => {
            Ask::Mark(Mark { model: copy.copy.clone(), formula: choices.formula(&mark.formula), steps: mark.steps })
        }
        (Ask::Repair(repair), Some(copy)) => Ask::Repair(Repair {
            model: copy.copy.clone(),
            state: copy.state(repair.state),
            formula: choices.formula(&repair.formula),
            changes: repair.changes,
        }),
        (Ask::Express(express), _) => Ask::Express(Express {
            accepted: express.accepted.iter().map(|formula| choices.formula(formula)).collect(),
            atoms: express.atoms.iter().map(|atom| choices.atom_name(atom)).collect(),
            operators: express.operators.clone(),
        }),
        (Ask::Build(build), _) => Ask::Build(Build { formula: choices.formula(&build.formula), states: build.states }),
        (Ask::Compare(Compare { first, second }), _) => {
            Ask::Compare(Compare { first: choices.formula(first), second: choices.formula(second) })
        }
        (Ask::Mark(_) | Ask::Repair(_), None) => question.ask.clone(),
    };
    Question {
        title: question.title.as_ref().map(text),
        text: question.text.as_ref().map(text),
        after: question.after.as_ref().map(text),
        hints: question.hints.iter().map(text).collect(),
        ask,
        ..question.clone()
    }
}
