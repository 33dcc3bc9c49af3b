//! Markov chains, hidden Markov models, Kalman filters and particle filters.
//!
//! | The state is | Start at |
//! |---|---|
//! | one of a few, and seen | [`markov`] |
//! | one of a few, and hidden | [`hmm`], with an [`emission`] |
//! | hidden, with lags, inputs, durations or parts | [`family`] |
//! | a vector, with one likely region | [`kalman`], with models from [`state_space`] |
//! | anything, with a belief of any shape | [`particle`] |
//!
//! [`classifier`] chooses among classes that each have a model. Every module's page opens with a
//! worked example. In this one, a guard who never goes outside infers rain from umbrellas:
//!
//! ```
//! use sayso_core::emission::Categorical;
//! use sayso_core::hmm::{Chain, Hmm, Transitions};
//!
//! // State 0 is rain and state 1 is sun. Symbol 1 is an umbrella.
//! let weather = Chain::new(vec![0.5, 0.5], Transitions::dense([[0.7, 0.3], [0.3, 0.7]])?)?;
//! let hmm = Hmm::new(weather, Categorical::new([[0.1, 0.9], [0.8, 0.2]])?)?;
//!
//! assert_eq!(hmm.viterbi([1, 1, 0, 1, 1])?.states(), [0, 0, 1, 0, 0]);
//! # Ok::<(), sayso_core::Error>(())
//! ```
//!
//! # Conventions
//!
//! - States, symbols and steps count from zero, and logarithms are natural.
//! - Bad data gives an error that names the value: an [`Error`] from the Markov models, and a
//!   [`state_space::Error`] from the Kalman and particle filters. Only asking for a state or step
//!   that does not exist can panic, as indexing a slice does, and each such method says so.
//! - Randomness comes from a generator or a seed that you pass in. [`rand`] and [`nalgebra`] are
//!   re-exported, so that your versions match this crate's.
//!
//! # Features
//!
//! All are on by default, and the examples assume so. With none, the crate uses no threads and no
//! randomness. It then has [`hmm`]'s filtering, smoothing and decoding, the
//! [`GaussianMixture`](emission::GaussianMixture) emission or one of your own, [`classifier`], and
//! the fitting and scoring of a [`MarkovChain`](markov::MarkovChain).
//!
//! | Feature | Adds | Brings in |
//! |---|---|---|
//! | `learning` | Baum-Welch, random starts and sampling; the categorical, multinomial, binomial, Poisson and logistic emissions | `rand`, `rand_distr`, `rayon` |
//! | `linear-algebra` | Forecasts, stationary distributions and `MarkovChain::to_chain`; the `Gaussian`, `Mixture`, `Partial` and `Regression` emissions | `learning`, `nalgebra` |
//! | `family` | [`family`] | `linear-algebra` |
//! | `kalman` | [`kalman`] and [`state_space`] | `linear-algebra` |
//! | `particle` | [`particle`] and [`state_space`] | `linear-algebra` |

// A partial build leaves out the callers of some shared helpers, and the targets of some links.
// The full build still reports both.
#![cfg_attr(
    not(all(feature = "family", feature = "kalman", feature = "particle")),
    allow(dead_code, rustdoc::broken_intra_doc_links)
)]

mod aligned;
mod check;
pub mod classifier;
mod distribution;
pub mod emission;
mod error;
#[cfg(feature = "family")]
pub mod family;
mod frame;
pub mod hmm;
#[cfg(feature = "kalman")]
pub mod kalman;
#[cfg(feature = "learning")]
mod linear;
pub mod markov;
#[cfg(feature = "learning")]
mod parallel;
#[cfg(feature = "particle")]
pub mod particle;
mod simd;
#[cfg(any(feature = "kalman", feature = "particle"))]
pub mod state_space;
mod vanished;
mod wide;

pub use error::{Error, Result};
#[cfg(feature = "linear-algebra")]
pub use nalgebra;
#[cfg(feature = "learning")]
pub use rand;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
