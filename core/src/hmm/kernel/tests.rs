//! Every layout, on vector and scalar instructions, against the plain steps on scalar ones.

use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};

use super::*;
use crate::simd::SCALAR;

const STEPS: usize = 12;

struct Case {
    states: usize,
    arcs: Vec<(usize, usize, f64)>,
    scores: Vec<Vec<f64>>,
}

impl Case {
    fn random(rng: &mut StdRng) -> Self {
        let states = rng.random_range(1..56);
        let (stray, spread) = (
            [0.0, 0.02, 0.9][rng.random_range(0..3)],
            [1.0, 200.0, 5000.0][rng.random_range(0..3)],
        );
        let mut arcs = Vec::new();
        for (from, to) in (0..states).flat_map(|from| (0..states).map(move |to| (from, to))) {
            if rng.random_bool(if (from..from + 3).contains(&to) {
                0.9
            } else {
                stray
            }) {
                arcs.push((
                    from,
                    to,
                    if rng.random_bool(0.03) {
                        1e-310
                    } else {
                        rng.random_range(0.01..1.0)
                    },
                ));
            }
        }
        let mut score = || {
            if rng.random_bool(0.03) {
                f64::NEG_INFINITY
            } else {
                spread * rng.random_range(-1.0..0.1)
            }
        };
        let scores = (0..STEPS)
            .map(|_| (0..states).map(|_| score()).collect())
            .collect();
        Self {
            states,
            arcs,
            scores,
        }
    }

    fn kernel(&self, layout: impl Fn(&Incoming) -> Layout) -> Kernel {
        let incoming = Incoming::new(self.states, &self.arcs);
        let layout = layout(&incoming);
        Kernel::with_layout(incoming, layout)
    }

    /// Every number that the three recursions produce.
    fn run<S: Simd>(&self, on: Target<S>, kernel: &Kernel) -> Vec<f64> {
        let (shape, mut scratch, mut counts) =
            (kernel.shape, kernel.scratch(), kernel.arc_counts());
        let mut results = Vec::new();
        let (mut forward, mut best) = (
            vec![0.0; shape.forward_len()],
            vec![0.0; shape.viterbi_len()],
        );
        kernel.begin(&vec![0.5; self.states], &self.scores[0], &mut forward);
        let mut occupancy = vec![0.0; shape.width];
        occupancy[..self.states].fill(1.0 / self.states as f64);
        for scores in &self.scores {
            let mut earlier = vec![7.0; shape.width];
            kernel.backward_with(
                on,
                &forward,
                &occupancy,
                &mut earlier,
                Some(&mut counts),
                &mut scratch,
            );
            kernel.forward_with(
                on,
                &forward.clone(),
                Frame::new(scores),
                &mut forward,
                &mut scratch,
            );
            kernel.viterbi_with(on, &best.clone(), scores, &mut best);
            results.extend(&earlier[..self.states]);
            results.extend((0..self.states).map(|state| shape.get(&forward, state).ln()));
            results.extend(&best[kernel.states_in_row()]);
            let reachable = |&to: &usize| {
                kernel
                    .incoming
                    .best(&best[kernel.states_in_row()], to)
                    .is_finite()
            };
            results.extend(
                (0..self.states)
                    .filter(reachable)
                    .map(|to| kernel.best_source(&best, to) as f64),
            );
        }
        results.extend(kernel.read_counts(counts));
        results
    }
}

#[test]
fn tuned_layouts_agree_with_the_plain_steps() {
    let mut rng = StdRng::seed_from_u64(1);
    for number in 0..300 {
        let case = Case::random(&mut rng);
        let banded = |offsets: &[isize]| {
            case.kernel(|incoming| Layout::Banded(Banded::with_offsets(incoming, offsets)))
        };
        let expected = case.run((SCALAR, banded(&[]).shape), &banded(&[]));
        let kernels = [
            banded(&[]),
            banded(&[-1, 0]),
            banded(&[-2, -1, 0]),
            banded(&[-7, -2, -1, 0, 1, 5]),
            case.kernel(|incoming| Layout::Dense(Dense::new(incoming))),
            Kernel::new(case.states, &case.arcs),
        ];
        for (layout, kernel) in kernels.iter().enumerate() {
            let without_vectors = match kernel.shape.has_large_groups() {
                true => case.run((Unrolled::<_, 4>(pulp::Scalar), kernel.shape), kernel),
                false => case.run((Unrolled::<_, 2>(pulp::Scalar), kernel.shape), kernel),
            };
            for found in [
                without_vectors,
                on_target!(kernel, |on| case.run(on, kernel)),
            ] {
                assert_eq!(found.len(), expected.len());
                for (found, expected) in found.iter().zip(&expected) {
                    let close = found == expected
                        || (found - expected).abs() < 1e-12 * found.abs().max(1.0);
                    assert!(
                        close,
                        "case {number}, layout {layout}: {found} is not {expected}"
                    );
                }
            }
        }
    }
}

#[test]
fn each_structure_gets_its_layout() {
    let irregular_arcs = |states: usize, joined: &dyn Fn(usize, usize) -> bool| {
        let pairs = (0..states).flat_map(|from| (0..states).map(move |to| (from, to, 0.1)));
        let kernel = Kernel::new(
            states,
            &pairs.filter(|arc| joined(arc.0, arc.1)).collect::<Vec<_>>(),
        );
        match &kernel.layout {
            Layout::Dense(_) => None,
            Layout::Banded(banded) => Some(banded.irregular_arcs(&kernel.incoming)),
        }
    };
    assert_eq!(irregular_arcs(16, &|_, _| true), None);
    assert_eq!(
        irregular_arcs(14, &|from, to| (from..from + 3).contains(&to)),
        Some(0)
    );
    assert_eq!(
        irregular_arcs(400, &|from, to| [0, 1, 20].contains(&from.abs_diff(to))),
        Some(0)
    );
    // A loop back to the start makes only that state irregular.
    assert_eq!(
        irregular_arcs(100, &|from, to| from == to || (from + 1) % 100 == to),
        Some(2)
    );
}
