//! A text as every reader gets it: line ends, odd spaces and accents are made plain here.

use std::sync::OnceLock;

use unicode_normalization::{IsNormalized, UnicodeNormalization, is_nfc_quick};

use super::wording::printable;

/// A range of bytes in the text that something was read from. Empty for what was not read from a text.
pub(crate) type Span = std::ops::Range<usize>;

/// A text with the name that messages call it by.
#[derive(Clone, Debug)]
pub(crate) struct Source {
    pub(crate) name: String,
    /// In NFC, with `\n` for every line end and plain spaces for all others.
    pub(crate) text: String,
    /// Where the first character stands whose encoding had to be guessed.
    pub(super) guessed_at: Option<usize>,
    /// For each `BLOCK` bytes, the line and column where they start.
    block_starts: OnceLock<Vec<(usize, usize)>>,
}

const BLOCK: usize = 4096;

impl Source {
    pub(crate) fn new(name: &str, text: impl Into<String>) -> Self {
        Self { name: printable(name), text: tidy(text.into()), guessed_at: None, block_starts: OnceLock::new() }
    }

    /// The line and column of a byte offset, both from 1.
    pub(crate) fn position(&self, offset: usize) -> (usize, usize) {
        let bytes = self.text.as_bytes();
        let starts = self.block_starts.get_or_init(|| {
            let ends = bytes.chunks(BLOCK).scan((1, 1), |position, block| {
                *position = position_after(*position, block);
                Some(*position)
            });
            std::iter::once((1, 1)).chain(ends).collect()
        });
        let offset = self.text.floor_char_boundary(offset);
        position_after(starts[offset / BLOCK], &bytes[offset - offset % BLOCK..offset])
    }
}

fn position_after(start: (usize, usize), bytes: &[u8]) -> (usize, usize) {
    let starts_a_letter = |byte: u8| byte & 0xC0 != 0x80;
    bytes.iter().fold(start, |(line, column), &byte| match byte {
        b'\n' => (line + 1, 1),
        _ => (line, column + usize::from(starts_a_letter(byte))),
    })
}

fn tidy(text: String) -> String {
    // Written without an early exit, so that the compiler checks many bytes at a time.
    if text.bytes().fold(true, |plain, byte| plain & (matches!(byte, b' '..=b'~' | b'\n' | b'\t'))) {
        return text;
    }
    let mut plain = String::with_capacity(text.len());
    let mut letters = text.trim_end_matches('\u{1A}').chars();
    while let Some(letter) = letters.next() {
        match letter {
            ' '..='~' | '\n' | '\t' => plain.push(letter),
            '\r' if letters.as_str().starts_with('\n') || letters.as_str().starts_with("\r\n") => {}
            '\r' | '\u{B}' | '\u{C}' | '\u{85}' | '\u{2028}' | '\u{2029}' => plain.push('\n'),
            // Marks that cannot be seen: of byte order, line breaking, direction and emoji style.
            '\u{FEFF}' | '\u{200B}' | '\u{2060}' | '\u{AD}' | '\u{200E}' | '\u{200F}' | '\u{FE0E}' | '\u{FE0F}' => {}
            '\u{2010}' | '\u{2011}' => plain.push('-'),
            _ => plain.push(if letter.is_whitespace() { ' ' } else { letter }),
        }
    }
    drop(text);
    if plain.is_ascii() || is_nfc_quick(plain.chars()) == IsNormalized::Yes {
        return plain;
    }
    // The stream-safe form breaks up an endless run of accents, which would all be held and sorted at once.
    plain.stream_safe().nfc().collect()
}
