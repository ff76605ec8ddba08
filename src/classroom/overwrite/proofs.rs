//! When one proof may replace another.

use rustc_hash::FxHashSet;

use crate::syntax::{JsonProof, Kind, Source, TextProof, Vocabulary};

/// A proof that we printed gives way to any finished one. One that a person laid out must be in the new text.
pub(super) fn keeps_json_proof(proof: &JsonProof, old: &Source, new: &Source) -> bool {
    let is_printed = old.text.lines().count() == 1 && old.text.starts_with("{\"format\":1,\"exercise\":\"");
    let is_continued = JsonProof::read(new).is_ok_and(|new| {
        let mut later = new.steps.iter().flatten();
        (&new.exercise, new.claim) == (&proof.exercise, proof.claim)
            && proof.steps.iter().flatten().all(|step| later.any(|same| same == step))
    });
    is_continued || is_printed && is_finished_proof(new)
}

/// As [`keeps_json_proof`].
pub(super) fn keeps_text_proof(old: &Source, new: &Source) -> bool {
    if is_printed(&old.text) && is_finished_proof(new) {
        return true;
    }
    let dense = |line: &str| line.split_whitespace().collect::<String>().replace("|-[]", "|-");
    let with_and_without_rule = |line| [line, str::rsplit_once(line, "  by ").map_or(line, |(goal, _)| goal)];
    let kept: FxHashSet<String> = new.text.lines().flat_map(with_and_without_rule).map(dense).collect();
    old.text.lines().map(dense).all(|line| line.is_empty() || kept.contains(&line))
}

/// Whether a text proof has our own layout, and no comment.
pub(super) fn is_printed(text: &str) -> bool {
    let is_ours = |line: &str| {
        line.contains(" |-[") && !line.contains(['#', '%', '\t']) && line.contains(" by ") == line.contains("  by ")
    };
    has_a_step(text) && text.lines().all(is_ours)
}

fn is_finished_proof(new: &Source) -> bool {
    match Kind::of(&new.text) {
        Kind::Json => JsonProof::read(new).is_ok_and(|proof| proof.steps.iter().all(Option::is_some)),
        Kind::TextProof => new.text.lines().all(|line| line.contains("  by ")) && TextProof::read(new).is_ok(),
        _ => false,
    }
}

/// A drawn tree may begin with a sequent too, but names its rules in another way.
pub(super) fn has_a_step(text: &str) -> bool {
    text.split_whitespace().any(|word| word.eq_ignore_ascii_case("by"))
}

/// Whether it is a proof with its rules in brackets, as on paper.
pub(super) fn reads_with_a_step(source: &Source) -> bool {
    TextProof::read_over(source, &Vocabulary::guessed())
        .is_ok_and(|proof| proof.lines.iter().any(|line| line.rule.is_some()))
}
