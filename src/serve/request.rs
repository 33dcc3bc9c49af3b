//! The events that a client sends and the server acts on.

use serde::Deserialize;
use serde_json::Value;

use super::event::{Event, EventError, malformed};

#[derive(Debug, PartialEq)]
pub enum Request {
    Describe,
    Ping(Ping),
    Detect(Detect),
    Transcribe(Transcribe),
    AudioStart(Format),
    AudioChunk(Chunk),
    AudioStop,
    /// The protocol has a server ignore what it does not know.
    Other,
}

#[derive(Debug, PartialEq, Deserialize)]
pub struct Ping {
    pub text: Option<String>,
}

#[derive(Debug, PartialEq, Deserialize)]
pub struct Detect {
    pub names: Option<Vec<String>>,
    /// The client's own, which comes back in each answer.
    #[serde(default)]
    pub context: Value,
}

#[derive(Debug, PartialEq, Deserialize)]
pub struct Transcribe {
    pub name: Option<String>,
    pub language: Option<String>,
    #[serde(default)]
    pub context: Value,
}

/// Interleaved little-endian integers.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
pub struct Format {
    pub rate: u32,
    /// In bytes.
    pub width: usize,
    pub channels: usize,
}

#[derive(Debug, PartialEq, Deserialize)]
pub struct Chunk {
    #[serde(flatten)]
    pub format: Format,
    /// By the client's clock.
    pub timestamp: Option<serde_json::Number>,
    #[serde(skip)]
    pub bytes: Vec<u8>,
}

impl TryFrom<Event> for Request {
    type Error = EventError;

    fn try_from(event: Event) -> Result<Self, EventError> {
        let (data, bytes) = (Value::Object(event.data), event.payload);
        let request = match event.kind.as_str() {
            "describe" => Ok(Self::Describe),
            "ping" => Ping::deserialize(data).map(Self::Ping),
            "detect" => Detect::deserialize(data).map(Self::Detect),
            "transcribe" => Transcribe::deserialize(data).map(Self::Transcribe),
            "audio-start" => Format::deserialize(data).map(Self::AudioStart),
            "audio-chunk" => {
                Chunk::deserialize(data).map(|chunk| Self::AudioChunk(Chunk { bytes, ..chunk }))
            }
            "audio-stop" => Ok(Self::AudioStop),
            _ => Ok(Self::Other),
        };
        request.map_err(malformed("data"))
    }
}
