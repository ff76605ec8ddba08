//! `prove`, `refute`, `decide` and `play`: the attempt at a proof or at one branch of it, the judges of written ones,
//! and the names of their mistakes.

mod attempt;
pub(crate) mod generate;
mod given;
mod judge;
mod loose;
mod marks;
mod moves;
mod negation;
mod premises;
mod reasons;
mod refusal;
mod review;

pub(crate) use attempt::{Action, Proving, Stage};
pub(crate) use given::{given_setting, read_example};
pub(crate) use judge::{Judged, judge};
pub(crate) use loose::LooseProof;
pub(crate) use marks::unwon;
pub(crate) use moves::{claim_in_words, move_in_words};
pub(crate) use review::{
    Accepted, Finding, Rejection, claim_of, in_exercise_order, is_proof_of, review_steps, review_text,
};

use std::collections::BTreeSet;
use std::sync::Arc;

use super::goal::{Entry, Goal};
use super::speech::{Speech, in_full};
use super::task::{Lint, Renaming, Task, TaskKind};
use crate::kernel::Rule;
use crate::logic::{Claim, Formula, Model, StateId};
use crate::render::export::page::{self, Document, strong, text};
use crate::render::math;
use crate::syntax::{
    Diagnostic, Keyword, MODEL, Operands, Span, Takes, TaskSyntax, Written, goal_line, grouped, misplaced_setting,
    plural, unknown_atom_warnings,
};
use crate::tasks::mistake::Mistake;

use crate::tasks::generate::{Dice, Generator, QuestionRequest};
use crate::tasks::goal::Extent;
use crate::tasks::task::Item;

pub(super) const KIND: TaskKind = TaskKind {
    syntax: TaskSyntax {
        words: &["prove", "refute", "decide", "play"],
        operands: Operands::Sequent,
        settings: &[
            MODEL,
            Keyword("entry", Takes::OneOf(&Entry::WORDS)),
            Keyword("proof", Takes::Proof),
            Keyword("menu", Takes::OneOf(&["operator", "all"])),
            Keyword("shortcuts", Takes::OneOf(&["on", "off"])),
        ],
    },
    read,
    starters: &[
        ("a proof, step by step", "prove STATE |- EF ATOM"),
        ("a proof of the negation", "refute STATE |- AG !ATOM"),
        ("a verdict, and then its proof", "decide STATE |- AF ATOM"),
        ("one branch, against the tutor", "play STATE |- AG EF ATOM"),
    ],
    // Whole proofs are asked for by rule and by par, which `generate` has the way for.
    generator: Some(Generator {
        without_model: 3,
        ..Generator::new("Play", "defend a claim against the tutor", draw_play)
    }),
};

/// The largest proof that `lint` builds to see which rules it uses.
const MOST_STEPS: usize = 10_000;

fn read(written: &mut Written) -> Result<Arc<dyn Task>, Diagnostic> {
    let (model, state, formula) = written.sequent()?;
    if written.word() == "play" {
        let misplaced =
            ["entry", "proof", "menu", "shortcuts"].into_iter().find_map(|word| Some((word, written.place(word)?)));
        return match misplaced {
            Some((word, at)) => Err(misplaced_setting(word, at, "`prove`, `refute` and `decide`")),
            None => Ok(Arc::new(Goal { extent: Extent::Play, ..Goal::new(None, model, state, formula) })),
        };
    }
    let claim = (written.word() != "decide").then(|| Claim::of(written.word() == "prove"));
    let entry = written.text("entry").and_then(|word| Entry::named(&word)).unwrap_or_default();
    if entry == Entry::Watch && (!written.is_card() || claim.is_none() || written.place("help").is_some()) {
        let error = written.error("`entry watch` gives the proof away");
        return Err(error.hint("it is for a `card` with `prove` or `refute`, and without `help`"));
    }
    let goal = Goal {
        entry,
        offers_all_rules: written.text("menu").is_some_and(|word| word == "all"),
        shortcuts: written.text("shortcuts").map(|word| word == "on"),
        ..Goal::new(claim, model, state, formula)
    };
    Ok(Arc::new(given::read_start(written, goal)?))
}

/// A claim that takes a few moves through the model to win.
fn draw_play(request: &QuestionRequest, fails: bool, dice: &mut Dice) -> Option<Item> {
    let (formula, graph, _) = request.formula_and_graph(dice)?;
    let goal = Goal { extent: Extent::Play, ..Goal::new(None, Arc::new(graph.model()), StateId::default(), formula) };
    let (claim, play) = goal.solve(Lint::BY_HAND).ok()?;
    let leaves_its_state = play.lines().iter().any(|line| line.step.is_some() && line.sequent.state != goal.state);
    (claim == Claim::of(!fails) && leaves_its_state && (2..=12).contains(&play.step_count()))
        .then(|| Item::new(String::new(), Arc::new(goal)))
}

