//! Names for long formulas, as one gives them on paper: `AG Φ₁`, where `Φ₁ = ¬open ∨ AX ¬move`.
//!
//! The names depend on the root's formula and the width alone, so they stay the same while a proof grows.

use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashMap};
use unicode_width::UnicodeWidthStr;

use crate::logic::{Formula, Shape, with_stack};
use crate::render::flow::Flow;
use crate::render::ink::{Ink, Row};
use crate::syntax::{Notation, subscript};

/// The least that a sequent takes beside its formula.
const STATE_AND_TURNSTILE: usize = 14;
/// A formula with a tag keeps its parts up to this width, however narrow the window.
const SHORT: usize = 18;
/// A name would gain too little on anything as short as this.
const NEVER_NAMED: usize = 8;

pub(super) struct Abbreviations {
    notation: Notation,
    width: usize,
    stem: String,
    /// Each subformula, with atoms that stand for its named parts.
    shortened: FxHashMap<Formula, Formula>,
    /// The atom that stands for each shortened formula that has a name, inner ones first.
    names: IndexMap<Formula, Formula, FxBuildHasher>,
    meanings: FxHashMap<Formula, Formula>,
}

impl Abbreviations {
    pub(super) fn of(root: &Formula, width: usize, notation: Notation) -> Self {
        let (atoms, mut stem) = (root.atoms(), notation.pick("Φ", "Phi").to_owned());
        while atoms.iter().any(|atom| atom.starts_with(&stem)) {
            stem.push('_');
        }
        let (shortened, names, meanings) = Default::default();
        let mut names = Self { notation, width, stem, shortened, names, meanings };
        names.shorten(root);
        names
    }

    /// The outermost operator always stays in sight, since the rule is about it.
    fn shorten(&mut self, formula: &Formula) -> Formula {
        if let Some(known) = self.shortened.get(formula) {
            return known.clone();
        }
        let mut short = formula.map_operands(|part| with_stack(|| self.shorten(part)));
        // A formula with a tag is written again at every state, and the tag needs the room.
        let has_tag = formula.quantifier().is_some() && !matches!(formula.shape(), Shape::Next(..));
        let room =
            if has_tag { (self.width * 2 / 5).max(SHORT) } else { self.width.saturating_sub(STATE_AND_TURNSTILE) };
        while self.columns(&short) > room {
            let widest = short.operands().filter(|part| part.as_atom().is_none()).max_by_key(|part| self.columns(part));
            let Some(widest) = widest.filter(|part| self.columns(part) > NEVER_NAMED).cloned() else { break };
            let name = self.name(&widest);
            short = short.map_operands(|part| if *part == widest { name.clone() } else { part.clone() });
        }
        self.shortened.insert(formula.clone(), short.clone());
        short
    }

    fn columns(&self, formula: &Formula) -> usize {
        self.notation.formula(formula).width()
    }

    fn name(&mut self, meaning: &Formula) -> Formula {
        let number = self.names.len() + 1;
        let new = Formula::atom(&format!("{}{}", self.stem, self.notation.pick(subscript(number), number.to_string())));
        let name = self.names.entry(meaning.clone()).or_insert(new).clone();
        self.meanings.insert(name.clone(), meaning.clone());
        name
    }

    fn short<'a>(&'a self, formula: &'a Formula) -> &'a Formula {
        self.shortened.get(formula).unwrap_or(formula)
    }

    pub(super) fn written(&self, formula: &Formula) -> String {
        self.notation.formula(self.short(formula))
    }

    /// The definition of every name, if they fit in so many rows.
    pub(super) fn all_definitions(&self, most_rows: usize) -> Option<Vec<Row>> {
        let (rows, all_fit) = self.defining(self.names.values(), most_rows);
        all_fit.then_some(rows)
    }

    /// The definitions that it takes to read these formulas, as far as the rows go, and whether that is all of them.
    pub(super) fn definitions_for<'a>(
        &'a self,
        formulas: impl Iterator<Item = &'a Formula>,
        most_rows: usize,
    ) -> (Vec<Row>, bool) {
        let names_in =
            |formula: &'a Formula| formula.subformulas().into_iter().filter(|part| self.meanings.contains_key(*part));
        let mut needed: IndexSet<&Formula> = formulas.flat_map(|formula| names_in(self.short(formula))).collect();
        let mut next = 0;
        while let Some(&name) = needed.get_index(next).filter(|_| next <= most_rows * self.width) {
            needed.extend(names_in(&self.meanings[name]));
            next += 1;
        }
        self.defining(needed.into_iter(), most_rows)
    }

    fn defining<'a>(&self, names: impl Iterator<Item = &'a Formula>, most_rows: usize) -> (Vec<Row>, bool) {
        let mut rows = Vec::new();
        for name in names {
            let mut flow = Flow::new(self.width, 8);
            flow.word(if rows.is_empty() { " where " } else { "   and " }, Ink::Faint);
            flow.word(&self.notation.formula(name), Ink::Open);
            flow.words(&format!(" = {}", self.notation.formula(&self.meanings[name])), Ink::Plain);
            let definition = flow.rows();
            if rows.len() + definition.len() > most_rows {
                return (rows, false);
            }
            rows.extend(definition);
        }
        (rows, true)
    }
}
