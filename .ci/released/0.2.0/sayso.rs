//! A client of every public item of `sayso` as released. It is type-checked and never run.
//! `.ci/check-released --record` wrote it. Never edit it: make the library compile with it.
#![allow(warnings)]

fn is<T>(_: T) {}

use sayso::{Alignment, Alternative, Audio, Corpus, DownloadError, EmissionKind, Encoder, Error, Holdout, MAX_WORDS as _, MAX_WORD_SECONDS as _, MIN_CLIP_SECONDS as _, Model, ModelError, Priors, Progress, Recognition, Recognizer, Result as _, Skipped, Stage, Trained, Trainer, TrainingRecord, audio as _, corpus as _, evaluate as _, features as _, files as _, listen as _, sequence as _, synthesis as _};
use sayso::audio::{Audio as _, AudioError, AudioInfo, AudioStream, MAX_CHANNELS as _, MAX_CLIP_SECONDS as _, MAX_SAMPLE_RATE as _, MIN_SAMPLE_RATE as _, ReadOptions, SampleFormat};
use sayso::corpus::{Clip, Corpus as _, CorpusError, CorpusOptions, Label, MAX_NOISE_SECONDS as _, Purpose, Span, Split, Survey, WordCount};
use sayso::evaluate::{Bin, Calibration, Comparison, ConfusablePair, Confusion, DetectionPoint, DetectionTradeoff, Detections, ErrorsInNoise, EvaluateError, Evaluation, Evaluator, Figures, Folds, Impostors, InNoise, Inspection, IntentCounts, IntentList, IntentReport, IntentsInNoise, Likeness, ListeningInNoise, ListeningReport, OperatingPoint, Overlap, Prediction, Rejections, Report, SequenceReport, SlotErrors, SpeakerFigures, Summary, Suspect, Tradeoff, VocabularyFigures, WordErrors, WordFigures, WordModel};
use sayso::features::{Encoder as _, EncoderError, Format, Frames, Mfcc};
use sayso::files::{FileError, MAX_TEXT_BYTES as _, MAX_WORD_CHARS as _, Output, Text, parse_weights as _, printable as _, read_text as _, read_weights as _};
use sayso::listen::{Device, Event, Input, ListenError, Listener, Recorder, Take, TakeFolder, devices as _};
use sayso::sequence::{Decoder, Grammar, Intent, MAX_GRAMMAR_BYTES as _, MAX_GRAMMAR_DEPTH as _, MAX_GRAMMAR_WORDS as _, MAX_SENTENCES_BYTES as _, MAX_WORD_PAIRS as _, SequenceError, Word};
use sayso::synthesis::{SynthesisError, SynthesisOptions, Synthesizer};
use sayso_core::hmm::{Sequence};
use serde::{Deserialize, Serialize};
use std::borrow::{Cow};
use std::collections::{BTreeMap};
use std::fmt::{Debug, Display};
use std::hash::{Hash};
use std::io::{Read, Write};
use std::iter::{Sum};
use std::ops::{Deref};
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::path::{Path, PathBuf};
use std::slice::{ChunksExact};
use std::str::{FromStr};
use std::sync::{Arc};
use std::sync::atomic::{AtomicBool};
use std::time::{Duration};

// sayso::Alignment
const _: () = {
    fn parts(it: Alignment) {
        is::<Frames>(it.spectrogram);
        is::<Vec<Option<usize>>>(it.states);
        is::<f64>(it.frame_seconds);
    }
    fn traits(it: *const Alignment) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug) { it }
};

// sayso::Alternative
const _: () = {
    fn parts(it: Alternative) {
        is::<String>(it.word);
        is::<f64>(it.log_likelihood);
        is::<f64>(it.probability);
    }
    fn traits(it: *const Alternative) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Serialize) { it }
};

// sayso::Audio
const _: () = {
    fn new(samples: Vec<f32>, sample_rate: u32) -> Result<Audio, AudioError> { Audio::new(samples, sample_rate) }
    fn read(path: impl AsRef<Path>) -> Result<Audio, AudioError> { Audio::read(path) }
    fn read_with(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Audio, AudioError> { Audio::read_with(path, options) }
    fn from_bytes(bytes: impl Into<Vec<u8>>, name: &str, options: &ReadOptions) -> Result<Audio, AudioError> { Audio::from_bytes(bytes, name, options) }
    fn samples(it: &Audio) -> &[f32] { Audio::samples(it) }
    fn into_samples(it: Audio) -> Vec<f32> { Audio::into_samples(it) }
    fn sample_rate(it: &Audio) -> u32 { Audio::sample_rate(it) }
    fn duration(it: &Audio) -> f64 { Audio::duration(it) }
    fn warnings(it: &Audio) -> &[String] { Audio::warnings(it) }
    fn resampled(it: &Audio, sample_rate: u32) -> Result<Cow<'_, Audio>, AudioError> { Audio::resampled(it, sample_rate) }
    fn fingerprint(it: &Audio) -> u64 { Audio::fingerprint(it) }
    fn is_silent(it: &Audio) -> bool { Audio::is_silent(it) }
    fn is_clipped(it: &Audio) -> bool { Audio::is_clipped(it) }
    fn to_wav_bytes(it: &Audio) -> Vec<u8> { Audio::to_wav_bytes(it) }
    fn write_wav(it: &Audio, path: impl AsRef<Path>) -> Result<(), AudioError> { Audio::write_wav(it, path) }
    fn traits(it: *const Audio) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq) { it }
};

// sayso::Corpus
const _: () = {
    fn open(path: impl AsRef<Path>) -> Result<Corpus, CorpusError> { Corpus::open(path) }
    fn open_with(path: impl AsRef<Path>, options: &CorpusOptions) -> Result<Corpus, CorpusError> { Corpus::open_with(path, options) }
    fn from_clips(clips: Vec<Clip>) -> Corpus { Corpus::from_clips(clips) }
    fn merge(it: &mut Corpus, other: Corpus) { Corpus::merge(it, other) }
    fn clips(it: &Corpus) -> &[Clip] { Corpus::clips(it) }
    fn warnings(it: &Corpus) -> &[String] { Corpus::warnings(it) }
    fn words(it: &Corpus) -> Vec<&str> { Corpus::words(it) }
    fn speakers(it: &Corpus) -> Vec<&str> { Corpus::speakers(it) }
    fn files(it: &Corpus) -> Vec<&Path> { Corpus::files(it) }
    fn traits(it: *const Corpus) -> *const (impl ?Sized + Send + Sync + Unpin + Clone + Debug + Default + FromIterator<Clip> + FromIterator<Corpus>) { it }
};

// sayso::DownloadError
const _: () = {
    fn parts(it: DownloadError) {
        match it {
            DownloadError::Offline => {}
            DownloadError::Disabled => {}
            DownloadError::NoCache => {}
            DownloadError::Name { name, .. } => { is::<String>(name); }
            DownloadError::Network { endpoint, reason, .. } => { is::<String>(endpoint); is::<String>(reason); }
            DownloadError::Status { url, status, .. } => { is::<String>(url); is::<u16>(status); }
            DownloadError::WrongBytes { endpoint, reason, .. } => { is::<String>(endpoint); is::<String>(reason); }
            DownloadError::Write { path, cause, .. } => { is::<PathBuf>(path); is::<std::io::Error>(cause); }
            _ => {}
        }
    }
    fn traits(it: *const DownloadError) -> *const (impl ?Sized + Send + Sync + Unpin + Debug + std::error::Error + Display) { it }
};

// sayso::EmissionKind
const _: () = {
    fn parts(it: EmissionKind) {
        match it {
            EmissionKind::Discrete => {}
            EmissionKind::Gaussian => {}
            _ => {}
        }
    }
    fn traits(it: *const EmissionKind) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + Default + PartialEq + Eq + Serialize + Display) { it }
};

// sayso::Encoder
const _: () = {
    fn frames(it: &Encoder, audio: &Audio) -> sayso::Result<Frames> { Encoder::frames(it, audio) }
    fn open(name_or_path: impl AsRef<Path>) -> Result<Encoder, EncoderError> { Encoder::open(name_or_path) }
    fn open_with_progress(name_or_path: impl AsRef<Path>, progress: impl FnMut(u64, u64)) -> Result<Encoder, EncoderError> { Encoder::open_with_progress(name_or_path, progress) }
    fn name(it: &Encoder) -> &str { Encoder::name(it) }
    fn width(it: &Encoder) -> usize { Encoder::width(it) }
    fn traits(it: *const Encoder) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + PartialEq + Debug) { it }
};

