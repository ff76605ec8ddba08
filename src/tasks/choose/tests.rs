use crate::exercise::ExerciseFile;
use crate::tasks::{Form, Verdict, judge_text};
use crate::testing::file;

const READING: &str = r#"exercise reading {
  choose
  text "What does $AG EF p$ say?"
  wrong "On every path, p comes again and again." because "That is $AG AF p$."
  right "Whatever has happened, p can still come."
  wrong "Some path keeps p true for ever."
  help none
}"#;

fn judged(file: &ExerciseFile, answer: &str) -> String {
    let Form::Question(question) = file.items()[0].form() else { panic!() };
    match judge_text(&*question, answer) {
        Verdict::Wrong(objection) => objection.text,
        Verdict::Unreadable(error) => error.message,
        other => format!("{other:?}"),
    }
}

#[test]
fn the_answer_is_all_the_right_numbers_and_no_others() {
    let (one, two) = (file(READING), file(&READING.replace("wrong \"Some", "right \"Some")));
    assert_eq!(["2", "option 2.", "{2}"].map(|answer| judged(&one, answer)), ["Right"; 3]);
    assert_eq!(["2, 3", "3 2", "2 and 3"].map(|answer| judged(&two, answer)), ["Right"; 3]);
    assert_eq!(judged(&one, "1, 2"), "Option 1 is wrong. That is AG AF p.");
    assert!(judged(&two, "3").contains("not all"));
    assert_eq!(
        ["4", "b", ""].map(|answer| judged(&one, answer)),
        ["there is no option 4", "`b` is no number", "no option is named"]
    );
}

#[test]
fn the_students_copy_is_the_same_whichever_options_are_right() {
    let other =
        READING.replace("right", "wrong").replace("wrong \"On", "right \"On").replace("wrong \"Some", "right \"Some");
    let copy = file(READING).students_copy();
    assert_eq!(copy, file(&other).students_copy());
    assert!(!copy.contains("AG AF"));
    assert_eq!(judged(&file(&copy), "1"), "Recorded");
    assert_eq!(file(&copy).items()[0].task.terms(""), file(READING).with_formulas_shown().items()[0].task.terms(""));
}

#[test]
fn a_variant_renames_the_options_with_the_model() {
    let text = r#"variants per-student model m { s0 {p} -> s0 } exercise e { model m; choose right "$s0 |- p$" wrong "`p` fails" }"#;
    let variant = file(text).for_student("Ann");
    let (model, options) = (&variant.models[0].model, variant.items()[0].task.texts());
    let (state, atom) = (model.name(Default::default()), model.atoms().next().unwrap());
    assert_eq!(options, [&format!("${state} |- {atom}$"), &format!("`{atom}` fails")]);
}

#[test]
fn options_that_make_no_question_are_refused() {
    for (options, error) in [
        (r#"right "a""#, "at least two"),
        (r#"wrong "a" wrong "b""#, "no option is `right`"),
        (r#"right "a" option "b""#, "does not say whether"),
        (r#"right "a" because wrong "b""#, "a text in double quotes"),
    ] {
        let found = ExerciseFile::read("a.ctl", format!("exercise e {{ choose {options} }}")).unwrap_err().to_string();
        assert!(found.contains(error), "{found}");
    }
}
