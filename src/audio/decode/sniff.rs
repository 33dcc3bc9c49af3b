//! Telling a format by its first bytes.
//!
//! Symphonia's own probe searches a megabyte for anything like an MPEG frame, and so finds "audio"
//! in documents and raw PCM. This asks for a signature, or for a chain of frames.

use std::io;

use super::Source;
use super::demuxer::Demuxer;

/// How far into a file to look for the first MPEG frame.
const SEARCH_BYTES: usize = 4096;
/// Frames that must follow one another to count as MPEG audio.
const CHAIN_FRAMES: usize = 4;

#[derive(Clone, Copy)]
pub(super) enum Kind {
    Wav,
    Sphere,
    Packets(Demuxer),
    /// Audio that there is no decoder for.
    Foreign(&'static str),
}

/// Leaves the source at the start of what it found. With `at_start_only` it searches no further,
/// so that live raw PCM is not kept waiting.
pub(super) fn kind(source: &mut Source, at_start_only: bool) -> io::Result<Option<Kind>> {
    let mut tagged = false;
    while let Some(len) = id3_len(source.peek(10)?) {
        source.skip(len)?;
        tagged = true;
    }
    if let Some(kind) = signature(source.peek(12)?) {
        return Ok(Some(kind));
    }
    let search = if at_start_only && !tagged {
        1
    } else {
        SEARCH_BYTES
    };
    for start in 0..search {
        for demuxer in [Demuxer::Mp3, Demuxer::Adts] {
            if is_frame_chain(source, start, demuxer)? {
                source.consume(start);
                return Ok(Some(Kind::Packets(demuxer)));
            }
        }
    }
    Ok(tagged.then_some(Kind::Packets(Demuxer::Mp3)))
}

fn signature(head: &[u8]) -> Option<Kind> {
    let head = head.first_chunk::<12>()?;
    Some(match (&head[..4], &head[4..8], &head[8..]) {
        (b"RIFF" | b"RIFX" | b"RF64" | b"BW64", _, b"WAVE") => Kind::Wav,
        (b"NIST", b"_1A\n" | b"_1A\r", _) => Kind::Sphere,
        (b"fLaC", ..) => Kind::Packets(Demuxer::Flac),
        (b"OggS", ..) => Kind::Packets(Demuxer::Ogg),
        (b"\x1a\x45\xdf\xa3", ..) => Kind::Packets(Demuxer::Matroska),
        (b"FORM", _, b"AIFF" | b"AIFC") => Kind::Packets(Demuxer::Aiff),
        (b"caff", [0, 1, ..], _) => Kind::Packets(Demuxer::Caf),
        (_, b"ftyp", b"heic" | b"heix" | b"mif1" | b"avif") => return None,
        (_, b"ftyp", _) => Kind::Packets(Demuxer::Mp4),
        (b"#!AM", [b'R', ..], _) => Kind::Foreign("AMR audio"),
        (b"\x30\x26\xb2\x75", ..) => Kind::Foreign("Windows Media audio"),
        (b"riff", b"\x2e\x91\xcf\x11", _) => Kind::Foreign("Wave64 audio"),
        (b"RIFF", _, b"AVI ") => Kind::Foreign("an AVI film"),
        (b".snd", ..) => Kind::Foreign("Sun AU audio"),
        (b"wvpk", ..) => Kind::Foreign("WavPack audio"),
        _ => return None,
    })
}

/// The whole length of the ID3v2 tag that `head` starts with.
fn id3_len(head: &[u8]) -> Option<u64> {
    let [b'I', b'D', b'3', 2..=4, _, flags, size @ ..] = head.first_chunk::<10>()? else {
        return None;
    };
    let size = size
        .iter()
        .fold(0, |size, byte| size << 7 | u64::from(byte & 0x7f));
    let footer = if flags & 0x10 == 0 { 0 } else { 10 };
    Some(10 + size + footer)
}

fn is_frame_chain(source: &mut Source, start: usize, demuxer: Demuxer) -> io::Result<bool> {
    let mut at = start;
    for frames in 0..CHAIN_FRAMES {
        let bytes = source.peek(at + 6)?;
        let Some(header) = bytes.get(at..).and_then(<[u8]>::first_chunk) else {
            return Ok(frames >= 2 && start == 0);
        };
        let len = match demuxer {
            Demuxer::Adts => adts_frame_len(header),
            _ => mp3_frame_len(header),
        };
        let Some(len) = len else { return Ok(false) };
        at += len;
    }
    Ok(true)
}

fn mp3_frame_len(header: &[u8; 6]) -> Option<usize> {
    const MPEG1_KBPS: [usize; 14] = [
        32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320,
    ];
    const MPEG2_KBPS: [usize; 14] = [8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160];
    let (kbps, frame_samples, rate_divisor) = match (header[0], header[1] & 0xfe) {
        (0xff, 0xfa) => (MPEG1_KBPS, 1152, 1),
        (0xff, 0xf2) => (MPEG2_KBPS, 576, 2),
        (0xff, 0xe2) => (MPEG2_KBPS, 576, 4),
        _ => return None,
    };
    let bit_rate = kbps.get(usize::from(header[2] >> 4).checked_sub(1)?)? * 1000;
    let sample_rate = [44_100, 48_000, 32_000].get(usize::from(header[2] >> 2 & 3))? / rate_divisor;
    let padding = usize::from(header[2] >> 1 & 1);
    Some(frame_samples / 8 * bit_rate / sample_rate + padding)
}

fn adts_frame_len(header: &[u8; 6]) -> Option<usize> {
    let [sync, layer, rate, high, middle, low] = header.map(usize::from);
    let len = (high & 3) << 11 | middle << 3 | low >> 5;
    (sync == 0xff && layer & 0xf6 == 0xf0 && rate >> 2 & 0xf < 13 && len > 7).then_some(len)
}
