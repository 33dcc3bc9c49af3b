//! The encoder's last layer as the frames of word models.

use std::ops::Range;

use super::Encoder;
use crate::features::mel::{maximum, pauses};
use crate::features::{
    Embeddings, Frames, FrontEnd, Learned, Mel, MelSettings, Sentence, Speech, Streaming, Utterance,
};
use crate::whisper::{STRIDE, to_log_mel};
use crate::{Audio, Result};

/// Frames are kept this far on each side of the speech, and the encoder hears more yet.
const MARGIN: isize = 14;
const LEAD: isize = 16;
const TAIL: isize = 26;

pub struct EncoderFrontEnd {
    encoder: Encoder,
    mel: Mel,
    to_densities: Vec<f32>,
}

/// One run of the encoder, in frames of a spectrogram. It hears silence past the ends of that.
struct Window {
    whole: Range<isize>,
    /// What it gives frames for. This starts a whole number of strides into the window.
    kept: Range<isize>,
}

impl Window {
    /// One that hears at least `heard`, and has some lead into `kept`.
    fn new(heard: Range<usize>, kept: Range<usize>) -> Self {
        let lead = (kept.start - heard.start)
            .max(LEAD as usize)
            .next_multiple_of(STRIDE);
        Self {
            whole: kept.start as isize - lead as isize..heard.end as isize,
            kept: kept.start as isize..kept.end as isize,
        }
    }
}

impl EncoderFrontEnd {
    pub fn new(encoder: Encoder) -> Self {
        Self {
            encoder,
            mel: Mel::new(MelSettings::WHISPER),
            to_densities: MelSettings::WHISPER.to_densities(),
        }
    }

    /// Each frame's energy, as the encoder would hear it.
    fn energies(&self, spectrogram: &Frames) -> Vec<f32> {
        let weighted = |frame: &[f32]| {
            frame
                .iter()
                .zip(&self.to_densities)
                .map(|(a, b)| a * b)
                .sum()
        };
        spectrogram.iter().map(weighted).collect()
    }

    fn pauses(&self, spectrogram: &Frames, kept: Range<usize>) -> Vec<bool> {
        let pauses = pauses(&self.mel.clean(spectrogram), self.mel.settings().hop_ms);
        pauses[kept].iter().copied().step_by(STRIDE).collect()
    }

    /// Encodes a window, at the gain that brings an energy of `peak` to the usual level.
    fn encode(&self, spectrogram: &Frames, window: &Window, peak: f32) -> Frames {
        let mut input = Frames::zeros(window.whole.len(), spectrogram.width());
        let heard = 0..spectrogram.len() as isize;
        for (frame, index) in input.iter_mut().zip(window.whole.clone()) {
            if heard.contains(&index) {
                frame.copy_from_slice(spectrogram.frame(index as usize));
            }
        }
        to_log_mel(&mut input, &self.to_densities, |_| peak);
        let first = window.kept.start.abs_diff(window.whole.start) / STRIDE;
        let kept = first..first + window.kept.len().div_ceil(STRIDE);
        let values = self.encoder.encode(input.values(), kept);
        Frames::from_values(self.width(), values).normalized()
    }
}

impl Encoder {
    /// The last layer's output for a whole clip, scaled to unit length: 50 frames a second.
    ///
    /// # Errors
    /// If the clip is shorter than one frame.
    pub fn frames(&self, audio: &Audio) -> Result<Frames> {
        let front_end = EncoderFrontEnd::new(self.clone());
        Ok(front_end
            .sentence(&front_end.mel.spectrogram_of(audio, 0.025)?, Learned::Alone)
            .frames)
    }
}

impl FrontEnd for EncoderFrontEnd {
    fn mel(&self) -> &Mel {
        &self.mel
    }

    fn width(&self) -> usize {
        self.encoder.width()
    }

    fn stride(&self) -> usize {
        STRIDE
    }

    fn streaming(&self) -> Streaming {
        Streaming {
            left: 90,
            hop: 36,
            right: 4,
        }
    }

    fn embeddings(&self) -> Option<Embeddings> {
        Some(Embeddings {
            pretrained: self.encoder.pretrained(),
        })
    }

    fn relevance(&self, _columns: &[usize]) -> f32 {
        1.0
    }

    fn frames_of(&self, speech: &Speech) -> Utterance {
        /// No word is longer, and steady noise needs far less to be told from one.
        const MOST_FRAMES: isize = 1_200;
        const NOISE_FRAMES: isize = 100;
        let Range { start, end } = speech.frames;
        let first = (start as isize - MARGIN).min(speech.span.start as isize);
        let most = if speech.is_steady() {
            NOISE_FRAMES
        } else {
            MOST_FRAMES
        };
        let last = (end as isize + MARGIN)
            .max(speech.span.end as isize)
            .min(start as isize + most);
        let window = Window {
            whole: first - LEAD..last + TAIL,
            kept: first..last,
        };
        let peak = maximum(&self.energies(speech.spectrogram)[start..end]);
        let frames = self.encode(speech.spectrogram, &window, peak);
        let place = |frame: usize| (frame as isize).clamp(first, last).abs_diff(first);
        let body = speech.body();
        Utterance {
            speech: place(body.start) / STRIDE..place(body.end).div_ceil(STRIDE),
            span: first..last,
            frames,
        }
    }

    fn sentence(&self, spectrogram: &Frames, _: Learned) -> Sentence {
        /// Short windows give a word much the frames that it has alone.
        const WINDOWS: Streaming = Streaming {
            left: 40,
            hop: 80,
            right: 30,
        };
        /// No window is turned up more than this beside the loudest, so that pauses stay quiet.
        const QUIETEST_PEAK: f32 = 0.01;
        let (energies, length) = (self.energies(spectrogram), spectrogram.len());
        let least = maximum(&energies) * QUIETEST_PEAK;
        let mut frames = Frames::new(self.width());
        for start in (0..length).step_by(WINDOWS.hop) {
            let kept = start..length.min(start + WINDOWS.hop);
            let heard = start.saturating_sub(WINDOWS.left)..length.min(kept.end + WINDOWS.right);
            let mut window = Window::new(heard.clone(), kept);
            window.whole.end = window.whole.end.max(window.kept.end + TAIL);
            frames.extend(
                self.encode(spectrogram, &window, maximum(&energies[heard]).max(least))
                    .values(),
            );
        }
        Sentence {
            frames,
            pauses: self.pauses(spectrogram, 0..length),
        }
    }

    fn window(&self, spectrogram: &Frames, kept: Range<usize>) -> Sentence {
        /// With less of the past than this, long words are missed. The rest only sets the gain.
        const HEARD_BEFORE: isize = 36;
        let window = Window {
            whole: kept.start as isize - HEARD_BEFORE..spectrogram.len() as isize,
            kept: kept.start as isize..kept.end as isize,
        };
        Sentence {
            frames: self.encode(spectrogram, &window, maximum(&self.energies(spectrogram))),
            pauses: self.pauses(spectrogram, kept),
        }
    }
}
