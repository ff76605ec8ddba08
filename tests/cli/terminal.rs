//! The full-screen tutor on a real terminal of 80×24.

use portable_pty::CommandBuilder;

use crate::pty::Pty;
use crate::sandbox::{BINARY, PAPER, Sandbox};

const DOWN: &str = "\x1b[B";

fn command(sandbox: &Sandbox, file: &str) -> CommandBuilder {
    let mut command = CommandBuilder::new(BINARY);
    command.arg(sandbox.path(file));
    command.env("CTL_TUTOR_HOME", sandbox.path("home"));
    command
}

fn started(command: CommandBuilder) -> Pty {
    let mut pty = Pty::start(command);
    pty.expect("", "? help");
    pty
}

fn tutor(sandbox: &Sandbox, file: &str) -> Pty {
    started(command(sandbox, file))
}

fn assert_restored(mut pty: Pty) {
    pty.wait_until("the terminal to be restored", |screen| {
        !screen.alternate_screen()
            && !screen.hide_cursor()
            && !screen.bracketed_paste()
            && screen.mouse_protocol_mode() == vt100::MouseProtocolMode::None
    });
    assert_eq!(pty.child.wait().unwrap().exit_code(), 0);
    #[cfg(unix)]
    assert!(format!("{:?}", pty._master.get_termios().unwrap().local_flags).contains("ICANON"), "raw mode is still on");
}

#[test]
fn the_papers_proof_with_arrows_and_enter_and_a_wrong_step() {
    let sandbox = Sandbox::new();
    let mut pty = tutor(sandbox.write("paper.ctl", PAPER), "paper.ctl");
    pty.expect(&format!("{DOWN}\r"), "pick a successor");
    pty.expect(&format!("{DOWN}\r"), "Pick a rule for s2 ⊢[s0] EF EG r");
    pty.expect("\r", "Pick a rule for s2 ⊢[] EG r");
    pty.expect("\r", "Loop closed too early");
    pty.expect(&format!("{DOWN}\r\r"), "Pick a rule for s2 ⊢[] r");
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
    pty.expect(":AG2\r", "The goal is the negation");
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

#[test]
#[cfg(unix)]
fn every_signal_that_ends_the_tutor_restores_the_terminal() {
    for name in ["-HUP", "-QUIT", "-INT", "-TERM"] {
        let sandbox = Sandbox::new();
        let pty = tutor(sandbox.write("paper.ctl", PAPER), "paper.ctl");
        signal(&pty, name);
        assert_restored(pty);
    }
}

#[test]
#[cfg(unix)]
fn the_tutor_ends_when_its_terminal_is_closed_and_no_signal_says_so() {
    use std::io::Read;

    let sandbox = Sandbox::new();
    let mut command = command(sandbox.write("paper.ctl", PAPER), "paper.ctl");
    // Only a controlling terminal sends a signal when it is closed.
    command.set_controlling_tty(false);
    let pair = portable_pty::native_pty_system().openpty(portable_pty::PtySize::default()).unwrap();
    let mut child = pair.slave.spawn_command(command).unwrap();
    let (mut reader, mut drawn) = (pair.master.try_clone_reader().unwrap(), Vec::new());
    while !String::from_utf8_lossy(&drawn).contains("help") {
        let mut piece = [0; 4096];
        let length = reader.read(&mut piece).unwrap();
        drawn.extend(&piece[..length]);
    }
    drop((reader, pair));
    let start = std::time::Instant::now();
    while child.try_wait().unwrap().is_none() && start.elapsed() < crate::pty::PATIENCE {
        std::thread::sleep(std::time::Duration::from_millis(20));
    }
    let status = child.try_wait().unwrap();
    let _ = child.kill();
    assert_eq!(status.map(|status| status.exit_code()), Some(0));
}

#[test]
#[cfg(unix)]
fn the_editor_has_the_terminal_to_itself() {
    let sandbox = Sandbox::new();
    let script = "printf 'Which rule? '; read rule; echo \"s0 |-[] EF EG r by $rule\" > \"$1\"; echo '  s2 |-[s0] EF EG r' >> \"$1\"";
    let mut command = command(sandbox.write("paper.ctl", PAPER).write("editor.sh", script), "paper.ctl");
    command.env("VISUAL", format!("sh '{}'", sandbox.path("editor.sh").display()));
    let mut pty = started(command);
    pty.expect("W", "Which rule?");
    assert!(!pty.terminal.screen().alternate_screen());
    assert_eq!(pty.terminal.screen().mouse_protocol_mode(), vt100::MouseProtocolMode::None);
    pty.expect("EF2\r", "Pick a rule for s2 ⊢[s0] EF EG r");
    // All of the screen is drawn again, and not only what has changed.
    pty.expect("", "Model");
    pty.expect("", "? help");
    pty.press("q");
    assert_restored(pty);
}

#[test]
fn the_mouse_can_be_given_back_to_the_terminal() {
    let sandbox = Sandbox::new();
    let mut pty = tutor(sandbox.write("paper.ctl", PAPER), "paper.ctl");
    for (keys, is_captured) in [("", true), (":set mouse off\r", false), (":set mouse on\r", true)] {
        pty.press(keys);
        pty.wait_until(keys, |screen| (screen.mouse_protocol_mode() != vt100::MouseProtocolMode::None) == is_captured);
    }
}

#[test]
fn an_alt_key_and_text_pasted_as_keys_do_nothing_to_the_proof() {
    let sandbox = Sandbox::new();
    let mut pty = tutor(sandbox.write("paper.ctl", PAPER), "paper.ctl");
    pty.expect("\x1bf:", "Enter run");
    pty.expect("\r", "? help");
    pty.expect("half of\ra proof\r", ":half of; a proof");
    pty.expect("\x15EF2 s2\r", "1 step · 1 open");
}
