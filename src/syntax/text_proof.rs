//! Proofs as text: the conclusion first, with its premises indented under it.

use rustc_hash::FxHashMap;

use super::cursor::{Cursor, Token};
use super::diagnostic::Diagnostic;
use super::foreign::{Kind, TURNSTILES};
use super::formula::{after_formula, take_formula};
use super::json::Formats;
use super::limits;
use super::name::read_rule;
use super::print::Notation;
use super::report::Report;
use super::sequent::{WrittenSequent, state_at, take_head};
use super::source::Source;
use super::suggest::did_you_mean;
use super::vocabulary::Vocabulary;
use super::wording::{cited, listed};
use crate::exercise::Span;
use crate::kernel::{Proof, Rule, Step};
use crate::logic::{Formula, Model};

const FORMATS: Formats = Formats { newest: 1 };
const TAB_STOP: usize = 8;
const BY: &str = "a step ends in `by` and a rule, as in `s0 |- p  by p`";

/// A proof as it was read, with at least one line. Nothing about it is known to be right.
pub(crate) struct TextProof {
    /// The exercise that a line above the proof names.
    pub(crate) exercise: Option<String>,
    pub(crate) lines: Vec<WrittenLine>,
}

pub(crate) struct WrittenLine {
    pub(crate) sequent: WrittenSequent,
    /// `None` for an open goal.
    rule: Option<Rule>,
    successor: Option<Span>,
    /// The positions of the lines indented under this one.
    pub(crate) premises: Vec<usize>,
}

impl WrittenLine {
    /// The rule, with the successor if the line names one after it.
    pub(crate) fn step(&self, text: &str, model: &Model) -> Result<Option<Step>, Diagnostic> {
        let to = self.successor.clone().map(|name| state_at(text, name, model)).transpose()?;
        Ok(self.rule.map(|rule| Step { rule, to }))
    }
}

impl TextProof {
    pub(crate) fn read(source: &Source) -> Result<Self, Vec<Diagnostic>> {
        let refuse = |error| Err(vec![error]);
        match Kind::of(&source.text) {
            Kind::Unknown if !source.text.contains(TURNSTILES) => {
                let error = Diagnostic::file_error("this is not a proof: it has no sequent");
                return refuse(error.hint("a line of a proof looks like `s0 |- EF p  by EF1`"));
            }
            Kind::TextProof | Kind::Unknown => {}
            // Only the braces tell an exercise file from a proof with a header and a faulty first line.
            Kind::ExerciseFile if !source.text.contains('{') => {}
            other => return refuse(Diagnostic::file_error(other.is_not("a proof"))),
        }
        let mut reader = Reader::default();
        let mut proof = Self { exercise: None, lines: Vec::new() };
        // The indentation and position of each line that the next one could be a premise of.
        let mut branch: Vec<(usize, usize)> = Vec::new();
        let mut rest = Cursor::new(&source.text);
        while !rest.at_end() && !reader.report.is_full() {
            let first = rest.peek().span;
            let start = source.text[..first.start].rfind('\n').map_or(0, |at| at + 1);
            rest.at = first.start;
            rest.skip_line();
            let line = Cursor { text: &source.text[..rest.at], at: first.start };
            if proof.lines.is_empty() && reader.header(line.clone(), &mut proof) {
                continue;
            }
            reader.report.require(limits::LINES.check(proof.lines.len() + 1, &first));
            let written = reader.line(line);
            let Some(written) = reader.report.keep(written) else { continue };
            let indent = indentation(&source.text[start..first.start]);
            let sibling = std::iter::from_fn(|| branch.pop_if(|(above, _)| *above >= indent)).last();
            let position = proof.lines.len();
            match branch.last() {
                _ if reader.report.has_errors() => {}
                None if position > 0 => reader.report.add(
                    Diagnostic::error(first, "this line is not indented under any other")
                        .hint("a proof has one conclusion, on its first line; each premise is indented under the line it supports"),
                ),
                _ if sibling.is_some_and(|(above, _)| above != indent) => reader.report.add(
                    Diagnostic::error(first, "this line's indentation matches no line above it, so it is unclear what it is a premise of")
                        .hint(format!("indent the premises of one step equally; a tab counts as up to {TAB_STOP} spaces")),
                ),
                Some(&(_, parent)) => proof.lines[parent].premises.push(position),
                None => {}
            }
            branch.push((indent, position));
            proof.lines.push(written);
        }
        if proof.lines.is_empty() && !reader.report.has_errors() {
            reader.report.add(Diagnostic::file_error("this proof has no lines"));
        }
        if reader.report.has_errors() { Err(reader.report.sorted()) } else { Ok(proof) }
    }
}

fn indentation(margin: &str) -> usize {
    margin.chars().fold(0, |width, letter| if letter == '\t' { (width / TAB_STOP + 1) * TAB_STOP } else { width + 1 })
}

