//! One slip of each kind, at a random place in a random correct proof, is exactly one fault: of that kind, at that line.

use std::collections::BTreeMap;

use super::page::{Place, Row, Spoilt, random_proof, text_of};
use super::review;
use crate::kernel::{Rule, Sequent};
use crate::logic::{Claim, Formula, Quantifier, Shape, StateId};
use crate::tasks::mistake::Mistake;
use crate::tasks::mistake::Mistake::*;
use crate::testing::naive;
use crate::testing::random::{Random, for_seeds};

/// `None` where the slip cannot be made, or would be no slip, or just as well another.
type Slip = fn(&Place, &mut Random) -> Option<Spoilt>;

/// Most seeds are needed only for the slips that few proofs have a place for.
const MOST_OF_A_KIND: usize = 100;

#[test]
fn one_slip_is_one_fault() {
    let mut made: BTreeMap<Mistake, usize> = BTreeMap::new();
    for_seeds(1_500, |random| {
        let exercise = random.goal(4, 3);
        let claim = exercise.verdict();
        let Some(proof) = random_proof(random, &exercise, exercise.start(claim)) else { return };
        let place = |at| Place { exercise: &exercise, claim, proof: &proof, at };
        for &(mistake, slip) in RULES.iter().chain(PREMISES).chain(TAGS).chain(FORMULAS).chain(LAYOUT) {
            if made.get(&mistake) == Some(&MOST_OF_A_KIND) && mistake != Misindented {
                continue;
            }
            let (count, first) = (proof.lines().len(), random.below(proof.lines().len()));
            let Some((rows, at)) = (0..count).find_map(|offset| slip(&place((first + offset) % count), random)) else {
                continue;
            };
            let found = review(&exercise, &text_of(&rows)).err().unwrap_or_default();
            let named: Vec<_> = found.iter().map(|(line, finding)| (*line, finding.mistake())).collect();
            let said: Vec<_> = found.iter().map(|(_, finding)| &finding.diagnostic.message).collect();
            assert_eq!(named, [(at + 1, Some(mistake))], "{}\n{}{said:#?}", exercise.formula, text_of(&rows));
            *made.entry(mistake).or_default() += 1;
        }
    });
    // Three are legal steps that lose a proof, and the last is made in naming literals. None is a fault in a text.
    let rare = Mistake::all()
        .filter(|mistake| !mistake.is_misconception() && made.get(mistake).is_none_or(|&count| count < 5));
    assert_eq!(Vec::from_iter(rare), [FalseGoal, CutOffByTag, WrongClaim, TooFewLiterals], "{made:?}");
}

fn one_of<T: Clone>(random: &mut Random, items: impl IntoIterator<Item = T>) -> Option<T> {
    Some(Vec::from_iter(items)).filter(|items| !items.is_empty()).map(|items| random.pick(&items))
}

/// The rules that have just these premises at this place.
fn rules_with(place: &Place, premises: &[Sequent]) -> Vec<Rule> {
    let count = |all: &[Sequent], one: &Sequent| all.iter().filter(|other| *other == one).count();
    let fits =
        |own: &[Sequent]| own.len() == premises.len() && own.iter().all(|one| count(own, one) == count(premises, one));
    naive::legal_steps(place.model(), place.sequent())
        .into_iter()
        .filter(|(_, own)| fits(own))
        .map(|(step, _)| step.rule)
        .collect()
}

fn twin(rule: Rule) -> Option<Rule> {
    let (first, rest) = rule.name().split_at(1);
    Rule::named(&format!("{}{rest}", if first == "A" { "E" } else { "A" }))
}

fn rules(place: &Place) -> &'static [Rule] {
    Rule::for_formula(&place.sequent().formula)
}

/// In a refutation, the rules for what the goal was before it was negated.
fn duals(place: &Place) -> &'static [Rule] {
    if place.claim == Claim::Fails { Rule::for_formula(&place.sequent().formula.negation()) } else { &[] }
}

