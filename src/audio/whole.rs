//! A whole clip in memory, read from a file or written to one.

use std::borrow::Cow;
use std::io::Cursor;
use std::path::Path;

use sayso_runtime as runtime;

use super::decode::{Decoder, Source};
use super::fault::Fault;
use super::{AudioError, Downmix, ReadOptions};
use crate::files::{Output, printable_path};
use crate::wrapper::wraps;

/// Mono samples between -1 and 1, with their rate. Never empty.
///
/// ```
/// use sayso::audio::Audio;
///
/// let tone = (0..8_000).map(|n| 0.5 * (n as f32 * 0.3).sin()).collect();
/// let audio = Audio::new(tone, 8_000)?;
/// assert_eq!(audio.duration(), 1.0);
/// assert_eq!(audio.resampled(16_000)?.samples().len(), 16_000);
/// # Ok::<(), sayso::audio::AudioError>(())
/// ```
#[derive(Clone, PartialEq)]
pub struct Audio(pub(crate) runtime::Audio);
wraps!(Audio.0: runtime::Audio);

impl Audio {
    /// Wraps mono samples. NaN and infinite ones become silence, with a warning, and a clip that
    /// exceeds -1..1 is scaled to fit.
    ///
    /// # Errors
    /// If there are no samples, or the rate is out of range.
    pub fn new(samples: Vec<f32>, sample_rate: u32) -> Result<Self, AudioError> {
        runtime::Audio::new(samples, sample_rate).map(Self)
    }

    /// Reads a clip of at most a minute, in any supported format, and mixes it down to mono.
    ///
    /// # Errors
    /// If the file cannot be read, holds no audio that can be recovered, or is too long.
    pub fn read(path: impl AsRef<Path>) -> Result<Self, AudioError> {
        Self::read_with(path, &ReadOptions::default())
    }

