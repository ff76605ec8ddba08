//! Who sent a file, by the name that Canvas or Moodle gave it in the download.

use crate::exercise::student_key;

/// What a sender's id is the id of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Platform {
    /// A user.
    Canvas,
    /// A submission to an anonymous assignment.
    CanvasAnonymous,
    /// A participant in the assignment, or a group. The default group has an empty id.
    Moodle,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Sender {
    pub(super) platform: Platform,
    pub(super) id: String,
    /// As the platform writes it: `onestudent`, `Student One`, a group's name, or a word for anybody.
    pub(super) name: String,
    pub(super) is_late: bool,
    /// Canvas's number for the upload, which feedback must quote.
    pub(super) attachment: Option<String>,
}

/// What all the files of one sender have in common.
pub(super) type SenderKey = (Platform, String, String);

/// Whether a platform has marked this path as one student's.
pub(crate) fn names_a_sender(path: &str) -> bool {
    Sender::of(path, |_| false).is_some()
}

impl Sender {
    /// The outermost part of the path that a platform named decides, since a student names all that is inside it.
    /// `is_enrolled` settles which number is the id, where a name ends in one.
    pub(super) fn of(path: &str, is_enrolled: impl Fn(&str) -> bool) -> Option<Self> {
        path.split(['/', '\\']).find_map(|part| {
            let pieces: Vec<&str> = part.split('_').collect();
            Self::moodle(&pieces).or_else(|| Self::anonymous(&pieces)).or_else(|| Self::canvas(&pieces, &is_enrolled))
        })
    }

    pub(super) fn new(platform: Platform, id: &str, name: &str) -> Self {
        Self { platform, id: id.to_owned(), name: name.to_owned(), is_late: false, attachment: None }
    }

    /// `Student One_7301_assignsubmission_file`, and whatever follows.
    fn moodle(pieces: &[&str]) -> Option<Self> {
        match *pieces {
            [name, id, "assignsubmission", _, ..] if is_number(id) => Some(Self::new(Platform::Moodle, id, name)),
            [name, "assignsubmission", _, ..] => Some(Self::new(Platform::Moodle, "", name)),
            _ => None,
        }
    }

    /// `LATE_anon_aB3xZ_88001_essay.pdf`
    fn anonymous(pieces: &[&str]) -> Option<Self> {
        let is_late = pieces.first()?.eq_ignore_ascii_case("late");
        let ["anon", id, upload @ ..] = &pieces[usize::from(is_late)..] else { return None };
        let attachment =
            canvas_upload(upload).filter(|_| id.len() == 5 && id.bytes().all(|byte| byte.is_ascii_alphanumeric()))?;
        Some(Self { is_late, attachment, ..Self::new(Platform::CanvasAnonymous, id, "anonymous") })
    }

    /// `onestudent_LATE_4101_88001_essay.pdf`
    fn canvas(pieces: &[&str], is_enrolled: impl Fn(&str) -> bool) -> Option<Self> {
        let places =
            || (1..pieces.len()).filter(|&at| is_number(pieces[at]) && canvas_upload(&pieces[at + 1..]).is_some());
        // Only the name's last piece can be a number, so a later one is the student's own choice.
        let first = places().next()?;
        let at = places().take_while(|&at| at <= first + 1).find(|&at| is_enrolled(pieces[at])).unwrap_or(first);
        let is_late = at > 1 && pieces[at - 1].eq_ignore_ascii_case("late");
        let name = pieces[..at - usize::from(is_late)].join("_");
        let is_canvas_name = name
            .chars()
            .all(|letter| letter == '_' || !letter.is_uppercase() && (letter.is_alphanumeric() || !letter.is_ascii()));
        let attachment = canvas_upload(&pieces[at + 1..]).filter(|_| is_canvas_name)?;
        Some(Self { is_late, attachment, ..Self::new(Platform::Canvas, pieces[at], &name) })
    }

