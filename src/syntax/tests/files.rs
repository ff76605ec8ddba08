//! What the two kinds of file mean. Their errors are in tests/fixtures/errors.

use super::{EXERCISE_FILE, LAB_FILE};
use crate::exercise::read_file;
use crate::syntax::Source;
use crate::tasks::Item;
use crate::testing::file;

fn warnings(text: &str) -> Vec<String> {
    let source = Source::new("f", text);
    read_file(&source).unwrap().warnings.iter().map(|warning| warning.headline(&source)).collect()
}

#[test]
fn settings_have_their_defaults_and_an_exercise_has_the_nearest_model_above() {
    let file = file(
        "model a { s {} -> s }  model b { t {} -> t }
         exercise first { prove t |- p }
         exercise second {
           model c
           refute u |- q
           text \"One
                 line.

                 And another.\"
           hint \"x\" hint \"y\"
           help none
           entry write
           points 2,5
         }
         model c { u }",
    );
    let [first, second] = file.items() else { panic!() };
    let set = |item: &Item| {
        let goal = item.task.goal().unwrap();
        format!(
            "{} {} {:?} {} {}",
            goal.verb(),
            item.help.word(),
            goal.entry,
            item.points,
            file.named(&goal.model).unwrap().name
        )
    };
    assert_eq!([first, second].map(set), ["prove full Pick 1 b", "refute none Write 2.5 c"]);
    assert_eq!((second.text.as_deref(), second.hints.join(" ").as_str()), (Some("One line.\nAnd another."), "x y"));
}

#[test]
fn a_lab_file_and_an_exercise_file_can_say_the_same() {
    let (lab, exercises) = (file(LAB_FILE), file(EXERCISE_FILE));
    let rows = |file: &crate::ExerciseFile| {
        file.write().lines().filter(|line| line.contains("->")).map(String::from).collect::<Vec<_>>()
    };
    assert_eq!(rows(&lab), ["  stängd {låst}           -> öppen, stängd", "  öppen {på, 'Door Open'} -> öppen"]);
    assert_eq!((rows(&lab), lab.exercises()[0].formula()), (rows(&exercises), exercises.exercises()[0].formula()));
}

#[test]
fn each_formula_of_a_lab_file_is_an_exercise_and_the_last_stop_is_optional() {
    let file = file("[[0, [1]], [1, [1]]]. [[1, [p]], [0, []]]. 1. p. % ag(p).\n/* q. */ neg(p)");
    let goals = file.goals().map(|(item, goal)| format!("{} {} {:?}", item.name, goal.verb(), goal.verdict()));
    assert_eq!(goals.collect::<Vec<_>>(), ["1 decide Holds", "2 decide Fails"]);
}

/// Runs of plain rows take a faster way through the reader than rows with a comment in them.
#[test]
fn a_lab_row_means_the_same_however_it_is_spaced() {
    let text =
        "[[a,[b,c,b]],[b,[]],[c,[c,a,b,c,a,b,c,a,b,c]],[long_name_1,[long_name_1]]].[[c,[p,q,p]],[a,[]],[b,[q]]].a.";
    let expected = "model lab {\n  a {}           -> b, c\n  b {q}\n  c {p, q}       -> c, a, b\n  long_name_1 {} -> long_name_1\n}\n";
    for gap in ["", " ", "\n\t ", "/**/"] {
        for marks in [",", "[", "]", ",[]"] {
            let space =
                |letter: char| if marks.contains(letter) { format!("{gap}{letter}{gap}") } else { letter.into() };
            assert_eq!(file(&text.chars().map(space).collect::<String>()).write(), expected);
        }
    }
    assert_eq!(file(&text.replace(',', ", ")).write(), expected);
}

#[test]
fn what_is_probably_not_meant_gets_a_warning() {
    assert_eq!(
        warnings("[[a, [b]], [b, []]]\n[[a, [busy, true]]].\na.\nef(bussy)."),
        [
            "f:1:13: warning: no labels are given for `b`, so no atom is true there",
            "f:1:13: warning: `b` has no successor, so every AX and AF formula holds there, and every EX and EG formula fails",
            "f:1:20: warning: a full stop is missing here",
            "f:2:13: warning: `true` is a label here, so this file's formulas read it as an atom",
            "f:4:4: warning: no state has the atom `bussy`, so it is false everywhere",
        ]
    );
    assert_eq!((warnings(LAB_FILE), warnings(EXERCISE_FILE)), (vec![], vec![]));
}

#[test]
fn a_missing_row_of_successors_and_a_leftover_list_are_only_warnings() {
    let (rowless, leftover) = ("[[a,[j]]]. [[a,[]],[j,[p]]]. a. ef(p).", "[[s,[s]]]. [[s,[p]]]. s. p. [[s,[s]]]");
    assert_eq!(
        warnings(rowless)[0],
        "f:1:21: warning: state `j` has labels but no row of successors, so it is taken to have none"
    );
    assert_eq!(warnings(leftover), ["f:1:29: warning: this list is left over, and is not read"]);
    for text in [rowless, leftover] {
        assert_eq!(file(text).exercises().iter().map(|goal| goal.verdict().word()).collect::<Vec<_>>(), ["holds"]);
    }
}

#[test]
fn a_name_is_not_found_by_one_that_differs_only_in_zero_bytes() {
    let model = file("model m { s0 }").models.remove(0).model;
    assert_eq!([model.state("\0s0"), model.state("s0\0"), model.state("")], [None; 3]);
}

#[test]
fn positions_count_letters_also_far_into_a_long_line() {
    let source = Source::new("f", format!("{}{}x", "å\n".repeat(5_000), "ö".repeat(9_000)));
    assert_eq!(source.position(source.text.len() - 1), (5_001, 9_001));
}
