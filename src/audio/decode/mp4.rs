//! The outer boxes of an MP4 file, which tell how it can be read.

use super::source::Source;
use crate::audio::fault::{Fault, needs_file};

const INDEX: &[u8; 4] = b"moov";
const SAMPLES: &[u8; 4] = b"mdat";
const FRAGMENT: &[u8; 4] = b"moof";

#[derive(PartialEq)]
pub(super) enum Ending {
    /// It has its index, and then samples that run past the end.
    CutAfterIndex,
    Other,
}

/// Hides any tags after the last box, and leaves the source where it was.
pub(super) fn check_boxes(source: &mut Source) -> Result<Ending, Fault> {
    if source.remaining().is_none() {
        return check_index_is_first(source).map(|()| Ending::Other);
    }
    let start = source.position();
    let (mut is_indexed, mut ending) = (false, Ending::Other);
    while let Some((name, size)) = header(source.peek(16)?) {
        if Some(size) > source.remaining() {
            match &name {
                _ if !is_indexed => {}
                SAMPLES | FRAGMENT => ending = Ending::CutAfterIndex,
                _ => source.end_here(),
            }
            break;
        }
        is_indexed |= &name == INDEX;
        source.skip(size)?;
    }
    source.go_to(start)?;
    Ok(ending)
}

fn check_index_is_first(pipe: &mut Source) -> Result<(), Fault> {
    const LOOK_AHEAD_BYTES: u64 = 1 << 20;
    let mut at = 0;
    while at < LOOK_AHEAD_BYTES {
        let ahead = pipe.peek(at as usize + 16)?.get(at as usize..);
        match ahead.unwrap_or_default() {
            [_, _, _, _, rest @ ..] if rest.starts_with(SAMPLES) => {
                return Err(needs_file("an M4A file whose index comes last").into());
            }
            bytes => match header(bytes) {
                Some((name, size)) if &name != INDEX => at = at.saturating_add(size),
                _ => break,
            },
        }
    }
    Ok(())
}

/// A box's name and whole size. `None` also for a box that runs to the end of the file.
fn header(bytes: &[u8]) -> Option<([u8; 4], u64)> {
    let (size, rest) = bytes.split_first_chunk()?;
    let (name, rest) = rest.split_first_chunk()?;
    let size = match u32::from_be_bytes(*size) {
        1 => u64::from_be_bytes(*rest.first_chunk()?),
        size => size.into(),
    };
    (size >= 8).then_some((*name, size))
}
