//! The figures on long recordings.

use std::collections::BTreeMap;

use serde::Serialize;

use super::comparison::ListeningComparison;
use super::matching::Pair;
use super::tradeoff::{DetectionPoint, DetectionTradeoff};
use crate::Skipped;
use crate::evaluate::figures::statistics::{poisson_bound, share};
use crate::evaluate::overlap::Overlap;

/// How a listener did on whole recordings. It displays as text for a terminal.
///
/// A word heard as another is both a miss and a false alarm.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct ListeningReport {
    /// The recordings that were heard.
    pub recordings: usize,
    /// How long they last in all, in seconds.
    pub duration: f64,
    /// How many words of the vocabulary were said.
    pub spoken: usize,
    /// Those not heard as themselves.
    pub misses: usize,
    /// Those of the misses that were heard as another word.
    pub wrong: usize,
    /// The words heard where they were not said.
    pub false_alarms: usize,
    /// `misses / spoken`. `None` if no word was said.
    pub miss_rate: Option<f64>,
    /// Misses for each hour of recording.
    pub misses_per_hour: f64,
    /// False alarms for each hour of recording.
    pub false_alarms_per_hour: f64,
    /// The rate that the true one is below, with 95% confidence.
    pub false_alarms_per_hour_bound: f64,
    /// Each word that was said or heard.
    pub words: BTreeMap<String, Detections>,
    /// Misses against false alarms at other thresholds. `None` for sequences, whose words are not
    /// accepted one by one.
    pub tradeoff: Option<DetectionTradeoff>,
    /// The figures at each level of noise.
    pub noise: Vec<ListeningInNoise>,
    /// Another model on the same recordings, if one was [set beside it](Self::compare_with).
    #[serde(skip_serializing_if = "Option::is_none")]
    pub comparison: Option<ListeningComparison>,
    /// What the model had met in training.
    pub overlap: Overlap,
    /// The recordings that could not be heard, and are in no figure.
    pub skipped: Vec<Skipped>,
    /// What puts the figures in doubt, ready to print.
    pub warnings: Vec<String>,
    #[serde(skip)]
    pub(super) heard: Vec<Recording>,
}

/// How one word fared in long recordings.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Detections {
    /// How often it was said.
    pub spoken: usize,
    /// How many of those were missed.
    pub misses: usize,
    /// How often it was heard where it was not said.
    pub false_alarms: usize,
}

/// How a listener did with noise mixed in.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct ListeningInNoise {
    /// The signal-to-noise ratio, in decibels.
    pub snr: f64,
    /// The errors at the threshold in use.
    #[serde(flatten)]
    pub errors: DetectionPoint,
}

/// One file, with the words said and heard in it paired up.
#[derive(Clone, Debug)]
pub(super) struct Recording {
    pub name: String,
    pub seconds: f64,
    pub pairs: Vec<Pair>,
    pub warnings: Vec<String>,
}

impl ListeningReport {
    pub(super) fn of(
        heard: Vec<Recording>,
        tradeoff: Option<DetectionTradeoff>,
        noise: Vec<ListeningInNoise>,
        overlap: Overlap,
        skipped: Vec<Skipped>,
    ) -> Self {
        let mut words: BTreeMap<String, Detections> = BTreeMap::new();
        let (mut wrong, mut warnings) = (0, Vec::from_iter(overlap.warning()));
        for recording in &heard {
            for pair in &recording.pairs {
                let error = usize::from(!pair.is_hit());
                if let Some(said) = &pair.said {
                    let word = words.entry(said.word.clone()).or_default();
                    word.spoken += 1;
                    word.misses += error;
                }
                if let Some(heard) = &pair.heard {
                    words.entry(heard.word.clone()).or_default().false_alarms += error;
                    wrong += if pair.said.is_some() { error } else { 0 };
                }
            }
            warnings.extend_from_slice(&recording.warnings);
            if recording
                .pairs
                .iter()
                .any(|pair| pair.times().0 > recording.seconds)
            {
                let Recording { name, seconds, .. } = recording;
                warnings.push(format!(
                    "{name}: it ends at {seconds:.2} s, and its later labels count as misses"
                ));
            }
        }
        let sum = |count: fn(&Detections) -> usize| words.values().map(count).sum::<usize>();
        let (spoken, misses) = (sum(|word| word.spoken), sum(|word| word.misses));
        let false_alarms = sum(|word| word.false_alarms);
        let duration: f64 = heard.iter().map(|recording| recording.seconds).sum();
        let hours = duration / 3_600.0;
        Self {
            recordings: heard.len(),
            duration,
            spoken,
            misses,
            wrong,
            false_alarms,
            miss_rate: share(misses, spoken),
            misses_per_hour: misses as f64 / hours,
            false_alarms_per_hour: false_alarms as f64 / hours,
            false_alarms_per_hour_bound: poisson_bound(false_alarms) / hours,
            words,
            tradeoff,
            noise,
            comparison: None,
            overlap,
            skipped,
            warnings,
            heard,
        }
    }
}
