//! What `-o` does to a file that is there already.

use std::fs;
use std::path::PathBuf;

use crate::classroom::{SOLVE_ALL, WEEK, work};
use crate::sandbox::{PAPER, Sandbox};

/// The file that a message names as the keeper of what was replaced.
fn keeper(machine: &Sandbox, said: &str) -> PathBuf {
    let (_, rest) = said.split_once(" is kept in ").unwrap_or_else(|| panic!("nothing was kept: {said}"));
    machine.path(rest.lines().next().unwrap().split(" (").next().unwrap().trim_end_matches('.'))
}

fn count(machine: &Sandbox, folder: &str) -> usize {
    fs::read_dir(machine.path(folder)).map_or(0, Iterator::count)
}

#[test]
fn whatever_is_replaced_is_kept_once_and_the_user_is_told_where() {
    let machine = Sandbox::new();
    machine.write("week.ctl", PAPER);
    let olds: [&[u8]; 5] =
        [b"s0 |-[] p  by p\n", b"AG (p -> EF q)", b"s0 {p} -> s0\n", PAPER.as_bytes(), b"\xFF\x00\x01"];
    for (at, old) in olds.into_iter().enumerate() {
        for args in [&["solve", "week.ctl", "-o", "mine.txt"][..], &["publish", "week.ctl", "-o", "copy", "--force"]] {
            let run = machine.write(args[3], old).run(args);
            let kept = keeper(&machine, &run.err);
            assert!(
                run.status == 0 && run.out.is_empty() && kept.starts_with(machine.path("home/replaced")),
                "{run:?}"
            );
            assert_eq!((fs::read(kept).unwrap(), count(&machine, "home/replaced")), (old.to_vec(), at + 1));
        }
    }
}

#[test]
fn nothing_is_kept_of_a_file_that_the_new_text_contains() {
    let machine = Sandbox::new();
    let proof = machine.write("week.ctl", PAPER).run(&["solve", "week.ctl"]).out;
    for old in ["", &proof, proof.split_inclusive('\n').next().unwrap()] {
        assert_eq!(machine.write("mine.txt", old).run(&["solve", "week.ctl", "-o", "mine.txt"]).err, "");
    }
    assert!(!machine.path("home").exists());
}

#[test]
fn a_kept_file_that_is_edited_or_replaced_in_its_turn_keeps_nothing() {
    let machine = Sandbox::new();
    let replace = |name: &str| keeper(&machine, &machine.write(name, "mine").run(&["man", "-o", name]).err);
    let first = replace("a.txt");
    fs::write(&first, "edited").unwrap();
    let second = replace("a.txt");
    let third = replace(second.to_str().unwrap());
    assert_eq!([first, third].map(|kept| fs::read_to_string(kept).unwrap()), ["edited", "mine"]);
}

#[test]
fn what_cannot_go_to_the_data_folder_stays_beside_the_file() {
    let machine = Sandbox::new();
    let name = format!("out/{}.txt", "é".repeat(120));
    for _ in 0..2 {
        let run = machine.write("home", "no folder").write(&name, "mine").run(&["man", "-o", &name]);
        assert_eq!((run.status, fs::read_to_string(keeper(&machine, &run.err)).unwrap()), (0, "mine".into()));
        assert_eq!(count(&machine, "out/ctl-tutor-replaced"), 1);
    }
}

#[test]
fn a_huge_file_is_kept_without_a_copy_and_a_crowded_folder_is_reported() {
    let machine = Sandbox::new();
    fs::File::create(machine.path("huge")).unwrap().set_len(600_000_000).unwrap();
    let run = machine.run(&["man", "-o", "huge"]);
    assert!(run.status == 0 && run.err.contains("now take 600 MB") && !machine.path("home").exists(), "{run:?}");
    assert_eq!(keeper(&machine, &run.err).metadata().unwrap().len(), 600_000_000);
}

