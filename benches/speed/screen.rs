//! The real binary in a pseudo-terminal, timed from each key to the last byte that it draws.

#[path = "../../tests/cli/pty.rs"]
mod pty;

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use portable_pty::CommandBuilder;
use pty::{PATIENCE, Pty};
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
use tempfile::TempDir;

pub const ENTER: &str = "\r";
pub const ESC: &str = "\x1b";
pub const LEFT: &str = "\x1b[D";
pub const RIGHT: &str = "\x1b[C";
pub const END: &str = "\x1b[F";
const DOWN: &str = "\x1b[B";
const PAGE_UP: &str = "\x1b[5~";

pub const SMALL: (u16, u16) = (80, 24);
pub const LARGE: (u16, u16) = (120, 40);

/// A frame is complete when nothing has followed it for this long.
const QUIET: Duration = Duration::from_millis(15);

pub struct Screen {
    pty: Pty,
    /// From the start of the process to its first screen.
    pub start_time: Duration,
    _home: TempDir,
}

impl Screen {
    /// Opens a file, or the built-in course, with no saved work.
    pub fn open(file: Option<&Path>) -> Self {
        Self::started(file, Pty::start)
    }

    fn open_at(file: Option<&Path>, size: (u16, u16)) -> Self {
        Self::started(file, |command| Pty::start_at(command, size))
    }

    fn started(file: Option<&Path>, run: impl FnOnce(CommandBuilder) -> Pty) -> Self {
        let home = TempDir::new_in(crate::scratch("")).unwrap();
        let mut command = CommandBuilder::new(crate::BINARY);
        command.args(file);
        command.env("CTL_TUTOR_HOME", home.path());
        let start = Instant::now();
        let mut pty = run(command);
        pty.expect("", "? help");
        Self { pty, start_time: start.elapsed(), _home: home }
    }

    pub fn text(&self) -> String {
        self.pty.terminal.screen().contents()
    }

    /// Presses a key some number of times, and gives the time that each took.
    pub fn press(&mut self, key: &str, times: usize) -> Vec<Duration> {
        let once = |_| {
            self.last_output();
            let start = Instant::now();
            self.pty.press(key);
            let first = self.pty.read(PATIENCE).unwrap_or_else(|| panic!("nothing was drawn after:\n{}", self.text()));
            self.last_output().unwrap_or(first) - start
        };
        (0..times).map(once).collect()
    }

    /// The time of the Enter that runs a command.
    fn run(&mut self, command: &str) -> Duration {
        self.pty.expect(&format!(":{command}"), &format!(":{command}"));
        self.press(ENTER, 1)[0]
    }

    /// Reads to the end of the frame, and says when its last byte arrived.
    fn last_output(&mut self) -> Option<Instant> {
        std::iter::from_fn(|| self.pty.read(QUIET)).last()
    }
}

/// The times of opening each exercise, which lays out its model, and of showing that on the whole screen.
pub fn first_layouts(file: Option<&Path>, size: (u16, u16)) -> Vec<Duration> {
    let mut screen = Screen::open_at(file, size);
    let heading = screen.text().lines().next().unwrap().to_owned();
    let count: usize = heading.split_whitespace().nth_back(1).unwrap().parse().expect(&heading);
    (1..=count).flat_map(|number| [screen.run(&format!("open {number}")), screen.run("model")]).collect()
}

fn in_the_middle(file: &Path, line: usize, size: (u16, u16), keys: &[(&str, usize)]) -> Vec<Duration> {
    let mut screen = Screen::open_at(Some(file), size);
    screen.run("auto");
    screen.pty.expect("", "Proof complete");
    screen.run(&format!("goal {line}"));
    keys.iter().flat_map(|&(key, count)| screen.press(key, count)).collect()
}

/// The times of selecting, unfolding and folding from this line of a long proof, in its map and in its tree.
pub fn looking_round(file: &Path, line: usize, size: (u16, u16)) -> Vec<Duration> {
    in_the_middle(file, line, size, &[("j", 8), (PAGE_UP, 8), ("v", 1), ("k", 8), ("v", 1), ("z", 1), ("k", 2)])
}

/// The times of cutting it there and going on. Each step saves all the others.
pub fn stepping(file: &Path) -> Vec<Duration> {
    in_the_middle(file, 10_000, SMALL, &[("x", 1), (DOWN, 1), (ENTER, 2), ("u", 2)])
}

/// Exercises on 60 models of 5 to 14 states with one to three successors each. Every other model has long names.
pub fn students_file() -> PathBuf {
    let mut random = ChaCha8Rng::seed_from_u64(1);
    let mut below = |bound: usize| random.next_u32() as usize % bound;
    let mut text = String::new();
    for number in 0..60 {
        let (count, stem, atom) =
            if number % 2 == 0 { (5 + number / 6, "s", "p") } else { (5 + number / 6, "request_", "logged_in") };
        text += &format!("model m{number} {{\n");
        for state in 0..count {
            let labels: Vec<String> = (0..below(5)).map(|label| format!("{atom}{label}")).collect();
            let next: BTreeSet<String> = (0..=below(3)).map(|_| format!("{stem}{}", below(count))).collect();
            text += &format!("{stem}{state} {{{}}} -> {}\n", labels.join(", "), Vec::from_iter(next).join(", "));
        }
        text += &format!("}}\nexercise e{number} {{ decide {stem}0 |- AG EF {atom}0 }}\n");
    }
    let path = crate::scratch("students.ctl");
    std::fs::write(&path, text).unwrap();
    path
}
