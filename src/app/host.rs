//! The app's only way to files, the clock and signals.

use std::any::Any;
use std::io;
use std::path::Path;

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

/// The texts of its errors are shown to the user as they are.
pub(crate) trait Host {
    /// The contents, or `None` if there is nothing by that name.
    fn read(&self, location: Location) -> io::Result<Option<Vec<u8>>>;

    /// Replaces the contents in one move, so that a failure leaves the old ones whole.
    fn write(&self, location: Location, contents: &[u8]) -> io::Result<()>;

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
