//! Whose each hand-in is. The platform's word counts before the name that the student typed.

use std::collections::{BTreeMap, BTreeSet};

use super::reading::SetAside;
use super::roster::{Evidence, Match, Roster};
use super::sender::{Platform, Sender, SenderKey, letters, spellings};
use super::sheet::Sheet;
use crate::exercise::student_key;

/// One student, or one group.
#[derive(Default)]
pub(super) struct Student {
    /// The roster's name for them, or the platform's if the roster has none.
    pub(super) name: Option<String>,
    /// Whether only a typed name ties them to a platform's roster.
    pub(super) is_guessed: bool,
    pub(super) own: Vec<Sheet>,
    /// Hand-ins that they sent under a name which the platform knows as another student's.
    pub(super) borrowed: Vec<Sheet>,
    /// The files of those that they sent under any name that is not theirs.
    pub(super) misnamed: BTreeSet<String>,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Who {
    Members(Vec<usize>),
    Sender(SenderKey),
    Typed(String),
}

pub(super) fn students(mut sheets: Vec<Sheet>, set_aside: &[SetAside], roster: Option<&Roster>) -> Vec<Student> {
    if roster.is_none() {
        forget_unlikely_senders(&mut sheets);
    }
    let matches = roster.map(|roster| uncontested_matches(&sheets, roster)).unwrap_or_default();
    let by_typed_name = senders_by(&sheets, |sheet| student_key(&sheet.typed_name));
    let senders = sheets.iter().filter_map(|sheet| sheet.sender.as_ref());
    let platform_names: BTreeSet<String> = senders
        .chain(set_aside.iter().filter_map(|aside| aside.sender.as_deref()))
        .map(|sender| letters(&sender.name))
        .collect();

    // Under blind marking the platform has one word for everybody.
    let is_blind = platform_names.len() == 1 && by_typed_name.values().flatten().collect::<BTreeSet<_>>().len() > 1;
    let (mut students, mut matches) = (BTreeMap::<Who, Student>::new(), matches.into_iter());
    for mut sheet in sheets {
        let (found, typed) = (matches.next().flatten(), student_key(&sheet.typed_name));
        let is_borrowed = match (&sheet.sender, roster.zip(found.as_ref())) {
            (None, _) => false,
            (Some(sender), Some((roster, found))) => names_another_member(&sheet, sender, roster, found),
            (Some(sender), None) => {
                !sender.is_called(&typed) && spellings(&typed).iter().any(|name| platform_names.contains(name))
            }
        };
        let is_misnamed = !is_blind && is_misnamed(&sheet, roster.zip(found.as_ref()));
        let who = match (&found, &sheet.sender) {
            (Some(found), _) => Who::Members(found.members.clone()),
            (None, Some(sender)) => Who::Sender(sender.key()),
            // A file that came by mail, and was put beside the download.
            (None, None) => match by_typed_name.get(&typed).map(Vec::from_iter).as_deref() {
                Some(&[sender]) => Who::Sender(sender.clone()),
                _ => Who::Typed(typed),
            },
        };
        let student = students.entry(who).or_default();
        student.misnamed.extend(is_misnamed.then(|| sheet.file.clone()));
        if let Some((roster, found)) = roster.zip(found) {
            student.is_guessed |= roster.is_from_platform() && found.evidence < Evidence::Id;
            (student.name, sheet.members) = (Some(found.name), found.members);
        } else if let Some(sender) = sheet.sender.as_ref().filter(|_| roster.is_some()) {
            student.name = Some(sender.label());
        }
        if is_borrowed { &mut student.borrowed } else { &mut student.own }.push(sheet);
    }
    students.into_values().collect()
}

fn senders_by<K: Ord>(sheets: &[Sheet], key: impl Fn(&Sheet) -> K) -> BTreeMap<K, BTreeSet<SenderKey>> {
    let mut senders: BTreeMap<K, BTreeSet<SenderKey>> = BTreeMap::new();
    for (sheet, sender) in sheets.iter().filter_map(|sheet| Some((sheet, sheet.sender.as_ref()?))) {
        senders.entry(key(sheet)).or_default().insert(sender.key());
    }
    senders
}

/// `lab_5_1_ada.json` and `lab_5_1_bo.json` only look like Canvas's: it gives no two uploads one number, and no
/// whole class one id.
fn forget_unlikely_senders(sheets: &mut [Sheet]) {
    let mut uploads: BTreeMap<SenderKey, Vec<&Sheet>> = BTreeMap::new();
    for sheet in &*sheets {
        let from_canvas = sheet.sender.as_ref().filter(|sender| sender.platform == Platform::Canvas);
        from_canvas.into_iter().for_each(|sender| uploads.entry(sender.key()).or_default().push(sheet));
    }
    let is_alone = uploads.len() == 1;
    let is_unlikely = |sent: &[&Sheet]| {
        let names: BTreeSet<String> = sent.iter().map(|sheet| student_key(&sheet.typed_name)).collect();
        let numbers: BTreeSet<_> =
            sent.iter().map(|sheet| sheet.sender.as_ref().map(|sender| &sender.attachment)).collect();
        let is_unzipped = sent.iter().all(|sheet| !sheet.file.to_lowercase().contains(".zip/"));
        is_unzipped && names.len() > 1 && (numbers.len() == 1 || is_alone && names.len() > 2)
    };
    let unlikely: BTreeSet<SenderKey> =
        uploads.into_iter().filter(|(_, sent)| is_unlikely(sent)).map(|(key, _)| key).collect();
    for sheet in sheets {
        sheet.sender.take_if(|sender| unlikely.contains(&sender.key()));
    }
}

/// For each sheet, its members of the roster. A member whom several senders fit goes to the one with the best
/// evidence, or to none of them.
fn uncontested_matches(sheets: &[Sheet], roster: &Roster) -> Vec<Option<Match>> {
    let matches: Vec<_> = sheets.iter().map(|sheet| roster.find(sheet.sender.as_ref(), &sheet.typed_name)).collect();
    let mut claims: BTreeMap<Vec<usize>, Vec<(Evidence, SenderKey)>> = BTreeMap::new();
    for (found, sender) in
        matches.iter().zip(sheets).filter_map(|(found, sheet)| found.as_ref().zip(sheet.sender.as_ref()))
    {
        claims.entry(found.members.clone()).or_default().push((found.evidence, sender.key()));
    }
    let stands = |found: &Match, sheet: &Sheet| {
        let Some(own) = sheet.sender.as_ref().map(Sender::key).filter(|_| found.evidence < Evidence::Id) else {
            return true;
        };
        claims[&found.members].iter().all(|(evidence, sender)| *sender == own || *evidence < found.evidence)
    };
    matches.into_iter().zip(sheets).map(|(found, sheet)| found.filter(|found| stands(found, sheet))).collect()
}

/// A group's upload has one member's id and may have another's name, so only a sender who is one person can borrow.
fn names_another_member(sheet: &Sheet, sender: &Sender, roster: &Roster, found: &Match) -> bool {
    let named = roster.members_called(&sheet.typed_name);
    let is_person = found.members.iter().any(|&member| roster.members[member].is_called(&sender.name));
    is_person && !named.is_empty() && !named.iter().any(|member| found.members.contains(member))
}

/// Whether the platform knows the sender by name, and the typed name is neither that, nor a part of it, nor anything
/// else that the roster has for them.
fn is_misnamed(sheet: &Sheet, found: Option<(&Roster, &Match)>) -> bool {
    let Some(sender) = sheet.sender.as_ref().filter(|sender| sender.platform != Platform::CanvasAnonymous) else {
        return false;
    };
    let (typed, known) = (&sheet.typed_name, letters(&sender.name) + &letters(&sender.id));
    let is_on_roster = found.is_some_and(|(roster, found)| {
        found.evidence > Evidence::TypedName
            && found.members.iter().any(|&member| roster.members[member].is_called(typed))
    });
    !is_on_roster && !typed.split([' ', ',']).all(|word| known.contains(&letters(word)))
}
