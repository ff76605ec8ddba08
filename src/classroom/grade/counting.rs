//! Makes one sheet of each student's hand-ins, under a name that no other row has.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::identity::Student;
use super::mark::Options;
use super::notice::{Concern, Notice};
use super::reading::{Reason, SetAside};
use super::sender::Sender;
use super::sheet::Sheet;
use super::{guesses, trace};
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
        let traces = Vec::from_iter(student.own.iter().chain(&student.borrowed).flat_map(|sheet| sheet.traces.clone()));
        notices.extend(doubts(&mut student, has_variants));
        let has_own = !student.own.is_empty();
        let (mut rivals, ignored) =
            if has_own { (student.own, student.borrowed) } else { (student.borrowed, Vec::new()) };
        guesses::settle(&mut rivals);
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
        notices.extend(exceptions(&best, &rivals));
        let counted = merged_if_wanted(best, &rivals, options, notices);
        set_aside.extend(rivals.into_iter().chain(ignored).map(|sheet| duplicate(sheet, &counted)));
        Some(Sheet { traces, ..counted })
    };
    let counted: Vec<Sheet> = students.into_iter().filter_map(&mut count).collect();
    notices.extend(trace::notices(
        counted.iter().flat_map(|sheet| sheet.traces.iter().map(|trace| (sheet.student.as_str(), trace))),
    ));
    counted
}

/// The hand-ins that are not in the sender's name. One that was made in another student's variant loses its points.
fn doubts(student: &mut Student, has_variants: bool) -> Vec<Notice> {
    let mut notices = Vec::new();
    for sheet in &mut student.borrowed {
        let outcome = if has_variants { "; it was made for that student's variant, and earns nothing" } else { "" };
        let detail = format!("{} has the name of another student, {}{outcome}", sheet.file, sheet.typed_name);
        notices.push(Notice::new(Concern::NameClash, &label(student.name.as_ref(), sheet), detail));
        if has_variants {
            sheet.disown();
        }
    }
    for sheet in student.own.iter().filter(|sheet| has_variants && student.misnamed.contains(&sheet.file)) {
        let detail = format!("{} was made in the variant for \"{}\"", sheet.file, sheet.typed_name);
        notices.push(Notice::new(Concern::OtherVariant, &label(student.name.as_ref(), sheet), detail));
    }
    notices
}

/// The proofs that came on their own, and the hand-ins that might have been the best if their version had been given.
fn exceptions(best: &Sheet, rivals: &[Sheet]) -> Vec<Notice> {
    let loose = [best].into_iter().chain(rivals).filter(|sheet| sheet.is_loose).filter_map(|sheet| {
        let mark = sheet.exercises.iter().find(|mark| mark.status != Grade::NotAttempted)?;
        let doubt = if mark.status == Grade::Wrong {
            "; if it was made for another version, give that with --earlier"
        } else {
            ""
        };
        Some(Notice::new(
            Concern::LooseProof,
            &best.student,
            format!("{} is taken for {}: {}{doubt}", sheet.file, mark.exercise, mark.verdict()),
        ))
    });
    let could_gain = !best.is_misfit() && best.count(Grade::Correct) < best.exercises.len();
    let misfits = rivals.iter().filter(|sheet| could_gain && sheet.is_misfit());
    let misfits = misfits.map(|sheet| {
        Notice::new(Concern::OtherVersion, &best.student, format!("{}; {} counts instead", sheet.file, best.file))
    });
    loose.chain(misfits).collect()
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
        let merit = (Reverse((sheet.total, sheet.count(Grade::Correct))), sheet.count(Grade::NotAttempted));
        (sheet.is_astray, sheet.is_loose, merit, sheet.file.clone())
    });
    (!sheets.is_empty()).then(|| sheets.remove(0))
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

/// A proof that came on its own is for one exercise only, so it joins the others in any case.
fn merged_if_wanted(mut best: Sheet, others: &[Sheet], options: Options, notices: &mut Vec<Notice>) -> Sheet {
    others.iter().filter(|other| other.is_loose).for_each(|other| best.merge(other));
    let mut merged = best.clone();
    others.iter().filter(|other| !other.is_astray).for_each(|other| merged.merge(other));
    if !options.merge && merged.total > best.total {
        let detail = format!("{} instead of {}", merged.total, best.total);
        notices.push(Notice::new(Concern::MergeGivesMore, &best.student, detail));
    }
    if options.merge { merged } else { best }
}
