//! Plain samples after a header, whose stated length may be wrong.

use super::encoding::Encoding;
use super::plausibility::{Plausibility, Reading};
use super::reader::{Reader, cut_short_warning};
use super::riff::{self, Trailer};
use super::source::Source;
use crate::audio::fault::{Fault, check_channels, check_rate};
use crate::audio::level;

/// The most bytes converted at once.
const STEP_BYTES: usize = 64 * 1024;

pub(super) struct Layout {
    /// Container and encoding, for people.
    pub format: String,
    pub sample_rate: u32,
    pub channels: usize,
    pub encoding: Encoding,
    pub big_endian: bool,
}

/// How many bytes of samples there are.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Extent {
    Exactly(u64),
    /// A WAV data chunk. A recorder that crashed may have written more than it last stated.
    AtLeast(u64),
    ToTheEnd,
}

impl Extent {
    pub fn stated(self) -> Option<u64> {
        match self {
            Self::Exactly(bytes) | Self::AtLeast(bytes) => Some(bytes),
            Self::ToTheEnd => None,
        }
    }
}

pub(super) struct Uncompressed {
    source: Source,
    layout: Layout,
    extent: Extent,
    bytes_read: u64,
    invalid_samples: usize,
    /// For samples whose layout was only declared, with no header to vouch for it.
    plausibility: Option<Plausibility>,
    early_warnings: Vec<String>,
    warnings: Vec<String>,
}

impl Uncompressed {
    pub fn new(source: Source, layout: Layout, extent: Extent) -> Result<Self, Fault> {
        check_rate(layout.sample_rate)?;
        check_channels(layout.channels)?;
        Ok(Self {
            source,
            layout,
            extent,
            bytes_read: 0,
            invalid_samples: 0,
            plausibility: None,
            early_warnings: Vec::new(),
            warnings: Vec::new(),
        })
    }

    pub fn raw(source: Source, sample_rate: u32, declared: Reading) -> Result<Self, Fault> {
        let (encoding, big_endian) = Encoding::of(declared.format);
        let layout = Layout {
            format: format!("raw, {encoding}"),
            sample_rate,
            channels: declared.channels,
            encoding,
            big_endian,
        };
        let mut reader = Self::new(source, layout, Extent::ToTheEnd)?;
        reader.plausibility = Some(Plausibility::new(declared));
        Ok(reader)
    }

    /// Decides, where the stated length ends, whether the samples do.
    fn continues(&mut self, leftover: u64) -> Result<bool, Fault> {
        if !matches!(self.extent, Extent::AtLeast(_)) {
            return Ok(false);
        }
        let after = self
            .source
            .peek(leftover as usize + riff::LOOK_AHEAD_BYTES)?;
        match riff::what_follows(after.get(leftover as usize..).unwrap_or_default()) {
            Trailer::Samples => {
                self.extent = Extent::ToTheEnd;
                self.warnings
                    .push("it is longer than its header states, and was read to the end".into());
            }
            Trailer::AnotherFile => self
                .warnings
                .push("it is several WAV files joined, and only the first was read".into()),
            Trailer::Nothing => {}
        }
        Ok(self.extent == Extent::ToTheEnd)
    }
}

impl Reader for Uncompressed {
    fn sample_rate(&self) -> u32 {
        self.layout.sample_rate
    }

    fn channels(&self) -> usize {
        self.layout.channels
    }

    fn format(&self) -> String {
        self.layout.format.clone()
    }

    fn read(&mut self, interleaved: &mut Vec<f32>) -> Result<bool, Fault> {
        let Layout {
            sample_rate,
            channels,
            encoding,
            big_endian,
            ..
        } = self.layout;
        let frame_bytes = encoding.width() * channels;
        let stated = self.extent.stated();
        let left = stated.map_or(u64::MAX, |bytes| bytes - self.bytes_read);
        if left < frame_bytes as u64 {
            return self.continues(left);
        }
        let bytes = self.source.peek(frame_bytes)?;
        let len = left.min(bytes.len().min(STEP_BYTES) as u64) as usize / frame_bytes * frame_bytes;
        if let Some(plausibility) = &mut self.plausibility {
            let better = match len {
                0 => plausibility.finish(),
                _ => plausibility.push(&bytes[..len]),
            };
            self.early_warnings
                .extend(better.map(|better| misread_warning(&self.layout, better)));
        }
        if len == 0 {
            let frames = |bytes| bytes / frame_bytes as u64;
            self.warnings.extend(stated.map(|stated| {
                cut_short_warning(frames(self.bytes_read), frames(stated), sample_rate)
            }));
            return Ok(false);
        }
        let start = interleaved.len();
        encoding.decode(&bytes[..len], big_endian, interleaved);
        if encoding.is_float() {
            self.invalid_samples += level::silence_invalid(&mut interleaved[start..]);
        }
        self.source.consume(len);
        self.bytes_read += len as u64;
        Ok(true)
    }

    fn early_warnings(&self) -> &[String] {
        &self.early_warnings
    }

    fn warnings(&self) -> Vec<String> {
        let invalid = level::invalid_warning(self.invalid_samples);
        self.warnings.iter().cloned().chain(invalid).collect()
    }
}

fn misread_warning(declared: &Layout, Reading { format, channels }: Reading) -> String {
    let layout = match declared.channels {
        1 => "mono".to_owned(),
        2 => "stereo".to_owned(),
        count => format!("{count}-channel"),
    };
    format!(
        "its samples do not look like the {layout} {} that they are read as; try --sample-format \
         {format} --channels {channels}",
        declared.encoding
    )
}
