//! The documents of saved work on the disk. No key waits for the disk, and no power cut costs the last good save.
//!
//! A save passes through three names. A key writes `x.json.new`. A thread moves that to `x.json.syncing`, where no later
//! key can replace it, waits for the disk, and only then moves it to `x.json`. So `x.json` is always whole, and a reader
//! takes the first of the three that is.

use std::cell::OnceCell;
use std::collections::BTreeSet;
use std::fs::{self, File};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::sync::mpsc::{Receiver, Sender, channel};
use std::thread::JoinHandle;

use serde::de::IgnoredAny;

use super::disk;

/// Dropping it waits until all that it has written is on the disk.
pub(super) struct Saves {
    folder: PathBuf,
    /// Started by the first save. `None` inside if the system has no thread to spare.
    syncer: OnceCell<Option<(Sender<PathBuf>, JoinHandle<()>)>>,
}

impl Saves {
    pub(super) fn new(folder: PathBuf) -> Self {
        Self { folder, syncer: OnceCell::new() }
    }

    pub(super) fn path(&self, name: &str) -> PathBuf {
        self.folder.join(name)
    }

    /// Keeps other tutors from changing a document.
    pub(super) fn lock(&self) -> io::Result<File> {
        fs::create_dir_all(&self.folder)?;
        lock(&self.path("lock"))
    }

    /// The names are tried in the order in which a save takes them, so one that moves meanwhile is not missed.
    pub(super) fn read(&self, name: &str) -> io::Result<Vec<u8>> {
        let path = self.path(name);
        let Some(newest) =
            unsynced_names(&path).iter().find_map(|path| fs::read(path).ok().filter(|bytes| is_whole(bytes)))
        else {
            return fs::read(path);
        };
        // The tutor that wrote it may have been killed.
        self.sync_soon(path);
        Ok(newest)
    }

    pub(super) fn write(&self, name: &str, contents: &[u8]) -> io::Result<()> {
        let path = self.path(name);
        let fresh = disk::private_file(disk::folder_of(&path), contents)?;
        if path.extension().is_some_and(|ending| ending == "json") {
            let [new, _] = unsynced_names(&path);
            fresh.persist(new)?;
            self.sync_soon(path);
        } else {
            // A copy that is set aside need not be JSON, and its original is about to go.
            sync(fresh.as_file())?;
            fresh.persist(&path)?;
            sync_folders(&path);
        }
        Ok(())
    }

    pub(super) fn remove(&self, name: &str) -> io::Result<()> {
        let path = self.path(name);
        unsynced_names(&path).iter().chain([&path]).try_for_each(|path| match fs::remove_file(path) {
            Err(error) if error.kind() == ErrorKind::NotFound => Ok(()),
            removed => removed,
        })
    }

    fn sync_soon(&self, path: PathBuf) {
        let start = || {
            let ((sender, paths), folder) = (channel(), self.folder.clone());
            Some((sender, std::thread::Builder::new().spawn(move || sync_documents(&folder, &paths)).ok()?))
        };
        match self.syncer.get_or_init(start) {
            Some((sender, _)) => sender.send(path).unwrap_or_else(|unsent| sync_document(&self.folder, &unsent.0)),
            None => sync_document(&self.folder, &path),
        }
    }
}

impl Drop for Saves {
    fn drop(&mut self) {
        if let Some((sender, thread)) = self.syncer.take().flatten() {
            drop(sender);
            let _ = thread.join();
        }
    }
}

/// The newer first.
fn unsynced_names(path: &Path) -> [PathBuf; 2] {
    ["new", "syncing"].map(|ending| path.with_added_extension(ending))
}

/// A power cut may leave a file that was not synced empty, cut short or with holes.
fn is_whole(bytes: &[u8]) -> bool {
    serde_json::from_slice::<IgnoredAny>(bytes).is_ok()
}

/// The lock ends when the file is dropped or the process dies.
fn lock(path: &Path) -> io::Result<File> {
    let file = File::options().create(true).truncate(false).write(true).open(path)?;
    // Some network drives have no locks. Saving without one is better than not saving.
    let _ = file.lock();
    Ok(file)
}

