//! `choose`: the numbers of the right ones among an author's options.

use std::sync::Arc;

use super::answer::{Answer, Input, Objection, Verdict};
use super::question::{self, lint_row};
use super::reply::Reply;
use super::task::{Lint, NoAnswer, Question, Renaming, Task, TaskKind};
use crate::logic::{Formula, Model};
use crate::render::export::page::{Document, authored, labelled, strong, text};
use crate::syntax::{
    Diagnostic, Keyword, MODEL, Names, Operands, Span, Takes, TaskSyntax, Written, listed, plural, text_setting,
};

pub(super) const KIND: TaskKind = TaskKind {
    syntax: TaskSyntax {
        words: &["choose"],
        operands: Operands::None,
        settings: &[
            MODEL,
            Keyword("right", Takes::Reasoned),
            Keyword("wrong", Takes::Reasoned),
            Keyword("option", Takes::Reasoned),
        ],
    },
    read,
    starters: &[(
        "the right options among yours",
        "choose\ntext \"Which formula says that p is sure to come?\"\nright \"AF p\"\nwrong \"EF p\" because \"That asks for one path only.\"\nhelp none",
    )],
    generator: None,
};

const MOST_OPTIONS: usize = 30;

#[derive(Clone, Debug)]
struct Choose {
    /// Only if the exercise names one.
    model: Option<Arc<Model>>,
    options: Vec<Alternative>,
    /// The options as the file has them. Showing their formulas does not make it another exercise.
    as_written: Vec<String>,
}

#[derive(Clone, Debug)]
struct Alternative {
    text: String,
    /// `None` in the students' copy.
    is_right: Option<bool>,
    reason: Option<String>,
}

fn read(written: &mut Written) -> Result<Arc<dyn Task>, Diagnostic> {
    let model = written.place(MODEL.0).map(|_| written.model()).transpose()?;
    let option =
        |(word, text, reason)| Alternative { text, is_right: (word != "option").then_some(word == "right"), reason };
    let options = Vec::from_iter(written.reasoned().into_iter().map(option));
    let choose = Choose { model, as_written: options.iter().map(|option| option.text.clone()).collect(), options };
    let unmarked = choose.options.iter().filter(|option| option.is_right.is_none()).count();
    let (fault, hint): (String, _) = match choose.options.len() {
        ..2 => ("a `choose` needs at least two options".into(), "give each as `right \"…\"` or `wrong \"…\"`"),
        count if count > MOST_OPTIONS => {
            (format!("a `choose` has at most {MOST_OPTIONS} options"), "make two exercises of it")
        }
        count if unmarked == count => return Ok(Arc::new(choose)),
        _ if unmarked > 0 => (
            "an `option` does not say whether it is right".into(),
            "write `right` or `wrong`; `option` is for the copy that `ctl-tutor publish` makes",
        ),
        _ if choose.right().is_empty() => {
            ("no option is `right`".into(), "if that is meant, add `right \"None of these.\"`")
        }
        _ => return Ok(Arc::new(choose)),
    };
    Err(written.error(fault).hint(hint))
}

impl Choose {
    /// The numbers of the right options.
    fn right(&self) -> Vec<usize> {
        (1..).zip(&self.options).filter(|(_, option)| option.is_right == Some(true)).map(|(number, _)| number).collect()
    }

    fn reason(&self, number: usize) -> &str {
        self.options[number - 1].reason.as_deref().unwrap_or_default()
    }

    fn names(&self) -> Names<'_> {
        Names::new(self.model.as_deref(), [])
    }
}

/// `option 2`, `options 1 and 3`
fn in_words(numbers: &[usize]) -> String {
    format!("option{} {}", if numbers.len() == 1 { "" } else { "s" }, listed(numbers.iter().map(usize::to_string)))
}

