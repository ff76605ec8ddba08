use super::*;
use crate::kernel::instantiate;
use crate::logic::{Model, Operator};
use crate::prover::candidate_steps;
use crate::tasks::generate::Difficulty;
use crate::testing;
use crate::testing::naive::needs;

const LEVELS: [Difficulty; 3] = [Difficulty::Easy, Difficulty::Medium, Difficulty::Hard];

/// Judges an exercise by the prover and the kernel, which the generator does not ask.
fn assert_worth_doing(exercise: &Goal, request: &Request) {
    let model = &exercise.model;
    assert!(request.states.contains(&model.state_count()), "{exercise:?}");
    assert_eq!(model.reachable([exercise.state]).len(), model.state_count(), "{exercise:?}");
    assert_eq!(model.dead_ends().next().is_some(), request.dead_ends, "{exercise:?}");
    assert!(exercise.par().is_some_and(|par| request.par.contains(&par)), "{exercise:?}");
    for atom in exercise.formula.atoms() {
        assert!((1..model.state_count()).contains(&model.states_with(atom).count_ones(..)), "{exercise:?}");
    }
    let (verdict, proof) = exercise.solve(1_000).unwrap();
    assert!(exercise.claim.is_none_or(|claim| claim == verdict), "{exercise:?}");
    let mut prover = exercise.prover();
    let can_go_wrong = proof.lines().iter().map(|line| &line.sequent).any(|goal| {
        let is_legal = |step| instantiate(model, goal, step).refusals.is_empty();
        candidate_steps(model, goal).into_iter().any(|step| is_legal(step) && !prover.wins(goal, step))
    });
    assert!(can_go_wrong, "{exercise:?}");
}

fn holding(exercises: &[Goal]) -> usize {
    exercises.iter().filter(|exercise| exercise.verdict() == Claim::Holds).count()
}

#[test]
fn sets_are_worth_doing_and_half_true() {
    for (level, dead_ends) in LEVELS.into_iter().flat_map(|level| [(level, false), (level, true)]) {
        let request = Request { dead_ends, ..Request::at(level) };
        for seed in 0..12 {
            let file = testing::file(&crate::exercise::generate(seed, ROUND, &request).unwrap().write());
            let goals: Vec<Goal> = file.goals().map(|(_, goal)| goal.clone()).collect();
            goals.iter().for_each(|exercise| assert_worth_doing(exercise, &request));
            assert_eq!(holding(&goals), ROUND / 2);
            assert!(goals.iter().all(|exercise| exercise.claim.is_none()));
        }
    }
}

#[test]
fn every_rule_can_be_practised_at_every_level() {
    for (level, rule) in LEVELS.into_iter().flat_map(|level| Rule::ALL.map(|rule| (level, rule))) {
        let request = Request { rules: vec![rule], ..Request::at(level) };
        for seed in 0..6 {
            let exercise = &generate(seed, 1, &request).unwrap()[0];
            assert_worth_doing(exercise, &request);
            assert!(needs(exercise, &[rule]), "{rule} in {exercise:?}");
        }
    }
}

#[test]
fn rules_take_turns() {
    let rules = vec![Rule::EG1, Rule::AU2, Rule::Or2];
    let goals = generate(5, 9, &Request { rules: rules.clone(), ..Request::at(Difficulty::Easy) }).unwrap();
    assert!(goals.iter().zip(rules.iter().cycle()).all(|(exercise, &rule)| needs(exercise, &[rule])));
}

#[test]
fn formulas_keep_to_the_operators_asked_for() {
    for operator in Operator::WITH_RULES {
        let request = Request { operators: vec![operator], ..Request::default() };
        for exercise in &generate(1, 6, &request).unwrap() {
            assert_worth_doing(exercise, &request);
            assert!(needs(exercise, &Target::Operator(operator).rules()), "{exercise:?}");
            let rules = exercise.formula.subformulas().into_iter().flat_map(Rule::for_formula);
            assert!(rules.filter_map(|&rule| Operator::of_rule(rule)).all(|used| used == operator), "{exercise:?}");
        }
    }
}

