//! What the tutor says back.

use std::fmt;

use serde::Serialize;

use crate::logic::StateId;
use crate::render::page::Page;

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
            path: if later.path.is_empty() { self.path } else { later.path },
            satisfying: later.satisfying.or(self.satisfying),
            page: later.page.or(self.page),
            ..self
        }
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
