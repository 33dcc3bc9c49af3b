//! `sayso inspect MODEL`

use sayso::Model;
use sayso::evaluate::Inspection;

use super::print::{Failure, Printer};

pub fn show(model: &Model, printer: Printer) -> Result<(), Failure> {
    let inspection = Inspection::of(model)?;
    printer.result(&inspection, || &inspection)
}
