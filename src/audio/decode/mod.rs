//! Bytes in any format into interleaved samples: the one path that all reading takes.
//!
//! The headers of plain samples are parsed here, because real ones are so often wrong, and so are
//! Ogg's pages and FLAC's frames, to find what is lost among them. Other containers and
//! the codecs are symphonia's, and Opus is ruopus's.

mod aac;
mod adpcm;
mod aiff;
mod caf;
mod codec;
mod compressed;
mod container;
mod decoder;
mod demuxer;
mod encoding;
mod flac;
mod framing;
mod guard;
mod matroska;
mod mp4;
mod mpeg;
mod ogg;
mod opus;
mod plausibility;
mod reader;
mod riff;
mod sniff;
mod source;
mod sphere;
mod tags;
mod uncompressed;
mod wav;

pub(super) use decoder::Decoder;
pub(super) use encoding::Encoding;
pub(crate) use sniff::is_audio_file;
pub(super) use source::Source;
