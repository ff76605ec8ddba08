//! What a stored proof earns, and what is said of it on paper. Points come only from steps that the kernel takes in the
//! teacher's own file.

use std::sync::Arc;

use super::judge::{Flaw, Judged, judge};
use super::loose::LooseProof;
use super::review::DEPARTS;
use crate::kernel::Proof;
use crate::logic::Claim;
use crate::prover::{Outcome, Play, Prover};
use crate::render::export::page::{self, Document, strong, text};
use crate::render::export::report::{Placings, Report};
use crate::syntax::{Notation, Source, grouped, plural};
use crate::tasks::draft::{Draft, Given, Status, StoredProof};
use crate::tasks::goal::{Extent, Goal};
use crate::tasks::loss::explain_loss;
use crate::tasks::marking::{Assessment, Grade, Merit, Provenance, Share, Strictness};
use crate::tasks::question::solution;
use crate::tasks::task::{Form, Judge};

impl Judge for Goal {
    fn form(self: Arc<Self>) -> Form {
        Form::Proof(self)
    }

    fn recheck(&self, draft: &Draft, provenance: Provenance) -> Result<Draft, String> {
        let stored = draft.given.proof().ok_or("made for another task")?;
        let proof = stored.restore(self);
        match provenance {
            Provenance::HandIn { has_variants } if stored.starts_elsewhere(self) => {
                Err(format!("made for another {}", if has_variants { "variant" } else { "goal" }))
            }
            _ if self.given_steps(&proof).is_none() => Err(DEPARTS.into()),
            // Steps that could lead nowhere would only be in the way.
            Provenance::OtherVersion { has_other_formula: true } if self.prover().loss(&proof).is_some() => {
                Err("made for another formula".into())
            }
            _ => {
                let checked = StoredProof::of(stored.claim, &proof);
                Ok(Draft {
                    status: if self.is_met_by(&proof) { Status::Right } else { Status::Open },
                    given: Given::Proof(checked),
                    run: draft.run.clone(),
                    lineage: draft.lineage.clone(),
                })
            }
        }
    }

    fn merit(&self, given: &Given) -> Option<Merit> {
        let stored = given.proof().filter(|stored| self.is_met_by(&stored.restore(self)))?;
        Some(match self.extent {
            Extent::Play => Merit::Best("won first time"),
            Extent::Whole if self.par() == Some(stored.step_count()) => Merit::Best("solved at par"),
            Extent::Whole => Merit::Right,
        })
    }

    fn assess(&self, given: &Given, strictness: Strictness) -> Option<Assessment> {
        let Some(stored) = given.proof() else {
            return match LooseProof::read(&Source::new("", given.answer()?), &self.vocabulary()).ok()?.checked(self) {
                Ok(stored) => self.assess(&Given::Proof(stored), strictness),
                Err(flaw) => Some(assess_flawed(flaw)),
            };
        };
        let (Judged { proof, flaw }, claim) = (judge(self, stored), stored.claim);
        if flaw.is_none() && self.is_met_by(&proof) {
            return Some(Assessment::of(Grade::Correct));
        }
        // If the task itself makes a false claim, that is not the student's.
        let claims_wrongly = self.claim != Some(claim) && self.verdict() != claim;
        let mistake = claims_wrongly.then(|| self.against_the_wrong_claim().1).flatten().map(|belief| belief.mistake);
        let assessed = match flaw {
            None if claims_wrongly && strictness.detailed => Assessment::of(Grade::WrongClaim).because(format!(
                "the claim is that the formula {}, but it {}",
                claim.word(),
                claim.opposite().word()
            )),
            _ if stored.step_count() == 0 => return None,
            Some(flaw) => assess_flawed(flaw),
            None if self.is_play() => Assessment::of(Grade::Unfinished).because(unwon(self, &proof)),
            None if strictness.partial => partial_credit(self, proof),
            None => Assessment::of(Grade::Unfinished).because(open_goals(&proof)),
        };
        Some(Assessment { mistake, ..assessed })
    }

