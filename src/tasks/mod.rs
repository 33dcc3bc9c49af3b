//! What the command line and the Python package both do, so that they give the same answers.
//!
//! This is no part of the stable interface: the two are released with this crate.

mod adapting;
mod clip;
mod deciding;
mod homophones;
mod observer;
mod plan;
mod reading;
mod summary;
mod typed;

pub use adapting::adapt;
pub use clip::{Sentence, explain, warnings_of_word};
pub use deciding::{Lists, Sequences, apply_priors, listener, read_priors, with_lists};
pub use observer::{Observer, read_text};
pub use plan::{Choices, Plan, open_encoder};
pub use reading::{Part, open_corpora};
pub use sayso_runtime::Utterance;
pub use sayso_runtime::internal::sequence::Meaning;
pub use summary::summary;
pub use typed::Typed;

pub use crate::audio::pcm::{PcmLayout, PcmStream};
