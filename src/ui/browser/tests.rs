//! Requests as the page sends them. What the page makes of the answers is tested in `web/tests`.

use std::collections::BTreeMap;

use serde_json::{Value, json};
use ts_rs::{Config, TS, TypeVisitor};

use super::protocol::{Request, Response};
use super::session::Session;

const FILE: &str = "model m { a {} -> b\n b {p} -> b }\nexercise one { prove a |- EF p }";

#[derive(Default)]
struct Tab(Session);

impl Tab {
    fn ask(&mut self, call: Value, changes: &Value, file: &str) -> Value {
        let request = json!({"now": 0, "changes": changes, "to_merge": [], "call": call});
        self.send(&request, file)
    }

    fn send(&mut self, request: &Value, file: &str) -> Value {
        serde_json::from_str(&self.0.respond(&request.to_string(), file.into(), &|_, _, _| ()).unwrap()).unwrap()
    }

    fn take(&mut self, file: &str) -> Value {
        self.ask(json!({"take": "a.ctl"}), &json!({}), file)
    }

    fn typed(&mut self, line: &str) -> Value {
        self.ask(json!({"command": {"typed": line}}), &json!({}), "")
    }

    /// Measures the pane, and gives the lines of the tree in it.
    fn lines(&mut self) -> Vec<Value> {
        let answer = self.ask(json!({"look": {"room": [46, 28]}}), &json!({}), "");
        answer["frame"]["pane"]["trees"][0]["lines"].as_array().unwrap().clone()
    }

    fn progress(&mut self) -> String {
        self.ask(json!("export-progress"), &json!({}), "")["downloads"][0]["text"].as_str().unwrap().to_owned()
    }
}

#[test]
fn a_file_with_an_error_leaves_the_open_one_open() {
    let mut tab = Tab::default();
    tab.take(FILE);
    let refused = tab.take("model m { a {} -> c }");
    assert!(refused["result"]["refused"].as_str().unwrap().starts_with("a.ctl:1:19: error"), "{refused}");
    tab.typed("EF2 b");
    assert_eq!(tab.lines().len(), 2);
}

#[test]
fn a_tab_builds_on_what_another_has_saved() {
    let (mut one, mut other) = (Tab::default(), Tab::default());
    one.take(FILE);
    other.take(FILE);
    let saved = one.typed("EF2 b")["changes"].take();
    let clash = other.ask(json!({"command": {"typed": "EF1"}}), &saved, "");
    assert!(clash["frame"]["view"]["message"].to_string().contains("Both are kept"), "{clash}");
}

#[test]
fn imported_progress_joins_the_work_that_is_there_and_only_once() {
    let (mut home, mut school) = (Tab::default(), Tab::default());
    home.take(FILE);
    home.typed("EF2 b");
    home.typed("EF1");
    school.take(FILE);
    school.typed("EF1");
    assert_eq!(school.take(&home.progress())["result"]["imported"], "Imported the work on 1 exercise.");
    assert_eq!(school.take(&home.progress())["changes"], json!({}));
    school.take(FILE);
    assert_eq!(school.lines().len(), 3);
    school.typed("other");
    assert_eq!(school.lines()[0]["rule"], "EF1");
}

#[test]
fn progress_that_cannot_be_read_is_named_and_changes_nothing() {
    let mut tab = Tab::default();
    let odd = json!({"format": 1, "kind": "progress", "documents": {"work/../x.json": "{}", "work/ab.json": "["}});
    let answer = tab.take(&odd.to_string());
    assert!(answer["result"]["imported"].as_str().unwrap().ends_with("left out 2 parts."), "{answer}");
    assert_eq!(answer["changes"], json!({}));
    let cut = tab.take("{\"format\": 1, \"kind\": \"progress\", \"docu");
    assert!(cut["result"]["refused"].is_string(), "{cut}");
}

#[test]
fn a_huge_proof_is_sent_as_a_window_that_holds_the_selection() {
    let rows: String = (0..900).map(|state| format!("s{state} {{p}} -> s{}\n", (state + 1) % 900)).collect();
    let all: Vec<String> = (0..900).map(|state| format!("s{state}")).collect();
    let mut tab = Tab::default();
    tab.take(&format!(
        "model m {{ {rows} hub {{}} -> {} }} exercise e {{ prove hub |- AX p & EX AG p }}",
        all.join(",")
    ));
    tab.typed("auto");
    for selected in [1, 2, 450, 901, 902, 1_500, 2_703] {
        let answer = tab.ask(json!({"command": {"tree": {"select": selected}}}), &json!({}), "");
        assert!(answer["frame"]["pane"].to_string().len() < 100_000);
        assert!(tab.lines().iter().any(|line| line["at"] == selected && line["is_selected"] == true), "{selected}");
        let states = answer["frame"]["view"]["model"]["states"].as_array().unwrap();
        assert_eq!((states.len(), &states[0]["at"]), (200, &answer["frame"]["view"]["model"]["current"]));
    }
}

