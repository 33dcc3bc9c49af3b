//! What predictors are known to mean before any trial.

use crate::acoustic::Predictors;
use crate::train::data::Generator;

#[derive(Clone, Copy)]
pub(crate) struct Prior {
    pub(super) bias: f64,
    pub(super) weights: Predictors,
    /// One over the variance, in nats, by which trials may move the log odds from it.
    pub(super) precision: f64,
}

/// Similarities to templates mean much the same for any word, so a few takes need fit nothing.
/// This was fitted on strangers, for models of 1 to 170 clips a word in English and Arabic.
const SIMILARITY_PRIOR: Prior = Prior {
    bias: -2.4,
    weights: [30.0, 14.0, 17.0, 7.0, 0.0, 0.0, 0.0],
    precision: 4.0,
};

/// Real voices lie further from synthetic ones than those do from each other, so trials move nothing.
const SYNTHETIC_PRIOR: Prior = Prior {
    bias: -1.4,
    precision: 1e6,
    ..SIMILARITY_PRIOR
};

/// Words in fluent speech are short and slurred, and it is their sentence that is judged. The bias
/// is the highest at which under 1% of other talk passes for a sentence.
const SYNTHETIC_SENTENCES_PRIOR: Prior = Prior {
    bias: 2.5,
    weights: [20.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0],
    precision: 1e6,
};

impl Prior {
    /// For the similarities to templates of these recordings.
    pub(crate) fn of_similarities(generator: &Generator) -> Self {
        let words = generator
            .corpus
            .recordings
            .iter()
            .filter(|one| one.word.is_some());
        let synthetic = words.clone().filter(|one| one.clip.is_synthetic());
        // The trials are drawn from all the recordings, so they are as real as most of those are.
        let is_synthetic = 2 * synthetic.count() > words.count();
        let prior = match (is_synthetic, generator.settings.sentences) {
            (true, true) => SYNTHETIC_SENTENCES_PRIOR,
            (true, false) => SYNTHETIC_PRIOR,
            (false, _) => SIMILARITY_PRIOR,
        };
        match generator.has_parts() {
            // A real voice leads by less over fillers that learned synthetic ones.
            true => prior.against_parts(if is_synthetic { 50.0 } else { 120.0 }),
            false => prior,
        }
    }

    /// The word's own parts match it well. What counts is then its lead over them, and not their fit.
    fn against_parts(self, lead: f64) -> Self {
        let [own, weakest, rival, _filler, explained, _lead, spare] = self.weights;
        Self {
            weights: [own, weakest, rival, 0.0, explained, lead, spare],
            ..self
        }
    }
}

#[cfg(test)]
mod tests {
    use super::SYNTHETIC_PRIOR;
    use crate::{Corpus, Encoder, Trainer};

    #[test]
    fn one_synthetic_clip_does_not_freeze_the_calibration() {
        let encoder = Encoder::open("tests/reference/whisper-random.safetensors").unwrap();
        let corpus = Corpus::open("training-data").unwrap();
        let is_frozen = |synthetic: usize| {
            let takes = ["one", "six"].into_iter().flat_map(|word| {
                let own = corpus
                    .clips()
                    .iter()
                    .filter(move |clip| clip.label().as_str() == word);
                own.take(4).cloned()
            });
            let takes = takes
                .enumerate()
                .map(|(place, clip)| match place < synthetic {
                    true => clip.synthetic(),
                    false => clip,
                });
            let trainer = Trainer::new().with_encoder(encoder.clone());
            let model = trainer.train(&takes.collect()).unwrap().model;
            let bias = model.acoustic().unwrap().hmms.calibration.bias;
            (bias - SYNTHETIC_PRIOR.bias).abs() < 1e-3
        };
        assert!(is_frozen(7) && !is_frozen(1));
    }
}
