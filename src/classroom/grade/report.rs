//! The grades in words: a summary of the class, and a report on each student.

use std::collections::BTreeMap;

use unicode_width::UnicodeWidthStr;

use super::Grades;
use super::folder::{Reason, SetAside};
use super::mark::{Mark, Sheet, Status};
use super::statistics::Statistics;
use crate::render::ink::clipped;
use crate::syntax::{listed, plural};
use crate::tutor::Mistake;

const WIDTH: usize = 80;
/// The widest that the column of exercises grows.
const NAME_WIDTH: usize = 24;
const MISTAKES_SHOWN: usize = 3;

impl Grades {
    /// For the terminal. The figures come last, so that a long list of files does not push them out of sight.
    pub(crate) fn summary(&self) -> String {
        let lists = [Reason::Foreign, Reason::Duplicate, Reason::Damaged].map(|reason| self.files(reason));
        paragraphs(lists.into_iter().chain(self.class()).chain([self.totals()]))
    }

    /// Everything: the class, every file that was set aside, and each student's results.
    pub(crate) fn report(&self) -> String {
        let lists =
            [Reason::Damaged, Reason::Duplicate, Reason::Foreign, Reason::Litter].map(|reason| self.files(reason));
        let head = [self.title.iter().cloned().collect(), self.totals()].into_iter().chain(self.class());
        paragraphs(head.chain(lists).chain(self.students.iter().map(|sheet| self.student(sheet)))) + "\n"
    }

    fn set_aside_as(&self, reason: Reason) -> impl Iterator<Item = &SetAside> {
        self.set_aside.iter().filter(move |aside| aside.reason == reason)
    }

    fn totals(&self) -> Vec<String> {
        let kinds = [
            (Reason::Damaged, "damaged"),
            (Reason::Duplicate, "duplicate"),
            (Reason::Foreign, "foreign"),
            (Reason::Litter, "left by macOS or Windows"),
        ];
        let counts = kinds.map(|(reason, word)| (self.set_aside_as(reason).count(), word));
        let present = counts.iter().filter(|(count, _)| *count > 0).map(|(count, word)| format!("{count} {word}"));
        let mut lines = vec![match self.students.len() {
            0 => "warning: no hand-in for this assignment was found".to_owned(),
            graded => {
                let full = self.students.iter().filter(|sheet| sheet.total == self.possible).count();
                format!("Graded {}; {full} got the full total of {}.", plural(graded, "student"), self.possible)
            }
        }];
        if !self.set_aside.is_empty() {
            lines.push(wrapped(
                &format!("Set aside {}: {}.", plural(self.set_aside.len(), "file"), listed(present)),
                "",
            ));
        }
        lines
    }

    /// The files with one reason. What several have in common is said once, above them.
    fn files(&self, reason: Reason) -> Vec<String> {
        let mut groups: BTreeMap<&str, Vec<String>> = BTreeMap::new();
        for aside in self.set_aside_as(reason) {
            let (shared, own) = match &aside.student {
                Some(student) if reason == Reason::Duplicate => (student, format!("{}: {}", aside.file, aside.detail)),
                Some(student) => (&aside.detail, format!("{} ({student})", aside.file)),
                None => (&aside.detail, aside.file.clone()),
            };
            groups.entry(shared).or_default().push(format!("    {own}"));
        }
        let heading = match reason {
            Reason::Damaged => "Damaged files, not graded:",
            Reason::Foreign => "Foreign files, not graded:",
            Reason::Duplicate => "Duplicates; of one student's hand-ins, the one with most points counts:",
            Reason::Litter => "Litter:",
        };
        let heading = (!groups.is_empty()).then(|| heading.to_owned());
        let group = |(shared, files)| [wrapped(&format!("{shared}:"), "  ")].into_iter().chain(files);
        heading.into_iter().chain(groups.into_iter().flat_map(group)).collect()
    }

    fn class(&self) -> [Vec<String>; 3] {
        if self.students.is_empty() {
            return Default::default();
        }
        let header = format!("{}  solved  unfinished  wrong  other version  not tried", self.padded("exercise"));
        let row = |statistics: &Statistics| {
            let Statistics { correct, unfinished, wrong, different_version, not_attempted, .. } = statistics;
            let name = self.padded(&statistics.exercise);
            format!("{name}  {correct:6}  {unfinished:10}  {wrong:5}  {different_version:13}  {not_attempted:9}")
        };
        [
            [header].into_iter().chain(self.exercises.iter().map(row)).collect(),
            self.mistakes(),
            self.unknown_exercises(),
        ]
    }

