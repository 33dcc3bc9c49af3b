//! Teach a computer your own spoken words.

pub mod audio;
pub mod corpus;
pub mod files;
