//! Makes saves last through a power cut, on a thread of its own, so that no key waits for the disk.

use std::cell::OnceCell;
use std::collections::BTreeSet;
use std::fs::File;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{Receiver, Sender, channel};
use std::thread::JoinHandle;

use super::disk;

/// Dropping it waits for all that it has been given.
#[derive(Default)]
pub(super) struct Syncer {
    /// Started by the first save. `None` inside if the system has no thread to spare.
    worker: OnceCell<Option<(Sender<PathBuf>, JoinHandle<()>)>>,
}

impl Syncer {
    pub(super) fn sync_soon(&self, path: PathBuf) {
        let start = || {
            let (sender, paths) = channel();
            Some((sender, std::thread::Builder::new().spawn(move || work(&paths)).ok()?))
        };
        match self.worker.get_or_init(start) {
            Some((sender, _)) => sender.send(path).unwrap_or_else(|unsent| sync(&unsent.0)),
            None => sync(&path),
        }
    }
}

fn work(paths: &Receiver<PathBuf>) {
    while let Ok(first) = paths.recv() {
        // A file that has been saved several times meanwhile is synced once.
        let batch: BTreeSet<PathBuf> = paths.try_iter().chain([first]).collect();
        batch.iter().for_each(|path| sync(path));
    }
}

/// The save itself has succeeded, and not every file system can sync.
fn sync(path: &Path) {
    let _ = File::options().write(true).open(path).and_then(|file| file.sync_all());
    // The document's own folder may be new too.
    path.ancestors().skip(1).take(2).for_each(disk::sync_folder);
}

impl Drop for Syncer {
    fn drop(&mut self) {
        if let Some((sender, thread)) = self.worker.take().flatten() {
            drop(sender);
            let _ = thread.join();
        }
    }
}
