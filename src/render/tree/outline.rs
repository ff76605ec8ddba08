//! The outline: the conclusion first, and premises indented under it.

use super::view::TreeView;
use crate::render::subtrees::Subtrees;
use crate::syntax::{listed, plural};

/// For the line-by-line tutor: at most `most` lines round the selection, numbered, with nothing drawn.
pub(crate) fn numbered_outline(view: TreeView, most: usize) -> String {
    let (subtrees, lines) = (Subtrees::of(view.proof), view.proof.lines());
    let all: Vec<usize> = view.unfolded(&subtrees).collect();
    let selected = all.partition_point(|&at| at < view.selected);
    let first = selected.saturating_sub(most / 2).min(all.len().saturating_sub(most));
    let shown = &all[first..all.len().min(first + most)];
    let shallowest = shown.iter().map(|&at| lines[at].depth).min().unwrap_or(0);
    let row = |&at: &usize| {
        let note = lines[at].step.map_or("(open)".to_owned(), |step| format!("by {}", step.rule));
        let selected = if at == view.selected { "  (selected)" } else { "" };
        // A screen reader does not convey indentation.
        let premises = Some(listed(subtrees.nesting.premises(at).map(|premise| (premise + 1).to_string())))
            .filter(|premises| !premises.is_empty());
        let from = premises.map(|premises| format!(" from {premises}")).unwrap_or_default();
        format!(
            "{:>3}. {}{}  {note}{from}{selected}",
            at + 1,
            "  ".repeat((lines[at].depth - shallowest).min(30)),
            view.notation.brief_sequent(view.proof.model(), &lines[at].sequent)
        )
    };
    let rest =
        (shown.len() < all.len()).then(|| format!("These are {} of {}.", shown.len(), plural(lines.len(), "line")));
    shown.iter().map(row).chain(rest).collect::<Vec<_>>().join("\n")
}
