//! Importance sampling, the particle filter and its smoother, and the histogram filter.
//!
//! The belief is a weighted sample, [`Particles`], so it can take any shape and the state can be of
//! any type. `predict` moves each particle at random, and `update` weighs each by how well it
//! explains an observation. When a few hold most of the weight, the next `predict` first resamples.
//! The error falls as one over the root of the number of particles.
//!
//! The [`Model`](crate::state_space::Model)s of the Kalman filters work here unchanged. For other
//! states or other noise, closures will do. Here a walker on the integers reports only its distance
//! from zero, so both signs stay possible:
//!
//! ```
//! use sayso_core::particle::{ParticleFilter, ParticleOptions, Random};
//! use sayso_core::rand::RngExt;
//!
//! let walk = |place: &i32, random: &mut Random| place + random.random_range(-1..=1);
//! let distance = |place: &i32, heard: &i32| if place.abs() == *heard { 0.0 } else { f64::NEG_INFINITY };
//!
//! let mut filter = ParticleFilter::from_fn(|_| 0, ParticleOptions::new(10_000, 1))?;
//! for heard in [1, 2, 3] {
//!     filter.predict(&walk)?;
//!     filter.update(&distance, &heard)?;
//! }
//! let on_the_right = filter.belief().expectation(|&place| f64::from(place == 3));
//! assert!((on_the_right - 0.5).abs() < 0.05);
//! // Two of the 27 walks fit what was heard.
//! assert!((filter.belief().log_evidence().exp() - 2.0 / 27.0).abs() < 0.01);
//!
//! // No particle explains this, which is an error that costs the filter nothing.
//! assert!(filter.update(&distance, &9).is_err());
//! # Ok::<(), sayso_core::state_space::Error>(())
//! ```

mod filter;
mod histogram;
mod model;
mod particles;
mod random;
mod resample;
mod smoother;
mod stored;
mod weighing;

pub use filter::{ParticleFilter, ParticleOptions};
pub use histogram::HistogramFilter;
pub use model::{Motion, MotionDensity, Sensor};
pub use particles::Particles;
pub use random::Random;
pub use resample::Resampling;
pub use smoother::backward_sample;
