//! The mistakes that have a name. Their ids are stored in saved work and hand-ins, and never change.

use super::speech::rule_name;
use crate::kernel::{Rule, Sequent, Step};
use crate::logic::StateId;
use crate::syntax::listed;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, serde::Serialize, serde::Deserialize)]
pub(crate) enum Mistake {
    WrongOperator,
    LiteralFalse,
    ClosedTooEarly,
    UnfoldedAgain,
    LoopIsNotSuccess,
    NotASuccessor,
    SuccessorMissing,
    SeveralSuccessors,
    OperandForgotten,
    TagNotGrown,
    EnteredStateTagged,
    EarlierStatesDropped,
    StrayStateTagged,
    TagCarriedInside,
    WrongPremise,
    WrongDual,
    WrongBrackets,
    NotNormalForm,
    FalseGoal,
    CutOffByTag,
    WrongClaim,
    WrongQuantifier,
    NegationForgotten,
    WrongRuleNumber,
    TagFromOtherBranch,
    NeedlessPremise,
    StepSkipped,
    BothSides,
    NegatedImplication,
    OnlyEquivalent,
    RootTagged,
    WrongStart,
    LeavesFirst,
    Misindented,
    UntrueCondition,
    AlwaysImplicit,
    EventuallyImplicit,
    WrongStep,
    WrongUntil,
    WrongScope,
    CanForMust,
    WrongOrder,
    WrongImplication,
    MisplacedNegation,
    ArrowsBackwards,
    DeadEndStays,
    FutureWithoutNow,
    UntilWithoutLeft,
    SwappedRelease,
    Distributed,
    ExclusiveOr,
    TooFewLiterals,
}

use Mistake::*;
use Rule::*;

/// What a student has to be doing in order to make a mistake.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Occasion {
    /// Picking a rule.
    Step,
    /// Saying whether a formula holds, or showing that it does not.
    Claim,
    // Writing one of these.
    Tag,
    Premise,
    Negation,
    WholeProof,
    /// Saying where a formula holds, or making a formula or a model.
    Meaning,
}

const LOOP_RULES: &[Rule] = &[EG1, AG1, ER1, AR1];
const SEEKING_RULES: &[Rule] = &[EF2, AF2, EU2, AU2];
const TAGGING_RULES: &[Rule] = &[EF2, EG2, AF2, AG2, EU2, AU2, ER2, AR2];

