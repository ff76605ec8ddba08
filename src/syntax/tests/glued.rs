//! Words that are read by the atoms at hand.

use crate::exercise::read_file;
use crate::logic::{Claim, Formula};
use crate::syntax::{Notation, Source, Vocabulary, read_formula_over};
use crate::testing::random::for_seeds;
use crate::testing::{PAPER, file, goal_on};

fn read(text: &str, atoms: &[&'static str]) -> Result<(Formula, String), String> {
    let read = read_formula_over(&Source::new("", text), &Vocabulary::of_atoms(atoms.iter().copied()));
    read.map(|read| (read.value.clone(), read.remarks())).map_err(|error| error.sentences())
}

#[test]
fn a_word_that_is_no_atom_is_taken_apart_with_a_note() {
    for (text, meant, note) in [
        ("EFr", "EF r", "`EFr` is read as `EF r`."),
        ("AG(r → AFr) & AFr", "AG (r -> AF r) & AF r", "`AFr` is read as `AF r`."),
        ("A(¬qUr)", "A[!q U r]", "`qUr` is read as `q U r`."),
        ("E(pU¬q)", "E[p U !q]", "`pU` is read as `p U`."),
        ("E((p)WAXq)", "E[p W AX q]", "`WAXq` is read as `W AX q`."),
        ("AGEFp", "AG EF p", "`AGEFp` is read as `AG EF p`."),
        ("ErUq", "E[r U q]", "`ErUq` is read as `E r U q`."),
        ("A(Gp)", "AG p", "`Gp` is read as `G p`."),
        ("∃Xr", "EX r", "`Xr` is read as `X r`."),
        ("EXtt | ff", "EX true | false", "`EXtt` is read as `EX true`. `ff` is read as `false`."),
        (r"$\neg EFr$", "!EF r", "`EFr` is read as `EF r`."),
    ] {
        assert_eq!(read(text, &["p", "q", "r"]), Ok((meant.parse().unwrap(), note.to_owned())), "{text}");
    }
    assert!(read("AG Fr", &["r"]).unwrap_err().contains("CTL pairs each temporal operator"));
}

#[test]
fn known_atoms_quoted_names_and_other_words_stay_whole() {
    for text in
        ["EFq & tt", "'EFr' | 'ff'", "EFz", "Error", "Er", "EF Ur", "efr", "AGENT", "AGEF r", "TRUE", "AU(r, r)"]
    {
        let atoms = ["q", "r", "EFq", "tt", "NT", "F", "EF", "TR", "E", "A"];
        assert_eq!(read(text, &atoms), Ok((text.parse().unwrap(), String::new())), "{text}");
    }
    for (text, meant) in [("AGEFq", "AG 'EFq'"), ("EFA", "EF 'A'"), ("E(ReadyURun)", "E['Ready' U 'Run']")] {
        assert_eq!(read(text, &["q", "EFq", "A", "Ready", "Run"]).unwrap().0, meant.parse().unwrap());
    }
}

#[test]
fn any_formula_may_lose_all_its_spaces() {
    for_seeds(500, |random| {
        let formula = random.formula(4);
        let notation = random.pick(&[Notation::Unicode, Notation::Ascii]);
        let glued = notation.formula(&formula).replace(' ', "");
        assert_eq!(read(&glued, &["p", "q"]).map(|read| read.0), Ok(formula), "{glued}");
    });
}

/// Release 1 read word for word, and warned of each atom that no state has.
#[test]
fn a_formula_over_known_atoms_means_what_it_means_word_for_word() {
    for_seeds(500, |random| {
        random.atoms = &["p", "EFp", "Fp", "pUp", "Up", "tt", "A", "E", "G", "U", "r", "SPEC"];
        let formula = random.formula(4);
        assert_eq!(read(&formula.to_string(), random.atoms), Ok((formula, String::new())));
    });
}

#[test]
fn a_goal_is_read_by_its_own_model_wherever_that_stands() {
    let source = Source::new(
        "f",
        "model above { s {EFr, p} -> s }
         exercise a { decide s |- EFr }
         exercise b { decide s |- A(qU!r)
           & EFr model below help none }
         exercise c { decide s |- $\\mathbf{EF}\\,p$ }
         model below { s {q, r} -> s }",
    );
    let reading = read_file(&source).unwrap();
    let formulas: Vec<String> = reading.file.exercises().iter().map(|goal| goal.formula().to_string()).collect();
    assert_eq!(formulas, ["EFr", "A[q U ¬r] ∧ EF r", "EF p"]);
    let notes: Vec<String> = reading.warnings.iter().map(|note| note.headline(&source)).collect();
    assert_eq!(notes, ["f:3:37: note: `qU` is read as `q U`", "f:4:14: note: `EFr` is read as `EF r`"]);
}

#[test]
fn an_atom_that_would_be_taken_apart_is_written_in_quotes() {
    let original = file(&format!("model m {{ {PAPER} }} exercise e {{ decide s0 |- 'EFr' | 'tt' }}"));
    assert_eq!(file(&original.write()).exercises()[0].formula(), original.exercises()[0].formula());
    assert_eq!(goal_on(PAPER, "decide s0 |- EFr").verdict(), Claim::Holds);
}

#[test]
fn in_a_lab_file_a_word_used_as_a_label_is_an_atom() {
    let formula = |label: &str, text: &str| {
        let file = file(&format!("[[s,[t]],[t,[t]]]. [[s,[]],[t,[{label}]]]. s. {text}."));
        format!("{:#} {}", file.exercises()[0].formula(), file.exercises()[0].verdict().word())
    };
    assert_eq!(formula("true", "ag(true)"), "AG 'true' fails");
    assert_eq!(formula("false, not, or", "ef(and(false, or(not(not), or)))"), "EF ('false' & (!'not' | 'or')) holds");
    assert_eq!(formula("p", "ag(true)"), "AG true holds");
    assert_eq!(formula("'true'", "ag(true)"), "AG true holds");
    assert_eq!(formula("p", "SPEC EFp;"), "EF p holds");
}
