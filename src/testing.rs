//! Small models and goals for the unit tests.

pub(crate) mod naive;
pub(crate) mod random;

use std::sync::Arc;

use crate::exercise::ExerciseFile;
use crate::tasks::{Form, Goal, Item, Question};

/// The rows of the paper's example model.
pub(crate) const PAPER: &str = "s0 {p, q} -> s1, s2; s1 {q, r} -> s0, s2; s2 {r} -> s2";

/// The exercise `e` with this body, such as `mark EG r`, on a model with these rows.
pub(crate) fn item(rows: &str, body: &str) -> Item {
    file(&format!("model m {{ {rows} }}\nexercise e {{ {body} }}")).items()[0].clone()
}

/// The goal of such an exercise, such as `prove s0 |- EF r`.
pub(crate) fn goal_on(rows: &str, body: &str) -> Goal {
    item(rows, body).task.goal().unwrap().clone()
}

/// The first goal of a file.
pub(crate) fn goal_in(text: &str) -> Goal {
    file(text).goals().next().unwrap().1.clone()
}

/// The question with this body, below the paper's model.
pub(crate) fn question(body: &str) -> Arc<dyn Question> {
    let Form::Question(question) = item(PAPER, body).form() else { panic!("{body}") };
    question
}

pub(crate) fn file(text: &str) -> ExerciseFile {
    ExerciseFile::read("test.ctl", text).unwrap_or_else(|error| panic!("{error}"))
}

/// Every state leads to every other, so that proofs are wide.
pub(crate) const DENSE: &str = "a {p} -> a, b, c, d; b {p} -> a, b, c, d; c {p} -> a, b, c, d; d {p} -> a, b, c, d";

/// Eight states with long names, as a teacher would write them.
pub(crate) const CASH_MACHINE: &str = "idle {screen_on} -> card_inserted
    card_inserted {has_card, screen_on} -> pin_entered, logout_request
    pin_entered {has_card, screen_on} -> authenticated, card_blocked, card_inserted
    authenticated {has_card, logged_in, screen_on} -> withdraw_money, show_balance, logout_request
    withdraw_money {has_card, logged_in, amount_chosen, screen_on} -> authenticated, logout_request
    show_balance {has_card, logged_in} -> authenticated
    card_blocked {alarm} -> idle
    logout_request {has_card} -> idle";
