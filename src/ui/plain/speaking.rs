//! The parts of a view as lines to read out.

use crate::app::{Choice, Diagram, Display, Entry, Unfolded, View, command_table};
use crate::render::ink::plain_text;
use crate::render::page::{Block, Page};
use crate::render::picture::ModelView;
use crate::render::scroll::Scroll;
use crate::render::tree;
use crate::render::window::Window;
use crate::syntax::{Notation, model_rows, plural};
use crate::ui::pages;

/// How much of a model, a proof or a list of choices is printed at once.
const MOST_ROWS: usize = 60;
/// The room for a picture.
const PAGE: (usize, usize) = (80, 32);
/// Paragraphs stay on one line each, which a screen reader reads best.
const ENDLESS: usize = 1 << 30;

/// What to say on arriving in a scene.
pub(super) fn introduction(view: &View, notation: Notation) -> String {
    match view.page {
        Some(shown) => page(shown, notation),
        // A list that waits behind a question is introduced when it is shown.
        None if view.header.announcement.is_empty() => String::new(),
        None => {
            view.list.iter().fold(format!("\n{}", view.header.announcement), |text, each| text + "\n" + &entry(each))
        }
    }
}

/// What has to be seen beside the model: the figure, and the lines of a question that are to be looked through.
pub(super) fn exhibits(view: &View, notation: Notation) -> String {
    let pages = view.figure.into_iter().chain(view.exhibit());
    pages.map(|shown| page(shown, notation).trim_start().to_owned() + "\n").collect()
}

fn entry(entry: &Entry) -> String {
    match &entry.item {
        None => entry.title.clone(),
        Some((number, name)) if entry.status.is_empty() => format!("{number:>4}. {name}: {}", entry.title),
        Some((number, name)) => format!("{number:>4}. {name}: {} ({})", entry.title, entry.status),
    }
}

pub(super) fn model(Diagram { model, .. }: &Diagram) -> String {
    format!("The model has {}:\n{}", plural(model.state_count(), "state"), model_rows(model, MOST_ROWS))
}

pub(super) fn unfolded(Unfolded { tree, title, notes, .. }: &Unfolded, notation: Notation) -> String {
    let drawn = Window::default().unfolding(tree, notation, (PAGE.0, MOST_ROWS));
    format!("{title} ({}):\n{}", notes.join(", "), plain_text(&drawn.rows))
}

pub(super) fn message(view: &View) -> String {
    view.message.iter().map(|remark| format!("{remark}\n")).collect()
}

/// What is asked now, and the lines that answer it.
pub(super) fn request(view: &View) -> String {
    let progress =
        view.tree.as_ref().filter(|tree| !tree.is_finished).map(|tree| format!("   ({})", tree.progress.join(", ")));
    let mut lines = vec![format!("{}{}{}", view.menu.title, view.menu.instruction, progress.unwrap_or_default())];
    lines.extend(view.field.iter().flat_map(|field| field.advice.clone()));
    lines.extend(
        view.field
            .iter()
            .filter(|field| field.is_multiline && !field.is_long)
            .map(|_| "Type them all on one line, with ; between.".to_owned()),
    );
    let (short, long): (Vec<&Choice>, Vec<&Choice>) =
        view.menu.choices.iter().partition(|each| view.menu.is_grid && each.detail.is_empty());
    if !short.is_empty() {
        let typed: Vec<&str> =
            short.iter().take(MOST_ROWS).map(|each| each.typed.as_str()).filter(|line| !line.is_empty()).collect();
        lines.push(format!("  {}", typed.join(if typed.iter().any(|line| line.contains(' ')) { ", " } else { " " })));
    }
    lines.extend(long.into_iter().take(MOST_ROWS).map(choice));
    lines.join("\n")
}

fn choice(choice: &Choice) -> String {
    let adds_something = |part: &&str| !part.is_empty() && !part.eq_ignore_ascii_case(&choice.typed);
    let meaning: Vec<&str> = [choice.label.as_str(), &choice.detail].into_iter().filter(adds_something).collect();
    if meaning.is_empty() {
        format!("  {}", choice.typed)
    } else {
        format!("  {}: {}", choice.typed, meaning.join(", "))
    }
}

pub(super) fn page(page: &Page, notation: Notation) -> String {
    let set = |block: &Block| match block {
        Block::Figures(figures) => {
            figures.iter().map(|figure| format!("  {}: {}", figure.name, figure.in_a_line())).collect()
        }
        Block::Model(model) => vec![model.rows().trim_end().to_owned()],
        Block::Heading(text) => vec![format!("{text}:")],
        block => pages::set_block(block, ENDLESS, notation),
    };
    let blocks: Vec<String> = page.blocks.iter().map(|block| set(block).join("\n")).collect();
    format!("\n{}\n{}", page.title, blocks.join("\n\n"))
}

pub(super) fn display(display: Display, view: &View, notation: Notation) -> String {
    match (display, &view.model, &view.tree) {
        (Display::Help, ..) => page(&Page::new("Commands", vec![command_table()]), notation),
        (Display::Message, ..) => message(view),
        (Display::Model | Display::Table, Some(Diagram { model, marks, .. }), _) => {
            let drawer = ModelView::new(model.clone(), notation);
            let picture =
                Some(&drawer).filter(|_| display == Display::Model).and_then(|drawer| drawer.picture(marks, PAGE));
            let table = || drawer.table(marks, (PAGE.0, MOST_ROWS), Scroll::default(), true).picture;
            plain_text(&picture.unwrap_or_else(table).rows) + &plain_text(&[drawer.legend(marks, PAGE.0)])
        }
        (Display::Map, _, Some(shown)) => Window::printed_map(shown.lines, (PAGE.0, MOST_ROWS)),
        (Display::Outline | Display::Tree, _, Some(shown)) => {
            let printed = (display == Display::Tree).then(|| tree::printed(shown.lines.proof, notation, 1 << 16));
            printed.flatten().unwrap_or_else(|| tree::numbered_outline(shown.lines, MOST_ROWS))
        }
        _ => String::new(),
    }
}