#[test]
fn the_frozen_progress_still_opens_whole() {
    let mut tab = Tab::default();
    tab.ask(json!({"start": {"name": null, "whereabouts": "list"}}), &json!({}), "");
    let imported = tab.take(include_str!("../../../tests/fixtures/format-2/progress.json"));
    assert_eq!(imported["result"]["imported"], "Imported the work on 9 exercises.");
    tab.typed("open 1");
    assert!(tab.typed("edit").to_string().contains("mon |- sun & warm by or1"));
}

#[test]
fn work_that_was_overtaken_is_merged_and_a_document_without_a_rival_is_kept_to_the_letter() {
    let (mut quick, mut slow) = (Tab::default(), Tab::default());
    assert_eq!(quick.take(FILE)["has_work"], false);
    slow.take(FILE);
    let (stored, late) = (quick.typed("EF2 b")["changes"].take(), slow.typed("EF1")["changes"].take());
    let mut to_merge: Vec<Value> = late.as_object().unwrap().iter().map(|document| json!(document)).collect();
    to_merge.push(json!(["work/ab.damaged-1", "["]));
    let merged = slow.send(&json!({"now": 0, "changes": stored, "to_merge": to_merge, "call": "catch-up"}), "");
    assert_eq!((&merged["changes"]["work/ab.damaged-1"], &merged["has_work"]), (&json!("["), &json!(true)));
    slow.take(FILE);
    let mut rules = ["task", "other"].map(|line| {
        slow.typed(line);
        slow.lines()[0]["rule"].to_string()
    });
    rules.sort();
    assert_eq!(rules, ["\"EF1\"", "\"EF2\""]);
}

#[test]
fn a_text_that_is_being_edited_is_saved_without_a_frame_and_is_checked_only_at_the_end() {
    const TEXT: &str = "a |- EF p by EF2\n  b |-[a] EF p";
    let (mut tab, mut reloaded) = (Tab::default(), Tab::default());
    tab.take(FILE);
    let kept = tab.ask(json!({"command": {"editing": TEXT}}), &json!({}), "");
    assert_eq!((&kept["frame"], &kept["result"]), (&Value::Null, &json!({"effects": []})));
    reloaded.ask(json!({"take": "a.ctl"}), &kept["changes"], FILE);
    assert_eq!(reloaded.lines().len(), 1);
    assert_eq!(reloaded.typed("edit")["result"]["effects"][0]["edit"], TEXT);
    reloaded.ask(json!({"command": {"edited": TEXT}}), &json!({}), "");
    assert_eq!(reloaded.lines().len(), 2);
}

/// The TypeScript of each type that is visited and of all that those contain, by their names.
struct Declarations(Config, BTreeMap<String, String>);

impl TypeVisitor for Declarations {
    fn visit<T: TS + 'static + ?Sized>(&mut self) {
        // Only types of our own have one.
        if T::output_path().is_some() {
            let declaration = format!("{}export {}\n", T::docs().unwrap_or_default(), T::decl(&self.0));
            match self.1.insert(T::ident(&self.0), declaration.clone()) {
                Some(earlier) => assert_eq!(earlier, declaration),
                None => T::visit_dependencies(self),
            }
        }
    }
}

/// With `CTL_TUTOR_TYPES` set to a file's name, as in `.ci/web`, the declarations are left there.
#[test]
fn the_types_of_the_messages_have_one_meaning_to_a_name() {
    let mut all = Declarations(Config::new().with_large_int("number"), BTreeMap::new());
    all.visit::<Request>();
    all.visit::<Response>();
    assert!(all.1["Call"].contains("\"export-progress\""), "serde's names are followed");
    if let Some(path) = std::env::var_os("CTL_TUTOR_TYPES") {
        std::fs::write(path, Vec::from_iter(all.1.into_values()).join("\n")).unwrap();
    }
}

#[test]
fn a_preview_starts_blank_and_saves_nothing() {
    let mut tab = Tab::default();
    tab.take(FILE);
    tab.typed("EF2 b");
    let before = tab.progress();
    assert_eq!(tab.ask(json!({"preview": "a.ctl"}), &json!({}), FILE)["changes"], json!({}));
    assert_eq!(tab.lines().len(), 1);
    for line in ["auto", "student Ada"] {
        assert_eq!(tab.typed(line)["changes"], json!({}));
    }
    let hand_in = tab.typed("hand-in")["downloads"][0]["text"].as_str().unwrap().to_owned();
    tab.take(FILE);
    assert_eq!(tab.take(&hand_in)["result"], json!({"hand-in-of": "Ada"}));
    assert_eq!((tab.lines().len(), tab.progress()), (2, before));
}
