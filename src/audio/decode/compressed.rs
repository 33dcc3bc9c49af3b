//! Audio that comes in packets, any of which may be lost.

use super::codec::Shape;
use super::guard::guarded;
use super::reader::{Reader, cut_short_warning};
use crate::audio::fault::Fault;
use crate::audio::level;

/// So many gaps get a warning each; the rest are counted.
const NAMED_GAPS: usize = 10;
/// A timestamp can claim any gap, so all silence together may last only this long, plus
/// `SILENCE_PER_SOUND` times the audio that was really decoded.
const SILENCE_SECONDS: u64 = 600;
const SILENCE_PER_SOUND: u64 = 10;

/// The samples of one packet.
#[derive(Default)]
pub(super) struct Block {
    pub shape: Shape,
    pub interleaved: Vec<f32>,
    /// The frames lost just before it; `Some(0)` if their number is not known.
    pub gap: Option<u64>,
}

impl Block {
    pub fn frames(&self) -> u64 {
        (self.interleaved.len() / self.shape.channels.max(1)) as u64
    }
}

/// A container together with its decoder.
pub(super) trait Blocks: Send {
    fn next_block(&mut self) -> Result<Option<Block>, Fault>;
    /// Container and encoding, for people.
    fn format(&self) -> String;
    /// The stated length in frames, if `frames` falls short of it.
    fn unmet_length(&self, _frames: u64, _sample_rate: u32) -> Option<u64> {
        None
    }
}

/// Puts silence where audio was lost, so that later times stay true.
pub(super) struct Compressed {
    blocks: Box<dyn Blocks>,
    shape: Shape,
    /// Decoded, and to be handed over after `silence_owed` frames of silence.
    waiting: Vec<f32>,
    silence_owed: u64,
    /// All frames so far, and those of them that are silence for a gap.
    frames: u64,
    silent_frames: u64,
    gaps: usize,
    gap_warnings: Vec<String>,
    invalid_samples: usize,
    ended: bool,
    /// Why reading stopped before the end.
    stopped_by: Option<String>,
}

impl Compressed {
    pub fn open(mut blocks: Box<dyn Blocks>) -> Result<Self, Fault> {
        // Only a decoded packet tells the true rate and channels.
        let first = match guarded(|| blocks.next_block())? {
            Some(block) => block,
            None if blocks.unmet_length(0, 48_000).is_some() => {
                return Err(Fault::damaged("none of its audio can be decoded"));
            }
            None => return Err(Fault::Empty),
        };
        let mut reader = Self {
            blocks,
            shape: first.shape,
            waiting: Vec::new(),
            silence_owed: 0,
            frames: 0,
            silent_frames: 0,
            gaps: 0,
            gap_warnings: Vec::new(),
            invalid_samples: 0,
            ended: false,
            stopped_by: None,
        };
        reader.accept(first);
        Ok(reader)
    }

    /// Returns whether there is another block. Damage ends the audio but keeps what came before.
    fn advance(&mut self) -> Result<bool, Fault> {
        self.stopped_by = match guarded(|| self.blocks.next_block()) {
            Ok(Some(block)) if block.shape == self.shape => {
                self.accept(block);
                return Ok(true);
            }
            Ok(Some(_)) => Some("its sample rate or channels change".into()),
            Ok(None) => None,
            Err(Fault::Io(error)) => return Err(Fault::Io(error)),
            Err(Fault::Damaged(cause) | Fault::Unsupported(cause)) => Some(cause),
            Err(_) => Some("its format changes".into()),
        };
        self.ended = true;
        Ok(false)
    }

    fn accept(&mut self, mut block: Block) {
        if let Some(gap) = block.gap {
            self.fill(gap);
        }
        self.invalid_samples += level::silence_invalid(&mut block.interleaved);
        self.frames += block.frames();
        self.waiting = block.interleaved;
    }

    fn fill(&mut self, gap: u64) {
        let allowed = SILENCE_SECONDS * u64::from(self.shape.sample_rate)
            + SILENCE_PER_SOUND * (self.frames - self.silent_frames);
        let start = self.seconds();
        let warning = if (1..=allowed.saturating_sub(self.silent_frames)).contains(&gap) {
            self.silence_owed = gap;
            self.silent_frames += gap;
            self.frames += gap;
            let end = self.seconds();
            format!("some audio is missing from {start:.3} to {end:.3} s, and silence stands in")
        } else {
            format!("some audio is missing at {start:.3} s, and later times may be too early")
        };
        self.gaps += 1;
        if self.gaps <= NAMED_GAPS {
            self.gap_warnings.push(warning);
        }
    }

    fn seconds(&self) -> f64 {
        self.frames as f64 / f64::from(self.shape.sample_rate)
    }
}

impl Reader for Compressed {
    fn sample_rate(&self) -> u32 {
        self.shape.sample_rate
    }

    fn channels(&self) -> usize {
        self.shape.channels
    }

    fn format(&self) -> String {
        self.blocks.format()
    }

    fn read(&mut self, interleaved: &mut Vec<f32>) -> Result<bool, Fault> {
        const STEP_FRAMES: u64 = 4_096;
        if self.silence_owed == 0 && self.waiting.is_empty() && !self.advance()? {
            return Ok(false);
        }
        match self.silence_owed.min(STEP_FRAMES) {
            0 => interleaved.append(&mut self.waiting),
            step => {
                interleaved.resize(interleaved.len() + step as usize * self.shape.channels, 0.0);
                self.silence_owed -= step;
            }
        }
        Ok(true)
    }

    fn early_warnings(&self) -> &[String] {
        &self.gap_warnings
    }

    fn warnings(&self) -> Vec<String> {
        let mut warnings = Vec::from_iter(level::invalid_warning(self.invalid_samples));
        if self.gaps > NAMED_GAPS {
            let gaps = self.gaps;
            warnings.push(format!("some audio is missing in {gaps} places in all"));
        }
        let rate = self.shape.sample_rate;
        let unmet = self.blocks.unmet_length(self.frames, rate);
        if let Some(stated) = unmet.filter(|_| self.ended) {
            warnings.push(cut_short_warning(self.frames, stated, rate));
        } else if let Some(cause) = &self.stopped_by {
            let seconds = self.seconds();
            warnings.push(format!(
                "some audio is missing after {seconds:.3} s: {cause}"
            ));
        }
        warnings
    }
}
