//! All that is saved for one exercise, and the one way in which other work joins it without anything being lost.
//!
//! Say two tutors both open the draft `P`. The first saves `P+a`: what is saved is still the `P` that it started from,
//! so `P+a` simply replaces it. The second then saves `P+b`, and finds `P+a` where it expected `P`. The later of the
//! two, by [`Draft::is_later_than`], stays `current`, the other goes to `others`, and the student is told. A hand-in, an
//! import and the work on another version of the exercise come in the same way. Whichever draft is right is also noted
//! as `best`, unless a better one is there, and nothing takes that away.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use crate::tasks::{Draft, Item, Merit, Status, Tally};

/// The most drafts that are kept beside the current one.
const OTHERS_KEPT: usize = 8;

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Work {
    /// For people who look in the folder.
    pub(crate) exercise: String,
    /// The draft that the student goes on with.
    pub(crate) current: Option<Draft>,
    /// Those that would otherwise have been overwritten. Newest last.
    pub(crate) others: Vec<Draft>,
    /// The right one with the best run, kept when the student starts again.
    pub(crate) best: Option<Draft>,
    pub(crate) tally: Tally,
    /// The names that it has been worked on under.
    pub(crate) students: BTreeSet<String>,
    pub(crate) text: Option<EditorText>,
}

/// What the student was last writing in an editor. It is empty once the tutor has taken it over.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct EditorText {
    pub(crate) text: String,
    /// Whether it is as it was when its faults were reported.
    pub(crate) is_checked: bool,
}

/// How far a student has come with an exercise, from least to most.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Standing {
    #[default]
    Untouched,
    Started,
    SolvedWithHelp,
    Solved,
    /// In a run without help or a slip, and for a proof at par.
    Starred,
}

impl Standing {
    pub(crate) fn is_solved(self) -> bool {
        self >= Self::SolvedWithHelp
    }
}

/// One change that a tutor has made.
pub(crate) struct Revision<'a> {
    /// The draft as that tutor last loaded or saved it.
    pub(crate) before: Option<&'a Draft>,
    /// Without its lineage.
    pub(crate) now: Draft,
    /// Whether it came about by undo or redo.
    pub(crate) is_undo: bool,
    pub(crate) sitting: u64,
    pub(crate) time: u64,
}

impl Work {
    /// With the words for it.
    pub(crate) fn standing(&self, item: &Item) -> (Standing, &'static str) {
        match self.best.as_ref().and_then(|best| Some((&best.run, item.task.merit(&best.given)?))) {
            Some((run, _)) if run.had_help() => (Standing::SolvedWithHelp, "solved with help"),
            Some((run, Merit::Best(words))) if run.is_clean() => (Standing::Starred, words),
            Some(_) => (Standing::Solved, "solved"),
            None => match self.counted().filter(|draft| !draft.is_blank()) {
                Some(draft) if draft.status == Status::Recorded => (Standing::Solved, "answer recorded"),
                Some(_) => (Standing::Started, "started"),
                None => (Standing::Untouched, ""),
            },
        }
    }

    /// The draft to hand in: the best that is right, or else the current one, unless that is a fresh start which has
    /// not come as far as what it replaced.
    pub(crate) fn counted(&self) -> Option<&Draft> {
        let rank = |draft: &Draft| (draft.status, !draft.is_blank());
        let other = self.others.iter().max_by_key(|other| (other.progress(), other.lineage.time()));
        self.best.as_ref().or_else(|| other.into_iter().chain(&self.current).max_by_key(|draft| rank(draft)))
    }

    fn drafts(&self) -> impl Iterator<Item = &Draft> {
        self.best.iter().chain(&self.others).chain(&self.current)
    }

    /// Marks a draft as changed later than all the others, whatever the clock says.
    fn date(&self, draft: &mut Draft, sitting: u64, time: u64) {
        let latest = self.drafts().map(|draft| draft.lineage.time()).max().unwrap_or(0);
        draft.lineage.note_change(sitting, time.max(latest.saturating_add(1)));
    }

    pub(crate) fn is_current(&self, draft: Option<&Draft>) -> bool {
        self.current.as_ref().map(|current| &current.given) == draft.map(|draft| &draft.given)
    }

    /// Records one tutor's change, and gives the draft as it is saved, and whether that newly clashes with another
    /// tutor's. Both are then kept.
    pub(crate) fn record(&mut self, Revision { before, mut now, is_undo, sitting, time }: Revision) -> (Draft, bool) {
        let is_alone = self.is_current(before);
        now.lineage =
            if is_alone { self.current.as_ref() } else { before }.map(|old| old.lineage.clone()).unwrap_or_default();
        self.date(&mut now, sitting, time);
        let others = self.others.len();
        if !is_alone {
            self.others.retain(|other| before.is_none_or(|before| before.given != other.given));
            self.adopt(now.clone());
            return (now, self.others.len() > others);
        }
        self.note_if_right(&now);
        self.drop_others_within(&now);
        // A fresh start drops all at once, and undo lasts only for the sitting. Taking back a proof's only step is none.
        let is_worth_keeping =
            |old: &Draft| old.status != Status::Right && old.given.proof().is_none_or(|proof| proof.step_count() > 1);
        let dropped =
            self.current.replace(now.clone()).filter(|old| now.is_blank() && !is_undo && is_worth_keeping(old));
        dropped.into_iter().for_each(|old| self.set_aside(old));
        (now, false)
    }

