//! A client's bytes, as mono samples at a model's rate.

use super::fault::Fault;
use super::request::Format;
use crate::audio::{
    AudioError, Downmix, Encoding, MAX_CHANNELS, MAX_SAMPLE_RATE, MIN_SAMPLE_RATE, Resampler,
};

/// Takes bytes that are cut anywhere, in a format that may change from chunk to chunk.
pub struct Converter {
    sample_rate: u32,
    stages: Option<Stages>,
}

struct Stages {
    format: Format,
    encoding: Encoding,
    /// The start of a sample whose end is in the next chunk.
    pending: Vec<u8>,
    downmix: Downmix,
    resampler: Resampler,
}

impl Converter {
    pub fn new(sample_rate: u32) -> Self {
        Self {
            sample_rate,
            stages: None,
        }
    }

    /// The samples that are ready.
    pub fn push(&mut self, format: Format, bytes: &[u8]) -> Result<Vec<f32>, Fault> {
        let mut samples = Vec::new();
        if let Some(outdated) = self.stages.take_if(|stages| stages.format != format) {
            outdated.finish(&mut samples);
        }
        let stages = match &mut self.stages {
            Some(stages) => stages,
            none => none.insert(Stages::new(format, self.sample_rate)?),
        };
        stages.push(bytes, &mut samples);
        Ok(samples)
    }

    /// The samples that were held back.
    pub fn finish(self) -> Vec<f32> {
        let mut samples = Vec::new();
        if let Some(stages) = self.stages {
            stages.finish(&mut samples);
        }
        samples
    }
}

impl Stages {
    fn new(format: Format, sample_rate: u32) -> Result<Self, Fault> {
        Ok(Self {
            format,
            encoding: encoding_of(format)?,
            pending: Vec::new(),
            downmix: Downmix::new(format.channels, format.rate),
            resampler: Resampler::new(format.rate, sample_rate)?,
        })
    }

    fn push(&mut self, bytes: &[u8], samples: &mut Vec<f32>) {
        self.pending.extend_from_slice(bytes);
        let whole = self.pending.len() - self.pending.len() % self.format.width;
        let (mut interleaved, mut mono) = (Vec::new(), Vec::new());
        (self.encoding).decode(&self.pending[..whole], false, &mut interleaved);
        self.pending.drain(..whole);
        self.downmix.push(&interleaved, &mut mono);
        self.resampler.push(&mono, samples);
    }

    fn finish(mut self, samples: &mut Vec<f32>) {
        let mut mono = Vec::new();
        self.downmix.finish(&mut mono);
        self.resampler.push(&mono, samples);
        self.resampler.finish(samples);
    }
}

/// Fails for a format that is out of range.
pub fn bytes_per_second(format: Format) -> Result<usize, Fault> {
    Ok(encoding_of(format)?.width() * format.channels * format.rate as usize)
}

fn encoding_of(format: Format) -> Result<Encoding, Fault> {
    let (rate, channels) = (format.rate, format.channels);
    let name = || "the audio".to_owned();
    if !(MIN_SAMPLE_RATE..=MAX_SAMPLE_RATE).contains(&rate) {
        return Err(AudioError::SampleRate { name: name(), rate }.into());
    }
    if !(1..=MAX_CHANNELS).contains(&channels) {
        let name = name();
        return Err(AudioError::Channels { name, channels }.into());
    }
    match format.width {
        // As in WAV, and in the `wyoming` package's converter.
        1 => Ok(Encoding::Unsigned8),
        width @ 2..=4 => Ok(Encoding::Signed(width)),
        width => Err(Fault::Width(width)),
    }
}
