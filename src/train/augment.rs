//! Makes a clip sound as if another person had said it, in another room, into another microphone.
//!
//! All of it works on mel band energies, so a copy costs no FFT.

use std::f32::consts::PI;

use rand::RngExt;
use rand::rngs::StdRng;
use rand::seq::IndexedRandom;

use crate::features::{Frames, FrontEnd, NARROWBAND_RATE, Settings};
use crate::simd::{self, Matrix};

pub(super) struct Augmenter<'a> {
    front_end: &'a FrontEnd,
    settings: Settings,
    warps: Vec<Matrix>,
    /// White noise, scaled so that each band's mean energy is 1.
    hiss: Frames,
    /// The energy that white noise leaves in each band.
    white: Vec<f32>,
    backgrounds: &'a [Frames],
}

impl<'a> Augmenter<'a> {
    /// `backgrounds` are spectrograms of the corpus's own noise.
    pub(super) fn new(front_end: &'a FrontEnd, backgrounds: &'a [Frames], rng: &mut StdRng) -> Self {
        let settings = *front_end.settings();
        let samples: Vec<f32> = (0..4 * settings.sample_rate)
            .map(|_| rng.random_range(-0.1..0.1))
            .collect();
        let mut hiss = front_end.spectrogram(&samples);
        let mean =
            |band: usize| hiss.iter().map(|frame| frame[band]).sum::<f32>() / hiss.len() as f32;
        let white: Vec<f32> = (0..settings.bands).map(mean).collect();
        scale_bands(
            &mut hiss,
            &white
                .iter()
                .map(|energy| energy.recip())
                .collect::<Vec<_>>(),
        );
        let random_warp = |_| {
            let overall = t!("warp", 0.12) * rng.random_range(-1.0f32..1.0);
            let [low, high] = [(); 2].map(|()| (overall + t!("formant", 0.08) * rng.random_range(-1.0f32..1.0)).exp());
            warp(&settings, low, high)
        };
        let warps = (0..64).map(random_warp).collect();
        Self { front_end, settings,
            warps,
            hiss,
            white,
            backgrounds,
        }
    }

    pub(super) fn vary(&self, spectrogram: &Frames, rng: &mut StdRng) -> Frames {
        let mut copy = self.change_voice(spectrogram, rng);
        if t!("contrast", 0) > 0.0 {
            let power = (t!("contrast", 0) * rng.random_range(-1.0f32..1.0)).exp();
            simd::ln_in_place(copy.values_mut());
            copy.values_mut().iter_mut().for_each(|value| *value *= power);
            simd::exp_in_place(copy.values_mut());
        }
        if rng.random_bool(t!("pcrop", 0.2) as f64) {
            copy = self.crop(&copy, rng);
        }
        if rng.random_bool(t!("prev", 0.2) as f64) {
            copy = reverberate(&copy, rng);
        }
        let microphone = self.smooth_curve(t!("chan", 4.0), rng);
        scale_bands(&mut copy, &microphone);
        if rng.random_bool(t!("pnoise", 0.5) as f64) {
            copy = self.add_noise(&copy, rng);
        }
        if self.settings.sample_rate > NARROWBAND_RATE && rng.random_bool(t!("plow", 0.1) as f64) {
            let edge = self.settings.band_at(rng.random_range(3_600.0..4_000.0));
            let passed = |band: usize| (edge - band as f32 + 0.5).clamp(1e-7, 1.0);
            scale_bands(
                &mut copy,
                &(0..self.settings.bands).map(passed).collect::<Vec<_>>(),
            );
        }
        copy
    }

    /// Speech-like sound that is no word: the clip backwards, or its halves swapped, or its
    /// formants moved further than any voice would move them.
    pub(super) fn garble(&self, speech: &Frames, rng: &mut StdRng) -> Frames {
        let mut frames: Vec<&[f32]> = speech.iter().collect();
        match rng.random_range(0..3) {
            0 => frames.reverse(),
            1 => frames.rotate_left(speech.len() / 2),
            _ => {
                let factor = if rng.random() { 1.6 } else { 0.6 };
                return apply_warp(&warp(&self.settings, factor, factor), speech);
            }
        }
        Frames::from_values(speech.width(), frames.concat())
    }

