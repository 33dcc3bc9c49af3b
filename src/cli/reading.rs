//! Arguments that say how input is read.

use std::path::PathBuf;

use clap::Args;
use sayso::Corpus;
use sayso::audio::{MAX_CHANNELS, ReadOptions, SampleFormat};
use sayso::corpus::{CorpusOptions, Purpose};
use sayso::tasks::{Part, open_corpora};

use super::print::Printer;

/// What audio with no header holds.
#[derive(Args)]
pub struct Raw {
    /// The sample rate of any raw PCM, which has no header
    #[arg(long, value_name = "HZ")]
    rate: Option<u32>,
    /// The channels of raw PCM
    #[arg(long, value_name = "N", default_value_t = 1, requires = "rate", value_parser = clap::value_parser!(u16).range(1..=MAX_CHANNELS as i64))]
    channels: u16,
    /// The samples of raw PCM: s16le, s16be, s24le, s32le, f32le, f64le, u8, mulaw or alaw
    #[arg(long, value_name = "FORMAT", default_value_t, requires = "rate")]
    sample_format: SampleFormat,
}

impl Raw {
    pub fn options(&self) -> ReadOptions {
        ReadOptions::default()
            .with_raw_rate(self.rate)
            .with_raw_channels(self.channels.into())
            .with_raw_format(self.sample_format)
    }
}

/// How to read a corpus.
#[derive(Args)]
pub struct Reading {
    /// The part of a divided corpus to use [default: train to learn from, test to evaluate]
    #[arg(long, value_name = "train|validation|test|all")]
    split: Option<Part>,
    #[command(flatten)]
    pub raw: Raw,
}

impl Reading {
    pub fn chooses_a_part(&self) -> bool {
        matches!(self.split, Some(Part::One(_)))
    }

    /// Opens the corpora as one, and prints their warnings. `purpose` chooses the part unless
    /// `--split` does; `strict` fails on a bad line.
    pub fn open(
        &self,
        paths: &[PathBuf],
        purpose: Option<Purpose>,
        strict: bool,
        printer: Printer,
    ) -> sayso::Result<Corpus> {
        let options = CorpusOptions::default()
            .with_raw(&self.raw.options())
            .with_purpose(purpose)
            .with_strict(strict);
        let corpus = open_corpora(paths, self.split, options)?;
        printer.warn_of(corpus.warnings());
        Ok(corpus)
    }
}
