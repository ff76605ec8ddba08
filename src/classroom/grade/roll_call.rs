//! Holds the grades against the roster: who is missing, late, unreadable or unknown, and what an upload would change.

use std::collections::{BTreeMap, BTreeSet};

use super::grades::{Grades, TOTAL};
use super::notice::{Concern, Notice};
use super::reading::{Reason, SetAside};
use super::roster::{Current, Member, Roster};
use super::sender::{Platform, Sender, SenderKey, letters};
use super::sheet::Sheet;
use crate::render::ink::clipped;
use crate::syntax::listed;

/// Someone who sent files, of which none counts.
pub(super) struct Unreadable<'a> {
    /// `None` if only the name in a hand-in for another assignment says who they are.
    pub(super) sender: Option<&'a Sender>,
    /// The roster's name for them, or else the platform's.
    pub(super) name: String,
    pub(super) members: Vec<usize>,
    pub(super) files: Vec<&'a SetAside>,
}

pub(super) fn unreadable(grades: &Grades) -> Vec<Unreadable<'_>> {
    let graded: BTreeSet<SenderKey> =
        grades.students.iter().filter_map(|sheet| sheet.sender.as_ref()).map(Sender::key).collect();
    let mut found: BTreeMap<(Option<SenderKey>, Vec<usize>), Unreadable> = BTreeMap::new();
    for aside in grades.set_aside.iter().filter(|aside| aside.reason != Reason::Duplicate) {
        let (sender, typed) = (aside.sender.as_deref(), aside.student.as_deref().unwrap_or_default());
        let (name, members) = match (grades.roster.as_ref().and_then(|roster| roster.find(sender, typed)), sender) {
            (_, Some(sender)) if graded.contains(&sender.key()) => continue,
            (Some(found), _) => (found.name, found.members),
            (None, Some(sender)) => (sender.label(), Vec::new()),
            (None, None) => continue,
        };
        let key = (sender.map(Sender::key), if sender.is_some() { Vec::new() } else { members.clone() });
        found.entry(key).or_insert(Unreadable { sender, name, members, files: Vec::new() }).files.push(aside);
    }
    let sheets = grades.sheets_by_member();
    found.into_values().filter(|sent| !sent.members.iter().any(|&member| sheets[member].is_some())).collect()
}

