//! `sayso evaluate` and `sayso inspect MODEL`, against peers and through the real executable.

mod browser;
mod clips;
mod folds;
mod names;
mod peers;
mod streams;
mod support;
