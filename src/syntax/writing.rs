//! Writes the parts of exercise files, lab files and text proofs, so that they read back as they were.

use super::name::{is_reserved, joined, quoted};
use super::print::Notation;
use super::quotes::in_quotes;
use super::tables::NamedModel;
use super::vocabulary::Vocabulary;
use crate::kernel::Proof;
use crate::logic::{Formula, Model, Operator, Shape, StateId};

pub(crate) fn text_setting(keyword: &str, text: &str) -> String {
    format!("{keyword} \"{}\"", text.replace('\\', "\\\\").replace('"', "\\\"").replace('\n', "\n\n    "))
}

/// A setting that holds this text proof, for inside an exercise.
pub(crate) fn proof_setting(keyword: &str, proof: &str) -> String {
    format!("{keyword} {{\n{}  }}", String::from_iter(proof.lines().map(|line| format!("    {line}\n"))))
}

pub(crate) fn model_block(named: &NamedModel) -> String {
    format!("model {} {{\n{}}}", quoted(&named.name), model_rows(&named.model, usize::MAX))
}

/// The model's first rows, at most `most`, each indented and on a line of its own.
pub(crate) fn model_rows(model: &Model, most: usize) -> String {
    rows(model, most).map(|row| format!("  {row}\n")).collect()
}

/// The model as an answer.
pub(crate) fn write_rows(model: &Model) -> String {
    rows(model, usize::MAX).collect::<Vec<_>>().join("\n")
}

fn rows(model: &Model, most: usize) -> impl Iterator<Item = String> {
    let head = |state| format!("{} {{{}}}", quoted(model.name(state)), joined(model.labels(state), ", "));
    let width = model.states().take(most).map(|state| head(state).chars().count()).max().unwrap_or(0).min(100);
    model.states().take(most).map(move |state| match model.successors(state) {
        [] => head(state),
        next => format!("{:width$} -> {}", head(state), joined(next.iter().map(|&to| model.name(to)), ", ")),
    })
}

/// `{s1, s2}`
pub(crate) fn write_set(model: &Model, states: &[StateId]) -> String {
    format!("{{{}}}", joined(states.iter().map(|&state| model.name(state)), ", "))
}

pub(crate) fn formula_in(model: &Model, formula: &Formula) -> String {
    Notation::Ascii.formula_over(formula, &Vocabulary::of_model(model))
}

/// Formulas that have no model, with `between` between them.
pub(crate) fn formulas_alone(formulas: &[&Formula], between: &str) -> String {
    let plain = Vec::from_iter(formulas.iter().map(|formula| format!("{formula:#}")));
    let vocabulary = Vocabulary::without_model(plain.iter().map(String::as_str));
    Vec::from_iter(formulas.iter().map(|formula| Notation::Ascii.formula_over(formula, &vocabulary))).join(between)
}

pub(crate) fn goal_line(word: &str, model: &Model, state: StateId, formula: &Formula) -> String {
    format!("{word} {} |- {}", quoted(model.name(state)), formula_in(model, formula))
}

pub(crate) fn list_setting(keyword: &str, names: impl Iterator<Item = String>) -> String {
    let list = names.collect::<Vec<_>>().join(", ");
    format!("{keyword} {}", if list.is_empty() { "{}" } else { &list })
}

/// The formula is written in normal form, since the lab's rules know no other.
pub(crate) fn write_lab_file(model: &Model, start: StateId, formula: &Formula) -> String {
    let table = |row: &dyn Fn(StateId) -> Vec<String>| {
        let rows = model.states().map(|state| format!("[{}, [{}]]", name(model.name(state)), row(state).join(", ")));
        format!("[{}].", rows.collect::<Vec<_>>().join(",\n "))
    };
    let successors = table(&|state| model.successors(state).iter().map(|&to| name(model.name(to))).collect());
    let labels = table(&|state| model.labels(state).map(name).collect());
    format!(
        "{successors}\n\n{labels}\n\n{}.\n\n{}.\n",
        name(model.name(start)),
        term(&formula.normal(), &Vocabulary::of_model(model))
    )
}

/// Prolog takes anything but a small word for a variable or an operator.
fn name(name: &str) -> String {
    let is_plain = name.starts_with(|first: char| first.is_ascii_lowercase())
        && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
    if is_plain && !is_reserved(name) { name.to_owned() } else { in_quotes(name) }
}

fn term(formula: &Formula, vocabulary: &Vocabulary) -> String {
    let functor = match formula.shape() {
        Shape::True => return "true".into(),
        Shape::False => return "false".into(),
        Shape::Atom(atom) if vocabulary.keeps(atom) => return name(atom),
        // Where no state has it, a bare `tt` or `pUq` would not read back as an atom.
        Shape::Atom(atom) => return in_quotes(atom),
        Shape::Not(_) => "neg".into(),
        Shape::And(..) => "and".into(),
        Shape::Or(..) => "or".into(),
        _ => Operator::of(formula).map(|operator| operator.to_string().to_lowercase()).unwrap_or_default(),
    };
    format!("{functor}({})", formula.operands().map(|operand| term(operand, vocabulary)).collect::<Vec<_>>().join(", "))
}

/// The proof as text, or `None` as soon as that is longer than `max_bytes`. Each line repeats its whole
/// tag, so the text of a deep proof grows with the square of its depth.
pub(crate) fn write_text_proof(proof: &Proof, max_bytes: usize) -> Option<String> {
    let least: u64 = proof.lines().iter().map(|line| 2 * (line.depth + line.sequent.tag.len()) as u64).sum();
    if least > max_bytes as u64 {
        return None;
    }
    let mut text = String::new();
    for line in proof.lines() {
        let by = line.step.map(|step| format!("  by {}", step.rule)).unwrap_or_default();
        text.extend([&"  ".repeat(line.depth), &Notation::Ascii.sequent(proof.model(), &line.sequent), &by, "\n"]);
        if text.len() > max_bytes {
            return None;
        }
    }
    Some(text)
}

#[cfg(test)]
mod tests {
    use super::write_lab_file;
    use crate::syntax::write_rows;
    use crate::testing::{goal_in, goal_on};

    #[test]
    fn a_lab_file_reads_back() {
        let rows = "a {p, 'Odd one', 'true'} -> B; B {} -> a, B; c {q}";
        let goal = goal_on(rows, "decide B |- AG (p -> EF !'Odd one') & E[q W 'true'] | A[true U false]");
        let text = write_lab_file(&goal.model, goal.state, &goal.formula);
        assert!(
            text.starts_with("[[a, ['B']],\n ['B', [a, 'B']],\n [c, []]].\n\n[[a, [p, 'Odd one', 'true']],"),
            "{text}"
        );
        let read = goal_in(&text);
        assert_eq!((write_rows(&read.model), read.state), (write_rows(&goal.model), goal.state));
        assert_eq!(read.formula, goal.formula.normal());
    }
}
