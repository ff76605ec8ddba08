//! Replaces files that the user named, after keeping what they held. Who wrote a file plays no part.
//!
//! What is kept goes to `replaced/` in the data folder, under a name that starts with its digest, so that it is kept
//! only once. A file that cannot go there stays on its own disk, in a folder beside it. Nothing kept is ever deleted.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::fs::{self, File};
use std::io::{self, BufReader, ErrorKind};
use std::path::{Path, PathBuf};

use sha2::{Digest, Sha256};

use super::disk::{self, Replacement};
use crate::app::Kept;
use crate::classroom::grade::archive::zipped;
use crate::syntax::MAX_FILE_BYTES;

const IN_DATA_FOLDER: &str = "replaced";
const BESIDE_THE_FILE: &str = "ctl-tutor-replaced";
/// What follows the digest in the name of a zip of files that were replaced together.
const BUNDLE: &str = "replaced-together.zip";
const DIGEST_LETTERS: usize = 16;
/// From this size on, the user is asked to clear the folder out.
const CROWDED_BYTES: u64 = 500_000_000;
/// The most old and new contents that a batch holds in memory.
const BATCH_BYTES: usize = 128 << 20;

/// The file is always either the old one or the new one, even after a power cut.
pub(crate) fn replace(path: &Path, contents: &[u8]) -> io::Result<Option<Kept>> {
    let Some(replacement) = Replacement::prepare(path, contents, File::sync_all)? else { return Ok(None) };
    let folder = disk::folder_of(&replacement.path).to_owned();
    let kept = Old::lost_to(&replacement.path, contents).map(|old| {
        let in_data_folder = old.contents.as_ref().and_then(|contents| keep_copy(&old, contents).ok());
        in_data_folder.map_or_else(|| keep_beside(&old, &replacement.path), Ok)
    });
    let kept = kept.transpose()?.inspect(|place| sync_folders(disk::folder_of(place)));
    replacement.commit()?;
    disk::sync_folder(&folder);
    Ok(kept.map(|place| Kept { crowding: crowding(disk::folder_of(&place)), place }))
}

/// Replaces a thousand files that can all be made again. It waits for the disk only once, for a zip of what they held.
#[derive(Default)]
pub(crate) struct Batch {
    waiting: Vec<(PathBuf, Vec<u8>, Old)>,
    bytes: usize,
    /// For each replaced file, the file that keeps it.
    keepers: Vec<PathBuf>,
}

/// A file that could not be written, and why.
type Unwritten = (PathBuf, io::Error);

impl Batch {
    /// The file may not be written until [`Batch::flush`].
    pub(crate) fn add(&mut self, path: PathBuf, contents: Vec<u8>) -> Result<(), Unwritten> {
        let Some(old) = Old::lost_to(&path, &contents) else {
            let written = prepare_unsynced(&path, &contents)?.map(Replacement::commit);
            return written.transpose().map(drop).map_err(|error| (path, error));
        };
        self.bytes += contents.len() + old.contents.as_ref().map_or(0, Vec::len);
        self.waiting.push((path, contents, old));
        if self.bytes > BATCH_BYTES { self.flush() } else { Ok(()) }
    }

    pub(crate) fn flush(&mut self) -> Result<(), Unwritten> {
        let waiting = std::mem::take(&mut self.waiting);
        self.bytes = 0;
        let bundles = keep_in_bundle(waiting.iter().map(|(_, _, old)| old)).unwrap_or_default();
        let (first, mut ready) = (self.keepers.len(), Vec::new());
        let prepared = waiting.into_iter().try_for_each(|(path, contents, old)| {
            let Some(replacement) = prepare_unsynced(&path, &contents)? else { return Ok(()) };
            let keeper = bundles.get(&old.digest).cloned().map_or_else(|| keep_beside(&old, &replacement.path), Ok);
            self.keepers.push(keeper.map_err(|error| (path.clone(), error))?);
            ready.push((path, replacement));
            Ok(())
        });
        let folders: BTreeSet<&Path> = self.keepers[first..].iter().map(|keeper| disk::folder_of(keeper)).collect();
        folders.into_iter().for_each(sync_folders);
        ready.into_iter().try_for_each(|(path, replacement)| replacement.commit().map_err(|error| (path, error)))?;
        prepared
    }

    /// For each folder that was used, how many replaced files it keeps, and in which file if that is one.
    pub(crate) fn kept(&self) -> Vec<(usize, Kept)> {
        let mut by_folder: BTreeMap<&Path, Vec<&Path>> = BTreeMap::new();
        self.keepers.iter().for_each(|keeper| by_folder.entry(disk::folder_of(keeper)).or_default().push(keeper));
        let summary = |(folder, keepers): (&Path, Vec<&Path>)| {
            let place = if keepers.iter().all(|&keeper| keeper == keepers[0]) { keepers[0] } else { folder };
            (keepers.len(), Kept { place: place.to_owned(), crowding: crowding(folder) })
        };
        by_folder.into_iter().map(summary).collect()
    }
}

fn prepare_unsynced(path: &Path, contents: &[u8]) -> Result<Option<Replacement>, Unwritten> {
    Replacement::prepare(path, contents, |_| Ok(())).map_err(|error| (path.to_owned(), error))
}

/// What a file holds, and its replacement does not.
struct Old {
    path: PathBuf,
    /// `None` if the file cannot be read, or is too large to be worth a copy.
    contents: Option<Vec<u8>>,
    /// Of the contents, or else of the file's length and time.
    digest: String,
}