// sayso::Error
const _: () = {
    fn parts(it: Error) {
        match it {
            Error::Audio(_0) => { is::<AudioError>(_0); }
            Error::Corpus(_0) => { is::<CorpusError>(_0); }
            Error::Encoder(_0) => { is::<EncoderError>(_0); }
            Error::File(_0) => { is::<FileError>(_0); }
            Error::Model(_0) => { is::<ModelError>(_0); }
            Error::Evaluate(_0) => { is::<EvaluateError>(_0); }
            Error::Listen(_0) => { is::<ListenError>(_0); }
            Error::Sequence(_0) => { is::<SequenceError>(_0); }
            Error::Synthesis(_0) => { is::<SynthesisError>(_0); }
            Error::Setting { what, value, expected } => { is::<&'static str>(what); is::<String>(value); is::<String>(expected); }
            Error::TooShort { seconds, least } => { is::<f64>(seconds); is::<f64>(least); }
            Error::TooLong { seconds, most } => { is::<f64>(seconds); is::<f64>(most); }
            Error::UnknownWord { word, known } => { is::<String>(word); is::<String>(known); }
            Error::Priors { cause } => { is::<String>(cause); }
            Error::NoWords => {}
            Error::NoUsableClip { word, cause } => { is::<String>(word); is::<String>(cause); }
            Error::UnusableClip { cause } => { is::<String>(cause); }
            Error::NothingToHoldOut => {}
            Error::Cancelled => {}
            Error::Inference(_0) => { is::<sayso_core::Error>(_0); }
            _ => {}
        }
    }
    fn naming(it: &Error, name: &str) -> String { Error::naming(it, name) }
    fn traits(it: *const Error) -> *const (impl ?Sized + Send + Sync + Unpin + Debug + std::error::Error + Display + From<AudioError> + From<CorpusError> + From<EncoderError> + From<FileError> + From<ModelError> + From<EvaluateError> + From<ListenError> + From<SequenceError> + From<SynthesisError> + From<sayso_core::Error>) { it }
};

// sayso::Holdout
const _: () = {
    fn parts(it: Holdout) {
        is::<usize>(it.clips);
        is::<usize>(it.correct);
        is::<f64>(it.accuracy);
        is::<Vec<String>>(it.speakers);
        is::<usize>(it.synthetic);
    }
    fn traits(it: *const Holdout) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Serialize) { it }
};

// sayso::MAX_WORDS
const _: () = {
    const _: usize = sayso::MAX_WORDS;
};

// sayso::MAX_WORD_SECONDS
const _: () = {
    const _: f64 = sayso::MAX_WORD_SECONDS;
};

// sayso::MIN_CLIP_SECONDS
const _: () = {
    const _: f64 = sayso::MIN_CLIP_SECONDS;
};

// sayso::Model
const _: () = {
    fn builtin() -> Model { Model::builtin() }
    fn load(path: impl AsRef<Path>) -> sayso::Result<Model> { Model::load(path) }
    fn from_bytes(bytes: &[u8]) -> sayso::Result<Model> { Model::from_bytes(bytes) }
    fn save(it: &Model, path: impl AsRef<Path>) -> sayso::Result<()> { Model::save(it, path) }
    fn to_bytes(it: &Model) -> Vec<u8> { Model::to_bytes(it) }
    fn words(it: &Model) -> impl ExactSizeIterator<Item = &str> { Model::words(it) }
    fn sample_rate(it: &Model) -> u32 { Model::sample_rate(it) }
    fn emission(it: &Model) -> EmissionKind { Model::emission(it) }
    fn encoder(it: &Model) -> Option<&Encoder> { Model::encoder(it) }
    fn grammar(it: &Model) -> Option<&str> { Model::grammar(it) }
    fn is_trained_on_sentences(it: &Model) -> bool { Model::is_trained_on_sentences(it) }
    fn training(it: &Model) -> &TrainingRecord { Model::training(it) }
    fn align(it: &Model, audio: &Audio, word: &str) -> sayso::Result<Alignment> { Model::align(it, audio, word) }
    fn traits(it: *const Model) -> *const (impl ?Sized + Send + Sync + Unpin + Clone + Debug) { it }
};

// sayso::ModelError
const _: () = {
    fn parts(it: ModelError) {
        match it {
            ModelError::Read { name, cause } => { is::<String>(name); is::<std::io::Error>(cause); }
            ModelError::NotAModel { name } => { is::<String>(name); }
            ModelError::Damaged { name, cause } => { is::<String>(name); is::<String>(cause); }
            ModelError::Newer { name, version } => { is::<String>(name); is::<u32>(version); }
            ModelError::Impossible { name, cause } => { is::<String>(name); is::<String>(cause); }
            _ => {}
        }
    }
    fn traits(it: *const ModelError) -> *const (impl ?Sized + Send + Sync + Unpin + Debug + std::error::Error + Display) { it }
    fn traits_2(it: *const Error) -> *const (impl ?Sized + From<ModelError>) { it }
};

// sayso::Priors
const _: () = {
    fn parts(it: Priors) {
        match it {
            Priors::Uniform => {}
            Priors::Corpus => {}
            Priors::Weights(_0) => { is::<Vec<(String, f64)>>(_0); }
            _ => {}
        }
    }
    fn traits(it: *const Priors) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + Default + PartialEq) { it }
};

// sayso::Progress
const _: () = {
    fn parts(it: Progress) {
        is::<Stage>(it.stage);
        is::<usize>(it.done);
        is::<usize>(it.total);
    }
    fn traits(it: *const Progress) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq + Eq) { it }
};

// sayso::Recognition
const _: () = {
    fn parts(it: Recognition) {
        is::<Option<String>>(it.word);
        is::<f64>(it.confidence);
        is::<Vec<Alternative>>(it.alternatives);
    }
    fn traits(it: *const Recognition) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Serialize) { it }
};

// sayso::Recognizer
const _: () = {
    const fn DEFAULT_THRESHOLD() -> f64 { Recognizer::DEFAULT_THRESHOLD }
    fn new(model: &Model) -> Recognizer { Recognizer::new(model) }
    fn with_words(it: Recognizer, words: impl IntoIterator<Item = impl AsRef<str>>) -> sayso::Result<Recognizer> { Recognizer::with_words(it, words) }
    fn with_priors(it: Recognizer, priors: &Priors) -> sayso::Result<Recognizer> { Recognizer::with_priors(it, priors) }
    fn with_threshold(it: Recognizer, threshold: f64) -> sayso::Result<Recognizer> { Recognizer::with_threshold(it, threshold) }
    fn model(it: &Recognizer) -> &Model { Recognizer::model(it) }
    fn threshold(it: &Recognizer) -> f64 { Recognizer::threshold(it) }
    fn recognize(it: &Recognizer, audio: &Audio) -> sayso::Result<Recognition> { Recognizer::recognize(it, audio) }
    fn traits(it: *const Recognizer) -> *const (impl ?Sized + Send + Sync + Unpin + Clone + Debug) { it }
};

// sayso::Result
const _: () = {
    fn defaults<T>(it: sayso::Result<T>) -> sayso::Result<T, Error> { it }
    fn alias<T, E>(it: sayso::Result<T, E>) -> Result<T, E> { it }
};

// sayso::Skipped
const _: () = {
    fn parts(it: Skipped) {
        is::<String>(it.clip);
        is::<String>(it.reason);
    }
    fn traits(it: *const Skipped) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Eq + Serialize) { it }
};

// sayso::Stage
const _: () = {
    fn parts(it: Stage) {
        match it {
            Stage::Reading => {}
            Stage::Preparing => {}
            Stage::Calibrating => {}
            Stage::Learning => {}
            Stage::Aligning => {}
            _ => {}
        }
    }
    fn traits(it: *const Stage) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq + Eq + Display) { it }
};

// sayso::Trained
const _: () = {
    fn parts(it: Trained) {
        is::<Model>(it.model);
        is::<Vec<Skipped>>(it.skipped);
        is::<Vec<String>>(it.warnings);
        is::<Option<Holdout>>(it.holdout);
    }
    fn traits(it: *const Trained) -> *const (impl ?Sized + Send + Sync + Unpin + Clone + Debug) { it }
};

