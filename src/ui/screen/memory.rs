//! What the screen keeps for itself: what is highlighted, typed, scrolled and laid over the rest.

use rustc_hash::FxHashMap;

use super::editor::Editor;
use crate::app::{Choice, Control, Fingerprint, Start, View};
use crate::render::page::Page;
use crate::render::picture::ModelView;
use crate::render::scroll::Scroll;
use crate::render::window::Window;
use crate::syntax::Notation;
use crate::tasks::Remark;
use crate::ui::keys::Mode;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum ModelStyle {
    /// Or a table, if no picture fits.
    #[default]
    Picture,
    Table,
    Hidden,
}

pub(super) enum Overlay {
    Page(Page),
    /// The further choices, and which is highlighted.
    More(usize),
    Model,
    Tree,
}

/// Something that can be highlighted.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Spot {
    Field,
    Choice(usize),
    Entry(usize),
    #[default]
    More,
}

/// All of them, in the order in which Down goes through them.
pub(super) fn spots(view: &View) -> Vec<Spot> {
    let (choices, entries) = ((0..view.menu.choices.len()).map(Spot::Choice), (0..view.list.len()).map(Spot::Entry));
    let more = (!view.more.is_empty()).then_some(Spot::More);
    view.field.iter().map(|_| Spot::Field).chain(choices).chain(entries).chain(more).collect()
}

/// How a finished proof is shown.
#[derive(Clone, Copy, Default)]
pub(super) struct Finale {
    pub(super) shows_model: bool,
    /// The rows that the panel needed when the proof was first shown, and which it keeps.
    pub(super) panel_rows: Option<usize>,
}

#[derive(Default)]
pub(super) struct Memory {
    pub(super) overlay: Option<Overlay>,
    pub(super) spot: Spot,
    /// The start of a label that is being typed in a grid.
    pub(super) sought: String,
    pub(super) answer: Editor,
    /// What the field held after the last key.
    pub(super) reported: String,
    pub(super) command: Editor,
    pub(super) is_commanding: bool,
    /// What the screen itself has to say, in place of the app's message.
    pub(super) notice: Option<Remark>,
    pub(super) message_page: usize,
    /// Rows down and columns to the right in a page.
    pub(super) page_scroll: (usize, usize),
    pub(super) window: Window,
    pub(super) model_style: ModelStyle,
    pub(super) model_scroll: Scroll,
    pub(super) model_view: Option<ModelView>,
    pub(super) finale: Finale,
    pub(super) wants_mouse: bool,
    /// What was left unanswered in each field of the scene.
    drafts: FxHashMap<Fingerprint, String>,
    /// Unless it is a menu. It is kept because making a view takes time in a long proof.
    mode_of_scene: Option<Mode>,
    /// What all this is about.
    scene: Option<Fingerprint>,
    subject_of_pane: Option<Fingerprint>,
    menu: Option<Fingerprint>,
    field: Option<Fingerprint>,
    selected: Option<usize>,
}

impl Memory {
    pub(super) fn mode(&self) -> Mode {
        match self.overlay {
            _ if self.is_commanding => Mode::CommandLine,
            Some(Overlay::Page(_)) => Mode::Reading,
            Some(Overlay::More(_)) => Mode::More,
            Some(Overlay::Model | Overlay::Tree) => Mode::Viewing,
            None => self.mode_of_scene.unwrap_or(Mode::Choosing),
        }
    }

    pub(super) fn highlighted<'a>(&self, view: &'a View) -> Option<&'a Choice> {
        if let Spot::Choice(index) = self.spot { view.menu.choices.get(index) } else { None }
    }

    /// Whether Tab inserts a snippet. If the view advertises another use for it, it has that until an answer is begun.
    pub(super) fn inserts(&self, view: &View) -> bool {
        let is_taken = view.offers.iter().any(|offer| offer.control == Control::Cycle && offer.word.is_some());
        let has_snippets = view.field.as_ref().is_some_and(|field| !field.snippets.is_empty());
        has_snippets && !(is_taken && self.answer.is_on_a_blank_last_line())
    }

    /// Lets go of what belonged to a scene, a menu, a field or a model that the view no longer has.
    pub(super) fn follow(&mut self, view: &View, notation: Notation, answered: Option<&str>) {
        self.follow_field(view, answered);
        if self.scene.replace(view.scene) != Some(view.scene) {
            (self.model_scroll, self.page_scroll) = Default::default();
            self.finale = Finale::default();
            self.drafts.clear();
        }
        let (all, selected) = (spots(view), view.tree.as_ref().map(|tree| tree.lines.selected));
        let is_new_menu = self.menu.replace(view.menu.identity) != Some(view.menu.identity);
        if is_new_menu || !all.contains(&self.spot) {
            self.sought.clear();
            self.spot = match view.menu.start {
                Start::Top => all.first().copied().unwrap_or_default(),
                Start::Choice(index) => Spot::Choice(index),
                Start::Entry(index) => Spot::Entry(index),
            };
        }
        if std::mem::replace(&mut self.selected, selected) != selected || is_new_menu {
            self.model_scroll = self.model_scroll.following();
        }
        if std::mem::replace(&mut self.subject_of_pane, view.subject_of_pane()) != view.subject_of_pane() {
            self.window = Window::default();
        }
        if !view.has_finished_tree() {
            self.finale = Finale::default();
        }
        if let Some(diagram) = &view.model
            && !self.model_view.as_ref().is_some_and(|drawer| drawer.shows(&diagram.model))
        {
            self.model_view = Some(ModelView::new(diagram.model.clone(), notation));
        }
        let modes = [
            (view.field.is_some(), Mode::Typing),
            (view.page.is_some(), Mode::Studying),
            (!view.list.is_empty(), Mode::Browsing),
        ];
        self.mode_of_scene = modes.into_iter().find_map(|(applies, mode)| applies.then_some(mode));
        self.wants_mouse = view.wants_mouse;
    }

    fn follow_field(&mut self, view: &View, answered: Option<&str>) {
        let identity = view.field.as_ref().map(|field| field.identity);
        let left = std::mem::replace(&mut self.field, identity);
        if left != identity {
            let typed = Some(self.answer.text()).filter(|typed| !typed.is_empty() && answered.is_none());
            self.drafts.extend(left.zip(typed));
            let draft = identity.and_then(|identity| self.drafts.remove(&identity));
            self.answer.start(draft.as_deref().or(view.field.as_ref().map(|field| &*field.text)).unwrap_or_default());
        } else if let Some((field, refused)) = view.field.as_ref().zip(answered)
            && let Some(caret) = field.caret
        {
            self.answer.point_at(refused, caret, field.is_multiline);
        }
        self.reported = self.answer.text();
    }
}
