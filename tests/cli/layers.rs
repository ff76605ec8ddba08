//! Imports run one way, down the table in docs/architecture.md.

use crate::sandbox::project;

const LAYERS: [&str; 10] =
    ["logic", "kernel", "prover", "exercise", "syntax", "render", "tutor", "classroom", "ui", "cli"];

#[test]
fn no_module_imports_one_below_it() {
    for (index, layer) in LAYERS.iter().enumerate() {
        let files =
            walkdir::WalkDir::new(project("src").join(layer)).into_iter().map(|entry| entry.unwrap().into_path());
        let is_product = |path: &std::path::PathBuf| {
            path.extension().is_some_and(|ending| ending == "rs")
                && !path.strip_prefix(project("src")).unwrap().to_string_lossy().contains("tests")
        };
        for path in files.filter(is_product) {
            let text = std::fs::read_to_string(&path).unwrap();
            let code = text.split("#[cfg(test)]\nmod tests").next().unwrap();
            let mut forbidden: Vec<String> =
                LAYERS[index + 1..].iter().map(|below| format!("crate::{below}")).collect();
            forbidden.extend(["ratatui::", "crossterm::"].map(String::from).into_iter().filter(|_| *layer != "ui"));
            assert_eq!(forbidden.iter().find(|import| code.contains(*import)), None, "{path:?}");
        }
    }
}
