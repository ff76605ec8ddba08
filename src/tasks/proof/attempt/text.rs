//! A proof that was written whole, in the place of the attempt's own.

use rustc_hash::FxHashSet;

use super::Proving;
use super::phase::Phase;
use super::steps::in_own_order;
use crate::kernel::{MAX_LINES, Proof, Rule};
use crate::syntax::{Diagnostic, Source, TextProof, plural};
use crate::tasks::attempt::Attempt;
use crate::tasks::mistake::Mistake;
use crate::tasks::proof::review::{Accepted, Finding, Rejection, review_text};
use crate::tasks::reply::{Reply, Tone};

/// The most faults that one message lists.
const FAULTS_SHOWN: usize = 20;

impl Attempt<Proving> {
    /// Puts a text proof in the place of the attempt's own. The error is a remark for each fault, and then the
    /// attempt's proof is as it was.
    pub(crate) fn adopt_text(&mut self, text: &str) -> Result<Reply, Reply> {
        let source = Source::new("", text);
        let written =
            TextProof::read_over(&source, &self.task().vocabulary()).map_err(|errors| remarks(&source, &errors))?;
        match review_text(&self.working.task, &written, &source.text) {
            Ok(accepted) => {
                let [own, theirs] = [&accepted.proof, accepted.as_written()].map(|it| &it.lines()[0].sequent.formula);
                let order = (own != theirs).then(|| in_own_order(own));
                let notes: Reply =
                    written.notes.iter().map(Diagnostic::sentences).chain(order).map(Reply::neutral).collect();
                self.adopt(accepted).map(|reply| notes.then(reply))
            }
            Err(Rejection::Faulty(findings)) => Err(self.refuse_text(&source, findings)),
            Err(Rejection::TooLarge) => {
                Err(Reply::refusal(format!("The proof has more than the limit of {}.", plural(MAX_LINES, "line"))))
            }
        }
    }

    fn adopt(&mut self, Accepted { claim, proof, .. }: Accepted) -> Result<Reply, Reply> {
        if self.given_claim().is_some_and(|given| given != claim) {
            return Err(Reply::refusal(format!(
                "This exercise asks you to show that the formula {}.",
                claim.opposite().word()
            )));
        }
        let (new_rules, open) = (self.new_rules(&proof), proof.open_goals().count());
        self.checkpoint();
        self.working.phase = Phase::proving(claim, proof);
        self.working.referee();
        let loss = if new_rules.is_empty() { None } else { self.find_loss() };
        loss.into_iter()
            .for_each(|loss| self.run.slip(Some(loss.step.map_or(Mistake::WrongClaim, |_| Mistake::FalseGoal))));
        self.events.uses.extend(new_rules.into_iter().map(|rule| (rule, true)));
        let so_far = format!("Every line is legal, with {} left.", plural(open, "open goal"));
        Ok(self.after_change(Reply::neutral(if open > 0 && self.play().is_none() { &so_far } else { "" })))
    }

    /// The rules of the steps in `proof` that the attempt has not taken yet.
    fn new_rules(&self, proof: &Proof) -> Vec<Rule> {
        let old_lines = self.proof().into_iter().flat_map(Proof::lines);
        let old: FxHashSet<_> = old_lines.map(|line| (&line.sequent, line.step)).collect();
        let new = proof.lines().iter().filter(|line| !old.contains(&(&line.sequent, line.step)));
        new.filter_map(|line| Some(line.step?.rule)).collect()
    }

    fn refuse_text(&mut self, source: &Source, findings: Vec<Finding>) -> Reply {
        for finding in &findings {
            finding.mistake().into_iter().for_each(|mistake| self.events.tally.count(mistake));
            // A name that is misspelt is no slip.
            if finding.is_slip() {
                self.run.slip(finding.mistake());
            }
        }
        let (help, Proving { task, prover, .. }) = (self.item.help, &mut self.working);
        remarks(source, &Vec::from_iter(findings.into_iter().map(|it| help.diagnostic(it.worded(help, task, prover)))))
    }
}

fn remarks(source: &Source, faults: &[Diagnostic]) -> Reply {
    let remark = |fault: &Diagnostic| match &fault.span {
        Some(span) => {
            Reply::neutral(fault.sentences()).titled(Tone::Refusal, format!("Line {}", source.position(span.start).0))
        }
        None => Reply::refusal(fault.sentences()),
    };
    let more = faults.len().checked_sub(FAULTS_SHOWN).filter(|&more| more > 0);
    let rest = more.map(|more| Reply::neutral(format!("And {}.", plural(more, "more fault"))));
    faults.iter().take(FAULTS_SHOWN).map(remark).chain(rest).collect()
}
