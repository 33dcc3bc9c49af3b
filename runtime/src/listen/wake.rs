//! Wake words, each of which lets one command through.

use super::{Event, Listener};
use crate::{Recognizer, Result};

/// The spotters and the commands' listener take this many blocks a second in turn, so that the order
/// of their work does not depend on the caller's chunks.
const BLOCKS_A_SECOND: usize = 100;

pub(super) struct WakeWords {
    spotters: Vec<Listener>,
    block_length: usize,
    /// Less than a block.
    waiting: Vec<f32>,
}

impl WakeWords {
    pub fn new(recognizers: &[Recognizer], sample_rate: u32) -> Result<Self> {
        let spotter = |own| Ok(Listener::new(own, sample_rate)?.with_spotting(true));
        Ok(Self {
            spotters: recognizers.iter().map(spotter).collect::<Result<_>>()?,
            block_length: (sample_rate as usize).div_ceil(BLOCKS_A_SECOND),
            waiting: Vec::new(),
        })
    }

    /// Moves samples off the front of `rest`, and gives a block if they complete one.
    pub fn next_block(&mut self, rest: &mut &[f32]) -> Option<Vec<f32>> {
        let lacking = self.block_length - self.waiting.len();
        self.waiting
            .extend(rest.split_off(..lacking.min(rest.len()))?);
        (self.waiting.len() == self.block_length).then(|| self.last_block())
    }

    /// What is left at the end of a stream.
    pub fn last_block(&mut self) -> Vec<f32> {
        std::mem::take(&mut self.waiting)
    }

    /// The wake words that the spotters give when they `hear` something.
    pub fn spot(
        &mut self,
        hear: impl Fn(&mut Listener) -> Result<Vec<Event>>,
    ) -> Result<Vec<Event>> {
        let mut events = Vec::new();
        for spotter in &mut self.spotters {
            let words = hear(spotter)?.into_iter().filter(|own| own.word.is_some());
            events.extend(words.map(|event| Event {
                is_wake: true,
                ..event
            }));
        }
        Ok(events)
    }
}
