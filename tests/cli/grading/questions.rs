use serde_json::Value;

use super::*;
use crate::sandbox::project;

const RIGHT: &str = "open where\nanswer s1, s2\nopen iterate\nanswer s0; s0, s1\nopen answered\nanswer AG (!req | AF ack)\n\
                     open example\nauto\nopen mend\nauto\n";
const WRONG: &str = "open where\nanswer s2\nopen label\nanswer s0, s1; s0\nopen answered\nanswer req -> AF ack\n\
                     open differ\nequivalent\n";

fn file() -> String {
    std::fs::read_to_string(project("exercises/questions.ctl")).unwrap() + "exercise proof { prove s0 |- p }\n"
}

fn marks(teacher: &Sandbox) -> Value {
    serde_json::from_str::<Value>(&teacher.run(&["grade", "week.ctl", "download.zip", "--json"]).out).unwrap()["students"][0]["exercises"].take()
}

#[test]
fn answers_are_handed_in_marked_and_explained() {
    let teacher = teacher(&[("a.json", work(&file(), "Ada", RIGHT)), ("b.json", work(&file(), "Bo", WRONG))]);
    let header =
        "student,where,label,iterate,answered,rewrite,example,differ,mend,proof,total\nAda,1,0,1,1,0,1,0,1,0,5\n";
    assert_eq!(grade(teacher.write("week.ctl", file()), &[]).out, format!("{header}Bo,0,0,0,0,0,0,0,0,0,0\n"));
    let partial = grade(&teacher, &["--partial", "--feedback", "out", "--report", "report.txt"]);
    assert_eq!(partial.out, format!("{header}Bo,0,0.4,0,0,0,0,0,0,0,0.4\n"));
    let report = teacher.read("report.txt");
    for words in
        ["0/1  wrong\n      answer: {s2}\n      You left out s1.", "2 of 5 sets right.", "1  \"Always\" left implicit"]
    {
        assert!(report.contains(words), "`{words}` is not in {report}");
    }
    let unwrapped = report.split_whitespace().collect::<Vec<_>>().join(" ");
    assert_eq!(unwrapped.matches("asks nothing. The model is s0 {} ").count(), 1, "{report}");
    let page = teacher.read("out/Bo-feedback.html");
    for words in ["<pre>req -&gt; AF ack</pre>", "You left out s1.", "too weak", "it earns 2/5", "Proof tree"] {
        assert!(page.contains(words), "`{words}` is not in {page}");
    }
    assert!(!page.contains("AG (req") && !page.contains("This shows that EF p"), "an answer is given away: {page}");
}

#[test]
fn a_hand_in_is_of_format_2_only_with_an_answer_and_loads_whole() {
    assert!(work(&file(), "Ada", "open proof\np\n").starts_with("{\"format\":1,"));
    for (commands, outcome) in
        [(RIGHT, "1 proof and 5 answers from the hand-in of Ada, 6 finished."), (WRONG, "4 answers")]
    {
        let (machine, hand_in) = (Sandbox::new(), work(&file(), "Ada", &format!("{commands}open proof\np\n")));
        let loaded = machine
            .write("week.ctl", file())
            .write("h.json", &hand_in)
            .run(&["week.ctl", "--plain", "--load", "h.json"]);
        assert!(hand_in.starts_with("{\"format\":2,") && loaded.out.contains(outcome), "{loaded:?}");
        assert_eq!(machine.run(&["hand-in", "week.ctl", "--student", "Ada"]).out, hand_in);
    }
}

#[test]
fn a_published_express_is_marked_against_the_teachers_copy() {
    let own = "exercise e { express AG (req -> AF ack); help none }";
    let published = "exercise e { express ?; atoms ack, req; help none }";
    for (answer, status) in [("AG (!req | AF ack)", "correct"), ("AG (req -> EF ack)", "wrong")] {
        let teacher = teacher(&[("a.json", work(published, "Ada", &format!("answer {answer}\n")))]);
        let mark = &marks(teacher.write("week.ctl", own))[0];
        assert!(mark["status"] == status && mark["mistake"].is_string() == (status == "wrong"), "{mark}");
        assert_eq!(grade(&teacher, &[]).err.contains("Commonest mistakes"), status == "wrong");
        let mistaken = grade(teacher.write("week.ctl", published), &[]);
        assert!(mistaken.status == 2 && mistaken.err.contains("students' copy"), "{mistaken:?}");
    }
}

#[test]
fn what_is_too_large_to_compare_is_set_aside_and_a_claim_to_have_solved_earns_nothing() {
    let file = "exercise e { express AF p }";
    let hand_in = work(file, "Ada", "answer AF p\n");
    let padding = format!(" | {}p", "AX ".repeat(30));
    let large = teacher(&[("a.json", hand_in.replace("AF p", &format!("AF p{padding}")))]);
    assert_eq!(marks(large.write("week.ctl", file))[0]["status"], "set-aside");
    assert_says(
        &grade(&large, &[]),
        &["Set aside for you to mark, with no points so far: Ada: e in a.json: too large to compare: AF p | AX"],
    );
    let forged = teacher(&[("a.json", hand_in.replace("AF p", "EF p"))]);
    assert!(hand_in.contains("\"solved\":true") && marks(forged.write("week.ctl", file))[0]["points"] == 0);
}

#[test]
fn feedback_draws_a_variants_model_once() {
    let file = format!("variants states\n{}", file());
    let teacher = teacher(&[("a.json", work(&file, "Ada", "open where\nanswer all\n"))]);
    grade(teacher.write("week.ctl", file), &["--feedback", "out"]);
    assert_eq!(teacher.read("out/Ada-feedback.html").matches("aria-label=\"Model").count(), 1);
}

#[test]
fn answers_are_marked_in_the_students_variant() {
    let file = format!("variants per-student\n{}", file());
    let ada = work(&file, "Ada", "open where\nauto\nopen answered\nauto\nopen mend\nauto\n");
    let teacher = teacher(&[("a.json", ada.clone()), ("b.json", ada.replace("\"Ada\"", "\"Bo\""))]);
    let table = grade(teacher.write("week.ctl", file), &[]).out;
    assert!(table.ends_with("\nAda,1,0,0,1,0,0,0,1,0,3\nBo,0,0,0,0,0,0,0,0,0,0\n"), "{table}");
}

#[test]
fn the_layout_of_sets_plays_no_part_in_their_status() {
    let hand_in = work(&file(), "Ada", "open label\nanswer s0, s1; s0\n");
    for layout in ["{s0, s1}\\n{s0}", "{s0, s1}; {s0}", "\\n{s0, s1}\\n\\n{s0}\\n"] {
        let mut document: Value = serde_json::from_str(&hand_in).unwrap();
        document["exercises"][1]["answer"] = layout.replace("\\n", "\n").into();
        assert_eq!(
            marks(teacher(&[("a.json", document.to_string())]).write("week.ctl", file()))[1]["status"],
            "unfinished",
            "{layout}"
        );
    }
}
