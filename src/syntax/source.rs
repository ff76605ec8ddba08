//! The one place where bytes become text: encodings, line ends, odd spaces and accents are made plain here.

use std::borrow::Cow;
use std::sync::OnceLock;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use unicode_normalization::{IsNormalized, UnicodeNormalization, is_nfc_quick};

use super::{Diagnostic, ReadError, printable};

/// The largest file that is read.
pub(crate) const MAX_FILE_BYTES: usize = 128 << 20;

/// How files that are handed over by mistake begin.
const FOREIGN: [(&[u8], &str); 8] = [
    (b"%PDF", "a PDF document"),
    (b"PK\x03\x04", "a zip archive or an office document"),
    (b"\xD0\xCF\x11\xE0", "an office document"),
    (b"{\\rtf", "a rich text (RTF) document"),
    (b"\x89PNG", "a picture"),
    (b"\xFF\xD8\xFF", "a picture"),
    (b"GIF8", "a picture"),
    (b"\x1F\x8B", "a compressed archive"),
];

/// A text with the name that messages call it by.
#[derive(Clone, Debug)]
pub(crate) struct Source {
    pub(crate) name: String,
    /// In NFC, with `\n` for every line end and plain spaces for all others.
    pub(crate) text: String,
    /// Where the first character stands whose encoding had to be guessed.
    guessed_at: Option<usize>,
    /// For each `BLOCK` bytes, the number of lines before them.
    lines_before: OnceLock<Vec<usize>>,
}

const BLOCK: usize = 4096;

impl Source {
    pub(crate) fn new(name: &str, text: impl Into<String>) -> Self {
        Self { name: printable(name), text: tidy(text.into()), guessed_at: None, lines_before: OnceLock::new() }
    }

    pub(crate) fn decode(name: &str, bytes: Vec<u8>) -> Result<Self, ReadError> {
        let refuse = |message: String| Err(ReadError::about(name, message));
        if bytes.len() > MAX_FILE_BYTES {
            return refuse(format!("the file is larger than the limit of {} MiB", MAX_FILE_BYTES >> 20));
        }
        if let Some((_, kind)) = FOREIGN.iter().find(|(magic, _)| bytes.starts_with(magic)) {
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
        let newlines = |bytes: &[u8]| bytes.iter().filter(|&&byte| byte == b'\n').count();
        let lines_before = self.lines_before.get_or_init(|| {
            let sums = self.text.as_bytes().chunks(BLOCK).scan(0, |sum, block| {
                *sum += newlines(block);
                Some(*sum)
            });
            std::iter::once(0).chain(sums).collect()
        });
        let head = &self.text[..self.text.floor_char_boundary(offset)];
        let block = head.len() / BLOCK;
        let line = lines_before[block] + newlines(&head.as_bytes()[block * BLOCK..]);
        (line + 1, head[head.rfind('\n').map_or(0, |at| at + 1)..].chars().count() + 1)
    }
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
    let unix: Cow<str> =
        if text.contains('\r') { text.replace("\r\r\n", "\n").replace("\r\n", "\n").into() } else { text.into() };
    let plain: String = unix
        .trim_end_matches('\u{1A}')
        .chars()
        .filter_map(|letter| match letter {
            '\r' | '\u{B}' | '\u{C}' | '\u{85}' | '\u{2028}' | '\u{2029}' => Some('\n'),
            '\u{FEFF}' | '\u{200B}' | '\u{2060}' | '\u{AD}' | '\u{200E}' | '\u{200F}' => None,
            '\n' | '\t' => Some(letter),
            _ if letter.is_whitespace() => Some(' '),
            _ => Some(letter),
        })
        .collect();
    if is_nfc_quick(plain.chars()) == IsNormalized::Yes { plain } else { plain.nfc().collect() }
}
