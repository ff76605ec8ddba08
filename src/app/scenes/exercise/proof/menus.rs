//! What is asked at each stage of a proof: the menu and the field.

use super::offers::{choice, play_choice, way_back};
use super::play;
use crate::app::choice::{Choice, numbered};
use crate::app::command::Command;
use crate::app::scene::Origin;
use crate::app::view::{Field, Fingerprint, Menu, Start};
use crate::app::workspace::Workspace;
use crate::kernel::{Rule, Sequent};
use crate::logic::{Claim, Formula, Model, Operator, StateId};
use crate::prover::Outcome;
use crate::render::ink::clipped;
use crate::render::rule_sheet::Figure;
use crate::render::schema::schema;
use crate::syntax::{Notation, quoted};
use crate::tasks::proof::{Action, Proving, Stage};
use crate::tasks::{Aid, Attempt};

/// The most successors that the chooser lists. Any other can be typed.
const MOST_SUCCESSORS: usize = 500;

/// The same for literals.
const MOST_LITERALS: usize = 60;

pub(super) fn menu(attempt: &Attempt<Proving>, origin: &Origin, workspace: &Workspace) -> Menu {
    let (task, model) = (attempt.task(), &attempt.task().model);
    let plain = |choices: Vec<Choice>| Menu { choices: numbered(choices), ..Menu::default() };
    let menu = match (attempt.stage(), attempt.goal()) {
        (Stage::Playing(Outcome::Undecided), _) => return play::menu(attempt),
        (Stage::Playing(_), _) => plain(play::afterwards(attempt, origin, workspace)),
        (Stage::Deciding, _) if task.is_play() => plain(vec![
            choice("It holds", "I will defend that", Action::Claim(Claim::Holds)),
            choice("It fails", "I will defend its negation", Action::Claim(Claim::Fails)),
        ]),
        (Stage::Deciding, _) => plain(vec![
            choice("It holds", "I will prove it", Action::Claim(Claim::Holds)),
            choice("It fails", "I will prove its negation", Action::Claim(Claim::Fails)),
        ]),
        (Stage::Negating | Stage::WritingPremises(_), _) => Menu::default(),
        (Stage::WritingTag(..), _) => {
            let hint = attempt.gives(Aid::Strategy).then(|| Choice::noted("Hint", "", Command::Hint));
            Menu { choices: Vec::from_iter(hint), ..Menu::default() }
        }
        (Stage::ChoosingSuccessor(_), Some(goal)) => Menu { choices: successors(model, goal), ..Menu::default() },
        (Stage::NamingLiterals, _) => literal_menu(attempt),
        (Stage::Watching, _) if !attempt.is_complete() => plain(vec![
            choice("Next step", "", Action::Forward).typed("next"),
            choice("Step back", "", Action::Backward).typed("back"),
            choice("Take over", "go on by yourself from here", Action::TakeOver),
        ]),
        (Stage::Complete | Stage::Watching, _) => plain(after_finishing(attempt, origin, workspace)),
        (_, Some(goal)) => rule_menu(attempt, goal),
        (_, None) => plain(vec![
            choice("Next open goal", "", Action::NextGoal).typed("next"),
            choice("Cut here", "remove this step and all that stands on it", Action::Cut(None)),
        ]),
    };
    let sequent = attempt.selected_sequent().map(|sequent| Notation::Unicode.brief_sequent(model, sequent));
    let is_writing = matches!(attempt.stage(), Stage::Negating | Stage::WritingPremises(_));
    let most = if is_writing { 2_000 } else { 300 };
    let (phi, sequent) = (clipped(&task.formula.to_string(), most), clipped(&sequent.unwrap_or_default(), most));
    // The pane may shorten the formula, which is no help to whoever has to write it or pick from it.
    let (short_title, subject) = match attempt.stage() {
        Stage::Negating => (title(attempt, "this formula", ""), phi.clone()),
        Stage::WritingPremises(_) | Stage::NamingLiterals => (title(attempt, "", "this goal"), sequent.clone()),
        Stage::WritingTag(..) => ("Write the tag of".to_owned(), premise_to_tag(attempt)),
        _ => (title(attempt, "the formula", "the line marked ▶"), String::new()),
    };
    let asked = (attempt.stage(), attempt.selected_sequent(), attempt.step_count(), attempt.known_loss().is_some());
    Menu { identity: Fingerprint::of(asked), title: title(attempt, &phi, &sequent), short_title, subject, ..menu }
}

