//! Reads the zips in a download, and writes one. Nothing is unpacked to a disk, so a name in an archive is never used as
//! a path.

use std::io::{self, Cursor, Read, Seek, Write};

use indexmap::IndexMap;
use rustc_hash::FxHashMap;
use zip::read::ZipFileEntry;
use zip::result::ZipError;
use zip::unstable::read::ZipIterable;
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipReadOptions, ZipWriter};

use super::reading::Unread;
use super::sender::names_a_sender;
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

const ZIP_MAGIC: &[u8] = b"PK\x03\x04";

pub(crate) fn is_zip(bytes: &[u8]) -> bool {
    bytes.starts_with(ZIP_MAGIC) || bytes.starts_with(b"PK\x05\x06")
}

pub(crate) trait Bytes: Read + Seek {}

impl<T: Read + Seek> Bytes for T {}

/// `ZipArchive` would keep only one of two entries that have the same name.
pub(crate) struct Zip {
    reader: Box<dyn Bytes>,
    /// Each with a name that no other has.
    entries: IndexMap<String, ZipFileEntry<'static>>,
}

impl Zip {
    /// The error is its cause, in words.
    pub(crate) fn open(mut reader: Box<dyn Bytes>) -> Result<Self, String> {
        let (mut entries, mut uses) = (IndexMap::new(), FxHashMap::<String, usize>::default());
        let mut directory = ZipIterable::try_new(&mut reader, zip::read::Config::default()).map_err(cause)?;
        // One more than any limit allows is enough to be refused.
        for entry in directory.files().map_err(cause)?.take(WHOLE_CLASS.files + 1) {
            let entry = entry.map_err(cause)?;
            let name = entry_name(entry.name_raw());
            let (count, mut free) = (uses.entry(name.clone()).or_insert(1), name.clone());
            while entries.contains_key(&free) && !name.ends_with('/') {
                *count += 1;
                free = numbered(&name, *count);
            }
            entries.insert(free, entry);
        }
        Ok(Self { reader, entries })
    }

    pub(crate) fn in_memory(bytes: Vec<u8>) -> Result<Self, String> {
        Self::open(Box::new(Cursor::new(bytes)))
    }

    fn is_document(&self) -> bool {
        ["[Content_Types].xml", "mimetype"].iter().any(|&part| self.entries.contains_key(part))
    }

    /// Passes on the files of a zip that is the whole download. The error is its cause, in words.
    pub(crate) fn deliver_all(self, receiver: &mut dyn Receiver) -> Result<(), String> {
        unpack(self, "", 0, &mut Room::of(WHOLE_CLASS), receiver).map_err(|passed| passed_by_download(&passed))
    }
}

/// Passes on the files of a zip that lies in a folder under this name, or why they cannot be read.
pub(crate) fn deliver(zip: Result<Zip, String>, name: &str, receiver: &mut dyn Receiver) {
    archive(zip, name, 0, &mut Room::of(if names_a_sender(name) { ONE_STUDENT } else { WHOLE_CLASS }), receiver);
}

/// `hand-in (2).json`
pub(crate) fn numbered(name: &str, count: usize) -> String {
    let (stem, ending) = name.split_at(name.rfind('.').filter(|&dot| !name[dot..].contains('/')).unwrap_or(name.len()));
    format!("{stem} ({count}){ending}")
}

fn inner(bytes: Vec<u8>) -> Result<Zip, String> {
    if bytes.len() > MAX_HAND_IN_BYTES {
        return Err(format!("a zip inside a zip may have at most {} MiB", MAX_HAND_IN_BYTES >> 20));
    }
    Zip::in_memory(bytes)
}

fn passed_by_download(passed: &Unread) -> String {
    let limit = if let Unread::MoreFilesThan(files) = passed {
        format!("{files} files")
    } else {
        format!("{} gigabytes", WHOLE_CLASS.bytes >> 30)
    };
    format!("it unpacks to more than the limit of {limit}; unpack it, and give the folder")
}

