use std::collections::BTreeSet;

use super::*;
use crate::logic::{Claim, Shape};
use crate::prover::{difference, small_model, smallest_repair};
use crate::syntax::{write_rows, write_set};
use crate::tasks::{Form, Given, Objection, StoredProof, Strictness, Verdict, judge_text};
use crate::testing::random::{Random, for_seeds};
use crate::testing::{PAPER, item, naive};

/// A random exercise, and how someone answers it who takes its formulas and its model for others.
struct Case {
    task: &'static str,
    model: Arc<Model>,
    formulas: Vec<Formula>,
}

const START: &str = "s0";

impl Case {
    fn body(&self) -> String {
        let (task, first) = (self.task, &self.formulas[0]);
        match task {
            "decide" | "play" | "repair" => format!("{task} {START} |- {first:#}"),
            "compare" => format!("compare {first:#} == {:#}", self.formulas[1]),
            "express" => format!("express {first:#}; atoms p, q"),
            _ => format!("{task} {first:#}"),
        }
    }

    /// `None` where the belief does not bear on the task.
    fn answer(&self, it: &Misreading) -> Option<String> {
        let (model, taken, start) = (it.model(&self.model), &it.formulas[0], StateId::default());
        let drawn = |found: Option<Arc<Model>>, none: &str| match found {
            Some(_) if it.mistake() == Mistake::DeadEndStays => None,
            found => Some(found.map_or(none.to_owned(), |model| write_rows(&it.model(&model)))),
        };
        match self.task {
            "mark" => {
                Some(write_set(&model, &Vec::from_iter(model.states().filter(|&at| naive::holds(&model, at, taken)))))
            }
            "decide" | "play" => Some(Claim::of(naive::holds(&model, start, taken)).word().into()),
            "express" => is_habit(it.belief).then(|| format!("{taken:#}")),
            "build" => drawn(small_model(taken).ok()?, "impossible"),
            "compare" => drawn(difference(taken, &it.formulas[1]).ok()?.map(|found| found.model), "equivalent"),
            _ if it.is_of_arrows() => None,
            _ => drawn(
                smallest_repair(&model, start, taken, &[], usize::MAX).ok()?.map(|(_, model)| model),
                "impossible",
            ),
        }
    }

    /// `None` if the answer is right, and else the belief that `grade` names, with what the tutor says.
    fn judged(&self, answer: &str) -> Option<(Option<Mistake>, String)> {
        let item = item(&write_rows(&self.model), &self.body());
        match item.form() {
            Form::Question(question) => match judge_text(&*question, answer) {
                Verdict::Wrong(objection) => Some((objection.mistake, objection.text)),
                _ => None,
            },
            Form::Proof(goal) => {
                let claim = Some(Claim::of(answer == "holds")).filter(|&claim| claim != goal.verdict())?;
                let given = Given::Proof(StoredProof::of(claim, &goal.start(claim)));
                let assessed = item.task.assess(&given, Strictness { detailed: true, ..Strictness::default() })?;
                let (truth, belief) = goal.against_the_wrong_claim();
                Some((assessed.mistake, truth.sentence + &belief.map(|found| found.to_string()).unwrap_or_default()))
            }
        }
    }

    fn random(task: &'static str, random: &mut Random) -> Self {
        let is_fit = |model: &Arc<Model>| task != "repair" || model.dead_ends().next().is_none();
        let model = std::iter::repeat_with(|| random.model(4)).find(is_fit).unwrap();
        Self { task, model, formulas: (0..1 + usize::from(task == "compare")).map(|_| random.formula(2)).collect() }
    }
}

const TASKS: [&str; 7] = ["mark", "decide", "play", "express", "build", "compare", "repair"];

#[test]
fn each_belief_is_named_or_gives_the_same_answer_as_the_one_that_is() {
    let (mut named, mut tasks) = (BTreeSet::new(), BTreeSet::new());
    for_seeds(350, |random| {
        let case = Case::random(random.pick(&TASKS), random);
        let formulas = Vec::from_iter(&case.formulas);
        let all = Vec::from_iter(misreadings(&formulas));
        for it in &all {
            let Some(answer) = case.answer(it) else { continue };
            let Some((mistake, said)) = case.judged(&answer) else { continue };
            // A repair that works is told of its size, and only some beliefs are tried on that.
            let Some(mistake) = mistake.or(said.contains("and it does").then(|| it.mistake())) else {
                panic!("{:?} on {}: {answer}\n{said}", it.mistake(), case.body())
            };
            let is_same =
                |other: &Misreading| other.mistake() == mistake && case.answer(other).as_ref() == Some(&answer);
            // Many models and formulas are the same answer, and the judge has checked that this one is.
            let is_unique =
                matches!(case.task, "mark" | "decide" | "play") || !answer.contains('{') && case.task != "express";
            assert!(!is_unique || all.iter().any(is_same), "{mistake:?} on {}: {answer}", case.body());
            named.insert(mistake);
            tasks.insert(case.task);
        }
    });
    assert_eq!((named, tasks.len()), (BELIEFS.iter().map(|belief| belief.mistake).collect(), TASKS.len()));
}

