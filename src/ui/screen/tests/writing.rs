//! Writing premises, and picking from all the rules.

use super::*;

#[test]
fn the_last_exam_exercise_takes_at_most_137_keys() {
    // The student gives every state and every tag. Tab gives the brackets and the formula, and again for its parts.
    let steps = [
        "1",
        "AG2s0\t\t\ns1\ts0\n\n",
        "or2s0\t\t\n\n",
        "EXs1\t\n\n",
        "EF2s2\ts1\n\n",
        "EF1s2\t\t\n\n",
        "p",
        "AG2s1\t\t\ns0\ts0,s1\ns2\ts0,s1\n\n",
        "or1s1\t\n\n",
        "n\n",
        "AG1",
        "AG2s2\t\t\ns2\ts0,s1,s2\n\n",
        "or1s2\t\n\n",
        "n\n",
        "AG1",
    ];
    let (mut app, keys) = (course(), steps.concat());
    Student::at(&mut app, SMALL)
        .command("open exam-nesting")
        .press(&keys)
        .sees("Proof complete")
        .command("list")
        .sees("★");
    assert!(keys.len() <= 137, "{} keys", keys.len());
}

#[test]
fn in_a_grid_letters_spell_a_label_and_an_enter_after_it_does_nothing() {
    let mut app = on_paper("prove s0 |- p & EX r menu all");
    let mut student = Student::at(&mut app, SMALL);
    student
        .press("af⌫⌫anfd\n")
        .sees("1 step ")
        .press("p\nex\n")
        .sees("pick a successor")
        .press("2p\n")
        .sees("Proof complete");
    student.command("list").sees("★");
}

#[test]
fn nothing_that_was_typed_is_lost() {
    let mut app = on_paper("prove s0 |- AX r & EX r entry write");
    let mut student = Student::at(&mut app, SMALL);
    student.press("1s0\t\t\ns0\t\t\t\n\n").sees("2 open");
    student.press("1s1\t\t\ns2 |-⎋→1other⎋←1").sees("> s1 |-[] r").sees("> s2 |-");
    // Past the first line is the history, and past its end what was being typed.
    student
        .press("↑↑")
        .sees("> other")
        .press("↑↑")
        .sees("> s0 |-[] EX r")
        .press("↓↓↓↓")
        .sees("> s1 |-[] r")
        .sees("> s2 |-");
    student.press("\n\n").sees("✗").sees("▶ > s2 |-");
    student.press("↓:half a comm⎋:↑").sees(":half a comm");
}

#[test]
fn pasted_lines_are_not_checked_before_enter() {
    let text = "s1 |-[] r\n\ns2 |-[] r\n\n";
    for burst in [text.chars().map(key).collect(), vec![Event::Paste(text.into())]] {
        let mut app = on_paper("prove s0 |- AX r entry write");
        let mut student = Student::at(&mut app, SMALL);
        student
            .press("1")
            .burst(burst)
            .sees("0 steps")
            .sees("> s1 |-[] r")
            .sees("> s2 |-[] r")
            .press("\n\n")
            .sees("2 open");
    }
}

#[test]
fn text_out_of_sight_is_marked() {
    let mut app = on_paper("prove s0 |- AX r entry write");
    let mut student = Student::at(&mut app, SMALL);
    let long = format!("first{}last", "-".repeat(100));
    student.press("1").press(&long).sees("first").sees("last");
    assert!(!student.text_in(Rect::new(0, 15, 80, 8)).contains(['▲', '▼']));
    student.press("\nb\nc\nd\ne");
    assert!(student.text_in(Rect::new(0, 16, 80, 1)).ends_with('▲'), "{}", student.text());
    student.press("↑↑↑↑");
    assert!(student.text_in(Rect::new(0, 19, 80, 1)).ends_with('▼'), "{}", student.text());
}

#[test]
fn arrows_go_every_way_in_a_grid() {
    let mut app = on_paper("prove s0 |- p menu all");
    let mut student = Student::at(&mut app, SMALL);
    student.press("→").sees("▶not-p").press("↓").sees("▶EF1").press("↓").sees("▶ More…").press("↑↑←").sees("▶EG2");
}

#[test]
fn a_snippet_stands_apart_from_the_word_before_it() {
    Student::at(&mut on_paper("refute s0 |- AG q entry write"), SMALL).press("EF\t\t").sees("> EF q");
}

#[test]
fn when_exploring_tab_goes_to_the_next_state_until_a_formula_is_begun() {
    let mut app = on_paper("prove s0 |- p");
    let mut student = Student::at(&mut app, SMALL);
    student
        .press("e")
        .sees("Tab state")
        .press("\t")
        .sees("about state s1")
        .press("EF\t")
        .sees("> EF p")
        .sees("Tab insert");
}

#[test]
fn enter_after_a_correction_has_it_checked() {
    let mut app = on_paper("prove s0 |- AF r entry write");
    let mut student = Student::at(&mut app, SMALL);
    student.press("2s1\t\ns2\ts0\n\n").sees("✗ Tag not grown").sees("▶ > s1 |-[] AF r");
    student.press("←→").sees("✗ Tag not grown").press("s").sees("Last try: In s1").sees("Enter check");
    assert!(!student.text().contains('✗'));
    student.press("0\n").sees("2 open");
}

#[test]
fn enter_goes_on_to_the_next_line_while_that_is_faulty_too() {
    let mut app = on_paper("prove s0 |- AF r entry write");
    Student::at(&mut app, SMALL).press("2s1\t\ns2\t\n\ns0\n").sees("▶ > s2 |-[] AF r").sees("Last try");
}

#[test]
fn a_long_goal_is_in_sight_with_the_whole_of_a_refusal() {
    let formula = "AG (p → EF (r ∧ (q ∨ ¬p ∨ r)) ∧ A[q W r])";
    let mut app = on_paper(&format!("prove s0 |- {formula} entry write"));
    let mut student = Student::at(&mut app, SMALL);
    student.press("2s0\t\t\ns1\ts0\t\ns2\t\n\n").sees("▶ > s1").sees("✗ Not a premise of this rule");
    let panel = student.text_in(Rect::new(0, 15, 80, 8));
    assert!(
        panel.contains(&format!("s0 ⊢[] {}", formula.parse::<crate::logic::Formula>().unwrap().normal())),
        "{panel}"
    );
    assert!(panel.contains("Write s1 ⊢[s0] AG"), "{panel}");
}

#[test]
fn literals_are_named_by_digits_or_by_clicks() {
    let mut app = course();
    let mut student = Student::at(&mut app, SMALL);
    for _ in 0..4 {
        student.command("open constants").command("restart").press("12121");
        student.command("open first-proof").command("restart").press("111");
    }
    student.command("open outermost-first").sees("b because").press("b14\n").sees("★");
    student.command("open pick-a-side").press("b2").sees("★");
    student.command("open absent-atom").click("Because…").click("[ ] sun").click("[ ] ¬warm");
    student.click("Close the goal").sees("★");
}