// sayso::Trainer
const _: () = {
    fn new() -> Trainer { Trainer::new() }
    fn with_encoder(it: Trainer, encoder: impl Into<Option<Encoder>>) -> Trainer { Trainer::with_encoder(it, encoder) }
    fn with_emission(it: Trainer, emission: EmissionKind) -> Trainer { Trainer::with_emission(it, emission) }
    fn with_states(it: Trainer, states: impl Into<Option<usize>>) -> Trainer { Trainer::with_states(it, states) }
    fn with_codes(it: Trainer, codes: impl Into<Option<usize>>) -> Trainer { Trainer::with_codes(it, codes) }
    fn with_streams(it: Trainer, streams: impl Into<Option<usize>>) -> Trainer { Trainer::with_streams(it, streams) }
    fn with_mixtures(it: Trainer, mixtures: impl Into<Option<usize>>) -> Trainer { Trainer::with_mixtures(it, mixtures) }
    fn with_passes(it: Trainer, passes: impl Into<Option<usize>>) -> Trainer { Trainer::with_passes(it, passes) }
    fn with_discriminative_passes(it: Trainer, passes: impl Into<Option<usize>>) -> Trainer { Trainer::with_discriminative_passes(it, passes) }
    fn with_sample_rate(it: Trainer, sample_rate: impl Into<Option<u32>>) -> Trainer { Trainer::with_sample_rate(it, sample_rate) }
    fn with_priors(it: Trainer, priors: Priors) -> Trainer { Trainer::with_priors(it, priors) }
    fn with_sentences(it: Trainer, sentences: bool) -> Trainer { Trainer::with_sentences(it, sentences) }
    fn with_grammar(it: Trainer, source: impl Into<Option<String>>) -> Trainer { Trainer::with_grammar(it, source) }
    fn with_augmentation(it: Trainer, augment: bool) -> Trainer { Trainer::with_augmentation(it, augment) }
    fn with_strict(it: Trainer, strict: bool) -> Trainer { Trainer::with_strict(it, strict) }
    fn with_seed(it: Trainer, seed: u64) -> Trainer { Trainer::with_seed(it, seed) }
    fn with_holdout(it: Trainer, share: impl Into<Option<f64>>) -> Trainer { Trainer::with_holdout(it, share) }
    fn with_progress(it: Trainer, observer: impl Fn(Progress) + Send + Sync + 'static) -> Trainer { Trainer::with_progress(it, observer) }
    fn with_cancellation(it: Trainer, cancelled: Arc<AtomicBool>) -> Trainer { Trainer::with_cancellation(it, cancelled) }
    fn train(it: &Trainer, corpus: &Corpus) -> sayso::Result<Trained> { Trainer::train(it, corpus) }
    fn adapt(it: &Trainer, model: &Model, corpus: &Corpus) -> sayso::Result<Trained> { Trainer::adapt(it, model, corpus) }
    fn traits(it: *const Trainer) -> *const (impl ?Sized + Send + Sync + Unpin + Clone + Debug + Default) { it }
};

// sayso::TrainingRecord
const _: () = {
    fn parts(it: TrainingRecord) {
        is::<String>(it.version);
        is::<u64>(it.seed);
        is::<usize>(it.clips);
        is::<f64>(it.seconds);
        is::<Vec<String>>(it.speakers);
        is::<bool>(it.augmented);
        is::<Vec<f64>>(it.log_likelihoods);
        is::<usize>(it.calibration_clips);
        is::<usize>(it.adaptations);
        is::<usize>(it.synthetic_clips);
    }
    fn traits(it: *const TrainingRecord) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Serialize) { it }
    fn traits_2<'de>(it: *const TrainingRecord) -> *const (impl ?Sized + Deserialize<'de>) { it }
};

// sayso::audio::AudioError
const _: () = {
    fn parts(it: AudioError) {
        match it {
            AudioError::Io { name, cause } => { is::<String>(name); is::<Arc<std::io::Error>>(cause); }
            AudioError::NotAudio { name } => { is::<String>(name); }
            AudioError::Unsupported { name, what } => { is::<String>(name); is::<String>(what); }
            AudioError::Damaged { name, cause } => { is::<String>(name); is::<String>(cause); }
            AudioError::Empty { name } => { is::<String>(name); }
            AudioError::TooLong { name, limit_seconds } => { is::<String>(name); is::<f64>(limit_seconds); }
            AudioError::SampleRate { name, rate } => { is::<String>(name); is::<u32>(rate); }
            AudioError::Channels { name, channels } => { is::<String>(name); is::<usize>(channels); }
            AudioError::NoChannel { name, channel, channels } => { is::<String>(name); is::<usize>(channel); is::<usize>(channels); }
            AudioError::PastTheEnd { name, duration } => { is::<String>(name); is::<f64>(duration); }
            AudioError::Word { name, cause } => { is::<String>(name); is::<String>(cause); }
            AudioError::Write { message } => { is::<String>(message); }
            _ => {}
        }
    }
    fn traits(it: *const AudioError) -> *const (impl ?Sized + Send + Sync + Unpin + Clone + Debug + std::error::Error + Display) { it }
    fn traits_2(it: *const Error) -> *const (impl ?Sized + From<AudioError>) { it }
};

// sayso::audio::AudioInfo
const _: () = {
    fn parts(it: AudioInfo) {
        is::<u32>(it.sample_rate);
        is::<usize>(it.channels);
        is::<u64>(it.frames);
        is::<String>(it.format);
        is::<f64>(it.duration);
        is::<Vec<String>>(it.warnings);
    }
    fn read(path: impl AsRef<Path>) -> Result<AudioInfo, AudioError> { AudioInfo::read(path) }
    fn read_with(path: impl AsRef<Path>, options: &ReadOptions) -> Result<AudioInfo, AudioError> { AudioInfo::read_with(path, options) }
    fn traits(it: *const AudioInfo) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Serialize) { it }
};

// sayso::audio::AudioStream
const _: () = {
    fn open(path: impl AsRef<Path>, options: &ReadOptions) -> Result<AudioStream, AudioError> { AudioStream::open(path, options) }
    fn from_reader(reader: impl Read + Send + 'static, name: impl Into<String>, options: &ReadOptions) -> Result<AudioStream, AudioError> { AudioStream::from_reader(reader, name, options) }
    fn sample_rate(it: &AudioStream) -> u32 { AudioStream::sample_rate(it) }
    fn next_chunk(it: &mut AudioStream) -> Result<Option<&[f32]>, AudioError> { AudioStream::next_chunk(it) }
    fn warnings(it: &AudioStream) -> Vec<String> { AudioStream::warnings(it) }
    fn traits(it: *const AudioStream) -> *const (impl ?Sized + Send + Unpin + Debug) { it }
};

// sayso::audio::MAX_CHANNELS
const _: () = {
    const _: usize = sayso::audio::MAX_CHANNELS;
};

// sayso::audio::MAX_CLIP_SECONDS
const _: () = {
    const _: f64 = sayso::audio::MAX_CLIP_SECONDS;
};

// sayso::audio::MAX_SAMPLE_RATE
const _: () = {
    const _: u32 = sayso::audio::MAX_SAMPLE_RATE;
};

// sayso::audio::MIN_SAMPLE_RATE
const _: () = {
    const _: u32 = sayso::audio::MIN_SAMPLE_RATE;
};

// sayso::audio::ReadOptions
const _: () = {
    fn parts(it: ReadOptions) {
        is::<Option<u32>>(it.raw_rate);
        is::<usize>(it.raw_channels);
        is::<SampleFormat>(it.raw_format);
        is::<f64>(it.max_duration);
    }
    fn with_raw_rate(it: ReadOptions, rate: impl Into<Option<u32>>) -> ReadOptions { ReadOptions::with_raw_rate(it, rate) }
    fn with_raw_channels(it: ReadOptions, channels: usize) -> ReadOptions { ReadOptions::with_raw_channels(it, channels) }
    fn with_raw_format(it: ReadOptions, format: SampleFormat) -> ReadOptions { ReadOptions::with_raw_format(it, format) }
    fn with_max_duration(it: ReadOptions, seconds: f64) -> ReadOptions { ReadOptions::with_max_duration(it, seconds) }
    fn traits(it: *const ReadOptions) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Default) { it }
};

// sayso::audio::SampleFormat
const _: () = {
    fn parts(it: SampleFormat) {
        match it {
            SampleFormat::S16Le => {}
            SampleFormat::S16Be => {}
            SampleFormat::S24Le => {}
            SampleFormat::S32Le => {}
            SampleFormat::F32Le => {}
            SampleFormat::F64Le => {}
            SampleFormat::U8 => {}
            SampleFormat::MuLaw => {}
            SampleFormat::ALaw => {}
            _ => {}
        }
    }
    fn traits(it: *const SampleFormat) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + Default + PartialEq + Eq + Hash + FromStr<Err = String> + Display) { it }
};

// sayso::corpus::Clip
const _: () = {
    fn from_file(path: impl AsRef<Path>, word: impl AsRef<str>) -> Clip { Clip::from_file(path, word) }
    fn from_audio(name: impl AsRef<str>, audio: Audio, word: impl AsRef<str>) -> Clip { Clip::from_audio(name, audio, word) }
    fn with_speaker(it: Clip, speaker: impl AsRef<str>) -> Clip { Clip::with_speaker(it, speaker) }
    fn label(it: &Clip) -> &Label { Clip::label(it) }
    fn speaker(it: &Clip) -> Option<&str> { Clip::speaker(it) }
    fn name(it: &Clip) -> String { Clip::name(it) }
    fn path(it: &Clip) -> Option<&Path> { Clip::path(it) }
    fn span(it: &Clip) -> Option<Span> { Clip::span(it) }
    fn load(it: &Clip) -> Result<Audio, AudioError> { Clip::load(it) }
    fn traits(it: *const Clip) -> *const (impl ?Sized + Send + Sync + Unpin + Clone + Debug) { it }
    fn traits_2(it: *const Corpus) -> *const (impl ?Sized + FromIterator<Clip>) { it }
};

