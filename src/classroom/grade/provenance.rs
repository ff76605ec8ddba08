//! Which version of the file a hand-in, and each piece of work in it, was made for.

use rustc_hash::FxHashMap;

use super::assignment::{Assignment, Edition};
use crate::classroom::hand_in::{Entry, HandIn};
use crate::exercise::{ExerciseFile, Versions};
use crate::tasks::Item;

/// One edition as the student had it, held against their hand-in.
pub(super) struct Candidate<'a> {
    pub(super) at: usize,
    pub(super) edition: &'a Edition,
    /// Each exercise in the student's variant, with its version.
    items: FxHashMap<String, (Item, String)>,
    variant: ExerciseFile,
    /// The entries that were made for its exercises, with or without work, by their names.
    fitting: FxHashMap<&'a str, &'a Entry>,
    has_the_title: bool,
}

impl<'a> Candidate<'a> {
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

    pub(super) fn counterpart(&self, counted: &Item) -> Option<&(Item, String)> {
        self.items.get(self.edition.name_of(counted)?)
    }

    pub(super) fn entry_for(&self, counted: &Item) -> Option<&'a Entry> {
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

/// Every edition, held against one hand-in. The file that counts comes first.
pub(super) struct Candidates<'a> {
    pub(super) hand_in: &'a HandIn,
    all: Vec<Candidate<'a>>,
}

impl<'a> Candidates<'a> {
    pub(super) fn of(assignment: &'a Assignment, hand_in: &'a HandIn) -> Self {
        let all = assignment.editions.iter().enumerate().map(|(at, edition)| Candidate::new(at, edition, hand_in));
        Self { hand_in, all: all.collect() }
    }

    pub(super) fn current(&self) -> &Candidate<'a> {
        &self.all[0]
    }

    /// The one that the hand-in as a whole fits best. Of equals, that with the fewest other exercises, and then the first.
    pub(super) fn likeliest(&self) -> &Candidate<'a> {
        self.all
            .iter()
            .rev()
            .max_by_key(|it| (it.likelihood(), std::cmp::Reverse(it.items.len())))
            .unwrap_or(self.current())
    }

    /// Those that the work on an exercise may have been made for. Where several asked it in the same terms, the rest of
    /// the hand-in tells. The file that counts is among them if it asks in the same words too, so that mending a wrong
    /// answer in it reaches everybody.
    pub(super) fn for_work_on(&self, counted: &Item) -> Vec<&Candidate<'a>> {
        let fitting = Vec::from_iter(self.all.iter().filter(|it| it.entry_for(counted).is_some()));
        let most = fitting.iter().map(|it| it.likelihood()).max();
        let (mut likely, others): (Vec<&Candidate>, _) =
            fitting.into_iter().partition(|it| Some(it.likelihood()) == most);
        if let Some(current) =
            others.first().filter(|it| it.at == 0 && it.wording(counted) == likely[0].wording(counted))
        {
            likely.insert(0, current);
        }
        likely
    }

    /// Whether anything in the hand-in says that it is for this assignment.
    pub(super) fn is_owned(&self) -> bool {
        self.all.iter().any(|candidate| self.hand_in.exercises.iter().any(|entry| candidate.owns(entry)))
    }

    /// Whether it has another title and fits only in part, or has work on none but exercises that are not here.
    pub(super) fn is_astray(&self) -> bool {
        let fits = |entry: &Entry| self.all.iter().any(|it| it.fitting.contains_key(entry.exercise.as_str()));
        let is_elsewhere = |entry: &Entry| !fits(entry) && !self.has_name(entry);
        let entries = || self.hand_in.exercises.iter();
        !self.all.iter().any(|it| it.has_the_title) && !entries().all(fits)
            || !self.hand_in.is_blank() && entries().filter(|entry| entry.has_work()).all(is_elsewhere)
    }

    /// Whether the file that counts has an exercise with the entry's name.
    pub(super) fn has_name(&self, entry: &Entry) -> bool {
        self.current().items.contains_key(&entry.exercise)
    }
}
