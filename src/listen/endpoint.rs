//! Finds where in a stream each utterance starts and ends.
//!
//! Every decision is taken frame by frame, so none depends on how the samples were cut.

use std::ops::Range;

use super::levels::{Level, Levels, SMOOTHING};
use super::samples::RecentSamples;
use crate::audio::Resampler;
use crate::features::{Filterbank, Frames, Mel, MelSettings};
use crate::{Audio, Result};

/// A frame this far above the floor is a sound.
const SOUND_DB: f32 = 6.0;
/// An utterance stands this far above it, and changes, for at least this long. Clicks do not.
const SPEECH_DB: f32 = 10.0;
const SPEECH_MS: usize = 80;
/// What is this far below an utterance's peak is breath or echo.
const RANGE_DB: f32 = 30.0;
/// What is this far below it is no vowel. A word may be over, unless weak consonants follow.
const LULL_DB: f32 = 13.0;
/// A sound so soon after an utterance is its last consonant or its echo, if it is faint or brief.
const AFTERSOUND_MS: usize = 280;
const FAINTER_DB: f32 = 10.0;
const BRIEF_MS: usize = 220;
/// What is steady and this far below the peak is the room, even if the floor is not there yet.
const STEADY_BELOW_DB: f32 = 10.0;
/// How much of the room before an utterance is kept.
const LEAD_MS: usize = 300;
/// Smoothing makes a level rise with its sound, but fall this many frames after it.
const LAG: usize = SMOOTHING / 2;

/// Samples are fed this many at a time, so that memory does not follow the caller's chunks.
pub(super) const BLOCK_SAMPLES: usize = 4_096;

pub(super) struct Endpointer {
    settings: MelSettings,
    resampler: Resampler,
    filterbank: Filterbank,
    samples: Vec<f32>,
    resampled: Vec<f32>,
    /// From the frame `first` on. It may run ahead of the levels.
    spectrogram: Frames,
    first: usize,
    /// The samples of those frames, if they are kept.
    recent: Option<RecentSamples>,
    levels: Levels,
    /// This many of the latest frames are kept, whether or not an utterance can include them.
    history: usize,
    /// Frames before this one have been dealt with.
    cursor: usize,
    /// Where the last utterance ended, and its peak.
    last_end: usize,
    last_peak: Option<f32>,
    /// That peak again, while its echo lasts.
    echoing: Option<f32>,
    /// Where the last lull that was reported began.
    last_lull: usize,
    /// Whether the last utterance was cut off for its length.
    was_cut: bool,
    /// Whether the end of the stream has been fed, and whether it has been reached.
    is_ending: bool,
    has_ended: bool,
}

/// A stretch of sound. Frames are counted from the start of the stream.
#[derive(Clone, Debug)]
pub(super) struct Utterance {
    pub sound: Range<usize>,
    /// The same with some of the room on each side.
    pub context: Range<usize>,
    pub ending: Ending,
    /// Whether it is what went on after a cut.
    pub is_remainder: bool,
    peak: f32,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Ending {
    /// Quiet has followed it, or the stream has ended.
    Pause,
    /// Only its loud part is over. It comes again, and longer, unless it is passed.
    Lull,
    /// It was cut off for its length, and goes on.
    Cut,
}

/// A sound, followed from its start.
struct Trace {
    peak: f32,
    loud_end: usize,
    end: usize,
    /// The first frame that was not looked at.
    reached: usize,
}

impl Endpointer {
    pub fn new(mel: &Mel, sample_rate: u32) -> Result<Self> {
        let settings = *mel.settings();
        Ok(Self {
            resampler: Resampler::new(sample_rate, settings.sample_rate)?,
            filterbank: mel.filterbank(),
            samples: Vec::new(),
            resampled: Vec::new(),
            spectrogram: Frames::new(settings.bands),
            first: 0,
            recent: None,
            levels: Levels::new(settings.hop_ms as usize),
            history: 0,
            cursor: 0,
            last_end: 0,
            last_peak: None,
            echoing: None,
            last_lull: 0,
            was_cut: false,
            is_ending: false,
            has_ended: false,
            settings,
        })
    }

    /// Keeps at least so many of the latest `frames`.
    pub fn with_history(self, frames: usize) -> Self {
        Self {
            history: frames,
            ..self
        }
    }

