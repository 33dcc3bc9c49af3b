//! Listening for one word at a time.
//!
//! The [`search`] finds where each word's HMM beats a background model. Each such stretch is cut
//! out and recognised as a clip, for its confidence. Unless words are being spotted, it must also
//! stand out from the [`surroundings`]. A sound that stands alone in quiet is tried whole as well.

mod candidate;
mod decision;
mod prominence;
mod search;
mod surroundings;

pub(super) use decision::{Rules, Words};
