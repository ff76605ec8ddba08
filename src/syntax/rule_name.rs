//! The names of rules as people type them, and what to say of one that names no rule.

use super::diagnostic::Diagnostic;
use super::name::read_name;
use super::source::Span;
use super::suggest::{closest, did_you_mean};
use super::wording::{cited, listed};
use crate::kernel::Rule;
use crate::logic::{Formula, Shape};

/// A rule's name as people type it: in any case, or as `¬p`, `∧`, `∨₁`, `EF₂`, `EF_2`.
pub(crate) fn read_rule(typed: &str) -> Option<Rule> {
    if typed.len() > 32 {
        return None;
    }
    let mut spelt = typed.to_lowercase().replace(['-', '_', '–'], "");
    #[rustfmt::skip]
    let symbols = [
        ("₁", "1"), ("₂", "2"), ("₃", "3"), ("¬", "not"), ("!", "not"), ("~", "not"), ("neg", "not"),
        ("∧", "and"), ("&", "and"), ("/\\", "and"), ("∨", "or"), ("|", "or"), ("\\/", "or"), ("⊤", "true"),
    ];
    for (symbol, word) in symbols {
        spelt = spelt.replace(symbol, word);
    }
    Rule::ALL.into_iter().find(|rule| rule.name().replace('-', "").eq_ignore_ascii_case(&spelt))
}

/// A rule's name as it is typed for a goal with this formula. A literal also names its own rule: `r`, `¬r`, `not-r`.
pub(crate) fn read_rule_for(typed: &str, formula: &Formula) -> Option<Rule> {
    let atom = if let Shape::Not(inner) = formula.shape() { inner.as_atom() } else { formula.as_atom() };
    let names_atom = |name: &str| atom == Some(read_name(name).as_str());
    let negations = ["¬", "!", "~", "not-", "not_", "not", "neg-", "neg"];
    // An atom may have the name of a rule, and then the rule that fits comes first.
    if let Some(rule) = read_rule(typed).filter(|rule| Rule::for_formula(formula).contains(rule)) {
        Some(rule)
    } else if names_atom(typed) {
        Some(Rule::P)
    } else if negations.iter().any(|negation| typed.strip_prefix(negation).is_some_and(names_atom)) {
        Some(Rule::NotP)
    } else {
        read_rule(typed)
    }
}

/// Why there is no rule for the operator that `typed` names, if it names one that normal form removes.
pub(crate) fn missing_rule(typed: &str) -> Option<&'static str> {
    let word = typed.to_lowercase().replace('–', "-");
    let stem = word.trim_end_matches(['1', '2', '₁', '₂', '_']);
    // The rules of natural deduction, which students bring along, end in `i` or `e`.
    let symbol =
        stem.strip_suffix(['i', 'e']).filter(|symbol| !symbol.starts_with(char::is_alphabetic)).unwrap_or(stem);
    Some(match symbol {
        "->" | "=>" | "→" | "⇒" | "imp" | "impl" | "implies" | "implication" => {
            "there is no rule for `->`: normal form writes `p -> q` as `!p | q`, which takes or1 or or2"
        }
        "<->" | "<=>" | "↔" | "⇔" | "iff" => {
            "there is no rule for `<->`: normal form writes `p <-> q` as `(!p | q) & (!q | p)`, which takes 'and'"
        }
        "aw" | "ew" => {
            "there is no rule for W: normal form writes `p W q` as `q R (p | q)`, which takes the rules for R"
        }
        "¬" | "!" | "~" | "not" | "neg" | "negation" => {
            "there is no rule for negation in general: normal form pushes it on to the atoms, where the rule is not-p"
        }
        _ => return None,
    })
}

pub(super) fn unknown_rule(typed: &str, span: Span, formula: &Formula) -> Diagnostic {
    if let Some(why) = missing_rule(typed) {
        return Diagnostic::error(span, why);
    }
    let fitting = || Rule::for_formula(formula).iter().map(|rule| rule.name());
    let all = match Rule::for_formula(formula) {
        [] => None,
        [only] => Some(format!("the rule for this formula is {only}")),
        _ => Some(format!("the rules for this formula are {}", listed(fitting()))),
    };
    // `EF` and `EF3` are as near to one numbered rule as to another, so neither is singled out.
    let stem = |name: &str| name.trim_end_matches(char::is_numeric).to_lowercase();
    let is_misnumbered = typed.len() < 8 && fitting().any(|name| stem(name) == stem(typed));
    let meant = did_you_mean(typed, fitting().chain(Rule::ALL.map(Rule::name))).filter(|_| !is_misnumbered);
    Diagnostic::error(span, format!("there is no rule {}", cited(typed))).maybe_hint(all).maybe_hint(meant)
}

/// For `#[serde(with)]`: a rule as its exact name.
pub(crate) mod rule_by_name {
    use serde::de::Error;
    use serde::{Deserialize, Deserializer, Serializer};

    use super::{Rule, cited, closest, read_rule};

    pub(crate) fn serialize<S: Serializer>(rule: &Rule, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(rule.name())
    }

    pub(crate) fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Rule, D::Error> {
        let name = String::deserialize(deserializer)?;
        Rule::named(&name).ok_or_else(|| {
            let meant = read_rule(&name).map(Rule::name).or_else(|| closest(&name, Rule::ALL.map(Rule::name)));
            let hint = meant.map(|meant| format!("; did you mean `{meant}`?")).unwrap_or_default();
            D::Error::custom(format!("there is no rule {}{hint}", cited(&name)))
        })
    }
}
