//! Listening, word sequences and recording, through the library and the executable.

mod command;
mod corpora;
#[cfg(all(target_os = "linux", not(feature = "cpal")))]
mod microphone;
mod recovery;
mod script;
mod sequences;
mod serve;
mod spotting;
mod streams;
mod support;
mod wake;
