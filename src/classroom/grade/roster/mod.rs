//! The teacher's list of the class: a Canvas gradebook export, a Moodle grading worksheet, or a plain list.

mod canvas;
mod list;
mod member;
mod moodle;

pub(super) use member::{Current, Earned, Member};
use rustc_hash::FxHashMap;

use super::sender::{Platform, Sender, letters};
use super::spreadsheet::{self, Dialect, Row};
use crate::syntax::ReadError;
use crate::tasks::Points;

#[derive(Debug)]
pub(crate) struct Roster {
    /// Of its file.
    pub(super) name: String,
    layout: Layout,
    pub(super) header: Row,
    pub(super) members: Vec<Member>,
    /// The most that the platform's assignment gives.
    pub(crate) maximum: Option<Points>,
    by_id: Index,
    by_alias: Index,
    by_group: Index,
}

/// How many rows may stand above the header.
const MOST_TITLE_ROWS: usize = 5;

/// Positions in `members`.
type Index = FxHashMap<String, Vec<usize>>;

/// The kind of roster, with the columns that an upload needs.
#[derive(Clone, Copy, Debug)]
enum Layout {
    /// The last of the columns that say who a student is, and the assignment's.
    Canvas {
        section: usize,
        column: usize,
    },
    Moodle {
        grade: usize,
        comments: Option<usize>,
    },
    List,
}

/// Which assignment of a Canvas gradebook gets the marks.
#[derive(Clone, Copy)]
pub(crate) enum Column<'a> {
    /// By its title, its id or both.
    Named(&'a str),
    /// The one with the exercise file's title, or else the only one.
    Likely(Option<&'a str>),
    /// None, since only the students are wanted.
    Any,
}

/// What ties a file to a member, from weakest to strongest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Evidence {
    TypedName,
    PlatformName,
    Id,
}

pub(crate) struct Match {
    /// The member's or the group's.
    pub(crate) name: String,
    pub(crate) members: Vec<usize>,
    pub(crate) evidence: Evidence,
}

impl Roster {
    pub(crate) fn read(name: &str, bytes: Vec<u8>, column: Column) -> Result<Self, ReadError> {
        let roster = Self::of_rows(spreadsheet::read(name, "roster", bytes)?, column);
        roster.map(|roster| Self { name: name.to_owned(), ..roster }).map_err(|message| ReadError::about(name, message))
    }

    fn of_rows(mut rows: Vec<Row>, column: Column) -> Result<Self, String> {
        let is_header = |at: &usize| canvas::is_meant(&rows[*at]) || moodle::is_meant(&rows[*at..]);
        let near_top = || 0..rows.len().min(MOST_TITLE_ROWS + 1);
        let titles =
            near_top().find(is_header).or_else(|| near_top().find(|&at| list::is_title_then_header(&rows, at)));
        rows.drain(..titles.unwrap_or(0));
        let roster = if canvas::is_meant(rows.first().ok_or("the roster is empty")?) {
            canvas::read(rows, column)?
        } else if matches!(column, Column::Named(_)) {
            return Err("--column picks an assignment in a Canvas gradebook export, and this is none".into());
        } else if moodle::is_meant(&rows) {
            moodle::read(rows)?
        } else {
            list::read(rows)
        };
        if roster.members.is_empty() { Err("the roster has no students".into()) } else { Ok(roster) }
    }

    fn new(layout: Layout, header: Row, mut members: Vec<Member>, maximum: Option<Points>) -> Self {
        let mut by_name = Index::default();
        members.iter().enumerate().for_each(|(at, member)| by_name.entry(letters(&member.name)).or_default().push(at));
        by_name
            .into_values()
            .filter(|namesakes| namesakes.len() > 1)
            .flatten()
            .for_each(|at| members[at].tell_apart(at + 1));
        let by_id = index(&members, |member| member.id.as_slice());
        let by_alias = index(&members, |member| &member.aliases);
        let by_group = index(&members, |member| &member.groups);
        Self { name: String::new(), layout, header, members, maximum, by_id, by_alias, by_group }
    }

