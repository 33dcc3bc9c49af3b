//! Makes a clip sound as if another person had said it, in another room, into another microphone.

use std::ops::Range;

use rand::RngExt;
use rand::rngs::StdRng;

use super::Augmentation;
use super::channel::{control_gain, narrow, reverberate};
use super::clipping::Clipper;
use super::noise::{Noises, ripples, scale_bands};
use super::shares::Shares;
use super::shortening::{Kept, shortened};
use super::voice::{apply_warp, factor_within, random_voice, warp};
use crate::features::{Frames, Mel, NARROWBAND_RATE, from_db};
use crate::simd::{self, Matrix, highest};

pub(crate) struct Augmenter<'a> {
    mel: &'a Mel,
    augmentation: &'a Augmentation,
    voices: Vec<Matrix>,
    high_voices: Vec<Matrix>,
    clipper: Clipper,
    pub noises: Noises<'a>,
}

pub(crate) struct Altered {
    pub spectrogram: Frames,
    /// Where the word is, if loudness would not tell.
    pub speech: Option<Range<usize>>,
}

impl From<Frames> for Altered {
    fn from(spectrogram: Frames) -> Self {
        Self {
            spectrogram,
            speech: None,
        }
    }
}

impl<'a> Augmenter<'a> {
    /// `backgrounds` are spectrograms of the corpus's own noise.
    pub(crate) fn new(
        mel: &'a Mel,
        augmentation: &'a Augmentation,
        backgrounds: &'a [Frames],
        rng: &mut StdRng,
    ) -> Self {
        let noises = Noises::new(mel, backgrounds, rng);
        let mut voices = |count, shorter| {
            Vec::from_iter((0..count).map(|_| random_voice(mel.settings(), shorter, rng)))
        };
        Self {
            mel,
            augmentation,
            voices: voices(64, 1.0),
            high_voices: voices(16, 1.25),
            clipper: Clipper::new(mel.settings()),
            noises,
        }
    }

    /// The `copy` with that number of one word or phrase.
    pub(crate) fn vary(&self, spectrogram: &Frames, copy: usize, rng: &mut StdRng) -> Altered {
        self.altered(spectrogram, self.augmentation.shares(copy), rng)
    }

    /// A copy of a sentence, which gets no other talk beside it.
    pub(crate) fn vary_sentence(
        &self,
        spectrogram: &Frames,
        copy: usize,
        rng: &mut StdRng,
    ) -> Frames {
        let shares = Shares {
            surrounded: 0.0,
            ..self.augmentation.shares(copy)
        };
        self.altered(spectrogram, shares, rng).spectrogram
    }

    fn altered(&self, spectrogram: &Frames, shares: Shares, rng: &mut StdRng) -> Altered {
        const MICROPHONE_DB: [f32; 5] = [12.0, 4.0, 4.0, 4.0, 4.0];
        let mel = self.mel;
        let voices = match rng.random_bool(shares.high_voiced) {
            true => &self.high_voices,
            false => &self.voices,
        };
        let mut copy = revoiced(spectrogram, voices, rng);
        if rng.random_bool(shares.cropped) {
            copy = self.crop(&copy, rng);
        }
        if rng.random_bool(shares.reverberant) {
            reverberate(&mut copy, rng);
        }
        scale_bands(
            &mut copy,
            &ripples(mel.settings().bands, MICROPHONE_DB, rng),
        );
        let is_gain_controlled = rng.random_bool(shares.gain_controlled);
        let mut altered = if is_gain_controlled {
            self.with_gain_control(&copy, rng)
        } else if rng.random_bool(shares.surrounded) {
            self.surround(&copy, rng)
        } else if rng.random_bool(shares.over_talk) {
            self.over_talk(&copy, rng)
        } else if rng.random_bool(shares.noisy) {
            self.add_noise(&copy, shares.unsteady, rng).into()
        } else {
            copy.into()
        };
        if rng.random_bool(shares.clipped) {
            let ceiling = from_db(rng.random_range(-25.0..-5.0));
            self.clipper.clip(&mut altered.spectrogram, ceiling);
        }
        if mel.settings().sample_rate > NARROWBAND_RATE && rng.random_bool(shares.narrowband) {
            narrow(mel, &mut altered.spectrogram, rng);
        }
        altered
    }

    /// Speech-like sound that is no word: the clip backwards, its halves swapped, its formants
    /// moved further than any voice would move them, or only two thirds of it if it is long.
    pub(crate) fn garble(&self, spectrogram: &Frames, rng: &mut StdRng) -> Frames {
        /// Two thirds of anything shorter would still be the word.
        const PHRASE_FRAMES: usize = 60;
        let located = self.mel.locate(spectrogram);
        let speech = spectrogram.slice(located.span.clone());
        let ways = if located.frames.len() < PHRASE_FRAMES {
            3
        } else {
            5
        };
        let mut frames: Vec<&[f32]> = speech.iter().collect();
        match rng.random_range(0..ways) {
            0 => frames.reverse(),
            1 => frames.rotate_left(speech.len() / 2),
            2 => {
                let [low, high] = [(); 2].map(|()| if rng.random() { 1.6 } else { 0.6 });
                return apply_warp(&warp(self.mel.settings(), low, high), &speech);
            }
            3 => return shortened(spectrogram, located.body(), Kept::Start, 2.0 / 3.0),
            _ => return shortened(spectrogram, located.body(), Kept::End, 2.0 / 3.0),
        }
        Frames::from_values(speech.width(), frames.concat())
    }

