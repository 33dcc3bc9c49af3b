//! The frames of a FLAC file (RFC 9639).
//!
//! A frame states no length: it ends where the next one starts. Symphonia's reader therefore loses
//! the frame before any tag or damage, so they are found here, and only decoded there.

use std::io;

use symphonia::core::checksum::{Crc8Ccitt, Crc16Ansi};
use symphonia::core::codecs::audio::AudioCodecParameters;
use symphonia::core::codecs::audio::well_known::CODEC_ID_FLAC;
use symphonia::core::io::Monitor;

use super::codec::Codec;
use super::compressed::{Block, Blocks, Compressed};
use super::guard::guarded;
use super::reader::Reader;
use super::source::Source;
use crate::audio::fault::Fault;

const STREAM_INFO_BYTES: usize = 34;
/// The signature and the header of the stream information.
const OPENING_BYTES: usize = 8;
const MAX_HEADER_BYTES: usize = 16;
const MAX_FRAME_BYTES: usize = 16 << 20;

pub(super) fn open(mut source: Source) -> Result<Box<dyn Reader>, Fault> {
    let stream = guarded(|| Stream::begin(&mut source))?;
    Ok(Box::new(Compressed::open(Box::new(Flac {
        stated_frames: stream.stated_frames,
        source,
        stream,
    }))?))
}

struct Flac {
    source: Source,
    stream: Stream,
    /// Of all the files that are joined here; 0 for one that does not say.
    stated_frames: u64,
}

struct Stream {
    codec: Codec,
    block_frames: u64,
    stated_frames: u64,
    /// What all its frames' headers share.
    format: Option<[u8; 3]>,
    /// Where the next frame should start.
    position: Option<u64>,
}

impl Stream {
    /// Reads the metadata.
    fn begin(source: &mut Source) -> Result<Self, Fault> {
        let bytes = source.peek(OPENING_BYTES + STREAM_INFO_BYTES)?;
        let info = bytes.get(OPENING_BYTES..).filter(|_| is_opening(bytes));
        let info: [u8; STREAM_INFO_BYTES] = *info
            .and_then(<[u8]>::first_chunk)
            .ok_or_else(|| Fault::damaged("its FLAC header has no stream information"))?;
        source.consume(4);
        while let Some(&[kind @ 0..=0xfe, high, middle, low]) = source.peek(4)?.first_chunk() {
            source.skip(4 + u64::from(u32::from_be_bytes([0, high, middle, low])))?;
            if kind & 0x80 != 0 {
                break;
            }
        }
        let mut parameters = AudioCodecParameters::new();
        parameters
            .for_codec(CODEC_ID_FLAC)
            .with_extra_data(info.into());
        Ok(Self {
            codec: Codec::new(&parameters)?,
            block_frames: u16::from_be_bytes([info[2], info[3]]).into(),
            stated_frames: u64::from_be_bytes(std::array::from_fn(|at| info[10 + at]))
                & 0xf_ffff_ffff,
            format: None,
            position: None,
        })
    }
}

impl Blocks for Flac {
    fn next_block(&mut self) -> Result<Option<Block>, Fault> {
        let mut has_failed = false;
        loop {
            let head = self.source.peek(MAX_HEADER_BYTES)?;
            if head.is_empty() {
                let is_unreported = has_failed && self.stream.stated_frames == 0;
                return match is_unreported {
                    true => Err(Fault::damaged("its last frames cannot be decoded")),
                    false => Ok(None),
                };
            }
            if is_opening(head) {
                self.stream = Stream::begin(&mut self.source)?;
                self.stated_frames += self.stream.stated_frames;
                continue;
            }
            let header = Header::parse(head);
            let frame = self.take_frame()?;
            let mut block = Block::default();
            let decoded = frame.map(|frame| {
                self.stream
                    .codec
                    .decode_bytes(frame, &mut block.interleaved)
            });
            let (Some(header), Some(Ok(shape))) = (header, decoded) else {
                has_failed = true;
                continue;
            };
            block.shape = shape;
            let stream = &mut self.stream;
            let start = header.number
                * if header.counts_samples {
                    1
                } else {
                    stream.block_frames
                };
            // A file that was cut out of a longer one may keep its frames' numbers.
            let expected = stream
                .position
                .unwrap_or(if has_failed { 0 } else { start });
            let gap = start.saturating_sub(expected);
            block.gap = (gap > 0).then_some(gap);
            stream.position = Some(start + block.frames());
            stream.format = Some(header.format);
            return Ok(Some(block));
        }
    }

