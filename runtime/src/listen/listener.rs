//! Samples to events.

use std::fmt;

use super::Event;
use super::commands::Commands;
use super::confidence::Mode;
use super::rescorer::{Rescorer, Trial};
use super::sentences::Sentences;
use super::spotter::Spotter;
use super::stream::{BLOCK_SAMPLES, Stream};
use super::wake::WakeWords;
use crate::recognize::FirstPass;
use crate::sequence::Decoder;
use crate::{Error, Recognizer, Result};

/// Finds and recognises the words in a stream, in constant memory.
///
/// The events do not depend on how the samples are cut into chunks.
pub struct Listener {
    recognizer: Recognizer,
    sample_rate: u32,
    stream: Stream,
    task: Task,
    wake_words: Option<WakeWords>,
}

enum Task {
    Words(Box<Words>),
    Sentences(Box<Sentences>),
}

/// Either of two searches puts words forward, and one rescorer decides on them.
struct Words {
    commands: Commands,
    spotter: Spotter,
    rescorer: Rescorer,
}

impl Listener {
    /// Listens for words or phrases in mono samples at `sample_rate`. It reports those that are
    /// said on their own, or if the model has just one, [wherever it is said](Self::with_spotting).
    ///
    /// # Errors
    /// If the rate is out of range.
    pub fn new(recognizer: &Recognizer, sample_rate: u32) -> Result<Self> {
        let Some(first_pass) = recognizer.first_pass() else {
            return Self::for_sequences(&Decoder::single_words(recognizer)?, sample_rate);
        };
        let listener = Self::for_words(recognizer, first_pass, sample_rate)?;
        Ok(listener.with_spotting(recognizer.model().words().len() == 1))
    }

    /// Listens for what the model was taught: the sentences that [`Decoder::for_model`] decodes, or
    /// else its words.
    ///
    /// # Errors
    /// If the rate is out of range, or the recogniser allows no sentence of the grammar.
    pub fn for_model(recognizer: &Recognizer, sample_rate: u32) -> Result<Self> {
        match Decoder::for_model(recognizer)? {
            Some(decoder) => Self::for_sequences(&decoder, sample_rate),
            None => Self::new(recognizer, sample_rate),
        }
    }

    fn for_words(recognizer: &Recognizer, first_pass: FirstPass, sample_rate: u32) -> Result<Self> {
        /// Beside a word, this much may be needed: its surroundings, and the wait for its end.
        const SPARE_MS: usize = 4_000;
        let (model, longest) = (recognizer.model(), first_pass.acoustic.longest_seconds());
        let words = Words {
            commands: Commands::new(model, longest),
            spotter: Spotter::new(model, &first_pass)?,
            rescorer: Rescorer::new(recognizer, first_pass),
        };
        let stream = Stream::new(
            model.mel(),
            sample_rate,
            2 * (1e3 * longest) as usize + SPARE_MS,
        )?;
        Ok(Self {
            recognizer: recognizer.clone(),
            sample_rate,
            stream: stream.with_samples(model.verifier().is_some()),
            task: Task::Words(Box::new(words)),
            wake_words: None,
        })
    }

    /// Listens for sequences of words. Each gives its events together, when it is over.
    ///
    /// # Errors
    /// If the rate is out of range.
    pub fn for_sequences(decoder: &Decoder, sample_rate: u32) -> Result<Self> {
        let recognizer = decoder.recognizer();
        let stream = Stream::new(recognizer.model().mel(), sample_rate, Sentences::HISTORY_MS)?;
        Ok(Self {
            recognizer: recognizer.clone(),
            sample_rate,
            stream: stream.with_samples(decoder.is_verified()),
            task: Task::Sentences(Box::new(Sentences::new(decoder))),
            wake_words: None,
        })
    }

    /// Whether to report a word wherever it is said, in the middle of talk too, as for a wake
    /// word. It has no effect on sequences, or on a model with no [HMMs](crate::Model::has_hmms).
    #[must_use]
    pub fn with_spotting(mut self, spots: bool) -> Self {
        if let Task::Words(words) = &mut self.task {
            words.rescorer.mode = if spots {
                Mode::Spotting
            } else {
                Mode::Commands
            };
        }
        self
    }

    /// Waits for any word of these recognisers, and then takes one sentence, or one word if it
    /// listens for words. There may be a pause between the two, or none. After five seconds with no
    /// speech it goes back to waiting. A wake word has an event too, which [says so](Event::is_wake).
    ///
    /// # Errors
    /// If one of them has no [HMMs](crate::Model::has_hmms) to spot a word with.
    pub fn with_wake_words(self, recognizers: &[Recognizer]) -> Result<Self> {
        if recognizers.is_empty() {
            return Ok(self);
        }
        if recognizers.iter().any(|own| !own.model().has_hmms()) {
            let (given, wanted) = ("a grammar alone", "trained on recordings or with --say");
            return Err(Error::setting("a wake word's model", given, wanted));
        }
        let decoder = match &self.task {
            Task::Words(_) => &Decoder::single_words(&self.recognizer)?,
            Task::Sentences(sentences) => sentences.decoder(),
        };
        let wake_words = WakeWords::new(recognizers, self.sample_rate)?;
        Ok(Self::for_sequences(decoder, self.sample_rate)?.waiting_for(Some(wake_words)))
    }

