//! Reads exercise files (`.ctl`): the headings, and the settings of the file and of each exercise.

mod model;
mod setting;

use indexmap::IndexMap;
use rustc_hash::FxHashMap;

use super::cursor::{Cursor, Piece, Report, Token};
use super::file::{MAX_GOALS, add_exercise};
use super::formula::after_formula;
use super::name::cited;
use super::sequent::{WrittenSequent, state_at, take_sequent};
use super::{Diagnostic, did_you_mean, plural};
use crate::exercise::{Entry, Exercise, ExerciseFile, Help, NamedModel, Points, Span, Task};

/// The words that may start a line outside any block, and those inside an exercise.
pub(super) const KEYWORDS: [&str; 6] = ["model", "exercise", "title", "text", "variants", "format"];
const EXERCISE_KEYWORDS: [&str; 10] =
    ["prove", "refute", "decide", "model", "title", "text", "hint", "help", "entry", "points"];

/// An exercise as written. Its model may stand further down the file.
#[derive(Default)]
struct Draft {
    name: String,
    heading: Span,
    goal: Option<(Task, WrittenSequent)>,
    model: Option<(String, Span)>,
    models_above: usize,
    title: Option<String>,
    text: Option<String>,
    hints: Vec<String>,
    help: Help,
    entry: Entry,
    points: Option<Points>,
}

/// The keywords that a block has used, each with its place.
#[derive(Default)]
struct Used(FxHashMap<String, Span>);

impl Used {
    fn once(&mut self, what: &str, span: Span) -> Result<(), Diagnostic> {
        match self.0.insert(what.to_owned(), span.clone()) {
            Some(first) => {
                Err(Diagnostic::error(span, format!("{what} is given twice")).also(first, "it is first given here"))
            }
            None => Ok(()),
        }
    }
}

struct Reader<'a, 'r> {
    cursor: Cursor<'a>,
    report: &'r mut Report,
    file: ExerciseFile,
    models: IndexMap<String, NamedModel>,
    drafts: Vec<Draft>,
    used: Used,
}

pub(super) fn read(text: &str, report: &mut Report) -> Option<ExerciseFile> {
    let (file, used) = Default::default();
    let mut reader =
        Reader { cursor: Cursor::new(text), report, file, models: IndexMap::new(), drafts: Vec::new(), used };
    while let Some(entry) = reader.next_entry().filter(|entry| entry.kind() != Token::end) {
        if let Err(error) = reader.file_entry(&entry) {
            reader.report.add(error);
            reader.skip_faulty_entry();
        }
    }
    let Reader { mut file, models, drafts, used, .. } = reader;
    if models.is_empty() && drafts.is_empty() {
        // Any other text gives an error on each of its lines, which one sentence says better.
        if used.0.is_empty()
            && report
                .diagnostics
                .first()
                .is_some_and(|first| first.hint.as_ref().is_some_and(|hint| !hint.ends_with('?')))
        {
            *report = Report::default();
        }
        let error = Diagnostic::file_error("this is not an exercise file or a lab file: it has no model");
        return report.keep(Err(error.hint("a model looks like `model m { s0 {p} -> s0 }`")));
    }
    for draft in drafts {
        let exercise = if report.is_full() { break } else { draft.resolve(text, &models) };
        if let Some(exercise) = report.keep(exercise).flatten() {
            add_exercise(&mut file, exercise, report);
        }
    }
    file.models = models.into_values().collect();
    Some(file)
}

fn keyword(entry: &Piece) -> (String, Span) {
    let word = entry.parts().next().unwrap_or_else(|| entry.clone());
    (word.text().to_lowercase(), word.span())
}

