//! The host in a Worker, which can reach neither the browser's storage nor the user's files.
//!
//! It works on a copy of the saved work. With each request the page says what other tabs have changed, and it stores
//! what the response says has changed here. If another tab has stored the same document meanwhile, the page hands this
//! one's back, to be merged.

use std::any::Any;
use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::io;
use std::path::{Path, PathBuf};

use super::protocol::{Changes, TextFile};
use crate::app::{Host, Location, Stamp};

#[derive(Default)]
pub(super) struct PageHost {
    pub(super) now: Cell<u64>,
    pub(super) saved: RefCell<BTreeMap<String, String>>,
    /// The file that the user has picked for the request in hand.
    pub(super) picked: RefCell<Option<(PathBuf, Vec<u8>)>>,
    /// What has been saved since the last response.
    pub(super) changes: RefCell<Changes>,
    /// The files that have been written since then.
    pub(super) downloads: RefCell<Vec<TextFile>>,
}

impl PageHost {
    pub(super) fn catch_up(&self, changes: Changes) {
        let mut saved = self.saved.borrow_mut();
        for (name, text) in changes {
            match text {
                Some(text) => saved.insert(name, text),
                None => saved.remove(&name),
            };
        }
    }

    /// Settings, and notes of what has been opened, are no work.
    pub(super) fn has_work(&self) -> bool {
        self.saved.borrow().keys().any(|name| name.split_once('/').is_some_and(|(folder, _)| folder != "bookmarks"))
    }

    pub(super) fn save(&self, name: &str, text: Option<String>) {
        if self.saved.borrow().get(name) != text.as_ref() {
            self.changes.borrow_mut().insert(name.to_owned(), text.clone());
            self.catch_up(Changes::from([(name.to_owned(), text)]));
        }
    }
}

impl Host for PageHost {
    fn read(&self, location: Location) -> io::Result<Option<Vec<u8>>> {
        Ok(match location {
            Location::Saved(name) => self.saved.borrow().get(name).map(|text| text.as_bytes().to_vec()),
            Location::File(path) => {
                self.picked.borrow().as_ref().filter(|(picked, _)| picked == path).map(|(_, bytes)| bytes.clone())
            }
        })
    }

    fn write(&self, location: Location, contents: &[u8]) -> io::Result<()> {
        let text = String::from_utf8_lossy(contents).into_owned();
        match location {
            Location::Saved(name) => self.save(name, Some(text)),
            Location::File(_) => self.downloads.borrow_mut().push(TextFile { name: self.full_name(location), text }),
        }
        Ok(())
    }

    fn remove_saved(&self, name: &str) -> io::Result<()> {
        self.save(name, None);
        Ok(())
    }

    fn lock_saved(&self) -> io::Result<Box<dyn Any>> {
        Ok(Box::new(()))
    }

    /// A browser tells a page no folders.
    fn full_name(&self, location: Location) -> String {
        match location {
            Location::Saved(name) => format!("{name} in this browser's storage"),
            Location::File(path) => path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned(),
        }
    }

    /// A download replaces nothing.
    fn is_same_file(&self, _: &Path, _: &Path) -> bool {
        false
    }

    fn stamp(&self, _: &Path) -> Option<Stamp> {
        None
    }

    fn now(&self) -> u64 {
        self.now.get()
    }

    fn is_interrupted(&self) -> bool {
        false
    }
}
