//! An attempt at a proof: the claim, the selection, and what each action does.

mod hints;
mod literals;
mod lost;
mod phase;
mod play;
mod playback;
mod steps;
mod tags;
mod text;
mod typed;

pub(crate) use phase::Stage;
use std::sync::Arc;

use phase::{Construction, Phase, Position, Turn};
use play::NO_WAY_TO_WIN;
use serde::{Deserialize, Serialize};

use crate::kernel::{Proof, Refusal, Rule, Sequent};
use crate::logic::Claim;
use crate::prover::{Outcome, Prover};
use crate::render::page::Page;
use crate::render::tree;
use crate::syntax::rule_by_name;
use crate::syntax::{Notation, grouped, plural};
use crate::tasks::attempt::{Attempt, Working};
use crate::tasks::draft::{Draft, Given, Status, StoredProof};
use crate::tasks::goal::{Entry, Extent, Goal};
use crate::tasks::help::Aid;
use crate::tasks::reply::{Reply, Tone};
use crate::tasks::speech::{Speech, formula};
use crate::tasks::task::Form;

/// The most lines that the tutor adds to a proof at once. Larger proofs are unfolded step by step.
const MOST_LINES: usize = 20_000;

/// What a page has of a small terminal.
const PAGE_WIDTH: usize = 76;

