//! Who may ask: only a page from this server, at the address that was printed.

use std::io;

use oxhttp::model::header::{HOST, ORIGIN};
use oxhttp::model::{Body, Request, StatusCode};

use super::fault::{Fault, Outcome};

pub struct Guard {
    port: u16,
    secret: String,
}

impl Guard {
    pub fn new(port: u16) -> io::Result<Self> {
        let mut bytes = [0; 16];
        getrandom::fill(&mut bytes).map_err(|error| io::Error::other(error.to_string()))?;
        let secret = format!("{:032x}", u128::from_le_bytes(bytes));
        Ok(Self { port, secret })
    }

    /// The secret is in the path, since a cookie would also go to every other port of this host.
    pub fn url(&self) -> String {
        format!("http://127.0.0.1:{}/{}/", self.port, self.secret)
    }

    /// What follows the secret in the path of a request that may pass.
    pub fn admit<'a>(&self, request: &'a Request<Body>) -> Outcome<&'a str> {
        let refuse = |cause: &str| Err(Fault::new(StatusCode::FORBIDDEN, cause));
        let header = |name| Some(request.headers().get(name)?.to_str().unwrap_or_default());
        // Another site can point a name of its own at this machine.
        let host = header(HOST).unwrap_or_default();
        let (name, port) = host.split_once(':').unwrap_or((host, "80"));
        if !matches!(name, "127.0.0.1" | "localhost") || port != self.port.to_string() {
            return refuse("this page is served only as 127.0.0.1 or localhost, on its own port");
        }
        if header(ORIGIN).is_some_and(|origin| origin.strip_prefix("http://") != Some(host)) {
            return refuse("another site may not use this page");
        }
        match request.uri().path().trim_start_matches('/').split_once('/') {
            Some((secret, rest)) if self.is_secret(secret) => Ok(rest),
            _ => refuse("open the whole address that `sayso ui` printed; it changes at each start"),
        }
    }

    /// It takes as long however much of a guess is right.
    fn is_secret(&self, guess: &str) -> bool {
        let pairs = guess.bytes().zip(self.secret.bytes());
        guess.len() == self.secret.len() && pairs.fold(0, |all, (a, b)| all | (a ^ b)) == 0
    }
}
