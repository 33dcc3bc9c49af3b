//! Samples to frames.
//!
//! [`Mfcc`] gives the textbook features, by Kaldi's conventions. The recogniser runs the same two
//! stages, and between them takes out steady noise, silence and differences of level.

mod choice;
mod encoder;
mod export;
mod frames;
mod front_end;
mod mel;
mod mfcc;
mod recipe;
mod utterance;

pub(crate) use choice::Features;
pub(crate) use encoder::EncoderParts;
pub use encoder::{Encoder, EncoderError};
pub use export::Format;
pub use frames::Frames;
pub(crate) use front_end::{FrontEnd, Learned, Sentence};
pub(crate) use mel::{
    Convention, Filterbank, Mel, MelSettings, NARROWBAND_RATE, Speech, WIDEBAND_RATE, check_rate,
    from_db, sustained,
};
pub use mfcc::Mfcc;
pub(crate) use mfcc::MfccSettings;
pub(crate) use recipe::{Augmentation, Embeddings, Recipe, Streaming};
pub(crate) use utterance::{Utterance, lengthen};
