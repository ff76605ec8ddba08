//! The settings with which a card or an exercise teaches: its figures, its claims about its model, and the mistakes
//! that it explains.

use crate::kernel::Rule;
use crate::logic::Claim;
use crate::render::map::Unfolding;
use crate::syntax::{
    Diagnostic, Vocabulary, Written, cited, did_you_mean, formula_in, list_setting, misplaced_setting, quoted,
    read_rule, unknown_atom_warnings,
};
use crate::tasks::proof::{given_setting, read_example};
use crate::tasks::{ComputationTree, Figure, Goal, Item, Mistake, Renaming};

/// The item with those settings.
pub(super) fn read(written: &mut Written, mut item: Item) -> Result<Item, Diagnostic> {
    let rule = |name: &str| read_rule(name).ok_or_else(|| did_you_mean(name, Rule::ALL.map(Rule::name)));
    item.figures.extend(named(written, "rules", "a rule", rule)?.map(Figure::Rules));
    let mistake = |id: &str| Mistake::with_id(id).ok_or_else(|| did_you_mean(id, Mistake::all().map(Mistake::id)));
    item.teaches = named(written, "teaches", "the id of a mistake", mistake)?.unwrap_or_default();
    let first = |settings: &[&'static str]| settings.iter().find_map(|&word| Some((word, written.place(word)?)));
    if let Some((word, at)) = first(&["marking", "depth"]).filter(|_| written.place("tree").is_none()) {
        return Err(misplaced_setting(word, at, "`tree`"));
    }
    let Some((word, at)) = first(&["tree", "example", "holds", "fails"]) else { return Ok(item) };
    let Some(model) = item.task.model().cloned() else {
        let error = Diagnostic::error(at, format!("`{word}` is about a model, and this task has none"));
        return Err(error.hint("a `choose` has a model only if it says `model NAME`"));
    };
    if let Some(state) = written.state("tree", &model)? {
        let mut marking = written.formulas("marking");
        if let Some(second) = marking.get(1) {
            return Err(Diagnostic::error(second.span.clone(), "a tree has only one `marking`"));
        }
        let marking = marking.pop().map(|it| written.settle(it, &Vocabulary::of_model(&model))).transpose()?;
        written.spend(&model, &Vec::from_iter(&marking));
        let steps = written.count("depth").unwrap_or_else(|| Unfolding::usual_steps(&model, state));
        item.figures.push(Figure::Tree(ComputationTree { model: model.clone(), state, steps, marking }));
    }
    item.figures.extend(read_example(written, "example", &model)?.map(Figure::Example));
    for claim in [Claim::Holds, Claim::Fails] {
        for (state, formula, span) in written.sequents(claim.word(), &model)? {
            written.spend(&model, &[&formula]);
            item.claims.push((Goal::new(Some(claim), model.clone(), state, formula), span));
        }
    }
    Ok(item)
}

/// What the names of a setting stand for. Where `meaning` knows none, it may have a guess.
fn named<T>(
    written: &mut Written,
    setting: &str,
    what: &str,
    meaning: impl Fn(&str) -> Result<T, Option<String>>,
) -> Result<Option<Vec<T>>, Diagnostic> {
    let at = written.place(setting).unwrap_or_default();
    let known = |name: &String| {
        meaning(name)
            .map_err(|guess| Diagnostic::error(at.clone(), format!("{} is not {what}", cited(name))).maybe_hint(guess))
    };
    written.names(setting).map(|names| names.iter().map(known).collect()).transpose()
}

/// The claims are left out, since they are for the author, and may give an answer away.
pub(super) fn write(item: &Item) -> Vec<String> {
    let settings = |figure: &Figure| match figure {
        Figure::Rules(rules) => vec![list_setting("rules", rules.iter().map(|rule| quoted(rule.name()).into_owned()))],
        Figure::Tree(ComputationTree { model, state, steps, marking }) => {
            let marking = marking.iter().map(|formula| format!("marking {}", formula_in(model, formula)));
            [format!("tree {}", quoted(model.name(*state))), format!("depth {steps}")]
                .into_iter()
                .chain(marking)
                .collect()
        }
        Figure::Example(goal) => Vec::from_iter(given_setting("example", goal)),
    };
    let teaches =
        (!item.teaches.is_empty()).then(|| list_setting("teaches", item.teaches.iter().map(|it| it.id().to_owned())));
    item.figures.iter().flat_map(settings).chain(teaches).collect()
}

pub(super) fn variant(figure: &Figure, renaming: &Renaming) -> Figure {
    match figure {
        Figure::Rules(_) => figure.clone(),
        Figure::Tree(ComputationTree { model, state, steps, marking }) => Figure::Tree(ComputationTree {
            model: (renaming.model)(model),
            state: (renaming.state)(*state),
            steps: *steps,
            marking: marking.as_ref().map(|formula| renaming.formula(formula)),
        }),
        Figure::Example(goal) => Figure::Example(renaming.goal(goal)),
    }
}

/// The claims that are untrue, and the marks that no state could get.
pub(super) fn review<'a>(item: &'a Item, text: &'a str) -> impl Iterator<Item = Diagnostic> {
    let untrue = item.claims.iter().filter(|(goal, _)| goal.claim != Some(goal.verdict())).map(|(goal, at)| {
        let message = format!("`{}` is wrong about this: the formula {} there", item.name, goal.verdict().word());
        Diagnostic::error(at.clone(), message).hint("mend the model, or the claim and the text that makes it")
    });
    let strays = item.figures.iter().flat_map(|figure| match figure {
        Figure::Tree(ComputationTree { model, marking: Some(formula), .. }) => {
            unknown_atom_warnings(model, formula, &item.span, text)
        }
        _ => Vec::new(),
    });
    untrue
        .chain(strays)
        .chain(item.claims.iter().flat_map(|(goal, at)| unknown_atom_warnings(&goal.model, &goal.formula, at, text)))
}
