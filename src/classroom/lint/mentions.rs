//! Checks the formulas that an author has written between dollars.

use super::bare_names::{for_each_text, locate};
use crate::exercise::markup::{Marks, stretches};
use crate::exercise::{ExerciseFile, Item};
use crate::syntax::{Diagnostic, Names, Source};

pub(super) fn faulty_mentions(file: &ExerciseFile, items: &[Item], source: &Source) -> Vec<Diagnostic> {
    let mut findings = Vec::new();
    for_each_text(file, items, |text, near, names| {
        for stretch in stretches(text).into_iter().filter(|stretch| stretch.mark == Some(Marks::Dollars)) {
            let place = || locate(stretch.written, stretch.written, near, source);
            findings
                .extend(fault(stretch.inner, names).map(|(what, hint)| Diagnostic::warning(place(), what).hint(hint)));
        }
    });
    findings
}

/// What is wrong, and a hint.
fn fault(math: &str, names: &Names) -> Option<(String, &'static str)> {
    match names.read(math)? {
        Ok(read) => names.unknown(&read).map(|name| {
            let what = format!("this formula names `{name}`, which is no atom or state here");
            (what, "check its spelling; a name that is unknown is not renamed in variants")
        }),
        Err(error) => Some((
            format!("this is no formula, so it is shown as it stands. {}", error.sentences()),
            "if a dollar sign is meant, write `\\$`",
        )),
    }
}
