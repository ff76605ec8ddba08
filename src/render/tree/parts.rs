//! Cuts a proof into named sub-proofs that each fit on a page. One that is repeated is printed once.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::node::{Basis, Extent, Node};
use super::shorthand::Shorthand;
use crate::kernel::Proof;
use crate::render::math::{DOTS, Element, Face, Math, SPACE, Short};
use crate::render::subtrees::Repeats;
use crate::syntax::Nesting;

/// The most sequents above one another in a part. It also keeps TeX within its 255 levels of groups.
pub(in crate::render) const MAX_LEVELS: usize = 22;
/// What stands over a goal that has no step.
const OPEN: &str = "open";

pub(in crate::render) struct Part {
    /// `None` for the part that ends in the goal.
    pub(in crate::render) name: Option<Element>,
    pub(in crate::render) root: Node,
    /// What the abbreviations that are new in this part stand for.
    pub(in crate::render) equations: Vec<Math>,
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
pub(in crate::render) struct Parts<'a> {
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
    pub(in crate::render) fn new(proof: &'a Proof, face: Face, width: f64) -> Self {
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
    pub(in crate::render) fn repeated(&self) -> usize {
        self.repeats.count()
    }

    /// The line that is printed for `line`, which is another if it lies in a repeat.
    pub(in crate::render) fn printed_for(&self, line: usize) -> usize {
        self.repeats.printed_for(line, &self.nesting)
    }

    fn stub(&self, tree: &Extent) -> Extent {
        Extent::step(self.face, &[Extent::text(self.name_width)], tree.foot.1 - tree.foot.0, Basis::Elsewhere)
    }

    /// Cuts off as little as it takes for the tree at `at` to fit.
    fn fit(&mut self, at: usize, premises: &[(usize, Extent)], width: f64) -> Extent {
        let (face, conclusion) = (self.face, self.shorthand.width(at));
        let Some(step) = self.proof.lines()[at].step else {
            return Extent::step(face, &[Extent::text(face.text(OPEN))], conclusion, Basis::Open);
        };

        let over = |row: &[Extent]| Extent::step(face, row, conclusion, Basis::Rule(step.rule));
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
        self.node(at, text, Basis::Elsewhere, vec![Node::remark(self.face, vec![name])])
    }

    fn node(&self, at: usize, text: Math, basis: Basis, above: Vec<Node>) -> Node {
        let width = self.face.math(&text);
        Node { line: Some(at), ..Node::new(self.face, (text, width), basis, above) }
    }

    fn tree(&mut self, at: usize) -> Node {
        let text = self.shorthand.sequent(at);
        let Some(step) = self.proof.lines()[at].step else {
            return self.node(at, text, Basis::Open, vec![Node::remark(self.face, vec![Element::Word(OPEN)])]);
        };
        let (mut above, mut range) = (Vec::new(), Vec::new());
        for premise in self.nesting.premises(at).collect::<Vec<_>>() {
            match self.forms[premise] {
                Form::Whole if !self.repeats.contains(premise) => above.push(self.tree(premise)),
                Form::Whole | Form::Stub => above.push(self.elsewhere(premise)),
                Form::Name => above.push(Node::remark(self.face, vec![self.name(premise)])),
                Form::Range => range.push(self.next_name(premise)),
            }
        }
        if let [first, .., last] = &range[..] {
            above.push(Node::remark(self.face, vec![first.clone(), SPACE, DOTS, SPACE, last.clone()]));
        }
        self.node(at, text, Basis::Rule(step.rule), above)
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
