//! Users' text in LaTeX. Whatever it holds, it is printed and never run, under any engine and font encoding.

use crate::render::export::measure::Face;
use crate::render::export::tex_letters::{Setting, setting};

/// A word is given a place to break after this many ems.
const UNBROKEN: f64 = 12.0;
/// The source is given a line end at the next space after this many bytes.
const SOURCE_LINE: usize = 100;

/// Text that stays on one line.
pub(super) fn word(text: &str) -> String {
    let mut out = String::new();
    text.chars().for_each(|letter| push(&mut out, letter));
    out
}

/// Text for a paragraph, with places to break inside words that are too long.
pub(super) fn prose(text: &str) -> String {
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
            push(&mut out, letter);
        }
    }
    out
}

fn push(out: &mut String, letter: char) {
    let code = u32::from(letter);
    match setting(letter) {
        Setting::Itself => {
            // TeX would join `--`, `''` and `,,` into other marks.
            if matches!(letter, '-' | '\'' | ',') && out.ends_with([letter, '–']) {
                *out += "{}";
            }
            out.push(letter);
        }
        Setting::Command(command) => *out += command,
        Setting::T1 => *out += &format!(r"\ctlchar[\fontencoding{{T1}}\selectfont {letter}]{{{code:04X}}}{{{letter}}}"),
        Setting::Math(command) if letter.is_alphabetic() => {
            *out += &format!(r"\ctlchar[${command}$]{{{code:04X}}}{{{letter}}}")
        }
        Setting::Math(command) => *out += &format!("${command}$"),
        // The letter is there for whoever reads the source. TeX goes by the number.
        Setting::Boxed if letter.is_alphanumeric() => *out += &format!(r"\ctlchar{{{code:04X}}}{{{letter}}}"),
        Setting::Boxed => *out += &format!(r"\ctlchar{{{code:04X}}}{{}}"),
    }
}
