//! The main menu: what the student can choose in each place.

use super::{Command, Explorer, Open, Origin, Place, Session};
use crate::exercise::Claim;
use crate::kernel::{Rule, Sequent};
use crate::logic::{Model, StateId};
use crate::render::ink::clipped;
use crate::render::schema::schema;
use crate::syntax::{Notation, quoted};
use crate::tutor::{Action, Attempt, Stage};

/// The most successors that the chooser lists. Any other can be typed.
const MOST_SUCCESSORS: usize = 500;

#[derive(Clone, Debug, Default)]
pub(crate) struct Menu {
    pub(crate) title: String,
    pub(crate) choices: Vec<Choice>,
}

#[derive(Clone, Debug)]
pub(crate) struct Choice {
    pub(crate) label: String,
    pub(crate) detail: String,
    /// What it would do here, for when it is highlighted.
    pub(crate) note: String,
    /// The line that does the same. One that ends in a space needs more typed after it.
    pub(crate) typed: String,
    pub(crate) command: Command,
    /// The state that it is about, to point at in the model.
    pub(crate) state: Option<StateId>,
}

impl Choice {
    pub(crate) fn new(
        label: impl Into<String>,
        detail: impl Into<String>,
        typed: impl Into<String>,
        command: Command,
    ) -> Self {
        Self {
            label: label.into(),
            detail: detail.into(),
            note: String::new(),
            typed: typed.into(),
            command,
            state: None,
        }
    }
}

pub(super) fn act(label: &str, detail: &str, typed: &str, action: Action) -> Choice {
    Choice::new(label, detail, typed, Command::Act(action))
}

impl Session {
    /// The main choices here. It offers every rule for the goal's operator, whether it applies or not.
    pub(crate) fn menu(&self) -> Menu {
        match &self.place {
            _ if self.awaiting_name.is_some() => Menu { title: "What is your name or id?".into(), choices: Vec::new() },
            Place::Attempt(open) => self.attempt_menu(open),
            Place::Explore(explorer) => self.explore_menu(explorer),
            Place::Home | Place::Lesson { .. } => Menu::default(),
        }
    }

    fn attempt_menu(&self, open: &Open) -> Menu {
        let (attempt, exercise) = (&open.attempt, open.attempt.exercise());
        let (phi, s) = (clipped(&exercise.formula.to_string(), 200), quoted(exercise.model.name(exercise.state)));
        let sequent = attempt
            .selected_sequent()
            .map(|sequent| clipped(&Notation::Unicode.brief_sequent(&exercise.model, sequent), 300))
            .unwrap_or_default();
        let (title, choices) = match (attempt.stage(), attempt.goal()) {
            (Stage::Deciding, _) => (
                format!("Does {phi} hold at {s}?"),
                vec![
                    act("It holds", "I will prove it", "holds", Action::Claim(Claim::Holds)),
                    act("It fails", "I will prove its negation", "fails", Action::Claim(Claim::Fails)),
                ],
            ),
            (Stage::Negating, _) => (format!("Write the negation of {phi}"), Vec::new()),
            (Stage::WritingPremises(rule), _) => (format!("Write the premises of {rule} for {sequent}"), Vec::new()),
            (Stage::ChoosingSuccessor(rule), Some(goal)) => {
                (format!("{rule}: pick a successor for {sequent}"), successor_choices(&exercise.model, goal, rule))
            }
            (Stage::Watching, _) if !attempt.is_complete() => (
                format!("Playback: next is {sequent}"),
                vec![
                    act("Next step", "", "next", Action::Forward),
                    act("Step back", "", "back", Action::Backward),
                    act("Take over", "go on by yourself from here", "stop", Action::TakeOver),
                ],
            ),
            (Stage::Complete | Stage::Watching, _) => ("What next?".to_owned(), self.completion_choices(open)),
            (_, Some(goal)) if Rule::for_formula(&goal.formula).is_empty() => (
                format!("No rule proves {sequent}"),
                offers(attempt).chain([act("Undo", "", "undo", Action::Undo)]).collect(),
            ),
            (_, Some(goal)) => (
                format!("Pick a rule for {sequent}"),
                offers(attempt).chain(rule_choices(&exercise.model, goal)).collect(),
            ),
            (_, None) => (
                format!("Line {}: {sequent}", attempt.selected() + 1),
                vec![
                    act("Next open goal", "", "next", Action::NextGoal),
                    act("Cut here", "remove this step and all that stands on it", "cut", Action::Cut(None)),
                ],
            ),
        };
        Menu { title, choices }
    }