/// What a student can do to a proof, beside what they can do in any attempt.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Action {
    Claim(Claim),
    /// A rule that is picked from a menu. If it chooses a successor, that is asked for even where there is only one,
    /// so that a step always takes the same keys.
    Pick(#[serde(with = "rule_by_name")] Rule),
    /// The successor for the rule that waits for one, by its place among the model's states.
    Successor(usize),
    /// A rule, and what was typed after it: nothing, a successor, or premises.
    Step(#[serde(with = "rule_by_name")] Rule, String),
    /// Closes a goal without temporal operators by these literals. With none, asks for them, or takes those named.
    Because(String),
    /// Names a literal or takes it back, by its place among those of the goal.
    Literal(usize),
    /// What the tutor has asked for: a successor, premises, tags, literals, or the negated formula.
    Answer(String),
    /// Withdraws a rule that still waits for its successor or premises.
    Cancel,
    /// Selects a line by its position.
    Select(usize),
    NextGoal,
    PreviousGoal,
    /// Cuts the line at this position, or the selected one.
    Cut(Option<usize>),
    /// Goes back to the step that lost the proof.
    Rewind,
    Reuse,
    /// Lets the tutor choose the goals, from the selected one on. A play that has been lost begins again.
    Play,
    /// Goes on from the steps of a play.
    TakeUp {
        played: Box<StoredProof>,
        had_help: bool,
    },
    FinishGoal,
    Watch,
    Forward,
    Backward,
    TakeOver,
    /// Shows the states that satisfy a formula, or each subformula of the goal in turn.
    Where(String),
    Smallest,
}

impl Action {
    /// Whether it would tell something about how to find the proof.
    fn is_strategy(&self) -> bool {
        use Action::*;
        matches!(self, Rewind | FinishGoal | Watch | Forward | Backward | Where(_) | Smallest)
    }
}

pub(crate) struct Proving {
    task: Arc<Goal>,
    phase: Phase,
    // What the tutor knows and the student has to find.
    prover: Prover,
    verdict: Claim,
    par: Option<u64>,
}

impl Working for Proving {
    type Position = Position;

    const NAME: &str = "proof";
    const RESTARTED: &str =
        "Started again. A proof that you have finished still counts, and `other` brings back the last one.";

    fn of(form: Form) -> Option<Self> {
        let Form::Proof(task) = form else { return None };
        let (mut prover, verdict) = task.decided();
        Some(Self { par: task.least_steps(&mut prover, verdict), task, phase: Phase::Deciding, prover, verdict })
    }

    fn position(&self) -> Position {
        Position::of(&self.phase)
    }

    fn weight(position: &Position) -> usize {
        position.lines()
    }

    fn restore(&mut self, position: Position) {
        self.phase = position.restore(&self.task);
        self.referee();
    }

    fn given(&self) -> Given {
        let is_own = |at: &&Construction| self.task.given.is_none() || at.proof.step_count() > self.task.given_count();
        self.phase
            .construction()
            .filter(is_own)
            .map_or(Given::Nothing, |at| Given::Proof(StoredProof::of(at.claim, &at.proof)))
    }

    fn status(&self) -> Status {
        let is_done = |at: &Construction| match self.task.extent {
            Extent::Whole => at.proof.is_complete(),
            Extent::Play => at.play.is_some_and(|play| play.outcome == Outcome::Won),
        };
        if self.phase.construction().is_some_and(is_done) { Status::Right } else { Status::Open }
    }

    fn begin(attempt: &mut Attempt<Self>, saved: Option<&Draft>) {
        let given = attempt.given_claim();
        let stored = saved
            .and_then(|saved| saved.given.proof())
            .filter(|stored| given.is_none_or(|claim| claim == stored.claim));
        let restored = stored.map(|stored| (stored.claim, stored.restore(attempt.task())));
        match restored.filter(|(_, proof)| attempt.task().given_steps(proof).is_some()) {
            Some((claim, proof)) => attempt.working.phase = Phase::proving(claim, proof),
            None => attempt.begin(given),
        }
        attempt.working.referee();
    }

    /// A resumed proof has its steps taken back from the end, and then its claim.
    fn step_back(attempt: &mut Attempt<Self>) -> bool {
        let given = attempt.given_steps();
        let last_step = attempt.proof().and_then(|proof| {
            (0..proof.lines().len()).rfind(|at| proof.lines()[*at].step.is_some() && !given.contains(at))
        });
        let may_undecide = attempt.claim().is_some() && attempt.may_decide();
        match last_step.zip(attempt.working.phase.construction_mut()) {
            Some((at, construction)) => construction.reopen(at),
            None if may_undecide => attempt.begin(None),
            None => return false,
        }
        attempt.leave_position();
        attempt.working.referee();
        true
    }

    fn greeting(attempt: &mut Attempt<Self>) -> Reply {
        let mut reply = Reply::default();
        if attempt.task().claim.is_some() && attempt.may_decide() {
            let text = format!(
                "This exercise says \"{}\", but that cannot be done: its author has made a slip. Decide it instead.",
                attempt.task().verb()
            );
            reply = Reply::new(Tone::Warning, text);
        }
        match attempt.step_count() {
            0 if attempt.task().is_play() => attempt.opening_of_a_play(),
            _ if attempt.task().is_play() => attempt.play_so_far(),
            _ if attempt.is_complete() => reply.then(attempt.completion()),
            _ if attempt.task().entry == Entry::Watch => Reply::neutral(attempt.rewriting()).then(attempt.watch()),
            0 => reply.then(Reply::neutral(attempt.rewriting())),
            steps if steps == attempt.task().given_count() => {
                Reply::neutral("This proof has been begun for you. Finish its open goals.")
            }
            steps => reply
                .then(Reply::neutral(format!("Resumed where you left off, after {}.", plural(steps, "step"))))
                .then(attempt.notice_loss()),
        }
    }

    fn comment(attempt: &mut Attempt<Self>) -> Reply {
        attempt.after_change(Reply::default())
    }

    fn hint(attempt: &mut Attempt<Self>) -> Reply {
        if attempt.task().is_defence() { Reply::neutral(NO_WAY_TO_WIN) } else { attempt.next_hint() }
    }

    fn solve(attempt: &mut Attempt<Self>) -> Reply {
        if attempt.task().is_defence() { Reply::neutral(NO_WAY_TO_WIN) } else { attempt.finish_all() }
    }
}

impl Attempt<Proving> {
    pub(crate) fn task(&self) -> &Goal {
        &self.working.task
    }

    /// Where no reasons are given, finding the outermost operator is part of the question.
    pub(crate) fn offers_all_rules(&self) -> bool {
        self.item.task.goal().is_some_and(|goal| goal.offers_all_rules) || !self.gives(Aid::Reasons)
    }

    pub(crate) fn claim(&self) -> Option<Claim> {
        self.working.phase.claim()
    }

    pub(crate) fn proof(&self) -> Option<&Proof> {
        self.working.phase.construction().map(|construction| &construction.proof)
    }

    pub(crate) fn step_count(&self) -> usize {
        self.proof().map_or(0, Proof::step_count)
    }

    /// Par is a hint of its own, so it is known only under full help.
    pub(crate) fn par(&self) -> Option<u64> {
        self.working.par.filter(|_| self.gives(Aid::Strategy) && self.is_for_a_star() && !self.task().is_play())
    }

    pub(crate) fn is_complete(&self) -> bool {
        self.status() == Status::Right
    }

    pub(crate) fn stage(&self) -> Stage {
        self.working.phase.stage()
    }

    pub(crate) fn act(&mut self, action: Action) -> Reply {
        use Action::*;
        if let Some(refusal) = self.item.help.refuse_strategy().filter(|_| action.is_strategy()) {
            return refusal;
        }
        if self.task().is_defence() && action.is_strategy() && !matches!(action, Where(_)) {
            return Reply::neutral(NO_WAY_TO_WIN);
        }
        // In a play the student may look round, but moves only where the tutor doubts.
        if let Some(construction) = self.working.phase.construction_mut()
            && let Some(play) = construction.play.filter(|_| !matches!(action, Select(_) | Cut(_)))
        {
            construction.selected = play.at;
        }
        // A rule waits for the next action only.
        let turn = self.working.phase.turn();
        if turn != Some(Turn::Playback) {
            self.working.phase.give_turn(Turn::Rule);
        }
        match action {
            Claim(claim) => self.commit(claim),
            Pick(rule) => self.pick(rule),
            Successor(index) => self.choose_successor(turn, index),
            Step(rule, rest) => self.typed_step(rule, &rest),
            Because(text) => self.because(turn, &text),
            Literal(index) => self.name_literal(turn, index),
            Answer(text) => self.answer(turn, &text),
            Cancel => Reply::default(),
            Select(line) => self.select(line),
            NextGoal => self.move_to_goal(true),
            PreviousGoal => self.move_to_goal(false),
            Cut(line) => self.cut(line.unwrap_or(self.selected())),
            Rewind => self.rewind(),
            Reuse => self.reuse(),
            Play => self.begin_play(),
            TakeUp { played, had_help } => self.take_up(&played, had_help),
            FinishGoal => self.finish_goal(),
            Watch => self.watch(),
            Forward => self.forward(),
            Backward => self.backward(),
            TakeOver => self.take_over(),
            Where(text) => self.show_states(&text),
            Smallest => self.smallest(),
        }
    }

    fn say(&self) -> Speech<'_> {
        Speech(&self.working.task.model)
    }

    /// What follows any change to the proof.
    fn after_change(&mut self, reply: Reply) -> Reply {
        self.working.referee();
        let ending = if self.is_complete() || self.play().is_some() { self.completion() } else { self.notice_loss() };
        reply.then(ending)
    }

    /// Forgets what belongs to the position that is being left.
    fn leave_position(&mut self) {
        self.ladder.leave_position();
        if let Some(construction) = self.working.phase.construction_mut() {
            construction.played.clear();
            (construction.turn, construction.reported_loss) = (Turn::Rule, None);
        }
    }

    /// To be called before each change that undo takes back.
    fn checkpoint(&mut self) {
        self.remember(self.working.position());
        self.leave_position();
    }

    /// Changes the proof at the selected line, as one step of history. False if the kernel refuses, and then
    /// nothing changes.
    fn grow(&mut self, change: impl FnOnce(&mut Proof, usize) -> Result<(), Refusal>) -> bool {
        let before = Position::of(&self.working.phase);
        let accepted =
            self.working.phase.construction_mut().is_some_and(|at| change(&mut at.proof, at.selected).is_ok());
        if accepted {
            self.remember(before);
            self.leave_position();
        }
        accepted
    }

    /// The positions of the steps that the exercise gives.
    fn given_steps(&self) -> Vec<usize> {
        self.proof().and_then(|proof| self.task().given_steps(proof)).unwrap_or_default()
    }

    /// Cuts the step of `line`. On an open goal, it cuts the step that the goal came from.
    fn cut(&mut self, line: usize) -> Reply {
        let Some(proof) = self.proof().filter(|proof| line < proof.lines().len()) else { return self.select(line) };
        let Some(at) = proof.branch(line).into_iter().rfind(|&at| proof.lines()[at].step.is_some()) else {
            return Reply::refusal("There is no step to cut yet.");
        };
        if self.given_steps().contains(&at) {
            return Reply::refusal("That step is given by the exercise, so it stays.");
        }
        let removed = proof.lines()[proof.subtree(at)].iter().filter(|line| line.step.is_some()).count();
        let text = format!(
            "Cut {}: {} is open again.",
            plural(removed, "step"),
            self.say().sequent(&proof.lines()[at].sequent)
        );
        self.checkpoint();
        self.working.phase.construction_mut().into_iter().for_each(|construction| construction.reopen(at));
        self.after_change(Reply::neutral(text))
    }

    pub(crate) fn selected(&self) -> usize {
        self.working.phase.construction().map_or(0, |construction| construction.selected)
    }

    pub(crate) fn selected_sequent(&self) -> Option<&Sequent> {
        Some(self.working.phase.construction()?.selected_sequent())
    }

    /// The selected line, if it is an open goal.
    pub(crate) fn goal(&self) -> Option<&Sequent> {
        self.working.phase.construction()?.goal()
    }

    fn select(&mut self, line: usize) -> Reply {
        let Some(construction) = self.working.phase.construction_mut() else { return self.not_started() };
        let count = construction.proof.lines().len();
        if line >= count {
            return Reply::refusal(format!("The proof has only {}.", plural(count, "line")));
        }
        construction.selected = line;
        self.ladder.leave_position();
        Reply::default()
    }

    fn move_to_goal(&mut self, forwards: bool) -> Reply {
        let Some(construction) = self.working.phase.construction() else { return self.not_started() };
        match construction.neighbouring_goal(forwards) {
            _ if construction.play.is_some() => Reply::neutral("In a play, I choose the goal."),
            None => Reply::neutral("No goal is open."),
            Some(goal) if goal == construction.selected => Reply::neutral("This is the only open goal."),
            Some(goal) => self.select(goal),
        }
    }

    /// Selects the first open goal from the selected line on, or in a play the one that is doubted.
    fn select_open_goal(&mut self) {
        if let Some(construction) = self.working.phase.construction_mut() {
            construction.select_open_from(construction.selected);
        }
        self.working.referee();
    }

    fn not_started(&self) -> Reply {
        Reply::refusal(match self.working.phase {
            Phase::Deciding => "First say whether the formula holds or fails.",
            _ => "First write the negated formula.",
        })
    }

    /// The selected open goal, or why there is none.
    fn open_goal(&self) -> Result<Sequent, Reply> {
        self.goal().cloned().ok_or_else(|| match self.proof() {
            None => self.not_started(),
            Some(_) if self.play().is_some() => Reply::refusal("The play is over."),
            Some(proof) if proof.is_complete() => Reply::refusal("No goal is open: the proof is finished."),
            Some(_) => Reply::refusal(
                "The selected line has its step already. Cut it to try another, or move to an open goal.",
            ),
        })
    }

    /// Whether the student says if the formula holds.
    pub(crate) fn may_decide(&self) -> bool {
        self.given_claim().is_none()
    }

    /// The claim that the exercise gives, unless it gives one that cannot be shown.
    fn given_claim(&self) -> Option<Claim> {
        self.working.task.claim.filter(|&claim| claim == self.working.verdict || self.task().is_defence())
    }

    /// Starts afresh with this claim. In write mode a refutation waits for the negated formula.
    fn begin(&mut self, claim: Option<Claim>) {
        match claim {
            None => self.working.phase = Phase::Deciding,
            Some(Claim::Fails) if self.writes_steps() && self.task().given.is_none() => {
                self.working.phase = Phase::Negating
            }
            Some(claim) => self.begin_proof(claim),
        }
    }

    fn begin_proof(&mut self, claim: Claim) {
        self.working.phase = Phase::proving(claim, self.working.task.opening(claim));
        self.working.referee();
    }

    /// Whether the student writes the premises of the next step. In a play, nobody does.
    fn writes_steps(&self) -> bool {
        self.writes() && self.play().is_none()
    }

    fn commit(&mut self, claim: Claim) -> Reply {
        if self.claim() == Some(claim) {
            return Reply::neutral(format!("You are already showing that the formula {}.", claim.word()));
        }
        if !self.may_decide() {
            return Reply::refusal(format!(
                "This exercise asks you to {}, so there is nothing to decide.",
                if self.task().is_play() {
                    "defend your answer".into()
                } else {
                    format!("{} the formula", self.task().verb())
                }
            ));
        }
        let way_back = if self.step_count() > 0 { "Undo brings your earlier steps back." } else { "" };
        self.checkpoint();
        self.begin(Some(claim));
        if self.task().is_play() {
            return self.opening_of_a_play();
        }
        let rewriting = self.rewriting();
        let next = if rewriting.is_empty() { "Now prove it." } else { &rewriting };
        Reply::neutral(format!("You say that it {}.", claim.word())).and(next).and(way_back)
    }

    /// Why the root of the proof is not the formula of the exercise. Empty if it is.
    fn rewriting(&self) -> String {
        match (self.claim(), self.proof().map(|proof| &proof.lines()[0].sequent.formula)) {
            (Some(Claim::Holds), Some(root)) if *root != self.working.task.formula => {
                format!("The rules need normal form, so the goal is rewritten as {}.", formula(root))
            }
            (Some(Claim::Fails), Some(root)) => format!("To refute it, prove its negation: {}.", formula(root)),
            (Some(Claim::Fails), None) => "To refute it, prove its negation.".to_owned(),
            _ => String::new(),
        }
    }

    /// What is said of a finished proof, or of a play as it stands.
    fn completion(&mut self) -> Reply {
        if self.play().is_some() {
            return self.play_so_far();
        }
        let (phi, s) = (formula(&self.working.task.formula), self.say().state(self.working.task.state));
        let verdict = Reply::neutral(format!("{phi} {} at {s}.", self.working.verdict.word()));
        let against_par = match self.par() {
            Some(par) if self.is_over_par() => format!("; par is {}", grouped(par)),
            Some(_) => ", which is par: no proof is shorter".to_owned(),
            None => String::new(),
        };
        let size = Reply::neutral(format!("{}{against_par}.", plural(self.step_count(), "step")));
        let meaning = Reply::neutral(self.item.after.as_deref().unwrap_or_default());
        let is_smallest = self.working.par == Some(self.step_count() as u64);
        let marks = if self.is_for_a_star() { size.and(&self.report(is_smallest)) } else { Reply::default() };
        verdict.titled(Tone::Success, "Proof complete").then(meaning).then(marks)
    }

    /// Whether the proof is finished and a shorter one can be shown.
    pub(crate) fn is_over_par(&self) -> bool {
        self.is_complete() && self.par().is_some_and(|par| self.step_count() as u64 > par)
    }

    fn smallest(&self) -> Reply {
        if !self.is_complete() || self.task().is_play() {
            return Reply::refusal(
                "The smallest proof is shown once you have finished yours. Until then you can watch it being built.",
            );
        }
        let page = self.par().and_then(|_| self.working.task.solve(MOST_LINES).ok()).and_then(|(_, proof)| {
            let title = format!("A smallest proof: {}", plural(proof.step_count(), "step"));
            Some(Page::verbatim(title, &tree::printed_within(PAGE_WIDTH, &proof, Notation::Unicode, 1 << 20)?))
        });
        page.map_or_else(
            || Reply::refusal("The smallest proof of this goal is too large to find or to show."),
            Reply::showing,
        )
    }
}
