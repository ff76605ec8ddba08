use super::*;
use crate::classroom::course::chapters;
use crate::classroom::profile::{Drill, Profile};
use crate::exercise::{generate, generators};
use crate::kernel::Rule;
use crate::syntax::read_rule;
use crate::tasks::generate::{Difficulty, Request};
use crate::tasks::{Events, Goal, Mistake};

fn share(profile: &Profile, rule: Rule) -> usize {
    (0..400).filter(|&seed| draw_rule(profile, &Syllabus::everything(), Topic::Mix, None, seed) == rule).count()
}

fn after_chapters(count: usize) -> Syllabus {
    Syllabus::of(chapters().iter().take(count).flat_map(|chapter| chapter.file.items()))
}

fn proof_of(drill: &Drill) -> Goal {
    drill.made().unwrap().task.goal().unwrap().clone()
}

fn next_proof(syllabus: &Syllabus, wish: Wish, seed: u64) -> (Drill, Goal) {
    let proofs_only = Syllabus { tasks: Default::default(), ..syllabus.clone() };
    let (drill, made) = next_drill(&Profile::default(), &proofs_only, wish, seed).unwrap_or_else(|| panic!("{wish}"));
    (drill, made.task.goal().unwrap().clone())
}

#[test]
fn shifts_towards_a_missed_rule_and_away_once_it_is_learnt() {
    let mut profile = Profile::default();
    let before = share(&profile, Rule::EG1);
    profile.record(&Events { uses: vec![(Rule::EG1, false); 5], ..Events::default() }, "decide", 0);
    let after = share(&profile, Rule::EG1);
    assert!(before < 50 && after > 140, "{before} and {after} of 400");
    profile.record(&Events { uses: vec![(Rule::EG1, true); 10], ..Events::default() }, "decide", 0);
    assert!(share(&profile, Rule::EG1) < 70);
}

#[test]
fn a_mistake_in_tags_has_the_tags_written_on_rules_with_tags() {
    let (mut profile, mut events) = (Profile::default(), Events::default());
    let written = |profile: &Profile| -> Vec<Rule> {
        Rule::ALL
            .into_iter()
            .filter(|&rule| plan(profile, &Syllabus::everything(), Wish::default(), None, rule).tags)
            .collect()
    };
    assert_eq!(written(&profile), []);
    let before = share(&profile, Rule::AG2);
    (0..4).for_each(|_| events.tally.count(Mistake::TagNotGrown));
    profile.record(&events, "decide", 0);
    assert!(share(&profile, Rule::AG2) > before * 3 / 2);
    assert_eq!(
        written(&profile),
        ["AG2", "EG2", "AF2", "EF2", "AU2", "EU2", "AR2", "ER2"].map(|it| read_rule(it).unwrap())
    );
}

#[test]
fn every_rule_can_be_practised_at_every_level() {
    for (rule, level) in Rule::ALL.into_iter().flat_map(|rule| (0..3).map(move |level| (rule, level))) {
        let wish = Wish { topic: Topic::One(rule), level: Some(level) };
        let (drill, exercise) = next_proof(&Syllabus::everything(), wish, 7);
        assert_eq!((drill.level, proof_of(&drill).formula), (level, exercise.formula.clone()));
        assert!(exercise.solve(1000).unwrap().1.steps().flatten().any(|step| step.rule == rule));
    }
}

#[test]
fn a_mix_keeps_to_the_chapters_reached() {
    let untaught: [&[&str]; 4] =
        [&["X", "F", "G", "U", "R"], &["F", "G", "U", "R"], &["AF", "G", "U", "R"], &["G", "U", "R"]];
    for (reached, untaught) in (1..).zip(untaught) {
        for seed in 0..8 {
            let (_, goal) = next_proof(&after_chapters(reached), Wish::default(), seed * 100);
            let formula = goal.formula.normal().to_string();
            assert!(
                goal.verb() == "prove" && untaught.iter().all(|letters| !formula.contains(letters)),
                "{reached}: {formula}"
            );
            assert!(goal.solve(100).is_ok_and(|(claim, _)| claim == crate::Claim::Holds));
        }
    }
}

#[test]
fn a_beginner_can_ask_for_any_topic_at_any_level() {
    let syllabus = after_chapters(1);
    for (topic, level) in Topic::PROOFS.into_iter().flat_map(|topic| (0..3).map(move |level| (topic, Some(level)))) {
        let wish = Wish { topic, level };
        assert_eq!(Wish::read(&wish.to_string()), Some(wish));
        let (_, goal) = next_proof(&syllabus, wish, 1);
        let is_on_topic = |rule| topic == Topic::Mix || topic.rules().contains(&rule);
        assert!(goal.solve(100).unwrap().1.steps().flatten().any(|step| is_on_topic(step.rule)), "{wish}");
    }
}

