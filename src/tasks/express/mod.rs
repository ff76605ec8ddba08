//! `express φ`: a formula for a sentence. Nothing here but the hints and the solution gives the answer away.

mod judge;
mod meaning;

mod sentences;

use std::sync::Arc;

use meaning::Express;

use super::answer::{Answer, Input, Objection, Verdict};
use super::generate::Generator;
use super::question::{self, lint_row};
use super::reply::Reply;
use super::speech::formula;
use super::task::{Lint, NoAnswer, Question, Renaming, Task, TaskKind};
use crate::logic::{Formula, Repertoire};
use crate::prover::{MAX_WIDTH, TooLarge, are_equivalent, is_satisfiable};
use crate::render::export::page::{self, Document, Span as Inline, strong, text};
use crate::render::ink::clipped;
use crate::render::math;
use crate::syntax::{
    Diagnostic, Keyword, Operands, Provisional, Span, Takes, TaskSyntax, Vocabulary, Written, cited, did_you_mean,
    doubtful_atom_warnings, list_setting, listed, misplaced_setting, plural, quoted,
};

pub(super) const KIND: TaskKind = TaskKind {
    syntax: TaskSyntax {
        words: &["express"],
        operands: Operands::SecretFormula,
        settings: &[
            Keyword("accept", Takes::Formulas),
            Keyword("atoms", Takes::Names("req, ack")),
            Keyword("operators", Takes::Operators),
        ],
    },
    read,
    starters: &[(
        "a formula for a sentence",
        "express AG (call -> AF served)\ntext \"Every call is served sooner or later.\"\nhelp none",
    )],
    generator: Some(Generator {
        in_exam: 1,
        ..Generator::new("Say it in CTL", "from a sentence to a formula", sentences::draw)
    }),
};

fn read(written: &mut Written) -> Result<Arc<dyn Task>, Diagnostic> {
    let (own, meant, atoms) = (written.own_vocabulary(), written.next_formula(), written.names("atoms"));
    if let Some(at) = written.place("accept").filter(|_| meant.is_none()) {
        return Err(misplaced_setting("accept", at, "an `express` that has its formula"));
    }
    if meant.is_none() && atoms.is_none() {
        let error = written.error("an `express` without its formula needs `atoms`");
        return Err(error.hint("`ctl-tutor publish` makes such exercises from a file that has the formulas"));
    }
    let accepted = meant.into_iter().chain(written.formulas("accept")).map(|formula| match &atoms {
        Some(atoms) => over(atoms, formula, written),
        None => written.settle(formula, &own),
    });
    let plain = Express::new(accepted.collect::<Result<_, _>>()?);
    Ok(Arc::new(Express {
        atoms: atoms.unwrap_or(plain.atoms),
        operators: written.operators("operators"),
        accepted: plain.accepted,
    }))
}

/// A formula that keeps to the vocabulary, as an answer has to.
fn over(atoms: &[String], formula: Provisional, written: &mut Written) -> Result<Formula, Diagnostic> {
    let (span, names) = (formula.span.clone(), || atoms.iter().map(String::as_str));
    let formula = written.settle(formula, &Vocabulary::of_atoms(names()))?;
    let known: rustc_hash::FxHashSet<&str> = names().collect();
    match formula.atoms().into_iter().find(|atom| !known.contains(atom)) {
        Some(stray) => Err(Diagnostic::error(span, format!("{} is not among this exercise's `atoms`", cited(stray)))
            .hint("add it there, or no student can write this formula")
            .maybe_hint(did_you_mean(stray, names()))),
        None => Ok(formula),
    }
}

