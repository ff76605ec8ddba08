//! `repair s |- φ`: the model with a few arrows and labels changed, so that the formula holds.

use std::sync::Arc;

use indexmap::IndexSet;

use super::answer::{Answer, Input, Objection, Verdict};
use super::generate::{Dice, Difficulty, Generator, Graph, QuestionRequest};
use super::models::{self, Found, NO_DEAD_END, holds_but, refuted};
use super::question::{lint_row, solution};
use super::reply::Reply;
use super::speech::{Speech, change_in_words, formula, in_full};
use super::task::{Item, Lint, NoAnswer, Question, Renaming, Task, TaskKind};
use super::truth::truth_at;
use crate::logic::{Change, Formula, Model, Part, StateId, changes, states_missing};
use crate::prover::{Prover, TooLarge, smallest_repair};
use crate::render::export::page::{self, Document, Span as Inline, strong, text};
use crate::render::math;
use crate::syntax::{Diagnostic, Keyword, MODEL, Operands, Span, Takes, TaskSyntax, goal_line, listed, plural, quoted};
use crate::tasks::belief::{self, Misreading};
use crate::tasks::truth::Truth;

pub(super) const KIND: TaskKind = TaskKind {
    syntax: TaskSyntax {
        words: &["repair"],
        operands: Operands::Sequent,
        settings: &[MODEL, Keyword("changes", Takes::Count(0))],
    },
    read: |written| {
        let (model, state, formula) = written.sequent()?;
        Ok(Arc::new(Repair { model, state, formula, changes: written.count("changes") }))
    },
    generator: Some(Generator::new("Repair a model", "find the bug and mend it", draw)),
};

/// The most misreadings for which a smaller repair is searched.
const MOST_SEARCHES: usize = 12;

#[derive(Debug)]
struct Repair {
    model: Arc<Model>,
    state: StateId,
    formula: Formula,
    /// The most arrows and labels that may be added or removed. `None` asks for the fewest that suffice.
    changes: Option<usize>,
}

impl Repair {
    /// The fewest changes that repair the model, if `most` suffice, and a model that has them.
    fn smallest(&self, most: usize) -> Result<Option<(usize, Arc<Model>)>, TooLarge> {
        smallest_repair(&self.model, self.state, &self.formula, most)
    }

    /// Whether `most` changes would do, if the exercise were as it is misread.
    fn is_repairable(&self, misread: &Misreading, most: usize) -> Result<bool, TooLarge> {
        Ok(smallest_repair(&misread.model(&self.model), self.state, &misread.formulas[0], most)?.is_some())
    }

    fn find(&self) -> Found {
        Ok(self.smallest(self.changes.unwrap_or(usize::MAX))?.map(|(_, model)| model))
    }

    fn limit(&self, fewest: &str) -> String {
        self.changes.map_or(fewest.into(), |most| format!("at most {}", plural(most, "change")))
    }

    fn other_states(&self, repaired: &Model) -> Option<Verdict> {
        let fault = [("lacks", states_missing(&self.model, repaired)), ("adds", states_missing(repaired, &self.model))];
        let (verb, names) = fault.into_iter().find(|(_, names)| !names.is_empty())?;
        let names = listed(names.into_iter().map(quoted));
        Some(
            Objection::new(format!("A repair keeps the same states, with a row for each, but yours {verb} {names}."))
                .into(),
        )
    }
}

impl Task for Repair {
    fn word(&self) -> &'static str {
        "repair"
    }

    fn formulas(&self) -> Vec<&Formula> {
        vec![&self.formula]
    }

    fn model(&self) -> Option<&Arc<Model>> {
        Some(&self.model)
    }

    fn state(&self) -> Option<StateId> {
        Some(self.state)
    }

    fn write(&self) -> [Vec<String>; 2] {
        let task = goal_line("repair", &self.model, self.state, &self.formula);
        [[task].into_iter().chain(self.changes.map(|most| format!("changes {most}"))).collect(), Vec::new()]
    }

    fn terms(&self, model: &str) -> Vec<String> {
        let changes = self.changes.map(|most| most.to_string()).unwrap_or_default();
        vec!["repair".into(), model.into(), format!("{:#}", self.formula), self.model.name(self.state).into(), changes]
    }

    fn variant(&self, renaming: &Renaming) -> Arc<dyn Task> {
        let (model, state) = ((renaming.model)(&self.model), (renaming.state)(self.state));
        Arc::new(Self { model, state, formula: renaming.formula(&self.formula), changes: self.changes })
    }

    /// It may well need an atom that no state has yet.
    fn warnings(&self, _: &Span, _: &str) -> Vec<Diagnostic> {
        Vec::new()
    }

    fn lint(&self, lint: &mut Lint) -> String {
        lint_row(self, &review(self, lint))
    }

    fn line(&self) -> String {
        let (state, limit) = (Speech(&self.model).state(self.state), self.limit("the fewest changes"));
        format!("Make {state} ⊢ {} hold, with {limit}", in_full(&self.formula))
    }

    fn print(&self, page: &mut dyn Document, model: Option<&str>) {
        let aim = text(format!(
            " the model{}, so that this formula holds at ",
            model.map(|name| format!(" {name}")).unwrap_or_default()
        ));
        page.paragraph(&[strong("Repair"), aim, page::state(&self.model, self.state), text(":")]);
        page.line(&math::formula(&self.formula));
        let limit = self.limit("as few changes as you can");
        page.paragraph(&[text(format!(
            "Make {limit}. A change adds or removes one arrow or one label. {NO_DEAD_END}"
        ))]);
    }
}