// sayso::corpus::CorpusError
const _: () = {
    fn parts(it: CorpusError) {
        match it {
            CorpusError::Io { name, cause } => { is::<String>(name); is::<std::io::Error>(cause); }
            CorpusError::File(_0) => { is::<FileError>(_0); }
            CorpusError::Empty { name } => { is::<String>(name); }
            CorpusError::Unlabelled { name } => { is::<String>(name); }
            CorpusError::NoSplit { name, split } => { is::<String>(name); is::<Split>(split); }
            CorpusError::Word { name, cause } => { is::<String>(name); is::<String>(cause); }
            _ => {}
        }
    }
    fn traits(it: *const CorpusError) -> *const (impl ?Sized + Send + Sync + Unpin + Debug + std::error::Error + Display + From<FileError>) { it }
    fn traits_2(it: *const Error) -> *const (impl ?Sized + From<CorpusError>) { it }
};

// sayso::corpus::CorpusOptions
const _: () = {
    fn parts(it: CorpusOptions) {
        is::<Option<Split>>(it.split);
        is::<Option<Purpose>>(it.purpose);
        is::<bool>(it.strict);
        is::<Option<u32>>(it.raw_rate);
        is::<usize>(it.raw_channels);
        is::<SampleFormat>(it.raw_format);
    }
    fn with_split(it: CorpusOptions, split: impl Into<Option<Split>>) -> CorpusOptions { CorpusOptions::with_split(it, split) }
    fn with_purpose(it: CorpusOptions, purpose: impl Into<Option<Purpose>>) -> CorpusOptions { CorpusOptions::with_purpose(it, purpose) }
    fn with_strict(it: CorpusOptions, strict: bool) -> CorpusOptions { CorpusOptions::with_strict(it, strict) }
    fn with_raw_rate(it: CorpusOptions, rate: impl Into<Option<u32>>) -> CorpusOptions { CorpusOptions::with_raw_rate(it, rate) }
    fn with_raw(it: CorpusOptions, audio: &ReadOptions) -> CorpusOptions { CorpusOptions::with_raw(it, audio) }
    fn traits(it: *const CorpusOptions) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Eq + Default) { it }
};

// sayso::corpus::Label
const _: () = {
    fn parts(it: Label) {
        match it {
            Label::Word(_0) => { is::<String>(_0); }
            Label::Unknown => {}
            Label::Silence => {}
            Label::BackgroundNoise => {}
        }
    }
    fn word(it: &Label) -> Option<&str> { Label::word(it) }
    fn as_str(it: &Label) -> &str { Label::as_str(it) }
    fn traits(it: *const Label) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Eq + PartialOrd + Ord + Hash + Display + Serialize) { it }
};

// sayso::corpus::MAX_NOISE_SECONDS
const _: () = {
    const _: f64 = sayso::corpus::MAX_NOISE_SECONDS;
};

// sayso::corpus::Purpose
const _: () = {
    fn parts(it: Purpose) {
        match it {
            Purpose::Training => {}
            Purpose::Evaluation => {}
            _ => {}
        }
    }
    fn traits(it: *const Purpose) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq + Eq + Hash) { it }
};

// sayso::corpus::Span
const _: () = {
    fn parts(it: Span) {
        is::<f64>(it.start);
        is::<f64>(it.end);
    }
    fn traits(it: *const Span) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq + Serialize) { it }
};

// sayso::corpus::Split
const _: () = {
    fn parts(it: Split) {
        match it {
            Split::Train => {}
            Split::Validation => {}
            Split::Test => {}
            _ => {}
        }
    }
    fn traits(it: *const Split) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq + Eq + Hash + FromStr<Err = String> + Display) { it }
};

// sayso::corpus::Survey
const _: () = {
    fn parts(it: Survey) {
        is::<usize>(it.clips);
        is::<Vec<WordCount>>(it.words);
        is::<BTreeMap<String, usize>>(it.speakers);
        is::<BTreeMap<u32, usize>>(it.sample_rates);
        is::<f64>(it.duration);
        is::<f64>(it.shortest);
        is::<f64>(it.median);
        is::<f64>(it.longest);
        is::<Vec<String>>(it.unreadable);
        is::<Vec<String>>(it.clipped);
        is::<Vec<String>>(it.silent);
        is::<Vec<Vec<String>>>(it.duplicates);
        is::<Vec<String>>(it.warnings);
    }
    fn of(corpus: &Corpus) -> Survey { Survey::of(corpus) }
    fn traits(it: *const Survey) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + Default + PartialEq + Serialize) { it }
};

// sayso::corpus::WordCount
const _: () = {
    fn parts(it: WordCount) {
        is::<Label>(it.word);
        is::<usize>(it.clips);
        is::<usize>(it.usable);
        is::<usize>(it.speakers);
    }
    fn traits(it: *const WordCount) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Eq + Serialize) { it }
};

// sayso::evaluate::Bin
const _: () = {
    fn parts(it: Bin) {
        is::<f64>(it.from);
        is::<f64>(it.to);
        is::<usize>(it.clips);
        is::<f64>(it.confidence);
        is::<f64>(it.accuracy);
    }
    fn traits(it: *const Bin) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Serialize) { it }
};

// sayso::evaluate::Calibration
const _: () = {
    fn parts(it: Calibration) {
        is::<Option<f64>>(it.error);
        is::<Option<f64>>(it.vocabulary_error);
        is::<Option<f64>>(it.brier);
        is::<Vec<Bin>>(it.bins);
    }
    fn traits(it: *const Calibration) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Serialize) { it }
};

// sayso::evaluate::Comparison
const _: () = {
    fn parts(it: Comparison) {
        is::<String>(it.name);
        is::<Summary>(it.other);
        is::<Vec<WordFigures>>(it.words);
        is::<Vec<InNoise>>(it.noise);
        is::<usize>(it.clips);
        is::<usize>(it.only_this);
        is::<usize>(it.only_other);
        is::<f64>(it.p_value);
    }
    fn traits(it: *const Comparison) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Serialize) { it }
};

// sayso::evaluate::ConfusablePair
const _: () = {
    fn parts(it: ConfusablePair) {
        is::<[String; 2]>(it.words);
        is::<f64>(it.distance);
    }
    fn traits(it: *const ConfusablePair) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Serialize) { it }
};

// sayso::evaluate::Confusion
const _: () = {
    fn parts(it: Confusion) {
        is::<String>(it.word);
        is::<Option<String>>(it.heard);
        is::<usize>(it.clips);
    }
    fn traits(it: *const Confusion) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Eq + Serialize) { it }
};

// sayso::evaluate::DetectionPoint
const _: () = {
    fn parts(it: DetectionPoint) {
        is::<f64>(it.threshold);
        is::<usize>(it.misses);
        is::<Option<f64>>(it.miss_rate);
        is::<usize>(it.false_alarms);
        is::<f64>(it.false_alarms_per_hour);
    }
    fn traits(it: *const DetectionPoint) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq + Serialize) { it }
};

// sayso::evaluate::DetectionTradeoff
const _: () = {
    fn parts(it: DetectionTradeoff) {
        is::<DetectionPoint>(it.current);
        is::<f64>(it.wanted_false_alarms_per_hour);
        is::<Option<DetectionPoint>>(it.wanted);
        is::<Option<f64>>(it.hours_needed);
        is::<bool>(it.is_long_enough);
        is::<Vec<DetectionPoint>>(it.curve);
    }
    fn traits(it: *const DetectionTradeoff) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Serialize) { it }
};

// sayso::evaluate::Detections
const _: () = {
    fn parts(it: Detections) {
        is::<usize>(it.spoken);
        is::<usize>(it.misses);
        is::<usize>(it.false_alarms);
    }
    fn traits(it: *const Detections) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + Default + PartialEq + Eq + Serialize) { it }
};

// sayso::evaluate::ErrorsInNoise
const _: () = {
    fn parts(it: ErrorsInNoise) {
        is::<f64>(it.snr);
        is::<Option<f64>>(it.word_error_rate);
        is::<WordErrors>(it.errors);
    }
    fn traits(it: *const ErrorsInNoise) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Serialize) { it }
};

// sayso::evaluate::EvaluateError
const _: () = {
    fn parts(it: EvaluateError) {
        match it {
            EvaluateError::NothingScored { cause } => { is::<String>(cause); }
            EvaluateError::NoVocabulary => {}
            EvaluateError::Folds { cause } => { is::<String>(cause); }
            EvaluateError::SilentNoise => {}
            EvaluateError::NoGrammar => {}
            EvaluateError::NothingInCommon => {}
            _ => {}
        }
    }
    fn traits(it: *const EvaluateError) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Debug + std::error::Error + Display) { it }
    fn traits_2(it: *const Error) -> *const (impl ?Sized + From<EvaluateError>) { it }
};

