//! Lets the user change a text in their own editor.

use std::ffi::OsString;
use std::io;
use std::path::Path;
use std::process::Command;

use super::disk;
use crate::syntax::{MAX_FILE_BYTES, Source};

/// Waits for the editor, and gives the text as it was left. The text of an error is ready to show.
pub(crate) fn edit(text: &str) -> io::Result<String> {
    let worded = |error: io::Error| io::Error::other(format!("The editor cannot be started: {}.", disk::cause(&error)));
    let folder = tempfile::Builder::new().prefix("ctl-tutor-").tempdir().map_err(worded)?;
    let path = folder.path().join("proof.txt");
    std::fs::write(&path, text).map_err(worded)?;
    let editor = chosen_editor();
    let status = command(&editor, &path).status().map_err(worded)?;
    match disk::read(&path, MAX_FILE_BYTES).ok().and_then(|bytes| Source::decode("", bytes).ok()) {
        // Whatever was saved counts, even if the editor then failed.
        Some(edited) if status.success() || edited.text != Source::new("", text).text => Ok(edited.text),
        Some(_) => Err(io::Error::other(format!(
            "The editor `{}` did not work. Set VISUAL or EDITOR to the one that you want.",
            editor.display()
        ))),
        None => Err(io::Error::other(format!(
            "What the editor saved is not plain text. It is kept in {}.",
            folder.keep().display()
        ))),
    }
}

/// A line for the shell, which may have arguments of its own, as in `code --wait`.
fn chosen_editor() -> OsString {
    let usual = if cfg!(windows) {
        "notepad"
    } else if cfg!(target_os = "macos") {
        "open -W -n -t"
    } else {
        "$(command -v editor || command -v nano || echo vi)"
    };
    let named = ["VISUAL", "EDITOR"].into_iter().filter_map(std::env::var_os).find(|editor| !editor.is_empty());
    named.unwrap_or_else(|| usual.into())
}

#[cfg(not(windows))]
fn command(editor: &OsString, path: &Path) -> Command {
    let (mut line, mut shell) = (editor.clone(), Command::new("sh"));
    line.push(" \"$1\"");
    shell.arg("-c").arg(line).arg("sh").arg(path);
    shell
}

#[cfg(windows)]
fn command(editor: &OsString, path: &Path) -> Command {
    use std::os::windows::process::CommandExt;
    let mut shell = Command::new("cmd");
    // With /S, cmd drops the outermost quotes and leaves the others as they are.
    shell.args(["/S", "/C"]).raw_arg(format!("\"{} \"{}\"\"", editor.display(), path.display()));
    shell
}
