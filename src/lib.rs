//! Teach a computer your own spoken words.
