//! `sayso serve`

mod announcement;
mod keeper;
mod log;
mod reload;

use std::net::TcpListener;
use std::path::{Path, PathBuf};
use std::sync::atomic::Ordering::Relaxed;
use std::thread;
use std::time::Duration;

use clap::value_parser;
use sayso::files::printable;
use sayso::sequence::Decoder;
use sayso::serve::{Catalog, Server};
use sayso::{Model, Recognizer};
use serde_json::json;

use self::announcement::Announcement;
use self::keeper::Keeper;
use self::log::Log;
use self::reload::Reloader;
use super::listen::catch_signals;
use super::options::load_model;
use super::print::{Failure, Printer, name_of};
use super::recognize::Sequences;

/// How long the last lines of the log, and the goodbye by mDNS, may hold up the exit.
const EXIT_WAIT: Duration = Duration::from_secs(1);

/// Offer wake words and speech to text to Home Assistant, by the Wyoming protocol
#[derive(clap::Args)]
#[command(after_help = "\
The protocol has no authentication: whoever can reach the port can use the models.

Examples:
  sayso serve -m jarvis.sayso
  sayso serve -m jarvis.sayso -m home.sayso --grammar home.jsgf --host 0.0.0.0 --mdns")]
pub struct Arguments {
    /// A model; repeat this for several [default: the built-in English commands]
    #[arg(short, long = "model", value_name = "MODEL")]
    models: Vec<PathBuf>,
    /// The address to listen on; 0.0.0.0 lets in every machine that can reach this one
    #[arg(long, value_name = "ADDRESS", default_value = "127.0.0.1")]
    host: String,
    /// The port to listen on; 0 takes a free one
    #[arg(long, default_value_t = 10400)]
    port: u16,
    /// Announce the server on the local network, for Home Assistant to discover
    #[arg(long, value_name = "NAME", num_args = 0..=1, default_missing_value = "sayso")]
    mdns: Option<String>,
    /// The languages for which Home Assistant may use speech to text [default: en, unless a model
    /// has a language of its own]
    #[arg(long, value_delimiter = ',', value_name = "A,B")]
    language: Vec<String>,
    /// Reject a word whose confidence is below this [default: 0.5, unless a model stores its own]
    #[arg(long, value_name = "0..1")]
    threshold: Option<f64>,
    #[command(flatten)]
    sequences: Sequences,
    /// Keep the sound of each wake word in this folder, so that false alarms can be marked
    #[arg(long, value_name = "FOLDER")]
    save: Option<PathBuf>,
    /// Delete the oldest of those sounds when they take more than this. Any that was moved stays
    #[arg(long, value_name = "MB", default_value_t = 100, requires = "save", value_parser = value_parser!(u32).range(1..))]
    save_limit: u32,
    /// Refuse a client while this many are connected
    #[arg(long, value_name = "N", default_value_t = 128, value_parser = value_parser!(u16).range(1..))]
    max_connections: u16,
    /// Close a connection that sends no whole event for this long
    #[arg(long, value_name = "SECONDS", default_value_t = 60, value_parser = value_parser!(u32).range(1..))]
    idle_timeout: u32,
}

pub fn run(arguments: Arguments, printer: Printer) -> Result<(), Failure> {
    let reloader = Reloader::new(&arguments.sequences);
    let (server, reloaded) = arguments.server(printer)?;
    let most_bytes = u64::from(arguments.save_limit) * 1_000_000;
    let keeper = (arguments.save.as_deref())
        .map(|folder| Keeper::open(folder, most_bytes))
        .transpose()?;
    let (host, port) = (arguments.host.as_str(), arguments.port);
    let cannot_listen = |error| {
        Failure::Message(format!(
            "cannot listen on port {port} of {}: {error}; choose another --host or --port",
            printable(host)
        ))
    };
    let socket = TcpListener::bind((host, port)).map_err(cannot_listen)?;
    let address = socket.local_addr().map_err(cannot_listen)?;
    let stop = catch_signals();
    let _announcement = (arguments.mdns.as_deref())
        .map(|name| Announcement::start(name, address))
        .transpose()?;
    if !address.ip().is_loopback() {
        printer.warn("the protocol has no authentication: whoever can reach the port can use it");
    }
    printer.result(&json!({"event": "listening", "address": address}), || {
        format!("Listening on tcp://{address}")
    })?;
    let log = Log::start(printer, keeper);
    let outcome = thread::scope(|scope| {
        let models = (&server.catalog, &*reloaded);
        let (stop, log) = (&*stop, &log);
        scope.spawn(move || reloader.run(models, stop, &printer, |notice| log.add(None, notice)));
        let outcome = server.run(socket, stop, |client, notice| log.add(Some(client), notice));
        stop.store(true, Relaxed);
        outcome
    });
    log.finish();
    outcome.map_err(cannot_listen)
}

impl Arguments {
    /// With the places of the models that decode what the arguments name.
    fn server(&self, printer: Printer) -> sayso::Result<(Server, Vec<usize>)> {
        let mut paths: Vec<_> = self.models.iter().map(|path| Some(&**path)).collect();
        if paths.is_empty() {
            paths.push(None);
        }
        let mut recognizers = Vec::<Recognizer>::new();
        for &path in &paths {
            let mut others = recognizers.iter().map(Recognizer::model);
            let model = others.try_fold(load_model(path)?, Model::sharing_networks_with)?;
            recognizers.push(match self.threshold {
                Some(threshold) => Recognizer::new(&model).with_threshold(threshold)?,
                None => Recognizer::new(&model),
            });
        }
        let decoders = self.decoders(&recognizers, printer)?;
        let places = Vec::from_iter((0..decoders.len()).filter(|&place| decoders[place].is_ok()));
        let mut catalog = Catalog::default();
        for ((path, recognizer), decoder) in paths.iter().zip(recognizers).zip(decoders) {
            let name = path.map_or("commands".to_owned(), |path| self.model_name(path));
            let decoder = decoder.or_else(|_| Decoder::for_model(&recognizer))?;
            catalog.add(name, recognizer, decoder)?;
        }
        let server = Server {
            catalog,
            languages: self.language.clone(),
            max_connections: self.max_connections.into(),
            idle_timeout: Duration::from_secs(self.idle_timeout.into()),
        };
        Ok((server, places))
    }

    /// Each model's decoder. A grammar is for the models that know its words, and one must. The
    /// others get an error, and are to decode what they were taught.
    fn decoders(
        &self,
        recognizers: &[Recognizer],
        printer: Printer,
    ) -> sayso::Result<Vec<sayso::Result<Option<Decoder>>>> {
        let sequences = self.sequences.read(&printer)?;
        let mut decoders = Vec::from_iter(recognizers.iter().map(|one| sequences.decoder(one)));
        if decoders.iter().all(Result::is_err) {
            // It was most likely meant for the largest vocabulary.
            let words = |&index: &usize| recognizers[index].model().words().len();
            let meant = (0..recognizers.len()).max_by_key(words).unwrap_or(0);
            decoders.swap_remove(meant)?;
        }
        Ok(decoders)
    }

    /// The file's name without its extension, or its path if that would name two.
    fn model_name(&self, path: &Path) -> String {
        let mut others = self.models.iter().filter(|&other| other != path);
        match path.file_stem() {
            Some(stem) if others.all(|other| other.file_stem() != Some(stem)) => {
                name_of(stem.as_ref())
            }
            _ => name_of(path),
        }
    }
}
