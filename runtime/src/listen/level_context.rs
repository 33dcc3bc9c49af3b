//! What was heard around a word, which tells whether it was said on its own or is a piece of talk.

use std::ops::Range;
use std::sync::LazyLock;

use super::activity::{Activity, OTHER_SOUND, PAUSE, STEP_FRAMES, Step, TALK, loudest};
use super::network::Network;

static ISOLATION: LazyLock<Network> =
    LazyLock::new(|| Network::built_in(include_bytes!("../../weights/isolation.weights")));

/// The edges of the spans that are summed up, in steps from the word. Nothing counts for over 2 s.
const BEFORE: [usize; 11] = [0, 3, 6, 10, 15, 22, 32, 45, 60, 80, 100];
const AFTER: [usize; 9] = [0, 3, 6, 10, 14, 20, 28, 38, 50];
/// Whatever is this far below a word is as good as silence.
const RANGE_DB: f32 = 45.0;

pub(super) struct LevelContext<'a> {
    activity: &'a Activity,
    /// The frames of earlier commands, which are no talk.
    commands: &'a [Range<usize>],
    /// In steps.
    word: Range<usize>,
    peak_db: f32,
}

impl<'a> LevelContext<'a> {
    pub fn of(frames: &Range<usize>, activity: &'a Activity, commands: &'a [Range<usize>]) -> Self {
        let word = frames.start / STEP_FRAMES..frames.end.div_ceil(STEP_FRAMES);
        Self {
            peak_db: loudest(activity.steps(word.clone())),
            activity,
            commands,
            word,
        }
    }

    /// The log odds that a word here was said on its own, within the range that was fitted.
    pub fn isolation(&self) -> f32 {
        ISOLATION.apply(self.inputs())[0].clamp(-12.0, 6.0)
    }

    /// What that is judged by: the loudness and the share of talk in each span around the word.
    pub fn inputs(&self) -> Vec<f32> {
        let is_talk = |step: usize| {
            !self
                .commands
                .iter()
                .any(|own| own.contains(&(step * STEP_FRAMES)))
        };
        let talk = |span: Range<usize>| {
            let steps = (span.clone().filter(|&step| is_talk(step)))
                .flat_map(|step| self.activity.steps(step..step + 1));
            steps.map(Step::speech).sum::<f32>() / span.len().max(1) as f32
        };
        let mut inputs = Vec::new();
        for edges in BEFORE.windows(2) {
            let span = self.before(edges[0]..edges[1]);
            inputs.extend([self.level(span.clone()), talk(span)]);
        }
        for edges in AFTER.windows(2) {
            let span = self.after(edges[0]..edges[1]);
            let is_to_come = span.start >= self.activity.end();
            inputs.extend([self.level(span), f32::from(is_to_come)]);
        }
        let all = self.before(0..BEFORE[BEFORE.len() - 1]).start..self.word.end;
        let mut levels = Vec::from_iter(self.activity.steps(all).map(|step| step.loudness_db));
        levels.sort_by(f32::total_cmp);
        let decile = |tenths: usize| levels.get(levels.len() * tenths / 10).copied();
        inputs.extend([1, 5].map(|tenths| self.relative(decile(tenths).unwrap_or(f32::MIN))));
        inputs.extend(
            AFTER
                .windows(2)
                .map(|edges| talk(self.after(edges[0]..edges[1]))),
        );
        inputs
    }

    /// The highest level in the 0.3 s before the word, and in the 0.2 s after it.
    pub fn levels_beside(&self) -> [f32; 2] {
        [self.before(2..15), self.after(2..10)].map(|span| self.level(span))
    }

    /// The shares of the word's own steps that are pauses, talk, and other sound.
    pub fn shares_within(&self) -> [f32; 3] {
        [PAUSE, TALK, OTHER_SOUND].map(|class| {
            let steps = self.activity.steps(self.word.clone());
            steps.map(|step| step.posteriors[class]).sum::<f32>() / self.word.len().max(1) as f32
        })
    }

    fn before(&self, steps: Range<usize>) -> Range<usize> {
        self.word.start.saturating_sub(steps.end)..self.word.start.saturating_sub(steps.start)
    }

    fn after(&self, steps: Range<usize>) -> Range<usize> {
        self.word.end + steps.start..self.word.end + steps.end
    }

    fn level(&self, span: Range<usize>) -> f32 {
        self.relative(loudest(self.activity.steps(span)))
    }

    /// From 0 for silence to 1 at the word's peak, and a little more above it.
    fn relative(&self, level_db: f32) -> f32 {
        (1.0 + (level_db - self.peak_db) / RANGE_DB).clamp(0.0, 1.3)
    }
}
