//! The mock exam's own page: its questions while it is being sat, and then its marks and what to do about them.

use std::rc::Rc;

use indexmap::IndexSet;

use super::itinerary;
use crate::app::choice::{Choice, Control, Entry};
use crate::app::command::{Command, Effect};
use crate::app::line::Line;
use crate::app::scene::{Destination, Origin, Outcome, Scene};
use crate::app::view::{Header, Menu, Start, View};
use crate::app::workspace::Workspace;
use crate::classroom::exam::Marked;
use crate::classroom::practice::{Topic, Wish};
use crate::classroom::profile::Exam;
use crate::classroom::work::Standing;
use crate::exercise::generators;
use crate::render::figure::ModelFigure;
use crate::render::page::{Block, Page};
use crate::tasks::{Events, Form, Given, Grade, Item, Mistake, Points, Reply, Tone, Verdict, judge_text};

const RULES: &str = "Answer in any order, with the rule sheet at hand. Nothing is said of an answer until you hand in, and until then you can change it.";
const AFTERWARDS: &str = "Choose a question to see what was wrong, and a solution.";

pub(in crate::app) struct MockExam {
    questions: Rc<[Item]>,
    /// One for each question, once they have been handed in.
    marks: Option<Vec<Marked>>,
    entries: Vec<Entry>,
    /// Whether the student has been told that some questions have no answer.
    is_warned: bool,
}

fn given(workspace: &mut Workspace, question: &Item) -> Given {
    workspace.notebook.load(question).counted().map(|draft| draft.given.clone()).unwrap_or_default()
}

impl MockExam {
    pub(in crate::app) fn new(workspace: &mut Workspace) -> Self {
        let exam = workspace.notebook.profile().exam;
        let questions: Rc<[Item]> = exam.iter().flat_map(Exam::questions).collect();
        let answers = Vec::from_iter(questions.iter().map(|question| given(workspace, question)));
        let marks = exam.filter(|exam| exam.is_marked).map(|_| {
            Vec::from_iter(questions.iter().zip(&answers).map(|(question, given)| Marked::of(question, given.clone())))
        });
        let entry = |(at, question): (usize, &Item)| {
            let (standing, status) = match marks.as_ref().map(|marks| marks[at].assessed.grade) {
                Some(Grade::Correct) => (Standing::Solved, "right"),
                None if answers[at].extent() == 0 => (Standing::Untouched, "no answer"),
                Some(_) if answers[at].extent() == 0 => (Standing::Started, "no answer"),
                Some(_) => (Standing::Started, "wrong"),
                None => (Standing::Started, "answered"),
            };
            let (number, line) = ((at + 1).to_string(), question.task.line());
            let detail = marks.as_ref().and_then(|marks| marks[at].assessed.detail.clone());
            let note = detail.unwrap_or_else(|| format!("{line}. {}", question.text.as_deref().unwrap_or_default()));
            let kind = generators().find(|(task, _)| *task == question.task.word()).map_or("", |(_, it)| it.title);
            let (item, command) = (Some((at + 1, number.clone())), Command::Open(number));
            Entry { item, title: kind.into(), is_titled: true, standing, status: status.into(), note, command }
        };
        let mut entries = Vec::from_iter(questions.iter().enumerate().map(entry));
        entries.extend(marks.iter().flat_map(|marks| remedies(workspace, &questions, marks)));
        Self { questions, marks, entries, is_warned: false }
    }

    fn unanswered(&self) -> impl Iterator<Item = usize> {
        (0..self.questions.len()).filter(|&at| self.entries[at].standing == Standing::Untouched)
    }

    /// The position of the entry with this number.
    fn numbered(&self, number: &str) -> Option<usize> {
        self.entries.iter().position(|entry| entry.item.as_ref().is_some_and(|(_, name)| name == number))
    }

    fn open(&self, at: usize) -> Outcome {
        match &self.marks {
            Some(marks) => Effect::Read(correction(&self.questions[at], &marks[at])).into(),
            None => {
                Outcome::go(Destination::Task(self.questions[at].clone(), Origin::Exam(self.questions.clone(), at)))
            }
        }
    }

    /// What the marks show goes into the student's record, as it would from practice.
    fn hand_in(&mut self, workspace: &mut Workspace) -> Outcome {
        let open = self.unanswered().count();
        if open > 0 && !std::mem::replace(&mut self.is_warned, true) {
            let text = format!("{open} of {} have no answer yet. Hand in again if you mean it.", self.questions.len());
            return Reply::new(Tone::Warning, text).into();
        }
        let now = workspace.host.now();
        for question in self.questions.iter() {
            let (mark, mut events) = (Marked::of(question, given(workspace, question)), Events::default());
            mark.mistakes().into_iter().for_each(|mistake| events.tally.count(mistake));
            if mark.assessed.grade == Grade::Correct {
                (events.answered, events.avoided) = (Some(true), question.task.invites());
            }
            workspace.notebook.update_profile(|profile| profile.record(&events, question.task.word(), now));
        }
        workspace.notebook.update_profile(|profile| profile.exam.iter_mut().for_each(|exam| exam.is_marked = true));
        Outcome::go(Destination::Exam)
    }

    fn choices(&self) -> Vec<Choice> {
        if self.marks.is_some() {
            return vec![Choice::new("Another exam", "with fresh questions", Command::Exam)];
        }
        let onward = self.unanswered().next().map(|at| {
            Choice::new(
                if at == 0 { "Start" } else { "Continue" },
                format!("with question {}", at + 1),
                Command::Continue,
            )
        });
        onward
            .into_iter()
            .chain([Choice::new("Hand in", "and see your marks", Command::HandIn(String::new()))])
            .collect()
    }
}

