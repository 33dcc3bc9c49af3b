//! Listening for words wherever they are said: a search over garbage, word, garbage.

use std::collections::VecDeque;
use std::ops::Range;
use std::sync::Arc;

use super::Event;
use super::activity::{OTHER_SOUND, STEP_FRAMES, Step};
use super::phrases::{begins_another, longest_pause_ms};
use super::rescorer::{Hypothesis, Rescorer};
use super::stream::Stream;
use crate::acoustic::SILENCE;
use crate::decode::Search;
use crate::features::Streaming;
use crate::model::AcousticModel;
use crate::recognize::FirstPass;
use crate::sequence::spotting_graph;
use crate::{Model, Result};

/// In nats. A false word may lead by much until it fails to end.
const BEAM: f64 = 150.0;
/// How long the best path must have been past a word, for that to be over.
const PATIENCE_MS: usize = 40;
/// How much must have been heard after a word before it is rescored.
const TAIL_MS: usize = 260;
/// Frames are scored only within a margin of a step that is sound with this probability.
const LEAST_SOUND: f32 = 0.2;
const MARGIN_MS: usize = 60;
/// The log odds of any state of a word in any other frame. A phrase can outlast a pause at this.
const IN_PAUSE: f32 = -2.0;

pub(super) struct Spotter {
    acoustic: Arc<AcousticModel>,
    search: Search,
    /// For each word, in frames of the search.
    patience: Vec<usize>,
    /// Those that wait for their tails.
    hypotheses: VecDeque<Hypothesis>,
    /// The row of scores of a frame that is not worth scoring.
    pause_scores: Vec<f32>,
    /// Whether a word beat garbage in the last window. The next is then half as long, so that the
    /// end of the word is found soon.
    is_in_word: bool,
}

impl Spotter {
    pub fn new(model: &Model, first_pass: &FirstPass) -> Result<Self> {
        let acoustic = &first_pass.acoustic;
        let phrase_pause_ms = longest_pause_ms(model);
        let patience = |word: usize| {
            let milliseconds = match begins_another(model, word) {
                true => phrase_pause_ms,
                false => PATIENCE_MS,
            };
            (milliseconds as f64 / 1e3 / acoustic.front_end.seconds(1)).round() as usize
        };
        let columns = acoustic
            .scorer
            .bank
            .emitting_states(model.words().len() - 1)
            .end;
        let mut pause_scores = vec![IN_PAUSE; columns];
        pause_scores[SILENCE] = 0.0;
        Ok(Self {
            acoustic: Arc::clone(acoustic),
            search: Search::new(spotting_graph(first_pass)?.into(), BEAM),
            patience: (0..model.words().len()).map(patience).collect(),
            hypotheses: VecDeque::new(),
            pause_scores,
            is_in_word: false,
        })
    }

    /// Adds the events that the stream's latest frame completes.
    pub fn advance(
        &mut self,
        stream: &Stream,
        rescorer: &mut Rescorer,
        events: &mut Vec<Event>,
    ) -> Result<()> {
        self.search_to_latest(stream)?;
        let has_tail = |own: &mut Hypothesis| {
            stream.has_ended() || stream.now() >= own.frames.end + stream.frames(TAIL_MS)
        };
        while let Some(mut hypothesis) = self.hypotheses.pop_front_if(has_tail) {
            // One sound is one word, however the best path has cut it since.
            let (frames, taken) = (&mut hypothesis.frames, rescorer.believed_until());
            if taken >= frames.start.midpoint(frames.end) {
                continue;
            }
            frames.start = frames.start.max(taken);
            let candidate = rescorer.rescore(&hypothesis, stream)?;
            let candidate =
                candidate.filter(|own| rescorer.believes(own) || rescorer.reports_near_misses);
            if let Some(mut candidate) = candidate {
                candidate.frames.start = candidate.frames.start.max(taken);
                events.push(rescorer.report(&candidate, stream));
            }
        }
        Ok(())
    }

    /// Takes the search as far as it can go: a window at a time near sound, and else a frame at a time.
    fn search_to_latest(&mut self, stream: &Stream) -> Result<()> {
        let stride = self.acoustic.front_end.stride();
        let Streaming { hop, right, .. } = self.acoustic.front_end.streaming();
        let (margin, last) = (stream.frames(MARGIN_MS), stream.now() / stride * stride);
        while self.search.frames() * stride < last {
            let next = self.search.frames() * stride;
            let hop = if self.is_in_word {
                hop / 2 / stride * stride
            } else {
                hop
            };
            let near = next.saturating_sub(margin) / STEP_FRAMES..(next + margin) / STEP_FRAMES;
            let is_sound = |step: &Step| step.speech() + step.posteriors[OTHER_SOUND] > LEAST_SOUND;
            let is_near_sound = stream.activity.steps(near.clone()).any(is_sound);
            if is_near_sound && (stream.has_ended() || next + hop + right <= stream.now()) {
                self.search_window(next..last.min(next + hop), stream)?;
            } else if !is_near_sound
                && (stream.has_ended() || near.end <= stream.activity.classified())
            {
                self.search.advance(&self.pause_scores);
            } else {
                break;
            }
            self.emit(false);
        }
        if stream.has_ended() {
            self.search.advance(&self.pause_scores);
            self.emit(true);
        }
        Ok(())
    }

    fn search_window(&mut self, kept: Range<usize>, stream: &Stream) -> Result<()> {
        let AcousticModel {
            front_end, scorer, ..
        } = &*self.acoustic;
        let Streaming { left, right, .. } = front_end.streaming();
        let first = kept.start.saturating_sub(left);
        let spectrogram = stream.spectrogram(&(first..stream.now().min(kept.end + right)));
        let window = front_end.window(&spectrogram, kept.start - first..kept.end - first);
        let before = self.search.best_score();
        for scores in scorer.keyword_scores(self.patience.len(), &window)?.iter() {
            self.search.advance(scores);
        }
        self.is_in_word = self.search.best_score() > before;
        Ok(())
    }

    fn emit(&mut self, has_ended: bool) {
        let stride = self.acoustic.front_end.stride();
        let patience = |word: usize| if has_ended { 0 } else { self.patience[word] };
        while let Some(word) = self.search.emit(patience) {
            self.hypotheses.push_back(Hypothesis {
                frames: word.frames.start * stride..word.frames.end * stride,
                bounds: 0..usize::MAX,
                spotted: Some((word.label, word.score)),
            });
        }
    }
}
