//! The short way with goals that have no temporal operator: the student names the literals that make one true, and the
//! kernel is given the steps that lead to them.

use indexmap::IndexSet;
use rustc_hash::FxHashMap;

use super::phase::Turn;
use super::{MOST_LINES, Proving};
use crate::kernel::{Proof, Refusal, Rule, Sequent, Step, instantiate};
use crate::logic::{Formula, Shape, with_stack};
use crate::syntax::{self, Source, listed, plural};
use crate::tasks::attempt::Attempt;
use crate::tasks::goal::Entry;
use crate::tasks::help::Aid;
use crate::tasks::mistake::{Fault, Mistake};
use crate::tasks::reply::Reply;
use crate::tasks::speech::formula;

/// The shortest proofs whose leaves are all among some literals. It knows nothing of the model: whether a literal is
/// true is for the kernel to say.
struct Ways<'a> {
    literals: &'a IndexSet<Formula>,
    sizes: FxHashMap<Formula, Option<usize>>,
}

impl<'a> Ways<'a> {
    fn to(literals: &'a IndexSet<Formula>) -> Self {
        Self { literals, sizes: FxHashMap::default() }
    }

    /// `None` if the literals do not make `goal` true.
    fn size(&mut self, goal: &Formula) -> Option<usize> {
        if let Some(&known) = self.sizes.get(goal) {
            return known;
        }
        let above = with_stack(|| match goal.shape() {
            Shape::And(left, right) => Some(self.size(left)? + self.size(right)?),
            Shape::Or(left, right) => self.size(left).into_iter().chain(self.size(right)).min(),
            _ => self.literals.contains(goal).then_some(0),
        });
        *self.sizes.entry(goal.clone()).or_insert(above.map(|steps| steps + 1))
    }

    fn step(&mut self, goal: &Formula) -> Option<Step> {
        let above = self.size(goal)? - 1;
        Some(Step::by(match goal.shape() {
            Shape::Or(left, _) if self.size(left) != Some(above) => Rule::Or2,
            _ => *Rule::for_formula(goal).first()?,
        }))
    }

    fn close(&mut self, proof: &mut Proof, at: usize) -> Result<(), Refusal> {
        proof.extend(at, proof.lines().len() + MOST_LINES, |goal| self.step(&goal.formula))
    }

    /// The smallest part of `goal` that has to be true, and that the literals do not make so.
    fn unmet<'f>(&mut self, mut goal: &'f Formula) -> &'f Formula {
        while let Shape::And(left, right) = goal.shape() {
            goal = if self.size(left).is_none() { left } else { right };
        }
        goal
    }
}

impl Attempt<Proving> {
    /// Whether the exercise lets the tutor take steps that are mere chores, where its author has not said.
    fn leaves_chores(&self, by_default: bool) -> bool {
        self.item.task.goal().and_then(|goal| goal.shortcuts).unwrap_or(by_default && self.gives(Aid::Reasons))
    }

    /// Why the student may not name literals in this exercise, whatever the goal.
    fn bar_to_naming(&self) -> Option<String> {
        if self.play().is_some() {
            return Some("A play has one move at a time, so `because` is off here.".to_owned());
        }
        if !self.leaves_chores(self.task().entry != Entry::Write) {
            return Some("This exercise asks for every step, so `because` is off here. Pick a rule.".to_owned());
        }
        let owed = self.conditions.groundwork.owed();
        let owed = listed(owed.map(|(rules, count)| format!("{} for {rules}", plural(count, "more right step"))));
        (!owed.is_empty())
            .then(|| format!("`because` comes once you have shown that you can take these steps yourself: {owed}."))
    }

    /// Whether naming literals is allowed, and saves steps on the selected goal.
    pub(crate) fn offers_naming(&self) -> bool {
        let is_chore = |goal: &Sequent| !goal.formula.is_literal() && !goal.formula.is_temporal();
        self.known_loss().is_none() && self.bar_to_naming().is_none() && self.goal().is_some_and(is_chore)
    }

    /// The literals of the selected goal, true or not, each with whether it has been named.
    pub(crate) fn literals(&self) -> Vec<(Formula, bool)> {
        let Some(construction) = self.working.phase.construction() else { return Vec::new() };
        let (mut pending, mut found) = (vec![&construction.selected_sequent().formula], IndexSet::new());
        while let Some(part) = pending.pop() {
            match part.shape() {
                Shape::And(left, right) | Shape::Or(left, right) => pending.extend([right, left]),
                Shape::False => {}
                _ => drop(found.insert(part)),
            }
        }
        found.into_iter().map(|literal| (literal.clone(), construction.named.contains(literal))).collect()
    }

    /// Whether the selected goal has no ∧, so that naming one literal is the whole answer.
    pub(crate) fn takes_one_literal(&self) -> bool {
        let has_and = |goal: &Sequent| goal.formula.subformulas().iter().any(|it| matches!(it.shape(), Shape::And(..)));
        !self.goal().is_some_and(has_and)
    }

    pub(super) fn read_literals(&self, text: &str) -> Result<Vec<Formula>, Reply> {
        syntax::read_literals(&Source::new("", text), &self.task().vocabulary())
            .map_err(|error| Reply::refusal(error.sentences()))
    }

    /// The selected goal, or why it cannot be closed by naming literals.
    fn goal_for_naming(&self) -> Result<Sequent, Reply> {
        let goal = self.open_goal()?;
        match self.bar_to_naming() {
            Some(bar) => Err(Reply::refusal(bar)),
            None if goal.formula.is_temporal() => Err(Reply::refusal(
                "`because` closes only a goal without temporal operators. Pick a rule for this one.",
            )),
            None => Ok(goal),
        }
    }

