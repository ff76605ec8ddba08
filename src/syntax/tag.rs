//! Reads the states of a tag: a list, or one that is built as the rules build it, such as `[[s0],s1]` or `[U ∪ {s1}]`.

use super::cursor::{Cursor, Token, list_items};
use super::diagnostic::Diagnostic;
use super::quotes::unquoted;
use super::source::{Source, Span};
use super::suggest::unknown_state;
use crate::kernel::Tag;
use crate::logic::Model;

/// What the rules call the tag of a conclusion.
pub(super) const OWN_TAG: &str = "U";

/// The place of a tag with brackets or unions in it, if one comes next.
pub(super) fn built_tag(mut cursor: Cursor) -> Option<Span> {
    cursor.at += usize::from(cursor.text[cursor.at..].starts_with('_'));
    let (start, mut depth, mut is_after_item) = (cursor.peek().span.start, 0_usize, false);
    loop {
        let next = cursor.advance();
        match (next.text, is_after_item) {
            ("[" | "{", false) => depth += 1,
            ("]" | "}", _) => (depth, is_after_item) = (depth.checked_sub(1)?, true),
            ("," | "∪" | "+", true) => is_after_item = false,
            (OWN_TAG, true) if cursor.peek().text == "{" => is_after_item = false,
            ("∅", false) => is_after_item = true,
            (_, false) if next.kind == Token::name && depth > 0 => is_after_item = true,
            _ => return None,
        }
        let is_joined = || {
            cursor.looks_at(&["∪"])
                || cursor.looks_at(&["+"])
                || cursor.peek().text == OWN_TAG && cursor.looks_at(&["", "{"])
        };
        if depth == 0 && is_after_item && !is_joined() {
            return Some(start..next.span.end);
        }
    }
}

/// The places of the names in a tag.
pub(super) fn tag_names<'a>(text: &'a str, tag: &Span) -> Box<dyn Iterator<Item = Span> + 'a> {
    if !text[tag.clone()].starts_with(['[', '{', '∅']) {
        return Box::new(list_items(text, tag.clone()));
    }
    let mut cursor = Cursor { text: &text[..tag.end], at: tag.start };
    let tokens = std::iter::from_fn(move || {
        let next = cursor.advance();
        // A `U` before a set is a union.
        (next.kind != Token::end).then(|| (next.kind == Token::name && cursor.peek().text != "{").then_some(next.span))
    });
    Box::new(tokens.flatten())
}

/// The tag at `span`, in which `U` stands for `own`.
pub(super) fn tag_at(text: &str, span: &Span, model: &Model, own: &Tag) -> Result<Tag, Diagnostic> {
    tag_names(text, span).try_fold(Tag::default(), |tag, at| {
        let name = unquoted(&text[at.clone()]);
        match model.state(&name) {
            Some(state) => Ok(tag.with(state)),
            None if name == OWN_TAG => Ok(own.states().into_iter().fold(tag, |tag, state| tag.with(state))),
            None => Err(unknown_state(model, &name, at)),
        }
    })
}

/// Reads tags on their own: each in brackets or with `;` between two, or else one as a bare list. `U` stands for `own`.
pub(crate) fn read_tags(source: &Source, model: &Model, own: &Tag) -> Result<Vec<Tag>, Diagnostic> {
    let (mut cursor, mut tags, mut depth) = (Cursor::new(&source.text), Vec::new(), 0_usize);
    let mut begun: Option<Tag> = None;
    while !cursor.at_end() {
        let (before, next) = (cursor.clone(), cursor.advance());
        let says_empty = ["none", "empty", "-", "∅"].contains(&next.text) && model.state(next.text).is_none();
        match next.text {
            "[" | "{" => (depth, begun) = (depth + 1, begun.or(Some(Tag::default()))),
            "]" | "}" if depth > 0 => {
                depth -= 1;
                let is_over = depth == 0 && !matches!(cursor.peek().text, "∪" | "+");
                tags.extend(begun.take_if(|_| is_over));
            }
            ";" if depth == 0 => tags.extend(begun.take()),
            "," | "∪" | "+" => {}
            _ if says_empty => _ = begun.get_or_insert_default(),
            _ if next.kind == Token::name => {
                let named = tag_at(&source.text, &next.span, model, own)?;
                begun = Some(begun.iter().chain([&named]).flat_map(Tag::states).collect());
            }
            _ => return Err(before.expected("a state").hint("write the tag as in `[s0, s1]`, or `[]` if it is empty")),
        }
    }
    tags.extend(begun);
    Ok(tags)
}
