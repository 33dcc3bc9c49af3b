//! The search that always runs: over the garbage model's states, for where the sounds are.

use std::ops::Range;
use std::sync::{Arc, LazyLock};

use super::activity::{CLASSES, OTHER_SOUND, PAUSE, Posteriors, STEP_FRAMES};
use crate::decode::{Graph, Search};

/// How many steps the best path must have been past a sound, for that to be over.
const PATIENCE: usize = 3;
/// A sound that goes on is given in pieces of this many steps, so that nothing waits for its end.
const PIECE_STEPS: usize = 150;
/// No one step rules a class out.
const LEAST_POSTERIOR: f32 = 0.005;

/// Each class is a loop, in the state after its column's number. A sound is labelled with its class.
static GRAPH: LazyLock<Arc<Graph>> = LazyLock::new(|| {
    /// What a change of class costs, in nats.
    const SWITCH_PENALTY: f64 = 3.0;
    let mut graph = Graph::new();
    for class in CLASSES {
        let (state, label) = (graph.add_state(), Some(class).filter(|&own| own != PAUSE));
        graph.add_emitting(Graph::START, state, class, -SWITCH_PENALTY);
        graph.add_emitting(state, state, class, 0.0);
        graph.add_empty(state, Graph::START, label, 0.0);
    }
    Arc::new(graph)
});

/// Frames of the stream with no pause in them.
#[derive(Clone, Debug)]
pub struct Sound {
    pub frames: Range<usize>,
    pub is_speech: bool,
}

pub(super) struct Segmenter {
    search: Search,
    /// The step up to which sounds have been given.
    given: usize,
}

impl Segmenter {
    pub fn new() -> Self {
        Self {
            search: Search::new(Arc::clone(&GRAPH), f64::INFINITY),
            given: 0,
        }
    }

    /// Takes the next step's `posteriors`, and adds the sounds that are then over.
    pub fn advance(&mut self, posteriors: Posteriors, sounds: &mut Vec<Sound>) {
        (self.search).advance(&posteriors.map(|own| own.max(LEAST_POSTERIOR).ln()));
        while let Some(segment) = self.search.emit(|_| PATIENCE) {
            sounds.extend(self.give(segment.label, segment.frames));
        }
        let sounding = self.sounding();
        if let Some((class, steps)) = sounding.filter(|(_, steps)| steps.len() >= PIECE_STEPS) {
            sounds.extend(self.give(class, steps));
        }
    }

    /// Adds whatever was still sounding at the end of the stream.
    pub fn finish(&mut self, sounds: &mut Vec<Sound>) {
        while let Some(segment) = self.search.emit(|_| 0) {
            sounds.extend(self.give(segment.label, segment.frames));
        }
        let sounding = self.sounding();
        sounds.extend(sounding.and_then(|(class, steps)| self.give(class, steps)));
    }

    /// The frame before which every sound has been given, unless the best path changes its mind.
    pub fn settled(&self) -> usize {
        let sure = self.search.frames().saturating_sub(PATIENCE);
        STEP_FRAMES * self.next_start().map_or(sure, |start| start.min(sure))
    }

    /// Whether a sound has begun that is yet to be given.
    pub fn is_sounding(&self) -> bool {
        self.next_start().is_some()
    }

    /// The frame at which that sound began.
    pub fn sounding_since(&self) -> Option<usize> {
        Some(STEP_FRAMES * self.next_start()?.max(self.given))
    }

    fn next_start(&self) -> Option<usize> {
        let over = self.search.next_to_emit().map(|own| own.frames.start);
        over.or_else(|| Some(self.sounding()?.1.start))
    }

    /// The class of the sound that the best path is in, and its steps that are yet to be given.
    fn sounding(&self) -> Option<(usize, Range<usize>)> {
        let (state, start) = self.search.leader()?;
        let class = state.checked_sub(1).filter(|&class| class != PAUSE)?;
        Some((class, start.max(self.given)..self.search.frames()))
    }

    fn give(&mut self, class: usize, steps: Range<usize>) -> Option<Sound> {
        let frames = STEP_FRAMES * steps.start.max(self.given)..STEP_FRAMES * steps.end;
        self.given = self.given.max(steps.end);
        let is_speech = class != OTHER_SOUND;
        (!frames.is_empty()).then_some(Sound { frames, is_speech })
    }
}