#[test]
fn the_tutor_keeps_what_it_replaces() {
    let machine = Sandbox::new();
    machine.write("week.ctl", PAPER).write("mine.txt", "mine");
    let said = machine.type_into(&["week.ctl"], "auto\nexport mine.txt\nexport mine.txt\n").out;
    assert_eq!(fs::read_to_string(keeper(&machine, &said)).unwrap(), "mine");
    let commands = "explore EX q\nholds\nauto\nexport p.tex\nback\nexplore AX r\nholds\nauto\nexport p.tex\n";
    let said = machine.type_into(&["week.ctl"], commands).out;
    assert!(fs::read_to_string(keeper(&machine, &said)).unwrap().contains(r"\mathsf{EX}"));
    assert!(machine.read("p.tex").contains(r"\mathsf{AX}"));
}

#[test]
fn replaced_feedback_pages_are_kept_together() {
    let (machine, hand_in) = (Sandbox::new(), work(WEEK, "Ada", SOLVE_ALL));
    let students = ["Ada", "Bo", "Cy"];
    for student in students {
        machine.write("week.ctl", WEEK).write(&format!("in/{student}.json"), hand_in.replace("Ada", student));
    }
    let regrade = |edited: &[&str]| {
        edited.iter().for_each(|student| _ = machine.write(&format!("out/{student}-feedback.html"), student));
        let run = machine.run(&["grade", "week.ctl", "in", "--feedback", "out"]);
        assert!(run.status == 0 && run.err.matches("is kept").count() == edited.len().min(1), "{run:?}");
        assert!(students.iter().all(|student| machine.read(&format!("out/{student}-feedback.html")).contains("<h1>")));
        run.err
    };
    regrade(&[]);
    regrade(&[]);
    let bundle = keeper(&machine, &regrade(&["Ada", "Bo"]));
    let mut zip = zip::ZipArchive::new(fs::File::open(&bundle).unwrap()).unwrap();
    let mut kept = [0, 1].map(|at| std::io::read_to_string(zip.by_index(at).unwrap()).unwrap());
    kept.sort();
    assert_eq!(kept, ["Ada", "Bo"]);
    assert_eq!(keeper(&machine, &regrade(&["Bo"])), bundle);
    assert_eq!(keeper(&machine, &regrade(&students)), machine.path("home/replaced"));
    assert_eq!(count(&machine, "home/replaced"), 2);

    fs::remove_dir_all(machine.path("home")).unwrap();
    machine.write("home", "no folder");
    assert_eq!(keeper(&machine, &regrade(&students)), machine.path("out/ctl-tutor-replaced"));
    assert_eq!(count(&machine, "out/ctl-tutor-replaced"), 3);
}

#[test]
fn a_save_that_a_power_cut_left_unfinished_costs_only_itself() {
    let machine = Sandbox::new();
    machine.write("week.ctl", PAPER).type_into(&["week.ctl"], "auto\n");
    let proof = machine.run(&["export", "week.ctl"]).out;
    let save = fs::read_dir(machine.path("home/work")).unwrap().next().unwrap().unwrap().path();
    fs::write(save.with_added_extension("syncing"), &fs::read(&save).unwrap()[..40]).unwrap();
    fs::write(save.with_added_extension("new"), "").unwrap();
    let run = machine.run(&["export", "week.ctl"]);
    assert!(proof.contains("by EF2") && run.out == proof && !run.err.contains("damaged"), "{run:?}");
}

#[test]
fn a_blank_hand_in_replaces_work_only_if_forced() {
    let machine = Sandbox::new();
    machine.write("week.ctl", format!("variants per-student\n{PAPER}"));
    let hand_in = |rest: &[&str]| machine.run(&[&["hand-in", "week.ctl", "-o", "h.json", "--student"], rest].concat());
    for commands in ["", "auto\n"] {
        machine.type_into(&["week.ctl", "--student", "Ada Lovelace"], commands);
        assert_eq!(hand_in(&["Ada Lovelace"]).status, 0);
    }
    let (finished, blank) = (machine.read("h.json"), hand_in(&["Ada"]));
    assert!(blank.status == 2 && blank.err.contains("work by Ada Lovelace on reach-a-loop"), "{blank:?}");
    assert_eq!(machine.run(&["draw", "week.ctl", "-o", "h.json"]).status, 2);
    assert_eq!(machine.read("h.json"), finished);
    assert_eq!(fs::read_to_string(keeper(&machine, &hand_in(&["Ada", "--force"]).err)).unwrap(), finished);
    assert!(machine.read("h.json").contains("\"proof\":null"));
}

