//! What terminals report, made to mean the same on all of them.

use std::io;
use std::time::Duration;

use crossterm::event::{self, Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers, MouseEvent};

use crate::ui::keys::Key;

/// How long more is waited for after one letter, which nobody notices, and after several, which nobody types.
const AFTER_A_LETTER: Duration = Duration::from_millis(1);
const AFTER_TEXT: Duration = Duration::from_millis(25);
const LONGEST_BURST: usize = 1 << 18;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Input {
    Key(KeyEvent),
    /// A letter that can only be meant as text.
    Letter(char),
    Paste(String),
    Mouse(MouseEvent),
    Resize,
}

/// Waits for an event, and gives it with all that came at the same time.
pub(super) fn read_burst() -> io::Result<Vec<Event>> {
    let (mut burst, mut letters) = (Vec::new(), 0);
    loop {
        let event = event::read()?;
        letters += usize::from(event.as_key_press_event().is_some_and(|key| matches!(key.code, KeyCode::Char(_))));
        burst.push(event);
        let patience = [Duration::ZERO, AFTER_A_LETTER, AFTER_TEXT][letters.min(2)];
        if burst.len() >= LONGEST_BURST || !event::poll(patience)? {
            return Ok(burst);
        }
    }
}

#[derive(Default)]
pub(super) struct Keyboard {
    /// The letters whose keys are down. Only Windows ever reports that they are up again.
    down: Vec<char>,
}

impl Keyboard {
    pub(super) fn read(&mut self, event: Event) -> Option<Input> {
        match event {
            Event::Key(key) if key.kind == KeyEventKind::Release => self.release(key.code.as_char()?),
            Event::Key(key) => {
                self.down.extend(key.code.as_char().filter(|letter| !self.down.contains(letter)));
                Some(Input::Key(plain(key)))
            }
            Event::Mouse(mouse) => Some(Input::Mouse(mouse)),
            Event::Paste(text) => Some(Input::Paste(text)),
            Event::Resize(..) => Some(Input::Resize),
            Event::FocusGained | Event::FocusLost => None,
        }
    }

    /// A letter that is typed by its Alt code comes as a release, with no press before it. A key that was pressed
    /// may come up as another letter, if Shift came up first.
    fn release(&mut self, letter: char) -> Option<Input> {
        let same = self.down.iter().position(|&down| down == letter);
        match same.or(self.down.len().checked_sub(1)) {
            Some(pressed) => {
                self.down.remove(pressed);
                None
            }
            None => Some(Input::Letter(letter)),
        }
    }
}

fn plain(key: KeyEvent) -> KeyEvent {
    let (control, alt) = (key.modifiers.contains(KeyModifiers::CONTROL), key.modifiers.contains(KeyModifiers::ALT));
    match key.code {
        // Windows reports AltGr, which many keyboards need for | [ ], as Ctrl and Alt together.
        KeyCode::Char(letter) if control && alt && !letter.is_ascii_alphanumeric() => key.code.into(),
        KeyCode::Char('j' | 'm') if control && !alt => KeyCode::Enter.into(),
        code => KeyEvent::new(code, key.modifiers),
    }
}

/// The key as the table of keys knows it. One with Alt is not there: it belongs to the terminal's menus, or to editing.
pub(super) fn bound_key(key: KeyEvent) -> Option<Key> {
    Some(match (key.code, key.modifiers) {
        (KeyCode::Up, KeyModifiers::SHIFT) => Key::ShiftUp,
        (KeyCode::Down, KeyModifiers::SHIFT) => Key::ShiftDown,
        (KeyCode::Char(letter), KeyModifiers::CONTROL) => Key::Ctrl(letter),
        (_, modifiers) if !(modifiers - KeyModifiers::SHIFT).is_empty() => return None,
        (KeyCode::Char(letter), _) => Key::Char(letter),
        (KeyCode::Up, _) => Key::Up,
        (KeyCode::Down, _) => Key::Down,
        (KeyCode::Left, _) => Key::Left,
        (KeyCode::Right, _) => Key::Right,
        (KeyCode::PageUp, _) => Key::PageUp,
        (KeyCode::PageDown, _) => Key::PageDown,
        (KeyCode::Home, _) => Key::Home,
        (KeyCode::End, _) => Key::End,
        (KeyCode::Enter, _) => Key::Enter,
        (KeyCode::Esc, _) => Key::Esc,
        (KeyCode::Tab, _) => Key::Tab,
        (KeyCode::BackTab, _) => Key::BackTab,
        (KeyCode::Backspace, _) => Key::Backspace,
        (KeyCode::Delete, _) => Key::Delete,
        (KeyCode::F(1), _) => Key::F1,
        _ => return None,
    })
}

/// The text that a burst of keys spells, if it has no key that text cannot have.
pub(super) fn spelt(burst: &[Input]) -> Option<String> {
    let letter = |input: &Input| match input {
        Input::Letter(letter) => Some(*letter),
        Input::Key(key) => match bound_key(*key)? {
            Key::Char(letter) => Some(letter),
            Key::Enter => Some('\n'),
            Key::Tab => Some('\t'),
            _ => None,
        },
        _ => None,
    };
    burst.iter().map(letter).collect()
}

/// Whether keys that came all at once are pasted text, where the terminal does not say so. A key that repeats is not,
/// nor are two digits, nor commands with their colon. In a field, only what goes on after a line's end could do harm.
pub(super) fn is_pasted(text: &str, is_typing: bool) -> bool {
    let lines = || text.split('\n').skip(usize::from(is_typing)).filter(|line| !line.starts_with(':'));
    let mut letters = lines().flat_map(str::chars);
    let is_few_digits = lines().all(|line| line.len() <= 2 && line.bytes().all(|byte| byte.is_ascii_digit()));
    letters.next().is_some_and(|first| is_typing || letters.any(|letter| letter != first) && !is_few_digits)
}
