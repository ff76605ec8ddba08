//! `draw`: prints a model.

use super::Global;
use super::io::{self, Content, Exit, Failure, Input};
use crate::exercise::ExerciseFile;
use crate::logic::StateId;
use crate::render::export::drawing;
use crate::render::picture;
use crate::syntax::{NamedModel, did_you_mean, listed, plural, read_name};

/// Print a model as a picture
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  ctl-tutor draw lab.txt\n  ctl-tutor draw lab.txt --format tikz -o model.tex\n  ctl-tutor draw week5.ctl --model three --format svg -o three.svg"
)]
pub(super) struct Args {
    #[command(flatten)]
    input: Input,
    /// Pick one model of several
    #[arg(short, long, value_name = "NAME", conflicts_with = "exercise")]
    model: Option<String>,
    /// How to draw the model
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    format: Format,
    /// With --format tikz: a whole document that compiles by itself
    #[arg(long)]
    document: bool,
    /// With --format tikz: only what goes inside a document (the default)
    #[arg(long, conflicts_with = "document")]
    fragment: bool,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    /// Boxes and arrows for the terminal
    #[default]
    Text,
    /// For Graphviz, at any size
    Dot,
    /// A picture to put in a LaTeX document
    Tikz,
    /// A picture for a browser or a word processor
    Svg,
}

const OFFERS: [(Content, &str); 3] =
    [(Content::Dot, "--format dot"), (Content::Latex, "--format tikz"), (Content::Svg, "--format svg")];

pub(super) fn run(args: &Args, global: &Global) -> Result<Exit, Failure> {
    if (args.document || args.fragment) && args.format != Format::Tikz {
        let flag = if args.document { "--document" } else { "--fragment" };
        return Err(Failure::new(format!("{flag} is only for TikZ")).hint("add --format tikz"));
    }
    let file = args.input.clone().open(global)?.file;
    let (named, start) = pick(args, &file)?;
    let (drawn, written) = match args.format {
        Format::Text => (Some(picture::text(&named.model, start, global.notation()).into()), Content::Text),
        Format::Dot => (Some(drawing::dot(named, start).into()), Content::Dot),
        Format::Tikz => (drawing::tikz(named, start, args.document), Content::Latex),
        Format::Svg => (drawing::svg(named, start, global.notation()).map(Into::into), Content::Svg),
    };
    let drawn = drawn.ok_or_else(|| too_large(named))?;
    drawn.warning.inspect(|warning| io::say(warning));
    io::emit_as(global, &drawn.text, written, &OFFERS).map(|_| Exit::Yes)
}

/// The model to draw, and the state of its first goal.
fn pick<'a>(args: &Args, file: &'a ExerciseFile) -> Result<(&'a NamedModel, StateId), Failure> {
    let names = || file.models.iter().map(|named| named.name.as_str());
    let exercise = args.input.exercise.as_ref().map(|name| io::named_item(file, name)).transpose()?;
    let model = exercise.map(io::model_of).transpose()?;
    let named = match (model.and_then(|model| file.named(model)), &args.model, &file.models[..]) {
        (Some(named), ..) | (None, None, [named]) => named,
        (.., []) => return Err(Failure::new(format!("{} has no model", args.input.file.display()))),
        (None, Some(name), models) => {
            let called = |name: &str| models.iter().find(|named| named.name == name);
            called(name).or_else(|| called(&read_name(name))).ok_or_else(|| {
                let all = match models {
                    [_] => "it has only one, so leave out --model".to_owned(),
                    _ => format!("it has {}", listed(names())),
                };
                Failure::new(format!("the file has no model `{name}`")).hint(did_you_mean(name, names()).unwrap_or(all))
            })?
        }
        (None, None, models) => {
            return Err(Failure::new(format!("{} has {} models", args.input.file.display(), models.len()))
                .hint(format!("pick one with --model NAME: {}", listed(names()))));
        }
    };
    let first =
        || file.goals().find(|(_, goal)| std::sync::Arc::ptr_eq(&goal.model, &named.model)).map(|(item, _)| item);
    Ok((named, exercise.or_else(first).and_then(|item| item.task.state()).unwrap_or(named.start)))
}

fn too_large(named: &NamedModel) -> Failure {
    let states = plural(named.model.state_count(), "state");
    let message = if named.model.state_count() > drawing::MAX_STATES {
        format!("the model has {states}, and this format draws at most {}", drawing::MAX_STATES)
    } else {
        let edges = plural(named.model.edge_count(), "edge");
        format!("the model's {states}, with their names, labels and {edges}, do not fit legibly on a page")
    };
    Failure::new(message).hint("--format dot works at any size: give its output to Graphviz, as in `dot -Tsvg`")
}
