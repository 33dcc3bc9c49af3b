//! Mel-frequency cepstral coefficients: the default front end.

mod analysis;
mod cepstrum;
mod front_end;
mod normalize;
mod sentence;
mod speech_mean;

pub use analysis::Mfcc;
pub use cepstrum::MfccSettings;
pub(crate) use front_end::MfccFrontEnd;
