//! Users' text in LaTeX. Whatever it holds, it is printed and never run, under any engine and font encoding.

use unicode_normalization::UnicodeNormalization;

use crate::render::export::measure::Face;

/// A word is given a place to break after this many ems.
const UNBROKEN: f64 = 12.0;
/// The source is given a line end at the next space after this many bytes.
const SOURCE_LINE: usize = 100;

enum Setting {
    Itself,
    Command(&'static str),
    /// pdflatex has it, but only in the T1 encoding.
    T1,
    /// pdflatex has this symbol for it in mathematics.
    Math(&'static str),
    /// pdflatex has nothing for it, so it shows the code point in a box.
    Boxed,
}

#[rustfmt::skip]
const SYMBOLS: [(char, &str); 82] = [
    ('α', r"\alpha"), ('β', r"\beta"), ('γ', r"\gamma"), ('δ', r"\delta"), ('ε', r"\varepsilon"), ('ζ', r"\zeta"),
    ('η', r"\eta"), ('θ', r"\theta"), ('ι', r"\iota"), ('κ', r"\kappa"), ('λ', r"\lambda"), ('μ', r"\mu"),
    ('ν', r"\nu"), ('ξ', r"\xi"), ('ο', "o"), ('π', r"\pi"), ('ρ', r"\rho"), ('ς', r"\varsigma"), ('σ', r"\sigma"),
    ('τ', r"\tau"), ('υ', r"\upsilon"), ('φ', r"\varphi"), ('ϕ', r"\phi"), ('χ', r"\chi"), ('ψ', r"\psi"),
    ('ω', r"\omega"), ('Γ', r"\Gamma"), ('Δ', r"\Delta"), ('Θ', r"\Theta"), ('Λ', r"\Lambda"), ('Ξ', r"\Xi"),
    ('Π', r"\Pi"), ('Σ', r"\Sigma"), ('Υ', r"\Upsilon"), ('Φ', r"\Phi"), ('Ψ', r"\Psi"), ('Ω', r"\Omega"),
    ('⊢', r"\vdash"), ('⊨', r"\models"), ('¬', r"\neg"), ('∧', r"\wedge"), ('∨', r"\vee"), ('→', r"\rightarrow"),
    ('←', r"\leftarrow"), ('↔', r"\leftrightarrow"), ('⇒', r"\Rightarrow"), ('⇔', r"\Leftrightarrow"),
    ('⊤', r"\top"), ('⊥', r"\bot"), ('∈', r"\in"), ('∉', r"\notin"), ('∀', r"\forall"), ('∃', r"\exists"),
    ('◇', r"\diamond"), ('○', r"\circ"), ('∅', r"\emptyset"), ('∪', r"\cup"), ('∩', r"\cap"), ('⊆', r"\subseteq"),
    ('≤', r"\leq"), ('≥', r"\geq"), ('≠', r"\neq"), ('≡', r"\equiv"), ('∞', r"\infty"), ('−', "-"), ('·', r"\cdot"),
    ('…', r"\ldots"), ('′', "{}'"), ('ᵢ', "{}_i"), ('₀', "{}_0"), ('₁', "{}_1"), ('₂', "{}_2"), ('₃', "{}_3"),
    ('₄', "{}_4"), ('₅', "{}_5"), ('₆', "{}_6"), ('₇', "{}_7"), ('₈', "{}_8"), ('₉', "{}_9"), ('×', r"\times"),
    ('±', r"\pm"), ('•', r"\bullet"),
];

/// The command for a symbol in mathematics.
pub(super) fn symbol(letter: char) -> Option<&'static str> {
    SYMBOLS.iter().find(|&&(symbol, _)| symbol == letter).map(|&(_, command)| command)
}

fn setting(letter: char) -> Setting {
    Setting::Command(match letter {
        '#' => r"\#",
        '$' => r"\$",
        '%' => r"\%",
        '&' => r"\&",
        '_' => r"\_",
        '{' => r"\{",
        '}' => r"\}",
        '\\' => r"\textbackslash{}",
        '^' => r"\textasciicircum{}",
        '~' => r"\textasciitilde{}",
        '<' => r"\textless{}",
        '>' => r"\textgreater{}",
        '|' => r"\textbar{}",
        '`' => r"\textasciigrave{}",
        '"' => r"\UseTextSymbol{T1}{\textquotedbl}",
        // After `\item` or `\\`, a bare bracket would open an argument.
        '[' => "{[}",
        ']' => "{]}",
        ' '..='~' => return Setting::Itself,
        _ if "ßæÆøØœŒłŁı¡¿§¶©®°£€–—‘’“”".contains(letter) => return Setting::Itself,
        _ if "ðÐþÞđĐŋŊąĄęĘįĮųŲ«»‹›„‚".contains(letter) => return Setting::T1,
        'À'..='ž' | 'Ș'..='ț' if letter.nfd().count() == 2 => return Setting::Itself,
        _ => return symbol(letter).map_or(Setting::Boxed, Setting::Math),
    })
}

/// Whether pdflatex shows a box with a number in place of this character.
pub(crate) fn is_boxed(letter: char) -> bool {
    !letter.is_ascii() && matches!(setting(letter), Setting::Boxed)
}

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
