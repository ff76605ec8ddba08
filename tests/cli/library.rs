//! A program that uses every public item of release 1. It has to compile and pass as it is in every later release.

use std::collections::{BTreeSet, HashSet};
use std::error::Error;
use std::fmt::Debug;
use std::hash::Hash;
use std::process::ExitCode;

use ctl_tutor::{
    Claim, Exercise, ExerciseFile, Formula, Line, Model, Proof, Quantifier, ReadError, Refusal, Rule, Sequent, Shape,
    StateId, Step, Tag,
};

const FILE: &str = "model m { s0 {p, q} -> s1, s2; s1 {q, r} -> s0, s2; s2 {r} -> s2 }
exercise reach { prove s0 |- EF EG r }
exercise always { decide s0 |- AG q }";

fn file() -> ExerciseFile {
    ExerciseFile::read("paper.ctl", FILE).unwrap()
}

#[test]
fn types_keep_their_traits() {
    fn value<T: Clone + Debug + Send + Sync + Unpin + 'static>() {}
    fn key<T: Eq + Hash>() {}
    fn small<T: Copy + Eq>() {}
    fn error<T: Error>() {}
    let _ = [value::<Claim>, value::<Exercise>, value::<ExerciseFile>, value::<Formula>, value::<Line>, value::<Model>];
    let _ =
        [value::<Proof>, value::<Quantifier>, value::<ReadError>, value::<Refusal>, value::<Rule>, value::<Sequent>];
    let _ = [value::<Shape>, value::<StateId>, value::<Step>, value::<Tag>, error::<ReadError>, error::<Refusal>];
    let _ = [key::<Claim>, key::<Formula>, key::<Quantifier>, key::<Rule>, key::<Sequent>, key::<Shape>, key::<Step>];
    let _ = [key::<Tag>, small::<Claim>, small::<Quantifier>, small::<Refusal>, small::<Rule>, small::<Step>];
    assert_eq!(serde_json::to_string(&Claim::Holds).unwrap(), "\"holds\"");
    assert_eq!(serde_json::from_str::<Claim>("\"fails\"").unwrap(), Claim::Fails);
    assert!(ExerciseFile::default().exercises().is_empty() && Tag::default().states().is_empty());
    assert_eq!(Some(StateId::default()), file().exercises()[0].model().states().min());
}

#[test]
fn files_models_and_exercises() {
    let file = file();
    let (exercises, always): (&[Exercise], &Exercise) = (file.exercises(), file.exercise("always").unwrap());
    assert_eq!(exercises.iter().map(Exercise::name).collect::<Vec<&str>>(), ["reach", "always"]);
    let (model, state): (&Model, StateId) = (always.model(), always.state());
    assert_eq!((model.states().len(), model.states().next_back(), model.name(state)), (3, model.state("s2"), "s0"));
    assert_eq!(model.successors(state).iter().map(|&to| model.name(to)).collect::<Vec<_>>(), ["s1", "s2"]);
    assert_eq!(model.labels(state).collect::<BTreeSet<&str>>(), BTreeSet::from(["p", "q"]));
    let par: Option<usize> = always.par();
    assert_eq!((always.verdict(), always.formula().to_string(), par), (Claim::Fails, "AG q".into(), Some(3)));
    let (claim, proof): (Claim, Proof) = always.solve(3_usize).unwrap();
    assert_eq!((claim, proof.step_count(), always.solve(2).err()), (Claim::Fails, 3, Some(Refusal::TooLarge)));
    let error: ReadError = ExerciseFile::read("bad.ctl", b"model m { a -> b }".to_vec()).unwrap_err();
    assert!(error.to_string().starts_with("bad.ctl:1:16: error"));
}

#[test]
fn formulas() {
    use Quantifier::{A, E};
    use Shape::*;
    let name = |text: &str| match text.parse::<Formula>().unwrap().shape() {
        True | False => "constant".to_owned(),
        Atom(name) => name.to_string(),
        Not(a) | Next(A | E, a) | Finally(_, a) | Globally(_, a) => format!("{a}"),
        And(a, b) | Or(a, b) | Implies(a, b) | Iff(a, b) => format!("{a} {b}"),
        Until(q, a, b) | Release(q, a, b) | WeakUntil(q, a, b) => format!("{q:?} {a} {b}"),
        _ => unreachable!(),
    };
    assert_eq!(["TRUE", "EFr", "AX p", "p <-> q", "E[p W q]"].map(name), ["constant", "EFr", "p", "p q", "E p q"]);
    let formula: Formula = "AG (p -> q)".parse().unwrap();
    assert_eq!(format!("{}; {:#}", formula.normal(), formula.negation()), "AG (¬p ∨ q); EF (p & !q)");
    assert!("G p".parse::<Formula>().is_err_and(|error: ReadError| error.to_string().contains("A or E")));
}

#[test]
fn proofs() {
    let file = file();
    let mut proof: Proof = file.exercises()[0].start(Claim::Holds);
    let [s0, s2] = ["s0", "s2"].map(|name| proof.model().state(name).unwrap());
    let refusals = [
        (Step::by(Rule::AG1), Refusal::WrongOperator),
        (Step::by(Rule::EF2), Refusal::SuccessorMissing),
        (Step::to(Rule::EF1, s2), Refusal::SuccessorUnwanted),
        (Step::to(Rule::EF2, s0), Refusal::NotASuccessor),
    ];
    refusals.into_iter().for_each(|(step, refusal)| assert_eq!(proof.apply(0, step), Err(refusal)));
    let others = [Refusal::TagNotEmpty, Refusal::LiteralFalse, Refusal::NotInTag, Refusal::AlreadyInTag];
    assert_eq!(others.iter().map(Refusal::to_string).collect::<HashSet<_>>().len(), 4);
    proof.apply(0, Step::to(Rule::EF2, s2)).unwrap();
    assert_eq!(proof.apply(0, Step::by(Rule::EF1)), Err(Refusal::NotAnOpenGoal));
    assert_eq!((proof.open_goals().next_back(), proof.is_complete(), proof.step_count()), (Some(1), false, 1));

    let Line { sequent: Sequent { state, tag, formula, .. }, step, depth, .. } = &proof.lines()[1];
    assert_eq!((*state, *step, *depth, tag.states(), tag.contains(s0)), (s2, None, 1_usize, vec![s0], true));
    assert_eq!((tag, Rule::for_formula(formula)), (&Tag::from_iter([s0]), &[Rule::EF1, Rule::EF2][..]));
    let Step { rule, to, .. } = proof.lines()[0].step.unwrap();
    assert_eq!((rule.chooses_successor(), to), (true, Some(s2)));
    proof.cut(0);
    assert_eq!(proof.lines().len(), 1);
}

#[test]
fn rules_and_the_command_line() {
    use Rule::*;
    let core = [P, NotP, True, And, Or1, Or2, AX, EX, AG1, AG2, EG1, EG2, AF1, AF2, EF1, EF2];
    let all = [&core[..], &[AU1, AU2, EU1, EU2, AR1, AR2, AR3, ER1, ER2, ER3]].concat();
    assert!(all.is_sorted() && all[1].to_string() == "not-p");
    let status: ExitCode =
        ctl_tutor::run(["ctl-tutor", "lint", concat!(env!("CARGO_MANIFEST_DIR"), "/exercises/paper.ctl")]);
    assert_eq!(status, ExitCode::SUCCESS);
}
