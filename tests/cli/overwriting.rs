//! What `-o` does to a file that is there already.

use crate::sandbox::{PAPER, Sandbox};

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
    assert_eq!(hand_in(&["Ada", "--force"]).status, 0);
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
        std::process::Command::new("sh").args(["-c", script, BINARY]).current_dir(machine.path("")).output().unwrap()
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
