//! MFCC frames in other tools' formats.

use std::io::{self, Write};
use std::path::Path;

use super::Frames;

/// A file format for the frames of an [`Mfcc`](super::Mfcc).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// A NumPy array of `float32`, one row a frame.
    Npy,
    /// A header, then one line a frame.
    Csv,
    /// An HTK parameter file of kind `MFCC_0_D_A`, in which c0 follows the other cepstra.
    Htk,
}

impl Format {
    /// The format that a file's extension names.
    pub fn of_path(path: impl AsRef<Path>) -> Option<Self> {
        match path
            .as_ref()
            .extension()?
            .to_str()?
            .to_ascii_lowercase()
            .as_str()
        {
            "npy" => Some(Self::Npy),
            "csv" => Some(Self::Csv),
            "htk" => Some(Self::Htk),
            _ => None,
        }
    }

    /// Writes `frames` in this format.
    ///
    /// # Errors
    /// If `output` fails.
    pub fn write(self, frames: &Frames, mut output: impl Write) -> io::Result<()> {
        match self {
            Self::Npy => write_npy(frames, &mut output),
            Self::Csv => write_csv(frames, &mut output),
            Self::Htk => write_htk(frames, &mut output),
        }
    }
}

fn write_npy(frames: &Frames, output: &mut impl Write) -> io::Result<()> {
    const SIGNATURE: &[u8] = b"\x93NUMPY\x01\x00";
    // The data must start at a multiple of 64 bytes.
    const HEADER_LENGTH: usize = 128 - SIGNATURE.len() - size_of::<u16>();
    let shape = (frames.len(), frames.width());
    let header = format!("{{'descr': '<f4', 'fortran_order': False, 'shape': {shape:?}, }}");
    output.write_all(SIGNATURE)?;
    output.write_all(&(HEADER_LENGTH as u16).to_le_bytes())?;
    writeln!(output, "{header:<0$}", HEADER_LENGTH - 1)?;
    frames
        .values()
        .iter()
        .try_for_each(|value| output.write_all(&value.to_le_bytes()))
}

fn write_csv(frames: &Frames, output: &mut impl Write) -> io::Result<()> {
    let mut csv = csv::Writer::from_writer(output);
    let columns =
        |part: &'static str| (0..frames.width() / 3).map(move |order| format!("{part}{order}"));
    csv.write_record(["c", "delta", "acceleration"].into_iter().flat_map(columns))?;
    frames.iter().try_for_each(|frame| csv.serialize(frame))?;
    csv.flush()
}

fn write_htk(frames: &Frames, output: &mut impl Write) -> io::Result<()> {
    const HOP_IN_100_NS: u32 = 100_000;
    const MFCC_0_D_A: u16 = 0o6 | 0o20000 | 0o400 | 0o1000;
    output.write_all(
        &u32::try_from(frames.len())
            .map_err(io::Error::other)?
            .to_be_bytes(),
    )?;
    output.write_all(&HOP_IN_100_NS.to_be_bytes())?;
    output.write_all(&((frames.width() * size_of::<f32>()) as u16).to_be_bytes())?;
    output.write_all(&MFCC_0_D_A.to_be_bytes())?;
    let parts = frames.values().chunks_exact(frames.width() / 3);
    let mut values = parts.flat_map(|part| part[1..].iter().chain(&part[..1]));
    values.try_for_each(|value| output.write_all(&value.to_be_bytes()))
}