#[test]
fn commands_can_be_run_again() {
    let machine = Sandbox::new();
    for seed in ["1", "2"] {
        for command in [
            &["generate", "--seed", seed, "--count", "2", "--rules", "EG1", "--dead-ends", "-o", "g.ctl"][..],
            &["solve", "g.ctl", "-e", "e1", "-o", "proof.txt"],
            &["solve", "g.ctl", "-e", "e2", "--format", "json", "-o", "proof.json"],
            &["solve", "g.ctl", "-e", "e2", "--format", "tree", "-o", "tree.txt"],
            &["solve", "g.ctl", "-e", "e2", "-o", &format!("{seed}.tex")],
            &["solve", "g.ctl", "-e", "e2", "--format", "latex", "-o", &format!("{seed}.tex")],
            &["draw", "g.ctl", "-e", "e1", "-o", "model.txt"],
            &["check", "g.ctl", "--json", "-o", "verdicts.json"],
            &["lint", "g.ctl", "-o", "lint.txt"],
        ] {
            let run = machine.run(command);
            assert!(run.status < 2, "{command:?}: {run:?}");
        }
    }
}

#[test]
fn an_input_is_safe_under_any_name_even_from_force() {
    let machine = Sandbox::new();
    std::fs::hard_link(machine.write("week.ctl", PAPER).path("week.ctl"), machine.path("link")).unwrap();
    let run = machine.run(&["solve", "week.ctl", "-o", "link", "--force"]);
    assert!(run.status == 2 && run.err.contains("overwrite the input"), "{run:?}");
    assert_eq!(machine.read("link"), PAPER);
}

#[cfg(unix)]
mod unix {
    use std::fs;
    use std::os::unix::fs::{PermissionsExt, symlink};

    use crate::sandbox::{BINARY, PAPER, Sandbox};

    fn shell(machine: &Sandbox, script: &str) -> std::process::Output {
        let mut shell = std::process::Command::new("sh");
        shell.args(["-c", script, BINARY]).current_dir(machine.path("")).env("CTL_TUTOR_HOME", machine.path("home"));
        shell.output().unwrap()
    }

    #[test]
    fn a_failed_write_leaves_the_old_file_and_nothing_else() {
        let machine = Sandbox::new();
        machine.write("week.ctl", PAPER).write("out/proof.svg", "<svg/>");
        let run = shell(&machine, "ulimit -f 0; \"$0\" solve week.ctl --format svg -o out/proof.svg");
        assert_eq!(run.status.code(), Some(2), "{run:?}");
        assert_eq!(machine.read("out/proof.svg"), "<svg/>");
        assert_eq!(fs::read_dir(machine.path("out")).unwrap().count(), 1);
    }

    #[test]
    fn links_and_permissions_stay() {
        let machine = Sandbox::new();
        machine.write("week.ctl", PAPER).write("out/real", "old");
        fs::set_permissions(machine.path("out/real"), fs::Permissions::from_mode(0o640)).unwrap();
        symlink("real", machine.path("out/link")).unwrap();
        symlink("new", machine.path("out/dangling")).unwrap();
        shell(&machine, "umask 022; for name in link dangling; do \"$0\" solve week.ctl -o out/$name; done");
        let mode = |name| machine.path(name).metadata().unwrap().permissions().mode() & 0o777;
        assert_eq!((mode("out/real"), mode("out/new")), (0o640, 0o644));
        assert!(machine.path("out/link").is_symlink() && machine.read("out/real").contains("by EF2"));
    }

    #[test]
    fn devices_and_pipes_are_written_to() {
        let machine = Sandbox::new();
        let proof = machine.write("week.ctl", PAPER).run(&["solve", "week.ctl"]).out;
        let script = "set -e; solve() { \"$0\" solve week.ctl -o $1; }; solve /dev/null; solve /dev/stdout
            mkfifo pipe; cat pipe & solve pipe; wait; echo first > log; solve /dev/stdout >> log";
        assert_eq!(String::from_utf8(shell(&machine, script).stdout).unwrap(), proof.repeat(2));
        assert_eq!(machine.read("log"), format!("first\n{proof}"));
    }
}
