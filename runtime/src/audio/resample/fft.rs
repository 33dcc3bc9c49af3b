//! Resampling by FFT, between rates that have a short common period.

use rubato::audioadapter_buffers::direct::InterleavedSlice;
use rubato::{Fft, FixedSync, Resampler as _, WindowFunction};

/// The least filter length, in samples at the lower rate. It keeps 90% of the band flat.
const FILTER_LENGTH: usize = 256;
/// An FFT's block is at least two common periods of the rates, which is two seconds for 16,001 and
/// 16,000 Hz. This is the divisor of 11,025 and 16,000 Hz, the worst of the usual pairs.
const LEAST_DIVISOR: u32 = 25;

pub(super) struct FftResampler {
    from: u32,
    to: u32,
    filter: Fft<f32>,
    pending: Vec<f32>,
    block: Vec<f32>,
    delay_left: usize,
    taken: u64,
    given: u64,
}

impl FftResampler {
    /// `None` unless the rates have a short common period.
    pub fn new(from: u32, to: u32) -> Option<Self> {
        let divisor =
            Some(greatest_common_divisor(from, to)).filter(|&own| own >= LEAST_DIVISOR)?;
        // The delay is half a block, so an even number of periods makes it whole at both rates.
        let periods = FILTER_LENGTH
            .div_ceil((from.min(to) / divisor) as usize)
            .next_multiple_of(2);
        let filter = Fft::new_custom(
            from as usize,
            to as usize,
            periods * (from / divisor) as usize,
            1,
            1,
            WindowFunction::BlackmanHarris2,
            FixedSync::Both,
        )
        .ok()?;
        Some(Self {
            from,
            to,
            pending: Vec::new(),
            block: vec![0.0; filter.output_frames_max()],
            delay_left: filter.output_delay(),
            filter,
            taken: 0,
            given: 0,
        })
    }

    pub fn push(&mut self, mut input: &[f32], output: &mut Vec<f32>) {
        let block_len = self.filter.input_frames_next();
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

    pub fn finish(&mut self, output: &mut Vec<f32>) {
        while self.given < self.owed() {
            self.filter_pending(output);
        }
        self.filter.reset();
        self.delay_left = self.filter.output_delay();
        self.pending.clear();
        (self.taken, self.given) = (0, 0);
    }

    fn owed(&self) -> u64 {
        (self.taken * u64::from(self.to)).div_ceil(u64::from(self.from))
    }

    fn filter_pending(&mut self, output: &mut Vec<f32>) {
        const SIZED: &str = "the buffers have the sizes that the filter asked for";
        let owed = (self.owed() - self.given) as usize;
        let (len_in, len_out) = (self.filter.input_frames_next(), self.block.len());
        self.pending.resize(len_in, 0.0);
        let source = InterleavedSlice::new(&self.pending[..], 1, len_in).expect(SIZED);
        let mut target = InterleavedSlice::new_mut(&mut self.block[..], 1, len_out).expect(SIZED);
        self.filter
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

fn greatest_common_divisor(mut divisor: u32, mut rest: u32) -> u32 {
    while rest != 0 {
        (divisor, rest) = (rest, divisor % rest);
    }
    divisor
}
