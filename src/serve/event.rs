//! Events as bytes: a line of JSON, then as much more JSON and as much payload as it announces.
//!
//! This file and `request` use nothing else of the crate, so that the fuzzer can take them alone.

use std::io::{self, BufRead, Read};

use serde::Deserialize;
use serde_json::{Map, Value, json};

pub const MAX_HEADER_BYTES: u64 = 64 << 10;
pub const MAX_DATA_BYTES: u64 = 256 << 10;
pub const MAX_PAYLOAD_BYTES: u64 = 8 << 20;

#[derive(Debug, PartialEq)]
pub struct Event {
    pub kind: String,
    pub data: Map<String, Value>,
    pub payload: Vec<u8>,
}

#[derive(Debug, thiserror::Error)]
pub enum EventError {
    #[error("an event's header is longer than the limit of {MAX_HEADER_BYTES} bytes")]
    LongHeader,
    #[error("an event's {part} has {bytes} bytes, over the limit of {most}")]
    LongPart {
        part: &'static str,
        bytes: u64,
        most: u64,
    },
    #[error("an event's {part} is not valid in the Wyoming protocol: {cause}")]
    Malformed {
        part: &'static str,
        cause: serde_json::Error,
    },
    #[error("the connection ended in the middle of an event")]
    Truncated,
    #[error(transparent)]
    Io(#[from] io::Error),
}

#[derive(Deserialize)]
struct Header {
    #[serde(rename = "type")]
    kind: String,
    data: Option<Map<String, Value>>,
    data_length: Option<u64>,
    payload_length: Option<u64>,
}

impl Event {
    /// An event with no payload. Fields of `data` that are null are left out.
    pub fn new(kind: &str, data: Value) -> Self {
        let mut data = match data {
            Value::Object(fields) => fields,
            _ => Map::new(),
        };
        data.retain(|_, value| !value.is_null());
        Self {
            kind: kind.to_owned(),
            data,
            payload: Vec::new(),
        }
    }

    /// `None` if the input ends between two events.
    pub fn read(input: &mut dyn BufRead) -> Result<Option<Self>, EventError> {
        let Some(header) = read_header(input)? else {
            return Ok(None);
        };
        let data_length = within("data", header.data_length, MAX_DATA_BYTES)?;
        let payload_length = within("payload", header.payload_length, MAX_PAYLOAD_BYTES)?;
        let mut data = header.data.unwrap_or_default();
        if data_length > 0 {
            let more = read_exactly(input, data_length)?;
            data.append(&mut serde_json::from_slice(&more).map_err(malformed("data"))?);
        }
        Ok(Some(Self {
            kind: header.kind,
            data,
            payload: read_exactly(input, payload_length)?,
        }))
    }

    /// The data follows the header, since Python's clients cannot read a line of over 64 KiB.
    pub fn to_bytes(&self) -> Vec<u8> {
        let data = Value::Object(self.data.clone()).to_string();
        let mut header = json!({"type": self.kind, "data_length": data.len()});
        if !self.payload.is_empty() {
            header["payload_length"] = self.payload.len().into();
        }
        [format!("{header}\n{data}").as_bytes(), &self.payload].concat()
    }
}

fn read_header(input: &mut dyn BufRead) -> Result<Option<Header>, EventError> {
    let mut line = Vec::new();
    let length = input.take(MAX_HEADER_BYTES).read_until(b'\n', &mut line)?;
    match line.last() {
        None => Ok(None),
        Some(b'\n') => {
            // Read as a map first, or serde would take an array for the struct too.
            let fields: Map<_, _> = serde_json::from_slice(&line).map_err(malformed("header"))?;
            serde_json::from_value(fields.into()).map_err(malformed("header"))
        }
        Some(_) if length as u64 == MAX_HEADER_BYTES => Err(EventError::LongHeader),
        Some(_) => Err(EventError::Truncated),
    }
}

fn within(part: &'static str, bytes: Option<u64>, most: u64) -> Result<u64, EventError> {
    match bytes.unwrap_or(0) {
        bytes if bytes > most => Err(EventError::LongPart { part, bytes, most }),
        bytes => Ok(bytes),
    }
}

/// Memory is taken as the bytes come, not when they are announced.
fn read_exactly(input: &mut dyn BufRead, length: u64) -> Result<Vec<u8>, EventError> {
    let mut bytes = Vec::new();
    match input.take(length).read_to_end(&mut bytes)? as u64 == length {
        true => Ok(bytes),
        false => Err(EventError::Truncated),
    }
}

pub fn malformed(part: &'static str) -> impl Fn(serde_json::Error) -> EventError {
    move |cause| EventError::Malformed { part, cause }
}