/// Each mistake with its id, its name for people, and the rules that give a chance to make it.
#[rustfmt::skip]
const TABLE: &[(Mistake, &str, &str, &[Rule])] = &[
    (WrongOperator, "wrong-operator", "Not the outermost operator", &[And, Or1, Or2, AX, EX]),
    (LiteralFalse, "literal-false", "Literal false here", &[P, NotP]),
    (ClosedTooEarly, "closed-too-early", "Loop closed too early", LOOP_RULES),
    (UnfoldedAgain, "unfolded-again", "State already in the tag", LOOP_RULES),
    (LoopIsNotSuccess, "loop-is-not-success", "A loop is not success", SEEKING_RULES),
    (NotASuccessor, "not-a-successor", "Not a successor", &[EX, EF2, EG2]),
    (SuccessorMissing, "successor-missing", "Successor missing", &[AX, AF2, AG2]),
    (SeveralSuccessors, "several-successors", "Several successors", &[EX, EF2, EG2]),
    (OperandForgotten, "operand-forgotten", "Premise forgotten", &[EG2, AG2, EU2, AU2]),
    (TagNotGrown, "tag-not-grown", "Tag not grown", TAGGING_RULES),
    (EnteredStateTagged, "entered-state-tagged", "Wrong state tagged", TAGGING_RULES),
    (EarlierStatesDropped, "earlier-states-dropped", "Earlier states dropped", TAGGING_RULES),
    (StrayStateTagged, "stray-state-tagged", "Stray state in the tag", TAGGING_RULES),
    (TagCarriedInside, "tag-carried-inside", "Tag carried into a subformula", &[EF1, AF1, EG2, AG2, EU1, AU1, ER2, AR2]),
    (WrongPremise, "wrong-premise", "Not a premise of this rule", &[]),
    (WrongDual, "wrong-dual", "Wrong De Morgan dual", &[]),
    (WrongBrackets, "wrong-brackets", "Brackets in the wrong place", &[]),
    (NotNormalForm, "not-normal-form", "Not in normal form", &[]),
    (FalseGoal, "false-goal", "Step to a false goal", &[Or1, Or2, EX, EF2, EG2]),
    (CutOffByTag, "cut-off-by-tag", "Cut off by the tag", SEEKING_RULES),
    (WrongClaim, "wrong-claim", "Wrong verdict", &[]),
    (WrongQuantifier, "wrong-quantifier", "Some path or all paths", &[AX, EX, AF2, EF2, AG2, EG2]),
    (NegationForgotten, "negation-forgotten", "The goal is the negation", &[]),
    (WrongRuleNumber, "wrong-rule-number", "Wrong rule number", &[Or1, Or2, EF1, EF2, AF1, AF2]),
    (TagFromOtherBranch, "tag-from-other-branch", "Tag from another branch", &[AG2, AF2]),
    (NeedlessPremise, "needless-premise", "No need to show it false", SEEKING_RULES),
    (StepSkipped, "step-skipped", "Step skipped", &[]),
    (BothSides, "both-sides", "Both sides of ∨", &[Or1, Or2]),
    (NegatedImplication, "negated-implication", "Implication negated wrongly", &[]),
    (OnlyEquivalent, "only-equivalent", "Only equivalent", &[]),
    (RootTagged, "root-tagged", "First tag not empty", &[]),
    (WrongStart, "wrong-start", "Begun at another state", &[]),
    (LeavesFirst, "leaves-first", "Written leaves first", &[]),
    (Misindented, "misindented", "Indented wrongly", &[]),
    (UntrueCondition, "untrue-condition", "Side condition untrue", &[]),
    (AlwaysImplicit, "always-implicit", "\"Always\" left implicit", &[]),
    (EventuallyImplicit, "eventually-implicit", "\"Eventually\" left implicit", &[]),
    (WrongStep, "wrong-step", "The wrong step", &[]),
    (WrongUntil, "wrong-until", "The wrong kind of Until", &[AU2, EU2]),
    (WrongScope, "wrong-scope", "Brackets", &[]),
    (CanForMust, "can-for-must", "Can for must, or must for can", &[]),
    (WrongOrder, "wrong-order", "The wrong order", &[]),
    (WrongImplication, "wrong-implication", "Implication misused", &[]),
    (MisplacedNegation, "misplaced-negation", "Negation in the wrong place", &[]),
    (ArrowsBackwards, "arrows-backwards", "Arrows read backwards", &[]),
    (DeadEndStays, "dead-end-stays", "A dead end is no loop", &[]),
    (FutureWithoutNow, "future-without-now", "The future includes now", &[]),
    (UntilWithoutLeft, "until-without-left", "Until has a left side", &[AU2, EU2]),
    (SwappedRelease, "swapped-release", "Release the wrong way round", &[AR2, ER2]),
    (Distributed, "distributed", "Operator distributed", &[]),
    (ExclusiveOr, "exclusive-or", "Exclusive or", &[]),
    (TooFewLiterals, "too-few-literals", "Too few literals", &[And, Or1, Or2]),
];

impl Mistake {
    pub(crate) fn all() -> impl Iterator<Item = Mistake> {
        TABLE.iter().map(|row| row.0)
    }

    pub(crate) fn with_id(id: &str) -> Option<Mistake> {
        Self::all().find(|mistake| mistake.id() == id)
    }

