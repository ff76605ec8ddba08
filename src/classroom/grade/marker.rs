//! Marks a hand-in: each piece of work by the version of the file that it was made for, and the same work only once.

use std::cmp::Reverse;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::assignment::Assignment;
use super::mark::{Judged, Mark, Options};
use super::provenance::{Candidate, Candidates};
use super::sheet::Sheet;
use super::trace::Trace;
use crate::classroom::hand_in::{Entry, HandIn};
use crate::render::ink::clipped;
use crate::syntax::printable;
use crate::tasks::{Draft, Given, Goal, Grade, Item, Status, Strictness};

pub(super) struct Marker<'a> {
    assignment: &'a Assignment,
    options: Options,
    /// By the edition, the exercise, its version in the student's variant, and the work. `None` for what is no attempt.
    judged: FxHashMap<(usize, String, String, Given), Option<Arc<Judged>>>,
}

impl<'a> Marker<'a> {
    pub(super) fn new(assignment: &'a Assignment, options: Options) -> Self {
        Self { assignment, options, judged: FxHashMap::default() }
    }

    /// The error says that the hand-in is for another assignment.
    pub(super) fn sheet(&mut self, hand_in: &HandIn, path: &str) -> Result<Sheet, String> {
        let (assignment, all) = (self.assignment, Candidates::of(self.assignment, hand_in));
        let entries: FxHashMap<&str, &Entry> =
            hand_in.exercises.iter().map(|entry| (entry.exercise.as_str(), entry)).collect();
        let marks: Vec<Mark> =
            assignment.counted().map(|item| self.mark(item, &all, entries.get(item.name.as_str()).copied())).collect();
        let is_solved = |(item, mark): (&Item, &Mark)| mark.status == Grade::Correct && !item.task.is_asked_in_words();
        if !all.is_owned() && !assignment.counted().zip(&marks).any(is_solved) {
            let title = hand_in.title.as_ref().map(|title| format!(", \"{}\"", clipped(title, 60)));
            return Err(format!("a hand-in for another assignment{}", title.unwrap_or_default()));
        }
        let used: FxHashSet<&str> = marks.iter().map(|mark| mark.basis.exercise.as_str()).collect();
        let is_unknown =
            |entry: &&Entry| entry.has_work() && !all.has_name(entry) && !used.contains(entry.exercise.as_str());
        let unknown = hand_in.exercises.iter().filter(is_unknown).map(|entry| clipped(&printable(&entry.exercise), 40));
        Ok(Sheet {
            unknown_exercises: unknown.collect(),
            is_astray: all.is_astray() && marks.iter().any(|mark| mark.status != Grade::Correct),
            traces: Trace::all_in(hand_in),
            ..Sheet::new(&hand_in.student, path, marks)
        })
    }

    /// `named` is the entry that has the name of the exercise.
    fn mark(&mut self, counted: &Item, all: &Candidates, named: Option<&Entry>) -> Mark {
        let (student, fitting) = (&all.hand_in.student, all.for_work_on(counted));
        let may_be_current = fitting.iter().any(|it| it.at == 0);
        let marks = fitting.into_iter().map(|it| self.mark_by(counted, it, it.entry_for(counted), student));
        if let Some(best) = marks.min_by_key(|mark| (Reverse(mark.points), mark.status, mark.is_misfit)) {
            return Mark {
                is_by_old_answer: may_be_current && best.earlier.is_some() && best.status == Grade::Correct,
                ..best
            };
        }
        let mut mark = self.mark_by(counted, all.current(), named, student);
        if named.is_some_and(|entry| entry.has_work() || mark.status != Grade::NotAttempted) {
            mark.doubt();
        } else if all.likeliest().counterpart(counted).is_none() {
            mark.for_teacher = Some("their version of the file did not have this exercise");
        }
        mark
    }

    fn mark_by(&mut self, counted: &Item, candidate: &Candidate, entry: Option<&Entry>, student: &str) -> Mark {
        let Some((item, version)) = candidate.counterpart(counted) else { return Mark::blank(counted, student) };
        let strictness = Strictness { partial: self.options.partial, detailed: self.options.detailed };
        let judged = entry.and_then(|Entry { draft: Draft { given, .. }, .. }| {
            let key = (candidate.at, item.name.clone(), version.clone(), given.clone());
            self.judged.entry(key).or_insert_with(|| Judged::of(item, given, strictness).map(Arc::new)).clone()
        });
        let mut mark = Mark::of(counted, entry, judged, student, self.options.notation);
        (mark.basis.edition, mark.basis.exercise) = (candidate.at, item.name.clone());
        mark.earlier = (candidate.at > 0).then(|| candidate.edition.name.clone());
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
        if candidate.at > 0 && mark.status != Grade::Correct && item.task.to_prove().is_some_and(is_impossible) {
            mark.for_teacher = Some("their version of the file asked them to show what is not so");
        }
        mark
    }
}
