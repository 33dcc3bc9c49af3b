//! What can go wrong in a decoder, before it is known which file to blame.

use std::io;
use std::sync::Arc;

use super::{AudioError, MAX_CHANNELS, MAX_SAMPLE_RATE, MIN_SAMPLE_RATE};

/// An error from the decoders, which do not know the name of what they read.
#[derive(Debug)]
pub(super) enum Fault {
    Io(io::Error),
    NotAudio,
    Unsupported(String),
    Damaged(String),
    Empty,
    TooLong(f64),
    SampleRate(u32),
    Channels(usize),
    NoChannel { channel: usize, channels: usize },
}

impl Fault {
    pub fn damaged(cause: impl Into<String>) -> Self {
        Self::Damaged(cause.into())
    }

    pub fn of(self, name: impl Into<String>) -> AudioError {
        let name = name.into();
        match self {
            Self::Io(cause) => AudioError::Io {
                name,
                cause: Arc::new(cause),
            },
            Self::NotAudio => AudioError::NotAudio { name },
            Self::Unsupported(what) => AudioError::Unsupported { name, what },
            Self::Damaged(cause) => AudioError::Damaged { name, cause },
            Self::Empty => AudioError::Empty { name },
            Self::TooLong(limit_seconds) => AudioError::TooLong {
                name,
                limit_seconds,
            },
            Self::SampleRate(rate) => AudioError::SampleRate { name, rate },
            Self::Channels(channels) => AudioError::Channels { name, channels },
            Self::NoChannel { channel, channels } => AudioError::NoChannel {
                name,
                channel,
                channels,
            },
        }
    }
}

impl From<io::Error> for Fault {
    fn from(error: io::Error) -> Self {
        Self::Io(error)
    }
}

pub(super) fn needs_file(what: &str) -> io::Error {
    let cause = format!("{what} cannot be read from a pipe; give the file itself");
    io::Error::new(io::ErrorKind::NotSeekable, cause)
}

pub(super) fn check_rate(rate: u32) -> Result<(), Fault> {
    match rate {
        MIN_SAMPLE_RATE..=MAX_SAMPLE_RATE => Ok(()),
        _ => Err(Fault::SampleRate(rate)),
    }
}

pub(super) fn check_channels(channels: usize) -> Result<(), Fault> {
    match channels {
        1..=MAX_CHANNELS => Ok(()),
        _ => Err(Fault::Channels(channels)),
    }
}
