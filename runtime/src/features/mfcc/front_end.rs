//! MFCCs of the speech alone, whatever the gain and the room.

use std::ops::Range;

use super::cepstrum::MfccSettings;
use super::normalize::Normalizer;
use super::sentence::sentence_frames;
use super::speech_mean::SpeechMean;
use crate::features::mel::{maximum, pauses};
use crate::features::{
    Embeddings, Frames, FrontEnd, Learned, Mel, Sentence, Speech, Streaming, Utterance,
};

pub struct MfccFrontEnd {
    mel: Mel,
    normalizer: Normalizer,
}

impl MfccFrontEnd {
    pub fn new(settings: &MfccSettings) -> Self {
        Self {
            mel: Mel::new(settings.mel),
            normalizer: Normalizer::new(settings),
        }
    }

    fn words_in(&self, spectrogram: &Frames, kept: Range<usize>, learned: Learned) -> Sentence {
        let (cleaned, hop_ms) = (self.mel.clean(spectrogram), self.mel.settings().hop_ms);
        Sentence {
            frames: sentence_frames(&self.normalizer, &cleaned, kept.clone(), hop_ms, learned),
            pauses: pauses(&cleaned, hop_ms)[kept].to_vec(),
        }
    }
}

impl FrontEnd for MfccFrontEnd {
    fn mel(&self) -> &Mel {
        &self.mel
    }

    fn width(&self) -> usize {
        self.normalizer.width()
    }

    fn stride(&self) -> usize {
        1
    }

    fn streaming(&self) -> Streaming {
        Streaming {
            left: 50,
            hop: 20,
            right: 12,
        }
    }

    fn embeddings(&self) -> Option<Embeddings> {
        None
    }

    /// The upper half of the cepstra tells as much of the speaker as of the word.
    fn relevance(&self, columns: &[usize]) -> f32 {
        let cepstra = self.normalizer.cepstra;
        let is_detail = |column: &usize| column % cepstra >= cepstra / 2;
        if columns.iter().all(is_detail) {
            0.5
        } else {
            1.0
        }
    }

    fn frames_of(&self, speech: &Speech) -> Utterance {
        let (normalizer, span) = (&self.normalizer, speech.span.clone());
        let energies = &speech.cleaned.energies;
        let peak = maximum(&energies[speech.frames.clone()]).max(f32::EPSILON);
        let mfccs = normalizer.levelled_mfccs(&speech.cleaned, span.clone(), |_| peak);
        let mean = SpeechMean::new(&mfccs, &energies[span.clone()], normalizer.cepstra)
            .over(0..mfccs.len(), peak);
        Utterance {
            frames: normalizer.assemble(&mfccs, 0..mfccs.len(), |_| &mean),
            speech: speech.frames.start - span.start..speech.frames.end - span.start,
            span: span.start as isize..span.end as isize,
        }
    }

    fn sentence(&self, spectrogram: &Frames, learned: Learned) -> Sentence {
        self.words_in(spectrogram, 0..spectrogram.len(), learned)
    }

    fn window(&self, spectrogram: &Frames, kept: Range<usize>) -> Sentence {
        self.words_in(spectrogram, kept, Learned::Alone)
    }
}
