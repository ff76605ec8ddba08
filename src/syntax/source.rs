//! The one place where bytes become text: encodings, line ends, odd spaces and accents are made plain here.

use std::sync::OnceLock;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use unicode_normalization::{IsNormalized, UnicodeNormalization, is_nfc_quick};

use super::{Diagnostic, MAX_FILE_BYTES, ReadError, foreign, printable};

/// A text with the name that messages call it by.
#[derive(Clone, Debug)]
pub(crate) struct Source {
    pub(crate) name: String,
    /// In NFC, with `\n` for every line end and plain spaces for all others.
    pub(crate) text: String,
    /// Where the first character stands whose encoding had to be guessed.
    guessed_at: Option<usize>,
    /// For each `BLOCK` bytes, the line and column where they start.
    block_starts: OnceLock<Vec<(usize, usize)>>,
}

const BLOCK: usize = 4096;

impl Source {
    pub(crate) fn new(name: &str, text: impl Into<String>) -> Self {
        Self { name: printable(name), text: tidy(text.into()), guessed_at: None, block_starts: OnceLock::new() }
    }

    pub(crate) fn decode(name: &str, bytes: Vec<u8>) -> Result<Self, ReadError> {
        let refuse = |message: String| Err(ReadError::about(name, message));
        if bytes.len() > MAX_FILE_BYTES {
            return refuse(format!("the file is larger than the limit of {} MiB", MAX_FILE_BYTES >> 20));
        }
        if let Some(kind) = foreign::kind_of_bytes(&bytes) {
            return refuse(format!("this is {kind}, not a plain text file with a model or a proof"));
        }
        if bytes.starts_with(b"\xFF\xFE\0\0") || bytes.starts_with(b"\0\0\xFE\xFF") {
            return refuse("this file is in UTF-32; save it as UTF-8".into());
        }
        let declared = Encoding::for_bom(&bytes).map(|(encoding, _)| encoding).or_else(|| unmarked_utf16(&bytes));
        let source = match declared.filter(|&encoding| encoding != UTF_8) {
            Some(encoding) => match encoding.decode_without_bom_handling_and_without_replacement(&bytes) {
                Some(text) => Self::new(name, text),
                None => return refuse("this file starts as UTF-16 but is damaged or cut short; save it again".into()),
            },
            None => match String::from_utf8(bytes) {
                Ok(text) => Self::new(name, text),
                Err(error) => Self::legacy(name, error.as_bytes())?,
            },
        };
        if source.text.contains('\0') {
            return refuse("this is a binary file, not a plain text file with a model or a proof".into());
        }
        Ok(source)
    }

    /// Text that is not UTF-8 is taken as Windows-1252, unless parts of it plainly are UTF-8.
    fn legacy(name: &str, bytes: &[u8]) -> Result<Self, ReadError> {
        if !bytes.contains(&0) && bytes.utf8_chunks().any(|chunk| chunk.valid().chars().any(is_likely_utf8)) {
            let source = Self::new(name, String::from_utf8_lossy(bytes));
            let at = source.text.find('\u{FFFD}').unwrap_or(0);
            let error = Diagnostic::error(
                at..at + 3,
                "this file mixes UTF-8 with another encoding, so this letter is ambiguous",
            );
            return Err(ReadError::new(&source, &[error.hint("retype it, and save the file as UTF-8")]));
        }
        let mut source = Self::new(name, WINDOWS_1252.decode_without_bom_handling(bytes).0);
        source.guessed_at = source.text.find(|letter: char| !letter.is_ascii() && letter.is_alphabetic());
        Ok(source)
    }

    /// A warning if letters were read in a code page that the file does not declare.
    pub(crate) fn encoding_warning(&self) -> Option<Diagnostic> {
        let at = self.guessed_at?;
        let warning = Diagnostic::warning(
            at..self.text.ceil_char_boundary(at + 1),
            "the file is not UTF-8, and was read as Windows-1252",
        );
        Some(warning.hint("if this letter looks wrong, save the file as UTF-8"))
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

/// Two Windows-1252 bytes, such as `É”`, can be valid UTF-8 by chance, but then rarely a character in use.
fn is_likely_utf8(letter: char) -> bool {
    matches!(letter, '\u{A1}'..='\u{17F}' | '\u{391}'..='\u{3C9}' | '\u{2010}'..='\u{27FF}' | '\u{FEFF}')
}

/// UTF-16 without a byte-order mark shows by the zero in every other byte.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let sample = &bytes[..bytes.len().min(512)];
    let zeros = |parity: usize| sample.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    let (even, odd) = (zeros(0), zeros(1));
    let mostly = |many: usize, few: usize| many * 4 > sample.len() && few * 8 < many;
    if mostly(odd, even) { Some(UTF_16LE) } else { mostly(even, odd).then_some(UTF_16BE) }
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
