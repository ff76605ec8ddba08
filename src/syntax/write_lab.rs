//! Writes lab files, in the terms that the lab's own Prolog checkers read.

use super::name::is_reserved;
use super::quotes::in_quotes;
use super::vocabulary::Vocabulary;
use crate::exercise::Operator;
use crate::logic::{Formula, Model, Shape, StateId};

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

#[cfg(test)]
mod tests {
    use super::write_lab_file;
    use crate::syntax::write_rows;
    use crate::testing::{exercise, file};

    #[test]
    fn a_lab_file_reads_back() {
        let rows = "a {p, 'Odd one', 'true'} -> B; B {} -> a, B; c {q}";
        let goal = exercise(rows, "decide B |- AG (p -> EF !'Odd one') & E[q W 'true'] | A[true U false]");
        let text = write_lab_file(&goal.model, goal.state, &goal.formula);
        assert!(
            text.starts_with("[[a, ['B']],\n ['B', [a, 'B']],\n [c, []]].\n\n[[a, [p, 'Odd one', 'true']],"),
            "{text}"
        );
        let read = &file(&text).exercises[0];
        assert_eq!((write_rows(&read.model), read.state), (write_rows(&goal.model), goal.state));
        assert_eq!(read.formula, goal.formula.normal());
    }
}
