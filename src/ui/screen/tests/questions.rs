//! What stands beside the model while a question is answered.

use super::*;

#[test]
fn a_marked_state_is_called_true_only_once_the_answer_is_right() {
    let mut app = on_paper("mark p");
    let mut student = Student::at(&mut app, SMALL);
    student.command("toggle s1").sees("✓ marked").command("check").sees("Not right").sees("✓ marked");
    student.command("answer s0").sees("Correct").sees("✓ true");
}

#[test]
fn a_task_gives_up_its_gaps_before_its_words() {
    let mut app = course();
    let mut student = Student::at(&mut app, SMALL);
    student.command("open always-or").sees("The first: ").sees("The second: ");
    assert!(!student.text().contains("shows the whole task"), "{}", student.text());
}
