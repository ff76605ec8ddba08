//! How the student is doing on each rule, each kind of question and each named mistake.

use std::cmp::Reverse;

use super::practice::Topic;
use super::profile::{Profile, RuleRecord};
use crate::exercise::generate::Kind;
use crate::kernel::Rule;
use crate::render::page::{Block, Page};
use crate::syntax::plural;
use crate::tutor::Mistake;

const EXPLANATION: &str = "Practice leans towards the rules and mistakes at the top of these lists. A step that goes wrong is a miss both for the rule that you tried and for the one that was needed.";

pub(crate) fn page(profile: &Profile) -> Page {
    let (mut tried, untried): (Vec<Rule>, Vec<Rule>) =
        Rule::ALL.into_iter().partition(|&rule| !profile.rule(rule).recent.is_empty());
    tried.sort_by_key(|&rule| Reverse(profile.rule(rule).recent_misses()));
    let mut made: Vec<Mistake> = Mistake::all().filter(|&mistake| profile.mistake(mistake).times > 0).collect();
    made.sort_by_key(|&mistake| Reverse(profile.mistake(mistake).pressure));

    let rules = table(
        &["Rule", "Right", "Miss", "Latest", ""],
        tried.iter().map(|&rule| record_row(&rule.to_string(), &profile.rule(rule))),
    );
    let answered = Kind::ALL.into_iter().filter(|&kind| !profile.question(kind).recent.is_empty());
    let question_row = |kind| record_row(Topic::Question(kind).title(), &profile.question(kind));
    let questions = table(&["Question", "Right", "Miss", "Latest", ""], answered.map(question_row));
    let names: Vec<&str> = untried.into_iter().map(Rule::name).collect();
    let untried = (!names.is_empty()).then(|| Block::paragraph(format!("Not tried yet: {}.", names.join(", "))));
    let mistakes = table(&["Mistake", "Made", ""], made.iter().map(|&mistake| mistake_row(profile, mistake)));
    let mistakes = mistakes.or_else(|| Some(Block::paragraph("No mistakes so far.")));
    let blocks = [Some(Block::paragraph(EXPLANATION)), rules, untried, questions, mistakes];
    Page::new("How you are doing", blocks.into_iter().flatten().collect())
}

fn table(headings: &[&str], rows: impl Iterator<Item = Vec<String>>) -> Option<Block> {
    let rows: Vec<Vec<String>> = rows.collect();
    (!rows.is_empty())
        .then(|| Block::Table { headings: headings.iter().map(|&heading| heading.into()).collect(), rows })
}

fn record_row(name: &str, record: &RuleRecord) -> Vec<String> {
    let latest = record.recent.iter().map(|&right| if right { '✓' } else { '✗' }).collect();
    let verdict = match (record.recent.len(), record.recent_misses()) {
        (uses, misses) if misses * 4 > uses => "needs practice",
        (5.., 0) => "secure",
        _ => "on the way",
    };
    vec![name.to_owned(), record.right.to_string(), record.wrong.to_string(), latest, verdict.into()]
}

fn mistake_row(profile: &Profile, mistake: Mistake) -> Vec<String> {
    let record = profile.mistake(mistake);
    let verdict = if record.pressure > 0 { "lately" } else { "overcome" };
    vec![mistake.title().into(), plural(record.times, "time"), verdict.into()]
}
