//! `generate`: prints a new exercise file.

use std::hash::{BuildHasher, RandomState};
use std::ops::RangeInclusive;

use clap::builder::{PossibleValuesParser, TypedValueParser};

use super::Global;
use super::io::{self, Exit, Failure};
use crate::exercise::{ExerciseFile, generate, generate_questions, generators};
use crate::kernel::Rule;
use crate::logic::Operator;
use crate::syntax::read_rule;
use crate::tasks::generate::{Difficulty, QuestionRequest, Request, Unmet};

/// Print a new exercise file
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  ctl-tutor generate --seed 7 --count 5 -o week5.ctl\n  ctl-tutor generate --operators AG,EF --difficulty easy\n  ctl-tutor generate --rules EG1,AU2 --states 4-6 --par 10-20\n  ctl-tutor generate --tasks mark,express,build,compare,repair"
)]
pub(super) struct Args {
    /// The same seed and options always give the same file [default: a new seed]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// How many exercises, up to 1000
    #[arg(long, value_name = "N", default_value_t = 10, value_parser = clap::value_parser!(u16).range(1..=1000))]
    count: u16,
    #[arg(long, help = format!("Ask these questions in turn, and not for proofs: {}", task_words()), value_name = "LIST", value_delimiter = ',', value_parser = kind, conflicts_with_all = ["rules", "par", "dead_ends"])]
    tasks: Vec<&'static str>,
    /// Practise these operators, and use no others: AX EX AF EF AG EG AU EU AR ER
    #[arg(long, value_name = "LIST", value_delimiter = ',', value_parser = operator)]
    operators: Vec<Operator>,
    /// Make each exercise need one of these rules, in turn, such as EG1,AU2
    #[arg(long, value_name = "LIST", value_delimiter = ',', value_parser = rule)]
    rules: Vec<Rule>,
    /// Set the states and the par together [default: 3-5 states, par 6-16]
    #[arg(long, value_name = "LEVEL", ignore_case = true, value_parser = difficulty())]
    difficulty: Option<Difficulty>,
    /// States in each model, from 2 to 12
    #[arg(long, value_name = "N|A-B", value_parser = range)]
    states: Option<RangeInclusive<usize>>,
    /// Steps in each smallest proof, from 2 to 100
    #[arg(long, value_name = "N|A-B", value_parser = range)]
    par: Option<RangeInclusive<usize>>,
    /// Give each model a state with no successor, where it matters to the proof
    #[arg(long)]
    dead_ends: bool,
}

pub(super) fn run(args: &Args, global: &Global) -> Result<Exit, Failure> {
    // Short enough to copy by hand.
    let seed = args.seed.unwrap_or_else(|| RandomState::new().hash_one(()) % 1_000_000);
    let made = if args.tasks.is_empty() { proofs(seed, args) } else { questions(seed, args) };
    let (options, file) = made.map_err(|unmet| {
        let failure = Failure::new(unmet.to_string());
        match unmet {
            Unmet::OutOfRange => failure,
            Unmet::NotFound { made: 0, .. } => failure.hint("allow a wider --par or other --states"),
            Unmet::NotFound { .. } => failure.hint("allow a wider --par or other --states, or lower --count"),
            Unmet::NoQuestion { .. } => {
                failure.hint("allow more --operators, choose another --difficulty, or lower --count")
            }
        }
    })?;
    // The command that makes the same file again.
    io::emit(global, &format!("# ctl-tutor generate --seed {seed} --count {}{options}\n{}", args.count, file.write()))?;
    Ok(Exit::Yes)
}

/// The file, and the options that ask for it with no default left out.
fn proofs(seed: u64, args: &Args) -> Result<(String, ExerciseFile), Unmet> {
    let by_par = args.par.as_ref().map(|par| Difficulty::of_par(*par.start()));
    let usual = args.difficulty.or(by_par).map_or_else(Request::default, Request::at);
    let request = Request {
        rules: args.rules.clone(),
        operators: args.operators.clone(),
        states: args.states.clone().unwrap_or(usual.states),
        par: args.par.clone().unwrap_or(usual.par),
        dead_ends: args.dead_ends,
    };
    let options = [
        list_option("operators", &request.operators, Operator::name),
        list_option("rules", &request.rules, Rule::name),
        range_option("states", &request.states),
        range_option("par", &request.par),
        if request.dead_ends { " --dead-ends" } else { "" }.to_owned(),
    ];
    Ok((options.concat(), generate(seed, args.count.into(), &request)?))
}

fn questions(seed: u64, args: &Args) -> Result<(String, ExerciseFile), Unmet> {
    let usual = QuestionRequest::at(args.difficulty.unwrap_or(Difficulty::Medium));
    let states = args.states.clone().unwrap_or(usual.states);
    let request = QuestionRequest { operators: args.operators.clone(), states, ..usual };
    let options = [
        list_option("tasks", &args.tasks, |task| task),
        list_option("difficulty", &[request.difficulty], Difficulty::word),
        list_option("operators", &request.operators, Operator::name),
        range_option("states", &request.states),
    ];
    Ok((options.concat(), generate_questions(seed, args.count.into(), &args.tasks, &request)?))
}

fn list_option<T: Copy>(option: &str, items: &[T], name: fn(T) -> &'static str) -> String {
    let names: Vec<&str> = items.iter().copied().map(name).collect();
    if names.is_empty() { String::new() } else { format!(" --{option} {}", names.join(",")) }
}

fn range_option(option: &str, range: &RangeInclusive<usize>) -> String {
    format!(" --{option} {}-{}", range.start(), range.end())
}

fn task_words() -> String {
    Vec::from_iter(generators().map(|(task, _)| task)).join(" ")
}

fn kind(typed: &str) -> Result<&'static str, String> {
    let found = generators().map(|(task, _)| task).find(|task| task.eq_ignore_ascii_case(typed.trim()));
    found.ok_or_else(|| format!("the tasks are {}; without --tasks you get proofs", task_words()))
}

fn operator(typed: &str) -> Result<Operator, String> {
    let found = Operator::WITH_RULES.into_iter().find(|operator| operator.name().eq_ignore_ascii_case(typed.trim()));
    found.ok_or_else(|| match read_rule(typed.trim()) {
        Some(rule) => format!("that is a rule; ask for it with --rules {rule}"),
        None => format!("the operators are {}", Operator::WITH_RULES.map(Operator::name).join(" ")),
    })
}

fn rule(typed: &str) -> Result<Rule, String> {
    read_rule(typed.trim()).ok_or_else(|| match operator(typed) {
        Ok(operator) => format!("that is an operator; ask for it with --operators {}", operator.name()),
        Err(_) => format!("the rules are {}", Rule::ALL.map(Rule::name).join(" ")),
    })
}

fn difficulty() -> impl TypedValueParser<Value = Difficulty> {
    PossibleValuesParser::new(Difficulty::ALL.map(Difficulty::word))
        .try_map(|level| Difficulty::named(&level).ok_or("no such level"))
}

fn range(typed: &str) -> Result<RangeInclusive<usize>, String> {
    let (least, most) = typed.split_once(['-', '–']).unwrap_or((typed, typed));
    // Not `usize`, so that every platform accepts the same numbers.
    match (least.trim().parse::<u32>(), most.trim().parse::<u32>()) {
        (Ok(least), Ok(most)) if least <= most => Ok(least as usize..=most as usize),
        (Ok(least), Ok(most)) => Err(format!("the smaller number comes first, as in {most}-{least}")),
        _ => Err("expected a number such as 5, or a range such as 4-6".to_owned()),
    }
}
