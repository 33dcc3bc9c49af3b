//! Hidden Markov models.

mod baum_welch;
mod chain;
mod expectations;
mod filter;
mod kernel;
mod model;
mod posterior;
mod scores;
mod sequence;
mod transitions;
mod trellis;
mod viterbi;

pub use baum_welch::BaumWelch;
pub use chain::Chain;
pub use expectations::Expectations;
pub use filter::Filter;
pub use model::Hmm;
pub use posterior::Posterior;
pub use scores::Scores;
pub use sequence::{Gaps, Rows, Sequence};
pub use transitions::Transitions;
pub use viterbi::Path;
