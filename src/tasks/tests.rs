use super::question::judge_text;
use crate::logic::{Claim, Model, ModelEdit, changes};
use crate::prover::Prover;
use crate::syntax::{Source, TextProof, read_premises, read_way, read_working};
use crate::tasks::{Task, Verdict};
use crate::testing::random::for_seeds;
use crate::testing::{PAPER, goal_on, question};

/// The verdict in words. The sequent of a wrong answer has to pass the kernel.
fn said(body: &str, answer: &str) -> String {
    match judge_text(&*question(body), answer) {
        Verdict::Wrong(objection) => {
            let shown = objection.evidence.as_ref().map(|evidence| {
                let (claim, proof) = evidence.goal.solve(10_000).unwrap();
                assert!(proof.is_complete() && evidence.goal.claim == Some(claim));
                format!(" [{}]", evidence.goal.write()[0][0])
            });
            let share = objection.share.map(|(right, of)| format!(" ({right} of {of})"));
            format!("{}{}{}", objection.text, shown.unwrap_or_default(), share.unwrap_or_default())
        }
        Verdict::Unreadable(error) => format!("unreadable: {}", error.sentences()),
        other => format!("{other:?}"),
    }
}

#[test]
fn model_answers_are_right_as_text() {
    for (body, text) in [
        ("mark EG r", "{s1, s2}"),
        ("mark AF (q & EX p); steps subformulas", "{s0, s1}\n{s0}\n{s1}\n{s1}\n{s1}"),
        ("mark EF p; steps rounds", "{s0}\n{s0, s1}"),
        ("mark AG r; steps rounds", "{s1, s2}\n{s2}"),
        ("mark E[q W p]; steps rounds", "{s0, s1}"),
        ("mark EF false; steps rounds", "{}"),
        ("build AG p & EF !p", "impossible"),
        ("build p & EX !p; states 1", "impossible"),
        ("build p", "s0 {p} -> s0"),
        ("compare AF p == !EG !p", "equivalent"),
        ("repair s0 |- AG q", "s0 {p, q} -> s1, s2\ns1 {q, r} -> s0, s2\ns2 {r, q} -> s2"),
        ("repair s2 |- p & q; changes 1", "impossible"),
    ] {
        let asked = question(body);
        assert_eq!(asked.input().write(&asked.solution().unwrap()), text, "{body}");
        assert_eq!(said(body, text), "Right", "{body}");
    }
}

#[test]
fn answers_are_read_as_people_write_them() {
    for (body, text) in [
        ("mark EG r", "s2 s1"),
        ("mark EG r", "s1,\ns2, s1."),
        ("mark AG p", "∅"),
        ("mark AG p", "no states"),
        ("repair s0 |-[] Up", "s0 {p, q, Up} -> s1, s2; s1 {q, r} -> s0, s2; s2 {r} -> s2"),
        ("mark EG r", "The states are s1 and s2."),
        ("mark EG r", "s1; s2"),
        ("mark EG r", "all states except s0"),
        ("mark EG r", "S \\ {s0}, I think"),
        ("mark EF p; steps rounds", "Z^1 = {s0}\nZ^2 = {s0, s1}\nZ^3 = Z^2, so stop"),
        ("build p & !p", "There is no such model."),
        ("compare p == p", "they are equivalent"),
        ("build p & EX !p", "a: p -> b\nb -> {a, b}"),
        ("build p & EX !p", "a -> b -> b, b -> a\nL(a) = {p}"),
        ("mark EG r", "Sat(EG r) = [S1, s2]"),
        ("mark EG r", "s1 and s2"),
        ("mark EF p; steps rounds", "Rounds:\nZ0 = ∅\nZ1 = p ∨ EX Z0 = {s0}\nZ2 = Z1 ∪ {s1}\nZ3 = Z2 (fixed point)"),
        ("mark AG r; steps rounds", "X0 = S; X1 = {s1, s2}, X2 = {s2}"),
        ("mark AG r; steps rounds", "Round 1: {s1, s2}, Round 2: {s2} = Round 3"),
        ("mark q & EX p; steps subformulas", "[[p]] = {s0}; q: s0, s1; q & EX p = {s1}; Sat(EX p) = {s1}"),
        ("build p & EX !p", "a {P, !q} -> b; b {neg(p), not q} -> b"),
        ("express EF p; operators EU", "E[T U P]"),
        ("compare AX AF p == AF AXp", "s {p} -> s, t; t -> s"),
        ("compare AG(P->AFS) == AG(P -> AF S)", "equivalent"),
        ("compare A(aU!b) == A[a U !b]", "equivalent"),
        ("compare p == p", "equivalent  # both sides are p"),
        ("build p & !p", "% Exercise 3\nImpossible. /* p and not p */"),
        ("compare p xor q == !(p <==> q)", "equivalent"),
        ("build AGENT & Go & !GENT & Error", "s {AGENT, Go, Error} -> s"),
        ("express EFreq; accept EX req", "EF req"),
        ("express p | ex\n operators {}", "ex | p"),
        ("mark EF p; steps rounds", "{}; s0; s0, s1; s1 s0"),
        ("mark EG r; steps rounds", "{s0, s1, s2} {s1, s2}"),
        ("build EX p", "model mine {\n a -> b\n b {p} -> a\n}"),
        ("compare p == p", "Equivalent."),
        ("repair s0 |- AG q; changes 1", "s2 {q, r} -> s2; s0 {q, p} -> s2, s1; s1 {q, r} -> s0, s2"),
    ] {
        assert_eq!(said(body, text), "Right", "{body}: {text}");
    }
}

