//! The figures on a model.

use sayso_core::hmm::{Chain, Scores};
use serde::Serialize;

use super::distance::close_pairs;
use crate::acoustic::own_states;
use crate::{EmissionKind, Model, Result};

/// A model's words, its training and its likely confusions. It displays as text for a terminal.
///
/// ```
/// let inspection = sayso::evaluate::Inspection::of(&sayso::Model::builtin())?;
/// let [first, second] = &inspection.confusable[0].words;
/// println!("{first} is most like {second}");
/// # Ok::<(), sayso::Error>(())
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
    /// The name of the encoder that it holds, unless it works on MFCCs.
    pub encoder: Option<String>,
    /// The name of the verifier that it holds, if any.
    pub verifier: Option<String>,
    /// The language that the verifier listens for.
    pub language: Option<String>,
    /// The words that the verifier leaves to the HMMs.
    pub unverified_words: Vec<String>,
    /// Each word's HMM, if they have any.
    pub word_models: Vec<WordModel>,
    /// The ten pairs of words that are most alike, the closest first.
    pub confusable: Vec<ConfusablePair>,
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
    /// How long each state is expected to last in a word of that length, in seconds.
    pub state_durations: Vec<f64>,
}

/// Two words whose HMMs are alike.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct ConfusablePair {
    /// The two words.
    pub words: [String; 2],
    /// How far apart their states lie along the best time warp, in standard deviations.
    pub distance: f64,
}

/// Another name for [`ConfusablePair`].
pub type Likeness = ConfusablePair;

impl Inspection {
    /// Describes `model`.
    ///
    /// # Errors
    /// If a computation fails, which no model is known to cause.
    pub fn of(model: &Model) -> Result<Self> {
        const PAIRS: usize = 10;
        let (contents, record) = (model.contents(), model.training());
        let hmms = model.acoustic().into_iter().flat_map(|acoustic| {
            let words = acoustic.hmms.words.iter().enumerate();
            words.map(|(word, hmm)| (hmm, acoustic.usual_seconds(word)))
        });
        let word_models = contents
            .words
            .iter()
            .zip(hmms)
            .map(|(word, (hmm, duration))| {
                let shares = time_shares(&hmm.chain, hmm.frames)?;
                Ok(WordModel {
                    word: word.name.clone(),
                    clips: word.clips,
                    prior: word.prior,
                    duration,
                    states: shares.len(),
                    state_durations: shares.iter().map(|share| share * duration).collect(),
                })
            });
        let confusable = |(pair, distance): ([usize; 2], f64)| ConfusablePair {
            words: pair.map(|word| contents.words[word].name.clone()),
            distance,
        };
        Ok(Self {
            words: model.words().map(str::to_owned).collect(),
            sample_rate: model.sample_rate(),
            emission: model.emission(),
            encoder: model.encoder().map(|encoder| encoder.name().to_owned()),
            verifier: model.verifier().map(|verifier| verifier.name().to_owned()),
            language: model.language().map(str::to_owned),
            unverified_words: model.unverified_words().map(str::to_owned).collect(),
            word_models: word_models.collect::<Result<_>>()?,
            confusable: (model.acoustic().into_iter())
                .flat_map(|acoustic| close_pairs(acoustic))
                .take(PAIRS)
                .map(confusable)
                .collect(),
            version: record.version.clone(),
            seed: record.seed,
            clips: record.clips,
            duration: record.seconds,
            speakers: record.speakers.clone(),
            augmented: record.augmented,
            adaptations: record.adaptations,
            training_curve: record.log_likelihoods.clone(),
        })
    }
}

/// The share of its time that a word of `frames` frames is expected to spend in each state.
///
/// The usual 1 / (1 - stay) would overstate the last state, since a clip that ends there never
/// shows it being left.
fn time_shares(chain: &Chain, frames: f64) -> Result<Vec<f64>> {
    const MOST_FRAMES: usize = 10_000;
    let states = own_states(chain);
    let steps = (frames.round() as usize).clamp(states, MOST_FRAMES);
    let no_silence = [
        &[f64::NEG_INFINITY][..],
        &vec![0.0; states],
        &[f64::NEG_INFINITY],
    ]
    .concat();
    let posterior = chain.smooth(&Scores::new(chain.states(), no_silence.repeat(steps))?)?;
    let visits = |state: usize| {
        (0..steps)
            .map(|step| posterior.occupancy(step)[state])
            .sum::<f64>()
    };
    Ok((1..=states)
        .map(|state| visits(state) / steps as f64)
        .collect())
}

#[cfg(test)]
mod tests {
    use sayso_core::hmm::Transitions;

    use super::*;

    #[test]
    fn time_is_shared_as_the_paths_share_it() {
        let arcs = [
            (0, 1, 1.0),
            (1, 1, 0.25),
            (1, 2, 0.75),
            (2, 2, 0.75),
            (2, 3, 0.25),
            (3, 3, 1.0),
        ];
        let transitions = Transitions::from_arcs(4, arcs).unwrap();
        let chain = Chain::new(vec![0.5, 0.5, 0.0, 0.0], transitions).unwrap();
        let chain = chain.with_end(vec![0.0, 0.0, 1.0, 1.0]).unwrap();
        // The path 1 2 2 is three times as likely as 1 1 2.
        let shares = time_shares(&chain, 3.0).unwrap();
        assert!((shares[0] - 1.25 / 3.0).abs() < 1e-9 && (shares[1] - 1.75 / 3.0).abs() < 1e-9);
    }
}
