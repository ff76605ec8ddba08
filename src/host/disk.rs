//! Bytes and paths: reads files, and replaces them so that no failure leaves half of one.

use std::fs::{self, File, Metadata, OpenOptions};
use std::io::{self, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};

use etcetera::BaseStrategy;
use tempfile::{NamedTempFile, TempPath};

/// As many links in a row as Linux follows.
const MOST_LINKS: usize = 40;

/// At most one byte more than `limit`, so that an endless file is refused like a large one.
pub(crate) fn read(path: &Path, limit: usize) -> io::Result<Vec<u8>> {
    let (file, most) = (File::open(path)?, limit as u64 + 1);
    let mut bytes = Vec::with_capacity(file.metadata()?.len().min(most) as usize + 1);
    file.take(most).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// As [`read`].
pub(crate) fn read_standard_input(limit: usize) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    io::stdin().take(limit as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// What a [`Replacement`] would do away with, within `limit` as for [`read`]. A new file, a device or a pipe has nothing.
pub(crate) fn read_replaced(path: &Path, limit: usize) -> io::Result<Vec<u8>> {
    match destination(path) {
        Destination::File(path) if path.is_file() => read(&path, limit),
        _ => Ok(Vec::new()),
    }
}

/// New contents that stand ready beside a file that the user named. The file is always either the old one or the new
/// one. It keeps its permissions, and a link to it stays a link.
pub(super) struct Replacement {
    /// After every link has been followed.
    pub(super) path: PathBuf,
    fresh: TempPath,
}

impl Replacement {
    /// `sync` is given the new file once it is written. A device or a pipe is written to at once, and gives `None`.
    pub(super) fn prepare(path: &Path, contents: &[u8], sync: fn(&File) -> io::Result<()>) -> io::Result<Option<Self>> {
        let Destination::File(path) = destination(path) else {
            return OpenOptions::new().append(true).open(path)?.write_all(contents).map(|()| None);
        };
        // Opening it asks the system whether it may be changed, which a rename would not.
        let old = match OpenOptions::new().write(true).open(&path) {
            Err(error) if error.kind() == ErrorKind::NotFound => None,
            opened => Some(opened?.metadata()?),
        };
        let mut fresh = beside(&path)?;
        old.inspect(|old| inherit(fresh.as_file(), old));
        fresh.as_file_mut().write_all(contents)?;
        sync(fresh.as_file())?;
        Ok(Some(Self { path, fresh: fresh.into_temp_path() }))
    }

    pub(super) fn commit(self) -> io::Result<()> {
        Ok(self.fresh.persist(&self.path)?)
    }
}

/// A temporary file in one of our own folders, which only its owner can read. It is removed when it is dropped.
pub(super) fn private_file(folder: &Path, contents: &[u8]) -> io::Result<NamedTempFile> {
    survive_size_limit();
    fs::create_dir_all(folder)?;
    let mut fresh = NamedTempFile::new_in(folder)?;
    fresh.as_file_mut().write_all(contents)?;
    Ok(fresh)
}

/// The folder that `CTL_TUTOR_HOME` names, or ours in the platform's data directory, if it has one.
pub(super) fn data_folder() -> Option<PathBuf> {
    let platform = || Some(etcetera::base_strategy::choose_native_strategy().ok()?.data_dir().join("ctl-tutor"));
    std::env::var_os("CTL_TUTOR_HOME").filter(|home| !home.is_empty()).map(PathBuf::from).or_else(platform)
}

/// Makes the names in a folder last, where the system can.
pub(super) fn sync_folder(folder: &Path) {
    let _ = File::open(folder).and_then(|folder| folder.sync_all());
}

/// Whether two paths lead to one file, by any kind of link, or will once it is written. Devices and pipes hold
/// nothing to lose, and are never the same.
pub(crate) fn is_same_file(one: &Path, other: &Path) -> bool {
    let place = |path: &Path| match destination(path) {
        Destination::File(path) => Some(folder_of(&path).canonicalize().ok()?.join(path.file_name()?)),
        Destination::Stream => None,
    };
    let identity = (one.is_file() && other.is_file()).then(|| same_file::is_same_file(one, other).ok());
    identity.flatten().unwrap_or_else(|| place(one).is_some_and(|one| Some(one) == place(other)))
}

enum Destination {
    /// A plain file, or room for one, after every link has been followed.
    File(PathBuf),
    /// A device, a pipe, or a file that the shell holds open: it can be written to, but not replaced.
    Stream,
}

fn destination(path: &Path) -> Destination {
    if path.metadata().is_ok_and(|found| !found.is_file() && !found.is_dir()) || is_windows_device(path) {
        return Destination::Stream;
    }
    let mut path = path.to_owned();
    for _ in 0..MOST_LINKS {
        if ["/dev/stdout", "/dev/stderr", "/dev/fd", "/proc/self/fd"].iter().any(|open| path.starts_with(open)) {
            return Destination::Stream;
        }
        let Ok(target) = fs::read_link(&path) else { break };
        path = folder_of(&path).join(target);
    }
    Destination::File(path)
}

/// Windows turns `NUL` and `CON` into such paths.
fn is_windows_device(path: &Path) -> bool {
    cfg!(windows) && std::path::absolute(path).is_ok_and(|full| full.to_string_lossy().starts_with(r"\\.\"))
}

pub(super) fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// A temporary file with the permissions of any new file. It is removed when it is dropped.
fn beside(path: &Path) -> io::Result<NamedTempFile> {
    survive_size_limit();
    let create = |name: &Path| OpenOptions::new().write(true).create_new(true).open(name);
    tempfile::Builder::new().prefix(".ctl-tutor-").make_in(folder_of(path), create)
}

/// Not every file system has owners or permissions, and only some users may give a file away.
fn inherit(fresh: &File, old: &Metadata) {
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        let _ = fchown(fresh, Some(old.uid()), Some(old.gid())).or_else(|_| fchown(fresh, None, Some(old.gid())));
    }
    let _ = fresh.set_permissions(old.permissions());
}

/// Makes a write past `ulimit -f` fail like any other. Its signal would end us with the temporary file still there.
fn survive_size_limit() {
    #[cfg(unix)]
    {
        static CAUGHT: std::sync::Once = std::sync::Once::new();
        CAUGHT.call_once(|| drop(signal_hook::flag::register(signal_hook::consts::SIGXFSZ, Default::default())));
    }
}

/// Why a file operation failed, without the system's error number.
pub(crate) fn cause(error: &io::Error) -> String {
    match error.kind() {
        ErrorKind::NotFound => "there is no such file or folder".to_owned(),
        _ => error.to_string().split(" (os error").next().unwrap_or_default().to_lowercase(),
    }
}
