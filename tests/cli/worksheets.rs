//! Worksheets and keys for the exercises that are no proofs.

use crate::sandbox::{Sandbox, project};

fn printed(file: &str, options: &[&str]) -> String {
    let run = Sandbox::new().write("f.ctl", file).run(&[&["worksheet", "f.ctl"], options].concat());
    assert_eq!(run.status, 0, "{run:?}");
    run.out
}

/// The words of an HTML sheet, without its pictures.
fn words(file: &str, options: &[&str]) -> String {
    let html = printed(file, &[&["--format", "html"], options].concat());
    let untagged =
        |line: &str| line.split('<').map(|part| part.split_once('>').map_or(part, |(_, text)| text)).collect();
    let lines = html.lines().filter(|line| ["<h1", "<h2", "<p>", "<p ", "<li"].iter().any(|tag| line.starts_with(tag)));
    lines.map(untagged).collect::<Vec<String>>().join("\n")
}

#[test]
fn each_kind_has_its_task_and_its_key() {
    let file = std::fs::read_to_string(project("exercises/questions.ctl")).unwrap();
    insta::assert_snapshot!(words(&file, &["--solutions"]));
}

#[test]
fn a_sheet_is_the_same_whatever_the_answers_are() {
    let file = |formula: &str, row: &str| {
        format!(
            "exercise a {{ express {formula}; accept {formula} & p; atoms p, q; text \"Say it.\"
               hint \"{formula}\"; after \"{formula}\" }}
             model m {{ a {{p}} -> a; b -> a; {row} }}
             exercise b {{ mark EF p; steps rounds }}"
        )
    };
    let (one, other) = (file("AG (p -> AF q)", "c -> a"), file("EX q", "c -> b"));
    assert_eq!(words(&one, &[]), words(&other, &[]));
    assert_ne!(words(&one, &["--solutions"]), words(&other, &["--solutions"]));
    for format in ["latex", "html"] {
        let options = ["--exercise", "a", "--format", format];
        assert_eq!(printed(&one, &options), printed(&other, &options));
    }
}

#[test]
fn a_file_without_a_model_has_a_key_that_says_when_there_is_no_answer() {
    let file = "exercise a { build AG p & EF !p }
        exercise b { compare AF p == !EG !p }
        exercise c { express ?; atoms p; help none; text \"Say it.\" }";
    let key = words(file, &["--solutions"]);
    for said in ["It is impossible", "They are equivalent", "only the teacher's has the answer"] {
        assert!(key.contains(said), "{key}");
    }
    assert!(!key.contains("Model") && !key.contains("The rules"), "{key}");
    assert!(!printed(file, &[]).contains("usepackage{}"));
}

#[test]
fn a_roster_gets_a_sheet_for_each_student_in_their_variant() {
    let teacher = Sandbox::new();
    teacher.write("a.ctl", "variants states\nmodel m { s0 {call} -> s0 }\nexercise e { prove s0 |- AG call }");
    teacher.write(
        "r.csv",
        "Student,ID,Section,A (1),B (2)\n Points Possible,,,1,1\nAda,1,,,\nBo,2,,EX,\n\"Student, Test\",3,,,\n",
    );
    let body = |options: &[&str]| {
        let page = teacher.run(&[&["worksheet", "a.ctl", "--format", "html", "--solutions"], options].concat()).out;
        page.split_once("<body>\n").unwrap().1.replace("</body>\n</html>\n", "")
    };
    let class = body(&["--roster", "r.csv"]);
    assert_eq!(class, ["Ada", "Bo"].map(|name| body(&["--student", name])).join("<hr>\n"));
    assert!(class.contains("AG call<") && !class.contains(">s0<"), "{class}");
    assert_eq!(teacher.run(&["worksheet", "a.ctl", "--roster", "r.csv"]).out.matches("\\clearpage").count(), 1);
}

#[test]
fn verify_suggests_the_student_whose_variant_it_may_be() {
    let teacher = Sandbox::new();
    teacher.write("a.ctl", "variants per-student\nmodel m { s0 {call} -> s0 }\nexercise e { prove s0 |- EX call }\nexercise f { express AG call; text \"Ever.\" }");
    for (exercise, format) in [("e", "text"), ("e", "json"), ("f", "text")] {
        teacher.write(
            "mine",
            teacher.run(&["solve", "a.ctl", "-e", exercise, "--student", "Ada", "--format", format]).out,
        );
        let verify = |options: &[&str]| teacher.run(&[&["verify", "a.ctl", "mine", "-e", exercise], options].concat());
        assert!(verify(&[]).err.contains("say whose with --student NAME"), "{:?}", verify(&[]));
        assert_eq!((verify(&["--student", "Ada"]).status, verify(&["--student", "Ada"]).err), (0, String::new()));
    }
    assert!(
        !teacher
            .write("mine", "s0 |- EX call by AX")
            .run(&["verify", "a.ctl", "mine", "-e", "e"])
            .err
            .contains("--student")
    );
}
