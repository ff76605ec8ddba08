mod depth;
mod files;
mod formulas;
mod glued;
mod mutations;
mod round_trips;
mod spellings;

use super::{JsonProof, Notation, ReadError, Source, TextProof, Vocabulary};
use crate::exercise::ExerciseFile;

/// One file of each kind, all about the same goal, with quotes and accents wherever they may stand.
const EXERCISE_FILE: &str = "\
title \"Dörren\"
model dörr {
  stängd {låst} -> öppen, stängd
  öppen {på, 'Door Open'} -> öppen
}
exercise nå {
  decide stängd |- EF EG (not låst and 'Door Open')
  text \"Någon gång.\"
  help rules
  points 1.5
}
";
const LAB_FILE: &str = "\
% Dörren
[[stängd, [öppen, stängd]],
 [öppen, [öppen]]].
[[stängd, [låst]],
 [öppen, [på, 'Door Open']]].
stängd.
ef(eg(and(not(låst), 'Door Open'))).
";
const TEXT_PROOF: &str = "\
stängd |-[] EF EG (!låst & 'Door Open')  by EF2
  öppen |-[stängd] EF EG (!låst & 'Door Open')  by EF1
    öppen |-[] EG (!låst & 'Door Open')  by EG2
      öppen |-[] !låst & 'Door Open'
      öppen |-[öppen] EG (!låst & 'Door Open')  by EG1
";
const JSON_PROOF: &str = r#"{"format": 1, "exercise": "nå", "claim": "holds",
 "steps": [{"rule": "EF2", "to": "öppen"}, {"rule": "EF1"}, null]}
"#;

/// A reader that writes out what it has understood, or else its errors.
type Reader = fn(Vec<u8>) -> Result<String, ReadError>;

const SAMPLES: [(&str, Reader); 4] =
    [(EXERCISE_FILE, file), (LAB_FILE, file), (TEXT_PROOF, text_proof), (JSON_PROOF, json_proof)];

fn file(bytes: Vec<u8>) -> Result<String, ReadError> {
    ExerciseFile::read("file", bytes).map(|file| file.write())
}

fn text_proof(bytes: Vec<u8>) -> Result<String, ReadError> {
    let source = Source::decode("proof", bytes)?;
    let proof =
        TextProof::read_over(&source, &Vocabulary::unknown()).map_err(|errors| ReadError::new(&source, &errors))?;
    let model = crate::testing::file(EXERCISE_FILE).models.remove(0).model;
    let lines = proof.lines.iter().map(|line| {
        let (sequent, step) = (line.sequent.resolve(&source.text, &model)?, line.step(&source.text, &model)?);
        Ok(format!("{} {step:?} {:?}\n", Notation::Ascii.sequent(&model, &sequent), line.premises))
    });
    lines.collect::<Result<_, _>>().map_err(|error| ReadError::new(&source, &[error]))
}

fn json_proof(bytes: Vec<u8>) -> Result<String, ReadError> {
    let source = Source::decode("proof", bytes)?;
    JsonProof::read(&source).map(|proof| proof.write()).map_err(|error| ReadError::new(&source, &[error]))
}

#[test]
fn numbers_are_grouped_in_threes() {
    let written = [0, 999, 1_000, 2_441, 1_002_003, u64::MAX].map(super::grouped);
    assert_eq!(written, ["0", "999", "1,000", "2,441", "1,002,003", "18,446,744,073,709,551,615"]);
}
