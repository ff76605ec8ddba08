//! Keeps every sequent of a proof to one line, by naming the states, tags and subformulas that are too long.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use crate::kernel::{Proof, Tag};
use crate::logic::{Formula, StateId};
use crate::render::math::{self, Element, Face, Math, Short};

/// The room that a step needs besides its state, tag and formula: the turnstile and the rule's name.
const FURNITURE: f64 = 7.0;

/// A tag as it is written: a name for its older states, if it needs one, and then its `recent` newest states.
#[derive(Clone, Copy, Default)]
struct WrittenTag {
    older: Option<usize>,
    recent: usize,
    width: f64,
}

enum Meaning {
    Written(Math),
    /// The tag of this line.
    TagOf(usize),
}

struct Definition {
    meaning: Meaning,
    /// Given when the reader first meets it, so that the numbers rise down the page.
    number: Option<usize>,
}

pub(super) struct Shorthand<'a> {
    proof: &'a Proof,
    face: Face,
    states: FxHashMap<StateId, Math>,
    tags: Vec<WrittenTag>,
    formulas: FxHashMap<Formula, Math>,
    formula_names: FxHashMap<Formula, Element>,
    formula_room: f64,
    definitions: Vec<Definition>,
    /// How many states, tags and formulas have a number.
    numbered: [usize; 3],
    unexplained: VecDeque<(Short, usize)>,
}

impl<'a> Shorthand<'a> {
    pub(super) fn new(proof: &'a Proof, face: Face, width: f64) -> Self {
        let mut shorthand = Self {
            proof,
            face,
            states: FxHashMap::default(),
            tags: Vec::new(),
            formulas: FxHashMap::default(),
            formula_names: FxHashMap::default(),
            formula_room: width,
            definitions: Vec::new(),
            numbered: [0; 3],
            unexplained: VecDeque::new(),
        };
        // For each line on the way from the root: the tag that its premises have, unless theirs is empty.
        let mut grown: Vec<WrittenTag> = Vec::new();
        let mut tag_names: FxHashMap<&Tag, usize> = FxHashMap::default();
        for (at, line) in proof.lines().iter().enumerate() {
            grown.truncate(line.depth);
            let tag = grown.last().copied().filter(|_| !line.sequent.tag.is_empty()).unwrap_or_default();
            let state = shorthand.state(line.sequent.state, width / 4.0);
            shorthand.tags.push(tag);
            shorthand.formula_room = shorthand.formula_room.min(width - FURNITURE - state - tag.width);
            let added = state + face.letter(',');
            grown.push(if tag.recent > 0 && tag.width + added > width / 3.0 {
                let name = *tag_names.entry(&line.sequent.tag).or_insert_with(|| shorthand.define(Meaning::TagOf(at)));
                WrittenTag { older: Some(name), recent: 1, width: 2.5 + added }
            } else {
                WrittenTag { recent: tag.recent + 1, width: tag.width + added, ..tag }
            });
        }
        shorthand
    }

    fn define(&mut self, meaning: Meaning) -> usize {
        self.definitions.push(Definition { meaning, number: None });
        self.definitions.len() - 1
    }

    /// Settles how a state is written, and gives its width.
    fn state(&mut self, state: StateId, room: f64) -> f64 {
        if !self.states.contains_key(&state) {
            let mut name = math::name(self.proof.model().name(state));
            if self.face.math(&name) > room {
                name = vec![Element::Short(Short::State, self.define(Meaning::Written(name)))];
            }
            self.states.insert(state, name);
        }
        self.face.math(&self.states[&state])
    }

    fn tag(&self, at: usize) -> Math {
        let (written, tag): (WrittenTag, &Tag) = (self.tags[at], &self.proof.lines()[at].sequent.tag);
        let mut members: Vec<Math> =
            tag.newest_first().take(written.recent).map(|state| self.states[&state].clone()).collect();
        members.extend(written.older.map(|older| vec![Element::Short(Short::Tag, older)]));
        members.reverse();
        members.join(&[Element::Symbol(','), Element::Break][..])
    }

    /// The outermost operator always stays in sight, since the rule is about it.
    fn formula(&mut self, formula: &Formula) -> Math {
        if let Some(written) = self.formulas.get(formula) {
            return written.clone();
        }
        let operands: Vec<&Formula> = formula.operands().collect();
        let mut written = formula.visit_operands(|operand| self.formula(operand));
        let mut whole = math::operator(formula, written.clone());
        let widest_first = if self.face.math(&written[0]) >= self.face.math(&written[1]) { [0, 1] } else { [1, 0] };
        for side in widest_first {
            if self.face.math(&whole) > self.formula_room && self.face.math(&written[side]) > 3.0 {
                written[side] = vec![self.formula_name(operands[side], std::mem::take(&mut written[side]))];
                whole = math::operator(formula, written.clone());
            }
        }
        if operands.is_empty() && self.face.math(&whole) > self.formula_room {
            whole = vec![self.formula_name(formula, whole)];
        }
        self.formulas.insert(formula.clone(), whole.clone());
        whole
    }

    fn formula_name(&mut self, formula: &Formula, written: Math) -> Element {
        if !self.formula_names.contains_key(formula) {
            let name = Element::Short(Short::Formula, self.define(Meaning::Written(written)));
            self.formula_names.insert(formula.clone(), name);
        }
        self.formula_names[formula].clone()
    }

    fn unnumbered(&mut self, at: usize) -> Math {
        let sequent = &self.proof.lines()[at].sequent;
        math::sequent(self.states[&sequent.state].clone(), self.tag(at), self.formula(&sequent.formula))
    }

    pub(super) fn width(&mut self, at: usize) -> f64 {
        let sequent = self.unnumbered(at);
        self.face.math(&sequent)
    }

    /// The sequent of a line. Names that it is the first to use are explained by the next [`Self::explain`].
    pub(super) fn sequent(&mut self, at: usize) -> Math {
        let mut sequent = self.unnumbered(at);
        self.number(&mut sequent);
        sequent
    }

    fn number(&mut self, math: &mut [Element]) {
        for element in math {
            match element {
                Element::Tag(tag) => self.number(tag),
                Element::Short(short, id) => {
                    *id = *self.definitions[*id].number.get_or_insert_with(|| {
                        self.unexplained.push_back((*short, *id));
                        self.numbered[*short as usize] += 1;
                        self.numbered[*short as usize]
                    });
                }
                _ => {}
            }
        }
    }

    /// An equation for each name that has been used and not yet explained.
    pub(super) fn explain(&mut self) -> Vec<Math> {
        let mut equations = Vec::new();
        while let Some((short, id)) = self.unexplained.pop_front() {
            let mut equation = vec![Element::Short(short, id), Element::Symbol('=')];
            equation.extend(match &self.definitions[id].meaning {
                Meaning::Written(written) => written.clone(),
                &Meaning::TagOf(at) => [vec![Element::Symbol('[')], self.tag(at), vec![Element::Symbol(']')]].concat(),
            });
            self.number(&mut equation);
            equations.push(equation);
        }
        equations
    }
}
