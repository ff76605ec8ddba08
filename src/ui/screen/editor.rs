//! Text that is being typed, on one line or several, with all that was typed before it.

use tui_input::{Input, InputRequest};

use crate::syntax::printable;
use crate::tasks::Caret;

/// The most bytes that a line takes, and the most lines.
const LONGEST_LINE: usize = 20_000;
const MOST_LINES: usize = 1_000;
const LONGEST_HISTORY: usize = 200;

/// A snippet that the next may take the place of.
#[derive(Clone, Copy)]
struct Inserted {
    snippet: usize,
    letters: usize,
    /// The letters after it on its line, which stay the same while something is typed before it.
    after: usize,
}

pub(super) struct Editor {
    lines: Vec<Input>,
    /// The line with the cursor.
    at: usize,
    inserted: Option<Inserted>,
    /// Oldest first.
    history: Vec<String>,
    /// While an earlier text is shown: its place in the history, and what was being typed before.
    recalled: Option<(usize, String)>,
    /// The one faulty line of a refused text, and that text.
    faulty: Option<(usize, String)>,
}

impl Default for Editor {
    fn default() -> Self {
        Self { lines: vec![Input::default()], at: 0, inserted: None, history: Vec::new(), recalled: None, faulty: None }
    }
}

impl Editor {
    pub(super) fn lines(&self) -> &[Input] {
        &self.lines
    }

    pub(super) fn at(&self) -> usize {
        self.at
    }

    pub(super) fn text(&self) -> String {
        self.lines.iter().map(Input::value).collect::<Vec<_>>().join("\n").trim_end_matches('\n').to_owned()
    }

    pub(super) fn is_on_a_blank_last_line(&self) -> bool {
        self.at + 1 == self.lines.len() && self.is_on_a_blank_line()
    }

    /// Starts afresh with this text. What was there goes into the history.
    pub(super) fn start(&mut self, text: &str) {
        let draft = self.recalled.take().map(|(_, draft)| draft);
        for earlier in draft.into_iter().chain([self.text()]).filter(|earlier| !earlier.trim().is_empty()) {
            self.history.retain(|older| *older != earlier);
            self.history.push(earlier);
        }
        self.history.drain(..self.history.len().saturating_sub(LONGEST_HISTORY));
        self.show(text);
    }

    fn show(&mut self, text: &str) {
        self.lines = text.split('\n').map(Input::from).collect();
        (self.at, self.inserted, self.faulty) = (self.lines.len() - 1, None, None);
    }

    /// Shows the `refused` text with the cursor at its fault. Several lines keep a blank one under them, to add to.
    pub(super) fn point_at(&mut self, refused: &str, caret: Caret, is_multiline: bool) {
        self.show(&format!("{refused}{}", if is_multiline { "\n" } else { "" }));
        self.go_to(caret.line);
        self.lines[self.at].handle(InputRequest::SetCursor(caret.column));
        self.faulty = caret.is_only_fault.then(|| (self.at, self.text()));
    }

    /// Whether Enter ends a text of several lines: on a blank last one, or on the faulty one once that is corrected. In
    /// a long one, Enter makes new lines, and so it is on any blank one.
    pub(super) fn is_at_its_end(&self, is_long: bool) -> bool {
        let is_corrected = |(line, refused): &(usize, String)| *line == self.at && *refused != self.text();
        self.is_on_a_blank_last_line()
            || is_long && self.is_on_a_blank_line()
            || self.faulty.as_ref().is_some_and(is_corrected)
    }

    pub(super) fn edit(&mut self, request: InputRequest) {
        let (above, rest) = self.lines.split_at_mut(self.at);
        let line = &mut rest[0];
        match request {
            // In the margin, it goes back to the level of a line above.
            InputRequest::DeletePrevChar
                if line.cursor() <= indentation(line)
                    && let Some(outer) = above.iter().rev().map(indentation).find(|&outer| outer < line.cursor()) =>
            {
                (outer..line.cursor()).for_each(|_| _ = line.handle(request));
            }
            InputRequest::InsertChar(letter) if letter.is_control() || line.value().len() >= LONGEST_LINE => {}
            InputRequest::DeletePrevChar if line.value().is_empty() && self.lines.len() > 1 => {
                self.lines.remove(self.at);
                self.go_to(self.at.saturating_sub(1));
                self.lines[self.at].handle(InputRequest::GoToEnd);
            }
            _ => {
                let line = &mut self.lines[self.at];
                line.handle(request);
                let after_cursor = line.value().chars().count() - line.cursor();
                self.inserted.take_if(|inserted| after_cursor <= inserted.after + inserted.letters);
            }
        }
    }

