//! Trains an aligner that knows nothing but the sentences and their transcripts.

use super::embedded::{Aligner, Spoken};
use crate::Result;
use crate::acoustic::MAX_STATES;
use crate::features::FrontEnd;
use crate::train::Stage;
use crate::train::settings::Settings;

const PASSES: usize = 6;
/// A cosine is worth this many nats for each frame of the spectrogram that it stands for.
const CONCENTRATION: f32 = 10.0;

/// How finely an aligner sees time.
#[derive(Clone, Copy)]
pub(super) struct Resolution {
    /// So many of the front end's frames make one of the aligner's.
    pub pooling: usize,
    state_seconds: f64,
}

impl Resolution {
    pub(super) const FINE: Self = Self {
        pooling: 1,
        state_seconds: 0.06,
    };

    /// Enough to find the pauses between words, for a fraction of the work.
    pub(super) fn coarse(front_end: &dyn FrontEnd) -> Self {
        const FRAME_SECONDS: f64 = 0.04;
        Self {
            pooling: (FRAME_SECONDS / front_end.seconds(1)).round().max(1.0) as usize,
            state_seconds: 0.12,
        }
    }
}

/// The `sentences` are of these `words`, and already pooled as the `resolution` asks.
pub(super) fn train_aligner(
    settings: &Settings,
    front_end: &dyn FrontEnd,
    resolution: Resolution,
    words: &[&str],
    sentences: &[Spoken],
) -> Result<Aligner> {
    let frame_seconds = front_end.seconds(resolution.pooling);
    let states = |frames: f64| {
        ((frames * frame_seconds / resolution.state_seconds).round() as usize).clamp(2, MAX_STATES)
    };
    let sizes = Vec::from_iter(durations(words, sentences).into_iter().map(states));
    let concentration = CONCENTRATION * (front_end.stride() * resolution.pooling) as f32;
    let mut aligner = Aligner::flat(&sizes, sentences, concentration);

    let steps = settings.monitor.begin(Stage::Aligning, PASSES);
    for _ in 0..PASSES {
        aligner.reestimate(sentences);
        steps.advance()?;
    }
    Ok(aligner)
}

/// A guess at each word's frames: from its spelling, and then from the sentences that it is in.
fn durations(words: &[&str], sentences: &[Spoken]) -> Vec<f64> {
    const PASSES: usize = 4;
    let mut frames: Vec<f64> = words
        .iter()
        .map(|word| 3.0 + word.chars().count() as f64)
        .collect();
    for _ in 0..PASSES {
        let mut ratios = vec![(0.0, 0.0); words.len()];
        for (sentence, pauses) in sentences {
            let said = sentence.transcript.classes();
            let spoken = pauses.iter().filter(|&&pause| !pause).count().max(1) as f64;
            let ratio = spoken / said.iter().map(|&word| frames[word]).sum::<f64>();
            said.iter()
                .for_each(|&word| ratios[word] = (ratios[word].0 + ratio, ratios[word].1 + 1.0));
        }
        for (frames, (sum, count)) in frames.iter_mut().zip(ratios) {
            *frames *= sum / f64::max(count, 1.0);
        }
    }
    frames
}
