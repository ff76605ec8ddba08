//! What is on offer in every scene, and the answers to commands that no scene has taken.

use super::choice::{Choice, Control};
use super::command::{Command, Display, Effect, Switch, position};
use super::scene::Outcome;
use super::view::View;
use super::workspace::Workspace;
use crate::classroom::course::lesson_blocks;
use crate::classroom::skills::skills_page;
use crate::kernel::Rule;
use crate::render::page::{Block, Page};
use crate::render::rule_sheet::{self, Figure};
use crate::tasks::Reply;

/// Adds to a scene's view what every scene has.
pub(super) fn complete(view: &mut View, workspace: &Workspace) {
    view.header.trouble = match (workspace.library.is_broken(), workspace.notebook.is_saving()) {
        (true, _) => Some("FILE HAS AN ERROR"),
        (_, false) => Some("NOT SAVING"),
        _ => None,
    };
    let is_reading = view.page.is_some();
    view.offers.extend([
        if is_reading { Control::Rules.unshown(Command::Rules) } else { Control::Rules.shown("rules", Command::Rules) },
        Control::Quit.shown("quit", Command::Quit),
        Control::Help.shown("help", Command::Show(Display::Help)),
    ]);
    if !view.more.is_empty() {
        view.more.extend(Switch::ALL.map(|switch| switch_choice(switch, workspace)));
        let has_model = view.model.is_some();
        view.more
            .extend(has_model.then(|| Choice::new("The model", "on the whole screen", Command::Show(Display::Model))));
        view.more.extend([
            Choice::new("Rule sheet", "", Command::Rules),
            Choice::new("Help", "keys and commands", Command::Show(Display::Help)),
            Choice::new("List of exercises", "", Command::List),
            Choice::new("Quit", "your work is saved", Command::Quit),
        ]);
    }
}

fn switch_choice(switch: Switch, workspace: &Workspace) -> Choice {
    let on = !switch.is_on(workspace.notebook.profile().settings);
    let (word, position) = (switch.word(), position(on));
    Choice::new(format!("Turn {position} {word}"), switch.meaning(), Command::Set(Some((switch, on))))
        .typed(format!("set {word} {position}"))
}

/// Lets the front end show a part of the view, if the view has it.
pub(super) fn show(display: Display, view: &View) -> Outcome {
    let is_there = match display {
        Display::Help | Display::Message => true,
        Display::Model | Display::Table => view.model.is_some(),
        Display::Outline | Display::Map | Display::Tree => view.tree.is_some(),
    };
    if is_there {
        Effect::Show(display).into()
    } else {
        Reply::refusal("There is nothing of that kind to show yet.").into()
    }
}

pub(super) fn respond(command: &Command, workspace: &Workspace) -> Outcome {
    let refusal = match command {
        Command::Rules => return Effect::Read(rule_sheet(&[])).into(),
        Command::Skills => {
            let onward = workspace.upcoming().map(|listed| listed.exercise.heading());
            return Effect::Read(skills_page(workspace.notebook.profile(), &workspace.review().topics, onward)).into();
        }
        Command::LookUp(mistake) => match workspace.library.card_on(*mistake) {
            Some(card) => {
                return Effect::Read(Page::new(mistake.title(), lesson_blocks([card.exercise].into_iter()))).into();
            }
            None => "No card here explains that. The course has one: run ctl-tutor without a file.",
        },
        Command::Point(_) | Command::NextState(_) | Command::Tree(_) | Command::Typing(_) | Command::Editing(_) => {
            return Outcome::default();
        }
        Command::AtState(_) | Command::InModel(_) | Command::Unfold(_) => {
            "That is for exploring: type `explore` first."
        }
        Command::Check | Command::Why | Command::Toggle(_) => {
            "That is for exercises that ask for states, a formula or a model."
        }
        Command::Model(_) | Command::Editor(_) => "No model is being edited here.",
        Command::SaveModel(_) => {
            "Your work is saved by itself. `export` writes a proof to a file, and `save` an explored model."
        }
        Command::Export(_) => "There is no proof to export yet.",
        _ => "Open an exercise first: `continue`, or `open` and its name or number.",
    };
    Reply::refusal(refusal).into()
}

/// All the rules, after those for the goal in hand.
pub(super) fn rule_sheet(own: &[Rule]) -> Page {
    let figures = |rules: &[Rule]| Block::Figures(rules.iter().copied().map(Figure::of).collect());
    let mut blocks =
        if own.is_empty() { Vec::new() } else { vec![Block::paragraph("For the selected goal:"), figures(own)] };
    blocks.push(Block::paragraph(rule_sheet::KEY));
    blocks.extend(rule_sheet::GROUPS.map(figures));
    Page::new("Rule sheet", blocks)
}