impl Question for Repair {
    fn input(&self) -> Input<'_> {
        Input::Changes {
            model: &self.model,
            state: self.state,
            atoms: self.model.atoms().chain(self.atoms()).collect::<IndexSet<_>>().into_iter().collect(),
        }
    }

    fn judge(&self, answer: &Answer) -> Verdict {
        let Some(model) = answer.model() else {
            return models::judge_none(self.find(), |repaired| {
                let is_answer = |prover: &mut Prover, misread: &[Formula]| prover.holds(self.state, &misread[0]);
                let has_none = |it: &Misreading| Ok(!self.is_repairable(it, self.changes.unwrap_or(usize::MAX))?);
                let objection = Objection::against("You say that it cannot be done.", "the model can be repaired.")
                    .advised(
                        belief::behind_no_model(repaired, &[&self.formula], is_answer, has_none),
                        "Find a path that breaks the formula, and spoil it.",
                    );
                (objection, self.state, self.formula.clone())
            });
        };
        self.other_states(model)
            .or_else(|| models::unfit(self, model))
            .unwrap_or_else(|| judge_repaired(self, model).into())
    }

    fn solution(&self) -> Result<Answer, NoAnswer> {
        models::as_solution(self.find())
    }

    fn hints(&self, held: Option<&Answer>) -> Vec<Reply> {
        let still_false = held.and_then(Answer::model).and_then(|model| {
            Some(truth_at(model, model.state(self.model.name(self.state))?, &self.formula)).filter(|truth| !truth.holds)
        });
        let (whose, Truth { why, path, .. }) = match still_false {
            Some(truth) => ("your model", truth),
            None => (
                "the model as it was given",
                Truth { path: Vec::new(), ..truth_at(&self.model, self.state, &self.formula) },
            ),
        };
        let mut hints =
            models::hints(format!("In {whose}, {why}."), self.find(), |repaired| towards_repair(self, repaired));
        hints[0].path = path;
        hints
    }

    fn conclusion(&self, answer: &Answer) -> String {
        let Some(model) = answer.model() else { return "It cannot be done.".into() };
        let made = listed(changes(&self.model, model).into_iter().map(change_in_words));
        let made = if made.is_empty() { "changed nothing" } else { &made };
        format!("You have {made}, and {} holds at {}.", formula(&self.formula), Speech(&self.model).state(self.state))
    }

    fn print_solution(&self, page: &mut dyn Document, answer: &Answer) {
        let Some(repaired) = answer.model() else {
            return page.paragraph(&solution([text("It is impossible: there is no such model.")]));
        };
        let changes = changes(&self.model, repaired);
        if changes.is_empty() {
            return page.paragraph(&solution([text("The formula holds as it is, so no change is needed.")]));
        }
        page.paragraph(&solution([text(format!("One repair, with {}:", plural(changes.len(), "change")))]));
        changes.into_iter().for_each(|change| page.bullet(&instruction(change)));
        page.model(repaired, repaired.state(self.model.name(self.state)));
    }

    fn remark(&self, solution: &Answer) -> Option<String> {
        solution.model().is_none().then(|| "warning: the model cannot be repaired as the exercise asks".into())
    }
}

fn judge_repaired(repair: &Repair, model: &Arc<Model>) -> Result<Verdict, TooLarge> {
    let state = model.state(repair.model.name(repair.state)).unwrap_or_default();
    let (all, atoms) = (changes(&repair.model, model), repair.formula.atoms());
    let is_idle = |&(Change::Added(part) | Change::Removed(part)): &Change| matches!(part, Part::Label(_, atom) if !atoms.contains(&atom));
    let idle =
        "You have changed only labels that the formula does not speak of. Change an arrow, or one of its own atoms.";
    let made = all.len();
    if let Some(objection) =
        refuted(model, state, &repair.formula, (made > 0 && all.iter().all(is_idle)).then_some(idle))
    {
        return Ok(objection.into());
    }
    let can_be_fewer = || repair.smallest(made - 1);
    let fault = match repair.changes {
        Some(most) if made > most => format!("the limit is {most}"),
        None if made > 0 && can_be_fewer()?.is_some() => "fewer will do".to_owned(),
        _ => return Ok(Verdict::Right),
    };
    // Whoever takes the formula to ask for more has to change more.
    let (formulas, mut prover) = ([&repair.formula], Prover::new(model.clone()));
    let likely = belief::misreadings(&formulas).filter(|it| !it.is_of_arrows() && prover.holds(state, &it.formulas[0]));
    let belief = belief::first_decided(likely.take(MOST_SEARCHES), |it| Ok(!repair.is_repairable(it, made - 1)?));
    let objection = holds_but(model, state, &format!("you have made {}, and {fault}.", plural(made, "change")));
    Ok(objection.advised(belief.map(|it| it.unlocated()), "Look for one change that does the work of several.").into())
}