    /// A second of noise that is steady, or swells, or strikes and dies away.
    pub(super) fn disturbance(&self, rng: &mut StdRng) -> Frames {
        const FRAMES: usize = 100;
        let mut noise = self.noise(FRAMES, rng);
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

    /// Another vocal tract length and another pace.
    fn change_voice(&self, spectrogram: &Frames, rng: &mut StdRng) -> Frames {
        let pace = (t!("pace", 0.15) * rng.random_range(-1.0f32..1.0)).exp();
        // The nearest frames and not blends of two, which would be smoother than real speech.
        let paced = spectrogram.stretched((spectrogram.len() as f32 / pace).ceil() as usize);
        apply_warp(&self.warps[rng.random_range(0..self.warps.len())], &paced)
    }

    /// Cuts off the quiet start and end, as a noise gate or a hasty editor would.
    fn crop(&self, spectrogram: &Frames, rng: &mut StdRng) -> Frames {
        let loudness = self.front_end.loudness(spectrogram);
        let peak = loudness.iter().copied().fold(0.0, f32::max);
        let [opens, closes] = [(); 2].map(|()| peak * from_db(-rng.random_range(t!("crop0", 8)..t!("crop1", 30))));
        let start = loudness.iter().position(|&level| level >= opens).unwrap_or(0);
        let last = loudness.iter().rposition(|&level| level >= closes).unwrap_or(start);
        spectrogram.slice(start..last + 1)
    }

    fn add_noise(&self, speech: &Frames, rng: &mut StdRng) -> Frames {
        // A tightly cut clip needs room around it for the noise to be heard alone.
        let room = if speech.len() < 80 {
            rng.random_range(10..20)
        } else {
            0
        };
        let mut noisy = self.noise(speech.len() + 2 * room, rng);
        let peak = self.front_end.loudness(speech).into_iter().fold(0.0, f32::max);
        let noise_level = simd::sum(&self.front_end.loudness(&noisy)) / noisy.len() as f32;
        let gain = peak / noise_level.max(f32::EPSILON)
            * from_db(-rng.random_range(t!("snr0", 8)..t!("snr1", 32)));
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
        noisy
    }

    /// `length` frames of the corpus's own noise, or of synthetic noise of a random colour.
    fn noise(&self, length: usize, rng: &mut StdRng) -> Frames {
        if let Some(background) = self
            .backgrounds
            .choose(rng)
            .filter(|_| rng.random_bool(0.5))
        {
            return excerpt(background, length, rng);
        }
        let slope = rng.random_range(-t!("slope", 2.5)..t!("slopehi", 0.3));
        let mut colour = self.smooth_curve(t!("ncol", 5.0), rng);
        for (band, gain) in colour.iter_mut().enumerate() {
            *gain *= self.white[band] * (self.settings.centre_hz(band) / 1000.0).powf(slope);
        }
        let mut noise = excerpt(&self.hiss, length, rng);
        scale_bands(&mut noise, &colour);
        noise
    }

    /// A gain for each band: a few slow ripples of up to `depth_db` each.
    fn smooth_curve(&self, depth_db: f32, rng: &mut StdRng) -> Vec<f32> {
        let ripples: [f32; 5] = std::array::from_fn(|order| {
            depth_db * rng.random_range(-1.0..1.0) * if order == 0 { t!("tilt", 3.0) } else { 1.0 }
        });
        let gain = |band: usize| {
            let angle = PI * (band as f32 + 0.5) / self.settings.bands as f32;
            from_db(
                ripples
                    .iter()
                    .zip(1..)
                    .map(|(depth, order)| depth * (order as f32 * angle).cos())
                    .sum(),
            )
        };
        (0..self.settings.bands).map(gain).collect()
    }
}

fn apply_warp(warp: &Matrix, spectrogram: &Frames) -> Frames {
    let mut logarithms = spectrogram.map(|energy| energy.max(f32::EPSILON));
    simd::ln_in_place(logarithms.values_mut());
    let mut warped = Frames::zeros(logarithms.len(), logarithms.width());
    warp.apply(logarithms.values(), warped.values_mut());
    simd::exp_in_place(warped.values_mut());
    warped
}

/// Moves the first formant up by the factor `low` and the others by `high`, reading between bands with a Catmull-Rom spline.
fn warp(settings: &Settings, low: f32, high: f32) -> Matrix {
    let factor = |hz: f32| low + (high - low) * ((hz - 600.0) / 600.0).clamp(0.0, 1.0);
    let last = settings.bands as isize - 1;
    let spline = |distance: f32| match distance.abs() {
        x if x < 1.0 => (1.5 * x - 2.5) * x * x + 1.0,
        x if x < 2.0 => ((-0.5 * x + 2.5) * x - 4.0) * x + 2.0,
        _ => 0.0,
    };
    let sources: Vec<f32> = (0..settings.bands)
        .map(|band| {
            settings
                .band_at(settings.centre_hz(band) / factor(settings.centre_hz(band)))
                .clamp(0.0, last as f32)
        })
        .collect();
    Matrix::from_fn(settings.bands, settings.bands, |input, output| {
        let nearest = sources[output] as isize;
        let taps =
            (nearest - 1..=nearest + 2).filter(|tap| (*tap).clamp(0, last) == input as isize);
        taps.map(|tap| spline(tap as f32 - sources[output])).sum()
    })
}

/// Adds a room's echo as an exponential tail.
fn reverberate(dry: &Frames, rng: &mut StdRng) -> Frames {
    let frames_to_fall_60_db = rng.random_range(20.0..70.0);
    let decay = from_db(-60.0 / frames_to_fall_60_db);
    let strength = from_db(rng.random_range(-15.0..0.0)) * (1.0 - decay);
    let mut wet = dry.clone();
    wet.grow(10);
    let mut tail = vec![0.0; dry.width()];
    for frame in wet.iter_mut() {
        for (energy, tail) in frame.iter_mut().zip(&mut tail) {
            (*energy, *tail) = (*energy + *tail, decay * *tail + strength * *energy);
        }
    }
    wet
}

/// `length` frames from a random place, going round at the end.
fn excerpt(source: &Frames, length: usize, rng: &mut StdRng) -> Frames {
    let start = rng.random_range(0..source.len());
    let mut excerpt = Frames::new(source.width());
    for frame in start..start + length {
        excerpt.extend(source.frame(frame % source.len()));
    }
    excerpt
}

fn scale_bands(spectrogram: &mut Frames, gains: &[f32]) {
    for frame in spectrogram.iter_mut() {
        for (energy, gain) in frame.iter_mut().zip(gains) {
            *energy *= gain;
        }
    }
}

fn from_db(decibels: f32) -> f32 {
    (decibels * (std::f32::consts::LN_10 / 10.0)).exp()
}
