//! Searches a stream for words, a window at a time, for as long as there is sound.

use std::sync::Arc;

use crate::features::{Frames, Streaming};
use crate::listen::endpoint::Endpointer;
use crate::listen::pauses::{begins_another, word_pause_ms};
use crate::model::AcousticModel;
use crate::recognize::FirstPass;
use crate::sequence::{Keyword, KeywordLoop};
use crate::{Model, Result};

/// The search starts this long before a sound, and stops this long after it.
const LEAD_MS: usize = 200;
const TAIL_MS: usize = 240;
/// The background must follow a word for this long, or the word might yet go on.
const SETTLE_MS: usize = 40;

pub(super) struct Search {
    model: Model,
    acoustic: Arc<AcousticModel>,
    keywords: KeywordLoop,
    streaming: Streaming,
    /// The most frames of the stream that a word may take.
    pub longest: usize,
    /// The scores that are still in doubt. They stand for the stream up to the frame `scored`.
    log_odds: Frames,
    scored: usize,
    /// The last frame with sound in it, while the search is running.
    last_sound: Option<usize>,
}

impl Search {
    pub fn new(model: &Model, first_pass: &FirstPass) -> Result<Self> {
        let acoustic = &first_pass.acoustic;
        let last_word = model.words().len() - 1;
        Ok(Self {
            keywords: KeywordLoop::new(first_pass)?,
            streaming: acoustic.front_end.recipe().streaming,
            longest: (acoustic.longest_seconds() / model.mel().settings().seconds(1)) as usize,
            log_odds: Frames::new(acoustic.scorer.bank.emitting_states(last_word).end),
            acoustic: Arc::clone(acoustic),
            scored: 0,
            last_sound: None,
            model: model.clone(),
        })
    }

    /// How far back from the stream's latest frame a word that is found may start.
    pub fn reach(&self) -> usize {
        self.longest + self.streaming.left + 2 * (self.streaming.hop + self.streaming.right)
    }

    /// Follows the stream to its latest frame, and returns the words that are over.
    pub fn advance(&mut self, stream: &Endpointer) -> Result<Vec<Keyword>> {
        let now = stream.now();
        if stream.is_sounding() && self.last_sound.replace(now).is_none() {
            self.scored = self.scored.max(now.saturating_sub(stream.frames(LEAD_MS)));
        }
        let Some(last_sound) = self.last_sound else {
            return Ok(Vec::new());
        };
        let Streaming { hop, right, .. } = self.streaming;
        if stream.has_ended() {
            self.catch_up(stream)
        } else if now >= last_sound + stream.frames(TAIL_MS) && self.scored < last_sound + right {
            self.score_to(now, stream)?;
            self.settle(false, stream)
        } else if now >= self.scored + hop + right {
            self.score_to(self.scored + hop, stream)?;
            self.settle(false, stream)
        } else {
            Ok(Vec::new())
        }
    }

    /// Searches all of the stream so far, which has fallen quiet: any word in it is over.
    pub fn catch_up(&mut self, stream: &Endpointer) -> Result<Vec<Keyword>> {
        if self.last_sound.is_none() {
            return Ok(Vec::new());
        }
        self.score_to(stream.now(), stream)?;
        self.settle(true, stream)
    }

    fn score_to(&mut self, end: usize, stream: &Endpointer) -> Result<()> {
        let (front_end, words) = (&self.acoustic.front_end, self.model.words().len());
        let stride = front_end.stride();
        let end = end - (end - self.scored) % stride;
        if end > self.scored {
            let first = self.scored.saturating_sub(self.streaming.left);
            let spectrogram = stream.spectrogram(&(first..stream.now()));
            let window = front_end.window(&spectrogram, self.scored - first..end - first);
            self.log_odds.extend(
                self.acoustic
                    .scorer
                    .keyword_scores(words, &window)?
                    .values(),
            );
            self.scored = end;
        }
        Ok(())
    }

    /// Takes the words that are over off the front of the best path.
    fn settle(&mut self, is_quiet: bool, stream: &Endpointer) -> Result<Vec<Keyword>> {
        let (stride, length) = (self.acoustic.front_end.stride(), self.log_odds.len());
        let first = self.scored - length * stride;
        let path = match length {
            0 => Vec::new(),
            _ => self.keywords.best_path(&self.log_odds)?,
        };
        let is_over = |keyword: &Keyword| {
            let wait_ms = match (begins_another(&self.model, keyword.word), is_quiet) {
                (true, _) => word_pause_ms(true),
                (false, true) => 0,
                (false, false) => SETTLE_MS,
            };
            stream.has_ended() || (length - keyword.frames.end) * stride >= stream.frames(wait_ms)
        };
        let over = path.iter().take_while(|keyword| is_over(keyword)).count();
        let in_stream = |keyword: &Keyword| Keyword {
            word: keyword.word,
            frames: first + keyword.frames.start * stride..first + keyword.frames.end * stride,
        };
        let found = path[..over].iter().map(in_stream).collect();

        let settled = path[..over].last().map_or(0, |last| last.frames.end);
        self.log_odds.discard(
            settled.max(length.saturating_sub((self.longest + self.streaming.hop) / stride)),
        );
        let quiet = stream.frames(if over == path.len() {
            TAIL_MS
        } else {
            2 * word_pause_ms(true)
        });
        if self
            .last_sound
            .is_some_and(|last| stream.now() >= last + quiet)
        {
            self.log_odds.discard(self.log_odds.len());
            self.last_sound = None;
        }
        Ok(found)
    }
}
