//! All that a front end draws. The parts serve any kind of exercise, so a front end knows no rule and no kind.
//! Texts are written with our Unicode symbols.

use std::hash::{BuildHasher, Hash};
use std::sync::Arc;

use rustc_hash::FxBuildHasher;
use serde::{Serialize, Serializer};

use super::choice::{Choice, Control, Entry, Offer};
use crate::logic::Model;
use crate::render::map::Unfolding;
use crate::render::page::{Block, Page};
use crate::render::picture::Marks;
use crate::render::tree::TreeView;
use crate::tasks::{Caret, Remark};

#[derive(Default, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct View<'a> {
    /// Changes when the student arrives somewhere else. What a front end has scrolled or typed belongs to one scene.
    pub(crate) scene: Fingerprint,
    pub(crate) header: Header,
    /// What the author says about the scene, a paragraph to a line.
    pub(crate) brief: &'a str,
    /// The same for a card, whose text stays in sight above all else.
    pub(crate) lead: &'a str,
    /// What the author shows with it.
    pub(crate) figure: Option<&'a Page>,
    /// A text that is the scene itself, such as a recap.
    pub(crate) page: Option<&'a Page>,
    /// A list to browse, which goes on below the menu's choices.
    pub(crate) list: &'a [Entry],
    #[cfg_attr(test, ts(as = "Option<super::view_json::TreeData<'a>>"))]
    pub(crate) tree: Option<Tree<'a>>,
    /// A model as its computation tree, for the place of a proof.
    pub(crate) unfolded: Option<Unfolded<'a>>,
    /// What is asked, for the place of the tree while there is none.
    pub(crate) question: Option<Page>,
    #[cfg_attr(test, ts(as = "Option<super::view_json::DiagramData<'a>>"))]
    pub(crate) model: Option<Diagram>,
    pub(crate) menu: Menu,
    pub(crate) field: Option<Field>,
    pub(crate) message: &'a [Remark],
    /// Advice on working the tutor, for a newcomer at a screen.
    pub(crate) coaching: Option<&'static str>,
    /// Everything else that can be done here, so that arrow keys and Enter reach it all.
    pub(crate) more: Vec<Choice>,
    /// What the keys or buttons do here.
    pub(crate) offers: Vec<Offer>,
    /// Whether the student wants clicks to reach the tutor, and not to select text.
    pub(crate) wants_mouse: bool,
}

impl View<'_> {
    /// Of two offers for one control, the first counts.
    pub(crate) fn offer(&self, control: Control) -> Option<&Offer> {
        self.offers.iter().find(|offer| offer.control == control)
    }

    /// Changes when the pane of the proof or the unfolding starts afresh.
    pub(crate) fn subject_of_pane(&self) -> Option<Fingerprint> {
        let own = self.tree.as_ref().map(|tree| tree.run).or(self.unfolded.as_ref().map(|unfolded| unfolded.identity));
        own.map(|own| Fingerprint::of((self.scene, own)))
    }

    /// The question, if it has lines that are to be looked through.
    pub(crate) fn exhibit(&self) -> Option<&Page> {
        self.question.as_ref().filter(|page| page.blocks.iter().any(|block| matches!(block, Block::Verbatim(_))))
    }

    pub(crate) fn has_finished_tree(&self) -> bool {
        self.tree.as_ref().is_some_and(|tree| tree.is_finished)
    }
}

/// Equal for as long as a part is about the same thing, whatever its texts say.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(test, derive(ts_rs::TS), ts(type = "string"))]
pub(crate) struct Fingerprint(u64);

impl Fingerprint {
    pub(super) fn of(values: impl Hash) -> Self {
        Self(FxBuildHasher.hash_one(values))
    }
}

/// As a string, since JavaScript's numbers have only 53 bits.
impl Serialize for Fingerprint {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(&self.0)
    }
}

#[derive(Default, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Header {
    /// What the title belongs to. It may be left out for want of room.
    pub(crate) context: String,
    pub(crate) title: String,
    /// Such as `3/60`.
    pub(crate) position: String,
    /// Trouble that lasts, and matters more than the position.
    pub(crate) trouble: Option<&'static str>,
    /// What is read out on arriving, where nothing is seen at a glance.
    pub(crate) announcement: String,
}

