//! The main menu of a proof, and the field for what has to be written.

use crate::app::choice::{Choice, numbered};
use crate::app::command::Command;
use crate::app::desk::Desk;
use crate::app::scenes::origin::Origin;
use crate::app::view::{Field, Identity, Menu, Start};
use crate::exercise::Claim;
use crate::kernel::{Rule, Sequent};
use crate::logic::{Formula, Model, StateId};
use crate::render::ink::clipped;
use crate::render::rule_sheet::Figure;
use crate::render::schema::schema;
use crate::syntax::{Notation, quoted};
use crate::tutor::{Action, Attempt, Stage};

/// The most successors that the chooser lists. Any other can be typed.
const MOST_SUCCESSORS: usize = 500;

pub(super) fn choice(label: &str, detail: &str, action: Action) -> Choice {
    Choice::new(label, detail, Command::Proof(action))
}

pub(super) fn menu(attempt: &Attempt, origin: &Origin, desk: &Desk) -> Menu {
    let (exercise, model) = (attempt.exercise(), &attempt.exercise().model);
    let plain = |choices: Vec<Choice>| Menu { choices: numbered(choices), ..Menu::default() };
    let menu = match (attempt.stage(), attempt.goal()) {
        (Stage::Deciding, _) => plain(vec![
            choice("It holds", "I will prove it", Action::Claim(Claim::Holds)),
            choice("It fails", "I will prove its negation", Action::Claim(Claim::Fails)),
        ]),
        (Stage::Negating | Stage::WritingPremises(_), _) => Menu::default(),
        (Stage::ChoosingSuccessor(_), Some(goal)) => Menu { choices: successors(model, goal), ..Menu::default() },
        (Stage::Watching, _) if !attempt.is_complete() => plain(vec![
            choice("Next step", "", Action::Forward).typed("next"),
            choice("Step back", "", Action::Backward).typed("back"),
            choice("Take over", "go on by yourself from here", Action::TakeOver),
        ]),
        (Stage::Complete | Stage::Watching, _) => plain(after_finishing(attempt, origin, desk)),
        (_, Some(goal)) => rule_menu(attempt, goal),
        (_, None) => plain(vec![
            choice("Next open goal", "", Action::NextGoal).typed("next"),
            choice("Cut here", "remove this step and all that stands on it", Action::Cut(None)),
        ]),
    };
    let sequent = attempt.selected_sequent().map(|sequent| Notation::Unicode.brief_sequent(model, sequent));
    let (phi, sequent) = (clipped(&exercise.formula.to_string(), 200), clipped(&sequent.unwrap_or_default(), 300));
    let asked = (attempt.stage(), attempt.selected_sequent(), attempt.step_count(), attempt.known_loss().is_some());
    Menu {
        identity: Identity::of(asked),
        title: title(attempt, &phi, &sequent),
        short_title: title(attempt, "the formula", "the line marked ▶"),
        ..menu
    }
}

/// What is asked, with these words for the exercise's formula and for the selected line.
fn title(attempt: &Attempt, phi: &str, sequent: &str) -> String {
    let exercise = attempt.exercise();
    match (attempt.stage(), attempt.goal()) {
        (Stage::Deciding, _) => format!("Does {phi} hold at {}?", quoted(exercise.model.name(exercise.state))),
        (Stage::Negating, _) => format!("Write the negation of {phi}"),
        (Stage::WritingPremises(rule), _) => format!("Write the premises of {rule} for {sequent}"),
        (Stage::ChoosingSuccessor(rule), _) => format!("{rule}: pick a successor for {sequent}"),
        _ if attempt.is_complete() => "What next?".into(),
        (Stage::Watching, _) => format!("Playback: next is {sequent}"),
        (_, None) => format!("Line {}: {sequent}", attempt.selected() + 1),
        (_, Some(goal)) if Rule::for_formula(&goal.formula).is_empty() && !exercise.offers_all_rules() => {
            format!("No rule proves {sequent}")
        }
        (_, Some(_)) => format!("Pick a rule for {sequent}"),
    }
}

fn after_finishing(attempt: &Attempt, origin: &Origin, desk: &Desk) -> Vec<Choice> {
    let mut choices = origin.onward_choices(desk);
    choices.push(Choice::new("Start again", "", Command::Restart));
    if attempt.is_over_par() {
        choices.push(choice("Smallest proof", "see how it is done in fewer steps", Action::Smallest));
    }
    if attempt.has_played() {
        choices.push(choice("Replay", "go through the tutor's steps, with a reason for each", Action::Watch));
    }
    choices
}

