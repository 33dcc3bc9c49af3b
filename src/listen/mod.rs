//! Words from a microphone or a recording of any length: push samples, get events.
//!
//! An [`Input`] gives samples, and a [`Listener`] finds the words in them. A [`Recorder`] cuts
//! takes out of them instead, and a [`TakeFolder`] keeps those as a corpus to train on.
//!
//! ```no_run
//! use sayso::listen::{Input, Listener};
//! use sayso::{Model, Recognizer};
//!
//! let mut input = Input::microphone(None)?;
//! let mut listener = Listener::new(&Recognizer::new(&Model::builtin()), input.sample_rate())?;
//! while let Some(samples) = input.next_chunk()? {
//!     for event in listener.push(samples)? {
//!         println!("{}", event.word.as_deref().unwrap_or("Pardon?"));
//!     }
//! }
//! # Ok::<(), sayso::Error>(())
//! ```

mod error;
#[cfg(feature = "cli")]
mod history;
mod input;
mod listener;
mod microphone;
mod recorder;
mod take_folder;

pub use error::ListenError;
#[cfg(feature = "cli")]
pub(crate) use history::History;
pub use input::Input;
pub use listener::Listener;
pub use microphone::{Device, devices};
pub use recorder::{Recorder, Take};
pub use sayso_runtime::Event;
pub use take_folder::TakeFolder;
