//! Fetches every file in a platform's download: a folder, a zip, and the zips in them. Nothing is unpacked to the
//! disk, so a name in an archive is never used as a path.

use std::fs::File;
use std::io::{self, BufReader, Cursor, Read, Seek};
use std::path::Path;

use walkdir::{FileType, WalkDir};
use zip::ZipArchive;
use zip::result::ZipError;

use super::disk;
use crate::classroom::grade::{Unread, names_a_sender};
use crate::classroom::hand_in::MAX_HAND_IN_BYTES;

/// How much one archive may hold.
#[derive(Clone, Copy)]
struct Limits {
    files: usize,
    bytes: u64,
}

/// The zips in it are counted by their packed size, so that no student's can use up the room for the others.
const WHOLE_CLASS: Limits = Limits { files: 100_000, bytes: 8 << 30 };
/// With all the zips in it.
const ONE_STUDENT: Limits = Limits { files: 2_000, bytes: 256 << 20 };
/// The most zips around one that is still read.
const MOST_NESTED: usize = 2;

/// Whoever is told what is found.
pub(crate) trait Receiver {
    /// `path` leads from the download, with `/` between its parts. A file is cut off just past the size of a hand-in.
    fn file(&mut self, path: &str, contents: Result<Vec<u8>, Unread>);
    /// That many more files have come in sight.
    fn expect(&mut self, files: usize);
}

