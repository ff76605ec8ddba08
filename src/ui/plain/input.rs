//! Cuts the standard input into lines, in whatever encoding it is piped.

use std::io::{self, BufRead, BufReader, Read};

use encoding_rs_io::DecodeReaderBytesBuilder;

use crate::syntax::{Source, utf16_of};

/// A longer line is refused.
const LONGEST_LINE: u64 = 2 << 20;

#[derive(Debug, PartialEq, Eq)]
pub(super) enum Input {
    Line(String),
    TooLong,
    End,
}

pub(super) struct Lines {
    reader: Box<dyn BufRead + Send>,
    has_begun: bool,
}

impl Lines {
    pub(super) fn new(reader: impl BufRead + Send + 'static) -> Self {
        Self { reader: Box::new(reader), has_begun: false }
    }

    pub(super) fn next(&mut self) -> io::Result<Input> {
        // In UTF-16 a line does not end with its first byte 10, so the whole stream is decoded.
        if !std::mem::replace(&mut self.has_begun, true) {
            let start = self.reader.fill_buf()?;
            if start.is_empty() {
                return Ok(Input::End);
            } else if let Some(encoding) = utf16_of(start) {
                let raw = std::mem::replace(&mut self.reader, Box::new(io::empty()));
                self.reader =
                    Box::new(BufReader::new(DecodeReaderBytesBuilder::new().encoding(Some(encoding)).build(raw)));
            }
        }
        let mut bytes = Vec::new();
        match self.reader.by_ref().take(LONGEST_LINE).read_until(b'\n', &mut bytes)? as u64 {
            0 => Ok(Input::End),
            LONGEST_LINE => self.reader.skip_until(b'\n').map(|_| Input::TooLong),
            _ => {
                Ok(Input::Line(Source::decode("", bytes).map_or_else(|_| "\u{FFFD}".to_owned(), |source| source.text)))
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_encoding_gives_the_same_lines() {
        // The second letter of the name has the byte 10 in it.
        let text = "student BĊ Björn\r\n¬p\r\n";
        let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>();
        let marked = format!("\u{FEFF}{text}");
        let orders: [fn(u16) -> [u8; 2]; 2] = [u16::to_le_bytes, u16::to_be_bytes];
        let wide = orders.into_iter().flat_map(|order| [utf16(text, order), utf16(&marked, order)]);
        for bytes in wide.chain([text.into(), marked.clone().into()]) {
            let mut lines = Lines::new(io::Cursor::new(bytes));
            let read = [(); 3].map(|()| lines.next().unwrap());
            assert_eq!(read, [Input::Line("student BĊ Björn\n".into()), Input::Line("¬p\n".into()), Input::End]);
        }
    }
}