    fn format(&self) -> String {
        "FLAC".into()
    }

    fn unmet_length(&self, frames: u64, _sample_rate: u32) -> Option<u64> {
        Some(self.stated_frames).filter(|&stated| stated > frames)
    }
}

impl Flac {
    /// Goes on to the next frame or file. Returns this frame, unless its checksum is wrong.
    fn take_frame(&mut self) -> io::Result<Option<Vec<u8>>> {
        let mut end = self.next_header(1)?;
        let mut len = Some(end);
        if !is_checked(&self.source.peek(end)?[..end]) {
            let further = self.next_header(end + 1)?;
            let bytes = &self.source.peek(further)?[..further];
            if is_checked(bytes) {
                // What looked like a header was a part of the frame.
                (end, len) = (further, Some(further));
            } else {
                end = (1..end).find(|&at| is_opening(&bytes[at..])).unwrap_or(end);
                len = checked_len(&bytes[..end]);
            }
        }
        let bytes = self.source.peek(end)?;
        let frame = len.map(|len| bytes[..len].to_vec());
        self.source.consume(end);
        Ok(frame)
    }

    /// The distance to the first frame header from `at` on, or to the end.
    fn next_header(&mut self, mut at: usize) -> io::Result<usize> {
        let is_ours = |header: Header| {
            self.stream
                .format
                .is_none_or(|format| format == header.format)
        };
        loop {
            let bytes = self.source.peek(at + MAX_HEADER_BYTES)?;
            if at >= bytes.len().min(MAX_FRAME_BYTES) {
                return Ok(at.min(bytes.len()));
            }
            let ahead = &bytes[at..];
            match ahead.iter().position(|&byte| byte == 0xff) {
                Some(0) if Header::parse(ahead).is_some_and(is_ours) => return Ok(at),
                distance => at += distance.unwrap_or(ahead.len()).max(1),
            }
        }
    }
}

fn is_opening(bytes: &[u8]) -> bool {
    matches!(bytes, [b'f', b'L', b'a', b'C', 0 | 0x80, 0, 0, 34, ..])
}

struct Header {
    /// The codes for how frames are counted, for the sample rate and for the sample size.
    format: [u8; 3],
    /// Of the frame, or else of its first sample.
    number: u64,
    counts_samples: bool,
}

impl Header {
    fn parse(bytes: &[u8]) -> Option<Self> {
        let &[0xff, sync @ (0xf8 | 0xf9), sizes, layout, first @ 0..=0xfe] = bytes.first_chunk()?
        else {
            return None;
        };
        // The number is coded as a character is in UTF-8.
        let ones = first.leading_ones();
        let rest = bytes.get(5..4 + ones.max(1) as usize)?;
        let append = |number, byte: &u8| number << 6 | u64::from(byte & 0x3f);
        let block_size_len = match sizes >> 4 {
            6 => 1,
            7 => 2,
            _ => 0,
        };
        let rate_len = match sizes & 0xf {
            12 => 1,
            13 | 14 => 2,
            _ => 0,
        };
        let mut crc = Crc8Ccitt::new(0);
        crc.process_buf_bytes(bytes.get(..6 + rest.len() + block_size_len + rate_len)?);
        (crc.crc() == 0).then(|| Self {
            format: [sync, sizes & 0xf, layout & 0xf],
            number: rest.iter().fold((first & 0x7f >> ones).into(), append),
            counts_samples: sync & 1 == 1,
        })
    }
}

/// Whether `bytes` end in their own checksum.
fn is_checked(bytes: &[u8]) -> bool {
    let mut crc = Crc16Ansi::new(0);
    crc.process_buf_bytes(bytes);
    crc.crc() == 0
}

/// The longest start of `bytes` that ends in its own checksum.
fn checked_len(bytes: &[u8]) -> Option<usize> {
    let mut crc = Crc16Ansi::new(0);
    let ends = (1..).zip(bytes).filter_map(|(len, &byte)| {
        crc.process_byte(byte);
        (crc.crc() == 0).then_some(len)
    });
    ends.last()
}
