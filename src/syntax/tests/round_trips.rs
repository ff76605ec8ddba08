//! Printing and then reading gives the same value, whatever the names.

use crate::exercise::ExerciseFile;
use crate::kernel::Step;
use crate::logic::{Claim, Formula, Model, StateId};
use crate::syntax::block::Variants;
use crate::syntax::{
    JsonProof, JsonStep, NamedModel, Notation, Source, TextProof, Vocabulary, read_sequents_over, write_text_proof,
};
use crate::tasks::{Entry, Goal, Help, Item, Points};
use crate::testing::goal_in;
use crate::testing::random::{Random, for_seeds};

#[rustfmt::skip]
const AWKWARD: &[&str] = &[
    "A", "E", "R", "U", "W", "X", "F", "G", "M", "a", "e", "f", "r", "u", "ex", "ag", "agef", "AG", "AFG", "AU", "au",
    "by", "to", "and", "Or", "not", "neg", "imp", "iff", "implies", "true", "FALSE", "AG-x", "not-p", "0", "1.5", "_",
    "model", "exercise", "format", "text", "help", "none", "points", "prove", "Door Open", " ", "it's", "\"", "\\", "a\\",
    "‘q’", "''", "p&q", "#", "/*", "-", "a-", "->", "|-", "[]", "}", "∅", "⊤", "på", "门", "🚪",
];

fn names(random: &mut Random, most: usize) -> Vec<String> {
    let start = random.below(AWKWARD.len());
    (0..=random.below(most)).map(|step| AWKWARD[(start + 5 * step) % AWKWARD.len()].to_owned()).collect()
}

fn awkward_exercise(random: &mut Random, depth: usize) -> Goal {
    let start = random.below(AWKWARD.len() - 3);
    random.atoms = &AWKWARD[start..start + 4];
    let states = names(random, 4);
    let model = random.model_on(states);
    Goal::new(None, model.clone(), random.state(&model), random.formula(depth))
}

#[test]
fn formulas() {
    for_seeds(4_000, |random| {
        random.atoms = if random.one_in(2) { AWKWARD } else { &AWKWARD[..21] };
        let formula = random.formula(3);
        for text in [format!("{formula}"), format!("{formula:#}"), Notation::Ascii.bracketed(&formula)] {
            assert_eq!(text.parse::<Formula>().unwrap_or_else(|error| panic!("{error}")), formula);
        }
    });
}

#[test]
fn every_pair_of_awkward_atoms_around_a_letter_operator() {
    for left in &AWKWARD[..32] {
        for right in &AWKWARD[..32] {
            let text = format!("A['{left}' U '{right}'] & E[AX '{left}' R !'{right}'] & A['{left}' W ('{right}' | p)]");
            let formula: Formula = text.parse().unwrap();
            assert_eq!(formula.to_string().parse::<Formula>().unwrap_or_else(|error| panic!("{error}")), formula);
        }
    }
}

#[test]
fn sequents() {
    for_seeds(1_000, |random| {
        let model = awkward_exercise(random, 0).model;
        let sequents = [random.sequent(&model, 1), random.sequent(&model, 2)];
        let text = sequents.each_ref().map(|sequent| Notation::Unicode.sequent(&model, sequent)).join("; ");
        let read = read_sequents_over(&Source::new("", &text), &model, &Vocabulary::of_model(&model));
        assert_eq!(read.map(|read| read.value), Ok(sequents.to_vec()), "{text}");
    });
}

/// All that a file says, in a form that does not depend on the printer under test.
fn contents(file: &ExerciseFile) -> String {
    let rows = |model: &Model| {
        let row =
            |state| format!("{:?}", (model.name(state), Vec::from_iter(model.labels(state)), model.successors(state)));
        model.states().map(row).collect::<Vec<_>>()
    };
    let models: Vec<_> = file.models.iter().map(|named| (&named.name, rows(&named.model))).collect();
    let exercises = file.goals().map(|(e, goal)| {
        let model = &file.named(&goal.model).unwrap().name;
        (
            &e.name,
            model,
            goal.state,
            goal.claim,
            &goal.formula,
            e.help,
            goal.entry,
            e.points,
            &e.title,
            &e.text,
            &e.hints,
        )
    });
    format!(
        "{:?}",
        (&file.heading.title, &file.heading.text, file.heading.variants, models, exercises.collect::<Vec<_>>())
    )
}