    fn waiting_for(mut self, wake_words: Option<WakeWords>) -> Self {
        if let (Task::Sentences(sentences), Some(_)) = (&mut self.task, &wake_words) {
            sentences.sleep();
        }
        Self { wake_words, ..self }
    }

    /// Whether it reports a word wherever it is said.
    pub fn is_spotting(&self) -> bool {
        matches!(&self.task, Task::Words(words) if words.rescorer.mode == Mode::Spotting)
    }

    #[doc(hidden)]
    pub fn decodes_sequences(&self) -> bool {
        matches!(self.task, Task::Sentences(_))
    }

    /// Also reports each word that only its confidence kept from being an event.
    #[doc(hidden)]
    pub fn with_near_misses(mut self) -> Self {
        if let Task::Words(words) = &mut self.task {
            words.rescorer.reports_near_misses = true;
        }
        self
    }

    /// What it has weighed since this was last called, from the first call on.
    pub(super) fn take_trials(&mut self) -> Vec<Trial> {
        match &mut self.task {
            Task::Words(words) => words
                .rescorer
                .trials
                .replace(Vec::new())
                .unwrap_or_default(),
            Task::Sentences(_) => Vec::new(),
        }
    }

    /// Takes samples between -1 and 1, and returns the events that they complete. NaN and infinite
    /// samples count as silence.
    ///
    /// # Errors
    /// None is known. No sound, however long or strange, is an error.
    pub fn push(&mut self, mut samples: &[f32]) -> Result<Vec<Event>> {
        let mut events = Vec::new();
        if self.wake_words.is_none() {
            for block in samples.chunks(BLOCK_SAMPLES) {
                self.hear(block, &mut events)?;
            }
        }
        while let Some(block) =
            (self.wake_words.as_mut()).and_then(|own| own.next_block(&mut samples))
        {
            self.hear(&block, &mut events)?;
        }
        Ok(events)
    }

    fn hear(&mut self, block: &[f32], events: &mut Vec<Event>) -> Result<()> {
        self.stream.feed(block);
        self.collect(events)?;
        self.spot_wake_words(|spotter| spotter.push(block), events)
    }

    fn spot_wake_words(
        &mut self,
        hear: impl Fn(&mut Self) -> Result<Vec<Event>>,
        events: &mut Vec<Event>,
    ) -> Result<()> {
        if let (Some(wake_words), Task::Sentences(sentences)) =
            (&mut self.wake_words, &mut self.task)
        {
            for event in wake_words.spot(hear)? {
                let frames = |seconds: f64| self.stream.frames((1e3 * seconds).round() as usize);
                sentences.wake(frames(event.start)..frames(event.end), &self.stream);
                events.push(event);
            }
        }
        Ok(())
    }

    /// Ends the stream, and returns the events of whatever was still being said. The listener is
    /// then ready for another stream, whose times start from 0.
    ///
    /// # Errors
    /// As [`push`](Self::push).
    pub fn finish(&mut self) -> Result<Vec<Event>> {
        let mut events = Vec::new();
        if let Some(block) = self.wake_words.as_mut().map(WakeWords::last_block) {
            self.hear(&block, &mut events)?;
            self.spot_wake_words(Self::finish, &mut events)?;
        }
        self.stream.feed_end();
        self.collect(&mut events)?;
        *self = match &self.task {
            Task::Words(words) => {
                let mut fresh = Self::new(&self.recognizer, self.sample_rate)?;
                if words.rescorer.reports_near_misses {
                    fresh = fresh.with_near_misses();
                }
                fresh.with_spotting(self.is_spotting())
            }
            Task::Sentences(sentences) => {
                Self::for_sequences(sentences.decoder(), self.sample_rate)?
                    .waiting_for(self.wake_words.take())
            }
        };
        Ok(events)
    }

    /// Goes through the frames that are waiting.
    fn collect(&mut self, events: &mut Vec<Event>) -> Result<()> {
        while let Some(sounds) = self.stream.advance() {
            match &mut self.task {
                Task::Words(words) => {
                    let Words {
                        commands,
                        spotter,
                        rescorer,
                    } = &mut **words;
                    match rescorer.mode {
                        Mode::Commands => {
                            commands.advance(sounds, &self.stream, rescorer, events)?
                        }
                        Mode::Spotting => spotter.advance(&self.stream, rescorer, events)?,
                    }
                }
                Task::Sentences(sentences) => sentences.advance(sounds, &self.stream, events)?,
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
