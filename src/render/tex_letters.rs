//! How pdflatex sets each character. Both the escaper and the estimates of width go by this.

use unicode_normalization::UnicodeNormalization;

pub(super) enum Setting {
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

pub(super) fn setting(letter: char) -> Setting {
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
pub(super) fn is_boxed(letter: char) -> bool {
    !letter.is_ascii() && matches!(setting(letter), Setting::Boxed)
}

/// The letter and the digits of a name such as `p` or `s12`.
pub(super) fn indexed(name: &str) -> Option<(&str, &str)> {
    name.split_at_checked(1).filter(|(letter, digits)| {
        letter.bytes().all(|byte| byte.is_ascii_alphabetic()) && digits.bytes().all(|byte| byte.is_ascii_digit())
    })
}
