//! Holds the grades against the roster: who is missing, late, unreadable or unknown, and what an upload would change.

use std::collections::{BTreeMap, BTreeSet};

use super::grades::Grades;
use super::notice::{Concern, Notice};
use super::reading::SetAside;
use super::roster::{Current, Member, Roster};
use super::sender::{Platform, Sender, SenderKey, letters};
use super::sheet::Sheet;
use crate::render::ink::clipped;

/// Someone who sent files, of which none counts.
pub(super) struct Unreadable<'a> {
    pub(super) sender: &'a Sender,
    /// The roster's name for them, or else the platform's.
    pub(super) name: String,
    pub(super) members: Vec<usize>,
    pub(super) files: Vec<&'a SetAside>,
}

pub(super) fn unreadable(grades: &Grades) -> Vec<Unreadable<'_>> {
    let graded: BTreeSet<SenderKey> =
        grades.students.iter().filter_map(|sheet| sheet.sender.as_ref()).map(Sender::key).collect();
    let mut found: BTreeMap<SenderKey, Unreadable> = BTreeMap::new();
    for aside in &grades.set_aside {
        let Some(sender) = aside.sender.as_deref().filter(|sender| !graded.contains(&sender.key())) else { continue };
        let first = || {
            let on_roster = grades.roster.as_ref().and_then(|roster| roster.find(Some(sender), ""));
            let (name, members) =
                on_roster.map_or_else(|| (sender.label(), Vec::new()), |found| (found.name, found.members));
            Unreadable { sender, name, members, files: Vec::new() }
        };
        found.entry(sender.key()).or_insert_with(first).files.push(aside);
    }
    let sheets = grades.sheets_by_member();
    found.into_values().filter(|sent| !sent.members.iter().any(|&member| sheets[member].is_some())).collect()
}

pub(super) fn notices(grades: &Grades) -> Vec<Notice> {
    let mut notices: Vec<Notice> = grades.students.iter().flat_map(for_teacher).collect();
    if !grades.options.detailed {
        return notices;
    }
    let unreadable = unreadable(grades);
    for sent in &unreadable {
        notices.extend(sent.files.iter().map(|aside| Notice::new(Concern::Unreadable, &sent.name, aside.in_words())));
    }
    let senders = grades.students.iter().filter_map(|sheet| Some((&sheet.student, sheet.sender.as_ref()?)));
    let late =
        senders.chain(unreadable.iter().map(|sent| (&sent.name, sent.sender))).filter(|(_, sender)| sender.is_late);
    notices.extend(late.map(|(name, _)| Notice::new(Concern::Late, name, "")));
    let Some(roster) = &grades.roster else { return notices };

    let have_sent: BTreeSet<usize> = unreadable.iter().flat_map(|sent| sent.members.iter().copied()).collect();
    for (at, (member, sheet)) in roster.members.iter().zip(grades.sheets_by_member()).enumerate() {
        match sheet {
            Some(sheet) => notices.extend(about_graded(grades, member, sheet)),
            None if have_sent.contains(&at) || !member.is_expected => {}
            None => notices.push(Notice::new(Concern::Missing, &member.name, "")),
        }
    }
    let strangers = grades.students.iter().filter(|sheet| sheet.members.is_empty());
    notices.extend(strangers.map(|sheet| {
        Notice::new(Concern::NotOnRoster, &sheet.student, format!("{}, in {}", grades.result(sheet), sheet.file))
    }));
    notices.extend(other_maximum(grades, roster));
    notices
}

fn for_teacher(sheet: &Sheet) -> impl Iterator<Item = Notice> {
    sheet.exercises.iter().filter_map(|mark| {
        let answer = mark.answer.as_ref().map(|answer| format!(": {}", clipped(answer, 200))).unwrap_or_default();
        let file = mark.merged_from.as_ref().unwrap_or(&sheet.file);
        let detail = format!("{} in {file}: {}{answer}", mark.exercise, mark.for_teacher?);
        Some(Notice::new(Concern::ForTeacher, &sheet.student, detail))
    })
}

fn about_graded(grades: &Grades, member: &Member, sheet: &Sheet) -> impl Iterator<Item = Notice> {
    let (notice, mark) = (|concern, detail: String| Notice::new(concern, &member.name, detail), grades.uploaded(sheet));
    let late = member.lateness.clone().map(|status| notice(Concern::Late, status));
    let change = match member.current {
        Current::Excused => Some(notice(Concern::Excused, format!("the hand-in would get {mark}"))),
        Current::Mark(old) if old != mark => Some(notice(Concern::MarkReplaced, format!("{old} becomes {mark}"))),
        Current::Mark(_) | Current::None => None,
    };
    // Moodle numbers groups and participants alike, so a group that the worksheet does not name may hit anyone.
    let is_misnamed = |sender: &&Sender| {
        let (sent_as, listed_as) = (letters(&sender.name), letters(&member.name));
        let is_blind = listed_as.ends_with(&sender.id) || letters(&member.cells[0]).starts_with(&sent_as);
        sender.platform == Platform::Moodle
            && member.id.as_ref() == Some(&sender.id)
            && sheet.members.len() == 1
            && !(is_blind || member.is_called(&sender.name) || sent_as.ends_with(&listed_as))
    };
    let misnamed = sheet.sender.as_ref().filter(is_misnamed);
    let misnamed =
        misnamed.map(|sender| notice(Concern::UncertainMatch, format!("the download calls this id {}", sender.name)));
    [late, change, misnamed].into_iter().flatten()
}

fn other_maximum(grades: &Grades, roster: &Roster) -> Option<Notice> {
    let (maximum, possible) = (roster.maximum.filter(|&maximum| maximum != grades.possible)?, grades.possible);
    let outcome = match (grades.options.scale, roster.platform() == Some(Platform::Moodle) && maximum < possible) {
        (true, _) => "The marks are scaled to it.".to_owned(),
        (false, false) => format!("The marks are not scaled; add --scale to make {possible} count as {maximum}."),
        (false, true) => format!("Moodle skips marks above it; add --scale to make {possible} count as {maximum}."),
    };
    let detail = format!("The file's total is {possible}, and the platform's maximum is {maximum}. {outcome}");
    Some(Notice::new(Concern::OtherMaximum, "", detail))
}