/// What is asked, with these words for the exercise's formula and for the selected line.
fn title(attempt: &Attempt<Proving>, phi: &str, sequent: &str) -> String {
    let task = attempt.task();
    match (attempt.stage(), attempt.goal()) {
        (Stage::Deciding, _) => format!("Does {phi} hold at {}?", quoted(task.model.name(task.state))),
        (Stage::Negating, _) => format!("Write the negation of {phi}"),
        (Stage::WritingPremises(rule), _) => format!("Write the premises of {rule} for {sequent}"),
        (Stage::WritingTag(rule, _), _) => format!("{rule}: write the tag of {}", premise_to_tag(attempt)),
        (Stage::ChoosingSuccessor(rule), _) => format!("{rule}: pick a successor for {sequent}"),
        (Stage::NamingLiterals, _) if attempt.takes_one_literal() => format!("Which literal makes {sequent} true?"),
        (Stage::NamingLiterals, _) => format!("Which literals make {sequent} true?"),
        (Stage::Playing(_), _) => "What next?".into(),
        _ if attempt.is_complete() => "What next?".into(),
        (Stage::Watching, _) => format!("Playback: next is {sequent}"),
        (_, None) => format!("Line {}: {sequent}", attempt.selected() + 1),
        (_, Some(goal)) if Rule::for_formula(&goal.formula).is_empty() && !attempt.offers_all_rules() => {
            format!("No rule proves {sequent}")
        }
        (_, Some(_)) => format!("Pick a rule for {sequent}"),
    }
}

fn premise_to_tag(attempt: &Attempt<Proving>) -> String {
    attempt.premises_to_tag().map(|(mut premises, next)| premises.swap_remove(next)).unwrap_or_default()
}

/// The states of a tag go in with one key or one click each.
fn tag_field(attempt: &Attempt<Proving>, goal: &Sequent) -> Option<Field> {
    let ((premises, _), model) = (attempt.premises_to_tag()?, &attempt.task().model);
    let states = model.states().take(MOST_LITERALS).map(|state| format!("{},", quoted(model.name(state))));
    let all = (premises.len() > 1).then(|| format!("The premises: {}", clipped(&premises.join(";  "), 300)));
    Some(Field {
        identity: Fingerprint::of((attempt.stage(), goal, &premises)),
        advice: ["Type its states with commas between, or [] for the empty tag.".to_owned()]
            .into_iter()
            .chain(all)
            .collect(),
        snippets: ["[]".to_owned()].into_iter().chain(states).collect(),
        is_list: true,
        ..Field::default()
    })
}

fn after_finishing(attempt: &Attempt<Proving>, origin: &Origin, workspace: &Workspace) -> Vec<Choice> {
    let mut choices = origin.after_solving(workspace);
    if attempt.is_over_par() {
        choices.push(choice("Smallest proof", "see how it is done in fewer steps", Action::Smallest));
    }
    if attempt.has_played() {
        choices.push(choice("Replay", "go through the tutor's steps, with a reason for each", Action::Watch));
    }
    choices
}

