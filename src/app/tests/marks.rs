use super::*;

const TWO_SIDES: &str = "model m { s {q} -> s }\nexercise e { prove s |- p | q }";

/// The standing after these sittings, one after another, with the last message.
fn after(text: &str, sittings: &[&str]) -> (Standing, String) {
    let host = host_with(text);
    let said = sittings.iter().fold(String::new(), |_, lines| type_lines(&mut host.open("a.ctl"), lines));
    (standings(host.open("a.ctl"))[0], said)
}

#[test]
fn a_lost_proof_or_a_refused_step_costs_the_star_however_it_is_taken_back() {
    let (standing, said) = after(TWO_SIDES, &["or1\nrewind\nor2\nAG1\nAG1\np"]);
    assert_eq!(standing, Standing::Solved);
    assert!(
        said.contains("3 slips on the way: Not the outermost operator (2 times) and Step to a false goal."),
        "{said}"
    );
    for sittings in [
        &["or1\nundo\nor2\np"][..],
        &["or1\ncut\nor2\np"],
        &["set warn off\nor1\nundo\nor2\np"],
        &["or1\nundo", "or2\np"],
        &["and", "or2\np"],
        &["or1\nundo\nor2\nrestart\nundo\np"],
    ] {
        assert_ne!(after(TWO_SIDES, sittings).0, Standing::Starred, "{sittings:?}");
    }
}

#[test]
fn so_do_rejected_negations_and_a_step_on_the_wrong_verdict() {
    let refute = "model m { s {} -> s }\nexercise e { refute s |- p entry write }";
    assert_eq!(after(refute, &["!p\nnot-p"]).0, Standing::Starred);
    assert_eq!(after(refute, &["p\n!!p", "!p\nnot-p"]).0, Standing::Solved);
    let decide = "model m { s {} -> s }\nexercise e { decide s |- AX p }";
    assert_eq!(after(decide, &["holds\nfails\nEX s\nnot-p"]).0, Standing::Starred);
    let (standing, said) = after(decide, &["holds\nAX\nfails\nEX s\nnot-p"]);
    assert!(standing == Standing::Solved && said.contains("Wrong verdict"), "{said}");
}

#[test]
fn without_help_a_slip_counts_but_is_not_named() {
    let exam = TWO_SIDES.replace("q }", "q help none }");
    assert!(!after(&exam, &["or1"]).1.contains("finished"));
    let (standing, said) = after(&exam, &["or1\nundo\nor2\np"]);
    assert!(standing == Standing::Solved && said.contains("1 slip on the way."), "{said}");
}

#[test]
fn asking_the_explorer_is_help_but_a_typing_error_is_no_slip() {
    assert_eq!(after(TWO_SIDES, &["explore q", "or2\np"]).0, Standing::SolvedWithHelp);
    assert_eq!(after(TWO_SIDES, &["explore\nback\nro2\nor2\np\nexplore q"]).0, Standing::Starred);
}

#[test]
fn the_star_can_be_earned_later_and_then_stays() {
    assert_eq!(after(TWO_SIDES, &["or1\nundo\nor2\np", "restart\nor2\np"]).0, Standing::Starred);
    assert_eq!(after(TWO_SIDES, &["or2\np", "restart\nand\nhint\nor2\np"]).0, Standing::Starred);
}
