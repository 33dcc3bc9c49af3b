//! Samples to a mel spectrogram, and where in that the speech is. Every front end starts here.

mod analysis;
mod denoise;
mod filterbank;
mod settings;
mod spectrum;
mod trim;

pub use analysis::{Mel, Speech};
pub(super) use denoise::{Cleaned, maximum};
pub(crate) use filterbank::Filterbank;
pub(crate) use settings::Convention;
pub use settings::{MelSettings, NARROWBAND_RATE, WIDEBAND_RATE, check_rate, from_db};
pub(super) use trim::pauses;
pub(crate) use trim::sustained;
