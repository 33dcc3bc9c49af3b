//! Labelled clips.
