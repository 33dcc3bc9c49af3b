//! Noise to train with, as mel band energies: synthetic, and the corpus's own.

use std::f32::consts::PI;
use std::sync::{LazyLock, OnceLock};

use rand::RngExt;
use rand::rngs::StdRng;
use rand::seq::IndexedRandom;

use super::music::random_music;
use crate::audio::{Audio, ReadOptions};
use crate::features::{Frames, Mel, from_db};

/// A minute of synthetic sentences. `models/README.md` says how they were made.
static TALK: LazyLock<Audio> = LazyLock::new(|| {
    let bytes = include_bytes!("../../../models/talk.ogg");
    Audio::from_bytes(bytes, "the built-in talk", &ReadOptions::default())
        .expect("the built-in talk is valid")
});

const COLOUR_DB: [f32; 5] = [15.0, 5.0, 5.0, 5.0, 5.0];

pub(crate) struct Noises<'a> {
    mel: &'a Mel,
    white: Frames,
    music: Frames,
    /// Analysed when it is first wanted, which without augmentation is never.
    talk: OnceLock<Frames>,
    backgrounds: &'a [Frames],
}

impl<'a> Noises<'a> {
    pub(super) fn new(mel: &'a Mel, backgrounds: &'a [Frames], rng: &mut StdRng) -> Self {
        const SECONDS: u32 = 4;
        let settings = *mel.settings();
        let samples: Vec<f32> = (0..SECONDS * settings.sample_rate)
            .map(|_| rng.random_range(-0.1..0.1))
            .collect();
        Self {
            mel,
            white: mel.spectrogram(&samples),
            music: mel.spectrogram(&random_music(settings.sample_rate, 2 * SECONDS, rng)),
            talk: OnceLock::new(),
            backgrounds,
        }
    }

    /// `length` frames of the corpus's noise, or of synthetic noise from white to past brown.
    pub(super) fn steady(&self, length: usize, rng: &mut StdRng) -> Frames {
        if let Some(background) = self
            .backgrounds
            .choose(rng)
            .filter(|_| rng.random_bool(0.5))
        {
            return excerpt(background, length, rng);
        }
        let slope = rng.random_range(-2.5..0.3);
        let mut colour = ripples(self.mel.settings().bands, COLOUR_DB, rng);
        for (band, gain) in colour.iter_mut().enumerate() {
            *gain *= (self.mel.settings().centre_hz(band) / 1000.0).powf(slope);
        }
        let mut noise = excerpt(&self.white, length, rng);
        scale_bands(&mut noise, &colour);
        noise
    }

    /// `length` frames of synthetic music, through some loudspeaker.
    pub(super) fn music(&self, length: usize, rng: &mut StdRng) -> Frames {
        let mut music = excerpt(&self.music, length, rng);
        scale_bands(
            &mut music,
            &ripples(self.mel.settings().bands, COLOUR_DB, rng),
        );
        music
    }

    /// `length` frames of synthetic talk, through some loudspeaker.
    pub(super) fn talk(&self, length: usize, rng: &mut StdRng) -> Frames {
        let analyse = || (self.mel.spectrogram_of(&TALK, 0.0)).expect("it is at a usual rate");
        let mut talk = excerpt(self.talk.get_or_init(analyse), length, rng);
        scale_bands(
            &mut talk,
            &ripples(self.mel.settings().bands, COLOUR_DB, rng),
        );
        talk
    }

    /// A second of noise that is steady, or swells, or strikes and dies away.
    pub(crate) fn burst(&self, rng: &mut StdRng) -> Frames {
        const FRAMES: usize = 100;
        let mut noise = self.steady(FRAMES, rng);
        let (depth, peak) = (
            from_db(rng.random_range(-10.0..40.0)),
            rng.random_range(20.0..70.0),
        );
        let (rise, fall) = (
            rng.random_range(-1.0f32..2.5).exp(),
            rng.random_range(0.0f32..3.0).exp(),
        );
        for (index, frame) in noise.iter_mut().enumerate() {
            let from_peak = index as f32 - peak;
            let gain = 1.0 + depth * (from_peak / rise).min(-from_peak / fall).max(-40.0).exp();
            frame.iter_mut().for_each(|energy| *energy *= gain);
        }
        noise
    }
}

/// A gain for each band: a tilt and four ever finer ripples, each as deep as `depths_db` at most.
pub(super) fn ripples(bands: usize, depths_db: [f32; 5], rng: &mut StdRng) -> Vec<f32> {
    let depths = depths_db.map(|depth| rng.random_range(-depth..depth));
    let gain = |band: usize| {
        let cosine = (PI * (band as f32 + 0.5) / bands as f32).cos();
        // The cosines of the angle's multiples follow from its own, by Chebyshev's recurrence.
        let multiples = std::iter::successors(Some((cosine, 1.0)), |&(now, before)| {
            Some((2.0 * cosine * now - before, now))
        });
        from_db(
            depths
                .iter()
                .zip(multiples)
                .map(|(depth, (cosine, _))| depth * cosine)
                .sum(),
        )
    };
    (0..bands).map(gain).collect()
}

pub(super) fn scale_bands(spectrogram: &mut Frames, gains: &[f32]) {
    for frame in spectrogram.iter_mut() {
        frame
            .iter_mut()
            .zip(gains)
            .for_each(|(energy, gain)| *energy *= gain);
    }
}

/// `length` frames from a random place, going round at the end.
pub(super) fn excerpt(source: &Frames, length: usize, rng: &mut StdRng) -> Frames {
    let start = rng.random_range(0..source.len());
    let mut excerpt = Frames::zeros(length, source.width());
    for (index, frame) in excerpt.iter_mut().enumerate() {
        frame.copy_from_slice(source.frame((start + index) % source.len()));
    }
    excerpt
}
