//! Synthetic speech from typed text, in many voices, by eSpeak NG and Piper.
//!
//! Both are separate programs, found on `PATH`.
//!
//! ```no_run
//! use sayso::synthesis::{SynthesisOptions, Synthesizer};
//! use sayso::{Encoder, Trainer};
//!
//! let options = SynthesisOptions::new().with_language("de");
//! let synthesizer = Synthesizer::open(&options, &mut |_, _, _| {})?;
//! let corpus = synthesizer.corpus_of_words(&["Licht an", "Licht aus"], &|_, _| {})?;
//! let trainer = Trainer::new().with_encoder(Encoder::open("whisper-tiny")?);
//! trainer.train(&corpus)?.model.save("licht.sayso")?;
//! # Ok::<(), sayso::Error>(())
//! ```

mod cache;
mod casting;
mod corpora;
mod error;
mod espeak;
mod languages;
mod names;
mod negatives;
mod options;
mod piper;
mod program;
mod reading;
mod script;
mod sentences;
mod synthesizer;
#[cfg(test)]
mod tests;
mod waveform;

pub use error::SynthesisError;
pub use options::SynthesisOptions;
pub(crate) use sentences::sample_sentences;
pub use synthesizer::Synthesizer;
use synthesizer::SyntheticClip;
