//! Between the notebook and a hand-in: collecting the saved work into one, and loading one back.

use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};

use super::library::read_source;
use super::saved::Notebook;
use super::transfer::{self, typed_path};
use super::workspace::Workspace;
use crate::classroom::hand_in::{Entry, HandIn};
use crate::exercise::{ExerciseFile, Identity, student_key};
use crate::syntax::{Source, listed, plural, printable};
use crate::tasks::{Draft, Given, Item, Provenance, Reply, Status, Tally, Tone};

/// The saved work on these exercises of `file`, which the notebook has been turned to.
pub(crate) fn collect_hand_in(student: &str, file: &ExerciseFile, notebook: &mut Notebook) -> HandIn {
    let entry = |item: &Item| {
        let (work, Identity { version, wording, .. }) = (notebook.load(item), notebook.identity(item));
        let draft = work.counted().map(|draft| match item.task.goal().zip(draft.given.proof()) {
            // No step goes out that the kernel has not taken.
            Some(_) => {
                item.task.recheck(draft, Provenance::OtherVersion { has_other_formula: false }).unwrap_or_default()
            }
            None => draft.clone(),
        });
        let draft = draft.unwrap_or_default();
        // A correction must not cost the student what they had finished.
        let earlier = notebook.finished_earlier(item, &draft).map(|(old, draft)| (old.version, old.wording, draft));
        let (version, wording, draft) = earlier.unwrap_or((version, wording, draft));
        let version = version.unwrap_or_default();
        Entry { exercise: item.name.clone(), version, wording, draft, tally: work.tally }
    };
    HandIn::new(student, file.heading.title.clone(), file.marked_items().map(entry).collect())
}

/// The warning if a hand-in holds work that was done under another name than its own. Without variants, all who use
/// one folder of saved work share it.
pub(crate) fn others_work(hand_in: &HandIn, file: &ExerciseFile, notebook: &mut Notebook) -> Option<String> {
    let (mut names, mut exercises) = (BTreeSet::new(), Vec::new());
    // Work that has no name is taken for that of whoever gave theirs last.
    let last = notebook.profile().student.clone().filter(|_| file.heading.variants.is_none());
    let begun: FxHashSet<&str> =
        hand_in.exercises.iter().filter(|entry| entry.has_work()).map(|entry| entry.exercise.as_str()).collect();
    for item in file.items().iter().filter(|item| begun.contains(item.name.as_str())) {
        let mut students = notebook.saved(item).students;
        students.extend(last.clone().filter(|_| students.is_empty()));
        students.retain(|name| student_key(name) != student_key(&hand_in.student));
        exercises.extend((!students.is_empty()).then_some(&item.name));
        names.extend(students);
    }
    let (student, which) = (&hand_in.student, if exercises.len() == 1 { "exercise" } else { "exercises" });
    (!names.is_empty()).then(|| {
        printable(&format!(
            "the hand-in of {student} holds work that was done as {}, on {which} {}",
            listed(names),
            listed(exercises)
        ))
    })
}

pub(super) fn write(workspace: &mut Workspace, typed: &str) -> Reply {
    let (Some((own, file)), Some(student)) = (workspace.library.own_file(), workspace.student().map(str::to_owned))
    else {
        return Reply::refusal(
            "A hand-in holds your work on a teacher's file. Open that first; in a terminal: ctl-tutor FILE",
        );
    };
    let usual = || format!("{}-hand-in.json", own.file_stem().unwrap_or_default().to_string_lossy()).into();
    let path = if typed.is_empty() { usual() } else { typed_path(typed) };
    let hand_in = collect_hand_in(&student, file, &mut workspace.notebook);
    let warning = others_work(&hand_in, file, &mut workspace.notebook).map(|said| format!("Warning: {said}."));
    let warning = Reply::new(Tone::Warning, warning.unwrap_or_default());
    let is_hand_in = |old: &[u8]| Source::decode("", old.to_vec()).is_ok_and(|old| HandIn::is_meant(&old));
    transfer::write(workspace, &path, &hand_in.write(), &format!("the hand-in of {student}"), is_hand_in)
        .map_or_else(|refusal| refusal, |done| done.then(Reply::neutral(hand_in.summary())).then(warning))
}

pub(super) fn read(workspace: &Workspace, typed: &str) -> Result<HandIn, Reply> {
    if workspace.library.is_course() {
        return Err(Reply::refusal("Open the teacher's file first, with: ctl-tutor FILE"));
    }
    let source =
        read_source(&*workspace.host, &typed_path(typed)).map_err(|error| Reply::refusal(error.to_string()))?;
    HandIn::read(&source).map_err(|error| Reply::refusal(error.headline(&source)))
}

