//! Changing the sample rate.

use std::cell::RefCell;

use rubato::audioadapter_buffers::direct::InterleavedSlice;
use rubato::{Fft, FixedSync, Resampler as _, WindowFunction};

use super::AudioError;
use super::error::{Fault, check_rate};

/// The least filter length, in samples at the lower rate. It keeps 90% of the band flat.
const FILTER_LENGTH: usize = 256;
/// How many pairs of rates each thread keeps a filter for.
const CACHED_FILTERS: usize = 4;

/// A streaming resampler with no delay in its output, which does not depend on how the input is
/// cut. `n` samples in give `ceil(n * to / from)` out, between -1 and 1.
pub(crate) struct Resampler {
    from: u32,
    to: u32,
    /// `None` when the rates are equal.
    filter: Option<Fft<f32>>,
    pending: Vec<f32>,
    block: Vec<f32>,
    delay_left: usize,
    taken: u64,
    given: u64,
}

impl Resampler {
    pub(crate) fn new(from: u32, to: u32) -> Result<Self, AudioError> {
        let name = "the audio to resample";
        check_rate(from)
            .and(check_rate(to))
            .map_err(|fault| fault.of(name))?;
        let filter = (from != to)
            .then(|| design(from as usize, to as usize))
            .transpose();
        let filter = filter.map_err(|_| Fault::SampleRate(from).of(name))?;
        Ok(Self {
            from,
            to,
            pending: Vec::new(),
            block: vec![0.0; filter.as_ref().map_or(0, Fft::output_frames_max)],
            delay_left: filter.as_ref().map_or(0, Fft::output_delay),
            filter,
            taken: 0,
            given: 0,
        })
    }

    /// Takes samples and appends those that are ready.
    pub(crate) fn push(&mut self, mut input: &[f32], output: &mut Vec<f32>) {
        let Some(block_len) = self.filter.as_ref().map(Fft::input_frames_next) else {
            return output.extend_from_slice(input);
        };
        self.taken += input.len() as u64;
        while !input.is_empty() {
            let (taken, rest) = input.split_at((block_len - self.pending.len()).min(input.len()));
            self.pending.extend_from_slice(taken);
            input = rest;
            if self.pending.len() == block_len {
                self.filter_pending(output);
            }
        }
    }

    /// Appends what was held back, and makes ready for another recording.
    pub(crate) fn finish(&mut self, output: &mut Vec<f32>) {
        while self.given < self.owed() {
            self.filter_pending(output);
        }
        if let Some(filter) = &mut self.filter {
            filter.reset();
            self.delay_left = filter.output_delay();
        }
        self.pending.clear();
        (self.taken, self.given) = (0, 0);
    }

    fn owed(&self) -> u64 {
        (self.taken * u64::from(self.to)).div_ceil(u64::from(self.from))
    }

    fn filter_pending(&mut self, output: &mut Vec<f32>) {
        const SIZED: &str = "the buffers have the sizes that the filter asked for";
        let owed = (self.owed() - self.given) as usize;
        let Some(filter) = &mut self.filter else {
            return;
        };
        let (len_in, len_out) = (filter.input_frames_next(), self.block.len());
        self.pending.resize(len_in, 0.0);
        let source = InterleavedSlice::new(&self.pending[..], 1, len_in).expect(SIZED);
        let mut target = InterleavedSlice::new_mut(&mut self.block[..], 1, len_out).expect(SIZED);
        filter
            .process_into_buffer(&source, &mut target, None)
            .expect(SIZED);
        self.pending.clear();

        let skipped = self.delay_left.min(len_out);
        self.delay_left -= skipped;
        let ready = &self.block[skipped..len_out.min(skipped + owed)];
        output.extend(ready.iter().map(|sample| sample.clamp(-1.0, 1.0)));
        self.given += ready.len() as u64;
    }
}

fn design(from: usize, to: usize) -> Result<Fft<f32>, rubato::ResamplerConstructionError> {
    let (mut divisor, mut rest) = (from, to);
    while rest != 0 {
        (divisor, rest) = (rest, divisor % rest);
    }
    // The delay is half a block, so an even number of periods makes it whole at both rates.
    let periods = FILTER_LENGTH
        .div_ceil(from.min(to) / divisor)
        .next_multiple_of(2);
    let block_len = periods * (from / divisor);
    Fft::new_custom(
        from,
        to,
        block_len,
        1,
        1,
        WindowFunction::BlackmanHarris2,
        FixedSync::Both,
    )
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
        for (from, to) in [(44_100, 16_000), (8_000, 16_000), (48_000, 8_000)] {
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
}