#[test]
fn each_wrong_answer_gets_its_reason_and_its_sequent() {
    let paper = crate::testing::PAPER;
    let cases = [
        ("mark EG r", "{s2}"),
        ("mark EG r", "s0, s1, s2"),
        ("mark AG (p -> AF r)", "{}"),
        ("mark AF (q & EX p); steps subformulas", "s0, s1; s0; s0; s1; s1"),
        ("mark AF (q & EX p); steps subformulas", "s0, s1; s0"),
        ("mark EF p; steps rounds", "s0, s1"),
        ("mark EF p; steps rounds", "s0"),
        ("mark EF p; steps rounds", "s0; s0, s1; s0, s1, s2"),
        ("mark AG r; steps rounds", "s1, s2; s1, s2"),
        ("build AG EF p & EG !p; states 2", "a -> a"),
        ("build AG EF p & EG !p; states 2", "a -> a, b; b {p} -> c; c -> a"),
        ("build AG EF p & EG !p; states 2", "a -> a, b; b {p}"),
        ("build AG EF p & EG !p; states 2", "impossible"),
        ("compare EF p & EF q == EF (p & q)", "a {p, q} -> a"),
        ("compare EF p & EF q == EF (p & q)", "equivalent"),
        ("repair s0 |- AG q", paper),
        ("repair s0 |- AG q", "s0 {p, q} -> s1; s1 {q, r} -> s0; s2 {r} -> s2"),
        ("repair s0 |- AG q; changes 1", "s0 {p, q} -> s1; s1 {q, r} -> s0; s2 {r} -> s2"),
        ("repair s0 |- AG q", "s0 {p, q} -> s0"),
        ("mark EG r", ""),
        ("mark EG r", "{s1, s3}"),
        ("mark EG r", "{s1} {s2}"),
        ("mark EG r", "s1 -> s2"),
        ("build p", "equivalent"),
        ("build p", "a {p} -> b"),
        ("build p", "a {p} -> a }"),
        ("build p", ""),
        ("build p", "a {p, !p} -> a"),
        ("compare p == q", "not equivalent"),
        ("mark EG r", "it does not hold at s0"),
        ("mark EG r; steps rounds", "{}"),
        ("repair s0 |- AG q", "s0 {q} -> s1, s2; s1 {q, r} -> s0, s2; s2 {r} -> s2"),
        ("mark EF p; steps rounds", "Z2 = {s0, s1}"),
        ("mark EX p; steps subformulas", "EX p = {s1}"),
        ("compare AX AF p == AF AXp", "s {AXp} -> s"),
        ("express AF ack", "AF akc"),
    ];
    insta::assert_snapshot!(cases.map(|(body, text)| format!("{body}  <=  {text}\n{}\n", said(body, text))).join("\n"));
}

/// Every model that is one change from this one.
fn neighbours(model: &Model) -> Vec<Model> {
    let arrows = (0..9).map(|pair| ModelEdit::ToggleArrow(pair / 3, pair % 3));
    let labels = (0..9).map(|pair| ModelEdit::ToggleLabel(pair / 3, ["p", "q", "r"][pair % 3].into()));
    arrows.chain(labels).filter_map(|edit| edit.applied_to(model)).collect()
}

#[test]
fn the_fewest_changes_are_those_that_trying_everything_finds() {
    for goal in
        ["s0 |- p", "s0 |- AG q", "s0 |- AG p", "s2 |- AG EF p & EG !r", "s1 |- A[q U (p & r)]", "s2 |- p & q & !r"]
    {
        let asked = question(&format!("repair {goal}"));
        let (model, state, formula) = (asked.model().unwrap(), &asked.state().unwrap(), asked.formulas()[0]);
        let works = |model: &Model| {
            model.dead_ends().next().is_none() && Prover::new(model.clone().into()).holds(*state, formula)
        };
        let mut rings = std::iter::successors(Some(vec![(**model).clone()]), |ring| {
            (!ring.iter().any(works)).then(|| ring.iter().flat_map(neighbours).collect())
        });
        let fewest = rings.position(|ring| ring.iter().any(works)).unwrap();
        let repaired = asked.solution().unwrap();
        assert_eq!(changes(model, repaired.model().unwrap()).len(), fewest, "{goal}");
        assert!(matches!(asked.judge(&repaired), Verdict::Right));
    }
}

#[test]
fn no_jumble_of_what_can_be_reread_makes_a_reader_panic() {
    #[rustfmt::skip]
    let pieces = [
        "s0", "S1", "s2", "p", "U", "Z1", "L", "all", "except", "the", "by", "rule", "EF2", "since", "as above", "neg", "é", "'",
        "{", "}", "[", "]", "(", ")", "=", ":", ",", ";", "\n", "\n  ", "∅", "∪", "->", "|-", "-", "!", "`", "**", "_", "1.", "s0 |-",
    ];
    let asked = ["mark p", "mark EF p; steps rounds", "mark EX p; steps subformulas", "build p"].map(question);
    let goal = goal_on(PAPER, "prove s0 |- EF r");
    for_seeds(4_000, |random| {
        let text: String =
            (0..1 + random.below(9)).flat_map(|_| [random.pick(&pieces), random.pick(&["", " "])]).collect();
        let source = Source::new("", text.clone());
        let mut errors = Vec::from_iter(asked.iter().filter_map(|question| question.input().read(&source).err()));
        errors.extend(TextProof::read_over(&source, &goal.vocabulary()).err().into_iter().flatten());
        errors.extend(read_premises(&source, &goal.model, &goal.vocabulary(), &goal.root(Claim::Holds)).err());
        errors.extend(read_working(&source, &goal.vocabulary()).err());
        errors.extend(read_way(&text, &goal.model, goal.state).err());
        assert!(errors.iter().all(|error| error.is_error() && !error.render(&source).is_empty()), "{text}");
    });
}
