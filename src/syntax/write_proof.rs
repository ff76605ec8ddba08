//! Writes text proofs.

use super::print::Notation;
use crate::kernel::Proof;

/// The proof as text, or `None` as soon as that is longer than `max_bytes`. Each line repeats its whole
/// tag, so the text of a deep proof grows with the square of its depth.
pub(crate) fn write_text_proof(proof: &Proof, max_bytes: usize) -> Option<String> {
    let least: u64 = proof.lines().iter().map(|line| 2 * (line.depth + line.sequent.tag.len()) as u64).sum();
    if least > max_bytes as u64 {
        return None;
    }
    let mut text = String::new();
    for line in proof.lines() {
        let by = line.step.map(|step| format!("  by {}", step.rule)).unwrap_or_default();
        text.extend([&"  ".repeat(line.depth), &Notation::Ascii.sequent(proof.model(), &line.sequent), &by, "\n"]);
        if text.len() > max_bytes {
            return None;
        }
    }
    Some(text)
}
