//! The benchmark's models, each written as a lab file with one formula that holds.

use std::fmt::Write;
use std::path::PathBuf;

use indexmap::IndexSet;
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

/// For each state, its successors and its one atom or none.
type Rows = Vec<(Vec<usize>, &'static str)>;

/// Writes the model with a name such as `ring 1000`, and gives its path.
pub fn lab_file(name: &str) -> PathBuf {
    let (family, size) = name.split_once(' ').unwrap();
    let n: usize = size.parse().unwrap();
    let q_if = |last: bool| if last { "q" } else { "" };
    let (rows, formula): (Rows, _) = match family {
        // The only proof has over (n - 1)! steps.
        "clique" => (vec![((0..n).collect(), "p"); n], "ag(p)"),
        // The only proof has over 2^n steps.
        "ladder" => {
            let diamond = |top| [vec![top + 1, top + 2], vec![top + 3], vec![top + 3]].map(|next| (next, ""));
            ((0..3 * n).step_by(3).flat_map(diamond).chain([(vec![3 * n], "q")]).collect(), "af(q)")
        }
        // The proof is n + 1 steps deep.
        "ring" => ((0..n).map(|state| (vec![(state + 1) % n], q_if(state + 1 == n))).collect(), "af(q)"),
        "random" => (random(n), "ag(or(neg(p),ef(q)))"),
        "mutex" => (mutex(n), "ag(ef(q))"),
        _ => panic!("there is no family {family}"),
    };
    let (mut successors, mut labels) = (String::new(), String::new());
    for (state, (next, atom)) in rows.iter().enumerate() {
        let start = if state == 0 { "[" } else { ",\n " };
        let next: Vec<String> = next.iter().map(|to| format!("s{to}")).collect();
        write!(successors, "{start}[s{state}, [{}]]", next.join(", ")).unwrap();
        write!(labels, "{start}[s{state}, [{atom}]]").unwrap();
    }
    let path = crate::scratch(&format!("{family}-{n}.txt"));
    std::fs::write(&path, format!("{successors}].\n\n{labels}].\n\ns0.\n\n{formula}.\n")).unwrap();
    path
}

/// A ring with two more edges from each state. Half the states have `p`, and the last has `q`.
fn random(n: usize) -> Rows {
    let mut rng = ChaCha8Rng::seed_from_u64(n as u64);
    let mut below = |bound: usize| rng.next_u32() as usize % bound;
    let row = |state| {
        let next = IndexSet::from([(state + 1) % n, below(n), below(n)]);
        (next.into_iter().collect(), if state + 1 == n { "q" } else { ["p", ""][below(2)] })
    };
    (0..n).map(row).collect()
}

/// `n` processes that share a lock, in (n + 2) * 2^(n - 1) states. `q` says that the first is critical.
fn mutex(n: usize) -> Rows {
    const IDLE: u8 = 0;
    const WAITING: u8 = 1;
    const CRITICAL: u8 = 2;
    let (mut states, mut rows) = (IndexSet::from([vec![IDLE; n]]), Rows::new());
    while let Some(state) = states.get_index(rows.len()).cloned() {
        let movers = (0..n).filter(|&process| state[process] != WAITING || !state.contains(&CRITICAL));
        let next = movers.map(|process| {
            let mut target = state.clone();
            target[process] = (target[process] + 1) % 3;
            states.insert_full(target).0
        });
        rows.push((next.collect(), if state[0] == CRITICAL { "q" } else { "" }));
    }
    rows
}
