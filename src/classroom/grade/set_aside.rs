//! The files that do not count, and why.

use serde::Serialize;

use super::sender::Sender;
use crate::syntax::printable;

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
    #[serde(skip)]
    pub(super) sender: Option<Box<Sender>>,
}

impl SetAside {
    pub(super) fn new(file: &str, reason: Reason, detail: impl AsRef<str>) -> Self {
        Self { file: file.to_owned(), reason, student: None, detail: printable(detail.as_ref()), sender: None }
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