/// Adds the work in a hand-in to what is saved. No saved work is lost, and doing it twice changes nothing.
pub(super) fn load(workspace: &mut Workspace, hand_in: &HandIn) -> Reply {
    // A variant belongs to one student. Otherwise the name stays, so that nobody hands in as somebody else.
    let differs = workspace.student().is_some_and(|own| student_key(own) != student_key(&hand_in.student));
    if workspace.student().is_none() || differs && workspace.library.has_variants() {
        workspace.remember_student(&hand_in.student);
        workspace.prepare();
    }
    let whose = workspace.student().filter(|_| differs).map(|own| {
        Reply::new(Tone::Warning, format!("This hand-in is by {}. You are now working as {own}.", hand_in.student))
    });
    workspace.files.has_loaded = true;
    let mut report = Report::default();
    if let Some((_, file)) = workspace.library.own_file() {
        let exercises: Vec<(&Item, Identity)> =
            file.items().iter().map(|item| (item, workspace.notebook.identity(item))).collect();
        let by_name: FxHashMap<&str, &(&Item, Identity)> =
            exercises.iter().map(|each| (each.0.name.as_str(), each)).collect();
        let provenance = Provenance::HandIn { has_variants: file.heading.variants.is_some() };
        for entry in hand_in
            .exercises
            .iter()
            .filter(|entry| entry.draft.given != Given::Nothing || entry.tally != Tally::default())
        {
            let (made_for, named) = (hand_in.identity(entry), by_name.get(entry.exercise.as_str()).copied());
            let is_unchanged = |(_, own): &&(&Item, Identity)| own.asks_the_same(&made_for);
            let renamed = || exercises.iter().filter(|(_, own)| own.title == made_for.title).find(is_unchanged);
            let misfit =
                match named.filter(is_unchanged).or_else(renamed).or(named.filter(|(_, own)| own.accepts(&made_for))) {
                    Some((item, _)) => report.load(entry, &hand_in.student, item, provenance, &mut workspace.notebook),
                    None => Some(
                        if named.is_some() { "made for another exercise of this name" } else { "not in this file" }
                            .to_owned(),
                    ),
                };
            report.misfits.extend(misfit.map(|why| format!("{:.40} ({why})", entry.exercise)));
        }
    }
    workspace.prepare();
    whose.unwrap_or_default().then(Reply::neutral(report.text(hand_in)))
}

/// What was loaded, and what did not fit.
#[derive(Default)]
struct Report {
    proofs: usize,
    answers: usize,
    finished: usize,
    misfits: Vec<String>,
    /// The exercises where what was here counts, and not what was loaded.
    surpassed: Vec<String>,
}

impl Report {
    /// Says why it does not fit, if so.
    fn load(
        &mut self,
        entry: &Entry,
        student: &str,
        item: &Item,
        provenance: Provenance,
        notebook: &mut Notebook,
    ) -> Option<String> {
        let checked = match (entry.draft.given != Given::Nothing)
            .then(|| item.task.recheck(&entry.draft.clone().traceable(), provenance))
            .transpose()
        {
            Ok(checked) => checked,
            Err(why) => return Some(why),
        };
        let work = notebook.update(item, |work| {
            work.add_records(&entry.tally, entry.has_work().then(|| student.to_owned()));
            checked.iter().for_each(|draft| work.adopt_as_asked(draft.clone()));
        });
        let Draft { given, status, .. } = checked?;
        let (kept, all) = (given.extent(), entry.draft.given.extent());
        *(if given.proof().is_some() { &mut self.proofs } else { &mut self.answers }) += usize::from(kept > 0);
        self.finished += usize::from(status == Status::Right);
        let is_surpassed =
            status != Status::Right && work.counted().is_some_and(|counted| !counted.given.includes(&given));
        self.surpassed.extend(is_surpassed.then(|| format!("{:.40}", item.name)));
        (kept < all).then(|| format!("kept {kept} of {}", plural(all, "step")))
    }

    fn text(self, hand_in: &HandIn) -> String {
        let (student, counts) = (&hand_in.student, [(self.proofs, "proof"), (self.answers, "answer")]);
        let loaded =
            listed(counts.into_iter().filter(|&(count, _)| count > 0).map(|(count, noun)| plural(count, noun)));
        let outcome = match self.proofs + self.answers {
            0 => format!("Loaded no proofs from the hand-in of {student}"),
            _ => format!("Loaded {loaded} from the hand-in of {student}, {} finished", self.finished),
        };
        let trouble =
            if self.misfits.is_empty() { String::new() } else { format!("; did not fit: {}", listed(self.misfits)) };
        let unknown = hand_in.unknown_data().map(|data| format!(" Keep the file: it {data}.")).unwrap_or_default();
        let surpassed = match listed(self.surpassed) {
            names if names.is_empty() => names,
            names => format!(" On {names}, the work that was here is later or further, and is what counts."),
        };
        printable(&format!("{outcome}{trouble}.{surpassed}{unknown}"))
    }
}
