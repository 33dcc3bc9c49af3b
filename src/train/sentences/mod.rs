//! Learns from recordings that are labelled only with their text.
//!
//! Embedded Baum-Welch from a flat start finds where each word lies. Each word's frames, as they
//! are within its sentence, then become a take of it, and training goes on as it does for clips.

mod embedded;
mod flat_start;
mod phrase;
mod rendition;
mod segment;

pub(super) use segment::cut_into_words;
