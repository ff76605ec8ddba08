use std::fs;
use std::path::Path;

use tempfile::TempDir;

use super::*;
use crate::classroom::notebook::Standing;
use crate::host::disk;
use crate::syntax::quoted;

const FILE: &str = "model m {\n s0 {p} -> s1, s2\n s1 {p} -> s1\n s2 {p} -> s2\n}\nexercise e { prove s0 |- AG p }\n";

struct Desk(TempDir);

impl Desk {
    fn with(text: &str) -> Self {
        let desk = Self(TempDir::new().unwrap());
        desk.write("a.ctl", text);
        desk
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, text: &str) {
        fs::write(self.path(name), text).unwrap();
    }

    fn sit(&self, shelf: Shelf) -> (Session, String) {
        let mut session = Session::new(shelf, Store::at(Some(self.path("home"))), None, Notation::Unicode);
        let greeting = session.start(None).text;
        (session, greeting)
    }

    fn open(&self, name: &str) -> (Session, String) {
        self.sit(Shelf::file(&self.path(name), disk::open(&self.path(name)).unwrap().file))
    }

    fn work_file(&self) -> PathBuf {
        fs::read_dir(self.path("home/work")).unwrap().next().unwrap().unwrap().path()
    }
}

/// Types lines, and gives the last reply.
fn type_lines(session: &mut Session, lines: &str) -> String {
    let reply = |line| match session.enter(line) {
        Response::Reply(reply) => reply.text,
        other => panic!("{other:?}"),
    };
    lines.lines().map(reply).last().unwrap()
}

fn steps(session: &Session) -> usize {
    session.attempt().unwrap().proof().unwrap().step_count()
}

#[test]
fn the_whole_course_is_solved_at_par_by_typed_commands() {
    let desk = Desk::with("");
    let (mut session, _) = desk.sit(Shelf::course());
    for at in 0..session.shelf.listed.len() {
        type_lines(&mut session, "next");
        if session.shelf.opens_chapter(at) {
            assert!(matches!(session.place, Place::Lesson { .. }));
            type_lines(&mut session, "continue");
        }
        let attempt = session.attempt().unwrap();
        let (writes, (claim, proof)) = (attempt.writes(), attempt.exercise().solve(1000).unwrap());
        let mut script = vec![claim.word().to_owned()];
        script.extend(
            (writes && claim == crate::Claim::Fails).then(|| format!("{:#}", proof.lines()[0].sequent.formula)),
        );
        for (at, step) in proof.steps().flatten().enumerate() {
            let premises = proof
                .premises(at)
                .map(|premise| Notation::Ascii.sequent(proof.model(), &proof.lines()[premise].sequent));
            let rest = if writes {
                premises.collect::<Vec<_>>().join("; ")
            } else {
                step.to.map(|to| quoted(proof.model().name(to)).into_owned()).unwrap_or_default()
            };
            script.push(format!("{} {rest}", step.rule));
        }
        let reply = type_lines(&mut session, &script.join("\n"));
        assert!(reply.starts_with("Proof complete"), "{}: {reply}", session.shelf.exercise(at).name);
    }
    assert!(type_lines(&mut session, "next").contains("solved the whole course"));
    assert!(desk.sit(Shelf::course()).0.shelf.listed.iter().all(|listed| listed.standing == Standing::AtPar));
}

#[test]
fn the_course_continues_where_it_was_left_and_tells_help_from_par() {
    let desk = Desk::with("");
    type_lines(&mut desk.sit(Shelf::course()).0, "open 1\nauto\nopen 3\nor2\np\nopen 2\nand");
    let (mut session, _) = desk.sit(Shelf::course());
    let standings: Vec<Standing> = session.shelf.listed.iter().take(4).map(|listed| listed.standing).collect();
    assert_eq!(standings, [Standing::SolvedWithHelp, Standing::Started, Standing::AtPar, Standing::Untouched]);
    assert!(type_lines(&mut session, "continue\ncontinue").contains("after 1 step"));
    // Doing it again without help counts, and starting again never takes a result away.
    type_lines(&mut session, "open 1\nrestart\nand\np\np\nrestart");
    assert_eq!(desk.sit(Shelf::course()).0.shelf.listed[0].standing, Standing::AtPar);
}

