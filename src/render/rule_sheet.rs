//! The rule sheet as terminal text.

use unicode_width::UnicodeWidthStr;

use super::schema::schema;
use crate::kernel::Rule;
use crate::syntax::Notation;

pub(crate) const KEY: &str = "s ⊢[U] φ says that φ holds at state s. U is the tag: the states already visited for the outermost operator of φ. U,s is U with s added. s' is one successor of s that you choose, si stands for every successor, and L(s) is the set of atoms true at s.";

/// The rule as on a formula sheet: premises, a bar with the name and side condition, and the conclusion.
pub(crate) fn figure(rule: Rule, notation: Notation) -> [String; 3] {
    let schema = schema(rule);
    let (premises, conclusion) = (notation.prose(&schema.premises.join("   ")), notation.prose(&schema.conclusion));
    let bar = premises.width().max(conclusion.width());
    let condition =
        if schema.side_condition.is_empty() { String::new() } else { format!("  if {}", schema.side_condition) };
    let label = notation.prose(&format!("{} {rule}{condition}", "─".repeat(bar)));
    [format!("{premises:^bar$}"), label, format!("{conclusion:^bar$}")]
}

/// The figures of `rules`, as many side by side as fit in `width`. Each operator starts a new row.
pub(crate) fn figures(rules: &[Rule], width: usize, notation: Notation) -> String {
    let family = |rule: Rule| {
        if rule <= Rule::True {
            ""
        } else {
            rule.name().trim_end_matches(['1', '2', '3']).trim_start_matches(['A', 'E'])
        }
    };
    let mut rows: Vec<[String; 3]> = Vec::new();
    for (index, &rule) in rules.iter().enumerate() {
        let (figure, before) = (figure(rule, notation), index.checked_sub(1).map(|before| rules[before]));
        let joins = before
            .is_some_and(|before| family(before) == family(rule) && (rule <= Rule::EX || !rule.name().ends_with('1')));
        match rows.last_mut().filter(|row| joins && row[1].width() + 4 + figure[1].width() <= width) {
            Some(row) => {
                let column = row[1].width() + 4;
                row.iter_mut().zip(figure).for_each(|(line, part)| *line = format!("{line:column$}{part}"));
            }
            None => rows.push(figure),
        }
    }
    let lines =
        rows.iter().flat_map(|row| row.iter().map(|line| line.trim_end()).filter(|line| !line.is_empty()).chain([""]));
    lines.collect::<Vec<_>>().join("\n")
}
