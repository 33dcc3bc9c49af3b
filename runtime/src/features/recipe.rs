//! The settings of later stages that depend on the kind of frame.

use std::ops::RangeInclusive;

/// What a front end tells training and listening about its frames.
pub struct Recipe {
    pub augmentation: Augmentation,
    pub streaming: Streaming,
    /// Whether frames cost enough to be worth keeping while training.
    pub keeps_frames: bool,
    /// Whether a frame foretells its neighbours, so that part of a word passes for all of it.
    pub hears_missing_parts: bool,
    /// What each word costs in nats, where words were learned in sentences.
    pub fluent_word_penalty: f64,
    /// A word has this many states, and one more for each `frames_a_state` that it lasts.
    pub least_states: usize,
    pub frames_a_state: f64,
    /// How far k-means brings values to one scale. Short of 1, those that vary most count most.
    pub codebook_whitening: f32,
    /// Takes of synthetic noise, so that rejection works with no examples of it in the corpus.
    pub noise_takes: usize,
    /// Whether a sound that is over in an instant must be turned away unheard, since its frames
    /// would not tell it from a word.
    pub rejects_clicks: bool,
    /// New altered copies that calibration tries, and as many garbled ones.
    pub altered_trials: usize,
    /// So many of a frame's first values give the broad shape of its sound.
    pub broad_values: usize,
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

/// Which altered copies of a clip are worth learning from. All get another voice and microphone.
pub struct Augmentation {
    /// Copies are made until a word has this many examples, within so many `copies` a clip.
    pub examples_a_word: usize,
    pub copies: RangeInclusive<usize>,
    /// With this many recordings, more than one copy costs more memory than it is worth.
    pub plenty: usize,
    /// Whether `_silence_` clips serve as noise. Then a copy depends on what else is in the corpus.
    pub silences_as_noise: bool,
    // The share of the copies that get each change.
    pub cropped: f64,
    pub reverberant: f64,
    pub noisy: f64,
    pub narrowband: f64,
    pub high_voiced: f64,
    pub clipped: f64,
    pub gain_controlled: f64,
    /// With talk just before and after.
    pub surrounded: f64,
    /// With quieter talk all through.
    pub over_talk: f64,
    /// The share of the noisy ones that have music or talk behind them, and not steady noise.
    pub unsteady: f64,
}
