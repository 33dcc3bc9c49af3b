//! The native part of the Python package. `sayso/*.py` is its only caller, and holds the
//! signatures, the documentation and the handling of arrays. Results cross as the JSON that the
//! command line prints.

mod audio;
mod corpus;
mod errors;
mod evaluate;
mod listen;
mod model;
mod recognizer;
mod train;
mod worker;

use std::ffi::OsString;

use pyo3::prelude::*;

/// The `sayso` command. Gives its exit code.
#[pyfunction]
fn main(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
    py.detach(|| sayso::cli::main(arguments))
}

fn to_json(value: &impl serde::Serialize) -> errors::Result<String> {
    serde_json::to_string(value).map_err(|error| errors::Failure::Message(error.to_string()))
}

#[pymodule]
fn _native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add("VERSION", env!("CARGO_PKG_VERSION"))?;
    module.add("MAX_CHANNELS", sayso::audio::MAX_CHANNELS)?;

    module.add_class::<evaluate::Report>()?;
    module.add_class::<listen::Listener>()?;
    module.add_class::<listen::Stream>()?;
    module.add_class::<model::Model>()?;
    module.add_class::<recognizer::Recognizer>()?;
    module.add_function(wrap_pyfunction!(evaluate::evaluate, module)?)?;
    module.add_function(wrap_pyfunction!(listen::devices, module)?)?;
    module.add_function(wrap_pyfunction!(main, module)?)?;
    module.add_function(wrap_pyfunction!(train::adapt, module)?)?;
    module.add_function(wrap_pyfunction!(train::train, module)?)
}