fn sides<'a>(place: &'a Place) -> Vec<&'a Formula> {
    if rules(place).contains(&Rule::Or1) { place.sequent().formula.members() } else { Vec::new() }
}

/// With the line and all that stands on it replaced by one leaf.
fn leaf(place: &Place, sequent: &Sequent, rule: Rule) -> Spoilt {
    place.replacing(place.subtree(), [place.row(sequent, Some(rule))])
}

/// The same premise about each other successor that the step could have chosen.
fn other_choices(place: &Place) -> Vec<Sequent> {
    let parent = place.left().filter(|parent| parent.rule().chooses_successor());
    let successors = parent.map_or(&[][..], |parent| place.model().successors(parent.sequent().state));
    successors
        .iter()
        .filter(|&&state| state != place.sequent().state)
        .map(|&state| Sequent { state, ..place.sequent().clone() })
        .collect()
}

const RULES: &[(Mistake, Slip)] = &[
    (NegationForgotten, |place, random| Some(place.with_rule(one_of(random, duals(place).iter().copied())?))),
    (WrongOperator, |place, random| {
        let is_foreign = |&rule: &Rule| {
            let is_near =
                duals(place).contains(&rule) || sides(place).iter().any(|side| Rule::for_formula(side).contains(&rule));
            !is_near && !rules(place).contains(&rule) && twin(rule).is_none_or(|twin| !rules(place).contains(&twin))
        };
        Some(place.with_rule(one_of(random, Rule::ALL.into_iter().filter(is_foreign))?))
    }),
    (WrongQuantifier, |place, _| {
        Some(place.with_rule(twin(place.rule()).filter(|twin| !duals(place).contains(twin))?))
    }),
    (WrongRuleNumber, |place, random| {
        let right = rules_with(place, &place.premises());
        let wrong = rules(place).iter().filter(|rule| !right.contains(rule) && !place.sequent().is_revisit());
        Some(place.with_rule(*one_of(random, wrong)?))
    }),
    (UnfoldedAgain, |place, _| place.sequent().is_revisit().then(|| place.with_rule(rules(place)[1]))),
    (ClosedTooEarly, |place, _| {
        let is_unfolding = matches!(place.rule(), Rule::AG2 | Rule::EG2 | Rule::AR2 | Rule::ER2);
        is_unfolding.then(|| leaf(place, place.sequent(), rules(place)[0]))
    }),
    (LoopIsNotSuccess, |place, random| {
        let is_seeking = matches!(place.sequent().formula.shape(), Shape::Finally(..) | Shape::Until(..));
        let back = one_of(random, other_choices(place).into_iter().filter(|other| is_seeking && other.is_revisit()))?;
        Some(leaf(place, &back, rules(place)[0]))
    }),
    (LiteralFalse, |place, random| {
        let is_false =
            |other: &Sequent| matches!(place.rule(), Rule::P | Rule::NotP) && !naive::is_valid(place.model(), other);
        Some(leaf(place, &one_of(random, other_choices(place).into_iter().filter(is_false))?, place.rule()))
    }),
];

/// Without the line and all that stands on it, unless what is left fits another rule.
fn dropped(place: &Place) -> Option<Spoilt> {
    let (parent, mut rest) = place.parent().map(|parent| (parent.at, parent.premises()))?;
    rest.remove(rest.iter().position(|premise| premise == place.sequent())?);
    rules_with(&place.parent()?, &rest).is_empty().then(|| (place.replacing(place.subtree(), []).0, parent))
}

