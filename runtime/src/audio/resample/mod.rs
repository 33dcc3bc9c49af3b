//! Changing the sample rate.

#[cfg(feature = "fast")]
mod fft;
mod sinc;

use std::cell::RefCell;

#[cfg(feature = "fast")]
use self::fft::FftResampler;
use self::sinc::SincResampler;
use super::AudioError;
use super::error::check_rate;

/// How many pairs of rates each thread keeps a filter for.
const CACHED_FILTERS: usize = 4;

/// A streaming resampler with no delay in its output, which does not depend on how the input is
/// cut. `n` samples in give `ceil(n * to / from)` out, between -1 and 1.
pub struct Resampler {
    from: u32,
    to: u32,
    method: Method,
}

enum Method {
    Unchanged,
    #[cfg(feature = "fast")]
    Fft(Box<FftResampler>),
    Sinc(SincResampler),
}

impl Method {
    fn between(from: u32, to: u32) -> Self {
        #[cfg(feature = "fast")]
        if let Some(fft) = FftResampler::new(from, to) {
            return Self::Fft(Box::new(fft));
        }
        Self::Sinc(SincResampler::new(from, to))
    }
}

impl Resampler {
    /// Fails if either rate is out of range.
    pub fn new(from: u32, to: u32) -> Result<Self, AudioError> {
        let name = "the audio to resample";
        check_rate(from, name).and(check_rate(to, name))?;
        let method = match from == to {
            true => Method::Unchanged,
            false => Method::between(from, to),
        };
        Ok(Self { from, to, method })
    }

    /// Takes samples and appends those that are ready.
    pub fn push(&mut self, input: &[f32], output: &mut Vec<f32>) {
        match &mut self.method {
            Method::Unchanged => output.extend_from_slice(input),
            #[cfg(feature = "fast")]
            Method::Fft(fft) => fft.push(input, output),
            Method::Sinc(sinc) => sinc.push(input, output),
        }
    }

    /// Appends what was held back, and makes ready for another recording.
    pub fn finish(&mut self, output: &mut Vec<f32>) {
        match &mut self.method {
            Method::Unchanged => {}
            #[cfg(feature = "fast")]
            Method::Fft(fft) => fft.finish(output),
            Method::Sinc(sinc) => sinc.finish(output),
        }
    }
}

/// Resamples a whole clip. Designing a filter costs more than running it over a word, so each
/// thread keeps its latest ones.
pub(super) fn whole(samples: &[f32], from: u32, to: u32) -> Result<Vec<f32>, AudioError> {
    thread_local! {
        static RECENT: RefCell<Vec<Resampler>> = const { RefCell::new(Vec::new()) };
    }
    RECENT.with_borrow_mut(|recent| {
        let mut resampler = match recent.iter().position(|r| (r.from, r.to) == (from, to)) {
            Some(index) => recent.remove(index),
            None => Resampler::new(from, to)?,
        };
        let len = (samples.len() as u64 * u64::from(to)).div_ceil(u64::from(from));
        let mut output = Vec::with_capacity(len as usize);
        resampler.push(samples, &mut output);
        resampler.finish(&mut output);
        recent.truncate(CACHED_FILTERS - 1);
        recent.insert(0, resampler);
        Ok(output)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn chunks_of_any_size_give_the_samples_of_the_whole() {
        let input: Vec<f32> = (0..9_001).map(|n| (n as f32 * 0.07).sin() / 2.0).collect();
        let odd = [(16_001, 16_000), (7_919, 16_000), (767_999, 8_000)];
        for (from, to) in [[(44_100, 16_000), (8_000, 16_000), (48_000, 8_000)], odd].concat() {
            let expected = whole(&input, from, to).unwrap();
            let mut resampler = Resampler::new(from, to).unwrap();
            for size in [1, 13, 512, 5_000] {
                let mut output = Vec::new();
                input
                    .chunks(size)
                    .for_each(|chunk| resampler.push(chunk, &mut output));
                resampler.finish(&mut output);
                assert!(output == expected, "{from} to {to} in chunks of {size}");
            }
        }
    }

    #[test]
    fn an_odd_rate_holds_back_under_ten_milliseconds() {
        for from in [8_001, 16_001, 44_101, 767_999] {
            let (mut resampler, mut output) = (Resampler::new(from, 16_000).unwrap(), Vec::new());
            resampler.push(&vec![0.5; from as usize / 10], &mut output);
            assert!(output.len() > 1_600 - 160, "{from}: {}", output.len());
            assert!((output[1_000] - 0.5).abs() < 1e-4, "{from}");
        }
    }
}
