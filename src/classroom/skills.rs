//! The page that says how the student is doing, and what to do about it.

use std::cmp::Reverse;

use super::practice::Topic;
use super::profile::{MistakeRecord, Profile, RuleRecord};
use crate::exercise::generators;
use crate::kernel::Rule;
use crate::render::page::{Block, Page};
use crate::syntax::{listed, plural};
use crate::tasks::generate::Generator;
use crate::tasks::{Item, Mistake};

const ON_MISTAKES: &str = "A mistake is overcome after two clean tries: exercises in which you could have made it, done without help or a slip.";
const ON_RULES: &str =
    "A step that goes wrong is a miss both for the rule that you tried and for the one that was needed.";

/// `review` is what a review would take up, and `onward` the title of what comes next in the course.
pub(crate) fn skills_page(profile: &Profile, review: &[Topic], onward: Option<&str>) -> Page {
    let advice = match (review, onward) {
        ([], Some(title)) => {
            format!("Nothing needs a review. Go on with \"{title}\": choose Continue on the home screen.")
        }
        ([], None) => "Nothing needs a review. Try a mock exam, from the home screen.".to_owned(),
        (topics, _) => format!(
            "Do a short review next, of {}. Choose Review on the home screen.",
            listed(topics.iter().map(|topic| format!("\"{}\"", topic.title())))
        ),
    };
    let mut blocks = vec![Block::paragraph(advice)];
    let mut section = |headings: &[&str], rows: Vec<Vec<String>>, note: &str| {
        if !rows.is_empty() {
            blocks.push(Block::Table { headings: headings.iter().map(|&heading| heading.into()).collect(), rows });
            blocks.extend(Block::read(note));
        }
    };

    let mut made =
        Vec::from_iter(Mistake::all().map(|it| (it, profile.mistake(it))).filter(|(_, record)| record.times > 0));
    made.sort_by_key(|(_, record)| Reverse(record.pressure));
    section(&["Mistake", "Made", ""], made.into_iter().map(mistake_row).collect(), ON_MISTAKES);

    let question_row = |(task, generator): (_, &Generator<Item>)| {
        let record = Some(profile.question(task)).filter(|record| record.uses() > 0)?;
        Some(vec![generator.title.into(), record.uses().to_string(), record.right.to_string(), verdict(&record).into()])
    };
    section(&["Question", "Solved", "At the first try", ""], generators().filter_map(question_row).collect(), "");

    let (mut tried, untried): (Vec<Rule>, Vec<Rule>) =
        Rule::ALL.into_iter().partition(|&rule| !profile.rule(rule).recent.is_empty());
    tried.sort_by_key(|&rule| Reverse(profile.rule(rule).recent_misses()));
    section(
        &["Rule", "Right", "Miss", "Latest", ""],
        tried.into_iter().map(|rule| rule_row(rule, &profile.rule(rule))).collect(),
        ON_RULES,
    );
    let names = Vec::from_iter(untried.into_iter().map(Rule::name));
    blocks.extend((!names.is_empty()).then(|| Block::paragraph(format!("Not tried yet: {}.", names.join(", ")))));
    Page::new("How you are doing", blocks)
}

fn verdict(record: &RuleRecord) -> &'static str {
    match (record.recent.len(), record.recent_misses()) {
        _ if record.needs_practice() => "needs practice",
        (5.., 0) => "secure",
        _ => "on the way",
    }
}

fn rule_row(rule: Rule, record: &RuleRecord) -> Vec<String> {
    let latest = record.recent.iter().map(|&right| if right { '✓' } else { '✗' }).collect();
    vec![rule.to_string(), record.right.to_string(), record.wrong.to_string(), latest, verdict(record).into()]
}

fn mistake_row((mistake, record): (Mistake, MistakeRecord)) -> Vec<String> {
    let verdict = match record.clean_tries {
        _ if record.is_overcome() => "overcome",
        0 if record.pressure == 0 => "a while ago",
        0 => "lately",
        _ => "one clean try since",
    };
    vec![mistake.title().into(), plural(record.times, "time"), verdict.into()]
}
