//! Embedded Baum-Welch: each sentence is its words' chains in a row, with optional silence between.
//!
//! A state here is only a mean direction, scored by its cosine with a frame. That is all that
//! finding boundaries needs, and it is the same for every front end and emission.

use std::ops::Range;

use ndarray::{Array2, ArrayView2};
use sayso_core::Result;
use sayso_core::hmm::{Chain, Scores, Transitions};

use crate::acoustic::{SILENCE, Vectors};
use crate::features::Frames;
use crate::parallel;
use crate::simd::{highest, sum};
use crate::train::array::AsArray;
use crate::train::data::{Example, unpack};

const STAYS: f64 = 0.6;
const SKIP: f64 = 0.04;
const SILENCE_STAYS: f64 = 0.9;
/// The chance of a pause after a word.
const PAUSE: f64 = 0.3;

/// In a pause a word's cosine is this much less. Else its last state would learn to be silence.
const PAUSE_PENALTY: f32 = 0.5;

/// A sentence, and for each of its frames whether that lies well inside a pause.
pub(super) type Spoken<'a> = (&'a Example<i8>, &'a [bool]);

pub(super) struct Aligner {
    /// Each word's emitting states. Silence's comes before them all.
    states: Vec<Range<usize>>,
    means: Frames,
    /// What makes a cosine a log-likelihood.
    concentration: f32,
}

/// A sentence's best path.
pub(super) struct Segmentation {
    /// Each word's frames.
    pub words: Vec<Range<usize>>,
    /// Each frame's emitting state.
    states: Vec<usize>,
}

/// A sentence's chain, and the emitting state that each of its states is.
struct Composite {
    chain: Chain,
    emitting: Vec<usize>,
}

impl Aligner {
    /// The flat start: words of so many states share each sentence's frames evenly, but for its `pauses`.
    pub(super) fn flat(sizes: &[usize], sentences: &[Spoken], concentration: f32) -> Self {
        let mut end = SILENCE + 1;
        let states = sizes.iter().map(|size| {
            end += size;
            end - size..end
        });
        let states: Vec<_> = states.collect();
        let width = sentences[0].0.frames.width();
        let mut sums = Frames::zeros(end, width);
        for (sentence, pauses) in sentences {
            let spoken = sentence
                .transcript
                .classes()
                .iter()
                .flat_map(|&word| states[word].clone());
            let (spoken, total) = (
                Vec::from_iter(spoken),
                pauses.iter().filter(|&&pause| !pause).count(),
            );
            let mut done = 0;
            for (frame, &is_pause) in unpack(&sentence.frames).iter().zip(*pauses) {
                let state = if is_pause {
                    SILENCE
                } else {
                    spoken[done * spoken.len() / total]
                };
                done += usize::from(!is_pause);
                sums.add_to_frame(state, frame);
            }
        }
        Self {
            states,
            means: sums.normalized(),
            concentration,
        }
    }

    /// One pass of Baum-Welch. A sentence that is too short for its words is passed over.
    pub(super) fn reestimate(&mut self, sentences: &[Spoken]) {
        /// Sentences are summed in so many parts, however many threads there are.
        const PARTS: usize = 8;
        let parts = parallel::map_indices(PARTS, |part| {
            let mut sums = Frames::zeros(self.means.len(), self.means.width());
            for &sentence in sentences.iter().skip(part).step_by(PARTS) {
                for (state, sum) in self.expect(sentence).into_iter().flatten() {
                    sums.add_to_frame(state, &sum);
                }
            }
            sums
        });
        // A state that nothing visits keeps what it had.
        let mut sums = self.means.map(|mean| 1e-3 * mean);
        for part in &parts {
            part.iter()
                .enumerate()
                .for_each(|(state, sum)| sums.add_to_frame(state, sum));
        }
        self.means = sums.normalized();
    }

