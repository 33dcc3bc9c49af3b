//! Listening on loopback.

use std::net::{Ipv4Addr, TcpListener};
use std::path::Path;
use std::sync::Arc;
use std::time::Duration;
use std::{io, thread};

use super::fault::{Fault, Outcome};
use super::folder::Folder;
use super::guard::Guard;
use super::http::{self, Call};
use super::{App, routes};

/// A browser remembers its leave to use the microphone by port, so the same one is tried first.
pub const DEFAULT_PORT: u16 = 7297;

pub struct Server {
    app: Arc<App>,
    url: String,
}

impl Server {
    /// Starts to answer requests, on threads of its own.
    pub fn start(folder: &Path, port: Option<u16>) -> Outcome<Self> {
        let app = Arc::new(App {
            folder: Folder::open(folder)?,
            details: Default::default(),
            events: Default::default(),
            jobs: Default::default(),
            streams: Default::default(),
        });
        let url = match port {
            Some(port) => listen(&app, port),
            None => listen(&app, DEFAULT_PORT).or_else(|_| listen(&app, 0)),
        };
        let url = url.map_err(|cause| {
            let port = port.unwrap_or(DEFAULT_PORT);
            Fault::refused(format!(
                "cannot listen on port {port}: {cause}; choose another with --port"
            ))
        })?;
        Ok(Self { app, url })
    }

    /// The page's address, with its secret.
    pub fn url(&self) -> &str {
        &self.url
    }

    /// Ends the streams of tabs that have gone, until the process is stopped.
    pub fn run(&self) -> ! {
        loop {
            thread::sleep(Duration::from_secs(1));
            self.app.streams.close_abandoned(&self.app);
        }
    }
}

fn listen(app: &Arc<App>, port: u16) -> io::Result<String> {
    // The HTTP server does not tell which port it got, so a free one is found first.
    let address = TcpListener::bind((Ipv4Addr::LOCALHOST, port))?.local_addr()?;
    let (app, guard) = (Arc::clone(app), Guard::new(address.port())?);
    let url = guard.url();
    let server = oxhttp::Server::new(move |request| {
        let path = guard.admit(request).map(str::to_owned);
        let response = path.and_then(|path| routes::answer(&app, &path, Call(request)));
        response.unwrap_or_else(|fault| http::failure(&fault))
    });
    server.bind(address).spawn()?;
    Ok(url)
}
