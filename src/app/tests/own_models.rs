//! A student's way from a blank model to the files for a report.

use super::*;

#[test]
fn a_fault_among_several_rows_is_told_with_its_line() {
    let mut app = host_with(FILE).open("a.ctl");
    type_lines(&mut app, "new\nrows");
    let rows = "a -> b\nb -> a &\nc -> a";
    app.handle(Command::Typing(rows.into()));
    assert!(app.view().field.unwrap().advice[0].starts_with("Line 2: Expected"));
    app.handle(Command::Answer(rows.into()));
    assert!(message(&app).starts_with("Line 2: Expected"), "{}", message(&app));
    app.handle(Command::Answer("b -> a &".into()));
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
