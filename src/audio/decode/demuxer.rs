//! Symphonia's container readers.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use symphonia::core::formats::{FormatOptions, FormatReader};
use symphonia::core::io::{MediaSource, MediaSourceStream, MediaSourceStreamOptions};
use symphonia::default::formats::{AdtsReader, CafReader, IsoMp4Reader, MkvReader, MpaReader};

use super::framing::filter;
use super::matroska::MatroskaFraming;
use super::mp4;
use super::mpeg::{self, MpegFraming};
use super::source::Source;
use crate::audio::fault::Fault;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Demuxer {
    Adts,
    Caf,
    Matroska,
    Mp3,
    Mp4,
}

impl Demuxer {
    /// `is_damaged` is set when packets have been left out that only the timestamps will show.
    ///
    /// Given a file's length, symphonia refuses one that is cut short, and trims an MP3 to a mere
    /// estimate of its duration. So it is shown a pipe wherever it can do with one.
    pub fn open(
        self,
        mut source: Source,
        is_damaged: Arc<AtomicBool>,
    ) -> Result<Box<dyn FormatReader>, Fault> {
        let options = FormatOptions::default();
        Ok(match self {
            Self::Adts => {
                let frames = filter(source, MpegFraming::new(mpeg::Kind::Adts));
                Box::new(AdtsReader::try_new(buffered(frames), options)?)
            }
            Self::Mp3 => {
                let frames = filter(source, MpegFraming::new(mpeg::Kind::Mp3));
                Box::new(MpaReader::try_new(buffered(frames), options)?)
            }
            Self::Matroska => {
                let elements = filter(source, MatroskaFraming::new(is_damaged));
                Box::new(MkvReader::try_new(buffered(elements), options)?)
            }
            Self::Mp4 => {
                let ending = mp4::check_boxes(&mut source)?;
                source.start_here(ending == mp4::Ending::CutAfterIndex);
                Box::new(IsoMp4Reader::try_new(buffered(Box::new(source)), options)?)
            }
            Self::Caf => {
                source.start_here(false);
                Box::new(CafReader::try_new(buffered(Box::new(source)), options)?)
            }
        })
    }

    pub fn describe(self, codec: &str) -> String {
        let container = match self {
            Self::Mp3 => return "MP3".into(),
            Self::Adts => "ADTS",
            Self::Caf => "CAF",
            Self::Matroska => "WebM",
            Self::Mp4 => "M4A",
        };
        format!("{container}, {codec}")
    }
}

fn buffered(source: Box<dyn MediaSource>) -> MediaSourceStream<'static> {
    MediaSourceStream::new(source, MediaSourceStreamOptions::default())
}
