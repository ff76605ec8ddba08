//! `lint`: checks exercise files before they go out.

use std::path::{Path, PathBuf};

use unicode_width::UnicodeWidthStr;
use walkdir::WalkDir;

use super::Global;
use super::io::{self, Exit, Failure};
use crate::exercise::{Reading, read_file, review};
use crate::host::disk;
use crate::syntax::{ReadError, plural, printable};
use crate::tasks::Item;

/// Check exercise files before they go out, and show what each exercise takes
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  ctl-tutor lint week5.ctl\n  ctl-tutor lint exercises")]
pub(super) struct Args {
    /// Files, or folders to search for .ctl files
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Leave out the other exercises
    #[arg(short, long, value_name = "NAME")]
    exercise: Option<String>,
}

/// One long name does not push every other row's columns off the screen.
const WIDEST_NAME: usize = 32;

#[derive(Default)]
struct Totals {
    tables: String,
    /// Shown after the tables, where they do not scroll out of sight.
    messages: Vec<String>,
    files: usize,
    exercises: usize,
    errors: usize,
    warnings: usize,
    unreadable: usize,
}

pub(super) fn run(args: &Args, global: &Global) -> Result<Exit, Failure> {
    let paths: Vec<_> = args.paths.iter().flat_map(|path| files_at(path)).collect();
    paths.iter().flatten().try_for_each(|path| io::protect(global, path))?;
    let mut totals = Totals::default();
    for path in paths {
        if let Err(Failure(message)) =
            path.map_err(Failure::from).and_then(|path| totals.lint(&path, args.exercise.as_deref()))
        {
            totals.messages.push(message);
            totals.unreadable += 1;
        }
    }
    if totals.files > 0 {
        io::emit(global, &totals.tables)?;
        totals.messages.push(totals.summary());
    }
    totals.messages.iter().for_each(|message| io::say(&global.notation().prose(message)));
    Ok(match totals {
        Totals { unreadable: 1.., .. } => Exit::Trouble,
        Totals { errors: 1.., .. } => Exit::No,
        _ => Exit::Yes,
    })
}

/// The path itself, or the `.ctl` files in and below a folder, in the order of their names.
fn files_at(path: &Path) -> Vec<Result<PathBuf, ReadError>> {
    if !path.is_dir() {
        return vec![Ok(path.to_owned())];
    }
    let error = |path: &Path, message: String| ReadError::about(&path.display().to_string(), message);
    // Editors and archivers leave hidden files such as `._week5.ctl` beside the real ones.
    let entries = WalkDir::new(path)
        .sort_by_file_name()
        .into_iter()
        .filter_entry(|entry| entry.depth() == 0 || !entry.file_name().as_encoded_bytes().starts_with(b"."));
    let is_ours = |path: &Path| path.extension().is_some_and(|it| it.eq_ignore_ascii_case("ctl")) && path.is_file();
    let found: Vec<_> = entries
        .filter_map(|entry| match entry {
            Ok(entry) => is_ours(entry.path()).then(|| Ok(entry.into_path())),
            Err(trouble) => {
                let cause = trouble.io_error().map_or_else(|| trouble.to_string(), disk::cause);
                Some(Err(error(trouble.path().unwrap_or(path), format!("cannot be read: {cause}"))))
            }
        })
        .collect();
    if found.is_empty() { vec![Err(error(path, "this folder has no .ctl files".to_owned()))] } else { found }
}

impl Totals {
    fn lint(&mut self, path: &Path, only: Option<&str>) -> Result<(), Failure> {
        let source = io::read_source(path)?;
        let mut findings = match read_file(&source) {
            Ok(Reading { file, mut warnings }) => {
                let only = only.map(|name| io::named_item(&file, name)).transpose();
                let only = only.map_err(|failure| failure.in_file(&source))?;
                let items: Vec<&Item> = only.map_or_else(|| file.items().iter().collect(), |only| vec![only]);
                if let Some(only) = only {
                    let others = || file.items().iter().filter(|other| other.name != only.name);
                    warnings.retain(|warning| !others().any(|other| warning.starts_in(&other.span)));
                }
                let (rows, findings) = review(&file, &items, &source);
                self.tables += &format!("{}\n{}", source.name, table(&items, &rows));
                self.exercises += items.len();
                [warnings, findings].concat()
            }
            Err(errors) => errors,
        };
        findings.sort_by_key(|finding| finding.span.as_ref().map(|span| span.start));
        self.files += 1;
        self.errors += findings.iter().filter(|finding| finding.is_error()).count();
        self.warnings += findings.iter().filter(|finding| finding.is_warning()).count();
        self.messages.extend(findings.iter().map(|finding| finding.render(&source)));
        Ok(())
    }

    fn summary(&self) -> String {
        let summary = format!(
            "{}, {}: {}, {}",
            plural(self.files, "file"),
            plural(self.exercises, "exercise"),
            plural(self.errors, "error"),
            plural(self.warnings, "warning")
        );
        match self.unreadable {
            0 => summary,
            count => format!("{summary}; {} not read", plural(count, "path")),
        }
    }
}

/// A row for each exercise: its name, and then what its task says of it.
fn table(items: &[&Item], rows: &[String]) -> String {
    let names: Vec<String> = items.iter().map(|item| printable(&item.name)).collect();
    let width = names.iter().map(|name| name.width()).max().unwrap_or(0).min(WIDEST_NAME);
    let row = |(name, columns): (&String, &String)| {
        format!("  {name}{}  {}\n", " ".repeat(width.saturating_sub(name.width())), columns.trim_end())
    };
    names.iter().zip(rows).map(row).collect()
}
