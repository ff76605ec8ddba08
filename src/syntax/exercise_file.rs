//! Reads exercise files (`.ctl`): the headings, the file's own settings, and the entries of each exercise.

mod model;
mod setting;

pub(super) use model::read_rows;

use model::{at_heading, never_closed};
use rustc_hash::FxHashMap;
use setting::{Setting, meant_setting};

use super::block::{
    Block, Keyword, Keywords, MODEL, Operands, Outline, Takes, TaskSyntax, Value, Variants, misplaced_setting,
};
use super::cursor::{Cursor, Piece, Token};
use super::diagnostic::Diagnostic;
use super::foreign::KEYWORDS;
use super::formula::{Provisional, after_formula};
use super::limits;
use super::report::Report;
use super::sequent::take_head;
use super::source::Span;
use super::suggest::{closest, did_you_mean};
use super::wording::{cited, listed};

/// What each keyword that has been used is called in an error, with its first place.
type Used = FxHashMap<String, Span>;

struct Reader<'a, 'r> {
    cursor: Cursor<'a>,
    keywords: &'r Keywords,
    report: &'r mut Report,
    outline: Outline,
    used: Used,
}

pub(super) fn read(text: &str, keywords: &Keywords, report: &mut Report) -> Outline {
    let (outline, used) = Default::default();
    let (mut reader, mut lost_a_block) = (Reader { cursor: Cursor::new(text), keywords, report, outline, used }, false);
    while let Some(entry) = reader.next_entry().filter(|entry| entry.kind() != Token::end) {
        if let Err(error) = reader.file_entry(&entry) {
            reader.report.add(error);
            reader.skip_to_next_block();
            lost_a_block |= text[entry.span().start..reader.cursor.at].contains('{');
        }
    }
    // If the block that was skipped was a model, no goal can be matched to its own.
    reader.outline.exercises.retain(|block| !lost_a_block && !block.word.is_empty());
    reader.outline
}

/// Whether the first word is a misspelt keyword.
pub(super) fn starts_with_a_slip(text: &str) -> bool {
    let first = Cursor::new(text).peek().text;
    closest(first, KEYWORDS).is_some_and(|keyword| !keyword.eq_ignore_ascii_case(first)) && text.contains('{')
}

fn keyword(entry: &Piece) -> (String, Span) {
    let word = entry.parts().next().unwrap_or_else(|| entry.clone());
    (word.text().to_lowercase(), word.span())
}

/// Reads `s |-`, and gives the place of the state.
fn untagged_head(cursor: &mut Cursor) -> Result<Span, Diagnostic> {
    let (state, tag) = take_head(cursor)?;
    if tag.is_empty() { Ok(state) } else { Err(Diagnostic::error(tag, "an exercise's goal has the empty tag")) }
}

