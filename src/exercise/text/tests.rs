use crate::exercise::ExerciseFile;
use crate::testing::{PAPER, file, goal_on, question};

const SAMPLE: &str = include_str!("../../../exercises/questions.ctl");

#[test]
fn questions_and_proofs_keep_their_order_and_read_back() {
    let mixed = SAMPLE.replace("exercise label", "exercise proof { prove s0 |- p }\nexercise label");
    let read = file(&format!("{mixed}exercise last {{ refute s0 |- r }}"));
    let words: Vec<&str> = read.items().iter().map(|item| item.task.word()).collect();
    assert_eq!(words.join(" "), "mark prove mark mark express express build compare repair refute");
    assert_eq!(read.exercises().len(), 2);
    let written = read.write();
    for line in ["accept AG (req -> AX AF ack)", "operators EG", "steps rounds", "states 3", "changes 1"] {
        assert!(written.contains(line), "{line}");
    }
    assert_eq!(file(&written).write(), written);
}

#[test]
fn a_published_file_needs_no_model_and_keeps_no_answer() {
    let teachers = file("exercise e { express AG (q -> AF p); accept EF p; hint \"AG\"; after \"AG\"; help none }");
    let written = teachers.published().write();
    assert_eq!(written, "exercise e {\n  express ?\n  atoms p, q\n  help none\n}\n");
    assert_eq!(file(&written).write(), written);
}

#[test]
fn the_new_keywords_are_still_atoms() {
    for goal in ["EF accept help none", "A[accept U states]", "accept & mark -> atoms", "EF steps points 2"] {
        assert!(!goal_on(PAPER, &format!("decide s0 |- {goal}")).formula.atoms().is_empty());
    }
    let express = question("atoms accept, text, p; express AGaccept accept EFp");
    assert_eq!(format!("{:?}", express.formulas()), "[AG accept, EF p]");
}

#[test]
fn a_faulty_question_is_told_what_is_wrong() {
    for (body, said) in [
        ("mark EX p; steps rounds", "needs a formula that is a fixed point"),
        ("mark p; states 2", "it goes with `build`"),
        ("prove s0 |- p; accept q", "`accept` has no meaning"),
        ("build p; states 0", "a whole number from 1"),
        ("compare p = q", "expected `==`"),
        ("express AF ack; atoms ak", "`ack` is not among"),
        ("express AF p; atoms p q", "expected `,`"),
        ("express AF p; operators G", "`G` is not a temporal operator"),
        ("express ?", "needs `atoms`"),
        ("express AG\n accept AG p", "the line ends"),
        ("repair s9 |- p", "s9"),
        ("mark p; build p", "given twice"),
    ] {
        let error = ExerciseFile::read("t", format!("model m {{ {PAPER} }} exercise e {{ {body} }}")).unwrap_err();
        assert!(error.to_string().contains(said), "{body}: {error}");
    }
}
