//! Cuts a proof into named sub-proofs that each fit on a page. One that is repeated is printed once.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::shorthand::Shorthand;
use crate::kernel::{Proof, Rule};
use crate::render::math::{Element, Face, Math, SPACE, Short};
use crate::render::subtrees::Repeats;
use crate::syntax::Nesting;

/// The most sequents above one another in a part. It also keeps TeX within its 255 levels of groups.
pub(super) const MAX_LEVELS: usize = 22;
/// Between premises, in ems.
pub(super) const GAP: f64 = 1.0;
/// Between a bar and its rule's name, in ems.
pub(super) const LABEL_GAP: f64 = 0.5;
/// What stands over a goal that has no step.
const OPEN: &str = "open";

/// The room that a tree takes, in ems. It is worked out as `proof.sty` does it.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Extent {
    pub(super) width: f64,
    pub(super) levels: usize,
    /// Where the conclusion begins and ends.
    pub(super) foot: (f64, f64),
    /// Where the bar begins and ends.
    pub(super) bar: (f64, f64),
    /// Where the first premise's tree begins.
    pub(super) indent: f64,
}

impl Extent {
    fn text(width: f64) -> Self {
        Self { width, levels: 1, foot: (0.0, width), ..Self::default() }
    }

    /// A conclusion under its premises, with `label` ems beside the bar.
    fn step(premises: &[Extent], conclusion: f64, label: f64) -> Self {
        let row = (premises.iter().map(|premise| premise.width + GAP).sum::<f64>() - GAP).max(0.0);
        let from = premises.first().map_or(0.0, |first| first.foot.0);
        let to = premises.last().map_or(0.0, |last| row - last.width + last.foot.1);
        let indent = (conclusion / 2.0 - (from + to) / 2.0).max(0.0);
        let (middle, half) = (indent + (from + to) / 2.0, conclusion.max(to - from) / 2.0);
        Self {
            width: (indent + row).max(middle + half + label),
            levels: 1 + premises.iter().map(|premise| premise.levels).max().unwrap_or(0),
            foot: (middle - conclusion / 2.0, middle + conclusion / 2.0),
            bar: (middle - half, middle + half),
            indent,
        }
    }
}

/// A tree of at most [`MAX_LEVELS`] levels, so it is safe to recurse over.
pub(super) struct Node {
    pub(super) text: Math,
    pub(super) basis: Basis,
    /// What stands above: the premises, or a remark in their place.
    pub(super) above: Vec<Node>,
    pub(super) extent: Extent,
    /// The line of the proof whose step or open goal this shows.
    pub(super) line: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Basis {
    Rule(Rule),
    Open,
    /// The sequent is proved in the sub-proof that is named above it.
    Elsewhere,
    /// This is no sequent, but the name of a sub-proof or the word over an open goal.
    Remark,
}

pub(super) struct Part {
    /// `None` for the part that ends in the goal.
    pub(super) name: Option<Element>,
    pub(super) root: Node,
    /// What the abbreviations that are new in this part stand for.
    pub(super) equations: Vec<Math>,
}

/// How a line appears among the premises of its conclusion.
#[derive(Clone, Copy, Default, PartialEq)]
enum Form {
    #[default]
    Whole,
    /// As its sequent under the name of a sub-proof.
    Stub,
    /// As the name alone.
    Name,
    /// Within `D₁ … D₉₉`, like all the other premises.
    Range,
}

/// The parts of a proof, each before the sub-proofs that it names. They are made one at a time.
pub(super) struct Parts<'a> {
    proof: &'a Proof,
    face: Face,
    shorthand: Shorthand<'a>,
    forms: Vec<Form>,
    nesting: Nesting,
    waiting: VecDeque<(usize, Option<Element>)>,
    repeats: Repeats,
    /// The name of each sub-proof that is set apart, by the line where it first stands.
    names: FxHashMap<usize, Element>,
    named: usize,
    /// A width that the name of any sub-proof fits in.
    name_width: f64,
}

impl<'a> Parts<'a> {
    pub(super) fn new(proof: &'a Proof, face: Face, width: f64) -> Self {
        let nesting = Nesting::of_proof(proof);
        let mut parts = Self {
            proof,
            face,
            shorthand: Shorthand::new(proof, face, width),
            forms: vec![Form::Whole; proof.lines().len()],
            repeats: Repeats::of(proof, &nesting),
            names: FxHashMap::default(),
            nesting,
            waiting: VecDeque::from([(0, None)]),
            named: 0,
            name_width: face.math(&[Element::Short(Short::Derivation, proof.lines().len())]),
        };
        // Read backwards, the finished trees on top of the stack are the premises of the next line.
        let mut finished: Vec<Extent> = Vec::new();
        for at in (0..proof.lines().len()).rev() {
            let premises: Vec<(usize, Extent)> =
                parts.nesting.premises(at).map_while(|at| Some((at, finished.pop()?))).collect();
            let tree = parts.fit(at, &premises, width);
            finished.push(if parts.repeats.contains(at) { parts.stub(&tree) } else { tree });
        }
        parts
    }

    /// How many of the parts are there because they are repeated.
    pub(super) fn repeated(&self) -> usize {
        self.repeats.count()
    }

    fn stub(&self, tree: &Extent) -> Extent {
        Extent::step(&[Extent::text(self.name_width)], tree.foot.1 - tree.foot.0, 0.0)
    }

