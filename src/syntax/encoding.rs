//! The one place where bytes become text.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::diagnostic::{Diagnostic, ReadError};
use super::limits::MAX_FILE_BYTES;
use super::source::Source;

/// How files that are not text begin.
const SIGNATURES: [(&[u8], &str); 8] = [
    (b"%PDF-", "a PDF document"),
    (b"PK\x03\x04", "a zip archive or an office document"),
    (b"\xD0\xCF\x11\xE0", "an office document"),
    (b"{\\rtf", "a rich text (RTF) document"),
    (b"\x89PNG", "a picture"),
    (b"\xFF\xD8\xFF", "a picture"),
    (b"GIF8", "a picture"),
    (b"\x1F\x8B", "a compressed archive"),
];

impl Source {
    pub(crate) fn decode(name: &str, bytes: Vec<u8>) -> Result<Self, ReadError> {
        let refuse = |message: String| Err(ReadError::about(name, message));
        if bytes.len() > MAX_FILE_BYTES {
            return refuse(format!("the file is larger than the limit of {} MiB", MAX_FILE_BYTES >> 20));
        }
        if let Some((_, kind)) = SIGNATURES.iter().find(|(signature, _)| bytes.starts_with(signature)) {
            return refuse(format!("this is {kind}, not a plain text file with a model or a proof"));
        }
        if bytes.starts_with(b"\xFF\xFE\0\0") || bytes.starts_with(b"\0\0\xFE\xFF") {
            return refuse("this file is in UTF-32; save it as UTF-8".into());
        }
        let source = match utf16_of(&bytes) {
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

    /// The text with every character as it is, for a file that goes back to the program that wrote it.
    pub(crate) fn decode_verbatim(name: &str, bytes: Vec<u8>) -> Result<String, ReadError> {
        let unmarked = if str::from_utf8(&bytes).is_ok() { UTF_8 } else { WINDOWS_1252 };
        let text = unmarked_utf16(&bytes).unwrap_or(unmarked).decode(&bytes).0.into_owned();
        Self::decode(name, bytes).map(|_| text)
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
}

/// Two Windows-1252 bytes, such as `É”`, can be valid UTF-8 by chance, but then rarely a character in use.
fn is_likely_utf8(letter: char) -> bool {
    matches!(letter, '\u{A1}'..='\u{17F}' | '\u{391}'..='\u{3C9}' | '\u{2010}'..='\u{27FF}' | '\u{FEFF}')
}

/// Which kind of UTF-16 a text that starts with these bytes is in, if any.
pub(crate) fn utf16_of(start: &[u8]) -> Option<&'static Encoding> {
    let declared = Encoding::for_bom(start).map(|(encoding, _)| encoding).or_else(|| unmarked_utf16(start));
    declared.filter(|&encoding| encoding != UTF_8)
}

/// UTF-16 without a byte-order mark shows by the zero in every other byte.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let sample = &bytes[..bytes.len().min(512)];
    let zeros = |parity: usize| sample.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    let (even, odd) = (zeros(0), zeros(1));
    let mostly = |many: usize, few: usize| many * 4 > sample.len() && few * 8 < many;
    if mostly(odd, even) { Some(UTF_16LE) } else { mostly(even, odd).then_some(UTF_16BE) }
}
