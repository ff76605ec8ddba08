//! `repair s |- φ`: the model with a few arrows and labels changed, so that the formula holds.

mod empty;
mod judge;
mod review;

use std::sync::Arc;

use indexmap::IndexSet;

use super::answer::{Answer, Input, Verdict};
use super::generate::{Dice, Difficulty, Generator, Graph, QuestionRequest};
use super::models::{self, Found, NO_DEAD_END};
use super::question::{lint_row, solution};
use super::reply::Reply;
use super::speech::{Speech, change_in_words, formula, in_full};
use super::task::{Item, Lint, NoAnswer, Question, Renaming, Task, TaskKind};
use super::truth::truth_at;
use crate::logic::{Change, Formula, Model, Only, Part, Shape, StateId, changes};
use crate::prover::{Prover, TooLarge, smallest_repair};
use crate::render::export::page::{self, Document, Span as Inline, strong, text};
use crate::render::math;
use crate::syntax::{
    Diagnostic, Keyword, MODEL, Operands, Span, Takes, TaskSyntax, Vocabulary, Written, formula_in, goal_line, listed,
    plural, unknown_atom_warnings,
};
use crate::tasks::belief::invited_on;
use crate::tasks::mistake::Mistake;
use crate::tasks::truth::Truth;

pub(super) const KIND: TaskKind = TaskKind {
    syntax: TaskSyntax {
        words: &["repair"],
        operands: Operands::Sequent,
        settings: &[
            MODEL,
            Keyword("changes", Takes::Count(0)),
            Keyword("keep", Takes::Formulas),
            Keyword("only", Takes::SomeOf(&Only::WORDS)),
        ],
    },
    read,
    starters: &[("the model, mended", "repair STATE |- AG (!ATOM -> AF ATOM)\nkeep EF !ATOM\nonly arrows")],
    generator: Some(Generator::new("Repair a model", "find the bug and mend it", draw)),
};

#[derive(Debug)]
struct Repair {
    model: Arc<Model>,
    state: StateId,
    formula: Formula,
    /// The most arrows and labels that may be added or removed. `None` asks for the fewest that suffice.
    changes: Option<usize>,
    /// What has to hold at the state afterwards, beside the formula.
    kept: Vec<Formula>,
    /// Sorted.
    only: Vec<Only>,
}

fn read(written: &mut Written) -> Result<Arc<dyn Task>, Diagnostic> {
    let (model, state, formula) = written.sequent()?;
    let kept =
        written.formulas("keep").into_iter().map(|kept| written.settle(kept, &Vocabulary::of_goal(&model, &formula)));
    let kept = kept.collect::<Result<_, _>>()?;
    let (at, words) = (written.place("only").unwrap_or_default(), written.names("only").unwrap_or_default());
    let only = Vec::from_iter(Only::ALL.into_iter().filter(|only| words.iter().any(|word| word == only.word())));
    if let Some([one, other]) = Only::ALL.chunks(2).find(|pair| pair.iter().all(|it| only.contains(it))) {
        let error =
            Diagnostic::error(at, format!("`only {}` and `only {}` leave nothing to change", one.word(), other.word()));
        return Err(error.hint("to allow both, write neither"));
    }
    Ok(Arc::new(Repair { model, state, formula, changes: written.count("changes"), kept, only }))
}

fn both(one: &Formula, other: &Formula) -> Formula {
    Formula::new(Shape::And(one.clone(), other.clone()))
}

impl Repair {
    fn with_kept(&self, wanted: &Formula) -> Formula {
        self.kept.iter().fold(wanted.clone(), |all, kept| both(&all, kept))
    }

    /// The fewest permitted changes after which `wanted` and all that is kept hold, if `most` suffice, and a model
    /// that has them.
    fn smallest(&self, wanted: &Formula, most: usize) -> Result<Option<(usize, Arc<Model>)>, TooLarge> {
        smallest_repair(&self.model, self.state, &self.with_kept(wanted), &self.only, most)
    }

    fn find(&self) -> Found {
        Ok(self.smallest(&self.formula, self.changes.unwrap_or(usize::MAX))?.map(|found| empty::avoided(self, found)))
    }

    /// `add arrows`, if not every change is permitted.
    fn means(&self) -> Option<String> {
        let (verb, part) = match self.only[..] {
            [] => return None,
            [Only::Adding, ..] => ("add", self.only.get(1)),
            [Only::Removing, ..] => ("remove", self.only.get(1)),
            _ => ("change", self.only.first()),
        };
        Some(format!("{verb} {}", part.map_or("arrows or labels", |part| part.word())))
    }

    /// The settings that say which repairs count, but for their size.
    fn restrictions(&self) -> impl Iterator<Item = String> {
        let kept = self.kept.iter().map(|kept| format!("keep {}", formula_in(&self.model, kept)));
        kept.chain(self.only.iter().map(|only| format!("only {}", only.word())))
    }