    /// `ada_2026_12_18.json` looks like Canvas's too, so there the name must agree as well.
    pub(super) fn key(&self) -> SenderKey {
        let needs_name = self.platform == Platform::Canvas || self.id.is_empty();
        (self.platform, self.id.clone(), if needs_name { self.name.clone() } else { String::new() })
    }

    /// `Student One (7301)`
    pub(super) fn label(&self) -> String {
        if self.id.is_empty() { self.name.clone() } else { format!("{} ({})", self.name, self.id) }
    }

    /// Whether the platform's name for the sender is this name, in any order of its words.
    pub(super) fn is_called(&self, name: &str) -> bool {
        spellings(name).contains(&letters(&self.name))
    }
}

/// What follows the sender's id: an upload with its number, or a text or a link with none.
fn canvas_upload(pieces: &[&str]) -> Option<Option<String>> {
    match *pieces {
        ["text.html" | "link.html"] => Some(None),
        [attachment, _, ..] if is_number(attachment) => Some(Some(attachment.to_owned())),
        _ => None,
    }
}

pub(super) fn is_number(text: &str) -> bool {
    (1..=20).contains(&text.len()) && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// A name without the case, spaces and punctuation that platforms change.
pub(super) fn letters(name: &str) -> String {
    student_key(name).chars().filter(|letter| letter.is_alphanumeric()).collect()
}

/// Decomposed, a letter with an accent sorts beside the plain one.
pub(super) fn sort_key(name: &str) -> String {
    unicode_normalization::UnicodeNormalization::nfd(student_key(name).as_str()).collect()
}

/// The [`letters`] of a name with each of its words first in turn, since lists begin with the family name.
pub(super) fn spellings(name: &str) -> Vec<String> {
    let words: Vec<String> = name.split([' ', ',']).map(letters).filter(|word| !word.is_empty()).collect();
    (0..words.len()).map(|first| words[first..].concat() + &words[..first].concat()).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_layout_names_its_sender() {
        for (path, label, is_late, attachment) in [
            ("onestudent_4101_88001_essay.pdf", "onestudent (4101)", false, Some("88001")),
            ("in/önestudent_LATE_4102_88002_2026_12_my essay-1.json", "önestudent (4102)", true, Some("88002")),
            ("onestudent_4101_text.html", "onestudent (4101)", false, None),
            ("12345_4101_88001_a.json", "12345 (4101)", false, Some("88001")),
            ("team_2_4101_88001_a.json", "team_2 (4101)", false, Some("88001")),
            ("bo_4102_88002_a.zip/ada_4101_88001_a.json", "bo (4102)", false, Some("88002")),
            ("bo_4102_88002_ada_4101_88001_a.json", "bo (4102)", false, Some("88002")),
            ("anon_aB3xZ_88001_essay.pdf", "anonymous (aB3xZ)", false, Some("88001")),
            ("LATE_anon_aB3xZ_88001_essay.pdf", "anonymous (aB3xZ)", true, Some("88001")),
            ("Student One_7301_assignsubmission_file_/sub/a.json", "Student One (7301)", false, None),
            ("Student One_7301_assignsubmission_file/a.json", "Student One (7301)", false, None),
            ("bo_7302_assignsubmission_file_4101_88001_a.json", "bo (7302)", false, None),
            ("Participant_7301_assignsubmission_onlinetext/onlinetext.html", "Participant (7301)", false, None),
            ("Default group_assignsubmission_file/a.json", "Default group", false, None),
        ] {
            let sender = Sender::of(path, |id| id == "4101" && !path.starts_with("bo")).unwrap();
            assert_eq!(
                (sender.label().as_str(), sender.is_late, sender.attachment.as_deref()),
                (label, is_late, attachment)
            );
        }
        for path in ["ada/hand-in.json", "week_5_ada.json", "Ada_2026_12_18.json", "__MACOSX/._a_1_2_b.json", "_", ""] {
            assert!(!names_a_sender(path), "{path}");
        }
    }
}
