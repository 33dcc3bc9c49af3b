//! Reading audio.
