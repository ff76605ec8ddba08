//! The tool for a question: what all have in common round the input for their kind of answer.

use std::sync::Arc;

use super::editing::{A_TEXT_PROOF, proof_sheet};
use super::inputs::AnswerInput;
use super::{Tool, explore_choice, hint_choice, hint_offer, with_every_bracket};
use crate::app::choice::{Choice, Control, applicable, numbered};
use crate::app::command::Command;
use crate::app::line::Line;
use crate::app::scene::{Destination, Origin, Outcome};
use crate::app::scenes::model_editor::{Edited, ModelEditor};
use crate::app::view::{Diagram, Fingerprint, Menu, Start, View};
use crate::app::workspace::Workspace;
use crate::exercise::Versions;
use crate::logic::{Claim, Formula};
use crate::render::ink::clipped;
use crate::render::page::{Block, Page};
use crate::render::picture::Marks;
use crate::tasks::proof::Action;
use crate::tasks::{
    Aid, Answer, Answering, Attempt, Evidence, Extent, FollowUp, Help, Input, Item, Mistake, Reply, Status,
};

pub(super) struct QuestionTool(AnswerInput);

impl Tool for QuestionTool {
    type Working = Answering;

    fn new(attempt: &Attempt<Answering>) -> Self {
        Self(AnswerInput::new(attempt))
    }

    fn view<'a>(&'a self, attempt: &'a Attempt<Answering>, origin: &Origin, workspace: &Workspace) -> View<'a> {
        let onward = if attempt.status() == Status::Recorded { origin.onward_choices(workspace) } else { Vec::new() };
        let mut view = self.0.view(attempt, [actions(attempt), onward].concat());
        if attempt.status() == Status::Right {
            // The answer stays in sight, and the input is put away.
            let at_rest = |Diagram { model, marks, .. }| {
                Diagram::whole(&model, Marks { satisfying: marks.satisfying, ..Marks::default() })
            };
            let (title, choices) = match attempt.follow_up() {
                Some(FollowUp { prompt, options, .. }) => (prompt.clone(), follow_up_choices(options)),
                None => ("What next?".into(), origin.after_solving(workspace)),
            };
            let menu = Menu { identity: Fingerprint::of(&title), title, choices: numbered(choices), ..Menu::default() };
            view = View { model: view.model.map(at_rest), menu, ..View::default() };
        } else {
            lead_on(attempt, &mut view);
        }
        if !matches!(&self.0, AnswerInput::Model(editor) if editor.is_writing()) {
            view.more.splice(0..0, help_choices(attempt));
            view.more.extend(origin.more_choices(workspace));
        }
        if attempt.status() == Status::Open {
            view.offers.extend([hint_offer(attempt.gives(Aid::Strategy)), Control::Undo.shown("undo", Command::Undo)]);
        }
        view.offers.extend(origin.offers(workspace));
        view.offers.push(Control::Explore.unshown(Command::Explore(String::new())));
        view.offers.push(Control::Play.unshown(Command::Proof(Action::Play)));
        let is_first =
            workspace.library.is_course() && origin.listed(workspace).is_some_and(|listed| listed.position == 0);
        let coaching =
            (is_first && attempt.status() == Status::Open).then_some("↑ and ↓ move in the menu, and Enter chooses.");
        View { question: self.question_page(attempt), coaching, ..view }
    }

    fn handle(
        &mut self,
        command: &Command,
        attempt: &mut Attempt<Answering>,
        workspace: &mut Workspace,
    ) -> Option<Outcome> {
        use crate::app::Command::*;
        if attempt.status() != Status::Right
            && let Some(outcome) = self.0.handle(command, attempt)
        {
            return Some(outcome);
        }
        let refusal = match command {
            Answer(text) if attempt.follow_up().is_some() => return Some(attempt.answer_follow_up(text).into()),
            Answer(_) | Check | Toggle(_) | Model(_) | Editor(_) | Edit | Edited(_) | Hint | Solve | Undo | Redo
            | Proof(_)
                if attempt.status() == Status::Right =>
            {
                "This one is solved. Go on to the next, or `restart` to do it again."
            }
            Answer(text) => return Some(attempt.answer(text).into()),
            Check => return Some(attempt.check().into()),
            Why => return Some(self.open_evidence(Extent::Whole, attempt, workspace)),
            Proof(Action::Play) => return Some(self.open_evidence(Extent::Play, attempt, workspace)),
            Proof(Action::Watch | Action::FinishGoal) => return Some(Outcome::instead(Solve)),
            Proof(Action::Claim(_)) if attempt.evidence().is_some() => return Some(Outcome::instead(Why)),
            Next if attempt.status() == Status::Open => "This one is not answered yet. `skip` goes on without it.",
            Export(_) => "There is no proof to export here. `hand-in` writes your answers to a file.",
            Toggle(_) | Model(_) | Editor(_) | Proof(_) => OTHER_KIND,
            _ => return None,
        };
        Some(Reply::refusal(refusal).into())
    }