#[test]
fn work_follows_a_moved_file_and_then_an_edit_of_it() {
    let desk = Desk::with(FILE);
    type_lines(&mut desk.open("a.ctl").0, "AG2\np\nAG2\np\nAG1\nAG2");
    fs::rename(desk.path("a.ctl"), desk.path("b.ctl")).unwrap();
    assert_eq!(steps(&desk.open("b.ctl").0), 6);
    // A new first successor shifts every later step, and s1 loses its p.
    desk.write(
        "b.ctl",
        &FILE.replace("-> s1, s2", "-> s0, s1, s2").replace("s1 {p}", "s1 {}").replace("prove", "decide"),
    );
    let (session, greeting) = desk.open("b.ctl");
    assert!(greeting.contains("steps that still check: 5 of 6"), "{greeting}");
    assert_eq!(steps(&session), 5);
    desk.write("b.ctl", FILE);
    assert_eq!(steps(&desk.open("b.ctl").0), 6);
}

#[test]
fn work_survives_a_half_made_edit_and_a_new_name() {
    let desk = Desk::with(&FILE.replace("prove s0 |- AG p", "decide s0 |- EX p"));
    let edit = |from: &str, to: &str| {
        desk.write("a.ctl", &fs::read_to_string(desk.path("a.ctl")).unwrap().replace(from, to));
        desk.open("a.ctl").0.shelf.listed.iter().map(|listed| listed.standing).collect::<Vec<_>>()
    };
    type_lines(&mut desk.open("a.ctl").0, "holds\nEX s2\np");
    assert_eq!(edit("-> s1, s2", "-> s1"), [Standing::Untouched]);
    assert_eq!(edit("s0 {p} -> s1", "s0 {p} -> s1, s2, s0"), [Standing::AtPar]);
    assert_eq!(edit("exercise e", "exercise renamed"), [Standing::AtPar]);
    assert_eq!(edit("EX p }", "EX p }\nexercise twin { decide s0 |- EX p }"), [Standing::AtPar, Standing::Untouched]);
}

#[test]
fn help_does_not_leak_into_an_exam_question() {
    let desk = Desk::with(FILE);
    type_lines(&mut desk.open("a.ctl").0, "auto");
    desk.write("a.ctl", &(FILE.replace("AG p", "AG p help none") + "exercise free { prove s0 |- EF p }"));
    let (mut session, _) = desk.open("a.ctl");
    assert_eq!(session.shelf.listed[0].standing, Standing::Untouched);
    assert!(type_lines(&mut session, "open e\nAG1\nopen free\nwhere AG p").contains("only ask about parts"));
    assert!(type_lines(&mut session, "where p").contains("every state"));
    assert_eq!(session.profile.mistake(crate::tutor::Mistake::ClosedTooEarly).times, 0);
}

#[test]
fn a_fresh_start_keeps_the_old_proof_and_a_reload_keeps_undo() {
    let desk = Desk::with(&FILE.replace("prove", "decide"));
    let (mut session, _) = desk.open("a.ctl");
    type_lines(&mut session, "holds\nAG2\np\nfails");
    desk.write("a.ctl", &(FILE.replace("prove", "decide") + "# saved again"));
    session.poll().unwrap();
    type_lines(&mut session, "undo");
    assert_eq!(steps(&session), 2);
    type_lines(&mut session, "restart\nhint");
    let (mut later, _) = desk.open("a.ctl");
    assert_eq!(later.attempt().unwrap().hints, 1);
    type_lines(&mut later, "other");
    assert_eq!(steps(&later), 2);
}

#[test]
fn saving_resumes_after_a_failed_write() {
    let desk = Desk::with(FILE);
    let (mut session, _) = desk.open("a.ctl");
    desk.write("home/work", "in the way");
    assert!(type_lines(&mut session, "AG2").contains("cannot be saved"));
    fs::remove_file(desk.path("home/work")).unwrap();
    type_lines(&mut session, "p");
    assert_eq!((steps(&desk.open("a.ctl").0), session.is_saving()), (2, true));
}

#[test]
fn a_hand_in_never_replaces_one_with_more_in_it() {
    let (first, second) = (Desk::with(FILE), Desk::with(FILE));
    let (hand_in, load) = ["hand-in", "load"].map(|verb| format!("{verb} {}", first.path("ada.json").display())).into();
    let (mut session, _) = first.open("a.ctl");
    assert_eq!(type_lines(&mut session, &format!("auto\n{hand_in}\nback")), "Nothing was handed in.");
    type_lines(&mut session, &format!("{hand_in}\nAda"));
    let (mut elsewhere, _) = second.open("a.ctl");
    assert!(type_lines(&mut elsewhere, &format!("student ADA\n{hand_in}")).contains("`load` it first"));
    assert!(type_lines(&mut elsewhere, &format!("{load}\n{hand_in}")).starts_with("Wrote"));
}