fn towards_repair(repair: &Repair, repaired: &Model) -> Vec<String> {
    let needed = changes(&repair.model, repaired);
    let Some(&first) = needed.first() else { return vec!["The model as it was given needs no change.".into()] };
    let place = match first {
        Change::Added(Part::Arrow(from, _)) => format!("adds an arrow from {}", quoted(from)),
        Change::Removed(Part::Arrow(from, _)) => format!("removes an arrow from {}", quoted(from)),
        Change::Added(Part::Label(state, _)) => format!("adds a label to {}", quoted(state)),
        Change::Removed(Part::Label(state, _)) => format!("removes a label from {}", quoted(state)),
    };
    let size = format!("It takes {}, counted from the model as it was given.", plural(needed.len(), "change"));
    // A task that allows one change has said so already.
    let size = (repair.changes != Some(1)).then_some(size);
    size.into_iter().chain([format!("One repair {place}.")]).collect()
}

fn instruction(change: Change) -> Vec<Inline> {
    let (verb, place, part) = match change {
        Change::Added(part) => ("Add", " to ", part),
        Change::Removed(part) => ("Remove", " from ", part),
    };
    let name = |name| Inline::Math(math::name(name));
    match part {
        Part::Arrow(from, to) => {
            vec![text(format!("{verb} the arrow ")), Inline::Math(math::path([from, to].into_iter())), text(".")]
        }
        Part::Label(state, atom) => {
            vec![text(format!("{verb} the label ")), name(atom), text(place), name(state), text(".")]
        }
    }
}

fn review(repair: &Repair, lint: &mut Lint) -> String {
    let (model, state) = (&repair.model, repair.model.name(repair.state));
    if model.dead_ends().next().is_some() {
        let names = listed(model.dead_ends().map(|state| format!("`{}`", model.name(state))));
        lint.warning(&format!("starts with a dead end at {names}"), "an answer may have none, so each costs a change");
    }
    let Ok(found) = repair.smallest(usize::MAX) else {
        match repair.changes {
            Some(_) => {
                lint.warning("is too large to search for a repair", "check by hand that it can be done in `changes`")
            }
            None => lint
                .error("is too large to search for the fewest changes", "say how many are allowed, with `changes N`"),
        }
        return "too large".into();
    };
    let Some((fewest, _)) = found else {
        let message =
            format!("cannot be done: the formula has no model within {}", plural(model.state_count(), "state"));
        lint.error(&message, "a repair keeps the states, so add some, or change the formula");
        return "impossible".into();
    };
    match repair.changes {
        _ if fewest == 0 => {
            lint.error(&format!("needs no repair: the formula holds at `{state}`"), "change the formula or the model");
        }
        Some(allowed) if allowed < fewest => {
            lint.error(
                &format!("cannot be done in {}", plural(allowed, "change")),
                &format!("write `changes {fewest}`"),
            );
        }
        _ => {}
    }
    plural(fewest, "change")
}

/// A model of the formula is broken by a change or two, so that undoing them is one repair.
fn draw(request: &QuestionRequest, _: bool, dice: &mut Dice) -> Option<Item> {
    let (formula, sound, atoms) = request.formula_and_graph(dice)?;
    let start = StateId::new(0);
    let holds = |graph: Graph| Prover::new(Arc::new(graph.model())).holds(start, &formula);
    let changes = if request.difficulty == Difficulty::Hard { 2 } else { 1 };
    let broken = (0..changes).fold(sound, |graph, _| {
        let (state, other) = (dice.below(graph.size), dice.below(graph.size));
        if dice.one_in(3) {
            graph.with_label_toggled(other, dice.below(atoms))
        } else {
            graph.with_arrow_toggled(state, other)
        }
    });
    let model = Arc::new(broken.model());
    let is_whole = model.dead_ends().next().is_none()
        && model.reachable([start]).len() == broken.size
        && model.atoms().count() == atoms;
    // Relabelling the start state takes no thought.
    let is_trivial = || (0..atoms).any(|atom| holds(broken.with_label_toggled(0, atom)));
    let is_fit = is_whole && holds(sound) && !holds(broken) && !is_trivial();
    let repair = || Repair { model, state: start, formula: formula.clone(), changes: Some(changes) };
    is_fit.then(|| Item::new(String::new(), Arc::new(repair())))
}
