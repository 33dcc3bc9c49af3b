//! Whisper's input: the compression of mel energies, which depends on the whole window.

use crate::features::{Frames, MelSettings};

pub const MEL_BANDS: usize = MelSettings::WHISPER.bands;

/// The summed mel energies of the loudest frame of speech whose samples peak near 0.5.
const PEAK_ENERGY: f32 = 15.0;

const ENERGY_FLOOR: f32 = 1e-10;
/// How far below a window's loudest energy the others may fall: 80 dB.
const DYNAMIC_RANGE: f32 = 1e-8;

/// Turns a window of our band `energies` into the encoder's input, in place. They become Whisper's
/// own by the `factors` of [`MelSettings::to_densities`], and then the energy that `peak` gives for
/// them is brought to the usual level.
pub(crate) fn to_log_mel(
    energies: &mut Frames,
    factors: &[f32],
    peak: impl FnOnce(&Frames) -> f32,
) {
    for frame in energies.iter_mut() {
        (frame.iter_mut().zip(factors)).for_each(|(energy, factor)| *energy *= factor);
    }
    let power_gain = PEAK_ENERGY / peak(energies).max(1e-12);
    compress(energies.values_mut(), power_gain);
}

/// Turns a window of mel energies into the encoder's input, in place. They are first multiplied
/// by `power_gain`, the square of a gain on the samples.
pub fn compress(energies: &mut [f32], power_gain: f32) {
    let loudest = energies.iter().copied().fold(0.0, f32::max);
    let floor = ((loudest * power_gain).min(f32::MAX) * DYNAMIC_RANGE).max(ENERGY_FLOOR);
    for energy in &mut *energies {
        // Unlike `clamp`, this leaves no NaN.
        *energy = (*energy * power_gain).max(floor).min(f32::MAX);
    }
    crate::simd::ln_in_place(energies);
    for logarithm in energies {
        *logarithm = (*logarithm * std::f32::consts::LOG10_E + 4.0) / 4.0;
    }
}