fn sync_documents(folder: &Path, paths: &Receiver<PathBuf>) {
    while let Ok(first) = paths.recv() {
        // A document that has been saved several times meanwhile is synced once.
        let batch: BTreeSet<PathBuf> = paths.try_iter().chain([first]).collect();
        batch.iter().for_each(|path| sync_document(folder, path));
    }
}

/// Takes the newest save of a document to its own name. If that fails it stays where it is, and is still read.
fn sync_document(folder: &Path, path: &Path) {
    // Only syncers take this lock, so no key waits behind it.
    let _held = lock(&folder.join("sync-lock"));
    let [new, syncing] = unsynced_names(path);
    let finish = || {
        match fs::read(&syncing) {
            Err(error) if error.kind() == ErrorKind::NotFound => return Ok(()),
            Err(error) => return Err(error),
            Ok(bytes) if !is_whole(&bytes) => return fs::remove_file(&syncing),
            Ok(_) => {}
        }
        sync(&File::options().write(true).open(&syncing)?)?;
        fs::rename(&syncing, path).map(|()| sync_folders(path))
    };
    // What a killed tutor left half way goes first, since the newer save may prove not to be whole.
    let _ = finish().and_then(|()| fs::rename(new, &syncing)).and_then(|()| finish());
}

/// Not every file system can sync.
fn sync(file: &File) -> io::Result<()> {
    match file.sync_all() {
        Err(error) if matches!(error.kind(), ErrorKind::Unsupported | ErrorKind::InvalidInput) => Ok(()),
        synced => synced,
    }
}

/// The document's own folder may be new too.
fn sync_folders(path: &Path) {
    path.ancestors().skip(1).take(2).for_each(disk::sync_folder);
}

#[cfg(test)]
mod tests {
    use super::*;

    fn names(folder: &Path) -> BTreeSet<String> {
        fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect()
    }

    #[test]
    fn a_start_takes_the_newest_save_that_is_whole() {
        for (new, syncing, wanted) in [
            ("[3]", "[2]", "[3]"),
            ("", "[2]", "[2]"),
            ("[3", "", "[1]"),
            ("[\0\0]", "[2,", "[1]"),
            ("[3]", "\0\0\0", "[3]"),
        ] {
            let home = tempfile::tempdir().unwrap();
            for (name, text) in [("x.json.new", new), ("x.json.syncing", syncing), ("x.json", "[1]")] {
                fs::write(home.path().join(name), text).unwrap();
            }
            assert_eq!(Saves::new(home.path().into()).read("x.json").unwrap(), wanted.as_bytes());
            assert_eq!(fs::read_to_string(home.path().join("x.json")).unwrap(), wanted);
        }
    }

    #[test]
    fn while_the_disk_is_busy_a_save_returns_is_seen_by_others_and_leaves_the_last_good_one() {
        let home = tempfile::tempdir().unwrap();
        let open = || Saves::new(home.path().into());
        open().write("work/x.json", b"[1]").unwrap();
        let (one, other) = (open(), open());
        let busy = lock(&one.path("sync-lock")).unwrap();
        one.write("work/x.json", b"[2]").unwrap();
        assert_eq!(other.read("work/x.json").unwrap(), b"[2]");
        assert_eq!(fs::read(one.path("work/x.json")).unwrap(), b"[1]");
        drop((busy, one, other));
        assert_eq!(fs::read(home.path().join("work/x.json")).unwrap(), b"[2]");
        assert_eq!(names(&home.path().join("work")), ["x.json".to_owned()].into());
    }

    #[test]
    fn two_tutors_lose_none_of_each_others_saves() {
        let home = tempfile::tempdir().unwrap();
        fs::write(home.path().join("x.json"), "0").unwrap();
        let count = || {
            let saves = Saves::new(home.path().into());
            for _ in 0..200 {
                let _held = saves.lock().unwrap();
                let old: u32 = serde_json::from_slice(&saves.read("x.json").unwrap()).unwrap();
                saves.write("x.json", (old + 1).to_string().as_bytes()).unwrap();
            }
        };
        std::thread::scope(|scope| {
            scope.spawn(count);
            count();
        });
        assert_eq!(fs::read_to_string(home.path().join("x.json")).unwrap(), "400");
    }
}
