//! Reading requests and writing responses.

use std::io::Read;

use oxhttp::model::header::CONTENT_SECURITY_POLICY;
use oxhttp::model::{Body, HeaderValue, Request, Response, StatusCode};
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::fault::{Fault, Outcome};
use crate::Audio;
use crate::audio::ReadOptions;
use crate::files::printable;

/// The largest body of a request.
pub const MAX_UPLOAD_BYTES: u64 = 32 << 20;

pub const HTML: &str = "text/html; charset=utf-8";

/// The page runs only its own scripts, and loads nothing from elsewhere. Pictures are placed by
/// style attributes.
const POLICY: &str = "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; \
                      img-src 'self' data:; media-src blob: data:; connect-src 'self'; \
                      base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

/// A request that the guard has let pass.
pub struct Call<'a>(pub &'a mut Request<Body>);

impl Call<'_> {
    pub fn optional(&self, name: &str) -> Option<String> {
        let mut pairs = form_urlencoded::parse(self.0.uri().query()?.as_bytes());
        pairs.find_map(|(key, value)| (key == name).then(|| value.into_owned()))
    }

    /// A parameter of the query.
    pub fn get<T: std::str::FromStr>(&self, name: &str) -> Outcome<T> {
        let value = self.optional(name).and_then(|value| value.parse().ok());
        value.ok_or_else(|| Fault::refused(format!("the request has no valid `{name}`")))
    }

    pub fn bytes(&mut self) -> Outcome<Vec<u8>> {
        let (body, mut bytes) = (self.0.body_mut(), Vec::new());
        let stated = body.len().unwrap_or(0);
        if stated <= MAX_UPLOAD_BYTES {
            let read = body.take(MAX_UPLOAD_BYTES + 1).read_to_end(&mut bytes);
            if read.is_err() || (bytes.len() as u64) < stated {
                return Err(Fault::refused("the upload was cut short"));
            }
        }
        if stated.max(bytes.len() as u64) > MAX_UPLOAD_BYTES {
            let message = format!("an upload may have at most {} MiB", MAX_UPLOAD_BYTES >> 20);
            return Err(Fault::new(StatusCode::PAYLOAD_TOO_LARGE, message));
        }
        Ok(bytes)
    }

    pub fn json<T: DeserializeOwned>(&mut self) -> Outcome<T> {
        let parsed = serde_json::from_slice(&self.bytes()?);
        parsed.map_err(|error| Fault::refused(format!("the request is malformed: {error}")))
    }

    /// An uploaded audio file. Its `name` is used only in messages.
    pub fn audio(&mut self, most_seconds: f64) -> Outcome<Audio> {
        let name = printable(self.optional("name").as_deref().unwrap_or("the file"));
        let options = ReadOptions::default().with_max_duration(most_seconds);
        Ok(Audio::from_bytes(self.bytes()?, &name, &options)?)
    }
}

pub fn respond(media_type: &'static str, body: impl Into<Body>) -> Response<Body> {
    let mut response = Response::new(body.into());
    for (name, value) in [
        ("content-type", media_type),
        ("content-security-policy", POLICY),
        ("cache-control", "no-store"),
        ("cross-origin-resource-policy", "same-origin"),
        ("referrer-policy", "same-origin"),
        ("x-content-type-options", "nosniff"),
    ] {
        (response.headers_mut()).insert(name, HeaderValue::from_static(value));
    }
    response
}

/// A page with a script inside it. The sandbox keeps that from asking anything of this server.
pub fn sandboxed(page: Vec<u8>) -> Response<Body> {
    let mut response = respond(HTML, page);
    let policy = HeaderValue::from_static("sandbox allow-scripts; frame-ancestors 'none'");
    (response.headers_mut()).insert(CONTENT_SECURITY_POLICY, policy);
    response
}

pub fn json(value: impl Serialize) -> Outcome<Response<Body>> {
    let bytes = serde_json::to_vec(&value).map_err(Fault::refused)?;
    Ok(respond("application/json", bytes))
}

pub fn failure(fault: &Fault) -> Response<Body> {
    let mut response = respond("text/plain; charset=utf-8", fault.to_string());
    *response.status_mut() = fault.status;
    response
}
