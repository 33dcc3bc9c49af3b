//! `sayso ui`

use std::path::PathBuf;

use serde_json::json;

use super::print::{Failure, Printer, name_of};
use crate::ui::{DEFAULT_PORT, Server};

/// Teach words, try them and look inside the model, on a page in your browser
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  sayso ui                        Work in the folder my-words
  sayso ui lights --no-open       Only print the page's address")]
pub struct Arguments {
    /// Where the takes and the model are kept. It is made if it is missing
    #[arg(default_value = "my-words")]
    folder: PathBuf,
    #[arg(long, value_name = "N", help = format!("The port on 127.0.0.1; 0 is any free one [default: {DEFAULT_PORT}, if it is free]"))]
    port: Option<u16>,
    /// Do not open a browser
    #[arg(long)]
    no_open: bool,
}

pub fn run(arguments: Arguments, printer: Printer) -> Result<(), Failure> {
    let server = Server::start(&arguments.folder, arguments.port);
    let server = server.map_err(|fault| Failure::Message(fault.to_string()))?;
    let (url, folder) = (server.url(), &arguments.folder);
    printer.result(
        &json!({"url": url, "folder": folder.to_string_lossy()}),
        || format!("The page for {} is at {url}", name_of(folder)),
    )?;
    printer.note("Press Ctrl-C to stop. Every take is saved as it is made.");
    if !arguments.no_open
        && let Err(error) = open::that_detached(url)
    {
        printer.warn(format_args!(
            "cannot open a browser: {error}; open the address yourself"
        ));
    }
    server.run()
}
