//! One line of a text proof: a sequent, and the step that justifies it.

use rustc_hash::FxHashMap;

use super::condition::WrittenCondition;
use super::surroundings::back_reference;
use crate::kernel::{Rule, Step};
use crate::logic::{Formula, Model};
use crate::syntax::cursor::{Cursor, Token};
use crate::syntax::diagnostic::Diagnostic;
use crate::syntax::formula::{after_formula, take_formula};
use crate::syntax::report::Report;
use crate::syntax::rule_name::{read_rule, read_rule_for, unknown_rule};
use crate::syntax::sequent::{WrittenSequent, state_at, take_head};
use crate::syntax::source::Span;
use crate::syntax::vocabulary::Vocabulary;

const BY: &str = "a step ends in `by` and a rule, as in `s0 |- p  by p`";

pub(crate) struct WrittenLine {
    pub(crate) sequent: WrittenSequent,
    /// `None` for an open goal.
    pub(crate) rule: Option<Rule>,
    successor: Option<Span>,
    /// In columns.
    pub(crate) indent: usize,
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

pub(super) struct LineReader<'a> {
    pub(super) report: Report,
    vocabulary: &'a Vocabulary<'a>,
    /// For the text after a tag, its formula and that formula's length: a proof repeats a few formulas often.
    formulas: FxHashMap<&'a str, (Formula, usize)>,
    has_remark: bool,
}

impl<'a> LineReader<'a> {
    pub(super) fn new(vocabulary: &'a Vocabulary<'a>) -> Self {
        Self { report: Report::default(), vocabulary, formulas: FxHashMap::default(), has_remark: false }
    }

    /// A line has a sequent, a side condition, or one after the other. The cursor's text ends with the line.
    pub(super) fn read(
        &mut self,
        mut line: Cursor<'a>,
    ) -> Result<(Option<WrittenLine>, Option<WrittenCondition>), Diagnostic> {
        let start = line.clone();
        let (state, tag) = match take_head(&mut line) {
            Ok(head) => head,
            Err(error) => {
                line = start;
                let condition = WrittenCondition::take(&mut line).ok_or(error)?;
                return end_of_line(&mut line).map(|()| (None, Some(condition)));
            }
        };
        let formula = self.formula(&mut line)?;
        let sequent = WrittenSequent { span: state.start..line.at, state, tag, above: Vec::new(), formula };
        let (rule, successor, mut condition) = justification(&mut line, &sequent.formula)?;
        if rule.is_some() && !line.at_end() {
            condition = condition.or(self.remark(&mut line));
        }
        end_of_line(&mut line)?;
        Ok((Some(WrittenLine { sequent, rule, successor, indent: 0, premises: Vec::new() }), condition))
    }

    /// Moves past a remark that ends the line, if one comes next. A reason that is a side condition is given back.
    fn remark(&mut self, line: &mut Cursor<'a>) -> Option<WrittenCondition> {
        let (start, pointing_back) = (line.peek().span.start, back_reference(line));
        if line.take(Token::any_remark).is_none() && line.peek().text != "(" && pointing_back.is_none() {
            return None;
        }
        let condition = WrittenCondition::take(line).filter(|_| end_of_line(line).is_ok());
        line.at = line.text.len();
        let unchecked =
            Diagnostic::note(start..line.at, "what follows a step is taken as a remark, and is not checked");
        match pointing_back {
            Some(why) => self.report.add(Diagnostic { severity: unchecked.severity, ..why }),
            None if condition.is_none() && !std::mem::replace(&mut self.has_remark, true) => self.report.add(unchecked),
            None => {}
        }
        condition
    }

    fn formula(&mut self, line: &mut Cursor<'a>) -> Result<Formula, Diagnostic> {
        let (start, rest) = (line.clone(), &line.text[line.at..]);
        let (formula, length) = match self.formulas.get(rest) {
            Some(known) => known.clone(),
            None => {
                let (formula, span) = take_formula(line, self.vocabulary, &mut self.report).or_else(|error| {
                    self.formula_before_bracket(&start)
                        .ok_or_else(|| rule_without_by(line.text, start.at).unwrap_or(error))
                })?;
                (formula, span.end - start.at)
            }
        };
        self.formulas.insert(rest, (formula.clone(), length));
        line.at = start.at + length;
        Ok(formula)
    }

