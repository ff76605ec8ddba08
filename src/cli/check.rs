//! `check`: says whether each goal holds.

use std::path::{Path, PathBuf};

use rustc_hash::FxHashSet;
use serde::Serialize;

use super::Global;
use super::asking::{Asking, put_formula};
use super::io::{self, Content, Exit, Failure};
use crate::exercise::Reading;
use crate::logic::Claim;
use crate::syntax::{json, plural, quoted};

/// Say whether each goal holds or fails
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  ctl-tutor check week5.ctl\n  ctl-tutor check lab.txt --formula 'AG (p -> AF q)' --state s1\n  ctl-tutor check --json tests/*.txt"
)]
pub(super) struct Args {
    /// Exercise files or lab files
    #[arg(required = true)]
    files: Vec<PathBuf>,
    /// Check only this exercise
    #[arg(short, long, value_name = "NAME")]
    exercise: Option<String>,
    #[command(flatten)]
    asking: Asking,
    /// Use this student's variant, if the file asks for variants
    #[arg(long, value_name = "NAME")]
    student: Option<String>,
    /// Print one line of JSON for each goal
    #[arg(long)]
    json: bool,
    /// Show every warning in full, also when there are many files
    #[arg(long)]
    warnings: bool,
}

/// With several files, this many warnings are shown, a line each.
const WARNINGS_SHOWN: usize = 3;

#[derive(Serialize)]
struct Verdict<'a> {
    file: String,
    /// `None` for a `--formula` that is asked of no exercise in particular.
    exercise: Option<&'a str>,
    state: &'a str,
    formula: String,
    holds: bool,
}

#[derive(Default)]
struct Totals {
    lines: String,
    holding: usize,
    failing: usize,
    unreadable: usize,
    warnings: Vec<String>,
}

pub(super) fn run(args: &Args, global: &Global) -> Result<Exit, Failure> {
    args.files.iter().try_for_each(|path| io::protect(global, path))?;
    // A fault in `--formula` shows with every file, and is said once.
    let (mut totals, mut said) = (Totals::default(), FxHashSet::default());
    for path in &args.files {
        if let Err(Failure(message)) = check_file(path, args, global, &mut totals) {
            if said.insert(message.clone()) {
                io::say(&message);
            }
            totals.unreadable += 1;
        }
    }
    let brief = args.files.len() > 1 && !args.warnings;
    let shown = if brief { WARNINGS_SHOWN } else { usize::MAX };
    let written = if args.json { Content::Json } else { Content::Text };
    let is_read = totals.unreadable == args.files.len()
        || io::emit_as(global, &totals.lines, written, &[(Content::Json, "--json")])?;
    if is_read {
        totals.warnings.iter().take(shown).for_each(|warning| io::say(warning));
    }
    if is_read && args.files.len() > 1 {
        io::say(&totals.summary(args.files.len(), shown));
    }
    Ok(match totals {
        Totals { unreadable: 1.., .. } => Exit::Trouble,
        Totals { failing: 1.., .. } => Exit::No,
        _ => Exit::Yes,
    })
}

impl Totals {
    fn summary(&self, files: usize, warnings_shown: usize) -> String {
        let mut summary = format!(
            "{}, {}: {} hold{}, {} fail{}",
            plural(files, "file"),
            plural(self.holding + self.failing, "goal"),
            self.holding,
            if self.holding == 1 { "s" } else { "" },
            self.failing,
            if self.failing == 1 { "s" } else { "" }
        );
        if self.unreadable > 0 {
            summary += &format!("; {} not checked", plural(self.unreadable, "file"));
        }
        if self.warnings.len() > warnings_shown {
            summary += &format!("; {} (--warnings shows all)", plural(self.warnings.len(), "warning"));
        }
        summary
    }
}

fn check_file(path: &Path, args: &Args, global: &Global, totals: &mut Totals) -> Result<(), Failure> {
    let (source, Reading { mut file, warnings }) = io::open(path)?;
    if let Some(student) = &args.student {
        file = file.for_student(student);
    }
    let mut goals = args.asking.goals(&file, args.exercise.as_deref()).map_err(|failure| failure.in_file(&source))?;
    let mut warnings: Vec<_> = warnings.into_iter().map(|warning| (warning, &source)).collect();
    let asked = args.asking.formula();
    if let (Some(asked), [(_, goal)]) = (&asked, &mut goals[..]) {
        // Warnings about the file's own goals are beside the point now.
        warnings.retain(|(warning, _)| !file.items().iter().any(|item| warning.starts_in(&item.span)));
        warnings.extend(put_formula(asked, goal)?.into_iter().map(|warning| (warning, asked)));
    }
    let brief = args.files.len() > 1 && !args.warnings;
    totals.warnings.extend(
        warnings.iter().map(|(warning, source)| if brief { warning.headline(source) } else { warning.render(source) }),
    );
    for &(name, ref goal) in &goals {
        let claim = goal.verdict();
        *(if claim == Claim::Holds { &mut totals.holding } else { &mut totals.failing }) += 1;
        let state = goal.model.name(goal.state);
        totals.lines += &if args.json {
            let (file, formula) = (path.display().to_string(), format!("{:#}", goal.formula));
            json::line(&Verdict { file, exercise: name, state, formula, holds: claim == Claim::Holds })
        } else {
            let place =
                [Some(source.name.as_str()).filter(|_| args.files.len() > 1), name.filter(|_| file.items().len() > 1)];
            let place: String = place.into_iter().flatten().flat_map(|part| [part, ": "]).collect();
            let (turnstile, formula) = (global.notation().pick("⊢", "|-"), global.notation().formula(&goal.formula));
            format!("{}  {place}{} {turnstile} {formula}", claim.word(), quoted(state))
        };
        totals.lines.push('\n');
    }
    Ok(())
}