/// For each mistake its card and practice, numbered on from the questions. A question that went wrong in a way that has
/// no name leads to more of its kind.
fn remedies(workspace: &Workspace, questions: &[Item], marks: &[Marked]) -> Vec<Entry> {
    let mistakes = IndexSet::<Mistake>::from_iter(marks.iter().flat_map(Marked::mistakes));
    let unnamed =
        questions.iter().zip(marks).filter(|(_, it)| it.assessed.grade != Grade::Correct && it.mistakes().is_empty());
    let kinds =
        IndexSet::<Topic>::from_iter(unnamed.filter_map(|(question, _)| Some(Wish::read(question.task.word())?.topic)));
    let ways = mistakes.into_iter().map(Topic::Against).chain(kinds).flat_map(|topic| {
        let card = if let Topic::Against(mistake) = topic {
            workspace.library.card_on(mistake).zip(Some(mistake))
        } else {
            None
        };
        let card = card.map(|(card, mistake)| {
            ("read its card", format!("This shows the card \"{}\".", card.exercise.heading()), Command::LookUp(mistake))
        });
        let practice = (
            "practise it",
            "This opens new exercises on it.".into(),
            Command::Practice(Some(Wish { topic, level: None })),
        );
        card.into_iter()
            .chain([practice])
            .map(move |(what, note, command)| (format!("{}: {what}", topic.title()), note, command))
    });
    let heading =
        ("What to do about it".to_owned(), "This shows how you are doing in all.".to_owned(), Command::Skills);
    let entry = |((title, note, command), number): (_, usize)| {
        let item = (number > questions.len()).then(|| (number, number.to_string()));
        Entry { item, title, is_titled: true, standing: Standing::Untouched, status: String::new(), note, command }
    };
    let entries = Vec::from_iter([heading].into_iter().chain(ways).zip(questions.len()..).map(entry));
    if entries.len() > 1 { entries } else { Vec::new() }
}

/// A question with the student's answer, what the judge has said of that, and a solution.
fn correction(question: &Item, mark: &Marked) -> Page {
    let quoted = |text: &str| Block::Verbatim(text.lines().map(str::to_owned).collect());
    let mut blocks = vec![Block::paragraph(format!("{}.", question.task.line()))];
    blocks.extend(Block::read(question.text.as_deref().unwrap_or_default()));
    blocks.extend(question.task.model().map(|model| Block::Model(ModelFigure(model.clone()))));
    let Form::Question(asked) = question.form() else { return Page::new(question.heading(), blocks) };
    blocks.extend(asked.exhibit());
    if let Some(answer) = mark.given.answer() {
        blocks.extend([Block::Heading("Your answer".into()), quoted(answer)]);
        match judge_text(&*asked, answer) {
            Verdict::Wrong(objection) => {
                blocks.extend(Block::read(&objection.text));
                let example = objection.evidence.map(|it| it.goal.model).filter(|_| question.task.model().is_none());
                blocks.extend(example.map(|model| Block::Model(ModelFigure(model))));
            }
            _ => blocks.push(Block::paragraph(mark.assessed.detail.as_deref().unwrap_or("That is right."))),
        }
    }
    if let Ok(solution) = asked.solution()
        && mark.assessed.grade != Grade::Correct
    {
        blocks.extend([Block::Heading("A solution".into()), quoted(&asked.input().write(&solution))]);
        blocks.extend(asked.remark(&solution).map(Block::paragraph));
    }
    Page::new(question.heading(), blocks)
}

impl Scene for MockExam {
    fn view<'a>(&'a self, _: &'a Workspace) -> View<'a> {
        let count = self.questions.len();
        let (position, brief) = match &self.marks {
            Some(marks) => {
                let (earned, possible): (Points, Points) =
                    (marks.iter().map(|it| it.points).sum(), self.questions.iter().map(|it| it.points).sum());
                (format!("{earned} of {possible} points"), AFTERWARDS)
            }
            None => (format!("{} of {count} answered", count - self.unanswered().count()), RULES),
        };
        let announcement = format!("Mock exam: {position}\n{brief}");
        View {
            header: Header { position, ..Header::of_place(String::new(), "Mock exam", &announcement) },
            brief,
            list: &self.entries,
            menu: Menu {
                instruction: "Type a number from the list, or:",
                choices: self.choices(),
                start: if self.marks.is_some() { Start::Entry(0) } else { Start::Top },
                ..Menu::default()
            },
            offers: vec![Control::Leave.shown("home", Command::List)],
            ..View::default()
        }
    }

    fn handle(&mut self, command: &Command, workspace: &mut Workspace) -> Option<Outcome> {
        Some(match command {
            Command::Open(number) => match self.numbered(number)? {
                at if at < self.questions.len() => self.open(at),
                at => Outcome::instead(self.entries[at].command.clone()),
            },
            Command::Continue | Command::Next if self.marks.is_none() => {
                self.open(self.unanswered().next().unwrap_or(0))
            }
            Command::HandIn(_) if self.marks.is_none() => self.hand_in(workspace),
            Command::Exam if self.marks.is_some() => itinerary::new_exam(workspace),
            _ => return None,
        })
    }

    fn interpret(&self, line: &Line, _: &Workspace) -> Option<Command> {
        self.numbered(line.text).map(|_| Command::Open(line.text.into()))
    }
}
