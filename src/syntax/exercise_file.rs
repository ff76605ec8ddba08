//! Reads exercise files (`.ctl`): the headings, and the settings of the file and of each exercise.

mod block;
mod draft;
mod model;
mod question;
mod setting;
mod task;
mod used;

use block::{EXERCISE_KEYWORDS, QUESTION_SETTINGS, at_heading, keyword, meant_setting, never_closed};
use draft::Draft;
use indexmap::IndexMap;
pub(super) use model::read_rows;
use task::{WrittenTask, end_of_entry};
use used::UsedKeywords;

use super::cursor::{Cursor, Piece, Token};
use super::diagnostic::Diagnostic;
use super::formula::Provisional;
use super::limits;
use super::report::Report;
use super::suggest::{closest, did_you_mean};
use super::wording::cited;
use crate::exercise::{Entry, ExerciseFile, Help, NamedModel, RuleMenu, Span, Steps};

/// The words that may start a line outside any block.
pub(super) const KEYWORDS: [&str; 8] = ["model", "exercise", "title", "text", "author", "due", "variants", "format"];

struct Reader<'a, 'r> {
    cursor: Cursor<'a>,
    report: &'r mut Report,
    file: ExerciseFile,
    models: IndexMap<String, NamedModel>,
    drafts: Vec<Draft>,
    used: UsedKeywords,
    /// Whether a block was skipped after an error. If it was a model, no goal can be matched to its own.
    lost_a_block: bool,
}

pub(super) fn read(text: &str, report: &mut Report) -> ExerciseFile {
    let (file, models, drafts, used) = Default::default();
    let mut reader = Reader { cursor: Cursor::new(text), report, file, models, drafts, used, lost_a_block: false };
    while let Some(entry) = reader.next_entry().filter(|entry| entry.kind() != Token::end) {
        if let Err(error) = reader.file_entry(&entry) {
            reader.report.add(error);
            reader.skip_to_next_block();
            reader.lost_a_block |= text[entry.span().start..reader.cursor.at].contains('{');
        }
    }
    let Reader { mut file, models, drafts, lost_a_block, .. } = reader;
    for draft in drafts.into_iter().filter(|_| !lost_a_block) {
        let added = if report.is_full() { break } else { draft.add_to(&mut file, text, &models, report) };
        report.keep(added);
    }
    file.models = models.into_values().collect();
    file
}

/// Whether the first word is a misspelt keyword.
pub(super) fn starts_with_a_slip(text: &str) -> bool {
    let first = Cursor::new(text).peek().text;
    closest(first, KEYWORDS).is_some_and(|keyword| !keyword.eq_ignore_ascii_case(first)) && text.contains('{')
}

