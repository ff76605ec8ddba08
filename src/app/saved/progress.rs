//! All of a student's saved work as one file, to keep or to take to another browser.

use std::collections::BTreeMap;
use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::notebook::PROFILE;
use super::store::{Store, add_missing};
use crate::app::host::Host;
use crate::classroom::own::{OwnModel, OwnQuestion};
use crate::classroom::profile::Profile;
use crate::classroom::work::Work;
use crate::exercise::Identity;
use crate::syntax::json::{self, Formats};
use crate::syntax::{Diagnostic, Source, plural};

const FORMATS: Formats = Formats { newest: 1 };
const KIND: &str = "progress";

#[derive(Serialize, Deserialize)]
pub(crate) struct Progress {
    format: u64,
    kind: String,
    /// The text of each document by its name, as it is saved.
    documents: BTreeMap<String, String>,
}

impl Progress {
    pub(crate) fn of(documents: BTreeMap<String, String>) -> Self {
        Self { format: 1, kind: KIND.into(), documents }
    }

    pub(crate) fn write(documents: BTreeMap<String, String>) -> String {
        json::indented(&Self::of(documents)) + "\n"
    }

    /// Whether the text sets out to be such a file, even if it is damaged further on.
    pub(crate) fn is_meant(source: &Source) -> bool {
        let start: String = source.text.chars().filter(|letter| !letter.is_whitespace()).take(60).collect();
        let says_so = |value: serde_json::Value| value["kind"] == KIND;
        start.starts_with('{')
            && (start.contains(&format!("\"kind\":\"{KIND}\""))
                || serde_json::from_str(&source.text).is_ok_and(says_so))
    }

    pub(crate) fn read(source: &Source) -> Result<Self, Diagnostic> {
        FORMATS.read(source)
    }

    /// Adds it to the saved work, and says how that went. Nothing is lost, and doing it twice changes nothing.
    pub(crate) fn import(&self, host: Rc<dyn Host>) -> String {
        let mut store = Store::new(host);
        let (mut exercises, mut unread) = (0, 0);
        for (name, text) in &self.documents {
            let merged = match folder_of(name) {
                Some("work") => store.merge(name, text, Work::import).inspect(|()| exercises += 1),
                Some("bookmarks") => store.merge(name, text, add_missing::<Identity>),
                Some("questions") => store.merge(name, text, add_missing::<OwnQuestion>),
                Some("models") => store.merge(name, text, OwnModel::merge),
                Some("drafts") => store.merge(name, text, |own: &mut String, other| {
                    if own.is_empty() {
                        *own = other;
                    }
                }),
                _ if name == PROFILE => store.merge(name, text, Profile::merge),
                _ => None,
            };
            unread += usize::from(merged.is_none());
        }
        let mut report = vec![format!("Imported the work on {}.", plural(exercises, "exercise"))];
        report.extend((unread > 0).then(|| {
            format!("Keep the file: this ctl-tutor cannot read all of it, and left out {}.", plural(unread, "part"))
        }));
        [report, store.take_notices()].concat().join(" ")
    }
}

/// `None` unless the name is one that we could have given.
fn folder_of(name: &str) -> Option<&str> {
    let (folder, digest) = name.strip_suffix(".json")?.split_once('/')?;
    digest.bytes().all(|byte| byte.is_ascii_hexdigit()).then_some(folder)
}
