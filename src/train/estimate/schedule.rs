//! The order of the passes, and how a trial model is taken on to become the final one.

use super::mmi::NBest;
use super::word_set::WordSet;
use crate::train::data::TrainingSet;
use crate::train::emission::States;
use crate::train::progress::Steps;
use crate::train::settings::Settings;
use crate::train::sizing;
use crate::{EmissionKind, Result};

pub(crate) struct Schedule {
    /// Passes of Baum-Welch without the takes held out for calibration, and then with them.
    early_passes: usize,
    late_passes: usize,
    discriminative_passes: usize,
    mixtures: usize,
    vocabulary: usize,
}

/// Models after the early passes, which have not heard the `held` takes.
pub(crate) struct Checkpoint<'a, S: States> {
    set: WordSet<S>,
    held: Vec<bool>,
    lists: Vec<NBest<'a, S::Value>>,
    curve: Vec<f64>,
}

impl Schedule {
    pub(crate) fn new(settings: &Settings, vocabulary: usize) -> Self {
        let passes = settings.passes.unwrap_or(match settings.emission {
            EmissionKind::Gaussian => 7,
            _ => 4,
        });
        let late_passes = passes.div_ceil(4);
        Self {
            early_passes: passes - late_passes,
            late_passes,
            discriminative_passes: settings.discriminative_passes.unwrap_or(3),
            mixtures: settings.mixtures.unwrap_or(sizing::MIXTURES),
            vocabulary,
        }
    }

    /// The steps that [`checkpoint`](Self::checkpoint) and [`trial_models`](Self::trial_models) take.
    pub(crate) fn trial_steps(&self) -> usize {
        self.early_passes + self.discriminative_passes
    }

    /// The steps that [`finish`](Self::finish) takes.
    pub(crate) fn final_steps(&self) -> usize {
        self.late_passes + self.discriminative_passes
    }

    pub(crate) fn checkpoint<'a, S: States>(
        &self,
        blank: &S,
        data: &'a TrainingSet<S::Value>,
        held: &[bool],
        steps: &Steps,
    ) -> Result<Checkpoint<'a, S>> {
        let by_class = data.by_class(|take| !held[take]);
        let mut set = WordSet::flat_start(blank, &data.states, &by_class)?;
        // Mixtures grow evenly from the second pass, and have the last early one to settle.
        let growing = self.early_passes.saturating_sub(2).max(1);
        let (mut curve, mut lists) = (Vec::new(), None);
        for pass in 0..self.early_passes {
            if pass == 1 && self.discriminative_passes > 0 {
                // Rivals are plain by now, and scoring every class is still cheap.
                lists = Some(set.n_best_lists(&by_class, self.vocabulary)?);
            }
            let components = (self.mixtures as f64)
                .powf(pass as f64 / growing as f64)
                .round() as usize;
            let fit;
            (set, fit) = set.reestimate(&by_class, if pass <= growing { components } else { 0 })?;
            curve.push(fit);
            steps.advance()?;
        }
        let lists = lists.map_or_else(|| self.n_best_lists(&set, data, |take| !held[take]), Ok)?;
        Ok(Checkpoint {
            set,
            held: held.to_vec(),
            lists,
            curve,
        })
    }

    /// The checkpoint, trained to the end without its held-out takes.
    pub(crate) fn trial_models<S: States>(
        &self,
        checkpoint: &Checkpoint<S>,
        steps: &Steps,
    ) -> Result<WordSet<S>> {
        self.discriminate(checkpoint.set.clone(), &checkpoint.lists, steps)
    }

    /// The checkpoint, trained to the end on every take, and the fit at each pass of Baum-Welch.
    /// A fit can be compared only with one of the same takes, so that curve ends where more join in.
    pub(crate) fn finish<'a, S: States>(
        &self,
        checkpoint: Checkpoint<'a, S>,
        data: &'a TrainingSet<S::Value>,
        steps: &Steps,
    ) -> Result<(WordSet<S>, Vec<f64>)> {
        let Checkpoint {
            mut set,
            held,
            mut lists,
            mut curve,
        } = checkpoint;
        lists.extend(self.n_best_lists(&set, data, |take| held[take])?);
        let by_class = data.by_class(|_| true);
        let extends_curve = curve.is_empty() || !held.contains(&true);
        for _ in 0..self.late_passes {
            let fit;
            (set, fit) = set.reestimate(&by_class, 0)?;
            curve.extend(extends_curve.then_some(fit));
            steps.advance()?;
        }
        Ok((self.discriminate(set, &lists, steps)?, curve))
    }

    fn discriminate<S: States>(
        &self,
        mut set: WordSet<S>,
        lists: &[NBest<S::Value>],
        steps: &Steps,
    ) -> Result<WordSet<S>> {
        let mut pruned = None;
        for _ in 0..self.discriminative_passes {
            let (next, left) = set.mmi_pass(pruned.as_deref().unwrap_or(lists))?;
            (set, pruned) = (next, Some(left));
            steps.advance()?;
        }
        Ok(set)
    }

    fn n_best_lists<'a, S: States>(
        &self,
        set: &WordSet<S>,
        data: &'a TrainingSet<S::Value>,
        among: impl Fn(usize) -> bool,
    ) -> Result<Vec<NBest<'a, S::Value>>> {
        if self.discriminative_passes == 0 {
            return Ok(Vec::new());
        }
        Ok(set.n_best_lists(&data.by_class(among), self.vocabulary)?)
    }
}