impl Task for Choose {
    fn word(&self) -> &'static str {
        "choose"
    }

    fn formulas(&self) -> Vec<&Formula> {
        Vec::new()
    }

    fn model(&self) -> Option<&Arc<Model>> {
        self.model.as_ref()
    }

    fn is_asked_in_words(&self) -> bool {
        true
    }

    fn is_published(&self) -> bool {
        self.right().is_empty()
    }

    fn texts(&self) -> Vec<&String> {
        self.options.iter().flat_map(|option| [&option.text].into_iter().chain(&option.reason)).collect()
    }

    fn with_texts(&self, change: &dyn Fn(&str) -> String) -> Option<Arc<dyn Task>> {
        let changed = |option: &Alternative| Alternative {
            text: change(&option.text),
            reason: option.reason.as_deref().map(change),
            ..*option
        };
        Some(Arc::new(Self { options: self.options.iter().map(changed).collect(), ..self.clone() }))
    }

    fn published(&self) -> Option<Arc<dyn Task>> {
        let bare = |option: &Alternative| Alternative { text: option.text.clone(), is_right: None, reason: None };
        Some(Arc::new(Self { options: self.options.iter().map(bare).collect(), ..self.clone() }))
    }

    fn write(&self) -> [Vec<String>; 2] {
        let line = |option: &Alternative| {
            let word = option.is_right.map_or("option", |is_right| if is_right { "right" } else { "wrong" });
            let reason = option.reason.as_ref().map(|reason| text_setting(" because", reason));
            text_setting(word, &option.text) + &reason.unwrap_or_default()
        };
        [vec!["choose".into()], self.options.iter().map(line).collect()]
    }

    /// Without which are right, so that the teacher's copy and the published one agree.
    fn terms(&self, model: &str) -> Vec<String> {
        ["choose".into(), model.into()].into_iter().chain(self.as_written.clone()).collect()
    }

    fn variant(&self, renaming: &Renaming) -> Arc<dyn Task> {
        Arc::new(Self { model: self.model.as_ref().map(renaming.model), ..self.clone() })
    }

    fn warnings(&self, _: &Span, _: &str) -> Vec<Diagnostic> {
        Vec::new()
    }

    fn lint(&self, lint: &mut Lint) -> String {
        if lint.item.text.is_none() && lint.item.title.is_none() {
            lint.warning("does not say what to choose", "give it a `text` that asks the question");
        }
        let is_repeat = |&at: &usize| self.as_written[..at].contains(&self.as_written[at]);
        if let Some(at) = (0..self.options.len()).find(is_repeat) {
            lint.error(&format!("has option {} twice", at + 1), "reword it, or leave it out");
        }
        let note = if self.is_published() { ", published without its answer" } else { "" };
        lint_row(self, &format!("{}{note}", plural(self.options.len(), "option")))
    }

    fn line(&self) -> String {
        if self.right().len() == 1 { "Choose the right option" } else { "Choose every right option" }.into()
    }

    fn print(&self, page: &mut dyn Document, model: Option<&str>) {
        let model = model.map_or_else(String::new, |model| format!(" for the model {model}"));
        page.paragraph(&[strong("Choose"), text(format!(" every option that is right{model}, by its number:"))]);
        for (number, option) in (1..).zip(&self.options) {
            page.paragraph(&labelled(&format!("({number})"), authored(&option.text, &self.names())));
        }
    }
}

impl Question for Choose {
    fn input(&self) -> Input<'_> {
        let options = self.options.iter().map(|option| option.text.clone()).collect();
        Input::Numbers { noun: "option", options, several: self.right().len() != 1, none: None }
    }

    fn judge(&self, answer: &Answer) -> Verdict {
        let (Answer::Numbers(chosen), right) = (answer, self.right()) else { return Verdict::other_kind() };
        let told = |&number: &usize| {
            self.names().shown(&format!("Option {number} is wrong. {}", self.reason(number))).trim_end().to_owned()
        };
        let wrong = Vec::from_iter(chosen.iter().filter(|number| !right.contains(number)).map(told));
        match &wrong[..] {
            _ if self.is_published() => Verdict::Recorded,
            _ if *chosen == right => Verdict::Right,
            [] if chosen.is_empty() => Objection::new("At least one option is right.").into(),
            [] => Objection::new("What you have chosen is right, but it is not all that is.").into(),
            _ => Objection::new(wrong.join("\n")).into(),
        }
    }

    fn solution(&self) -> Result<Answer, NoAnswer> {
        if self.is_published() { Err(NoAnswer::Published) } else { Ok(Answer::Numbers(self.right())) }
    }

    /// The second rules a wrong option out, unless that would leave no choice.
    fn hints(&self, _: Option<&Answer>) -> Vec<Reply> {
        let wrong = Vec::from_iter((1..=self.options.len()).filter(|number| !self.right().contains(number)));
        let ruled_out = wrong
            .last()
            .filter(|_| wrong.len() > 1)
            .map(|&number| format!("It is not option {number}. {}", self.reason(number)));
        let method = "Take each option in turn, and look for a case that would make it false.".to_owned();
        [method].into_iter().chain(ruled_out).map(|hint| Reply::neutral(hint.trim_end())).collect()
    }

    fn conclusion(&self, _: &Answer) -> String {
        let said = |number: usize| {
            let text = &self.options[number - 1].text;
            format!("{text}{} {}", if text.ends_with(['.', '?', '!']) { "" } else { "." }, self.reason(number))
                .trim_end()
                .to_owned()
        };
        Vec::from_iter(self.right().into_iter().map(said)).join("\n")
    }

    fn print_solution(&self, page: &mut dyn Document, _: &Answer) {
        page.paragraph(&question::solution([text(format!("It is {}.", in_words(&self.right())))]));
        for (number, reason) in
            (1..).zip(&self.options).filter_map(|(number, option)| Some((number, option.reason.as_ref()?)))
        {
            page.paragraph(&labelled(&format!("({number})"), authored(reason, &self.names())));
        }
    }
}

#[cfg(test)]
mod tests;
