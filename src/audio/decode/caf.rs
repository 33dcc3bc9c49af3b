//! Apple's Core Audio Format. Plain samples are read here, so that they may come from a pipe or a
//! recorder that never finished; packets go to symphonia.

use std::io::Read;

use super::container;
use super::demuxer::Demuxer;
use super::encoding::Encoding;
use super::reader::Reader;
use super::source::Source;
use super::uncompressed::{Extent, Layout, Uncompressed};
use crate::audio::fault::{Fault, check_channels, needs_file};

const FILE_HEADER_BYTES: usize = 8;
const CHUNK_HEADER_BYTES: usize = 12;
/// The data chunk opens with a count of edits.
const EDIT_COUNT_BYTES: u64 = 4;
/// The size of a data chunk that runs to the end of the file.
const OPEN_ENDED: u64 = u64::MAX;

pub(super) fn open(mut source: Source) -> Result<Box<dyn Reader>, Fault> {
    let Some(layout) = plain_layout(&mut source)? else {
        return container::open(prepare_packets(source)?, Demuxer::Caf);
    };
    source.consume(FILE_HEADER_BYTES);
    while let Some((name, size)) = chunk_header(&mut source)? {
        source.consume(CHUNK_HEADER_BYTES);
        if &name == b"data" {
            source.skip(EDIT_COUNT_BYTES)?;
            let extent = match size {
                OPEN_ENDED | 0 => Extent::ToTheEnd,
                _ => Extent::Exactly(size.saturating_sub(EDIT_COUNT_BYTES)),
            };
            return Ok(Box::new(Uncompressed::new(source, layout, extent)?));
        }
        source.skip(size)?;
    }
    Err(Fault::damaged("it ends before its CAF header does"))
}

/// Reads the description, which is always the first chunk. `None` if the audio is compressed.
fn plain_layout(source: &mut Source) -> Result<Option<Layout>, Fault> {
    let head = source.peek(52)?.get(FILE_HEADER_BYTES..52);
    let head = head.filter(|head| head.starts_with(b"desc"));
    let head = head.ok_or_else(|| Fault::damaged("its CAF header has no description"))?;
    let fields = head[CHUNK_HEADER_BYTES..].as_chunks::<4>().0;
    let field = |index: usize| u32::from_be_bytes(fields[index]);
    let sample_rate = f64::from_bits(u64::from(field(0)) << 32 | u64::from(field(1)));
    let (is_float, big_endian) = (field(3) & 1 != 0, field(3) & 2 == 0);
    let (frame_bytes, channels, bits) = (field(4) as usize, field(6) as usize, field(7));
    check_channels(channels)?;
    let encoding = match (&fields[2], is_float, frame_bytes / channels) {
        (b"lpcm", false, width @ 1..=8) => Encoding::Signed(width),
        (b"lpcm", true, 4) => Encoding::Float32,
        (b"lpcm", true, 8) => Encoding::Float64,
        (b"lpcm", ..) => return Err(Fault::Unsupported(format!("{bits}-bit samples"))),
        (b"ulaw", ..) => Encoding::MuLaw,
        (b"alaw", ..) => Encoding::ALaw,
        _ => return Ok(None),
    };
    Ok(Some(Layout {
        format: format!("CAF, {}", encoding.codec_name(big_endian)),
        sample_rate: sample_rate.round() as u32,
        channels,
        encoding,
        big_endian,
    }))
}

/// Symphonia wants every chunk's true size, and nothing after the last.
fn prepare_packets(mut source: Source) -> Result<Source, Fault> {
    if source.remaining().is_none() {
        return Err(needs_file("a compressed CAF file").into());
    }
    let start = source.position();
    source.consume(FILE_HEADER_BYTES);
    let mut has_data = false;
    while let Some((name, size)) = chunk_header(&mut source)? {
        let body = source.remaining().unwrap_or(0) - CHUNK_HEADER_BYTES as u64;
        if &name == b"data" && size == OPEN_ENDED {
            let size_at = (source.position() - start) as usize + name.len();
            let mut bytes = Vec::new();
            source.go_to(start)?;
            source.read_to_end(&mut bytes)?;
            bytes.splice(size_at..bytes.len().min(size_at + 8), body.to_be_bytes());
            return Ok(Source::from_bytes(bytes));
        }
        if size > body {
            break;
        }
        has_data |= &name == b"data";
        source.skip(CHUNK_HEADER_BYTES as u64 + size)?;
    }
    if has_data {
        source.end_here();
    }
    source.go_to(start)?;
    Ok(source)
}

fn chunk_header(source: &mut Source) -> Result<Option<([u8; 4], u64)>, Fault> {
    let header = source.peek(CHUNK_HEADER_BYTES)?.split_first_chunk();
    Ok(header.and_then(|(name, rest)| Some((*name, u64::from_be_bytes(*rest.first_chunk()?)))))
}
