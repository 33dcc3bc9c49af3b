//! Hidden Markov models.
//!
//! A [`Chain`] moves between states that cannot be seen, and an
//! [`Emission`](crate::emission::Emission) gives each state a distribution over what can. An
//! [`Hmm`] is the two together.
//!
//! # Inference
//!
//! A casino switches now and then to a die that shows a six half the time.
//!
//! ```
//! use sayso_core::emission::Categorical;
//! use sayso_core::hmm::{Chain, Hmm, Transitions};
//!
//! let switching = Transitions::dense([[0.95, 0.05], [0.1, 0.9]])?;
//! let dice = Categorical::new([[1.0 / 6.0; 6], [0.1, 0.1, 0.1, 0.1, 0.1, 0.5]])?;
//! let casino = Hmm::new(Chain::new(vec![1.0, 0.0], switching)?, dice)?;
//!
//! let rolls = [0, 2, 1, 3, 5, 5, 5, 5, 5, 5];
//! assert_eq!(casino.viterbi(rolls)?.states(), [0, 0, 0, 0, 1, 1, 1, 1, 1, 1]);
//! assert!(casino.smooth(rolls)?.occupancy(7)[1] > 0.9);
//! # Ok::<(), sayso_core::Error>(())
//! ```
//!
//! | Question | Call |
//! |---|---|
//! | How likely is this sequence? | [`Hmm::log_likelihood`] |
//! | Which state is it in now? | [`Filter`] |
//! | Which was it in a few steps ago? | [`FixedLagSmoother`] |
//! | Which at each step, knowing everything? | [`Hmm::smooth`] and its [`Posterior`] |
//! | Which path did it take? | [`Hmm::viterbi`], [`Hmm::best_paths`], [`Posterior::sample_path`] |
//! | What comes next? | [`Filter::predict`], [`Hmm::forecast`] |
//!
//! The recursions see only a chain and a log score for each state at each step. If the scores
//! come from elsewhere, such as a neural network, put them in [`Scores`] and call the same
//! methods on [`Chain`]. Missing observations are marked with [`Gaps`].
//!
//! # Impossible observations
//!
//! A sequence of probability zero has a log-likelihood of `-inf`, and no posterior or best path:
//! asking for those gives [`Error::Impossible`](crate::Error::Impossible).
//! [`Hmm::impossible_step`] finds the step at fault, and the errors of a fit name it. On a stream,
//! [`Filter::update_or_skip`] and [`FixedLagSmoother::update_or_skip`] treat such an observation
//! as missing, and go on.
//!
//! # Learning
//!
//! [`BaumWelch`] fits a model to sequences. Here it finds two levels in a noisy signal, from the
//! best of five starts.
//!
//! ```
//! use sayso_core::emission::{Covariance, Gaussian};
//! use sayso_core::hmm::{BaumWelch, Chain, Hmm, Rows, Stop};
//!
//! let signal = [0.1, -0.2, 0.0, 0.1, 5.2, 4.9, 5.1, 4.8, 0.2, -0.1, -0.1, 5.0];
//! let sequences = [Rows::new(&signal, 1)?];
//!
//! let (hmm, report) = BaumWelch::new().fit_restarts(&sequences, 5, 0, |rng| {
//!     let emission = Gaussian::from_data(Covariance::Diagonal, 2, &sequences, rng)?;
//!     Hmm::new(Chain::random(2, rng)?, emission)
//! })?;
//!
//! assert_eq!(report.stop(), Stop::Converged);
//! let high = hmm.viterbi(sequences[0])?.states()[4];
//! assert!((hmm.emission().mean(high)[0] - 5.0).abs() < 1e-6);
//! # Ok::<(), sayso_core::Error>(())
//! ```
//!
//! # Precision
//!
//! Nothing underflows and nothing is pruned. Each forward variable has its own binary exponent,
//! so a state thousands of nats behind the best is still there if the others later fail.
//! Posterior probabilities are plain numbers: those below about 1e-30 may be given as zero.

#[cfg(feature = "learning")]
mod baum_welch;
mod chain;
#[cfg(feature = "learning")]
pub(crate) mod climb;
mod criteria;
#[cfg(feature = "learning")]
pub(crate) mod expectations;
mod filter;
#[cfg(feature = "learning")]
mod fit;
mod fixed_lag;
#[cfg(feature = "linear-algebra")]
mod forecast;
mod kernel;
mod model;
mod n_best;
mod posterior;
#[cfg(feature = "learning")]
mod report;
#[cfg(feature = "learning")]
mod sample;
mod scores;
mod sequence;
#[cfg(feature = "learning")]
mod start;
mod stored;
mod topology;
mod transitions;
mod trellis;
mod viterbi;

#[cfg(feature = "learning")]
pub use baum_welch::BaumWelch;
pub use chain::Chain;
pub use criteria::Criteria;
#[cfg(feature = "learning")]
pub use expectations::Expectations;
pub use filter::Filter;
pub use fixed_lag::FixedLagSmoother;
#[cfg(feature = "linear-algebra")]
pub use forecast::Forecast;
pub use model::Hmm;
pub use posterior::Posterior;
#[cfg(feature = "learning")]
pub use report::{Report, Stop};
pub use scores::Scores;
pub use sequence::{Gaps, Lagged, Rows, Sequence};
pub use transitions::Transitions;
pub use viterbi::Path;
