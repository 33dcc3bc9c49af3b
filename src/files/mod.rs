//! Reading text and writing files.
