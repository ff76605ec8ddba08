//! Packs files into a zip in memory.

use std::io::{self, Cursor, Write};

use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

pub(crate) struct Packer(ZipWriter<Cursor<Vec<u8>>>);

impl Packer {
    /// The zip will end in `comment`.
    pub(crate) fn new(comment: &str) -> io::Result<Self> {
        let mut writer = ZipWriter::new(Cursor::new(Vec::new()));
        writer.set_comment(comment)?;
        Ok(Self(writer))
    }

    pub(crate) fn add(&mut self, name: &str, contents: &[u8]) -> io::Result<()> {
        let options =
            SimpleFileOptions::default().compression_method(CompressionMethod::Deflated).compression_level(Some(2));
        self.0.start_file(name, options)?;
        self.0.write_all(contents)
    }

    pub(crate) fn finish(self) -> io::Result<Vec<u8>> {
        Ok(self.0.finish()?.into_inner())
    }
}
