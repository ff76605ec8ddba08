use super::*;
use crate::exercise::{ExerciseFile, Versions};
use crate::kernel::Proof;
use crate::tasks::{Goal, Item};
use crate::testing;

pub(crate) const ASSIGNMENT: &str = "title \"Week 5\"
model m { s0 {p, q} -> s1, s2; s1 {q, r} -> s0, s2; s2 {r} -> s2 }
exercise reach { prove s0 |- EF EG r }
exercise always { decide s0 |- AG q
  points 2 }
exercise next { prove s0 |- AX r
  points 0.5 }";

pub(crate) fn draft(claim: Claim, proof: &Proof) -> Draft {
    let proof = StoredProof::of(claim, proof);
    Draft::new(Given::Proof(proof.clone()), proof.status(), Run::default())
}

/// A hand-in with the prover's proof of every exercise in the student's variant.
pub(crate) fn solved(file: &ExerciseFile, student: &str) -> HandIn {
    let (file, mut versions) = (file.for_student(student), Versions::default());
    let entry = |(item, goal): (&Item, &Goal)| {
        let (claim, proof) = goal.solve(1_000).unwrap();
        let tally = Tally { hints: usize::from(item.name == "next"), ..Tally::default() };
        let (version, draft) = (versions.of(&*item.task), draft(claim, &proof));
        Entry { exercise: item.name.clone(), version, wording: None, draft, tally }
    };
    HandIn::new(student, file.heading.title.clone(), file.goals().map(entry).collect())
}

#[test]
fn refuses_what_is_no_sound_hand_in() {
    let good = solved(&testing::file(ASSIGNMENT), "Ada").write();
    for (text, cause) in [
        (good.replace("\"format\":1", "\"format\":3"), "newer ctl-tutor"),
        (good.replace("\"hand-in\"", "\"grades\""), "other JSON"),
        (good.replace("Ada", " \\u0007"), "name is empty"),
        (good.replace("Ada", &"a".repeat(201)), "limit of 200"),
        (good.replace("\"next\"", "\"reach\""), "`reach` twice"),
        (good.replace("EG1", "EG9"), "no rule `EG9`"),
        (format!("Here it is: {good}"), "not valid JSON"),
        (good.repeat(2), "not valid JSON"),
        (String::new(), "file is empty"),
    ] {
        let message = HandIn::read(&Source::new("h.json", text)).unwrap_err().message;
        assert!(message.contains(cause), "{message} should say {cause}");
    }
}
