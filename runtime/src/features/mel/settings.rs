//! How audio is cut into frames and bands.

/// The rates that features are made at: telephone speech and wideband speech.
pub const NARROWBAND_RATE: u32 = 8_000;
pub const WIDEBAND_RATE: u32 = 16_000;

pub fn check_rate(sample_rate: u32) -> crate::Result<()> {
    match sample_rate {
        NARROWBAND_RATE | WIDEBAND_RATE => Ok(()),
        _ => Err(crate::Error::setting(
            "the sample rate of features",
            sample_rate,
            "8000 or 16000",
        )),
    }
}

/// Samples are scaled as 16-bit integers, so that the numbers match Kaldi's and HTK's.
pub(super) const FULL_SCALE: f32 = 32_768.0;

/// Whose window, mel scale and filters to use. Both give energies of about the same size.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Convention {
    /// A Hamming window padded to a power of two, and triangles on the HTK mel scale.
    Kaldi,
    /// A Hann window, and triangles in hertz between corners on Slaney's scale. The pre-emphasis
    /// is a gain on each band, which [`MelSettings::to_densities`] undoes.
    Whisper,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct MelSettings {
    pub convention: Convention,
    pub sample_rate: u32,
    pub frame_ms: u32,
    pub hop_ms: u32,
    pub pre_emphasis: f32,
    pub bands: usize,
    pub low_hz: f32,
    pub high_hz: f32,
}

impl MelSettings {
    pub const WHISPER: Self = Self {
        convention: Convention::Whisper,
        sample_rate: WIDEBAND_RATE,
        frame_ms: 25,
        hop_ms: 10,
        pre_emphasis: 0.97,
        bands: 80,
        low_hz: 0.0,
        high_hz: 8_000.0,
    };

    /// The settings for audio recorded at `sample_rate`, which is to be resampled to theirs.
    pub fn for_rate(sample_rate: u32) -> Self {
        let wideband = sample_rate >= WIDEBAND_RATE;
        Self {
            convention: Convention::Kaldi,
            sample_rate: if wideband {
                WIDEBAND_RATE
            } else {
                NARROWBAND_RATE
            },
            frame_ms: 25,
            hop_ms: 10,
            pre_emphasis: 0.97,
            bands: if wideband { 32 } else { 24 },
            low_hz: 100.0,
            // Stops short of half the rate, where recorders and resamplers differ most.
            high_hz: if wideband { 7_600.0 } else { 3_800.0 },
        }
    }

    /// Whether a spectrogram can be made with these settings.
    pub(crate) fn is_valid(&self) -> bool {
        check_rate(self.sample_rate).is_ok()
            && (5..=50).contains(&self.hop_ms)
            && (self.hop_ms..=60).contains(&self.frame_ms)
            && (0.0..=1.0).contains(&self.pre_emphasis)
            && (1..=128).contains(&self.bands)
            && self.bands.is_multiple_of(crate::simd::LANES)
            && self.low_hz >= 0.0
            && (self.low_hz + 1_000.0..=self.sample_rate as f32 / 2.0).contains(&self.high_hz)
    }

    pub(crate) fn frame_samples(&self) -> usize {
        (self.sample_rate * self.frame_ms / 1000) as usize
    }

    pub fn hop_samples(&self) -> usize {
        (self.sample_rate * self.hop_ms / 1000) as usize
    }

    /// The time that `frames` hops take.
    pub fn seconds(&self, frames: usize) -> f64 {
        frames as f64 * f64::from(self.hop_ms) / 1000.0
    }

    /// Where `hz` lies among the bands: 0 at the first band's centre, 1 at the second's.
    pub fn band_at(&self, hz: f32) -> f32 {
        (self.mel(hz) - self.mel(self.low_hz)) / self.band_spacing() - 1.0
    }

    pub fn centre_hz(&self, band: usize) -> f32 {
        self.corner_hz(band + 1)
    }

    /// Half the width of a band's triangle.
    pub fn half_width_hz(&self, band: usize) -> f32 {
        (self.corner_hz(band + 2) - self.corner_hz(band)) / 2.0
    }

    /// The weight of the power at `hz` in a band.
    pub(super) fn filter(&self, band: usize) -> impl Fn(f32) -> f32 {
        let [low, centre, high] = [band, band + 1, band + 2].map(|corner| self.corner_hz(corner));
        let emphasis = self.emphasis(band);
        move |hz| match self.convention {
            Convention::Kaldi => (1.0 - (self.band_at(hz) - band as f32).abs()).max(0.0),
            Convention::Whisper => {
                let height = ((hz - low) / (centre - low)).min((high - hz) / (high - centre));
                emphasis * height.max(0.0)
            }
        }
    }

    /// For each band, the factor to what a filter of unit area gives on samples from -1 to 1.
    pub fn to_densities(self) -> Vec<f32> {
        let area = |band| self.half_width_hz(band);
        let factor = |band| (area(band) * self.emphasis(band) * FULL_SCALE * FULL_SCALE).recip();
        (0..self.bands).map(factor).collect()
    }

    /// How much each band counts towards a frame's loudness. Pre-emphasis leaves hiss and
    /// fricatives with most of the energy; this gives the voice its place back.
    pub(crate) fn loudness_weights(&self) -> Vec<f32> {
        let weight = |band: usize| 2.0 / (1.0 + (self.centre_hz(band) / 1_000.0).powi(2));
        (0..self.bands).map(weight).collect()
    }

    /// The gain in power that pre-emphasis has at a band's centre.
    pub fn emphasis(&self, band: usize) -> f32 {
        let angle = std::f32::consts::TAU * self.centre_hz(band) / self.sample_rate as f32;
        1.0 + self.pre_emphasis * (self.pre_emphasis - 2.0 * angle.cos())
    }

    fn band_spacing(&self) -> f32 {
        (self.mel(self.high_hz) - self.mel(self.low_hz)) / (self.bands + 1) as f32
    }

    fn mel(&self, hz: f32) -> f32 {
        match self.convention {
            Convention::Kaldi => 1127.0 * (hz / 700.0).ln_1p(),
            Convention::Whisper if hz < KNEE_HZ => KNEE_MEL * hz / KNEE_HZ,
            Convention::Whisper => KNEE_MEL + (hz / KNEE_HZ).ln() / LOG_STEP,
        }
    }

    fn corner_hz(&self, corner: usize) -> f32 {
        let mel = self.mel(self.low_hz) + corner as f32 * self.band_spacing();
        match self.convention {
            Convention::Kaldi => 700.0 * (mel / 1127.0).exp_m1(),
            Convention::Whisper if mel < KNEE_MEL => KNEE_HZ * mel / KNEE_MEL,
            Convention::Whisper => KNEE_HZ * ((mel - KNEE_MEL) * LOG_STEP).exp(),
        }
    }
}

/// Slaney's scale is linear up to its knee, and then rises by a factor of 6.4 in 27 mels.
const KNEE_HZ: f32 = 1_000.0;
const KNEE_MEL: f32 = 15.0;
const LOG_STEP: f32 = 0.068_751_78;

/// The ratio of energies that so many decibels stand for.
pub fn from_db(decibels: f32) -> f32 {
    (decibels * (std::f32::consts::LN_10 / 10.0)).exp()
}
