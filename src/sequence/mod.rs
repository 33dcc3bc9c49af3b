//! Several words in a row, from models that learned each word alone.
//!
//! A [`Decoder`] joins the word HMMs into one, as a free loop, by a grammar or by a bigram,
//! and finds the best path through it with the Viterbi algorithm. Each stretch of that path is
//! then heard again as a single word, which settles the words and gives their confidences. Where the
//! model has a [`Verifier`](crate::Verifier), that has the last word on a grammar's sentences.
//!
//! ```no_run
//! use sayso::files::Text;
//! use sayso::sequence::Decoder;
//! use sayso::{Audio, Model, Recognizer};
//!
//! let grammar = Text::from_bytes(b"public <move> = go (left | right)+ {way} [stop];", "the grammar")?;
//! let decoder = Decoder::grammar(&Recognizer::new(&Model::builtin()), &grammar)?;
//! let words = decoder.decode(&Audio::read("order.wav")?)?;
//! for word in &words {
//!     println!("{:.2} s: {}", word.start, word.word);
//! }
//! if let Some(intent) = decoder.intent(&words) {
//!     println!("{}: {}", intent.name, intent.slots["way"]);
//! }
//! # Ok::<(), sayso::Error>(())
//! ```

mod decoder;
mod grammar;

pub use decoder::Decoder;
pub use grammar::{Grammar, GrammarSource};
pub(crate) use sayso_runtime::internal::sequence::words_of_sentence;
pub use sayso_runtime::internal::sequence::{
    Intent, MAX_GRAMMAR_BYTES, MAX_GRAMMAR_DEPTH, MAX_GRAMMAR_WORDS, MAX_SENTENCES_BYTES,
    MAX_WORD_PAIRS, Sentence, Word,
};

/// Why a sequence could not be decoded. A fault in a grammar or in example sentences is a
/// [`FileError`](crate::files::FileError).
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message shows what its fields mean")]
pub enum SequenceError {
    /// The search would take too much memory. This release never gives it, since the memory of its
    /// search does not grow with a clip.
    #[error(
        "the clip lasts {seconds:.1} s, and a grammar this large can decode {most:.1} s at once; \
         `sayso listen --input` takes a recording sentence by sentence"
    )]
    TooLong { seconds: f64, most: f64 },
}
