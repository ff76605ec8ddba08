//! Reads a roster of any kind, and finds senders in it.

use rustc_hash::FxHashMap;

use super::canvas::Gradebook;
use super::list;
use super::member::{Earned, Member};
use super::moodle::Worksheet;
use crate::classroom::grade::sender::{Platform, Sender, letters};
use crate::classroom::grade::spreadsheet::{self, Dialect, Row};
use crate::syntax::ReadError;
use crate::tasks::Points;

#[derive(Debug)]
pub(crate) struct Roster {
    layout: Layout,
    pub(in crate::classroom::grade) header: Row,
    pub(in crate::classroom::grade) members: Vec<Member>,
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

#[derive(Debug)]
enum Layout {
    Canvas(Gradebook),
    Moodle(Worksheet),
    List,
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
    /// `column` picks the assignment in a Canvas gradebook. Without it, the only one or the one called `title` does.
    pub(crate) fn read(
        name: &str,
        bytes: Vec<u8>,
        column: Option<&str>,
        title: Option<&str>,
    ) -> Result<Self, ReadError> {
        let roster = Self::of_rows(spreadsheet::read(name, bytes)?, column, title);
        roster.map_err(|message| ReadError::about(name, message))
    }

    fn of_rows(mut rows: Vec<Row>, column: Option<&str>, title: Option<&str>) -> Result<Self, String> {
        let is_header = |at: &usize| Gradebook::is_meant(&rows[*at]) || Worksheet::is_meant(&rows[*at..]);
        let near_top = || 0..rows.len().min(MOST_TITLE_ROWS + 1);
        let titles =
            near_top().find(is_header).or_else(|| near_top().find(|&at| list::is_title_then_header(&rows, at)));
        rows.drain(..titles.unwrap_or(0));
        let mut header = rows.first().cloned().ok_or("the roster is empty")?;
        let (layout, maximum, members) = if Gradebook::is_meant(&header) {
            let (gradebook, members) = Gradebook::read(rows, column, title)?;
            let maximum = gradebook.maximum;
            (Layout::Canvas(gradebook), maximum, members)
        } else if column.is_some() {
            return Err("--column picks an assignment in a Canvas gradebook export, and this is none".into());
        } else if Worksheet::is_meant(&rows) {
            let (worksheet, members) = Worksheet::read(rows)?;
            let maximum = worksheet.maximum;
            (Layout::Moodle(worksheet), maximum, members)
        } else {
            let members;
            (header, members) = list::read(rows);
            (Layout::List, None, members)
        };
        if members.is_empty() {
            return Err("the roster has no students".into());
        }
        let (by_id, by_alias) =
            (index(&members, |member| member.id.as_slice()), index(&members, |member| &member.aliases));
        Ok(Self {
            layout,
            header,
            maximum,
            by_id,
            by_alias,
            by_group: index(&members, |member| &member.groups),
            members,
        })
    }

    pub(in crate::classroom::grade) fn platform(&self) -> Option<Platform> {
        match self.layout {
            Layout::Canvas(_) => Some(Platform::Canvas),
            Layout::Moodle(_) => Some(Platform::Moodle),
            Layout::List => None,
        }
    }

    pub(crate) fn is_from_platform(&self) -> bool {
        self.platform().is_some()
    }

    pub(crate) fn has_id(&self, id: &str) -> bool {
        self.by_id.contains_key(id)
    }

    pub(crate) fn members_called(&self, name: &str) -> &[usize] {
        look_up(&self.by_alias, &letters(name))
    }

    /// An id from the roster's own platform settles it, found or not. A name must fit one member alone.
    pub(in crate::classroom::grade) fn find(&self, sender: Option<&Sender>, typed_name: &str) -> Option<Match> {
        if let Some(sender) = sender.filter(|sender| Some(sender.platform) == self.platform()) {
            return self.group(sender).or_else(|| self.found(look_up(&self.by_id, &sender.id), Evidence::Id));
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
            look_up(&self.by_id, &sender.id).iter().any(|&at| letters(&self.members[at].name) == letters(&sender.name));
        let group = self.found(look_up(&self.by_group, &letters(&sender.name)), Evidence::Id).filter(|_| !is_person)?;
        Some(Match { name: sender.name.clone(), ..group })
    }

    fn found(&self, members: &[usize], evidence: Evidence) -> Option<Match> {
        Some(Match { name: self.members[*members.first()?].name.clone(), members: members.to_vec(), evidence })
    }

    /// The file that the platform imports, given what each member has earned.
    pub(in crate::classroom::grade) fn upload(&self, earned: &[Option<Earned>], dialect: Dialect) -> String {
        let rows = self.members.iter().zip(earned.iter().map(Option::as_ref));
        match &self.layout {
            Layout::Canvas(gradebook) => gradebook.upload(rows, dialect),
            Layout::Moodle(worksheet) => worksheet.upload(rows, dialect),
            Layout::List => String::new(),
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