    /// `None` if the sentence is too short for its words.
    pub(super) fn segment(&self, (sentence, pauses): Spoken) -> Option<Segmentation> {
        let (composite, frames) = (self.composite(sentence).ok()?, unpack(&sentence.frames));
        let scores = self.scores(&composite, &frames, pauses).ok()?;
        let path = composite.chain.viterbi(&scores).ok()?;
        let path = path.states();
        let mut first = 1;
        let frames_of = |&word: &usize| {
            let own = first..first + self.states[word].len();
            first = own.end + 1;
            path.partition_point(|&state| state < own.start)
                ..path.partition_point(|&state| state < own.end)
        };
        Some(Segmentation {
            words: Vec::from_iter(sentence.transcript.classes().iter().map(frames_of)),
            states: Vec::from_iter(path.iter().map(|&state| composite.emitting[state])),
        })
    }

    /// How far a sentence's path falls short of the best state of all, in cosine, over its worst
    /// `stretch` of frames. That is large where the transcript is wrong.
    pub(super) fn shortfall(
        &self,
        (sentence, _): Spoken,
        path: &Segmentation,
        stretch: usize,
    ) -> f32 {
        let cosines = cosines(&unpack(&sentence.frames), &self.means);
        let gap = |(cosines, &state): (&[f32], &usize)| highest(cosines) - cosines[state];
        let gaps = Vec::from_iter(cosines.iter().zip(&path.states).map(gap));
        let stretch = stretch.min(gaps.len());
        gaps.windows(stretch).map(sum).fold(0.0, f32::max) / stretch as f32
    }

    /// For each state of the sentence, its emitting state and its frames summed by occupancy.
    fn expect(&self, (sentence, pauses): Spoken) -> Result<Vec<(usize, Vec<f32>)>> {
        let (composite, frames) = (self.composite(sentence)?, unpack(&sentence.frames));
        let posterior = composite
            .chain
            .smooth(&self.scores(&composite, &frames, pauses)?)?;
        // Specks are dropped, which keeps slow subnormal numbers out.
        let occupancy = |(step, state): (usize, usize)| {
            (posterior.occupancy(step)[state] as f32 - 1e-6).max(0.0)
        };
        let occupancies =
            Array2::from_shape_fn((frames.len(), composite.emitting.len()), occupancy);
        let sums = occupancies.t().dot::<ArrayView2<f32>>(&frames.as_array());
        Ok(composite
            .emitting
            .into_iter()
            .zip(sums.outer_iter().map(|sum| sum.to_vec()))
            .collect())
    }

    fn scores(&self, composite: &Composite, frames: &Frames, pauses: &[bool]) -> Result<Scores> {
        let means = composite
            .emitting
            .iter()
            .flat_map(|&state| self.means.frame(state));
        let means = Frames::from_values(self.means.width(), means.copied().collect());
        let mut cosines = cosines(frames, &means);
        for (cosines, _) in cosines.iter_mut().zip(pauses).filter(|frame| *frame.1) {
            let spoken = cosines
                .iter_mut()
                .zip(&composite.emitting)
                .filter(|state| *state.1 != SILENCE);
            spoken.for_each(|(cosine, _)| *cosine -= PAUSE_PENALTY);
        }
        let scaled = cosines
            .values()
            .iter()
            .map(|cosine| f64::from(self.concentration * cosine));
        Scores::new(means.len(), scaled.collect())
    }

