//! What drawing needs to know of the subtree on each line of a proof, and which subtrees are repeated, so that each
//! can be printed once and then named.

use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::kernel::Proof;
use crate::syntax::Nesting;

pub(crate) struct Subtrees {
    pub(super) nesting: Nesting,
    /// How many open goals stand before each position.
    open_before: Vec<usize>,
}

impl Subtrees {
    pub(super) fn of(proof: &Proof) -> Self {
        let lines = proof.lines();
        let mut open_before = vec![0];
        for (at, line) in lines.iter().enumerate() {
            open_before.push(open_before[at] + usize::from(line.step.is_none()));
        }
        Self { nesting: Nesting::of_proof(proof), open_before }
    }

    pub(super) fn holds(&self, at: usize, line: usize) -> bool {
        (at..self.nesting.end(at)).contains(&line)
    }

    pub(super) fn open_goals(&self, at: usize) -> usize {
        self.open_among(&self.lines(at))
    }

    pub(super) fn open_among(&self, lines: &Range<usize>) -> usize {
        self.open_before[lines.end] - self.open_before[lines.start]
    }

    pub(super) fn open_goals_among(&self, lines: Range<usize>) -> impl Iterator<Item = usize> {
        let numbers = self.open_before[lines.start]..self.open_before[lines.end];
        numbers.map(|number| self.open_before.partition_point(|&before| before <= number) - 1)
    }

    pub(super) fn lines(&self, at: usize) -> Range<usize> {
        at..self.nesting.end(at)
    }
}

/// What the sequents of a proof take to write, at so many bytes for each state of a tag and each symbol of a formula.
/// Tags share their storage, so this can be far more than memory holds.
pub(super) fn least_bytes(proof: &Proof, per_state: u64, per_symbol: u64) -> u64 {
    let bytes = proof.lines().iter().map(|line| {
        let formula = per_symbol.saturating_mul(line.sequent.formula.size() as u64);
        formula.saturating_add(per_state * line.sequent.tag.len() as u64)
    });
    bytes.fold(0, u64::saturating_add)
}

/// A smaller sub-proof takes no more room than its name over its conclusion.
const FEWEST_STEPS: usize = 3;

pub(super) struct Repeats {
    /// For each line whose sub-proof is repeated, the line where it first stands.
    first: FxHashMap<usize, usize>,
}

impl Repeats {
    /// What is repeated only as a part of a larger repeat does not count, since that is printed once.
    pub(super) fn of(proof: &Proof, nesting: &Nesting) -> Self {
        let (classes, mut seen, mut first) = (classes(proof, nesting), FxHashMap::default(), FxHashMap::default());
        let mut at = 0;
        while at < classes.len() {
            let class = classes[at].filter(|_| nesting.end(at) - at >= FEWEST_STEPS);
            match class.map(|class| *seen.entry(class).or_insert(at)).filter(|&earlier| earlier < at) {
                Some(earlier) => {
                    first.extend([(earlier, earlier), (at, earlier)]);
                    at = nesting.end(at);
                }
                None => at += 1,
            }
        }
        Self { first }
    }

    pub(super) fn contains(&self, at: usize) -> bool {
        self.first.contains_key(&at)
    }

    /// The line whose sub-proof is printed for that of line `at`.
    pub(super) fn original(&self, at: usize) -> usize {
        self.first.get(&at).copied().unwrap_or(at)
    }

    /// The line that is printed for `line`, which may be anywhere in a repeat.
    pub(super) fn printed_for(&self, mut line: usize, nesting: &Nesting) -> usize {
        let repeat_over = |line: usize| {
            self.first.iter().find(|&(&at, &first)| at != first && (at + 1..nesting.end(at)).contains(&line))
        };
        while let Some((at, first)) = repeat_over(line) {
            line -= at - first;
        }
        line
    }

    /// How many different sub-proofs are repeated.
    pub(super) fn count(&self) -> usize {
        self.first.iter().filter(|(at, first)| at == first).count()
    }
}

/// Numbers the lines so that two have one number if they have the same sequent and the same steps above it. A line with
/// an open goal above it has none: a name would hide that there is work left.
fn classes(proof: &Proof, nesting: &Nesting) -> Vec<Option<usize>> {
    let (tags, mut known) = (written_tags(proof, nesting), FxHashMap::default());
    let mut classes = vec![None; tags.len()];
    for (at, line) in proof.lines().iter().enumerate().rev() {
        let sequent = (line.sequent.state, tags[at], &line.sequent.formula);
        let premises: Option<Vec<usize>> = nesting.premises(at).map(|premise| classes[premise]).collect();
        let step = line.step.map(|step| step.rule).zip(premises);
        classes[at] = step.map(|step| *known.entry((sequent, step)).or_insert(at));
    }
    classes
}

/// Numbers the lines' tags by their states in order. Tags are sets, but a reader must recognise one at a glance.
fn written_tags(proof: &Proof, nesting: &Nesting) -> Vec<Option<usize>> {
    let (lines, mut known) = (proof.lines(), FxHashMap::default());
    let mut tags = vec![None; lines.len()];
    for (at, line) in lines.iter().enumerate() {
        for premise in nesting.premises(at).filter(|&premise| !lines[premise].sequent.tag.is_empty()) {
            tags[premise] = Some(*known.entry((tags[at], line.sequent.state)).or_insert(premise));
        }
    }
    tags
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::goal_on;

    /// Three branches, each with the same search for `q`: lines 2 to 4, 6 to 8 and 10 to 12.
    fn fan() -> Proof {
        let model = "s -> a, b, c; a -> t; b -> t; c -> t; t -> u; u {q} -> u";
        goal_on(model, "prove s |- AX EX EF q").solve(100).unwrap().1
    }

    fn repeated(proof: &Proof) -> Vec<(usize, usize)> {
        let lines = proof.lines();
        let repeats = Repeats::of(proof, &Nesting::of_proof(proof));
        (0..lines.len()).filter(|&at| repeats.contains(at)).map(|at| (at, repeats.original(at))).collect()
    }

    #[test]
    fn each_repeat_points_to_the_first() {
        assert_eq!(repeated(&fan()), [(2, 2), (6, 2), (10, 2)]);
    }

    #[test]
    fn an_unfinished_sub_proof_repeats_nothing() {
        let mut proof = fan();
        proof.cut(4);
        assert_eq!(repeated(&proof), [(6, 6), (10, 6)]);
    }
}
