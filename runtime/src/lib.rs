#![doc = include_str!("../README.md")]

// These hold the items of `internal`, which need no more than their readers do.
#[allow(missing_docs)]
mod acoustic;
mod audio;
mod decode;
mod error;
#[allow(missing_docs)]
mod features;
mod levenshtein;
#[allow(missing_docs)]
mod listen;
#[allow(missing_docs)]
mod model;
mod numerals;
#[allow(missing_docs)]
mod recognize;
#[allow(missing_docs)]
mod sequence;
#[allow(missing_docs)]
mod simd;
#[cfg(test)]
mod testing;
#[allow(missing_docs)]
mod text;
#[allow(missing_docs)]
mod verify;
#[allow(missing_docs)]
mod whisper;

pub use audio::{Audio, AudioError, MAX_SAMPLE_RATE, MIN_SAMPLE_RATE};
pub use error::{Error, Result};
pub use features::{Encoder, Frames, Mfcc};
pub use listen::{Event, Listener, Utterance};
pub use model::{EmissionKind, Model, ModelError, Priors, TrainingRecord};
pub use recognize::{
    Alignment, Alternative, MAX_WORD_SECONDS, MIN_CLIP_SECONDS, Recognition, Recognizer,
};
pub use sequence::{Decoder, Grammar, GrammarSource, Intent, Sentence, Word};
pub use text::{FileError, Text};
pub use verify::Verifier;

/// What the `sayso` crate trains and explains models with. Like the hidden methods of the public
/// types, it may change in any release.
#[doc(hidden)]
pub mod internal {
    macro_rules! share {
        ($($module:ident),*) => {$(
            pub mod $module {
                pub use crate::$module::*;
            }
        )*};
    }
    share!(
        acoustic,
        audio,
        features,
        levenshtein,
        listen,
        model,
        recognize,
        sequence,
        simd,
        text,
        verify,
        whisper
    );
}
