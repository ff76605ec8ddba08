//! Reads sequents as people write them: in exercises, in text proofs and at the tutor's prompt.

use super::cursor::{Cursor, Token};
use super::diagnostic::{Diagnostic, Noted};
use super::formula::{after_formula, take_formula};
use super::name::is_reserved;
use super::quotes::unquoted;
use super::report::Report;
use super::source::{Source, Span};
use super::suggest::unknown_state;
use super::tag::{OWN_TAG, built_tag, tag_at, tag_names};
use super::vocabulary::Vocabulary;
use crate::kernel::{Sequent, Tag};
use crate::logic::{Formula, Model, StateId};

/// A sequent whose state names have not been looked up. They stay in the text, because the tags of a
/// long proof would fill the memory.
#[derive(Clone, Debug)]
pub(crate) struct WrittenSequent {
    pub(crate) state: Span,
    /// The names in the tag. Empty if there are none.
    pub(crate) tag: Span,
    /// In a text proof, the tags that its `U` stands for, from the innermost on.
    pub(super) above: Vec<Span>,
    pub(crate) formula: Formula,
    pub(crate) span: Span,
}

impl WrittenSequent {
    pub(crate) fn state(&self, text: &str, model: &Model) -> Result<StateId, Diagnostic> {
        state_at(text, self.state.clone(), model)
    }

    /// The sequent in `model`. `text` is what it was read from.
    pub(crate) fn resolve(&self, text: &str, model: &Model) -> Result<Sequent, Diagnostic> {
        let above = self.above.iter().rev().try_fold(Tag::default(), |own, tag| tag_at(text, tag, model, &own))?;
        self.resolve_under(text, model, &above)
    }

    /// The same for a premise of a goal with the tag `own`.
    pub(super) fn resolve_under(&self, text: &str, model: &Model, own: &Tag) -> Result<Sequent, Diagnostic> {
        Ok(Sequent {
            state: self.state(text, model)?,
            tag: tag_at(text, &self.tag, model, own)?,
            formula: self.formula.clone(),
        })
    }

    /// The note for a tag that is written as the rule writes it: `U, s0`.
    pub(super) fn own_tag_note(&self, text: &str) -> Option<Diagnostic> {
        let has_letter = text[self.tag.clone()].contains(OWN_TAG);
        let at = has_letter.then(|| tag_names(text, &self.tag).find(|name| text[name.clone()] == *OWN_TAG))??;
        Some(Diagnostic::note(at, "`U` in a tag is read as the tag of the step's conclusion, unless it is a state"))
    }
}

pub(super) fn state_at(text: &str, span: Span, model: &Model) -> Result<StateId, Diagnostic> {
    let name = unquoted(&text[span.clone()]);
    model.state(&name).ok_or_else(|| unknown_state(model, &name, span))
}

/// Reads `s |-[U]`, and gives the places of the state and of the tag's names.
pub(super) fn take_head(cursor: &mut Cursor) -> Result<(Span, Span), Diagnostic> {
    const EXAMPLE: &str = "a sequent is a state, `|-` and a formula, as in `s0 |- EF p`";
    let start = cursor.clone();
    let head = cursor.take(Token::sequent_head);
    let part = |kind| head.as_ref().and_then(|head| head.part(kind));
    let state = part(Token::name).ok_or_else(|| start.expected("a state").hint(EXAMPLE))?;
    if part(Token::turnstile).is_none() {
        if is_reserved(state.text()) {
            return Err(start.expected("a state").hint(EXAMPLE));
        }
        return Err(Cursor { at: state.span().end, ..start }.expected("`|-` after the state").hint(EXAMPLE));
    }
    let after_turnstile = Cursor { at: part(Token::turnstile).map_or(0, |turnstile| turnstile.span().end), ..*cursor };
    if (part(Token::tag).is_none() || cursor.text[cursor.at..].trim_start().starts_with(['∪', 'U', '+']))
        && let Some(built) =
            built_tag(after_turnstile).filter(|built| part(Token::tag).is_none_or(|plain| plain.span().end < built.end))
    {
        cursor.at = built.end;
        return Ok((state.span(), built));
    }
    if let Some(faulty) = part(Token::faulty_tag) {
        let error = Diagnostic::error(faulty.span(), "a tag is a list of states in square brackets");
        return Err(error.hint("write it as in `s2 |-[s0, s1] EF p`"));
    }
    let (tag, end) = (part(Token::tag), part(Token::turnstile).map_or(0, |turnstile| turnstile.span().end));
    // Where there are no names, their place is where they would be typed.
    let blank = tag.as_ref().map_or(end, |tag| cursor.text.floor_char_boundary(tag.span().end.saturating_sub(1)));
    Ok((state.span(), tag.and_then(|tag| tag.part(Token::name_list)).map_or(blank..blank, |names| names.span())))
}

/// Reads sequents with `;` between them. The notes say how glued words such as `EFr` were read.
pub(crate) fn read_sequents_over(
    source: &Source,
    model: &Model,
    vocabulary: &Vocabulary,
) -> Result<Noted<Vec<Sequent>>, Diagnostic> {
    let mut report = Report::default();
    let written = take_sequents(Cursor::new(&source.text), vocabulary, &mut report)?;
    let value = written.iter().map(|sequent| sequent.resolve(&source.text, model)).collect::<Result<_, _>>()?;
    Ok(Noted { value, notes: report.sorted() })
}

/// Reads sequents up to the end of the cursor's text.
pub(super) fn take_sequents(
    mut cursor: Cursor,
    vocabulary: &Vocabulary,
    report: &mut Report,
) -> Result<Vec<WrittenSequent>, Diagnostic> {
    let mut sequents = Vec::new();
    while !cursor.at_end() {
        let (state, tag) = take_head(&mut cursor)?;
        let (formula, span) = take_formula(&mut cursor, vocabulary, report)?;
        sequents.push(WrittenSequent { state, tag, above: Vec::new(), formula, span });
        if !(cursor.eat(";") || cursor.eat(",") || cursor.at_end()) {
            return Err(after_formula(&cursor).hint("put `;` between two premises"));
        }
    }
    Ok(sequents)
}

/// Whether a text is meant as sequents, and not as a name or a formula.
pub(crate) fn has_turnstile(text: &str) -> bool {
    ["|-", "|–", "|—", "|−", "|=", "⊢", "⊨", "├"].iter().any(|turnstile| text.contains(turnstile))
}