impl<'a> Reader<'a, '_> {
    fn next_entry(&mut self) -> Option<Piece<'a>> {
        self.cursor.skip_gap();
        self.cursor.take(Token::entry).filter(|_| !self.report.is_full())
    }

    /// After an error outside any block, nothing is sure until a line starts one.
    fn skip_to_next_block(&mut self) {
        const MOST_LINES: usize = 100_000;
        for _ in 0..MOST_LINES {
            self.cursor.skip_line();
            let rest = self.cursor.text[self.cursor.at..].trim_ascii_start();
            self.cursor.at = self.cursor.text.len() - rest.len();
            let starts = |word: &str| rest.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word));
            if rest.is_empty() || (starts("model ") || starts("exercise ")) && at_heading(&self.cursor) {
                return;
            }
        }
        self.cursor.at = self.cursor.text.len();
    }

    fn file_entry(&mut self, entry: &Piece<'a>) -> Result<(), Diagnostic> {
        let (word, span) = keyword(entry);
        if entry.kind() == Token::heading {
            return self.block(entry);
        }
        if KEYWORDS.contains(&word.as_str()) {
            self.used.once(&format!("the file's `{word}`"), span.clone())?;
        }
        match word.as_str() {
            "title" => self.file.title = Some(setting::title(entry, &self.cursor)?),
            "text" => self.file.text = Some(setting::text(entry, &self.cursor)?),
            "author" => self.file.author = Some(setting::line(entry, &self.cursor)?),
            "due" => self.file.due = Some(setting::line(entry, &self.cursor)?),
            "variants" => self.file.variants = setting::choice(entry, &[("per-student", true), ("none", false)])?,
            "format" => {
                if let Err(error) = setting::format(entry) {
                    self.report.stop(error);
                }
            }
            "}" => return Err(Diagnostic::error(span, "this `}` closes no block")),
            _ if EXERCISE_KEYWORDS.contains(&word.as_str()) => {
                return Err(Diagnostic::error(span, format!("`{word}` belongs inside an exercise"))
                    .hint("write `exercise NAME { ... }` around it"));
            }
            _ => return Err(self.unknown_keyword(entry, &KEYWORDS)),
        }
        Ok(())
    }

    fn unknown_keyword(&self, entry: &Piece, keywords: &[&str]) -> Diagnostic {
        let start = Cursor { at: entry.span().start, ..self.cursor };
        if self.cursor.looks_at(&["|-"]) || self.cursor.looks_at(&["⊢"]) {
            return start.expected("a keyword").hint("a goal starts with `prove`, `refute` or `decide`");
        }
        let usual: Vec<&str> = keywords.iter().copied().filter(|word| !QUESTION_SETTINGS.contains(word)).collect();
        start
            .expected("a keyword")
            .hint(format!("the keywords here are {}", usual.join(", ")))
            .maybe_hint(did_you_mean(&keyword(entry).0, keywords.iter().copied()))
            .maybe_hint(meant_setting(&keyword(entry).0, self.cursor.peek().text))
    }

    fn block(&mut self, heading: &Piece<'a>) -> Result<(), Diagnostic> {
        let (word, span) = keyword(heading);
        let opener = heading.part(Token::block_start).ok_or_else(|| {
            if !self.cursor.line_goes_on() {
                return Diagnostic::error(heading.after(), format!("a `{{` is missing here, to open the {word}"));
            }
            let hint = self.cursor.looks_at(&[""]).then(|| "a name with spaces in it goes in quotes".to_owned());
            self.cursor.expected(&format!("`{{` to open the {word}")).maybe_hint(hint)
        })?;
        self.report.require(match word.as_str() {
            "model" => limits::MODELS.check(self.models.len() + 1, &span),
            _ => limits::GOALS.check(self.drafts.len() + 1, &span),
        });
        let label = heading.part(Token::label);
        let (name, at) =
            label.as_ref().map_or((String::new(), span), |label| (label.name().into_owned(), label.span()));
        limits::NAME.check(at.len(), &at)?;
        let named = match label {
            Some(_) => self.used.once(&format!("the {word} name {}", cited(&name)), at.clone()),
            None => Err(Diagnostic::error(at.clone(), format!("this {word} has no name"))
                .hint(format!("write `{word} NAME {{`"))),
        };
        self.report.keep(named);
        if word == "model" {
            let model = model::read(&mut self.cursor, Some(opener.span()), self.report).finish(&name, self.report);
            self.models.entry(name).or_insert(model);
        } else {
            let draft = Draft { name, heading: at, models_above: self.models.len(), ..Draft::default() };
            self.exercise(draft, opener.span());
        }
        Ok(())
    }

    fn exercise(&mut self, mut draft: Draft, opener: Span) {
        let (mut used, mut faulty) = (UsedKeywords::default(), false);
        while let Some(entry) = self.next_entry().filter(|entry| entry.kind() != Token::block_end) {
            if entry.kind() == Token::end || entry.part(Token::block_start).is_some() {
                self.cursor.at = entry.span().start;
                self.report.add(never_closed(opener));
                break;
            }
            if let Err(error) = self.exercise_entry(&entry, &mut draft, &mut used) {
                faulty = true;
                self.report.add(error);
                self.cursor.skip_entry();
            }
        }
        match &draft.task {
            Some(task) => used.misplaced(task).for_each(|error| self.report.add(error)),
            None if faulty => {}
            None => {
                let message = format!("exercise {} has no goal", cited(&draft.name));
                let hint = "add a line such as `prove s0 |- EF p`, or one with `refute` or `decide`";
                self.report.add(Diagnostic::error(draft.heading.clone(), message).hint(hint));
            }
        }
        self.drafts.push(draft);
    }

    fn exercise_entry(
        &mut self,
        entry: &Piece<'a>,
        draft: &mut Draft,
        used: &mut UsedKeywords,
    ) -> Result<(), Diagnostic> {
        let (word, span) = keyword(entry);
        if entry.kind() == Token::task {
            used.once("the exercise's goal", span.clone())?;
        } else if word == "accept" {
            used.repeatable("`accept`", span.clone());
        } else if word != "hint" && EXERCISE_KEYWORDS.contains(&word.as_str()) {
            used.once(&format!("`{word}`"), span.clone())?;
        }
        match word.as_str() {
            _ if entry.kind() == Token::task => draft.task = Some(self.task(&word, draft)?),
            "accept" => {
                draft.settings.accept.push(Provisional::take(&mut self.cursor, None, self.report)?);
                end_of_entry(&mut self.cursor)?;
            }
            "steps" => {
                let choices = [("subformulas", Steps::Subformulas), ("rounds", Steps::Rounds)];
                draft.settings.steps = setting::choice(entry, &choices)?;
            }
            "atoms" => draft.settings.atoms = Some(setting::atoms(entry, &self.cursor)?),
            "operators" => draft.settings.operators = Some(setting::operators(entry, &self.cursor)?),
            "states" => draft.settings.states = Some(setting::count(entry, 1)?),
            "changes" => draft.settings.changes = Some(setting::count(entry, 0)?),
            "model" => {
                let label = entry
                    .part(Token::label)
                    .ok_or_else(|| Diagnostic::error(span, "`model` needs the name of a model after it"))?;
                draft.model = Some((label.name().into_owned(), label.span()));
            }
            "title" => draft.title = Some(setting::title(entry, &self.cursor)?),
            "text" => draft.text = Some(setting::text(entry, &self.cursor)?),
            "after" => draft.after = Some(setting::text(entry, &self.cursor)?),
            "hint" => {
                let within = limits::HINTS.spend(&mut self.report.spent.hints, 1, &span);
                self.report.require(within);
                draft.hints.push(setting::text(entry, &self.cursor)?);
            }
            "help" => {
                draft.help =
                    setting::choice(entry, &[("full", Help::Full), ("rules", Help::Rules), ("none", Help::None)])?
            }
            "entry" => draft.entry = setting::choice(entry, &[("pick", Entry::Pick), ("write", Entry::Write)])?,
            "menu" => draft.menu = setting::choice(entry, &[("operator", RuleMenu::Operator), ("all", RuleMenu::All)])?,
            "points" => draft.points = Some(setting::points(entry)?),
            "author" | "due" => {
                return Err(Diagnostic::error(span, format!("`{word}` is about the whole file"))
                    .hint("put it at the top, outside any exercise"));
            }
            _ => return Err(self.unknown_keyword(entry, &EXERCISE_KEYWORDS)),
        }
        Ok(())
    }

    fn task(&mut self, word: &str, draft: &Draft) -> Result<WrittenTask, Diagnostic> {
        let named = draft.model.as_ref().and_then(|(name, _)| self.models.get(name));
        let likely = named.or(self.models.values().next_back()).map(|named| &*named.model);
        WrittenTask::take(word, &mut self.cursor, likely, self.report)
    }
}

#[cfg(test)]
mod tests;
