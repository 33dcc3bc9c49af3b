//! The recent past of a stream: its samples, its spectrogram, and the sounds in it.
//!
//! Everything is decided a frame at a time, so nothing depends on how the samples were cut.

use std::collections::VecDeque;
use std::ops::Range;

use super::activity::{Activity, STEP_FRAMES};
use super::segmenter::{Segmenter, Sound};
use crate::audio::Resampler;
use crate::features::{Filterbank, Frames, Mel, MelSettings};
use crate::{Audio, Result};

/// Samples are fed this many at a time, so that memory does not follow the caller's chunks.
pub const BLOCK_SAMPLES: usize = 4_096;

/// Frames are counted from the start of the stream.
pub struct Stream {
    pub(super) activity: Activity,
    pub(super) segmenter: Segmenter,
    settings: MelSettings,
    sample_rate: u32,
    resampler: Resampler,
    filterbank: Filterbank,
    /// From the frame `first` on. It may run ahead of `now`.
    spectrogram: Frames,
    first: usize,
    now: usize,
    /// How many frames before `now` can be asked for.
    history: usize,
    /// Those of the same frames, if they are kept.
    samples: Option<VecDeque<f32>>,
    /// Whether the end of the stream has been fed, and whether it has been reached.
    is_ending: bool,
    has_ended: bool,
}

impl Stream {
    /// One that keeps the last `history_ms`.
    pub fn new(mel: &Mel, sample_rate: u32, history_ms: usize) -> Result<Self> {
        let settings = *mel.settings();
        let history = history_ms / settings.hop_ms as usize;
        Ok(Self {
            activity: Activity::new(&settings, history),
            segmenter: Segmenter::new(),
            resampler: Resampler::new(sample_rate, settings.sample_rate)?,
            filterbank: mel.filterbank(),
            spectrogram: Frames::new(settings.bands),
            first: 0,
            now: 0,
            history,
            samples: None,
            is_ending: false,
            has_ended: false,
            settings,
            sample_rate,
        })
    }

    /// Whether it `keeps` the samples too.
    pub fn with_samples(self, keeps: bool) -> Self {
        let samples = keeps.then(VecDeque::new);
        Self { samples, ..self }
    }

    /// Takes samples, whose frames then wait for [`advance`](Self::advance). They are clipped to
    /// full scale, and any that is not a number is silence.
    pub fn feed(&mut self, samples: &[f32]) {
        self.forget();
        let valid = |&sample: &f32| match sample.is_finite() {
            true => sample.clamp(-1.0, 1.0),
            false => 0.0,
        };
        let (samples, mut resampled) = (Vec::from_iter(samples.iter().map(valid)), Vec::new());
        self.resampler.push(&samples, &mut resampled);
        self.filterbank.push(&resampled, &mut self.spectrogram);
        if let Some(kept) = &mut self.samples {
            kept.extend(samples);
        }
    }

    /// Takes the end of the stream, which also ends any sound.
    pub fn feed_end(&mut self) {
        let mut resampled = Vec::new();
        self.resampler.finish(&mut resampled);
        self.filterbank.push(&resampled, &mut self.spectrogram);
        self.is_ending = true;
    }

    /// Moves on by a frame, or to the end of the stream, if either is waiting. Gives the sounds
    /// that are then over.
    pub fn advance(&mut self) -> Option<Vec<Sound>> {
        if self.now - self.first < self.spectrogram.len() {
            (self.activity).push(self.spectrogram.frame(self.now - self.first));
            self.now += 1;
        } else if std::mem::take(&mut self.is_ending) {
            self.has_ended = true;
            self.activity.finish();
        } else {
            return None;
        }
        let mut sounds = Vec::new();
        while let Some(posteriors) = self.activity.classify_next() {
            self.segmenter.advance(posteriors, &mut sounds);
        }
        if self.has_ended {
            self.segmenter.finish(&mut sounds);
        }
        Some(sounds)
    }

    /// How many frames have been [reached](Self::advance).
    pub fn now(&self) -> usize {
        self.now
    }

    pub fn has_ended(&self) -> bool {
        self.has_ended
    }

    /// Whether a pause of so many `milliseconds` has followed the frame `end`, at which the last
    /// sound that matters ended. The end of the stream is a pause of any length.
    pub fn has_paused(&self, end: usize, milliseconds: usize) -> bool {
        let until = end + self.frames(milliseconds);
        let is_quiet = || !self.segmenter.is_sounding() && self.activity.is_pause_ahead();
        self.has_ended || self.segmenter.settled() >= until || self.now >= until && is_quiet()
    }

    /// Whether the sound that began at the frame `start` has now been far below its peak for just
    /// so many `milliseconds`. That is true at only one frame of a pause.
    pub fn has_faded(&self, start: usize, milliseconds: usize) -> bool {
        let steps = self.frames(milliseconds) / STEP_FRAMES;
        self.now.is_multiple_of(STEP_FRAMES)
            && self.activity.faint_steps(start / STEP_FRAMES) == steps
    }

    /// The frame at which the last sound since the frame `start` ended, unless it still goes on.
    pub fn sound_end(&self, start: usize) -> Option<usize> {
        let end = STEP_FRAMES * self.activity.sound_end(start / STEP_FRAMES);
        (end < self.now).then_some(end)
    }

    pub fn frames(&self, milliseconds: usize) -> usize {
        milliseconds / self.settings.hop_ms as usize
    }

    pub fn seconds(&self, frames: usize) -> f64 {
        self.settings.seconds(frames)
    }

    /// Some `frames` with so many milliseconds `before` and `after`, as far as those are kept.
    pub fn around(&self, frames: &Range<usize>, before: usize, after: usize) -> Range<usize> {
        let start = frames.start.saturating_sub(self.frames(before));
        let kept = |frame: usize| frame.clamp(self.now.saturating_sub(self.history), self.now);
        kept(start)..kept(frames.end + self.frames(after))
    }

    /// Of frames that are [kept](Self::around).
    pub fn spectrogram(&self, frames: &Range<usize>) -> Frames {
        (self.spectrogram).slice(frames.start - self.first..frames.end - self.first)
    }

    /// The sound of such `runs` of frames in a row, unless there are none or samples are not
    /// [kept](Self::with_samples).
    pub fn audio(&self, runs: &[Range<usize>]) -> Result<Option<Audio>> {
        let Some(samples) = (self.samples.as_ref()).filter(|_| !runs.iter().all(Range::is_empty))
        else {
            return Ok(None);
        };
        let place = |frame: usize| self.samples_before(frame).min(samples.len());
        let samples = (runs.iter()).flat_map(|run| samples.range(place(run.start)..place(run.end)));
        Ok(Some(Audio::new(
            samples.copied().collect(),
            self.sample_rate,
        )?))
    }

    /// Drops what is too old to be asked for, once that is worth moving the rest.
    fn forget(&mut self) {
        let horizon = self.now.saturating_sub(self.history);
        if horizon > self.first + self.history / 8 {
            let count = self.samples_before(horizon);
            if let Some(samples) = &mut self.samples {
                samples.drain(..count.min(samples.len()));
            }
            self.spectrogram.discard(horizon - self.first);
            self.first = horizon;
        }
    }

    /// How many of the samples that are kept come before a frame.
    fn samples_before(&self, frame: usize) -> usize {
        let a_second = u64::from(self.settings.hop_ms) * u64::from(self.sample_rate);
        let sample = |frame: usize| frame as u64 * a_second / 1_000;
        (sample(frame) - sample(self.first)) as usize
    }
}