    /// In `EF r (EF1)`, the grammar takes the rule for an argument of `r`. This reads up to that bracket.
    fn formula_before_bracket(&mut self, start: &Cursor<'a>) -> Option<(Formula, Span)> {
        // A rule and a side condition make two pairs of brackets, so the rule is in one of the last two.
        let (mut rest, mut depth, mut openers) = (start.clone(), 0_usize, [None; 2]);
        while let Some(next) = Some(rest.advance()).filter(|next| next.kind != Token::end) {
            if depth == 0 && matches!(next.text, "(" | "[") && start.text[..next.span.start].ends_with([' ', '\t']) {
                openers = [openers[1], Some(next.span.start)];
            }
            depth = (depth + usize::from(matches!(next.text, "(" | "[")))
                .saturating_sub(usize::from(matches!(next.text, ")" | "]")));
        }
        openers.into_iter().flatten().find_map(|opener| {
            let mut before = Cursor { text: &start.text[..opener], at: start.at };
            take_formula(&mut before, self.vocabulary, &mut self.report).ok().filter(|_| before.at_end())
        })
    }
}

fn end_of_line(line: &mut Cursor) -> Result<(), Diagnostic> {
    let _ = line.eat(",") || line.eat(";") || line.eat(".");
    if line.at_end() { Ok(()) } else { Err(line.expected("the end of the line")) }
}

type Justification = (Option<Rule>, Option<Span>, Option<WrittenCondition>);

/// The rule after a sequent with this formula, the successor after that, and a side condition after both.
fn justification(line: &mut Cursor, formula: &Formula) -> Result<Justification, Diagnostic> {
    let before = line.clone();
    let start = line.take_all(Token::step_start);
    if start.is_empty() {
        return match line.peek().text {
            "" | "," | ";" | "." => Ok((None, None, None)),
            _ => Err(back_reference(line)
                .or_else(|| rule_without_by(line.text, line.at))
                .unwrap_or_else(|| after_formula(line).hint(BY))),
        };
    }
    let rule = Some(take_rule(line, formula).map_err(|unknown| back_reference(&before).unwrap_or(unknown))?);
    let is_bracketed = start.iter().any(|piece| piece.kind() == Token::opener);
    if !is_bracketed && line.at_end() {
        return Ok((rule, None, None));
    }
    let mut condition = WrittenCondition::take(line);
    // A bracket after a rule that chooses no successor can only hold a remark.
    let is_aside = line.peek().text == "(" && !rule.is_some_and(Rule::chooses_successor);
    let is_remark = is_aside || line.clone().take(Token::any_remark).is_some() || back_reference(line).is_some();
    let chosen = if condition.is_none() && !is_remark { line.take_all(Token::any_chosen) } else { Vec::new() };
    if is_bracketed && line.looks_at(&[",", ""]) {
        while !matches!(line.peek().text, ")" | "]" | "") {
            line.advance();
        }
    }
    if is_bracketed && !(line.eat(")") || line.eat("]")) {
        return Err(line.expected("the bracket that closes the rule"));
    }
    condition = condition.or_else(|| WrittenCondition::take(line));
    Ok((rule, chosen.iter().find(|piece| piece.kind() == Token::name).map(|name| name.span()), condition))
}

/// A rule's name may have a space in it: `EF 2`, `not p`.
fn take_rule(line: &mut Cursor, formula: &Formula) -> Result<Rule, Diagnostic> {
    let word = line.take(Token::any_rule_word).ok_or_else(|| line.expected("the name of a rule"))?;
    let typed = word.text().trim_end_matches(['.', ':']);
    let with_second = || {
        let second = line.take(Token::any_rule_word)?;
        read_rule_for(&format!("{typed}{}", second.text().trim_end_matches('.')), formula)
    };
    read_rule_for(typed, formula).or_else(with_second).ok_or_else(|| unknown_rule(typed, word.span(), formula))
}

/// The error for a faulty line that ends in a numbered rule, such as `EF1`, and has no `by`.
fn rule_without_by(line: &str, from: usize) -> Option<Diagnostic> {
    let rest = line[from..].trim_end();
    let last = rest.rsplit([' ', '\t']).next().filter(|last| last.len() < 12)?;
    let has_by = rest.split_whitespace().any(|word| word.eq_ignore_ascii_case("by"));
    read_rule(last).filter(|_| !has_by && last.ends_with(char::is_numeric))?;
    let end = from + rest.len();
    Some(Diagnostic::error(end - last.len()..end, "`by` is missing before the rule").hint(BY))
}
