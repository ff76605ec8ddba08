//! Makes one sheet of each student's hand-ins, under a name that no other row has.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::identity::Student;
use super::mark::Options;
use super::notice::{Concern, Notice};
use super::reading::{Reason, SetAside};
use super::sender::Sender;
use super::sheet::Sheet;
use crate::classroom::hand_in::HandIn;
use crate::exercise::student_key;
use crate::syntax::listed;
use crate::tasks::Grade;

pub(super) fn count(
    students: Vec<Student>,
    has_variants: bool,
    options: Options,
    set_aside: &mut Vec<SetAside>,
    notices: &mut Vec<Notice>,
) -> Vec<Sheet> {
    let users = users_of_names(&students);
    for (name, users) in users.values().filter(|(_, users)| users.len() > 1) {
        let detail = format!("\"{name}\" is the name in the hand-ins of {}", listed(users));
        notices.push(Notice::new(Concern::NameClash, "", detail));
    }
    let mut count = |mut student: Student| {
        for sheet in &mut student.borrowed {
            let outcome = if has_variants { "; it was made for that student's variant, and earns nothing" } else { "" };
            let detail = format!("{} has the name of another student, {}{outcome}", sheet.file, sheet.typed_name);
            notices.push(Notice::new(Concern::NameClash, &label(student.name.as_ref(), sheet), detail));
            if has_variants {
                sheet.disown();
            }
        }
        let has_own = !student.own.is_empty();
        let (mut rivals, ignored) =
            if has_own { (student.own, student.borrowed) } else { (student.borrowed, Vec::new()) };
        let mut best = take_best(&mut rivals)?;
        let is_shared = users.get(&student_key(&best.typed_name)).is_some_and(|(_, users)| users.len() > 1);
        if student.name.is_some() || !has_own || is_shared || HandIn::is_placeholder(&best.typed_name) {
            best.student = student.name.unwrap_or_else(|| label(None, &best));
        }
        best.id = best.sender.as_ref().filter(|_| options.detailed).map(|sender| sender.id.clone());
        if student.is_guessed {
            let detail = format!("found by name alone, since {} has no id from the roster", best.file);
            notices.push(Notice::new(Concern::UncertainMatch, &best.student, detail));
        }
        let counted = merged_if_wanted(best, &rivals, options, notices);
        set_aside.extend(rivals.into_iter().chain(ignored).map(|sheet| duplicate(sheet, &counted)));
        Some(counted)
    };
    students.into_iter().filter_map(&mut count).collect()
}

/// For each typed name, how it is spelt and who uses it as their own.
fn users_of_names(students: &[Student]) -> BTreeMap<String, (String, Vec<String>)> {
    let mut users: BTreeMap<String, (String, Vec<String>)> = BTreeMap::new();
    for student in students {
        let own: BTreeMap<String, &Sheet> =
            student.own.iter().map(|sheet| (student_key(&sheet.typed_name), sheet)).collect();
        for (key, sheet) in own {
            let user =
                sheet.sender.as_ref().map_or_else(|| sheet.file.clone(), |_| label(student.name.as_ref(), sheet));
            users.entry(key).or_insert_with(|| (sheet.typed_name.clone(), Vec::new())).1.push(user);
        }
    }
    users
}

/// The best name that there is for whoever sent a sheet, with the platform's id.
fn label(on_roster: Option<&String>, sheet: &Sheet) -> String {
    match (on_roster, &sheet.sender) {
        (Some(name), Some(sender)) if !name.contains(&sender.id) => {
            Sender { name: name.clone(), ..sender.clone() }.label()
        }
        (Some(name), _) => name.clone(),
        (None, Some(sender)) => sender.label(),
        (None, None) => sheet.typed_name.clone(),
    }
}

/// Dates play no part: platforms rewrite them, and anyone can.
fn take_best(sheets: &mut Vec<Sheet>) -> Option<Sheet> {
    sheets.sort_by_cached_key(|sheet| {
        (Reverse((sheet.total, sheet.count(Grade::Correct))), sheet.count(Grade::NotAttempted), sheet.file.clone())
    });
    (!sheets.is_empty()).then(|| sheets.remove(0))
}

fn merged_if_wanted(best: Sheet, others: &[Sheet], options: Options, notices: &mut Vec<Notice>) -> Sheet {
    if others.is_empty() {
        return best;
    }
    let mut merged = best.clone();
    others.iter().for_each(|other| merged.merge(other));
    if !options.merge && merged.total > best.total {
        let detail = format!("{} instead of {}", merged.total, best.total);
        notices.push(Notice::new(Concern::MergeGivesMore, &best.student, detail));
    }
    if options.merge { merged } else { best }
}

fn duplicate(sheet: Sheet, counted: &Sheet) -> SetAside {
    let is_used = counted.exercises.iter().any(|mark| mark.merged_from.as_ref() == Some(&sheet.file));
    let outcome = if is_used { "merged with" } else { "counted instead:" };
    let detail = format!("total {}; {outcome} {} (total {})", sheet.total, counted.file, counted.total);
    SetAside {
        student: Some(counted.student.clone()),
        sender: sheet.sender.map(Box::new),
        ..SetAside::new(&sheet.file, Reason::Duplicate, detail)
    }
}
