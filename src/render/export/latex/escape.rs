//! Users' text in LaTeX. Whatever it holds, it is printed and never run, under any engine and font encoding.

use indexmap::IndexSet;

use crate::render::math::Face;
use crate::render::tex_letters::{Setting, setting};

/// A word is given a place to break after this many ems.
const UNBROKEN: f64 = 12.0;
/// The source is given a line end at the next space after this many bytes.
const SOURCE_LINE: usize = 100;

/// The letters written so far that pdflatex cannot set as they are.
#[derive(Clone, Default)]
pub(super) struct Unusual {
    /// Whether there are any, so that `\ctlchar` must be defined.
    pub(super) any: bool,
    /// Those that it shows as numbered boxes.
    pub(super) boxed: IndexSet<char>,
}

/// Text that stays on one line.
pub(super) fn word(text: &str, unusual: &mut Unusual) -> String {
    let mut out = String::new();
    text.chars().for_each(|letter| push(&mut out, letter, unusual));
    out
}

/// Text for a paragraph, with places to break inside words that are too long.
pub(super) fn prose(text: &str, unusual: &mut Unusual) -> String {
    let (mut out, mut unbroken, mut line_start) = (String::new(), 0.0, 0);
    for letter in text.chars() {
        unbroken = if letter == ' ' { 0.0 } else { unbroken + Face::Tex.letter(letter) };
        if unbroken > UNBROKEN {
            out += "\\allowbreak\n";
            (unbroken, line_start) = (Face::Tex.letter(letter), out.len());
        }
        if letter == ' ' && out.len() > line_start + SOURCE_LINE && !out.ends_with(' ') {
            out.push('\n');
            line_start = out.len();
        } else if letter != ' ' || !out.ends_with([' ', '\n']) {
            push(&mut out, letter, unusual);
        }
    }
    out
}

fn push(out: &mut String, letter: char, unusual: &mut Unusual) {
    let (fallback, shown) = match setting(letter) {
        Setting::Itself => {
            // TeX would join `--`, `''` and `,,` into other marks.
            if matches!(letter, '-' | '\'' | ',') && out.ends_with([letter, '–']) {
                *out += "{}";
            }
            return out.push(letter);
        }
        Setting::Command(command) => return out.push_str(command),
        Setting::T1 => (format!(r"[\fontencoding{{T1}}\selectfont {letter}]"), true),
        Setting::Math(command) if letter.is_alphabetic() => (format!("[${command}$]"), true),
        Setting::Math(command) => return out.extend(["$", command, "$"]),
        Setting::Boxed => {
            unusual.boxed.insert(letter);
            (String::new(), letter.is_alphanumeric())
        }
    };
    unusual.any = true;
    // The letter is there for whoever reads the source. TeX goes by the number.
    *out +=
        &format!(r"\ctlchar{fallback}{{{:04X}}}{{{}}}", u32::from(letter), String::from_iter(shown.then_some(letter)));
}
