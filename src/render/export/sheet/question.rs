//! What a worksheet asks in a question that is no proof. Nothing here may depend on the answer.

use crate::exercise::{Ask, Build, Compare, Express, Mark, Question, Repair, Steps};
use crate::render::export::math::{self, Element, Math};
use crate::render::export::page::{self, Page, Span, strong, text};
use crate::syntax::plural;

const NO_DEAD_END: &str = "Every state needs a successor.";

/// The formulas of an `express` are its answers, and are left out. `model` is the name of the question's model, where
/// the sheet has several.
pub(super) fn task(page: &mut impl Page, question: &Question, model: Option<&str>) {
    let the_model = model.map_or("the model".to_owned(), |name| format!("the model {name}"));
    match &question.ask {
        Ask::Mark(mark @ Mark { formula, steps, .. }) => {
            page.paragraph(&[strong("Mark"), text(format!(" the states of {the_model} where this formula holds:"))]);
            page.line(&math::formula(formula));
            match steps {
                Steps::None => {}
                Steps::Subformulas => {
                    page.paragraph(&[text("Give the set of states for each subformula, innermost first.")])
                }
                Steps::Rounds => page.paragraph(&[text(format!(
                    "Start from {}, and give the set after each round, until a round changes nothing.",
                    if mark.is_least_fixed_point() { "the empty set" } else { "all states" }
                ))]),
            }
        }
        Ask::Express(express) => page.paragraph(&vocabulary(express)),
        Ask::Build(Build { formula, states }) => {
            let size = states.map(|most| format!(" of at most {}", plural(most, "state"))).unwrap_or_default();
            let rest = format!(" a model{size} in whose start state this formula holds, or say that there is none:");
            page.paragraph(&[strong("Build"), text(rest)]);
            page.line(&math::formula(formula));
            page.paragraph(&[text(NO_DEAD_END)]);
        }
        Ask::Compare(Compare { first, second }) => {
            let rest = " these formulas. Say that they are equivalent, or give a model in whose start state exactly one holds:";
            page.paragraph(&[strong("Compare"), text(rest)]);
            page.line(&math::formula(first));
            page.line(&math::formula(second));
            page.paragraph(&[text(NO_DEAD_END)]);
        }
        Ask::Repair(Repair { model, state, formula, changes }) => {
            let aim = text(format!(" {the_model}, so that this formula holds at "));
            page.paragraph(&[strong("Repair"), aim, page::state(model, *state), text(":")]);
            page.line(&math::formula(formula));
            let limit = changes
                .map_or("as few changes as you can".into(), |most| format!("at most {}", plural(most, "change")));
            page.paragraph(&[text(format!(
                "Make {limit}. A change adds or removes one arrow or one label. {NO_DEAD_END}"
            ))]);
        }
    }
}

fn vocabulary(express: &Express) -> Vec<Span> {
    let mut spans = vec![strong("Write"), text(" a CTL formula")];
    match &express.atoms[..] {
        [] => spans.push(text(" without atoms.")),
        atoms => {
            spans.push(text(if atoms.len() == 1 { " over the atom " } else { " over the atoms " }));
            spans.extend([Span::Math(math::list(atoms.iter().map(String::as_str))), text(".")]);
        }
    }
    match express.operators.as_deref() {
        None => {}
        Some([]) => spans.push(text(" Use no temporal operator.")),
        Some(operators) => {
            let names: Vec<Math> =
                operators.iter().map(|each| vec![Element::Operator(each.to_string().into())]).collect();
            spans.extend([text(" Use no temporal operator but "), Span::Math(names.join(&math::COMMA[..])), text(".")]);
        }
    }
    spans
}
