//! Grammars in the JSpeech Grammar Format: text to tokens, to rules, to an automaton, to a network.

mod automaton;
mod expand;
mod grammar;
mod interpret;
mod lex;
mod parse;
mod routes;
mod rules;
mod sample;
mod tag;
#[cfg(test)]
mod tests;
mod variants;

pub use grammar::Grammar;