    /// Like [`read`](Self::read), with a rate for raw PCM or another limit on length.
    pub fn read_with(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Self, AudioError> {
        let path = path.as_ref();
        let name = || printable_path(path);
        Source::open(path)
            .map_err(Fault::Io)
            .and_then(|source| Self::decode(source, options, name))
            .map_err(|fault| fault.of(name()))
    }

    /// Decodes the content of an audio file. `name` stands for it in messages.
    ///
    /// # Errors
    /// As for [`read`](Self::read).
    pub fn from_bytes(
        bytes: impl Into<Vec<u8>>,
        name: &str,
        options: &ReadOptions,
    ) -> Result<Self, AudioError> {
        Self::decode(Source::from_bytes(bytes.into()), options, || {
            name.to_owned()
        })
        .map_err(|fault| fault.of(name))
    }

    fn decode(
        source: Source,
        options: &ReadOptions,
        name: impl Fn() -> String,
    ) -> Result<Self, Fault> {
        let mut decoder = Decoder::open(source, options)?;
        let (sample_rate, channels) = (decoder.sample_rate(), decoder.channels());
        let max_frames = (options.max_duration * f64::from(sample_rate)) as usize;
        let mut samples = Vec::new();
        let mut interleaved = Vec::new();
        let mut downmix = (channels > 1).then(|| Downmix::new(channels, sample_rate));
        let mut more = true;
        while more {
            if let Some(downmix) = &mut downmix {
                interleaved.clear();
                more = decoder.read(&mut interleaved)?;
                downmix.push(&interleaved, &mut samples);
                if !more {
                    downmix.finish(&mut samples);
                }
            } else {
                more = decoder.read(&mut samples)?;
            }
            if samples.len() > max_frames {
                return Err(Fault::TooLong(options.max_duration));
            }
        }
        let warnings = decoder.warnings(name);
        Ok(Self(runtime::Audio::of_valid(
            samples,
            sample_rate,
            warnings,
        )))
    }

    /// A hash of the rate and the samples, the same in every version and on every platform.
    /// Lossless copies of a clip share it, whatever their format.
    pub fn fingerprint(&self) -> u64 {
        // Model files store these, so the recipe can never change. Four lanes hide the latency of
        // the multiplication.
        fn mix(hash: u64, value: u64) -> u64 {
            (hash ^ value)
                .wrapping_mul(0x9E37_79B9_7F4A_7C15)
                .rotate_left(29)
        }
        // Adding zero turns -0.0 into 0.0.
        let bits = |sample: f32| u64::from((sample + 0.0).to_bits());
        let (groups, rest) = self.samples().as_chunks::<4>();
        let mut lanes = [1, 2, 3, 4];
        for group in groups {
            lanes = std::array::from_fn(|lane| mix(lanes[lane], bits(group[lane])));
        }
        let shape = [self.samples().len() as u64, u64::from(self.sample_rate())];
        let rest = rest.iter().copied().map(bits);
        lanes.into_iter().chain(rest).chain(shape).fold(0, mix)
    }

    /// Whether the waveform is flattened against full scale for at least 0.1% of its length.
    pub fn is_clipped(&self) -> bool {
        // Full scale in mu-law, the lowest of any encoding.
        const CEILING: f32 = 0.98;
        let is_flat = |pair: &&[f32]| pair[0].abs() >= CEILING && (pair[0] - pair[1]).abs() < 1e-4;
        let flat = self.samples().windows(2).filter(is_flat).count();
        flat >= (self.samples().len() / 1_000).max(3)
    }

    /// The clip as a 16-bit WAV file.
    ///
    /// # Panics
    /// If it has more than the two billion samples that WAV can hold.
    pub fn to_wav_bytes(&self) -> Vec<u8> {
        self.encode_wav().expect("the clip fits in a WAV file")
    }

    /// Writes a 16-bit WAV file, replacing any old one atomically.
    ///
    /// # Errors
    /// If the file cannot be written. An old file is then left whole.
    pub fn write_wav(&self, path: impl AsRef<Path>) -> Result<(), AudioError> {
        let path = path.as_ref();
        let bytes = self.encode_wav().map_err(|cause| AudioError::Write {
            message: format!("cannot write {}: {cause}", printable_path(path)),
        })?;
        Output::prepare(path, None::<&Path>)
            .and_then(|output| output.write(&bytes))
            .map_err(|error| AudioError::Write {
                message: error.to_string(),
            })
    }

    fn encode_wav(&self) -> hound::Result<Vec<u8>> {
        if self.samples().len() > (u32::MAX as usize - 44) / 2 {
            return Err(hound::Error::FormatError("too many samples"));
        }
        let spec = hound::WavSpec {
            channels: 1,
            sample_rate: self.sample_rate(),
            bits_per_sample: 16,
            sample_format: hound::SampleFormat::Int,
        };
        let mut bytes = Vec::with_capacity(44 + 2 * self.samples().len());
        let mut writer = hound::WavWriter::new(Cursor::new(&mut bytes), spec)?;
        for sample in self.samples() {
            writer.write_sample((sample * 32_768.0).round() as i16)?;
        }
        writer.finalize()?;
        Ok(bytes)
    }

    pub(crate) fn with_warnings(self, warnings: &[String]) -> Self {
        Self(self.0.with_warnings(warnings))
    }

    /// Gives up the samples without copying them.
    pub fn into_samples(self) -> Vec<f32> {
        self.0.into_samples()
    }

    /// The same sound at another rate, with the same timing. Borrows if the rate is unchanged.
    ///
    /// # Errors
    /// If the rate is out of range.
    pub fn resampled(&self, sample_rate: u32) -> Result<Cow<'_, Self>, AudioError> {
        Ok(match self.0.resampled(sample_rate)? {
            Cow::Borrowed(_) => Cow::Borrowed(self),
            Cow::Owned(audio) => Cow::Owned(Self(audio)),
        })
    }

    /// The samples, between -1 and 1.
    pub fn samples(&self) -> &[f32] {
        self.0.samples()
    }

    /// Samples a second.
    pub fn sample_rate(&self) -> u32 {
        self.0.sample_rate()
    }

    /// The length in seconds.
    pub fn duration(&self) -> f64 {
        self.0.duration()
    }

    /// What was wrong with the file but did not stop it being read. Each names the file.
    pub fn warnings(&self) -> &[String] {
        self.0.warnings()
    }

    /// Whether this is digital silence, a constant offset, or no more than 16-bit dither.
    pub fn is_silent(&self) -> bool {
        self.0.is_silent()
    }
}