    pub(crate) fn id(self) -> &'static str {
        TABLE[self as usize].1
    }

    pub(crate) fn title(self) -> &'static str {
        TABLE[self as usize].2
    }

    /// The rules to practise in order to unlearn it.
    pub(crate) fn rules(self) -> &'static [Rule] {
        TABLE[self as usize].3
    }

    pub(crate) fn occasion(self) -> Occasion {
        match self {
            WrongClaim | NegationForgotten => Occasion::Claim,
            TagFromOtherBranch => Occasion::Tag,
            WrongDual | NotNormalForm | NegatedImplication | OnlyEquivalent => Occasion::Negation,
            _ if (TagNotGrown..=TagCarriedInside).contains(&self) => Occasion::Tag,
            _ if (RootTagged..=UntrueCondition).contains(&self) => Occasion::WholeProof,
            _ if (AlwaysImplicit..=ExclusiveOr).contains(&self) => Occasion::Meaning,
            _ if (SuccessorMissing..=WrongBrackets).contains(&self)
                || (WrongRuleNumber..=BothSides).contains(&self) =>
            {
                Occasion::Premise
            }
            _ => Occasion::Step,
        }
    }

    /// Whether it is a wrong belief about what formulas mean, which no step of a proof shows.
    pub(crate) fn is_misconception(self) -> bool {
        self.occasion() == Occasion::Meaning
    }

    /// Whether using this rule gives a chance to make it, on its occasion. Some mistakes go with any rule.
    pub(crate) fn is_invited_by(self, rule: Rule) -> bool {
        self.rules().is_empty() || self.rules().contains(&rule)
    }
}

/// One mistake in one step, explained.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Fault {
    pub(crate) mistake: Mistake,
    /// What is wrong, without what to do about it.
    pub(crate) text: String,
    pub(crate) advice: Advice,
    /// A walk in the model that the text speaks of, if any.
    pub(crate) path: Vec<StateId>,
    /// The position of the written premise that is at fault, if it is one in particular.
    pub(super) premise: Option<usize>,
    /// The goal, and the step as it is once it is mended. The advice is good only if that step keeps the proof alive.
    pub(super) mended: Option<(Sequent, Step)>,
}

/// The one change that mends a fault.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) enum Advice {
    #[default]
    None,
    /// A change to this step, as a sentence.
    Change(String),
    /// The same, where the change brings in these premises. It is good advice only if they can be proved.
    Prove(String, Vec<Sequent>),
    /// Steps on this goal that are not refused for the same reason. The sentence lists them, and recommends none.
    Steps(String, Sequent, Vec<Step>),
    /// The goal has no proof, so an earlier step was wrong.
    GoBack,
    /// The same, and that step led into the loop that ends at this goal.
    GoBackBeforeLoop(Sequent),
}

impl Fault {
    pub(super) fn new(mistake: Mistake, text: String) -> Self {
        Self { mistake, text, advice: Advice::None, path: Vec::new(), premise: None, mended: None }
    }

    pub(super) fn advising(self, advice: Advice) -> Self {
        Self { advice, ..self }
    }

    pub(super) fn mended_by(self, change: impl Into<String>) -> Self {
        self.advising(Advice::Change(change.into()))
    }

    /// With the `rules` that are left for `goal`.
    pub(super) fn leaving(self, goal: &Sequent, rules: &[Rule]) -> Self {
        let names = listed(rules.iter().copied().map(rule_name));
        let listing = if rules.len() == 1 {
            format!("The only rule for it is {names}.")
        } else {
            format!("The rules for it are {names}.")
        };
        self.advising(Advice::Steps(listing, goal.clone(), rules.iter().copied().map(Step::by).collect()))
    }

    /// The explanation and the advice, for a student who can undo.
    pub(crate) fn in_tutor(&self) -> String {
        match self.advice {
            Advice::GoBack => format!("{} Undo, and choose differently.", self.text),
            Advice::GoBackBeforeLoop(_) => format!("{} Undo to before the loop.", self.text),
            _ => self.on_paper(),
        }
    }

    /// The explanation and the advice, for a proof that stands in a file.
    pub(crate) fn on_paper(&self) -> String {
        let advice = match &self.advice {
            Advice::None => return self.text.clone(),
            Advice::Change(change) | Advice::Prove(change, _) | Advice::Steps(change, ..) => change,
            Advice::GoBack => "If there is a proof, it takes another way before this line.",
            Advice::GoBackBeforeLoop(_) => "If there is a proof, it takes another way before the loop.",
        };
        format!("{} {advice}", self.text)
    }
}

impl std::fmt::Display for Fault {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(out, "{}: {}", self.mistake.title(), self.on_paper())
    }
}
