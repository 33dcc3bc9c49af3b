//! WAV headers as programs really write them.
//!
//! The RIFF size, the channel mask and the count of valid bits are often wrong and never needed,
//! so nothing here depends on them.

use super::adpcm::{Adpcm, AdpcmLayout, Flavour};
use super::container;
use super::demuxer::Demuxer;
use super::encoding::Encoding;
use super::reader::Reader;
use super::riff::{is_tag, is_text, number};
use super::source::Source;
use super::uncompressed::{Extent, Layout, Uncompressed};
use crate::audio::fault::{Fault, check_channels};

/// How far to search for the next chunk after one whose size was wrong.
const RESYNC_BYTES: usize = 4096;

const PCM: u16 = 0x0001;
const MS_ADPCM: u16 = 0x0002;
const FLOAT: u16 = 0x0003;
const A_LAW: u16 = 0x0006;
const MU_LAW: u16 = 0x0007;
const IMA_ADPCM: u16 = 0x0011;
const GSM: u16 = 0x0031;
const MP3: u16 = 0x0055;
const EXTENSIBLE: u16 = 0xfffe;

/// The `fmt ` chunk.
struct Format {
    tag: u16,
    channels: usize,
    sample_rate: u32,
    byte_rate: u64,
    block_bytes: usize,
    bits: usize,
    valid_bits: usize,
}

pub(super) fn open(mut source: Source) -> Result<Box<dyn Reader>, Fault> {
    let (container, big_endian) = match source.peek(12)?.get(..4) {
        Some(b"RIFX") => ("RIFX", true),
        Some(b"RF64" | b"BW64") => ("RF64", false),
        _ => ("WAV", false),
    };
    source.consume(12);
    let (format, extent) = find_data(&mut source, big_endian)?;
    check_channels(format.channels)?;
    let encoding = match (format.tag, format.sample_width()) {
        (PCM, 1) => Encoding::Unsigned8,
        (PCM, 4) if format.valid_bits == 24 && is_low_aligned(&mut source, &format)? => {
            Encoding::Low24In32
        }
        (PCM, width @ 2..=8) => Encoding::Signed(width),
        (FLOAT, 4) => Encoding::Float32,
        (FLOAT, 8) => Encoding::Float64,
        (PCM | FLOAT, _) => return Err(Fault::Unsupported(format!("{}-bit samples", format.bits))),
        (A_LAW, _) => Encoding::ALaw,
        (MU_LAW, _) => Encoding::MuLaw,
        (MS_ADPCM, _) => return Adpcm::open(source, format.adpcm(Flavour::Microsoft), extent),
        (IMA_ADPCM, _) => return Adpcm::open(source, format.adpcm(Flavour::Ima), extent),
        (MP3, _) => return container::open(source, Demuxer::Mp3),
        (GSM, _) => return Err(Fault::Unsupported("GSM audio".into())),
        (tag, _) => {
            return Err(Fault::Unsupported(format!(
                "audio in WAV encoding {tag:#06x}"
            )));
        }
    };
    let Format {
        sample_rate,
        channels,
        ..
    } = format;
    let layout = Layout {
        format: format!("{container}, {encoding}"),
        sample_rate,
        channels,
        encoding,
        big_endian,
    };
    Ok(Box::new(Uncompressed::new(source, layout, extent)?))
}

/// Walks the chunks, and leaves the source at the first sample.
fn find_data(source: &mut Source, big_endian: bool) -> Result<(Format, Extent), Fault> {
    let mut format = None;
    let mut long_size = None;
    let mut early_data = None;
    while let Some((id, size)) = next_chunk(source, big_endian)? {
        match &id {
            b"fmt " => {
                let body = source.peek(size.min(40) as usize)?;
                format = Some(Format::parse(
                    &body[..body.len().min(size as usize)],
                    big_endian,
                )?);
            }
            b"ds64" => long_size = source.peek(16)?.get(8..16).map(|size| number(size, false)),
            b"data" => {
                let mut extent = extent(size, long_size, source.remaining());
                if size == 0 && is_tag(source.peek(8)?) {
                    extent = Extent::Exactly(0);
                }
                match format {
                    Some(format) => return Ok((format, extent)),
                    None => early_data = Some((source.position(), size)),
                }
            }
            _ => {}
        }
        source.skip(size)?;
        // A chunk of odd size should be followed by a pad byte, but many writers leave it out.
        if size % 2 == 1 && !source.peek(4)?.get(..4).is_some_and(is_usual_id) {
            let unpadded = source.peek(1)?.first().is_some_and(u8::is_ascii_alphabetic);
            source.consume(usize::from(!unpadded));
        }
    }
    match (format, early_data) {
        (Some(format), Some((position, size))) => {
            source.go_to(position)?;
            Ok((format, Extent::Exactly(size)))
        }
        (None, Some(_)) => Err(Fault::damaged("its WAV header has no format chunk")),
        (_, None) => Err(Fault::damaged("it ends before its WAV header does")),
    }
}

