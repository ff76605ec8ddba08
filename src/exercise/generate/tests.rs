use super::*;
use crate::logic::Operator;
use crate::prover::{are_equivalent, is_satisfiable};
use crate::tasks::Form;
use crate::tasks::generate::Difficulty;

fn questions(task: &str, difficulty: Difficulty, count: usize) -> Vec<Item> {
    generate_questions(5, count, &[task], &QuestionRequest::at(difficulty)).unwrap().items().to_vec()
}

#[test]
fn a_larger_count_only_adds_to_the_end() {
    for (kind, _) in generators() {
        let asked = |count| questions(kind, Difficulty::Medium, count).into_iter().map(|it| fingerprint(&*it.task));
        assert!(asked(2).eq(asked(4).take(2)), "{kind:?}");
    }
}

#[test]
fn both_answers_come_up_and_every_model_fits_its_limit() {
    let has_model = |item: Item| {
        let Form::Question(question) = item.form() else { panic!("{item:?}") };
        let exists = match question.formulas()[..] {
            [first, second] => !are_equivalent(first, second).unwrap(),
            ref only => is_satisfiable(only[0]).unwrap(),
        };
        assert_eq!(question.solution().unwrap().model().is_some(), exists);
        exists
    };
    for (kind, expected) in [("build", 10), ("compare", 8)] {
        let with_model = questions(kind, Difficulty::Medium, 12).into_iter().map(has_model).filter(|&it| it).count();
        assert_eq!(with_model, expected, "{kind:?}");
    }
}

#[test]
fn only_the_operators_asked_for_are_used() {
    for difficulty in Difficulty::ALL {
        let operators = vec![Operator::AX, Operator::EX];
        let request = QuestionRequest { operators, ..QuestionRequest::at(difficulty) };
        let tasks: Vec<&str> = generators().map(|(task, _)| task).collect();
        for question in generate_questions(1, 10, &tasks, &request).unwrap().items() {
            let written = format!("{:?}", question.task.formulas());
            assert!(written.contains('X') && !written.contains(['F', 'G', 'U', 'R', 'W']), "{written}");
        }
    }
}
