//! The tool for a proof: its tree to look round in, and what commands and typed lines do to it.

mod menus;
mod offers;
mod play;

use rustc_hash::FxHashSet;

use super::{Tool, with_every_bracket};
use crate::app::command::{Command, Effect, TreeCommand};
use crate::app::line::Line;
use crate::app::scene::{Origin, Outcome, Prompt};
use crate::app::scenes::exercise::editing::proof_sheet;
use crate::app::view::{Diagram, Fingerprint, Tree, View};
use crate::app::workspace::Workspace;
use crate::app::{common, transfer};
use crate::kernel::{Proof, Rule, Sequent};
use crate::logic::Claim;
use crate::prover;
use crate::render::ink::clipped;
use crate::render::page::{Block, Page};
use crate::render::picture::Marks;
use crate::render::tree::TreeView;
use crate::syntax::{Notation, grouped, plural, read_name, write_text_proof};
use crate::tasks::proof::{Action, Proving, Stage};
use crate::tasks::{Aid, Attempt, Entry, Reply, Tone};

const MOST_BYTES: usize = 8 << 20;

const PLAY: &str = "You pick a rule, and the tutor picks one of its premises to go on with: a false one if there is any, and else the hardest. You win at a rule without premises, and lose where no rule applies.";
const NEWS: &str = "You have shown that you can do ∧, ∨ and literals. From now on, `because` closes a goal like this one at once, if you name the literals that make it true.";

#[derive(Default)]
pub(super) struct ProofTool {
    /// Sequents stay the same while positions shift.
    folded: FxHashSet<Sequent>,
    /// Whether the student is going from line to line, and not from goal to goal.
    is_looking_round: bool,
    restarts: usize,
}

impl Tool for ProofTool {
    type Working = Proving;

    fn new(_: &Attempt<Proving>) -> Self {
        Self::default()
    }

    fn view<'a>(&'a self, attempt: &'a Attempt<Proving>, origin: &Origin, workspace: &Workspace) -> View<'a> {
        let goal = attempt.task();
        let marks = match attempt.selected_sequent() {
            // Whether an open goal closes a loop is for the student to see.
            Some(sequent) if attempt.goal().is_some() => Marks { path: Vec::new(), ..Marks::of_sequent(sequent) },
            Some(sequent) => Marks::of_sequent(sequent),
            None => Marks { current: Some(goal.state), ..Marks::default() },
        };
        let is_first =
            workspace.library.is_course() && origin.listed(workspace).is_some_and(|listed| listed.number == Some(1));
        let question = || [Block::paragraph(attempt.item.task.line())].into_iter().chain(in_words(attempt)).collect();
        View {
            tree: self.tree(attempt, workspace.notation),
            question: attempt.proof().is_none().then(|| Page::new("Question", question())),
            model: Some(Diagram { model: goal.model.clone(), marks, is_about_all: false, editing: None }),
            menu: menus::menu(attempt, origin, workspace),
            field: menus::field(attempt),
            coaching: coaching(attempt).filter(|_| is_first),
            more: offers::more_choices(attempt, origin, workspace),
            offers: offers::offers(attempt, self.is_looking_round, origin, workspace),
            ..View::default()
        }
    }

    fn handle(
        &mut self,
        command: &Command,
        attempt: &mut Attempt<Proving>,
        workspace: &mut Workspace,
    ) -> Option<Outcome> {
        Some(match command {
            Command::Tree(command) => self.look_round(*command, attempt),
            Command::Next if attempt.is_complete() => return None,
            Command::Next if attempt.task().is_defence() => Outcome::instead(Command::Skip),
            // A rule that waits is withdrawn, even if there is nothing else to take back.
            Command::Undo | Command::Redo => {
                attempt.act(Action::Cancel);
                return None;
            }
            Command::Why if attempt.task().is_play() => play::open_in_full(attempt),
            Command::Restart => {
                self.restarts += 1;
                return None;
            }
            Command::Rules => {
                let goal = attempt.goal().filter(|_| attempt.gives(Aid::Reasons));
                Effect::Read(common::rule_sheet(goal.map_or(&[], |goal| Rule::for_formula(&goal.formula)))).into()
            }
            Command::Export(path) => match (attempt.claim()?, attempt.proof()?) {
                _ if path.is_empty() => Prompt::ExportFile.into(),
                (claim, proof) => {
                    transfer::export_proof(workspace, path, &attempt.item, attempt.task(), claim, proof).into()
                }
            },
            command => {
                let action = action_for(command, attempt)?;
                self.is_looking_round = false;
                attempt.act(action).into()
            }
        })
    }

