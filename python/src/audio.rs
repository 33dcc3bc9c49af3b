//! A file, or the bytes of an array.

use std::path::PathBuf;

use pyo3::prelude::*;
use pyo3::pybacked::{PyBackedBytes, PyBackedStr};
use sayso::Audio;
use sayso::audio::{ReadOptions, SampleFormat};
use sayso::files::printable;
use sayso::tasks::PcmLayout;

use crate::errors::{Failure, Result, unsigned};

/// Interleaved samples, their format and their channels.
#[derive(FromPyObject)]
pub struct Pcm(pub PyBackedBytes, PyBackedStr, usize);

impl Pcm {
    pub fn format(&self) -> Result<SampleFormat> {
        self.1.parse().map_err(Failure::Setting)
    }

    pub fn channels(&self) -> usize {
        self.2
    }
}

#[derive(FromPyObject)]
pub enum Source {
    /// With its sample rate.
    Samples(Pcm, i128),
    File(PathBuf),
}

impl Source {
    /// `samples` stands for samples, which have no name.
    pub fn name(&self, samples: &str) -> String {
        match self {
            Self::Samples(..) => samples.to_owned(),
            Self::File(path) => printable(&path.to_string_lossy()),
        }
    }

    /// The outer error is of the arguments, and the inner of the audio.
    pub fn read(&self, name: &str, max_seconds: f64) -> Result<sayso::Result<Audio>> {
        let audio = match self {
            Self::Samples(pcm, rate) => {
                let layout = PcmLayout {
                    sample_rate: unsigned("the sample rate", *rate)?,
                    channels: pcm.channels(),
                };
                layout.clip(name, pcm.format()?, &pcm.0, max_seconds)
            }
            Self::File(path) => {
                Audio::read_with(path, &ReadOptions::default().with_max_duration(max_seconds))
            }
        };
        Ok(audio.map_err(Into::into))
    }
}
