//! The steps of training, in order.

use super::calibrate::{TrialModel, Validation, calibrate};
use super::data::{Generator, LoadedCorpus, TrainingSet, Vocabulary, choose_rate};
use super::embedding::EmbeddingTrainer;
use super::emission::{DiscreteStates, GaussianStates, States, WHITENING, learn_codebook};
use super::estimate::{Schedule, WordSet};
use super::random::{Purpose, rng_for};
use super::sentences::cut_into_words;
use super::settings::Settings;
use super::space::{Space, Unprojected};
use super::{Stage, Trained, sizing};
use crate::acoustic::Codebook;
use crate::corpus::Clip;
use crate::features::{Features, Frames, FrontEnd, Learned, MfccSettings};
use crate::model::{AcousticModel, Contents, Hmms, Word, WordHmm};
use crate::recognize::spectrogram_of;
use crate::sequence::{Decoder, GrammarSource};
use crate::{
    Audio, Corpus, EmissionKind, Error, Model, Recognizer, Result, TrainingRecord, parallel,
};

/// Frames enough to measure the variance of each value.
const SPREAD_FRAMES: usize = 4_000;

pub(super) fn train(settings: &Settings, clips: &[&Clip]) -> Result<Trained> {
    // Wrong priors should be found before the work and not after it.
    let words = Vocabulary::of(clips, settings.sentences)?.words;
    settings.priors().resolve(&words, &vec![1; words.len()])?;

    let (features, front_end) = front_end(settings, clips)?;
    let mut corpus = load(settings, &*front_end, clips)?;
    let model = learn(
        &Generator::new(settings, &*front_end, &corpus).with_parts(),
        features,
    )?;
    if model.training().calibration_clips == 0 {
        let warning =
            "with one clip a word, confidence is only a rough guide; record three or more";
        corpus.warnings.push(warning.to_owned());
    }
    if let Some(text) = model.grammar() {
        let mut source = GrammarSource::stored(text, &settings.lists, "the");
        source.0.language = settings.language.clone();
        Decoder::from_source(&Recognizer::new(&model), &source)?;
    }
    Ok(corpus.into_trained(model))
}

fn learn(generator: &Generator, features: Features) -> Result<Model> {
    let (settings, front_end) = (generator.settings, generator.front_end);
    let space: Box<dyn Space> = match front_end.embeddings() {
        Some(embeddings) => Box::new(EmbeddingTrainer::new(generator, embeddings)?),
        None => Box::new(Unprojected(generator)),
    };
    let pipeline = Pipeline {
        settings,
        features,
        generator,
        space: &*space,
    };
    match settings.emission {
        EmissionKind::Gaussian => {
            pipeline.run(&GaussianStates::blank(&pipeline.sample(SPREAD_FRAMES))?)
        }
        _ => {
            let relevance = |columns: &[usize]| front_end.relevance(columns);
            pipeline.run(&DiscreteStates::blank(
                pipeline.learn_codebooks(),
                relevance,
            ))
        }
    }
}

pub(super) fn measure_reference(
    settings: &Settings,
    words: &Corpus,
    talk: &[Audio],
) -> Result<Vec<u8>> {
    let clips: Vec<&Clip> = words.clips().iter().collect();
    let (_, front_end) = front_end(settings, &clips)?;
    let embeddings = (front_end.embeddings())
        .ok_or_else(|| Error::setting("the features", "MFCCs", "an encoder's"))?;
    let corpus = LoadedCorpus::read(settings, &*front_end, &clips)?;
    let embedding =
        EmbeddingTrainer::new(&Generator::new(settings, &*front_end, &corpus), embeddings)?;
    let frames = parallel::try_map_indices(talk.len(), |clip| -> Result<_> {
        let spectrogram = spectrogram_of(front_end.mel(), &talk[clip])?;
        Ok(front_end
            .sentence(&spectrogram, Learned::InSentences)
            .frames
            .values()
            .to_vec())
    })?;
    Ok(embedding.to_reference(&Frames::from_values(front_end.width(), frames.concat())))
}

/// The corpus as recordings of one word each.
pub(super) fn load<'a>(
    settings: &Settings,
    front_end: &dyn FrontEnd,
    clips: &[&'a Clip],
) -> Result<LoadedCorpus<'a>> {
    let mut corpus = LoadedCorpus::read(settings, front_end, clips)?;
    if settings.sentences {
        cut_into_words(settings, front_end, &mut corpus)?;
    }
    Ok(corpus)
}

fn front_end(settings: &Settings, clips: &[&Clip]) -> Result<(Features, Box<dyn FrontEnd>)> {
    let rate = || settings.sample_rate.unwrap_or_else(|| choose_rate(clips));
    let features = match &settings.encoder {
        Some(encoder) => Features::Encoder(encoder.0.clone()),
        None => Features::Mfcc(MfccSettings::for_rate(rate())),
    };
    let front_end = features.front_end();
    Ok((
        features,
        front_end.map_err(|cause| Error::setting("the features", cause, "valid"))?,
    ))
}

