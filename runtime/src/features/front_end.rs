//! The one interface through which every stage gets its frames.

use std::ops::Range;

use super::{Frames, Mel, Speech, Utterance};

/// Turns a mel spectrogram into the frames that word models observe.
///
/// Clips and streams both become a spectrogram first, by [`mel`](Self::mel). Finding speech and
/// making altered copies work on that, and so serve every front end.
pub trait FrontEnd: Send + Sync {
    /// The analysis that makes this front end's spectrograms.
    fn mel(&self) -> &Mel;

    /// The number of values in a frame.
    fn width(&self) -> usize;

    /// How many frames of the spectrogram one frame stands for.
    fn stride(&self) -> usize;

    /// How to cut a stream for [`window`](Self::window).
    fn streaming(&self) -> Streaming;

    /// What to know of the frames, if they are embeddings.
    fn embeddings(&self) -> Option<Embeddings>;

    /// How much the given values of a frame tell of the word, from 0 to 1.
    fn relevance(&self, columns: &[usize]) -> f32;

    /// The frames of one word or phrase, whose `speech` [`Mel::locate`] has found.
    fn frames_of(&self, speech: &Speech) -> Utterance;

    /// The frames of several words in a row, from a spectrogram of one or more frames.
    fn sentence(&self, spectrogram: &Frames, learned: Learned) -> Sentence;

    /// The same for the frames `kept` of a piece of a stream, for words learned alone. Its other
    /// frames are context, and [`streaming`](Self::streaming) says how much to give.
    fn window(&self, spectrogram: &Frames, kept: Range<usize>) -> Sentence;

    /// The time that so many frames take.
    fn seconds(&self, frames: usize) -> f64 {
        self.mel().settings().seconds(frames * self.stride())
    }
}

/// Frames of unit length whose directions tell sounds apart. They are too wide and too entangled
/// to model as they are.
#[derive(Clone, Copy)]
pub struct Embeddings {
    /// The name of the network that makes them, if it is a published one.
    pub pretrained: Option<&'static str>,
}

/// How a stream is cut into windows, in frames of its spectrogram: whole numbers of strides.
#[derive(Clone, Copy)]
pub struct Streaming {
    /// Each window gives frames for a `hop`, and sees so much before and after that.
    pub left: usize,
    pub hop: usize,
    pub right: usize,
}

/// How the words of a model were said when it learned them. A sentence's frames should be alike.
#[derive(Clone, Copy, PartialEq)]
pub enum Learned {
    Alone,
    InSentences,
}

/// Frames for a stretch of a spectrogram that may hold any number of words.
pub struct Sentence {
    pub frames: Frames,
    /// For each frame, whether it lies well inside a pause.
    pub pauses: Vec<bool>,
}
