use super::*;
use crate::app::verbs::{self, VERBS};
use crate::app::{Start, TreeCommand};

#[test]
fn rules_are_read_as_people_type_them() {
    for line in ["EF2 s2", "ef2 s2", "EF₂ s2", "EF 2 s2", "by EF2 to s2", ":EF2 s2", "EF2\ns2", "2\ns2"] {
        assert!(type_lines(&mut on_paper("prove s0 |- EF r"), line).starts_with("Rule EF2 to s2"), "{line}");
    }
    assert!(type_lines(&mut on_paper("prove s2 |- AG r"), "AG").ends_with("did you mean AG1 or AG2?"));
    assert!(type_lines(&mut on_paper("prove s2 |- AG r"), "udno").ends_with("did you mean `undo`?"));
}

#[test]
fn a_rule_keeps_its_digit_beside_going_back_and_reuse() {
    let rules = [("EG1".to_owned(), Some(1)), ("EG2".to_owned(), Some(2))];
    let mut app = on_paper("prove s0 |- EX EG q");
    type_lines(&mut app, "EX s2");
    assert_eq!((&labels(&app)[..2], &labels(&app)[2]), (&rules[..], &("Go back".to_owned(), None)));
    assert_eq!(app.view().menu.start, Start::Choice(2));

    let mut app = on_paper("prove s2 |- EG r & EG r");
    type_lines(&mut app, "and\nEG2\np\nEG1");
    assert_eq!((&labels(&app)[..2], &labels(&app)[2]), (&rules[..], &("Reuse".to_owned(), None)));
    type_lines(&mut app, "EG2");
    assert_eq!(labels(&app), [("p".to_owned(), Some(1))]);
}

#[test]
fn a_picked_rule_asks_for_its_successor_even_if_there_is_only_one() {
    let mut app = on_paper("prove s2 |- EX r");
    choose(&mut app, "EX");
    assert_eq!((steps(&app), labels(&app)), (0, vec![("s2".to_owned(), Some(1))]));
    choose(&mut app, "s2");
    assert_eq!(steps(&app), 1);
}

#[test]
fn all_rules_are_offered_without_help_and_where_the_author_asks() {
    for (setting, count) in [("", 2), ("help rules", 2), ("help none", 26), ("menu all", 26)] {
        assert_eq!(labels(&on_paper(&format!("prove s0 |- EF r {setting}"))).len(), count);
    }
}

#[test]
fn looking_round_keeps_the_message_and_passes_over_folds() {
    let mut app = on_paper("prove s2 |- EG r & r");
    let said = type_lines(&mut app, "and\nEG2\np\nEG2");
    for command in [TreeCommand::Select(1), TreeCommand::Fold, TreeCommand::Move(1)] {
        app.handle(Command::Tree(command));
    }
    assert_eq!((app.view().tree.unwrap().lines.selected, message(&app)), (4, said));
}

#[test]
fn every_choice_is_what_its_typed_line_says_and_survives_json() {
    let mut app = host_with("").course();
    for line in ["list", "topics", "practice EF", "open 1", "and", "or1", "auto", "back", "explore sun"] {
        type_lines(&mut app, line);
        let view = app.view();
        assert!(
            serde_json::to_value(&view).unwrap()["menu"]["choices"]
                .as_array()
                .is_some_and(|choices| !choices.is_empty())
        );
        for choice in view.menu.choices.iter().chain(&view.more) {
            assert!(verbs::read(&choice.typed).is_ok(), "{choice:?}");
            assert_eq!(
                serde_json::from_str::<Command>(&serde_json::to_string(&choice.command).unwrap()).unwrap(),
                choice.command
            );
        }
    }
}

#[test]
fn the_manual_lists_every_verb() {
    let manual = include_str!("../../../docs/keys.md");
    for verb in VERBS {
        let row = format!("| `{}` | {} |", verb.usage().replace('|', "\\|"), verb.summary);
        assert!(manual.contains(&row), "{row}");
    }
}

#[test]
fn undo_withdraws_a_first_rule_that_waits_for_its_successor() {
    let mut app = on_paper("prove s0 |- EF r");
    let rules = labels(&app);
    type_lines(&mut app, "EF2");
    assert_ne!(labels(&app), rules);
    type_lines(&mut app, "undo");
    assert_eq!(labels(&app), rules);
}