/// Every rule for the goal's operator, whether it applies or not, or every rule there is. Going back and the
/// short ways come after the rules and have no digit, so that a rule keeps its place.
fn rule_menu(attempt: &Attempt<Proving>, goal: &Sequent) -> Menu {
    let (own, is_grid) = (Rule::for_formula(&goal.formula), attempt.offers_all_rules());
    let mut choices = if is_grid {
        Rule::ALL
            .map(|rule| Choice { note: Figure::of(rule).in_a_line(), detail: String::new(), ..rule_choice(rule) })
            .to_vec()
    } else {
        let model = &attempt.task().model;
        numbered(own.iter().map(|&rule| Choice { note: rule_note(model, goal, rule), ..rule_choice(rule) }))
    };
    let first_offer = choices.len();
    choices.extend(way_back(attempt).into_iter().flat_map(|back| [back].into_iter().chain(play_choice(attempt))));
    let start = if choices.len() > first_offer { Start::Choice(first_offer) } else { Start::Top };
    if attempt.offers_naming() {
        choices.push(choice("Because…", "name the literals that make it true", Action::Because(String::new())));
    }
    if attempt.is_worth_reusing() {
        choices.push(choice("Reuse", "copy the proof that you already have of this sequent", Action::Reuse));
    }
    if first_offer == 0 {
        choices.push(Choice::new("Undo", "", Command::Undo));
    }
    Menu { choices, start, is_grid, is_picked_by_name: is_grid, ..Menu::default() }
}

/// Where one literal is enough, picking it is the answer. Else they are switches, and the highlight waits on the way on.
fn literal_menu(attempt: &Attempt<Proving>) -> Menu {
    let is_one = attempt.takes_one_literal();
    let literal = |(index, (literal, is_named)): (usize, (Formula, bool))| {
        let (label, command) = (clipped(&literal.to_string(), 70), Command::Proof(Action::Literal(index)));
        let choice = if is_one { Choice::new(label, "", command) } else { Choice::switch(is_named, label, command) };
        choice.typed(format!("{literal:#}"))
    };
    let mut choices = numbered(attempt.literals().into_iter().take(MOST_LITERALS).enumerate().map(literal));
    if is_one {
        return Menu { choices, is_grid: true, instruction: " Type one of:", ..Menu::default() };
    }
    let start = Start::Choice(choices.len());
    let close = Command::Proof(Action::Because(String::new()));
    choices.push(
        Choice::noted("Close the goal", "Mark enough true literals to make the goal true, and then close it.", close)
            .typed(""),
    );
    Menu { choices, start, is_grid: true, instruction: " Type them on one line, from:", ..Menu::default() }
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

pub(super) fn field(attempt: &Attempt<Proving>) -> Option<Field> {
    let (stage, goal) = (attempt.stage(), attempt.goal());
    let has_tags = |formula: &Formula| Operator::of(formula).is_some_and(Operator::is_fixed_point);
    let (advice, formula) = match (stage, goal) {
        (Stage::Negating, _) => {
            let how = "Push the negation in to the atoms. Type ! for not, & for and, | for or.";
            (vec![how.to_owned()], &attempt.task().formula)
        }
        (Stage::WritingPremises(rule), Some(goal)) => {
            let how = if has_tags(&goal.formula) {
                "Write each as state |-[tag] formula, one after another: x |-[] p; y |-[w,x] EG p"
            } else {
                "Write each as a sequent, one after another: x |-[] p; y |-[] q"
            };
            (vec![format!("{rule}: {}", Figure::of(rule).in_a_line()), how.to_owned()], &goal.formula)
        }
        (Stage::WritingTag(..), Some(goal)) => return tag_field(attempt, goal),
        _ => return None,
    };
    // Only the premises of a rule with tags can have the goal's own formula.
    let whole = Some(formula).filter(|_| stage == Stage::Negating || has_tags(formula) || formula.is_literal());
    let parts = whole.into_iter().chain(formula.operands());
    Some(Field {
        identity: Fingerprint::of((stage, goal)),
        is_multiline: stage != Stage::Negating,
        frame: (stage != Stage::Negating).then_some([" |-[", "] "]),
        advice,
        snippets: parts.map(|part| format!("{part:#}")).collect(),
        ..Field::default()
    })
}