    fn mistakes(&self) -> Vec<String> {
        let mut lines = Vec::new();
        for statistics in &self.exercises {
            for (rank, made) in statistics.mistakes.iter().take(MISTAKES_SHOWN).enumerate() {
                let name = self.padded(if rank == 0 { &statistics.exercise } else { "" });
                lines.push(format!("{name}  {:6}  {}", made.students, made.title));
            }
        }
        let heading = (!lines.is_empty()).then(|| "Commonest mistakes, and how many students made them:".to_owned());
        heading.into_iter().chain(lines).collect()
    }

    /// An exercise that was renamed after the file went out would otherwise just look unpopular.
    fn unknown_exercises(&self) -> Vec<String> {
        let mut counts: BTreeMap<&str, usize> = BTreeMap::new();
        for name in self.students.iter().flat_map(|sheet| &sheet.unknown_exercises) {
            *counts.entry(name).or_default() += 1;
        }
        let names = listed(counts.iter().map(|(name, &count)| format!("{name} ({})", plural(count, "student"))));
        let warning = format!("warning: proofs were handed in for exercises that the file does not have: {names}");
        (!counts.is_empty()).then(|| wrapped(&warning, "")).into_iter().collect()
    }

    fn student(&self, sheet: &Sheet) -> Vec<String> {
        let mut lines = vec![format!("{}: {} of {} ({})", sheet.student, sheet.total, self.possible, sheet.file)];
        for (mark, statistics) in sheet.exercises.iter().zip(&self.exercises) {
            let points = format!("{}/{}", mark.points, statistics.points);
            lines.push(format!("  {}  {points:>7}  {}", self.padded(&mark.exercise), verdict(mark)));
            let step = mark.wrong_step.filter(|_| mark.status != Status::Wrong).map(|step| format!("step {step}: "));
            let detail = mark.detail.as_ref().map(|detail| step.unwrap_or_default() + detail);
            lines.extend(detail.into_iter().chain(along_the_way(mark)).map(|note| wrapped(&note, "      ")));
        }
        if !sheet.unknown_exercises.is_empty() {
            lines.push(wrapped(&format!("not in the file: {}", listed(&sheet.unknown_exercises)), "  "));
        }
        lines
    }

    fn padded(&self, name: &str) -> String {
        let widest = self.exercises.iter().map(|statistics| statistics.exercise.width()).max().unwrap_or(0);
        let width = widest.clamp("exercise".len(), NAME_WIDTH);
        let name = clipped(name, width);
        format!("{name}{}", " ".repeat(width.saturating_sub(name.width())))
    }
}

fn verdict(mark: &Mark) -> String {
    match mark.status {
        Status::Correct => format!("correct, in {}", plural(mark.steps, "step")),
        Status::Unfinished => format!("unfinished, after {}", plural(mark.steps, "step")),
        Status::Wrong => format!("wrong at step {}", mark.wrong_step.unwrap_or(1)),
        Status::DifferentVersion => "made for a different version of the exercise".into(),
        Status::NotAttempted => "not attempted".into(),
    }
}

fn along_the_way(mark: &Mark) -> Option<String> {
    let tally = &mark.tally;
    let mistake =
        |mistake: Mistake| tally.mistakes.get(mistake.id()).map(|count| format!("{} ({count})", mistake.title()));
    let notes: Vec<String> = ((tally.hints > 0).then(|| plural(tally.hints, "hint")).into_iter())
        .chain((tally.auto_steps > 0).then(|| format!("{} by the tutor", plural(tally.auto_steps, "step"))))
        .chain(Mistake::all().filter_map(mistake))
        .collect();
    (!notes.is_empty()).then(|| format!("along the way: {}", notes.join("; ")))
}

fn wrapped(text: &str, indent: &str) -> String {
    let options = textwrap::Options::new(WIDTH).initial_indent(indent).subsequent_indent(indent);
    textwrap::fill(text, options.word_splitter(textwrap::WordSplitter::NoHyphenation))
}

fn paragraphs(all: impl Iterator<Item = Vec<String>>) -> String {
    all.filter(|lines| !lines.is_empty()).map(|lines| lines.join("\n")).collect::<Vec<_>>().join("\n\n")
}
