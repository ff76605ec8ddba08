//! The selected line as it is on paper, with the step that made it and as much more of the tree as fits.
//!
//! It starts as that one step, and tries one addition after another, the nearest to the selection first.

use std::collections::{BTreeMap, VecDeque};

use rustc_hash::FxHashMap;

use super::cells::flowed;
use super::node::{Basis, Extent, Node};
use super::view::{TreeView, tally};
use crate::kernel::Rule;
use crate::render::brief::{Detail, brief_sequent};
use crate::render::ink::{Ink, row_width};
use crate::render::math::{self, DOTS, Element, Face, Math, SPACE, Short, columns, ems};
use crate::render::subtrees::Subtrees;

/// How much is written of the selected line and of the others. Each is tried only if the one before is too high.
const DETAILS: [[Detail; 2]; 6] = {
    const WHOLE: Detail = Detail { symbols: 200, states: 32 };
    const LEAST: Detail = Detail { symbols: 3, states: 1 };
    const BARE: Detail = Detail { symbols: 3, states: 0 };
    const TAG: Detail = Detail { symbols: 3, states: 32 };
    [
        [WHOLE, WHOLE],
        [WHOLE, TAG],
        [WHOLE, LEAST],
        [WHOLE, BARE],
        [Detail { symbols: 24, states: 3 }, BARE],
        [LEAST, BARE],
    ]
};
/// No screen shows more lines at once.
const MOST_LINES: usize = 200;
/// Additions that do not fit, after which no more are tried.
const MOST_MISSES: usize = 24;
const MORE: &str = " more";

/// How much of a line is in sight. Premises without a form are only counted.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Form {
    /// Its state, under its label.
    State,
    /// Its sequent, under its label.
    Sequent,
    /// Its sequent and its step.
    Step,
}

/// A line's text in some form, with its width and how it is broken.
type Written = ((Math, f64), Option<(f64, usize)>);

pub(in crate::render) struct CloseUp<'a> {
    view: TreeView<'a>,
    subtrees: &'a Subtrees,
    face: Face,
    width: f64,
    details: [Detail; 2],
    /// The lines from the root to the lowest one in sight.
    below: Vec<usize>,
    forms: BTreeMap<usize, Form>,
    premises: FxHashMap<usize, Vec<usize>>,
    written: FxHashMap<(usize, bool), Written>,
    /// The selected sequent is broken at this width.
    room_of_selected: f64,
    /// What follows the count of the selected line's neighbours that are out of sight. `None` if there is no room for a
    /// count, and only the heading tells of them.
    after_count: Option<&'static str>,
}

impl<'a> CloseUp<'a> {
    fn of(view: TreeView<'a>, subtrees: &'a Subtrees, face: Face, width: f64) -> Self {
        let (below, details) = (vec![0], DETAILS[0]);
        let (forms, premises, written) = Default::default();
        Self {
            view,
            subtrees,
            face,
            width,
            details,
            below,
            forms,
            premises,
            written,
            room_of_selected: width,
            after_count: Some(MORE),
        }
    }

    /// The whole tree, if it fits with no sequent broken or shortened.
    pub(in crate::render) fn whole(
        view: TreeView,
        subtrees: &Subtrees,
        face: Face,
        width: f64,
        height: f64,
    ) -> Option<Node> {
        let lines: Vec<usize> = view.unfolded(subtrees).take(MOST_LINES + 1).collect();
        let is_long = |&at: &usize| {
            let sequent = &view.proof.lines()[at].sequent;
            sequent.formula.size() > DETAILS[0][0].symbols || sequent.tag.len() > DETAILS[0][0].states
        };
        if lines.len() > MOST_LINES || lines.iter().any(is_long) {
            return None;
        }
        // A goal that stands alone is no tree yet, and may be broken.
        let mut tree = CloseUp::of(view, subtrees, face, if lines.len() > 1 { ems(1 << 20) } else { width });
        tree.forms = lines
            .iter()
            .map(|&at| (at, if view.is_folded(subtrees, at) { Form::Sequent } else { Form::Step }))
            .collect();
        Some(tree.root()).filter(|root| root.extent.width <= width && root.height(face) <= height)
    }

    /// The least that is shown. The conclusion gives up its details to keep it to the `usual` height, and the selected
    /// sequent only to keep it to the `most`.
    pub(in crate::render) fn least(
        view: TreeView<'a>,
        subtrees: &'a Subtrees,
        face: Face,
        width: f64,
        [usual, most]: [f64; 2],
    ) -> Self {
        let mut least = Self::of(view, subtrees, face, width);
        least.below = view.proof.branch(view.selected);
        least.forms.insert(view.selected, Form::Sequent);
        if let [.., conclusion, _] = least.below[..] {
            least.below.pop();
            least.forms.insert(conclusion, Form::Step);
        }
        for (index, details) in DETAILS.into_iter().enumerate() {
            least.details = details;
            least.make_room();
            if least.height() <= if index < 3 { usual } else { most } {
                break;
            }
        }
        least
    }

