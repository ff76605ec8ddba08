//! The computer that the tutor runs on, as the app sees it.

use std::any::Any;
use std::fs;
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{SystemTime, UNIX_EPOCH};

use signal_hook::consts::{SIGINT, TERM_SIGNALS};
use signal_hook::flag;

use super::saves::Saves;
use super::{disk, replacing};
use crate::app::{Host, Kept, Location, Stamp};
use crate::syntax::MAX_FILE_BYTES;

/// The status that a shell gives a program that Ctrl-C has ended.
const INTERRUPTED: i32 = 130;

pub(crate) struct Machine {
    /// `None` if the platform has no place for saved work.
    saves: Option<Saves>,
    interrupted: Arc<AtomicBool>,
}

impl Machine {
    pub(crate) fn new() -> Self {
        Self { saves: disk::data_folder().map(Saves::new), interrupted: Arc::default() }
    }

    /// From now on a signal only asks the tutor to end, so that it can save and put the terminal in order.
    pub(crate) fn catch_signals(&self) -> io::Result<()> {
        // A second Ctrl-C does not wait for a long computation.
        flag::register_conditional_shutdown(SIGINT, INTERRUPTED, self.interrupted.clone())?;
        #[cfg(unix)]
        flag::register(signal_hook::consts::SIGHUP, self.interrupted.clone())?;
        TERM_SIGNALS.iter().try_for_each(|&signal| flag::register(signal, self.interrupted.clone()).map(drop))
    }

    fn saves(&self) -> io::Result<&Saves> {
        self.saves.as_ref().ok_or_else(|| io::Error::other("there is no home folder"))
    }
}

/// A path that is typed to the tutor has passed no shell.
fn expanded(path: &Path) -> PathBuf {
    match path.strip_prefix("~").ok().zip(etcetera::home_dir().ok()) {
        Some((rest, home)) => home.join(rest),
        None => path.to_owned(),
    }
}

fn worded(error: io::Error) -> io::Error {
    io::Error::new(error.kind(), disk::cause(&error))
}

fn with_way_out(error: io::Error) -> io::Error {
    io::Error::other(format!("{}. Set CTL_TUTOR_HOME to a folder that you can write to", disk::cause(&error)))
}

impl Host for Machine {
    fn read(&self, location: Location) -> io::Result<Option<Vec<u8>>> {
        let bytes = match (location, &self.saves) {
            (Location::Saved(_), None) => return Ok(None),
            (Location::Saved(name), Some(saves)) => saves.read(name),
            (Location::File(path), _) => match expanded(path) {
                // A device or a pipe holds nothing, and reading it might never end.
                path if path.exists() && !path.is_dir() => disk::read_replaced(&path, MAX_FILE_BYTES),
                path => disk::read(&path, MAX_FILE_BYTES),
            },
        };
        match bytes {
            Err(error) if matches!(error.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory) => Ok(None),
            bytes => bytes.map(Some).map_err(worded),
        }
    }

    fn write(&self, location: Location, contents: &[u8]) -> io::Result<()> {
        match location {
            Location::Saved(name) => self.saves().and_then(|saves| saves.write(name, contents)).map_err(with_way_out),
            Location::File(path) => self.replace(path, contents).map(drop),
        }
    }

    fn replace(&self, path: &Path, contents: &[u8]) -> io::Result<Option<Kept>> {
        replacing::replace(&expanded(path), contents).map_err(worded)
    }

    fn remove_saved(&self, name: &str) -> io::Result<()> {
        self.saves()?.remove(name).map_err(worded)
    }

    fn lock_saved(&self) -> io::Result<Box<dyn Any>> {
        Ok(Box::new(self.saves().and_then(Saves::lock).map_err(with_way_out)?))
    }

    fn full_name(&self, location: Location) -> String {
        let tidy = |path: PathBuf| path.components().collect();
        let full = match (location, &self.saves) {
            (Location::Saved(_), None) => return "your home folder".to_owned(),
            (Location::Saved(name), Some(saves)) => tidy(saves.path(name)),
            (Location::File(path), _) => expanded(path).canonicalize().unwrap_or_else(|_| tidy(expanded(path))),
        };
        full.display().to_string()
    }

    fn is_same_file(&self, one: &Path, other: &Path) -> bool {
        disk::is_same_file(&expanded(one), &expanded(other))
    }

    fn stamp(&self, path: &Path) -> Option<Stamp> {
        let metadata = path.metadata().ok().filter(fs::Metadata::is_file)?;
        Some((metadata.modified().ok()?.duration_since(UNIX_EPOCH).unwrap_or_default().as_nanos(), metadata.len()))
    }

    fn now(&self) -> u64 {
        SystemTime::now().duration_since(UNIX_EPOCH).map_or(0, |time| time.as_millis() as u64)
    }

    fn is_interrupted(&self) -> bool {
        self.interrupted.load(Ordering::Relaxed)
    }
}
