//! Marks a hand-in: each piece of work by the version of the file that it was made for, and the same work only once.

use std::cmp::Reverse;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::assignment::{Assignment, Edition};
use super::mark::{Judged, Mark, Options};
use super::sheet::Sheet;
use super::trace::Trace;
use crate::classroom::hand_in::{Entry, HandIn};
use crate::exercise::{ExerciseFile, Versions};
use crate::render::ink::clipped;
use crate::syntax::printable;
use crate::tasks::{Draft, Given, Goal, Grade, Item, Status, Strictness};

pub(super) struct Marker<'a> {
    assignment: &'a Assignment,
    options: Options,
    /// By the edition, the exercise, its version in the student's variant, and the work. `None` for what is no attempt.
    judged: FxHashMap<(usize, String, String, Given), Option<Arc<Judged>>>,
}

/// One edition as the student had it, held against their hand-in.
struct Held<'a> {
    at: usize,
    edition: &'a Edition,
    /// Each exercise in the student's variant, with its version.
    items: FxHashMap<String, (Item, String)>,
    variant: ExerciseFile,
    /// The entries that were made for its exercises, with or without work, by their names.
    fitting: FxHashMap<&'a str, &'a Entry>,
    has_the_title: bool,
}

impl<'a> Held<'a> {
    fn new(at: usize, edition: &'a Edition, hand_in: &'a HandIn) -> Self {
        let (variant, mut versions) = (edition.file.for_student(&hand_in.student), Versions::default());
        let items: FxHashMap<_, _> =
            variant.marked_items().map(|item| (item.name.clone(), (item.clone(), versions.of(&*item.task)))).collect();
        let fits = |entry: &&Entry| {
            items.get(&entry.exercise).is_some_and(|(item, version)| {
                *version == entry.version
                    && (entry.wording.is_none() || words(entry.wording.clone()) == words(variant.wording_of(item)))
            })
        };
        let fitting = hand_in.exercises.iter().filter(fits).map(|entry| (entry.exercise.as_str(), entry)).collect();
        Self { at, edition, has_the_title: hand_in.title == variant.heading.title, items, variant, fitting }
    }

    fn likelihood(&self) -> (usize, bool) {
        (self.fitting.len(), self.has_the_title)
    }

    fn counterpart(&self, counted: &Item) -> Option<&(Item, String)> {
        self.items.get(self.edition.name_of(counted)?)
    }

    fn entry_for(&self, counted: &Item) -> Option<&'a Entry> {
        self.fitting.get(self.edition.name_of(counted)?).copied()
    }

    fn wording(&self, counted: &Item) -> Vec<String> {
        words(self.counterpart(counted).and_then(|(item, _)| self.variant.wording_of(item)))
    }

    /// Two assignments may use the same names for their exercises, so a name alone is not enough. Nor is the version
    /// of a question in words, which leaves out what is asked.
    fn owns(&self, entry: &Entry) -> bool {
        let is_certain =
            |item: &Item| self.fitting.contains_key(entry.exercise.as_str()) && !item.task.is_asked_in_words();
        self.items.get(&entry.exercise).is_some_and(|(item, _)| self.has_the_title || is_certain(item))
    }
}

/// A wording without its case, spacing and punctuation.
fn words(wording: Option<String>) -> Vec<String> {
    let is_gap = |letter: char| letter.is_whitespace() || ".,:;?\"'`".contains(letter);
    wording.unwrap_or_default().split(is_gap).filter(|word| !word.is_empty()).map(str::to_lowercase).collect()
}

impl<'a> Marker<'a> {
    pub(super) fn new(assignment: &'a Assignment, options: Options) -> Self {
        Self { assignment, options, judged: FxHashMap::default() }
    }