    fn interpret(
        &self,
        line: &Line,
        attempt: &Attempt<Proving>,
        origin: &Origin,
        workspace: &Workspace,
    ) -> Option<Command> {
        let is_answer = match attempt.stage() {
            _ if !line.is_surely_a_command() && attempt.awaits(line.text) => true,
            Stage::Negating => line.is_formula() || line.is_sequent() || line.is_unknown(),
            Stage::WritingPremises(_) | Stage::WritingTag(..) => line.is_sequent() || line.is_unknown(),
            Stage::ChoosingSuccessor(_) => line.is_unknown(),
            Stage::NamingLiterals => match line.picks_from(|| menus::menu(attempt, origin, workspace).choices) {
                None => line.is_unknown(),
                picked => return picked,
            },
            Stage::Deciding if let Some(claim) = line.as_claim() => return Some(Command::Proof(Action::Claim(claim))),
            Stage::Watching => return line.text.is_empty().then_some(Command::Next),
            Stage::Deciding | Stage::Proving | Stage::Playing(_) | Stage::Complete => {
                let picked = line.picks_from(|| menus::menu(attempt, origin, workspace).choices);
                let named = attempt.task().model.state(&read_name(line.text)).filter(|_| line.is_unknown());
                return picked
                    .or_else(|| play::move_to(attempt, named?).map(Command::Proof))
                    .or_else(|| line.as_literal_step(&attempt.goal()?.formula));
            }
        };
        is_answer.then(|| line.as_answer())
    }

    fn follow(&mut self, _: &Attempt<Proving>) {
        self.is_looking_round = false;
    }

    fn news(attempt: &Attempt<Proving>, workspace: &mut Workspace) -> Option<Reply> {
        let is_new = !workspace.notebook.profile().knows_because && attempt.stage() == Stage::Proving;
        (is_new && attempt.offers_naming()).then(|| {
            workspace.notebook.update_profile(|profile| profile.knows_because = true);
            Reply::neutral(NEWS).titled(Tone::Hint, "New")
        })
    }

    fn details(&self, attempt: &Attempt<Proving>) -> Vec<Block> {
        let (goal, root) = (attempt.task(), attempt.proof().map(|proof| &proof.lines()[0].sequent.formula));
        let mut blocks = vec![with_every_bracket(&goal.formula)];
        blocks.extend(in_words(attempt));
        if let Some(root) = root.filter(|root| **root != goal.formula) {
            let what =
                if attempt.claim() == Some(Claim::Fails) { "its negation in normal form" } else { "its normal form" };
            let root = clipped(&root.to_string(), 2_000);
            blocks.push(Block::paragraph(format!("The proof is about {what}, where ¬ stands only on atoms: {root}")));
        }
        blocks.extend(Block::read(match goal.entry {
            Entry::Write => "You write the premises yourself, tags included.",
            Entry::Tags => "You write the tag of each premise yourself.",
            Entry::Pick | Entry::Watch => "",
        }));
        if goal.is_play() {
            blocks.push(Block::paragraph(PLAY));
            return blocks;
        }
        blocks.push(Block::paragraph(attempt.item.help.described([ "Hints are allowed. Par is the number of steps in a smallest proof, and the star is for reaching it without help or a slip.",
            "Illegal steps are explained, but there are no hints.",
            "Illegal steps are refused without a reason, and there are no hints.",
        ])));
        blocks
    }

    /// The task, the model and the proof so far.
    fn sheet(&self, attempt: &Attempt<Proving>) -> Result<String, Reply> {
        let too_large = || Reply::refusal("The proof is too large to edit as a text.");
        let proof =
            attempt.proof().map(|proof| write_text_proof(proof, MOST_BYTES).ok_or_else(too_large)).transpose()?;
        Ok(proof_sheet(&attempt.item, attempt.task(), proof.is_none(), &proof.unwrap_or_default()))
    }

    fn adopt_text(&mut self, text: &str, attempt: &mut Attempt<Proving>) -> Result<Reply, Reply> {
        attempt.adopt_text(text)
    }
}

impl ProofTool {
    fn tree<'a>(&'a self, attempt: &'a Attempt<Proving>, notation: Notation) -> Option<Tree<'a>> {
        let (proof, is_finished) = (attempt.proof()?, attempt.is_complete());
        let play = attempt.play();
        let open = (!is_finished && play.is_none()).then(|| format!("{} open", proof.open_goals().count()));
        // While the claim may be wrong, par would read as a promise that it can be shown.
        let par =
            attempt.par().filter(|_| !attempt.may_decide() || is_finished).map(|par| format!("par {}", grouped(par)));
        let (selected, hopeless) = (attempt.selected(), attempt.known_hopeless());
        Some(Tree {
            lines: TreeView {
                proof,
                selected,
                folded: &self.folded,
                hopeless,
                undoubted: attempt.undoubted(),
                notation,
            },
            title: match play.map(|play| play.outcome) {
                Some(prover::Outcome::Undecided) => "Play",
                Some(prover::Outcome::Won) => "Play won",
                Some(prover::Outcome::Lost) => "Play lost",
                None if is_finished => "Proof complete",
                None => "Proof",
            },
            progress: [
                Some(plural(proof.step_count(), if attempt.task().is_play() { "move" } else { "step" })),
                open,
                par,
            ]
            .into_iter()
            .flatten()
            .collect(),
            is_finished,
            run: Fingerprint::of(self.restarts),
        })
    }

