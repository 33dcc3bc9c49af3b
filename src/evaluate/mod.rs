//! How good a model is, for whom it fails, and what to do next.
//!
//! An [`Evaluator`] scores a corpus and gives a [`Report`], which prints as text, serialises as
//! JSON, and writes a CSV table or a web page.
//!
//! ```
//! use sayso::evaluate::{Evaluator, Folds};
//! use sayso::{Corpus, Recognizer, Trainer};
//!
//! let corpus = Corpus::open("training-data")?;
//! let report = Evaluator::new().cross_validate(&corpus, Folds::Count(2), |training| {
//!     Recognizer::new(&Trainer::new().train(training)?.model).with_threshold(0.0)
//! })?;
//! assert!(report.figures.summary.accuracy > 0.8);
//! println!("{report}");
//! # Ok::<(), sayso::Error>(())
//! ```
//!
//! [`Figures`] does the arithmetic alone, on the [`Prediction`]s of any recogniser. Word
//! sequences get a [`SequenceReport`], intents an [`IntentReport`], long recordings a
//! [`ListeningReport`], and a model with no clips at hand an [`Inspection`]. [`Evaluation`] is what
//! the reports on a corpus have in common.

mod clips;
mod error;
mod evaluation;
mod evaluator;
mod figures;
mod inspect;
mod intents;
mod listening;
mod noise;
mod overlap;
mod render;
mod sequences;
mod spelling;
mod wording;

pub use clips::{Comparison, Folds, Report, Suspect};
pub use error::EvaluateError;
pub use evaluation::Evaluation;
pub use evaluator::Evaluator;
pub use figures::{
    Bin, Calibration, Confusion, Figures, Impostors, InNoise, OperatingPoint, Prediction,
    Rejections, SpeakerFigures, Summary, Tradeoff, VocabularyFigures, WordFigures,
};
pub use inspect::{ConfusablePair, Inspection, Likeness, WordModel};
pub use intents::{IntentCounts, IntentList, IntentReport, IntentsInNoise, SlotErrors};
pub use listening::{
    DetectionPoint, DetectionTradeoff, Detections, ListeningComparison, ListeningInNoise,
    ListeningReport,
};
pub use overlap::Overlap;
#[cfg(feature = "cli")]
pub(crate) use render::html::spectrogram::png_of as spectrogram_png;
pub use sequences::{ErrorsInNoise, SequenceReport, WordErrors};
