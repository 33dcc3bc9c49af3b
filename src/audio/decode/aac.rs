//! Which kinds of AAC can be decoded (ISO/IEC 14496-3, AudioSpecificConfig).

use symphonia::core::codecs::audio::AudioCodecParameters;

use crate::audio::fault::Fault;

const LOW_COMPLEXITY: u16 = 2;
const HIGH_EFFICIENCY: u16 = 5;
const HIGH_EFFICIENCY_V2: u16 = 29;
/// The index that stands for a sample rate written out.
const ANY_RATE: u16 = 15;

/// The parameters of the part that can be decoded, or why there is none.
///
/// HE-AAC is AAC-LC at half the rate, plus hints for the upper octave, which speech can spare.
pub(super) fn decodable(parameters: &AudioCodecParameters) -> Result<AudioCodecParameters, Fault> {
    let unsupported = |what: &str| Err(Fault::Unsupported(format!("AAC {what}")));
    let mut parameters = parameters.clone();
    let mut channels = parameters.channels.as_ref().map_or(0, |all| all.count());
    if let Some(&[high, low, ..]) = parameters.extra_data.as_deref() {
        let config = u16::from_be_bytes([high, low]);
        let (profile, rate, layout) = (config >> 11, config >> 7 & 0xf, config >> 3 & 0xf);
        let core = match profile {
            LOW_COMPLEXITY if rate == ANY_RATE => return Ok(parameters),
            LOW_COMPLEXITY if config & 0b100 != 0 => {
                return unsupported("in frames of 960 samples");
            }
            LOW_COMPLEXITY => config,
            HIGH_EFFICIENCY | HIGH_EFFICIENCY_V2 => LOW_COMPLEXITY << 11 | rate << 7 | layout << 3,
            _ => return unsupported("of another profile than LC or HE"),
        };
        parameters.with_extra_data(core.to_be_bytes().into());
        channels = if layout > 2 {
            channels.max(3)
        } else {
            layout.into()
        };
    }
    match channels {
        0 => unsupported("with a channel layout of its own"),
        1 | 2 => Ok(parameters),
        _ => unsupported("in more than two channels"),
    }
}