#[derive(Default)]
struct Reader<'a> {
    report: Report,
    /// For the text after a tag, its formula and that formula's length: a proof repeats a few formulas often.
    formulas: FxHashMap<&'a str, (Formula, usize)>,
}

impl<'a> Reader<'a> {
    fn header(&mut self, mut line: Cursor, proof: &mut TextProof) -> bool {
        let [word, value, ..] = &line.take_all(Token::proof_header)[..] else { return false };
        if word.text().eq_ignore_ascii_case("exercise") {
            proof.exercise = Some(value.name().into_owned());
        } else if let Err(message) = value
            .text()
            .parse()
            .map_err(|_| "`format` takes a whole number".to_owned())
            .and_then(|version| FORMATS.check(version))
        {
            self.report.stop(Diagnostic::error(value.span(), message));
        }
        true
    }

    fn line(&mut self, mut line: Cursor<'a>) -> Result<WrittenLine, Diagnostic> {
        let (state, tag) = take_head(&mut line)?;
        let (start, rest) = (line.at, &line.text[line.at..]);
        let (formula, length) = match self.formulas.get(rest) {
            Some(known) => known.clone(),
            None => {
                let read = take_formula(&mut line, &Vocabulary::unknown(), &mut self.report);
                (read.map_err(|error| rule_without_by(line.text, start).unwrap_or(error))?.0, line.at - start)
            }
        };
        self.formulas.insert(rest, (formula.clone(), length));
        line.at = start + length;
        let sequent = WrittenSequent { span: state.start..line.at, state, tag, formula };
        let (rule, successor) = match &line.take_all(Token::justification)[..] {
            [] if matches!(line.peek().text, "" | "," | ";" | ".") => (None, None),
            [] => return Err(rule_without_by(line.text, line.at).unwrap_or_else(|| after_formula(&line).hint(BY))),
            [_] => return Err(line.expected("the name of a rule")),
            [_, word, successor @ ..] => {
                let typed = word.text().trim_end_matches('.');
                let rule = read_rule(typed).ok_or_else(|| unknown_rule(typed, word.span(), &sequent.formula))?;
                (Some(rule), successor.first().map(|name| name.span()))
            }
        };
        if !(line.eat(",") || line.eat(";") || line.eat(".") || line.at_end()) || !line.at_end() {
            return Err(line.expected("the end of the line"));
        }
        Ok(WrittenLine { sequent, rule, successor, premises: Vec::new() })
    }
}

/// The error for a faulty line that ends in a numbered rule, such as `EF1` or `(EF1)`, and has no `by`.
fn rule_without_by(line: &str, from: usize) -> Option<Diagnostic> {
    let rest = line[from..].trim_end();
    let last = rest.rsplit([' ', '\t']).next().filter(|last| last.len() < 12)?;
    let name = last.trim_matches(['(', ')', '[', ']']);
    let has_by = rest.split_whitespace().any(|word| word.eq_ignore_ascii_case("by"));
    read_rule(name).filter(|_| !has_by && name.ends_with(char::is_numeric))?;
    let end = from + rest.len();
    Some(Diagnostic::error(end - last.len()..end, "`by` is missing before the rule").hint(BY))
}

fn unknown_rule(typed: &str, span: Span, formula: &Formula) -> Diagnostic {
    let fitting = || Rule::for_formula(formula).iter().map(|rule| rule.name());
    let all = match Rule::for_formula(formula) {
        [] => None,
        [only] => Some(format!("the rule for this formula is {only}")),
        _ => Some(format!("the rules for this formula are {}", listed(fitting()))),
    };
    // `EF` and `EF3` are as near to one numbered rule as to another, so neither is singled out.
    let stem = |name: &str| name.trim_end_matches(char::is_numeric).to_lowercase();
    let is_misnumbered = typed.len() < 8 && fitting().any(|name| stem(name) == stem(typed));
    let meant = did_you_mean(typed, fitting().chain(Rule::ALL.map(Rule::name))).filter(|_| !is_misnumbered);
    Diagnostic::error(span, format!("there is no rule {}", cited(typed))).maybe_hint(all).maybe_hint(meant)
}

/// The proof as text, or `None` as soon as that is longer than `max_bytes`. Each line repeats its whole
/// tag, so the text of a deep proof grows with the square of its depth.
pub(crate) fn write_text_proof(proof: &Proof, max_bytes: usize) -> Option<String> {
    let least: u64 = proof.lines().iter().map(|line| 2 * (line.depth + line.sequent.tag.len()) as u64).sum();
    if least > max_bytes as u64 {
        return None;
    }
    let mut text = String::new();
    for line in proof.lines() {
        let by = line.step.map(|step| format!("  by {}", step.rule)).unwrap_or_default();
        text.extend([&"  ".repeat(line.depth), &Notation::Ascii.sequent(proof.model(), &line.sequent), &by, "\n"]);
        if text.len() > max_bytes {
            return None;
        }
    }
    Some(text)
}