    /// A name of their own for each who is due to hand in.
    pub(crate) fn students(&self) -> Vec<String> {
        self.members.iter().filter(|member| member.is_expected).map(|member| member.label.clone()).collect()
    }

    /// The headings that a [`Column`] can name.
    pub(crate) fn assignments(&self) -> Vec<String> {
        let Layout::Canvas { section, .. } = self.layout else { return Vec::new() };
        canvas::assignments(&self.header, section).map(|at| self.header[at].clone()).collect()
    }

    /// The heading of the one that was picked.
    pub(crate) fn assignment(&self) -> Option<&str> {
        if let Layout::Canvas { column, .. } = self.layout { Some(&self.header[column]) } else { None }
    }

    /// `Canvas gradebook`
    pub(crate) fn kind(&self) -> &'static str {
        match self.layout {
            Layout::Canvas { .. } => "Canvas gradebook",
            Layout::Moodle { .. } => "Moodle worksheet",
            Layout::List => "list",
        }
    }

    pub(super) fn members_with_id(&self, id: &str) -> &[usize] {
        look_up(&self.by_id, id)
    }

    pub(super) fn platform(&self) -> Option<Platform> {
        match self.layout {
            Layout::Canvas { .. } => Some(Platform::Canvas),
            Layout::Moodle { .. } => Some(Platform::Moodle),
            Layout::List => None,
        }
    }

    pub(crate) fn is_from_platform(&self) -> bool {
        self.platform().is_some()
    }

    pub(crate) fn members_called(&self, name: &str) -> &[usize] {
        look_up(&self.by_alias, &letters(name))
    }

    /// An id from the roster's own platform settles it, found or not. A name must fit one member alone.
    pub(super) fn find(&self, sender: Option<&Sender>, typed_name: &str) -> Option<Match> {
        if let Some(sender) = sender.filter(|sender| Some(sender.platform) == self.platform()) {
            return self.group(sender).or_else(|| self.found(self.members_with_id(&sender.id), Evidence::Id));
        }
        let only =
            |name: &str, evidence| self.found(Some(self.members_called(name)).filter(|all| all.len() == 1)?, evidence);
        let by_sender = sender.and_then(|sender| {
            // A plain list may have the platform's ids in a column.
            let by_id = || only(&sender.id, Evidence::PlatformName).filter(|_| !self.is_from_platform());
            only(&sender.name, Evidence::PlatformName).or_else(by_id)
        });
        by_sender.or_else(|| only(typed_name, Evidence::TypedName))
    }

    /// Later Moodles put the group's id where a participant's would be, so the name has to tell which it is.
    fn group(&self, sender: &Sender) -> Option<Match> {
        let is_person =
            self.members_with_id(&sender.id).iter().any(|&at| letters(&self.members[at].name) == letters(&sender.name));
        let group = self.found(look_up(&self.by_group, &letters(&sender.name)), Evidence::Id).filter(|_| !is_person)?;
        Some(Match { name: sender.name.clone(), ..group })
    }

    fn found(&self, members: &[usize], evidence: Evidence) -> Option<Match> {
        Some(Match { name: self.members[*members.first()?].label.clone(), members: members.to_vec(), evidence })
    }

    /// The file that the platform imports, given what each member has earned. `None` for a plain list.
    pub(super) fn upload(&self, earned: impl Iterator<Item = Option<Earned>>, dialect: Dialect) -> Option<String> {
        match self.layout {
            Layout::Canvas { section, column } => Some(canvas::upload(self, section, column, earned, dialect)),
            Layout::Moodle { grade, comments } => Some(moodle::upload(self, grade, comments, earned, dialect)),
            Layout::List => None,
        }
    }
}

fn index(members: &[Member], keys: impl Fn(&Member) -> &[String]) -> Index {
    let mut index = Index::default();
    for (at, member) in members.iter().enumerate() {
        for key in keys(member).iter().filter(|key| !key.is_empty()) {
            let positions = index.entry(key.clone()).or_default();
            if positions.last() != Some(&at) {
                positions.push(at);
            }
        }
    }
    index
}

fn look_up<'a>(index: &'a Index, key: &str) -> &'a [usize] {
    index.get(key).map_or(&[], Vec::as_slice)
}
