//! What the commands share: reading their input, writing their result, and how they end.

use std::io::{ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

use super::Global;
use super::ending::{self, Content};
use crate::classroom::overwrite::work_destroyed;
use crate::exercise::{ExerciseFile, Reading, read_file};
use crate::host::{disk, replacing};
use crate::logic::Model;
use crate::syntax::{Diagnostic, MAX_FILE_BYTES, ReadError, Source, did_you_mean, listed, printable, read_name};
use crate::tasks::{Goal, Item};

/// The exit status.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Exit {
    Yes = 0,
    No = 1,
    /// Unreadable input, wrong usage or a limit.
    Trouble = 2,
}

/// Ends a command with [`Exit::Trouble`] and this text, which is ready to print.
#[derive(Debug)]
pub(super) struct Failure(pub(super) String);

impl Failure {
    pub(super) fn new(message: impl AsRef<str>) -> Self {
        Self(format!("error: {}", printable(message.as_ref())))
    }

    /// Says which of several files it is about.
    pub(super) fn in_file(self, source: &Source) -> Self {
        Self(format!("{}: {}", source.name, self.0))
    }

    pub(super) fn hint(self, hint: impl AsRef<str>) -> Self {
        Self(format!("{}\n  hint: {}", self.0, printable(hint.as_ref())))
    }
}

impl From<ReadError> for Failure {
    fn from(error: ReadError) -> Self {
        Self(error.to_string())
    }
}

/// Writes a line to standard error. If that is closed, there is nowhere left to complain.
pub(super) fn say(message: &str) {
    let _ = writeln!(std::io::stderr(), "{message}");
}

/// [`emit_as`] for a command that writes only plain text.
pub(super) fn emit(global: &Global, result: &str) -> Result<(), Failure> {
    emit_as(global, result, Content::Text, &[]).map(|_| ())
}

/// Writes a command's result to `-o FILE` or standard output, and says whether anybody was still reading. A closed
/// pipe is not an error. `offers` is for [`ending::warning`].
pub(super) fn emit_as(
    global: &Global,
    result: &str,
    content: Content,
    offers: &[(Content, &str)],
) -> Result<bool, Failure> {
    let path = global.output.as_deref().filter(|path| path.as_os_str() != "-");
    path.map(|path| spare_work(global, path, result)).transpose()?;
    path.and_then(|path| ending::warning(path, content, offers)).inspect(|warning| say(warning));
    let (written, target) = match path {
        Some(path) => (replace(path, result.as_bytes()), path.display().to_string()),
        None => (
            std::io::stdout().write_all(result.as_bytes()).and_then(|()| std::io::stdout().flush()),
            "the result".into(),
        ),
    };
    match written {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Failure::new(format!("cannot write {target}: {}", disk::cause(&error))))
        }
        written => Ok(written.is_ok()),
    }
}

/// Writes a file, and says where what it held is kept.
pub(super) fn replace(path: &Path, contents: &[u8]) -> std::io::Result<()> {
    if let Some(kept) = replacing::replace(path, contents)? {
        say(&format!("note: what {} held is kept {kept}", printable(&path.display().to_string())));
    }
    Ok(())
}

/// Refuses to replace a hand-in that has work which `result` has not, saved work or an archive, unless forced.
pub(super) fn spare_work(global: &Global, path: &Path, result: &str) -> Result<(), Failure> {
    if global.force {
        return Ok(());
    }
    let (name, way_out) = (path.display(), "give another name, or --force to replace it");
    let old = disk::read_replaced(path, MAX_FILE_BYTES).map_err(|error| {
        Failure::new(format!("cannot tell what {name} holds: {}", disk::cause(&error))).hint(way_out)
    })?;
    let Some(work) = work_destroyed(old, result) else { return Ok(()) };
    let failure = Failure::new(format!("{name} is left as it is: it holds {work}"));
    Err(if work.can_be_loaded() {
        failure.hint(format!("to take that work in, open the exercise file with --load {name}")).hint(way_out)
    } else {
        failure.hint(way_out)
    })
}

/// Refuses an `-o` that would overwrite one of the command's own inputs, even if forced.
pub(super) fn protect(global: &Global, input: &Path) -> Result<(), Failure> {
    let is_file = |path: &Path| path.as_os_str() != "-";
    match &global.output {
        Some(output) if is_file(output) && is_file(input) && input.exists() && disk::is_same_file(output, input) => {
            Err(Failure::new(format!("-o would overwrite the input {}", input.display())))
        }
        _ => Ok(()),
    }
}

/// An exercise file or lab file that has no errors.
pub(super) struct OpenFile {
    pub(super) source: Source,
    pub(super) file: ExerciseFile,
    pub(super) warnings: Vec<Diagnostic>,
}

