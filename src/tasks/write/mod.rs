//! `write s ⊢ φ`: a proof or a refutation that is written whole, as on paper, and checked only then.

use std::sync::Arc;

use indexmap::IndexSet;

use super::answer::{Answer, Input, Objection, Verdict};
use super::generate::{Dice, Generator, QuestionRequest};
use super::goal::Goal;
use super::help::Help;
use super::mistake::{Mistake, Occasion};
use super::proof::{Accepted, Finding, Rejection, claim_of, review_text};
use super::question::lint_row;
use super::reply::{Caret, Reply};
use super::speech::{Speech, formula, in_full};
use super::task::{Item, Judge, Lint, NoAnswer, Question, Renaming, Task, TaskKind};
use crate::logic::{Claim, Formula, Model, StateId};
use crate::render::export::page::Document;
use crate::syntax::{
    Diagnostic, Keyword, MODEL, Operands, Source, Span, Takes, TaskSyntax, TextProof, Written, goal_line, plural,
    write_text_proof,
};

pub(super) const KIND: TaskKind = TaskKind {
    syntax: TaskSyntax {
        words: &["write"],
        operands: Operands::Sequent,
        settings: &[MODEL, Keyword("claim", Takes::OneOf(&["holds", "fails"]))],
    },
    read,
    starters: &[("a whole proof, as on paper", "write STATE |- EF ATOM")],
    generator: Some(Generator {
        without_model: 3,
        in_exam: 2,
        is_writing: true,
        ..Generator::new("Writing", "a whole proof, as on paper", draw)
    }),
};

/// The most steps of a solution, and the most faults that are told at once.
const MOST_STEPS: usize = 1_000;
const FAULTS_SHOWN: usize = 20;

const METHOD: &str = "Plan the path on the model first. Then write the goal with its rule, and under it, indented, a line for each premise.";

#[derive(Debug)]
struct Writing(Goal);

fn read(written: &mut Written) -> Result<Arc<dyn Task>, Diagnostic> {
    let (model, state, formula) = written.sequent()?;
    let claim = written.text("claim").map(|word| Claim::of(word == "holds"));
    Ok(Arc::new(Writing(Goal::new(claim, model, state, formula))))
}

fn draw(request: &QuestionRequest, fails: bool, dice: &mut Dice) -> Option<Item> {
    let (goal, claim, _) = request.goal_by_hand(dice, [4..=7, 6..=10, 9..=14])?;
    let goal = Goal { claim: (!request.refutations).then_some(claim), ..goal };
    (claim == Claim::of(!fails) || !request.refutations).then(|| Item::new("", Arc::new(Writing(goal))))
}

impl Writing {
    /// A smallest proof, a line at a time.
    fn lines(&self) -> Option<(Claim, String)> {
        let (claim, proof) = self.0.solve(MOST_STEPS).ok()?;
        Some((claim, write_text_proof(&proof, usize::MAX)?.trim_end().to_owned()))
    }

    /// What is wrong with a proof whose steps are all legal.
    fn unfinished(&self, accepted: &Accepted, source: &Source) -> Option<Objection> {
        let proof = accepted.as_written();
        let at = proof.open_goals().next()?;
        let (start, sequent) = (accepted.spans[at].end, Speech(proof.model()).sequent(&proof.lines()[at].sequent));
        let (line, count) = (source.position(start).0, plural(proof.open_goals().count(), "open goal"));
        let text = format!("The proof has {count}. Line {line}, {sequent}, needs `by` and a rule.");
        Some(Objection {
            caret: Some(Caret { is_only_fault: false, ..Caret::at(source, start) }),
            ..Objection::new(text)
        })
    }

    fn faulty(&self, findings: Vec<Finding>, source: &Source) -> Objection {
        let mut mistakes = IndexSet::<Mistake>::from_iter(findings.iter().filter_map(Finding::mistake)).into_iter();
        let mut prover = self.0.prover();
        let found = Vec::from_iter(
            findings.into_iter().take(FAULTS_SHOWN).map(|it| it.worded(Help::NONE, &self.0, &mut prover)),
        );
        let told = |fault: &Diagnostic| match &fault.span {
            Some(at) => format!("Line {}. {}", source.position(at.start).0, fault.sentences()),
            None => fault.sentences(),
        };
        let caret =
            found[0].span.as_ref().map(|at| Caret { is_only_fault: found.len() == 1, ..Caret::at(source, at.end) });
        let text = Vec::from_iter(found.iter().map(told)).join("\n");
        Objection {
            mistake: mistakes.next(),
            further: mistakes.collect(),
            caret,
            advice: Some(text.clone()),
            ..Objection::new(text)
        }
    }

    /// With what comes before any other fault: that the first line sets out to show what is not so.
    fn unless_miscast(&self, objection: Objection, written: &TextProof, text: &str) -> Objection {
        let (verdict, goal) = (self.0.verdict(), &self.0);
        if claim_of(goal, &written.lines[0], text) != Some(verdict.opposite()) {
            return objection;
        }
        let (truth, belief) = goal.against_the_wrong_claim();
        let claimed = format!("Your first line says that the formula {}.", verdict.opposite().word());
        let further =
            belief.iter().map(|belief| belief.mistake).chain(objection.mistake).chain(objection.further).collect();
        let wrong = Objection::against(&claimed, &truth.sentence).advised(belief, &objection.text);
        Objection { mistake: Some(Mistake::WrongClaim), further, path: truth.path, ..wrong }
    }
}