/// Each stretch of words in a reply that reads as a formula with an operator, taken as long as it goes.
fn quoted_formulas(text: &str) -> Vec<Formula> {
    let is_symbol = |word: &&str| word.chars().all(|letter| "pq¬∧∨→↔⊤⊥()[]AEXFGURW".contains(letter));
    let text = text.replace([',', '.', ':', ';'], " / ");
    let words = Vec::from_iter(text.split_whitespace());
    let stretches =
        words.split(|word| !is_symbol(word)).filter_map(|stretch| stretch.join(" ").parse::<Formula>().ok());
    stretches.filter(|formula| formula.atoms().iter().all(|atom| matches!(*atom, "p" | "q"))).collect()
}

#[test]
fn no_reply_quotes_a_formula_that_is_in_neither_the_exercise_nor_the_answer() {
    let mut count = 0;
    for_seeds(1_200, |random| {
        let case = Case::random(random.pick(&TASKS), random);
        let written = random.formula(2);
        let answer = match case.task {
            "mark" => write_set(&case.model, &Vec::from_iter(case.model.states().filter(|_| random.one_in(2)))),
            "decide" | "play" => Claim::of(random.one_in(2)).word().into(),
            "express" => format!("{written:#}"),
            "compare" if random.one_in(4) => "equivalent".into(),
            _ => write_rows(&random.model_on(case.model.states().map(|state| case.model.name(state).into()).collect())),
        };
        let Some((_, said)) = case.judged(&answer) else { return };
        // What `express` means is a secret.
        let known = if case.task == "express" { std::slice::from_ref(&written) } else { &case.formulas };
        for quoted in quoted_formulas(&said).into_iter().filter(|it| !matches!(it.shape(), Shape::Atom(_))) {
            assert!(
                known.iter().any(|own| own.subformulas().contains(&&quoted)),
                "{quoted} for {}: {said}",
                case.body()
            );
            count += 1;
        }
    });
    assert!(count > 300, "{count}");
}

#[test]
fn each_belief_is_shown_where_it_matters() {
    let spin = "s0 {p} -> s1; s1 {p} -> s0, s2; s2 {q} -> s3; s3 {} -> s3";
    let cases = [
        (spin, "mark EX q", "s3"),
        (spin, "mark AF q", "s0, s1, s2"),
        (spin, "mark AF q", "all"),
        (spin, "mark EF q", "s0, s1"),
        (spin, "mark EF q", "s1, s2"),
        (spin, "mark AX (p -> AF q)", "s0, s1, s2, s3"),
        (PAPER, "mark E[p U !q]", "s0, s1, s2"),
        (PAPER, "mark q -> p", "s0"),
        (PAPER, "mark AG (q | r)", "s2"),
        (PAPER, "mark AX (q | !q)", "s2"),
        ("a {p} -> b; b {}", "mark AF q", "{}"),
        (PAPER, "build p & EX !p", "a {p}; b -> a, b"),
        (PAPER, "build p & AX !p & EF AG !p", "a {p} -> a; b -> a, b"),
        (PAPER, "compare AF (p | q) == AF p | AF q", "equivalent"),
        (spin, "repair s0 |- AG (p -> AF q) & EF p", spin),
        (PAPER, "build AG (p -> AF q)", "a -> a, b; b {p} -> b, c; c {q} -> a"),
    ];
    let said = |(rows, body, answer): (&str, &str, &str)| {
        let Form::Question(question) = item(rows, body).form() else { panic!("{body}") };
        let Verdict::Wrong(objection) = judge_text(&*question, answer) else { panic!("{body}") };
        let Objection { text, .. } = *objection;
        format!("{body}  <=  {answer}\n{text}\n")
    };
    insta::assert_snapshot!(cases.map(said).join("\n"));
}
