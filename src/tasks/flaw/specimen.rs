//! A proof as somebody has written it, right or wrong, and where it goes wrong.

use crate::kernel::{Proof, Rule, Sequent};
use crate::logic::Model;
use crate::syntax::{Diagnostic, Notation, Source, TextProof};
use crate::tasks::goal::Goal;
use crate::tasks::help::Help;
use crate::tasks::mistake::Mistake;
use crate::tasks::proof::{Finding, Rejection, review_text};

/// Nobody looks through more.
const MOST_LINES: usize = 200;

/// Its lines, with each conclusion before its premises.
#[derive(Clone, Debug)]
pub(super) struct Specimen(pub(super) Vec<Line>);

#[derive(Clone, Debug)]
pub(super) struct Line {
    pub(super) depth: usize,
    pub(super) sequent: Sequent,
    pub(super) rule: Option<Rule>,
}

#[derive(Clone, Debug)]
pub(super) struct Fault {
    /// Counted from 1: the faulty line, and that of its step if it is a premise.
    pub(super) lines: Vec<usize>,
    pub(super) mistake: Option<Mistake>,
    /// What is wrong, and how the step is mended or why it cannot be.
    pub(super) explanation: String,
}

impl Specimen {
    pub(super) fn of(proof: &Proof) -> Self {
        let line = |line: &crate::kernel::Line| Line {
            depth: line.depth,
            sequent: line.sequent.clone(),
            rule: line.step.map(|step| step.rule),
        };
        Self(proof.lines().iter().map(line).collect())
    }

    /// Only sequents and rules are kept, so a fault in anything else is an error.
    pub(super) fn read(goal: &Goal, written: &TextProof, text: &str) -> Result<Self, Diagnostic> {
        if written.lines.len() > MOST_LINES {
            return Err(Diagnostic::file_error(format!("the proof of a `flaw` has at most {MOST_LINES} lines")));
        }
        written.ragged.clone().map_or(Ok(()), Err)?;
        let (mut lines, mut depths) = (Vec::new(), vec![0; written.lines.len()]);
        for (at, line) in written.lines.iter().enumerate() {
            line.premises.iter().for_each(|&premise| depths[premise] = depths[at] + 1);
            lines.push(Line { depth: depths[at], sequent: line.sequent.resolve(text, &goal.model)?, rule: line.rule });
        }
        let (specimen, mut found) = (Self(lines), findings(goal, written, text));
        let kept = Vec::from_iter(specimen.findings(goal).iter().map(|finding| (finding.step, finding.mistake())));
        found.retain(|finding| !kept.contains(&(finding.step, finding.mistake())));
        found.into_iter().next().map_or(Ok(specimen), |lost| {
            Err(lost
                .worded(Help::NONE, goal, &mut goal.prover())
                .hint("students see only the sequents and the rules, so a flaw has to lie in those"))
        })
    }

    /// Each line, indented.
    pub(super) fn rows(&self, model: &Model, notation: Notation) -> Vec<String> {
        let row = |line: &Line| {
            let by = line.rule.map(|rule| format!("  by {rule}")).unwrap_or_default();
            format!("{}{}{by}", "  ".repeat(line.depth), notation.sequent(model, &line.sequent))
        };
        self.0.iter().map(row).collect()
    }

    pub(super) fn text(&self, model: &Model) -> String {
        self.rows(model, Notation::Ascii).join("\n")
    }

    fn findings(&self, goal: &Goal) -> Vec<Finding> {
        let source = Source::new("", self.text(&goal.model));
        TextProof::read_over(&source, &goal.vocabulary())
            .map(|written| findings(goal, &written, &source.text))
            .unwrap_or_default()
    }

    /// By the judge of written proofs. A goal that is left open is a fault too.
    pub(super) fn faults(&self, goal: &Goal) -> Vec<Fault> {
        let mut prover = goal.prover();
        let mut faults = Vec::from_iter(self.findings(goal).into_iter().map(|finding| Fault {
            lines: [finding.step].into_iter().chain(finding.conclusion).collect(),
            mistake: finding.mistake(),
            explanation: finding.worded(Help::default(), goal, &mut prover).sentences(),
        }));
        let open = (1..).zip(&self.0).filter(|(_, line)| line.rule.is_none()).map(|(number, _)| number);
        let explanation = "This goal has no rule, so it is still open.".to_owned();
        faults.extend(open.map(|number| Fault {
            lines: vec![number],
            mistake: None,
            explanation: explanation.clone(),
        }));
        faults.sort_by_key(|fault| fault.lines[0]);
        faults.dedup_by_key(|fault| fault.lines[0]);
        faults
    }

    /// The lines that stand on the one at `at`, and that one.
    pub(super) fn subtree(&self, at: usize) -> std::ops::Range<usize> {
        at..at + 1 + self.0[at + 1..].iter().take_while(|line| line.depth > self.0[at].depth).count()
    }
}

fn findings(goal: &Goal, written: &TextProof, text: &str) -> Vec<Finding> {
    if let Err(Rejection::Faulty(findings)) = review_text(goal, written, text) { findings } else { Vec::new() }
}
