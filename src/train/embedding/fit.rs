//! From aligned examples to a projection and templates.

use ndarray::{Array2, ArrayView1, Axis};

use super::align::{Aligner, Alignment, flat};
use super::moments::{Moments, as_frames, as_map, covariance, principal_axes, whitening};
use super::reference::Reference;
use crate::acoustic::{AffineMap, Embedding, SILENCE, Templates, Vectors};
use crate::features::{Embeddings, Frames};
use crate::train::array::AsArray;
use crate::train::calibrate::Prior;
use crate::train::data::{Example, Generator, TrainingSet, pack, thinned, unpack};
use crate::train::sizing::STREAMS;
use crate::train::space::{Space, Unprojected};
use crate::{Result, parallel};

/// Examples of a class that are enough to place its templates.
const ENOUGH_EXAMPLES: usize = 400;
/// How far the covariance is shrunk towards a sphere.
const SHRINKAGE: f32 = 0.1;
/// The reference's covariance counts as this many recorded frames.
const REFERENCE_FRAMES: f32 = 700.0;
/// How much talk's own variety counts beside the words'. It keeps room for words added later.
const TALK_SHARE: f32 = 0.2;
/// How many directions the emissions observe.
const DIMENSIONS: usize = 96;

pub(crate) struct EmbeddingTrainer {
    aligned: Aligned,
    /// Of all the aligned examples.
    moments: Moments,
    reference: Option<Reference>,
    projection: AffineMap,
    prior: Prior,
}

/// A sample of the takes, with each example's alignment.
struct Aligned {
    /// The generator's number of each take in `data`.
    takes: Vec<usize>,
    data: TrainingSet<i8>,
    /// By take and example.
    alignments: Vec<Vec<Alignment>>,
    /// Each class's first emitting state, and then the number of those.
    first_states: Vec<usize>,
    words: usize,
    origin: Vec<f32>,
}

impl EmbeddingTrainer {
    pub(crate) fn new(generator: &Generator, embeddings: Embeddings) -> Result<Self> {
        let states = |class, frames| Unprojected(generator).states(class, frames);
        let reference = embeddings.pretrained.and_then(Reference::of);
        let takes = sample_of_takes(generator);
        let data = TrainingSet::new(generator.takes(&takes, |frames| pack(&frames))?, states);
        let origin = reference.as_ref().map(|reference| reference.origin.clone());
        let mut aligned = Aligned::flat(takes, data, generator.noise_class(), origin);

        let moments = aligned.moments(|_| true, 1);
        let matrix = whitening(&pooled(&moments, 1.0, reference.as_ref()), SHRINKAGE);
        let silence = directions(&moments.means(), &matrix).slice(SILENCE..SILENCE + 1);
        aligned.realign(&as_map(&aligned.origin, &matrix), &silence)?;

        let moments = aligned.moments(|_| true, usize::MAX);
        let matrix = aligned.whitening(&moments, reference.as_ref());
        let mut between = covariance(&moments.word_means().dot(&matrix.t()));
        if let Some(reference) = &reference {
            between.scaled_add(TALK_SHARE, &covariance(&reference.centres.dot(&matrix.t())));
        }
        let dimensions = DIMENSIONS.min(matrix.nrows());
        // Dealt out like cards, so that each codebook gets strong directions and weak ones.
        let dealt = (0..STREAMS).flat_map(|stream| (stream..dimensions).step_by(STREAMS));
        let axes = principal_axes(&between, dimensions).select(Axis(0), &Vec::from_iter(dealt));
        Ok(Self {
            projection: as_map(&aligned.origin, &axes.dot(&matrix)),
            aligned,
            moments,
            reference,
            prior: Prior::of_similarities(generator),
        })
    }

    /// A new reference, from these words and the frames of `talk`.
    pub(crate) fn to_reference(&self, talk: &Frames) -> Vec<u8> {
        Reference::measure(pooled(&self.moments, 1.0, None), talk, SHRINKAGE).to_bytes()
    }
}

impl Space for EmbeddingTrainer {
    fn states(&self, class: usize, _frames: f64) -> usize {
        self.aligned.data.states[class]
    }

    fn projected(&self, frames: Frames) -> Frames {
        self.projection.apply(&frames)
    }

    fn prior(&self) -> Option<Prior> {
        Some(self.prior)
    }

    fn embedding(&self, held: &(dyn Fn(usize) -> bool + Sync)) -> Option<Embedding> {
        let mut moments = self.moments.clone();
        moments.add_scaled(-1.0, &self.aligned.moments(held, usize::MAX));
        let matrix = self.aligned.whitening(&moments, self.reference.as_ref());
        let background = match &self.reference {
            Some(reference) => directions(&reference.centres, &matrix),
            None => Frames::new(matrix.ncols()),
        };
        Some(Embedding {
            projection: self.projection.clone(),
            templates: Templates {
                states: Vectors::of(&directions(&moments.means(), &matrix)),
                background: Vectors::of(&background),
                whitening: as_map(&self.aligned.origin, &matrix),
            },
        })
    }
}

