//! Measures the release binary, and prints the results as Markdown.
//!
//! `cargo bench --bench speed` runs every part; add `-- screen`, say, for one. The peers need `python3` and `swipl`.

mod compare;
mod families;
mod peers;
mod screen;

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant};

use families::lab_file;
use peers::Peers;
use screen::{END, ENTER, ESC, LARGE, LEFT, RIGHT, SMALL, Screen};

const BINARY: &str = env!("CARGO_BIN_EXE_ctl-tutor");

type Part = fn(&mut Tables);

const PARTS: [(&str, Part); 6] = [
    ("peers", peers),
    ("scale", scale),
    ("suite", suite),
    ("screen", screen),
    ("proof", proof),
    ("compare", compare::compare),
];

#[derive(Default)]
struct Tables {
    figures: Vec<String>,
    peers: Vec<String>,
}

impl Tables {
    fn add(&mut self, work: &str, measured: &str) {
        self.figures.push(format!("| {work} | {measured} |"));
    }

    fn skip(&mut self, work: &str, missing: &str) {
        self.add(work, &format!("not measured: needs {missing}"));
    }
}

fn main() {
    // `cargo test --all-targets` runs this too, in a debug build and without the flag.
    if !std::env::args().any(|argument| argument == "--bench") {
        return;
    }
    let wanted: Vec<String> = std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    let mut tables = Tables::default();
    for (name, part) in PARTS.iter().filter(|(name, _)| wanted.is_empty() || wanted.iter().any(|word| word == name)) {
        eprintln!("measuring: {name}");
        part(&mut tables);
    }
    println!("{}. Times are medians of wall-clock time unless said otherwise.\n", hardware());
    println!("| Work | Measured |\n| --- | --- |\n{}", tables.figures.join("\n"));
    if !tables.peers.is_empty() {
        println!("\n| File to verdict | ctl-tutor | {} |", peers::NAMES.join(" | "));
        println!("| --- | --- | --- | --- | --- |\n{}", tables.peers.join("\n"));
        println!(
            "\nctl-tutor and Prolog are timed as whole processes; the Python peers, without start-up and imports."
        );
    }
}

fn peers(tables: &mut Tables) {
    let peers = Peers::install();
    for model in ["mutex 4", "clique 10", "ladder 20", "ring 1000", "mutex 12", "random 100000"] {
        let file = lab_file(model);
        let ours = median((0..9).map(|_| check(&file)).collect());
        let theirs = peers::NAMES.map(|name| peers.time(name, &file));
        tables.peers.push(format!(
            "| `{model}` | {} | {} |",
            shown(ours),
            theirs.map(|time| time.to_string()).join(" | ")
        ));
    }
}

fn scale(tables: &mut Tables) {
    let (small, large) = (lab_file("random 100000"), lab_file("random 1000000"));
    // In turns, so that other load on the machine falls on both alike.
    let (small_times, large_times) = (0..7).map(|_| (check(&small), check(&large))).unzip();
    let (small_time, large_time) = (median(small_times), median(large_times));
    let factor = large_time.div_duration_f64(small_time);
    let measured = format!("{}, {factor:.1}× `random 100000`", shown(large_time));
    tables.add("`check`, `random 1000000`", &measured);

    let work = "Its peak memory";
    let output =
        Command::new("python3").arg(project("benches/peak_memory.py")).args([BINARY, "check"]).arg(large).output();
    match output.ok().and_then(|output| String::from_utf8_lossy(&output.stdout).trim().parse::<u64>().ok()) {
        Some(bytes) => tables.add(work, &format!("{} MB", bytes / 1_000_000)),
        None => tables.skip(work, "python3 on Unix"),
    }
}

const SUITE: &str = "course-suite in ../shared or $CTL_TUTOR_SHARED";

/// The course's public test files, which are kept outside the project, from the smallest proof to the largest.
fn suite_files() -> Option<Vec<(usize, PathBuf)>> {
    let shared = std::env::var_os("CTL_TUTOR_SHARED").map_or_else(|| project("../shared"), PathBuf::from);
    let folder = shared.join("course-suite");
    let table = std::fs::read_to_string(folder.join("expected.tsv")).ok()?;
    let file = |row: &str| Some((row.rsplit('\t').next()?.parse().ok()?, folder.join(row.split('\t').next()?)));
    let mut files: Vec<_> = table.lines().filter_map(file).collect();
    files.sort();
    Some(files)
}

fn suite(tables: &mut Tables) {
    let Some(files) = suite_files() else { return tables.skip("The course suite in one `check`", SUITE) };
    let args: Vec<&OsStr> =
        ["check".as_ref()].into_iter().chain(files.iter().map(|(_, file)| file.as_os_str())).collect();
    let time = median((0..9).map(|_| run(&args, 1)).collect());
    tables.add(&format!("The course suite's {} files in one `check`", files.len()), &shown(time));
}

