//! Sayso's runtime for C. `include/sayso.h` is generated from this crate, and the npm package calls
//! the same functions in WebAssembly.

#![allow(
    clippy::missing_safety_doc,
    reason = "the head of the header states the one rule for all pointers"
)]

mod arguments;
mod listener;
#[cfg(target_arch = "wasm32")]
mod memory;
mod model;
mod status;
mod utterance;

use std::ffi::c_char;

/// The version of the library, such as "0.3.0".
#[unsafe(no_mangle)]
pub extern "C" fn sayso_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}
