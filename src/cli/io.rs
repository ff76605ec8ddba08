//! What the commands share: reading their input, writing their result, and how they end.

use std::io::{ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

use super::Global;
use crate::app::Library;
use crate::classroom::overwrite::work_destroyed;
use crate::exercise::{ExerciseFile, Reading};
use crate::host::{disk, replacing};
use crate::logic::Model;
use crate::syntax::{Diagnostic, MAX_FILE_BYTES, Noted, ReadError, Source, did_you_mean, listed, printable, read_name};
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

impl From<Diagnostic> for Failure {
    fn from(error: Diagnostic) -> Self {
        error.hint.into_iter().fold(Self::new(error.message), Self::hint)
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

pub(super) fn say_all(findings: &[Diagnostic], source: &Source) {
    findings.iter().for_each(|finding| say(&finding.render(source)));
}

/// What was read from `source`, once its notes have been printed.
pub(super) fn noted<T>(read: Result<Noted<T>, Diagnostic>, source: &Source) -> Result<T, ReadError> {
    let Noted { value, notes } = read.map_err(|error| ReadError::new(source, &[error]))?;
    say_all(&notes, source);
    Ok(value)
}

/// The kind of file that a command writes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Content {
    Text,
    Json,
    Csv,
    Latex,
    Svg,
    Html,
    Dot,
}

/// The usual endings of each kind of content, and those of files that other programs make from it.
const ENDINGS: [(Content, &str, &[&str], &[&str]); 7] = [
    (Content::Text, "plain text", &[], &[]),
    (Content::Json, "JSON", &["json"], &[]),
    (Content::Csv, "CSV", &["csv"], &["xlsx", "xls", "ods"]),
    (Content::Latex, "LaTeX", &["tex"], &["pdf"]),
    (Content::Svg, "SVG", &["svg"], &["png", "jpg", "jpeg"]),
    (Content::Html, "HTML", &["html", "htm"], &["docx", "doc", "odt"]),
    (Content::Dot, "DOT", &["dot", "gv"], &[]),
];

/// The warning if the name after `-o` promises another kind of file than the one that is written.
/// `offers` is all that the command can write, each with the option that asks for it.
fn ending_warning(path: &Path, written: Content, offers: &[(Content, &str)]) -> Option<String> {
    let ending = &*path.extension()?.to_str()?.to_lowercase();
    let &(meant, _, own, derived) =
        ENDINGS.iter().find(|(_, _, own, derived)| own.contains(&ending) || derived.contains(&ending))?;
    let is_derived = derived.contains(&ending);
    if meant == written && !is_derived {
        return None;
    }
    let option = offers.iter().find(|(content, _)| *content == meant).map(|(_, option)| option);
    let convert = if meant == Content::Latex { "run pdflatex on that" } else { "convert that with another program" };
    let hint = match option {
        _ if meant == written => format!("write a .{} file, and {convert}", own[0]),
        Some(option) if is_derived => format!("write a .{} file with {option}, and {convert}", own[0]),
        Some(option) => format!("the name does not choose the format: run it again with {option}"),
        None => format!("it cannot be written as .{ending}, so give it another ending"),
    };
    let (_, name, ..) = ENDINGS.iter().find(|(content, ..)| *content == written)?;
    Some(format!("warning: the .{ending} file gets {name}\n  hint: {hint}"))
}

/// [`emit_as`] for a command that writes only plain text.
pub(super) fn emit(global: &Global, result: &str) -> Result<(), Failure> {
    emit_as(global, result, Content::Text, &[]).map(|_| ())
}

/// Writes a command's result to `-o FILE` or standard output, and says whether anybody was still reading. A closed
/// pipe is not an error. `offers` is for [`ending_warning`].
pub(super) fn emit_as(
    global: &Global,
    result: &str,
    content: Content,
    offers: &[(Content, &str)],
) -> Result<bool, Failure> {
    let path = global.output.as_deref().filter(|path| !is_standard_stream(path));
    path.map(|path| spare_work(global, path, result)).transpose()?;
    path.and_then(|path| ending_warning(path, content, offers)).inspect(|warning| say(warning));
    let mut stdout = std::io::stdout();
    let (written, target) = match path {
        Some(path) => (replace(path, result.as_bytes()), path.display().to_string()),
        None => (stdout.write_all(result.as_bytes()).and_then(|()| stdout.flush()), "the result".into()),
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
    let mut failure = Failure::new(format!("{name} is left as it is: it holds {work}"));
    if work.can_be_loaded() {
        failure = failure.hint(format!("to take that work in, open the exercise file with --load {name}"));
    }
    Err(failure.hint(way_out))
}

/// Refuses an `-o` that would overwrite one of the command's own inputs, even if forced.
pub(super) fn protect(global: &Global, input: &Path) -> Result<(), Failure> {
    match global.output.as_deref().filter(|output| !is_standard_stream(output)) {
        Some(output) if !is_standard_stream(input) && input.exists() && disk::is_same_file(output, input) => {
            Err(Failure::new(format!("-o would overwrite the input {}", input.display())))
        }
        _ => Ok(()),
    }
}

pub(super) fn is_standard_stream(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// An exercise file or lab file that has no errors.
pub(super) fn open(path: &Path) -> Result<(Source, Reading), ReadError> {
    let source = read_source(path)?;
    Library::read(&source).map(|reading| (source, reading))
}

/// The one exercise file that a command works on, once its warnings have been printed.
pub(super) fn load(global: &Global, path: &Path) -> Result<ExerciseFile, Failure> {
    protect(global, path)?;
    let (source, Reading { file, warnings }) = open(path)?;
    say_all(&warnings, &source);
    Ok(file)
}

/// The text of a file, or of standard input for `-`.
pub(super) fn read_source(path: &Path) -> Result<Source, ReadError> {
    let name = path.display().to_string();
    if path.is_dir() {
        return Err(ReadError::about(&name, "this is a folder, not a file"));
    }
    let bytes = if is_standard_stream(path) {
        disk::read_standard_input(MAX_FILE_BYTES)
    } else {
        disk::read(path, MAX_FILE_BYTES)
    };
    let unreadable = |error| ReadError::about(&name, format!("cannot be read: {}", disk::cause(&error)));
    Source::decode(&name, bytes.map_err(unreadable)?)
}

/// The text of a further input, such as a proof.
pub(super) fn read(global: &Global, path: &Path) -> Result<Source, Failure> {
    protect(global, path)?;
    Ok(read_source(path)?)
}

/// The same for a table, whose reader finds its encoding.
pub(super) fn read_bytes(global: &Global, path: &Path) -> Result<Vec<u8>, Failure> {
    protect(global, path)?;
    disk::read(path, MAX_FILE_BYTES).map_err(|error| unreadable(path, &error))
}

pub(super) fn unreadable(path: &Path, error: &std::io::Error) -> Failure {
    Failure::new(format!("cannot read {}: {}", path.display(), disk::cause(error)))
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
    pub(super) fn open(self, global: &Global) -> Result<Selection, Failure> {
        let mut file = load(global, &self.file)?;
        if let Some(student) = &self.student {
            file = file.for_student(student);
        }
        Ok(Selection { input: self, file })
    }
}

/// An input with the contents of its file, in the student's variant.
pub(super) struct Selection {
    pub(super) input: Input,
    pub(super) file: ExerciseFile,
}

impl Selection {
    /// The exercise that `--exercise` names, or the file's only one.
    pub(super) fn item(&self) -> Result<&Item, Failure> {
        let path = self.input.file.display();
        match (&self.input.exercise, self.file.items()) {
            (Some(name), _) => named_item(&self.file, name),
            (None, []) => Err(Failure::new(format!("{path} has a model but no goal"))),
            (None, [only]) => Ok(only),
            (None, all) => Err(Failure::new(format!("{path} has {} exercises", all.len()))
                .hint(format!("pick one with --exercise NAME: {}", listed(all.iter().map(|item| &item.name))))),
        }
    }

    /// The same, where it has to be a proof.
    pub(super) fn goal(&self) -> Result<(&Item, &Goal), Failure> {
        named(&self.file, &self.item()?.name)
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
