//! No text makes a reader recurse further than the limit on depth allows.

use super::{file, text_proof};
use crate::logic::{Formula, MAX_DEPTH};
use crate::syntax::{Source, Vocabulary, read_sequents_over};
use crate::testing::{PAPER, goal_on};

const TOO_DEEP: &str = "error: this formula is nested deeper than the limit of 500 levels";

fn on_a_small_stack(test: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(256 << 10).spawn(test).unwrap().join().unwrap();
}

/// What each reader says of a text in which `formula` starts the second line.
fn errors(formula: &str) -> [String; 5] {
    let typed = Source::new("typed", format!("s0 |- p; s1 |-\n{formula}"));
    let model = goal_on(PAPER, "prove s0 |- p").model;
    [
        format!("\n{formula}").parse::<Formula>().unwrap_err().to_string(),
        file(format!("[[s, [s]]]. [[s, [p]]]. s.\n{formula}.").into()).unwrap_err().to_string(),
        file(format!("model m {{ s }} exercise e {{ prove s |-\n{formula} }}").into()).unwrap_err().to_string(),
        read_sequents_over(&typed, &model, &Vocabulary::of_model(&model)).unwrap_err().render(&typed),
        text_proof(format!("\ns0 |- {formula}").into()).unwrap_err().to_string(),
    ]
}

/// Where pest's own guard stops it, there is no bracket to point at. So the place shows that it never had to.
#[test]
fn the_first_bracket_past_the_limit_is_the_last_that_the_grammar_sees() {
    on_a_small_stack(|| {
        for level in ["(", "ag(", "E[p U ", "(')' & ", "( /* ) */ ", "((p) /\\ "] {
            let levels = if level.starts_with("((") { MAX_DEPTH } else { MAX_DEPTH + 1 };
            let column = levels * level.len() + level.find(['(', '[']).unwrap() + 1 + (MAX_DEPTH + 1 - levels);
            let [errors @ .., in_proof] = errors(&format!("p & {}", level.repeat(400_000 / level.len())));
            for error in errors {
                assert!(error.contains(&format!(":2:{}: {TOO_DEEP}", column + "p & ".len())), "{level}: {error}");
            }
            assert!(in_proof.contains(&format!(":2:{}: {TOO_DEEP}", column + "s0 |- p & ".len())), "{in_proof}");
        }
    });
}

#[test]
fn long_chains_without_brackets_are_refused_too() {
    on_a_small_stack(|| {
        for link in ["!", "AX ", "AX", "p -> ", "p & "] {
            for error in errors(&format!("{} p", link.repeat(3_000))) {
                assert!(error.contains(TOO_DEEP), "{link}: {error}");
            }
        }
    });
}

#[test]
fn lists_and_blocks_are_read_without_recursion() {
    on_a_small_stack(|| {
        for (start, opener) in [("", "["), ("[[s, [s]]]. ", "["), ("model m ", "{"), ("exercise e ", "{")] {
            assert!(file(format!("{start}{}", opener.repeat(400_000)).into()).is_err());
        }
        assert!(text_proof(format!("s0 |-{}", "[".repeat(400_000)).into()).is_err());
    });
}

#[test]
fn brackets_in_names_comments_and_texts_are_not_counted() {
    let many = "(".repeat(600);
    let body = format!("prove s0 |- '{many}' /* {many} */ | p # {many}\n text \"{many}\n{many}\"");
    assert_eq!(goal_on(PAPER, &body).formula.atoms(), [&many, "p"]);
}
