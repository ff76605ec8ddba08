//! The rules as they stand on a formula sheet, for menus, the rule sheet and worksheets.

use crate::kernel::Rule;

/// One rule in words and symbols. `s'` is a chosen successor, and `si` ranges over all of them.
pub(crate) struct Schema {
    /// The formula of the conclusion.
    pub(crate) formula: &'static str,
    pub(crate) conclusion: String,
    pub(crate) premises: Vec<String>,
    /// Empty if there is none.
    pub(crate) side_condition: &'static str,
    /// Whether the conclusion may have a tag.
    pub(crate) is_tagged: bool,
    /// What using the rule says, in plain words.
    pub(crate) gloss: &'static str,
}

pub(crate) fn schema(rule: Rule) -> Schema {
    use Rule::*;
    const PHI: &str = "s ⊢[] φ";
    const PSI: &str = "s ⊢[] ψ";
    // The conclusion's formula takes the place of the braces.
    const ALL: &str = "each si ⊢[U,s] {}";
    const ONE: &str = "s' ⊢[U,s] {}";
    const IN: &str = "s ∈ U";
    const OUT: &str = "s ∉ U";
    const LOOP: &str = "close the loop, if s has been visited before";
    #[rustfmt::skip]
    let (formula, premises, side_condition, gloss): (_, &[&str], _, _) = match rule {
        P    => ("p",        &[],         "p ∈ L(s)", "close the goal, if s lists the atom"),
        NotP => ("¬p",       &[],         "p ∉ L(s)", "close the goal, if s does not list the atom"),
        True => ("⊤",        &[],         "",  "⊤ holds everywhere"),
        And  => ("φ ∧ ψ",    &[PHI, PSI], "",  "show both sides"),
        Or1  => ("φ ∨ ψ",    &[PHI],      "",  "show the left side"),
        Or2  => ("φ ∨ ψ",    &[PSI],      "",  "show the right side"),
        AX   => ("AX φ",     &["each si ⊢[] φ"], "", "show φ at every successor si"),
        EX   => ("EX φ",     &["s' ⊢[] φ"], "", "show φ at one successor s' that you choose"),
        AG1  => ("AG φ",     &[],         IN,  LOOP),
        AG2  => ("AG φ",     &[PHI, ALL], OUT, "show φ here, and go on at every successor si"),
        EG1  => ("EG φ",     &[],         IN,  LOOP),
        EG2  => ("EG φ",     &[PHI, ONE], OUT, "show φ here, and go on at one successor s'"),
        AF1  => ("AF φ",     &[PHI],      OUT, "stop and show φ here"),
        AF2  => ("AF φ",     &[ALL],      OUT, "look for φ later, from every successor si"),
        EF1  => ("EF φ",     &[PHI],      OUT, "stop and show φ here"),
        EF2  => ("EF φ",     &[ONE],      OUT, "look for φ later, from one successor s'"),
        AU1  => ("A[φ U ψ]", &[PSI],      OUT, "stop and show ψ here"),
        AU2  => ("A[φ U ψ]", &[PHI, ALL], OUT, "show φ here, and look for ψ from every successor si"),
        EU1  => ("E[φ U ψ]", &[PSI],      OUT, "stop and show ψ here"),
        EU2  => ("E[φ U ψ]", &[PHI, ONE], OUT, "show φ here, and look for ψ from one successor s'"),
        AR1  => ("A[φ R ψ]", &[],         IN,  LOOP),
        AR2  => ("A[φ R ψ]", &[PSI, ALL], OUT, "show ψ here, and go on at every successor si"),
        AR3  => ("A[φ R ψ]", &[PHI, PSI], OUT, "show both here: φ releases ψ, so stop"),
        ER1  => ("E[φ R ψ]", &[],         IN,  LOOP),
        ER2  => ("E[φ R ψ]", &[PSI, ONE], OUT, "show ψ here, and go on at one successor s'"),
        ER3  => ("E[φ R ψ]", &[PHI, PSI], OUT, "show both here: φ releases ψ, so stop"),
    };
    let is_tagged = !matches!(rule, P | NotP | True | And | Or1 | Or2 | AX | EX);
    Schema {
        formula,
        conclusion: format!("s ⊢[{}] {formula}", if is_tagged { "U" } else { "" }),
        premises: premises.iter().map(|premise| premise.replace("{}", formula)).collect(),
        side_condition,
        is_tagged,
        gloss,
    }
}
