//! What audio is accepted.

/// The lowest sample rate accepted, in hertz.
pub const MIN_SAMPLE_RATE: u32 = 1_000;
/// The highest sample rate accepted, in hertz.
pub const MAX_SAMPLE_RATE: u32 = 768_000;
/// The most channels a recording may have.
pub const MAX_CHANNELS: usize = 64;
