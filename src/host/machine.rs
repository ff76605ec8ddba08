//! The computer that the tutor runs on, as the app sees it.

use std::any::Any;
use std::fs::{self, File};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::time::{SystemTime, UNIX_EPOCH};

use etcetera::BaseStrategy;

use super::disk;
use super::signals::Interruption;
use super::syncer::Syncer;
use crate::app::{Host, Location, Stamp};
use crate::syntax::MAX_FILE_BYTES;

pub(crate) struct Machine {
    /// The folder of saved work. `None` if the platform has no place for it.
    home: Option<PathBuf>,
    interruption: Interruption,
    syncer: Syncer,
}

impl Machine {
    /// Saves in the folder that `CTL_TUTOR_HOME` names, or in ours in the platform's data directory.
    pub(crate) fn new() -> Self {
        let platform = || {
            etcetera::base_strategy::choose_native_strategy().ok().map(|folders| folders.data_dir().join("ctl-tutor"))
        };
        let home = std::env::var_os("CTL_TUTOR_HOME").filter(|home| !home.is_empty()).map(PathBuf::from);
        Self { home: home.or_else(platform), interruption: Interruption::default(), syncer: Syncer::default() }
    }

    /// From now on a signal only asks the tutor to end, so that it can save and put the terminal in order.
    pub(crate) fn catch_signals(&self) -> io::Result<()> {
        self.interruption.catch()
    }

    fn path(&self, location: Location) -> io::Result<PathBuf> {
        match location {
            Location::Saved(name) => self
                .home
                .as_ref()
                .map(|home| home.join(name))
                .ok_or_else(|| io::Error::other("there is no home folder")),
            // A path that is typed to the tutor has passed no shell.
            Location::File(path) => Ok(match path.strip_prefix("~").ok().zip(etcetera::home_dir().ok()) {
                Some((rest, home)) => home.join(rest),
                None => path.to_owned(),
            }),
        }
    }

    fn save(&self, name: &str, contents: &[u8]) -> io::Result<()> {
        let path = self.path(Location::Saved(name))?;
        path.parent().map(fs::create_dir_all).transpose()?;
        disk::write_atomically(&path, contents)?;
        self.syncer.sync_soon(path);
        Ok(())
    }

    /// The lock ends when the file is dropped or the process dies.
    fn lock(&self) -> io::Result<File> {
        let home = self.path(Location::Saved(""))?;
        fs::create_dir_all(&home)?;
        let file = File::options().create(true).truncate(false).write(true).open(home.join("lock"))?;
        // Some network drives have no locks. Saving without one is better than not saving.
        let _ = file.lock();
        Ok(file)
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
        let Ok(path) = self.path(location) else { return Ok(None) };
        let bytes = match location {
            Location::Saved(_) => fs::read(&path),
            // A device or a pipe holds nothing, and reading it might never end.
            Location::File(_) if path.exists() && !path.is_dir() => disk::read_replaced(&path, MAX_FILE_BYTES),
            Location::File(_) => disk::read(&path, MAX_FILE_BYTES),
        };
        match bytes {
            Err(error) if matches!(error.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory) => Ok(None),
            bytes => bytes.map(Some).map_err(worded),
        }
    }

    fn write(&self, location: Location, contents: &[u8]) -> io::Result<()> {
        match location {
            Location::Saved(name) => self.save(name, contents).map_err(with_way_out),
            Location::File(_) => disk::replace(&self.path(location)?, contents).map_err(worded),
        }
    }

    fn remove_saved(&self, name: &str) -> io::Result<()> {
        fs::remove_file(self.path(Location::Saved(name))?).map_err(worded)
    }

    fn lock_saved(&self) -> io::Result<Box<dyn Any>> {
        Ok(Box::new(self.lock().map_err(with_way_out)?))
    }

    fn full_name(&self, location: Location) -> String {
        let Ok(path) = self.path(location) else { return "your home folder".to_owned() };
        let full = if matches!(location, Location::File(_)) { path.canonicalize().ok() } else { None };
        full.unwrap_or_else(|| path.components().collect()).display().to_string()
    }

    fn is_same_file(&self, one: &Path, other: &Path) -> bool {
        let [one, other] = [one, other].map(|path| self.path(Location::File(path)).unwrap_or_default());
        disk::is_same_file(&one, &other)
    }

    fn stamp(&self, path: &Path) -> Option<Stamp> {
        let metadata = path.metadata().ok().filter(fs::Metadata::is_file)?;
        Some((metadata.modified().ok()?.duration_since(UNIX_EPOCH).unwrap_or_default().as_nanos(), metadata.len()))
    }

    fn now(&self) -> u64 {
        SystemTime::now().duration_since(UNIX_EPOCH).map_or(0, |time| time.as_millis() as u64)
    }

    fn is_interrupted(&self) -> bool {
        self.interruption.has_come()
    }
}
