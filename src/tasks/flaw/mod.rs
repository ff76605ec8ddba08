//! `flaw s ⊢ φ`: the line at which a written proof goes wrong, or `none`.

mod specimen;
mod spoil;

use std::sync::Arc;

use specimen::{Fault, Line, Specimen};

use super::answer::{Answer, FollowUp, Input, Objection, Verdict};
use super::generate::Generator;
use super::goal::Goal;
use super::mistake::{Mistake, Occasion};
use super::question::{self, lint_row};
use super::reply::Reply;
use super::speech::{Speech, formula, in_full, rule_name};
use super::task::{Lint, NoAnswer, Question, Renaming, Task, TaskKind};
use crate::kernel::Sequent;
use crate::logic::{Formula, Model, StateId};
use crate::render::export::page::{self, Document, strong, text};
use crate::render::math;
use crate::render::page::Block;
use crate::syntax::{
    Diagnostic, Keyword, MODEL, Notation, Operands, Span, Takes, TaskSyntax, Written, goal_line, listed, proof_setting,
};

pub(super) const KIND: TaskKind = TaskKind {
    syntax: TaskSyntax {
        words: &["flaw"],
        operands: Operands::Sequent,
        settings: &[MODEL, Keyword("proof", Takes::Proof)],
    },
    read,
    starters: &[(
        "the wrong line in a proof of yours",
        "flaw STATE |- AG ATOM\nproof {\n  STATE |-[] AG ATOM  by AG1\n}",
    )],
    generator: Some(Generator {
        in_exam: 1,
        ..Generator::new("Flaws", "find the line where a proof goes wrong", spoil::draw)
    }),
};

const METHOD: &str = "Check each step against the lines indented under it: the operator, the side condition, the number of premises, and their tags.";

#[derive(Debug)]
struct Flaw {
    goal: Goal,
    proof: Specimen,
    faults: Vec<Fault>,
}

fn read(written: &mut Written) -> Result<Arc<dyn Task>, Diagnostic> {
    let (model, state, formula) = written.sequent()?;
    let goal = Goal::new(None, model, state, formula);
    goal.too_much_work(&written.span()).map_or(Ok(()), Err)?;
    let proof = written.proof("proof", &goal.vocabulary(), |proof, text| Specimen::read(&goal, proof, text))?;
    match proof {
        Some(proof) => Ok(Arc::new(Flaw::new(goal, proof))),
        None => Err(written
            .error("a `flaw` needs the proof to look through")
            .hint("add `proof { … }`, with a text proof in it")),
    }
}

impl Flaw {
    fn new(goal: Goal, proof: Specimen) -> Self {
        Self { faults: proof.faults(&goal), goal, proof }
    }

    fn is_faulty(&self, number: usize) -> bool {
        self.faults.iter().any(|fault| fault.lines.contains(&number))
    }

    /// A sentence to add, if the proof sets out to show what is not so.
    fn beyond_mending(&self) -> String {
        let (root, say) = (&self.proof.0[0].sequent, Speech(&self.goal.model));
        if *root == self.goal.root(self.goal.verdict().opposite()) {
            format!(
                " But nothing can mend this proof: {} is false at {}.",
                formula(&root.formula),
                say.state(root.state)
            )
        } else {
            String::new()
        }
    }

    /// Why there is nothing wrong with the line that has this number.
    fn defence(&self, number: usize) -> String {
        let (line, subtree) = (&self.proof.0[number - 1], self.proof.subtree(number - 1));
        let premises = Vec::from_iter(
            subtree.filter(|&at| self.proof.0[at].depth == line.depth + 1).map(|at| (at + 1).to_string()),
        );
        let (rule, sequent) =
            (line.rule.map(rule_name).unwrap_or_default(), Speech(&self.goal.model).sequent(&line.sequent));
        match &premises[..] {
            [] => format!("Line {number} is sound: {rule} closes {sequent}."),
            [only] => {
                format!("Line {number} is sound: {rule} fits {sequent}, and gives just the premise on line {only}.")
            }
            _ => format!(
                "Line {number} is sound: {rule} fits {sequent}, and gives just the premises on lines {}.",
                listed(premises)
            ),
        }
    }
}

