//! Endless practice: which generated exercise comes next, and how the student is doing.

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
use serde::{Deserialize, Serialize};

use super::profile::Profile;
use crate::exercise::generate::{Difficulty, Request, generate};
use crate::exercise::{Entry, Exercise};
use crate::kernel::Rule;
use crate::syntax::plural;
use crate::tutor::{Mistake, Page};

/// All that is needed to make one practice exercise again.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Drill {
    /// How many practice exercises the student has had, with this one.
    number: u64,
    seed: u64,
    /// The name of the rule that it needs.
    rule: String,
    /// 0 is easy, 1 medium, 2 hard.
    level: usize,
    write: bool,
}

/// How often a rule should come up, compared with the others.
fn weight(profile: &Profile, rule: Rule) -> usize {
    let record = profile.rule(rule);
    let usual = match rule {
        // Nearly every exercise uses these anyway.
        Rule::P | Rule::NotP | Rule::True | Rule::And => 1,
        // Until and Release wait, mostly, until the student has met them.
        _ if record.recent.is_empty() && rule >= Rule::AU1 => 1,
        _ if record.recent.is_empty() => 4,
        _ => 8,
    };
    let pressure: usize = Mistake::all()
        .filter(|mistake| mistake.rules().contains(&rule))
        .map(|mistake| profile.mistake(mistake).pressure.min(12))
        .sum();
    usual + 12 * record.recent_misses() + pressure
}

impl Drill {
    /// The exercise after the one in hand. It practises `wanted`, or else leans towards what goes wrong.
    pub(crate) fn next(profile: &Profile, wanted: Option<Rule>, first_seed: u64) -> Self {
        let (number, seed) = profile
            .drill
            .as_ref()
            .map_or((1, first_seed), |last| (last.number.saturating_add(1), last.seed.wrapping_add(1)));
        let mut random = ChaCha8Rng::seed_from_u64(seed);
        let lots: Vec<Rule> =
            Rule::ALL.into_iter().flat_map(|rule| std::iter::repeat_n(rule, weight(profile, rule))).collect();
        let rule = wanted.unwrap_or(lots[random.next_u32() as usize % lots.len()]);
        let record = profile.rule(rule);
        let level = match (record.recent.len(), record.recent_misses()) {
            (10.., 0) => 2,
            (4.., ..=2) => 1,
            _ => 0,
        };
        // Mistakes in tags and negations can only be unlearnt by writing them.
        let write = Mistake::all().any(|mistake| {
            mistake.needs_writing() && mistake.is_invited_by(rule) && profile.mistake(mistake).pressure > 0
        });
        Self { number, seed, rule: rule.name().to_owned(), level, write }
    }

    pub(crate) fn exercise(&self) -> Option<Exercise> {
        let difficulty = *[Difficulty::Easy, Difficulty::Medium, Difficulty::Hard].get(self.level)?;
        let request = Request { rules: vec![Rule::named(&self.rule)?], ..Request::at(difficulty) };
        let exercise = generate(self.seed, 1, &request).ok()?.exercises.pop()?;
        let entry = if self.write { Entry::Write } else { Entry::Pick };
        Some(Exercise {
            name: format!("practice-{}", self.number),
            title: Some(format!("Practice {}", self.number)),
            text: None,
            entry,
            ..exercise
        })
    }
}

/// How the student is doing on each rule and each named mistake.
pub(crate) fn skills(profile: &Profile) -> Page {
    let mut tried: Vec<Rule> = Rule::ALL.into_iter().filter(|&rule| !profile.rule(rule).recent.is_empty()).collect();
    tried.sort_by_key(|&rule| std::cmp::Reverse(profile.rule(rule).recent_misses()));
    let mut body = String::from(
        "Practice leans towards the rules and mistakes at the top of these lists. A step that goes wrong is a miss both for the rule that you tried and for the one that was needed.\n\n",
    );
    if !tried.is_empty() {
        body += "    Rule   Right   Miss  Latest\n";
    }
    for &rule in &tried {
        let record = profile.rule(rule);
        let latest: String = record.recent.iter().map(|&right| if right { '✓' } else { '✗' }).collect();
        let verdict = match (record.recent.len(), record.recent_misses()) {
            (uses, misses) if misses * 4 > uses => "needs practice",
            (5.., 0) => "secure",
            _ => "on the way",
        };
        body += &format!("    {rule:<6} {:>5}  {:>5}  {latest:<11}  {verdict}\n", record.right, record.wrong);
    }
    let untried: Vec<&str> = Rule::ALL.into_iter().filter(|rule| !tried.contains(rule)).map(Rule::name).collect();
    if !untried.is_empty() {
        body += &format!("\nNot tried yet: {}.\n", untried.join(", "));
    }
    let mut made: Vec<Mistake> = Mistake::all().filter(|&mistake| profile.mistake(mistake).times > 0).collect();
    made.sort_by_key(|&mistake| std::cmp::Reverse(profile.mistake(mistake).pressure));
    body += if made.is_empty() { "\nNo mistakes so far.\n" } else { "\n    Mistake\n" };
    for mistake in made {
        let record = profile.mistake(mistake);
        body += &format!(
            "    {:<31} {:<10} {}\n",
            mistake.title(),
            plural(record.times, "time"),
            if record.pressure > 0 { "lately" } else { "overcome" }
        );
    }
    Page { title: "How you are doing".into(), body }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tutor::Events;

    fn drills(profile: &Profile) -> Vec<Drill> {
        (0..400).map(|seed| Drill::next(profile, None, seed)).collect()
    }

    fn share(profile: &Profile, rule: Rule) -> usize {
        drills(profile).iter().filter(|drill| drill.rule == rule.name()).count()
    }

    #[test]
    fn shifts_towards_a_missed_rule_and_away_once_it_is_learnt() {
        let mut profile = Profile::default();
        let before = share(&profile, Rule::EG1);
        profile.record(&Events { uses: vec![(Rule::EG1, false); 5], ..Events::default() }, false);
        let after = share(&profile, Rule::EG1);
        assert!(before < 50 && after > 160, "{before} and {after} of 400");
        profile.record(&Events { uses: vec![(Rule::EG1, true); 10], ..Events::default() }, false);
        assert!(share(&profile, Rule::EG1) < 70);
    }

    #[test]
    fn a_mistake_in_tags_brings_writing_practice_on_rules_with_tags() {
        let (mut profile, mut events) = (Profile::default(), Events::default());
        assert!(drills(&profile).iter().all(|drill| !drill.write));
        let before = share(&profile, Rule::AG2);
        (0..4).for_each(|_| events.tally.count(Mistake::TagNotGrown));
        profile.record(&events, true);
        assert!(share(&profile, Rule::AG2) > before * 3 / 2);
        assert!(
            drills(&profile)
                .iter()
                .all(|drill| drill.write == ["EF2", "EG2", "AF2", "AG2"].contains(&drill.rule.as_str()))
        );
    }

    #[test]
    fn every_rule_can_be_practised_at_every_level() {
        for (rule, level) in Rule::ALL.into_iter().flat_map(|rule| (0..3).map(move |level| (rule, level))) {
            let drill = Drill { level, ..Drill::next(&Profile::default(), Some(rule), 7) };
            let (_, proof) = drill.exercise().unwrap_or_else(|| panic!("{drill:?}")).solve(1000).unwrap();
            assert!(proof.steps().flatten().any(|step| step.rule == rule));
        }
    }
}