impl Aligned {
    fn flat(
        takes: Vec<usize>,
        data: TrainingSet<i8>,
        words: usize,
        origin: Option<Vec<f32>>,
    ) -> Self {
        let start = |example: &Example<i8>| {
            flat(
                example.frames.len(),
                &example.speech,
                data.states[class_of(example)],
            )
        };
        let ends = data.states.iter().scan(SILENCE + 1, |end, states| {
            *end += states;
            Some(*end)
        });
        let mean = || {
            let frames = data
                .takes
                .iter()
                .map(|take| unpack(&take.original().frames));
            let means = frames.filter_map(|frames| frames.as_array().mean_axis(Axis(0)));
            let sum = means.reduce(|sum, mean| sum + mean).unwrap_or_default();
            (sum / data.takes.len() as f32).to_vec()
        };
        Self {
            alignments: (data.takes.iter())
                .map(|take| take.examples.iter().map(start).collect())
                .collect(),
            first_states: std::iter::once(SILENCE + 1).chain(ends).collect(),
            origin: origin.unwrap_or_else(mean),
            takes,
            data,
            words,
        }
    }

    fn realign(&mut self, whitening: &AffineMap, silence: &Frames) -> Result<()> {
        let mut by_class = vec![Vec::new(); self.data.states.len()];
        for example in self.data.takes.iter().flat_map(|take| &take.examples) {
            by_class[class_of(example)].push(example);
        }
        let mut aligned = parallel::try_map_indices(by_class.len(), |class| -> Result<_> {
            let aligner = Aligner::new(&by_class[class], whitening, silence);
            Ok(aligner
                .train(&by_class[class], self.data.states[class])?
                .1
                .into_iter())
        })?;
        for (take, alignments) in self.data.takes.iter().zip(&mut self.alignments) {
            let next = |example| aligned[class_of(example)].next();
            *alignments = take.examples.iter().filter_map(next).collect();
        }
        Ok(())
    }

    /// Of the first so many `examples` of the takes that are `included`.
    fn moments(&self, included: impl Fn(usize) -> bool + Sync, examples: usize) -> Moments {
        /// The sums are made in this many parts, however many threads there are.
        const PARTS: usize = 4;
        let (states, width) = (self.first_states[self.data.states.len()], self.origin.len());
        let mut parts = parallel::map_indices(PARTS, |part| {
            let mut moments = Moments::zeros(states, self.first_states[self.words], width);
            for take in (part..self.takes.len())
                .step_by(PARTS)
                .filter(|&take| included(self.takes[take]))
            {
                let (mut frames, mut states) = (Frames::new(width), Vec::new());
                let aligned = self.data.takes[take]
                    .examples
                    .iter()
                    .zip(&self.alignments[take]);
                for (example, alignment) in aligned.take(examples) {
                    let first = self.first_states[class_of(example)];
                    frames.extend(unpack(&example.frames).values());
                    states.extend(
                        alignment
                            .iter()
                            .map(|state| state.map_or(SILENCE, |state| first + state)),
                    );
                }
                moments.accumulate(
                    (&frames.as_array() - &ArrayView1::from(&self.origin)).view(),
                    &states,
                );
            }
            moments
        });
        let mut moments = parts.remove(0);
        parts.iter().for_each(|part| moments.add_scaled(1.0, part));
        moments
    }

    fn whitening(&self, moments: &Moments, reference: Option<&Reference>) -> Array2<f32> {
        // A copy tells less than a recording does, so a take counts as one example.
        let examples: usize = self.alignments.iter().map(Vec::len).sum();
        let weight = self.takes.len() as f32 / examples as f32;
        whitening(&pooled(moments, weight, reference), SHRINKAGE)
    }
}

/// The whitening that was measured on other speech, if any was.
pub(crate) fn reference_whitening(embeddings: Embeddings) -> Option<AffineMap> {
    let reference = Reference::of(embeddings.pretrained?)?;
    Some(as_map(
        &reference.origin,
        &whitening(&reference.covariance, SHRINKAGE),
    ))
}

/// The covariance within states, each frame counting for `weight`, pooled with the reference's.
fn pooled(moments: &Moments, weight: f32, reference: Option<&Reference>) -> Array2<f32> {
    let (scatter, frames) = moments.within_states();
    match reference {
        Some(reference) => {
            (scatter * weight + &reference.covariance * REFERENCE_FRAMES)
                / (frames * weight + REFERENCE_FRAMES)
        }
        None => scatter / frames.max(1.0),
    }
}

fn directions(rows: &Array2<f32>, whitening: &Array2<f32>) -> Frames {
    as_frames(&rows.dot(&whitening.t())).normalized()
}

fn class_of(example: &Example<i8>) -> usize {
    example.transcript.classes()[0]
}

/// Takes of a single class, spread evenly, until each class has examples enough.
fn sample_of_takes(generator: &Generator) -> Vec<usize> {
    let mut by_class: Vec<Vec<usize>> = Vec::new();
    for (take, transcript) in generator.transcripts.iter().enumerate() {
        if let Some(class) = transcript.single() {
            by_class.resize(by_class.len().max(class + 1), Vec::new());
            by_class[class].push(take);
        }
    }
    let sample = |takes: Vec<usize>| {
        let examples = 1 + takes.first().map_or(0, |&take| generator.copies_of(take));
        thinned(takes, ENOUGH_EXAMPLES.div_ceil(examples))
    };
    by_class.into_iter().flat_map(sample).collect()
}
