use std::collections::BTreeSet;

use super::*;
use crate::exercise::{ExerciseFile, generate_questions};
use crate::tasks::generate::{Difficulty, QuestionRequest};
use crate::tasks::{Form, Item, judge_text};
use crate::testing::file;

fn spin(goal: &str, proof: &str) -> String {
    format!(
        "model spin {{ s0 {{}} -> s1; s1 {{}} -> s0, s2; s2 {{p}} -> s2 }}\nexercise e {{ flaw s0 |- {goal}\nproof {{\n{proof}\n}} }}"
    )
}

/// All the answers that are right.
fn answers(item: &Item) -> Vec<String> {
    let Form::Question(question) = item.form() else { panic!() };
    let all = (1..20).map(|line| line.to_string()).chain(["none".to_owned()]);
    all.filter(|answer| matches!(judge_text(&*question, answer), Verdict::Right)).collect()
}

const SOUND: &str = "s0 |- EF p by EF2\n s1 |-[s0] EF p by EF2\n  s2 |-[s0,s1] EF p by EF1\n   s2 |- p by p";

#[test]
fn the_answer_is_the_faulty_line_and_for_a_premise_also_its_step() {
    let looping = "s0 |-[] AF p by AF2\n s1 |-[s0] AF p by AF2\n  s0 |-[s0,s1] AF p by AF1\n  s2 |-[s0,s1] AF p by AF1\n   s2 |-[] p by p";
    for (goal, proof, right) in [
        ("AF p", looping.to_owned(), &["3"][..]),
        ("EF p", SOUND.to_owned(), &["none"]),
        ("EF p", format!("# A comment is no line.\n\n{}", SOUND.replace("[s0,s1]", "[s1]")), &["2", "3"]),
        ("EF p", SOUND.replace(" by p", ""), &["4"]),
        ("AG !p", SOUND.to_owned(), &["none"]),
        ("EG !p", SOUND.to_owned(), &["1"]),
    ] {
        let original = file(&format!("variants per-student\n{}", spin(goal, &proof)));
        for same in
            [file(&original.write()), original.for_student("Ann"), file(&original.for_student("Bo").write()), original]
        {
            assert_eq!(answers(&same.items()[0]), right, "{goal}\n{proof}");
        }
    }
}

#[test]
fn lint_refuses_two_faults() {
    let twice = file(&spin("EF p", &SOUND.replace("[s0,s1]", "[s1]").replace("by p", "by not-p")));
    let mut findings = Vec::new();
    twice.items()[0].task.lint(&mut Lint { item: &twice.items()[0], findings: &mut findings });
    assert!(
        matches!(&findings[..], [only] if only.is_error() && only.message.contains("lines 3 and 4")),
        "{findings:?}"
    );
}

#[test]
fn what_students_would_not_see_is_an_error_at_its_place_in_the_file() {
    for (proof, error) in [
        (SOUND.replace("s2 |- p", "s7 |- p"), "a.ctl:7:4: error: "),
        (SOUND.replace("by p", "by EF9"), "a.ctl:7:15: error: "),
        (SOUND.replacen("EF2", "EF2 s2", 1), "a flaw has to lie in those"),
    ] {
        let found = ExerciseFile::read("a.ctl", spin("EF p", &proof)).unwrap_err().to_string();
        assert!(found.contains(error), "{found}");
    }
}

#[test]
fn generated_proofs_have_one_named_slip_of_many_kinds_or_none() {
    let (mut slips, mut sound) = (BTreeSet::new(), 0);
    for difficulty in Difficulty::ALL {
        let made = generate_questions(1, 30, &["flaw"], &QuestionRequest::at(difficulty)).unwrap();
        for item in file(&made.write()).items() {
            let (Form::Question(question), invited) = (item.form(), item.task.invites()) else { panic!() };
            assert_eq!(invited.len(), usize::from(answers(item) != ["none"]));
            assert!(question.follow_up().is_none_or(|asked| {
                let count = asked.options.len();
                count >= 3 && BTreeSet::from_iter(asked.options).len() == count
            }));
            sound += usize::from(invited.is_empty());
            slips.extend(invited);
        }
    }
    assert!(sound == 15 && slips.len() >= 8, "{sound} {slips:?}");
}
