//! What is to be learned: the takes of each class, and the size of its model.

use super::examples::{Example, Take};

/// Classes are the words, then noise, then
/// the groups of unknown words.
pub(super) struct Syllabus<'a, V> {
    pub takes: Vec<Take<'a, V>>,
    /// How many frames each class's speech typically lasts.
    pub usual_frames: Vec<f64>,
    pub sizes: Vec<usize>,
}

impl<'a, V: Copy + Default> Syllabus<'a, V> {
    /// `states` gives a class's size from its number and its usual frames.
    pub(super) fn new(mut takes: Vec<Take<'a, V>>, states: impl Fn(usize, f64) -> usize) -> Self {
        let mut lengths =
            vec![Vec::new(); takes.iter().map(|take| take.class + 1).max().unwrap_or(0)];
        takes
            .iter()
            .for_each(|take| lengths[take.class].push(take.examples[0].speech.len()));
        let median = |lengths: &mut Vec<usize>| {
            let middle = lengths.len() / 2;
            *lengths.select_nth_unstable(middle).1 as f64
        };
        let usual_frames: Vec<f64> = lengths.iter_mut().map(median).collect();
        let sizes: Vec<usize> = usual_frames
            .iter()
            .enumerate()
            .map(|(class, &frames)| states(class, frames))
            .collect();
        for take in &mut takes {
            take.examples
                .iter_mut()
                .for_each(|example| example.lengthen(sizes[take.class]));
        }
        Self {
            takes,
            usual_frames,
            sizes,
        }
    }

    /// How many takes each class has.
    pub(super) fn clips(&self) -> Vec<usize> {
        let mut clips = vec![0; self.sizes.len()];
        self.takes.iter().for_each(|take| clips[take.class] += 1);
        clips
    }

    /// Each class's examples, from the takes that are `included`.
    pub(super) fn lessons(&self, included: impl Fn(usize) -> bool) -> Vec<Vec<&Example<V>>> {
        /// A recording is shown again for so many of its copies, so as not to drown among them.
        const COPIES_A_REPEAT: usize = 5;
        let mut lessons = vec![Vec::new(); self.sizes.len()];
        for (_, take) in self
            .takes
            .iter()
            .enumerate()
            .filter(|(index, _)| included(*index))
        {
            let repeats = (take.examples.len() - 1) / COPIES_A_REPEAT;
            lessons[take.class].extend(
                take.examples
                    .iter()
                    .chain(std::iter::repeat_n(&take.examples[0], repeats)),
            );
        }
        lessons
    }
}
