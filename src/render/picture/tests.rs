use super::*;
use crate::testing::{PAPER, file};

#[test]
fn the_papers_model_fits_the_smallest_pane() {
    let model = file(&format!("model m {{ {PAPER} }}")).models[0].model.clone();
    let marks = Marks { current: model.state("s0"), ..Marks::default() };
    let picture = ModelView::new(model, Notation::Unicode).picture(&marks, 36, 11);
    assert!(picture.whole, "{}", plain_text(&picture.rows));
}