    fn limit(&self, fewest: &str) -> String {
        self.changes.map_or(fewest.into(), |most| format!("at most {}", plural(most, "change")))
    }
}

impl Task for Repair {
    fn word(&self) -> &'static str {
        "repair"
    }

    fn formulas(&self) -> Vec<&Formula> {
        [&self.formula].into_iter().chain(&self.kept).collect()
    }

    fn invites(&self) -> Vec<Mistake> {
        Vec::from_iter(invited_on(&self.model, Some(self.state), &self.formula))
    }

    fn model(&self) -> Option<&Arc<Model>> {
        Some(&self.model)
    }

    fn state(&self) -> Option<StateId> {
        Some(self.state)
    }

    fn write(&self) -> [Vec<String>; 2] {
        let task = goal_line("repair", &self.model, self.state, &self.formula);
        [
            [task]
                .into_iter()
                .chain(self.changes.map(|most| format!("changes {most}")))
                .chain(self.restrictions())
                .collect(),
            Vec::new(),
        ]
    }

    fn terms(&self, model: &str) -> Vec<String> {
        let changes = self.changes.map(|most| most.to_string()).unwrap_or_default();
        let terms =
            ["repair".into(), model.into(), format!("{:#}", self.formula), self.model.name(self.state).into(), changes];
        terms.into_iter().chain(self.restrictions()).collect()
    }

    fn variant(&self, renaming: &Renaming) -> Arc<dyn Task> {
        let (model, state) = ((renaming.model)(&self.model), (renaming.state)(self.state));
        let (formula, kept) =
            (renaming.formula(&self.formula), self.kept.iter().map(|kept| renaming.formula(kept)).collect());
        Arc::new(Self { model, state, formula, changes: self.changes, kept, only: self.only.clone() })
    }

    /// The formula may well need an atom that no state has yet. One that only a `keep` has is a slip.
    fn warnings(&self, span: &Span, text: &str) -> Vec<Diagnostic> {
        let own = self.formula.atoms();
        let others = |kept: &Formula| kept.with_atoms(&|atom| own.contains(&atom).then(|| Formula::new(Shape::True)));
        self.kept.iter().flat_map(|kept| unknown_atom_warnings(&self.model, &others(kept), span, text)).collect()
    }

    fn lint(&self, lint: &mut Lint) -> String {
        lint_row(self, &review::review(self, lint))
    }

    fn line(&self) -> String {
        let (state, limit) = (Speech(&self.model).state(self.state), self.limit("the fewest changes"));
        let kept = (!self.kept.is_empty())
            .then(|| format!("; keep {} true", Vec::from_iter(self.kept.iter().map(in_full)).join(" and ")));
        let means = self.means().map(|means| format!("; only {means}"));
        format!("Make {state} ⊢ {} hold, with {limit}", in_full(&self.formula))
            + &String::from_iter(kept.into_iter().chain(means))
    }

    fn print(&self, page: &mut dyn Document, model: Option<&str>) {
        let aim = text(format!(
            " the model{}, so that this formula holds at ",
            model.map(|name| format!(" {name}")).unwrap_or_default()
        ));
        page.paragraph(&[strong("Repair"), aim, page::state(&self.model, self.state), text(":")]);
        page.line(&math::formula(&self.formula));
        if !self.kept.is_empty() {
            page.paragraph(&[text("Afterwards this has to hold there too:")]);
            self.kept.iter().for_each(|kept| page.line(&math::formula(kept)));
        }
        let limit = self.limit("as few changes as you can")
            + &self.means().map(|means| format!(", and only {means}")).unwrap_or_default();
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
        judge::judge(self, answer)
    }

    fn solution(&self) -> Result<Answer, NoAnswer> {
        models::as_solution(self.find())
    }

    fn hints(&self, held: Option<&Answer>) -> Vec<Reply> {
        let wanted = self.with_kept(&self.formula);
        let still_false = held.and_then(Answer::model).and_then(|model| {
            Some(truth_at(model, model.state(self.model.name(self.state))?, &wanted)).filter(|truth| !truth.holds)
        });
        let (whose, Truth { why, path, .. }) = match still_false {
            Some(truth) => ("your model", truth),
            None => {
                ("the model as it was given", Truth { path: Vec::new(), ..truth_at(&self.model, self.state, &wanted) })
            }
        };
        let mut hints =
            models::hints(format!("In {whose}, {why}."), self.find(), |repaired| judge::towards_repair(self, repaired));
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
    let repair = || Repair {
        model,
        state: start,
        formula: formula.clone(),
        changes: Some(changes),
        kept: Vec::new(),
        only: Vec::new(),
    };
    is_fit.then(|| Item::new(String::new(), Arc::new(repair())))
}

#[cfg(test)]
mod tests;
