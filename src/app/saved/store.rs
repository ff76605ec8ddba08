//! The documents of saved work. Trouble with them is reported once, and never stops the tutor.

use std::collections::{BTreeMap, BTreeSet};
use std::io;
use std::rc::Rc;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::app::host::{Host, Location};
use crate::syntax::json::Formats;
use crate::syntax::{Diagnostic, Source, printable};

/// A kind of saved document. Each kind has versions of its own.
pub(super) trait Document: Default + Serialize + DeserializeOwned {
    /// The newest is the one that is written.
    const FORMATS: Formats = Formats { newest: 1 };

    /// With the place of each field that this release does not know.
    fn read(source: &Source) -> Result<(Self, Vec<String>), Diagnostic> {
        open(Self::FORMATS, source)
    }
}

pub(super) fn open<T: DeserializeOwned>(formats: Formats, source: &Source) -> Result<(T, Vec<String>), Diagnostic> {
    formats.read_noting_unknown::<Envelope<T>>(source).map(|(envelope, unknown)| (envelope.saved, unknown))
}

#[derive(Serialize, Deserialize)]
struct Envelope<T> {
    format: u64,
    saved: T,
}

pub(super) struct Store {
    pub(super) host: Rc<dyn Host>,
    /// Documents that have not reached the host. Each later save tries them again.
    unsaved: BTreeMap<String, String>,
    /// Documents that must stay as they are.
    untouchable: BTreeSet<String>,
    /// Documents with data that this release does not know, and which writing them again would drop.
    richer: BTreeSet<String>,
    notices: Vec<String>,
    is_failing: bool,
}

impl Store {
    pub(super) fn new(host: Rc<dyn Host>) -> Self {
        let (unsaved, untouchable, richer) = Default::default();
        Self { host, unsaved, untouchable, richer, notices: Vec::new(), is_failing: false }
    }

    /// What the user should be told, each thing once.
    pub(super) fn take_notices(&mut self) -> Vec<String> {
        std::mem::take(&mut self.notices)
    }

    pub(super) fn notify(&mut self, notice: String) {
        let notice = printable(&notice);
        if !self.notices.contains(&notice) {
            self.notices.push(notice);
        }
    }

    /// Whether nothing has failed to be saved.
    pub(super) fn is_saving(&self) -> bool {
        self.untouchable.is_empty() && !self.is_failing
    }

    /// Warns now, and not after the first step, if nothing can be saved.
    pub(super) fn probe(&mut self) {
        if let Err(error) = self.host.lock_saved() {
            self.warn_unwritable(&error);
        }
    }

    fn full_name(&self, name: &str) -> String {
        self.host.full_name(Location::Saved(name))
    }

    /// The document called `name`. A damaged one is set aside.
    pub(super) fn read<T: Document>(&mut self, name: &str) -> Option<T> {
        if self.unsaved.contains_key(name) || self.untouchable.contains(name) {
            return serde_json::from_str::<Envelope<T>>(self.unsaved.get(name)?).ok().map(|envelope| envelope.saved);
        }
        let bytes = match self.host.read(Location::Saved(name)) {
            Ok(bytes) => bytes?,
            Err(error) => return self.leave_alone(name, &format!("cannot be read ({error})")),
        };
        let source = Source::decode(name, bytes).ok();
        match source.as_ref().map(|source| (source, T::read(source))) {
            Some((_, Ok((saved, unknown)))) => {
                self.richer.extend((!unknown.is_empty()).then(|| name.to_owned()));
                Some(saved)
            }
            Some((source, Err(_))) if T::FORMATS.is_newer(source) => {
                self.leave_alone(name, "was saved by a newer ctl-tutor")
            }
            _ => self.set_aside(name),
        }
    }

    fn set_aside<T>(&mut self, name: &str) -> Option<T> {
        match self.copy_aside(name, "damaged").and_then(|copy| self.host.remove_saved(name).map(|()| copy)) {
            Ok(copy) => self.notify(format!("Some saved work was damaged, and has been set aside as {copy}.")),
            Err(_) => return self.leave_alone(name, "is damaged"),
        }
        None
    }

    /// Copies a document to a name that is free, such as `….damaged-1`, and gives that name in full.
    fn copy_aside(&self, name: &str, why: &str) -> io::Result<String> {
        let (bytes, mut number) = (self.host.read(Location::Saved(name))?.unwrap_or_default(), 0);
        loop {
            number += 1;
            let copy = format!("{}.{why}-{number}", name.trim_end_matches(".json"));
            if self.host.read(Location::Saved(&copy))?.is_none_or(|earlier| earlier == bytes) {
                return self.host.write(Location::Saved(&copy), &bytes).map(|()| self.full_name(&copy));
            }
        }
    }

    fn leave_alone<T>(&mut self, name: &str, why: &str) -> Option<T> {
        self.untouchable.insert(name.to_owned());
        let name = self.full_name(name);
        self.notify(format!("Warning: {name} {why}. It is left untouched, so what belongs in it is not saved."));
        None
    }

    /// Changes a document under a lock, so that another tutor's change is built on and not overwritten.
    pub(super) fn update<T: Document>(&mut self, name: &str, change: impl FnOnce(&mut T)) -> T {
        let lock = self.host.lock_saved();
        let mut saved: T = self.read(name).unwrap_or_default();
        change(&mut saved);
        let envelope = Envelope { format: T::FORMATS.newest, saved };
        self.unsaved.insert(name.to_owned(), serde_json::to_string(&envelope).unwrap_or_default() + "\n");
        match lock.and_then(|_held| self.write_unsaved()) {
            Ok(()) => self.is_failing = false,
            Err(error) => self.warn_unwritable(&error),
        }
        envelope.saved
    }

    /// Joins the text of a document from elsewhere to the saved one. `None` if any of it could not be read.
    pub(super) fn merge<T: Document>(&mut self, name: &str, text: &str, join: fn(&mut T, T)) -> Option<()> {
        let (other, unknown) = T::read(&Source::new(name, text)).ok()?;
        self.update(name, |own| join(own, other));
        unknown.is_empty().then_some(())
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

    fn write(&mut self, name: &str, text: &str) -> io::Result<()> {
        if self.richer.contains(name) {
            let copy = self.copy_aside(name, "kept")?;
            self.richer.remove(name);
            self.notify(format!(
                "Some saved work holds data that this ctl-tutor does not know. A copy is kept as {copy}."
            ));
        }
        self.host.write(Location::Saved(name), text.as_bytes())
    }

    fn warn_unwritable(&mut self, error: &io::Error) {
        if !std::mem::replace(&mut self.is_failing, true) {
            self.notify(format!("Warning: your work cannot be saved in {}: {error}.", self.full_name("")));
        }
    }
}

impl Drop for Store {
    fn drop(&mut self) {
        if self.is_failing {
            // A last try. The student has been warned already.
            let _ = self.host.lock_saved().and_then(|_held| self.write_unsaved());
        }
    }
}

/// How two documents that are lists are merged.
pub(super) fn add_missing<T: PartialEq>(own: &mut Vec<T>, mut others: Vec<T>) {
    others.retain(|other| !own.contains(other));
    own.extend(others);
}
