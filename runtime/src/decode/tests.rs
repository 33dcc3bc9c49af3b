use std::sync::Arc;

use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};

use super::{Graph, Search, Segment, StateId};

const COLUMNS: usize = 3;

/// Empty arcs lead only to later states, and so form no cycle.
fn random_graph(rng: &mut StdRng) -> Graph {
    const STATES: usize = 5;
    let mut graph = Graph::new();
    (1..STATES).for_each(|_| _ = graph.add_state());
    for (from, to) in (0..STATES).flat_map(|from| (0..STATES).map(move |to| (from, to))) {
        if rng.random_bool(0.35) {
            graph.add_emitting(from, to, rng.random_range(0..COLUMNS), -rng.random::<f64>());
        }
        if from < to && rng.random_bool(0.3) {
            let label = rng.random_bool(0.7).then_some(from * STATES + to);
            graph.add_empty(from, to, label, -rng.random::<f64>());
        }
    }
    graph.set_final(rng.random_range(0..STATES), -rng.random::<f64>());
    graph
}

type Spans = Vec<(usize, std::ops::Range<usize>)>;

/// The best of every path from a `state` at the frame `now`, in a segment that began at `start`.
fn enumerate(
    graph: &Graph,
    rows: &[[f32; COLUMNS]],
    state: StateId,
    (start, now): (usize, usize),
) -> Option<(f64, Spans)> {
    let own = &graph.states[state];
    let ended = own.final_weight.filter(|_| now == rows.len());
    let emitting = own.emitting.iter().filter_map(|arc| {
        let gain = arc.log_weight + f64::from(rows.get(now)?[arc.column]);
        let (score, spans) = enumerate(graph, rows, arc.to, (start, now + 1))?;
        Some((score + gain, spans))
    });
    let empty = own.empty.iter().filter_map(|arc| {
        let (score, spans) = enumerate(graph, rows, arc.to, (now, now))?;
        let first = arc
            .label
            .filter(|_| now > 0)
            .map(|label| (label, start..now));
        Some((
            score + arc.log_weight,
            first.into_iter().chain(spans).collect(),
        ))
    });
    let paths = ended.map(|score| (score, Vec::new())).into_iter();
    (paths.chain(emitting).chain(empty)).max_by(|a, b| a.0.total_cmp(&b.0))
}

#[test]
fn the_best_path_is_that_of_enumeration() {
    let (mut rng, mut with_segments) = (StdRng::seed_from_u64(0), 0);
    for _ in 0..300 {
        let graph = Arc::new(random_graph(&mut rng));
        let rows: Vec<[f32; COLUMNS]> = (0..3).map(|_| rng.random()).collect();
        let mut search = Search::new(Arc::clone(&graph), f64::INFINITY);
        rows.iter().for_each(|row| search.advance(row));
        match (
            search.best_final_path(),
            enumerate(&graph, &rows, Graph::START, (0, 0)),
        ) {
            (Some((score, segments)), Some((expected, spans))) => {
                assert!((score - expected).abs() < 1e-9);
                with_segments += usize::from(!spans.is_empty());
                let found = segments.into_iter().map(|own| (own.label, own.frames));
                assert_eq!(Vec::from_iter(found), spans);
            }
            (found, expected) => assert!(found.is_none() && expected.is_none()),
        }
    }
    assert!(with_segments > 50, "{with_segments}");
}

/// Column 0 between runs of column 1, which are labelled 7.
fn runs() -> Search {
    let mut graph = Graph::new();
    let run = graph.add_state();
    graph.add_emitting(Graph::START, run, 1, -1.0);
    graph.add_emitting(run, run, 1, 0.0);
    graph.add_empty(run, Graph::START, Some(7), -0.5);
    let gap = graph.add_state();
    graph.add_emitting(Graph::START, gap, 0, 0.0);
    graph.add_empty(gap, Graph::START, None, 0.0);
    graph.set_final(gap, 0.0);
    Search::new(Arc::new(graph), 20.0)
}

fn row(frame: usize) -> [f32; 2] {
    match frame % 10 {
        2..6 => [-3.0, 2.0],
        _ => [0.0, -3.0],
    }
}

fn run(index: usize) -> Segment {
    Segment {
        label: 7,
        frames: 10 * index + 2..10 * index + 6,
        score: 7.0,
    }
}

#[test]
fn a_stream_emits_each_segment_once_after_its_patience_in_bounded_memory() {
    let mut search = runs();
    for frame in 0..50_000 {
        search.advance(&row(frame));
        let expected = (frame % 10 == 8).then(|| run(frame / 10));
        assert_eq!(search.emit(|_| 3), expected);
        assert!(search.links() < 300);
    }
}

#[test]
fn sweeping_keeps_the_whole_of_a_long_path() {
    let mut search = runs();
    (0..50_000).for_each(|frame| search.advance(&row(frame)));
    let (_, segments) = search.best_final_path().unwrap();
    assert!(segments.into_iter().eq((0..5_000).map(run)));
}
