//! Samples to events.

use std::fmt;

use super::Event;
use super::endpoint::{BLOCK_SAMPLES, Endpointer};
use super::sequences::Sequences;
use super::words::{Rules, Words};
use crate::sequence::Decoder;
use crate::{Recognizer, Result};

/// Finds and recognises the words in a stream, in constant memory.
///
/// The events do not depend on how the samples are cut into chunks.
///
/// ```
/// use sayso::listen::Listener;
/// use sayso::{Audio, Corpus, Recognizer, Trainer};
///
/// let model = Trainer::new().train(&Corpus::open("training-data")?)?.model;
/// let audio = Audio::read("training-data/seven/seven_andy_1.flac")?;
///
/// let mut listener = Listener::new(&Recognizer::new(&model), audio.sample_rate())?;
/// let mut events = Vec::new();
/// for chunk in audio.samples().chunks(160) {
///     events.extend(listener.push(chunk)?);
/// }
/// events.extend(listener.finish()?);
/// assert_eq!(events[0].word.as_deref(), Some("seven"));
/// # Ok::<(), sayso::Error>(())
/// ```
pub struct Listener {
    recognizer: Recognizer,
    sample_rate: u32,
    stream: Endpointer,
    mode: Mode,
}

enum Mode {
    Words(Box<Words>),
    Sequences(Sequences),
}

impl Listener {
    /// Listens for words or phrases in mono samples at `sample_rate`. It reports those that are
    /// said on their own, or if the model has just one, [wherever it is said](Self::with_spotting).
    ///
    /// # Errors
    /// If the rate is out of range.
    pub fn new(recognizer: &Recognizer, sample_rate: u32) -> Result<Self> {
        let rules = Rules {
            spots: recognizer.model().words().len() == 1,
            near_misses: false,
        };
        match recognizer.first_pass() {
            Some(first_pass) => {
                let words = Words::new(recognizer, first_pass, rules)?;
                Self::in_mode(recognizer, sample_rate, Mode::Words(Box::new(words)))
            }
            None => Self::for_sequences(&Decoder::single_words(recognizer)?, sample_rate),
        }
    }

    /// Listens for sequences of words. Each gives its events together, when it is over.
    ///
    /// # Errors
    /// If the rate is out of range.
    pub fn for_sequences(decoder: &Decoder, sample_rate: u32) -> Result<Self> {
        Self::in_mode(
            decoder.recognizer(),
            sample_rate,
            Mode::Sequences(Sequences::new(decoder)),
        )
    }

    /// Whether to report a word wherever it is said, in the middle of talk too, as for a wake
    /// word. It has no effect on sequences, or on a model with no [HMMs](crate::Model::has_hmms).
    #[must_use]
    pub fn with_spotting(mut self, spots: bool) -> Self {
        if let Mode::Words(words) = &mut self.mode {
            words.rules.spots = spots;
        }
        self
    }

    /// Whether it reports a word wherever it is said.
    pub fn is_spotting(&self) -> bool {
        matches!(&self.mode, Mode::Words(words) if words.rules.spots)
    }

    pub(crate) fn decodes_sequences(&self) -> bool {
        matches!(self.mode, Mode::Sequences(_))
    }

    /// Also reports each word that only its confidence kept from being an event.
    pub(crate) fn with_near_misses(mut self) -> Self {
        if let Mode::Words(words) = &mut self.mode {
            words.rules.near_misses = true;
        }
        self
    }

    fn in_mode(recognizer: &Recognizer, sample_rate: u32, mode: Mode) -> Result<Self> {
        let history = match &mode {
            Mode::Words(words) => words.history(),
            Mode::Sequences(_) => 0,
        };
        let mut stream = Endpointer::new(recognizer.model().mel(), sample_rate)?;
        if recognizer.model().verifier().is_some() {
            stream = stream.with_samples(sample_rate);
        }
        Ok(Self {
            recognizer: recognizer.clone(),
            sample_rate,
            stream: stream.with_history(history),
            mode,
        })
    }

    /// Takes samples between -1 and 1, and returns the events that they complete. NaN and infinite
    /// samples count as silence.
    ///
    /// # Errors
    /// None is known. No sound, however long or strange, is an error.
    pub fn push(&mut self, samples: &[f32]) -> Result<Vec<Event>> {
        let mut events = Vec::new();
        for block in samples.chunks(BLOCK_SAMPLES) {
            self.stream.feed(block);
            self.collect(&mut events)?;
        }
        Ok(events)
    }

    /// Ends the stream, and returns the events of whatever was still being said. The listener is
    /// then ready for another stream, whose times start from 0.
    ///
    /// # Errors
    /// As [`push`](Self::push).
    pub fn finish(&mut self) -> Result<Vec<Event>> {
        let mut events = Vec::new();
        self.stream.feed_end();
        self.collect(&mut events)?;
        let mode = match &self.mode {
            Mode::Words(words) => Mode::Words(Box::new(words.afresh()?)),
            Mode::Sequences(sequences) => Mode::Sequences(sequences.clone()),
        };
        *self = Self::in_mode(&self.recognizer, self.sample_rate, mode)?;
        Ok(events)
    }

    /// Goes through the frames that are waiting.
    fn collect(&mut self, events: &mut Vec<Event>) -> Result<()> {
        while self.stream.advance() {
            match &mut self.mode {
                Mode::Words(words) => words.collect(&mut self.stream, events)?,
                Mode::Sequences(sequences) => sequences.collect(&mut self.stream, events)?,
            }
        }
        Ok(())
    }
}

impl fmt::Debug for Listener {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Listener")
            .field("recognizer", &self.recognizer)
            .field("sample_rate", &self.sample_rate)
            .finish_non_exhaustive()
    }
}