/// The members who were due to send something and have not, each with their place.
pub(super) fn missing<'a>(
    grades: &'a Grades,
    unreadable: &[Unreadable],
) -> impl Iterator<Item = (usize, &'a Member)> + use<'a> {
    let have_sent: BTreeSet<usize> = unreadable.iter().flat_map(|sent| sent.members.iter().copied()).collect();
    let (members, sheets) =
        (grades.roster.iter().flat_map(|roster| roster.members.iter().enumerate()), grades.places_by_member());
    members.filter(move |(at, member)| member.is_expected && sheets[*at].is_none() && !have_sent.contains(at))
}

pub(super) fn notices(grades: &Grades) -> Vec<Notice> {
    let mut notices: Vec<Notice> = grades
        .students
        .iter()
        .flat_map(|sheet| {
            for_teacher(sheet).chain(other_version(sheet)).chain(old_answers(sheet)).chain(adjusted(sheet))
        })
        .collect();
    if !grades.options.detailed {
        return notices;
    }
    let unreadable = unreadable(grades);
    for sent in &unreadable {
        notices.extend(sent.files.iter().map(|aside| match aside.student {
            Some(_) => Notice::new(Concern::OtherVersion, &sent.name, format!("{}; given no mark", aside.in_words())),
            None => Notice::new(Concern::Unreadable, &sent.name, aside.in_words()),
        }));
    }
    let senders = grades.students.iter().filter_map(|sheet| Some((&sheet.student, sheet.sender.as_ref()?)));
    let late = senders
        .chain(unreadable.iter().filter_map(|sent| Some((&sent.name, sent.sender?))))
        .filter(|(_, sender)| sender.is_late);
    notices.extend(late.map(|(name, _)| Notice::new(Concern::Late, name, "")));
    let Some(roster) = &grades.roster else { return notices };

    let graded =
        roster.members.iter().zip(grades.sheets_by_member()).filter_map(|(member, sheet)| Some((member, sheet?)));
    notices.extend(graded.flat_map(|(member, sheet)| about_graded(grades, member, sheet)));
    notices.extend(missing(grades, &unreadable).map(|(_, member)| Notice::new(Concern::Missing, &member.label, "")));
    let strangers = grades.students.iter().filter(|sheet| sheet.members.is_empty());
    notices.extend(strangers.map(|sheet| {
        let namesakes = Vec::from_iter(
            roster.members_called(&sheet.typed_name).iter().map(|&at| roster.members[at].label.as_str()),
        );
        let doubt = if namesakes.len() > 1 {
            format!("; the name fits {}; give their marks with --adjust", namesakes.join(" and "))
        } else {
            String::new()
        };
        Notice::new(Concern::NotOnRoster, &sheet.student, format!("{}, in {}{doubt}", grades.result(sheet), sheet.file))
    }));
    notices.extend(other_maximum(grades, roster).into_iter().chain(repeated_maximum(roster)));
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

fn other_version(sheet: &Sheet) -> Option<Notice> {
    let misfits = listed(sheet.exercises.iter().filter(|mark| mark.is_misfit).map(|mark| &mark.exercise));
    let what = if misfits.is_empty() { sheet.file.clone() } else { format!("{misfits} in {}", sheet.file) };
    let outcome = if sheet.unmarked { "given no mark" } else { "marked by the file as it is now" };
    sheet.is_misfit().then(|| Notice::new(Concern::OtherVersion, &sheet.student, format!("{what}; {outcome}")))
}

fn old_answers(sheet: &Sheet) -> impl Iterator<Item = Notice> {
    sheet.exercises.iter().filter(|mark| mark.is_by_old_answer && mark.adjusted.is_none()).filter_map(|mark| {
        Some(Notice::new(
            Concern::OldAnswer,
            &sheet.student,
            format!("{}, by {}", mark.exercise, mark.earlier.as_ref()?),
        ))
    })
}

fn adjusted(sheet: &Sheet) -> Option<Notice> {
    let marks = sheet.exercises.iter().map(|mark| (mark.exercise.as_str(), &mark.adjusted, mark.points));
    let changes = marks.chain([(TOTAL, &sheet.adjusted, sheet.total)]).filter_map(|(what, adjusted, now)| {
        let from = adjusted.as_ref()?.from;
        Some(if from == now { format!("{what} stays {now}") } else { format!("{what} from {from} to {now}") })
    });
    let changes = Vec::from_iter(changes);
    (!changes.is_empty()).then(|| Notice::new(Concern::Adjusted, &sheet.student, changes.join("; ")))
}

fn repeated_maximum(roster: &Roster) -> Option<Notice> {
    let maximum = roster.maximum.filter(|_| roster.platform() == Some(Platform::Canvas))?;
    let detail = format!(
        "The upload repeats its Points Possible, {maximum}, and Canvas takes that as the new maximum. If you have changed it since, export the gradebook again."
    );
    Some(Notice::new(Concern::MaximumRepeated, "", detail))
}

fn about_graded(grades: &Grades, member: &Member, sheet: &Sheet) -> impl Iterator<Item = Notice> {
    let (notice, mark) =
        (|concern, detail: String| Notice::new(concern, &member.label, detail), grades.uploaded(sheet));
    let late = member.lateness.clone().map(|status| notice(Concern::Late, status));
    let change = match member.current {
        _ if sheet.unmarked => None,
        _ if member.is_locked => Some(notice(Concern::Locked, format!("the hand-in would get {mark}"))),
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