/// The verb of a task, and what stands before and after its state on paper.
fn wording(goal: &Goal) -> [&'static str; 3] {
    match goal.claim {
        _ if goal.is_play() => [
            "Play",
            ": say whether this formula holds at ",
            ". Prove it or its negation along one branch, and leave open only premises that have proofs:",
        ],
        Some(Claim::Holds) => ["Prove", " that this formula holds at ", ":"],
        Some(Claim::Fails) => ["Refute", " this formula at ", ", by proving its negation:"],
        None => ["Decide", " whether this formula holds at ", ", and prove it or its negation:"],
    }
}

impl Task for Goal {
    fn word(&self) -> &'static str {
        self.verb()
    }

    fn formulas(&self) -> Vec<&Formula> {
        vec![&self.formula]
    }

    fn model(&self) -> Option<&Arc<Model>> {
        Some(&self.model)
    }

    fn state(&self) -> Option<StateId> {
        Some(self.state)
    }

    fn goal(&self) -> Option<&Goal> {
        Some(self)
    }

    fn write(&self) -> [Vec<String>; 2] {
        let settings = [
            (self.entry != Entry::Pick, &*format!("entry {}", self.entry.word())),
            (self.offers_all_rules, "menu all"),
            (self.shortcuts == Some(true), "shortcuts on"),
            (self.shortcuts == Some(false), "shortcuts off"),
        ];
        let settings = settings.into_iter().filter(|&(is_set, _)| is_set).map(|(_, line)| line.to_owned());
        let line = goal_line(self.verb(), &self.model, self.state, &self.formula);
        [vec![line], settings.chain(given_setting("proof", self)).collect()]
    }

    fn terms(&self, model: &str) -> Vec<String> {
        let terms = [model.into(), self.model.name(self.state).into(), format!("{:#}", self.formula)];
        terms.into_iter().chain(self.is_play().then(|| "play".into())).chain(given_setting("proof", self)).collect()
    }

    fn variant(&self, renaming: &Renaming) -> Arc<dyn Task> {
        Arc::new(renaming.goal(self))
    }

    fn invites(&self) -> Vec<Mistake> {
        self.invites_on(self.entry.occasions())
    }

    fn warnings(&self, span: &Span, text: &str) -> Vec<Diagnostic> {
        unknown_atom_warnings(&self.model, &self.formula, span, text)
    }

    /// The verdict, par, and the rules in the prover's proof.
    fn lint(&self, lint: &mut Lint) -> String {
        let (mut prover, verdict) = self.decided();
        let (par, mut proof) = (self.least_steps(&mut prover, verdict), self.opening(verdict));
        let steps = self.finish(&mut prover, &mut proof, MOST_STEPS).ok().map(|()| proof.step_count());
        if self.claim == Some(verdict.opposite()) {
            let (state, other) =
                (self.model.name(self.state), if verdict == Claim::Holds { "prove" } else { "refute" });
            lint.error(
                &format!("says `{}`, but the formula {} at `{state}`", self.verb(), verdict.word()),
                &format!("write `{other}` or `decide`, or change the formula or the model"),
            );
        }
        let (size, effort) = match (par, steps.map(|steps| plural(steps, "step")), plural(MOST_STEPS, "step")) {
            (_, Some(steps), _) if self.is_play() => (format!("a play of {steps}"), steps),
            (Some(par), ..) => (format!("par {par:<2}"), format!("{} steps", grouped(par))),
            (None, Some(steps), _) => (format!("no par ({steps} found)"), format!("the prover {steps}")),
            (None, None, most) => (format!("no par (over {most})"), format!("the prover more than {most}")),
        };
        if steps.is_none_or(|steps| steps > Lint::BY_HAND) {
            let hint = format!("keep to {}; an A-operator follows every path, so fewer edges help most", Lint::BY_HAND);
            lint.warning(&format!("takes {effort}, too many to do by hand"), &hint);
        }
        let rules: BTreeSet<Rule> = proof.steps().flatten().map(|step| step.rule).collect();
        format!("{}  {size}  {}", verdict.word(), Vec::from_iter(rules.into_iter().map(Rule::name)).join(" "))
    }

    fn line(&self) -> String {
        let (s, phi) = (Speech(&self.model).state(self.state), in_full(&self.formula));
        match self.claim.filter(|_| self.is_play()) {
            Some(claim) => format!("Defend that {phi} {} at {s}", claim.word()),
            None => format!("{} {s} ⊢ {phi}", wording(self)[0]),
        }
    }

    fn print(&self, page: &mut dyn Document, model: Option<&str>) {
        let [verb, before, after] = wording(self);
        let model = model.map_or_else(String::new, |model| format!(" in the model {model}"));
        page.paragraph(&[strong(verb), text(before), page::state(&self.model, self.state), text(model + after)]);
        page.line(&math::formula(&self.formula));
        if let Some(given) = &self.given {
            page.paragraph(&[text("Start from these steps, and finish the open goals:")]);
            page.tree(given, usize::MAX);
        }
        if self.entry == Entry::Watch
            && let Ok((_, proof)) = self.solve(Lint::BY_HAND)
        {
            page.paragraph(&[text("The tutor's proof, to be read from the bottom up:")]);
            page.tree(&proof, usize::MAX);
        }
    }
}

#[cfg(test)]
mod tests;
