//! Finds the hand-ins among all that a course platform delivers, and says what the other files are.

use serde::Serialize;

use super::sender::Sender;
use crate::classroom::hand_in::HandIn;
use crate::syntax::{JsonProof, Source, has_turnstile, plural, printable};

/// One file of a download, read as far as that takes no exercise file.
pub(crate) struct Submission {
    /// Safe to print.
    pub(super) path: String,
    pub(super) hand_in: Result<HandIn, SetAside>,
    /// Its text, if it is no hand-in but may be a proof.
    pub(super) loose: Option<Source>,
}

impl Submission {
    /// `path` leads from the download through any zips, with `/` between its parts. It is only ever read and shown.
    /// Content decides, not the name: platforms and students rename files freely.
    pub(crate) fn read(path: &str, contents: Result<Vec<u8>, Unread>) -> Self {
        let (path, mut loose) = (printable(path), None);
        let litter = has_litter_name(&path).then(|| SetAside::new(&path, Reason::Litter, "left by macOS or Windows"));
        let hand_in = contents.map_err(|unread| set_aside_unread(&path, unread)).and_then(|bytes| {
            let source = decode(&path, bytes).map_err(|aside| litter.clone().unwrap_or(aside))?;
            let read = parse(&path, &source).map_err(|aside| litter.unwrap_or(aside));
            let is_foreign = read.as_ref().is_err_and(|aside| aside.reason == Reason::Foreign);
            loose = (is_foreign && (has_turnstile(&source.text) || JsonProof::read(&source).is_ok())).then_some(source);
            read
        });
        Self { path, hand_in, loose }
    }

    pub(crate) fn is_hand_in(&self) -> bool {
        self.hand_in.is_ok()
    }
}

fn set_aside_unread(path: &str, unread: Unread) -> SetAside {
    let (reason, detail) = match unread {
        Unread::Link => (Reason::Foreign, "a link, which is not followed".to_owned()),
        Unread::NotPlain => (Reason::Foreign, "not a plain file".to_owned()),
        Unread::Failed(cause) => (Reason::Damaged, format!("cannot be read: {cause}")),
        Unread::NestedDeeperThan(most) => {
            (Reason::Damaged, format!("a zip inside more than the limit of {}", plural(most, "other zip")))
        }
        Unread::MoreFilesThan(most) => {
            (Reason::Damaged, format!("a zip with more than the limit of {}", plural(most, "file")))
        }
        Unread::LargerThan(most) => (
            Reason::Damaged,
            format!("a zip that unpacks to more than the limit of {} MiB; the rest is not read", most >> 20),
        ),
    };
    SetAside::new(path, reason, detail)
}

fn decode(path: &str, bytes: Vec<u8>) -> Result<Source, SetAside> {
    const ARCHIVES: [&[u8]; 4] = [b"PK\x03\x04", b"\x1F\x8B", b"7z\xBC\xAF", b"Rar!"];
    let aside = |reason, detail: &str| SetAside::new(path, reason, detail);
    if ARCHIVES.iter().any(|magic| bytes.starts_with(magic)) {
        return Err(aside(Reason::Foreign, "an archive or office document; unpack any that holds a hand-in"));
    }
    let may_be_ours = bytes.starts_with(b"{") || path.to_lowercase().ends_with(".json");
    let doubtful = if may_be_ours { Reason::Damaged } else { Reason::Foreign };
    HandIn::check_size(bytes.len()).map_err(|detail| aside(doubtful, &detail))?;
    Source::decode(path, bytes).map_err(|_| aside(doubtful, "not a plain text file"))
}

fn parse(path: &str, source: &Source) -> Result<HandIn, SetAside> {
    let aside = |reason, detail: &str| SetAside::new(path, reason, detail);
    HandIn::read(source).map_err(|error| match (HandIn::foreign_kind(source), error.span) {
        (Some(kind), _) => aside(Reason::Foreign, &format!("{kind}, not a hand-in")),
        (None, None) => aside(Reason::Damaged, &error.message),
        (None, Some(span)) => {
            let (line, column) = source.position(span.start);
            aside(Reason::Damaged, &format!("line {line}, column {column}: {}", error.message))
        }
    })
}

fn has_litter_name(path: &str) -> bool {
    let own = path.rsplit('/').next().unwrap_or_default();
    own.starts_with("._")
        || [".DS_Store", "Thumbs.db", "desktop.ini"].iter().any(|litter| own.eq_ignore_ascii_case(litter))
        || path.split('/').any(|part| part == "__MACOSX")
}

/// Why a file does not count.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Reason {
    /// It may be a hand-in, but cannot be read.
    Damaged,
    /// It is no hand-in, or one for another assignment.
    Foreign,
    /// Another hand-in counts for this student.
    Duplicate,
    /// An operating system left it there.
    Litter,
}

/// A file that does not count. Its texts are safe to print.
#[derive(Clone, Debug, Serialize)]
pub(super) struct SetAside {
    pub(super) file: String,
    pub(super) reason: Reason,
    pub(super) student: Option<String>,
    pub(super) detail: String,
    #[serde(skip)]
    pub(super) sender: Option<Box<Sender>>,
}

impl SetAside {
    pub(super) fn new(file: &str, reason: Reason, detail: impl AsRef<str>) -> Self {
        Self { file: file.to_owned(), reason, student: None, detail: printable(detail.as_ref()), sender: None }
    }

    pub(super) fn in_words(&self) -> String {
        format!("{}: {}", self.file, self.detail)
    }
}

/// Why the bytes of something in a download were not fetched.
#[derive(Debug)]
pub(crate) enum Unread {
    Link,
    /// A device or a pipe.
    NotPlain,
    /// With the system's or the zip reader's words.
    Failed(String),
    /// An archive inside more than this many others.
    NestedDeeperThan(usize),
    /// An archive with more files than this.
    MoreFilesThan(usize),
    /// An archive that unpacks to more bytes than this. The files before the limit were fetched.
    LargerThan(u64),
}
