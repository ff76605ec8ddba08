//! `compare`: decides whether two formulas are equivalent.

use serde::Serialize;

use super::Global;
use super::io::{self, Content, Exit, Failure};
use crate::exercise::ExerciseFile;
use crate::logic::{Claim, Formula, StateId};
use crate::prover::{Difference, MAX_WIDTH, TooLarge, difference};
use crate::syntax::{NamedModel, Source, Vocabulary, doubtful_atom_warnings, json, read_formula_over};
use crate::tasks::Goal;

/// Say whether two formulas are equivalent, or print a model that separates them
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  ctl-tutor compare 'AF p' '!EG !p'\n  ctl-tutor compare 'AG AF p' 'AF AG p' -o why.ctl\n\nEquivalence is over models in which every state has a successor."
)]
pub(super) struct Args {
    /// A formula
    #[arg(value_name = "F")]
    first: String,
    /// Another formula
    #[arg(value_name = "G")]
    second: String,
    /// Print the verdict and the model as JSON
    #[arg(long)]
    json: bool,
}

#[derive(Serialize)]
struct Verdict<'a> {
    equivalent: bool,
    #[serde(flatten)]
    separation: Option<Separation<'a>>,
}

#[derive(Serialize)]
struct Separation<'a> {
    state: &'a str,
    holds: &'static str,
    model: Vec<Row<'a>>,
}

#[derive(Serialize)]
struct Row<'a> {
    name: &'a str,
    labels: Vec<&'a str>,
    successors: Vec<&'a str>,
}

pub(super) fn run(args: &Args, global: &Global) -> Result<Exit, Failure> {
    let (first, second) = (read("F", &args.first, args)?, read("G", &args.second, args)?);
    let found = difference(&first, &second).map_err(|TooLarge| {
        Failure::new("these formulas are too large to compare")
            .hint(format!("keep to {MAX_WIDTH} atoms and different temporal operators in all"))
    })?;
    let (result, content) = match &found {
        _ if args.json => {
            let verdict = Verdict { equivalent: found.is_none(), separation: found.as_ref().map(separation) };
            (json::line(&verdict) + "\n", Content::Json)
        }
        Some(found) => (format!("# ctl-tutor compare\n{}", exercises(found, first, second).write()), Content::Text),
        None => ("equivalent\n".to_owned(), Content::Text),
    };
    io::emit_as(global, &result, content, &[(Content::Json, "--json")])?;
    Ok(if found.is_some() { Exit::No } else { Exit::Yes })
}

fn read(name: &str, typed: &str, args: &Args) -> Result<Formula, Failure> {
    let (source, atoms) = (Source::new(name, typed), Vocabulary::without_model([&*args.first, &*args.second]));
    let formula = io::noted(read_formula_over(&source, &atoms), &source)?;
    io::say_all(&doubtful_atom_warnings(formula.atoms(), &(0..source.text.len()), &source.text), &source);
    Ok(formula)
}

fn separation(Difference { model, first_holds }: &Difference) -> Separation<'_> {
    let row = |state| Row {
        name: model.name(state),
        labels: model.labels(state).collect(),
        successors: model.successors(state).iter().map(|&to| model.name(to)).collect(),
    };
    let holds = if *first_holds { "first" } else { "second" };
    Separation { state: model.name(StateId::new(0)), holds, model: model.states().map(row).collect() }
}

/// The model, with an exercise that proves one formula there and one that refutes the other.
fn exercises(found: &Difference, first: Formula, second: Formula) -> ExerciseFile {
    let (model, start) = (&found.model, StateId::new(0));
    let goal = |holds, formula| Goal::new(Some(Claim::of(holds)), model.clone(), start, formula);
    let goals = [("first", goal(found.first_holds, first)), ("second", goal(!found.first_holds, second))];
    let mut file = ExerciseFile::of_goals(NamedModel::new("difference", model.clone(), start), goals);
    file.heading.title = Some("The two formulas are not equivalent".into());
    file
}
