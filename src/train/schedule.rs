//! The order of the passes, and how a trial model is taken on to become the final one.

use sayso_core::Result;

use super::discriminate::Contest;
use super::progress::Steps;
use super::states::{States, WordSet};
use super::syllabus::Syllabus;
use super::{Trainer, sizing};
use crate::EmissionKind;

pub(super) struct Schedule {
    /// Passes of Baum-Welch without the takes held out for calibration, and then with them.
    early_passes: usize,
    late_passes: usize,
    discriminative_passes: usize,
    mixtures: usize,
    vocabulary: usize,
}

/// Models after the early passes, which have not heard the `held` takes.
pub(super) struct Draft<'a, S: States> {
    set: WordSet<S>,
    held: Vec<bool>,
    contests: Vec<Contest<'a, S::Value>>,
    curve: Vec<f64>,
}

impl Schedule {
    pub(super) fn new(trainer: &Trainer, vocabulary: usize) -> Self {
        let passes = trainer.passes.unwrap_or(match trainer.emission {
            EmissionKind::Discrete => 4,
            EmissionKind::Gaussian => 7,
        });
        let late_passes = passes.div_ceil(4);
        Self {
            early_passes: passes - late_passes,
            late_passes,
            discriminative_passes: trainer.discriminative_passes.unwrap_or(3),
            mixtures: trainer.mixtures.unwrap_or(sizing::MIXTURES),
            vocabulary,
        }
    }

    /// The steps that [`draft`](Self::draft) and [`trial_models`](Self::trial_models) take.
    pub(super) fn trial_steps(&self) -> usize {
        self.early_passes + self.discriminative_passes
    }

    /// The steps that [`finish`](Self::finish) takes.
    pub(super) fn final_steps(&self) -> usize {
        self.late_passes + self.discriminative_passes
    }

    pub(super) fn draft<'a, S: States>(
        &self,
        blank: &S,
        syllabus: &'a Syllabus<S::Value>,
        held: &[bool],
        steps: &Steps,
    ) -> Result<Draft<'a, S>> {
        let lessons = syllabus.lessons(|take| !held[take]);
        let mut set = WordSet::flat_start(blank, &syllabus.sizes, &lessons)?;
        // Mixtures grow evenly from the second pass, and have the last early one to settle.
        let growing = self.early_passes.saturating_sub(2).max(1);
        let (mut curve, mut contests) = (Vec::new(), None);
        for pass in 0..self.early_passes {
            if pass == 1 && self.discriminative_passes > 0 {
                // Rivals are plain by now, and scoring every class is still cheap.
                contests = Some(set.find_contests(&lessons, self.vocabulary)?);
            }
            let components = (self.mixtures as f64)
                .powf(pass as f64 / growing as f64)
                .round() as usize;
            let fit;
            (set, fit) = set.reestimate(&lessons, if pass <= growing { components } else { 0 })?;
            curve.push(fit);
            steps.advance();
        }
        let contests =
            contests.map_or_else(|| self.contests(&set, syllabus, |take| !held[take]), Ok)?;
        Ok(Draft {
            set,
            held: held.to_vec(),
            contests,
            curve,
        })
    }

    /// The draft, trained to the end without its held-out takes.
    pub(super) fn trial_models<S: States>(
        &self,
        draft: &Draft<S>,
        steps: &Steps,
    ) -> Result<WordSet<S>> {
        draft
            .set
            .clone()
            .discriminate(&draft.contests, self.discriminative_passes, steps)
    }

    /// The draft, trained to the end on every take, and the fit at each pass of Baum-Welch.
    pub(super) fn finish<'a, S: States>(
        &self,
        draft: Draft<'a, S>,
        syllabus: &'a Syllabus<S::Value>,
        steps: &Steps,
    ) -> Result<(WordSet<S>, Vec<f64>)> {
        let Draft {
            mut set,
            held,
            mut contests,
            mut curve,
        } = draft;
        contests.extend(self.contests(&set, syllabus, |take| held[take])?);
        let lessons = syllabus.lessons(|_| true);
        for _ in 0..self.late_passes {
            let fit;
            (set, fit) = set.reestimate(&lessons, 0)?;
            curve.push(fit);
            steps.advance();
        }
        Ok((
            set.discriminate(&contests, self.discriminative_passes, steps)?,
            curve,
        ))
    }

    fn contests<'a, S: States>(
        &self,
        set: &WordSet<S>,
        syllabus: &'a Syllabus<S::Value>,
        among: impl Fn(usize) -> bool,
    ) -> Result<Vec<Contest<'a, S::Value>>> {
        if self.discriminative_passes == 0 {
            return Ok(Vec::new());
        }
        set.find_contests(&syllabus.lessons(among), self.vocabulary)
    }
}
