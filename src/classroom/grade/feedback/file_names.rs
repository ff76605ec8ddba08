//! Names under which a platform hands a page back to its student. Of the names in a download they keep only letters
//! and digits, so none can lead out of a folder.

use rustc_hash::FxHashSet;

use crate::classroom::grade::sender::{Platform, Sender};

pub(super) const TEACHERS_PAGE: &str = "index.html";
/// In characters of up to four bytes, where file systems allow 255 bytes.
const LONGEST_NAME: usize = 40;

#[derive(Default)]
pub(super) struct FileNames {
    /// In lower case, as some file systems see them.
    taken: FxHashSet<String>,
}

impl FileNames {
    pub(super) fn next(&mut self, student: &str, sender: Option<&Sender>) -> String {
        let stem = sender.and_then(for_platform).unwrap_or_else(|| format!("{}-", words(student, "-")));
        let numbered =
            (1..).map(
                |count| {
                    if count == 1 { format!("{stem}feedback.html") } else { format!("{stem}feedback-{count}.html") }
                },
            );
        numbered.into_iter().find(|name| self.taken.insert(name.to_lowercase())).unwrap_or_default()
    }
}

/// `None` for a text entry in Canvas and for Moodle's default group, which no file can reach.
fn for_platform(sender: &Sender) -> Option<String> {
    let Sender { id, name, attachment, .. } = sender;
    match sender.platform {
        Platform::Moodle => (!id.is_empty()).then(|| format!("{}_{id}_assignsubmission_file_", words(name, " "))),
        Platform::CanvasAnonymous => Some(format!("anon_{id}_{}_", attachment.as_ref()?)),
        Platform::Canvas => {
            // Canvas would take a number for the user's id, and `anon` for an anonymous submission.
            let name = Some(words(name, "")).filter(|name| name != "anon" && !name.chars().all(char::is_numeric));
            Some(format!("{}_{id}_{}_", name.as_deref().unwrap_or("student"), attachment.as_ref()?))
        }
    }
}

fn words(name: &str, joint: &str) -> String {
    let words: Vec<&str> =
        name.split(|letter: char| !letter.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    if words.is_empty() { "student".to_owned() } else { words.join(joint).chars().take(LONGEST_NAME).collect() }
}
