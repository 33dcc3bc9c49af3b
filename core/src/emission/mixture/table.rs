//! Diagonal Gaussian mixtures laid out for scoring, with one state in each vector lane.

use std::f64::consts::TAU;

use super::Component;
use crate::aligned::Aligned;
use crate::emission::Real;
use crate::simd::dispatch;
use crate::{Result, check};

const LANES: usize = 8;
type Row<T> = [T; LANES];

/// Scores every state of a mixture at once.
///
/// Only plain multiplications and additions are used, in a fixed order, so the scores are the
/// same on every instruction set.
#[derive(Clone, Debug)]
pub(in crate::emission) struct Table<T: Real> {
    dimensions: usize,
    blocks: Vec<Block<T>>,
}

#[derive(Clone, Debug)]
struct Block<T: Real> {
    /// A state that is alone here spreads its components over the lanes instead.
    states: Vec<usize>,
    /// For each component: a row of log constants, then for each dimension a row of means and
    /// a row of `1 / sqrt(2 * variance)`. A lane without that component has a constant of `-inf`.
    rows: Aligned<T>,
}

/// The log of a component's weight times its density at its mean.
pub(super) fn log_peak(component: &Component) -> f64 {
    component.weight.ln()
        - 0.5
            * component
                .variance
                .iter()
                .map(|variance| TAU.ln() + variance.ln())
                .sum::<f64>()
}

impl<T: Real> Table<T> {
    /// Fails if a parameter is beyond the range of `T`.
    pub fn new(dimensions: usize, states: &[Vec<Component>]) -> Result<Self> {
        // A block costs as much as its largest state, so like sizes go together.
        let mut order: Vec<usize> = (0..states.len()).collect();
        order.sort_by_key(|&state| std::cmp::Reverse(states[state].len()));
        let blocks = order
            .chunks(LANES)
            .map(|members| Block::new(dimensions, states, members));
        Ok(Self {
            dimensions,
            blocks: blocks.collect::<Result<_>>()?,
        })
    }

    /// Scores vectors laid end to end, into frames of `states` scores laid end to end.
    pub fn score(&self, vectors: &[T], states: usize, log_scores: &mut [f64]) {
        dispatch!(|_simd| self.score_inline(vectors, states, log_scores));
    }

    #[inline(always)]
    fn score_inline(&self, vectors: &[T], states: usize, log_scores: &mut [f64]) {
        // Block by block, so that each is fetched once however many vectors there are.
        for block in &self.blocks {
            let mut frame = 0;
            for vector in vectors.chunks_exact(self.dimensions) {
                let scores = block.score(vector);
                if let [state] = block.states[..] {
                    log_scores[frame + state] = log_sum_exp_of_lanes(scores).into();
                } else {
                    for (&state, score) in block.states.iter().zip(scores) {
                        log_scores[frame + state] = score.into();
                    }
                }
                frame += states;
            }
        }
    }
}

impl<T: Real> Block<T> {
    fn new(dimensions: usize, states: &[Vec<Component>], members: &[usize]) -> Result<Self> {
        let lanes: Vec<&[Component]> = match *members {
            [state] => states[state]
                .chunks(states[state].len().div_ceil(LANES))
                .collect(),
            _ => members.iter().map(|&state| &states[state][..]).collect(),
        };
        let (stride, components) = (1 + 2 * dimensions, lanes[0].len());
        let mut values = Aligned::filled(T::default(), components * stride * LANES);
        for (index, rows) in values
            .as_chunks_mut::<LANES>()
            .0
            .chunks_exact_mut(stride)
            .enumerate()
        {
            rows[0].fill(T::from_f64(f64::NEG_INFINITY));
            for (lane, components) in lanes.iter().enumerate() {
                let Some(component) = components.get(index) else {
                    continue;
                };
                rows[0][lane] = T::from_f64(log_peak(component));
                for (d, (&mean, &variance)) in
                    component.mean.iter().zip(&component.variance).enumerate()
                {
                    const FITS: &str = "within the range of the observations' type";
                    let (centre, scale) = (T::from_f64(mean), T::from_f64((0.5 / variance).sqrt()));
                    check::value(centre.into().is_finite(), "a mean", mean, FITS)?;
                    check::value(scale.into().is_normal(), "a variance", variance, FITS)?;
                    (rows[1 + 2 * d][lane], rows[2 + 2 * d][lane]) = (centre, scale);
                }
            }
        }
        Ok(Self {
            states: members.to_vec(),
            rows: values,
        })
    }

