//! A recording of any length, piece by piece.

use std::fmt;
use std::io::Read;
use std::path::Path;

use super::decode::{Decoder, Source};
use super::fault::Fault;
use super::level::Limiter;
use super::{AudioError, Downmix, ReadOptions};
use crate::files::printable_path;

/// Mono samples from a file or pipe of any length, in constant memory.
///
/// ```
/// use sayso::audio::{AudioStream, ReadOptions};
///
/// let pipe = std::io::Cursor::new(vec![0_u8; 32_000]);
/// let raw = ReadOptions::default().with_raw_rate(16_000);
/// let mut stream = AudioStream::from_reader(pipe, "standard input", &raw)?;
/// let mut count = 0;
/// while let Some(samples) = stream.next_chunk()? {
///     count += samples.len();
/// }
/// assert_eq!(count, 16_000);
/// # Ok::<(), sayso::audio::AudioError>(())
/// ```
pub struct AudioStream {
    name: String,
    decoder: Decoder,
    downmix: Downmix,
    limiter: Limiter,
    interleaved: Vec<f32>,
    mono: Vec<f32>,
    ended: bool,
}

impl AudioStream {
    /// Opens a file, or a named pipe, in any supported format.
    ///
    /// # Errors
    /// If it cannot be read or does not start as audio.
    pub fn open(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Self, AudioError> {
        let name = printable_path(path.as_ref());
        match Source::open(path.as_ref()) {
            Ok(source) => Self::new(source, name, options),
            Err(error) => Err(Fault::Io(error).of(name)),
        }
    }

    /// Reads from something that cannot seek, waiting only for its header. `name` stands for it
    /// in messages.
    ///
    /// # Errors
    /// If it cannot be read or does not start as audio.
    pub fn from_reader(
        reader: impl Read + Send + 'static,
        name: impl Into<String>,
        options: &ReadOptions,
    ) -> Result<Self, AudioError> {
        Self::new(Source::from_pipe(reader), name.into(), options)
    }

    fn new(source: Source, name: String, options: &ReadOptions) -> Result<Self, AudioError> {
        let decoder = Decoder::open(source, options).map_err(|fault| fault.of(&name))?;
        Ok(Self {
            name,
            downmix: Downmix::new(decoder.channels(), decoder.sample_rate()),
            decoder,
            limiter: Limiter::default(),
            interleaved: Vec::new(),
            mono: Vec::new(),
            ended: false,
        })
    }

    /// Samples a second.
    pub fn sample_rate(&self) -> u32 {
        self.decoder.sample_rate()
    }

    /// The next samples, as soon as any have arrived, or `None` at the end.
    ///
    /// # Errors
    /// If reading fails, or the input ends without a single sample.
    pub fn next_chunk(&mut self) -> Result<Option<&[f32]>, AudioError> {
        self.mono.clear();
        while self.mono.is_empty() && !self.ended {
            self.interleaved.clear();
            let more = self.decoder.read(&mut self.interleaved);
            self.ended = !matches!(more, Ok(true));
            more.map_err(|fault| fault.of(&self.name))?;
            self.downmix.push(&self.interleaved, &mut self.mono);
            if self.ended {
                self.downmix.finish(&mut self.mono);
            }
        }
        self.limiter.apply(&mut self.mono);
        Ok((!self.mono.is_empty()).then_some(&self.mono))
    }

    /// What has been wrong with the input so far; complete once it has ended. Each names the input.
    pub fn warnings(&self) -> Vec<String> {
        self.decoder.warnings(|| self.name.clone())
    }

    /// How many of the [`warnings`](Self::warnings), from the first, will stay as they are.
    pub(crate) fn settled_warnings(&self) -> usize {
        self.decoder.settled_warnings()
    }
}

impl fmt::Debug for AudioStream {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("AudioStream")
            .field("name", &self.name)
            .field("sample_rate", &self.sample_rate())
            .finish_non_exhaustive()
    }
}