/// Every rule for the goal's operator, whether it applies or not, or every rule there is. Going back and reusing a
/// proof come after the rules and have no digit, so that a rule keeps its place.
fn rule_menu(attempt: &Attempt, goal: &Sequent) -> Menu {
    let (own, is_grid) = (Rule::for_formula(&goal.formula), attempt.exercise().offers_all_rules());
    let mut choices = if is_grid {
        Rule::ALL
            .map(|rule| Choice { note: Figure::of(rule).in_a_line(), detail: String::new(), ..rule_choice(rule) })
            .to_vec()
    } else {
        let model = &attempt.exercise().model;
        numbered(own.iter().map(|&rule| Choice { note: rule_note(model, goal, rule), ..rule_choice(rule) }))
    };
    let first_offer = choices.len();
    choices.extend(attempt.known_loss().map(|loss| match loss.step {
        Some(_) => choice("Go back", "to the step that lost the proof", Action::Rewind),
        None => choice("Change my mind", "and show the opposite", Action::Rewind),
    }));
    let start = if choices.len() > first_offer { Start::Choice(first_offer) } else { Start::Top };
    if attempt.is_worth_reusing() {
        choices.push(choice("Reuse", "copy the proof that you already have of this sequent", Action::Reuse));
    }
    if first_offer == 0 {
        choices.push(Choice::new("Undo", "", Command::Undo));
    }
    Menu { choices, start, is_grid, is_picked_by_name: is_grid, ..Menu::default() }
}

fn rule_choice(rule: Rule) -> Choice {
    let figure = Figure::of(rule);
    let picked = choice(rule.name(), &figure.in_a_line(), Action::Pick(rule)).typed(rule.name());
    Choice { figure: Some(figure), ..picked }
}

/// What the rule says, and what its letters stand for in this goal.
fn rule_note(model: &Model, goal: &Sequent, rule: Rule) -> String {
    let (schema, state) = (schema(rule), quoted(model.name(goal.state)));
    let literal = if rule == Rule::NotP { goal.formula.operands().next() } else { Some(&goal.formula) };
    if let Some(atom) = literal.and_then(Formula::as_atom) {
        let labels = clipped(&model.labels(goal.state).map(quoted).collect::<Vec<_>>().join(", "), 200);
        let atom = quoted(atom);
        return format!("{rule}: {}. The atom is {atom}, and {state} lists L({state}) = {{{labels}}}.", schema.gloss);
    }
    let mut meanings = vec![format!("s is {state}")];
    meanings.extend(schema.is_tagged.then(|| format!("the tag U is {}", Notation::brief_tag(model, &goal.tag))));
    let operands = ["φ", "ψ"].iter().zip(goal.formula.operands());
    meanings.extend(operands.map(|(letter, operand)| format!("{letter} is {}", clipped(&operand.to_string(), 60))));
    format!("{rule}: {}. In this goal, {}.", schema.gloss, meanings.join(", "))
}

fn successors(model: &Model, goal: &Sequent) -> Vec<Choice> {
    let successor = |&to: &StateId| {
        let (name, labels) = (quoted(model.name(to)), model.labels(to).map(quoted).collect::<Vec<_>>().join(", "));
        let remark = match (goal.tag.contains(to), to == goal.state) {
            (true, _) => ", in the tag",
            (_, true) => ", this state again",
            _ => "",
        };
        let chosen = choice(&name, &format!("{{{labels}}}{remark}"), Action::Successor(to.index())).typed(&*name);
        Choice { state: Some(to.index()), ..chosen }
    };
    let shown = model.successors(goal.state).iter().take(MOST_SUCCESSORS);
    // Where states are numbers themselves, a digit can only mean the state of that name.
    let number = |state: &StateId| model.name(*state).parse::<usize>().ok();
    if shown.clone().any(|state| number(state).is_some()) {
        shown.map(|state| Choice { digit: number(state).filter(|&digit| digit <= 9), ..successor(state) }).collect()
    } else {
        numbered(shown.map(successor))
    }
}

pub(super) fn field(attempt: &Attempt) -> Option<Field> {
    let (stage, goal) = (attempt.stage(), attempt.goal());
    let (advice, formula) = match (stage, goal) {
        (Stage::Negating, _) => {
            let how = "Push the negation in to the atoms. Type ! for not, & for and, | for or.";
            (vec![how.to_owned()], &attempt.exercise().formula)
        }
        (Stage::WritingPremises(rule), Some(goal)) => {
            let how =
                "Write each as state |-[tag] formula, on a line of its own or with ; between: x |-[] p; y |-[w,x] EG p";
            (vec![format!("{rule}: {}", Figure::of(rule).in_a_line()), how.to_owned()], &goal.formula)
        }
        _ => return None,
    };
    let parts = [formula].into_iter().chain(formula.operands());
    Some(Field {
        identity: Identity::of((stage, goal)),
        is_multiline: stage != Stage::Negating,
        frame: (stage != Stage::Negating).then_some([" |-[", "] "]),
        advice,
        snippets: parts.map(|part| format!("{part:#}")).collect(),
        ..Field::default()
    })
}
