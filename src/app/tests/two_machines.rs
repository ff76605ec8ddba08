//! A student works on two weeks' files at two machines, and carries the work to and fro.

use super::*;
use crate::app::Progress;
use crate::classroom::hand_in::HandIn;
use crate::syntax::Source;
use crate::tasks::{Given, KINDS};
use crate::testing::random::{Random, for_seeds};

/// A task in two weeks, and answers that can be read in both: two that are never right, then each week's right one.
type Case = ([&'static str; 2], [&'static str; 4]);

const MODEL: &str = "a {p} -> a, b, c; b {q} -> b; c {p, q} -> c";

#[rustfmt::skip]
const CASES: [Case; 10] = [
    (["prove a |- EX q", "prove a |- EX (q | q)"], ["EX a", "EX b", "EX c\np", "EX c\nor1\np"]),
    (["mark p", "mark q"], ["{a}", "{b}", "{a, c}", "{b, c}"]),
    (["express AG p; atoms p, q", "express AG q; atoms p, q"], ["EF p", "EF q", "AG p", "AG q"]),
    (["express ?; atoms p, q; help none"; 2], ["EF p", "EF q", "AG p", "AG q"]),
    (["build p & !q", "build q & !p"], ["x {} -> x", "x {p, q} -> x", "x {p} -> x", "x {q} -> x"]),
    (["compare p == p & q", "compare q == p & q"], ["x {} -> x", "x {p, q} -> x", "x {p} -> x", "x {q} -> x"]),
        ([r#"choose wrong "w" wrong "x" right "y" wrong "z""#, r#"choose wrong "a" wrong "b" wrong "c" right "d""#], ["1", "2", "3", "4"]),
    (["flaw a |- p & (p & q) proof {\na |- p & (p & q) by and\n a |- p by p\n a |- p & q by and\n  a |- p by p\n  a |- q by p\n}",
      "flaw a |- p & (q & p) proof {\na |- p & (q & p) by and\n a |- p by p\n a |- q & p by and\n  a |- q by p\n  a |- p by p\n}"], ["1", "2", "5", "4"]),
    (["write a |- p", "write a |- !q"], ["a |- p by and", "a |- p by or1", "a |- p by p", "a |- !q by not-p"]),
    (["repair a |- q; changes 3", "repair a |- !p; changes 3"], [
        "a {p} -> a; b {q} -> b; c {p, q} -> c",
        "a {p} -> b; b {q} -> b; c {p, q} -> c",
        "a {p, q} -> a, b, c; b {q} -> b; c {p, q} -> c",
        "a {} -> a, b, c; b {q} -> b; c {p, q} -> c",
    ]),
];

/// What a machine has been told of one week's work.
#[derive(Clone, Copy, Default)]
struct Known {
    is_solved: bool,
    /// When, and which answer.
    latest: Option<(u64, usize)>,
}

#[derive(Default)]
struct Machine {
    host: Rc<MemoryHost>,
    known: [Known; 2],
    /// Of each week's file: which wording and which correction it has, and which download it is.
    editions: [[usize; 3]; 2],
}

/// A hand-in or exported progress, with what it tells of each week.
#[derive(Clone)]
struct Parcel {
    week: Option<usize>,
    text: String,
    known: [Known; 2],
}

struct Term {
    case: Case,
    names: [&'static str; 2],
    machines: [Machine; 2],
    parcels: Vec<Parcel>,
    clock: u64,
    log: Vec<String>,
}

impl Term {
    fn is_proof(&self) -> bool {
        self.case.0[0].starts_with("prove")
    }

    fn open(&mut self, at: usize, week: usize) -> App {
        let (machine, name, task) = (&self.machines[at], self.names[week], self.case.0[week]);
        let [wording, correction, download] = machine.editions[week];
        let (path, model) =
            (["week.ctl", "week (1).ctl"][download], MODEL.replace("b {q", ["b {q", "b {q, z"][correction]));
        let text = [["Always p.", "Let p never fail."], ["Always q.", "Let q never fail."]][week][wording];
        let file =
            format!("title \"Week {week}\"\nmodel m {{ {model} }}\nexercise {name} {{ {task}\ntext \"{text}\" }}");
        self.clock += 1_000;
        machine.host.clock.set(self.clock);
        machine.host.put(path, &file);
        let mut app = machine.host.open(path);
        type_lines(&mut app, &format!("student Ann\nopen {name}"));
        app
    }

    fn lines(&self, answer: usize) -> String {
        format!("{}{}", if self.is_proof() { "cut 1\n" } else { "answer " }, self.case.1[answer])
    }

    fn hand_in(&mut self, at: usize, week: usize) -> String {
        let mut app = self.open(at, week);
        let host = &self.machines[at].host;
        host.files.borrow_mut().remove("out.json");
        type_lines(&mut app, "hand-in out.json");
        host.text("out.json")
    }

    fn pack(&mut self, at: usize, week: Option<usize>) {
        let (text, mut known) = match week {
            Some(week) => (self.hand_in(at, week), self.machines[at].known),
            None => (exported(&self.machines[at].host), self.machines[at].known),
        };
        week.into_iter().for_each(|week| known[1 - week] = Known::default());
        self.parcels.push(Parcel { week, text, known });
    }

    /// A hand-in is loaded into the file of `week`, which may be the wrong one.
    fn unpack(&mut self, parcel: &Parcel, at: usize, week: usize) {
        let host = self.machines[at].host.clone();
        if parcel.week.is_some() {
            host.put("in.json", &parcel.text);
            type_lines(&mut self.open(at, week), "load in.json");
        } else {
            Progress::read(&Source::new("", &parcel.text)).unwrap().import(host);
        }
        for week in (0..2).filter(|&each| parcel.week.is_none() || each == week) {
            let (own, other) = (&mut self.machines[at].known[week], parcel.known[week]);
            *own = Known { is_solved: own.is_solved || other.is_solved, latest: own.latest.max(other.latest) };
        }
    }

    fn take_a_turn(&mut self, random: &mut Random) {
        let (at, week, answer) = (random.below(2), random.below(2), random.below(2));
        let kind = random
            .pick(&["answer", "answer", "undo", "solve", "edit", "edit", "rename", "pack", "carry", "carry", "stale"]);
        self.log.push(format!("{kind} at {at}, week {week}, answer {answer}"));
        match kind {
            "answer" | "undo" => {
                let mut lines = self.lines(answer);
                if kind == "undo" {
                    let other = self.lines(1 - answer);
                    lines += &format!("\n{other}{}", "\nundo".repeat(other.lines().count()));
                }
                type_lines(&mut self.open(at, week), &lines);
                self.machines[at].known[week].latest = Some((self.clock, answer));
            }
            "solve" if random.one_in(2) => {
                let lines = self.lines(2 + week);
                type_lines(&mut self.open(at, week), &lines);
                let known = &mut self.machines[at].known[week];
                *known = Known { is_solved: !self.case.0[0].contains('?'), latest: Some((self.clock, 2 + week)) };
            }
            "edit" => self.machines[at].editions[week][random.below(3)] ^= 1,
            // A new name is followed if nothing else changes with it.
            "rename" => {
                for name in [self.names[week], if self.names[week] == "1" { "first" } else { "1" }] {
                    self.names[week] = name;
                    (0..2).for_each(|at| drop(self.open(at, week)));
                }
                self.parcels.clear();
            }
            "pack" | "carry" => {
                self.pack(at, (answer == 0).then_some(week));
                if kind == "carry" {
                    self.unpack(&self.parcels.last().unwrap().clone(), 1 - at, week);
                }
            }
            "stale" if !self.parcels.is_empty() => self.unpack(&random.pick(&self.parcels), at, week),
            _ => {}
        }
    }

    fn handed_in(&mut self, at: usize, week: usize) -> Given {
        HandIn::read(&Source::new("", self.hand_in(at, week))).unwrap().exercises.remove(0).draft.given
    }

    /// What a student hands in who has given only this answer.
    fn alone(case: Case, week: usize, answer: Option<usize>) -> Given {
        let mut term = Self::new(case);
        let lines = answer.map(|answer| term.lines(answer)).unwrap_or_default();
        type_lines(&mut term.open(0, week), &lines);
        term.handed_in(0, week)
    }

    fn new(case: Case) -> Self {
        Self { case, names: ["1"; 2], machines: Default::default(), parcels: Vec::new(), clock: 0, log: Vec::new() }
    }
}

pub(super) fn exported(host: &MemoryHost) -> String {
    let names: Vec<String> = host.files.borrow().keys().cloned().collect();
    Progress::write(
        names.iter().filter_map(|name| Some((name.strip_prefix("home/")?.to_owned(), host.text(name)))).collect(),
    )
}

#[test]
fn every_task_has_a_case() {
    for kind in KINDS {
        assert!(CASES.iter().any(|(tasks, _)| tasks[0].starts_with(kind.syntax.words[0])), "{:?}", kind.syntax.words);
    }
}

#[test]
fn a_hand_in_holds_the_best_or_latest_work_on_that_very_exercise() {
    for case in CASES {
        let alone =
            [0, 1].map(|week| [None, Some(0), Some(1), Some(2 + week)].map(|answer| Term::alone(case, week, answer)));
        for_seeds(25, |random| {
            let mut term = Term::new(case);
            for turn in 1..=24 {
                term.take_a_turn(random);
                for (at, week) in [(0, 0), (0, 1), (1, 0), (1, 1)].into_iter().filter(|_| turn % 8 == 0) {
                    let Known { is_solved, latest } = term.machines[at].known[week];
                    let expected =
                        &alone[week][if is_solved { 3 } else { latest.map_or(0, |(_, answer)| 1 + answer.min(2)) }];
                    let found = term.handed_in(at, week);
                    assert_eq!(&found, expected, "{} at {at}, week {week}, after {:#?}", case.0[week], term.log);
                }
            }
        });
    }
}