impl Task for Flaw {
    fn word(&self) -> &'static str {
        "flaw"
    }

    fn formulas(&self) -> Vec<&Formula> {
        vec![&self.goal.formula]
    }

    fn model(&self) -> Option<&Arc<Model>> {
        Some(&self.goal.model)
    }

    fn state(&self) -> Option<StateId> {
        Some(self.goal.state)
    }

    fn invites(&self) -> Vec<Mistake> {
        self.faults.iter().filter_map(|fault| fault.mistake).collect()
    }

    fn needs_the_rules(&self) -> bool {
        true
    }

    fn write(&self) -> [Vec<String>; 2] {
        let Goal { model, state, formula, .. } = &self.goal;
        [vec![goal_line("flaw", model, *state, formula)], vec![proof_setting("proof", &self.proof.text(model))]]
    }

    fn terms(&self, model: &str) -> Vec<String> {
        [vec!["flaw".into()], self.goal.terms(model), vec![self.proof.text(&self.goal.model)]].concat()
    }

    fn variant(&self, renaming: &Renaming) -> Arc<dyn Task> {
        let line = |line: &Line| {
            let (state, tag) =
                ((renaming.state)(line.sequent.state), line.sequent.tag.states().into_iter().map(renaming.state));
            Line {
                sequent: Sequent { state, tag: tag.collect(), formula: renaming.formula(&line.sequent.formula) },
                ..*line
            }
        };
        Arc::new(Self::new(renaming.goal(&self.goal), Specimen(self.proof.0.iter().map(line).collect())))
    }

    fn warnings(&self, span: &Span, text: &str) -> Vec<Diagnostic> {
        self.goal.warnings(span, text)
    }

    fn lint(&self, lint: &mut Lint) -> String {
        let lines = listed(self.faults.iter().map(|fault| fault.lines[0].to_string()));
        let answer = match &self.faults[..] {
            [] => "none".to_owned(),
            [only] => format!("line {lines}{}", only.mistake.map(|it| format!(": {}", it.id())).unwrap_or_default()),
            several => {
                let hint = "mend all but one; the lines under a slip may carry it on";
                lint.error(&format!("has {} faults, on lines {lines} of its proof", several.len()), hint);
                format!("lines {lines}")
            }
        };
        lint_row(self, &answer)
    }

    fn line(&self) -> String {
        let (state, formula) = (Speech(&self.goal.model).state(self.goal.state), in_full(&self.goal.formula));
        let is_refutation = self.proof.0[0].sequent.formula != self.goal.formula.normal();
        format!("Find the flaw in {} {state} ⊢ {formula}", if is_refutation { "refuting" } else { "proving" })
    }

    fn print(&self, page: &mut dyn Document, model: Option<&str>) {
        let Goal { model: own, state, formula, .. } = &self.goal;
        let model = model.map_or_else(String::new, |model| format!(" in the model {model}"));
        page.paragraph(&[
            strong("Find the flaw."),
            text(" This is meant to prove or refute "),
            page::formula(formula),
            text(" at "),
            page::state(own, *state),
            text(format!("{model}. Each step has its premises indented under it. Give the faulty line, or say that there is none:")),
        ]);
        page.numbered_lines(&Vec::from_iter(
            self.proof.0.iter().map(|line| (line.depth, math::step(own, &line.sequent, line.rule))),
        ));
    }
}