impl<'a> Reader<'a, '_> {
    fn next_entry(&mut self) -> Option<Piece<'a>> {
        self.cursor.take(Token::entry).filter(|_| !self.report.is_full())
    }

    /// Skips the rest of a faulty line, and the block that it opens.
    fn skip_faulty_entry(&mut self) {
        let mut depth = 0;
        for _ in 0..10_000 {
            match self.cursor.peek().text {
                "" => return,
                "}" if depth == 0 => return,
                _ if depth == 0 && !self.cursor.line_goes_on() => return,
                "{" => depth += 1,
                "}" => depth -= 1,
                _ => {}
            }
            self.cursor.advance();
        }
        self.cursor.skip_line();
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
        Cursor { at: entry.span().start, ..self.cursor }
            .expected("a keyword")
            .hint(format!("the keywords here are {}", keywords.join(", ")))
            .maybe_hint(did_you_mean(&keyword(entry).0, keywords.iter().copied()))
    }

    fn block(&mut self, heading: &Piece<'a>) -> Result<(), Diagnostic> {
        let (word, span) = keyword(heading);
        let opener = heading.part(Token::block_start).ok_or_else(|| {
            self.cursor.expected(&format!("`{{` to open the {word}")).hint("a name with spaces in it goes in quotes")
        })?;
        if self.models.len().max(self.drafts.len()) >= MAX_GOALS {
            self.report.stop(Diagnostic::error(
                span.clone(),
                format!("the file has more than the limit of {}", plural(MAX_GOALS, &word)),
            ));
        }
        let label = heading.part(Token::label);
        let (name, at) =
            label.as_ref().map_or((String::new(), span), |label| (label.name().into_owned(), label.span()));
        let named = match label {
            Some(_) => self.used.once(&format!("the {word} name {}", cited(&name)), at.clone()),
            None => Err(Diagnostic::error(at.clone(), format!("this {word} has no name"))
                .hint(format!("write `{word} NAME {{`"))),
        };
        self.report.keep(named);
        if word == "model" {
            let model = model::read(&mut self.cursor, &name, opener.span(), self.report);
            self.models.entry(name).or_insert(model);
        } else {
            let draft = Draft { name, heading: at, models_above: self.models.len(), ..Draft::default() };
            self.exercise(draft, opener.span());
        }
        Ok(())
    }

    fn exercise(&mut self, mut draft: Draft, opener: Span) {
        let (mut used, mut faulty) = (Used::default(), false);
        while let Some(entry) = self.next_entry().filter(|entry| entry.kind() != Token::block_end) {
            if entry.kind() == Token::end || entry.part(Token::block_start).is_some() {
                self.cursor.at = entry.span().start;
                self.report.add(never_closed(opener));
                break;
            }
            if let Err(error) = self.exercise_entry(&entry, &mut draft, &mut used) {
                faulty = true;
                self.report.add(error);
                self.skip_faulty_entry();
            }
        }
        if draft.goal.is_none() && !faulty {
            let error =
                Diagnostic::error(draft.heading.clone(), format!("exercise {} has no goal", cited(&draft.name)));
            self.report.add(error.hint("add a line such as `prove s0 |- EF p`, or one with `refute` or `decide`"));
        }
        self.drafts.push(draft);
    }

    fn exercise_entry(&mut self, entry: &Piece<'a>, draft: &mut Draft, used: &mut Used) -> Result<(), Diagnostic> {
        let (word, span) = keyword(entry);
        if entry.kind() == Token::task {
            used.once("the exercise's goal", span.clone())?;
        } else if word != "hint" && EXERCISE_KEYWORDS.contains(&word.as_str()) {
            used.once(&format!("`{word}`"), span.clone())?;
        }
        match word.as_str() {
            "prove" => draft.goal = Some((Task::Prove, self.goal()?)),
            "refute" => draft.goal = Some((Task::Refute, self.goal()?)),
            "decide" => draft.goal = Some((Task::Decide, self.goal()?)),
            "model" => {
                let label = entry
                    .part(Token::label)
                    .ok_or_else(|| Diagnostic::error(span, "`model` needs the name of a model after it"))?;
                draft.model = Some((label.name().into_owned(), label.span()));
            }
            "title" => draft.title = Some(setting::title(entry, &self.cursor)?),
            "text" => draft.text = Some(setting::text(entry, &self.cursor)?),
            "hint" => draft.hints.push(setting::text(entry, &self.cursor)?),
            "help" => {
                draft.help =
                    setting::choice(entry, &[("full", Help::Full), ("rules", Help::Rules), ("none", Help::None)])?
            }
            "entry" => draft.entry = setting::choice(entry, &[("pick", Entry::Pick), ("write", Entry::Write)])?,
            "points" => draft.points = Some(setting::points(entry)?),
            _ => return Err(self.unknown_keyword(entry, &EXERCISE_KEYWORDS)),
        }
        Ok(())
    }

    fn goal(&mut self) -> Result<WrittenSequent, Diagnostic> {
        let goal = take_sequent(&mut self.cursor, self.report)?;
        if !goal.tag.is_empty() {
            return Err(Diagnostic::error(goal.tag, "an exercise's goal has the empty tag"));
        }
        self.cursor.eat(".");
        let next = self.cursor.peek().text.to_lowercase();
        if self.cursor.line_goes_on()
            && !matches!(next.as_str(), "}" | ";" | ",")
            && !EXERCISE_KEYWORDS.contains(&next.as_str())
        {
            return Err(after_formula(&self.cursor));
        }
        Ok(goal)
    }
}

fn never_closed(opener: Span) -> Diagnostic {
    Diagnostic::error(opener, "this `{` is never closed").hint("a `}` is missing")
}

impl Draft {
    /// `None` if the goal or the model had an error, which has been reported.
    fn resolve(self, text: &str, models: &IndexMap<String, NamedModel>) -> Result<Option<Exercise>, Diagnostic> {
        let named = match &self.model {
            Some((name, span)) => models.get(name).ok_or_else(|| {
                Diagnostic::error(span.clone(), format!("the file has no model {}", cited(name)))
                    .maybe_hint(did_you_mean(name, models.keys().map(String::as_str)))
            }),
            None => self.models_above.checked_sub(1).map(|index| &models[index]).ok_or_else(|| {
                Diagnostic::error(self.heading.clone(), format!("exercise {} has no model above it", cited(&self.name)))
                    .hint("put a `model NAME { ... }` above it, or name one inside it with `model NAME`")
            }),
        }?;
        let Some((task, goal)) = self.goal.filter(|_| named.model.state_count() > 0) else { return Ok(None) };
        let state = state_at(text, goal.state, &named.model)?;
        let Self { title, text, hints, help, entry, .. } = self;
        let (points, span) = (self.points.unwrap_or(Points::ONE), goal.span);
        Ok(Some(Exercise {
            title,
            text,
            hints,
            help,
            entry,
            points,
            span,
            ..Exercise::new(&self.name, task, named.model.clone(), state, goal.formula)
        }))
    }
}
