//! The full-screen tutor on a real terminal of 80×24.

use portable_pty::CommandBuilder;

use crate::pty::Pty;
use crate::sandbox::{BINARY, PAPER, Sandbox};

const DOWN: &str = "\x1b[B";

fn tutor(sandbox: &Sandbox, file: &str) -> Pty {
    let mut command = CommandBuilder::new(BINARY);
    command.arg(sandbox.path(file));
    command.env("CTL_TUTOR_HOME", sandbox.path("home"));
    let mut pty = Pty::start(command);
    pty.expect("", "? help");
    pty
}

fn assert_restored(mut pty: Pty) {
    pty.wait_until("the terminal to be restored", |screen| {
        !screen.alternate_screen()
            && !screen.hide_cursor()
            && !screen.bracketed_paste()
            && screen.mouse_protocol_mode() == vt100::MouseProtocolMode::None
    });
    assert_eq!(pty.child.wait().unwrap().exit_code(), 0);
}

#[test]
fn the_papers_proof_with_arrows_and_enter_and_a_wrong_step() {
    let sandbox = Sandbox::new();
    let mut pty = tutor(sandbox.write("paper.ctl", PAPER), "paper.ctl");
    pty.expect(&format!("{DOWN}\r"), "pick a successor");
    pty.expect(&format!("{DOWN}\r"), "Pick a rule for s2 ⊢[s0] EF EG r");
    pty.expect("\r", "Pick a rule for s2 ⊢[] EG r");
    pty.expect("\r", "Loop closed too early");
    pty.expect(&format!("{DOWN}\r"), "Pick a rule for s2 ⊢[] r");
    pty.expect("\r\r", "5 steps, which is par");
    pty.press("q");
    assert_restored(pty);
}

#[test]
fn a_refutation_of_a_lab_file_after_a_change_of_mind() {
    let sandbox = Sandbox::new();
    let mut pty =
        tutor(sandbox.write("lab.txt", "[[a, [a, b]], [b, [b]]].\n[[a, [p]], [b, []]].\na.\nag(p).\n"), "lab.txt");
    pty.expect("\r", "You say that it holds");
    pty.expect(":AG2\r", "This proof cannot be finished");
    pty.expect(":fails\r", "Pick a rule for a ⊢[] EF ¬p");
    pty.expect(":AG2\r", "Not the outermost operator");
    pty.expect(":EF2 b\r:EF1\r:¬p\r", "Proof complete: AG p fails at a");
    pty.press("\x03");
    assert_restored(pty);
}

#[test]
fn killing_the_process_loses_nothing() {
    let sandbox = Sandbox::new();
    let mut pty = tutor(sandbox.write("paper.ctl", PAPER), "paper.ctl");
    pty.expect(":EF2 s2\r:EF1\r", "2 steps");
    signal(&pty, "-KILL");
    assert!(!pty.child.wait().unwrap().success());
    let mut pty = tutor(&sandbox, "paper.ctl");
    pty.expect("", "Resumed where you left off, after 2 steps");
    signal(&pty, "-TERM");
    assert_restored(pty);
}

fn signal(pty: &Pty, signal: &str) {
    let command = format!("kill {signal} {}", pty.child.process_id().unwrap());
    assert!(std::process::Command::new("sh").args(["-c", &command]).status().unwrap().success());
}

#[test]
fn a_file_saved_in_an_editor_is_reloaded_without_a_key() {
    let sandbox = Sandbox::new();
    let mut pty = tutor(sandbox.write("own.ctl", "model m { a {} -> a }"), "own.ctl");
    pty.expect("EF p\r", "holds at no state");
    sandbox.write("own.ctl", "model m { a {p} -> b }");
    pty.expect("", "own.ctl:1:20");
    sandbox.write("own.ctl", "model m { a {p} -> a }\n");
    pty.expect("", "holds at every state");
}