    fn interpret(
        &self,
        line: &Line,
        attempt: &Attempt<Answering>,
        origin: &Origin,
        workspace: &Workspace,
    ) -> Option<Command> {
        match attempt.status() {
            Status::Right if attempt.follow_up().is_some() => line.is_unknown().then(|| line.as_answer()),
            Status::Right => line.picks_from(|| numbered(origin.after_solving(workspace))),
            // Everywhere else it is another word for `explore`.
            _ if line.text.eq_ignore_ascii_case("check") => Some(Command::Check),
            _ if line.is_surely_a_command() => None,
            _ => self.0.interpret(line, attempt),
        }
    }

    fn follow(&mut self, attempt: &Attempt<Answering>) {
        self.0.follow(attempt);
    }

    fn reminder(attempt: &Attempt<Answering>) -> Reply {
        attempt.verdict().unwrap_or_default()
    }

    fn details(&self, attempt: &Attempt<Answering>) -> Vec<Block> {
        let mut blocks = attempt.question().exhibit();
        blocks.extend(attempt.question().aim().map(Block::paragraph));
        if let Input::Proof(_) = attempt.question().input() {
            blocks.push(Block::Verbatim(A_TEXT_PROOF.lines().map(str::to_owned).collect()));
        }
        blocks.extend(shown_formulas(attempt).into_iter().map(with_every_bracket).chain(in_words(attempt)));
        let help = if attempt.item.task.is_published() {
            "Your answer is only recorded here. Your teacher marks it."
        } else if attempt.item.help == Help::SEALED {
            "Your answer is only recorded, until you hand in."
        } else {
            attempt.item.help.described([
                "Hints are allowed. The star is for a right answer without help or a wrong one first.",
                "A wrong answer is explained, but there are no hints.",
                "A wrong answer is refused without a reason, and there are no hints.",
            ])
        };
        blocks.extend([self.0.instructions(attempt), help].map(Block::paragraph));
        blocks
    }

    fn sheet(&self, attempt: &Attempt<Answering>) -> Result<String, Reply> {
        if let Input::Proof(goal) = attempt.question().input() {
            return Ok(proof_sheet(&attempt.item, goal, goal.claim.is_none(), &attempt.held_text()));
        }
        let model = attempt.held().and_then(Answer::model).ok_or_else(|| Reply::refusal(OTHER_KIND))?;
        Ok(ModelEditor::sheet(model))
    }

    fn adopt_text(&mut self, text: &str, attempt: &mut Attempt<Answering>) -> Result<Reply, Reply> {
        if let Input::Proof(_) = attempt.question().input() {
            let own = text.lines().skip_while(|line| line.starts_with('#') || line.trim().is_empty());
            return Ok(attempt.answer(&Vec::from_iter(own).join("\n")));
        }
        let (AnswerInput::Model(editor), Some(model)) = (&mut self.0, attempt.held().and_then(Answer::model)) else {
            return Ok(Reply::refusal(OTHER_KIND));
        };
        match editor.replace(model, text) {
            Edited::Model(model, reply) => {
                attempt.hold(Answer::Model(model));
                Ok(reply)
            }
            Edited::Other(outcome) => Err(outcome.reply.unwrap_or_default()),
        }
    }
}

const OTHER_KIND: &str = "That is for another kind of exercise. `task` says what this one asks for.";

fn follow_up_choices(options: &[Mistake]) -> Vec<Choice> {
    let choice = |(number, mistake): (usize, &Mistake)| {
        Choice::new(mistake.title(), "", Command::Answer(number.to_string())).typed(number.to_string())
    };
    (1..).zip(options).map(choice).collect()
}

impl QuestionTool {
    /// What matters most comes first, since the end may be cut off. A card has said what it asks, so there its figure
    /// or its model has the room.
    fn question_page(&self, attempt: &Attempt<Answering>) -> Option<Page> {
        let (item, exhibit) = (&attempt.item, attempt.question().exhibit());
        if !exhibit.is_empty() {
            return Some(Page::new("The proof", exhibit));
        }
        let has_figure = !item.figures.is_empty();
        let says_task = !(item.is_card && has_figure || matches!(self.0, AnswerInput::Numbers));
        let mut blocks = Vec::from_iter(says_task.then(|| Block::paragraph(format!("{}.", item.task.line()))));
        blocks.extend(self.0.progress(attempt, || in_words(attempt).filter(|_| !has_figure)));
        (!blocks.is_empty() || !item.is_card).then(|| Page::new("Question", blocks))
    }

