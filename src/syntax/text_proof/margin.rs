//! What stands before a line's first word, and the tree that the indentation makes of the lines.

use rustc_hash::FxHashSet;

use crate::syntax::cursor::{Cursor, Token};
use crate::syntax::diagnostic::Diagnostic;
use crate::syntax::source::Span;

const TAB_STOP: usize = 8;

pub(super) struct Margin {
    /// The first word after it.
    first: Span,
    /// The column of that word.
    pub(super) column: usize,
    /// How much of that the line's number takes.
    number_width: usize,
}

impl Margin {
    /// Moves past the number and the list marks of the line that the cursor is at the first word of.
    pub(super) fn take(line: &mut Cursor) -> Self {
        let start = line.text[..line.at].rfind('\n').map_or(0, |at| at + 1);
        let may_be_numbered = line.text[line.at..]
            .starts_with(|first: char| matches!(first, '(' | 'S' | 'L') || first.is_ascii_digit())
            || line.text[line.at..].starts_with("step ");
        let number = if may_be_numbered { line.take(Token::any_line_number) } else { None };
        let may_be_marked = !line.text[line.at..]
            .trim_start()
            .as_bytes()
            .get(..2)
            .is_some_and(|start| start.iter().all(u8::is_ascii_alphanumeric));
        if may_be_marked {
            line.at = line.text.len() - line.text[line.at..].trim_start().len();
            line.take(Token::any_list_marks);
        }
        let first = line.peek().span;
        let advance = |width, letter| if letter == '\t' { (width / TAB_STOP + 1) * TAB_STOP } else { width + 1 };
        let column = line.text[start..first.start].chars().fold(0, advance);
        Self { first, column, number_width: number.map_or(0, |number| number.text().len()) }
    }
}

/// How lines stand under each other.
pub(super) struct Layout {
    /// For each line, its indentation and the line that it stands under.
    pub(super) places: Vec<(usize, Option<usize>)>,
    /// The first line whose indentation does not say where it belongs.
    pub(super) ragged: Option<Diagnostic>,
}

impl Layout {
    /// The layout of these margins, each with whether its line has a sequent. Only those lines are counted, and only
    /// they have lines under them.
    ///
    /// From `9.` to `10.` a number grows. Some writers keep the sequents in their columns then, and others let them
    /// move, so both are tried.
    pub(super) fn of(margins: &[(Margin, bool)]) -> Self {
        let by_column = Self::measured(margins, |margin| margin.column);
        if margins.iter().all(|(margin, _)| margin.number_width == margins[0].0.number_width) {
            return by_column.0;
        }
        let without_numbers = Self::measured(margins, |margin| margin.column - margin.number_width);
        std::cmp::min_by_key(by_column, without_numbers, |(layout, steps)| (layout.ragged.is_some(), *steps)).0
    }

    /// The layout, and in how many sizes its indentation grows.
    fn measured(margins: &[(Margin, bool)], measure: fn(&Margin) -> usize) -> (Self, usize) {
        let (mut layout, mut steps, mut count) = (Self { places: Vec::new(), ragged: None }, FxHashSet::default(), 0);
        // The indentation and position of each line that the next one could be a premise of.
        let mut branch: Vec<(usize, usize)> = Vec::new();
        for (margin, has_sequent) in margins {
            let indent = measure(margin);
            if !has_sequent {
                let above = branch[..branch.partition_point(|&(above, _)| above < indent)].last().or(branch.last());
                layout.places.push((indent, above.map(|&(_, owner)| owner)));
                continue;
            }
            let sibling = std::iter::from_fn(|| branch.pop_if(|(above, _)| *above >= indent)).last();
            if layout.ragged.is_none()
                && count > 0
                && (branch.is_empty() || sibling.is_some_and(|(above, _)| above != indent))
            {
                layout.ragged = Some(ragged(margin.first.clone(), branch.is_empty()));
            }
            steps.extend(branch.last().map(|(above, _)| indent - above));
            layout.places.push((indent, branch.last().map(|&(_, parent)| parent)));
            branch.push((indent, count));
            count += 1;
        }
        (layout, steps.len())
    }
}

fn ragged(at: Span, is_outermost: bool) -> Diagnostic {
    if is_outermost {
        Diagnostic::error(at, "this line is not indented under any other")
            .hint("a proof has one conclusion, on its first line; each premise is indented under the line it supports")
    } else {
        Diagnostic::error(
            at,
            "this line's indentation matches no line above it, so it is unclear what it is a premise of",
        )
        .hint(format!("indent the premises of one step equally; a tab counts as up to {TAB_STOP} spaces"))
    }
}
