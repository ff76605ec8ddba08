//! Which practice exercise comes next: within what has been learnt, it leans towards what goes wrong.

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

use super::drill::Drill;
use super::syllabus::Syllabus;
use super::wish::{LEVELS, Topic, Wish};
use crate::classroom::profile::Profile;
use crate::exercise::Exercise;
use crate::exercise::generate::Operator;
use crate::kernel::Rule;
use crate::tutor::Mistake;

/// Seeds that are tried for an exercise within the syllabus. Negating a formula may bring in operators from outside it.
const TRIES: u64 = 40;

/// The exercise after the one in hand. The very first is drawn from `first_seed`.
pub(crate) fn next_drill(
    profile: &Profile,
    syllabus: &Syllabus,
    wish: Wish,
    first_seed: u64,
) -> Option<(Drill, Exercise)> {
    let last = profile.drill.as_ref();
    let (number, seed) =
        last.map_or((1, first_seed), |last| (last.number.saturating_add(1), last.seed.wrapping_add(1)));
    (0..TRIES).find_map(|tries| {
        let seed = seed.wrapping_add(tries);
        let rule = draw_rule(profile, syllabus, wish.topic, seed);
        let syllabus = syllabus.stretched_to(rule);
        let planned = Drill { number, seed, ..plan(profile, &syllabus, wish, rule) };
        // The operators learnt so far may not allow a proof as long as the level asks.
        let mut drills = (0..=planned.level).rev().map(|level| Drill { level, ..planned.clone() });
        drills
            .find_map(|drill| drill.exercise().map(|exercise| (drill, exercise)))
            .filter(|(_, exercise)| syllabus.admits(exercise))
    })
}

pub(super) fn draw_rule(profile: &Profile, syllabus: &Syllabus, topic: Topic, seed: u64) -> Rule {
    let rules = if topic == Topic::Mix { syllabus.rules.iter().copied().collect() } else { topic.rules() };
    let lots: Vec<Rule> = rules.into_iter().flat_map(|rule| std::iter::repeat_n(rule, weight(profile, rule))).collect();
    lots.get(ChaCha8Rng::seed_from_u64(seed).next_u32() as usize % lots.len().max(1)).copied().unwrap_or(Rule::P)
}

/// How often a rule should come up, compared with the others.
fn weight(profile: &Profile, rule: Rule) -> usize {
    let record = profile.rule(rule);
    let usual = match rule {
        // Nearly every exercise uses these anyway.
        Rule::P | Rule::NotP | Rule::True | Rule::And => 1,
        _ if record.recent.is_empty() => 4,
        _ => 8,
    };
    let pressure: usize = Mistake::all()
        .filter(|mistake| mistake.rules().contains(&rule))
        .map(|mistake| profile.mistake(mistake).pressure.min(12))
        .sum();
    usual + 12 * record.recent_misses() + pressure
}

/// A drill on `rule`, but for its number and seed.
pub(super) fn plan(profile: &Profile, syllabus: &Syllabus, wish: Wish, rule: Rule) -> Drill {
    let record = profile.rule(rule);
    let level = wish.level.filter(|&level| level < LEVELS.len()).unwrap_or(
        match (record.recent.len(), record.recent_misses()) {
            (10.., 0) => 2,
            (4.., ..=2) => 1,
            _ => 0,
        },
    );
    // Mistakes in tags and negations can only be unlearnt by writing them.
    let write = Mistake::all()
        .any(|mistake| mistake.needs_writing() && mistake.is_invited_by(rule) && profile.mistake(mistake).pressure > 0);
    // The generator brings ⊤ in with Until and Release.
    let is_propositional = wish.topic == Topic::Connectives || rule == Rule::True && !syllabus.covers(Topic::Release);
    let operators = if is_propositional { Vec::new() } else { syllabus.operators() };
    let names = operators.iter().map(|operator| operator.name().to_owned());
    Drill {
        number: 0,
        seed: 0,
        rule: rule.name().to_owned(),
        level,
        write,
        operators: (operators != Operator::ALL).then(|| names.collect()),
        proof_only: !syllabus.has_refutation,
    }
}