impl Task for Writing {
    fn word(&self) -> &'static str {
        "write"
    }

    fn formulas(&self) -> Vec<&Formula> {
        vec![&self.0.formula]
    }

    fn model(&self) -> Option<&Arc<Model>> {
        Some(&self.0.model)
    }

    fn state(&self) -> Option<StateId> {
        Some(self.0.state)
    }

    fn to_prove(&self) -> Option<&Goal> {
        Some(&self.0)
    }

    fn invites(&self) -> Vec<Mistake> {
        self.0.invites_on(&[Occasion::Tag, Occasion::Premise, Occasion::Negation, Occasion::WholeProof])
    }

    fn needs_the_rules(&self) -> bool {
        true
    }

    fn write(&self) -> [Vec<String>; 2] {
        let Goal { model, state, formula, claim, .. } = &self.0;
        [
            vec![goal_line("write", model, *state, formula)],
            claim.iter().map(|claim| format!("claim {}", claim.word())).collect(),
        ]
    }

    fn terms(&self, model: &str) -> Vec<String> {
        [vec!["write".into()], self.0.terms(model)].concat()
    }

    fn variant(&self, renaming: &Renaming) -> Arc<dyn Task> {
        Arc::new(Self(renaming.goal(&self.0)))
    }

    fn warnings(&self, span: &Span, text: &str) -> Vec<Diagnostic> {
        self.0.warnings(span, text)
    }

    fn lint(&self, lint: &mut Lint) -> String {
        let verdict = self.0.verdict();
        if self.0.claim == Some(verdict.opposite()) {
            let predicate = format!("says `claim {}`, but the formula {}", verdict.opposite().word(), verdict.word());
            lint.error(&predicate, "change the claim, or leave it to the student");
        }
        lint_row(self, &Goal { claim: None, ..self.0.clone() }.lint(lint))
    }

    fn line(&self) -> String {
        let what = match self.0.claim {
            Some(Claim::Holds) => "proof",
            Some(Claim::Fails) => "refutation",
            None => "proof or refutation",
        };
        format!("Write a {what} of {} ⊢ {}", Speech(&self.0.model).state(self.0.state), in_full(&self.0.formula))
    }

    fn print(&self, page: &mut dyn Document, model: Option<&str>) {
        self.0.print(page, model);
    }
}

impl Question for Writing {
    fn input(&self) -> Input<'_> {
        Input::Proof(&self.0)
    }

    fn judge(&self, answer: &Answer) -> Verdict {
        let Answer::Proof(text) = answer else { return Verdict::other_kind() };
        let source = Source::new("", text);
        let written = match TextProof::read_over(&source, &self.0.vocabulary()) {
            Ok(written) => written,
            Err(mut errors) => return Verdict::Unreadable(errors.swap_remove(0)),
        };
        let objection = match review_text(&self.0, &written, &source.text) {
            Ok(accepted) => self.unfinished(&accepted, &source),
            // That is said even where nothing else is, so that no proof is lost for its layout.
            Err(Rejection::Faulty(mut findings)) if findings[0].mistake() == Some(Mistake::Misindented) => {
                return Verdict::Unreadable(findings.swap_remove(0).worded(Help::NONE, &self.0, &mut self.0.prover()));
            }
            Err(Rejection::Faulty(findings)) => Some(self.faulty(findings, &source)),
            Err(Rejection::TooLarge) => return Verdict::TooLarge,
        };
        objection.map_or(Verdict::Right, |objection| self.unless_miscast(objection, &written, &source.text).into())
    }

    fn solution(&self) -> Result<Answer, NoAnswer> {
        self.lines().map(|(_, text)| Answer::Proof(text)).ok_or(NoAnswer::TooLarge)
    }

    fn hints(&self, _: Option<&Answer>) -> Vec<Reply> {
        let Some((claim, text)) = self.lines() else { return vec![Reply::neutral(METHOD)] };
        let (mut lines, root) = (text.lines(), formula(&self.0.root(claim).formula));
        let first = lines.next().unwrap_or_default();
        let premises = lines.filter_map(|line| line.strip_prefix("  ").filter(|line| !line.starts_with(' ')));
        let premises = Vec::from_iter(premises.map(|line| format!("`{line}`"))).join(" and ");
        let hints = [
            METHOD.to_owned(),
            format!(
                "The formula {}, so the goal is {root}. A smallest proof has {}.",
                claim.word(),
                plural(text.lines().count(), "line")
            ),
            format!("The first line can be `{first}`."),
            format!("Indented under it: {premises}."),
        ];
        hints.into_iter().take(if premises.is_empty() { 2 } else { 4 }).map(Reply::neutral).collect()
    }

    fn conclusion(&self, _: &Answer) -> String {
        let Goal { model, state, formula: claimed, .. } = &self.0;
        format!(
            "Every line is right, so {} {} at {}.",
            formula(claimed),
            self.0.verdict().word(),
            Speech(model).state(*state)
        )
    }

    fn print_solution(&self, page: &mut dyn Document, _: &Answer) {
        self.0.print_key(page, MOST_STEPS, usize::MAX);
    }
}

#[cfg(test)]
mod tests;
