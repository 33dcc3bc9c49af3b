//! Bringing floating-point samples into -1..1.
//!
//! Scripts often save integer samples as floats without dividing them. Clamping those would leave
//! a square wave, so they are scaled; a few stray values are only removed.

/// Full scale of float, 16-bit, 24-bit and 32-bit samples.
const FULL_SCALES: [f32; 4] = [1.0, 32_768.0, 8_388_608.0, 2_147_483_648.0];
/// A sample this many times over full scale is not an overshoot.
const WILD: f32 = 8.0;
/// So many wild samples are not strays.
const MANY: usize = 32;
/// After so many samples below 1, the wild ones before them were a burst, and not the stream's scale.
const MANY_FRACTIONS: usize = 4_000;

/// Replaces what cannot be a sample at any scale with silence, and counts it.
pub fn silence_invalid(samples: &mut [f32]) -> usize {
    let mut count = 0;
    for sample in samples {
        let valid = sample.abs() <= FULL_SCALES[3] * WILD;
        count += usize::from(!valid);
        *sample = if valid { *sample } else { 0.0 };
    }
    count
}

pub fn invalid_warning(count: usize) -> Option<String> {
    (count > 0).then(|| {
        format!("{count} of its samples are NaN, infinite or absurdly large, and were silenced")
    })
}

/// Fits a whole clip of finite samples into -1..1, keeping its shape.
pub fn fit(samples: &mut [f32]) {
    // A fold has no early exit, so it is vectorised.
    if !samples.iter().fold(false, |over, s| over | (s.abs() > 1.0)) {
        return;
    }
    let holds = |scale: &f32| samples.iter().filter(|s| s.abs() > scale * WILD).count() < MANY;
    let scale = FULL_SCALES
        .into_iter()
        .find(holds)
        .unwrap_or(FULL_SCALES[3]);
    let mut peak = scale;
    for sample in samples.iter_mut() {
        if sample.abs() > scale * WILD {
            *sample = 0.0;
        }
        peak = peak.max(sample.abs());
    }
    samples.iter_mut().for_each(|sample| *sample /= peak);
}

/// [`fit`] for a stream, which must learn the scale as it goes.
#[derive(Default)]
pub struct Limiter {
    scale: usize,
    /// Rises with each wild sample and decays, so that strays never add up.
    wildness: f32,
    /// How many samples in a row, zeros apart, have been too small to be integers.
    fractions: usize,
}

impl Limiter {
    pub fn apply(&mut self, samples: &mut [f32]) {
        for sample in samples {
            self.fractions = match sample.abs() < 1.0 {
                true => self.fractions + usize::from(*sample != 0.0),
                false => 0,
            };
            if self.fractions >= MANY_FRACTIONS {
                (self.scale, self.fractions) = (0, 0);
            }
            *sample /= FULL_SCALES[self.scale];
            if sample.abs() > WILD {
                *sample = 0.0;
                self.wildness += 1.0;
                if self.wildness >= MANY as f32 {
                    self.scale = (self.scale + 1).min(FULL_SCALES.len() - 1);
                    self.wildness = 0.0;
                }
            } else if self.wildness > 0.0 {
                self.wildness -= 0.01;
            }
            *sample = sample.clamp(-1.0, 1.0);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Limiter;

    #[test]
    fn a_stream_recovers_from_a_burst_but_keeps_an_integer_scale_through_quiet() {
        let last_of = |quiet: [f32; 2], last: f32| {
            let mut samples = [vec![30_000.0; 160], quiet.repeat(4_000), vec![last]].concat();
            Limiter::default().apply(&mut samples);
            samples[samples.len() - 1]
        };
        assert_eq!(last_of([0.003, -0.002], 0.5), 0.5);
        assert_eq!(last_of([0.0, 0.0], 16_384.0), 0.5);
        assert_eq!(last_of([0.0, -1.0], 16_384.0), 0.5);
    }
}