    fn explain(&self, page: &mut Report, given: &Given, assessed: &Assessment, notation: Notation, _: &Placings) {
        let Some(draft) = given.proof() else {
            page.paragraph("Your proof:");
            page.quotation(given.answer().unwrap_or_default());
            if let Some((step, why)) = assessed.wrong_step.zip(assessed.detail.as_deref()) {
                page.verdict(&format!("Step {step} does not check."), &notation.prose(&format!("{}.", sentence(why))));
            }
            return;
        };
        let Judged { proof, flaw } = judge(self, draft);
        let marked = match flaw {
            Some(flaw) => {
                let place = if flaw.goal.is_some() { " It was meant for the framed goal." } else { "" };
                let why = format!("{}.{place}", sentence(&flaw.why));
                page.verdict(&format!("Step {} does not check.", flaw.step), &notation.prose(&why));
                flaw.goal
            }
            None if self.is_met_by(&proof) => {
                let steps = plural(proof.step_count(), "step");
                page.verdict("Correct.", &format!("You showed in {steps} that the formula {}.", draft.claim.word()));
                None
            }
            None if self.is_play() && self.prover().loss(&proof).is_none() => {
                page.verdict("Unfinished.", &notation.prose(&format!("{}.", sentence(&unwon(self, &proof)))));
                None
            }
            None => unfinished(page, self, draft, &proof, notation),
        };
        assessed.share.inspect(|&share| page.paragraph(&credit(share)));
        if proof.step_count() > 0 || marked.is_some() {
            page.tree(&proof, marked);
        }
    }

    fn print_key(&self, page: &mut dyn Document, max_steps: usize, max_bytes: usize) {
        let solved = self.solve(max_steps).ok();
        let verdict = solved.as_ref().map_or_else(|| self.verdict(), |(claim, _)| *claim);
        let is_miscast = self.claim == Some(verdict.opposite());
        let mut spans = solution(is_miscast.then(|| text("The task cannot be done as it is set. ")));
        let Some((_, proof)) = solved else {
            let (noun, limit) =
                (if verdict == Claim::Holds { "proof" } else { "refutation" }, plural(max_steps, "step"));
            let state = page::state(&self.model, self.state);
            spans.extend([text("The formula "), strong(verdict.word()), text(" at "), state]);
            spans.push(text(format!(". The {noun} found has over {limit}, and is too large to print.")));
            return page.paragraph(&spans);
        };
        spans.extend(page::statement(&self.formula, self.is_play(), verdict, &proof));
        page.paragraph(&spans);
        if page.tree(&proof, max_bytes).is_none() {
            page.paragraph(&[text("It is too large to print.")]);
        }
    }
}

fn assess_flawed(flaw: Flaw) -> Assessment {
    Assessment { wrong_step: Some(flaw.step), ..Assessment::of(Grade::Wrong).because(flaw.why) }
}

fn partial_credit(goal: &Goal, proof: Proof) -> Assessment {
    let (mut prover, mut detail) = (goal.prover(), open_goals(&proof));
    if let Some(step) = prover.loss(&proof).and_then(|loss| loss.step) {
        detail = format!("step {} lost the proof; {detail}", step + 1);
    }
    let share = share(goal, &mut prover, proof);
    detail.extend(
        share.map(|Share { done, of }| format!("; it counts as {done} of {of} step{}", if of == 1 { "" } else { "s" })),
    );
    let for_teacher = share.is_none().then_some("a smallest proof is too costly to find, so it has no partial credit");
    Assessment { share, for_teacher, ..Assessment::of(Grade::Unfinished).because(detail) }
}

/// Par less the steps still needed, out of par. Steps that bring the end no nearer count for nothing, and a branch
/// that is lost counts as it was before the step that lost it. `None` if a smallest proof is too costly to find.
fn share(goal: &Goal, prover: &mut Prover, mut proof: Proof) -> Option<Share> {
    while let Some(loss) = prover.loss(&proof) {
        let Some(step) = loss.step else { return Some(Share { done: 0, of: 1 }) };
        proof.cut(step);
    }
    // The given steps earn nothing.
    let par = goal.least_steps(prover, goal.verdict())? - goal.given_count() as u64;
    let mut needed: u64 = 0;
    for goal in proof.open_goals() {
        needed = needed.saturating_add(prover.smallest_size(&proof.lines()[goal].sequent)?);
        if needed >= par {
            break;
        }
    }
    Some(Share { done: par.saturating_sub(needed), of: par })
}

/// Where a play stands that has not been won, as a clause.
pub(crate) fn unwon(goal: &Goal, proof: &Proof) -> String {
    let Ok(Play { at, outcome, .. }) = goal.prover().play(proof, 0) else { return "these steps make no play".into() };
    let sequent = Notation::Unicode.brief_sequent(proof.model(), &proof.lines()[at].sequent);
    match outcome {
        Outcome::Lost => format!("the play is lost, since no rule applies to {sequent}"),
        _ => format!("the play is not over, and the tutor doubts {sequent}"),
    }
}

