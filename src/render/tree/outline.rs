//! The outline: one line of the proof to a row, with premises indented under their conclusion.

use unicode_width::UnicodeWidthStr;

use super::{Subtrees, TreeView, Window};
use crate::render::ink::{Ink, Row, clipped};
use crate::syntax::{listed, plural};

/// The rows round the selection that fit in the window.
pub(crate) fn outline(view: TreeView, width: usize, height: usize) -> Window {
    let (subtrees, lines) = (Subtrees::of(view.proof), view.proof.lines());
    let (shown, whole) = around_selection(view, &subtrees, height);
    // Deep proofs would run off to the right, so depth counts from the shallowest line in sight.
    let shallowest = shown.iter().map(|&at| lines[at].depth).min().unwrap_or(0);
    let deepest = shown.iter().map(|&at| lines[at].depth).max().unwrap_or(0);
    let room = width / 4;
    let guide = if 2 * (deepest - shallowest) <= room {
        view.notation.pick("│ ", "| ")
    } else {
        view.notation.pick("│", "|")
    };
    let origin = shallowest.max((lines[view.selected].depth + 1).saturating_sub(room));
    let row = |at: usize| -> Row {
        let selected = at == view.selected;
        let guides = guide.repeat(lines[at].depth.saturating_sub(origin).min(room));
        let (note, note_ink) = justification(view, &subtrees, at, "");
        let ink = if lines[at].step.is_none() { note_ink } else { Ink::Plain };
        let space = width.saturating_sub(guides.width() + note.width() + 4);
        let sequent = Some(view.sequent(at))
            .filter(|full| full.width() <= space)
            .unwrap_or_else(|| clipped(&view.short_sequent(at), space));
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
        cropped: false,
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
        // A screen reader does not convey indentation.
        let premises = Some(listed(subtrees.nesting.premises(at).map(|premise| (premise + 1).to_string())))
            .filter(|premises| !premises.is_empty());
        let from = premises.map(|premises| format!(" from {premises}")).unwrap_or_default();
        format!(
            "{:>3}. {}{}  {note}{from}{selected}",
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
        Some(if view.is_folded(subtrees, at) { subtrees.nesting.end(at) } else { at + 1 })
            .filter(|&next| next < subtrees.nesting.end(0))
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
