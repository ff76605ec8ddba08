use indexmap::IndexSet;
use rustc_hash::FxHashSet;

use super::*;
use crate::exercise::Versions;
use crate::kernel::Rule;
use crate::logic::{Model, changes};
use crate::syntax::Notation;
use crate::tasks::{Answer, Entry, Figure, Form, Goal, Help, Item, Mistake, Occasion, Question, Verdict, judge_text};
use crate::testing::naive::needs;

fn items() -> Vec<Item> {
    chapters().iter().flat_map(|chapter| chapter.file.items()).cloned().collect()
}

fn goals() -> Vec<(Item, Goal)> {
    items().into_iter().filter_map(|item| Some((item.clone(), item.task.goal()?.clone()))).collect()
}

fn questions(tasks: &[&str]) -> Vec<(Item, std::sync::Arc<dyn Question>)> {
    let question = |item: Item| match item.form() {
        Form::Question(question) if tasks.is_empty() || tasks.contains(&question.word()) => Some((item, question)),
        _ => None,
    };
    items().into_iter().filter_map(question).collect()
}

/// Saved progress is keyed by these names. New ones may be added; none may change or go.
#[test]
fn names_are_unique_and_kept() {
    let names =
        |chapter: &Chapter| chapter.file.items().iter().map(|item| item.name.as_str()).collect::<Vec<_>>().join(" ");
    let listing: String = chapters().iter().map(|chapter| format!("{}: {}\n", chapter.id, names(chapter))).collect();
    insta::assert_snapshot!(listing);
    let mut seen = FxHashSet::default();
    items().iter().for_each(|item| assert!(seen.insert(item.name.to_owned()), "{}", item.name));
}

/// Progress is also keyed by the model, the goal and how the exercise is set. A line may be added; none may change.
#[test]
fn what_a_star_was_earned_on_is_kept() {
    let (mut versions, mut listing) = (Versions::default(), String::new());
    let mut all = items();
    all.sort_by_key(|item| item.name.clone());
    all.iter().for_each(|item| {
        let entry = item.task.goal().map_or(Entry::default(), |exercise| exercise.entry);
        listing += &format!(
            "{} {} {entry:?} {}\n",
            item.name,
            versions.of(&*item.task),
            item.help.described(["Full", "Rules", "None"])
        );
    });
    insta::assert_snapshot!(listing);
}

#[test]
fn every_rule_is_needed_somewhere() {
    let all = goals();
    for rule in Rule::ALL {
        assert!(all.iter().any(|(_, exercise)| needs(exercise, &[rule])), "no exercise needs {rule}");
    }
}

#[test]
fn every_exercise_can_be_done_by_hand() {
    for (item, exercise) in goals() {
        let (verdict, proof) = exercise.solve(35).unwrap_or_else(|_| panic!("{} is too long", item.name));
        assert!(exercise.claim.is_none_or(|claim| claim == verdict), "{}", item.name);
        assert!(exercise.is_play() || exercise.par() == Some(proof.step_count()), "{}", item.name);
    }
}

#[test]
fn a_hint_that_tells_the_verdict_tells_the_right_one() {
    for (item, exercise) in goals().iter().filter(|(item, exercise)| exercise.claim.is_none() && !item.is_card) {
        let (hint, verdict) = (item.hints.last().unwrap(), exercise.verdict());
        assert!(hint.contains(verdict.word()) && !hint.contains(verdict.opposite().word()), "{}", item.name);
    }
}

#[test]
fn a_hint_that_says_there_is_no_model_is_right() {
    for (item, question) in questions(&["build", "compare"]) {
        let says_none = ["are equivalent", "is impossible"].iter().any(|words| item.hints.concat().contains(words));
        assert_eq!(says_none, matches!(question.solution(), Ok(Answer::NoModel)), "{}", item.name);
    }
}

#[test]
fn a_repair_needs_all_the_changes_that_it_allows() {
    for (item, repair) in questions(&["repair"]) {
        let fewest = changes(repair.model().unwrap(), repair.solution().unwrap().model().unwrap()).len();
        assert!(repair.write().concat().contains(&format!("changes {fewest}")), "{}", item.name);
    }
}

/// The answers that the hints and `after` speak of, other fair readings, and the slips that an exercise is there to catch.
#[test]
fn answers_are_judged_as_the_texts_say() {
    let cases = [
        ("mark-the-days", "mon, tue", true),
        ("mark-one-step-back", "s1, s2", true),
        ("ef-in-rounds", "attic; attic, stair; attic, stair, hall", true),
        ("af-in-rounds", "s2; s1, s2; s0, s1, s2", true),
        ("eg-in-rounds", "s0, s1, s3, s4; s0, s3, s4; s3, s4", true),
        ("inside-out", "s1, s3; s0, s1, s2, s3; s1, s2", true),
        ("mark-until", "s2, s3, s4", true),
        ("say-safety", "!EF (green & walk)", true),
        ("say-safety", "!AG (green & walk)", false),
        ("say-liveness", "AF done | AF error", false),
        ("say-for-good", "AG (broken -> AX broken)", true),
        ("say-response", "AG (call -> AX AF open)", true),
        ("say-response", "call -> AF open", false),
        ("say-reset", "AG EX EF home", true),
        ("say-reset", "AG AF home", false),
        ("say-precedence", "!E[!coin U coffee]", true),
        ("say-precedence", "!E[!coin U (coffee & !coin)]", true),
        ("say-precedence", "A[!coffee U coin]", false),
        ("always-or", "a {p} -> b; b {q} -> b", true),
        ("often-or-for-good", "a {p} -> b; b -> a", true),
        ("next-and-finally", "a {p} -> a, b; b -> a", true),
        ("only-until", "!E[true U !p]", true),
        ("mend-the-trap", "home {start} -> menu; menu -> home; help -> faq; faq {tip} -> help", false),
        ("mend-the-machine", "idle -> paid; paid {coin} -> brew; brew -> cup; cup {coffee} -> idle", true),
        ("mend-the-starvation", "free -> one; one {in1} -> two; two {in2} -> free", true),
        ("design-a-signal", "a {go} -> b; b -> c; c {stop} -> a", true),
    ];
    let all = questions(&[]);
    for (name, answer, is_right) in cases {
        match judge_text(&*all.iter().find(|(item, _)| item.name == name).unwrap().1, answer) {
            Verdict::Right => assert!(is_right, "{name}: {answer}"),
            other => assert!(!is_right && matches!(other, Verdict::Wrong(_)), "{name}: {answer}: {other:?}"),
        }
    }
}

