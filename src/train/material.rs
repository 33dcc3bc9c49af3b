//! Reads the clips, and sets aside those that cannot be used.

use std::collections::BTreeSet;

use rayon::prelude::*;

use super::{Skipped, Stage, Trainer};
use crate::corpus::{Clip, Label};
use crate::features::{Frames, FrontEnd, NARROWBAND_RATE, WIDEBAND_RATE};
use crate::files::quoted;
use crate::model::MAX_WORDS;
use crate::recognize::{check_length, spectrogram_of};
use crate::{Error, Result, TrainingRecord};

/// All that training takes from a corpus.
pub(super) struct Material<'a> {
    /// Sorted.
    pub words: Vec<&'a str>,
    pub recordings: Vec<Recording<'a>>,
    /// Spectrograms of the corpus's noise.
    pub backgrounds: Vec<Frames>,
    pub skipped: Vec<Skipped>,
    pub warnings: Vec<String>,
}

pub(super) struct Recording<'a> {
    pub clip: &'a Clip,
    pub seconds: f64,
    pub fingerprint: u64,
    /// The upper half of each band energy's bits, which is 0.03 dB of precision in half the room.
    packed: Frames<u16>,
}

impl Recording<'_> {
    pub(super) fn spectrogram(&self) -> Frames {
        self.packed
            .map(|bits| f32::from_bits(u32::from(bits) << 16))
    }
}

/// The words that `clips` are labelled with, sorted.
pub(super) fn vocabulary<'a>(clips: &[&'a Clip]) -> Result<Vec<&'a str>> {
    let words: BTreeSet<&str> = clips
        .iter()
        .filter_map(|clip| clip.label().word())
        .collect();
    match words.len() {
        0 => Err(Error::NoWords),
        1..=MAX_WORDS => Ok(words.into_iter().collect()),
        count => Err(Error::setting(
            "the number of words",
            count,
            format!("at most {MAX_WORDS}"),
        )),
    }
}

/// 16 kHz if most clips have that much to give, judged by a sample spread over the corpus.
pub(super) fn choose_rate(clips: &[&Clip]) -> u32 {
    const SAMPLE: usize = 41;
    let words: Vec<&Clip> = clips
        .iter()
        .copied()
        .filter(|clip| clip.label().word().is_some())
        .collect();
    let count = words.len().min(SAMPLE);
    let rate = |index: usize| {
        Some(
            words[index * words.len() / count]
                .load()
                .ok()?
                .sample_rate(),
        )
    };
    let rates: Vec<u32> = (0..count).into_par_iter().filter_map(rate).collect();
    let wideband = rates.iter().filter(|&&rate| rate >= WIDEBAND_RATE).count();
    if 4 * wideband >= 3 * rates.len() {
        WIDEBAND_RATE
    } else {
        NARROWBAND_RATE
    }
}

impl<'a> Material<'a> {
    pub(super) fn read(
        trainer: &Trainer,
        front_end: &FrontEnd,
        clips: &[&'a Clip],
    ) -> Result<Self> {
        let words = vocabulary(clips)?;
        let steps = trainer.observer.begin(Stage::Reading, clips.len());
        let outcomes: Vec<_> = clips
            .par_iter()
            .map(|clip| read_clip(front_end, clip))
            .inspect(|_| steps.advance())
            .collect();

        let mut material = Self {
            words,
            recordings: Vec::new(),
            backgrounds: Vec::new(),
            skipped: Vec::new(),
            warnings: Vec::new(),
        };
        let mut failures = Vec::new();
        for (clip, outcome) in clips.iter().zip(outcomes) {
            match outcome {
                Ok((recording, warnings)) => {
                    material.warnings.extend(warnings);
                    material.recordings.push(recording);
                }
                Err(reason) => {
                    material.skipped.push(trainer.skip(clip, reason.clone())?);
                    failures.push((clip.label().word(), reason));
                }
            }
        }
        let learnable: BTreeSet<&str> = material
            .recordings
            .iter()
            .filter_map(|recording| recording.clip.label().word())
            .collect();
        for (word, cause) in failures {
            if let Some(word) = word.filter(|word| !learnable.contains(word)) {
                return Err(Error::NoUsableClip {
                    word: quoted(word),
                    cause,
                });
            }
        }
        material.gather_backgrounds();
        Ok(material)
    }

    /// `_silence_` clips serve as backgrounds too. Long noise recordings serve as nothing else.
    fn gather_backgrounds(&mut self) {
        const MOST_SILENCES: usize = 500;
        let labelled = |label: Label| {
            self.recordings
                .iter()
                .filter(move |recording| *recording.clip.label() == label)
        };
        let silences = labelled(Label::Silence).step_by(
            labelled(Label::Silence)
                .count()
                .div_ceil(MOST_SILENCES)
                .max(1),
        );
        let noises = labelled(Label::BackgroundNoise)
            .chain(silences)
            .map(Recording::spectrogram);
        self.backgrounds = noises
            .filter(|noise| noise.values().iter().any(|&energy| energy > 1.0))
            .collect();
        self.recordings
            .retain(|recording| *recording.clip.label() != Label::BackgroundNoise);
    }

    pub(super) fn has_silences(&self) -> bool {
        self.recordings
            .iter()
            .any(|recording| *recording.clip.label() == Label::Silence)
    }

    /// Notes in `record` that these recordings were learned from.
    pub(super) fn add_to(&self, record: &mut TrainingRecord) {
        record.clips = record.clips.saturating_add(self.recordings.len());
        record.seconds += self
            .recordings
            .iter()
            .map(|recording| recording.seconds)
            .sum::<f64>();
        let new_speakers: BTreeSet<&str> = self
            .recordings
            .iter()
            .filter_map(|recording| recording.clip.speaker())
            .collect();
        record
            .speakers
            .extend(new_speakers.into_iter().map(String::from));
        record.speakers.sort();
        record.speakers.dedup();
        // Clips of silence can be identical without being the same clip.
        let spoken = self
            .recordings
            .iter()
            .filter(|recording| *recording.clip.label() != Label::Silence);
        record
            .fingerprints
            .extend(spoken.map(|recording| recording.fingerprint));
        record.fingerprints.sort_unstable();
        record.fingerprints.dedup();
    }
}

/// A clip with its decoder's warnings, or why it cannot be used.
fn read_clip<'a>(
    front_end: &FrontEnd,
    clip: &'a Clip,
) -> Result<(Recording<'a>, Vec<String>), String> {
    let audio = clip.load().map_err(|error| error.to_string())?;
    let is_speech = matches!(clip.label(), Label::Word(_) | Label::Unknown);
    if is_speech && audio.is_silent() {
        return Err(format!("{} is silent", clip.name()));
    }
    let named = |error: Error| error.naming(&clip.name());
    let mut spectrogram = spectrogram_of(front_end, &audio).map_err(named)?;
    if is_speech && audio.duration() > 2.0 {
        // Long silences around a word would only slow down every copy made of it.
        const KEPT_AROUND: usize = 50;
        let utterance = front_end.utterance(&spectrogram);
        check_length(front_end, &utterance).map_err(named)?;
        let span = utterance.span;
        spectrogram = spectrogram.slice(
            span.start.saturating_sub(KEPT_AROUND)..spectrogram.len().min(span.end + KEPT_AROUND),
        );
    }
    let packed = spectrogram.map(|energy| (energy.to_bits() >> 16) as u16);
    let recording = Recording {
        clip,
        seconds: audio.duration(),
        fingerprint: audio.fingerprint(),
        packed,
    };
    Ok((recording, audio.warnings().to_vec()))
}
