//! Bytes in any format into interleaved samples: the one path that all reading takes.
//!
//! WAV and SPHERE headers are parsed here, because real ones are so often wrong. Everything
//! compressed goes to symphonia, and Opus on to ruopus.

mod adpcm;
mod codec;
mod container;
mod demuxer;
mod encoding;
mod guard;
mod opus;
mod sniff;
mod source;
mod sphere;
mod uncompressed;
mod wav;

use std::path::Path;

use super::error::{Fault, check_channels, check_rate};
use container::Container;
use encoding::Encoding;
use sniff::Kind;
pub(super) use source::Source;
use uncompressed::{Extent, Layout, Uncompressed};

/// One family of formats.
trait Reader: Send {
    fn sample_rate(&self) -> u32;
    fn channels(&self) -> usize;
    /// Container and encoding, for people.
    fn format(&self) -> String;
    /// Appends whole frames of finite samples, perhaps none. Returns false at the end.
    fn read(&mut self, interleaved: &mut Vec<f32>) -> Result<bool, Fault>;
    /// What has been repaired or lost so far.
    fn warnings(&self) -> Vec<String>;
}

/// A reader for whatever the source turned out to hold, within the limits.
pub(super) struct Decoder {
    reader: Box<dyn Reader>,
    samples: u64,
}

impl Decoder {
    pub fn open(mut source: Source, raw_rate: Option<u32>) -> Result<Self, Fault> {
        if source.peek(1)?.is_empty() {
            return Err(Fault::Empty);
        }
        let reader: Box<dyn Reader> = match sniff::kind(&mut source, raw_rate.is_some())? {
            Some(Kind::Wav) => wav::open(source)?,
            Some(Kind::Sphere) => Box::new(sphere::open(source)?),
            Some(Kind::Packets(demuxer)) => Box::new(Container::open(source, demuxer)?),
            Some(Kind::Foreign(what)) => return Err(Fault::Unsupported(what.into())),
            None => {
                let layout = Layout {
                    container: "raw",
                    sample_rate: raw_rate.ok_or(Fault::NotAudio)?,
                    channels: 1,
                    encoding: Encoding::Signed(2),
                    big_endian: false,
                };
                Box::new(Uncompressed::new(source, layout, Extent::ToTheEnd)?)
            }
        };
        check_rate(reader.sample_rate())?;
        check_channels(reader.channels())?;
        Ok(Self { reader, samples: 0 })
    }

    pub fn sample_rate(&self) -> u32 {
        self.reader.sample_rate()
    }

    pub fn channels(&self) -> usize {
        self.reader.channels()
    }

    pub fn format(&self) -> String {
        self.reader.format()
    }

    /// Frames read so far.
    pub fn frames(&self) -> u64 {
        self.samples / self.channels() as u64
    }

    /// Appends whole frames, perhaps none. Returns false at the end.
    pub fn read(&mut self, interleaved: &mut Vec<f32>) -> Result<bool, Fault> {
        let before = interleaved.len();
        let more = self.reader.read(interleaved)?;
        self.samples += (interleaved.len() - before) as u64;
        if !more && self.samples == 0 {
            return Err(self
                .reader
                .warnings()
                .pop()
                .map_or(Fault::Empty, Fault::Damaged));
        }
        Ok(more)
    }

    pub fn warnings(&self, name: impl Fn() -> String) -> Vec<String> {
        let warnings = self.reader.warnings().into_iter();
        warnings
            .map(|warning| format!("{}: {warning}", name()))
            .collect()
    }
}

/// Whether a file starts as audio does.
pub(crate) fn is_audio_file(path: &Path) -> bool {
    // Looking into a pipe would use up what it holds.
    path.is_file()
        && Source::open(path)
            .and_then(|mut source| sniff::kind(&mut source, true))
            .is_ok_and(|kind| kind.is_some())
}

fn cut_short_warning(frames: u64, expected: u64, sample_rate: u32) -> String {
    let seconds = |frames| frames as f64 / f64::from(sample_rate);
    format!(
        "some audio is missing: only {:.3} s of the {:.3} s that its header states could be read",
        seconds(frames),
        seconds(expected)
    )
}
