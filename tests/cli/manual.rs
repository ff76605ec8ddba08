//! Runs the examples in the README and under docs/, so that they cannot go stale.
//!
//! A fenced block with `file=NAME` is written to a scratch folder, which also holds a copy of `exercises/`.
//! In a `console` block, each `$` line is run there, and the lines under it must be its standard output;
//! a line `...` stands for any lines.

use crate::sandbox::{Sandbox, project};

fn matches(expected: &[&str], actual: &[&str]) -> bool {
    match expected.split_first() {
        None => actual.is_empty(),
        Some((&"...", rest)) => (0..=actual.len()).any(|skipped| matches(rest, &actual[skipped..])),
        Some((line, rest)) => {
            actual.first().is_some_and(|first| first.trim_end() == line.trim_end()) && matches(rest, &actual[1..])
        }
    }
}

fn run(sandbox: &Sandbox, command: &str) -> String {
    let mut words = shlex::split(command).unwrap();
    let mut redirection =
        |sign: &str| words.iter().position(|word| word == sign).map(|at| words.drain(at..at + 2).next_back().unwrap());
    let (output, input) = (redirection(">"), redirection("<"));
    match &words.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["mkdir", "-p", folders @ ..] => {
            folders.iter().for_each(|folder| std::fs::create_dir_all(sandbox.path(folder)).unwrap());
            String::new()
        }
        ["ctl-tutor", args @ ..] => {
            let run = sandbox.type_into(args, &input.map(|name| sandbox.read(&name)).unwrap_or_default());
            assert!(run.status < 2, "{command}\n{}", run.err);
            output.map_or_else(
                || run.out.trim_start_matches('\u{FEFF}').to_owned(),
                |name| {
                    sandbox.write(&name, &run.out);
                    String::new()
                },
            )
        }
        _ => panic!("the manual may not run `{command}`"),
    }
}

/// How many commands were run.
fn check_page(text: &str) -> usize {
    let sandbox = Sandbox::new();
    sandbox.copy(&project("exercises"), "exercises");
    let mut commands = 0;
    for block in text.split("\n```").skip(1).step_by(2) {
        let (info, body) = block.split_once('\n').unwrap();
        if let Some((_, name)) = info.split_once("file=") {
            sandbox.write(name, format!("{body}\n"));
        }
        for example in format!("\n{body}").split("\n$ ").skip(1).filter(|_| info == "console") {
            let (command, expected) = example.split_once('\n').unwrap_or((example, ""));
            let actual = run(&sandbox, command);
            assert!(
                matches(
                    &expected.trim_end().lines().collect::<Vec<_>>(),
                    &actual.trim_end().lines().collect::<Vec<_>>()
                ),
                "{command}\n{actual}"
            );
            commands += 1;
        }
    }
    commands
}

fn pages() -> Vec<std::path::PathBuf> {
    std::fs::read_dir(project("docs"))
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .chain([project("README.md")])
        .collect()
}

#[test]
fn the_examples_run_as_printed() {
    let commands: usize = pages().iter().map(|page| check_page(&std::fs::read_to_string(page).unwrap())).sum();
    assert!(commands >= 20, "{commands}");
}

#[test]
fn links_lead_somewhere_and_the_readme_lists_every_page() {
    let readme = std::fs::read_to_string(project("README.md")).unwrap();
    for page in pages() {
        assert!(
            page.ends_with("README.md") || readme.contains(&format!("](docs/{})", page.file_name().unwrap().display())),
            "{page:?}"
        );
        let text = std::fs::read_to_string(&page).unwrap();
        let targets = text.split("](").skip(1).filter_map(|rest| rest.split([')', '#']).next());
        for target in
            targets.filter(|target| [".md", ".svg", ".ctl", ".rs"].iter().any(|ending| target.ends_with(ending)))
        {
            assert!(page.with_file_name(target).exists(), "{page:?}: {target}");
        }
    }
}