#[test]
fn wishes_are_read_as_people_type_them() {
    let read = |typed| Wish::read(typed).map(|wish| (wish.topic, wish.level));
    assert_eq!(read("ef2"), Some((Topic::One(Rule::EF2), None)));
    assert_eq!(read("EU HARD"), Some((Topic::Until, Some(2))));
    assert_eq!(read("medium"), Some((Topic::Mix, Some(1))));
    assert_eq!(read("hard EF"), None);
}

#[test]
fn a_question_can_be_asked_for_early_and_keeps_to_the_operators_reached() {
    for (reached, untaught) in [(1, "FGURW"), (4, "GURW")] {
        for ((place, (kind, _)), level) in
            generators().enumerate().flat_map(|kind| (0..3).map(move |level| (kind, Some(level))))
        {
            let wish = Wish { topic: Topic::Question(place), level };
            assert_eq!(Wish::read(&wish.to_string()), Some(wish));
            let (drill, made) = next_drill(&Profile::default(), &after_chapters(reached), wish, 3).unwrap();
            let written = format!("{:?}", made.task.formulas());
            assert!(made.task.word() == kind && !written.contains(|it| untaught.contains(it)), "{written}");
            let stored: Drill = serde_json::from_str(&serde_json::to_string(&drill).unwrap()).unwrap();
            assert_eq!(stored.made().unwrap().task.formulas(), made.task.formulas());
        }
    }
}

#[test]
fn a_mix_has_the_kinds_that_have_been_met_and_leans_to_those_that_go_wrong() {
    let syllabus = Syllabus { tasks: vec!["mark", "express"], ..Syllabus::everything() };
    let share = |profile: &Profile, kind| {
        (0..400).filter(|&seed| draw_kind(profile, &syllabus, Topic::Mix, None, seed) == Some(kind)).count()
    };
    let (mut profile, mut events) = (Profile::default(), Events::default());
    let before = share(&profile, "express");
    assert!(before > 10 && share(&profile, "mark") > 10 && share(&profile, "build") == 0);
    events.tally.count(Mistake::CanForMust);
    profile.record(&events, "decide", 0);
    profile.record(&Events { answered: Some(false), ..Events::default() }, "express", 0);
    assert!(share(&profile, "express") > 2 * before);
}

#[test]
fn right_formulas_overcome_a_misconception_and_raise_the_level_and_proofs_do_not() {
    let (mut profile, mut events) =
        (Profile::default(), Events { uses: vec![(Rule::P, true); 9], ..Events::default() });
    events.tally.count(Mistake::CanForMust);
    profile.record(&events, "decide", 0);
    let wish = Wish::read("express").unwrap();
    let standing = |profile: &Profile| {
        let (drill, _) = next_drill(profile, &Syllabus::everything(), wish, 0).unwrap();
        (profile.mistake(Mistake::CanForMust).pressure, drill.level)
    };
    assert_eq!(standing(&profile), (3, 0));
    (0..4).for_each(|_| {
        profile.record(
            &Events { answered: Some(true), avoided: vec![Mistake::CanForMust], ..Events::default() },
            "express",
            0,
        )
    });
    assert_eq!(standing(&profile), (0, 1));
}

#[test]
fn a_drill_that_was_stored_without_a_kind_is_the_same_proof_and_is_stored_as_it_was() {
    let stored = r#"{"number":3,"seed":7,"rule":"EG1","level":0,"write":false}"#;
    let drill: Drill = serde_json::from_str(stored).unwrap();
    let request = Request { rules: vec![Rule::EG1], ..Request::at(Difficulty::Easy) };
    assert_eq!(proof_of(&drill).formula, generate(7, 1, &request).unwrap().exercises()[0].formula().clone());
    assert_eq!(serde_json::to_string(&drill).unwrap(), stored);
}

#[test]
fn practice_against_a_mistake_gives_a_chance_to_make_it() {
    let is_missed = |mistake: &Mistake| {
        let wish = Wish { topic: Topic::Against(*mistake), level: Some(0) };
        assert_eq!(Wish::read(&wish.to_string()), Some(wish));
        let (drill, made) = next_drill(&Profile::default(), &Syllabus::everything(), wish, 5).unwrap();
        assert_eq!(drill.made().unwrap().task.terms(""), made.task.terms(""));
        !made.task.invites().contains(mistake)
    };
    assert_eq!(Vec::from_iter(Mistake::all().filter(is_missed)), []);
}

#[test]
fn negation_and_nesting_are_topics_even_for_a_beginner() {
    for (syllabus, seed) in
        [after_chapters(1), Syllabus::everything()].iter().flat_map(|it| (0..4).map(move |seed| (it, seed * 100)))
    {
        let (_, refuted) = next_proof(syllabus, Wish::read("negation").unwrap(), seed);
        assert_eq!((refuted.verdict(), refuted.entry), (Claim::Fails, Entry::Write));
        assert!(is_nested(&next_proof(syllabus, Wish::read("nesting").unwrap(), seed).1.formula));
    }
    assert_eq!(["writing", "flaws"].map(|word| Wish::read(word).unwrap().topic.task()), [Some("write"), Some("flaw")]);
}
