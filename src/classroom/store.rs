//! The folder of saved work. Trouble with it is reported once, and never stops the tutor.

use std::collections::{HashMap, HashSet};
use std::fs::{self, File};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use etcetera::BaseStrategy;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::host::disk;
use crate::syntax::{Source, json};

#[derive(Serialize, Deserialize)]
struct Envelope<T> {
    format: u64,
    saved: T,
}

pub(crate) struct Store {
    /// `None` if the platform has no place for it.
    root: Option<PathBuf>,
    /// Documents that have not reached the disk. Each later save tries them again.
    unsaved: HashMap<String, String>,
    /// Documents whose files must stay as they are.
    untouchable: HashSet<String>,
    notices: Vec<String>,
    warned: bool,
}

impl Store {
    /// The folder that `CTL_TUTOR_HOME` names, or ours in the platform's data directory.
    pub(crate) fn open() -> Self {
        let platform = || {
            etcetera::base_strategy::choose_native_strategy().ok().map(|folders| folders.data_dir().join("ctl-tutor"))
        };
        Self::at(
            std::env::var_os("CTL_TUTOR_HOME").filter(|home| !home.is_empty()).map(PathBuf::from).or_else(platform),
        )
    }

    pub(crate) fn at(root: Option<PathBuf>) -> Self {
        Self { root, unsaved: HashMap::new(), untouchable: HashSet::new(), notices: Vec::new(), warned: false }
    }

    /// What the user should be told, each thing once.
    pub(crate) fn take_notices(&mut self) -> Vec<String> {
        std::mem::take(&mut self.notices)
    }

    pub(super) fn notify(&mut self, notice: String) {
        self.notices.push(crate::syntax::printable(&notice));
    }

    /// Whether nothing has failed to reach the disk.
    pub(crate) fn is_saving(&self) -> bool {
        self.untouchable.is_empty() && !self.warned
    }

    /// Warns now, and not after the first step, if nothing can be saved.
    pub(crate) fn probe(&mut self) {
        if let Err(error) = self.lock().and_then(|_| tempfile::tempfile_in(self.path("")?)) {
            self.warn_unwritable(&error);
        }
    }

    fn path(&self, name: &str) -> io::Result<PathBuf> {
        self.root.as_ref().map(|root| root.join(name)).ok_or_else(|| io::Error::other("there is no home folder"))
    }

    /// The document called `name`, which is ours and never a user's text. A damaged one is set aside.
    pub(super) fn read<T: DeserializeOwned>(&mut self, name: &str) -> Option<T> {
        if self.unsaved.contains_key(name) || self.untouchable.contains(name) {
            return serde_json::from_str::<Envelope<T>>(self.unsaved.get(name)?).ok().map(|envelope| envelope.saved);
        }
        let path = self.path(name).ok()?;
        let bytes = match fs::read(&path) {
            Ok(bytes) => bytes,
            Err(error) if matches!(error.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory) => return None,
            Err(error) => {
                return self.leave_alone(name, format!("{} cannot be read ({})", path.display(), disk::cause(&error)));
            }
        };
        let source = Source::decode(name, bytes).ok();
        match source.as_ref().map(|source| (source, json::read::<Envelope<T>>(source))) {
            Some((_, Ok(envelope))) => Some(envelope.saved),
            Some((source, Err(_))) if json::is_newer(source) => {
                self.leave_alone(name, format!("{} was saved by a newer ctl-tutor", path.display()))
            }
            _ => match set_aside(&path) {
                Ok(aside) => {
                    self.notify(format!("Some saved work was damaged, and has been set aside as {}.", aside.display()));
                    None
                }
                Err(_) => self.leave_alone(name, format!("{} is damaged", path.display())),
            },
        }
    }

    fn leave_alone<T>(&mut self, name: &str, why: String) -> Option<T> {
        self.untouchable.insert(name.to_owned());
        self.notify(format!("Warning: {why}. It is left untouched, so what belongs in it is not saved."));
        None
    }

    /// Changes a document under a lock, so that another tutor's change is built on and not overwritten.
    pub(super) fn update<T: Default + Serialize + DeserializeOwned>(
        &mut self,
        name: &str,
        change: impl FnOnce(&mut T),
    ) -> T {
        let lock = self.lock();
        let mut envelope = Envelope { format: json::FORMAT, saved: self.read(name).unwrap_or_default() };
        change(&mut envelope.saved);
        self.unsaved.insert(name.to_owned(), serde_json::to_string(&envelope).unwrap_or_default() + "\n");
        match lock.and_then(|_held| self.write_unsaved()) {
            Ok(()) => self.warned = false,
            Err(error) => self.warn_unwritable(&error),
        }
        envelope.saved
    }

    fn write_unsaved(&mut self) -> io::Result<()> {
        let mut outcome = Ok(());
        let mut unsaved = std::mem::take(&mut self.unsaved);
        unsaved.retain(|name, text| {
            self.untouchable.contains(name) || self.write(name, text).map_err(|error| outcome = Err(error)).is_err()
        });
        self.unsaved = unsaved;
        outcome
    }

    fn write(&self, name: &str, text: &str) -> io::Result<()> {
        let path = self.path(name)?;
        path.parent().map(fs::create_dir_all).transpose()?;
        disk::write_atomically(&path, text)
    }

    /// The lock ends when the file is dropped or the process dies.
    fn lock(&self) -> io::Result<File> {
        fs::create_dir_all(self.path("")?)?;
        let file = File::options().create(true).truncate(false).write(true).open(self.path("lock")?)?;
        // Some network drives have no locks. Saving without one is better than not saving.
        let _ = file.lock();
        Ok(file)
    }

    fn warn_unwritable(&mut self, error: &io::Error) {
        if !std::mem::replace(&mut self.warned, true) {
            let place = self.root.as_ref().map(|root| format!(" in {}", root.display())).unwrap_or_default();
            self.notify(format!(
                "Warning: your work cannot be saved{place} ({}). Set CTL_TUTOR_HOME to a folder that you can write to.",
                disk::cause(error)
            ));
        }
    }
}

fn set_aside(path: &Path) -> io::Result<PathBuf> {
    let aside = (1..)
        .map(|number| path.with_extension(format!("damaged-{number}")))
        .find(|aside| !aside.exists())
        .unwrap_or_default();
    fs::rename(path, &aside).map(|()| aside)
}

impl Drop for Store {
    fn drop(&mut self) {
        if self.warned {
            // A last try. The student has been warned already.
            let _ = self.lock().and_then(|_held| self.write_unsaved());
        }
    }
}