    #[inline(always)]
    fn score(&self, vector: &[T]) -> Row<T> {
        let stride = 1 + 2 * vector.len();
        let mut rest = self.rows.as_chunks::<LANES>().0;
        if rest.len() == stride {
            return log_densities(rest, vector);
        }
        // Each round adds up the total so far and as many more components as there is room for.
        let mut terms = [[T::from_f64(f64::NEG_INFINITY); LANES]; 17];
        let mut count = 0;
        while let Some((rows, others)) = rest.split_at_checked(stride) {
            terms[count] = log_densities(rows, vector);
            (count, rest) = (count + 1, others);
            if count == terms.len() || rest.is_empty() {
                (terms[0], count) = (log_sum_exp(&terms[..count]), 1);
            }
        }
        terms[0]
    }
}

#[inline(always)]
fn log_sum_exp<T: Real>(terms: &[Row<T>]) -> Row<T> {
    let (mut top, mut sum) = (terms[0], [T::default(); LANES]);
    for term in terms {
        for lane in 0..LANES {
            top[lane] = if term[lane] > top[lane] {
                term[lane]
            } else {
                top[lane]
            };
        }
    }
    for term in terms {
        for lane in 0..LANES {
            sum[lane] = sum[lane] + (term[lane] - top[lane]).exp_of_negative();
        }
    }
    // Where every term is -inf the sum is meaningless but finite, so the result is -inf.
    for lane in 0..LANES {
        top[lane] = top[lane] + sum[lane].ln_of_large();
    }
    top
}

#[inline(always)]
fn log_sum_exp_of_lanes<T: Real>(mut terms: Row<T>) -> T {
    let (mut top, mut sum) = (terms[0], T::default());
    for term in terms {
        top = if term > top { term } else { top };
    }
    for term in &mut terms {
        *term = (*term - top).exp_of_negative();
    }
    for term in terms {
        sum = sum + term;
    }
    top + sum.ln_of_large()
}

/// The log of weight times density, for one component of each state in a block.
#[inline(always)]
fn log_densities<T: Real>(rows: &[Row<T>], vector: &[T]) -> Row<T> {
    // Several running sums keep enough additions in flight.
    const SUMS: usize = 4;
    let mut sums = [[T::default(); LANES]; SUMS];
    let (groups, last_dimensions) = rows[1..].as_chunks::<2>().0.as_chunks::<SUMS>();
    let (value_groups, last_values) = vector.as_chunks::<SUMS>();
    for (group, values) in groups.iter().zip(value_groups) {
        for index in 0..SUMS {
            add_squares(&mut sums[index], &group[index], values[index]);
        }
    }
    for (dimension, &value) in last_dimensions.iter().zip(last_values) {
        add_squares(&mut sums[0], dimension, value);
    }
    let mut result = rows[0];
    for (lane, result) in result.iter_mut().enumerate() {
        *result = *result - ((sums[0][lane] + sums[1][lane]) + (sums[2][lane] + sums[3][lane]));
    }
    result
}

#[inline(always)]
fn add_squares<T: Real>(sums: &mut Row<T>, [means, scales]: &[Row<T>; 2], value: T) {
    for lane in 0..LANES {
        let distance = (value - means[lane]) * scales[lane];
        sums[lane] = sums[lane] + distance * distance;
    }
}