    /// Cuts off the quiet start and end, as a noise gate or a hasty editor would.
    fn crop(&self, spectrogram: &Frames, rng: &mut StdRng) -> Frames {
        let loudness = self.mel.loudness(spectrogram);
        let peak = loudness.iter().copied().fold(0.0, f32::max);
        let [opens, closes] = [(); 2].map(|()| peak * from_db(rng.random_range(-30.0..-8.0)));
        let first = loudness
            .iter()
            .position(|&level| level >= opens)
            .unwrap_or(0);
        let last = loudness
            .iter()
            .rposition(|&level| level >= closes)
            .unwrap_or(first);
        spectrogram.slice(first..last + 1)
    }

    fn add_noise(&self, speech: &Frames, unsteady_share: f64, rng: &mut StdRng) -> Frames {
        // A tightly cut clip needs room around it for the noise to be heard alone.
        let room = if speech.len() < 80 {
            rng.random_range(10..20)
        } else {
            0
        };
        let length = speech.len() + 2 * room;
        // Each kind has its range of levels: its mean, below the speech's loudest frame.
        let (mut noisy, level_db) = match (rng.random_bool(unsteady_share), rng.random()) {
            (false, _) => (self.noises.steady(length, rng), -32.0..-8.0),
            (true, true) => (
                revoiced(&self.noises.music(2 * length, rng), &self.voices, rng).slice(0..length),
                -28.0..-12.0,
            ),
            (true, false) => (self.talk(length, rng), -28.0..-14.0),
        };
        self.mix(speech, &mut noisy, rng.random_range(level_db));
        noisy
    }

    /// Adds `speech` to the middle of noise, whose mean is first set so far from its loudest frame.
    fn mix(&self, speech: &Frames, noisy: &mut Frames, level_db: f32) {
        let room = (noisy.len() - speech.len()) / 2;
        let level = simd::sum(&self.mel.loudness(noisy)) / noisy.len() as f32;
        let gain =
            highest(&self.mel.loudness(speech)) / level.max(f32::EPSILON) * from_db(level_db);
        noisy
            .values_mut()
            .iter_mut()
            .for_each(|energy| *energy *= gain);
        for (noisy, speech) in noisy.values_mut()[room * speech.width()..]
            .iter_mut()
            .zip(speech.values())
        {
            *noisy += speech;
        }
    }

    /// The word over faint noise, which automatic gain control has turned up before it.
    fn with_gain_control(&self, spectrogram: &Frames, rng: &mut StdRng) -> Altered {
        const ROOM: usize = 25;
        let speech = self.mel.locate(spectrogram).frames;
        let mut controlled = self.noises.steady(spectrogram.len() + 2 * ROOM, rng);
        self.mix(spectrogram, &mut controlled, rng.random_range(-48.0..-30.0));
        control_gain(self.mel, &mut controlled, rng);
        Altered {
            spectrogram: controlled,
            speech: Some(ROOM + speech.start..ROOM + speech.end),
        }
    }

    /// The word over quieter talk: all of that, or as little as a listener would cut out with it.
    fn over_talk(&self, spectrogram: &Frames, rng: &mut StdRng) -> Altered {
        const ROOM: usize = 30;
        let speech = self.mel.locate(spectrogram).frames;
        let mut mixed = self.talk(spectrogram.len() + 2 * ROOM, rng);
        self.mix(spectrogram, &mut mixed, rng.random_range(-28.0..-14.0));
        let room = if rng.random() {
            ROOM
        } else {
            rng.random_range(3..12)
        };
        Altered {
            spectrogram: mixed.slice(ROOM + speech.start - room..ROOM + speech.end + room),
            speech: Some(room..room + speech.len()),
        }
    }

    /// The word in the middle of talk, with little or no pause on either side.
    fn surround(&self, spectrogram: &Frames, rng: &mut StdRng) -> Altered {
        const TALK_FRAMES: usize = 40;
        let speech = self.mel.locate(spectrogram).frames;
        let [before, after] = [(); 2].map(|()| rng.random_range(0..10));
        let kept = speech.start.saturating_sub(before)..spectrogram.len().min(speech.end + after);
        let mut surrounded = self.talk_as_loud_as(spectrogram, TALK_FRAMES, rng);
        surrounded.extend(spectrogram.slice(kept.clone()).values());
        surrounded.extend(self.talk_as_loud_as(spectrogram, TALK_FRAMES, rng).values());
        let start = TALK_FRAMES + speech.start - kept.start;
        Altered {
            spectrogram: surrounded,
            speech: Some(start..start + speech.len()),
        }
    }

    /// `length` frames of talk in another voice.
    fn talk(&self, length: usize, rng: &mut StdRng) -> Frames {
        revoiced(&self.noises.talk(2 * length, rng), &self.voices, rng).slice(0..length)
    }

    fn talk_as_loud_as(&self, speech: &Frames, length: usize, rng: &mut StdRng) -> Frames {
        let mut talk = self.talk(length, rng);
        let [wanted, peak] = [speech, &talk].map(|frames| highest(&self.mel.loudness(frames)));
        let gain = wanted / peak.max(1.0) * from_db(rng.random_range(-8.0..4.0));
        talk.values_mut()
            .iter_mut()
            .for_each(|energy| *energy *= gain);
        talk
    }
}

/// The sound at another pace, in one of the `voices`.
fn revoiced(spectrogram: &Frames, voices: &[Matrix], rng: &mut StdRng) -> Frames {
    // Pace takes the nearest frames and not blends of two, which would be smoother than speech.
    let paced = spectrogram
        .stretched((spectrogram.len() as f32 * factor_within(0.15, rng)).ceil() as usize);
    apply_warp(&voices[rng.random_range(0..voices.len())], &paced)
}
