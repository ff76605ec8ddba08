use super::*;
use crate::exercise::generate::{Difficulty, Operator};
use crate::prover::{are_equivalent, is_satisfiable, model_within};

fn questions(kind: Kind, difficulty: Difficulty, count: usize) -> Vec<Question> {
    generate_questions(5, count, &QuestionRequest::at(difficulty, vec![kind])).unwrap().questions
}

#[test]
fn a_larger_count_only_adds_to_the_end() {
    for kind in Kind::ALL {
        let asked = |count| questions(kind, Difficulty::Medium, count).into_iter().map(|it| fingerprint(&it.ask));
        assert!(asked(2).eq(asked(4).take(2)), "{kind:?}");
    }
}

#[test]
fn both_answers_come_up_and_every_model_fits_its_limit() {
    let has_model = |question: Question| match question.ask {
        Ask::Compare(pair) => !are_equivalent(&pair.first, &pair.second).unwrap(),
        Ask::Build(build) => {
            let is_possible = is_satisfiable(&build.formula).unwrap();
            assert_eq!(model_within(&build.formula, build.states.unwrap()).unwrap().is_some(), is_possible);
            is_possible
        }
        other => panic!("{other:?}"),
    };
    for (kind, expected) in [(Kind::Build, 10), (Kind::Compare, 8)] {
        let with_model = questions(kind, Difficulty::Medium, 12).into_iter().map(has_model).filter(|&it| it).count();
        assert_eq!(with_model, expected, "{kind:?}");
    }
}

#[test]
fn only_the_operators_asked_for_are_used() {
    for difficulty in Difficulty::ALL {
        let operators = vec![Operator::AX, Operator::EX];
        let request = QuestionRequest { operators, ..QuestionRequest::at(difficulty, Kind::ALL.into()) };
        for question in generate_questions(1, 10, &request).unwrap().questions {
            let written = format!("{:?}", question.ask.formulas());
            assert!(written.contains('X') && !written.contains(['F', 'G', 'U', 'R', 'W']), "{written}");
        }
    }
}
