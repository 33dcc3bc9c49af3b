//! Words from a stream of any length: push samples, get events.

mod activity;
mod attention;
mod commands;
mod confidence;
mod endpointer;
mod event;
mod evidence;
mod level_context;
mod listener;
pub mod measure;
mod network;
mod phrases;
mod ranker;
mod rescorer;
mod segmenter;
mod sentences;
mod spotter;
mod stream;
mod utterance;
mod wake;

pub use endpointer::Endpointer;
pub use event::Event;
pub use listener::Listener;
pub use stream::{BLOCK_SAMPLES, Stream};
pub use utterance::Utterance;
