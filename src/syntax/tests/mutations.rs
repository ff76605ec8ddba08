//! Damaged files get an answer or an error, never a panic.

use super::{SAMPLES, file};
use crate::testing::random::{Random, for_seeds};

#[rustfmt::skip]
const SPLINTERS: &[&str] = &[
    "[", "]", "(", ")", "{", "}", ",", ".", ";", "'", "\"", "“", "’", "\\", "/*", "*/", "%", "\n", "\t", "\r", "\0", "\x1B",
    "->", "|-", "⊢", "∅", "□", "∀", "!", " U ", " by ", "A", "AG ", "å", "\u{301}", "model ", "exercise ", "text ", "null",
];

fn mutate(random: &mut Random, bytes: &mut Vec<u8>) {
    let start = random.below(bytes.len() + 1);
    let end = bytes.len().min(start + random.pick(&[0, 1, 1, 2, 8, 40]));
    let replacement = match random.below(8) {
        0 | 1 => vec![],
        2 => bytes[start..end].repeat(2),
        3 => vec![random.below(256) as u8],
        4 => return bytes.truncate(start),
        _ => random.pick(SPLINTERS).into(),
    };
    bytes.splice(start..end, replacement);
}

#[test]
fn mutated_files_never_panic_and_errors_are_fit_for_a_terminal() {
    let (mut accepted, mut refused) = (0, 0);
    for_seeds(8_000, |random| {
        let (sample, own_reader) = random.pick(&SAMPLES);
        let read = if random.one_in(10) { random.pick(&SAMPLES).1 } else { own_reader };
        let mut bytes = sample.replace(['å', 'ä', 'ö'], if random.one_in(2) { "a" } else { "å" }).into_bytes();
        (0..=random.below(3)).for_each(|_| mutate(random, &mut bytes));
        match read(bytes) {
            Ok(understood) => {
                accepted += 1;
                if understood.contains("\nmodel ") || understood.starts_with("model ") {
                    assert_eq!(file(understood.clone().into()).unwrap(), understood);
                }
            }
            Err(error) => {
                refused += 1;
                let report = error.to_string();
                assert!(report.contains(": error: "), "{report}");
                assert!(!report.contains(|letter: char| letter.is_control() && letter != '\n'), "{report:?}");
            }
        }
    });
    assert!(accepted > 200 && refused > 200, "{accepted} and {refused}");
}
