//! What training gives back.

use serde::Serialize;

use crate::Model;

/// A new model, and what its user should know.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Trained {
    /// The model.
    pub model: Model,
    /// The clips that could not be used.
    pub skipped: Vec<Skipped>,
    /// What was used but is in doubt, ready to print.
    pub warnings: Vec<String>,
    /// How the model did on the clips held out, if any were.
    pub holdout: Option<Holdout>,
}

impl From<Model> for Trained {
    /// With nothing to report.
    fn from(model: Model) -> Self {
        Self {
            model,
            skipped: Vec::new(),
            warnings: Vec::new(),
            holdout: None,
        }
    }
}

/// A clip that could not be used.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Skipped {
    /// The clip's name.
    pub clip: String,
    /// Why, in a sentence that names the clip.
    pub reason: String,
}

/// Results, with no rejection, on clips of the vocabulary that the model did not learn from.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Holdout {
    /// How many were scored.
    pub clips: usize,
    /// How many were recognised as their word.
    pub correct: usize,
    /// The share that were.
    pub accuracy: f64,
    /// The speakers held out whole. If there are none, clips were held out one by one.
    pub speakers: Vec<String>,
    /// How many of the clips held out are synthetic speech, which says little of real voices.
    pub synthetic: usize,
}
