//! The steps of training, in order.

use rayon::prelude::*;

use super::calibrate::calibrate;
use super::discrete::DiscreteStates;
use super::examples::{Encode, Studio};
use super::gaussian::GaussianStates;
use super::kmeans::learn_codebook;
use super::material::{Material, choose_rate, vocabulary};
use super::probes::Examiner;
use super::schedule::Schedule;
use super::states::States;
use super::syllabus::Syllabus;
use super::{Purpose, Stage, Trained, Trainer, rng_for, sizing};
use crate::acoustic::{Acoustic, Codebook, Quantizer};
use crate::corpus::Clip;
use crate::features::{FrontEnd, Settings};
use crate::model::{Contents, Word};
use crate::{EmissionKind, Model, Result, TrainingRecord};

/// Frames enough to measure the variance of each value.
const SPREAD_FRAMES: usize = 4_000;

pub(super) fn train(trainer: &Trainer, clips: &[&Clip]) -> Result<Trained> {
    // Wrong priors should be found before the work and not after it.
    let words = vocabulary(clips)?;
    trainer.priors().resolve(&words, &vec![1; words.len()])?;

    let settings = Settings::for_rate(trainer.sample_rate.unwrap_or_else(|| choose_rate(clips)));
    let front_end = FrontEnd::new(settings);
    let material = Material::read(trainer, &front_end, clips)?;
    let studio = Studio::new(trainer, &front_end, &material);
    let course = Course {
        trainer,
        front_end: &front_end,
        material: &material,
        studio: &studio,
    };

    let contents = match trainer.emission {
        EmissionKind::Discrete => {
            let codebooks = course.learn_codebooks();
            let (blank, quantizer) = (
                DiscreteStates::blank(&codebooks, settings.cepstra),
                Quantizer::new(&codebooks),
            );
            course.teach(&blank, &|frames| quantizer.encode(&frames), |states| {
                states.into_acoustic(codebooks)
            })?
        }
        EmissionKind::Gaussian => course.teach(
            &GaussianStates::blank(&studio.sample(SPREAD_FRAMES))?,
            &|frames| frames,
            GaussianStates::into_acoustic,
        )?,
    };
    let Material {
        skipped,
        mut warnings,
        ..
    } = material;
    if contents.training.calibration_clips == 0 {
        warnings.push(
            "with one clip a word, confidence is only a rough guide; record three or more"
                .to_owned(),
        );
    }
    Ok(Trained {
        model: Model::new(contents)?,
        skipped,
        warnings,
        holdout: None,
    })
}

struct Course<'a> {
    trainer: &'a Trainer,
    front_end: &'a FrontEnd,
    material: &'a Material<'a>,
    studio: &'a Studio<'a>,
}

impl Course<'_> {
    fn learn_codebooks(&self) -> Vec<Codebook> {
        const FRAMES_A_CODE: usize = 30;
        let streams = self.trainer.streams.unwrap_or(sizing::STREAMS);
        let codes = self
            .trainer
            .codes
            .unwrap_or_else(|| sizing::codes(self.material.recordings.len(), streams));
        let sample = self.studio.sample(codes * FRAMES_A_CODE);
        let learn = |(index, columns)| {
            learn_codebook(
                &sample,
                columns,
                codes,
                &mut rng_for(self.trainer.seed, Purpose::Codebook, index),
            )
        };
        sizing::slices(streams, sample.width())
            .into_par_iter()
            .enumerate()
            .map(learn)
            .collect()
    }

    /// Trains states like `blank` on frames in the form that `encode` gives them.
    fn teach<S: States>(
        &self,
        blank: &S,
        encode: &Encode<S::Value>,
        store: impl FnOnce(S) -> Acoustic,
    ) -> Result<Contents> {
        const NOISE_STATES: usize = 4;
        let Trainer {
            observer,
            seed,
            states,
            ..
        } = self.trainer;
        let vocabulary = self.material.words.len();
        let size = |class, frames| {
            if class == vocabulary {
                NOISE_STATES
            } else {
                states.unwrap_or_else(|| sizing::states(frames))
            }
        };
        let syllabus = Syllabus::new(self.studio.takes(encode), size);
        let schedule = Schedule::new(self.trainer, vocabulary);
        let examiner = Examiner {
            studio: self.studio,
            syllabus: &syllabus,
            vocabulary,
            encode,
        };

        let folds = examiner.folds(*seed);
        let steps = observer.begin(
            Stage::Calibrating,
            folds.len().max(1) * schedule.trial_steps(),
        );
        let (mut trials, mut last_draft) = (Vec::new(), None);
        for held in &folds {
            let draft = schedule.draft(blank, &syllabus, held, &steps)?;
            trials.extend(examiner.on_held_out(
                &schedule.trial_models(&draft, &steps)?,
                held,
                folds.len(),
            )?);
            last_draft = Some(draft);
        }
        let draft = last_draft.map_or_else(
            || schedule.draft(blank, &syllabus, &vec![false; syllabus.takes.len()], &steps),
            Ok,
        )?;
        let (set, curve) = schedule.finish(
            draft,
            &syllabus,
            &observer.begin(Stage::Learning, schedule.final_steps()),
        )?;
        if folds.is_empty() {
            trials = examiner.on_copies(&set)?;
        }

        let clips = syllabus.clips();
        let priors = self
            .trainer
            .priors()
            .resolve(&self.material.words, &clips[..vocabulary])?;
        let word = |index: usize| Word {
            name: self.material.words[index].to_owned(),
            clips: clips[index],
            prior: priors[index],
            frames: syllabus.usual_frames[index],
            chain: set.words[index].chain().clone(),
        };
        Ok(Contents {
            features: *self.front_end.settings(),
            words: (0..vocabulary).map(word).collect(),
            fillers: set.words[vocabulary..]
                .iter()
                .map(|filler| filler.chain().clone())
                .collect(),
            acoustic: store(set.all_states()?),
            calibration: calibrate(&trials),
            training: self.record(
                curve,
                folds.iter().map(|held| examiner.clips_in(held)).sum(),
            ),
        })
    }

    fn record(&self, log_likelihoods: Vec<f64>, calibration_clips: usize) -> TrainingRecord {
        let mut record = TrainingRecord {
            version: env!("CARGO_PKG_VERSION").to_owned(),
            seed: self.trainer.seed,
            clips: 0,
            seconds: 0.0,
            speakers: Vec::new(),
            augmented: !self.trainer.no_augment,
            log_likelihoods,
            calibration_clips,
            adaptations: 0,
            fingerprints: Vec::new(),
        };
        self.material.add_to(&mut record);
        record
    }
}
