//! Symphonia's container readers.

use std::io;

use symphonia::core::errors::Error;
use symphonia::core::formats::{FormatOptions, FormatReader};
use symphonia::core::io::{MediaSourceStream, MediaSourceStreamOptions};
use symphonia::default::formats;

use super::Source;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Demuxer {
    Adts,
    Aiff,
    Caf,
    Flac,
    Matroska,
    Mp3,
    Mp4,
    Ogg,
}

impl Demuxer {
    pub fn open(self, mut source: Source) -> Result<Box<dyn FormatReader>, Error> {
        let forward_only = self.reads_better_as_pipe(&mut source)?;
        source.start_here(forward_only);
        let stream = MediaSourceStream::new(Box::new(source), MediaSourceStreamOptions::default());
        let options = FormatOptions::default();
        Ok(match self {
            Self::Adts => Box::new(formats::AdtsReader::try_new(stream, options)?),
            Self::Aiff => Box::new(formats::AiffReader::try_new(stream, options)?),
            Self::Caf => Box::new(formats::CafReader::try_new(stream, options)?),
            Self::Flac => Box::new(formats::FlacReader::try_new(stream, options)?),
            Self::Matroska => Box::new(formats::MkvReader::try_new(stream, options)?),
            Self::Mp3 => Box::new(formats::MpaReader::try_new(stream, options)?),
            Self::Mp4 => Box::new(formats::IsoMp4Reader::try_new(stream, options)?),
            Self::Ogg => Box::new(formats::OggReader::try_new(stream, options)?),
        })
    }

    /// Given a file's length, symphonia refuses one that is cut short, and trims an MP3 to a mere
    /// estimate of its duration. Read as a pipe, both give all that they hold.
    fn reads_better_as_pipe(self, source: &mut Source) -> io::Result<bool> {
        Ok(match self {
            Self::Adts | Self::Matroska | Self::Mp3 => true,
            Self::Aiff => {
                let size = source.peek(8)?.get(4..).and_then(<[u8]>::first_chunk);
                size.map(|&size| u64::from(u32::from_be_bytes(size)) + 8) > source.remaining()
            }
            Self::Mp4 => is_cut_after_index(source)?,
            Self::Caf | Self::Flac | Self::Ogg => false,
        })
    }

    pub fn describe(self, codec: &str) -> String {
        let container = match self {
            Self::Flac => return "FLAC".into(),
            Self::Mp3 => return "MP3".into(),
            Self::Adts => "ADTS",
            Self::Aiff => "AIFF",
            Self::Caf => "CAF",
            Self::Matroska => "WebM",
            Self::Mp4 => "M4A",
            Self::Ogg => "Ogg",
        };
        format!("{container}, {codec}")
    }
}

/// Whether an MP4 file has its index, and then a box that runs past its end.
fn is_cut_after_index(source: &mut Source) -> io::Result<bool> {
    if source.remaining().is_none() {
        return Ok(false);
    }
    let start = source.position();
    let (mut indexed, mut cut) = (false, false);
    while !cut && let Some(&[a, b, c, d, ref name @ ..]) = source.peek(8)?.first_chunk::<8>() {
        let (size, is_index) = (u64::from(u32::from_be_bytes([a, b, c, d])), name == b"moov");
        if size < 8 {
            break;
        }
        cut = Some(size) > source.remaining();
        indexed |= is_index;
        source.skip(size)?;
    }
    source.go_to(start)?;
    Ok(indexed && cut)
}