#[test]
fn exercise_files() {
    const TEXTS: [&str; 6] = ["", "Plain.", "Say \"hi\" # now", "ends in \\", "“Curly” and „low“", "One\n- two\nthree"];
    for_seeds(600, |random| {
        let text = |random: &mut Random, kinds| random.one_in(2).then(|| random.pick(&TEXTS[..kinds]).to_owned());
        let (mut file, mut items) = (ExerciseFile::default(), Vec::new());
        (file.heading.title, file.heading.text, file.heading.variants) =
            (text(random, 5), text(random, 6), Variants::ALL.get(random.below(3)).copied());
        for name in names(random, 3) {
            let model = awkward_exercise(random, 0).model;
            file.models.push(NamedModel { name, model, start: StateId::default(), rows: vec![] });
        }
        for name in names(random, 3) {
            let (model, claim) =
                (random.pick(&file.models).model, random.pick(&[Some(Claim::Holds), Some(Claim::Fails), None]));
            let entry = random.pick(&[Entry::Pick, Entry::Write]);
            let goal = Goal {
                entry,
                shortcuts: random.pick(&[None, Some(true), Some(false)]),
                ..Goal::new(claim, model.clone(), random.state(&model), random.formula(1))
            };
            items.push(Item {
                title: text(random, 5),
                text: text(random, 6),
                hints: text(random, 6).into_iter().collect(),
                help: Help::named(random.pick(&Help::WORDS)).unwrap(),
                points: Points::parse(random.pick(&["0", "1", "0.25", "10"])).unwrap(),
                ..Item::new(name, std::sync::Arc::new(goal))
            });
        }
        let file = file.with_items(items);
        let read = crate::testing::file(&file.write());
        assert_eq!(contents(&read), contents(&file));
        assert!(read.goals().map(|(_, goal)| &goal.formula).eq(file.goals().map(|(_, goal)| &goal.formula)));
    });
}

#[test]
fn proofs_finished_or_not() {
    for_seeds(800, |random| {
        let exercise = awkward_exercise(random, 2);
        let (claim, mut proof) = exercise.solve(10_000).unwrap();
        proof.cut(random.below(2 * proof.lines().len()));

        let source = Source::new("", write_text_proof(&proof, usize::MAX).unwrap());
        let read = TextProof::read_over(&source, &Vocabulary::unknown())
            .unwrap_or_else(|errors| panic!("{errors:?} in {}", source.text));
        assert_eq!(read.lines.len(), proof.lines().len());
        for (at, (written, line)) in read.lines.iter().zip(proof.lines()).enumerate() {
            assert_eq!(written.sequent.resolve(&source.text, proof.model()).as_ref(), Ok(&line.sequent));
            assert_eq!(written.step(&source.text, proof.model()), Ok(line.step.map(|step| Step::by(step.rule))));
            assert!(proof.premises(at).eq(written.premises.iter().copied()));
        }
        assert!(!JsonProof::is_meant(&source));

        let name = random.pick(AWKWARD);
        let source = Source::new("", JsonProof::new(name, claim, &proof).write());
        let read = JsonProof::read(&source).unwrap();
        assert_eq!((read.exercise, read.claim, read.steps), (name.to_owned(), claim, JsonStep::all_of(&proof)));
        assert!(JsonProof::is_meant(&source));
    });
}

#[test]
fn every_turnstile_that_is_read_is_also_noticed() {
    let file = crate::ExerciseFile::read("m", "model m { s0 {p} -> s0 }").unwrap();
    for turnstile in ["|-", "|–", "|—", "|−", "|=", "⊢", "⊨", "├"] {
        let text = format!("$s0 {turnstile} EF p$");
        assert_eq!(file.names().shown(&text), "s0 ⊢[] EF p");
    }
}

#[test]
fn a_written_lab_file_keeps_an_atom_that_no_state_has() {
    let text = "model m { s0 {p, q} -> s0 } exercise e { decide s0 |- 'tt' | 'pUq' }";
    let goal = goal_in(text);
    let lab = crate::syntax::write_lab_file(&goal.model, goal.state, &goal.formula);
    assert_eq!(goal_in(&lab).formula, goal.formula);
}
