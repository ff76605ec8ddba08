//! Warns when the name after `-o` promises another kind of file than the one that is written.

use std::path::Path;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Content {
    Text,
    Json,
    Csv,
    Latex,
    Svg,
    Html,
    Dot,
}

/// The usual endings of each kind of content, and those of files that other programs make from it.
const ENDINGS: [(Content, &str, &[&str], &[&str]); 7] = [
    (Content::Text, "plain text", &[], &[]),
    (Content::Json, "JSON", &["json"], &[]),
    (Content::Csv, "CSV", &["csv"], &["xlsx", "xls", "ods"]),
    (Content::Latex, "LaTeX", &["tex"], &["pdf"]),
    (Content::Svg, "SVG", &["svg"], &["png", "jpg", "jpeg"]),
    (Content::Html, "HTML", &["html", "htm"], &["docx", "doc", "odt"]),
    (Content::Dot, "DOT", &["dot", "gv"], &[]),
];

/// `offers` is all that the command can write, each with the option that asks for it.
pub(super) fn warning(path: &Path, written: Content, offers: &[(Content, &str)]) -> Option<String> {
    let ending = &*path.extension()?.to_str()?.to_lowercase();
    let &(meant, _, own, derived) =
        ENDINGS.iter().find(|(_, _, own, derived)| own.contains(&ending) || derived.contains(&ending))?;
    let is_derived = derived.contains(&ending);
    if meant == written && !is_derived {
        return None;
    }
    let option = offers.iter().find(|(content, _)| *content == meant).map(|(_, option)| option);
    let convert = if meant == Content::Latex { "run pdflatex on that" } else { "convert that with another program" };
    let hint = match option {
        _ if meant == written => format!("write a .{} file, and {convert}", own[0]),
        Some(option) if is_derived => format!("write a .{} file with {option}, and {convert}", own[0]),
        Some(option) => format!("the name does not choose the format: run it again with {option}"),
        None => format!("it cannot be written as .{ending}, so give it another ending"),
    };
    let (_, name, ..) = ENDINGS.iter().find(|(content, ..)| *content == written)?;
    Some(format!("warning: the .{ending} file gets {name}\n  hint: {hint}"))
}
