//! Finds the hand-ins among all that a course platform unpacks, and says what the other files are.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use serde::Serialize;
use walkdir::WalkDir;

use crate::classroom::hand_in::{HandIn, MAX_HAND_IN_BYTES};
use crate::host::disk;
use crate::syntax::{Source, printable};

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
#[derive(Debug, Serialize)]
pub(super) struct SetAside {
    pub(super) file: String,
    pub(super) reason: Reason,
    pub(super) student: Option<String>,
    pub(super) detail: String,
}

pub(super) struct Found {
    path: PathBuf,
    /// The path from the root, with `/` on every platform.
    pub(super) name: String,
}

/// The plain files under `root`, and what else is there. Links are not followed, since a student's archive may
/// hold one that leads anywhere.
pub(super) fn walk(root: &Path) -> (Vec<Found>, Vec<SetAside>) {
    let (mut files, mut set_aside) = (Vec::new(), Vec::new());
    for entry in WalkDir::new(root).sort_by_file_name() {
        match entry {
            Ok(entry) => {
                let (found, kind) = (Found::new(root, entry.path()), entry.file_type());
                if kind.is_dir() || entry.depth() == 0 && root.is_dir() {
                    continue;
                }
                if kind.is_file() || entry.depth() == 0 {
                    files.push(found);
                } else if kind.is_symlink() {
                    set_aside.push(found.aside(Reason::Foreign, "a link, which is not followed"));
                } else {
                    set_aside.push(found.aside(Reason::Foreign, "not a plain file"));
                }
            }
            Err(error) => {
                let found = Found::new(root, error.path().unwrap_or(root));
                set_aside.push(found.unreadable(&error.into()));
            }
        }
    }
    (files, set_aside)
}

impl Found {
    fn new(root: &Path, path: &Path) -> Self {
        let name = match path.strip_prefix(root) {
            Ok(inner) if path != root => inner.iter().map(|part| part.to_string_lossy()).collect::<Vec<_>>().join("/"),
            _ => path.display().to_string(),
        };
        Self { path: path.to_owned(), name: printable(&name) }
    }

    pub(super) fn aside(&self, reason: Reason, detail: impl AsRef<str>) -> SetAside {
        SetAside { file: self.name.clone(), reason, student: None, detail: printable(detail.as_ref()) }
    }

    fn unreadable(&self, error: &io::Error) -> SetAside {
        let cause = std::error::Error::source(error).and_then(|source| source.downcast_ref()).unwrap_or(error);
        self.aside(Reason::Damaged, format!("cannot be read: {}", disk::cause(cause)))
    }

    /// Content decides, not the name: platforms and students rename files freely.
    pub(super) fn read(&self) -> Result<HandIn, SetAside> {
        let bytes = self.bytes().map_err(|error| self.unreadable(&error))?;
        self.parse(bytes).map_err(|aside| {
            if self.has_litter_name() { self.aside(Reason::Litter, "left by macOS or Windows") } else { aside }
        })
    }

    /// At most one byte more than the limit.
    fn bytes(&self) -> io::Result<Vec<u8>> {
        let mut bytes = Vec::with_capacity(16 << 10);
        File::open(&self.path)?.take(MAX_HAND_IN_BYTES as u64 + 1).read_to_end(&mut bytes)?;
        Ok(bytes)
    }

    fn parse(&self, bytes: Vec<u8>) -> Result<HandIn, SetAside> {
        const ARCHIVES: [&[u8]; 4] = [b"PK\x03\x04", b"\x1F\x8B", b"7z\xBC\xAF", b"Rar!"];
        if ARCHIVES.iter().any(|magic| bytes.starts_with(magic)) {
            return Err(self.aside(Reason::Foreign, "an archive or office document; unpack any that holds a hand-in"));
        }
        let may_be_ours = bytes.starts_with(b"{") || self.name.to_lowercase().ends_with(".json");
        let doubtful = if may_be_ours { Reason::Damaged } else { Reason::Foreign };
        HandIn::check_size(bytes.len()).map_err(|detail| self.aside(doubtful, detail))?;
        let source = Source::decode(&self.name, bytes).map_err(|_| self.aside(doubtful, "not a plain text file"))?;
        HandIn::read(&source).map_err(|error| match (HandIn::foreign_kind(&source), error.span) {
            (Some(kind), _) => self.aside(Reason::Foreign, format!("{kind}, not a hand-in")),
            (None, None) => self.aside(Reason::Damaged, error.message),
            (None, Some(span)) => {
                let (line, column) = source.position(span.start);
                self.aside(Reason::Damaged, format!("line {line}, column {column}: {}", error.message))
            }
        })
    }

    fn has_litter_name(&self) -> bool {
        let own = self.name.rsplit('/').next().unwrap_or_default();
        own.starts_with("._")
            || [".DS_Store", "Thumbs.db", "desktop.ini"].iter().any(|litter| own.eq_ignore_ascii_case(litter))
            || self.name.split('/').any(|part| part == "__MACOSX")
    }
}