    /// Cuts off as little as it takes for the tree at `at` to fit.
    fn fit(&mut self, at: usize, premises: &[(usize, Extent)], width: f64) -> Extent {
        let conclusion = self.shorthand.width(at);
        let Some(step) = self.proof.lines()[at].step else {
            return Extent::step(&[Extent::text(self.face.text(OPEN))], conclusion, 0.0);
        };
        let label = self.label(Basis::Rule(step.rule));
        let over = |row: &[Extent]| Extent::step(row, conclusion, label);
        let name = Extent::text(self.name_width);
        for form in [Form::Stub, Form::Name].into_iter().filter(|_| premises.len() as f64 * name.width <= width) {
            let mut row: Vec<Extent> = premises.iter().map(|&(_, tree)| tree).collect();
            let cut: Vec<Extent> =
                row.iter().map(|tree| if form == Form::Stub { self.stub(tree) } else { name }).collect();
            let mut forms = vec![Form::Whole; row.len()];
            let gain = |side: usize| match premises[side].1 {
                tree if tree.levels >= MAX_LEVELS => f64::INFINITY,
                // A sub-proof of one step would send the reader away to save the width of a rule's name.
                tree if tree.levels == 1 && form == Form::Stub => 0.0,
                tree => tree.width - cut[side].width,
            };
            let mut order: Vec<usize> = (0..row.len()).filter(|&side| gain(side) > 0.0).collect();
            order.sort_by(|&a, &b| gain(a).total_cmp(&gain(b)));
            let fits = |row: &[Extent]| row.is_empty() || over(row).width <= width && over(row).levels <= MAX_LEVELS;
            while let Some(side) = order.pop().filter(|_| !fits(&row)) {
                (row[side], forms[side]) = (cut[side], form);
            }
            if fits(&row) {
                premises.iter().zip(forms).for_each(|(&(premise, _), form)| self.forms[premise] = form);
                return over(&row);
            }
        }
        let form = if premises.len() > 2 { Form::Range } else { Form::Name };
        premises.iter().for_each(|&(premise, _)| self.forms[premise] = form);
        over(&[name; 3][..premises.len().min(3)])
    }

    fn label(&self, basis: Basis) -> f64 {
        match (basis, self.face) {
            (Basis::Rule(rule), Face::Screen(_)) => LABEL_GAP + self.face.text(rule.name()),
            (Basis::Rule(Rule::P | Rule::True | Rule::And), Face::Tex) => LABEL_GAP + 0.7,
            (Basis::Rule(_), Face::Tex) => LABEL_GAP + 1.8,
            _ => 0.0,
        }
    }

    /// The name of the sub-proof at line `at`, which it may have from an earlier place.
    fn name(&mut self, at: usize) -> Element {
        self.names.get(&self.repeats.original(at)).cloned().unwrap_or_else(|| self.next_name(at))
    }

    fn next_name(&mut self, at: usize) -> Element {
        self.named += 1;
        let (name, original) = (Element::Short(Short::Derivation, self.named), self.repeats.original(at));
        self.names.entry(original).or_insert_with(|| name.clone());
        self.waiting.push_back((original, Some(name.clone())));
        name
    }

    fn elsewhere(&mut self, at: usize) -> Node {
        let (name, text) = (self.name(at), self.shorthand.sequent(at));
        self.node(text, Basis::Elsewhere, vec![self.remark(vec![name])])
    }

    fn node(&self, text: Math, basis: Basis, above: Vec<Node>) -> Node {
        let row: Vec<Extent> = above.iter().map(|node| node.extent).collect();
        Node { extent: Extent::step(&row, self.face.math(&text), self.label(basis)), text, basis, above, line: None }
    }

    fn remark(&self, text: Math) -> Node {
        self.node(text, Basis::Remark, Vec::new())
    }

    fn tree(&mut self, at: usize) -> Node {
        let text = self.shorthand.sequent(at);
        let Some(step) = self.proof.lines()[at].step else {
            return Node {
                line: Some(at),
                ..self.node(text, Basis::Open, vec![self.remark(vec![Element::Word(OPEN)])])
            };
        };
        let (mut above, mut range) = (Vec::new(), Vec::new());
        for premise in self.nesting.premises(at).collect::<Vec<_>>() {
            match self.forms[premise] {
                Form::Whole if !self.repeats.contains(premise) => above.push(self.tree(premise)),
                Form::Whole | Form::Stub => above.push(self.elsewhere(premise)),
                Form::Name => {
                    let name = self.name(premise);
                    above.push(self.remark(vec![name]));
                }
                Form::Range => range.push(self.next_name(premise)),
            }
        }
        if let [first, .., last] = &range[..] {
            above.push(self.remark(vec![first.clone(), SPACE, Element::Symbol('…'), SPACE, last.clone()]));
        }
        Node { line: Some(at), ..self.node(text, Basis::Rule(step.rule), above) }
    }
}

impl Iterator for Parts<'_> {
    type Item = Part;

    fn next(&mut self) -> Option<Part> {
        let (at, name) = self.waiting.pop_front()?;
        // A range gives its members names in a row, even one that has a name already.
        let root = if self.names.get(&at) == name.as_ref() { self.tree(at) } else { self.elsewhere(at) };
        Some(Part { name, root, equations: self.shorthand.explain() })
    }
}
