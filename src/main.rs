//! The `ctl-tutor` command.

fn main() -> std::process::ExitCode {
    ctl_tutor::run(std::env::args_os())
}
