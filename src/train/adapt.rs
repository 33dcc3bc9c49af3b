//! Fits a trained model to new clips, without the clips it first learned from.

use rayon::prelude::*;
use sayso_core::hmm::{BaumWelch, Chain, Hmm};

use super::discrete::DiscreteStates;
use super::examples::{Encode, Example, Studio};
use super::gaussian::GaussianStates;
use super::material::Material;
use super::states::{Padded, States, WordModel, WordSet, edit};
use super::syllabus::Syllabus;
use super::{Stage, Trained, Trainer, sizing};
use crate::acoustic::{Acoustic, Quantizer, SILENCE, own_states};
use crate::corpus::Clip;
use crate::model::{Contents, MAX_WORDS, Word};
use crate::{Error, Model, Priors, Result};

const PASSES: usize = 3;
/// What a word already knows counts as this many new clips, and always for this share.
const OLD_CLIPS: f64 = 1.5;
const LEAST_OLD_SHARE: f64 = 0.2;

pub(super) fn adapt(trainer: &Trainer, model: &Model, clips: &[&Clip]) -> Result<Trained> {
    let material = Material::read(trainer, model.front_end(), clips)?;
    let studio = Studio::new(trainer, model.front_end(), &material);
    let adaptation = Adaptation {
        trainer,
        model,
        material: &material,
        studio: &studio,
    };
    let contents = match &model.contents().acoustic {
        Acoustic::Discrete {
            weights,
            codebooks,
            table,
        } => {
            let (states, quantizer) = (
                DiscreteStates::stored(weights, codebooks, table.clone()),
                Quantizer::new(codebooks),
            );
            adaptation.run(&states, &|frames| quantizer.encode(&frames), |states| {
                states.into_acoustic(codebooks.clone())
            })?
        }
        Acoustic::Gaussian(stored) => adaptation.run(
            &GaussianStates::stored(stored.clone())?,
            &|frames| frames,
            GaussianStates::into_acoustic,
        )?,
    };
    let Material {
        skipped, warnings, ..
    } = material;
    Ok(Trained {
        model: Model::new(contents)?,
        skipped,
        warnings,
        holdout: None,
    })
}

struct Adaptation<'a> {
    trainer: &'a Trainer,
    model: &'a Model,
    material: &'a Material<'a>,
    studio: &'a Studio<'a>,
}

