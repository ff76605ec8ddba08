//! The grades in words: a summary of the class, and a report on each student.

use std::collections::BTreeMap;

use unicode_width::UnicodeWidthStr;

use super::grades::Grades;
use super::mark::{Adjusted, Mark};
use super::notice::Notice;
use super::reading::{Reason, SetAside};
use super::sheet::Sheet;
use super::statistics::{Statistics, columns};
use crate::render::ink::clipped;
use crate::syntax::{listed, plural};
use crate::tasks::{Grade, Mistake};

const WIDTH: usize = 80;
/// The widest that the column of exercises grows.
const NAME_WIDTH: usize = 24;
pub(super) const MISTAKES_SHOWN: usize = 3;

impl Grades {
    /// What the teacher must look at before the marks go out. Often nothing.
    pub(crate) fn attention(&self) -> String {
        paragraphs(self.notice_lists())
    }

    /// For the terminal. The figures come last, so that a long list of files does not push them out of sight.
    pub(crate) fn summary(&self) -> String {
        // With a roster, the notices name everyone who sent nothing else, and must stay in sight too.
        let is_news =
            |aside: &SetAside| self.roster.is_none() || aside.reason != Reason::Foreign || aside.sender.is_none();
        let lists = [Reason::Foreign, Reason::Duplicate, Reason::Damaged].map(|reason| self.files(reason, is_news));
        paragraphs(lists.into_iter().chain(self.class()).chain([self.totals()]))
    }

    /// Everything: the notices, the class, every file that was set aside, and each student's results.
    pub(crate) fn report(&self) -> String {
        let lists = [Reason::Damaged, Reason::Duplicate, Reason::Foreign, Reason::Litter]
            .map(|reason| self.files(reason, |_| true));
        let head = [self.title.iter().cloned().collect()].into_iter().chain(self.notice_lists()).chain([self.totals()]);
        paragraphs(head.chain(self.class()).chain(lists).chain(self.students.iter().map(|sheet| self.student(sheet))))
            + "\n"
    }

    fn notice_lists(&self) -> impl Iterator<Item = Vec<String>> {
        let item = |notice: &Notice| format!("  {}", wrapped(&notice.to_string(), "    ").trim_start());
        Notice::grouped(&self.notices).map(move |(heading, notices)| {
            [wrapped(&format!("{heading}:"), "")].into_iter().chain(notices.iter().map(item)).collect()
        })
    }

    fn set_aside_as(&self, reason: Reason) -> impl Iterator<Item = &SetAside> {
        self.set_aside.iter().filter(move |aside| aside.reason == reason)
    }

    /// The files that do not count, but for litter.
    pub(super) fn files_of_note(&self) -> impl Iterator<Item = &SetAside> {
        self.set_aside.iter().filter(|aside| aside.reason != Reason::Litter)
    }

    pub(super) fn totals_in_a_line(&self) -> String {
        self.totals().join(" ").replace('\n', " ")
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
        let unmarked = self.students.iter().filter(|sheet| sheet.unmarked).count();
        if unmarked > 0 {
            lines.push(format!("No mark goes out for {} with work on another version.", plural(unmarked, "student")));
        }
        if let Some(list) = self.roster.as_ref().filter(|roster| !roster.is_from_platform()) {
            lines.push(format!("The roster was read as a plain list of {}.", plural(list.members.len(), "student")));
        }
        if !self.set_aside.is_empty() {
            let sentence = format!("Set aside {}: {}.", plural(self.set_aside.len(), "file"), listed(present));
            lines.push(wrapped(&sentence, ""));
        }
        lines
    }

    /// The files with one reason. What several have in common is said once, above them.
    fn files(&self, reason: Reason, is_shown: impl Fn(&SetAside) -> bool) -> Vec<String> {
        let mut groups: BTreeMap<&str, Vec<String>> = BTreeMap::new();
        for aside in self.set_aside_as(reason).filter(|aside| is_shown(aside)) {
            let (shared, own) = match &aside.student {
                Some(student) if reason == Reason::Duplicate => (student, aside.in_words()),
                Some(student) => (&aside.detail, format!("{} ({student})", aside.file)),
                None => (&aside.detail, aside.file.clone()),
            };
            groups.entry(shared).or_default().push(format!("    {own}"));
        }
        let heading = match reason {
            Reason::Damaged => "Damaged files, not graded:",
            Reason::Foreign => "Foreign files, not graded:",
            Reason::Duplicate if self.options.merge => "Duplicates; each exercise's best result in them counts:",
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
        let columns = columns(&self.exercises);
        let header = columns.iter().fold(self.padded("exercise"), |line, (heading, _)| format!("{line}  {heading}"));
        let row = |statistics: &Statistics| {
            let cells = columns.iter().map(|(heading, count)| format!("  {:1$}", count(statistics), heading.len()));
            self.padded(&statistics.exercise) + &cells.collect::<String>()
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
        let adjusted = |it: &Adjusted| {
            format!("adjusted from {}{}{}", it.from, if it.comment.is_empty() { "" } else { ": " }, it.comment)
        };
        let file = if sheet.file.is_empty() { "no hand-in" } else { &sheet.file };
        let mut lines = vec![format!("{}: {} of {} ({file})", sheet.student, sheet.total, self.possible)];
        lines.extend(sheet.adjusted.iter().map(|it| wrapped(&adjusted(it), "  ")));
        for (mark, statistics) in sheet.exercises.iter().zip(&self.exercises) {
            let points = format!("{}/{}", mark.points, statistics.points);
            lines.push(format!("  {}  {points:>7}  {}", self.padded(&mark.exercise), mark.verdict()));
            let step = mark.wrong_step.filter(|_| mark.status != Grade::Wrong).map(|step| format!("step {step}: "));
            let detail = mark.detail.as_ref().map(|detail| step.unwrap_or_default() + detail);
            let merged = mark.merged_from.as_ref().map(|file| format!("from {file}"));
            let answer = mark.answer.as_ref().map(|answer| format!("answer: {answer}"));
            let earlier = mark.earlier.as_ref().map(|file| format!("judged by {file}"));
            let notes = [answer, detail, merged, earlier, mark.adjusted.as_ref().map(adjusted), along_the_way(mark)];
            lines.extend(notes.iter().flatten().map(|note| wrapped(note, "      ")));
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
