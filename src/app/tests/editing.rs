use super::*;

fn offered(app: &mut App) -> String {
    match app.handle(Command::Edit).pop() {
        Some(Effect::Edit(text)) => text,
        other => panic!("{other:?}"),
    }
}

/// Changes the text that the editor is given, and gives what the tutor then says.
fn edit(app: &mut App, change: impl Fn(String) -> String) -> String {
    let text = change(offered(app));
    app.handle(Command::Edited(text));
    message(app)
}

const REACH: &str = "model m { a {} -> b, c; b {p} -> b; c {} -> c }\nexercise e { prove a |- EF p }";
const REST: &str = "  by EF2\n  b |-[b] EF p  by EF1\n    b |-[] p  by p\n";

#[test]
fn a_faulty_draft_is_kept_between_sittings_until_it_is_mended() {
    let host = host_with(REACH);
    let mut app = host.open("a.ctl");
    let said = edit(&mut app, |text| text.trim_end().to_owned() + REST);
    let kept = offered(&mut host.open("a.ctl"));
    let line = kept.lines().position(|line| line.starts_with("  b |-[b]")).unwrap() + 1;
    assert!(said.starts_with(&format!("Line {line}: Wrong state tagged")) && steps(&app) == 0, "{said}");
    assert!(kept.contains(REST) && kept.contains(&format!("# Line {line}: ")), "{kept}");

    let mut later = host.open("a.ctl");
    assert!(edit(&mut later, |text| text).contains("has not changed"));
    let said = edit(&mut later, |text| text.replace("b |-[b]", "b |-[a]"));
    assert!(said.starts_with("Proof complete") && said.contains("1 slip on the way: Wrong state tagged"), "{said}");
    assert!(!offered(&mut later).contains("last checked"));
}

#[test]
fn a_right_proof_earns_the_star_and_can_be_undone() {
    let host = host_with(&REACH.replace("prove a |- EF p", "decide a |- AG !p entry write help none"));
    let mut app = host.open("a.ctl");
    assert!(offered(&mut app).lines().all(|line| line.is_empty() || line.starts_with('#')));
    assert!(edit(&mut app, |text| format!("{text}a |- EF p{}", REST.replace("[b]", "[a]"))).contains('★'));
    type_lines(&mut app, "undo");
    assert!(app.view().tree.is_none());
    assert_eq!(standings(host.open("a.ctl")), [Standing::Starred]);
}

#[test]
fn without_help_a_fault_has_only_its_line() {
    let mut app = host_with(&REACH.replace("EF p", "EF p help none")).open("a.ctl");
    let said = edit(&mut app, |_| format!("a |- EF p{REST}"));
    assert_eq!(said.lines().next(), Some("Line 2: This is not legal."));
}

#[test]
fn an_unfinished_text_goes_on_in_the_tutor_and_an_empty_one_changes_nothing() {
    let mut app = host_with(REACH).open("a.ctl");
    assert!(edit(&mut app, |_| "a |- EF p by EF2\n  c |-[a] EF p".into()).contains("cannot be finished"));
    assert!(edit(&mut app, |text| text.replace("c |-[a]", "b |-[a]")).contains("1 open goal left"));
    edit(&mut app, |_| "nonsense".into());
    assert!(edit(&mut app, |_| String::new()).contains("stays as it was"));
    assert!(offered(&mut app).ends_with("  b |-[a] EF p\n"));
    assert!(type_lines(&mut app, "EF1\np").contains("Step to a false goal"));
}

#[test]
fn a_conjunction_may_be_written_in_the_students_own_order() {
    let host = host_with("model m { a {p, q} -> a }\nexercise e { prove a |- p & (r | q) }");
    let own = "a |- (q | r) & p by and\n  a |- q | r by or1\n    a |- q by p\n  a |- p by p";
    assert!(edit(&mut host.open("a.ctl"), |_| own.into()).contains("Proof complete"));
    assert_eq!(standings(host.open("a.ctl")), [Standing::Starred]);
}
