//! One request, followed through its redirects.
//!
//! They are followed here and not by ureq, so that a fault names the server that had it, and so that
//! the token never leaves the hub's own scheme, host and port.

use std::io;
use std::sync::Arc;
use std::time::Duration;

use ureq::http::{HeaderValue, Response, StatusCode, header};
use ureq::tls::{RootCerts, TlsConfig};
use ureq::{Agent, Body};

use super::error::DownloadError;
use super::retry::asked_wait;
use super::settings::Hub;
use crate::files::printable;

const MOST_REDIRECTS: usize = 10;

pub(super) enum Failure {
    /// Another request may do better, after the wait that the server asked for.
    Transient(DownloadError, Option<Duration>),
    Permanent(DownloadError),
    Write(io::Error),
}

impl From<DownloadError> for Failure {
    fn from(error: DownloadError) -> Self {
        Self::Permanent(error)
    }
}

impl From<io::Error> for Failure {
    fn from(cause: io::Error) -> Self {
        Self::Write(cause)
    }
}

pub(super) struct Client<'a> {
    hub: &'a Hub,
    agent: Agent,
    /// What was last asked for.
    url: String,
    /// Whether any bytes of the file have come, which shows that the network was there.
    pub has_received: bool,
}

impl<'a> Client<'a> {
    pub fn new(hub: &'a Hub) -> Self {
        Self {
            hub,
            agent: agent(hub),
            url: hub.endpoint.clone(),
            has_received: false,
        }
    }

    /// The answer at the end of the redirects, whatever its status.
    pub fn get(&mut self, url: String, range: Option<&str>) -> Result<Response<Body>, Failure> {
        self.url = url;
        for _ in 0..=MOST_REDIRECTS {
            let response = self.send(range)?;
            let location = response.headers().get(header::LOCATION);
            match location.and_then(|location| location.to_str().ok()) {
                Some(location) if response.status().is_redirection() => {
                    self.url = resolve(&self.url, location);
                }
                _ => return Ok(response),
            }
        }
        Err(self.failed("too many redirects".to_owned()).into())
    }

    fn send(&self, range: Option<&str>) -> Result<Response<Body>, Failure> {
        let mut request = (self.agent.get(&self.url)).header(header::ACCEPT_ENCODING, "identity");
        if let Some(range) = range {
            request = request.header(header::RANGE, range);
        }
        if let Some(token) = self.hub.token.as_ref().filter(|_| self.is_at_hub()) {
            let mut value = HeaderValue::try_from(format!("Bearer {}", token.0))
                .map_err(|_| self.failed("HF_TOKEN holds a control character".to_owned()))?;
            value.set_sensitive(true);
            request = request.header(header::AUTHORIZATION, value);
        }
        request.call().map_err(|error| match error {
            ureq::Error::Http(_) | ureq::Error::BadUri(_) if self.is_at_hub() => {
                (self.failed(format!("{error}; is HF_ENDPOINT a whole URL?"))).into()
            }
            error => self.interrupted(error, "the connection was cut before an answer"),
        })
    }

    fn is_at_hub(&self) -> bool {
        origin(&self.url).eq_ignore_ascii_case(origin(&self.hub.endpoint))
    }

    /// The server that was last asked, for a message.
    pub fn server(&self) -> String {
        match self.is_at_hub() {
            true => self.hub.endpoint.clone(),
            false => printable(origin(&self.url)),
        }
    }

    /// The failure that an answer without the file stands for.
    pub fn refusal(&self, response: &Response<Body>) -> Failure {
        let status = response.status();
        let wait = asked_wait(status, response.headers());
        let mut advice = match wait {
            Some(wait) => format!(", and asks for a wait of {} s", wait.as_secs()),
            None => String::new(),
        };
        advice += match (status.as_u16(), self.is_at_hub(), &self.hub.token) {
            (_, false, _) => "; the hub redirected there",
            (401 | 403, _, Some(_)) => "; check HF_TOKEN, or unset it",
            (401 | 403 | 429, _, None) => "; a token in HF_TOKEN may help",
            _ => "",
        };
        let error = DownloadError::Status {
            // The query of a redirect holds a signature.
            url: printable(without_query(&self.url)),
            status: status.as_u16(),
            advice,
        };
        match status {
            StatusCode::REQUEST_TIMEOUT | StatusCode::TOO_MANY_REQUESTS => {
                Failure::Transient(error, wait)
            }
            _ if status.is_server_error() => Failure::Transient(error, wait),
            _ => error.into(),
        }
    }