/// In uniformly random exercises, an outermost AG nearly always fails and an outermost EF nearly always holds.
#[test]
fn the_outermost_operator_does_not_tell_the_verdict() {
    for rules in [vec![], vec![Rule::EG1]] {
        let goals = generate(3, 600, &Request { rules, ..Request::at(Difficulty::Easy) }).unwrap();
        let mut judged = 0;
        for operator in Operator::WITH_RULES {
            let is_outermost = |exercise: &&Goal| {
                exercise.claim.is_none() && Rule::for_formula(&exercise.formula).contains(&operator.moving_rule())
            };
            let group: Vec<Goal> = goals.iter().filter(is_outermost).cloned().collect();
            if group.len() >= 40 {
                let percent = 100 * holding(&group) / group.len();
                assert!((30..=70).contains(&percent), "{operator:?} holds in {percent}% of {}", group.len());
                judged += 1;
            }
        }
        assert!(judged >= 2);
    }
}

#[test]
fn measures_agree_with_the_prover_and_the_kernel() {
    let mut dice = Dice::new(0);
    for round in 0..1_500 {
        let rule = Rule::ALL[round % Rule::ALL.len()];
        let recipe = FormulaRecipe::new(&Request::at(Difficulty::Medium), Target::Rule(rule));
        let Some(formula) = recipe.draw(&mut dice) else { continue };
        let graph = Graph::random(&mut dice, 2 + round % 4, 3, round % 3 == 0);
        let exercise = Goal::new(None, Arc::new(graph.model()), StateId::new(0), formula);
        let goal = |claim| Measured::new(&exercise.root(claim).formula);
        let verdict = exercise.verdict();
        assert_eq!(goal(verdict).smallest(&graph, &[]).map(|proof| proof.steps as usize), exercise.par());
        assert_eq!(goal(verdict.opposite()).smallest(&graph, &[]), None);
        assert_eq!(goal(verdict).smallest(&graph, &[rule]).is_none(), needs(&exercise, &[rule]), "{exercise:?}");
    }
}

#[test]
fn a_longer_set_starts_with_the_shorter_one() {
    let text = |count| crate::exercise::generate(9, count, &Request::at(Difficulty::Medium)).unwrap().write();
    assert!(text(8).starts_with(&text(3)));
}

#[test]
fn no_exercise_is_set_twice() {
    let request = Request { operators: vec![Operator::EX], states: 2..=2, par: 2..=3, ..Request::at(Difficulty::Easy) };
    let Err(Unmet::NotFound { made, .. }) = generate(0, 1_000, &request) else { panic!("there are not so many") };
    let goals = generate(0, made, &request).unwrap();
    let rows = |model: &Model| {
        let row = |state| (model.labels(state).collect::<String>(), model.successors(state).to_vec());
        model.states().map(row).collect::<Vec<_>>()
    };
    let distinct: FxHashSet<_> = goals.iter().map(|each| (&each.formula, rows(&each.model))).collect();
    assert!(made > 10 && distinct.len() == made);
}

#[test]
fn impossible_requests_are_refused() {
    let easy = || Request::at(Difficulty::Easy);
    for states in [0..=3, 1..=1, 5..=13] {
        assert_eq!(generate(0, 1, &Request { states, ..easy() }).unwrap_err(), Unmet::OutOfRange);
    }
    for par in [0..=1, 5..=101] {
        assert_eq!(generate(0, 1, &Request { par, ..easy() }).unwrap_err(), Unmet::OutOfRange);
    }
    let unmet = generate(0, 1, &Request { rules: vec![Rule::AG1], par: 2..=2, ..easy() }).unwrap_err();
    assert_eq!(unmet.to_string(), "found no exercise that needs the rule AG1 with 2 to 4 states and par 2");
}
