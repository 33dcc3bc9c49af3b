//! Several words in a row, from models that learned each word alone.
//!
//! A [`Decoder`] joins the word HMMs into one, as a free loop, by a grammar or by a bigram,
//! and finds the best path through it with the Viterbi algorithm. Each stretch of that path is
//! then heard again as a single word, which settles the words and gives their confidences. Where the
//! model has a [`Verifier`](crate::Verifier), that has the last word on a grammar's sentences.

mod bigram;
mod candidates;
mod decoder;
mod grammar;
mod graph;
mod intent;
mod network;
mod search;
mod second_pass;
mod sentence;
mod vocabulary;
mod word_graph;

pub(crate) use candidates::Candidate;
pub use decoder::Decoder;
pub use grammar::{FIRST, Grammar, GrammarSource, Phrase, Routes};
pub(crate) use graph::spotting_graph;
pub use intent::{Intent, Meaning};
pub(crate) use sentence::Decision;
pub use sentence::{Sentence, Word};
pub use vocabulary::words_of_sentence;

/// The largest grammar file or list.
pub const MAX_GRAMMAR_BYTES: usize = 1 << 20;
/// The largest file of example sentences.
pub const MAX_SENTENCES_BYTES: usize = 16 << 20;
/// How deeply a grammar's brackets, and its rules within rules, may be nested.
pub const MAX_GRAMMAR_DEPTH: usize = 100;
/// The most words in a grammar that HMMs decode, once every use of a rule or list is written out.
pub const MAX_GRAMMAR_WORDS: usize = 10_000;
/// The most ways for one word to follow another in a grammar or a bigram.
pub const MAX_WORD_PAIRS: usize = 500_000;
