//! When one exercise file may replace another.

use crate::exercise::generate::{self, Difficulty, Operator, QuestionRequest, Request, generate, generate_questions};
use crate::kernel::Rule;
use crate::syntax::{Kind, Source, read_file, write_file};

/// How the first line of an exercise file begins if a command wrote it, and can write it again.
const STAMP: &str = "# ctl-tutor ";
/// The most that `generate` makes.
const MOST_GENERATED: usize = 1_000;

/// A report may begin with the word "Exercise" or "Model" too.
pub(super) fn has_a_block(text: &str) -> bool {
    text.contains('{')
        && text.lines().any(|line| line.contains('{') && Kind::of(line) == Kind::ExerciseFile || line.trim() == "{")
}

/// The command that wrote the file, by its first line.
pub(super) fn command(source: &Source) -> Option<&str> {
    source.text.strip_prefix(STAMP)?.split_whitespace().next()
}

/// Whether a command wrote the file, and nobody has changed it since.
pub(super) fn is_as_printed(old: &Source) -> bool {
    let (stamp, body) = old.text.split_once('\n').unwrap_or_default();
    let made = match stamp.strip_prefix("# ctl-tutor generate ") {
        Some(options) => generated(options),
        None if command(old).is_none() => None,
        // What other commands made it from is not at hand, so only the layout can tell.
        None => read_file(old).ok().map(|reading| write_file(&reading.file)),
    };
    made.is_some_and(|made| made == body)
}

/// The file for the options that `generate` wrote in its first line.
fn generated(options: &str) -> Option<String> {
    let value = |option| options.split(' ').skip_while(|&word| word != option).nth(1);
    let list = |option| value(option).into_iter().flat_map(|names| names.split(','));
    let range = |option| {
        let (least, most) = value(option)?.split_once('-')?;
        Some(least.parse().ok()?..=most.parse().ok()?)
    };
    let operator = |name| Operator::ALL.into_iter().find(|operator| operator.name() == name);
    let (operators, states) = (list("--operators").map(operator).collect::<Option<_>>()?, range("--states")?);
    let (seed, count) =
        (value("--seed")?.parse().ok()?, value("--count")?.parse().ok().filter(|&count| count <= MOST_GENERATED)?);
    let file = if value("--tasks").is_some() {
        let kinds = list("--tasks").map(generate::Kind::named).collect::<Option<_>>()?;
        let usual = QuestionRequest::at(Difficulty::named(value("--difficulty")?)?, kinds);
        generate_questions(seed, count, &QuestionRequest { operators, states, ..usual })
    } else {
        let rules = list("--rules").map(Rule::named).collect::<Option<_>>()?;
        let dead_ends = options.ends_with("--dead-ends");
        generate(seed, count, &Request { rules, operators, states, par: range("--par")?, dead_ends })
    };
    file.ok().map(|file| write_file(&file))
}
