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
//! sequences get a [`SequenceReport`], long recordings a [`ListeningReport`], and a model with no
//! clips at hand an [`Inspection`].

mod advice;
mod comparison;
mod error;
mod evaluator;
mod figures;
mod folds;
mod html;
mod inspect;
mod listening;
mod matrix;
mod noise;
mod overlap;
mod prediction;
mod report;
mod sentences;
mod sequences;
mod spelling;
mod spreadsheet;
mod statistics;
mod suspects;
mod table;
mod text;

pub use comparison::Comparison;
pub use error::EvaluateError;
pub use evaluator::Evaluator;
pub use figures::{
    Bin, Calibration, Confusion, Figures, Impostors, OperatingPoint, Rejections, SpeakerFigures,
    Summary, Tradeoff, VocabularyFigures, WordFigures,
};
pub use folds::Folds;
pub use inspect::{Inspection, Likeness, WordModel};
pub use listening::{Detections, ListeningReport};
pub use overlap::Overlap;
pub use prediction::Prediction;
pub use report::{InNoise, Report};
pub use sequences::{ErrorsInNoise, SequenceReport, WordErrors};
pub use suspects::Suspect;
