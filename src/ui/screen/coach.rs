//! Teaches the keys during the course's first exercise.

use super::app::App;
use crate::classroom::session::{Origin, Place};
use crate::tutor::{Stage, Tone};

pub(super) fn advice(app: &App) -> Option<&'static str> {
    let Place::Attempt(open) = &app.session.place else { return None };
    let (attempt, proof) = (&open.attempt, open.attempt.proof()?);
    if !app.session.shelf.is_course()
        || !matches!(open.origin, Origin::Shelf(0))
        || matches!(app.reply.tone, Tone::Hint | Tone::Refusal | Tone::Warning)
    {
        return None;
    }
    Some(match (attempt.stage(), proof.step_count()) {
        (Stage::Proving, 0) => {
            "Your goal is marked ▶ above. The menu has the rules for its outermost operator: ↑ and ↓ move in it, and Enter applies a rule. Press Enter now."
        }
        (Stage::Proving, 1) => {
            "Each ? is an open goal. ← and → move between them. The rule p needs p ∈ L(s): the state must list the atom. Press Enter to close the selected goal."
        }
        (Stage::Proving, _) => {
            "A bar with nothing on it is finished. Try u, which undoes a step, and h, which gives a hint. Then close the last goal."
        }
        (Stage::Complete, _) => {
            "Press Enter to go on. At any time, r shows the rules, ? all the keys, and Esc the list of exercises."
        }
        _ => return None,
    })
}