    /// The error says that the hand-in is for another assignment.
    pub(super) fn sheet(&mut self, hand_in: &HandIn, path: &str) -> Result<Sheet, String> {
        let assignment = self.assignment;
        let all =
            Vec::from_iter(assignment.editions.iter().enumerate().map(|(at, edition)| Held::new(at, edition, hand_in)));
        let entries: FxHashMap<&str, &Entry> =
            hand_in.exercises.iter().map(|entry| (entry.exercise.as_str(), entry)).collect();
        let marks = Vec::from_iter(
            assignment.counted().map(|item| self.mark(item, &all, entries.get(item.name.as_str()).copied(), hand_in)),
        );
        let is_solved = |(item, mark): (&Item, &Mark)| mark.status == Grade::Correct && !item.task.is_asked_in_words();
        let is_owned = all.iter().any(|held| hand_in.exercises.iter().any(|entry| held.owns(entry)));
        if !is_owned && !assignment.counted().zip(&marks).any(is_solved) {
            let title = hand_in.title.as_ref().map(|title| format!(", \"{}\"", clipped(title, 60)));
            return Err(format!("a hand-in for another assignment{}", title.unwrap_or_default()));
        }
        let fits = |entry: &Entry| all.iter().any(|held| held.fitting.contains_key(entry.exercise.as_str()));
        let used: FxHashSet<&str> = marks.iter().map(|mark| mark.basis.exercise.as_str()).collect();
        let is_unknown =
            |entry: &&Entry| !all[0].items.contains_key(&entry.exercise) && !used.contains(entry.exercise.as_str());
        let worked_on = || hand_in.exercises.iter().filter(|entry| entry.has_work());
        let is_astray = !all.iter().any(|held| held.has_the_title) && !hand_in.exercises.iter().all(fits)
            || !hand_in.is_blank() && worked_on().all(|entry| is_unknown(&entry) && !fits(entry));
        Ok(Sheet {
            unknown_exercises: worked_on()
                .filter(is_unknown)
                .map(|entry| clipped(&printable(&entry.exercise), 40))
                .collect(),
            is_astray: is_astray && marks.iter().any(|mark| mark.status != Grade::Correct),
            traces: Trace::all_in(hand_in),
            ..Sheet::new(&hand_in.student, path, marks)
        })
    }

    /// `named` is the entry that has the name of the exercise.
    fn mark(&mut self, counted: &Item, all: &[Held], named: Option<&Entry>, hand_in: &HandIn) -> Mark {
        let marks = made_for(counted, all)
            .into_iter()
            .map(|held| self.mark_by(counted, held, held.entry_for(counted), hand_in));
        if let Some(best) = marks.min_by_key(|mark| (Reverse(mark.points), mark.status, mark.is_misfit)) {
            return best;
        }
        let mut mark = self.mark_by(counted, &all[0], named, hand_in);
        if named.is_some_and(|entry| entry.has_work() || mark.status != Grade::NotAttempted) {
            mark.doubt();
        } else if all
            .iter()
            .rev()
            .max_by_key(|held| held.likelihood())
            .is_some_and(|held| held.counterpart(counted).is_none())
        {
            mark.for_teacher = Some("their version of the file did not have this exercise");
        }
        mark
    }

    fn mark_by(&mut self, counted: &Item, held: &Held, entry: Option<&Entry>, hand_in: &HandIn) -> Mark {
        let Some((item, version)) = held.counterpart(counted) else { return Mark::blank(counted, &hand_in.student) };
        let strictness = Strictness { partial: self.options.partial, detailed: self.options.detailed };
        let judged = entry.and_then(|Entry { draft: Draft { given, .. }, .. }| {
            let key = (held.at, item.name.clone(), version.clone(), given.clone());
            self.judged.entry(key).or_insert_with(|| Judged::of(item, given, strictness).map(Arc::new)).clone()
        });
        let mut mark = Mark::of(counted, entry, judged, &hand_in.student, self.options.notation);
        (mark.basis.edition, mark.basis.exercise) = (held.at, item.name.clone());
        mark.earlier = (held.at > 0).then(|| held.edition.name.clone());
        mark.unchecked_at =
            entry.filter(|entry| item.is_secret() && entry.has_work()).map(|entry| entry.draft.lineage.time());
        // The student's tutor has accepted it, so there the question had another answer.
        if item.task.is_asked_in_words()
            && !item.is_secret()
            && entry.is_some_and(|entry| entry.draft.status == Status::Right)
        {
            mark.doubt();
        }
        let is_impossible = |goal: &Goal| goal.claim.is_some_and(|claim| claim != goal.verdict());
        if held.at > 0 && mark.status != Grade::Correct && item.task.to_prove().is_some_and(is_impossible) {
            mark.for_teacher = Some("their version of the file asked them to show what is not so");
        }
        mark
    }
}

/// The editions that the work on an exercise may have been made for. Where several asked it in the same terms, the rest
/// of the hand-in tells. The file that counts is among them if it asks in the same words too, so that mending a wrong
/// answer in it reaches everybody.
fn made_for<'h, 'a>(counted: &Item, all: &'h [Held<'a>]) -> Vec<&'h Held<'a>> {
    let fitting = Vec::from_iter(all.iter().filter(|held| held.entry_for(counted).is_some()));
    let most = fitting.iter().map(|held| held.likelihood()).max();
    let (mut likely, others): (Vec<&Held>, _) = fitting.into_iter().partition(|held| Some(held.likelihood()) == most);
    if let Some(current) =
        others.first().filter(|held| held.at == 0 && held.wording(counted) == likely[0].wording(counted))
    {
        likely.insert(0, current);
    }
    likely
}