    /// `cut` is the reason to give if the connection ended early.
    pub fn interrupted(&self, error: ureq::Error, cut: &str) -> Failure {
        use io::ErrorKind::{BrokenPipe, ConnectionAborted, ConnectionReset, UnexpectedEof};

        let transient = |reason: String| Failure::Transient(self.failed(reason), None);
        let unreachable = match error {
            ureq::Error::Timeout(_) => {
                return transient(format!("the server was silent for {:?}", self.hub.timeout));
            }
            ureq::Error::Io(cause) => match cause.kind() {
                BrokenPipe | ConnectionAborted | ConnectionReset | UnexpectedEof => {
                    return transient(cut.to_owned());
                }
                _ => cause.to_string(),
            },
            ureq::Error::HostNotFound | ureq::Error::ConnectionFailed => error.to_string(),
            error => return self.failed(printable(&error.to_string())).into(),
        };
        // A network that has just dropped may come back. A machine with none is told at once.
        match self.has_received {
            true => transient(unreachable),
            false => self.failed(unreachable).into(),
        }
    }

    fn failed(&self, mut reason: String) -> DownloadError {
        if !self.is_at_hub() {
            reason += "; the hub redirected there";
        }
        if let Some(proxy) = &self.hub.proxy {
            reason += &format!(" (the proxy is set to {}:{})", proxy.host(), proxy.port());
        }
        DownloadError::Network {
            endpoint: self.server(),
            reason,
        }
    }
}

fn agent(hub: &Hub) -> Agent {
    // The provider that rustls prefers, for its post-quantum secrecy, is far slower to build.
    #[allow(deprecated)]
    let provider = rustls::crypto::ring::default_provider();
    let tls = TlsConfig::builder()
        .root_certs(RootCerts::PlatformVerifier)
        .unversioned_rustls_crypto_provider(Arc::new(provider));
    let timeout = Some(hub.timeout);
    Agent::config_builder()
        .tls_config(tls.build())
        .proxy(hub.proxy.clone())
        .https_only(hub.endpoint.starts_with("https:"))
        .max_redirects(0)
        .http_status_as_error(false)
        .user_agent(concat!("sayso/", env!("CARGO_PKG_VERSION")))
        .timeout_resolve(timeout)
        .timeout_connect(timeout)
        .timeout_recv_response(timeout)
        .timeout_per_read(timeout)
        .timeout_per_write(timeout)
        .build()
        .new_agent()
}

/// All of a URL that comes before its path.
fn origin(url: &str) -> &str {
    let host = url.find("://").map_or(0, |scheme| scheme + 3);
    let length = url[host..].find(['/', '?', '#']);
    length.map_or(url, |length| &url[..host + length])
}

fn without_query(url: &str) -> &str {
    url.split(['?', '#']).next().unwrap_or(url)
}

/// The URL that a `Location` header means in the answer to `base`.
pub(super) fn resolve(base: &str, location: &str) -> String {
    let (root, path) = without_query(base).split_at(origin(base).len());
    let (own_path, query) = location.split_at(without_query(location).len());
    if own_path.split('/').next().is_some_and(|s| s.ends_with(':')) {
        return location.to_owned();
    }
    if own_path.starts_with("//") {
        return format!("{}:{location}", root.split(':').next().unwrap_or_default());
    }
    if own_path.is_empty() {
        return format!("{root}{path}{query}");
    }
    let mut segments = Vec::new();
    if !own_path.starts_with('/') {
        segments.extend(path.split('/').skip(1));
        segments.pop();
    }
    for segment in own_path.trim_start_matches('/').split('/') {
        match segment {
            "." => {}
            ".." => segments.truncate(segments.len().saturating_sub(1)),
            _ => segments.push(segment),
        }
    }
    format!("{root}/{}{query}", segments.join("/"))
}