impl Adaptation<'_> {
    fn run<S: States>(
        &self,
        stored: &S,
        encode: &Encode<S::Value>,
        store: impl FnOnce(S) -> Acoustic,
    ) -> Result<Contents> {
        let base = self.model.contents();
        let old = self.take_apart(stored)?;
        let taught = self.material.words.len();
        // Which of the old models each class of the new clips is, if any. Noise's is the first filler.
        let known = |class: usize| match self.material.words.get(class) {
            Some(word) => self.model.index_of(word).ok(),
            None => (class == taught).then_some(base.words.len()),
        };
        let size = |class, frames| match known(class) {
            Some(index) => own_states(old.words[index].chain()),
            None => self
                .trainer
                .states
                .unwrap_or_else(|| sizing::states(frames)),
        };
        let syllabus = Syllabus::new(self.studio.takes(encode), size);
        let (lessons, clips) = (syllabus.lessons(|_| true), syllabus.clips());

        let steps = self.trainer.observer.begin(Stage::Learning, lessons.len());
        let is_partial = self
            .model
            .words()
            .any(|word| self.material.words.binary_search(&word).is_err());
        let learn = |class: usize| match known(class).map(|index| &old.words[index]) {
            Some(noise) if class == taught && !self.material.has_silences() => Ok(noise.clone()),
            Some(word) => {
                let adapted = lean(word, &lessons[class], clips[class])?;
                let takes = syllabus.takes.iter().filter(|take| take.class == class);
                if is_partial {
                    handicapped(adapted, word, takes.map(|take| &take.examples[0]))
                } else {
                    Ok(adapted)
                }
            }
            None => learn_new(old.silence(), syllabus.sizes[class], &lessons[class]),
        };
        let learned: Vec<WordModel<S>> = (0..lessons.len())
            .into_par_iter()
            .map(learn)
            .inspect(|_| steps.advance())
            .collect::<sayso_core::Result<_>>()?;

        let mut models = old.words;
        let mut fillers = models.split_off(base.words.len());
        let mut words: Vec<(Word, WordModel<S>)> = base.words.iter().cloned().zip(models).collect();
        for (class, model) in learned.into_iter().enumerate() {
            match (self.material.words.get(class), known(class)) {
                (Some(_), Some(index)) => {
                    words[index].0.clips =
                        (words[index].0.clips + clips[class]).min(u32::MAX as usize);
                    words[index].1 = model;
                }
                (Some(&name), None) => {
                    let (prior, frames) =
                        (1.0 / base.words.len() as f64, syllabus.usual_frames[class]);
                    words.push((
                        Word {
                            name: name.to_owned(),
                            clips: clips[class],
                            prior,
                            frames,
                            chain: model.chain().clone(),
                        },
                        model,
                    ));
                }
                (None, Some(_)) => fillers[0] = model,
                (None, None) => fillers.push(model),
            }
        }
        self.put_together(words, fillers, store)
    }

    fn take_apart<S: States>(&self, stored: &S) -> Result<WordSet<S>> {
        let silence = stored.select(SILENCE..SILENCE + 1)?;
        let word = |(index, chain): (usize, &Chain)| {
            let speech = stored.select(self.model.bank().emitting_states(index))?;
            Hmm::new(
                chain.clone(),
                Padded {
                    speech,
                    silence: silence.clone(),
                },
            )
        };
        Ok(WordSet {
            words: self
                .model
                .contents()
                .chains()
                .enumerate()
                .map(word)
                .collect::<sayso_core::Result<_>>()?,
        })
    }

    fn put_together<S: States>(
        &self,
        mut words: Vec<(Word, WordModel<S>)>,
        fillers: Vec<WordModel<S>>,
        store: impl FnOnce(S) -> Acoustic,
    ) -> Result<Contents> {
        if words.len().max(fillers.len()) > MAX_WORDS {
            return Err(Error::setting(
                "the number of words",
                words.len(),
                format!("at most {MAX_WORDS}"),
            ));
        }
        words.sort_by(|a, b| a.0.name.cmp(&b.0.name));
        let (mut words, mut models): (Vec<Word>, Vec<WordModel<S>>) = words.into_iter().unzip();
        let priors = match &self.trainer.priors {
            Some(priors) => priors.clone(),
            None => Priors::Weights(
                words
                    .iter()
                    .map(|word| (word.name.clone(), word.prior))
                    .collect(),
            ),
        };
        let (names, clips): (Vec<&str>, Vec<usize>) = words
            .iter()
            .map(|word| (word.name.as_str(), word.clips))
            .unzip();
        let priors = priors.resolve(&names, &clips)?;
        words
            .iter_mut()
            .zip(priors)
            .for_each(|(word, prior)| word.prior = prior);

        let base = self.model.contents();
        let mut training = base.training.clone();
        training.adaptations = training.adaptations.saturating_add(1);
        self.material.add_to(&mut training);
        let filler_chains = fillers
            .iter()
            .map(|filler| filler.chain().clone())
            .collect();
        models.extend(fillers);
        let acoustic = store(WordSet { words: models }.all_states()?);
        Ok(Contents {
            features: base.features,
            words,
            fillers: filler_chains,
            acoustic,
            calibration: base.calibration.clone(),
            training,
        })
    }
}

/// Maximum a posteriori adaptation: `old` moved towards the examples, the further the more `clips`.
fn lean<S: States>(
    old: &WordModel<S>,
    examples: &[&Example<S::Value>],
    clips: usize,
) -> sayso_core::Result<WordModel<S>> {
    let share = (clips as f64 / (clips as f64 + OLD_CLIPS)).min(1.0 - LEAST_OLD_SHARE);
    let mut word = old.clone();
    for _ in 0..PASSES {
        let expectations = BaumWelch::new().expect(&word, examples)?;
        word = edit(old.clone(), |emission| {
            emission.speech.lean(&expectations.emission().speech, share)
        })?;
    }
    Ok(word)
}

fn learn_new<S: States>(
    silence: &S,
    states: usize,
    examples: &[&Example<S::Value>],
) -> sayso_core::Result<WordModel<S>> {
    let (mut word, _) = super::likelihood::flat_word(&silence.blank()?, silence, states, examples)?;
    for _ in 0..PASSES {
        super::likelihood::baum_welch_pass(&mut word, examples)?;
    }
    Ok(word)
}

/// A word adapted to a voice fits anything in that voice better than before, and would steal
/// from words that were not adapted. So it gives up part of what it gained on its own `takes`.
fn handicapped<'a, S: States<Value: 'a>>(
    adapted: WordModel<S>,
    old: &WordModel<S>,
    takes: impl Iterator<Item = &'a Example<S::Value>>,
) -> sayso_core::Result<WordModel<S>> {
    const SHARE_GIVEN_UP: f64 = 0.2;
    let (mut gain, mut frames) = (0.0, 0);
    for take in takes {
        gain += adapted.log_likelihood(take)? - old.log_likelihood(take)?;
        frames += take.frames.len();
    }
    edit(adapted, |emission| {
        emission
            .speech
            .shift(-(SHARE_GIVEN_UP * gain.max(0.0) / frames as f64) as f32);
        Ok(())
    })
}
