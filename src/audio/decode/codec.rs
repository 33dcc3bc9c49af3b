//! Packets into samples.

use std::io;

use symphonia::core::codecs::audio::well_known::{CODEC_ID_AAC, CODEC_ID_OPUS};
use symphonia::core::codecs::audio::{AudioCodecParameters, AudioDecoder, AudioDecoderOptions};
use symphonia::core::errors::Error;
use symphonia::core::packet::Packet;
use symphonia::core::units::{Duration, Timestamp};

use super::aac;
use super::opus::{self, Opus};
use crate::audio::fault::{Fault, check_channels};

/// More than any codec puts in a packet; decoders allocate what the header claims.
const MAX_PACKET_FRAMES: u64 = 1 << 17;

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Shape {
    pub sample_rate: u32,
    pub channels: usize,
}

pub(super) enum Codec {
    Symphonia(Box<dyn AudioDecoder>),
    Opus(Box<Opus>),
}

impl Codec {
    pub fn new(parameters: &AudioCodecParameters) -> Result<Self, Fault> {
        if let Some(channels) = &parameters.channels {
            check_channels(channels.count())?;
        }
        if let Some(frames) = parameters
            .max_frames_per_packet
            .filter(|&n| n > MAX_PACKET_FRAMES)
        {
            return Err(Fault::damaged(format!(
                "it claims packets of {frames} samples"
            )));
        }
        if parameters.codec == CODEC_ID_OPUS {
            let head = parameters
                .extra_data
                .as_deref()
                .and_then(|d| d.strip_prefix(b"OpusHead"));
            // CAF has no such header: only the channels are known.
            let channels = parameters
                .channels
                .as_ref()
                .map_or(1, |channels| channels.count());
            let plain = [1, channels as u8, 0, 0, 0, 0, 0, 0, 0, 0, 0];
            return Ok(Self::Opus(Box::new(Opus::new(head.unwrap_or(&plain))?)));
        }
        let parameters = match parameters.codec {
            CODEC_ID_AAC => &aac::decodable(parameters)?,
            _ => parameters,
        };
        let options = AudioDecoderOptions::default();
        match symphonia::default::get_codecs().make_audio_decoder(parameters, &options) {
            Ok(decoder) => Ok(Self::Symphonia(decoder)),
            Err(Error::Unsupported(what)) if what.contains("unsupported audio codec") => Err(
                Fault::Unsupported("audio in a rare encoding, such as AC-3, AMR or MP2".into()),
            ),
            Err(error) => Err(error.into()),
        }
    }

    /// The frames at the start that are decoded but not given.
    pub fn pre_skip(&self) -> usize {
        match self {
            Self::Symphonia(_) => 0,
            Self::Opus(decoder) => decoder.pre_skip,
        }
    }

    pub fn name(&self) -> &'static str {
        match self {
            Self::Symphonia(decoder) => decoder.codec_info().short_name,
            Self::Opus(_) => "opus",
        }
    }

    /// [`decode`](Self::decode) for a packet that no demuxer has timed or trimmed.
    pub fn decode_bytes(
        &mut self,
        data: Vec<u8>,
        interleaved: &mut Vec<f32>,
    ) -> Result<Shape, Fault> {
        self.decode(
            &Packet::new(0, Timestamp::new(0), Duration::new(0), data),
            interleaved,
        )
    }

    /// Replaces `interleaved` with the packet's samples.
    pub fn decode(&mut self, packet: &Packet, interleaved: &mut Vec<f32>) -> Result<Shape, Fault> {
        match self {
            Self::Symphonia(decoder) => {
                let decoded = decoder.decode(packet)?;
                decoded.copy_to_vec_interleaved(interleaved);
                let spec = decoded.spec();
                Ok(Shape {
                    sample_rate: spec.rate(),
                    channels: spec.channels().count(),
                })
            }
            Self::Opus(decoder) => {
                *interleaved = decoder.decode(packet)?;
                Ok(Shape {
                    sample_rate: opus::SAMPLE_RATE,
                    channels: decoder.channels(),
                })
            }
        }
    }
}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        match error {
            Error::IoError(error) if error.kind() == io::ErrorKind::UnexpectedEof => {
                Self::damaged("it is cut short")
            }
            // Symphonia also reports bad data this way, but never with the system's error code.
            Error::IoError(error)
                if error.raw_os_error().is_some() || error.kind() != io::ErrorKind::Other =>
            {
                Self::Io(error)
            }
            // An M4A file's index comes last, so a recording that was interrupted has none.
            Error::Unsupported(what) if what.contains("missing") => {
                Self::damaged(format!("it is incomplete ({what})"))
            }
            Error::Unsupported(what) => Self::Unsupported(format!("unusual audio ({what})")),
            Error::DecodeError(cause) => Self::damaged(cause),
            other => Self::damaged(other.to_string()),
        }
    }
}