/// Fails only if `root` itself cannot be read. Links are not followed, since an unpacked archive may hold one that
/// leads anywhere.
pub(crate) fn fetch(root: &Path, receiver: &mut dyn Receiver) -> io::Result<()> {
    if !root.is_dir() {
        let bytes = disk::read(root, MAX_HAND_IN_BYTES)?;
        let (name, mut room) = (root.display().to_string(), Room::of(WHOLE_CLASS));
        if is_zip(&bytes) {
            let mut zip = open(root, bytes).map_err(io::Error::other)?;
            return unpack(&mut zip, "", 0, &mut room, receiver)
                .map_err(|passed| io::Error::other(passed_by_download(&passed)));
        }
        receiver.expect(1);
        receiver.file(&name, Ok(bytes));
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

fn passed_by_download(passed: &Unread) -> String {
    let limit = if let Unread::MoreFilesThan(files) = passed {
        format!("{files} files")
    } else {
        format!("{} gigabytes", WHOLE_CLASS.bytes >> 30)
    };
    format!("it unpacks to more than the limit of {limit}; unpack it, and give the folder")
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
        Ok(bytes) if is_zip(&bytes) => {
            let limits = if names_a_sender(name) { ONE_STUDENT } else { WHOLE_CLASS };
            archive(open(path, bytes), name, 0, &mut Room::of(limits), receiver);
        }
        read => receiver.file(name, read.map_err(|error| Unread::Failed(disk::cause(&error)))),
    }
}

const ZIP_MAGIC: &[u8] = b"PK\x03\x04";

fn is_zip(bytes: &[u8]) -> bool {
    bytes.starts_with(ZIP_MAGIC) || bytes.starts_with(b"PK\x05\x06")
}

trait Bytes: Read + Seek {}
impl<T: Read + Seek> Bytes for T {}
type Zip = ZipArchive<Box<dyn Bytes>>;

/// From memory if `start` is all of it, as it must be for a pipe.
fn open(path: &Path, start: Vec<u8>) -> Result<Zip, String> {
    if start.len() <= MAX_HAND_IN_BYTES {
        return in_memory(start);
    }
    let file = File::open(path).map_err(|error| disk::cause(&error))?;
    Zip::new(Box::new(BufReader::new(file))).map_err(cause)
}

fn in_memory(bytes: Vec<u8>) -> Result<Zip, String> {
    if bytes.len() > MAX_HAND_IN_BYTES {
        return Err(format!("a zip inside a zip may have at most {} MiB", MAX_HAND_IN_BYTES >> 20));
    }
    Zip::new(Box::new(Cursor::new(bytes))).map_err(cause)
}

fn cause(error: ZipError) -> String {
    match error {
        ZipError::UnsupportedArchive(ZipError::PASSWORD_REQUIRED) => "the zip has a password".to_owned(),
        ZipError::InvalidArchive(_) => "the zip is damaged or cut short".to_owned(),
        ZipError::Io(error) => disk::cause(&error),
        other => other.to_string().to_lowercase(),
    }
}

/// What is left of an archive's limits.
struct Room {
    limits: Limits,
    left: Limits,
}

impl Room {
    fn of(limits: Limits) -> Self {
        Self { limits, left: limits }
    }
}

/// A zip that is one of the files found. `depth` counts the zips around it.
fn archive(zip: Result<Zip, String>, name: &str, depth: usize, room: &mut Room, receiver: &mut dyn Receiver) {
    let is_document =
        |zip: &Zip| ["[Content_Types].xml", "mimetype"].iter().any(|part| zip.index_for_name(part).is_some());
    let outcome = match zip {
        Err(cause) => Err(Unread::Failed(cause)),
        Ok(zip) if is_document(&zip) => return receiver.file(name, Ok(ZIP_MAGIC.to_vec())),
        Ok(zip) if zip.is_empty() => Err(Unread::Failed("the zip is empty".to_owned())),
        Ok(_) if depth > MOST_NESTED => Err(Unread::NestedDeeperThan(MOST_NESTED)),
        Ok(mut zip) => unpack(&mut zip, &format!("{name}/"), depth, room, receiver),
    };
    outcome.unwrap_or_else(|unread| receiver.file(name, Err(unread)));
}

fn unpack(
    zip: &mut Zip,
    prefix: &str,
    depth: usize,
    room: &mut Room,
    receiver: &mut dyn Receiver,
) -> Result<(), Unread> {
    room.left.files = room.left.files.checked_sub(zip.len()).ok_or(Unread::MoreFilesThan(room.limits.files))?;
    let names: Vec<String> = zip.file_names_raw().map(|raw| format!("{prefix}{}", entry_name(raw))).collect();
    let files = || names.iter().enumerate().filter(|(_, name)| !name.ends_with('/'));
    receiver.expect(files().count());
    for (at, name) in files() {
        let mut bytes = Vec::new();
        let read = read_entry(zip, at, &mut bytes);
        room.left.bytes =
            room.left.bytes.checked_sub(bytes.len() as u64).ok_or(Unread::LargerThan(room.limits.bytes))?;
        match read {
            Ok(()) if is_zip(&bytes) && room.limits.files == WHOLE_CLASS.files => {
                archive(in_memory(bytes), name, depth + 1, &mut Room::of(ONE_STUDENT), receiver);
            }
            Ok(()) if is_zip(&bytes) => archive(in_memory(bytes), name, depth + 1, room, receiver),
            read => receiver.file(name, read.map(|()| bytes)),
        }
    }
    Ok(())
}

/// Whatever size the zip declares, no more is unpacked than a hand-in may have, and one byte.
fn read_entry(zip: &mut Zip, at: usize, bytes: &mut Vec<u8>) -> Result<(), Unread> {
    let entry = zip.by_index(at).map_err(|error| Unread::Failed(cause(error)))?;
    if entry.is_symlink() {
        return Err(Unread::Link);
    }
    let read = entry.take(MAX_HAND_IN_BYTES as u64 + 1).read_to_end(bytes);
    read.map(drop).map_err(|error| Unread::Failed(disk::cause(&error)))
}

/// Platforms write UTF-8 whether or not the zip says so. Only the ids in a name matter, and they are ASCII.
fn entry_name(raw: &[u8]) -> String {
    String::from_utf8_lossy(raw).replace('\\', "/").chars().take(1_000).collect()
}