fn next_chunk(source: &mut Source, big_endian: bool) -> Result<Option<([u8; 4], u64)>, Fault> {
    let remaining = source.remaining().unwrap_or(u64::MAX);
    let Some(header) = source.peek(8)?.first_chunk::<8>() else {
        return Ok(None);
    };
    let fits = number(&header[4..], big_endian) <= remaining;
    if !(is_usual_id(&header[..4]) || is_text(&header[..4]) && fits) {
        let mut ahead = source.peek(RESYNC_BYTES)?.windows(4).take(RESYNC_BYTES);
        let Some(offset) = ahead.position(|id| matches!(id, b"fmt " | b"data")) else {
            return Ok(None);
        };
        source.consume(offset);
    }
    let Some(&[a, b, c, d, ref size @ ..]) = source.peek(8)?.first_chunk::<8>() else {
        return Ok(None);
    };
    let size = number(size, big_endian);
    source.consume(8);
    Ok(Some(([a, b, c, d], size)))
}

/// A writer that cannot go back to fill in the size leaves 0, or about 2 or 4 GiB.
fn extent(size: u64, long_size: Option<u64>, remaining: Option<u64>) -> Extent {
    let is_placeholder = matches!(size, 0x7ff0_0000..=0x8000_0000 | 0xfff0_0000..);
    match long_size {
        Some(long @ 1..0x7fff_ffff_ffff_ffff) if is_placeholder => Extent::AtLeast(long),
        _ if is_placeholder && remaining.is_none_or(|bytes| bytes < size) => Extent::ToTheEnd,
        _ if size == 0 => Extent::ToTheEnd,
        _ => Extent::AtLeast(size),
    }
}

impl Format {
    fn parse(body: &[u8], big_endian: bool) -> Result<Self, Fault> {
        if body.len() < 16 {
            return Err(Fault::damaged("its WAV format chunk is cut short"));
        }
        let field = |at, len| {
            body.get(at..at + len)
                .map_or(0, |bytes| number(bytes, big_endian))
        };
        let (mut tag, bits) = (field(0, 2) as u16, field(14, 2) as usize);
        let mut valid_bits = bits;
        if tag == EXTENSIBLE {
            valid_bits = field(18, 2) as usize;
            // The real tag opens the sub-format's GUID. Big-endian writers disagree on its width.
            let halves = [field(24, 2) as u16, field(26, 2) as u16];
            tag = halves.into_iter().find(|&half| half != 0).unwrap_or(PCM);
        }
        Ok(Self {
            tag,
            channels: field(2, 2) as usize,
            sample_rate: field(4, 4) as u32,
            byte_rate: field(8, 4),
            block_bytes: field(12, 2) as usize,
            bits,
            valid_bits,
        })
    }

    fn adpcm(&self, flavour: Flavour) -> AdpcmLayout {
        AdpcmLayout {
            flavour,
            sample_rate: self.sample_rate,
            channels: self.channels,
            block_bytes: self.block_bytes,
            bits: self.bits,
        }
    }

    /// The bytes that a sample takes: more than its bits need only if two fields agree on it.
    fn sample_width(&self) -> usize {
        let needed = self.bits.div_ceil(8);
        let stated = self.block_bytes / self.channels;
        let agreed = self.byte_rate == u64::from(self.sample_rate) * self.block_bytes as u64;
        if needed == 0 || needed == 3 && stated == 4 && agreed {
            stated
        } else {
            needed
        }
    }
}

/// Whether 24-bit samples lie at the low end of their four bytes. The standard says the high end,
/// where the low byte is always zero; ALSA and others differ, so the samples decide.
fn is_low_aligned(source: &mut Source, format: &Format) -> Result<bool, Fault> {
    const EVIDENCE_BYTES: usize = 4096;
    let samples = source.peek(EVIDENCE_BYTES)?.as_chunks::<4>().0;
    let mut samples = samples.iter().take(EVIDENCE_BYTES / 4);
    if samples.clone().any(|sample| !matches!(sample[3], 0 | 0xff)) {
        return Ok(false);
    }
    Ok(format.bits == 24 || samples.any(|sample| sample[0] != 0))
}

fn is_usual_id(id: &[u8]) -> bool {
    matches!(
        id,
        b"fmt " | b"data" | b"LIST" | b"fact" | b"JUNK" | b"bext" | b"ds64"
    )
}
