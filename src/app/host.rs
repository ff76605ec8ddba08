//! The app's only way to files, the clock and signals.

use std::any::Any;
use std::path::{Path, PathBuf};
use std::{fmt, io};

use crate::syntax::{grouped, printable};

/// Where something is kept.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Location<'a> {
    /// A document of saved work. Its name is ours, and never a user's text. The empty name is their folder.
    Saved(&'a str),
    /// A file that the user has named.
    File(&'a Path),
}

/// Changes whenever a file does: when it was written, and its length.
pub(crate) type Stamp = (u128, u64);

/// Where what a file held has been kept. It is shown after "is kept".
#[derive(Debug)]
pub(crate) struct Kept {
    /// A file, or a folder if several were kept.
    pub(crate) place: PathBuf,
    /// The megabytes in the folder of replaced files, if they are so many that the user should clear it out.
    pub(crate) crowding: Option<u64>,
}

impl fmt::Display for Kept {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "in {}", printable(&self.place.display().to_string()))?;
        self.crowding.map_or(Ok(()), |megabytes| {
            write!(out, " (replaced files now take {} MB there; delete those that you do not need)", grouped(megabytes))
        })
    }
}

/// The texts of its errors are shown to the user as they are.
pub(crate) trait Host {
    /// The contents, or `None` if there is nothing by that name.
    fn read(&self, location: Location) -> io::Result<Option<Vec<u8>>>;

    /// Replaces the contents in one move, so that a failure leaves the old ones whole.
    fn write(&self, location: Location, contents: &[u8]) -> io::Result<()>;

    /// Writes a file that the user named, and keeps what it held unless `contents` has that too. A host whose files
    /// replace nothing has only to write it.
    fn replace(&self, path: &Path, contents: &[u8]) -> io::Result<Option<Kept>> {
        self.write(Location::File(path), contents).map(|()| None)
    }

    fn remove_saved(&self, name: &str) -> io::Result<()>;

    /// Keeps other tutors from the saved work until the guard is dropped. It fails if nothing could be saved.
    fn lock_saved(&self) -> io::Result<Box<dyn Any>>;

    /// The full name, for messages and for knowing a file again.
    fn full_name(&self, location: Location) -> String;

    fn is_same_file(&self, one: &Path, other: &Path) -> bool;

    /// `None` if there is no such file.
    fn stamp(&self, path: &Path) -> Option<Stamp>;

    /// Milliseconds since 1970.
    fn now(&self) -> u64;

    /// Whether a signal has asked the tutor to end.
    fn is_interrupted(&self) -> bool;
}
