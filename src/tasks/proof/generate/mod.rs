//! Makes goals that are worth proving, by drawing formulas and models until one passes every test.

mod measure;
mod propositional;

use std::sync::Arc;

use measure::Measured;
use rustc_hash::FxHashSet;

use crate::kernel::Rule;
use crate::logic::{Claim, Formula, StateId};
use crate::tasks::generate::{Dice, FormulaRecipe, Graph, Request, Target, Unmet};
use crate::tasks::goal::Goal;
pub(crate) use propositional::propositional;

/// Formulas drawn for one exercise before giving up, and models drawn for each.
const FORMULAS: usize = 1_200;
const MODELS: usize = 100;
/// Goals looked at for one exercise before giving up. Only large models get this far.
const WORK: u64 = 3_000_000;
/// Formulas drawn in the hope of a `decide` exercise, before a `prove` or `refute` will do.
const PATIENCE: usize = 80;
/// Each run of this many exercises has as many true goals as false ones.
const ROUND: usize = 6;

/// `count` different goals, each on a model of its own. A larger count only adds to the end.
pub(crate) fn generate(seed: u64, count: usize, request: &Request) -> Result<Vec<Goal>, Unmet> {
    request.check()?;
    let mut search = Search { dice: Dice::new(seed), request, made: FxHashSet::default() };
    let mut goals = Vec::new();
    let mut verdicts = Vec::new();
    for position in 0..count {
        if verdicts.is_empty() {
            verdicts = [Claim::Holds, Claim::Fails].repeat(ROUND / 2);
        }
        let (target, verdict) = (request.target(position), search.dice.remove_any(&mut verdicts));
        let unmet = || Unmet::NotFound { made: position, target, request: request.clone() };
        let Candidate { claim, formula, graph } = search.find(target, verdict).ok_or_else(unmet)?;
        search.made.insert((formula.clone(), graph));
        goals.push(Goal::new(claim, Arc::new(graph.model()), StateId::new(0), formula));
    }
    Ok(goals)
}

struct Candidate {
    claim: Option<Claim>,
    formula: Formula,
    graph: Graph,
}

/// One of the two verdicts on a formula, and the search for a model that gives it.
struct Side {
    goal: Measured,
    /// Whether its proof could need the rules that are to be practised.
    possible: bool,
    found: Option<Graph>,
}

struct Search<'a> {
    dice: Dice,
    request: &'a Request,
    made: FxHashSet<(Formula, Graph)>,
}

impl Search<'_> {
    /// A formula is set as `decide` only once there is a fit model for each verdict, so that its shape tells
    /// nothing. In an exercise on EG1, `EG p` could only be true; such a goal is set as `prove` or `refute`.
    fn find(&mut self, target: Target, verdict: Claim) -> Option<Candidate> {
        let (recipe, rules) = (FormulaRecipe::new(self.request, target), target.rules());

        // The simplest formulas for a rule allow one verdict only, and they make good practice too.
        let patience = if self.dice.one_in(2) { PATIENCE } else { 0 };
        let (mut second_best, mut work) = (None, 0);
        for attempt in 0..FORMULAS {
            if work > WORK || (attempt >= FORMULAS / 4 && second_best.is_some()) {
                break;
            }
            let Some(formula) = recipe.draw(&mut self.dice) else { continue };
            let mut sides = [formula.normal(), formula.negation()].map(|normal| {
                let goal = Measured::new(&normal);
                Side { possible: rules.is_empty() || rules.iter().any(|&rule| goal.admits(rule)), goal, found: None }
            });
            let (wanted, other) = if verdict == Claim::Holds { (0, 1) } else { (1, 0) };
            if !sides[wanted].possible || (attempt < patience && !sides[other].possible) {
                continue;
            }
            self.find_models(&formula, &mut sides, &rules);
            work += sides.iter().map(|side| side.goal.work()).sum::<u64>();
            let Some(graph) = sides[wanted].found else { continue };
            match sides[other] {
                Side { found: Some(_), .. } => return Some(Candidate { claim: None, formula, graph }),
                Side { possible: false, .. } => return Some(Candidate { claim: Some(verdict), formula, graph }),
                _ => second_best = second_best.or(Some(Candidate { claim: Some(verdict), formula, graph })),
            }
        }
        second_best
    }

    fn find_models(&mut self, formula: &Formula, sides: &mut [Side; 2], rules: &[Rule]) {
        // With a single atom, half of the states would have no label at all.
        let atoms = formula.atoms().len().max(2);
        let is_open = |side: &Side| side.possible && side.found.is_none();
        // One size for both verdicts, or a large model would tell that an AG fails.
        let size = self.dice.within(&self.request.states);
        for _ in 0..MODELS {
            let graph = Graph::random(&mut self.dice, size, atoms, self.request.dead_ends);
            for side in sides.iter_mut().filter(|side| is_open(side)) {
                if self.is_fit(&side.goal, &graph, rules) && !self.made.contains(&(formula.clone(), graph)) {
                    side.found = Some(graph);
                }
            }
            if !sides.iter().any(is_open) {
                return;
            }
        }
    }

    /// Whether the goal has a proof of the right size that moves about the model, can go wrong, and cannot
    /// do without `rules`.
    fn is_fit(&self, goal: &Measured, graph: &Graph, rules: &[Rule]) -> bool {
        let Some(proof) = goal.smallest(graph, &[]) else { return false };
        let steps = proof.steps as usize;
        let dead_ends_matter =
            || goal.smallest(&graph.without_dead_ends(), &[]).is_none_or(|other| other.steps != proof.steps);
        self.request.par.contains(&steps)
            && proof.tempting
            && proof.visited.len() >= graph.size.min(2 + steps / 8).min(4)
            && (rules.is_empty() || goal.smallest(graph, rules).is_none())
            && (!self.request.dead_ends || dead_ends_matter())
    }
}

#[cfg(test)]
mod tests;
