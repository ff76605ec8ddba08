//! For `#[serde(with)]`: a rule as its exact name.

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serializer};

use super::rule_name::read_rule;
use super::suggest::closest;
use super::wording::cited;
use crate::kernel::Rule;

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
