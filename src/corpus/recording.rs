//! Cutting many clips out of one long recording.

use std::collections::HashMap;
use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use serde::Serialize;

use super::clip::{Origin, max_duration};
use super::{Clip, Label};
use crate::audio::{Audio, AudioError, AudioStream, ReadOptions};
use crate::files::{parse_number, printable_path, quoted};

/// An end may be rounded up by this many seconds before it counts as past the recording's.
const END_TOLERANCE: f64 = 0.05;

/// A stretch of a recording, in seconds from its start.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Span {
    /// Where it starts.
    pub start: f64,
    /// Where it ends; infinite for "to the end of the recording".
    pub end: f64,
}

impl Span {
    /// Reads two cells of seconds. The error is the cause, for a message about their line.
    pub(super) fn parse(start: &str, end: &str) -> Result<Self, String> {
        let seconds = |cell| {
            let seconds = parse_number(cell).filter(|&seconds| seconds >= 0.0);
            seconds.ok_or_else(|| format!("{} is not a time in seconds", quoted(cell)))
        };
        // Kaldi writes -1 for the end of the recording.
        let open_ended = parse_number(end) == Some(-1.0);
        let span = Self {
            start: seconds(start)?,
            end: if open_ended {
                f64::INFINITY
            } else {
                seconds(end)?
            },
        };
        if span.end < span.start {
            return Err(format!(
                "it ends at {} s, before its start at {} s",
                span.end, span.start
            ));
        }
        Ok(span)
    }
}

/// A clip as a list describes it.
pub(super) struct Entry {
    pub path: PathBuf,
    pub span: Option<Span>,
    pub label: Label,
    pub speaker: String,
}

/// Makes the clips, in order. Parts of the same file share one [`Recording`].
pub(super) fn clips(entries: Vec<Entry>, raw_rate: Option<u32>) -> Vec<Clip> {
    let mut parts: HashMap<PathBuf, Vec<Part>> = HashMap::new();
    let mut indices = Vec::with_capacity(entries.len());
    for entry in &entries {
        indices.push(entry.span.map(|span| {
            let parts = parts.entry(entry.path.clone()).or_default();
            parts.push(Part {
                span,
                max_duration: max_duration(&entry.label),
            });
            parts.len() - 1
        }));
    }
    let share = |(path, parts): (PathBuf, _)| {
        (
            path.clone(),
            Arc::new(Recording {
                path,
                raw_rate,
                parts,
                cut: OnceLock::new(),
            }),
        )
    };
    let recordings: HashMap<_, _> = parts.into_iter().map(share).collect();
    let clip = |(entry, index): (Entry, Option<usize>)| {
        let origin = match index {
            Some(index) => Origin::Part {
                recording: Arc::clone(&recordings[&entry.path]),
                index,
            },
            None => Origin::File {
                path: entry.path.into(),
                raw_rate,
            },
        };
        Clip::new(origin, entry.label).with_speaker(entry.speaker)
    };
    entries.into_iter().zip(indices).map(clip).collect()
}

struct Part {
    span: Span,
    max_duration: f64,
}

/// A file and all its labelled parts. Most formats cannot seek to an exact sample, so the file is
/// streamed once and only the parts are kept.
pub(super) struct Recording {
    path: PathBuf,
    raw_rate: Option<u32>,
    parts: Vec<Part>,
    cut: OnceLock<Result<Cut, AudioError>>,
}

struct Cut {
    /// `None` for a part that is too long.
    samples: Vec<Option<Vec<f32>>>,
    sample_rate: u32,
    /// How far the file was read, in seconds.
    duration: f64,
    warnings: Vec<String>,
}

impl Recording {
    pub fn path(&self) -> &Path {
        &self.path
    }

    pub fn span(&self, index: usize) -> Span {
        self.parts[index].span
    }

    pub fn name(&self, index: usize) -> String {
        let (path, Span { start, end }) = (printable_path(&self.path), self.span(index));
        match end {
            f64::INFINITY => format!("{path} (from {start:.2} s)"),
            _ => format!("{path} ({start:.2} to {end:.2} s)"),
        }
    }

    pub fn load(&self, index: usize) -> Result<Audio, AudioError> {
        let cut = self
            .cut
            .get_or_init(|| self.cut())
            .as_ref()
            .map_err(Clone::clone)?;
        let Part { span, max_duration } = self.parts[index];
        let (name, duration) = (self.name(index), cut.duration);
        let samples = match &cut.samples[index] {
            None => {
                return Err(AudioError::TooLong {
                    name,
                    limit_seconds: max_duration,
                });
            }
            Some(samples) if !samples.is_empty() => samples.clone(),
            Some(_) if span.start < span.end && span.start >= duration => {
                return Err(AudioError::PastTheEnd { name, duration });
            }
            Some(_) => return Err(AudioError::Empty { name }),
        };
        let mut audio = Audio::new(samples, cut.sample_rate)?;
        // The file's own warnings are given once, not with every part.
        if index == 0 {
            audio = audio.with_warnings(&cut.warnings);
        }
        if span.end.is_finite() && span.end > duration + END_TOLERANCE {
            audio =
                audio.with_warnings(&[format!("{name}: the recording ends at {duration:.2} s")]);
        }
        Ok(audio)
    }

    fn cut(&self) -> Result<Cut, AudioError> {
        let options = ReadOptions::default().with_raw_rate(self.raw_rate);
        let mut stream = AudioStream::open(&self.path, &options)?;
        let sample_rate = stream.sample_rate();
        let frame = |seconds: f64| (seconds * f64::from(sample_rate)).round() as u64;
        let start_of = |index: usize| frame(self.span(index).start);

        let mut samples = vec![Some(Vec::new()); self.parts.len()];
        let mut waiting: Vec<usize> = (0..self.parts.len()).collect();
        waiting.sort_by_key(|&index| std::cmp::Reverse(start_of(index)));
        let mut open = Vec::new();
        let mut position = 0;
        while !(waiting.is_empty() && open.is_empty())
            && let Some(chunk) = stream.next_chunk()?
        {
            let next = position + chunk.len() as u64;
            open.extend(std::iter::from_fn(|| {
                waiting.pop_if(|index| start_of(*index) < next)
            }));
            open.retain(|&index| {
                let Part { span, max_duration } = self.parts[index];
                let (start, end) = (frame(span.start), frame(span.end));
                if end.min(next) - start > frame(max_duration) {
                    samples[index] = None;
                }
                let Some(part) = &mut samples[index] else {
                    return false;
                };
                let offset = |frame: u64| (frame.clamp(position, next) - position) as usize;
                part.extend_from_slice(&chunk[offset(start)..offset(end)]);
                end > next
            });
            position = next;
        }
        samples.iter_mut().flatten().for_each(Vec::shrink_to_fit);
        let duration = position as f64 / f64::from(sample_rate);
        Ok(Cut {
            samples,
            sample_rate,
            duration,
            warnings: stream.warnings(),
        })
    }
}

impl fmt::Debug for Recording {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Recording")
            .field("path", &self.path)
            .finish_non_exhaustive()
    }
}
