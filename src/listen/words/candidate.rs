//! A stretch of the stream, recognised as a clip.

use std::ops::Range;

use crate::listen::Event;
use crate::listen::endpoint::Endpointer;
use crate::recognize::{FirstPass, Setting};
use crate::{Error, Recognizer, Result};

pub(super) struct Candidate {
    /// The best word's place in the vocabulary.
    pub word: usize,
    pub confidence: f64,
    pub frames: Range<usize>,
    /// The loudness of its loudest frame.
    pub peak: f32,
}

impl Candidate {
    /// Recognises `context`, which holds the `frames` of a sound. `None` if it is too long or short for the word.
    pub fn recognize(
        (recognizer, first_pass): (&Recognizer, &FirstPass),
        setting: Setting,
        stream: &Endpointer,
        (frames, peak): (Range<usize>, f32),
        context: &Range<usize>,
        is_located: bool,
    ) -> Result<Option<Self>> {
        let spectrogram = stream.spectrogram(context);
        let mut speech = recognizer.model().mel().locate(&spectrogram);
        if is_located {
            speech = speech.at(frames.start - context.start..frames.end - context.start);
        }
        let mut ranking = match first_pass.rank(&speech, setting) {
            Err(Error::TooLong { .. }) => return Ok(None),
            ranking => ranking?,
        };
        let lengths = first_pass.acoustic.durations(ranking.best());
        if !lengths.contains(&stream.seconds(frames.len())) {
            return Ok(None);
        }
        if recognizer.is_worth_verifying(&ranking)
            && let Some(audio) = stream.audio(context)?
        {
            ranking = recognizer.verify(ranking, &audio)?.0;
        }
        Ok(Some(Self {
            word: ranking.best(),
            confidence: ranking.confidence(),
            frames,
            peak,
        }))
    }

    /// Whether it is taken to be what was said. A threshold above the default does not change
    /// that, but only which of such words are reported.
    pub fn is_believed(&self, recognizer: &Recognizer) -> bool {
        self.confidence >= recognizer.threshold().min(Recognizer::DEFAULT_THRESHOLD)
    }

    pub fn to_event(&self, recognizer: &Recognizer, stream: &Endpointer) -> Event {
        let word = recognizer.model().word(self.word);
        let accepted = (self.confidence >= recognizer.threshold()).then(|| word.to_owned());
        Event {
            best: Some(word.to_owned()),
            ..Event::new(accepted, self.confidence, self.frames.clone(), stream)
        }
    }
}
