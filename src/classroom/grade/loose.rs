//! A proof that was sent instead of a hand-in: whose it is, and which exercise it is for.

use std::collections::BTreeSet;

use indexmap::IndexSet;

use super::assignment::Assignment;
use super::roster::Member;
use super::roster::Roster;
use super::sender::{Sender, letters};
use super::sheet::Sheet;
use crate::classroom::hand_in::{Entry, HandIn};
use crate::exercise::{ExerciseFile, Versions, read_file};
use crate::syntax::{Diagnostic, Source};
use crate::tasks::proof::LooseProof;
use crate::tasks::{Draft, Given, Item, Tally};

/// The hand-ins that a proof may stand for: one for each version of the file, and each of these names, that it fits.
/// The error says why there is none, unless the text is an exercise file or has no names to be tried under.
pub(super) fn hand_ins(
    assignment: &Assignment,
    source: &Source,
    path: &str,
    names: &[String],
) -> Result<Vec<HandIn>, Option<String>> {
    let (mut found, mut why) = (Vec::new(), None);
    for edition in &assignment.editions {
        let has_variants = edition.file.heading.variants.is_some();
        for name in names.iter().take(if has_variants { usize::MAX } else { 1 }) {
            let file = edition.file.for_student(name);
            let proof = match LooseProof::read(source, &file.vocabulary()) {
                Ok(proof) => proof,
                Err(error) => {
                    why = why.or_else(|| unreadable(source, &error));
                    continue;
                }
            };
            why = Some(format!(
                "a proof, but its exercise {}cannot be told",
                if has_variants { "or its variant " } else { "" }
            ));
            let entry = exercise_of(&proof, &file, path).and_then(|item| entry(item, source));
            found.extend(entry.map(|entry| HandIn::new(name, file.heading.title.clone(), vec![entry])));
        }
    }
    if found.is_empty() { Err(why) } else { Ok(found) }
}

fn unreadable(source: &Source, error: &Diagnostic) -> Option<String> {
    let line = error.span.as_ref().map(|span| format!("line {}: ", source.position(span.start).0));
    read_file(source)
        .is_err()
        .then(|| format!("no hand-in, and not readable as a proof: {}{}", line.unwrap_or_default(), error.message))
}

/// The one that the proof names, or whose goal it begins with. Of several such, the file's name may pick one.
fn exercise_of<'a>(proof: &LooseProof, file: &'a ExerciseFile, path: &str) -> Option<&'a Item> {
    let is_about = |item: &&Item| item.task.to_prove().is_some_and(|goal| proof.is_about(goal));
    if let Some(named) = proof.exercise().and_then(|name| file.item(name)) {
        return Some(named).filter(|item| file.heading.variants.is_none() || is_about(item));
    }
    let mut fitting =
        Vec::from_iter(file.marked_items().filter(is_about).filter(|_| matches!(proof, LooseProof::Text(..))));
    if fitting.len() > 1 {
        let words = phrases(path.rsplit('/').next()?);
        fitting.retain(|item| words.contains(&letters(&item.name)));
    }
    fitting.pop().filter(|_| fitting.is_empty())
}

/// A proof that has a fault stays as it was written, for its judge to say what that is.
fn entry(item: &Item, source: &Source) -> Option<Entry> {
    let goal = item.task.to_prove()?;
    let checked =
        LooseProof::read(source, &goal.vocabulary()).ok()?.checked(goal).ok().filter(|_| item.task.goal().is_some());
    let given = checked.map_or_else(|| Given::Answer { text: source.text.clone(), answered: None }, Given::Proof);
    let (version, draft) = (Versions::default().of(&*item.task), Draft { given, ..Draft::default() });
    Some(Entry { exercise: item.name.clone(), version, wording: None, draft, tally: Tally::default() })
}

/// The [`letters`] of each run of up to four words in a file's or a folder's name.
fn phrases(name: &str) -> Vec<String> {
    let words =
        Vec::from_iter(name.split(|letter: char| letter.is_ascii_punctuation() || letter.is_whitespace()).map(letters));
    (1..=4).flat_map(|length| words.windows(length).map(<[String]>::concat)).collect()
}

/// The one member whom a path names, as `Ada Lovelace/proof.txt` and `reach-ada.txt` may.
fn member_named_in(path: &str, roster: &Roster) -> Option<usize> {
    /// A shorter word is more likely a section or the number of an exercise.
    const SHORTEST: usize = 3;
    let phrases = path.split('/').flat_map(phrases).filter(|phrase| phrase.chars().count() >= SHORTEST);
    let mut named =
        BTreeSet::from_iter(phrases.filter_map(|phrase| <[usize; 1]>::try_from(roster.members_called(&phrase)).ok()));
    named.pop_first().filter(|_| named.is_empty()).map(|[member]| member)
}

/// The names that whoever sent this file may have worked under, the likeliest first. None if the sender is not known.
pub(super) fn names_of_sender(
    path: &str,
    sender: Option<&Sender>,
    roster: Option<&Roster>,
    sheets: &[Sheet],
) -> Vec<String> {
    let member = roster.and_then(|roster| {
        let member = match sender {
            Some(_) => *roster.find(sender, "")?.members.first()?,
            None => member_named_in(path, roster)?,
        };
        Some(&roster.members[member])
    });
    let is_theirs = |sheet: &&Sheet| match (sender, &sheet.sender) {
        (Some(sender), other) => other.as_ref().is_some_and(|other| other.key() == sender.key()),
        (None, _) => member.is_some_and(|member| member.is_called(&sheet.typed_name)),
    };
    let typed = sheets.iter().filter(is_theirs).map(|sheet| sheet.typed_name.clone());
    let on_platform = sender.into_iter().flat_map(|sender| [sender.label(), sender.name.clone(), sender.id.clone()]);
    let names = typed.chain(member.into_iter().flat_map(Member::names)).chain(on_platform);
    IndexSet::<String>::from_iter(names.filter(|name| HandIn::check_name(name).is_ok())).into_iter().collect()
}
