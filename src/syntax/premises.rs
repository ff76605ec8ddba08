//! Reads what a student gives for a goal: the premises of a step, or the literals that make it true.

use rustc_hash::{FxHashMap, FxHashSet};

use super::cursor::Cursor;
use super::diagnostic::{Diagnostic, Noted};
use super::formula::take_formula;
use super::report::Report;
use super::sequent::{WrittenSequent, take_sequents};
use super::source::Source;
use super::tag::OWN_TAG;
use super::vocabulary::Vocabulary;
use super::wording::cited;
use crate::kernel::Sequent;
use crate::logic::{Formula, Model, Shape};

/// The most notes on normal form for one text, and the largest formula that one of them spells out.
const MOST_NOTES: usize = 20;
const MOST_SYMBOLS: usize = 2_000;

/// Puts each premise whose normal form is a part of `goal` in that form, and gives a note for each such formula. Any
/// other stays as it is written, so that the tutor cannot be used to work out a negation that the student is to write.
pub(super) fn normalise<'a>(premises: impl Iterator<Item = &'a mut WrittenSequent>, goal: &Formula) -> Vec<Diagnostic> {
    let goal = goal.normal();
    let parts: FxHashSet<&Formula> = goal.subformulas().into_iter().collect();
    let (mut seen, mut notes) = (FxHashMap::<Formula, Option<Formula>>::default(), Vec::new());
    for premise in premises.filter(|premise| !parts.contains(&premise.formula)) {
        let normal = seen.entry(premise.formula.clone()).or_insert_with(|| {
            let normal = *parts.get(&premise.formula.normal())?;
            if notes.len() < MOST_NOTES {
                let shown = if normal.size() > MOST_SYMBOLS { String::new() } else { format!(", as `{normal:#}`") };
                let which = if notes.is_empty() { "a premise is taken in normal form" } else { "so is another" };
                let note = format!("{which}{shown}");
                notes.push(Diagnostic::note(premise.span.clone(), note));
            }
            Some(normal.clone())
        });
        normal.iter().for_each(|normal| premise.formula = normal.clone());
    }
    notes
}

/// The premises of a step, and how each is written.
pub(crate) struct Premises {
    pub(crate) sequents: Vec<Sequent>,
    pub(crate) written: Vec<WrittenSequent>,
}

/// Reads the premises of a step on `goal`, with a line's end or `;` between them.
pub(crate) fn read_premises(
    source: &Source,
    model: &Model,
    vocabulary: &Vocabulary,
    goal: &Sequent,
) -> Result<Noted<Premises>, Diagnostic> {
    let (mut report, mut written, mut at) = (Report::default(), Vec::new(), 0);
    for line in source.text.split('\n') {
        let cursor = Cursor { text: &source.text[..at + line.len()], at };
        written.extend(take_sequents(cursor, vocabulary, &mut report)?);
        at += line.len() + 1;
    }
    written.iter().try_for_each(|premise| vocabulary.refuse_strays(&premise.formula, &source.text, &premise.span))?;
    let own_tag = written
        .iter()
        .find_map(|premise| premise.own_tag_note(&source.text))
        .filter(|_| model.state(OWN_TAG).is_none());
    let notes = [report.sorted(), Vec::from_iter(own_tag), normalise(written.iter_mut(), &goal.formula)].concat();
    let sequents = written
        .iter()
        .map(|premise| premise.resolve_under(&source.text, model, &goal.tag))
        .collect::<Result<_, _>>()?;
    Ok(Noted { value: Premises { sequents, written }, notes })
}

/// Reads literals, with commas, `&` or only spaces between them.
pub(crate) fn read_literals(source: &Source, vocabulary: &Vocabulary) -> Result<Vec<Formula>, Diagnostic> {
    let (mut cursor, mut literals) = (Cursor::new(&source.text), Vec::new());

    while !cursor.at_end() {
        let (formula, span) = take_formula(&mut cursor, vocabulary, &mut Report::default())?;
        vocabulary.refuse_strays(&formula, &source.text, &span)?;
        let members = if matches!(formula.shape(), Shape::And(..)) { formula.members() } else { vec![&formula] };
        if !members.iter().all(|member| member.is_literal()) {
            let message = format!("{} is not a literal", cited(&source.text[span.clone()]));
            return Err(Diagnostic::error(span, message).hint("name atoms and negated atoms, as in `because p, !q`"));
        }
        literals.extend(members.into_iter().cloned());
        let _ = cursor.eat(",") || cursor.eat(";") || cursor.eat(".");
    }
    Ok(literals)
}
