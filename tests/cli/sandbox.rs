//! A scratch folder in which to run the binary, with its own place for saved work.

use std::path::{Path, PathBuf};

use assert_cmd::Command;
use tempfile::TempDir;

pub const BINARY: &str = env!("CARGO_BIN_EXE_ctl-tutor");

/// The paper's model and goal.
pub const PAPER: &str = "\
model three {
  s0 {p, q} -> s1, s2
  s1 {q, r} -> s0, s2
  s2 {r}    -> s2
}
exercise reach-a-loop { prove s0 |- EF EG r }
";

pub struct Sandbox(TempDir);

#[derive(Debug)]
pub struct Run {
    pub status: i32,
    pub out: String,
    pub err: String,
}

impl Sandbox {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> &Self {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), contents).unwrap();
        self
    }

    /// Copies the files under `folder` into the sandbox's folder `to`.
    pub fn copy(&self, folder: &Path, to: &str) -> &Self {
        for file in walkdir::WalkDir::new(folder)
            .into_iter()
            .map(|entry| entry.unwrap().into_path())
            .filter(|path| path.is_file())
        {
            self.write(
                Path::new(to).join(file.strip_prefix(folder).unwrap()).to_str().unwrap(),
                std::fs::read(&file).unwrap(),
            );
        }
        self
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn run(&self, args: &[&str]) -> Run {
        self.type_into(args, "")
    }

    /// Runs the binary with `input` on standard input.
    pub fn type_into(&self, args: &[&str], input: &str) -> Run {
        let mut command = Command::new(BINARY);
        command.args(args).current_dir(self.0.path()).env("CTL_TUTOR_HOME", self.path("home")).write_stdin(input);
        let output = command.output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Run {
            status: output.status.code().expect("killed by a signal"),
            out: text(output.stdout),
            err: text(output.stderr),
        }
    }
}

/// A path inside the project.
pub fn project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// A folder of public test files that is kept outside the project, if it is there.
pub fn shared(folder: &str) -> Option<PathBuf> {
    let root = std::env::var_os("CTL_TUTOR_SHARED").map_or_else(|| project("../shared"), PathBuf::from);
    let path = root.join(folder);
    if !path.is_dir() {
        // Written past the test harness, which hides what a passing test prints.
        let notice = format!("skipped: {folder} is not in ../shared or $CTL_TUTOR_SHARED\n");
        std::io::Write::write_all(&mut std::io::stderr(), notice.as_bytes()).unwrap();
        return None;
    }
    Some(path)
}