impl Question for Flaw {
    fn input(&self) -> Input<'_> {
        let options = self
            .proof
            .rows(&self.goal.model, Notation::Unicode)
            .iter()
            .map(|row| row.trim_start().to_owned())
            .collect();
        Input::Numbers { noun: "line", options, several: false, none: Some("Every line is sound.") }
    }

    fn exhibit(&self) -> Vec<Block> {
        let rows = self.proof.rows(&self.goal.model, Notation::Unicode);
        let width = rows.len().to_string().len();
        vec![Block::Verbatim((1..).zip(rows).map(|(number, row)| format!("{number:>width$} {row}")).collect())]
    }

    fn judge(&self, answer: &Answer) -> Verdict {
        let Answer::Numbers(named) = answer else { return Verdict::other_kind() };
        match (named.iter().find(|&&number| !self.is_faulty(number)), self.faults.first()) {
            (Some(&sound), _) => Objection::new(self.defence(sound)).into(),
            // Whoever lets a slip pass may make it too.
            (None, Some(fault)) if named.is_empty() => {
                Objection { mistake: fault.mistake, ..Objection::new(format!("This proof has a flaw. {METHOD}")) }
                    .into()
            }
            (None, _) => Verdict::Right,
        }
    }

    fn follow_up(&self) -> Option<FollowUp> {
        use Mistake::*;
        let (fault, right) = self.faults.first().and_then(|fault| Some((fault, fault.mistake?)))?;
        // None of the others could be another name for the same slip, or speaks of tags in a proof without any.
        let has_tags = self.proof.0.iter().any(|line| !line.sequent.tag.is_empty());
        let is_apart = |other: &Mistake| match (other, right) {
            _ if *other == right => false,
            (TagNotGrown | TagCarriedInside, _) => has_tags && right.occasion() != Occasion::Tag,
            (SuccessorMissing, OperandForgotten | WrongPremise | WrongQuantifier | StepSkipped) => false,
            (NotASuccessor, WrongPremise | WrongStart) => false,
            (WrongOperator, WrongQuantifier | StepSkipped | NegationForgotten) => false,
            (LiteralFalse, UntrueCondition) => false,
            _ => true,
        };
        let others = [WrongOperator, TagNotGrown, NotASuccessor, SuccessorMissing, LiteralFalse, TagCarriedInside];
        let others = Vec::from_iter(others.into_iter().filter(is_apart));
        let mut options = Vec::from_iter(others.iter().copied().cycle().skip(fault.lines[0]).take(others.len().min(3)));
        options.insert((fault.lines[0] + self.proof.0.len()) % (options.len() + 1), right);
        Some(FollowUp { prompt: "What is wrong there?".into(), options, right })
    }

    fn solution(&self) -> Result<Answer, NoAnswer> {
        Ok(Answer::Numbers(self.faults.first().map(|fault| fault.lines[0]).into_iter().collect()))
    }

    fn hints(&self, _: Option<&Answer>) -> Vec<Reply> {
        let what = match self.faults.first().map(|fault| fault.mistake.map(Mistake::occasion)) {
            None | Some(Some(Occasion::Tag)) => "Work out each tag for yourself, and compare.",
            Some(Some(Occasion::Premise)) => "Work out the premises of each step for yourself, and compare.",
            Some(Some(Occasion::Negation)) => "Work out the first line for yourself, and compare.",
            Some(_) => "Look at each rule: does it fit the goal, and does the model allow it there?",
        };
        [METHOD, what].map(Reply::neutral).into()
    }

    fn conclusion(&self, _: &Answer) -> String {
        match self.faults.first() {
            Some(fault) => format!("Line {}. {}{}", fault.lines[0], fault.explanation, self.beyond_mending()),
            None => "There is no flaw: every step is legal, and no goal is open.".into(),
        }
    }

    fn remark(&self, solution: &Answer) -> Option<String> {
        Some(self.conclusion(solution))
    }

    fn print_solution(&self, page: &mut dyn Document, solution: &Answer) {
        let also = self
            .faults
            .first()
            .and_then(|fault| fault.lines.get(1))
            .map(|step| format!(" Line {step}, which has the step, is a right answer too."));
        page.paragraph(&question::solution([text(self.conclusion(solution) + &also.unwrap_or_default())]));
    }
}

#[cfg(test)]
mod tests;
