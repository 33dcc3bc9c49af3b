//! A reader for whatever a source turns out to hold, within the limits.

use super::plausibility::Reading;
use super::reader::Reader;
use super::sniff::{self, Kind};
use super::source::Source;
use super::uncompressed::Uncompressed;
use super::{aiff, caf, container, flac, ogg, sphere, wav};
use crate::audio::fault::{Fault, check_channels, check_rate};
use crate::audio::options::ReadOptions;

pub(in crate::audio) struct Decoder {
    reader: Box<dyn Reader>,
    /// The one channel that is wanted.
    channel: Option<usize>,
    frames: u64,
}

impl Decoder {
    pub fn open(mut source: Source, options: &ReadOptions) -> Result<Self, Fault> {
        if source.peek(1)?.is_empty() {
            return Err(Fault::Empty);
        }
        let reader = match sniff::kind(&mut source, options.raw_rate.is_some())? {
            Some(Kind::Wav) => wav::open(source)?,
            Some(Kind::Sphere) => Box::new(sphere::open(source)?),
            Some(Kind::Ogg) => ogg::open(source)?,
            Some(Kind::Flac) => flac::open(source)?,
            Some(Kind::Aiff) => Box::new(aiff::open(source)?),
            Some(Kind::Caf) => caf::open(source)?,
            Some(Kind::Packets(demuxer)) => container::open(source, demuxer)?,
            Some(Kind::Foreign(what)) => return Err(Fault::Unsupported(what.into())),
            None => {
                let sample_rate = options.raw_rate.ok_or(Fault::NotAudio)?;
                let declared = Reading {
                    format: options.raw_format,
                    channels: options.raw_channels,
                };
                Box::new(Uncompressed::raw(source, sample_rate, declared)?)
            }
        };
        let channels = reader.channels();
        check_rate(reader.sample_rate())?;
        check_channels(channels)?;
        if let Some(channel) = options.channel.filter(|&channel| channel >= channels) {
            return Err(Fault::NoChannel { channel, channels });
        }
        Ok(Self {
            reader,
            channel: options.channel,
            frames: 0,
        })
    }

    pub fn sample_rate(&self) -> u32 {
        self.reader.sample_rate()
    }

    pub fn channels(&self) -> usize {
        self.channel.map_or(self.reader.channels(), |_| 1)
    }

    pub fn format(&self) -> String {
        self.reader.format()
    }

    /// Frames read so far.
    pub fn frames(&self) -> u64 {
        self.frames
    }

    /// Appends whole frames, perhaps none. Returns false at the end.
    pub fn read(&mut self, interleaved: &mut Vec<f32>) -> Result<bool, Fault> {
        let before = interleaved.len();
        let more = self.reader.read(interleaved)?;
        if let Some(channel) = self.channel {
            let all = interleaved.split_off(before);
            interleaved.extend(all.iter().skip(channel).step_by(self.reader.channels()));
        }
        self.frames += ((interleaved.len() - before) / self.channels()) as u64;
        if !more && self.frames == 0 {
            let cause = self.reader.warnings().pop();
            return Err(cause.map_or(Fault::Empty, Fault::Damaged));
        }
        Ok(more)
    }

    /// How many of the warnings, from the first, will stay as they are.
    pub fn settled_warnings(&self) -> usize {
        self.reader.early_warnings().len()
    }

    pub fn warnings(&self, name: impl Fn() -> String) -> Vec<String> {
        let early = self.reader.early_warnings().iter().cloned();
        let all = early.chain(self.reader.warnings());
        all.map(|warning| format!("{}: {warning}", name()))
            .collect()
    }
}