// sayso::evaluate::Evaluation
const _: () = {
    fn write_csv<Any: ?Sized + Evaluation>(it: &Any, writer: impl Write) -> std::io::Result<()> { <Any as Evaluation>::write_csv(it, writer) }
    fn to_html<Any: ?Sized + Evaluation>(it: &Any, title: &str) -> String { <Any as Evaluation>::to_html(it, title) }
    fn warnings<Any: ?Sized + Evaluation>(it: &Any) -> &[String] { <Any as Evaluation>::warnings(it) }
    fn skipped<Any: ?Sized + Evaluation>(it: &Any) -> &[Skipped] { <Any as Evaluation>::skipped(it) }
    fn errors_and_trials<Any: ?Sized + Evaluation>(it: &Any) -> Option<(usize, usize)> { <Any as Evaluation>::errors_and_trials(it) }
    fn traits<Any: ?Sized + Evaluation>(it: *const Any) -> *const (impl ?Sized + Display + Serialize) { it }
};

// sayso::evaluate::Evaluator
const _: () = {
    fn evaluate(it: &Evaluator, recognizer: &Recognizer, corpus: &Corpus) -> sayso::Result<Report> { Evaluator::evaluate(it, recognizer, corpus) }
    fn cross_validate<E: From<Error>>(it: &Evaluator, corpus: &Corpus, folds: Folds, learn: impl FnMut(&Corpus) -> sayso::Result<Recognizer, E>) -> sayso::Result<Report, E> { Evaluator::cross_validate::<E>(it, corpus, folds, learn) }
    const fn DEFAULT_FALSE_ACCEPT_RATE() -> f64 { Evaluator::DEFAULT_FALSE_ACCEPT_RATE }
    const fn DEFAULT_FALSE_ALARMS_PER_HOUR() -> f64 { Evaluator::DEFAULT_FALSE_ALARMS_PER_HOUR }
    fn new() -> Evaluator { Evaluator::new() }
    fn with_seed(it: Evaluator, seed: u64) -> Evaluator { Evaluator::with_seed(it, seed) }
    fn with_strict(it: Evaluator, strict: bool) -> Evaluator { Evaluator::with_strict(it, strict) }
    fn with_false_accept_rate(it: Evaluator, rate: f64) -> sayso::Result<Evaluator> { Evaluator::with_false_accept_rate(it, rate) }
    fn with_false_alarms_per_hour(it: Evaluator, rate: f64) -> sayso::Result<Evaluator> { Evaluator::with_false_alarms_per_hour(it, rate) }
    fn with_noise(it: Evaluator, noise: Audio, snrs_db: impl Into<Vec<f64>>) -> sayso::Result<Evaluator> { Evaluator::with_noise(it, noise, snrs_db) }
    fn with_progress(it: Evaluator, observer: impl Fn(usize, usize) + Send + Sync + 'static) -> Evaluator { Evaluator::with_progress(it, observer) }
    fn evaluate_intents(it: &Evaluator, decoder: &Decoder, list: &IntentList, options: &ReadOptions) -> sayso::Result<IntentReport> { Evaluator::evaluate_intents(it, decoder, list, options) }
    fn evaluate_listening(it: &Evaluator, recognizer: &Recognizer, listener_for: impl Fn(u32) -> sayso::Result<Listener> + Sync, corpus: &Corpus, options: &ReadOptions) -> sayso::Result<ListeningReport> { Evaluator::evaluate_listening(it, recognizer, listener_for, corpus, options) }
    fn evaluate_sequences(it: &Evaluator, decoder: &Decoder, corpus: &Corpus) -> sayso::Result<SequenceReport> { Evaluator::evaluate_sequences(it, decoder, corpus) }
    fn traits(it: *const Evaluator) -> *const (impl ?Sized + Send + Sync + Unpin + Clone + Default + Debug) { it }
};

// sayso::evaluate::Figures
const _: () = {
    fn parts(it: Figures) {
        is::<Summary>(it.summary);
        is::<f64>(it.threshold);
        is::<Vec<WordFigures>>(it.words);
        is::<Option<f64>>(it.macro_f1);
        is::<Vec<SpeakerFigures>>(it.speakers);
        is::<Vec<Confusion>>(it.confusion);
        is::<Vec<Confusion>>(it.confused_pairs);
        is::<Option<Tradeoff>>(it.tradeoff);
        is::<Calibration>(it.calibration);
    }
    fn of(predictions: &[Prediction], threshold: f64, wanted_false_accepts: f64) -> Figures { Figures::of(predictions, threshold, wanted_false_accepts) }
    fn traits(it: *const Figures) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Serialize) { it }
};

// sayso::evaluate::Folds
const _: () = {
    fn parts(it: Folds) {
        match it {
            Folds::Count(_0) => { is::<usize>(_0); }
            Folds::Speakers => {}
            _ => {}
        }
    }
    fn traits(it: *const Folds) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq + Eq + FromStr<Err = Error>) { it }
};

// sayso::evaluate::Impostors
const _: () = {
    fn parts(it: Impostors) {
        match it {
            Impostors::NonVocabulary => {}
            Impostors::WrongWords => {}
            _ => {}
        }
    }
    fn traits(it: *const Impostors) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq + Eq + Serialize) { it }
};

// sayso::evaluate::InNoise
const _: () = {
    fn parts(it: InNoise) {
        is::<f64>(it.snr);
        is::<Summary>(it.summary);
    }
    fn traits(it: *const InNoise) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Serialize) { it }
};

// sayso::evaluate::Inspection
const _: () = {
    fn parts(it: Inspection) {
        is::<Vec<String>>(it.words);
        is::<u32>(it.sample_rate);
        is::<EmissionKind>(it.emission);
        is::<Option<String>>(it.encoder);
        is::<Vec<WordModel>>(it.word_models);
        is::<Vec<ConfusablePair>>(it.confusable);
        is::<String>(it.version);
        is::<u64>(it.seed);
        is::<usize>(it.clips);
        is::<f64>(it.duration);
        is::<Vec<String>>(it.speakers);
        is::<bool>(it.augmented);
        is::<usize>(it.adaptations);
        is::<Vec<f64>>(it.training_curve);
    }
    fn of(model: &Model) -> sayso::Result<Inspection> { Inspection::of(model) }
    fn traits(it: *const Inspection) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Display + Clone + Debug + PartialEq + Serialize) { it }
};

// sayso::evaluate::IntentCounts
const _: () = {
    fn parts(it: IntentCounts) {
        is::<usize>(it.clips);
        is::<usize>(it.correct);
        is::<f64>(it.accuracy);
        is::<usize>(it.commands);
        is::<usize>(it.understood);
        is::<usize>(it.wrong_slots);
        is::<usize>(it.wrong_intent);
        is::<usize>(it.rejected);
        is::<usize>(it.false_accepts);
    }
    fn traits(it: *const IntentCounts) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Serialize) { it }
};

// sayso::evaluate::IntentList
const _: () = {
    fn open(paths: impl IntoIterator<Item = impl AsRef<Path>>) -> sayso::Result<IntentList> { IntentList::open(paths) }
    fn files(it: &IntentList) -> impl Iterator<Item = &Path> { IntentList::files(it) }
    fn traits(it: *const IntentList) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + Default) { it }
};

// sayso::evaluate::IntentReport
const _: () = {
    fn parts(it: IntentReport) {
        is::<IntentCounts>(it.counts);
        is::<[f64; 2]>(it.interval);
        is::<BTreeMap<String, SlotErrors>>(it.slots);
        is::<Vec<IntentsInNoise>>(it.noise);
        is::<Overlap>(it.overlap);
        is::<Vec<Skipped>>(it.skipped);
        is::<Vec<String>>(it.warnings);
    }
    fn traits(it: *const IntentReport) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Display + Clone + Debug + Serialize + Evaluation) { it }
};

// sayso::evaluate::IntentsInNoise
const _: () = {
    fn parts(it: IntentsInNoise) {
        is::<f64>(it.snr);
        is::<IntentCounts>(it.counts);
    }
    fn traits(it: *const IntentsInNoise) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Serialize) { it }
};

// sayso::evaluate::Likeness
const _: () = {
    fn alias(it: Likeness) -> ConfusablePair { it }
};

// sayso::evaluate::ListeningInNoise
const _: () = {
    fn parts(it: ListeningInNoise) {
        is::<f64>(it.snr);
        is::<DetectionPoint>(it.errors);
    }
    fn traits(it: *const ListeningInNoise) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Serialize) { it }
};

// sayso::evaluate::ListeningReport
const _: () = {
    fn parts(it: ListeningReport) {
        is::<usize>(it.recordings);
        is::<f64>(it.duration);
        is::<usize>(it.spoken);
        is::<usize>(it.misses);
        is::<usize>(it.wrong);
        is::<usize>(it.false_alarms);
        is::<Option<f64>>(it.miss_rate);
        is::<f64>(it.misses_per_hour);
        is::<f64>(it.false_alarms_per_hour);
        is::<f64>(it.false_alarms_per_hour_bound);
        is::<BTreeMap<String, Detections>>(it.words);
        is::<Option<DetectionTradeoff>>(it.tradeoff);
        is::<Vec<ListeningInNoise>>(it.noise);
        is::<Overlap>(it.overlap);
        is::<Vec<Skipped>>(it.skipped);
        is::<Vec<String>>(it.warnings);
    }
    fn write_csv(it: &ListeningReport, writer: impl Write) -> std::io::Result<()> { ListeningReport::write_csv(it, writer) }
    fn to_html(it: &ListeningReport, title: &str) -> String { ListeningReport::to_html(it, title) }
    fn traits(it: *const ListeningReport) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Display + Clone + Debug + Serialize + Evaluation) { it }
};

