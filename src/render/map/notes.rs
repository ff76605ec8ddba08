//! What a row of a proof's map says after its rule: how the visit stands, what it needs at its own state, and what is
//! folded away. Each note says as much as its room allows.

use std::ops::Range;

use super::visits::{ProofMap, is_temporal};
use super::{Aim, Note};
use crate::render::brief::{Detail, brief_sequent, formula_within};
use crate::render::math::{COMMA, DOTS, Element, Face, Math};
use crate::render::tree::{LineStatus, tally};
use crate::syntax::{grouped, plural, quoted};

/// The most open goals that a row lists at its own state, the most literals, and the most states of a fold.
const MOST_LISTED: usize = 3;

/// The ems that a row has for its notes.
#[derive(Clone, Copy)]
pub(super) struct Space {
    pub(super) face: Face,
    pub(super) width: f64,
    /// Whether what is done goes unsaid.
    pub(super) is_tight: bool,
}

impl ProofMap<'_> {
    pub(super) fn status(&self, at: usize) -> LineStatus {
        self.view.status(self.subtrees, &self.subtrees.lines(at))
    }

    pub(super) fn notes(&self, visit: usize, space: Space) -> Vec<Note> {
        let (at, line) = (self.visits[visit].0, self.line(visit));
        let note = |words: &str| Note::new(Some(self.status(at)), words);
        vec![match self.status(at) {
            _ if self.subtrees.lines(at).len() > 1 => return self.own_goals(visit, space),
            LineStatus::Open => {
                self.written_out(visit, space).map_or_else(|| note("to prove"), |formula| Note { formula, ..note("") })
            }
            LineStatus::Undoubted => note("not doubted"),
            LineStatus::Hopeless => note("has no proof"),
            LineStatus::Proved if line.sequent.is_revisit() => note("loop closed ↺"),
            LineStatus::Proved => note(if is_temporal(line) { "dead end" } else { "" }),
        }]
    }

    /// An open goal from its turnstile on. Its tag decides which rule applies, so that is the last to be shortened.
    pub(super) fn written_out(&self, visit: usize, Space { face, width, .. }: Space) -> Option<Math> {
        let sequent = &self.line(visit).sequent;
        let most = (4.0 * width) as usize;
        let details = [(most, 32), (3, 32), (3, 2), (3, 1)].map(|(symbols, states)| Detail { symbols, states });
        let written = details.into_iter().take(if sequent.tag.is_empty() { 1 } else { 4 }).map(|detail| {
            let whole = brief_sequent(self.view.proof.model(), sequent, detail);
            Math::from_iter(whole.into_iter().skip_while(|element| *element != Element::Symbol('⊢')))
        });
        written.into_iter().find(|written| face.math(written) <= width)
    }

    /// The rules of ∧ and ∨ at the visit's own state, the literals that are closed, and the goals that are open or selected.
    fn own_goals(&self, visit: usize, Space { face, width, is_tight }: Space) -> Vec<Note> {
        let (lines, selected) = (self.view.proof.lines(), self.view.selected);
        let is_noted = |&at: &usize| at == selected || self.subtrees.lines(at).len() == 1;
        let (goals, closed): (Vec<usize>, Vec<usize>) =
            self.own_lines(visit).filter(is_noted).partition(|&at| at == selected || lines[at].step.is_none());
        let written = |at: usize| formula_within(&lines[at].sequent.formula, face, width - 3.0);
        let inner =
            self.own_lines(visit).filter(|&at| self.subtrees.lines(at).len() > 1).filter_map(|at| lines[at].step);
        let mut rules: Vec<&str> = inner.take(MOST_LISTED + 1).map(|step| step.rule.name()).collect();
        rules.iter_mut().skip(MOST_LISTED).for_each(|rule| *rule = "…");
        let is_told = !rules.is_empty() && (!is_tight || !goals.is_empty());
        let mut notes = Vec::from_iter(is_told.then(|| Note::new(None, rules.join(" "))));
        if let Some(&first) = closed.first().filter(|_| !is_tight) {
            let mut literals: Vec<Math> = closed.iter().take(MOST_LISTED).map(|&at| written(at)).collect();
            literals.extend((closed.len() > MOST_LISTED).then(|| vec![DOTS]));
            let (formula, aim) = (literals.join(&COMMA[..]), Some(Aim::Line(first)));
            notes.push(Note { formula, aim, ..Note::new(Some(LineStatus::Proved), "") });
        }
        let most = if is_tight { 1 } else { MOST_LISTED };
        let first = goals.iter().position(|&at| at == selected).unwrap_or(0).min(goals.len().saturating_sub(most));
        notes.extend(goals.iter().skip(first).take(most).map(|&at| {
            let note =
                Note { is_selected: at == selected, aim: Some(Aim::Line(at)), ..Note::new(Some(self.status(at)), "") };
            match written(at) {
                formula
                    if formula.iter().any(|element| matches!(element, Element::Name(_)))
                        || !formula.contains(&DOTS) =>
                {
                    Note { formula, ..note }
                }
                _ => Note { words: "a goal here".into(), ..note },
            }
        }));
        let rest = goals.len().checked_sub(most).filter(|&rest| rest > 0);
        notes.extend(rest.map(|rest| Note::new(None, format!("+{} more", grouped(rest as u64)))));
        notes
    }

    /// Says what these visits hold: the states on the way to the row after them, and where their open goals are.
    pub(super) fn fold(&self, visits: Range<usize>, Space { face, width, .. }: Space) -> Note {
        let (mut lines, mut open, mut status, mut way) = (0, 0, LineStatus::Proved, Vec::new());
        let (mut visit, mut places) = (visits.start, Vec::new());
        let mut count = |part: Range<usize>| {
            (lines, open) = (lines + part.len(), open + self.subtrees.open_among(&part));
            status = status.max(self.view.status(self.subtrees, &part));
            places.extend(self.subtrees.open_goals_among(part).take(MOST_LISTED.saturating_sub(places.len())));
        };
        while visit < visits.end {
            let (at, end) = (self.visits[visit].0, self.shape.nesting.end(visit));
            if end <= visits.end {
                count(self.subtrees.lines(at));
                visit = end;
            } else {
                self.own_lines(visit).chain([at]).for_each(|line| count(line..line + 1));
                way.push(at);
                visit += 1;
            }
        }
        let model = self.view.proof.model();
        let state = |&at: &usize| quoted(model.name(self.view.proof.lines()[at].sequent.state)).into_owned();
        let worded = |[on_the_way, of_goals]: [usize; 2]| {
            let left_out = way.len().saturating_sub(on_the_way);
            let via = (left_out > 0).then(|| "…".to_owned()).into_iter().chain(way[left_out..].iter().map(state));
            let at = places.iter().take(of_goals).map(state).chain((open > of_goals).then(|| "…".to_owned()));
            let parts = [
                (left_out < way.len()).then(|| format!("via {}", Vec::from_iter(via).join(", "))),
                (open > 0 && of_goals > 0)
                    .then(|| format!("{} open: {}", grouped(open as u64), Vec::from_iter(at).join(", "))),
                (open > 0 && of_goals == 0).then(|| tally(open, open)),
                (open == 0 && left_out == way.len()).then(|| plural(lines, "step") + " folded"),
            ];
            Vec::from_iter(parts.into_iter().flatten()).join("; ")
        };
        let mut wordings = [[MOST_LISTED; 2], [2, 2], [1, 2], [1, 1], [0, 1], [1, 0]].into_iter().map(worded);
        let words = wordings.find(|words| face.text(words) <= width).unwrap_or_else(|| worded([0, 0]));
        // A tick would seem to be for the rows under it too.
        let status = Some(status).filter(|&status| status != LineStatus::Proved || way.is_empty());
        Note { aim: Some(Aim::Visit(visits.start)), ..Note::new(status, words) }
    }
}
