//! Samples to events.

use sayso_runtime as runtime;

use super::Event;
use crate::sequence::Decoder;
use crate::wrapper::wraps;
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
pub struct Listener(runtime::Listener);
wraps!(Listener.0: runtime::Listener);

impl Listener {
    /// Listens for words or phrases in mono samples at `sample_rate`. It reports those that are
    /// said on their own, or if the model has just one, [wherever it is said](Self::with_spotting).
    ///
    /// # Errors
    /// If the rate is out of range.
    pub fn new(recognizer: &Recognizer, sample_rate: u32) -> Result<Self> {
        Ok(Self(runtime::Listener::new(recognizer, sample_rate)?))
    }

    /// Listens for sequences of words. Each gives its events together, when it is over.
    ///
    /// # Errors
    /// If the rate is out of range.
    pub fn for_sequences(decoder: &Decoder, sample_rate: u32) -> Result<Self> {
        Ok(Self(runtime::Listener::for_sequences(
            decoder,
            sample_rate,
        )?))
    }

    /// Whether to report a word [wherever it is said](runtime::Listener::with_spotting), as for a
    /// wake word.
    #[must_use]
    pub fn with_spotting(self, spots: bool) -> Self {
        Self(self.0.with_spotting(spots))
    }

    /// [Waits](runtime::Listener::with_wake_words) for any word of these recognisers, and then takes
    /// one sentence or word.
    ///
    /// ```no_run
    /// use sayso::listen::Listener;
    /// use sayso::sequence::Decoder;
    /// use sayso::{Model, Recognizer};
    ///
    /// let home = Model::load("home.sayso")?;
    /// let wake = Model::load("jarvis.sayso")?.sharing_networks_with(&home)?;
    /// let decoder = Decoder::for_model(&Recognizer::new(&home))?.expect("it has a grammar");
    /// let listener = Listener::for_sequences(&decoder, 16_000)?.with_wake_words(&[Recognizer::new(&wake)])?;
    /// # Ok::<(), sayso::Error>(())
    /// ```
    ///
    /// # Errors
    /// If one of them has no [HMMs](runtime::Model::has_hmms) to spot a word with.
    pub fn with_wake_words(self, recognizers: &[Recognizer]) -> Result<Self> {
        let recognizers = Vec::from_iter(recognizers.iter().map(|own| own.inner.clone()));
        Ok(Self(self.0.with_wake_words(&recognizers)?))
    }

    pub(crate) fn with_near_misses(self) -> Self {
        Self(self.0.with_near_misses())
    }

    /// Whether it reports a word wherever it is said.
    pub fn is_spotting(&self) -> bool {
        self.0.is_spotting()
    }

    /// Takes samples between -1 and 1, and returns the events that they complete. NaN and infinite
    /// samples count as silence.
    ///
    /// # Errors
    /// None is known. No sound, however long or strange, is an error.
    pub fn push(&mut self, samples: &[f32]) -> Result<Vec<Event>> {
        Ok(self.0.push(samples)?)
    }

    /// Ends the stream, and returns the events of whatever was still being said. The listener is
    /// then ready for another stream, whose times start from 0.
    ///
    /// # Errors
    /// As [`push`](Self::push).
    pub fn finish(&mut self) -> Result<Vec<Event>> {
        Ok(self.0.finish()?)
    }
}
