use std::collections::HashSet;

use super::*;
use crate::testing::{self, PAPER};

const MODEL: &str = "model office { idle {p} -> work, 'R&D'; work {busy, c1} -> idle, work, 'R&D'; 'R&D' {busy, q} }";
const GOAL: &str = "exercise e { decide idle |- A[p U busy] & EF (c1 | ghost) }";

fn with_variants(text: &str) -> ExerciseFile {
    testing::file(&format!("variants per-student\n{text}"))
}

#[test]
fn a_variant_never_changes() {
    let file = with_variants(&format!(
        "title \"From `idle`\"\n{MODEL}\n{GOAL}\nmodel three {{ {PAPER} }}
        exercise loop {{ prove s0 |- EF EG r
          text \"Walk `s0 -> s2`, so that `s2 |-[s0] EG r` is left. Unmarked, s0 stays.\"
          hint \"Is `E[q U !p]` true? A stray ` s0\" }}"
    ));
    insta::assert_snapshot!(file.for_student("Åsa Öberg").write());
}

#[test]
fn spellings_of_one_name_give_one_variant() {
    let file = with_variants(&format!("{MODEL}\n{GOAL}"));
    let variant = |student| file.for_student(student).write();
    for spelling in [" åsa\u{A0} WEISS ", "A\u{30A}sa\tweiß", "\u{FEFF}Åsa Weiß\n"] {
        assert_eq!(variant(spelling), variant("Åsa Weiß"));
    }
    assert_ne!(variant("Asa Weiß"), variant("Åsa Weiß"));
}

#[test]
fn a_file_without_variants_stays_as_it_is() {
    let file = testing::file(&format!("{MODEL}\n{GOAL}"));
    assert_eq!(file.for_student("Ada").write(), file.write());
}

#[test]
fn the_course_keeps_its_verdicts_and_pars() {
    for chapter in crate::classroom::course::chapters() {
        let mut file = chapter.file;
        file.heading.variants = Some(crate::syntax::Variants::StatesAndAtoms);
        for student in ["Ada", "Bo", "李"] {
            let variant = file.for_student(student);
            assert!(variant.goals().all(|(_, goal)| variant.named(&goal.model).is_some()));
            let reread = testing::file(&variant.write());
            for ((original, copy), reread) in file.exercises().iter().zip(variant.exercises()).zip(reread.exercises()) {
                assert_eq!((copy.verdict(), copy.par()), (original.verdict(), original.par()), "{}", copy.name());
                assert_eq!(reread.verdict(), original.verdict(), "{}", copy.name());
            }
        }
    }
}

#[test]
fn three_hundred_students_get_three_hundred_variants() {
    let file = with_variants(&format!("model m {{ {PAPER} }}"));
    let names = |number: usize| {
        let model = file.for_student(&format!("student {number}")).models[0].model.clone();
        model.states().map(|state| model.name(state).to_owned()).collect::<std::collections::BTreeSet<_>>()
    };
    assert_eq!((0..300).map(names).collect::<HashSet<_>>().len(), 300);
}

#[test]
fn other_edits_leave_a_models_variant_alone() {
    let before = with_variants(&format!("{MODEL}\n{GOAL}")).for_student("Ada");
    let edited =
        format!("title \"New\"\nmodel first {{ idle {{s}} -> idle }}\n{}\n{GOAL}", MODEL.replace("office", "o"));
    let mut after = with_variants(&edited).for_student("Ada");
    (after.heading.title, after.models[1].name) = (None, "office".into());
    after.models.remove(0);
    assert_eq!(after.write(), before.write());
}

#[test]
fn names_stay_distinct_in_a_large_model() {
    let rows: String = (0..5_000).map(|at| format!("s{at} {{}} -> s{}\n", (at + 1) % 5_000)).collect();
    let variant =
        with_variants(&format!("model m {{ {rows} last {{p, q, r, s, b, c, c1, c1_, c_, k4}} }}")).for_student("Ada");
    let model = &variant.models[0].model;
    assert_eq!((model.state_count(), model.edge_count(), model.atoms().count()), (5_001, 5_000, 10));
    assert_eq!(model.reachable([variant.models[0].start]).len(), 5_000);
    assert!(model.atoms().all(|atom| model.state(atom).is_none()));
}

#[test]
fn mentions_tell_states_from_atoms_and_operators() {
    let state = |name: &str| ["on", "A", "R&D", "s-1"].contains(&name).then(|| format!("<{name}>"));
    let atom = |name: &str| ["on", "p"].contains(&name).then(|| format!("{name}7"));
    for (text, expected) in [
        ("`on |-[on, A] AG on`", "`<on> |-[<on>, <A>] AG on7`"),
        ("`A[p U on]` at `A`", "`A[p7 U on7]` at `<A>`"),
        ("`on->s-1 → 'R&D'`, `R&D`", "`<on>-><s-1> → '<R&D>'`, `<R&D>`"),
        ("p, `pp`, `` and `p", "p, `pp`, `` and `p"),
        ("`''`, `'`, `p-`", "`''`, `'`, `p7-`"),
    ] {
        assert_eq!(mentions::renamed(text, state, atom), expected);
    }
}