const PREMISES: &[(Mistake, Slip)] = &[
    (SuccessorMissing, |place, _| place.left().and_then(|_| dropped(place))),
    (OperandForgotten, |place, _| dropped(place).filter(|_| place.left().is_none())),
    (NotASuccessor, |place, random| {
        let successors = place.model().successors(place.left()?.sequent().state);
        let state = one_of(random, place.model().states().filter(|state| !successors.contains(state)))?;
        Some(place.with_sequent(Sequent { state, ..place.sequent().clone() }))
    }),
    (SeveralSuccessors, |place, random| {
        let second = place.row(&one_of(random, other_choices(place))?, None);
        Some((place.replacing(place.at..place.at, [second]).0, place.parent()?.at))
    }),
    (BothSides, |place, _| {
        let mut operands = place.sequent().formula.operands().filter(|_| !sides(place).is_empty());
        let other = operands.find(|&side| *side != place.premises()[0].formula)?;
        let row = place.row(&Sequent::untagged(place.sequent().state, other.clone()), None);
        Some(place.replacing(place.at + 1..place.at + 1, [Row { indent: row.indent + 2, ..row }]))
    }),
    (NeedlessPremise, |place, _| {
        let target = place.sequent().formula.operands().next_back()?;
        let denial = Sequent::untagged(place.sequent().state, target.negation());
        let row = place.row(&denial, None);
        let is_passing = matches!(place.rule(), Rule::EF2 | Rule::AF2 | Rule::EU2 | Rule::AU2);
        (is_passing && !place.premises().contains(&denial))
            .then(|| place.replacing(place.at + 1..place.at + 1, [Row { indent: row.indent + 2, ..row }]))
    }),
    (StepSkipped, |place, _| {
        // Under a step that moves on, or beside its like, the lines that are left may be nearer to another slip.
        let parent = place.parent().filter(|_| place.premises().iter().all(|premise| premise.tag.is_empty()))?;
        let is_operand = |premise: &Sequent| parent.sequent().formula.operands().any(|it| *it == premise.formula);
        let is_clear = !place.premises().is_empty() && !place.premises().iter().any(is_operand);
        let moved_up = place
            .rows()
            .drain(place.subtree())
            .skip(1)
            .map(|row| Row { indent: row.indent - 2, ..row })
            .collect::<Vec<_>>();
        is_clear.then(|| (place.replacing(place.subtree(), moved_up).0, parent.at))
    }),
    (WrongPremise, |place, _| place.parent().map(|_| place.with_formula(Formula::atom("z")))),
];

/// The states at which the lines before this one, and the other premises of its step, have its formula.
fn visited(place: &Place) -> Vec<StateId> {
    let before = place.proof.lines()[..place.at].iter().map(|line| line.sequent.clone());
    let all = before.chain(place.parent().into_iter().flat_map(|parent| parent.premises()));
    all.filter(|other| other.formula == place.sequent().formula).map(|other| other.state).collect()
}

/// With one more state in a tag that has some: one that is `visited`, or one that is not.
fn with_stray(place: &Place, random: &mut Random, is_visited: bool) -> Option<Spoilt> {
    let Sequent { state, tag, .. } = place.sequent();
    let is_stray =
        |other: &StateId| other != state && !tag.contains(*other) && visited(place).contains(other) == is_visited;
    let stray = one_of(random, place.model().states().filter(is_stray)).filter(|_| !tag.is_empty())?;
    Some(place.with_tag(tag.with(stray).states()))
}

const TAGS: &[(Mistake, Slip)] = &[
    (TagNotGrown, |place, _| Some(place.with_tag(place.sequent().tag.states().split_last()?.1.to_vec()))),
    (EnteredStateTagged, |place, _| {
        let earlier = place.sequent().tag.states().split_last()?.1.to_vec();
        (!place.sequent().is_revisit()).then(|| place.with_tag(earlier.into_iter().chain([place.sequent().state])))
    }),
    (EarlierStatesDropped, |place, _| {
        let tag = &place.sequent().tag;
        (tag.len() > 1).then(|| place.with_tag(tag.newest_first().take(1)))
    }),
    (StrayStateTagged, |place, random| with_stray(place, random, false)),
    (TagFromOtherBranch, |place, random| with_stray(place, random, true)),
    (TagCarriedInside, |place, _| {
        let parent = place.parent().filter(|_| place.sequent().tag.is_empty())?;
        Some(place.with_tag(parent.sequent().tag.with(parent.sequent().state).states()))
    }),
    (WrongStart, |place, random| {
        let state =
            one_of(random, place.model().states().filter(|&state| place.at == 0 && state != place.sequent().state))?;
        Some(place.with_sequent(Sequent { state, ..place.sequent().clone() }))
    }),
    (RootTagged, |place, _| (place.at == 0).then(|| place.with_tag([place.sequent().state]))),
];

