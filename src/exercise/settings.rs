//! An author's choices of how an exercise is worked.

/// How much the tutor may say.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Help {
    #[default]
    Full,
    /// Illegal steps are explained; nothing is said on strategy.
    Rules,
    /// Illegal steps are only rejected.
    None,
}

/// Who writes the premises.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Entry {
    #[default]
    Pick,
    Write,
}

/// Which rules the menu offers for a goal.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum RuleMenu {
    /// Those for its outermost operator.
    #[default]
    Operator,
    All,
}