    /// Keeps the samples too, which come at `sample_rate`.
    pub fn with_samples(self, sample_rate: u32) -> Self {
        Self {
            recent: Some(RecentSamples::new(sample_rate)),
            ..self
        }
    }

    /// How many frames have been [reached](Self::advance).
    pub fn now(&self) -> usize {
        self.levels.end()
    }

    /// Whether the latest frame stands as far above the floor as speech does.
    pub fn is_sounding(&self) -> bool {
        (self.now().checked_sub(1)).is_some_and(|last| self.levels[last].excess() > SPEECH_DB)
    }

    pub fn has_ended(&self) -> bool {
        self.has_ended
    }

    pub fn frames(&self, milliseconds: usize) -> usize {
        milliseconds / self.settings.hop_ms as usize
    }

    pub fn seconds(&self, frames: usize) -> f64 {
        self.settings.seconds(frames)
    }

    /// The earliest frame that a later utterance can include.
    pub fn horizon(&self) -> usize {
        self.cursor.saturating_sub(self.frames(LEAD_MS))
    }

    /// Takes samples, whose frames then wait for [`advance`](Self::advance). Returns them as
    /// they were taken: finite, and between -1 and 1.
    pub fn feed(&mut self, samples: &[f32]) -> &[f32] {
        let horizon = self
            .horizon()
            .min(self.now().saturating_sub(self.history))
            .max(self.first);
        self.spectrogram.discard(horizon - self.first);
        self.levels.forget_before(horizon);
        self.first = horizon;

        let valid = |&sample: &f32| {
            if sample.is_finite() {
                sample.clamp(-1.0, 1.0)
            } else {
                0.0
            }
        };
        self.samples.clear();
        self.samples.extend(samples.iter().map(valid));
        if let Some(recent) = &mut self.recent {
            recent.forget_before(horizon as u64 * u64::from(self.settings.hop_ms));
            recent.extend(&self.samples);
        }
        self.resampled.clear();
        self.resampler.push(&self.samples, &mut self.resampled);
        self.filterbank.push(&self.resampled, &mut self.spectrogram);
        &self.samples
    }

    /// Takes the end of the stream, which also ends any utterance.
    pub fn feed_end(&mut self) {
        self.resampled.clear();
        self.resampler.finish(&mut self.resampled);
        self.filterbank.push(&self.resampled, &mut self.spectrogram);
        self.is_ending = true;
    }

    /// Moves on by a frame, or to the end of the stream, if either is waiting.
    pub fn advance(&mut self) -> bool {
        let next = self.levels.end() - self.first;
        if next < self.spectrogram.len() {
            self.levels.push(self.spectrogram.frame(next));
            return true;
        }
        self.has_ended |= self.is_ending;
        std::mem::take(&mut self.is_ending)
    }

    /// The first utterance that is over, has gone on for `longest` frames, or has newly had a
    /// `lull` of so many. `pause_after` says how many quiet frames end a sound that stops at a
    /// given frame.
    pub fn utterance(
        &mut self,
        longest: usize,
        lull: Option<usize>,
        pause_after: impl Fn(usize) -> usize,
    ) -> Option<Utterance> {
        let mut from = self.cursor;
        loop {
            let start = self.next_sound(from)?;
            let Trace {
                peak,
                loud_end,
                end,
                reached,
            } = self.trace(start, longest, &pause_after);
            let ending = if reached - end >= pause_after(end) {
                Ending::Pause
            } else if reached - start >= longest {
                Ending::Cut
            } else if self.has_ended {
                Ending::Pause
            } else if reached - loud_end >= lull? && loud_end > self.last_lull {
                self.last_lull = loud_end;
                Ending::Lull
            } else {
                return None;
            };
            let start = self.onset(start..end, peak, pause_after(start));
            if self.is_speech(start..end) && !self.is_aftersound(start..end, peak) {
                let lead = start
                    .saturating_sub(self.frames(LEAD_MS))
                    .max(self.last_end);
                let lag = if end == self.levels.end() { 0 } else { LAG };
                return Some(Utterance {
                    sound: start..end - lag,
                    context: lead..reached,
                    ending,
                    is_remainder: self.was_cut && lead == self.last_end,
                    peak,
                });
            }
            if ending == Ending::Lull {
                return None;
            }
            from = end;
        }
    }