fn screen(tables: &mut Tables) {
    let start = median((0..9).map(|_| Screen::open(None).start_time).collect());
    tables.add("Start to first screen, built-in course", &shown(start));
    let mut add = |on: &str, play: &dyn Fn() -> Vec<Duration>| {
        // Each key's median over three runs.
        let runs: Vec<Vec<Duration>> = (0..3).map(|_| play()).collect();
        let times: Vec<Duration> =
            (0..runs[0].len()).map(|key| median(runs.iter().map(|times| times[key]).collect())).collect();
        let (worst, keys) = (shown(*times.iter().max().unwrap()), times.len());
        let measured = format!("{worst} at worst of {keys} keys, median {}", shown(median(times)));
        tables.add(&format!("Key to redrawn screen, {on}"), &measured);
    };
    for (size @ (columns, rows), students) in [SMALL, LARGE].map(|size| (size, screen::students_file())) {
        add(&format!("first layouts of the course at {columns}×{rows}"), &|| screen::first_layouts(None, size));
        add(&format!("first layouts of 60 models of 5 to 14 states at {columns}×{rows}"), &|| {
            screen::first_layouts(Some(&students), size)
        });
        add(&format!("looking round in a proof of 20,001 lines at {columns}×{rows}"), &|| {
            screen::looking_round(&lab_file("ring 20000"), 10_000, size)
        });
        add(&format!("looking round in a proof of 600 lines, the most in parts, at {columns}×{rows}"), &|| {
            screen::looking_round(&lab_file("ring 599"), 300, size)
        });
    }
    add("steps in a proof of 20,001 lines", &|| screen::stepping(&lab_file("ring 20000")));
    let mut keys = |on: &str, file: &Path, finish| add(on, &|| key_times(file, finish));
    keys("`mutex 2` (8 states)", &lab_file("mutex 2"), true);
    let largest = suite_files().and_then(|mut files| files.pop());
    if let Some((steps, file)) = &largest {
        keys(&format!("inside a proof of {steps} steps"), file, true);
    }
    keys("`random 100000`", &lab_file("random 100000"), false);
    keys("`clique 30`", &lab_file("clique 30"), false);
    if largest.is_none() {
        tables.skip("Key to redrawn screen, inside the course suite's largest proof", SUITE);
    }
}

/// The time of each key in a run of hints, playback, taking over and more hints.
fn key_times(file: &Path, finish: bool) -> Vec<Duration> {
    let mut screen = Screen::open(Some(file));
    let mut times =
        [screen.press(ENTER, 1), screen.press("h", 30), screen.press("a", 1), screen.press(RIGHT, 15)].concat();
    if finish {
        times.extend(screen.press(END, 1));
        assert!(screen.text().contains("Proof complete"), "{}", screen.text());
    }
    times.extend([screen.press(LEFT, 10), screen.press(ESC, 1), screen.press("h", 10)].concat());
    assert!(screen.text().contains("h hint"), "{}", screen.text());
    // The formula holds, so a refutation is lost from its first step on.
    screen.press(":fails", 1);
    times.extend(screen.press(ENTER, 2));
    times.extend(screen.press("h", 1));
    assert!(screen.text().contains("cannot be finished"), "{}", screen.text());
    times
}

fn proof(tables: &mut Tables) {
    let [half, whole] = ["ring 50000", "ring 100000"].map(|model| {
        let (file, proof) = (lab_file(model), scratch("proof.json"));
        let (file, proof) = (file.to_str().unwrap(), proof.to_str().unwrap());
        let both = |_| run(&["solve", file, "--format", "json", "-o", proof], 0) + run(&["verify", file, proof], 0);
        median((0..7).map(both).collect())
    });
    let factor = whole.div_duration_f64(half);
    tables.add("`solve` then `verify` as JSON, `ring 100000`", &format!("{}, {factor:.1}× `ring 50000`", shown(whole)));
}

fn check(file: &Path) -> Duration {
    run(&["check".as_ref(), file.as_os_str()], 0)
}

/// The time of one run of the binary, which must end with `status`.
fn run(args: &[impl AsRef<OsStr>], status: i32) -> Duration {
    let start = Instant::now();
    let output = Command::new(BINARY).args(args).output().unwrap();
    let time = start.elapsed();
    assert_eq!(output.status.code(), Some(status), "{}", String::from_utf8_lossy(&output.stderr));
    time
}

fn median(mut times: Vec<Duration>) -> Duration {
    times.sort();
    times[times.len() / 2]
}

fn shown(time: Duration) -> String {
    match time.as_secs_f64() * 1e3 {
        ms @ ..10.0 => format!("{ms:.1} ms"),
        ms @ ..1e3 => format!("{ms:.0} ms"),
        ms => format!("{:.2} s", ms / 1e3),
    }
}

fn hardware() -> String {
    let cpuinfo = std::fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let name = cpuinfo.lines().find(|line| line.starts_with("model name")).and_then(|line| line.split_once(": "));
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    format!("{}, {cores} cores, {}", name.map_or(std::env::consts::ARCH, |(_, name)| name), std::env::consts::OS)
}

fn project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// A path in the benchmark's own part of the target folder.
fn scratch(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("speed");
    std::fs::create_dir_all(&folder).unwrap();
    folder.join(name)
}
