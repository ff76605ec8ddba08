//! The teacher's desk: writing a file, handing it out and marking it, by the code that the commands use. It has no
//! way to the saved work.

mod marking;
mod writing;

use serde::{Deserialize, Serialize};

pub(crate) use marking::is_for_marking;
use marking::{Added, Choices, Marking, Marks};
use writing::{Paper, Review};

use crate::app::library::Library;
use crate::classroom::grade::Adjustment;
use crate::syntax::Source;

/// Where one has a file's name, it comes with the file's bytes.
#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub(crate) enum DeskCall {
    /// Does what `lint` does.
    Review(String),
    /// The file's text, with one more exercise that has this task.
    Extend {
        name: String,
        task: String,
    },
    Publish(String),
    Print {
        name: String,
        paper: Paper,
    },
    /// Takes a download, a file of one, a roster, adjustments or an earlier version, by what it holds.
    Add {
        name: String,
        is_in_a_folder: bool,
    },
    /// Forgets all that has been added.
    Clear,
    Mark {
        name: String,
        choices: Choices,
        adjustments: Vec<Adjustment>,
    },
    /// The page of feedback at this place, for the last marks.
    Page(usize),
    Upload,
    Feedback,
    Adjustments(Vec<Adjustment>),
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub(crate) enum DeskReply {
    Review(Review),
    Text(String),
    /// The students' copy, and what to know before it goes out.
    Published {
        text: String,
        warnings: Vec<String>,
    },
    Added(Added),
    Cleared,
    Marks(Marks),
    /// A file to save, which is not sent as JSON.
    File {
        name: String,
        #[serde(skip)]
        bytes: Vec<u8>,
    },
}

/// Is told what is being done, how much of it is done, and how much there is.
pub(crate) type Watcher<'a> = &'a dyn Fn(&str, usize, usize);

/// Why a call cannot be carried out.
pub(crate) type Refusal = Box<dyn std::error::Error>;

#[derive(Default)]
pub(crate) struct Desk {
    marking: Marking,
}

impl Desk {
    pub(crate) fn handle(&mut self, call: DeskCall, bytes: Vec<u8>, watcher: Watcher) -> Result<DeskReply, Refusal> {
        let read = |name: &str, bytes| Library::read(&Source::decode(name, bytes)?).map(|reading| reading.file);
        let file = |name: &str, bytes| DeskReply::File { name: name.to_owned(), bytes };
        Ok(match call {
            DeskCall::Review(name) => DeskReply::Review(Review::of(&Source::decode(&name, bytes)?)),
            DeskCall::Extend { name, task } => {
                DeskReply::Text(writing::extended(&Source::decode(&name, bytes)?, &task)?)
            }
            DeskCall::Publish(name) => {
                let source = Source::decode(&name, bytes)?;
                let own = Library::read(&source)?.file;
                DeskReply::Published { text: own.students_copy(), warnings: writing::warnings(&own, &source) }
            }
            DeskCall::Print { name, paper } => {
                DeskReply::Text(paper.print(&read(&name, bytes)?, &self.marking.students())?)
            }
            DeskCall::Add { name, is_in_a_folder } => {
                DeskReply::Added(self.marking.add(&name, bytes, is_in_a_folder, watcher)?)
            }
            DeskCall::Clear => {
                self.marking = Marking::default();
                DeskReply::Cleared
            }
            DeskCall::Mark { name, choices, adjustments } => {
                DeskReply::Marks(self.marking.mark(&name, read(&name, bytes)?, &choices, &adjustments, watcher))
            }
            DeskCall::Page(at) => DeskReply::Text(self.marking.feedback()?.page(at)),
            DeskCall::Upload => file("upload.csv", self.marking.upload()?.into()),
            DeskCall::Feedback => file("feedback.zip", marking::zipped_pages(&self.marking.feedback()?, watcher)?),
            DeskCall::Adjustments(all) => {
                file("adjustments.csv", Adjustment::write_all(&all, marking::dialect(false)).into())
            }
        })
    }
}
