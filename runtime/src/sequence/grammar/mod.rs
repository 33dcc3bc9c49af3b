//! Grammars: which sentences may be said, and what each means.
//!
//! ```text
//! JSGF or hassil text -> rules -> automaton -> routes -> a network of a model's words
//!                                     `-> the intent of a sentence
//! ```
//!
//! A list or a range stays one step of the automaton, so a grammar does not grow with the product
//! of its sentences and its names.

mod automaton;
mod compiled;
mod expand;
mod hassil;
mod interpret;
mod jsgf;
mod list;
mod networks;
mod pieces;
mod range;
mod routes;
mod rules;
mod source;
mod tag;
#[cfg(test)]
mod tests;
mod variants;

pub use compiled::Grammar;
pub(super) use networks::Nested;
pub use routes::{FIRST, Routes};
pub use rules::Phrase;
pub use source::GrammarSource;
