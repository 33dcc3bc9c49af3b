//! The steps of training, in order.

use rayon::prelude::*;

use super::calibrate::{Probe, Trial, calibrate};
use super::discrete::DiscreteStates;
use super::examples::{Example, Studio, Take};
use super::gaussian::GaussianStates;
use super::kmeans::learn_codebook;
use super::material::{Material, choose_rate};
use super::progress::Steps;
use super::syllabus::Syllabus;
use super::states::{States, WordSet};
use super::{Purpose, Stage, Trained, Trainer, folds, rng_for, sizing};
use crate::acoustic::{Acoustic, Codebook, Quantizer};
use crate::corpus::Clip;
use crate::features::{Frames, FrontEnd, Settings};
use crate::model::{Contents, Word};
use crate::{EmissionKind, Model, Result, TrainingRecord};

pub(super) fn train(trainer: &Trainer, clips: &[&Clip]) -> Result<Trained> {
    // Wrong priors should be found before the work and not after it.
    let words = super::material::vocabulary(clips)?;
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
                DiscreteStates::blank(&codebooks),
                Quantizer::new(&codebooks),
            );
            course.teach(&blank, &|frames| quantizer.encode(&frames), |states| {
                states.into_acoustic(codebooks)
            })?
        }
        EmissionKind::Gaussian => course.teach(
            &GaussianStates::blank(&studio.sample(4_000))?,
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
        let streams = sizing::streams(self.trainer.streams, self.front_end.settings().cepstra);
        let codes = self
            .trainer
            .codes
            .unwrap_or_else(|| sizing::codes(self.material.recordings.len(), streams.len()));
        let sample = self.studio.sample(codes * t!("ksample", 50) as usize);
        let learn = |(index, columns)| {
            learn_codebook(
                &sample,
                columns,
                codes,
                &mut rng_for(self.trainer.seed, Purpose::Codebook, index),
            )
        };
        streams.into_par_iter().enumerate().map(learn).collect()
    }

    fn teach<S: States>(
        &self,
        blank: &S,
        encode: &(impl Fn(Frames) -> Frames<S::Value> + Sync),
        store: impl FnOnce(S) -> Acoustic,
    ) -> Result<Contents> {
        const NOISE_STATES: usize = 4;
        let words = self.material.words.len();
        let mut takes = self.studio.takes(&self.studio.classes(), encode);
        takes.extend(self.studio.disturbances(words, encode));
        let states = |class, frames| {
            if class == words {
                NOISE_STATES
            } else {
                self.trainer
                    .states
                    .unwrap_or_else(|| sizing::states(frames))
            }
        };
        let syllabus = Syllabus::new(takes, states);

        let (mut trials, calibration_clips) = if t!("nocal", 0) > 0.0 {
            (vec![], 0)
        } else {
            self.cross_validate(blank, &syllabus, encode)?
        };
        let steps = self
            .trainer
            .observer
            .begin(Stage::Learning, self.passes::<S>());
        let (set, log_likelihoods) = self.fit(blank, &syllabus, &[], &steps)?;
        if calibration_clips == 0 {
            trials = self.try_on_copies(&set, &syllabus, encode)?;
        }

        let clips = syllabus.clips();
        let priors = self.trainer.priors().resolve(&self.material.words, &clips[..words])?;
        let mut chains = set.words.iter().map(|word| word.chain().clone());
        let word = |(index, chain): (usize, _)| Word {
            name: self.material.words[index].to_owned(),
            clips: clips[index],
            prior: priors[index],
            frames: syllabus.usual_frames[index],
            chain,
        };
        Ok(Contents {
            features: *self.front_end.settings(),
            words: chains.by_ref().take(words).enumerate().map(word).collect(),
            fillers: chains.collect(),
            acoustic: store(set.all_states()?),
            calibration: calibrate(&trials),
            training: self.record(log_likelihoods, calibration_clips),
        })
    }

    fn schedule<S: States>(&self) -> (usize, usize) {
        (
            self.trainer.passes.unwrap_or(t!("passes", 4) as usize),
            self.trainer
                .discriminative_passes
                .unwrap_or(t!("mmi", 3) as usize),
        )
    }

    fn passes<S: States>(&self) -> usize {
        let (likelihood, discriminative) = self.schedule::<S>();
        likelihood + discriminative
    }

    /// Models of every class from the takes not `held` out, and the fit at each pass.
    fn fit<S: States>(
        &self,
        blank: &S,
        syllabus: &Syllabus<S::Value>,
        held: &[bool],
        steps: &Steps,
    ) -> Result<(WordSet<S>, Vec<f64>)> {
        let (passes, discriminative_passes) = self.schedule::<S>();
        let lessons = syllabus.lessons(held);
        let mut set = WordSet::flat_start(blank, &syllabus.sizes, &lessons)?;
        let (mut curve, mut statistics) = (Vec::new(), Vec::new());
        let mixtures = self.trainer.mixtures.unwrap_or(t!("mix", 4) as usize) as f64;
        for pass in 1..=passes {
            // Mixtures grow evenly, and then have two passes to settle.
            let growing = passes.saturating_sub(2).max(1);
            let allowance = if pass <= growing && pass < passes {
                mixtures.powf(pass as f64 / growing as f64).round() as usize } else { 0 };
            let fit;
            (set, fit, statistics) = set.reestimate(&lessons, allowance)?;
            curve.push(fit);
            steps.advance();
        }
        Ok((
            set.discriminate(
                &lessons,
                &statistics,
                self.material.words.len(),
                discriminative_passes,
                steps,
            )?,
            curve,
        ))
    }

    /// Trials of held-out takes, fold after fold until there are enough, and how many were words.
    fn cross_validate<S: States>(
        &self,
        blank: &S,
        syllabus: &Syllabus<S::Value>,
        encode: &(impl Fn(Frames) -> Frames<S::Value> + Sync),
    ) -> Result<(Vec<Trial>, usize)> {
        const ENOUGH: usize = 120;
        const MOST: usize = 1_000;
        let words = self.material.words.len();
        let members: Vec<_> = syllabus
            .takes
            .iter()
            .map(|take| (take.class, take.speaker))
            .collect();
        let spoken = |held: &[bool]| -> Vec<usize> {
            (0..held.len())
                .filter(|&index| held[index] && members[index].0 < words)
                .collect()
        };
        let count = (members.iter().filter(|member| member.0 < words).count() / words).clamp(2, 5);

        let mut folds = folds::calibration_folds(&members, count, self.trainer.seed);
        let mut clips = 0;
        folds.retain(|held| {
            let added = if clips < ENOUGH {
                spoken(held).len().min(MOST)
            } else {
                0
            };
            clips += added;
            added > 0
        });

        let steps = self
            .trainer
            .observer
            .begin(Stage::Calibrating, folds.len() * self.passes::<S>());
        let mut trials = Vec::new();
        for held in &folds {
            let (set, _) = self.fit(blank, syllabus, held, &steps)?;
            let spoken = thinned(spoken(held), MOST);
            let variants = ENOUGH.div_ceil(clips);
            let altered = thinned(spoken.clone(), ENOUGH / 2);
            let made = self.make_probes(syllabus, &altered, variants, encode);
            let others = thinned(
                (0..held.len())
                    .filter(|&index| held[index] && members[index].0 >= words)
                    .collect(),
                MOST / 2,
            );
            let probe = |&index: &usize| {
                let Take {
                    class, examples, ..
                } = &syllabus.takes[index];
                (
                    if *class < words {
                        Probe::Word(*class)
                    } else if *class == words {
                        Probe::Noise
                    } else {
                        Probe::Unknown
                    },
                    &examples[0],
                )
            };
            let probes: Vec<_> = spoken
                .iter()
                .chain(&others)
                .map(probe)
                .chain(made.iter().map(|(probe, example)| (*probe, example)))
                .collect();
            trials.extend(set.try_on(&syllabus.usual_frames[..words], &probes)?);
        }
        Ok((trials, clips))
    }

    /// When nothing can be held out, new copies of the recordings are all there is to try.
    fn try_on_copies<S: States>(
        &self,
        set: &WordSet<S>,
        syllabus: &Syllabus<S::Value>,
        encode: &(impl Fn(Frames) -> Frames<S::Value> + Sync),
    ) -> Result<Vec<Trial>> {
        let words = self.material.words.len();
        let spoken = thinned(
            (0..syllabus.takes.len())
                .filter(|&index| syllabus.takes[index].class < words)
                .collect(),
            100,
        );
        let made = self.make_probes(syllabus, &spoken, 100usize.div_ceil(spoken.len()), encode);
        let probes: Vec<_> = made
            .iter()
            .map(|(probe, example)| (*probe, example))
            .collect();
        Ok(set.try_on(&syllabus.usual_frames[..words], &probes)?)
    }

    /// So many new altered copies, and garbled ones, of each of the `recordings`.
    fn make_probes<V: Send + Sync>(
        &self,
        syllabus: &Syllabus<V>,
        recordings: &[usize],
        variants: usize,
        encode: &(impl Fn(Frames) -> Frames<V> + Sync),
    ) -> Vec<(Probe, Example<V>)> {
        let pair = |number: usize| {
            let (recording, variant) = (recordings[number / variants], number % variants);
            let copy = Probe::Copy(syllabus.takes[recording].class);
            [
                (copy, self.studio.fresh_copy(recording, variant, encode)),
                (
                    Probe::Garbled,
                    self.studio.garble(recording, variant, encode),
                ),
            ]
        };
        (0..recordings.len() * variants)
            .into_par_iter()
            .flat_map_iter(pair)
            .collect()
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

/// At most `most` of the items, evenly spread.
fn thinned(items: Vec<usize>, most: usize) -> Vec<usize> {
    let count = items.len().min(most);
    (0..count)
        .map(|index| items[index * items.len() / count])
        .collect()
}
