use super::choosing::{draw_rule, plan};
use super::*;
use crate::classroom::course::chapters;
use crate::classroom::profile::Profile;
use crate::exercise::Task;
use crate::kernel::Rule;
use crate::tutor::{Events, Mistake};

fn share(profile: &Profile, rule: Rule) -> usize {
    (0..400).filter(|&seed| draw_rule(profile, &Syllabus::everything(), Topic::Mix, seed) == rule).count()
}

fn after_chapters(count: usize) -> Syllabus {
    Syllabus::of(chapters().iter().take(count).flat_map(|chapter| &chapter.file.exercises))
}

#[test]
fn shifts_towards_a_missed_rule_and_away_once_it_is_learnt() {
    let mut profile = Profile::default();
    let before = share(&profile, Rule::EG1);
    profile.record(&Events { uses: vec![(Rule::EG1, false); 5], ..Events::default() }, false);
    let after = share(&profile, Rule::EG1);
    assert!(before < 50 && after > 140, "{before} and {after} of 400");
    profile.record(&Events { uses: vec![(Rule::EG1, true); 10], ..Events::default() }, false);
    assert!(share(&profile, Rule::EG1) < 70);
}

#[test]
fn a_mistake_in_tags_brings_writing_practice_on_rules_with_tags() {
    let (mut profile, mut events) = (Profile::default(), Events::default());
    let written = |profile: &Profile| -> Vec<Rule> {
        Rule::ALL
            .into_iter()
            .filter(|&rule| plan(profile, &Syllabus::everything(), Wish::default(), rule).write)
            .collect()
    };
    assert_eq!(written(&profile), []);
    let before = share(&profile, Rule::AG2);
    (0..4).for_each(|_| events.tally.count(Mistake::TagNotGrown));
    profile.record(&events, true);
    assert!(share(&profile, Rule::AG2) > before * 3 / 2);
    assert_eq!(written(&profile), [Rule::AG2, Rule::EG2, Rule::AF2, Rule::EF2]);
}

#[test]
fn every_rule_can_be_practised_at_every_level() {
    for (rule, level) in Rule::ALL.into_iter().flat_map(|rule| (0..3).map(move |level| (rule, level))) {
        let wish = Wish { topic: Topic::One(rule), level: Some(level) };
        let (drill, exercise) = next_drill(&Profile::default(), &Syllabus::everything(), wish, 7).unwrap();
        assert_eq!((drill.level, drill.exercise().unwrap().formula), (level, exercise.formula.clone()));
        assert!(exercise.solve(1000).unwrap().1.steps().flatten().any(|step| step.rule == rule));
    }
}

#[test]
fn a_mix_keeps_to_the_chapters_reached() {
    let untaught: [&[&str]; 4] =
        [&["X", "F", "G", "U", "R"], &["F", "G", "U", "R"], &["AF", "G", "U", "R"], &["G", "U", "R"]];
    for (reached, untaught) in (1..).zip(untaught) {
        for seed in 0..8 {
            let (_, exercise) =
                next_drill(&Profile::default(), &after_chapters(reached), Wish::default(), seed * 100).unwrap();
            let goal = exercise.formula.normal().to_string();
            assert!(
                exercise.task == Task::Prove && untaught.iter().all(|letters| !goal.contains(letters)),
                "{reached}: {goal}"
            );
            assert!(exercise.solve(100).is_ok_and(|(claim, _)| claim == crate::Claim::Holds));
        }
    }
}

#[test]
fn a_beginner_can_ask_for_any_topic_at_any_level() {
    let syllabus = after_chapters(1);
    for (topic, level) in Topic::ALL.into_iter().flat_map(|topic| (0..3).map(move |level| (topic, Some(level)))) {
        let wish = Wish { topic, level };
        assert_eq!(Wish::read(&wish.to_string()), Some(wish));
        let (_, exercise) = next_drill(&Profile::default(), &syllabus, wish, 1).unwrap_or_else(|| panic!("{wish}"));
        let is_on_topic = |rule| topic == Topic::Mix || topic.rules().contains(&rule);
        assert!(exercise.solve(100).unwrap().1.steps().flatten().any(|step| is_on_topic(step.rule)), "{wish}");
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
