//! Proofs as JSON: steps in pre-order, with `null` for an open goal.

use serde::de::{Error, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize};
use unicode_normalization::UnicodeNormalization;

use super::diagnostic::Diagnostic;
use super::foreign::TextKind;
use super::json::{self, Formats, Object};
use super::source::Source;
use super::wording::{cited, plural};
use crate::kernel::{MAX_LINES, Proof, Rule};
use crate::logic::Claim;

const FORMATS: Formats = Formats { newest: 1 };

/// A proof as it was read. Nothing about it is known to be right until it is replayed through the kernel.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct JsonProof {
    format: u64,
    #[serde(deserialize_with = "composed")]
    pub(crate) exercise: String,
    #[serde(deserialize_with = "claim")]
    pub(crate) claim: Claim,
    #[serde(deserialize_with = "JsonStep::read_all")]
    pub(crate) steps: Vec<Option<JsonStep>>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct JsonStep {
    #[serde(with = "super::rule_by_name")]
    pub(crate) rule: Rule,
    #[serde(default, skip_serializing_if = "Option::is_none", deserialize_with = "present")]
    pub(crate) to: Option<String>,
}

impl JsonProof {
    pub(crate) fn new(exercise: &str, claim: Claim, proof: &Proof) -> Self {
        Self { format: 1, exercise: exercise.to_owned(), claim, steps: JsonStep::all_of(proof) }
    }

    /// Whether a text is meant as a JSON proof, and not as a text proof.
    pub(crate) fn is_meant(source: &Source) -> bool {
        matches!(TextKind::of(&source.text), TextKind::Json | TextKind::LabFile)
    }

    pub(crate) fn read(source: &Source) -> Result<Self, Diagnostic> {
        match TextKind::of(&source.text) {
            TextKind::LabFile if source.text.contains("]]") => {
                Err(Diagnostic::file_error(TextKind::LabFile.is_not("a proof")))
            }
            _ => FORMATS.read(source),
        }
    }

    pub(crate) fn write(&self) -> String {
        json::line(self) + "\n"
    }
}

impl JsonStep {
    pub(crate) fn all_of(proof: &Proof) -> Vec<Option<Self>> {
        let name = |state| proof.model().name(state).to_owned();
        proof.steps().map(|step| step.map(|step| Self { rule: step.rule, to: step.to.map(name) })).collect()
    }

    /// For `deserialize_with`: a list of steps, within the limit on a proof's size.
    pub(crate) fn read_all<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<Option<Self>>, D::Error> {
        struct Steps;
        impl<'de> Visitor<'de> for Steps {
            type Value = Vec<Option<JsonStep>>;

            fn expecting(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
                out.write_str("a list of steps")
            }

            fn visit_seq<S: SeqAccess<'de>>(self, mut list: S) -> Result<Self::Value, S::Error> {
                let mut steps = Vec::new();
                while let Some(step) = list.next_element::<Option<Object<JsonStep>>>()? {
                    if steps.len() == MAX_LINES {
                        return Err(S::Error::custom(format!(
                            "the proof has more than the limit of {}",
                            plural(MAX_LINES, "step")
                        )));
                    }
                    steps.push(step.map(|Object(step)| step));
                }
                Ok(steps)
            }
        }
        deserializer.deserialize_seq(Steps)
    }
}

/// Read by way of a string, since serde_json calls any other value for an enum a syntax error.
fn claim<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Claim, D::Error> {
    let word = String::deserialize(deserializer)?;
    let claim = [Claim::Holds, Claim::Fails].into_iter().find(|claim| claim.word() == word);
    claim.ok_or_else(|| D::Error::custom(format!("`claim` is `holds` or `fails`, not {}", cited(&word))))
}

/// A name with its accents composed, as in every file. Decoding could not do that to a `\u` escape.
fn composed<'de, D: Deserializer<'de>>(deserializer: D) -> Result<String, D::Error> {
    String::deserialize(deserializer)
        .map(|name| if name.is_ascii() { name } else { name.stream_safe().nfc().collect() })
}

/// A field that may be left out, but is not `null`.
fn present<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Option<String>, D::Error> {
    composed(deserializer).map(Some)
}
