//! Between the notebook and a hand-in: collecting the saved work into one, and loading one back.

use super::desk::Desk;
use super::library::read_source;
use super::saved::Notebook;
use super::transfer::{self, typed_path};
use crate::classroom::hand_in::{Entry, HandIn};
use crate::classroom::version::Versions;
use crate::exercise::{Exercise, ExerciseFile, Item, Question, student_key};
use crate::syntax::{Source, listed, plural, printable};
use crate::tutor::{Reply, Status, Tally, Tone, Verdict, judge, judge_text};

/// The saved work on `file`, which is already the student's variant.
pub(crate) fn collect_hand_in(student: &str, file: &ExerciseFile, notebook: &mut Notebook) -> HandIn {
    let mut versions = Versions::default();
    let entry = |item: Item| {
        let work = notebook.load(item);
        let answer = item.as_question().and(work.answers.furthest());
        Entry {
            exercise: item.name().to_owned(),
            version: versions.of(item),
            proof: item.as_proof().zip(work.furthest()).map(|(exercise, draft)| draft.checked(exercise)),
            answer: answer.map(|draft| draft.answer().to_owned()),
            solved: answer.is_some_and(|draft| draft.status == Status::Right),
            tally: work.tally,
        }
    };
    HandIn::new(student, file.title.clone(), file.items().map(entry).collect())
}

pub(super) fn write(desk: &mut Desk, typed: &str) -> Reply {
    let (Some((own, file)), Some(student)) = (desk.library.own_file(), desk.student().map(str::to_owned)) else {
        return Reply::refusal(
            "A hand-in holds your work on a teacher's file. Open that first; in a terminal: ctl-tutor FILE",
        );
    };
    let usual = || format!("{}-hand-in.json", own.file_stem().unwrap_or_default().to_string_lossy()).into();
    let path = if typed.is_empty() { usual() } else { typed_path(typed) };
    let hand_in = collect_hand_in(&student, file, &mut desk.notebook);
    let is_hand_in = |old: &[u8]| Source::decode("", old.to_vec()).is_ok_and(|old| HandIn::is_meant(&old));
    transfer::write(desk, &path, &hand_in.write(), &format!("the hand-in of {student}"), is_hand_in)
        .map_or_else(|refusal| refusal, |done| done.then(Reply::neutral(hand_in.summary())))
}

pub(super) fn read(desk: &Desk, typed: &str) -> Result<HandIn, Reply> {
    if desk.library.is_course() {
        return Err(Reply::refusal("Open the teacher's file first, with: ctl-tutor FILE"));
    }
    let source = read_source(&*desk.host, &typed_path(typed)).map_err(|error| Reply::refusal(error.to_string()))?;
    HandIn::read(&source).map_err(|error| Reply::refusal(error.headline(&source)))
}

/// Adds the work in a hand-in to what is saved. No saved work is lost, and doing it twice changes nothing.
pub(super) fn load(desk: &mut Desk, hand_in: &HandIn) -> Reply {
    // A variant belongs to one student. Otherwise the name stays, so that nobody hands in as somebody else.
    let differs = desk.student().is_some_and(|own| student_key(own) != student_key(&hand_in.student));
    if desk.student().is_none() || differs && desk.library.has_variants() {
        desk.remember_student(&hand_in.student);
        desk.prepare();
    }
    let whose = desk.student().filter(|_| differs).map(|own| {
        Reply::new(Tone::Warning, format!("This hand-in is by {}. You are now working as {own}.", hand_in.student))
    });
    desk.files.has_loaded = true;
    let mut report = Report::default();
    if let Some((_, file)) = desk.library.own_file() {
        let begun = hand_in
            .exercises
            .iter()
            .filter(|entry| entry.proof.is_some() || entry.answer.is_some() || entry.tally != Tally::default());
        begun.for_each(|entry| report.load(entry, file, &mut desk.notebook));
    }
    desk.prepare();
    whose.unwrap_or_default().then(Reply::neutral(report.text(hand_in)))
}

/// What was loaded, and what did not fit.
#[derive(Default)]
struct Report {
    proofs: usize,
    answers: usize,
    finished: usize,
    misfits: Vec<String>,
}

impl Report {
    fn load(&mut self, entry: &Entry, file: &ExerciseFile, notebook: &mut Notebook) {
        let misfit = match file.item(&entry.exercise) {
            None => Some("not in this file".to_owned()),
            Some(Item::Proof(exercise)) if entry.answer.is_none() => {
                self.load_proof(entry, exercise, file.variants, notebook)
            }
            Some(Item::Question(question)) if entry.attempt().is_none() => self.load_answer(entry, question, notebook),
            Some(_) => Some("made for another task".to_owned()),
        };
        self.misfits.extend(misfit.map(|why| format!("{:.40} ({why})", entry.exercise)));
    }

    /// Says why it does not fit, if so.
    fn load_proof(
        &mut self,
        entry: &Entry,
        exercise: &Exercise,
        variants: bool,
        notebook: &mut Notebook,
    ) -> Option<String> {
        if entry.proof.as_ref().is_some_and(|draft| draft.starts_elsewhere(exercise)) {
            return Some(format!("made for another {}", if variants { "variant" } else { "goal" }));
        }
        let checked = entry.proof.as_ref().map(|draft| draft.checked(exercise));
        notebook.update(exercise, |work| work.import(checked, &entry.tally));
        let draft = entry.attempt()?;
        let kept = judge(exercise, draft).proof;
        self.proofs += usize::from(kept.step_count() > 0);
        self.finished += usize::from(kept.is_complete());
        (kept.step_count() < draft.step_count())
            .then(|| format!("kept {} of {}", kept.step_count(), plural(draft.step_count(), "step")))
    }

    /// As [`Report::load_proof`].
    fn load_answer(&mut self, entry: &Entry, question: &Question, notebook: &mut Notebook) -> Option<String> {
        let judged = entry.answer.as_ref().map(|text| (text, judge_text(question, text)));
        if let Some((_, Verdict::Unreadable(error))) = &judged {
            return Some(error.message.clone());
        }
        notebook.update(question, |work| {
            work.import(None, &entry.tally);
            judged.iter().for_each(|(text, verdict)| work.answers.import(text, verdict, &entry.tally));
        });
        self.answers += usize::from(judged.is_some());
        self.finished += usize::from(matches!(judged, Some((_, Verdict::Right))));
        None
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
        printable(&format!("{outcome}{trouble}.{unknown}"))
    }
}