fn once(used: &mut Used, what: &str, span: Span) -> Result<(), Diagnostic> {
    match used.insert(what.to_owned(), span.clone()) {
        Some(first) => {
            Err(Diagnostic::error(span, format!("{what} is given twice")).also(first, "it is first given here"))
        }
        None => Ok(()),
    }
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
            if rest.is_empty()
                || (starts("model ") || starts("exercise ") || starts("card ")) && at_heading(&self.cursor)
            {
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
            once(&mut self.used, &format!("the file's `{word}`"), span.clone())?;
        }
        let (heading, mut setting) = (&mut self.outline.heading, Setting { word: &word, cursor: &mut self.cursor });
        match word.as_str() {
            "title" => heading.title = Some(setting.title()?),
            "text" => heading.text = Some(setting.text()?),
            "after" => heading.after = Some(setting.text()?),
            "author" => heading.author = Some(setting.line()?),
            "due" => heading.due = Some(setting.line()?),
            "variants" => {
                let word = setting.one_of(&["states", "per-student", "none"])?;
                heading.variants = Variants::ALL.into_iter().find(|variants| variants.word() == word);
            }
            "format" => drop(self.report.require(setting.format(span))),
            "}" => return Err(Diagnostic::error(span, "this `}` closes no block")),
            _ if self.keywords.has(&word) => {
                return Err(Diagnostic::error(span, format!("`{word}` belongs inside an exercise"))
                    .hint("write `exercise NAME { ... }` around it"));
            }
            _ => return Err(self.unknown_keyword(entry, &KEYWORDS, &KEYWORDS)),
        }
        Ok(())
    }

    /// The hint lists only the `usual` keywords.
    fn unknown_keyword(&self, entry: &Piece, usual: &[&str], all: &[&str]) -> Diagnostic {
        let start = Cursor { at: entry.span().start, ..self.cursor };
        if self.cursor.looks_at(&["|-"]) || self.cursor.looks_at(&["⊢"]) {
            return start.expected("a keyword").hint("a goal starts with `prove`, `refute` or `decide`");
        }
        start
            .expected("a keyword")
            .hint(format!("the keywords here are {}", usual.join(", ")))
            .maybe_hint(did_you_mean(&keyword(entry).0, all.iter().copied()))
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
            "model" => limits::MODELS.check(self.outline.models.len() + 1, &span),
            _ => limits::GOALS.check(self.outline.exercises.len() + 1, &span),
        });
        let label = heading.part(Token::label);
        let (name, at) =
            label.as_ref().map_or((String::new(), span), |label| (label.name().into_owned(), label.span()));
        limits::NAME.check(at.len(), &at)?;
        let named = match label {
            // Work on a card is saved under its name too.
            Some(_) => once(
                &mut self.used,
                &format!("the {} name {}", word.replace("card", "exercise"), cited(&name)),
                at.clone(),
            ),
            None => Err(Diagnostic::error(at.clone(), format!("this {word} has no name"))
                .hint(format!("write `{word} NAME {{`"))),
        };
        self.report.keep(named);
        if word == "model" {
            let model = model::read(&mut self.cursor, Some(opener.span()), model::Labels::Atoms, self.report)
                .finish(&name, self.report);
            self.outline.models.entry(name).or_insert(model);
        } else {
            let (is_card, models_above) = (word == "card", self.outline.models.len());
            let block = Block { name, heading: at, is_card, models_above, ..Block::default() };
            self.exercise(block, opener.span());
        }
        Ok(())
    }

    fn exercise(&mut self, mut block: Block, opener: Span) {
        let (mut used, mut faulty) = (Used::default(), false);
        while let Some(entry) = self.next_entry().filter(|entry| entry.kind() != Token::block_end) {
            if entry.kind() == Token::end || entry.part(Token::block_start).is_some() {
                self.cursor.at = entry.span().start;
                self.report.add(never_closed(opener));
                break;
            }
            if let Err(error) = self.exercise_entry(&entry, &mut block, &mut used) {
                faulty = true;
                self.report.add(error);
                self.cursor.skip_entry();
            }
        }
        match self.keywords.task(block.word) {
            Some((_, task)) => self.report_misplaced(task, used),
            None if faulty => {}
            None if block.is_card => {
                let message = format!("card {} has nothing to do", cited(&block.name));
                let hint = "add a task that checks its idea, such as `choose`, `mark EX p` or `play s0 |- EF p`";
                self.report.add(Diagnostic::error(block.heading.clone(), message).hint(hint));
            }
            None => {
                let message = format!("exercise {} has no goal", cited(&block.name));
                let hint = "add a line such as `prove s0 |- EF p`, or one with `refute` or `decide`";
                self.report.add(Diagnostic::error(block.heading.clone(), message).hint(hint));
            }
        }
        self.outline.exercises.push(block);
    }

    fn report_misplaced(&mut self, task: &TaskSyntax, mut used: Used) {
        let tasks = &self.keywords.tasks;
        for Keyword(word, _) in tasks.iter().flat_map(|other| other.settings).filter(|setting| !task.has(setting.0)) {
            let Some(at) = used.remove(&format!("`{word}`")) else { continue };
            let owners = tasks.iter().filter(|owner| owner.has(word)).flat_map(|owner| owner.words);
            self.report.add(misplaced_setting(word, at, &listed(owners.map(|owner| format!("`{owner}`")))));
        }
    }

    fn exercise_entry(&mut self, entry: &Piece<'a>, block: &mut Block, used: &mut Used) -> Result<(), Diagnostic> {
        let ((typed, span), keywords) = (keyword(entry), self.keywords);
        if let Some((word, task)) = keywords.task(&typed) {
            once(used, "the exercise's goal", span.clone())?;
            block.span = span;
            return self.operands(task, block).map(|()| block.word = word);
        }
        let Some(Keyword(word, takes)) = keywords.setting(&typed) else {
            if matches!(typed.as_str(), "author" | "due") {
                return Err(Diagnostic::error(span, format!("`{typed}` is about the whole file"))
                    .hint("put it at the top, outside any exercise"));
            }
            let tasks = keywords.tasks.iter().flat_map(|task| task.words).copied();
            let usual = Vec::from_iter(tasks.chain([MODEL.0]).chain(keywords.common.iter().map(|common| common.0)));
            return Err(self.unknown_keyword(entry, &usual, &Vec::from_iter(keywords.words())));
        };
        match takes {
            Takes::Texts | Takes::Formulas | Takes::Sequents | Takes::Reasoned | Takes::SomeOf(_) => {
                _ = used.entry(format!("`{word}`")).or_insert(span.clone())
            }
            _ => once(used, &format!("`{word}`"), span.clone())?,
        }
        if matches!(takes, Takes::Texts | Takes::Reasoned) {
            let within = limits::HINTS.spend(&mut self.report.spent.hints, 1, &span);
            self.report.require(within);
        }
        let mut setting = Setting { word, cursor: &mut self.cursor };
        let value = match takes {
            Takes::ModelName => {
                let missing = || Diagnostic::error(span.clone(), "`model` needs the name of a model after it");
                let label = entry.part(Token::label).ok_or_else(missing)?;
                Value::Name(label.name().into_owned(), label.span())
            }
            Takes::Title => Value::Text(setting.title()?),
            Takes::Text | Takes::Texts => Value::Text(setting.text()?),
            Takes::Reasoned => {
                Value::Reasoned(setting.title()?, setting.cursor.eat("because").then(|| setting.title()).transpose()?)
            }
            Takes::Proof => Value::Place(setting.braced()?),
            Takes::State => Value::Place(setting.state()?),
            Takes::Sequents => {
                let state = untagged_head(&mut self.cursor)?;
                let formula = Provisional::take(&mut self.cursor, None, self.report)?;
                self.end_of_entry().map(|()| Value::Sequent(state, formula))?
            }
            Takes::Formulas => {
                let formula = Provisional::take(&mut self.cursor, None, self.report)?;
                self.end_of_entry().map(|()| Value::Formula(formula))?
            }
            Takes::OneOf(choices) => Value::Text(setting.one_of(choices)?),
            Takes::SomeOf(choices) => Value::Names(setting.some_of(choices)?),
            Takes::Count(least) => Value::Text(setting.count(least)?),
            Takes::Number(wanted, is_valid) => Value::Text(setting.word(wanted, is_valid)?),
            Takes::Names(example) => Value::Names(setting.names(keywords, example)?),
            Takes::Operators => Value::Operators(setting.operators(keywords)?),
        };
        block.settings.push((word, span, value));
        Ok(())
    }

    /// Reads what follows a task's word. The model that it is about may not be known yet.
    fn operands(&mut self, task: &TaskSyntax, block: &mut Block) -> Result<(), Diagnostic> {
        let (cursor, models) = (&mut self.cursor, &self.outline.models);
        let named = block.model_name().and_then(|(name, _)| models.get(name)).or(models.values().next_back());
        let likely = named.filter(|_| task.has(MODEL.0)).map(|named| &*named.model);
        if task.operands == Operands::None {
            return Ok(());
        }
        if task.operands == Operands::SecretFormula && cursor.eat("?") {
            block.span = cursor.at - 1..cursor.at;
            return self.end_of_entry();
        }
        let head = (task.operands == Operands::Sequent).then(|| untagged_head(cursor)).transpose()?;
        let mut formulas = vec![Provisional::take(cursor, likely, self.report)?];
        block.span = formulas[0].span.clone();
        if let Some(state) = head {
            (block.span.start, block.state) = (state.start, state);
        }
        if task.operands == Operands::TwoFormulas {
            if !cursor.looks_at(&["=", "="]) {
                let error = Diagnostic::error(cursor.at..cursor.at, "expected `==` and a second formula here");
                return Err(error.hint("write it as in `compare AF p == !EG !p`"));
            }
            cursor.eat("=");
            cursor.eat("=");
            formulas.push(Provisional::take(cursor, likely, self.report)?);
            block.span.end = formulas[1].span.end;
        }
        block.formulas = formulas;
        self.end_of_entry()
    }

    /// After a formula, its line ends or another entry starts.
    fn end_of_entry(&mut self) -> Result<(), Diagnostic> {
        self.cursor.eat(".");
        let next = self.cursor.peek().text;
        let is_over = matches!(next, "}" | ";" | ",") || self.keywords.has(next);
        if is_over || !self.cursor.line_goes_on() { Ok(()) } else { Err(after_formula(&self.cursor)) }
    }
}
