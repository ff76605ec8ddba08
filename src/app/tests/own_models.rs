//! A student's way from a blank model to the files for a report.

use super::*;

#[test]
fn a_fault_among_several_rows_is_told_with_its_line() {
    let mut app = host_with(FILE).open("a.ctl");
    type_lines(&mut app, "new\nrows");
    let rows = "a -> b\nb -> a c\nc -> a";
    app.handle(Command::Typing(rows.into()));
    assert!(app.view().field.unwrap().advice[0].starts_with("Line 2: Expected"));
    app.handle(Command::Answer(rows.into()));
    assert!(message(&app).starts_with("Line 2: Expected"), "{}", message(&app));
    app.handle(Command::Answer("b -> a c".into()));
    assert!(message(&app).starts_with("Expected"), "{}", message(&app));
}

#[test]
fn the_suggested_atoms_give_way_to_the_students_own() {
    for (row, offered) in [("a {idle} -> a", &["[x] idle"][..]), ("a {p} -> a", &["[x] p", "[ ] q"])] {
        let mut app = host_with(FILE).open("a.ctl");
        type_lines(&mut app, &format!("new\n{row}"));
        let atoms = labels(&app).into_iter().map(|(label, _)| label).take_while(|label| !label.contains('→'));
        assert_eq!(atoms.collect::<Vec<_>>(), offered);
    }
}

#[test]
fn the_export_of_one_question_does_not_silently_replace_that_of_another() {
    let host = host_with(FILE);
    let mut app = host.open("a.ctl");
    let said = type_lines(&mut app, "explore EX p\nholds\nexport proof.tex\nauto\nexport proof.tex");
    assert!(said.starts_with("Wrote your proof that EX p holds at s0"), "{said}");
    let first = host.text("proof.tex");
    let said = type_lines(&mut app, "back\nexplore AX p\nholds\nauto\nexport proof.tex");
    assert!(said.starts_with("proof.tex exists already."), "{said}");
    assert_eq!(host.text("proof.tex"), first);
}