    /// Says as much of the selected line's neighbours as does not break it into more lines.
    fn make_room(&mut self) {
        let fewest = self.counting(None);
        if ![MORE, ""].into_iter().any(|word| self.counting(Some(word)) == fewest) {
            self.counting(None);
        }
    }

    /// Gives the selected sequent the width that such counts leave, and says how many lines it takes then.
    fn counting(&mut self, after_count: Option<&'static str>) -> usize {
        self.after_count = after_count;
        let root = self.root();
        let counts = root.premises().iter().filter(|premise| premise.basis == Basis::Remark);
        let beside: f64 = counts.map(|count| count.extent.width + self.face.gap()).sum();
        // In a terminal, a sequent that stands alone may reach over the rule's name.
        let may_reach = after_count.is_none() && matches!(self.face, Face::Cells(_));
        let label = if may_reach { 0.0 } else { Basis::Rule(Rule::AG2).label(self.face) };
        self.room_of_selected = self.width - beside - label;
        self.written.clear();
        self.written(self.view.selected, Form::Sequent).1.map_or(1, |(_, lines)| lines)
    }

    /// Says which premise the selected line is, since the others may be out of sight.
    fn heading(&mut self) -> String {
        let (selected, at) = (self.view.selected, self.lowest());

        let premises = self.premises_of(at);
        match (premises.partition_point(|&premise| premise <= selected), premises.len()) {
            (0, _) | (_, 1) => "Close-up".to_owned(),
            (place, count) => format!("Close-up: premise {place} of {count}"),
        }
    }

    pub(in crate::render) fn height(&mut self) -> f64 {
        self.root().height(self.face)
    }

    /// Its heading, and the tree grown to this height.
    pub(in crate::render) fn grown(mut self, height: f64) -> (String, Node) {
        let (heading, selected, mut misses) = (self.heading(), self.view.selected, 0);
        self.show_premises(self.lowest(), height);
        if !self.view.is_folded(self.subtrees, selected) && self.attempt(height, &[(selected, Form::Step)]) {
            self.show_premises(selected, height);
        }
        // `None` stands for the step under the lowest line.
        let mut waiting: VecDeque<Option<usize>> = self.forms.keys().map(|&at| Some(at)).chain([None]).collect();
        while let Some(next) = waiting.pop_front().filter(|_| misses < MOST_MISSES && self.forms.len() < MOST_LINES) {
            let (at, form) = match (next, &self.below[..]) {
                (Some(at), _) if self.forms[&at] == Form::Sequent && !self.view.is_folded(self.subtrees, at) => {
                    (at, Form::Sequent)
                }
                (None, &[.., conclusion, _]) => (conclusion, Form::State),
                _ => continue,
            };
            let premises = self.subtrees.nesting.premises(at).filter(|premise| !self.forms.contains_key(premise));
            let premises: Vec<usize> = premises.take(MOST_LINES).collect();
            let raised: Vec<_> = premises.iter().map(|&premise| (premise, form)).chain([(at, Form::Step)]).collect();
            let left = self.below.pop_if(|_| next.is_none());
            if self.attempt(height, &raised) {
                self.show_premises(at, height);
                waiting.extend(premises.into_iter().map(Some).chain(next.is_none().then_some(None)));
            } else {
                self.below.extend(left);
                misses += 1;
            }
        }
        (heading, self.root())
    }

    fn lowest(&self) -> usize {
        self.below.last().copied().unwrap_or(0)
    }

    /// Shows the states of a step's premises and then their sequents, from the selection outwards.
    fn show_premises(&mut self, at: usize, height: f64) {
        if self.forms[&at] != Form::Step {
            return;
        }
        let selected = self.view.selected;
        let premises = self.premises_of(at).to_vec();
        let (before, after) = premises.split_at(premises.partition_point(|&premise| premise < selected));
        let mut sides: [Vec<usize>; 2] =
            [before.iter().rev().take(MOST_LINES).copied().collect(), after.iter().take(MOST_LINES).copied().collect()];
        for form in [Form::State, Form::Sequent] {
            // All at once may fit where one would not, since then no count is needed.
            if self.attempt(height, &Vec::from_iter(sides.concat().into_iter().map(|premise| (premise, form)))) {
                continue;
            }
            for side in sides.iter_mut().rev() {
                let fitting = side.iter().take_while(|&&premise| self.attempt(height, &[(premise, form)])).count();
                side.truncate(fitting);
            }
        }
    }

    /// Gives the lines at least these forms, if the tree still fits then.
    fn attempt(&mut self, height: f64, raised: &[(usize, Form)]) -> bool {
        let before = self.forms.clone();
        for &(at, form) in raised {
            self.forms.insert(at, before.get(&at).map_or(form, |&old| old.max(form)));
        }
        let fits = self.forms == before || {
            let root = self.root();
            root.extent.width <= self.width && root.height(self.face) <= height
        };
        if !fits {
            self.forms = before;
        }
        fits
    }

