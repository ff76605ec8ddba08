use super::*;

#[test]
fn a_chapter_is_done_by_keys_from_its_first_card_to_a_whole_proof() {
    let mut app = course();
    let mut student = Student::at(&mut app, SMALL);
    student.command("lesson 3");
    for (title, keys) in [
        ("Paths", "2"),
        ("EF: it can be reached", "3"),
        ("Play EF", "12311"),
        ("The tag", "2"),
        ("The rules for EF", "3"),
        ("", "13"),
        ("Watch a proof of EF", "\n\n\n"),
        ("Finish a proof of EF", "2211"),
        ("Eventually includes now", "11"),
        ("", "212211"),
        ("", "222211"),
        ("Writing the tags", "21a\n22a, b\n1[]\n1"),
        ("A subformula starts a fresh tag", "22221112111"),
        ("Two EFs may take two paths", ":and\n:EF2 s1\n:EF1\n:p\n:EF2 s2\n:EF1\n:p\n"),
        ("", ":EF2 s2\n:EF2 s3\n:EF1\n:and\n:p\n:p\n"),
        ("The tags of two searches", "22stair\n1[]\n1[]\n[]\n11[]\n1"),
        ("Checking a proof of EF", "41"),
        ("Writing premises with tags", "2s1\ts0\n\n2s2\ts0,s1\n\n1s2\t\t\n\n1"),
        (
            "A whole proof of EF",
            "s0 |- EF (q & EX p) by EF2\n  s2 |-[s0] EF (q & EX p) by EF1\n  s2 |- q & EX p by and\n  s2 |- q by p\n  ⌫s2 |- EX p by EX\n  s3 |- p by p\n\n",
        ),
    ] {
        student.sees(title).press(keys).sees("What next?").press("1");
    }
    student.sees("End of chapter 3").command("list").sees("9 of 125 solved");
}

#[test]
fn backspace_in_the_margin_of_a_proof_goes_out_to_a_level_above() {
    let mut app = on_paper("write s0 |- p");
    Student::at(&mut app, SMALL).press("a\n   b\n    c\n⌫d\n⌫e⌫f");
    assert_eq!(app.view().field.unwrap().text, "a\n   b\n       c\n   d\nf");
}
