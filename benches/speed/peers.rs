//! Other ways to decide the same files: the rules as Prolog proof search, and two model checkers from PyPI.

use std::fmt;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use crate::{median, project, scratch, shown};

pub const NAMES: [&str; 3] = ["Prolog rules", "minictl", "pyModelChecking"];
const TIMEOUT: Duration = Duration::from_secs(10);

#[derive(Clone, Copy)]
pub enum Outcome {
    Took(Duration),
    TimedOut,
    Failed,
    NotInstalled,
}

impl fmt::Display for Outcome {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Took(time) => out.write_str(&shown(*time)),
            Self::TimedOut => write!(out, "over {} s", TIMEOUT.as_secs()),
            Self::Failed => out.write_str("failed"),
            Self::NotInstalled => out.write_str("not installed"),
        }
    }
}

pub struct Peers {
    python: Option<PathBuf>,
}

impl Peers {
    /// Puts the Python peers in a virtual environment under the target folder.
    pub fn install() -> Self {
        let venv = scratch("venv");
        let python = venv.join(if cfg!(windows) { "Scripts/python.exe" } else { "bin/python" });
        let succeeds =
            |command: &mut Command| command.stdout(Stdio::null()).status().is_ok_and(|status| status.success());
        let pip = ["-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--requirement"];
        let ready = (python.exists() || succeeds(Command::new("python3").args(["-m", "venv"]).arg(&venv)))
            && succeeds(Command::new(&python).args(pip).arg(project("benches/requirements.txt")));
        Self { python: ready.then_some(python) }
    }

    /// The median of three runs, or a single run if that is slow.
    pub fn time(&self, name: &str, file: &Path) -> Outcome {
        let mut times = Vec::new();
        while times.len() < 3 {
            match self.run(name, file) {
                Outcome::Took(time) if time < TIMEOUT / 3 => times.push(time),
                other => return other,
            }
        }
        Outcome::Took(median(times))
    }

    fn run(&self, name: &str, file: &Path) -> Outcome {
        let mut command = Command::new("swipl");
        command.arg("-O").arg(project("benches/baseline.pl"));
        if name != NAMES[0] {
            let Some(python) = &self.python else { return Outcome::NotInstalled };
            command = Command::new(python);
            command.arg(project("benches/peers.py")).arg(name);
        }
        let start = Instant::now();
        let Ok(mut child) = command.arg(file).stdin(Stdio::null()).stdout(Stdio::piped()).spawn() else {
            return Outcome::NotInstalled;
        };
        while child.try_wait().unwrap().is_none() {
            if start.elapsed() > TIMEOUT {
                child.kill().and_then(|()| child.wait()).unwrap();
                return Outcome::TimedOut;
            }
            std::thread::sleep(Duration::from_millis(1));
        }
        let (whole_process, output) = (start.elapsed(), child.wait_with_output().unwrap());
        match String::from_utf8_lossy(&output.stdout).split_whitespace().collect::<Vec<_>>()[..] {
            ["holds"] => Outcome::Took(whole_process),
            ["holds", seconds] => Outcome::Took(Duration::from_secs_f64(seconds.parse().unwrap())),
            _ => Outcome::Failed,
        }
    }
}
