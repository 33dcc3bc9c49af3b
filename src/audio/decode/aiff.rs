//! AIFF and AIFC headers. A writer to a pipe leaves their sizes at zero.

use super::encoding::Encoding;
use super::riff::number;
use super::source::Source;
use super::uncompressed::{Extent, Layout, Uncompressed};
use crate::audio::fault::Fault;
use crate::files::printable;

/// The sound chunk opens with an offset to the samples, and a block size.
const SOUND_HEADER_BYTES: u64 = 8;

pub(super) fn open(mut source: Source) -> Result<Uncompressed, Fault> {
    let is_aifc = source.peek(12)?.get(8..12) == Some(b"AIFC");
    source.consume(12);
    let (mut layout, mut sound) = (None, None);
    while let Some(&[a, b, c, d, ref size @ ..]) = source.peek(8)?.first_chunk::<8>() {
        let size = number(size, true);
        source.consume(8);
        match &[a, b, c, d] {
            b"COMM" => layout = Some(describe(source.peek(22)?, is_aifc)?),
            b"SSND" => {
                let offset = source
                    .peek(4)?
                    .get(..4)
                    .map_or(0, |bytes| number(bytes, true));
                let extent = match size {
                    0 | 0x7f00_0000.. => Extent::ToTheEnd,
                    _ => Extent::Exactly(size.saturating_sub(SOUND_HEADER_BYTES + offset)),
                };
                sound = Some((source.position() + SOUND_HEADER_BYTES + offset, extent));
            }
            _ => {}
        }
        if let Some((start, extent)) = sound
            && let Some(layout) = layout.take()
        {
            match start.checked_sub(source.position()) {
                Some(ahead) => source.skip(ahead)?,
                None => source.go_to(start)?,
            }
            return Uncompressed::new(source, layout, extent);
        }
        source.skip(size.next_multiple_of(2))?;
    }
    Err(Fault::damaged("it ends before its AIFF header does"))
}

/// Reads the common chunk.
fn describe(body: &[u8], is_aifc: bool) -> Result<Layout, Fault> {
    let body = body.get(..if is_aifc { 22 } else { 18 });
    let body = body.ok_or_else(|| Fault::damaged("its AIFF header is cut short"))?;
    let field = |at: usize, len: usize| number(&body[at..at + len], true);
    let (bits, coding) = (field(6, 2) as usize, body[18..].to_ascii_lowercase());
    let (encoding, big_endian) = match (&coding[..], bits.div_ceil(8)) {
        (b"" | b"none" | b"twos" | b"in24" | b"in32", width @ 1..=8) => {
            (Encoding::Signed(width), true)
        }
        (b"sowt" | b"42ni" | b"23ni", width @ 1..=8) => (Encoding::Signed(width), false),
        (b"raw ", 1) => (Encoding::Unsigned8, true),
        (b"fl32", _) => (Encoding::Float32, true),
        (b"fl64", _) => (Encoding::Float64, true),
        (b"ulaw", _) => (Encoding::MuLaw, true),
        (b"alaw", _) => (Encoding::ALaw, true),
        (b"", _) => return Err(Fault::Unsupported(format!("{bits}-bit samples"))),
        (other, _) => {
            let coding = printable(&String::from_utf8_lossy(other));
            return Err(Fault::Unsupported(format!(
                "AIFF audio coded as \"{coding}\""
            )));
        }
    };
    // The rate is an 80-bit float, whose leading 1 is written out.
    let sample_rate = libm::ldexp(field(10, 8) as f64, field(8, 2) as i32 - 16_383 - 63);
    Ok(Layout {
        format: format!("AIFF, {}", encoding.codec_name(big_endian)),
        sample_rate: sample_rate.round() as u32,
        channels: field(0, 2) as usize,
        encoding,
        big_endian,
    })
}
