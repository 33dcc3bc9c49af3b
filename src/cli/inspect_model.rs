//! `sayso inspect MODEL`

use sayso::Model;

use super::print::{Failure, Printer, listed};

pub fn show(model: &Model, printer: Printer) -> Result<(), Failure> {
    let summary = serde_json::json!({ "words": model.words().collect::<Vec<_>>(), "sample_rate": model.sample_rate(), "emission": model.emission() });
    printer.result(&summary, || {
        format!(
            "{} model, {} Hz: {}",
            model.emission(),
            model.sample_rate(),
            listed(model.words())
        )
    })
}
