//! Reads users' files from the disk, and writes ours so that a crash never leaves half of one.

use std::fs::File;
use std::io::{self, ErrorKind, Read, Write};
use std::path::Path;

use crate::exercise::ExerciseFile;
use crate::syntax::{Diagnostic, MAX_FILE_BYTES, ReadError, Reading, Source, read_file};

/// An exercise file or lab file that has no errors.
pub(crate) struct OpenFile {
    pub(crate) source: Source,
    pub(crate) file: ExerciseFile,
    pub(crate) warnings: Vec<Diagnostic>,
}

pub(crate) fn open(path: &Path) -> Result<OpenFile, ReadError> {
    let source = read_source(path)?;
    match read_file(&source) {
        Ok(Reading { file, warnings }) => Ok(OpenFile { source, file, warnings }),
        Err(errors) => Err(ReadError::new(&source, &errors)),
    }
}

/// The text of a file, or of standard input for `-`.
pub(crate) fn read_source(path: &Path) -> Result<Source, ReadError> {
    let name = path.display().to_string();
    if path.is_dir() {
        return Err(ReadError::about(&name, "this is a folder, not a file"));
    }
    let bytes =
        read_bytes(path).map_err(|error| ReadError::about(&name, format!("cannot be read: {}", cause(&error))))?;
    Source::decode(&name, bytes)
}

/// At most one byte more than the limit, so that an endless file is refused like a large one.
fn read_bytes(path: &Path) -> io::Result<Vec<u8>> {
    let most = MAX_FILE_BYTES as u64 + 1;
    let mut bytes = Vec::new();
    if path.as_os_str() == "-" {
        io::stdin().take(most).read_to_end(&mut bytes)?;
    } else {
        let file = File::open(path)?;
        bytes.reserve(file.metadata()?.len().min(most) as usize + 1);
        file.take(most).read_to_end(&mut bytes)?;
    }
    Ok(bytes)
}

/// Replaces the file in one move, so that it is always either the old one or the new one.
pub(crate) fn write_atomically(path: &Path, contents: &str) -> io::Result<()> {
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let mut fresh = tempfile::NamedTempFile::new_in(folder)?;
    fresh.write_all(contents.as_bytes())?;
    fresh.persist(path)?;
    Ok(())
}

/// Why a file operation failed, without the system's error number.
pub(crate) fn cause(error: &io::Error) -> String {
    match error.kind() {
        ErrorKind::NotFound => "there is no such file or folder".to_owned(),
        _ => error.to_string().split(" (os error").next().unwrap_or_default().to_lowercase(),
    }
}
