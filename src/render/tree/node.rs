//! A textbook tree that is ready to be set, and the room that it takes.

use crate::kernel::Rule;
use crate::render::math::{Element, Face, Math};

/// Between a bar and its rule's name, in ems.
pub(in crate::render) const LABEL_GAP: f64 = 0.5;

/// The room that a tree takes, in ems. It is worked out as `proof.sty` does it.
#[derive(Clone, Copy, Debug, Default)]
pub(in crate::render) struct Extent {
    pub width: f64,
    pub levels: usize,
    /// Where the conclusion begins and ends.
    pub foot: (f64, f64),
    /// Where the bar begins and ends.
    pub bar: (f64, f64),
    /// Where the first premise's tree begins.
    pub indent: f64,
}

impl Extent {
    pub(super) fn text(width: f64) -> Self {
        Self { width, levels: 1, foot: (0.0, width), ..Self::default() }
    }

    /// A conclusion under its premises. The bar spans their own sequents, not all that stands on them.
    pub(super) fn step(face: Face, premises: &[Extent], conclusion: f64, basis: Basis) -> Self {
        let row = (premises.iter().map(|premise| premise.width + face.gap()).sum::<f64>() - face.gap()).max(0.0);
        let from = premises.first().map_or(0.0, |first| first.foot.0);
        let span = premises.last().map_or(0.0, |last| row - last.width + last.foot.1) - from;
        let overhang = face.half((conclusion - span).max(0.0));
        let indent = (overhang - from).max(0.0);
        let start = indent + from - overhang;
        let (end, foot) = (start + conclusion.max(span), start + face.half((span - conclusion).max(0.0)));
        Self {
            width: (indent + row).max(end + basis.label(face)),
            levels: 1 + premises.iter().map(|premise| premise.levels).max().unwrap_or(0),
            foot: (foot, foot + conclusion),
            bar: (start, end),
            indent,
        }
    }
}

/// A tree is no higher than a page or a screen, so it is safe to recurse over.
pub(in crate::render) struct Node {
    pub text: Math,
    /// The width at which the text is broken into lines, and how many they are, if it is too wide for one.
    pub wrap: Option<(f64, usize)>,
    pub basis: Basis,
    /// What stands above: the premises, or a remark in their place.
    pub above: Vec<Node>,
    pub extent: Extent,
    /// The line of the proof that this shows, or the nearest of those that it stands for.
    pub line: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::render) enum Basis {
    Rule(Rule),
    Open,
    /// The sequent is proved in the sub-proof that is named above it.
    Elsewhere,
    /// This is no sequent, but the name of a sub-proof, a count of premises or the word over an open goal.
    Remark,
}

impl Basis {
    /// The width of what stands beside the bar.
    pub(super) fn label(self, face: Face) -> f64 {
        match (self, face) {
            (Basis::Rule(Rule::P | Rule::True | Rule::And), Face::Tex) => LABEL_GAP + 0.7,
            (Basis::Rule(_), Face::Tex) => LABEL_GAP + 1.8,
            (Basis::Rule(rule), _) => LABEL_GAP + face.text(rule.name()),
            _ => 0.0,
        }
    }
}

impl Node {
    /// `width` is that of the text.
    pub(super) fn new(face: Face, (text, width): (Math, f64), basis: Basis, above: Vec<Node>) -> Self {
        let row: Vec<Extent> = above.iter().map(|node| node.extent).collect();
        Self { extent: Extent::step(face, &row, width, basis), text, wrap: None, basis, above, line: None }
    }

    pub(super) fn remark(face: Face, text: Math) -> Self {
        let width = face.math(&text);
        Self::new(face, (text, width), Basis::Remark, Vec::new())
    }

    /// The remark that stands over a sequent in the place of a bar.
    pub(in crate::render) fn note(&self) -> Option<&Node> {
        self.above.first().filter(|_| matches!(self.basis, Basis::Open | Basis::Elsewhere))
    }

    pub(in crate::render) fn premises(&self) -> &[Node] {
        if let Basis::Rule(_) = self.basis { &self.above } else { &[] }
    }

    /// The lines whose proofs have a label here, each with its label.
    pub(in crate::render) fn labels(&self) -> Vec<(usize, Element)> {
        let label = self.note().and_then(|note| note.text.iter().find(|element| matches!(element, Element::Short(..))));
        self.line.zip(label.cloned()).into_iter().chain(self.premises().iter().flat_map(Node::labels)).collect()
    }

    /// On a screen, where a sequent with the bar or the note over it is 2 high.
    pub(in crate::render) fn height(&self, face: Face) -> f64 {
        let own = 1.0 + face.leading() * self.wrap.map_or(0, |(_, lines)| lines - 1) as f64;
        let premises = self.premises().iter().map(|premise| premise.height(face)).fold(0.0, f64::max);
        if self.basis == Basis::Remark { own } else { own + 1.0 + premises }
    }
}
