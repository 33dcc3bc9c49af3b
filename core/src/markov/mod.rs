//! Markov chains whose states are seen.
//!
//! [`MarkovChain`] is fitted to sequences of symbols, at any order. A first-order chain whose
//! matrix is known is a [`Chain`](crate::hmm::Chain) and its
//! [`Transitions`](crate::hmm::Transitions), which answer the same questions.
//!
//! ```
//! use sayso_core::markov::{MarkovChain, Smoothing};
//!
//! const DRY: usize = 0;
//! const WET: usize = 1;
//! let weeks = [[DRY, DRY, DRY, WET, WET, DRY, DRY], [WET, DRY, DRY, DRY, DRY, WET, WET]];
//! let weather = MarkovChain::fit(&weeks, 2, 1, Smoothing::None)?;
//!
//! assert_eq!(weather.probability(&[DRY], WET)?, 0.25);
//! // Two days after a wet day, and in the long run:
//! assert!((weather.probability_in(&[WET], &[WET], 2)? - 0.375).abs() < 1e-12);
//! assert!((weather.stationary()?[WET] - 1.0 / 3.0).abs() < 1e-12);
//! # Ok::<(), sayso_core::Error>(())
//! ```

mod classes;
#[cfg(feature = "linear-algebra")]
pub(crate) mod contexts;
mod counts;
mod model;
#[cfg(feature = "learning")]
mod sample;
#[cfg(feature = "linear-algebra")]
mod stationary;
#[cfg(feature = "linear-algebra")]
mod steps;

pub use model::{MarkovChain, Smoothing};