    /// Silence, and then each word with a silence after it.
    fn composite(&self, sentence: &Example<i8>) -> Result<Composite> {
        let words = sentence.transcript.classes();
        let (mut emitting, mut arcs) = (vec![SILENCE], Vec::new());
        for (index, &word) in words.iter().enumerate() {
            let (before, after) = (emitting.len() - 1, emitting.len() + self.states[word].len());
            emitting.extend(self.states[word].clone().chain([SILENCE]));
            arcs.extend([
                (before, before, SILENCE_STAYS),
                (before, before + 1, 1.0 - SILENCE_STAYS),
            ]);
            for state in before + 1..after {
                // From a word's last state the longer arc passes the silence by.
                let longer = match after - state {
                    1 if index + 1 < words.len() => (1.0 - STAYS) * (1.0 - PAUSE),
                    1 | 2 => 0.0,
                    _ => SKIP,
                };
                arcs.extend([
                    (state, state, STAYS),
                    (state, state + 1, 1.0 - STAYS - longer),
                ]);
                arcs.extend((longer > 0.0).then_some((state, state + 2, longer)));
            }
        }
        let last = emitting.len() - 1;
        arcs.push((last, last, 1.0));
        let (mut start, mut end) = (vec![0.0; last + 1], vec![0.0; last + 1]);
        (start[0], start[1]) = (0.5, 0.5);
        (end[last - 1], end[last]) = (1.0, 1.0);
        let chain = Chain::new(start, Transitions::from_arcs(last + 1, arcs)?)?.with_end(end)?;
        Ok(Composite { chain, emitting })
    }
}

/// For each of the unit `frames`, its cosine with each of the unit `means`.
fn cosines(frames: &Frames, means: &Frames) -> Frames {
    Vectors::of(means).dot(0..means.len(), frames)
}

#[cfg(test)]
mod tests {
    use rand::rngs::StdRng;
    use rand::{RngExt, SeedableRng};

    use super::*;
    use crate::train::data::{Transcript, pack};

    /// Each half of each of three words, and silence, is a noisy axis of its own.
    fn planted(rng: &mut StdRng) -> (Example<i8>, Vec<bool>, Vec<Range<usize>>) {
        let first = rng.random_range(0..3);
        let words = vec![first, (first + rng.random_range(1..3)) % 3];
        let (mut axes, mut spans) = (vec![0; 3], Vec::new());
        for word in &words {
            let start = axes.len();
            for half in 1..=2 {
                axes.extend(vec![2 * word + half; rng.random_range(2..9)]);
            }
            spans.push(start..axes.len());
            axes.extend(vec![0; 4 * rng.random_range(0..2)]);
        }
        let noisy = |axis: usize| {
            (0..8)
                .map(|at| f32::from(at == axis) + rng.random_range(-0.2..0.2))
                .collect::<Vec<_>>()
        };
        let frames = Frames::from_values(8, axes.iter().copied().flat_map(noisy).collect());
        let example = Example {
            speech: 0..axes.len(),
            frames: pack(&frames),
            transcript: Transcript::sequence(words),
        };
        (example, axes.iter().map(|&axis| axis == 0).collect(), spans)
    }

    #[test]
    fn planted_boundaries_are_found_from_a_flat_start_and_a_wrong_transcript_stands_out() {
        let mut rng = StdRng::seed_from_u64(0);
        let mut sentences: Vec<_> = (0..30).map(|_| planted(&mut rng)).collect();
        let start: Vec<_> = sentences.iter().map(|one| (&one.0, &one.1[..])).collect();
        let mut aligner = Aligner::flat(&[2; 3], &start, 20.0);
        for _ in 0..4 {
            aligner.reestimate(&start);
        }
        for (sentence, pauses, spans) in &sentences {
            let found = aligner.segment((sentence, pauses)).unwrap();
            assert_eq!(found.words, *spans);
            assert!(aligner.shortfall((sentence, pauses), &found, 4) < 0.01);
        }
        let (wrong, pauses, _) = &mut sentences[0];
        wrong.transcript = Transcript::of(wrong.transcript.classes()[0]);
        let found = aligner.segment((wrong, pauses)).unwrap();
        assert!(aligner.shortfall((wrong, pauses), &found, 4) > 0.5);
        wrong.transcript = Transcript::sequence(vec![0; 50]);
        assert!(aligner.segment((wrong, pauses)).is_none());
    }
}
