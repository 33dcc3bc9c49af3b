//! A model taken apart, its words adapted or added, and put together again.

use std::borrow::Cow;
use std::collections::HashSet;

use sayso_core::hmm::{Chain, Hmm};

use super::word::{learn_new, map_adapted, new_share, with_gain_reduced};
use crate::acoustic::{Emissions, SILENCE, Templates, Vectors};
use crate::corpus::Clip;
use crate::features::Frames;
use crate::model::{AcousticModel, Contents, Hmms, MAX_WORDS, Word, WordHmm};
use crate::train::data::{Generator, LoadedCorpus, Take, TrainingSet, pack};
use crate::train::embedding::adapt_template;
use crate::train::emission::{DiscreteStates, GaussianStates, States};
use crate::train::estimate::{WithSilence, WordModel, WordSet, shifted, shortfall};
use crate::train::pipeline::load;
use crate::train::settings::Settings;
use crate::train::{Stage, Trained, sizing};
use crate::{Error, Model, Priors, Result, parallel};

/// Adapts a `model`'s HMMs, which are `acoustic`. The new model has no verifier.
pub(crate) fn adapt(
    settings: &Settings,
    model: &Model,
    acoustic: &AcousticModel,
    clips: &[&Clip],
) -> Result<Trained> {
    let corpus = load(settings, &*acoustic.front_end, clips)?;
    let adaptation = Adaptation {
        settings,
        model,
        acoustic,
        corpus: &corpus,
        generator: &Generator::new(settings, &*acoustic.front_end, &corpus),
    };
    let adapted = match acoustic.hmms.emissions.clone() {
        Emissions::Discrete {
            weights,
            codebooks,
            table,
        } => adaptation.run(&DiscreteStates::stored(weights, codebooks, table))?,
        Emissions::Gaussian(mixtures) => adaptation.run(&GaussianStates::stored(mixtures)?)?,
    };
    Ok(corpus.into_trained(adapted))
}

struct Adaptation<'a> {
    settings: &'a Settings,
    model: &'a Model,
    acoustic: &'a AcousticModel,
    corpus: &'a LoadedCorpus<'a>,
    generator: &'a Generator<'a>,
}

/// Where a word or filler of the new model comes from: the old model, a class of the new clips,
/// or both.
#[derive(Clone, Copy)]
enum Source {
    Kept { old: usize },
    Adapted { old: usize, class: usize },
    Added { class: usize },
}

/// A word of the new model, before it has an HMM.
struct Entry {
    name: String,
    clips: usize,
    prior: f64,
    frames: f64,
}

