//! The arrangement of a model, for a front end that draws it itself. That front end fits it to its room and draws the
//! arrows, as they must follow a state that is being dragged.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::Arc;

use serde::Serialize;

use super::graph::{LEADING, MAX_LINES, Point, Skeleton, is_drawable, point};
use crate::logic::{Model, StateId};
use crate::render::math::{self, Face, Math, wrapped};
use crate::syntax::Notation;

/// The pane beside a proof on a laptop, in ems of the smallest text. What fits there fits every other scene.
const PANE: Point = point(38.0, 26.0);
/// What a state takes beyond its text: its padding, and the least gap to the next.
const AROUND: Point = point(3.2, 2.5);
/// The widths at which labels may be wrapped, the best-looking first.
const WRAPS: [f64; 3] = [7.0, 9.5, 15.0];
/// With more pairs of states joined than this, a table is easier to read.
const MAX_LINKS: usize = 70;
/// So many models keep the places that their states were given in the editor.
const REMEMBERED: usize = 64;

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Geometry {
    /// The same for one model in every scene, and for what the editor makes of it.
    identity: String,
    /// In the order of the model's states.
    nodes: Vec<PlacedState>,
    edges: Vec<[usize; 2]>,
    /// The state that gets an arrow from nowhere.
    start: Option<usize>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct PlacedState {
    /// In steps: neighbours are one apart.
    at: [f64; 2],
    /// Each as its lines.
    name: Vec<String>,
    labels: Vec<String>,
}

/// The models that were drawn, the latest last.
#[derive(Default)]
pub(crate) struct Geometries(Vec<(Arc<Model>, Geometry)>);

impl Geometries {
    /// `None` if the model is too large for a legible picture. If it `is_edit` of the latest, its states stay where
    /// they are.
    pub(crate) fn of(&mut self, model: &Arc<Model>, is_edit: bool, start: Option<StateId>) -> Option<&Geometry> {
        if !is_drawable(model) {
            return None;
        }
        let latest = self.0.last().filter(|(latest, _)| is_edit && !is_same(latest, model));
        let edited = latest.and_then(|(before, geometry)| geometry.edited(before, model));
        let known = self.0.iter().position(|(known, _)| is_same(known, model)).map(|at| self.0.remove(at).1);
        let geometry = edited.or(known).or_else(|| Geometry::of(model))?;
        if self.0.len() == REMEMBERED {
            self.0.remove(0);
        }
        self.0.push((model.clone(), Geometry { start: start.map(StateId::index), ..geometry }));
        self.0.last().map(|(_, geometry)| geometry)
    }
}

fn rows(model: &Model) -> impl Iterator<Item = (&str, Vec<&str>, &[StateId])> {
    model.states().map(|state| (model.name(state), model.labels(state).collect(), model.successors(state)))
}

fn is_same(one: &Arc<Model>, other: &Arc<Model>) -> bool {
    Arc::ptr_eq(one, other) || rows(one).eq(rows(other))
}

impl Geometry {
    /// `None` if the model is too large for a legible picture.
    pub(crate) fn of(model: &Model) -> Option<Self> {
        let mut hasher = is_drawable(model).then(DefaultHasher::new)?;
        rows(model).for_each(|row| row.hash(&mut hasher));
        Self::placed(model, format!("{:x}", hasher.finish()), |skeleton, fitting| {
            // What is too large for the pane grows both ways.
            let growth = (model.state_count() as f64 / (fitting.x * fitting.y)).sqrt().max(1.0);
            let columns = ((fitting.x * growth) as usize).max(2);
            skeleton.place_within(columns, (fitting.y as usize).max(model.state_count().div_ceil(columns)))
        })
    }

    /// `None` if the model has more than one new state, and so is better placed afresh.
    fn edited(&self, before: &Model, model: &Model) -> Option<Self> {
        let place = |state: StateId| before.state(model.name(state)).map(|state| self.nodes[state.index()].at);
        let kept: Vec<Point> = model.states().filter_map(place).map(|[x, y]| point(x, y)).collect();
        if kept.is_empty() || kept.len() + 1 < model.state_count() {
            return None;
        }
        let at = |state: StateId| place(state).map_or_else(|| Skeleton::place_beside(&kept), |[x, y]| point(x, y));
        Self::placed(model, self.identity.clone(), |_, _| model.states().map(at).collect())
    }

    /// `place` is told how many states fit across the pane, and how many down it.
    fn placed(model: &Model, identity: String, place: impl FnOnce(&Skeleton, Point) -> Vec<Point>) -> Option<Self> {
        let skeleton = Skeleton::of(model);
        let (texts, fitting) = texts(model).filter(|_| skeleton.link_count() <= MAX_LINKS)?;
        let plain = |lines: Vec<Math>| lines.iter().map(|line| math::plain(line, Notation::Unicode)).collect();
        let node = |([name, labels], at): ([Vec<Math>; 2], Point)| PlacedState {
            at: [at.x, at.y],
            name: plain(name),
            labels: plain(labels),
        };
        let nodes = texts.into_iter().zip(place(&skeleton, fitting)).map(node).collect();
        let leaving = |from: StateId| model.successors(from).iter().map(move |to| [from.index(), to.index()]);
        Some(Self { identity, nodes, edges: model.states().flat_map(leaving).collect(), start: None })
    }
}

/// The lines of each state's name and labels, wrapped so that the states best fit the pane, and how many then do.
fn texts(model: &Model) -> Option<(Vec<[Vec<Math>; 2]>, Point)> {
    // The page's face has the widths of TeX's.
    let wrapped_at = |width: f64| {
        let text = |state: StateId| [math::name(model.name(state)), math::labels(model, state)];
        let texts: Vec<_> = model.states().map(|state| text(state).map(|it| wrapped(&it, Face::Tex, width))).collect();
        let lines = texts.iter().map(|[name, labels]| name.len() + labels.len()).max()?;
        let widest = texts.iter().flatten().flatten().map(|line| Face::Tex.math(line)).fold(2.0, f64::max);
        (lines <= MAX_LINES).then(|| (texts, PANE.shrunk(point(widest, lines as f64 * LEADING) + AROUND)))
    };
    // Half as many places again as states leave the arrows room, and more are no gain.
    let places = |fitting: Point| (fitting.x as usize * fitting.y as usize).min(model.state_count() * 3 / 2);
    WRAPS.into_iter().filter_map(wrapped_at).min_by_key(|(_, fitting)| std::cmp::Reverse(places(*fitting)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::file;

    fn places(geometries: &mut Geometries, rows: &str, is_edit: bool) -> (String, Vec<[f64; 2]>) {
        let model = file(&format!("model m {{ {rows} }}")).models[0].model.clone();
        let geometry = geometries.of(&model, is_edit, None).unwrap();
        (geometry.identity.clone(), geometry.nodes.iter().map(|node| node.at).collect())
    }

    const CHAIN: &str = "a {} -> b; b {} -> c; c {} -> c";
    const TRIANGLE: &str = "a {} -> b, c; b {} -> c; c {p} -> c";

    #[test]
    fn a_model_has_one_arrangement_whatever_was_drawn_before() {
        let mut geometries = Geometries::default();
        let (chain, triangle) = (places(&mut geometries, CHAIN, false), places(&mut geometries, TRIANGLE, false));
        assert!(chain.0 != triangle.0 && chain.1 != triangle.1);
        assert_eq!(places(&mut geometries, CHAIN, false), chain);
        assert_eq!(places(&mut Geometries::default(), TRIANGLE, false), triangle);
    }

    #[test]
    fn an_edit_moves_no_state_during_the_editing_or_after_it() {
        let mut geometries = Geometries::default();
        let chain = places(&mut geometries, CHAIN, false);
        assert_eq!(places(&mut geometries, TRIANGLE, true), chain);
        let grown = places(&mut geometries, &format!("{TRIANGLE}; d {{}} -> a"), true).1;
        assert_eq!(grown[..3], chain.1);
        assert!(chain.1.iter().all(|[x, y]| (x - grown[3][0]).abs().max((y - grown[3][1]).abs()) >= 1.0));
        assert_eq!(places(&mut geometries, TRIANGLE, false), chain);
    }
}
