//! Says which files no output may replace: hand-ins, saved work, and archives that may hold them. Any other file gives
//! way, and the host keeps what it held.

use std::fmt;

use super::hand_in::HandIn;
use crate::syntax::{JsonProof, Source, listed, printable};

/// What a zip of feedback ends in, which tells it from a download of hand-ins.
pub(crate) const FEEDBACK_ZIP_COMMENT: &str = "Feedback written by ctl-tutor";

/// Work that is in a file, and not in what would replace it. It is shown after "it holds".
#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Endangered {
    /// The work on these exercises is missing from the new hand-in.
    HandedIn {
        student: String,
        exercises: Vec<String>,
    },
    /// A hand-in, which something else would replace.
    HandIn {
        student: String,
    },
    /// A hand-in with data that this release does not know.
    UnknownData {
        student: String,
    },
    /// A hand-in, a proof or saved work that is damaged, or from a newer release.
    Unreadable,
    SavedWork,
    /// A zip that is not our feedback, and so may be full of hand-ins.
    Archive,
}

impl Endangered {
    /// Whether loading the old file would bring its work into the new one.
    pub(crate) fn can_be_loaded(&self) -> bool {
        matches!(self, Self::HandedIn { .. })
    }
}

impl fmt::Display for Endangered {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::HandedIn { student, exercises } => {
                write!(out, "work by {student} on {} that would be lost", listed(exercises))
            }
            Self::HandIn { student } => write!(out, "the hand-in of {student}"),
            Self::UnknownData { student } => {
                write!(out, "a hand-in of {student} with data that this ctl-tutor does not know")
            }
            Self::Unreadable => out.write_str("a hand-in or a proof that is damaged, or from a newer ctl-tutor"),
            Self::Archive => out.write_str("an archive or an office document that ctl-tutor did not write"),
            Self::SavedWork => out.write_str("work that the tutor saved"),
        }
    }
}

/// Why `new` may not replace `old`, the bytes that a file holds, if so.
pub(crate) fn work_destroyed(old: Vec<u8>, new: &str) -> Option<Endangered> {
    if old.is_empty() || old == new.as_bytes() {
        return None;
    }
    if old.starts_with(b"PK\x03\x04") {
        return (!old.ends_with(FEEDBACK_ZIP_COMMENT.as_bytes())).then_some(Endangered::Archive);
    }
    let start = String::from_utf8_lossy(&old[..old.len().min(4096)]).replace('\0', "");
    let Ok(old) = Source::decode("", old) else { return names_our_json(&start).then_some(Endangered::Unreadable) };
    let new = Source::new("", new);
    if old.text == new.text {
        return None;
    }
    if let Ok(old) = HandIn::read(&old) {
        return in_hand_in(old, HandIn::read(&new).ok());
    }
    if old.text.starts_with("{\"format\":") && old.text.contains(",\"saved\":") {
        return Some(Endangered::SavedWork);
    }
    (names_our_json(&old.text) && JsonProof::read(&old).is_err()).then_some(Endangered::Unreadable)
}

/// Whether a text has the fields of a hand-in or of a proof in one, however damaged it is.
fn names_our_json(text: &str) -> bool {
    let dense: String = text.split_whitespace().collect();
    ["\"kind\":\"hand-in\"", "\"steps\":["].iter().any(|field| dense.contains(field))
}

fn in_hand_in(old: HandIn, new: Option<HandIn>) -> Option<Endangered> {
    if !old.unknown.is_empty() {
        return Some(Endangered::UnknownData { student: old.student });
    }
    let Some(new) = new else { return Some(Endangered::HandIn { student: old.student }) };
    let lost = old.lost_to(&new).into_iter();
    let exercises: Vec<String> = lost.map(|entry| printable(&format!("{:.40}", entry.exercise))).collect();
    (!exercises.is_empty()).then_some(Endangered::HandedIn { student: old.student, exercises })
}

#[cfg(test)]
mod tests;
