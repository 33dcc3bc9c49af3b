//! The second pass: whether what was said is a sentence that is listened for, or something else.
//!
//! Word HMMs know only their own words. Whisper's decoder knows the rest of the language, so it
//! can tell when another word would explain the sound far better.
//!
//! ```text
//! samples -> foreground -> encoder -> beam search through a word graph -> surprisals -> confidence
//! ```
//!
//! A word's *surprisal* is minus its log probability among all that could have been said in its
//! place. A sentence that was said has only small ones, unless its words are rare.

mod confidence;
mod foreground;
mod graph;
mod hearing;
mod languages;
mod letters;
mod lexicon;
mod parse;
mod places;
mod predictors;
mod search;
mod signs;
#[cfg(test)]
mod tests;
mod timing;
mod verification;
mod verifier;

pub(crate) use confidence::combined_confidence;
pub(crate) use graph::{Arc as WordArc, Node, Region};
pub use graph::{Call, WordGraph};
pub use hearing::{Hearing, MOST_SECONDS, Verdict};
pub use languages::without_fillers;
pub use letters::is_spellable;
pub(crate) use parse::{FREE_WORD, MOST_FREE_WORDS};
pub use search::{Ending, Reading};
pub use verification::Verification;
pub use verifier::Verifier;
pub use verifier::VerifierParts;
