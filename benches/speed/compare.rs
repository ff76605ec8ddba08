//! `compare` on seeded pairs of formulas over four atoms, with the worst case of each size.

use std::process::Command;
use std::time::{Duration, Instant};

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

use super::{BINARY, Tables, median, shown};

const PAIRS: usize = 1_000;

/// In these, `#` stands for any formula, `@` for a literal, and `1` and `2` for the same formula on both sides.
#[rustfmt::skip]
const OPERATORS: &[&str] = &[
    "AX #", "EX #", "AF #", "EF #", "AG #", "EG #", "A[# U #]", "E[# U #]", "A[# W #]", "E[# R #]", "(# & #)",
    "(# | #)", "(# -> #)", "(# <-> #)", "!#",
];
#[rustfmt::skip]
const PROPERTIES: &[&str] = &[
    "AG (@ -> AF @)", "AG (@ -> AX @)", "AG (@ -> EX @)", "AG EF (@ & @)", "AG (@ -> A[@ U @])", "EF (@ & EG @)",
    "AG AF @", "AF AG @", "A[@ W @]", "EX (@ & @ & @)", "AX AX @", "EF (@ & @ & @)", "AG !(@ & @)",
];
#[rustfmt::skip]
const LAWS: &[&str] = &[
    "AG (1 & 2) == (AG 1 & AG 2)", "EF (1 | 2) == (EF 1 | EF 2)", "A[1 U 2] == (A[1 W 2] & AF 2)",
    "E[1 W 2] == (E[1 U 2] | EG 1)", "AG AF AG AF 1 == AG AF 1", "EF EX 1 == EX EF 1", "AG AX 1 == AX AG 1",
    "A[1 U 2] == !(E[!2 U (!1 & !2)] | EG !2)",
];

pub(super) fn compare(tables: &mut Tables) {
    for operators in [8, 12] {
        let mut pairs = Pairs(ChaCha8Rng::seed_from_u64(operators as u64));
        let runs: Vec<(Duration, i32)> = (0..PAIRS).map(|number| time(&pairs.with(operators, number))).collect();
        let ending = |status| runs.iter().filter(|run| run.1 == status).count();
        let times: Vec<Duration> = runs.iter().map(|run| run.0).collect();
        let worst = *times.iter().max().unwrap();
        let measured = format!(
            "{} at worst of {PAIRS} pairs ({} equivalent, {} too large), median {}",
            shown(worst),
            ending(0),
            ending(2),
            shown(median(times))
        );
        let work = format!("`compare`, {operators} temporal operators and 4 atoms");
        tables.add(&work, &measured);
    }
}

/// The median of three runs, and the exit status.
fn time(pair: &str) -> (Duration, i32) {
    let (first, second) = pair.split_once(" == ").unwrap();
    let mut status = 0;
    let once = |_| {
        let start = Instant::now();
        let output = Command::new(BINARY).args(["compare", first, second]).output().unwrap();
        status = output.status.code().unwrap();
        assert!(status < 2 || output.stderr.starts_with(b"error: these formulas are too large"), "{pair}");
        start.elapsed()
    };
    (median((0..3).map(once).collect()), status)
}

struct Pairs(ChaCha8Rng);

impl Pairs {
    /// Four kinds take turns: unrelated formulas, one slip, a law inside a formula, and whether a specification can
    /// be met.
    fn with(&mut self, operators: usize, number: usize) -> String {
        let draws = std::iter::repeat_with(|| match number % 4 {
            0 => format!("{} == {}", self.formula(4), self.formula(4)),
            1 => {
                let sides = format!("{} == {}", self.pick(&OPERATORS[..6]), self.pick(&OPERATORS[..6]));
                self.in_context(&sides.replace('#', "1"))
            }
            2 => {
                let law = self.pick(LAWS);
                self.in_context(law)
            }
            _ => {
                let properties: Vec<&str> = (0..4 + self.0.next_u32() % 6).map(|_| self.pick(PROPERTIES)).collect();
                self.filled(&format!("{} == false", properties.join(" & ")), 0)
            }
        });
        let fits = |pair: &String| {
            pair.matches(['A', 'E']).count() == operators
                && ['p', 'q', 'r', 't'].iter().all(|&atom| pair.contains(atom))
        };
        { draws }.find(fits).unwrap()
    }

    fn in_context(&mut self, sides: &str) -> String {
        let sides = sides.replace('1', &self.formula(2)).replace('2', &self.formula(2));
        let outer = self.pick(OPERATORS).replacen('#', "$", 1);
        let (context, (first, second)) = (self.filled(&outer, 2), sides.split_once(" == ").unwrap());
        format!("{} == {}", context.replace('$', first), context.replace('$', second))
    }

    fn formula(&mut self, depth: usize) -> String {
        if depth == 0 || self.0.next_u32().is_multiple_of(6) {
            return self.pick(&["p", "q", "r", "t", "!p", "!q", "!r", "!t"]).to_owned();
        }
        let operator = self.pick(OPERATORS);
        self.filled(operator, depth - 1)
    }

    fn filled(&mut self, pattern: &str, depth: usize) -> String {
        let fill = |letter: char| if matches!(letter, '#' | '@') { self.formula(depth) } else { letter.to_string() };
        pattern.chars().map(fill).collect()
    }

    fn pick(&mut self, options: &[&'static str]) -> &'static str {
        options[self.0.next_u32() as usize % options.len()]
    }
}
