//! One word's HMM moved towards new examples, or learned from them with the model's codebooks.

use sayso_core::hmm::BaumWelch;

use crate::train::data::Example;
use crate::train::emission::States;
use crate::train::estimate::{WordModel, baum_welch_pass, edited, flat_word, shifted};

const PASSES: usize = 3;
/// What a word already knows counts as this many new clips, and always for this share.
const OLD_CLIPS: f64 = 1.5;
const LEAST_OLD_SHARE: f64 = 0.2;

/// How far a word moves towards so many new `clips`.
pub(super) fn new_share(clips: usize) -> f64 {
    (clips as f64 / (clips as f64 + OLD_CLIPS)).min(1.0 - LEAST_OLD_SHARE)
}

/// Maximum a posteriori adaptation: `old` moved towards the examples, the further the more `clips`.
pub(super) fn map_adapted<S: States>(
    old: &WordModel<S>,
    examples: &[&Example<S::Value>],
    clips: usize,
) -> sayso_core::Result<WordModel<S>> {
    let share = new_share(clips);
    let mut word = old.clone();
    for _ in 0..PASSES {
        let expectations = BaumWelch::new().expect(&word, examples)?;
        word = edited(old, |emission| {
            emission
                .speech
                .interpolate(&expectations.emission().speech, share)
        })?;
    }
    Ok(word)
}

pub(super) fn learn_new<S: States>(
    silence: &S,
    states: usize,
    examples: &[&Example<S::Value>],
) -> sayso_core::Result<WordModel<S>> {
    let (mut word, _) = flat_word(&silence.blank()?, silence, states, examples)?;
    for _ in 0..PASSES {
        baum_welch_pass(&mut word, examples)?;
    }
    Ok(word)
}

/// A word adapted to a voice fits anything in that voice better than before, and would steal
/// from words that were not adapted. So it gives up part of what it gained on its own `takes`.
pub(super) fn with_gain_reduced<'a, S: States<Value: 'a>>(
    adapted: WordModel<S>,
    old: &WordModel<S>,
    takes: impl Iterator<Item = &'a Example<S::Value>>,
) -> sayso_core::Result<WordModel<S>> {
    const SHARE_GIVEN_UP: f64 = 0.2;
    let (mut gain, mut frames) = (0.0, 0);
    for take in takes {
        gain += adapted.log_likelihood(take)? - old.log_likelihood(take)?;
        frames += take.frames.len();
    }
    shifted(
        &adapted,
        -(SHARE_GIVEN_UP * gain.max(0.0) / frames as f64) as f32,
    )
}
