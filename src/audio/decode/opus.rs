//! Opus packets, which symphonia finds but does not decode.

use ruopus::{MultistreamDecoder, OpusDecoder};
use symphonia::core::packet::Packet;

use crate::audio::fault::{Fault, check_channels};

/// Opus counts time at this rate, whatever was recorded.
pub(super) const SAMPLE_RATE: u32 = 48_000;

enum Streams {
    One(Box<OpusDecoder>),
    Many(MultistreamDecoder),
}

pub(super) struct Opus {
    streams: Streams,
    channels: usize,
    /// Frames of the encoder's run-up, and how many of them are still to be dropped.
    pub pre_skip: usize,
    to_skip: usize,
    gain: f32,
}

impl Opus {
    /// `head` is the identification header of RFC 7845, section 5.1, after its signature.
    pub fn new(head: &[u8]) -> Result<Self, Fault> {
        let invalid = || Fault::damaged("its Opus header is invalid");
        let (fields, table) = head.split_first_chunk::<11>().ok_or_else(invalid)?;
        let (version, channels, family) = (fields[0], usize::from(fields[1]), fields[10]);
        check_channels(channels)?;
        // MP4 stores the same fields big-endian, as version 0.
        let read = if version == 0 {
            u16::from_be_bytes
        } else {
            u16::from_le_bytes
        };
        let gain_db = f32::from(read([fields[8], fields[9]]).cast_signed()) / 256.0;
        let streams = match (family, table) {
            (0, _) if channels <= 2 => Streams::One(Box::new(OpusDecoder::new(channels))),
            (3, _) => return Err(Fault::Unsupported("Opus with projected ambisonics".into())),
            (1.., &[streams @ 1..=64, coupled, ref mapping @ ..]) if coupled <= streams => {
                let in_range = |map: &&[u8]| map.iter().all(|&c| c < streams + coupled || c == 255);
                let mapping = mapping
                    .get(..channels)
                    .filter(in_range)
                    .ok_or_else(invalid)?;
                let (streams, coupled) = (streams.into(), coupled.into());
                Streams::Many(MultistreamDecoder::with_rate(
                    SAMPLE_RATE,
                    streams,
                    coupled,
                    mapping,
                ))
            }
            _ => return Err(invalid()),
        };
        let pre_skip = read([fields[2], fields[3]]).into();
        Ok(Self {
            streams,
            channels,
            pre_skip,
            to_skip: pre_skip,
            gain: libm::powf(10.0, gain_db / 20.0),
        })
    }

    pub fn channels(&self) -> usize {
        self.channels
    }

    pub fn decode(&mut self, packet: &Packet) -> Result<Vec<f32>, Fault> {
        let decoded = match &mut self.streams {
            Streams::One(decoder) => decoder.decode_packet(&packet.data),
            Streams::Many(decoder) => decoder.decode_packet(&packet.data),
        };
        let mut samples = decoded.map_err(|error| Fault::damaged(format!("opus: {error}")))?;
        let frames = samples.len() / self.channels;
        let end = frames.saturating_sub(packet.trim_end.get() as usize);
        let start = self.to_skip.min(end);
        self.to_skip = self.to_skip.saturating_sub(frames);
        samples.truncate(end * self.channels);
        samples.drain(..start * self.channels);
        samples.iter_mut().for_each(|sample| *sample *= self.gain);
        Ok(samples)
    }
}
