//! Fetches every file in a platform's download: a folder, a zip, and the zips in them.

use std::fs::File;
use std::io::{self, BufReader};
use std::path::Path;

use walkdir::{FileType, WalkDir};

use super::disk;
use crate::classroom::grade::Unread;
use crate::classroom::grade::archive::{self, Receiver, Zip, is_zip};
use crate::classroom::hand_in::MAX_HAND_IN_BYTES;

/// Fails only if `root` itself cannot be read. Links are not followed, since an unpacked archive may hold one that
/// leads anywhere.
pub(crate) fn fetch(root: &Path, receiver: &mut dyn Receiver) -> io::Result<()> {
    if !root.is_dir() {
        let bytes = disk::read(root, MAX_HAND_IN_BYTES)?;

        if is_zip(&bytes) {
            return open(root, bytes).and_then(|zip| zip.deliver_all(receiver)).map_err(io::Error::other);
        }
        receiver.expect(1);
        receiver.file(&root.display().to_string(), Ok(bytes));
        return Ok(());
    }
    root.read_dir()?;
    let entries: Vec<_> = (WalkDir::new(root).min_depth(1).sort_by_file_name().into_iter())
        .filter(|entry| !entry.as_ref().is_ok_and(|entry| entry.file_type().is_dir()))
        .collect();
    receiver.expect(entries.len());
    for entry in entries {
        match entry {
            Ok(entry) => on_disk(entry.path(), entry.file_type(), &name_in(root, entry.path()), receiver),
            Err(error) => {
                let cause = error.io_error().map_or_else(|| error.to_string(), disk::cause);
                receiver.file(&name_in(root, error.path().unwrap_or(root)), Err(Unread::Failed(cause)));
            }
        }
    }
    Ok(())
}

fn name_in(root: &Path, path: &Path) -> String {
    let parts = path.strip_prefix(root).unwrap_or(path).iter().map(|part| part.to_string_lossy());
    parts.collect::<Vec<_>>().join("/")
}

fn on_disk(path: &Path, kind: FileType, name: &str, receiver: &mut dyn Receiver) {
    if !kind.is_file() {
        return receiver.file(name, Err(if kind.is_symlink() { Unread::Link } else { Unread::NotPlain }));
    }
    match disk::read(path, MAX_HAND_IN_BYTES) {
        Ok(bytes) if is_zip(&bytes) => archive::deliver(open(path, bytes), name, receiver),
        read => receiver.file(name, read.map_err(|error| Unread::Failed(disk::cause(&error)))),
    }
}

/// From memory if `start` is all of it, as it must be for a pipe.
fn open(path: &Path, start: Vec<u8>) -> Result<Zip, String> {
    if start.len() <= MAX_HAND_IN_BYTES {
        return Zip::in_memory(start);
    }
    let file = File::open(path).map_err(|error| disk::cause(&error))?;
    Zip::open(Box::new(BufReader::new(file)))
}
