//! The generalisations of the hidden Markov model.
//!
//! Each loosens one assumption of [`Hmm`](crate::hmm::Hmm), and keeps its verbs: see [`Model`].
//!
//! | Where the plain model is wrong | Model | Hidden variables | A step costs |
//! |---|---|---|---|
//! | Observations depend on earlier ones, or on covariates | [`Autoregression`] | the regime | as plain |
//! | ...on a few earlier ones, but which is unknown | [`Buried`] | the state | as plain |
//! | Inputs drive the transitions or emissions | [`InputOutput`] | the state | states² × inputs |
//! | The transitions are known, and change | [`TimeVarying`] | the state | arcs |
//! | Stays are not geometric | [`SemiMarkov`] | the state | states × (states + longest stay) |
//! | The last state is not enough | [`HigherOrder`] | the state | arcs |
//! | States have states within them | [`Hierarchical`] | one a level | arcs |
//! | Several causes add up | [`Factorial`] | one a chain | chains × states^(chains+1) |
//! | ...and they are many | [`Variational`] | one a chain | linear in the chains |
//! | Several chains affect each other | [`Coupled`] | one a chain | in a line, chains × states^(chains+2) |
//! | Anything else among discrete variables | [`Network`] | all of them | the interface's joint values |
//!
//! A machine rests for about five steps and runs for about twelve. A fresh model learns that from
//! a noisy sensor:
//!
//! ```
//! use sayso_core::emission::Categorical;
//! use sayso_core::family::{Model, SemiMarkov, Sojourn};
//! use sayso_core::hmm::BaumWelch;
//! use sayso_core::rand::{SeedableRng, rngs::StdRng};
//!
//! let machine = |rest, run| {
//!     let sojourns = vec![Sojourn::poisson(rest, 40)?, Sojourn::poisson(run, 40)?];
//!     SemiMarkov::uniform(sojourns, Categorical::new([[0.9, 0.1], [0.1, 0.9]])?)
//! };
//! let (_, readings) = machine(5.0, 12.0)?.sample(2000, &mut StdRng::seed_from_u64(0))?;
//!
//! let mut model = machine(8.0, 8.0)?;
//! model.fit(&BaumWelch::new(), &[readings])?;
//! assert!((model.sojourns()[1].mean() - 12.0).abs() < 1.0);
//! # Ok::<(), sayso_core::Error>(())
//! ```
//!
//! # How they work
//!
//! Every model is some arcs, whose weights may be tied, and a score for the labels on them.
//! Autoregressions and higher orders make a plain [`Chain`](crate::hmm::Chain), and run on its
//! kernels. For the others that would need an arc for every pair of compound states, so a step is
//! broken into small choices joined by silent nodes, and one forward-backward algorithm runs over
//! those. Fitting counts the uses of each weight. As in [`hmm`](crate::hmm), nothing underflows or
//! is pruned, and results do not depend on the number of threads.

mod autoregression;
mod beam;
mod buried;
mod coupled;
mod extrapolation;
mod factorial;
mod filter;
mod forecast;
mod frontier;
mod graph;
mod hierarchical;
mod higher_order;
mod input_output;
mod joint;
mod lags;
mod layer;
mod mean_field;
mod model;
mod network;
mod recursion;
mod results;
mod semi_markov;
mod sojourn;
mod stationary_start;
mod structure;
mod subchain;
mod time_varying;
mod variational;

pub use autoregression::Autoregression;
pub use buried::{Buried, Link};
pub use coupled::{Coupled, CoupledChain};
pub use factorial::Factorial;
pub use filter::Filter;
pub use hierarchical::Hierarchical;
pub use higher_order::HigherOrder;
pub use input_output::{Driven, InputOutput};
pub use lags::Lags;
pub use model::Model;
pub use network::{Network, Variable};
pub use results::{Path, Posterior};
pub use semi_markov::SemiMarkov;
pub use sojourn::Sojourn;
pub use subchain::{Child, Subchain};
pub use time_varying::TimeVarying;
pub use variational::Variational;
