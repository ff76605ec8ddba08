//! Formulas, sequents and trees in the notation of the paper, for math mode.

use super::escape::{self, Unusual};
use crate::kernel::Rule;
use crate::render::math::{self, Element, Face, Short};
use crate::render::schema::schema;
use crate::render::tex_letters::{self, indexed};
use crate::render::tree::node::{Basis, Node};

/// Mathematics that stays on one line.
pub(super) fn unbroken(math: &[Element], unusual: &mut Unusual) -> String {
    with_tags_between(math, "[", "]", unusual)
}

fn with_tags_between(math: &[Element], open: &str, close: &str, unusual: &mut Unusual) -> String {
    let mut out = String::new();
    for element in math {
        match element {
            Element::Name(text) => out += &name(text, unusual),
            Element::Operator(operator) => out += &format!(r"\mathsf{{{operator}}}"),
            Element::Word(word) => out += &format!(r"\textrm{{{word}}}"),
            Element::Symbol(' ') if out.ends_with(',') => out.push(' '),
            Element::Symbol(' ') => out += r"\ ",
            Element::Symbol('\'') => out += r"\textrm{\textquotesingle}",
            Element::Symbol('′') => out.push('\''),
            Element::Symbol('ᵢ') => out += "_i",
            Element::Symbol('⊢') => out += r" \vdash",
            Element::Symbol('φ') => out += r"\phi ",
            Element::Symbol(brace @ ('{' | '}')) => out.extend(['\\', *brace]),
            &Element::Symbol(symbol) => match tex_letters::symbol(symbol) {
                Some(command) => out.extend([if math::is_spaced(symbol) { " " } else { "" }, command, " "]),
                None => out.push(symbol),
            },
            Element::Model => out += r"\mathcal{M},",
            Element::Tag(tag) => match &tag[..] {
                [] => out += r"_{\varnothing} ",
                members => out += &format!("_{{{open}{}{close}}} ", unbroken(members, unusual)),
            },
            Element::Short(short, number) => {
                let letter = match short {
                    Short::State => r"\mathbf{S}",
                    Short::Tag => r"\mathbf{U}",
                    Short::Formula => r"\boldsymbol{\Phi}",
                    Short::Derivation => r"\mathcal{D}",
                };
                out += &format!("{letter}_{{{number}}}");
            }
            Element::Break => {}
        }
    }
    out
}

/// Mathematics in a paragraph, with its dollars.
pub(super) fn inline(math: &[Element], unusual: &mut Unusual) -> String {
    let is_short = Face::Tex.math(math) < 15.0;
    let runs: Vec<String> =
        math.split(|element| *element == Element::Break && !is_short).map(|run| unbroken(run, unusual)).collect();
    format!("${}$", runs.join("\\allowbreak\n"))
}

/// `s12` is set as the paper sets its states, and any other name as it is written.
fn name(name: &str, unusual: &mut Unusual) -> String {
    let is_word = name.starts_with(|first: char| first.is_ascii_alphabetic())
        && name.bytes().all(|byte| byte.is_ascii_alphanumeric());
    match indexed(name) {
        Some((letter, "")) => letter.to_owned(),
        Some((letter, digits)) => format!("{letter}_{{{digits}}}"),
        _ if is_word => format!(r"\mathit{{{name}}}"),
        _ => format!(r"\textit{{{}}}", escape::word(name, unusual)),
    }
}

fn label(rule: Rule) -> String {
    match rule {
        Rule::P => "p".into(),
        Rule::NotP => r"\neg p".into(),
        Rule::True => r"\top".into(),
        Rule::And => r"\wedge".into(),
        Rule::Or1 => r"\vee_1".into(),
        Rule::Or2 => r"\vee_2".into(),
        _ => match rule.name().split_at(2) {
            (operator, "") => format!(r"\mathsf{{{operator}}}"),
            (operator, number) => format!(r"\mathsf{{{operator}}}_{number}"),
        },
    }
}

/// A tree with a line of source for each sequent, indented as the text format is.
pub(super) fn tree(node: &Node, depth: usize, out: &mut String, unusual: &mut Unusual) {
    let (indent, text) = ("  ".repeat(depth), unbroken(&node.text, unusual));
    *out += &match node.basis {
        Basis::Rule(rule) => format!(r"{indent}\infer[{}]{{{text}}}{{", label(rule)),
        Basis::Open | Basis::Elsewhere => format!(r"{indent}\deduce{{{text}}}{{"),
        Basis::Remark => return out.extend([indent, text]),
    };
    match (node.basis, &node.above[..]) {
        (_, []) => out.push('-'),
        (Basis::Open, [word]) => *out += &format!(r"\boxed{{{}}}", unbroken(&word.text, unusual)),
        (Basis::Elsewhere, [name]) => *out += &unbroken(&name.text, unusual),
        (_, premises) => {
            for (at, premise) in premises.iter().enumerate() {
                *out += if at == 0 { "\n" } else { " &\n" };
                tree(premise, depth + 1, out, unusual);
            }
        }
    }
    out.push('}');
}

/// A rule's schema, with its side condition after its name.
pub(super) fn rule(rule: Rule, unusual: &mut Unusual) -> String {
    let schema = schema(rule);
    // A schema's `U` is a whole tag, so the paper puts no brackets round it.
    let mut set = |math: &[Element]| with_tags_between(math, "", "", unusual);
    let premises: Vec<String> = schema.premises.iter().map(|premise| set(&premise.0)).collect();
    let premises = if premises.is_empty() { "-".to_owned() } else { premises.join(" & ") };
    let gap = if schema.side_condition.is_some() { r"\ \ " } else { "" };
    let condition = set(schema.condition());
    format!(r"\infer[{}{gap}{condition}]{{{}}}{{{premises}}}", label(rule), set(&schema.conclusion.0))
}
