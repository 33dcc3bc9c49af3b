//! What can be told of a model with no clips at hand.

mod likeness;
mod text;

use serde::Serialize;

use crate::acoustic::own_states;
use crate::{EmissionKind, Model};

/// A model's words, its training and its likely confusions. It displays as text for a terminal.
///
/// ```
/// let inspection = sayso::evaluate::Inspection::of(&sayso::Model::builtin());
/// let [first, second] = &inspection.confusable[0].words;
/// println!("{first} is most like {second}");
/// ```
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Inspection {
    /// The vocabulary.
    pub words: Vec<String>,
    /// The rate that audio is converted to.
    pub sample_rate: u32,
    /// How the states score a frame.
    pub emission: EmissionKind,
    /// Each word's HMM.
    pub word_models: Vec<WordModel>,
    /// The ten pairs of words that are most alike, the closest first.
    pub confusable: Vec<Likeness>,
    /// The version of Sayso that trained it.
    pub version: String,
    /// The seed it was trained with.
    pub seed: u64,
    /// The clips it learned from.
    pub clips: usize,
    /// How long they last in all, in seconds.
    pub duration: f64,
    /// Their speakers, where known.
    pub speakers: Vec<String>,
    /// Whether it learned from altered copies of them too.
    pub augmented: bool,
    /// How many times it has been adapted.
    pub adaptations: usize,
    /// The mean log-likelihood of a frame at each pass of Baum-Welch.
    pub training_curve: Vec<f64>,
}

/// One word's HMM.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct WordModel {
    /// The word.
    pub word: String,
    /// The clips it was learned from.
    pub clips: usize,
    /// Its prior probability.
    pub prior: f64,
    /// How long it typically lasts, in seconds.
    pub duration: f64,
    /// Its states, silence apart.
    pub states: usize,
    /// How long each state is expected to last once entered, in seconds.
    pub state_durations: Vec<f64>,
}

/// How alike two words' HMMs are.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Likeness {
    /// The two words.
    pub words: [String; 2],
    /// How far apart their states lie along the best time warp, in standard deviations.
    pub distance: f64,
}

impl Inspection {
    /// Describes `model`.
    pub fn of(model: &Model) -> Self {
        const PAIRS: usize = 10;
        let (contents, record) = (model.contents(), model.training());
        let frame_seconds = contents.features.seconds(1);
        let word_models = contents.words.iter().map(|word| {
            let states = own_states(&word.chain);
            let stay = |state| word.chain.transitions().probability(state, state);
            WordModel {
                word: word.name.clone(),
                clips: word.clips,
                prior: word.prior,
                duration: word.frames * frame_seconds,
                states,
                state_durations: (1..=states)
                    .map(|state| frame_seconds / (1.0 - stay(state)))
                    .collect(),
            }
        });
        let likeness = |(pair, distance): ([usize; 2], f64)| Likeness {
            words: pair.map(|word| contents.words[word].name.clone()),
            distance,
        };
        Self {
            words: model.words().map(str::to_owned).collect(),
            sample_rate: model.sample_rate(),
            emission: model.emission(),
            word_models: word_models.collect(),
            confusable: likeness::close_pairs(model)
                .into_iter()
                .take(PAIRS)
                .map(likeness)
                .collect(),
            version: record.version.clone(),
            seed: record.seed,
            clips: record.clips,
            duration: record.seconds,
            speakers: record.speakers.clone(),
            augmented: record.augmented,
            adaptations: record.adaptations,
            training_curve: record.log_likelihoods.clone(),
        }
    }
}