// sayso::evaluate::OperatingPoint
const _: () = {
    fn parts(it: OperatingPoint) {
        is::<f64>(it.threshold);
        is::<f64>(it.false_accept_rate);
        is::<f64>(it.false_reject_rate);
    }
    fn traits(it: *const OperatingPoint) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq + Serialize) { it }
};

// sayso::evaluate::Overlap
const _: () = {
    fn parts(it: Overlap) {
        is::<usize>(it.clips);
        is::<Vec<String>>(it.speakers);
    }
    fn traits(it: *const Overlap) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Eq + Serialize) { it }
};

// sayso::evaluate::Prediction
const _: () = {
    fn new<'a>(label: &str, ranked: impl IntoIterator<Item = &'a str>, confidence: f64) -> Option<Prediction> { Prediction::new(label, ranked, confidence) }
    fn with_speaker<'a>(it: Prediction, speaker: impl Into<Option<&'a str>>) -> Prediction { Prediction::with_speaker(it, speaker) }
    fn traits(it: *const Prediction) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq) { it }
};

// sayso::evaluate::Rejections
const _: () = {
    fn parts(it: Rejections) {
        is::<usize>(it.clips);
        is::<f64>(it.rejection_rate);
    }
    fn traits(it: *const Rejections) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Serialize) { it }
};

// sayso::evaluate::Report
const _: () = {
    fn parts(it: Report) {
        is::<Figures>(it.figures);
        is::<Vec<Summary>>(it.folds);
        is::<Vec<InNoise>>(it.noise);
        is::<Option<Comparison>>(it.comparison);
        is::<Overlap>(it.overlap);
        is::<Vec<Suspect>>(it.suspects);
        is::<Vec<String>>(it.advice);
        is::<Vec<Skipped>>(it.skipped);
        is::<Vec<String>>(it.warnings);
    }
    fn write_csv(it: &Report, writer: impl Write) -> std::io::Result<()> { Report::write_csv(it, writer) }
    fn to_html(it: &Report, title: &str) -> String { Report::to_html(it, title) }
    fn compare_with(it: &mut Report, name: &str, other: &Report) -> sayso::Result<()> { Report::compare_with(it, name, other) }
    fn traits(it: *const Report) -> *const (impl ?Sized + Send + Sync + Unpin + Display + Clone + Debug + Serialize + Evaluation) { it }
};

// sayso::evaluate::SequenceReport
const _: () = {
    fn parts(it: SequenceReport) {
        is::<usize>(it.clips);
        is::<usize>(it.correct);
        is::<Option<f64>>(it.word_error_rate);
        is::<WordErrors>(it.errors);
        is::<BTreeMap<String, WordErrors>>(it.speakers);
        is::<Vec<ErrorsInNoise>>(it.noise);
        is::<Overlap>(it.overlap);
        is::<Vec<Skipped>>(it.skipped);
        is::<Vec<String>>(it.warnings);
    }
    fn write_csv(it: &SequenceReport, writer: impl Write) -> std::io::Result<()> { SequenceReport::write_csv(it, writer) }
    fn to_html(it: &SequenceReport, title: &str) -> String { SequenceReport::to_html(it, title) }
    fn traits(it: *const SequenceReport) -> *const (impl ?Sized + Send + Sync + Unpin + Display + Clone + Debug + Serialize + Evaluation) { it }
};

// sayso::evaluate::SlotErrors
const _: () = {
    fn parts(it: SlotErrors) {
        is::<usize>(it.said);
        is::<usize>(it.wrong);
        is::<usize>(it.missed);
        is::<usize>(it.added);
    }
    fn traits(it: *const SlotErrors) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + Default + PartialEq + Eq + Serialize) { it }
};

// sayso::evaluate::SpeakerFigures
const _: () = {
    fn parts(it: SpeakerFigures) {
        is::<String>(it.speaker);
        is::<usize>(it.clips);
        is::<usize>(it.correct);
        is::<usize>(it.rejected);
        is::<f64>(it.accuracy);
        is::<[f64; 2]>(it.interval);
    }
    fn traits(it: *const SpeakerFigures) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Serialize) { it }
};

// sayso::evaluate::Summary
const _: () = {
    fn parts(it: Summary) {
        is::<usize>(it.clips);
        is::<usize>(it.correct);
        is::<f64>(it.accuracy);
        is::<[f64; 2]>(it.interval);
        is::<usize>(it.wrong);
        is::<usize>(it.rejected);
        is::<usize>(it.false_accepts);
        is::<usize>(it.uncounted);
        is::<Option<VocabularyFigures>>(it.vocabulary);
        is::<Option<Rejections>>(it.unknown);
        is::<Option<Rejections>>(it.silence);
        is::<Option<Rejections>>(it.other_words);
    }
    fn traits(it: *const Summary) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Serialize) { it }
};

// sayso::evaluate::Suspect
const _: () = {
    fn parts(it: Suspect) {
        is::<String>(it.clip);
        is::<String>(it.word);
        is::<Option<String>>(it.heard);
        is::<f64>(it.confidence);
    }
    fn traits(it: *const Suspect) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Serialize) { it }
};

// sayso::evaluate::Tradeoff
const _: () = {
    fn parts(it: Tradeoff) {
        is::<Impostors>(it.impostors);
        is::<usize>(it.impostor_clips);
        is::<f64>(it.auc);
        is::<f64>(it.equal_error_rate);
        is::<OperatingPoint>(it.current);
        is::<f64>(it.wanted_false_accept_rate);
        is::<Option<OperatingPoint>>(it.wanted);
        is::<Vec<OperatingPoint>>(it.curve);
    }
    fn traits(it: *const Tradeoff) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Serialize) { it }
};

// sayso::evaluate::VocabularyFigures
const _: () = {
    fn parts(it: VocabularyFigures) {
        is::<usize>(it.clips);
        is::<f64>(it.accuracy);
        is::<f64>(it.top3);
        is::<f64>(it.rejection_rate);
    }
    fn traits(it: *const VocabularyFigures) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Serialize) { it }
};

// sayso::evaluate::WordErrors
const _: () = {
    fn parts(it: WordErrors) {
        is::<usize>(it.words);
        is::<usize>(it.substitutions);
        is::<usize>(it.deletions);
        is::<usize>(it.insertions);
    }
    fn between<T: PartialEq>(said: &[T], heard: &[T]) -> WordErrors { WordErrors::between::<T>(said, heard) }
    fn total(it: &WordErrors) -> usize { WordErrors::total(it) }
    fn rate(it: &WordErrors) -> Option<f64> { WordErrors::rate(it) }
    fn traits(it: *const WordErrors) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + Default + PartialEq + Eq + Serialize + Sum) { it }
};

// sayso::evaluate::WordFigures
const _: () = {
    fn parts(it: WordFigures) {
        is::<String>(it.word);
        is::<usize>(it.clips);
        is::<usize>(it.correct);
        is::<usize>(it.wrong);
        is::<usize>(it.rejected);
        is::<Option<f64>>(it.precision);
        is::<Option<f64>>(it.recall);
        is::<f64>(it.f1);
    }
    fn traits(it: *const WordFigures) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Serialize) { it }
};

// sayso::evaluate::WordModel
const _: () = {
    fn parts(it: WordModel) {
        is::<String>(it.word);
        is::<usize>(it.clips);
        is::<f64>(it.prior);
        is::<f64>(it.duration);
        is::<usize>(it.states);
        is::<Vec<f64>>(it.state_durations);
    }
    fn traits(it: *const WordModel) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Serialize) { it }
};

// sayso::features::EncoderError
const _: () = {
    fn parts(it: EncoderError) {
        match it {
            EncoderError::NotFound { name, .. } => { is::<PathBuf>(name); }
            EncoderError::Read { path, cause, .. } => { is::<PathBuf>(path); is::<std::io::Error>(cause); }
            EncoderError::Invalid { path, reason, .. } => { is::<PathBuf>(path); is::<String>(reason); }
            EncoderError::Download { name, url, cause, .. } => { is::<&'static str>(name); is::<String>(url); is::<Box<DownloadError>>(cause); }
            EncoderError::Damaged { reason, .. } => { is::<String>(reason); }
            _ => {}
        }
    }
    fn traits(it: *const EncoderError) -> *const (impl ?Sized + Send + Sync + Unpin + Debug + std::error::Error + Display) { it }
    fn traits_2(it: *const Error) -> *const (impl ?Sized + From<EncoderError>) { it }
};

// sayso::features::Format
const _: () = {
    fn parts(it: Format) {
        match it {
            Format::Npy => {}
            Format::Csv => {}
            Format::Htk => {}
            _ => {}
        }
    }
    fn of_path(path: impl AsRef<Path>) -> Option<Format> { Format::of_path(path) }
    fn write(it: Format, frames: &Frames, output: impl Write) -> std::io::Result<()> { Format::write(it, frames, output) }
    fn write_encoded(it: Format, frames: &Frames, output: impl Write) -> std::io::Result<()> { Format::write_encoded(it, frames, output) }
    fn traits(it: *const Format) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq + Eq) { it }
};

