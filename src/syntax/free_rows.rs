//! Rereads a model that is not written in our rows, but as books and notes have it: `s0: p -> s1`, `L(s0) = {p}`, one
//! arrow to a line, or a chain of them.

use indexmap::{IndexMap, IndexSet};

use super::cursor::{Cursor, Token, is_arrow};

/// The labels and the successors of each state, as they are written.
type Rows<'a> = IndexMap<&'a str, [IndexSet<String>; 2]>;

/// The same model in our rows. `None` if the text has anything but names, arrows and brackets that pair up.
pub(super) fn in_our_rows(text: &str) -> Option<String> {
    let mut rows = Rows::new();
    for entry in text.split(['\n', ';']) {
        take_entry(entry, &mut rows)?;
    }
    let row = |(state, [labels, successors]): (&str, [IndexSet<String>; 2])| {
        let arrow = if successors.is_empty() { "" } else { " -> " };
        format!("{state} {{{}}}{arrow}{}", Vec::from_iter(labels).join(", "), Vec::from_iter(successors).join(", "))
    };
    Some(Vec::from_iter(rows.into_iter().map(row)).join("; "))
}

fn take_entry<'a>(entry: &'a str, rows: &mut Rows<'a>) -> Option<()> {
    let mut cursor = Cursor::new(entry);
    if cursor.peek().text == "L" && cursor.looks_at(&["", "(", "", ")"]) {
        cursor.advance();
    }
    // The names before the first arrow, and after each.
    let (mut groups, mut depth, mut is_marked) = (vec![Vec::new()], 0_usize, false);
    while let Some(next) = Some(cursor.advance()).filter(|next| next.kind != Token::end) {
        match next.text {
            _ if is_arrow(&next) && depth == 0 => groups.push(Vec::new()),
            _ if next.kind == Token::name && !matches!(next.text, "not" | "neg") => groups.last_mut()?.push(next.text),
            "{" | "[" | "(" if groups.len() > 1 && !groups.last()?.is_empty() => return None,
            "{" | "[" | "(" => (depth, is_marked) = (depth + 1, true),
            "}" | "]" | ")" => depth = depth.checked_sub(1)?,
            ":" | "=" | "∅" => is_marked = true,
            "," | "." => {}
            _ => return None,
        }
    }
    let Some((&(mut state), labels)) = groups[0].split_first() else { return (groups.len() == 1).then_some(()) };
    // Words with nothing to set them off may be anything.
    if depth > 0 || !is_marked && (groups.len() == 1 || !labels.is_empty()) {
        return None;
    }
    let (known, labels) = (
        &mut rows.entry(state).or_default()[0],
        IndexSet::<String>::from_iter(labels.iter().map(|label| label.to_string())),
    );
    // Two lists of labels for one state may be meant to add up, or the later to replace the earlier.
    if !known.is_empty() && !labels.is_empty() && *known != labels {
        return None;
    }
    known.extend(labels);
    for (at, group) in groups.iter().enumerate().skip(1) {
        // In `a -> b, b -> a` the last name begins another arrow, and in `a -> b -> a` the only one does too.
        let (&last, before) = group.split_last()?;
        let successors = if at + 1 == groups.len() || before.is_empty() { &group[..] } else { before };
        if at + 1 < groups.len() && is_marked {
            return None;
        }
        rows.entry(state).or_default()[1].extend(successors.iter().map(|to| to.to_string()));
        state = last;
    }
    Some(())
}
