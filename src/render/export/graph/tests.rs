use std::collections::BTreeSet;

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

use super::*;

const SCREEN: Face = Face::Screen(Notation::Unicode);

fn model(successors: impl IntoIterator<Item = Vec<usize>>) -> Model {
    let labels = |state: usize| ["p", "q", "r"][..state % 4].iter().map(|&atom| atom.to_owned()).collect();
    Model::from_rows(successors.into_iter().enumerate().map(|(state, next)| (format!("s{state}"), labels(state), next)))
}

/// The picture shows exactly the model's edges, inside its frame, and nothing touches a state that it should not.
fn assert_clean(model: &Model, face: Face) {
    let graph = Graph::of(model, Some(StateId::new(0)), face).unwrap_or_else(|| panic!("not drawn: {model:?}"));
    let in_radii = |at: Point| at.shrunk(graph.radius);
    let mut shown = Vec::new();
    for edge in &graph.edges {
        shown.push((edge.from, edge.to));
        shown.extend(edge.two_way.then_some((edge.to, edge.from)));
        let trace = graph.trace(edge);
        assert!(trace.iter().all(|at| (0.0..graph.size.x).contains(&at.x) && (0.0..graph.size.y).contains(&at.y)));
        for (_, node) in graph.nodes.iter().enumerate().filter(|&(state, _)| state != edge.from && state != edge.to) {
            for line in trace.windows(2) {
                let distance = in_radii(node.at).distance_to_line(in_radii(line[0]), in_radii(line[1]));
                assert!(distance > 1.05, "the edge {} -> {} touches a state: {model:?}", edge.from, edge.to);
            }
        }
        let has_twin = graph.edges.iter().any(|other| (other.from, other.to) == (edge.to, edge.from));
        assert!(!has_twin || edge.via.is_some(), "two edges lie on one line: {model:?}");
    }
    shown.sort_unstable();
    let edges = model.states().flat_map(|from| model.successors(from).iter().map(move |to| (from.index(), to.index())));
    assert_eq!(shown, Vec::from_iter(edges.collect::<BTreeSet<_>>()));
    for (state, node) in graph.nodes.iter().enumerate() {
        assert!(graph.nodes[..state].iter().all(|other| in_radii(other.at - node.at).length() > 2.3));
    }
}

#[test]
fn every_model_of_three_states_is_drawn_cleanly() {
    for bits in 0..512 {
        assert_clean(&model((0..3).map(|from| (0..3).filter(|to| bits >> (3 * from + to) & 1 == 1).collect())), SCREEN);
    }
}

#[test]
fn random_models_of_up_to_fifteen_states_are_drawn_cleanly() {
    let mut random = ChaCha8Rng::seed_from_u64(5);
    for count in 1..=15 {
        let degree = 1 + count % 3;
        let successors = (0..count).map(|_| (0..degree).map(|_| random.next_u32() as usize % count).collect());
        assert_clean(&model(successors.collect::<Vec<_>>()), if count % 2 == 0 { SCREEN } else { Face::Tex });
    }
}

#[test]
fn complete_graphs_are_drawn_cleanly() {
    for count in [4, 5, 8, 10, 12] {
        assert_clean(&model(vec![(0..count).collect(); count]), SCREEN);
    }
}

#[test]
fn a_chain_lies_across_the_page_in_its_order() {
    let graph = Graph::of(&model([vec![1], vec![2], vec![3], vec![]]), None, SCREEN).unwrap();
    assert!(graph.nodes.windows(2).all(|pair| pair[0].at.x < pair[1].at.x && pair[0].at.y == pair[1].at.y));
}

#[test]
fn what_would_not_be_legible_is_not_drawn() {
    assert!(Graph::of(&model(vec![vec![0]; MAX_STATES + 1]), None, SCREEN).is_none());
    assert!(Graph::of(&model(vec![(0..25).collect(); 25]), None, SCREEN).is_none());
    assert!(Graph::of(&Model::from_rows([("long".repeat(100), vec![], vec![0])]), None, SCREEN).is_none());
}