    /// Opens the sequent that shows the last answer to be wrong: as a proof, or as a play in which the student stands by
    /// that answer.
    fn open_evidence(&self, extent: Extent, attempt: &mut Attempt<Answering>, workspace: &Workspace) -> Outcome {
        let Some(Evidence { goal, gives_answer_away, bridge }) = attempt.evidence().cloned() else {
            return Reply::refusal(match attempt.objection() {
                _ if !attempt.gives(Aid::Reasons) => {
                    "This exercise is to be done on your own, so no reasons are given."
                }
                Some(_) => "No formula is at issue there, so there is nothing to play or to prove.",
                None => "That is for looking into a wrong answer, and there is none just now.",
            })
            .into();
        };
        let (goal, title) = match extent {
            Extent::Whole => (goal, "Why the answer is wrong"),
            Extent::Play => (goal.recast(extent, goal.claim.map(Claim::opposite)), "Your answer"),
        };
        // The same sequent in another model is another proof.
        let name = format!("{} {}", attempt.item.name, Versions::default().of(&goal));
        let finding = attempt.objection().and_then(|objection| objection.text.lines().next());
        let item = Item {
            title: Some(title.into()),
            text: if extent == Extent::Whole { finding } else { bridge }.map(str::to_owned),
            after: Some("That is what your answer has to allow for. Go back, and mend it.".into()),
            help: attempt.item.help,
            ..Item::new(name, Arc::new(goal))
        };
        // A model that the student has edited could be a copy of one that is not to be explored.
        let is_free = !matches!(self.0, AnswerInput::Model(_)) || workspace.library.allows_making_models();
        if gives_answer_away {
            attempt.count_hint();
        }
        Outcome::go(Destination::Task(item, Origin::Evidence { may_explore: is_free && attempt.may_explore() }))
    }
}

/// The formulas that the student may see.
fn shown_formulas(attempt: &Attempt<Answering>) -> Vec<&Formula> {
    if attempt.item.task.is_asked_in_words() { Vec::new() } else { attempt.item.task.formulas() }
}

fn in_words(attempt: &Attempt<Answering>) -> Option<Block> {
    let model = attempt.item.task.model().filter(|_| matches!(attempt.question().input(), Input::States { .. }));
    let words = |formula| attempt.item.help.in_words(formula, model.map(Arc::as_ref)).map(|words| clipped(&words, 600));
    match shown_formulas(attempt)[..] {
        [only] => Some(Block::paragraph(format!("In words: {}.", words(only)?))),
        [first, second] => Some(Block::Items(vec![
            format!("The first: {}.", words(first)?),
            format!("The second: {}.", words(second)?),
        ])),
        _ => None,
    }
}

/// What can be done with the answer in hand.
fn actions(attempt: &Attempt<Answering>) -> Vec<Choice> {
    let is_only_recorded = attempt.item.help == Help::SEALED || attempt.item.task.is_published();
    let (check, play) = (
        Choice::noted(if is_only_recorded { "Record" } else { "Check" }, "", Command::Check).typed("check"),
        attempt.evidence().map(defend_it),
    );
    match attempt.question().input() {
        Input::Numbers { several: false, .. } => Vec::new(),
        // While the student types, the key for a hint is a letter like any other.
        Input::Formula { .. } | Input::Proof(_) => play
            .into_iter()
            .chain(attempt.gives(Aid::Strategy).then(|| Choice::noted("Hint", "", Command::Hint)))
            .collect(),
        Input::Model { none, meaning, .. } => {
            let label = none[..1].to_uppercase() + &none[1..];
            let no_model =
                Choice::noted(&label, &format!("Answer that {meaning}."), Command::Answer(none.into())).typed(none);
            [no_model, check].into_iter().chain(play).collect()
        }
        Input::States { .. } | Input::Changes { .. } | Input::Numbers { .. } => {
            [check].into_iter().chain(play).collect()
        }
    }
}

fn defend_it(evidence: &Evidence) -> Choice {
    let (label, note) = match evidence.gives_answer_away {
        true => ("Show one", "See such a model, and defend your answer on it. That counts as help."),
        false => ("Defend it", "Stand by your answer in a few moves, and see where it breaks."),
    };
    let detail = if evidence.gives_answer_away { "as help" } else { "" };
    Choice { detail: detail.into(), ..Choice::noted(label, note, Command::Proof(Action::Play)) }
}

/// After each wrong answer the highlight goes to its defence, unless a field is there to be corrected. After one that
/// is recorded, it goes to the way on.
fn lead_on(attempt: &Attempt<Answering>, view: &mut View) {
    view.menu.identity =
        Fingerprint::of((view.menu.identity, &attempt.run().slips, attempt.status() == Status::Recorded));
    if let Some(onward) = view.menu.choices.iter().position(|choice| choice.command == Command::Skip) {
        view.menu.start = Start::Choice(onward);
    }
    let is_free = attempt.evidence().is_some_and(|evidence| !evidence.gives_answer_away);
    if is_free && view.field.is_none() {
        let play = view.menu.choices.iter().position(|choice| choice.command == Command::Proof(Action::Play));
        view.menu.start = play.map_or(Start::Top, Start::Choice);
    }
}

fn help_choices(attempt: &Attempt<Answering>) -> Vec<Choice> {
    let is_open = attempt.status() == Status::Open;
    let has_help = is_open && attempt.gives(Aid::Strategy);
    let own = [
        (has_help, hint_choice()),
        (attempt.status() != Status::Right, Choice::new("Undo", "", Command::Undo)),
        (attempt.status() != Status::Right, Choice::new("Redo", "", Command::Redo)),
        (has_help, Choice::new("Show the answer", "", Command::Solve)),
        (attempt.item.task.model().is_some() && attempt.may_explore(), explore_choice()),
    ];
    applicable(own).collect()
}