    /// Whether the draft, or something that was made from it, is here already.
    pub(crate) fn knows(&self, draft: &Draft) -> bool {
        self.current.iter().chain(&self.others).any(|kept| kept.knows(draft))
    }

    /// Adds a draft from elsewhere. The later of it and the current one becomes current. Doing it twice changes nothing.
    fn adopt(&mut self, draft: Draft) {
        self.note_if_right(&draft);
        if self.knows(&draft) {
            return;
        }
        let behind = match &self.current {
            Some(current) if !draft.is_later_than(current) => Some(draft),
            _ => self.current.replace(draft),
        };
        behind.into_iter().for_each(|behind| self.set_aside(behind));
    }

    /// Adds a draft that the student has asked for by loading or importing it. If it is new here and does not say when
    /// it was made, it is taken to be the latest.
    pub(crate) fn adopt_as_asked(&mut self, mut draft: Draft) {
        let is_new = !self.knows(&draft) && !self.drafts().any(|kept| kept.given.includes(&draft.given));
        if is_new && draft.lineage.time() == 0 && self.current.as_ref().is_some_and(|current| !current.is_blank()) {
            self.date(&mut draft, 0, 0);
        }
        self.adopt(draft);
    }

    /// Adds the counts and the names from elsewhere. Doing it twice changes nothing.
    pub(crate) fn add_records(&mut self, tally: &Tally, students: impl IntoIterator<Item = String>) {
        self.tally.merge(tally, usize::max);
        self.students.extend(students);
    }

    /// Adds all the work on this exercise that the student has brought from elsewhere. Doing it twice changes nothing.
    pub(crate) fn import(&mut self, other: Work) {
        self.merge(other, Self::adopt_as_asked);
    }

    /// Adds the work on another version of the exercise, as far as `recheck` lets it stand.
    pub(crate) fn inherit(&mut self, other: &Work, recheck: impl Fn(&Draft) -> Option<Draft>) {
        let recheck = |draft: &Draft| Some(draft).filter(|draft| !self.knows(draft)).and_then(&recheck);
        let (best, current) = (other.best.as_ref().and_then(recheck), other.current.as_ref().and_then(recheck));
        // What was right there need not be right here.
        let others: Vec<Draft> = other.others.iter().filter_map(recheck).chain(best.clone()).collect();
        let text = other.text.clone().filter(|_| self.text.is_none());
        let mut kept = Work { exercise: self.exercise.clone(), current, others, best, text, ..Work::default() };
        if kept.drafts().any(|draft| !draft.is_blank()) {
            kept.add_records(&other.tally, other.students.clone());
        }
        kept.best.take_if(|best| best.status != Status::Right);
        self.merge(kept, Self::adopt);
    }

    fn merge(&mut self, other: Work, adopt: fn(&mut Self, Draft)) {
        let counted = other.counted().cloned();
        let unknown: Vec<Draft> =
            other.others.into_iter().filter(|draft| !draft.is_blank() && !self.knows(draft)).collect();
        counted.into_iter().chain(other.current).for_each(|draft| adopt(self, draft));
        unknown.into_iter().for_each(|draft| self.set_aside(draft));
        self.add_records(&other.tally, other.students);
        self.text = self.text.take().filter(|own| !own.text.is_empty() || other.text.is_none()).or(other.text);
        self.exercise = other.exercise;
    }

    /// Turns from the draft that is `shown` to the oldest of the others, or else the best, and keeps the one shown.
    /// If another tutor has changed the current one meanwhile, that is the one to turn to.
    pub(crate) fn swap(&mut self, shown: Option<&Draft>, sitting: u64, time: u64) {
        if !self.is_current(shown) {
            return;
        }
        let other = if self.others.is_empty() { self.best.clone() } else { Some(self.others.remove(0)) };
        let Some(mut other) = other.filter(|other| !self.is_current(Some(other))) else { return };
        // Choosing it makes it the later of the two.
        self.current.iter().for_each(|current| other.lineage.join(&current.lineage));
        self.date(&mut other, sitting, time);
        self.current.replace(other).into_iter().for_each(|old| self.set_aside(old));
    }

    fn note_if_right(&mut self, draft: &Draft) {
        let cost = |draft: &Draft| (draft.run.had_help(), !draft.run.slips.is_empty(), draft.given.extent());
        if draft.status == Status::Right && self.best.as_ref().is_none_or(|best| cost(draft) < cost(best)) {
            self.best = Some(draft.clone());
        }
    }

    fn drop_others_within(&mut self, draft: &Draft) {
        self.others.retain(|other| !has_all_of(draft, other));
    }

    fn set_aside(&mut self, draft: Draft) {
        match self.current.iter_mut().chain(&mut self.others).find(|kept| has_all_of(kept, &draft)) {
            // So that it is known if it comes again.
            Some(kept) => kept.lineage.join(&draft.lineage),
            None => {
                self.drop_others_within(&draft);
                self.others.push(draft);
                self.others.drain(..self.others.len().saturating_sub(OTHERS_KEPT));
            }
        }
    }
}

/// Whether `other` adds nothing to `draft`.
fn has_all_of(draft: &Draft, other: &Draft) -> bool {
    draft.given.includes(&other.given) && draft.status >= other.status
}
