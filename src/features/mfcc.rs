//! Plain MFCCs, for use outside the recogniser.

use sayso_runtime as runtime;

use super::Frames;
use crate::wrapper::wraps;
use crate::{Audio, Result};

/// A streaming MFCC analysis: 13 cepstra, their deltas and their accelerations, from 25 ms frames
/// every 10 ms. However the samples are cut into chunks, the frames are the same.
///
/// ```
/// use sayso::features::Mfcc;
///
/// let tone: Vec<f32> = (0..16_000).map(|n| (n as f32 * 0.2).sin() / 2.0).collect();
/// let mut mfcc = Mfcc::new(16_000)?;
/// let mut frames = 0;
/// for chunk in tone.chunks(1_000) {
///     frames += mfcc.push(chunk)?.len();
/// }
/// frames += mfcc.finish().len();
/// assert_eq!(frames, 98);
/// # Ok::<(), sayso::Error>(())
/// ```
#[derive(Clone)]
pub struct Mfcc(runtime::Mfcc);
wraps!(Mfcc.0: runtime::Mfcc);

impl Mfcc {
    /// An analysis of audio at `sample_rate`.
    ///
    /// # Errors
    /// Unless the rate is 8,000 or 16,000. [`Audio::resampled`] converts to those.
    pub fn new(sample_rate: u32) -> Result<Self> {
        Ok(Self(runtime::Mfcc::new(sample_rate)?))
    }

    /// The frames of a whole clip: at 16 kHz if it was recorded at that or more, else at 8 kHz.
    ///
    /// # Errors
    /// If the clip is shorter than one frame.
    pub fn of(audio: &Audio) -> Result<Frames> {
        Ok(runtime::Mfcc::of(audio)?)
    }

    /// Takes more samples, and returns the frames that they [complete](runtime::Mfcc::push).
    ///
    /// # Errors
    /// If a sample is NaN or absurdly large. None of `samples` is then taken.
    pub fn push(&mut self, samples: &[f32]) -> Result<Frames> {
        Ok(self.0.push(samples)?)
    }

    /// Ends the stream, and returns the frames held back.
    pub fn finish(self) -> Frames {
        self.0.finish()
    }
}
