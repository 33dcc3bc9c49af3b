//! `sayso serve`

use std::net::{SocketAddr, TcpListener};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc::{Receiver, SyncSender, channel, sync_channel};
use std::sync::{Arc, Mutex};
use std::thread;
use std::time::Duration;

use clap::value_parser;
use mdns_sd::{IfKind, ServiceDaemon, ServiceInfo};
use sayso::Recognizer;
use sayso::files::printable;
use sayso::sequence::Decoder;
use sayso::serve::{Notice, Server};
use serde::Serialize;
use serde_json::json;

use super::listen::catch_signals;
use super::options::load_model;
use super::print::{Failure, Printer, counted, name_of};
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
    /// The languages for which Home Assistant may use speech to text
    #[arg(long, value_delimiter = ',', value_name = "A,B", default_value = "en")]
    language: Vec<String>,
    /// Reject a word whose confidence is below this
    #[arg(long, value_name = "0..1", default_value_t = Recognizer::DEFAULT_THRESHOLD)]
    threshold: f64,
    #[command(flatten)]
    sequences: Sequences,
    /// Refuse a client while this many are connected
    #[arg(long, value_name = "N", default_value_t = 128, value_parser = value_parser!(u16).range(1..))]
    max_connections: u16,
    /// Close a connection that sends no whole event for this long
    #[arg(long, value_name = "SECONDS", default_value_t = 60, value_parser = value_parser!(u32).range(1..))]
    idle_timeout: u32,
}

pub fn run(arguments: Arguments, printer: Printer) -> Result<(), Failure> {
    let server = arguments.server(printer)?;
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
    let log = Log::start(printer);
    let outcome = server.run(socket, &stop, |client, notice| log.add(client, notice));
    log.finish();
    outcome.map_err(cannot_listen)
}

impl Arguments {
    fn server(&self, printer: Printer) -> Result<Server, Failure> {
        let mut paths: Vec<_> = self.models.iter().map(|path| Some(&**path)).collect();
        if paths.is_empty() {
            paths.push(None);
        }
        let recognizers = (paths.iter())
            .map(|&path| Recognizer::new(&load_model(path)?).with_threshold(self.threshold))
            .collect::<sayso::Result<Vec<_>>>()?;
        let decoders = self.decoders(&recognizers, printer)?;
        let mut server = Server::new()
            .with_languages(&self.language)
            .with_max_connections(self.max_connections.into())
            .with_idle_timeout(Duration::from_secs(self.idle_timeout.into()));
        for ((path, recognizer), decoder) in paths.iter().zip(&recognizers).zip(&decoders) {
            let name = path.map_or("commands".to_owned(), |path| self.model_name(path));
            server = server.with_model(&name, recognizer, decoder.as_ref())?;
        }
        Ok(server)
    }

