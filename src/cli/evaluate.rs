//! `sayso evaluate`

use super::print::{Failure, Printer};

/// Not built yet
#[derive(clap::Args)]
pub struct Arguments {}

pub fn run(_: Arguments, _: Printer) -> Result<(), Failure> {
    Err(Failure::Message(
        "`sayso evaluate` is not built yet".to_owned(),
    ))
}
