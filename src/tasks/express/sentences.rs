//! `express`: sentences about small systems. Each says which runs it means and whether the present counts, so that it
//! has one reading.

use std::sync::Arc;

use super::meaning::Express;
use crate::logic::Operator::*;
use crate::logic::{Formula, Operator};
use crate::tasks::generate::Difficulty::*;
use crate::tasks::generate::{Dice, Difficulty, QuestionRequest, and, implies, not};
use crate::tasks::task::Item;

/// An atom, and the clauses that say it is true and that it is false.
type Fact = [&'static str; 3];

#[rustfmt::skip]
const SYSTEMS: [[Fact; 3]; 5] = [
    [["open", "the door is open", "the door is not open"], ["moving", "the lift is moving", "the lift is not moving"], ["called", "the call button is lit", "the call button is not lit"]],
    [["busy", "the printer is busy", "the printer is not busy"], ["jam", "the paper is jammed", "the paper is not jammed"], ["queued", "a job is queued", "no job is queued"]],
    [["green", "the light is green", "the light is not green"], ["waiting", "a car is waiting", "no car is waiting"], ["down", "the barrier is down", "the barrier is not down"]],
    [["hot", "the water is hot", "the water is not hot"], ["pump", "the pump is running", "the pump is not running"], ["alarm", "the alarm is on", "the alarm is not on"]],
    [["locked", "the file is locked", "the file is not locked"], ["saved", "the text is saved", "the text is not saved"], ["online", "the server is online", "the server is not online"]],
];

struct Pattern {
    difficulty: Difficulty,
    /// W counts as the Release that it stands for.
    operators: &'static [Operator],
    meaning: fn([Formula; 3]) -> Formula,
    /// `1`, `2` and `3` stand for clauses.
    sentence: &'static str,
}

const fn pattern(
    difficulty: Difficulty,
    operators: &'static [Operator],
    meaning: fn([Formula; 3]) -> Formula,
    sentence: &'static str,
) -> Pattern {
    Pattern { difficulty, operators, meaning, sentence }
}

#[rustfmt::skip]
const PATTERNS: &[Pattern] = &[
    pattern(Easy, &[AX], |[p, ..]| AX.over(p), "In every next state, 1."),
    pattern(Easy, &[EX], |[p, q, _]| EX.over(and(p, q)), "There is a next state in which 1 and also 2."),
    pattern(Easy, &[EF], |[p, ..]| EF.over(p), "It can happen, now or later, that 1."),
    pattern(Easy, &[EF], |[p, q, _]| EF.over(and(p, q)), "It can happen, now or later, that 1 and at the same moment 2."),
    pattern(Easy, &[AF], |[p, ..]| AF.over(p), "Whatever happens, there is a moment, now or later, when 1."),
    pattern(Easy, &[EG], |[p, ..]| EG.over(p), "There is a run on which, now and at every later moment, 1."),
    pattern(Easy, &[AG], |[p, ..]| AG.over(p), "Whatever happens, now and at every later moment, 1."),
    pattern(Easy, &[AG], |[p, q, _]| AG.over(not(and(p, q))), "It cannot happen, now or later, that 1 and at the same moment 2."),
    pattern(Medium, &[AX, EX], |[p, ..]| AX.over(EX.over(p)), "Whatever the first step is, there is a second step that leads to a state in which 1."),
    pattern(Medium, &[AG], |[p, q, _]| AG.over(implies(p, q)), "In every reachable state in which 1, it is also true that 2."),
    pattern(Medium, &[AG, AX], |[p, q, _]| AG.over(implies(p, AX.over(q))), "From every reachable state in which 1, every step leads to a state in which 2."),
    pattern(Medium, &[AG, EX], |[p, q, _]| AG.over(implies(p, EX.over(q))), "From every reachable state in which 1, some step leads to a state in which 2."),
    pattern(Medium, &[AG, AF], |[p, q, _]| AG.over(implies(p, AF.over(q))), "On every run, whenever 1, there is a moment, then or later, when 2."),
    pattern(Medium, &[AG, EF], |[p, ..]| AG.over(EF.over(p)), "From every reachable state, a state can be reached in which 1."),
    pattern(Medium, &[AG, AF], |[p, ..]| AG.over(AF.over(p)), "On every run, there are infinitely many moments when 1."),
    pattern(Medium, &[EF, EG], |[p, ..]| EF.over(EG.over(p)), "There is a run on which, from some moment on and for ever, 1."),
    pattern(Medium, &[AU], |[p, q, _]| AU.joining( p, q), "On every run there is a moment, now or later, when 2, and at all moments before that one 1."),
    pattern(Medium, &[EU], |[p, q, _]| EU.joining( p, q), "On some run there is a moment, now or later, when 2, and at all moments before that one 1."),
    pattern(Hard, &[AG, EF], |[p, q, _]| AG.over(implies(p, EF.over(q))), "In every reachable state in which 1, it can still happen, then or later, that 2."),
    pattern(Hard, &[EF, AG], |[p, ..]| EF.over(AG.over(p)), "A state can be reached in which 1, and from which that stays so whatever happens."),
    pattern(Hard, &[AG], |[p, q, _]| AG.over(implies(p, AG.over(q))), "On every run, whenever 1, it is true at that moment and at all later ones that 2."),
    pattern(Hard, &[AG, AF], |[p, q, r]| AG.over(implies(and(p, q), AF.over(r))), "On every run, whenever 1 and also 2, there is a moment, then or later, when 3."),
    pattern(Hard, &[AG, AX, AF], |[p, q, _]| AG.over(implies(p, AX.over(AF.over(q)))), "On every run, whenever 1, there is a strictly later moment when 2."),
    pattern(Hard, &[EF, EG], |[p, q, _]| EF.over(and(p, EG.over(q))), "Some run has a moment, now or later, when 1, such that at that moment and at all later ones 2."),
    pattern(Hard, &[AG, AU], |[p, q, r]| AG.over(implies(p, AU.joining( q, r))), "On every run, whenever 1, there is a moment, then or later, when 3, and from then until just before that moment 2."),
    pattern(Hard, &[AR], |[p, q, _]| AW.joining(p, q), "On every run, 1 from now until just before the first moment when 2, or for ever if there is no such moment."),
];

pub(super) fn draw(request: &QuestionRequest, _: bool, dice: &mut Dice) -> Option<Item> {
    let is_allowed = |pattern: &&Pattern| pattern.operators.iter().all(|&operator| request.allows(operator));
    let allowed: Vec<&Pattern> = PATTERNS.iter().filter(is_allowed).collect();
    // Few operators may have no sentence of the level that is asked for.
    let distance = |pattern: &&Pattern| (pattern.difficulty as usize).abs_diff(request.difficulty as usize);
    let nearest = allowed.iter().map(distance).min()?;
    let pattern = dice.pick(&allowed.into_iter().filter(|pattern| distance(pattern) == nearest).collect::<Vec<_>>());
    let system = dice.pick(&SYSTEMS);
    let mut unused = system.to_vec();
    let chosen = [(); 3].map(|()| (dice.remove_any(&mut unused), dice.one_in(4)));
    let literals =
        chosen.map(|([atom, ..], is_denied)| if is_denied { not(Formula::atom(atom)) } else { Formula::atom(atom) });
    let clauses = chosen.map(|(fact, is_denied)| fact[1 + usize::from(is_denied)]);
    let sentence = ['1', '2', '3']
        .into_iter()
        .zip(clauses)
        .fold(pattern.sentence.to_owned(), |text, (hole, clause)| text.replace(hole, clause));
    let glossary = system.map(|[atom, meaning, _]| format!("`{atom}`: {meaning}")).join("; ");
    let atoms = system.map(|[atom, ..]| atom.to_owned()).into();
    let task = Arc::new(Express { atoms, ..Express::new(vec![(pattern.meaning)(literals)]) });
    Some(Item { text: Some(format!("{sentence}\n({glossary}.)")), ..Item::new("", task) })
}