struct Pipeline<'a> {
    settings: &'a Settings,
    features: Features,
    generator: &'a Generator<'a>,
    space: &'a dyn Space,
}

impl Pipeline<'_> {
    fn sample(&self, frames: usize) -> Frames {
        self.space.projected(self.generator.sample(frames))
    }

    fn learn_codebooks(&self) -> Vec<Codebook> {
        const FRAMES_A_CODE: usize = 30;
        let recordings = self.generator.corpus.recordings.len();
        let streams = self.settings.streams.unwrap_or(sizing::STREAMS);
        let codes = (self.settings.codes).unwrap_or_else(|| sizing::codes(recordings, streams));
        let sample = self.sample(codes * FRAMES_A_CODE);
        let streams = streams.min(sample.width());
        let slices = sizing::slices(streams, sample.width());
        parallel::map_indices(streams, |stream| {
            let rng = &mut rng_for(self.settings.seed, Purpose::Codebook, stream);
            learn_codebook(
                &sample,
                slices[stream].clone(),
                codes,
                *WHITENING.of(self.generator.front_end),
                rng,
            )
        })
    }

    /// Trains a model whose states start as copies of `blank`.
    fn run<S: States>(&self, blank: &S) -> Result<Model> {
        let (settings, generator) = (self.settings, self.generator);
        let names = &generator.corpus.vocabulary.words;
        let takes = generator.takes(&generator.all(), |frames| {
            blank.observe(self.space.projected(frames))
        })?;
        let data = TrainingSet::new(takes, |class, frames| self.space.states(class, frames));
        let schedule = Schedule::new(settings, names.len());
        let validation = Validation::new(generator, settings.seed);
        let trial_model = |set: &WordSet<S>, embedding| -> Result<TrialModel> {
            Ok(TrialModel {
                scorer: set.scorer(embedding)?,
                usual_frames: &data.usual_frames[..names.len()],
            })
        };

        // In sentences a rare word is rare in use too, and would take the pauses between the others.
        let compensated = |set: WordSet<S>| match settings.sentences {
            true => Ok(set),
            false => set.compensated(&data.clips[..names.len()]),
        };

        let trial_steps = validation.folds.len().max(1) * schedule.trial_steps();
        let steps = settings.monitor.begin(Stage::Calibrating, trial_steps);
        let (mut trials, mut last) = (Vec::new(), None);
        for held in &validation.folds {
            let checkpoint = schedule.checkpoint(blank, &data, held, &steps)?;
            let model = trial_model(
                &compensated(schedule.trial_models(&checkpoint, &steps)?)?,
                self.space.embedding(&|take| held[take]),
            )?;
            trials.extend(validation.on_held_out(&model, held)?);
            last = Some(checkpoint);
        }
        let checkpoint = match last {
            Some(checkpoint) => checkpoint,
            None => schedule.checkpoint(blank, &data, &vec![false; data.takes.len()], &steps)?,
        };
        let steps = settings
            .monitor
            .begin(Stage::Learning, schedule.final_steps());
        let (set, log_likelihoods) = schedule.finish(checkpoint, &data, &steps)?;
        let set = compensated(set)?;
        let embedding = self.space.embedding(&|_| false);
        if validation.folds.is_empty() {
            trials = validation.on_copies(&trial_model(&set, embedding.clone())?)?;
        }

        let priors = settings
            .priors()
            .resolve(names, &data.clips[..names.len()])?;
        let word = |index: usize| Word {
            name: names[index].to_owned(),
            clips: data.clips[index],
            prior: priors[index],
        };
        let hmm = |index: usize| WordHmm {
            frames: data.usual_frames[index],
            chain: set.words[index].chain().clone(),
        };
        let hmms = Hmms {
            features: self.features.clone(),
            embedding,
            words: (0..names.len()).map(hmm).collect(),
            fillers: set.chains().skip(names.len()).cloned().collect(),
            emissions: set.all_states()?.to_emissions(),
            calibration: calibrate(&trials, self.space.prior()),
        };
        let words = (0..names.len()).map(word).collect();
        Model::new(AcousticModel::new(hmms).map(|acoustic| Contents {
            acoustic: Some(acoustic),
            grammar: settings.grammar.clone(),
            lists: settings.lists.clone(),
            ..Contents::new(words, self.record(log_likelihoods, validation.clips()))
        }))
    }

    fn record(&self, log_likelihoods: Vec<f64>, calibration_clips: usize) -> TrainingRecord {
        let Settings {
            seed,
            no_augment,
            sentences,
            ..
        } = *self.settings;
        let mut record = TrainingRecord::blank(seed, !no_augment, sentences);
        record.log_likelihoods = log_likelihoods;
        record.calibration_clips = calibration_clips;
        self.generator.corpus.add_to(&mut record);
        record
    }
}
