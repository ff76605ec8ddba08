//! Imports run one way, down the table in docs/architecture.md, and each layer keeps out of what is not its business.

use std::path::PathBuf;

use crate::sandbox::project;

const LAYERS: [&str; 12] =
    ["logic", "kernel", "prover", "exercise", "syntax", "render", "tutor", "classroom", "app", "host", "ui", "cli"];

/// The code of a layer, without its tests and comments.
fn code_of(layer: &str) -> Vec<(PathBuf, String)> {
    let paths = walkdir::WalkDir::new(project("src").join(layer)).into_iter().map(|entry| entry.unwrap().into_path());
    let is_product = |path: &PathBuf| {
        path.extension().is_some_and(|ending| ending == "rs")
            && !path.strip_prefix(project("src")).unwrap().to_string_lossy().contains("tests")
    };
    let code = |path: PathBuf| {
        let text = std::fs::read_to_string(&path).unwrap();
        let lines = text.split("#[cfg(test)]\nmod tests").next().unwrap().lines();
        (path, lines.filter(|line| !line.trim_start().starts_with("//")).collect::<Vec<_>>().join("\n"))
    };
    paths.filter(is_product).map(code).collect()
}

fn assert_free_of(layer: &str, forbidden: &[impl AsRef<str>]) {
    for (path, code) in code_of(layer) {
        assert_eq!(forbidden.iter().map(AsRef::as_ref).find(|word| code.contains(word)), None, "{path:?}");
    }
}

#[test]
fn every_folder_is_a_layer_and_imports_none_below_it() {
    for entry in std::fs::read_dir(project("src")).unwrap().map(Result::unwrap).filter(|entry| entry.path().is_dir()) {
        assert!(entry.file_name() == "testing" || LAYERS.iter().any(|layer| entry.file_name() == *layer), "{entry:?}");
    }
    for (index, layer) in LAYERS.iter().enumerate() {
        assert_free_of(layer, &LAYERS[index + 1..].iter().map(|below| format!("crate::{below}")).collect::<Vec<_>>());
    }
}

#[test]
fn the_core_touches_no_file_clock_or_terminal() {
    let outside =
        ["std::fs", "std::env", "std::process", "std::thread", "std::time", ".exists()", ".canonicalize()", "println!"];
    for layer in LAYERS.iter().take_while(|&&layer| layer != "host") {
        assert_free_of(layer, &outside);
    }
    for layer in LAYERS.iter().filter(|&&layer| layer != "ui") {
        assert_free_of(layer, &["ratatui::", "crossterm::"]);
    }
}

#[test]
fn front_ends_know_no_rule_and_no_kind_of_exercise() {
    assert_free_of("ui", &["crate::kernel", "crate::prover", "crate::exercise", "Action::", "Attempt", "Stage::"]);
}