    fn trace(&self, start: usize, longest: usize, pause_after: impl Fn(usize) -> usize) -> Trace {
        let mut trace = Trace {
            peak: self.levels[start].total,
            loud_end: start + 1,
            end: start + 1,
            reached: start + 1,
        };
        let limit = self.levels.end().min(start + longest);
        while trace.reached < limit && trace.reached - trace.end < pause_after(trace.end) {
            let level = &self.levels[trace.reached];
            trace.reached += 1;
            if belongs(level, trace.peak) {
                (trace.peak, trace.end) = (trace.peak.max(level.total), trace.reached);
                if level.total > trace.peak - LULL_DB {
                    trace.loud_end = trace.reached;
                }
            }
        }
        trace
    }

    /// Goes on from the end of an utterance.
    pub fn pass(&mut self, utterance: &Utterance) {
        self.pass_to(utterance.sound.end);
        self.was_cut = utterance.ending == Ending::Cut;
        if !self.was_cut {
            self.cursor = self.levels.end().min(self.cursor + LAG);
            (self.last_peak, self.echoing) = (Some(utterance.peak), Some(utterance.peak));
        }
    }

    /// Goes on from a frame within an utterance.
    pub fn pass_to(&mut self, frame: usize) {
        (self.cursor, self.last_end) = (frame.max(self.cursor), frame);
        self.last_peak = None;
    }

    pub fn spectrogram(&self, frames: &Range<usize>) -> Frames {
        self.spectrogram
            .slice(frames.start - self.first..frames.end - self.first)
    }

    /// The sound of some frames, if samples are [kept](Self::with_samples).
    pub fn audio(&self, frames: &Range<usize>) -> Result<Option<Audio>> {
        let millisecond = |frame: usize| frame as u64 * u64::from(self.settings.hop_ms);
        let stretch = millisecond(frames.start)..millisecond(frames.end);
        (self.recent.as_ref().map(|recent| recent.audio(stretch))).transpose()
    }

    /// The first sound at or after `from`. All before it is left behind, if it cannot matter again.
    fn next_sound(&mut self, from: usize) -> Option<usize> {
        let (mut frame, mut echoing) = (from, self.echoing.filter(|_| from == self.cursor));
        while frame < self.levels.end() {
            let level = &self.levels[frame];
            if level.excess() <= SOUND_DB {
                echoing = None;
            } else if echoing.is_none_or(|peak| belongs(level, peak)) {
                break;
            }
            frame += 1;
        }
        if self.levels.is_settled() {
            (self.cursor, self.echoing) = (frame, echoing);
        }
        (frame < self.levels.end()).then_some(frame)
    }

    /// Where a sound starts, now that what came before its peak can be measured against it.
    fn onset(&self, frames: Range<usize>, peak: f32, pause: usize) -> usize {
        let loudest = frames
            .clone()
            .find(|&frame| self.levels[frame].total >= peak);
        let mut onset = loudest.unwrap_or(frames.start);
        for frame in (frames.start..onset).rev() {
            if onset - frame <= pause && belongs(&self.levels[frame], peak) {
                onset = frame;
            }
        }
        onset
    }

    fn is_aftersound(&self, frames: Range<usize>, peak: f32) -> bool {
        self.last_peak.is_some_and(|last_peak| {
            frames.start < self.last_end + self.frames(AFTERSOUND_MS)
                && (peak < last_peak - FAINTER_DB || frames.len() < self.frames(BRIEF_MS))
        })
    }

    fn is_speech(&self, frames: Range<usize>) -> bool {
        let is_steady =
            |frame: usize| self.levels[frame.clamp(frames.start, frames.end - 1)].is_steady;
        // The edges of a burst of steady noise change, but are no more speech than the rest.
        let speech = frames.clone().filter(|&frame| {
            self.levels[frame].excess() > SPEECH_DB
                && !is_steady(frame.saturating_sub(SMOOTHING))
                && !is_steady(frame + SMOOTHING)
        });
        speech.count() >= self.frames(SPEECH_MS).max(LAG + 1)
    }
}

/// Whether a frame is part of an utterance whose loudest frame is at `peak`.
fn belongs(level: &Level, peak: f32) -> bool {
    let range = if level.is_steady {
        STEADY_BELOW_DB
    } else {
        RANGE_DB
    };
    level.excess() > SOUND_DB && level.total > peak - range
}