// sayso::features::Frames
const _: () = {
    fn defaults(it: Frames) -> Frames<f32> { it }
    fn len<T>(it: &Frames<T>) -> usize { Frames::<T>::len(it) }
    fn is_empty<T>(it: &Frames<T>) -> bool { Frames::<T>::is_empty(it) }
    fn width<T>(it: &Frames<T>) -> usize { Frames::<T>::width(it) }
    fn iter<T>(it: &Frames<T>) -> ChunksExact<'_, T> { Frames::<T>::iter(it) }
    fn values<T>(it: &Frames<T>) -> &[T] { Frames::<T>::values(it) }
    fn traits<T>(it: *const Frames<T>) -> *const (impl ?Sized + Send) where T: Send { it }
    fn traits_2<T>(it: *const Frames<T>) -> *const (impl ?Sized + Sync) where T: Sync { it }
    fn traits_3<T>(it: *const Frames<T>) -> *const (impl ?Sized + Unpin) where T: Unpin { it }
    fn traits_4<T>(it: *const Frames<T>) -> *const (impl ?Sized + UnwindSafe) where T: UnwindSafe { it }
    fn traits_5<T>(it: *const Frames<T>) -> *const (impl ?Sized + RefUnwindSafe) where T: RefUnwindSafe { it }
    fn traits_6<T: Clone>(it: *const Frames<T>) -> *const (impl ?Sized + Clone) { it }
    fn traits_7<T: Debug>(it: *const Frames<T>) -> *const (impl ?Sized + Debug) { it }
    fn traits_8<T: PartialEq>(it: *const Frames<T>) -> *const (impl ?Sized + PartialEq) { it }
    fn traits_9<T>(it: *const Frames<T>) -> *const (impl ?Sized + Sequence<Observation = [T]>) { it }
};

// sayso::features::Mfcc
const _: () = {
    fn new(sample_rate: u32) -> sayso::Result<Mfcc> { Mfcc::new(sample_rate) }
    fn of(audio: &Audio) -> sayso::Result<Frames> { Mfcc::of(audio) }
    fn push(it: &mut Mfcc, samples: &[f32]) -> sayso::Result<Frames> { Mfcc::push(it, samples) }
    fn finish(it: Mfcc) -> Frames { Mfcc::finish(it) }
    fn traits(it: *const Mfcc) -> *const (impl ?Sized + Send + Sync + Unpin + Clone + Debug) { it }
};

// sayso::files::FileError
const _: () = {
    fn parts(it: FileError) {
        match it {
            FileError::Read { name, cause } => { is::<String>(name); is::<std::io::Error>(cause); }
            FileError::Write { name, cause } => { is::<String>(name); is::<std::io::Error>(cause); }
            FileError::OutputIsInput { name, input } => { is::<String>(name); is::<String>(input); }
            FileError::TooLarge { name } => { is::<String>(name); }
            FileError::NotText { name, advice } => { is::<String>(name); is::<&'static str>(advice); }
            FileError::Line { name, line, cause } => { is::<String>(name); is::<usize>(line); is::<String>(cause); }
            FileError::Content { name, cause } => { is::<String>(name); is::<String>(cause); }
            _ => {}
        }
    }
    fn traits(it: *const FileError) -> *const (impl ?Sized + Send + Sync + Unpin + Debug + std::error::Error + Display) { it }
    fn traits_2(it: *const CorpusError) -> *const (impl ?Sized + From<FileError>) { it }
    fn traits_3(it: *const Error) -> *const (impl ?Sized + From<FileError>) { it }
};

// sayso::files::MAX_TEXT_BYTES
const _: () = {
    const _: u64 = sayso::files::MAX_TEXT_BYTES;
};

// sayso::files::MAX_WORD_CHARS
const _: () = {
    const _: usize = sayso::files::MAX_WORD_CHARS;
};

// sayso::files::Output
const _: () = {
    fn prepare(path: impl AsRef<Path>, inputs: impl IntoIterator<Item = impl AsRef<Path>>) -> Result<Output, FileError> { Output::prepare(path, inputs) }
    fn path(it: &Output) -> &Path { Output::path(it) }
    fn write(it: &Output, bytes: &[u8]) -> Result<(), FileError> { Output::write(it, bytes) }
    fn write_with(it: &Output, fill: impl FnOnce(&mut dyn Write) -> std::io::Result<()>) -> Result<(), FileError> { Output::write_with(it, fill) }
    fn traits(it: *const Output) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug) { it }
};

// sayso::files::Text
const _: () = {
    fn from_bytes(bytes: &[u8], name: impl Into<String>) -> Result<Text, FileError> { Text::from_bytes(bytes, name) }
    fn as_str(it: &Text) -> &str { Text::as_str(it) }
    fn name(it: &Text) -> &str { Text::name(it) }
    fn warnings(it: &Text) -> &[String] { Text::warnings(it) }
    fn traits(it: *const Text) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Eq + Deref<Target = str>) { it }
};

// sayso::files::parse_weights
const _: () = {
    fn parse_weights(text: &Text) -> Result<Vec<(String, f64)>, FileError> { sayso::files::parse_weights(text) }
};

// sayso::files::printable
const _: () = {
    fn printable(text: &str) -> String { sayso::files::printable(text) }
};

// sayso::files::read_text
const _: () = {
    fn read_text(path: impl AsRef<Path>) -> Result<Text, FileError> { sayso::files::read_text(path) }
};

// sayso::files::read_weights
const _: () = {
    fn read_weights(path: impl AsRef<Path>) -> Result<Vec<(String, f64)>, FileError> { sayso::files::read_weights(path) }
};

// sayso::listen::Device
const _: () = {
    fn parts(it: Device) {
        is::<String>(it.name);
        is::<String>(it.description);
        is::<u32>(it.sample_rate);
        is::<usize>(it.channels);
        is::<bool>(it.is_default);
    }
    fn traits(it: *const Device) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Serialize) { it }
};

// sayso::listen::Event
const _: () = {
    fn parts(it: Event) {
        is::<Option<String>>(it.word);
        is::<f64>(it.start);
        is::<f64>(it.end);
        is::<f64>(it.confidence);
        is::<bool>(it.ends_utterance);
        is::<Option<Intent>>(it.intent);
    }
    fn traits(it: *const Event) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Serialize) { it }
};

// sayso::listen::Input
const _: () = {
    fn microphone(device: Option<&str>) -> sayso::Result<Input> { Input::microphone(device) }
    fn stream(stream: AudioStream) -> Input { Input::stream(stream) }
    fn sample_rate(it: &Input) -> u32 { Input::sample_rate(it) }
    fn device(it: &Input) -> Option<&Device> { Input::device(it) }
    fn next_chunk(it: &mut Input) -> sayso::Result<Option<&[f32]>> { Input::next_chunk(it) }
    fn take_warnings(it: &mut Input) -> Vec<String> { Input::take_warnings(it) }
    fn traits(it: *const Input) -> *const (impl ?Sized + Send + Unpin + UnwindSafe + Debug) { it }
};

// sayso::listen::ListenError
const _: () = {
    fn parts(it: ListenError) {
        match it {
            ListenError::NoSoundSystem { cause, advice } => { is::<String>(cause); is::<&'static str>(advice); }
            ListenError::NoDevice => {}
            ListenError::UnknownDevice { name, known } => { is::<String>(name); is::<String>(known); }
            ListenError::CannotOpen { name, cause } => { is::<String>(name); is::<String>(cause); }
            ListenError::DeviceLost { name, cause } => { is::<String>(name); is::<String>(cause); }
            ListenError::Name { name, cause } => { is::<String>(name); is::<String>(cause); }
            _ => {}
        }
    }
    fn traits(it: *const ListenError) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Debug + std::error::Error + Display) { it }
    fn traits_2(it: *const Error) -> *const (impl ?Sized + From<ListenError>) { it }
};

// sayso::listen::Listener
const _: () = {
    fn new(recognizer: &Recognizer, sample_rate: u32) -> sayso::Result<Listener> { Listener::new(recognizer, sample_rate) }
    fn for_sequences(decoder: &Decoder, sample_rate: u32) -> sayso::Result<Listener> { Listener::for_sequences(decoder, sample_rate) }
    fn with_spotting(it: Listener, spots: bool) -> Listener { Listener::with_spotting(it, spots) }
    fn is_spotting(it: &Listener) -> bool { Listener::is_spotting(it) }
    fn push(it: &mut Listener, samples: &[f32]) -> sayso::Result<Vec<Event>> { Listener::push(it, samples) }
    fn finish(it: &mut Listener) -> sayso::Result<Vec<Event>> { Listener::finish(it) }
    fn traits(it: *const Listener) -> *const (impl ?Sized + Send + Sync + Unpin + Debug) { it }
};

