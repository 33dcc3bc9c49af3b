//! Why the server closes a connection.

use std::io;
use std::time::Duration;

use serde_json::json;

use super::event::{Event, EventError};
use crate::audio::{AudioError, MAX_CLIP_SECONDS};
use crate::files::printable;

#[derive(Debug, thiserror::Error)]
pub enum Fault {
    #[error(transparent)]
    Event(EventError),
    #[error(transparent)]
    Audio(#[from] AudioError),
    #[error("the audio has a width of {0} bytes, outside the 1 to 4 that are accepted")]
    Width(usize),
    #[error("the audio to transcribe is longer than the limit of {MAX_CLIP_SECONDS} s")]
    LongUtterance,
    #[error("there is no {what} {name}; choose from {known}")]
    UnknownName {
        what: &'static str,
        name: String,
        known: String,
    },
    #[error("no wake word is offered, since every model is of sentences; add a model of the word")]
    NoWakeWords,
    #[error("the connection was idle: no whole event came within the limit of {0:?}")]
    Idle(Duration),
    #[error("the client took no answer within the limit of {0:?}")]
    Unread(Duration),
    #[error("the server is at its limit of {0} connections")]
    Busy(usize),
    #[error("the server cannot start a thread: {0}")]
    NoThread(String),
    #[error("the server is stopping")]
    Stopping,
    #[error("the connection was lost: {0}")]
    Lost(io::Error),
    #[error(transparent)]
    Recognition(#[from] crate::Error),
}

impl Fault {
    /// The message, short and printable whatever the client put in it.
    pub fn cause(&self) -> String {
        const MOST_CHARS: usize = 400;
        let message = self.to_string();
        match message.char_indices().nth(MOST_CHARS) {
            Some((end, _)) => printable(&message[..end]) + "...",
            None => printable(&message),
        }
    }

    pub fn event(&self) -> Event {
        let code = match self {
            Self::Event(EventError::LongHeader | EventError::LongPart { .. }) => "too-large",
            Self::Event(_) => "bad-event",
            Self::Audio(_) | Self::Width(_) => "bad-audio",
            Self::LongUtterance => "too-long",
            Self::UnknownName { .. } | Self::NoWakeWords => "unknown-name",
            Self::Idle(_) | Self::Unread(_) => "idle",
            Self::Busy(_) | Self::NoThread(_) => "busy",
            Self::Stopping => "stopping",
            Self::Lost(_) | Self::Recognition(_) => "failed",
        };
        Event::new("error", json!({"text": self.cause(), "code": code}))
    }
}

/// A fault can travel through `Read` inside an [`io::Error`].
impl From<io::Error> for Fault {
    fn from(error: io::Error) -> Self {
        error.downcast().unwrap_or_else(Self::Lost)
    }
}

impl From<EventError> for Fault {
    fn from(error: EventError) -> Self {
        match error {
            EventError::Io(error) => error.into(),
            error => Self::Event(error),
        }
    }
}