fn open_goals(proof: &Proof) -> String {
    let first =
        proof.open_goals().next().map(|at| Notation::Unicode.brief_sequent(proof.model(), &proof.lines()[at].sequent));
    match (proof.open_goals().count(), first.unwrap_or_default()) {
        (1, first) => format!("the open goal is {first}"),
        (count, first) => format!("the first of {} is {first}", plural(count, "open goal")),
    }
}

/// Gives the line to frame.
fn unfinished(page: &mut Report, goal: &Goal, draft: &StoredProof, proof: &Proof, notation: Notation) -> Option<usize> {
    let mut prover = goal.prover();
    let Some(loss) = prover.loss(proof) else {
        let open = plural(proof.open_goals().count(), "open goal");
        page.verdict(
            "Unfinished.",
            &format!("Every step is right, and the proof could have been finished from here. It has {open}."),
        );
        return None;
    };
    let why = notation.prose(&explain_loss(&mut prover, proof, loss).text);
    if loss.step.is_some() {
        page.verdict(
            "This proof could not be finished.",
            &format!("{why} The goal of that step is framed, and needed another choice."),
        );
    } else {
        let (claimed, truth) = (draft.claim.word(), draft.claim.opposite().word());
        let opening =
            if goal.claim == Some(draft.claim) { "The task could not be done as set." } else { "Wrong claim." };
        page.verdict(opening, &format!("You set out to show that the formula {claimed}, but it {truth}. {why}"));
        let belief = goal.against_the_wrong_claim().1.filter(|_| goal.claim != Some(draft.claim));
        belief.inspect(|belief| page.paragraph(&notation.prose(&belief.to_string())));
    }
    loss.step
}

fn credit(Share { done, of }: Share) -> String {
    match done {
        0 => "It earns no points, since finishing it would take as many steps as starting afresh.".to_owned(),
        _ => format!(
            "A smallest proof has {} steps, and from what is right in yours it would take {} more. That earns {}/{} of the points.",
            grouped(of),
            grouped(of - done),
            grouped(done),
            grouped(of)
        ),
    }
}

/// With a capital, and without its full stop.
fn sentence(words: &str) -> String {
    let mut letters = words.trim_end_matches('.').chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kernel::{Rule, Step};
    use crate::tasks::Points;
    use crate::testing;

    /// The share after these steps, each on the first open goal that is left; `-` leaves one open.
    fn after(goal: &str, steps: &[&str]) -> (u64, u64) {
        let model = "model m { a {q} -> b, c, d; b {q} -> e; c {p, q} -> c; d {} -> d; e {q} -> c }";
        let exercise = testing::goal_in(&format!("{model}\nexercise e {{ decide a |- {goal} }}"));
        let step = |text: &&str| {
            let (rule, to) = text.split_once(' ').unwrap_or((text, ""));
            Some(Step { rule: Rule::named(rule)?, to: exercise.model.state(to) })
        };
        let (mut proof, mut rest) = (exercise.start(Claim::Holds), steps.iter());
        proof.extend(0, 100, |_| step(rest.next()?)).unwrap();
        let Share { done, of } = share(&exercise, &mut exercise.prover(), proof).unwrap();
        (done, of)
    }

    #[test]
    fn steps_count_as_far_as_they_bring_the_end_nearer() {
        assert_eq!(after("EF p", &["EF2 c"]), (1, 3));
        assert_eq!(after("EF p", &["EF2 c", "EF1"]), (2, 3));
        assert_eq!(after("EF p", &["EF2 b"]), (0, 3));
        assert_eq!(after("EF p", &["EF2 b", "EF2 e"]), (0, 3));
        assert_eq!(after("EF p", &["EF2 b", "EF2 e", "EF2 c"]), (1, 3));
    }

    #[test]
    fn a_lost_branch_counts_from_just_before_the_step_that_lost_it() {
        assert_eq!(after("EF p", &["EF2 d"]), (0, 3));
        assert_eq!(after("EF p", &["EF2 c", "EF2 c"]), (1, 3));
        assert_eq!(after("EF p & (q & EX p)", &["and", "EF1", "-", "and", "p", "EX d"]), (3, 8));
        assert_eq!(after("q & p", &["and", "p"]).0, 0);
    }

    #[test]
    fn a_share_is_rounded_but_never_up_to_all_the_points() {
        let share = |done, of| Points::ONE.share(done, of).to_string();
        assert_eq!([share(1, 3), share(2, 3), share(999, 1_000), share(0, 5)], ["0.33", "0.67", "0.99", "0"]);
    }
}
