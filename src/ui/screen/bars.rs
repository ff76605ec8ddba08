//! The first row, which says where the student is, and the last, which has the keys in force or the command line.

use ratatui::layout::Rect;
use unicode_width::UnicodeWidthStr;

use super::editor::Editor;
use super::field;
use super::memory::{Memory, Overlay, Spot};
use super::paint::{Painter, Target, cells, size, split_rows};
use crate::app::{Control, View};
use crate::render::ink::{Ink, clipped};
use crate::ui::keys::{BINDINGS, Binding, Intent, Key, Mode};

/// A longer command scrolls.
const COMMAND_ROWS: usize = 3;

/// What leaves a bar that is too short, first to last. The way out and the way to the other keys stay.
const DISPENSABLE: [Intent; 10] = [
    Intent::OpenCommandLine,
    Intent::Use(Control::Rules),
    Intent::Use(Control::Quit),
    Intent::Move(1),
    Intent::Use(Control::Cycle),
    Intent::Use(Control::Undo),
    Intent::Use(Control::Lesson),
    Intent::Use(Control::Hint),
    Intent::Use(Control::Forwards),
    Intent::Choose,
];

/// A title that is too long is left out, not cut: it may be a sequent.
pub(super) fn title(painter: &mut Painter, area: Rect, view: &View, page: Option<&str>) {
    let header = &view.header;
    let note = header.trouble.unwrap_or(if page.is_some() { "" } else { &header.position });
    let room = size(area).0.saturating_sub(note.width() + 3);
    let (context, title) = page.map_or((&*header.context, &*header.title), |title| ("", title));
    let both = if context.is_empty() { title.to_owned() } else { format!("{context} · {title}") };
    let texts =
        [&*both, title, if context.is_empty() { title } else { context }].map(|text| painter.notation.prose(text));
    let text = clipped(texts.iter().find(|text| text.width() <= room).unwrap_or(&texts[2]), room);
    let gap = " ".repeat(room + 1 - text.width().min(room));
    painter.row(area, &[(format!(" {text}{gap}{note} "), Ink::Current)]);
}

/// Draws it on the floor of `area`.
pub(super) fn command_line(painter: &mut Painter, area: Rect, line: &Editor) {
    let (width, height) = size(area);
    let place = split_rows(area, height.saturating_sub(field::height(line, width).min(COMMAND_ROWS))).1;
    field::draw(painter, place, line, true, |_| ":");
    let keys = painter.prose(&[("Enter run  ↑ history  Esc back ", Ink::Faint)]);
    if line.text().width() + keys[0].0.width() + 4 < width {
        painter.flush_right(place, &keys);
    }
}

/// What a key is called in the bar just now, if it is there at all.
fn word(binding: &Binding, intent: Intent, view: &View, memory: &Memory) -> Option<&'static str> {
    let (mode, field) = (memory.mode(), view.field.as_ref().filter(|_| memory.spot == Spot::Field));
    let offered = |control| view.offer(control)?.word;
    let word = match intent {
        Intent::Use(Control::Forwards) if view.menu.is_grid => return None,
        Intent::Use(Control::Cycle) if memory.inserts(view) => return None,
        Intent::Use(Control::Cycle) if view.menu.is_grid => offered(Control::Cycle).or(offered(Control::Forwards))?,
        Intent::Use(_) if mode == Mode::More => return None,
        Intent::Use(_) if matches!(binding.keys, [(Key::Ctrl(_), _)]) => return None,
        Intent::Use(control) => offered(control)?,
        Intent::Choose if mode == Mode::Typing => match field {
            Some(field) if field.is_multiline && !memory.answer.is_at_its_end(field.is_long) => "next line",
            Some(_) => "check",
            None => binding.bar,
        },
        Intent::Move(_) if mode == Mode::Typing && (field.is_none() || !view.menu.choices.is_empty()) => "move",
        Intent::Insert(_) if !memory.inserts(view) => return None,
        Intent::Insert(_) if view.field.as_ref()?.frame.is_none() => "insert",
        Intent::Sideways(_) if view.list.iter().all(|entry| entry.item.is_some()) => return None,
        Intent::SwitchModel if matches!(memory.overlay, Some(Overlay::Model)) => "table or picture",
        Intent::SwitchTree if matches!(memory.overlay, Some(Overlay::Tree)) => "tree or map",
        Intent::SwitchModel if mode == Mode::Choosing && view.tree.as_ref()?.is_finished => "model",
        _ => binding.bar,
    };
    Some(word).filter(|word| !word.is_empty())
}

pub(super) fn keys(painter: &mut Painter, area: Rect, view: &View, memory: &Memory) {
    let mode = memory.mode();
    let entry = |binding: &'static Binding| {
        let intent = binding.keys.last()?.1;
        let name = painter.notation.pick(binding.name, binding.spelt_out());
        let on_click = if let Intent::Insert(_) = intent { Intent::Insert(1) } else { intent };
        Some((name, word(binding, intent, view, memory)?, on_click))
    };
    let in_force = BINDINGS.iter().filter(|binding| binding.modes.contains(&mode));
    let mut shown: Vec<(&str, &str, Intent)> = in_force.filter_map(entry).collect();
    if view.menu.is_grid && mode == Mode::Choosing {
        let arrows = painter.notation.pick("←→", "Left/Right");
        shown[0] = if view.menu.is_picked_by_name {
            ("Type", "a name", Intent::Sideways(1))
        } else {
            (arrows, "move", Intent::Sideways(1))
        };
    }
    for spare in DISPENSABLE {
        if shown.iter().map(|(name, word, _)| name.width() + word.len() + 3).sum::<usize>() > size(area).0 + 1 {
            shown.retain(|&(.., intent)| intent != spare);
        }
    }
    let mut column = 1;
    for (name, word, intent) in shown {
        let place = cells(area, 0, &(column..column + name.width() + word.len() + 1));
        painter.row(place, &[(name.to_owned(), Ink::Open), (format!(" {word}"), Ink::Plain)]);
        painter.target(place, Target::Key(intent));
        column += name.width() + word.len() + 3;
    }
}
