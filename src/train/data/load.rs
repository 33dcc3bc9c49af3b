//! Reads the clips, and sets aside those that cannot be used.

use std::collections::BTreeSet;

use super::recording::{Recording, Sound, halved};
use super::takes::{between_breaths, split_takes};
use super::vocabulary::Vocabulary;
use crate::corpus::{Clip, Label};
use crate::features::{Frames, FrontEnd, Mel, NARROWBAND_RATE, WIDEBAND_RATE};
use crate::files::quoted;
use crate::recognize::{check_length, spectrogram_of};
use crate::train::augment::AUGMENTATION;
use crate::train::settings::Settings;
use crate::train::{Skipped, Stage, Trained};
use crate::{Error, Model, Result, TrainingRecord, parallel};

/// All that training takes from a corpus.
pub(crate) struct LoadedCorpus<'a> {
    pub vocabulary: Vocabulary<'a>,
    pub recordings: Vec<Recording<'a>>,
    /// Spectrograms of the corpus's noise.
    pub backgrounds: Vec<Frames>,
    pub skipped: Vec<Skipped>,
    pub warnings: Vec<String>,
}

/// 16 kHz if most clips have that much to give, judged by a sample spread over the corpus.
pub(crate) fn choose_rate(clips: &[&Clip]) -> u32 {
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
    let rates: Vec<u32> = parallel::map_indices(count, rate)
        .into_iter()
        .flatten()
        .collect();
    let wideband = rates.iter().filter(|&&rate| rate >= WIDEBAND_RATE).count();
    if 4 * wideband >= 3 * rates.len() {
        WIDEBAND_RATE
    } else {
        NARROWBAND_RATE
    }
}

impl<'a> LoadedCorpus<'a> {
    pub(crate) fn read(
        settings: &Settings,
        front_end: &dyn FrontEnd,
        clips: &[&'a Clip],
    ) -> Result<Self> {
        let vocabulary = Vocabulary::of(clips, settings.sentences)?;
        let read = |index: usize| Ok(read_clip(front_end.mel(), clips[index], settings.sentences));
        let outcomes = settings.monitor.run(Stage::Reading, clips.len(), read)?;

        let mut corpus = Self {
            vocabulary,
            recordings: Vec::new(),
            backgrounds: Vec::new(),
            skipped: Vec::new(),
            warnings: Vec::new(),
        };
        let (mut failures, mut split) = (Vec::new(), Vec::new());
        for (clip, outcome) in clips.iter().zip(outcomes) {
            match outcome {
                Ok((takes, warnings)) => {
                    corpus.warnings.extend(warnings);
                    split.extend((takes.len() > 1).then_some((clip, takes.len())));
                    corpus.recordings.extend(takes);
                }
                Err(reason) => {
                    corpus.skipped.push(settings.skip(clip, reason.clone())?);
                    failures.push((*clip, reason));
                }
            }
        }
        corpus.warnings.extend(split.first().map(|(first, count)| {
            let (files, takes) = (split.len(), split.iter().map(|file| file.1).sum::<usize>());
            let first = first.name();
            match files {
                1 => format!("{first} holds several takes, and was split into {count}"),
                _ => format!("{files} files hold several takes, and were split into {takes}; the first is {first}"),
            }
        }));
        if !settings.sentences {
            corpus.check_learnable(failures)?;
        }
        corpus.gather_backgrounds(AUGMENTATION.of(front_end).silences_as_noise);
        Ok(corpus)
    }

    /// Fails if the clips that could not be used, each with its cause, leave some word with none.
    fn check_learnable(&self, failures: Vec<(&Clip, String)>) -> Result<()> {
        let said = |text: Option<&str>| text.map_or(Vec::new(), |text| self.vocabulary.spell(text));
        let learnable: BTreeSet<usize> = self
            .recordings
            .iter()
            .flat_map(|one| said(one.word))
            .collect();
        for (clip, cause) in failures {
            if let Some(lost) = said(clip.label().word())
                .into_iter()
                .find(|word| !learnable.contains(word))
            {
                let word = quoted(self.vocabulary.words[lost]);
                return Err(Error::NoUsableClip { word, cause });
            }
        }
        Ok(())
    }

    /// `_silence_` clips may serve as backgrounds too. Long noise recordings serve as nothing else.
    fn gather_backgrounds(&mut self, with_silences: bool) {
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
            .chain(silences.filter(|_| with_silences))
            .filter_map(Recording::spectrogram);
        self.backgrounds = noises
            .filter(|noise| noise.values().iter().any(|&energy| energy > 1.0))
            .collect();
        self.recordings
            .retain(|recording| *recording.clip.label() != Label::BackgroundNoise);
    }

    pub(crate) fn has_silences(&self) -> bool {
        self.recordings
            .iter()
            .any(|recording| *recording.clip.label() == Label::Silence)
    }

    /// The outcome of learning `model` from this corpus.
    pub(crate) fn into_trained(self, model: Model) -> Trained {
        Trained {
            model,
            skipped: self.skipped,
            warnings: self.warnings,
            holdout: None,
        }
    }

    /// Notes in `record` that these recordings were learned from.
    pub(crate) fn add_to(&self, record: &mut TrainingRecord) {
        let counted = || {
            self.recordings
                .iter()
                .filter(|recording| recording.seconds.is_some())
        };
        record.clips = record.clips.saturating_add(counted().count());
        let synthetic = counted()
            .filter(|recording| recording.clip.is_synthetic())
            .count();
        record.synthetic_clips = record.synthetic_clips.saturating_add(synthetic);
        record.seconds += self
            .recordings
            .iter()
            .filter_map(|recording| recording.seconds)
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

/// A clip's takes with its decoder's warnings, or why it cannot be used.
fn read_clip<'a>(
    mel: &Mel,
    clip: &'a Clip,
    is_sentence: bool,
) -> Result<(Vec<Recording<'a>>, Vec<String>), String> {
    let audio = clip.load().map_err(|error| error.to_string())?;
    let is_speech = matches!(clip.label(), Label::Word(_) | Label::Unknown);
    if is_speech && audio.is_silent() {
        return Err(format!("{} is silent", clip.name()));
    }
    let named = |error: sayso_runtime::Error| Error::from(error).naming(&clip.name());
    let whole = spectrogram_of(mel, &audio).map_err(named)?;
    let takes = match clip.label() {
        Label::Word(word) if !is_sentence && !clip.is_synthetic() => split_takes(mel, &whole, word),
        _ => None,
    };
    let mut spectrograms = takes.unwrap_or_else(|| vec![whole]);
    if is_speech && !is_sentence && audio.duration() > 2.0 {
        for spectrogram in &mut spectrograms {
            // Long silences around a word would only slow down every copy made of it.
            const KEPT_AROUND: usize = 50;
            *spectrogram = spectrogram.slice(between_breaths(mel, spectrogram));
            let speech = mel.locate(spectrogram);
            check_length(mel, &speech).map_err(named)?;
            let span = speech.span;
            *spectrogram = spectrogram.slice(
                span.start.saturating_sub(KEPT_AROUND)
                    ..spectrogram.len().min(span.end + KEPT_AROUND),
            );
        }
    }
    let take = |(take, spectrogram): (u64, &Frames)| Recording {
        clip,
        word: clip.label().word(),
        seconds: Some(audio.duration() / spectrograms.len() as f64),
        fingerprint: audio.fingerprint(),
        take,
        sound: Sound::Spectrogram(halved(spectrogram)),
    };
    Ok((
        (0..).zip(&spectrograms).map(take).collect(),
        audio.warnings().to_vec(),
    ))
}
