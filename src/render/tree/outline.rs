//! The outline: one line of the proof to a row, with premises indented under their conclusion.

use unicode_width::UnicodeWidthStr;

use super::{Subtrees, TreeView, Window};
use crate::render::ink::{Ink, Row, clipped};
use crate::syntax::plural;

/// The rows round the selection that fit in the window.
pub(crate) fn outline(view: TreeView, width: usize, height: usize) -> Window {
    let (subtrees, lines) = (Subtrees::of(view.proof), view.proof.lines());
    let (shown, whole) = around_selection(view, &subtrees, height);
    // Deep proofs would run off to the right, so depth counts from the shallowest line in sight.
    let shallowest = shown.iter().map(|&at| lines[at].depth).min().unwrap_or(0);
    let room = width.saturating_sub(view.sequent(view.selected).width() + 10) / 2;
    let origin = shallowest.max(lines[view.selected].depth.saturating_sub(room));
    let row = |at: usize| -> Row {
        let selected = at == view.selected;
        let guides = view
            .notation
            .pick("│ ", "| ")
            .repeat(lines[at].depth.saturating_sub(origin).min(width / 4).min(room.max(width / 8)));
        let (note, note_ink) = justification(view, &subtrees, at, "");
        let ink = if lines[at].step.is_none() { note_ink } else { Ink::Plain };
        let sequent = clipped(&view.sequent(at), width.saturating_sub(guides.width() + note.width() + 4));
        let marker = if selected { view.notation.pick("▶ ", "> ") } else { "  " };
        vec![
            (marker.into(), Ink::Open),
            (guides, Ink::Faint),
            (sequent, if selected { Ink::Current } else { ink }),
            (format!("  {note}"), note_ink),
        ]
    };
    Window {
        rows: shown.iter().map(|&at| row(at)).collect(),
        lines: shown.iter().enumerate().map(|(row, &at)| (at, row, 0..width)).collect(),
        whole,
    }
}

/// For the line-by-line tutor: at most `most` lines round the selection, numbered, with nothing drawn.
pub(crate) fn numbered_outline(view: TreeView, most: usize) -> String {
    let (subtrees, lines) = (Subtrees::of(view.proof), view.proof.lines());
    let (shown, whole) = around_selection(view, &subtrees, most);
    let shallowest = shown.iter().map(|&at| lines[at].depth).min().unwrap_or(0);
    let row = |&at: &usize| {
        let note =
            if lines[at].step.is_some() { justification(view, &subtrees, at, "by ").0 } else { "(open)".to_owned() };
        let selected = if at == view.selected { "  (selected)" } else { "" };
        format!(
            "{:>3}. {}{}  {note}{selected}",
            at + 1,
            "  ".repeat((lines[at].depth - shallowest).min(30)),
            view.sequent(at)
        )
    };
    let rest = (!whole).then(|| format!("These are {} of {}.", shown.len(), plural(lines.len(), "line")));
    shown.iter().map(row).chain(rest).collect::<Vec<_>>().join("\n")
}

fn around_selection(view: TreeView, subtrees: &Subtrees, most: usize) -> (Vec<usize>, bool) {
    let after = |&at: &usize| {
        Some(if view.is_folded(subtrees, at) { subtrees.ends[at] } else { at + 1 })
            .filter(|&next| next < subtrees.ends[0])
    };
    let unfolded: Vec<usize> = std::iter::successors(Some(0), after).collect();
    let selected = unfolded.partition_point(|&at| at < view.selected);
    let first = selected.saturating_sub(most / 2).min(unfolded.len().saturating_sub(most));
    (unfolded.iter().skip(first).take(most).copied().collect(), unfolded.len() <= most)
}

fn justification(view: TreeView, subtrees: &Subtrees, at: usize, by: &str) -> (String, Ink) {
    let (sign, ink) = view.status(subtrees, at);
    match view.proof.lines()[at].step {
        None => (sign.to_owned(), ink),
        Some(_) if view.is_folded(subtrees, at) => (format!("{sign} {}", plural(subtrees.steps(at), "step")), ink),
        Some(step) => (format!("{by}{}", step.rule), Ink::Rule),
    }
}
