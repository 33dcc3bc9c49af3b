//! Sounds that were marked as no word, and are recognised again by dynamic time warping.
//!
//! One marked clip hardly moves a model that has learned from hundreds, so it is kept whole.

use std::sync::Arc;

use crate::features::Frames;
use crate::simd::{dot, highest};

/// The most that a model keeps.
pub const MAX_COUNTEREXAMPLES: usize = 100;

/// Each is a sequence of unit vectors, the oldest sequence first. Clones share them.
#[derive(Clone, Default)]
pub struct Counterexamples(Arc<[Frames]>);

impl Counterexamples {
    /// Keeps the last of `sounds`, if there are too many.
    pub fn new(mut sounds: Vec<Frames>) -> Self {
        sounds.drain(..sounds.len().saturating_sub(MAX_COUNTEREXAMPLES));
        Self(sounds.into())
    }

    pub fn sounds(&self) -> &[Frames] {
        &self.0
    }

    /// How like any part of a counterexample the unit vectors of a `sound` are, from -1 to 1.
    pub fn resemblance(&self, sound: &Frames) -> f32 {
        (self.0.iter().map(|own| best_alignment(sound, own))).fold(-1.0, f32::max)
    }
}

/// A component of a unit vector in one byte.
pub fn quantized(component: f32) -> i8 {
    (component * f32::from(i8::MAX)).round() as i8
}

pub(crate) fn dequantized(byte: i8) -> f32 {
    f32::from(byte) / f32::from(i8::MAX)
}

/// The mean cosine along the best path that takes each frame of `sound` to one of `reference`.
/// The path may start and end anywhere, and go from half to twice the speed.
fn best_alignment(sound: &Frames, reference: &Frames) -> f32 {
    // The best total of a path that has just moved to each frame, and of any path that is there.
    let mut moved = vec![0.0; reference.len()];
    let mut best = moved.clone();
    for frame in sound.iter() {
        for index in (0..reference.len()).rev() {
            let cosine = dot(frame, reference.frame(index));
            let stayed = moved[index] + cosine;
            let before = &best[index.saturating_sub(2)..index];
            moved[index] = before.iter().copied().fold(f32::NEG_INFINITY, f32::max) + cosine;
            best[index] = moved[index].max(stayed);
        }
    }
    (highest(&best) / sound.len().max(1) as f32).max(-1.0)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Each digit is an axis of its own.
    fn sound(digits: &str) -> Frames {
        let axis = |digit: u8| (b'0'..=b'9').map(move |axis| f32::from(axis == digit));
        Frames::from_values(10, digits.bytes().flat_map(axis).collect())
    }

    #[test]
    fn a_sound_is_found_anywhere_from_half_to_twice_its_speed() {
        let marked = Counterexamples::new(vec![sound("99"), sound("0012345600")]);
        for (digits, expected) in [
            ("123456", 1.0),
            ("11223344", 1.0),
            ("135", 1.0),
            ("1284", 0.75),
            ("111", 2.0 / 3.0),
            ("4321", 0.25),
            ("78", 0.0),
        ] {
            assert_eq!(marked.resemblance(&sound(digits)), expected, "{digits}");
        }
        assert_eq!(Counterexamples::default().resemblance(&sound("1")), -1.0);
    }
}
