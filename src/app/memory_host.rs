//! A host that keeps everything in memory, and fails when it is told to.

use std::any::Any;
use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::io;
use std::path::Path;
use std::rc::Rc;

use super::{App, Host, Library, Location, Opening, Stamp};
use crate::exercise::ExerciseFile;

#[derive(Default)]
pub(crate) struct MemoryHost {
    /// By their full names, each with the number of the write that made it.
    pub(crate) files: RefCell<BTreeMap<String, (Vec<u8>, usize)>>,
    /// How many writes have been asked for.
    pub(crate) writes: Cell<usize>,
    /// The numbers of the writes that fail, from the first up to the last.
    pub(crate) failing: Cell<(usize, usize)>,
    pub(crate) interrupted: Cell<bool>,
    pub(crate) clock: Cell<u64>,
}

impl MemoryHost {
    pub(crate) fn with_file(name: &str, text: &str) -> Rc<Self> {
        let host = Rc::new(Self::default());
        host.put(name, text);
        host
    }

    /// Changes a file as another program would. Saved work is under `home/`.
    pub(crate) fn put(&self, name: &str, text: &str) {
        let mut files = self.files.borrow_mut();
        let stamp = files.get(name).map_or(0, |(_, stamp)| stamp + 1);
        files.insert(name.to_owned(), (text.into(), stamp));
    }

    pub(crate) fn text(&self, name: &str) -> String {
        String::from_utf8(self.files.borrow()[name].0.clone()).unwrap()
    }

    pub(crate) fn course(self: &Rc<Self>) -> App {
        App::start(self.clone(), Library::course(), Opening::default()).unwrap()
    }

    pub(crate) fn open(self: &Rc<Self>, name: &str) -> App {
        let file = ExerciseFile::read(name, self.text(name)).unwrap();
        App::start(self.clone(), Library::file(&**self, Path::new(name), file), Opening::default()).unwrap()
    }

    fn fails_next(&self) -> io::Result<()> {
        let (first, last) = self.failing.get();
        if (first..=last).contains(&(self.writes.get() + 1)) {
            Err(io::Error::other("the disk is full"))
        } else {
            Ok(())
        }
    }
}

impl Host for MemoryHost {
    fn read(&self, location: Location) -> io::Result<Option<Vec<u8>>> {
        Ok(self.files.borrow().get(&self.full_name(location)).map(|(bytes, _)| bytes.clone()))
    }

    fn write(&self, location: Location, contents: &[u8]) -> io::Result<()> {
        let outcome = self.fails_next();
        self.writes.set(self.writes.get() + 1);
        outcome.map(|()| {
            drop(self.files.borrow_mut().insert(self.full_name(location), (contents.into(), self.writes.get())))
        })
    }

    fn remove_saved(&self, name: &str) -> io::Result<()> {
        self.files.borrow_mut().remove(&self.full_name(Location::Saved(name)));
        Ok(())
    }

    fn lock_saved(&self) -> io::Result<Box<dyn Any>> {
        // Only a disk that never works again cannot even be locked.
        if self.failing.get() == (1, usize::MAX) {
            self.fails_next()?
        }
        Ok(Box::new(()))
    }

    fn full_name(&self, location: Location) -> String {
        match location {
            Location::Saved(name) => format!("home/{name}"),
            Location::File(path) => path.display().to_string(),
        }
    }

    fn is_same_file(&self, one: &Path, other: &Path) -> bool {
        one == other
    }

    fn stamp(&self, path: &Path) -> Option<Stamp> {
        self.files.borrow().get(path.to_str()?).map(|(bytes, stamp)| (*stamp as u128, bytes.len() as u64))
    }

    fn now(&self) -> u64 {
        self.clock.get()
    }

    fn is_interrupted(&self) -> bool {
        self.interrupted.get()
    }
}