    fn look_round(&mut self, command: TreeCommand, attempt: &mut Attempt<Proving>) -> Outcome {
        let (Some(proof), selected) = (attempt.proof(), attempt.selected()) else { return Outcome::default() };
        let line = match command {
            TreeCommand::Select(line) => line,
            TreeCommand::Move(by) => self.moved(proof, selected, by),
            TreeCommand::LookThrough => 0,
            TreeCommand::Fold => {
                let line = &proof.lines()[selected];
                if !self.folded.remove(&line.sequent) && line.step.is_some() {
                    self.folded.insert(line.sequent.clone());
                }
                return Outcome::default();
            }
        };
        attempt.act(Action::Select(line));
        self.is_looking_round = true;
        match command {
            TreeCommand::LookThrough => Reply::neutral("Left and Right now go through the proof line by line.").into(),
            _ => Outcome::default(),
        }
    }

    fn moved(&self, proof: &Proof, from: usize, by: isize) -> usize {
        let is_folded = |line: &usize| self.folded.contains(&proof.lines()[*line].sequent);
        let step = |&at: &usize| match (by > 0, is_folded(&at)) {
            (true, true) => Some(proof.subtree(at).end),
            (true, false) => Some(at + 1),
            (false, _) if self.folded.is_empty() => at.checked_sub(1),
            (false, _) => {
                at.checked_sub(1).map(|before| proof.branch(before).into_iter().find(is_folded).unwrap_or(before))
            }
        };
        let within = |at: &usize| step(at).filter(|&next| next < proof.lines().len());
        std::iter::successors(Some(from), within).take(by.unsigned_abs().saturating_add(1)).last().unwrap_or(from)
    }
}

/// What a command that any exercise takes comes to in a proof.
fn action_for(command: &Command, attempt: &Attempt<Proving>) -> Option<Action> {
    let stage = attempt.stage();
    let is_waiting = matches!(
        stage,
        Stage::ChoosingSuccessor(_) | Stage::WritingPremises(_) | Stage::WritingTag(..) | Stage::NamingLiterals
    );
    Some(match command {
        Command::Proof(action) => action.clone(),
        Command::Answer(text) => Action::Answer(text.clone()),
        Command::Point(index) if matches!(stage, Stage::ChoosingSuccessor(_)) => Action::Successor(*index),
        Command::Point(index) => play::move_to(attempt, attempt.task().model.states().nth(*index)?)?,
        Command::Leave if attempt.play().is_some() && !attempt.task().is_play() && !is_waiting => Action::TakeOver,
        Command::Next if stage == Stage::Watching => Action::Forward,
        Command::Next => Action::NextGoal,
        Command::Previous if stage == Stage::Watching || attempt.is_complete() && attempt.has_played() => {
            Action::Backward
        }
        Command::Previous if attempt.known_loss().is_some() => Action::Rewind,
        Command::Previous => Action::PreviousGoal,
        Command::Leave if is_waiting => Action::Cancel,
        Command::Leave if stage == Stage::Watching && !attempt.is_complete() => Action::TakeOver,
        _ => return None,
    })
}

fn in_words(attempt: &Attempt<Proving>) -> Option<Block> {
    attempt
        .item
        .help
        .in_words(&attempt.task().formula, Some(&attempt.task().model))
        .map(|words| Block::paragraph(format!("In words: {words}.")))
}

/// Teaches the keys, during the course's first exercise.
fn coaching(attempt: &Attempt<Proving>) -> Option<&'static str> {
    Some(match (attempt.stage(), attempt.step_count()) {
        (Stage::Proving, 0) => {
            "Your goal is marked ▶ above. The menu has the rules for its outermost operator: ↑ and ↓ move in it, and Enter applies a rule. Press Enter now."
        }
        (Stage::Proving, 1) => {
            "Each ? is an open goal. ← and → move between them. The rule p asks that the state lists the atom. Press Enter to close the selected goal."
        }
        (Stage::Proving, _) => {
            "A bar with nothing on it is finished. If you need them, u undoes a step and h gives a hint. Now close the last goal."
        }
        (Stage::Complete, _) => {
            "Press Enter to go on. At any time, r shows the rules, ? all the keys, and Esc the list of exercises."
        }
        _ => return None,
    })
}
