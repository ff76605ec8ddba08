//! A file that was corrected after it went out, and last week's hand-in.

use super::{assert_says, grade, json, notices, said, teacher, totals, with_roster};
use crate::classroom::work;
use crate::sandbox::Sandbox;

const FIRST: &str = "title \"Lift\"
model m { idle {} -> idle, wait; wait {call} -> wait, open; open {served} -> idle, open }
exercise reach { prove idle |- EF served; points 2 }
exercise loops { mark EX call }
exercise mend  { repair idle |- AG (call -> AF served); keep EF call; changes 1 }
exercise say   { express AG (call -> AF served); text \"Every call is served.\" }
";
const ALL: &str = "open reach\nauto\nopen loops\nauto\nopen mend\nauto\nopen say\nauto\n";

fn corrected() -> String {
    FIRST.replace("idle {} -> idle, wait", "idle {} -> wait").replace("-> idle, open }", "-> wait, open }")
}

#[test]
fn each_piece_of_work_is_judged_by_its_own_version() {
    for variants in ["", "variants states\n", "variants per-student\n"] {
        let [first, second] = [FIRST.to_owned(), corrected()].map(|file| format!("{variants}{file}"));
        let teacher = teacher(&[("a", work(&first, "Ada", ALL)), ("b", work(&second, "Bo", ALL))]);
        teacher.write("week.ctl", second.replace("points 2", "points 3")).write("old.ctl", &first);
        let run = with_roster(&teacher, "Ada\nBo\n", &["--earlier", "old.ctl", "--feedback", "out"]);
        assert_eq!(totals(&run), ["6", "6"], "{run:?}");
        assert_eq!(
            ["Ada", "Bo"].map(|name| teacher.read(&format!("out/{name}-feedback.html")).contains("an earlier version")),
            [true, false]
        );
        let marks = &json(&grade(&teacher, &["--earlier", "old.ctl", "--json"]))["students"][0]["exercises"];
        assert_eq!([&marks[1]["earlier"], &marks[3]["earlier"]].map(|it| it.as_str()), [Some("old.ctl"), None]);
    }
}

#[test]
fn without_its_version_work_is_listed_first_and_gets_no_mark() {
    let teacher = teacher(&[("lovelaceada_41_901_h.json", work(FIRST, "Ada", ALL))]);
    teacher.write("week.ctl", corrected());
    for options in [&[][..], &["--partial"], &["--merge"]] {
        let run =
            with_roster(&teacher, "Student,ID,Section,Lift (1)\n\"Lovelace, Ada\",41,A,\n\"Ek, Bo\",42,A,\n", options);
        assert_eq!(run.out, "Student,ID,Section,Lift (1)\n");
        assert!(said(&run).starts_with("Made for another version or assignment; give an old version with --earlier: Lovelace, Ada: loops and mend"), "{}", run.err);
    }
    let run = with_roster(&teacher, "Ada\n", &["--feedback", "out", "--report", "report.txt"]);
    let page = teacher.read("out/lovelaceada_41_901_feedback.html");
    assert_eq!(totals(&run), [""]);
    assert!(page.contains("Not marked yet") && !(page + &teacher.read("report.txt")).contains("you have made"));
    teacher.write("mine.csv", "student,exercise,points\nAda,loops,1\nAda,mend,0\n");
    assert_eq!(totals(&with_roster(&teacher, "Ada\n", &["--adjust", "mine.csv"])), ["4"]);
}

#[test]
fn an_answer_that_is_wrong_in_its_own_version_stays_wrong() {
    let teacher = teacher(&[("a", work(FIRST, "Ada", "open loops\nanswer idle, wait, open\n"))]);
    teacher.write("week.ctl", corrected()).write("old.ctl", FIRST);
    assert_eq!(totals(&grade(&teacher, &[])), ["1"], "it happens to be right in the new one");
    assert_eq!(totals(&with_roster(&teacher, "Ada\n", &["--earlier", "old.ctl"])), ["0"]);
}

#[test]
fn a_question_in_words_is_judged_by_the_words_that_the_student_had() {
    let file = |formula, text| format!("title \"T\"\nexercise e {{ express {formula}; text \"{text}\"; help none }}");
    let hand_in = |name, text, answer| (name, work(&file("?; atoms p", text), name, &format!("answer {answer}\n")));
    let teacher = teacher(&[
        hand_in("a", "Always $p$.", "AG p"),
        hand_in("b", "Always $p$.", "AF p"),
        hand_in("c", "Some day $\\\\neg \\\\neg p$.", "AG p"),
        hand_in("d", "Some day $\\\\neg \\\\neg p$.", "AF p"),
    ]);
    teacher
        .write("1.ctl", file("AG p", "Always $p$."))
        .write("week.ctl", file("AF p", "Some day $\\\\neg \\\\neg p$."));
    assert_eq!(totals(&with_roster(&teacher, "a\nb\nc\nd", &["--earlier", "1.ctl"])), ["1", "0", "0", "1"]);
    assert_eq!(totals(&with_roster(&teacher, "a\nb\nc\nd", &[]))[0], "");
}

#[test]
fn a_mended_answer_reaches_those_who_had_the_old_file() {
    let secret = |file: &str, formula| {
        file.replace("express AG (call -> AF served);", &format!("express {formula}; atoms call, served; help none;"))
    };
    let teacher = teacher(&[("a", work(&secret(FIRST, "?"), "Ada", "open say\nanswer AG (call -> AF served)\n"))]);
    teacher
        .write("old.ctl", secret(FIRST, "AG (call -> served)"))
        .write("week.ctl", secret(&corrected(), "AG (call -> AF served)"));
    assert_eq!(totals(&grade(&teacher, &["--earlier", "old.ctl"])), ["1"]);
    teacher
        .write("wrong.ctl", secret(FIRST, "AG (call -> served)"))
        .write("right.ctl", secret(FIRST, "AG (call -> AF served)"));
    let by_old = teacher.run(&["grade", "wrong.ctl", "download.zip", "--earlier", "right.ctl", "--json"]);
    assert_eq!(notices(&by_old, "old-answer"), ["Ada|say, by right.ctl"]);
    let run = grade(teacher.write("old.ctl", secret(FIRST, "?")), &["--earlier", "old.ctl"]);
    assert!(run.status == 2 && run.err.contains("old.ctl is the students' copy"), "{run:?}");
}

#[test]
fn a_renamed_exercise_is_found_and_one_that_could_not_be_done_is_left_to_the_teacher() {
    let first = format!("{FIRST}exercise stay {{ prove idle |- AX call }}");
    let second = corrected().replace("exercise say", "exercise tell").replace("Lift", "The lift")
        + "exercise stay { prove idle |- AX call }\nexercise new { prove idle |- EX call }";
    let teacher = teacher(&[("a", work(&first, "Ada", ALL))]);
    let run = grade(teacher.write("week.ctl", second).write("old.ctl", first), &["--earlier", "old.ctl", "--json"]);
    assert_eq!((&json(&run)["students"][0]["total"], notices(&run, "other-version")), (&5.into(), vec![]));
    assert_says(
        &run,
        &[
            "stay in a: their version of the file asked them to show what is not so",
            "new in a: their version of the file did not have",
        ],
    );
}

#[test]
fn last_weeks_hand_in_gets_no_mark() {
    let week = |title: &str, formula: &str, more: &str| {
        format!(
            "{title}\nmodel m {{ s {{p}} -> s }} exercise e {{ express {formula}; text \"Say {formula} in other words.\" }} {more}"
        )
    };
    let warm_up = |name| format!("exercise one {{ prove s |- p }} exercise {name} {{ prove s |- EX p }}");
    for (titles, more) in [
        (["title \"4\"", "title \"5\""], ["".into(), "".into()]),
        (["", ""], ["".into(), "".into()]),
        (["title \"4\"", "title \"5\""], ["a", "b"].map(warm_up)),
    ] {
        for commands in ["open e\nauto\n", "open e\nanswer EX p\n"] {
            let teacher = teacher(&[("h.json", work(&week(titles[0], "AG p", &more[0]), "Ada", commands))]);
            teacher.write("week.ctl", week(titles[1], "AF p", &more[1]));
            assert_eq!(totals(&with_roster(&teacher, "Ada\n", &[])), [""], "{titles:?} {commands}");
            let run = with_roster(&teacher, "Ada\n", &["--json"]);
            assert!(
                notices(&run, "other-version")[0].starts_with("Ada|") && notices(&run, "missing").is_empty(),
                "{run:?}"
            );
        }
    }
}

#[test]
fn opening_the_corrected_file_costs_nothing_and_a_new_answer_counts() {
    let choose = |options| format!("exercise pick {{ choose; {options}; text \"Which?\"; help none }}");
    let [first, second] =
        [FIRST.to_owned() + &choose("right \"A\"; wrong \"B\""), corrected() + &choose("wrong \"B\"; right \"A\"")];
    let machine = Sandbox::new();
    let work_on = |file: &str, commands: &str| {
        machine.write("own.ctl", file).write("week.ctl", machine.run(&["publish", "own.ctl"]).out);
        machine.type_into(&["week.ctl", "--plain"], commands);
        let teacher = teacher(&[("a", machine.run(&["hand-in", "week.ctl", "--student", "Ada"]).out)]);
        teacher.write("week.ctl", &second).write("old.ctl", &first);
        [&["--earlier", "old.ctl"][..], &[]]
            .map(|options| totals(&with_roster(&teacher, "Ada\n", options))[0].to_owned())
    };
    work_on(&first, &format!("{ALL}open pick\nanswer 1\n"));
    assert_eq!(work_on(&second, "open loops\nopen mend\nopen pick\n"), ["6", ""]);
    assert_eq!(work_on(&second, &format!("{ALL}open pick\nanswer 2\n")), ["6", "6"]);
}

#[test]
fn an_exercise_that_was_only_added_is_left_to_the_teacher() {
    let teacher = teacher(&[("a", work(FIRST, "Ada", ALL))]);
    teacher.write("week.ctl", format!("{FIRST}exercise new {{ prove idle |- EX call }}")).write("old.ctl", FIRST);
    assert_says(&grade(&teacher, &["--earlier", "old.ctl"]), &["new in a: their version of the file did not have"]);
}