fn cause(error: ZipError) -> String {
    match error {
        ZipError::UnsupportedArchive(ZipError::PASSWORD_REQUIRED) => "the zip has a password".to_owned(),
        ZipError::InvalidArchive(_) => "the zip is damaged or cut short".to_owned(),
        ZipError::Io(error) => error.to_string().to_lowercase(),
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
    let outcome = match zip {
        Err(cause) => Err(Unread::Failed(cause)),
        Ok(zip) if zip.is_document() => return receiver.file(name, Ok(ZIP_MAGIC.to_vec())),
        Ok(zip) if zip.entries.is_empty() => Err(Unread::Failed("the zip is empty".to_owned())),
        Ok(_) if depth > MOST_NESTED => Err(Unread::NestedDeeperThan(MOST_NESTED)),
        Ok(zip) => unpack(zip, &format!("{name}/"), depth, room, receiver),
    };
    outcome.unwrap_or_else(|unread| receiver.file(name, Err(unread)));
}

fn unpack(
    Zip { mut reader, mut entries }: Zip,
    prefix: &str,
    depth: usize,
    room: &mut Room,
    receiver: &mut dyn Receiver,
) -> Result<(), Unread> {
    room.left.files = room.left.files.checked_sub(entries.len()).ok_or(Unread::MoreFilesThan(room.limits.files))?;
    entries.retain(|name, _| !name.ends_with('/'));
    receiver.expect(entries.len());
    for (name, entry) in entries {
        let (name, mut bytes) = (&format!("{prefix}{name}"), Vec::new());
        let read = read_entry(entry, &mut reader, &mut bytes);
        room.left.bytes =
            room.left.bytes.checked_sub(bytes.len() as u64).ok_or(Unread::LargerThan(room.limits.bytes))?;
        match read {
            Ok(()) if is_zip(&bytes) && room.limits.files == WHOLE_CLASS.files => {
                archive(inner(bytes), name, depth + 1, &mut Room::of(ONE_STUDENT), receiver);
            }
            Ok(()) if is_zip(&bytes) => archive(inner(bytes), name, depth + 1, room, receiver),
            read => receiver.file(name, read.map(|()| bytes)),
        }
    }
    Ok(())
}

/// Whatever size the zip declares, no more is unpacked than a hand-in may have, and one byte.
fn read_entry(entry: ZipFileEntry, reader: &mut Box<dyn Bytes>, bytes: &mut Vec<u8>) -> Result<(), Unread> {
    let entry = entry.with_reader(reader, ZipReadOptions::new()).map_err(|error| Unread::Failed(cause(error)))?;
    if entry.is_symlink() {
        return Err(Unread::Link);
    }
    let read = entry.take(MAX_HAND_IN_BYTES as u64 + 1).read_to_end(bytes);
    read.map(drop).map_err(|error| Unread::Failed(error.to_string().to_lowercase()))
}

/// Platforms write UTF-8 whether or not the zip says so. Only the ids in a name matter, and they are ASCII.
fn entry_name(raw: &[u8]) -> String {
    String::from_utf8_lossy(raw).replace('\\', "/").chars().take(1_000).collect()
}

/// A zip of these names and contents, which ends in `comment`.
pub(crate) fn zipped(
    files: impl Iterator<Item = (impl AsRef<str>, impl AsRef<[u8]>)>,
    comment: &str,
) -> io::Result<Vec<u8>> {
    let options =
        SimpleFileOptions::default().compression_method(CompressionMethod::Deflated).compression_level(Some(2));
    let mut writer = ZipWriter::new(Cursor::new(Vec::new()));
    writer.set_comment(comment)?;
    for (name, contents) in files {
        writer.start_file(name.as_ref(), options)?;
        writer.write_all(contents.as_ref())?;
    }
    Ok(writer.finish()?.into_inner())
}
