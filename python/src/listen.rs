//! Words in chunks that the caller feeds, or in a microphone or a recording.

use std::path::PathBuf;
use std::sync::Mutex;

use pyo3::prelude::*;
use sayso::audio::{AudioStream, ReadOptions, SampleFormat};
use sayso::listen::{self, Event, Input};
use sayso::tasks::{PcmLayout, PcmStream, Utterance};

use crate::audio::Pcm;
use crate::errors::{Failure, Result, Warnings, detached, lock, unsigned};
use crate::recognizer::Recognizer;
use crate::to_json;

/// A long chunk is heard in slices, between which Ctrl-C is noticed.
const SLICE_BYTES: usize = 64 << 10;

#[pyfunction]
pub fn devices(py: Python<'_>) -> Result<String> {
    to_json(&py.detach(listen::devices)?)
}

/// Rejected sounds are left out, as the command line leaves them.
fn words_among(events: &[Event]) -> Result<Vec<String>> {
    let words = events.iter().filter(|event| event.word.is_some());
    words.map(to_json).collect()
}

/// A spotter's rejections are left out, since most of what it hears is not meant for it.
fn utterances_among(events: &[Event], is_spotting: bool) -> Result<Vec<String>> {
    let told = Utterance::among(events).filter(|one| one.is_accepted() || !is_spotting);
    told.map(|utterance| to_json(&utterance)).collect()
}

/// Takes chunks from the caller.
#[pyclass(frozen, module = "sayso._native")]
pub struct Listener {
    sample_rate: u32,
    feed: Mutex<Feed>,
}

struct Feed {
    listener: listen::Listener,
    /// With its channels, from the stream's first chunk on.
    stream: Option<(PcmStream, usize)>,
}

impl Feed {
    fn push(
        &mut self,
        layout: PcmLayout,
        format: SampleFormat,
        bytes: &[u8],
        warnings: &Warnings,
    ) -> Result<Vec<String>> {
        let (stream, channels) = match &mut self.stream {
            Some(stream) => stream,
            none => {
                let new = PcmStream::new(layout).map_err(sayso::Error::from)?;
                none.insert((new, layout.channels))
            }
        };
        if layout.channels != *channels {
            let (what, expected) = ("a chunk's channels", format!("{channels}, as in the first"));
            return Err(Failure::setting(what, layout.channels, expected));
        }
        // Once a stream, and at once, since a live one may never finish.
        let has_warned = stream.warning().is_some();
        let events = self.listener.push(stream.push(format, bytes))?;
        warnings.extend(stream.warning().filter(|_| !has_warned));
        words_among(&events)
    }
}

#[pymethods]
impl Listener {
    #[new]
    fn new(py: Python<'_>, recognizer: &Recognizer, spot: bool, sample_rate: i128) -> Result<Self> {
        let sample_rate = unsigned("the sample rate", sample_rate)?;
        let feed = Mutex::new(Feed {
            listener: py.detach(|| recognizer.listener(spot, sample_rate))?,
            stream: None,
        });
        Ok(Self { sample_rate, feed })
    }

    fn push(&self, py: Python<'_>, pcm: Pcm) -> Result<Vec<String>> {
        let layout = PcmLayout {
            sample_rate: self.sample_rate,
            channels: pcm.channels(),
        };
        let (format, mut words) = (pcm.format()?, Vec::new());
        // An empty chunk has its layout checked too.
        for slice in (pcm.0.chunks(SLICE_BYTES)).chain(pcm.0.is_empty().then_some(&[][..])) {
            py.check_signals()?;
            words.extend(detached(py, |warnings| {
                lock(&self.feed).push(layout, format, slice, warnings)
            })?);
        }
        Ok(words)
    }

    fn finish(&self, py: Python<'_>) -> Result<Vec<String>> {
        py.detach(|| {
            let Feed { listener, stream } = &mut *lock(&self.feed);
            let rest = stream.take().map(|(stream, _)| stream.finish());
            let mut events = listener.push(&rest.unwrap_or_default())?;
            events.extend(listener.finish()?);
            words_among(&events)
        })
    }
}

/// Reads a microphone or a recording.
#[pyclass(frozen, module = "sayso._native")]
pub struct Stream(Mutex<State>);

enum State {
    Open(Box<(Input, listen::Listener)>),
    /// Told once the words that came before it have been given.
    Failed(sayso::Error),
    Closed,
}

#[pymethods]
impl Stream {
    #[new]
    fn new(
        py: Python<'_>,
        recognizer: &Recognizer,
        spot: bool,
        path: Option<PathBuf>,
        device: Option<&str>,
    ) -> Result<Self> {
        let open = || -> sayso::Result<_> {
            let input = match path {
                Some(path) => Input::stream(AudioStream::open(path, &ReadOptions::default())?),
                None => Input::microphone(device)?,
            };
            let listener = recognizer.listener(spot, input.sample_rate())?;
            Ok(State::Open(Box::new((input, listener))))
        };
        Ok(Self(Mutex::new(py.detach(open)?)))
    }

    /// The words or `utterances` that the next chunk completes, or `None` after the end. It waits
    /// 50 ms at most.
    fn read(&self, py: Python<'_>, utterances: bool) -> Result<Option<Vec<String>>> {
        detached(py, |warnings| {
            let state = &mut *lock(&self.0);
            let mut open = match std::mem::replace(state, State::Closed) {
                State::Open(open) => open,
                State::Failed(error) => return Err(error.into()),
                State::Closed => return Ok(None),
            };
            let (input, listener) = &mut *open;
            let (events, goes_on) = match input.next_chunk() {
                Ok(Some(samples)) => (listener.push(samples)?, true),
                Ok(None) => (listener.finish()?, false),
                Err(error) => {
                    *state = State::Failed(error);
                    (listener.finish()?, false)
                }
            };
            warnings.extend(input.take_warnings());
            let lines = match utterances {
                true => utterances_among(&events, listener.is_spotting()),
                false => words_among(&events),
            };
            if goes_on {
                *state = State::Open(open);
            }
            lines.map(Some)
        })
    }

    fn close(&self, py: Python<'_>) {
        py.detach(|| *lock(&self.0) = State::Closed);
    }
}
