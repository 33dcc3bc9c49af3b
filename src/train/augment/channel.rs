//! What a room and a microphone do to a sound.

use rand::RngExt;
use rand::rngs::StdRng;

use super::noise::scale_bands;
use crate::features::{Frames, Mel, from_db};
use crate::simd::highest;

/// Adds a room's echo as an exponential tail.
pub(super) fn reverberate(spectrogram: &mut Frames, rng: &mut StdRng) {
    const TAIL_FRAMES: usize = 15;
    let frames_to_fall_60_db = rng.random_range(20.0..70.0);
    let decay = from_db(-60.0 / frames_to_fall_60_db);
    let strength = from_db(rng.random_range(-12.0..8.0)) * (1.0 - decay);
    spectrogram.grow(TAIL_FRAMES);
    let mut tail = vec![0.0; spectrogram.width()];
    for frame in spectrogram.iter_mut() {
        for (energy, tail) in frame.iter_mut().zip(&mut tail) {
            (*energy, *tail) = (
                *energy + *tail * rng.random_range(0.1..1.9),
                decay * *tail + strength * *energy,
            );
        }
    }
}

/// Cuts off all above 4 kHz, as a telephone does.
pub(super) fn narrow(mel: &Mel, spectrogram: &mut Frames, rng: &mut StdRng) {
    let edge = mel.settings().band_at(rng.random_range(3_600.0..4_000.0));
    let passed = |band: usize| (edge - band as f32 + 0.5).clamp(1e-7, 1.0);
    scale_bands(
        spectrogram,
        &Vec::from_iter((0..spectrogram.width()).map(passed)),
    );
}

/// Automatic gain control, which has crept up in the quiet, and falls at once when it gets loud.
pub(super) fn control_gain(mel: &Mel, spectrogram: &mut Frames, rng: &mut StdRng) {
    let loudness = mel.loudness(spectrogram);
    let peak = highest(&loudness).max(f32::EPSILON);
    let most = from_db(rng.random_range(10.0..30.0));
    let (mut gain, rise) = (most, from_db(rng.random_range(0.05..0.4)));
    for (frame, level) in spectrogram.iter_mut().zip(loudness) {
        let wanted = most.min(peak / level.max(f32::EPSILON));
        gain = if wanted < gain {
            (gain * wanted).sqrt()
        } else {
            wanted.min(gain * rise)
        };
        frame.iter_mut().for_each(|energy| *energy *= gain);
    }
}