impl Task for Express {
    fn word(&self) -> &'static str {
        "express"
    }

    fn formulas(&self) -> Vec<&Formula> {
        self.accepted.iter().collect()
    }

    fn atoms(&self) -> Vec<&str> {
        self.atoms.iter().map(String::as_str).collect()
    }

    fn is_asked_in_words(&self) -> bool {
        true
    }

    fn is_published(&self) -> bool {
        self.accepted.is_empty()
    }

    fn published(&self) -> Option<Arc<dyn Task>> {
        Some(Arc::new(Self { accepted: Vec::new(), ..self.clone() }))
    }

    fn write(&self) -> [Vec<String>; 2] {
        let meant = self.accepted.first().map_or("express ?".into(), |meant| format!("express {meant:#}"));
        let others = self.accepted.iter().skip(1).map(|other| format!("accept {other:#}"));
        let atoms = list_setting("atoms", self.atoms.iter().map(|atom| quoted(atom).into_owned()));
        let operators = self
            .operators
            .as_ref()
            .map(|all| list_setting("operators", all.0.iter().map(|symbol| symbol.ascii().to_owned())));
        [std::iter::once(meant).chain(others).chain([atoms]).chain(operators).collect(), Vec::new()]
    }

    /// Without the formulas, so that the teacher's copy and the published one agree, and a hand-in gives nothing away.
    fn terms(&self, model: &str) -> Vec<String> {
        let operators = self.operators.iter().flat_map(|all| all.names().chain([""])).map(|name| -> &str { name });
        ["express", model].into_iter().chain(self.atoms()).chain([""]).chain(operators).map(str::to_owned).collect()
    }

    fn variant(&self, renaming: &Renaming) -> Arc<dyn Task> {
        Arc::new(Self {
            accepted: self.accepted.iter().map(|formula| renaming.formula(formula)).collect(),
            atoms: self.atoms().into_iter().map(renaming.atom).collect(),
            operators: self.operators.clone(),
        })
    }

    fn warnings(&self, span: &Span, text: &str) -> Vec<Diagnostic> {
        doubtful_atom_warnings(self.atoms(), span, text)
    }

    fn lint(&self, lint: &mut Lint) -> String {
        lint_row(self, &review(self, lint))
    }

    fn line(&self) -> String {
        format!("Write a formula{}", means(self))
    }

    fn print(&self, page: &mut dyn Document, _: Option<&str>) {
        let mut spans = vec![strong("Write"), text(" a CTL formula")];
        match &self.atoms[..] {
            [] => spans.push(text(" without atoms.")),
            atoms => {
                spans.push(text(if atoms.len() == 1 { " over the atom " } else { " over the atoms " }));
                spans.extend([Inline::Math(math::list(atoms.iter().map(String::as_str))), text(".")]);
            }
        }
        match &self.operators {
            None => {}
            Some(all) if all.0.is_empty() => spans.push(text(" Use no temporal operator.")),
            Some(all) => spans.extend([
                text(format!(" Use no {} but ", all.kind())),
                Inline::Math(math::operators(all)),
                text("."),
            ]),
        }
        page.paragraph(&spans);
    }
}

impl Question for Express {
    fn input(&self) -> Input<'_> {
        Input::Formula { atoms: &self.atoms, operators: self.operators.as_ref() }
    }

    fn judge(&self, answer: &Answer) -> Verdict {
        let Answer::Formula(given) = answer else { return Verdict::other_kind() };
        self.input().misformed(answer).map_or_else(|| judge::judge(self, given), |why| Objection::new(why).into())
    }

    fn solution(&self) -> Result<Answer, NoAnswer> {
        let why_not = if self.accepted.is_empty() { NoAnswer::Published } else { NoAnswer::OutOfOperators };
        meaning::solution(self).map(Answer::Formula).ok_or(why_not)
    }

    fn hints(&self, _: Option<&Answer>) -> Vec<Reply> {
        judge::hints(self).into_iter().map(Reply::neutral).collect()
    }

    fn conclusion(&self, answer: &Answer) -> String {
        let Answer::Formula(given) = answer else { return String::new() };
        format!("{} says just what was asked for.", formula(given))
    }

    fn print_solution(&self, page: &mut dyn Document, solution: &Answer) {
        let Answer::Formula(formula) = solution else { return };
        page.paragraph(&question::solution([text("This formula, or one that is equivalent to it:")]));
        page.line(&math::formula(formula));
        for other in self.accepted.iter().skip(1).filter(|&other| other != formula) {
            page.paragraph(&[text("The meaning "), page::formula(other), text(" is accepted too.")]);
        }
    }
}

