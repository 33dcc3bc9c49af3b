//! Interleaved samples with no header, which a caller holds in memory.

use super::decode::Encoding;
use super::fault::{Fault, check_channels, check_rate};
use super::level::{self, Limiter};
use super::{Audio, AudioError, Downmix, SampleFormat};

/// What interleaved samples are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PcmLayout {
    /// Frames a second.
    pub sample_rate: u32,
    /// Samples a frame.
    pub channels: usize,
}

impl PcmLayout {
    /// `name` stands for the audio in the error.
    pub(crate) fn check(self, name: &str) -> Result<(), AudioError> {
        let checked = check_rate(self.sample_rate).and(check_channels(self.channels));
        checked.map_err(|fault| fault.of(name))
    }

    /// The clip that a file of these samples would give.
    ///
    /// # Errors
    /// If the layout is out of range, or the clip is empty or lasts over `max_seconds`.
    pub fn clip(
        self,
        name: &str,
        format: SampleFormat,
        bytes: &[u8],
        max_seconds: f64,
    ) -> Result<Audio, AudioError> {
        self.check(name)?;
        let (encoding, big_endian) = Encoding::of(format);
        match bytes.len() / (encoding.width() * self.channels) {
            0 => return Err(Fault::Empty.of(name)),
            frames if frames as f64 > max_seconds * f64::from(self.sample_rate) => {
                return Err(Fault::TooLong(max_seconds).of(name));
            }
            _ => {}
        }
        let (mut interleaved, mut mono) = (Vec::new(), Vec::new());
        encoding.decode(bytes, big_endian, &mut interleaved);
        let invalid = level::invalid_warning(level::silence_invalid(&mut interleaved));
        let mut downmix = Downmix::new(self.channels, self.sample_rate);
        downmix.push(&interleaved, &mut mono);
        downmix.finish(&mut mono);
        let warning = invalid.map(|warning| format!("{name}: {warning}"));
        Ok(Audio::new(mono, self.sample_rate)?.with_warnings(warning.as_slice()))
    }
}

/// Bytes that are cut anywhere, as the mono samples that an [`AudioStream`](super::AudioStream) of
/// them would give.
pub struct PcmStream {
    /// The start of a sample whose end is still to come.
    pending: Vec<u8>,
    interleaved: Vec<f32>,
    downmix: Downmix,
    limiter: Limiter,
    mono: Vec<f32>,
    invalid_samples: usize,
}

impl PcmStream {
    /// # Errors
    /// If the layout is out of range.
    pub fn new(layout: PcmLayout) -> Result<Self, AudioError> {
        layout.check("the audio")?;
        Ok(Self {
            pending: Vec::new(),
            interleaved: Vec::new(),
            downmix: Downmix::new(layout.channels, layout.sample_rate),
            limiter: Limiter::default(),
            mono: Vec::new(),
            invalid_samples: 0,
        })
    }

    /// The samples that are ready. The format may change between two samples.
    pub fn push(&mut self, format: SampleFormat, bytes: &[u8]) -> &[f32] {
        let (encoding, big_endian) = Encoding::of(format);
        self.pending.extend_from_slice(bytes);
        let whole = self.pending.len() - self.pending.len() % encoding.width();
        self.interleaved.clear();
        encoding.decode(&self.pending[..whole], big_endian, &mut self.interleaved);
        self.pending.drain(..whole);
        self.invalid_samples += level::silence_invalid(&mut self.interleaved);
        self.mono.clear();
        self.downmix.push(&self.interleaved, &mut self.mono);
        self.limiter.apply(&mut self.mono);
        &self.mono
    }

    /// What is in doubt about the samples so far.
    pub fn warning(&self) -> Option<String> {
        level::invalid_warning(self.invalid_samples).map(|warning| format!("the audio: {warning}"))
    }

    /// The samples that were held back.
    pub fn finish(mut self) -> Vec<f32> {
        self.mono.clear();
        self.downmix.finish(&mut self.mono);
        self.limiter.apply(&mut self.mono);
        self.mono
    }
}
