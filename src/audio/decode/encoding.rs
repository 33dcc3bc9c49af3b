//! The ways one sample is stored.

use std::fmt;

use crate::audio::sample_format::SampleFormat;

/// Widths are in bytes.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::audio) enum Encoding {
    Unsigned8,
    /// One to eight bytes. Samples with fewer bits fill the high end, so the count is not needed.
    Signed(usize),
    /// 24 bits at the low end of four bytes, as ALSA records them.
    Low24In32,
    Float32,
    Float64,
    MuLaw,
    ALaw,
}

const I16_SCALE: f32 = 1.0 / 32_768.0;
const I32_SCALE: f32 = 1.0 / 2_147_483_648.0;

impl Encoding {
    /// The encoding of raw samples, and whether they are big-endian.
    pub fn of(format: SampleFormat) -> (Self, bool) {
        let encoding = match format {
            SampleFormat::S16Le | SampleFormat::S16Be => Self::Signed(2),
            SampleFormat::S24Le => Self::Signed(3),
            SampleFormat::S32Le => Self::Signed(4),
            SampleFormat::F32Le => Self::Float32,
            SampleFormat::F64Le => Self::Float64,
            SampleFormat::U8 => Self::Unsigned8,
            SampleFormat::MuLaw => Self::MuLaw,
            SampleFormat::ALaw => Self::ALaw,
        };
        (encoding, format == SampleFormat::S16Be)
    }

    pub fn width(self) -> usize {
        match self {
            Self::Unsigned8 | Self::MuLaw | Self::ALaw => 1,
            Self::Signed(width) => width,
            Self::Low24In32 | Self::Float32 => 4,
            Self::Float64 => 8,
        }
    }

    pub fn is_float(self) -> bool {
        matches!(self, Self::Float32 | Self::Float64)
    }

    /// As FFmpeg names it.
    pub fn codec_name(self, big_endian: bool) -> String {
        let (bits, order) = (8 * self.width(), if big_endian { "be" } else { "le" });
        match self {
            Self::Unsigned8 => "pcm_u8".into(),
            Self::Signed(1) => "pcm_s8".into(),
            Self::Signed(_) | Self::Low24In32 => format!("pcm_s{bits}{order}"),
            Self::Float32 | Self::Float64 => format!("pcm_f{bits}{order}"),
            Self::MuLaw => "pcm_mulaw".into(),
            Self::ALaw => "pcm_alaw".into(),
        }
    }

    /// Appends the samples in `bytes`.
    pub fn decode(self, bytes: &[u8], big_endian: bool, samples: &mut Vec<f32>) {
        let run = Run {
            bytes,
            big_endian,
            samples,
        };
        let int = |bytes| i32::from_le_bytes(bytes) as f32 * I32_SCALE;
        match self {
            Self::Unsigned8 => run.map(|[a]| int([0, 0, 0, a ^ 0x80])),
            Self::Signed(1) => run.map(|[a]| int([0, 0, 0, a])),
            Self::Signed(2) => run.map(|pair| f32::from(i16::from_le_bytes(pair)) * I16_SCALE),
            Self::Signed(3) => run.map(|[a, b, c]| int([0, a, b, c])),
            Self::Signed(4) => run.map(int),
            Self::Signed(5) => run.map(|[_, top @ ..]: [u8; 5]| int(top)),
            Self::Signed(6) => run.map(|[_, _, top @ ..]: [u8; 6]| int(top)),
            Self::Signed(7) => run.map(|[_, _, _, top @ ..]: [u8; 7]| int(top)),
            Self::Signed(_) => run.map(|[_, _, _, _, top @ ..]: [u8; 8]| int(top)),
            Self::Low24In32 => run.map(|[a, b, c, _]| int([0, a, b, c])),
            Self::Float32 => run.map(f32::from_le_bytes),
            Self::Float64 => run.map(|bytes| f64::from_le_bytes(bytes) as f32),
            Self::MuLaw => run.map(|[code]| f32::from(mu_law(code)) * I16_SCALE),
            Self::ALaw => run.map(|[code]| f32::from(a_law(code)) * I16_SCALE),
        }
    }
}

struct Run<'a> {
    bytes: &'a [u8],
    big_endian: bool,
    samples: &'a mut Vec<f32>,
}

impl Run<'_> {
    /// `convert` sees little-endian bytes. The fixed width lets the loop be vectorised.
    fn map<const WIDTH: usize>(self, convert: impl Fn([u8; WIDTH]) -> f32) {
        let stored = self.bytes.as_chunks::<WIDTH>().0.iter().copied();
        if self.big_endian {
            self.samples.extend(stored.map(|mut bytes| {
                bytes.reverse();
                convert(bytes)
            }));
        } else {
            self.samples.extend(stored.map(convert));
        }
    }
}

/// ITU-T G.711: a sign, three bits of exponent and four of mantissa, all inverted.
fn mu_law(code: u8) -> i16 {
    const BIAS: i16 = 0x84;
    let code = i16::from(!code);
    let magnitude = ((((code & 0xf) << 3) + BIAS) << (code >> 4 & 7)) - BIAS;
    if code & 0x80 == 0 {
        magnitude
    } else {
        -magnitude
    }
}

/// ITU-T G.711: the same fields with every other bit inverted, and a linear first segment.
fn a_law(code: u8) -> i16 {
    let code = i16::from(code ^ 0x55);
    let mantissa = ((code & 0xf) << 4) + 8;
    let magnitude = match code >> 4 & 7 {
        0 => mantissa,
        exponent => (mantissa + 0x100) << (exponent - 1),
    };
    if code & 0x80 == 0 {
        -magnitude
    } else {
        magnitude
    }
}

impl fmt::Display for Encoding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let bits = 8 * self.width();
        match self {
            Self::Unsigned8 | Self::Signed(_) => write!(f, "{bits}-bit PCM"),
            Self::Low24In32 => f.write_str("24-bit PCM"),
            Self::Float32 | Self::Float64 => write!(f, "{bits}-bit float"),
            Self::MuLaw => f.write_str("mu-law"),
            Self::ALaw => f.write_str("A-law"),
        }
    }
}