#[test]
fn names_that_are_also_commands_are_read_as_answers() {
    let desk = Desk::with("model m { start {q, start} -> quit, undo; quit {} -> quit; undo {} -> undo }");
    let (mut session, _) = desk.open("a.ctl");
    for line in ["q & start", "start -> AF q", "start |- q", "EX !q"] {
        assert!(type_lines(&mut session, line).starts_with("Read as"), "{line}");
    }
    type_lines(&mut session, "prove\nEX");
    assert!(matches!(session.enter(":quit"), Response::Quit));
    assert!(type_lines(&mut session, "quit").starts_with("Rule EX to quit"));
}

#[test]
fn two_tutors_keep_each_others_work() {
    let desk = Desk::with(&FILE.replace("AG p", "EX EX p"));
    let ((mut first, _), (mut second, _)) = (desk.open("a.ctl"), desk.open("a.ctl"));
    type_lines(&mut first, "EX s1\nEX s1\nEG1");
    assert!(type_lines(&mut second, "hint\nEX s2").contains("Both are kept"));
    let (mut third, _) = desk.open("a.ctl");
    assert_eq!(steps(&third), 2);
    type_lines(&mut third, "other");
    assert_eq!(third.attempt().unwrap().draft().unwrap().states, ["s0", "s2"]);
    type_lines(&mut third, "other");
    assert_eq!(steps(&third), 2);
    let saved = fs::read_to_string(desk.work_file()).unwrap();
    assert!(saved.contains(r#""hints":1,"auto_steps":0,"mistakes":{"wrong-operator":1}"#), "{saved}");
}

#[test]
fn a_damaged_save_is_set_aside_and_a_newer_one_left_untouched() {
    let desk = Desk::with(FILE);
    type_lines(&mut desk.open("a.ctl").0, "AG2");
    let path = desk.work_file();
    fs::write(&path, "{\"format\": 1, \"sav").unwrap();
    assert!(desk.open("a.ctl").1.contains("set aside"));
    assert_eq!(fs::read_to_string(path.with_extension("damaged-1")).unwrap(), "{\"format\": 1, \"sav");

    fs::write(&path, "{\"format\": 2}").unwrap();
    let (mut session, greeting) = desk.open("a.ctl");
    assert!(greeting.contains("newer ctl-tutor"));
    assert!(type_lines(&mut session, "auto").contains("Proof complete"));
    assert_eq!(fs::read_to_string(&path).unwrap(), "{\"format\": 2}");
}

#[test]
fn a_forged_save_gets_no_step_past_the_kernel() {
    let desk = Desk::with(FILE);
    type_lines(&mut desk.open("a.ctl").0, "auto");
    fs::write(desk.work_file(), fs::read_to_string(desk.work_file()).unwrap().replace("AG2", "AG1")).unwrap();
    let (session, _) = desk.open("a.ctl");
    assert_eq!((steps(&session), session.shelf.listed[0].standing.is_solved()), (0, false));
}

#[test]
fn an_unwritable_home_gives_one_warning_and_work_lasts_the_sitting() {
    let desk = Desk::with(FILE);
    desk.write("home", "a file where the folder should be");
    let (mut session, greeting) = desk.open("a.ctl");
    assert!(greeting.contains("cannot be saved"));
    assert!(!type_lines(&mut session, "AG2").contains("Warning"));
    type_lines(&mut session, "list\nopen e");
    assert_eq!((steps(&session), session.is_saving()), (1, false));
}

#[test]
fn exploring_reads_back_proves_and_survives_an_error_in_the_file() {
    let model = "model m {\n a {q} -> b\n b {} -> b\n}\n";
    let desk = Desk::with(model);
    let (mut session, _) = desk.open("a.ctl");
    assert!(type_lines(&mut session, "q").contains("q holds at a. So it holds at a."));
    assert!(type_lines(&mut session, "AG q -> EX q").starts_with("Read as: (AG q) → (EX q)\nIn words: if"));
    assert!(type_lines(&mut session, "G q").contains("pairs each temporal operator"));
    assert!(type_lines(&mut session, "EX q\nrefute\nAX\nnot-p").contains("EX q fails at a"));
    type_lines(&mut session, "next");

    desk.write("a.ctl", &model.replace("a {q} -> b", "a {q} -> bb"));
    assert!(session.poll().unwrap().page.unwrap().body.contains("a.ctl:2:11: error"));
    assert!(session.poll().is_none() && session.file_error().is_some());
    desk.write("a.ctl", &model.replace("b {}", "b {q, r}"));
    assert!(session.poll().unwrap().text.contains("EX q holds at every state"));
    assert_eq!(session.file_error(), None);
}

#[test]
fn the_model_of_an_exam_question_cannot_be_explored() {
    let (mut session, _) = Desk::with(&FILE.replace("AG p", "AG p help none")).open("a.ctl");
    assert!(type_lines(&mut session, "explore AG p").contains("cannot be explored"));
    assert!(type_lines(&mut session, "list\nexplore AG p").contains("cannot be explored"));
}

#[test]
fn practice_goes_on_resumes_and_keeps_a_record() {
    let desk = Desk::with("");
    let (mut session, _) = desk.sit(Shelf::course());
    let goal = |session: &Session| {
        (session.attempt().unwrap().exercise().name.clone(), session.attempt().unwrap().exercise().formula.clone())
    };
    type_lines(&mut session, "open 1\nor1\nand\npractice\nauto\nnext");
    assert_eq!(goal(&session).0, "practice-2");
    let (mut later, _) = desk.sit(Shelf::course());
    type_lines(&mut later, "practice");
    assert_eq!(goal(&later), goal(&session));
    let Response::Reply(Reply { page: Some(page), .. }) = later.enter("skills") else { panic!() };
    assert!(
        page.body.contains("and        1      1  ✗✓") && page.body.contains("Not the outermost operator"),
        "{}",
        page.body
    );
}

#[test]
fn an_export_replaces_another_file_only_when_asked_twice() {
    let desk = Desk::with(FILE);
    let (mut session, _) = desk.open("a.ctl");
    let export = |session: &mut Session, path: &Path| type_lines(session, &format!("export {}", path.display()));
    desk.write("notes.txt", "mine");
    assert!(export(&mut session, &desk.path("notes.txt")).contains("exists already"));
    export(&mut session, &desk.path("proof.txt"));
    type_lines(&mut session, "AG2");
    export(&mut session, &desk.path("proof.txt"));
    assert!(fs::read_to_string(desk.path("proof.txt")).unwrap().starts_with("s0 |-[] AG p  by AG2\n  s0 |-[] p\n"));
    assert_eq!(fs::read_to_string(desk.path("notes.txt")).unwrap(), "mine");
    assert!(export(&mut session, &desk.path("notes.txt")).starts_with("Wrote"));
}

#[test]
fn rules_are_read_as_people_type_them() {
    for line in ["EF2 s2", "ef2 s2", "EF₂ s2", "EF 2 s2", "by EF2 to s2", ":EF2 s2", "EF2\ns2"] {
        let desk = Desk::with(&FILE.replace("AG p", "EF p"));
        assert!(type_lines(&mut desk.open("a.ctl").0, line).starts_with("Rule EF2 to s2"), "{line}");
    }
    let desk = Desk::with(FILE);
    assert!(type_lines(&mut desk.open("a.ctl").0, "AG").ends_with("did you mean AG1 or AG2?"));
    assert!(type_lines(&mut desk.open("a.ctl").0, "udno").ends_with("did you mean `undo`?"));
}

#[test]
fn own_questions_are_offered_again_and_a_new_formula_starts_afresh() {
    let desk = Desk::with(FILE);
    type_lines(&mut desk.open("a.ctl").0, "auto\nexplore EX p\nprove\nEX s2");
    desk.write("a.ctl", &FILE.replace("prove s0 |- AG p", "decide s0 |- AG !p"));
    let (mut session, _) = desk.open("a.ctl");
    assert_eq!(session.stage(), Some(Stage::Deciding));
    type_lines(&mut session, "explore");
    assert_eq!(session.menu().choices[0].typed, "s0 |- EX p");
    assert!(type_lines(&mut session, "s0 |- EX p\nprove").contains("after 1 step"));
}