/// The root of a refutation with this formula, unless that makes it the root of a proof or means the same.
fn misnegated(place: &Place, formula: Formula) -> Option<Spoilt> {
    let is_root = place.at == 0 && place.claim == Claim::Fails;
    let differs = |other: &Formula| {
        let mut random = Random::new(0);
        (0..40).map(|_| random.model(3)).filter(|model| model.dead_ends().next().is_none()).any(|model| {
            let holds = |state, formula: &Formula| naive::is_valid(&model, &Sequent::untagged(state, formula.normal()));
            model.states().any(|state| holds(state, &formula) != holds(state, other))
        })
    };
    (is_root && differs(&place.sequent().formula) && differs(&place.exercise.formula))
        .then(|| place.with_formula(formula.clone()))
}

const FORMULAS: &[(Mistake, Slip)] = &[
    (NotNormalForm, |place, _| {
        let not = |formula| Formula::new(Shape::Not(formula));
        place.parent().is_none().then(|| place.with_formula(not(not(place.sequent().formula.clone()))))
    }),
    (WrongBrackets, |place, _| {
        let formula = &place.sequent().formula;
        let bare: Formula = formula.to_string().replace(['(', ')'], "").parse().ok()?;
        let is_another_premise =
            place.parent().is_some_and(|it| it.sequent().formula.operands().any(|other| *other == bare));
        (!bare.is_rearrangement_of(formula) && !is_another_premise).then(|| place.with_formula(bare))
    }),
    (WrongDual, |place, _| match place.sequent().formula.shape().clone() {
        Shape::Finally(paths, inner) => misnegated(place, Formula::new(Shape::Finally(paths.dual(), inner))),
        Shape::Globally(paths, inner) => misnegated(place, Formula::new(Shape::Finally(paths, inner))),
        _ => None,
    }),
    (NegatedImplication, |place, _| match place.exercise.formula.shape() {
        Shape::Implies(left, right) => {
            misnegated(place, Formula::new(Shape::Implies(left.negation(), right.negation())))
        }
        _ => None,
    }),
    (OnlyEquivalent, |place, _| {
        let Shape::Until(Quantifier::A, along, target) = place.exercise.formula.shape() else { return None };
        let (along, target) = (along.negation(), target.negation());
        let textbook = format!("E[({target}) U (({along}) & ({target}))] | EG ({target})").parse().ok()?;
        (place.at == 0 && place.claim == Claim::Fails).then(|| place.with_formula(textbook))
    }),
];

const LAYOUT: &[(Mistake, Slip)] = &[
    (LeavesFirst, |place, _| (place.proof.lines().len() > 1).then(|| (place.rows().into_iter().rev().collect(), 0))),
    (UntrueCondition, |place, _| {
        let (state, row) = (place.model().name(place.sequent().state), place.row(place.sequent(), None));
        let untrue = match place.rule() {
            Rule::P => format!("{} not in L({state})", place.sequent().formula),
            _ if place.sequent().is_revisit() => format!("{state} ∉ U"),
            _ => format!("{state} ∈ []"),
        };
        Some(place.replacing(place.at + 1..place.at + 1, [Row { indent: row.indent + 2, text: untrue, rule: None }]))
    }),
    (Misindented, |place, random| {
        let row = place.row(place.sequent(), Some(place.rule()));
        let indent = row.indent.checked_add_signed(random.pick(&[-4, -2, -1, 1, 2, 4]))?;
        let (rows, at) = place.with_row(Row { indent, ..row });
        // A line with no neighbours may stand wherever it keeps its place in the tree. In a very short proof,
        // moving another line would mend it too.
        (rows.len() > 3 && review(place.exercise, &text_of(&rows)).is_err()).then_some((rows, at))
    }),
];
