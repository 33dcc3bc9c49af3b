//! A client's bytes, as mono samples at a model's rate.

use super::fault::Fault;
use super::request::Format;
use crate::audio::pcm::{PcmLayout, PcmStream};
use crate::audio::{Resampler, SampleFormat};

/// Takes bytes that are cut anywhere, in a format that may change from chunk to chunk.
pub struct Converter {
    sample_rate: u32,
    stages: Option<Stages>,
}

struct Stages {
    format: Format,
    sample_format: SampleFormat,
    stream: PcmStream,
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
        let mono = stages.stream.push(stages.sample_format, bytes);
        stages.resampler.push(mono, &mut samples);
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
            sample_format: sample_format(format)?,
            stream: PcmStream::new(layout(format))?,
            resampler: Resampler::new(format.rate, sample_rate)?,
        })
    }

    fn finish(mut self, samples: &mut Vec<f32>) {
        self.resampler.push(&self.stream.finish(), samples);
        self.resampler.finish(samples);
    }
}

/// Fails for a format that is out of range.
pub fn bytes_per_second(format: Format) -> Result<usize, Fault> {
    layout(format).check("the audio")?;
    sample_format(format)?;
    Ok(format.width * format.channels * format.rate as usize)
}

fn layout(format: Format) -> PcmLayout {
    PcmLayout {
        sample_rate: format.rate,
        channels: format.channels,
    }
}

fn sample_format(format: Format) -> Result<SampleFormat, Fault> {
    match format.width {
        // Unsigned as in WAV, and in the `wyoming` package's converter.
        1 => Ok(SampleFormat::U8),
        2 => Ok(SampleFormat::S16Le),
        3 => Ok(SampleFormat::S24Le),
        4 => Ok(SampleFormat::S32Le),
        width => Err(Fault::Width(width)),
    }
}