impl Adaptation<'_> {
    fn run<S: States>(&self, stored: &S) -> Result<Model> {
        let (base, before) = (self.model.contents(), take_apart(self.acoustic, stored)?);
        let matcher = &self.acoustic.scorer.matcher;
        let observe =
            |frames: Frames| stored.observe(matcher.observed(Cow::Owned(frames)).into_owned());
        let data = self.training_set(observe)?;
        let (by_class, clips) = (data.by_class(|_| true), &data.clips);
        let (words, sources) = self.sources(&data)?;

        let is_partial = sources[..words.len()]
            .iter()
            .any(|source| matches!(source, Source::Kept { .. }));
        let most_clips = words.iter().map(|word| word.clips).max().unwrap_or(1);
        let learn = |source: Source| match source {
            Source::Kept { old } => Ok(before.words[old].clone()),
            Source::Added { class } => {
                let new = learn_new(before.silence(), data.states[class], &by_class[class])?;
                let nats = shortfall::<S>(clips[class], most_clips);
                shifted(&new, self.share_compensated(class) * nats)
            }
            Source::Adapted { old, class } => {
                let adapted = map_adapted(&before.words[old], &by_class[class], clips[class])?;
                let takes = data
                    .takes
                    .iter()
                    .filter(|take| take.transcript().single() == Some(class));
                match is_partial {
                    true => {
                        with_gain_reduced(adapted, &before.words[old], takes.map(Take::original))
                    }
                    false => Ok(adapted),
                }
            }
        };
        let mut embedding = self.acoustic.hmms.embedding.clone();
        if let Some(embedding) = &mut embedding {
            embedding.templates.states = self.templates(&embedding.templates, &sources)?;
        }
        let monitor = &self.settings.monitor;
        let set = WordSet {
            words: monitor.run(Stage::Learning, sources.len(), |index| {
                Ok(learn(sources[index])?)
            })?,
        };

        let priors = self.priors(&words)?;
        let hmm = |(word, chain): (&Entry, &Chain)| WordHmm {
            frames: word.frames,
            chain: chain.clone(),
        };
        let hmms = Hmms {
            features: self.acoustic.hmms.features.clone(),
            words: words.iter().zip(set.chains()).map(hmm).collect(),
            fillers: set.chains().skip(words.len()).cloned().collect(),
            emissions: set.all_states()?.to_emissions(),
            embedding,
            calibration: self.acoustic.hmms.calibration.clone(),
        };
        let word = |(word, prior): (Entry, f64)| Word {
            name: word.name,
            clips: word.clips,
            prior,
        };
        let mut training = base.training.clone();
        training.adaptations = training.adaptations.saturating_add(1);
        self.corpus.add_to(&mut training);
        Model::new(AcousticModel::new(hmms).map(|acoustic| Contents {
            words: words.into_iter().zip(priors).map(word).collect(),
            acoustic: Some(acoustic),
            verification: None,
            grammar: (self.settings.grammar.clone()).or_else(|| base.grammar.clone()),
            lists: match self.settings.grammar {
                Some(_) => self.settings.lists.clone(),
                None => base.lists.clone(),
            },
            training,
            ..base.clone()
        }))
    }

    /// How much of its [`shortfall`] a new class is given. A word in one voice is meant for that
    /// voice, from which it would take every other word. Nor does any get it all, since no
    /// discriminative pass has taught it to keep clear of the old words.
    fn share_compensated(&self, class: usize) -> f32 {
        const LEAST_SPEAKERS: usize = 3;
        const SHARE: f32 = 0.5;
        let takes = self.generator.transcripts.iter().enumerate();
        let own = takes.filter(|(_, transcript)| transcript.single() == Some(class));
        let speakers =
            HashSet::<_>::from_iter(own.filter_map(|(take, _)| self.generator.speaker(take)));
        let is_word = class < self.corpus.vocabulary.words.len() && !self.settings.sentences;
        match is_word && speakers.len() >= LEAST_SPEAKERS {
            true => SHARE,
            false => 0.0,
        }
    }

    /// Which of the old models a class of the new clips is, if any. Noise's is the first filler.
    fn old_index(&self, class: usize) -> Option<usize> {
        match self.corpus.vocabulary.words.get(class) {
            Some(word) => self.model.index_of(word).ok(),
            None => (class == self.generator.noise_class()).then_some(self.model.words().len()),
        }
    }

    fn training_set<V: Copy + Default + Send>(
        &self,
        observe: impl Fn(Frames) -> Frames<V> + Sync,
    ) -> Result<TrainingSet<V>> {
        let front_end = &*self.acoustic.front_end;
        let states = |class, frames| match self.old_index(class) {
            Some(index) => self.acoustic.scorer.bank.emitting_states(index).len(),
            None => (self.settings.states).unwrap_or_else(|| sizing::states(front_end, frames)),
        };
        Ok(TrainingSet::new(
            self.generator.takes(&self.generator.all(), observe)?,
            states,
        ))
    }

    /// The new vocabulary in order, and the source of each of its words and then of each filler.
    fn sources<V>(&self, data: &TrainingSet<V>) -> Result<(Vec<Entry>, Vec<Source>)> {
        let (base, hmms) = (self.model.contents(), &self.acoustic.hmms);
        let kept = |old: usize| Source::Kept { old };
        let entry = |(word, hmm): (&Word, &WordHmm)| Entry {
            name: word.name.clone(),
            clips: word.clips,
            prior: word.prior,
            frames: hmm.frames,
        };
        let entries = base.words.iter().zip(&hmms.words).map(entry);
        let mut words: Vec<_> = entries.zip((0..).map(kept)).collect();
        let mut fillers: Vec<Source> = (words.len()..).take(hmms.fillers.len()).map(kept).collect();
        for (class, &clips) in data.clips.iter().enumerate() {
            match (
                self.corpus.vocabulary.words.get(class),
                self.old_index(class),
            ) {
                (Some(_), Some(old)) => {
                    words[old].0.clips = (words[old].0.clips + clips).min(u32::MAX as usize);
                    words[old].1 = Source::Adapted { old, class };
                }
                (Some(&name), None) => {
                    let (prior, frames) = (1.0 / base.words.len() as f64, data.usual_frames[class]);
                    words.push((
                        Entry {
                            name: name.to_owned(),
                            clips,
                            prior,
                            frames,
                        },
                        Source::Added { class },
                    ));
                }
                (None, Some(old)) if self.corpus.has_silences() => {
                    fillers[0] = Source::Adapted { old, class }
                }
                (None, Some(_)) => {}
                (None, None) => fillers.push(Source::Added { class }),
            }
        }
        if words.len().max(fillers.len()) > MAX_WORDS {
            return Err(Error::setting(
                "the number of words",
                words.len(),
                format!("at most {MAX_WORDS}"),
            ));
        }
        words.sort_by(|a, b| a.0.name.cmp(&b.0.name));
        let (words, sources): (Vec<Entry>, Vec<Source>) = words.into_iter().unzip();
        Ok((words, [sources, fillers].concat()))
    }

    fn priors(&self, words: &[Entry]) -> Result<Vec<f64>> {
        let kept = Priors::Weights(
            words
                .iter()
                .map(|word| (word.name.clone(), word.prior))
                .collect(),
        );
        let (names, clips): (Vec<&str>, Vec<usize>) = words
            .iter()
            .map(|word| (word.name.as_str(), word.clips))
            .unzip();
        Ok(self
            .settings
            .priors
            .as_ref()
            .unwrap_or(&kept)
            .resolve(&names, &clips)?)
    }

    /// The templates of silence and of each source. The whitening stays as it is.
    fn templates(&self, before: &Templates, sources: &[Source]) -> Result<Vectors> {
        let data = self.training_set(|frames| pack(&frames))?;
        let by_class = data.by_class(|_| true);
        let silence = before.states.select(SILENCE..SILENCE + 1);
        let kept = |old| {
            before
                .states
                .select(self.acoustic.scorer.bank.emitting_states(old))
        };
        let learn = |class: usize, kept| {
            adapt_template(
                &by_class[class],
                &before.whitening,
                &silence,
                data.states[class],
                kept,
            )
        };
        let parts = parallel::try_map_indices(sources.len(), |index| match sources[index] {
            Source::Kept { old } => Ok(kept(old)),
            Source::Added { class } => learn(class, None),
            Source::Adapted { old, class } => learn(
                class,
                Some((kept(old), new_share(data.clips[class]) as f32)),
            ),
        })?;
        let mut all = silence.clone();
        parts.iter().for_each(|part| all.extend(part.values()));
        Ok(Vectors::of(&all))
    }
}

/// The HMM of each word, and then of each filler.
pub(super) fn take_apart<S: States>(acoustic: &AcousticModel, stored: &S) -> Result<WordSet<S>> {
    let silence = stored.select(SILENCE..SILENCE + 1)?;
    let word = |(index, chain): (usize, &Chain)| -> sayso_core::Result<WordModel<S>> {
        let speech = stored.select(acoustic.scorer.bank.emitting_states(index))?;
        let silence = silence.clone();
        Hmm::new(chain.clone(), WithSilence { speech, silence })
    };
    let words = acoustic.hmms.chains().enumerate().map(word);
    Ok(WordSet {
        words: words.collect::<sayso_core::Result<_>>()?,
    })
}