impl Header {
    /// For a scene that has no position.
    pub(super) fn of_place(context: String, title: &str, announcement: &str) -> Self {
        Self { context, title: title.into(), announcement: announcement.into(), ..Self::default() }
    }
}

/// A click on a line sends [`super::TreeCommand::Select`].
pub(crate) struct Tree<'a> {
    pub(crate) lines: TreeView<'a>,
    pub(crate) title: &'static str,
    /// Such as `2 steps`, `1 open` and `par 5`.
    pub(crate) progress: Vec<String>,
    /// Whether the work on it is done, so that it is there to be looked at.
    pub(crate) is_finished: bool,
    /// Changes when the student starts again.
    pub(crate) run: Fingerprint,
}

/// A click on a state sends [`super::Command::Point`].
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Unfolded<'a> {
    #[serde(skip)]
    pub(crate) tree: &'a Unfolding,
    #[serde(skip)]
    pub(crate) identity: Fingerprint,
    pub(crate) title: &'static str,
    /// How deep it is, and what is marked in it.
    pub(crate) notes: Vec<String>,
    /// For beside the tree. The menus have them too.
    pub(crate) choices: Vec<Choice>,
}

/// A model with marks. A click on a state sends [`super::Command::Point`].
pub(crate) struct Diagram {
    /// The same allocation for as long as it is the same model.
    pub(crate) model: Arc<Model>,
    pub(crate) marks: Marks,
    /// Whether all states matter alike, and not most of all the current one and its successors.
    pub(crate) is_about_all: bool,
    pub(crate) editing: Option<Editing>,
}

impl Diagram {
    /// A model that is only looked at, and whose states all matter alike.
    pub(super) fn whole(model: &Arc<Model>, marks: Marks) -> Self {
        Self { model: model.clone(), marks, is_about_all: true, editing: None }
    }
}

/// The model may be changed, by [`super::Command::Model`].
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Editing {
    /// Whether states may be added, removed and made the start.
    pub(crate) may_add_states: bool,
}

#[derive(Default, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Menu {
    /// Changes when something else is asked. The highlight then goes back to `start`.
    pub(crate) identity: Fingerprint,
    pub(crate) title: String,
    /// The title without what the tree shows too, for where the whole of it does not fit. It may be empty.
    pub(crate) short_title: String,
    /// What the short title leaves out and has to be in sight all the same, such as a formula to copy from.
    pub(crate) subject: String,
    /// What to do, for a front end without a highlight. Empty if the title says it.
    pub(crate) instruction: &'static str,
    pub(crate) choices: Vec<Choice>,
    pub(crate) start: Start,
    /// Whether the choices are many and short, so that they suit a grid.
    pub(crate) is_grid: bool,
    /// Whether typing a label picks its choice.
    pub(crate) is_picked_by_name: bool,
}

/// Where the highlight starts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Start {
    /// The field if there is one, or else the first choice.
    #[default]
    Top,
    Choice(usize),
    Entry(usize),
}

/// Something that has to be typed. Its contents are sent as [`super::Command::Answer`].
#[derive(Default, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Field {
    /// Text that was typed stays with its identity, so that a refused answer can be corrected.
    pub(crate) identity: Fingerprint,
    /// What it holds at first.
    pub(crate) text: String,
    /// Whether it takes several lines, such as one for each premise.
    pub(crate) is_multiline: bool,
    /// Whether those lines are a whole text, which needs room and keeps its indentation.
    pub(crate) is_long: bool,
    /// Whether its snippets are all that it takes, so that no operators are offered.
    pub(crate) is_list: bool,
    /// Whether each change is sent as [`super::Command::Typing`].
    pub(crate) is_live: bool,
    /// Whether the message is a refusal. The next change is then sent too, which puts an end to that.
    pub(crate) is_refused: bool,
    /// Where the cursor goes in the text that has just been refused, as that was sent.
    pub(crate) caret: Option<Caret>,
    /// How to type the answer, or what has been understood so far: a paragraph each.
    pub(crate) advice: Vec<String>,
    /// Texts that one key inserts, the likeliest first.
    pub(crate) snippets: Vec<String>,
    /// What that key first puts after a lone word, with the cursor between the two: a turnstile and a tag's brackets.
    pub(crate) frame: Option<[&'static str; 2]>,
}