    /// Puts text in at the cursor. Where there is only one line, its lines are joined.
    pub(super) fn paste(&mut self, text: &str, is_multiline: bool) {
        let text = text.replace('\t', "  ");
        let lines = text
            .split(['\n', '\r'])
            .map(if is_multiline { str::trim_end } else { str::trim })
            .filter(|line| !line.is_empty());
        for (index, line) in lines.take(MOST_LINES).enumerate() {
            match index {
                0 => {}
                _ if is_multiline => self.add_line(),
                _ => self.write("; "),
            }
            self.write(&printable(line));
        }
        self.inserted = None;
    }

    fn write(&mut self, text: &str) {
        let line = &mut self.lines[self.at];
        let (before, after) = line.value().split_at(byte_of(line.value(), line.cursor()));
        let text = &text[..text.floor_char_boundary(LONGEST_LINE.saturating_sub(line.value().len()))];
        *line = Input::new([before, text, after].concat()).with_cursor(line.cursor() + text.chars().count());
    }

    fn add_line(&mut self) {
        self.lines.insert(self.at + 1, Input::default());
        self.go_to(self.at + 1);
    }

    /// Makes a line under this one, with the same indentation.
    pub(super) fn open_line(&mut self) {
        let margin = " ".repeat(indentation(&self.lines[self.at]));
        self.add_line();
        self.write(&margin);
    }

    pub(super) fn is_on_a_blank_line(&self) -> bool {
        self.lines[self.at].value().trim().is_empty()
    }

    /// Goes to the next line, which is made if there is none.
    pub(super) fn next_line(&mut self) {
        if self.at + 1 < self.lines.len() { self.go_to(self.at + 1) } else { self.add_line() }
    }

    pub(super) fn go_to(&mut self, line: usize) {
        (self.at, self.inserted) = (line.min(self.lines.len() - 1), None);
    }

    /// Goes a line up or down, and past the first or last through the history. False if there is nowhere to go.
    pub(super) fn go(&mut self, by: isize) -> bool {
        if let Some(line) = self.at.checked_add_signed(by).filter(|&line| line < self.lines.len()) {
            self.go_to(line);
            return true;
        }
        let place = self.recalled.as_ref().map_or(self.history.len(), |(place, _)| *place);
        let Some(next) = place.checked_add_signed(by).filter(|&next| next <= self.history.len()) else { return false };
        // A change to an earlier text stays with it.
        let draft = match self.recalled.take() {
            Some((_, draft)) => {
                self.history[place] = self.text();
                draft
            }
            None => self.text(),
        };
        self.show(&self.history.get(next).unwrap_or(&draft).clone());
        self.recalled = (next < self.history.len()).then_some((next, draft));
        self.at = if by < 0 { 0 } else { self.at };
        true
    }

    /// Inserts the first snippet, or swaps the one just inserted for the next. After a lone word, the two halves of
    /// `frame` go before it, and the cursor between them.
    pub(super) fn insert(&mut self, snippets: &[String], frame: Option<[&str; 2]>, by: isize) {
        let line = &mut self.lines[self.at];
        let (letters, mut cursor) = (line.value().chars().count(), Some(line.cursor()));
        let (snippet, after) = match (self.inserted, frame) {
            (Some(old), _) => {
                let (start, value) = (letters - old.after - old.letters, line.value());
                cursor = cursor.filter(|&cursor| cursor < start);
                let rest = [&value[..byte_of(value, start)], &value[byte_of(value, letters - old.after)..]].concat();
                *line = Input::new(rest).with_cursor(start);
                ((old.snippet + snippets.len()).saturating_add_signed(by) % snippets.len(), old.after)
            }
            (None, Some(_)) if line.value().trim().is_empty() => return,
            (None, Some([opening, closing])) if is_lone_word(line.value()) => {
                let before = format!("{}{opening}", line.value().trim_end());
                cursor = Some(before.chars().count());
                *line = Input::new(before + closing);
                (0, 0)
            }
            (None, _) => {
                let (value, at) = (line.value(), cursor.take().unwrap_or(letters));
                if value[..byte_of(value, at)].ends_with(|last: char| last.is_alphanumeric() || last == ']') {
                    line.handle(InputRequest::InsertChar(' '));
                }
                (0, letters - at)
            }
        };
        let start = line.cursor();
        self.write(&snippets[snippet]);
        let line = &mut self.lines[self.at];
        self.inserted = Some(Inserted { snippet, letters: line.cursor() - start, after });
        cursor.map(|cursor| line.handle(InputRequest::SetCursor(cursor)));
    }
}

fn indentation(line: &Input) -> usize {
    line.value().chars().take_while(|&letter| letter == ' ').count()
}

fn is_lone_word(line: &str) -> bool {
    let word = line.trim();
    !word.contains([' ', '|', '[', '⊢']) || word.len() > 2 && word.starts_with('\'') && word.ends_with('\'')
}

pub(super) fn byte_of(text: &str, letter: usize) -> usize {
    text.char_indices().nth(letter).map_or(text.len(), |(at, _)| at)
}