/// What an answer may be made of.
fn means(Express { atoms, operators, .. }: &Express) -> String {
    let over = if atoms.is_empty() {
        String::new()
    } else {
        format!(" over {}", listed(atoms.iter().map(|atom| quoted(atom))))
    };
    match operators {
        None => over,
        Some(allowed) if allowed.0.is_empty() => format!("{over}, with no temporal operator"),
        Some(allowed) => {
            format!("{over}, with no {} but {}", allowed.kind(), Vec::from_iter(allowed.names()).join(", "))
        }
    }
}

/// Gives what the table says of it, which is never its answer.
fn review(express: &Express, lint: &mut Lint) -> String {
    if lint.item.text.is_none() && lint.item.title.is_none() {
        lint.warning("does not say what to express", "students do not see the formula, so give it a `text`");
    }
    if express.accepted.is_empty() {
        return "published, without its answer".into();
    }
    for (position, reading) in express.accepted.iter().enumerate() {
        if has_a_meaning(reading, lint).is_err() {
            return lint.too_large("is too large to compare with any answer");
        }
        repetition(express, position, lint);
    }
    // An answer may be as long as the formula, and share no part with it.
    if express.accepted.iter().any(|reading| reading.atoms().len() + 2 * temporal_count(reading) > MAX_WIDTH) {
        let hint = "`grade` sets such answers aside for you; one property to an exercise avoids that";
        lint.warning("is so large that a right answer in other words may be too large to compare", hint);
    }
    if meaning::solution(express).is_none() {
        let allowed = listed(express.operators.iter().flat_map(Repertoire::names));
        let means =
            if allowed.is_empty() { "without temporal operators".into() } else { format!("with {allowed} alone") };
        let hint = "if you know a way, give it as `accept`, for the hints and the solution";
        lint.warning(&format!("cannot be written {means} by any of the standard identities"), hint);
    }
    given_away(express, lint);
    plural(express.accepted.len(), "reading")
}

/// A task that asks for a rewriting shows the formula, which must then be no answer.
fn given_away(express: &Express, lint: &mut Lint) {
    let (item, names) = (lint.item, lint.item.names());
    let mut written = item.title.iter().chain(&item.text).flat_map(|text| names.formulas_in(text));
    let is_right = |formula: &Formula| {
        express.forbidden_in(formula).is_none()
            && express.accepted.iter().any(|meant| are_equivalent(meant, formula) == Ok(true))
    };
    if let Some(copied) = written.find(is_right) {
        let hint = "rule it out with `operators`, which takes connectives too, as in `operators EG, !, &`";
        lint.warning(&format!("has a right answer in its text: `{}`", shown(&copied)), hint);
    }
}

fn has_a_meaning(reading: &Formula, lint: &mut Lint) -> Result<(), TooLarge> {
    for (formula, truth, answer) in [(reading.clone(), "no", "false"), (reading.negation(), "every", "true")] {
        if !is_satisfiable(&formula)? {
            let message = format!("accepts `{}`, which holds in {truth} model", shown(reading));
            lint.error(&message, &format!("`{answer}` would be a right answer"));
        }
    }
    Ok(())
}

/// An `accept` may repeat a meaning in order to show how it is said with the `operators`.
fn repetition(express: &Express, position: usize, lint: &mut Lint) {
    let (earlier, reading) = (&express.accepted[..position], &express.accepted[position]);
    let is_allowed = |formula: &Formula| express.forbidden_in(formula).is_none();
    let says_as_much =
        |old: &&Formula| (is_allowed(old) || !is_allowed(reading)) && are_equivalent(old, reading) == Ok(true);
    if let Some(old) = earlier.iter().find(says_as_much) {
        let message = format!("gains nothing from `accept {}`", shown(reading));
        lint.warning(&message, &format!("it is equivalent to `{}`, and every equivalent answer is right", shown(old)));
    }
}

fn temporal_count(formula: &Formula) -> usize {
    formula.subformulas().into_iter().filter_map(Formula::quantifier).count()
}

fn shown(formula: &Formula) -> String {
    clipped(&format!("{formula:#}"), 60)
}

#[cfg(test)]
mod tests;
