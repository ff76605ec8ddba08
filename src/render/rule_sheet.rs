//! The rules as inference figures, and the sheet of them all.

use unicode_width::UnicodeWidthStr;

use super::schema::schema;
use crate::kernel::Rule::{self, *};
use crate::syntax::Notation;

pub(crate) const KEY: &str = "s ⊢[U] φ says that φ holds at state s. U is the tag: the states that this branch has passed for the outermost operator of φ. U,s is U with s added. s' is one successor of s that you choose, si stands for every successor, and L(s) is the set of atoms true at s.";

/// The rules that stand side by side on the sheet.
#[rustfmt::skip]
pub(crate) const GROUPS: [&[Rule]; 12] = [
    &[P, NotP, True], &[And], &[Or1, Or2], &[AX, EX], &[AG1, AG2], &[EG1, EG2], &[AF1, AF2], &[EF1, EF2],
    &[AU1, AU2], &[EU1, EU2], &[AR1, AR2, AR3], &[ER1, ER2, ER3],
];

/// A rule as on a formula sheet: premises, a bar with the name and the side condition, and the conclusion.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(test, derive(ts_rs::TS), ts(as = "super::spans::FigureData"))]
pub(crate) struct Figure {
    pub(crate) name: &'static str,
    pub(super) rule: Rule,
}

impl Figure {
    pub(crate) fn of(rule: Rule) -> Self {
        Self { name: rule.name(), rule }
    }

    fn proviso(&self) -> String {
        schema(self.rule).side_condition.map_or_else(String::new, |condition| format!("  if {condition}"))
    }

    /// `s ⊢[U] EF φ  from  s ⊢[] φ  if s ∉ U`
    pub(crate) fn in_a_line(&self) -> String {
        let schema = schema(self.rule);
        let from = if schema.premises.is_empty() { "with no premises" } else { "from  " };
        format!("{}  {from}{}{}", schema.conclusion, schema.premises_joined(", "), self.proviso())
    }

    fn drawn(&self, notation: Notation) -> [String; 3] {
        let schema = schema(self.rule);
        let [premises, conclusion] =
            [schema.premises_joined("   "), schema.conclusion.to_string()].map(|text| notation.prose(&text));
        let bar = premises.width().max(conclusion.width());
        let label = notation.prose(&format!("{} {}{}", "─".repeat(bar), self.name, self.proviso()));
        [format!("{premises:^bar$}"), label, format!("{conclusion:^bar$}")]
    }
}

/// The lines of the figures, as many side by side as fit in `width`.
pub(crate) fn side_by_side(figures: &[Figure], width: usize, notation: Notation) -> Vec<String> {
    const GAP: usize = 4;
    let mut rows: Vec<[String; 3]> = Vec::new();
    for figure in figures.iter().map(|figure| figure.drawn(notation)) {
        match rows.last_mut().filter(|row| row[1].width() + GAP + figure[1].width() <= width) {
            Some(row) => {
                let column = row[1].width() + GAP;
                row.iter_mut().zip(figure).for_each(|(line, part)| *line = format!("{line:column$}{part}"));
            }
            None => rows.push(figure),
        }
    }
    let filled = |row: &[String; 3]| -> Vec<String> {
        row.iter().map(|line| line.trim_end().to_owned()).filter(|line| !line.is_empty()).collect()
    };
    rows.iter().map(filled).collect::<Vec<_>>().join(&String::new())
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_sheet_has_every_rule_once() {
        assert_eq!(super::GROUPS.concat(), crate::kernel::Rule::ALL);
    }
}