    /// Each model's decoder. A grammar is for the models that know its words, and one must.
    fn decoders(
        &self,
        recognizers: &[Recognizer],
        printer: Printer,
    ) -> Result<Vec<Option<Decoder>>, Failure> {
        let mut decoders: Vec<_> = (recognizers.iter())
            .map(|recognizer| self.sequences.decoder(recognizer, printer))
            .collect();
        if decoders.iter().all(Result::is_err) {
            // It was most likely meant for the largest vocabulary.
            let words = |&index: &usize| recognizers[index].model().words().len();
            let meant = (0..recognizers.len()).max_by_key(words).unwrap_or(0);
            decoders.swap_remove(meant)?;
        }
        Ok(decoders.into_iter().map(|fit| fit.ok().flatten()).collect())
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

/// Prints on a thread of its own, so that output which nobody reads holds up no client.
struct Log {
    lines: SyncSender<Line>,
    dropped: Arc<AtomicUsize>,
    printed_all: Mutex<Receiver<()>>,
}

#[derive(Serialize)]
struct Line {
    #[serde(flatten)]
    notice: Notice,
    client: SocketAddr,
}

impl Log {
    const MOST_WAITING: usize = 1024;

    fn start(printer: Printer) -> Self {
        let (lines, waiting) = sync_channel::<Line>(Self::MOST_WAITING);
        let (done, printed_all) = channel();
        let dropped = Arc::new(AtomicUsize::new(0));
        let missing = Arc::clone(&dropped);
        thread::spawn(move || {
            for line in waiting {
                line.print(printer);
                if let count @ 1.. = missing.swap(0, Relaxed) {
                    let lines = counted(count, "line");
                    printer.warn(format_args!(
                        "the log was read too slowly, and lost {lines}"
                    ));
                }
            }
            done.send(())
        });
        Self {
            lines,
            dropped,
            printed_all: Mutex::new(printed_all),
        }
    }

    fn add(&self, client: SocketAddr, notice: Notice) {
        if self.lines.try_send(Line { notice, client }).is_err() {
            self.dropped.fetch_add(1, Relaxed);
        }
    }

    fn finish(self) {
        drop(self.lines);
        if let Ok(printed_all) = self.printed_all.into_inner() {
            let _ = printed_all.recv_timeout(EXIT_WAIT);
        }
    }
}

impl Line {
    fn print(&self, printer: Printer) {
        let client = self.client;
        let text = match &self.notice {
            Notice::Detection {
                name, confidence, ..
            } => format!("wake word {} ({confidence:.2})", printable(name)),
            Notice::Transcript { model, text, .. } => {
                format!("{model} heard \"{}\"", printable(text))
            }
            Notice::Closed { cause, .. } => {
                return printer.warn(format_args!("{client} was disconnected: {cause}"));
            }
            _ => return,
        };
        // The clients are still served when the log has nowhere to go.
        let _ = printer.result(self, || format!("{client}: {text}"));
    }
}

/// The server's record on the local network, withdrawn when this is dropped.
struct Announcement(ServiceDaemon);

impl Announcement {
    fn start(name: &str, address: SocketAddr) -> Result<Self, Failure> {
        let record = Self::record(name, address)?;
        let announcement = Self(ServiceDaemon::new().map_err(cannot_announce)?);
        let mut unserved = vec![IfKind::LoopbackV4, IfKind::LoopbackV6];
        unserved.extend(address.is_ipv4().then_some(IfKind::IPv6));
        (announcement.0.disable_interface(unserved))
            .and_then(|()| announcement.0.register(record))
            .map_err(cannot_announce)?;
        Ok(announcement)
    }

    fn record(name: &str, address: SocketAddr) -> Result<ServiceInfo, Failure> {
        let (ip, port) = (address.ip(), address.port());
        if ip.is_loopback() {
            return Err(Failure::Usage(format!(
                "--mdns would announce {ip}, which no other machine can reach; add --host 0.0.0.0"
            )));
        }
        // With the port it must make a host's name, whose first label has at most 63 bytes.
        let is_plain = |letter: char| letter.is_ascii_alphanumeric() || letter == '-';
        if !(1..=40).contains(&name.len()) || !name.chars().all(is_plain) {
            return Err(Failure::Usage(format!(
                "the name for --mdns must be 1 to 40 ASCII letters, digits or hyphens, not {name:?}"
            )));
        }
        let instance = format!("{name}-{port}");
        let host = format!("{instance}.local.");
        let addresses = Vec::from_iter((!ip.is_unspecified()).then_some(ip));
        let kind = "_wyoming._tcp.local.";
        let record = ServiceInfo::new(kind, &instance, &host, &addresses[..], port, None)
            .map_err(cannot_announce)?;
        Ok(match ip.is_unspecified() {
            true => record.enable_addr_auto(),
            false => record,
        })
    }
}

impl Drop for Announcement {
    fn drop(&mut self) {
        if let Ok(stopped) = self.0.shutdown() {
            let _ = stopped.recv_timeout(EXIT_WAIT);
        }
    }
}

fn cannot_announce(error: mdns_sd::Error) -> Failure {
    Failure::Message(format!(
        "cannot announce the server: {error}; leave out --mdns, and give Home Assistant its address"
    ))
}

/// These build records and send nothing.
#[cfg(test)]
mod tests {
    use super::*;

    fn record(name: &str, address: &str) -> Option<ServiceInfo> {
        Announcement::record(name, address.parse().unwrap()).ok()
    }

    #[test]
    fn the_record_is_of_the_type_that_home_assistant_browses() {
        let record = record("hall", "192.0.2.7:10400").unwrap();
        assert_eq!(record.get_fullname(), "hall-10400._wyoming._tcp.local.");
        assert_eq!(record.get_hostname(), "hall-10400.local.");
        assert_eq!(record.get_port(), 10400);
        let addresses = record.get_addresses().iter().map(ToString::to_string);
        assert_eq!(Vec::from_iter(addresses), ["192.0.2.7"]);
        assert!(!record.is_addr_auto());
    }

    #[test]
    fn a_server_on_every_interface_announces_their_addresses() {
        for address in ["0.0.0.0:1", "[::]:1"] {
            let record = record("sayso", address).unwrap();
            assert!(record.is_addr_auto() && record.get_addresses().is_empty());
        }
    }

    #[test]
    fn loopback_and_names_that_no_host_can_have_are_refused() {
        assert!(record("sayso", "127.0.0.1:1").is_none());
        assert!(record("sayso", "[::1]:1").is_none());
        for name in ["", "a.b", "living room", &"a".repeat(41)] {
            assert!(record(name, "0.0.0.0:1").is_none(), "{name}");
        }
    }
}