pub(super) fn open(path: &Path) -> Result<OpenFile, ReadError> {
    let source = read_source(path)?;
    match read_file(&source) {
        Ok(Reading { file, warnings }) => Ok(OpenFile { source, file, warnings }),
        Err(errors) => Err(ReadError::new(&source, &errors)),
    }
}

/// The text of a file, or of standard input for `-`.
pub(super) fn read_source(path: &Path) -> Result<Source, ReadError> {
    let name = path.display().to_string();
    if path.is_dir() {
        return Err(ReadError::about(&name, "this is a folder, not a file"));
    }
    let bytes = if path.as_os_str() == "-" {
        disk::read_standard_input(MAX_FILE_BYTES)
    } else {
        disk::read(path, MAX_FILE_BYTES)
    };
    Source::decode(
        &name,
        bytes.map_err(|error| ReadError::about(&name, format!("cannot be read: {}", disk::cause(&error))))?,
    )
}

/// The text of a further input, such as a proof.
pub(super) fn read(global: &Global, path: &Path) -> Result<Source, Failure> {
    protect(global, path)?;
    Ok(read_source(path)?)
}

/// The file that a command works on, and which part of it.
#[derive(Clone, clap::Args)]
pub(super) struct Input {
    /// An exercise file or a lab file
    pub(super) file: PathBuf,
    /// Pick one exercise of several
    #[arg(short, long, value_name = "NAME")]
    pub(super) exercise: Option<String>,
    /// Use this student's variant, if the file asks for variants
    #[arg(long, value_name = "NAME")]
    pub(super) student: Option<String>,
}

impl Input {
    /// Reads the file, prints its warnings, and makes the student's variant.
    pub(super) fn open(&self, global: &Global) -> Result<OpenFile, Failure> {
        protect(global, &self.file)?;
        let mut opened = open(&self.file)?;
        opened.warnings.iter().for_each(|warning| say(&warning.render(&opened.source)));
        if let Some(student) = &self.student {
            opened.file = opened.file.for_student(student);
        }
        Ok(opened)
    }

    /// The exercise that `--exercise` names, or the file's only one.
    pub(super) fn pick_item<'a>(&self, file: &'a ExerciseFile) -> Result<&'a Item, Failure> {
        match (&self.exercise, file.items().first(), file.items().len()) {
            (Some(name), ..) => named_item(file, name),
            (None, None, _) => Err(Failure::new(format!("{} has a model but no goal", self.file.display()))),
            (None, Some(only), 1) => Ok(only),
            (None, _, count) => {
                Err(Failure::new(format!("{} has {count} exercises", self.file.display())).hint(format!(
                    "pick one with --exercise NAME: {}",
                    listed(file.items().iter().map(|item| item.name.as_str()))
                )))
            }
        }
    }

    /// The same, where it has to be a proof.
    pub(super) fn pick<'a>(&self, file: &'a ExerciseFile) -> Result<(&'a Item, &'a Goal), Failure> {
        named(file, &self.pick_item(file)?.name)
    }
}

/// The proof exercise with a name that the user gave.
pub(super) fn named<'a>(file: &'a ExerciseFile, name: &str) -> Result<(&'a Item, &'a Goal), Failure> {
    let item = named_item(file, name)?;
    item.task
        .goal()
        .map(|goal| (item, goal))
        .ok_or_else(|| Failure::new(format!("`{name}` is a `{}` exercise, and not a proof", item.task.word())))
}

/// The exercise of any kind with a name that the user gave.
pub(super) fn named_item<'a>(file: &'a ExerciseFile, name: &str) -> Result<&'a Item, Failure> {
    let names = || file.items().iter().map(|item| item.name.as_str());
    file.item(name).or_else(|| file.item(&read_name(name))).ok_or_else(|| {
        let all = if file.items().is_empty() {
            "it has no exercises".to_owned()
        } else {
            format!("it has {}", listed(names()))
        };
        Failure::new(format!("the file has no exercise `{name}`")).hint(did_you_mean(name, names()).unwrap_or(all))
    })
}

pub(super) fn model_of(item: &Item) -> Result<&Arc<Model>, Failure> {
    item.task
        .model()
        .ok_or_else(|| Failure::new(format!("`{}` is a `{}` exercise, and has no model", item.name, item.task.word())))
}

/// The values of an option, each with what `--help` says of it.
pub(super) fn one_of<T: Copy + Send + Sync>(
    values: &'static [(&'static str, T, &'static str)],
) -> impl TypedValueParser<Value = T> {
    let names = PossibleValuesParser::new(values.iter().map(|&(name, _, help)| PossibleValue::new(name).help(help)));
    names.try_map(|given| {
        values.iter().find(|value| value.0.eq_ignore_ascii_case(&given)).map(|value| value.1).ok_or("no such format")
    })
}
