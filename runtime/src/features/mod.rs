//! Samples to frames.
//!
//! [`Mfcc`] gives the textbook features, by Kaldi's conventions. The recogniser runs the same two
//! stages, and between them takes out steady noise, silence and differences of level.

mod choice;
mod encoder;
mod frames;
mod front_end;
mod mel;
mod mfcc;
mod utterance;

pub use choice::Features;
pub use encoder::Encoder;
pub use encoder::EncoderParts;
pub use frames::Frames;
pub use front_end::Embeddings;
pub(crate) use front_end::Streaming;
pub use front_end::{FrontEnd, Learned, Sentence};
pub(crate) use mel::{Convention, Filterbank, sustained};
pub use mel::{Mel, MelSettings, NARROWBAND_RATE, Speech, WIDEBAND_RATE, check_rate, from_db};
pub use mfcc::Mfcc;
pub use mfcc::MfccSettings;
pub use utterance::{Utterance, lengthen};