    fn completion_choices(&self, open: &Open) -> Vec<Choice> {
        let onward = match open.origin {
            Origin::Shelf(at) if at + 1 < self.shelf.listed.len() => {
                Choice::new("Next exercise", self.shelf.exercise(at + 1).heading(), "next", Command::Skip)
            }
            Origin::Shelf(_) => Choice::new("Back to the list", "", "list", Command::Skip),
            Origin::Practice => Choice::new("Next exercise", "more practice", "next", Command::Skip),
            Origin::Explore(_) => Choice::new("Back to exploring", "", "next", Command::Skip),
        };
        let mut choices = vec![onward];
        choices.extend(
            open.attempt
                .is_over_par()
                .then(|| act("Smallest proof", "see how it is done in fewer steps", "smallest", Action::Smallest)),
        );
        choices.extend(
            open.attempt
                .has_played()
                .then(|| act("Replay", "go through the tutor's steps, with a reason for each", "watch", Action::Watch)),
        );
        choices.extend(
            matches!(open.origin, Origin::Practice)
                .then(|| Choice::new("How am I doing?", "", "skills", Command::Skills)),
        );
        choices.push(act("Start again", "", "restart", Action::Restart));
        choices
    }

    fn explore_menu(&self, explorer: &Explorer) -> Menu {
        let (s, mut choices) = (explorer.state_name(), Vec::new());
        if explorer.formula.is_some() {
            choices.push(act("Prove it", &format!("show that it holds at {s}"), "prove", Action::Claim(Claim::Holds)));
            choices.push(act(
                "Refute it",
                &format!("show that it fails at {s}"),
                "refute",
                Action::Claim(Claim::Fails),
            ));
            choices.rotate_left(usize::from(explorer.holds() == Some(false)));
            choices.push(act("Watch it solved", "", "watch", Action::Watch));
        }
        for sequent in explorer.earlier.iter().map(|question| &question.sequent).filter(|_| explorer.formula.is_none())
        {
            choices.push(Choice::new(
                "Asked before",
                clipped(sequent, 200),
                sequent,
                Command::Explore(sequent.clone()),
            ));
        }
        let next_model = self.other_models(explorer).first().map(|named| quoted(&named.name).into_owned());
        choices.extend(
            next_model
                .map(|name| Choice::new("Next model", name.clone(), format!("model {name}"), Command::InModel(name))),
        );
        Menu { title: format!("Ask about state {s} of model {}", quoted(&explorer.model.name)), choices }
    }
}

/// Going back to where the proof was lost, and reusing a proof, whenever they are possible.
fn offers(attempt: &Attempt) -> impl Iterator<Item = Choice> {
    let rewind = attempt.known_loss().map(|loss| match loss.step {
        Some(_) => act("Go back", "to the step that lost the proof", "rewind", Action::Rewind),
        None => act("Change my mind", "and show the opposite", "rewind", Action::Rewind),
    });
    rewind.into_iter().chain(
        attempt
            .reusable()
            .map(|_| act("Reuse", "copy the proof that you already have of this sequent", "reuse", Action::Reuse)),
    )
}

fn rule_choices(model: &Model, goal: &Sequent) -> impl Iterator<Item = Choice> {
    let choice = move |&rule: &Rule| {
        let schema = schema(rule);
        let mut here = vec![format!("s = {}", quoted(model.name(goal.state)))];
        here.extend(
            schema.conclusion.contains("[U]").then(|| format!("U = {}", Notation::brief_tag(model, &goal.tag))),
        );
        match goal
            .formula
            .as_atom()
            .or_else(|| goal.formula.operands().next().filter(|_| rule == Rule::NotP)?.as_atom())
        {
            Some(atom) => here.push(format!("p = {}", quoted(atom))),
            None => here.extend(
                ["φ", "ψ"]
                    .iter()
                    .zip(goal.formula.operands())
                    .map(|(letter, operand)| format!("{letter} = {}", clipped(&operand.to_string(), 60))),
            ),
        }
        let note = format!("{rule}: {}. Here {}.", schema.gloss, here.join(", "));
        Choice { note, ..act(rule.name(), &schema.in_a_line(), rule.name(), Action::Step(rule, String::new())) }
    };
    Rule::for_formula(&goal.formula).iter().map(choice)
}

fn successor_choices(model: &Model, goal: &Sequent, rule: Rule) -> Vec<Choice> {
    let choice = |&to: &StateId| {
        let name = quoted(model.name(to));
        let labels = model.labels(to).take(20).map(quoted).collect::<Vec<_>>().join(", ");
        let detail = format!(
            "{{{labels}}}{}",
            if goal.tag.contains(to) {
                ", in the tag"
            } else if to == goal.state {
                ", this state again"
            } else {
                ""
            }
        );
        Choice { state: Some(to), ..act(&name, &detail, &name, Action::Step(rule, name.to_string())) }
    };
    model.successors(goal.state).iter().take(MOST_SUCCESSORS).map(choice).collect()
}