impl Old {
    fn lost_to(path: &Path, new: &[u8]) -> Option<Self> {
        let limit = MAX_FILE_BYTES.max(new.len());
        let contents = disk::read_replaced(path, limit).ok().filter(|old| old.len() <= limit);
        let digest = match &contents {
            // Only whole lines count: `EF p` is not in `EF p & q`.
            Some(old) if old.is_empty() || old == new || old.ends_with(b"\n") && new.starts_with(old) => return None,
            Some(old) => digest(old),
            None => digest(format!("{:?}", path.metadata().map(|old| (old.len(), old.modified())).ok()).as_bytes()),
        };
        Some(Self { path: path.to_owned(), contents, digest })
    }

    /// The end of the file's name, short enough to leave room for a digest.
    fn name(&self) -> String {
        let name = self.path.file_name().unwrap_or_default().to_string_lossy();
        name[name.ceil_char_boundary(name.len().saturating_sub(200))..].to_owned()
    }

    /// A file in `folder` that has the same contents. It is compared, since the user may have edited it.
    fn copy_in(&self, folder: &Path) -> Option<PathBuf> {
        let contents = self.contents.as_ref()?;
        let is_copy = |file: &PathBuf| {
            file.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(self.digest.as_bytes()))
                && !disk::is_same_file(file, &self.path)
                && disk::read(file, contents.len()).is_ok_and(|kept| kept == *contents)
        };
        files_in(folder).find(is_copy)
    }
}

fn digest(bytes: &[u8]) -> String {
    Sha256::digest(bytes)[..DIGEST_LETTERS / 2].iter().map(|byte| format!("{byte:02x}")).collect()
}

fn files_in(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path())
}

fn folder_for_copies() -> io::Result<PathBuf> {
    Ok(disk::data_folder().ok_or(ErrorKind::NotFound)?.join(IN_DATA_FOLDER))
}

/// `DIGEST-name`, or `DIGEST-2-name` if that is taken.
fn free_name(folder: &Path, digest: &str, name: &str) -> PathBuf {
    let (mut path, mut number) = (folder.join(format!("{digest}-{name}")), 1);
    while path.symlink_metadata().is_ok() {
        number += 1;
        path = folder.join(format!("{digest}-{number}-{name}"));
    }
    path
}

fn store(folder: &Path, digest: &str, name: &str, contents: &[u8]) -> io::Result<PathBuf> {
    let fresh = disk::private_file(folder, contents)?;
    fresh.as_file().sync_all()?;
    let path = free_name(folder, digest, name);
    fresh.persist(&path)?;
    Ok(path)
}

fn keep_copy(old: &Old, contents: &[u8]) -> io::Result<PathBuf> {
    let folder = folder_for_copies()?;
    old.copy_in(&folder).map_or_else(|| store(&folder, &old.digest, &old.name(), contents), Ok)
}

/// Packs those that no earlier bundle has into a new one, and gives the bundle for each digest.
fn keep_in_bundle<'a>(olds: impl Iterator<Item = &'a Old>) -> io::Result<HashMap<String, PathBuf>> {
    let mut unkept: BTreeMap<&str, (&Old, &Vec<u8>)> =
        olds.filter_map(|old| Some((old.digest.as_str(), (old, old.contents.as_ref()?)))).collect();
    let (folder, mut bundles) = (folder_for_copies()?, HashMap::new());
    for bundle in files_in(&folder).filter(|file| file.to_string_lossy().ends_with(BUNDLE)) {
        if unkept.is_empty() {
            break;
        }
        let Ok(Ok(zip)) = File::open(&bundle).map(|file| zip::ZipArchive::new(BufReader::new(file))) else { continue };
        let digests = zip.file_names_raw().filter_map(|name| str::from_utf8(name.get(..DIGEST_LETTERS)?).ok());
        bundles.extend(digests.filter(|&it| unkept.remove(it).is_some()).map(|it| (it.to_owned(), bundle.clone())));
    }
    if !unkept.is_empty() {
        let files = unkept.values().map(|(old, contents)| (format!("{}-{}", old.digest, old.name()), contents));
        let zip = zipped(files, "")?;
        let bundle = store(&folder, &digest(&zip), BUNDLE, &zip)?;
        bundles.extend(unkept.into_keys().map(|digest| (digest.to_owned(), bundle.clone())));
    }
    Ok(bundles)
}

/// Gives the file at `path` a second name, which takes no room and no right to read it. Where there are no hard links,
/// it is moved.
fn keep_beside(old: &Old, path: &Path) -> io::Result<PathBuf> {
    let folder = path.with_file_name(BESIDE_THE_FILE);
    fs::create_dir_all(&folder)?;
    old.copy_in(&folder).map(Ok).unwrap_or_else(|| {
        let kept = free_name(&folder, &old.digest, &old.name());
        fs::hard_link(path, &kept).or_else(|_| fs::rename(path, &kept)).map(|()| kept)
    })
}

/// A folder of kept files may be new, and so may the data folder.
fn sync_folders(folder: &Path) {
    folder.ancestors().take(3).for_each(disk::sync_folder);
}

fn crowding(folder: &Path) -> Option<u64> {
    let bytes: u64 = files_in(folder).filter_map(|file| file.metadata().ok()).map(|file| file.len()).sum();
    (bytes >= CROWDED_BYTES).then_some(bytes / 1_000_000)
}
