//! How many altered copies are made, and how they are altered.

use std::ops::RangeInclusive;

use crate::train::by_frames::ByFrames;

pub(crate) static AUGMENTATION: ByFrames<Augmentation> = ByFrames {
    spectral: Augmentation {
        examples_a_word: 250,
        copies: 2..=20,
        plenty: 40_000,
        silences_as_noise: true,
        mild_copies: 8,
        shares: Shares {
            cropped: 0.2,
            reverberant: 0.2,
            noisy: 0.6,
            narrowband: 0.12,
            high_voiced: 0.05,
            clipped: 0.05,
            gain_controlled: 0.3,
            surrounded: 0.05,
            over_talk: 0.0,
            unsteady: 0.3,
        },
    },
    embeddings: Augmentation {
        examples_a_word: 40,
        copies: 3..=20,
        plenty: 10_000,
        silences_as_noise: false,
        mild_copies: 0,
        shares: Shares {
            cropped: 0.1,
            reverberant: 0.25,
            noisy: 0.6,
            narrowband: 0.1,
            high_voiced: 0.15,
            clipped: 0.15,
            gain_controlled: 0.1,
            surrounded: 0.15,
            over_talk: 0.15,
            unsteady: 0.35,
        },
    },
};

/// Which altered copies of a clip are worth learning from. All get another voice and microphone.
pub(crate) struct Augmentation {
    /// Copies are made until a word has this many examples, within so many `copies` a clip.
    pub examples_a_word: usize,
    pub copies: RangeInclusive<usize>,
    /// With this many recordings, more than one copy costs more memory than it is worth.
    pub plenty: usize,
    /// Whether `_silence_` clips serve as noise. Then a copy depends on what else is in the corpus.
    pub silences_as_noise: bool,
    /// So many of a clip's first copies get only the everyday changes. Where a clip has few
    /// copies, harsher changes would crowd those out, and cost accuracy in ordinary rooms.
    mild_copies: usize,
    shares: Shares,
}

/// The share of the copies that get each change.
#[derive(Clone, Copy, Default)]
pub(super) struct Shares {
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

impl Augmentation {
    /// The chance of each change for a clip's `copy` of that number.
    pub(super) fn shares(&self, copy: usize) -> Shares {
        if copy >= self.mild_copies {
            return self.shares;
        }
        Shares {
            cropped: self.shares.cropped,
            reverberant: self.shares.reverberant,
            noisy: self.shares.noisy,
            narrowband: self.shares.narrowband,
            ..Shares::default()
        }
    }
}
