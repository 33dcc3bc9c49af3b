//! Samples to mel band energies: framing, pre-emphasis, window, FFT and mel filters.

use std::f32::consts::TAU;
use std::sync::Arc;

use super::settings::{Convention, FULL_SCALE, MelSettings};
use super::spectrum::PowerSpectrum;
use crate::features::Frames;
use crate::simd::{LANES, Lanes, Vector, vectorized};

/// A streaming mel filterbank. Cloning one is much cheaper than making one.
#[derive(Clone)]
pub struct Filterbank {
    plan: Arc<Plan>,
    /// Samples that later frames still need.
    pending: Vec<f32>,
    windowed: Vec<f32>,
    spectrum: PowerSpectrum,
    power: Vec<Lanes>,
}

struct Plan {
    hop: usize,
    pre_emphasis: f32,
    /// The share of a frame's mean that is taken off, to remove any DC offset.
    mean_share: f32,
    window: Vec<f32>,
    filters: Vec<MelFilter>,
}

/// A triangle over the power spectrum, widened with zeros to whole registers.
struct MelFilter {
    first_block: usize,
    weights: Vec<Lanes>,
}

impl Filterbank {
    pub fn new(settings: &MelSettings) -> Self {
        let length = settings.frame_samples();
        let (fft_length, pre_emphasis, mean_share) = match settings.convention {
            // That share is what pre-emphasis leaves of the mean.
            Convention::Kaldi => (
                length.next_power_of_two(),
                settings.pre_emphasis,
                1.0 - settings.pre_emphasis,
            ),
            Convention::Whisper => (length, 0.0, 0.0),
        };
        let window = |n: usize| match settings.convention {
            Convention::Kaldi => 0.54 - 0.46 * (TAU * n as f32 / (length - 1) as f32).cos(),
            Convention::Whisper => 0.5 - 0.5 * (TAU * n as f32 / length as f32).cos(),
        };
        Self {
            pending: Vec::new(),
            windowed: vec![0.0; fft_length],
            spectrum: PowerSpectrum::new(fft_length),
            power: vec![[0.0; LANES]; fft_length / 2 / LANES],
            plan: Arc::new(Plan {
                hop: settings.hop_samples(),
                pre_emphasis,
                mean_share,
                window: (0..length).map(|n| FULL_SCALE * window(n)).collect(),
                filters: mel_filters(settings, fft_length),
            }),
        }
    }

    /// The band energies of a whole clip.
    pub fn spectrogram(&self, samples: &[f32]) -> Frames {
        let mut energies = Frames::new(self.plan.filters.len());
        self.clone().push(samples, &mut energies);
        energies
    }

    /// Appends to `energies` the frames that `samples` complete.
    pub fn push(&mut self, samples: &[f32], energies: &mut Frames) {
        if self.pending.is_empty() {
            let used = self.analyze_all(samples, energies);
            self.pending.extend_from_slice(&samples[used..]);
        } else {
            let mut pending = std::mem::take(&mut self.pending);
            pending.extend_from_slice(samples);
            let used = self.analyze_all(&pending, energies);
            pending.drain(..used);
            self.pending = pending;
        }
    }

    /// Analyses every whole frame in `samples`, and returns where the next one starts.
    fn analyze_all(&mut self, samples: &[f32], energies: &mut Frames) -> usize {
        let (hop, bands) = (self.plan.hop, energies.width());
        let frames = samples.windows(self.plan.window.len()).step_by(hop);
        let count = frames.len();
        let rows = energies.grow(count).chunks_exact_mut(bands);
        vectorized!(|simd| {
            for (frame, energies) in frames.zip(rows) {
                self.analyze(simd, frame, energies);
            }
        },);
        count * hop
    }

    #[inline(always)]
    fn analyze(&mut self, simd: impl Vector, frame: &[f32], energies: &mut [f32]) {
        let Plan {
            pre_emphasis,
            mean_share,
            window,
            filters,
            ..
        } = &*self.plan;

        let offset = mean_share * simd.sum(frame) / frame.len() as f32;
        let (windowed, padding) = self.windowed.split_at_mut(frame.len());
        windowed[0] = (frame[0] - pre_emphasis * frame[0] - offset) * window[0];
        let pairs = frame[1..].iter().zip(frame);
        for ((output, weight), (sample, previous)) in
            windowed[1..].iter_mut().zip(&window[1..]).zip(pairs)
        {
            *output = (sample - pre_emphasis * previous - offset) * weight;
        }
        padding.fill(0.0);

        self.spectrum
            .apply(&mut self.windowed, self.power.as_flattened_mut());
        for (energy, filter) in energies.iter_mut().zip(filters) {
            *energy = simd.dot(&filter.weights, &self.power[filter.first_block..]);
        }
    }
}

fn mel_filters(settings: &MelSettings, fft_length: usize) -> Vec<MelFilter> {
    let bin_hz = settings.sample_rate as f32 / fft_length as f32;
    let filter = |band: usize| {
        let triangle = settings.filter(band);
        let weights: Vec<f32> = (0..fft_length / 2)
            .map(|bin| triangle(bin as f32 * bin_hz))
            .collect();
        let blocks = weights.as_chunks::<LANES>().0.iter().copied();
        let is_empty = |block: &Lanes| *block == [0.0; LANES];
        MelFilter {
            first_block: blocks.clone().take_while(is_empty).count(),
            weights: blocks.filter(|block| !is_empty(block)).collect(),
        }
    };
    (0..settings.bands).map(filter).collect()
}
