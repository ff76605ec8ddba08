//! What the tutor says back.

use std::fmt;

use serde::Serialize;

use crate::logic::StateId;
use crate::render::page::Page;
use crate::syntax::{Diagnostic, Source};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Tone {
    #[default]
    Neutral,
    Success,
    /// Nothing was changed.
    Refusal,
    /// Something was done, but there is trouble ahead.
    Warning,
    Hint,
}

/// One paragraph of a reply, written with our Unicode symbols.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Remark {
    pub(crate) tone: Tone,
    /// What stands out before the text: the name of a mistake, or the number of a hint.
    pub(crate) title: Option<String>,
    pub(crate) text: String,
}

impl fmt::Display for Remark {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.title.iter().try_for_each(|title| write!(out, "{title}: "))?;
        out.write_str(&self.text)
    }
}

/// Where a refused text is to be corrected. Lines and letters count from 0, and a line past the last is a new one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Caret {
    pub(crate) line: usize,
    pub(crate) column: usize,
    /// Whether nothing is known to be wrong or missing on another line, so that mending this one ends the answer.
    pub(crate) is_only_fault: bool,
}

impl Caret {
    pub(super) fn at(source: &Source, offset: usize) -> Self {
        let (line, column) = source.position(offset);
        Self { line: line - 1, column: column - 1, is_only_fault: true }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Reply {
    pub(crate) remarks: Vec<Remark>,
    /// A walk to mark in the model.
    pub(crate) path: Vec<StateId>,
    /// States to mark as satisfying the formula that was asked about.
    pub(crate) satisfying: Option<Vec<StateId>>,
    /// Something to read that is too long for a message.
    pub(crate) page: Option<Box<Page>>,
    /// The reasons for steps that the tutor has taken all at once, for a front end that cannot step through them.
    pub(crate) narration: Vec<String>,
    pub(crate) correction: Option<Box<Correction>>,
}

/// What helps to correct a refused answer.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Correction {
    caret: Option<Caret>,
    /// What of the refusal is still of use once the answer has changed.
    advice: Vec<String>,
}

impl Reply {
    /// A remark for each line of `text`. The first has the tone, and the others go on from it.
    pub(crate) fn new(tone: Tone, text: impl AsRef<str>) -> Self {
        let tones = std::iter::once(tone).chain(std::iter::repeat(Tone::Neutral));
        let remark = |(line, tone): (&str, Tone)| Remark { tone, title: None, text: line.to_owned() };
        Self { remarks: text.as_ref().lines().zip(tones).map(remark).collect(), ..Self::default() }
    }

    pub(crate) fn neutral(text: impl AsRef<str>) -> Self {
        Self::new(Tone::Neutral, text)
    }

    pub(crate) fn refusal(text: impl AsRef<str>) -> Self {
        Self::new(Tone::Refusal, text)
    }

    /// The refusal of a typed text that cannot be read.
    pub(crate) fn unreadable(text: &str, error: &Diagnostic) -> Self {
        let caret = error.span.as_ref().map(|span| Caret::at(&Source::new("", text), span.start));
        Self::refusal(error.sentences()).pointing_at(caret)
    }

    pub(super) fn pointing_at(mut self, caret: Option<Caret>) -> Self {
        self.correction.get_or_insert_default().caret = caret;
        self
    }

    /// With what is to stay of it while the answer is being corrected.
    pub(super) fn advising(mut self, advice: impl IntoIterator<Item = String>) -> Self {
        self.correction.get_or_insert_default().advice.extend(advice);
        self
    }

    /// Where the fault is, if a typed answer is refused.
    pub(crate) fn caret(&self) -> Option<Caret> {
        self.correction.as_ref()?.caret
    }

    pub(crate) fn showing(page: Page) -> Self {
        Self { page: Some(Box::new(page)), ..Self::default() }
    }

    /// Puts a title before the first remark, and gives it a tone unless it has one.
    pub(crate) fn titled(mut self, tone: Tone, title: impl Into<String>) -> Self {
        if let Some(first) = self.remarks.first_mut() {
            let tone = if first.tone == Tone::Neutral { tone } else { first.tone };
            *first = Remark { tone, text: first.to_string(), title: Some(title.into()) };
        }
        self
    }

    /// Adds a sentence to the last remark.
    pub(crate) fn and(mut self, sentence: &str) -> Self {
        if let Some(last) = self.remarks.last_mut().filter(|_| !sentence.is_empty()) {
            last.text.extend([" ", sentence]);
        }
        self
    }

    /// This reply, and then `later`, whose marks count where it has any.
    pub(crate) fn then(mut self, later: Reply) -> Self {
        self.remarks.extend(later.remarks);
        self.narration.extend(later.narration);
        Self {
            correction: self.correction.or(later.correction),
            path: if later.path.is_empty() { self.path } else { later.path },
            satisfying: later.satisfying.or(self.satisfying),
            page: later.page.or(self.page),
            ..self
        }
    }

    /// With what has gone wrong ahead of any remarks that only lead up to it, since a message is read a page at a time.
    pub(crate) fn trouble_first(mut self) -> Self {
        let first = self.remarks.iter().position(|remark| remark.tone != Tone::Neutral);
        if let Some(first) = first.filter(|&first| self.remarks[first].tone == Tone::Refusal) {
            self.remarks.rotate_left(first);
        }
        self
    }

    /// What is left of a refusal once the answer has changed: no verdict, and only the advice.
    pub(crate) fn outdated(self) -> Self {
        let advice: Self = self.correction.iter().flat_map(|it| &it.advice).map(Self::neutral).collect();
        Self { path: self.path, ..advice.titled(Tone::Neutral, "Last try") }
    }

    /// The tone of the last remark that has one.
    pub(crate) fn tone(&self) -> Tone {
        self.remarks.iter().map(|remark| remark.tone).rfind(|&tone| tone != Tone::Neutral).unwrap_or_default()
    }

    /// The remarks, one to a line.
    pub(crate) fn text(&self) -> String {
        self.remarks.iter().map(Remark::to_string).collect::<Vec<_>>().join("\n")
    }
}

impl FromIterator<Reply> for Reply {
    fn from_iter<I: IntoIterator<Item = Reply>>(replies: I) -> Self {
        replies.into_iter().fold(Self::default(), Self::then)
    }
}
