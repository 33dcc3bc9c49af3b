//! `sayso ui` over HTTP, and `sayso inspect --html`. The page itself is tested in `browser/`.

mod editing;
mod guard;
mod inside;
mod learning;
mod support;
