//! Formulas pasted from LaTeX: macros become symbols, and what only sets the type becomes a space.

use super::lexemes::Lexemes;
use super::respelling::Respelling;
use crate::syntax::cursor::Token;

/// Each symbol with the commands for it.
#[rustfmt::skip]
const SYMBOLS: [(&str, &[&str]); 22] = [
    ("¬", &["neg", "lnot", "sim"]),
    ("∧", &["land", "wedge", "&"]),
    ("∨", &["lor", "vee"]),
    ("→", &["to", "rightarrow", "Rightarrow", "longrightarrow", "Longrightarrow", "implies", "supset"]),
    ("↔", &["leftrightarrow", "Leftrightarrow", "longleftrightarrow", "Longleftrightarrow", "iff", "equiv"]),
    ("⊕", &["oplus", "veebar"]),
    ("⊤", &["top", "true"]),
    ("⊥", &["bot", "perp", "false"]),
    ("∀", &["forall"]),
    ("∃", &["exists"]),
    ("□", &["Box", "square", "always"]),
    ("◇", &["Diamond", "diamond", "lozenge", "diamondsuit", "eventually"]),
    ("○", &["bigcirc", "circ", "ocircle", "Circle", "next"]),
    (" U ", &["until"]),
    (" R ", &["release"]),
    ("[", &["lbrack"]),
    ("]", &["rbrack"]),
    ("φ", &["phi", "varphi"]),
    ("ψ", &["psi"]),
    ("_", &["_"]),
    // Spacing, the size of brackets, and the marks around mathematics.
    (" ", &[
        ",", ";", ":", "!", ">", " ", "\n", "\\", "quad", "qquad", "enspace", "thinspace", "hspace", "mspace", "allowbreak",
        "left", "right", "big", "Big", "bigg", "Bigg", "bigl", "bigr", "Bigl", "Bigr", "biggl", "biggr", "Biggl", "Biggr",
        "(", ")", "[", "]", "ensuremath", "displaystyle", "textstyle", "begin", "end",
    ]),
    // Fonts, and the classes that set the space around a symbol.
    (" ", &[
        "mathbf", "mathit", "mathrm", "mathsf", "mathtt", "mathcal", "mathbb", "mathscr", "mathnormal", "boldsymbol", "bm",
        "text", "textbf", "textit", "textrm", "textsf", "texttt", "textsc", "textup", "textnormal", "emph", "mbox",
        "bf", "it", "rm", "sf", "tt", "cal", "operatorname", "mathop", "mathbin", "mathrel", "mathord",
    ]),
];

/// Commands whose argument is no part of the formula.
const WITH_ARGUMENT: [&str; 4] = ["\\hspace", "\\mspace", "\\begin", "\\end"];

fn symbol(command: &str) -> Option<&'static str> {
    SYMBOLS.iter().find(|(_, names)| names.contains(&&command[1..])).map(|&(symbol, _)| symbol)
}

/// Whether it is one of the macros that authors define for themselves, such as `\AG` and `\U`.
fn is_operator(command: &str) -> bool {
    command.len() <= 3 && command.len() > 1 && command[1..].chars().all(|letter| "AEXFGURW".contains(letter))
}

pub(super) fn is_known(command: &str) -> bool {
    symbol(command).is_some() || is_operator(command)
}

/// `None` unless there is LaTeX among the lexemes. An unknown command stays, for the grammar to stop at.
pub(super) fn respelling<'a>(lexemes: &Lexemes<'a>) -> Option<Respelling<'a>> {
    lexemes.all.iter().find(|next| next.kind == Token::command || next.text == "$")?;
    let (mut respelling, text) = (Respelling::of(lexemes), lexemes.start.text);
    // For each open brace, whether it stands for a bracket.
    let (mut braces, mut index) = (Vec::new(), 0_usize);
    while let Some(next) = lexemes.all.get(index) {
        let (before, after) = (&text[lexemes.start.at..next.span.start], &text[next.span.end..]);
        let previous = index.checked_sub(1).map_or("", |previous| lexemes.text(previous));
        let mut span = next.span.clone();
        let replacement = match next.text {
            "$" => Some(" ".to_owned()),
            "{" => {
                let is_bracket = previous.starts_with('\\') && is_operator(previous) && !after.starts_with('}');
                braces.push(is_bracket);
                Some(if is_bracket { "(" } else { space_unless(before.ends_with('_')) }.to_owned())
            }
            "}" if braces.pop() == Some(true) => Some(")".to_owned()),
            "}" => Some(space_unless(after.starts_with('_')).to_owned()),
            "~" => tilde(before, after, lexemes.text(index + 1), &mut respelling, span.start),
            command if WITH_ARGUMENT.contains(&command) && lexemes.text(index + 1) == "{" => {
                index += lexemes.all[index..].iter().take_while(|next| next.text != "}").count();
                span.end = lexemes.all.get(index).map_or(span.end, |closer| closer.span.end);
                Some(" ".to_owned())
            }
            _ if next.kind != Token::command => None,
            command if is_operator(command) => Some(format!(" {} ", &command[1..])),
            command => symbol(command).map(String::from),
        };
        replacement.inspect(|replacement| respelling.replace(span, replacement));
        index += 1;
    }
    Some(respelling)
}

/// The braces of a subscript do not break its name.
fn space_unless(joins: bool) -> &'static str {
    if joins { "" } else { " " }
}

/// In LaTeX `~` is a space, and to us a negation. It is the negation where it stands as one would: after a gap, and
/// right before its operand. A note says which, wherever both would make a formula.
fn tilde(before: &str, after: &str, following: &str, respelling: &mut Respelling, at: usize) -> Option<String> {
    let is_infix = matches!(following, "U" | "R" | "W" | "&" | "|")
        || following.len() > 1
            && following.starts_with('\\')
            && matches!(symbol(following), Some("∧" | "∨" | "→" | "↔"));
    let could_negate = !is_infix && !matches!(following, ")" | "]" | "}" | "$");
    let negates = could_negate
        && (before.is_empty() || before.ends_with([' ', '\t', '\n', '(', '[', '$']))
        && after.starts_with(|first: char| first.is_alphanumeric() || matches!(first, '(' | '\''));
    if negates {
        respelling.note(at..at + 1, "`~` is read as negation here, although in LaTeX it is a space".to_owned());
    } else if could_negate {
        respelling.note(at..at + 1, "`~` is read as a space here, as in LaTeX, and not as negation".to_owned());
    }
    (!negates).then(|| " ".to_owned())
}