#[test]
fn every_exercise_has_a_title_a_text_hints_and_a_meaning_that_fit_the_screen() {
    items().iter().filter(|item| !item.is_card).for_each(|item| {
        let name = &item.name;
        assert!(item.title.as_ref().is_some_and(|title| title.is_ascii() && title.len() <= 36), "{name}");
        for text in [item.text.as_ref(), item.after.as_ref()] {
            let text = Notation::Ascii.prose(text.unwrap_or_else(|| panic!("{name} lacks `text` or `after`")));
            assert!(text.is_ascii() && textwrap::wrap(&text, 76).len() <= 2, "{name}: {text}");
        }
        assert!((1..=2).contains(&item.hints.len()), "{name}");
        assert!(item.hints.iter().all(|hint| Notation::Ascii.prose(hint).is_ascii()), "{name}");
    });
}

#[test]
fn students_write_negations_in_the_chapter_on_them() {
    let chapter = chapters().into_iter().find(|chapter| chapter.id == "refutation").unwrap();
    let is_written = |(_, exercise): &(&Item, &Goal)| exercise.verb() == "refute" && exercise.entry == Entry::Write;
    assert!(chapter.file.goals().filter(is_written).count() >= 3);
}

#[test]
fn every_chapter_has_a_recap_that_leaves_room_for_the_students_mistakes() {
    for Chapter { id, file, .. } in chapters() {
        let rows: usize = file.heading.after.unwrap().lines().map(|line| textwrap::wrap(line, 74).len()).sum();
        assert!((3..=12).contains(&rows), "{id} has a recap of {rows} rows");
    }
}

#[test]
fn every_chapter_opens_with_a_card_that_asks_something_within_about_sixty_words() {
    assert!(chapters().iter().all(|chapter| chapter.file.items()[0].is_card));
    for card in items().iter().filter(|item| item.is_card) {
        let words = card.text_and_question().0.split_whitespace().filter(|word| word.contains(char::is_alphabetic));
        assert!(words.count() <= 62, "{}", card.name);
        assert!(card.texts().all(|text| Notation::Ascii.prose(text).is_ascii()), "{}", card.name);
        let shows_a_model = card.task.model().is_some() || card.task.word() == "compare";
        assert!(shows_a_model, "{} has no figure", card.name);
    }
}

#[test]
fn every_mistake_has_one_card() {
    let items = items();
    for mistake in Mistake::all() {
        assert_eq!(
            items.iter().filter(|item| item.is_card && item.teaches.contains(&mistake)).count(),
            1,
            "{mistake:?}"
        );
    }
}

#[test]
fn each_operator_fades_from_its_paths_to_a_proof_that_is_written_whole() {
    let step = |item: &Item| match (item.task.word(), item.task.goal()) {
        ("play" | "flaw" | "write", _) => Some(item.task.word()),
        (_, Some(goal)) if goal.given.is_some() => Some("finish"),
        (_, Some(goal)) => matches!(goal.entry, Entry::Watch | Entry::Tags).then(|| goal.entry.word()),
        _ => item.figures.iter().any(|figure| matches!(figure, Figure::Tree(_))).then_some("paths"),
    };
    for chapter in chapters() {
        let steps = IndexSet::<&str>::from_iter(chapter.file.items().iter().filter_map(step));
        match chapter.id.as_str() {
            "next" => assert_eq!(Vec::from_iter(steps), ["paths", "play", "watch", "finish", "flaw", "write"]),
            "tags" | "inevitable" | "loops" | "invariants" | "until" | "release" => {
                assert_eq!(
                    Vec::from_iter(steps),
                    ["paths", "play", "watch", "finish", "tags", "flaw", "write"],
                    "{}",
                    chapter.id
                );
            }
            _ => {}
        }
    }
}

#[test]
fn every_chapter_from_the_third_ends_with_a_proof_whose_tags_the_student_writes() {
    for chapter in &chapters()[2..] {
        let last = chapter.file.items().last().unwrap();
        assert!(
            last.task.word() == "write" && last.task.invites().iter().any(|it| it.occasion() == Occasion::Tag),
            "{}",
            chapter.id
        );
    }
}

#[test]
fn dead_ends_have_a_chapter_of_their_own() {
    for chapter in chapters() {
        let has_dead_end = |model: &Model| model.states().any(|state| model.successors(state).is_empty());
        assert!(
            chapter.file.models.iter().all(|named| has_dead_end(&named.model) == (chapter.id == "dead-ends")),
            "{}",
            chapter.id
        );
    }
}

#[test]
fn the_last_chapter_gives_less_and_less_help() {
    let mut levels: Vec<Help> = chapters().pop().unwrap().file.items().iter().map(|item| item.help).collect();
    levels.dedup();
    assert_eq!(levels, [Help::default(), Help::named("rules").unwrap(), Help::NONE]);
}