    /// With no `text`, asks for the literals, or else takes those that have been named since.
    pub(super) fn because(&mut self, turn: Option<Turn>, text: &str) -> Reply {
        let goal = match self.goal_for_naming() {
            Ok(goal) => goal,
            Err(reply) => return reply,
        };
        let (typed, was_asked) = (self.read_literals(text), turn == Some(Turn::Literals));
        let Some(construction) = self.working.phase.construction_mut() else { return Reply::default() };
        if was_asked {
            construction.turn = Turn::Literals;
        }
        match typed {
            Err(reply) => reply,
            Ok(typed) if !typed.is_empty() => self.close_by(&goal, &typed.into_iter().collect()),
            Ok(_) if !was_asked => {
                (construction.turn, construction.named) = (Turn::Literals, Vec::new());
                Reply::default()
            }
            Ok(_) if construction.named.is_empty() => Reply::neutral("Name the literals first."),
            Ok(_) => {
                let named = construction.named.iter().cloned().collect();
                self.close_by(&goal, &named)
            }
        }
    }

    /// Names one of the goal's [`Self::literals`], or takes it back. Nothing is said of it until all are named.
    pub(super) fn name_literal(&mut self, turn: Option<Turn>, index: usize) -> Reply {
        let (literal, is_all) = (self.literals().into_iter().nth(index), self.takes_one_literal());
        let construction = self.working.phase.construction_mut().filter(|_| turn == Some(Turn::Literals));
        let Some((construction, (literal, is_named))) = construction.zip(literal) else {
            return Reply::refusal("Nothing asks for a literal just now.");
        };
        construction.turn = Turn::Literals;
        if is_all {
            construction.named = vec![literal];
            return self.because(turn, "");
        }
        construction.named.retain(|named| *named != literal);
        construction.named.extend((!is_named).then_some(literal));
        Reply::default()
    }

    fn close_by(&mut self, goal: &Sequent, named: &IndexSet<Formula>) -> Reply {
        let mut ways = Ways::to(named);
        let mut faults = Vec::from_iter(named.iter().filter_map(|literal| self.false_literal(goal, literal)));
        if faults.is_empty() && ways.size(&goal.formula).is_none() {
            faults.push(too_few(&goal.formula, ways.unmet(&goal.formula)));
        }
        if !faults.is_empty() {
            return self.refuse(&faults, "Those literals do not close this goal.");
        }
        let (before, at) = (self.step_count(), self.selected());
        if !self.grow(|proof, at| ways.close(proof, at)) {
            return Reply::refusal(format!("That would add more than {}.", plural(MOST_LINES, "line")));
        }
        let steps = self.step_count() - before;
        let lines = self.proof().map_or(&[][..], |proof| &proof.lines()[at..at + steps]);
        let leaves: IndexSet<&Formula> = lines.iter().map(|line| &line.sequent.formula).collect();
        let (used, idle): (Vec<&Formula>, Vec<&Formula>) = named.iter().partition(|literal| leaves.contains(literal));
        let [used, idle] = [used, idle].map(|literals| listed(literals.into_iter().map(formula)));
        let idle = if idle.is_empty() { idle } else { format!("It did not need {idle}.") };
        let closed = format!("Closed {} in {}, because {used}.", self.say().sequent(goal), plural(steps, "step"));
        self.select_open_goal();
        self.after_change(if self.is_complete() { Reply::default() } else { Reply::neutral(closed).and(&idle) })
    }

    fn is_true(&self, literal: &Sequent) -> bool {
        let closes = |&rule: &Rule| instantiate(&self.task().model, literal, Step::by(rule)).refusals.is_empty();
        literal.formula.is_literal() && Rule::for_formula(&literal.formula).iter().any(closes)
    }

    fn false_literal(&self, goal: &Sequent, literal: &Formula) -> Option<Fault> {
        let (say, state) = (self.say(), goal.state);
        (!self.is_true(&Sequent::untagged(state, literal.clone()))).then(|| {
            let text = format!("{} is false at {}, where {}.", formula(literal), say.state(state), say.labels(state));
            Fault::new(Mistake::LiteralFalse, text).mended_by("Name only what is true there.")
        })
    }

    /// Closes the true literals among the premises of the selected line, if the student wants that.
    pub(super) fn close_literals(&mut self) -> usize {
        let wanted = self.conditions.settings.close_literals && self.leaves_chores(true) && self.play().is_none();
        let Some(proof) = self.proof().filter(|_| wanted) else { return 0 };
        let premises = proof.premises(self.selected()).filter(|&at| self.is_true(&proof.lines()[at].sequent));
        let premises = Vec::from_iter(premises);
        let literals = premises.iter().map(|&at| proof.lines()[at].sequent.formula.clone()).collect();
        let (Some(construction), mut ways) = (self.working.phase.construction_mut(), Ways::to(&literals)) else {
            return 0;
        };
        // Closing a literal adds no line, so the positions stay as they are.
        premises.into_iter().filter(|&at| ways.close(&mut construction.proof, at).is_ok()).count()
    }
}

/// It is worded alike whether the goal is true or not, since that would be strategy.
fn too_few(goal: &Formula, unmet: &Formula) -> Fault {
    let why = if unmet == goal { "" } else { ", and ∧ needs both of its sides" };
    let text = format!("Nothing that you named makes {} true{why}.", formula(unmet));
    Fault::new(Mistake::TooFewLiterals, text).mended_by("Name what does, or undo if nothing does.")
}
