//! What the tutor says back.

use crate::logic::StateId;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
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

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Reply {
    pub(crate) tone: Tone,
    /// Paragraphs, one to a line, with our Unicode symbols.
    pub(crate) text: String,
    /// A walk to mark in the model.
    pub(crate) path: Vec<StateId>,
    /// States to mark as satisfying the formula that was asked about.
    pub(crate) satisfying: Option<Vec<StateId>>,
    /// Something to read that is too long for the message line.
    pub(crate) page: Option<Box<Page>>,
}

/// A text in the lessons' markup: paragraphs, `- ` items, and lines indented by four spaces that stay as they are.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Page {
    pub(crate) title: String,
    pub(crate) body: String,
}

impl Page {
    pub(crate) fn verbatim(title: impl Into<String>, text: &str) -> Self {
        Self { title: title.into(), body: text.lines().map(|line| format!("    {line}\n")).collect() }
    }
}

impl Reply {
    pub(crate) fn new(tone: Tone, text: impl Into<String>) -> Self {
        Self { tone, text: text.into(), ..Self::default() }
    }

    pub(crate) fn neutral(text: impl Into<String>) -> Self {
        Self::new(Tone::Neutral, text)
    }

    pub(crate) fn refusal(text: impl Into<String>) -> Self {
        Self::new(Tone::Refusal, text)
    }

    pub(crate) fn showing(page: Page) -> Self {
        Self { page: Some(Box::new(page)), ..Self::default() }
    }

    /// This reply, and then `later`, whose tone and marks count where it has any.
    pub(crate) fn then(self, later: Reply) -> Self {
        let gap = if self.text.is_empty() || later.text.is_empty() { "" } else { "\n" };
        Self {
            tone: if later.tone == Tone::Neutral { self.tone } else { later.tone },
            text: format!("{}{gap}{}", self.text, later.text),
            path: if later.path.is_empty() { self.path } else { later.path },
            satisfying: later.satisfying.or(self.satisfying),
            page: later.page.or(self.page),
        }
    }
}
