//! NIST SPHERE, the format of TIMIT and TIDIGITS: a text header of `name -type value` lines.

use std::str::FromStr;

use super::encoding::Encoding;
use super::source::Source;
use super::uncompressed::{Extent, Layout, Uncompressed};
use crate::audio::fault::Fault;
use crate::files::printable;

/// The usual header is 1024 bytes.
const MAX_HEADER_BYTES: usize = 64 * 1024;

struct Header(String);

impl Header {
    fn read(source: &mut Source) -> Result<Self, Fault> {
        let size = source.peek(16)?.get(8..16).map(String::from_utf8_lossy);
        let size = size
            .and_then(|size| size.trim().parse().ok())
            .filter(|size| (16..=MAX_HEADER_BYTES).contains(size))
            .ok_or_else(|| Fault::damaged("its SPHERE header states no sensible size"))?;
        let text = source.peek(size)?.get(..size);
        let text = text.ok_or_else(|| Fault::damaged("it ends before its SPHERE header does"))?;
        let header = Self(String::from_utf8_lossy(text).into_owned());
        source.consume(size);
        Ok(header)
    }

    fn text(&self, name: &str) -> Option<&str> {
        let mut lines = self
            .0
            .lines()
            .take_while(|line| !line.starts_with("end_head"));
        lines.find_map(|line| {
            let mut fields = line.split_whitespace();
            (fields.next() == Some(name)).then(|| fields.nth(1))?
        })
    }

    fn number<T: FromStr>(&self, name: &str) -> Result<Option<T>, Fault> {
        let invalid = |text| Fault::damaged(format!("its {name} is \"{}\"", printable(text)));
        self.text(name)
            .map(|text| text.parse().map_err(|_| invalid(text)))
            .transpose()
    }
}

pub(super) fn open(mut source: Source) -> Result<Uncompressed, Fault> {
    let header = Header::read(&mut source)?;
    let sample_rate = header.number::<f64>("sample_rate")?;
    let sample_rate = sample_rate.ok_or_else(|| Fault::damaged("it states no sample_rate"))?;
    let channels = header.number("channel_count")?.unwrap_or(1);
    let width = header.number("sample_n_bytes")?.unwrap_or(2);
    let byte_format = header.text("sample_byte_format").unwrap_or("01");
    let coding = match byte_format {
        packed if packed.starts_with("shortpack") => packed,
        _ => header.text("sample_coding").unwrap_or("pcm"),
    };
    let encoding = match coding {
        "pcm" if (1..=4).contains(&width) => Encoding::Signed(width),
        "pcm" => return Err(Fault::Unsupported(format!("{width}-byte SPHERE samples"))),
        "ulaw" | "mu-law" => Encoding::MuLaw,
        "alaw" => Encoding::ALaw,
        other => {
            let what = format!("SPHERE audio coded as \"{}\"", printable(other));
            return Err(Fault::Unsupported(what));
        }
    };
    let frame_bytes = (encoding.width() as u64).saturating_mul(channels as u64);
    let extent = match header.number::<u64>("sample_count")? {
        None | Some(0) => Extent::ToTheEnd,
        Some(frames) => Extent::Exactly(frames.saturating_mul(frame_bytes)),
    };
    let layout = Layout {
        format: format!("SPHERE, {encoding}"),
        sample_rate: sample_rate.round() as u32,
        channels,
        encoding,
        big_endian: !byte_format.starts_with('0'),
    };
    Uncompressed::new(source, layout, extent)
}
