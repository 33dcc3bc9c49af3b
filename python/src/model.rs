//! A model and its file.

use std::path::PathBuf;

use pyo3::prelude::*;
use sayso::evaluate::Inspection;

use crate::errors::Result;
use crate::to_json;
use crate::worker::Worker;

#[pyclass(frozen, module = "sayso._native")]
pub struct Model(pub sayso::Model);

#[pymethods]
impl Model {
    /// The built-in model without a path.
    #[staticmethod]
    fn load(py: Python<'_>, path: Option<PathBuf>) -> Result<Self> {
        let builtin = || Ok(sayso::Model::builtin());
        Ok(Self(py.detach(|| {
            path.map_or_else(builtin, sayso::Model::load)
        })?))
    }

    #[staticmethod]
    fn from_bytes(py: Python<'_>, data: &[u8]) -> Result<Self> {
        Ok(Self(py.detach(|| sayso::Model::from_bytes(data))?))
    }

    fn save(&self, py: Python<'_>, path: PathBuf) -> Result<()> {
        Ok(py.detach(|| self.0.save(path))?)
    }

    fn to_bytes(&self, py: Python<'_>) -> Vec<u8> {
        py.detach(|| self.0.to_bytes())
    }

    fn words(&self) -> Vec<&str> {
        self.0.words().collect()
    }

    fn sample_rate(&self) -> u32 {
        self.0.sample_rate()
    }

    fn encoder(&self) -> Option<&str> {
        self.0.encoder().map(sayso::Encoder::name)
    }

    fn verifier(&self) -> Option<&str> {
        self.0.verifier().map(sayso::Verifier::name)
    }

    fn grammar(&self) -> Option<&str> {
        self.0.grammar()
    }

    fn inspect(&self, py: Python<'_>) -> Result<String> {
        // The distances between words are worked out in parallel.
        let model = self.0.clone();
        Worker::default().run(py, move |_| to_json(&Inspection::of(&model)?))
    }
}