    fn premises_of(&mut self, at: usize) -> &[usize] {
        self.premises.entry(at).or_insert_with(|| self.subtrees.nesting.premises(at).collect())
    }

    fn root(&mut self) -> Node {
        self.node(self.lowest(), &mut 0)
    }

    /// `labels` counts the sub-proofs that have been given one.
    fn node(&mut self, at: usize, labels: &mut usize) -> Node {
        let (form, face, lines) = (self.forms[&at], self.face, self.subtrees.lines(at));
        let status = self.view.status(self.subtrees, &lines);
        let (basis, above) = match self.view.proof.lines()[at].step {
            None => (Basis::Open, vec![Node::remark(face, math::words(status.sign(self.view.notation)))]),
            Some(step) if form == Form::Step => (Basis::Rule(step.rule), self.over_the_bar(at, labels)),
            Some(_) => {
                let size = tally(lines.len(), self.subtrees.open_goals(at));
                let mut label = math::words(&format!("{} ", status.sign(self.view.notation)));
                if self.view.is_folded(self.subtrees, at) && form == Form::Sequent {
                    label.extend(math::words(&format!("{size} folded")));
                } else {
                    *labels += 1;
                    label.push(Element::Short(Short::Derivation, *labels));
                    label.extend(math::words(&format!(": {size}")).into_iter().filter(|_| form == Form::Sequent));
                }
                (Basis::Elsewhere, vec![Node::remark(face, label)])
            }
        };
        let (text, wrap) = self.written(at, form);
        let mut node = Node { line: Some(at), wrap, ..Node::new(face, text, basis, above) };
        let Extent { width, bar, foot, indent, .. } = &mut node.extent;
        // The bar under a sequent that has all the width ends early, to leave room for the rule's name.
        if let ([only], None) = (&node.above[..], self.after_count)
            && only.line == Some(self.view.selected)
            && *width > self.width
            && bar.1.max(*indent + only.extent.width) <= self.width
        {
            let end = self.width - basis.label(face);
            let shift = (foot.1 - end).clamp(0.0, foot.0 - bar.0);
            (*width, bar.1, *foot) = (self.width, end, (foot.0 - shift, foot.1 - shift));
        }
        node
    }

    /// The premises in sight, with a count for each run of those that are not.
    fn over_the_bar(&mut self, at: usize, labels: &mut usize) -> Vec<Node> {
        let (lines, end) = (self.view.proof.lines(), self.subtrees.nesting.end(at));
        let in_sight = self.forms.range(at + 1..end).map(|(&line, _)| line);
        let in_sight: Vec<usize> = in_sight.filter(|&line| lines[line].depth == lines[at].depth + 1).collect();
        let (mut row, mut next, face) = (Vec::new(), 0, self.face);
        let word = if in_sight == [self.view.selected] { self.after_count } else { Some(MORE) };
        for premise in in_sight.into_iter().chain([end]) {
            let premises = self.premises_of(at);
            let place = premises.partition_point(|&other| other < premise);
            if let Some(word) = word.filter(|_| place > next) {
                let nearest = premises[if premise == end { next } else { place - 1 }];
                let (first, view) = (premises[next], self.view);
                let sign = view.status(self.subtrees, &(first..premise)).sign(view.notation);
                let count = Node::remark(face, math::words(&format!("{sign} +{}{word}", place - next)));
                row.push(Node { line: Some(nearest), ..count });
            }
            row.extend((premise < end).then(|| self.node(premise, labels)));
            next = place + 1;
        }
        row
    }

    fn written(&mut self, at: usize, form: Form) -> Written {
        let (face, model, is_selected) = (self.face, self.view.proof.model(), at == self.view.selected);
        let write = || {
            let sequent = &self.view.proof.lines()[at].sequent;
            let text = match form {
                Form::State => {
                    [math::name(model.name(sequent.state)), vec![Element::Symbol('⊢'), SPACE, DOTS]].concat()
                }
                _ => brief_sequent(model, sequent, self.details[usize::from(!is_selected)]),
            };
            let room =
                if is_selected { self.room_of_selected } else { self.width - Basis::Rule(Rule::AG2).label(face) };
            let (width, lines) = match face {
                _ if face.math(&text) <= room => (face.math(&text), 1),
                Face::Cells(notation) => {
                    let rows = flowed(&text, notation, columns(room), Ink::Plain);
                    (ems(rows.iter().map(|row| row_width(row)).max().unwrap_or(0)), rows.len())
                }
                // The page breaks it before its formula, and indents every line but the first.
                _ => {
                    let halves = text.split_inclusive(|element| matches!(element, Element::Tag(_)));
                    (room, halves.map(|half| (face.math(half) / (room - 1.5).max(1.0)).ceil() as usize).sum())
                }
            };
            ((text, width), (lines > 1).then_some((room, lines)))
        };
        self.written.entry((at, form == Form::State)).or_insert_with(write).clone()
    }
}