// sayso::listen::Recorder
const _: () = {
    fn new(sample_rate: u32) -> sayso::Result<Recorder> { Recorder::new(sample_rate) }
    fn push(it: &mut Recorder, samples: &[f32]) -> sayso::Result<Vec<Take>> { Recorder::push(it, samples) }
    fn finish(it: &mut Recorder) -> sayso::Result<Vec<Take>> { Recorder::finish(it) }
    fn traits(it: *const Recorder) -> *const (impl ?Sized + Send + Sync + Unpin + Debug) { it }
};

// sayso::listen::Take
const _: () = {
    fn parts(it: Take) {
        match it {
            Take::Good(_0) => { is::<Audio>(_0); }
            Take::Silent => {}
            Take::Clipped => {}
            Take::TooLong => {}
            _ => {}
        }
    }
    fn traits(it: *const Take) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq) { it }
};

// sayso::listen::TakeFolder
const _: () = {
    fn prepare(corpus: impl AsRef<Path>, word: &str, speaker: &str) -> sayso::Result<TakeFolder> { TakeFolder::prepare(corpus, word, speaker) }
    fn word(it: &TakeFolder) -> &str { TakeFolder::word(it) }
    fn save(it: &TakeFolder, take: &Audio) -> sayso::Result<PathBuf> { TakeFolder::save(it, take) }
    fn traits(it: *const TakeFolder) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug) { it }
};

// sayso::listen::devices
const _: () = {
    fn devices() -> sayso::Result<Vec<Device>> { sayso::listen::devices() }
};

// sayso::sequence::Decoder
const _: () = {
    fn connected(recognizer: &Recognizer) -> sayso::Result<Decoder> { Decoder::connected(recognizer) }
    fn grammar(recognizer: &Recognizer, grammar: &Text) -> sayso::Result<Decoder> { Decoder::grammar(recognizer, grammar) }
    fn for_model(recognizer: &Recognizer) -> sayso::Result<Option<Decoder>> { Decoder::for_model(recognizer) }
    fn bigram(recognizer: &Recognizer, sentences: &Text) -> sayso::Result<Decoder> { Decoder::bigram(recognizer, sentences) }
    fn recognizer(it: &Decoder) -> &Recognizer { Decoder::recognizer(it) }
    fn active_grammar(it: &Decoder) -> Option<&Grammar> { Decoder::active_grammar(it) }
    fn intent(it: &Decoder, words: &[Word]) -> Option<Intent> { Decoder::intent(it, words) }
    fn decode(it: &Decoder, audio: &Audio) -> sayso::Result<Vec<Word>> { Decoder::decode(it, audio) }
    fn traits(it: *const Decoder) -> *const (impl ?Sized + Send + Sync + Unpin + Clone + Debug) { it }
};

// sayso::sequence::Grammar
const _: () = {
    fn parse(text: &Text) -> sayso::Result<Grammar> { Grammar::parse(text) }
    fn interpret(it: &Grammar, words: impl IntoIterator<Item = impl AsRef<str>>) -> Option<Intent> { Grammar::interpret(it, words) }
    fn traits(it: *const Grammar) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug) { it }
};

// sayso::sequence::Intent
const _: () = {
    fn parts(it: Intent) {
        is::<String>(it.name);
        is::<BTreeMap<String, String>>(it.slots);
    }
    fn traits(it: *const Intent) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Eq + Serialize) { it }
};

// sayso::sequence::MAX_GRAMMAR_BYTES
const _: () = {
    const _: usize = sayso::sequence::MAX_GRAMMAR_BYTES;
};

// sayso::sequence::MAX_GRAMMAR_DEPTH
const _: () = {
    const _: usize = sayso::sequence::MAX_GRAMMAR_DEPTH;
};

// sayso::sequence::MAX_GRAMMAR_WORDS
const _: () = {
    const _: usize = sayso::sequence::MAX_GRAMMAR_WORDS;
};

// sayso::sequence::MAX_SENTENCES_BYTES
const _: () = {
    const _: usize = sayso::sequence::MAX_SENTENCES_BYTES;
};

// sayso::sequence::MAX_WORD_PAIRS
const _: () = {
    const _: usize = sayso::sequence::MAX_WORD_PAIRS;
};

// sayso::sequence::SequenceError
const _: () = {
    fn parts(it: SequenceError) {
        match it {
            SequenceError::TooLong { seconds, most } => { is::<f64>(seconds); is::<f64>(most); }
            _ => {}
        }
    }
    fn traits(it: *const SequenceError) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Debug + std::error::Error + Display) { it }
    fn traits_2(it: *const Error) -> *const (impl ?Sized + From<SequenceError>) { it }
};

// sayso::sequence::Word
const _: () = {
    fn parts(it: Word) {
        is::<String>(it.word);
        is::<f64>(it.start);
        is::<f64>(it.end);
        is::<f64>(it.confidence);
    }
    fn traits(it: *const Word) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Serialize) { it }
};

// sayso::synthesis::SynthesisError
const _: () = {
    fn parts(it: SynthesisError) {
        match it {
            SynthesisError::MissingProgram { program, install, .. } => { is::<String>(program); is::<String>(install); }
            SynthesisError::UnknownLanguage { language, nearest, .. } => { is::<String>(language); is::<Vec<String>>(nearest); }
            SynthesisError::UnknownVoice { voice, nearest, .. } => { is::<String>(voice); is::<Vec<String>>(nearest); }
            SynthesisError::Download { voice, cause, advice, .. } => { is::<String>(voice); is::<DownloadError>(cause); is::<String>(advice); }
            SynthesisError::VoiceFile { path, reason, .. } => { is::<String>(path); is::<String>(reason); }
            SynthesisError::Text { text, reason, .. } => { is::<String>(text); is::<String>(reason); }
            SynthesisError::Failed { program, task, reason, .. } => { is::<String>(program); is::<String>(task); is::<String>(reason); }
            SynthesisError::Hung { program, task, patience, .. } => { is::<String>(program); is::<String>(task); is::<Duration>(patience); }
            SynthesisError::Silence { voice, text, .. } => { is::<String>(voice); is::<String>(text); }
            SynthesisError::Babble { voice, text, .. } => { is::<String>(voice); is::<String>(text); }
            SynthesisError::TemporaryFolder { cause, .. } => { is::<std::io::Error>(cause); }
            SynthesisError::Cancelled => {}
            _ => {}
        }
    }
    fn traits(it: *const SynthesisError) -> *const (impl ?Sized + Send + Sync + Unpin + Debug + std::error::Error + Display) { it }
    fn traits_2(it: *const Error) -> *const (impl ?Sized + From<SynthesisError>) { it }
};

// sayso::synthesis::SynthesisOptions
const _: () = {
    fn new() -> SynthesisOptions { SynthesisOptions::new() }
    fn with_language(it: SynthesisOptions, language: impl Into<String>) -> SynthesisOptions { SynthesisOptions::with_language(it, language) }
    fn with_voices(it: SynthesisOptions, voices: impl IntoIterator<Item = impl Into<PathBuf>>) -> SynthesisOptions { SynthesisOptions::with_voices(it, voices) }
    fn with_seed(it: SynthesisOptions, seed: u64) -> SynthesisOptions { SynthesisOptions::with_seed(it, seed) }
    fn with_cancellation(it: SynthesisOptions, flag: Arc<AtomicBool>) -> SynthesisOptions { SynthesisOptions::with_cancellation(it, flag) }
    fn traits(it: *const SynthesisOptions) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + Default) { it }
};

// sayso::synthesis::Synthesizer
const _: () = {
    fn corpus_of_words(it: &Synthesizer, words: &[impl AsRef<str>], progress: &(dyn Fn(usize, usize) + Sync)) -> sayso::Result<Corpus> { Synthesizer::corpus_of_words(it, words, progress) }
    fn corpus_of_grammar(it: &Synthesizer, grammar: &Grammar, progress: &(dyn Fn(usize, usize) + Sync)) -> sayso::Result<Corpus> { Synthesizer::corpus_of_grammar(it, grammar, progress) }
    fn open(options: &SynthesisOptions, download: &mut dyn FnMut(&str, u64, Option<u64>)) -> Result<Synthesizer, SynthesisError> { Synthesizer::open(options, download) }
    fn warnings(it: &Synthesizer) -> &[String] { Synthesizer::warnings(it) }
    fn pronunciation(it: &Synthesizer, text: &str) -> Result<Option<String>, SynthesisError> { Synthesizer::pronunciation(it, text) }
    fn traits(it: *const Synthesizer) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Debug) { it }
};
