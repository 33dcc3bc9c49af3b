//! Replaces each recording of a sentence by a recording of each of its words.

use std::ops::Range;

use super::embedded::{Aligner, Segmentation};
use super::flat_start::{Resolution, train_aligner};
use super::phrase::Phrase;
use super::rendition::{Renderer, Rendition};
use crate::features::{Frames, FrontEnd, Utterance};
use crate::files::quoted;
use crate::train::augment::{AUGMENTATION, Augmenter};
use crate::train::data::{Cut, LoadedCorpus, Recording, Sound, Transcript, restored};
use crate::train::random::{Purpose, rng_for, rng_for_clip};
use crate::train::settings::Settings;
use crate::train::{Stage, sizing};
use crate::{Error, Result, parallel};

/// A longer sentence is cut into phrases of half this at most. Spoken commands stay whole.
const LONGEST_SENTENCE_SECONDS: f64 = 8.0;
/// A transcript is wrong if over some such time its shortfall is so many times the median one.
const STRETCH_SECONDS: f64 = 0.5;
const MOST_SHORTFALL: f32 = 2.8;
/// A word that is said fewer times than this is warned of.
const FEW_EXAMPLES: usize = 3;

/// A phrase as it was said, and then its altered copies.
struct Renditions {
    /// Which of the corpus's sentences it is part of.
    sentence: usize,
    phrase: Phrase,
    all: Vec<Rendition>,
}

/// Where the words of a phrase are.
struct Alignment {
    /// One for each rendition, unless that is too short for its words.
    segmentations: Vec<Option<Segmentation>>,
    /// That of the phrase as it was said.
    shortfall: Option<f32>,
}

pub(crate) fn cut_into_words(
    settings: &Settings,
    front_end: &dyn FrontEnd,
    corpus: &mut LoadedCorpus,
) -> Result<()> {
    let sentences = take_sentences(corpus)?;
    let renderer = Renderer::new(front_end, &sentences);
    let originals = (settings.monitor).run(Stage::Preparing, sentences.len(), |index| {
        let sentence = &sentences[index];
        let words = corpus.vocabulary.spell(sentence.word.unwrap_or_default());
        let spectrogram = restored(energies_of(sentence));
        Ok(renderer.render(&spectrogram, Transcript::sequence(words)))
    })?;
    let words = &corpus.vocabulary.words;
    let mut phrases = split_into_phrases(settings, front_end, words, originals)?;
    add_copies(settings, &renderer, corpus, &sentences, &mut phrases)?;

    let said = Vec::from_iter(phrases.iter().map(|phrase| phrase.all[0].spoken()));
    let mut aligner = train_aligner(settings, front_end, Resolution::FINE, words, &said)?;
    // One more pass, on the altered copies too.
    let steps = settings.monitor.begin(Stage::Aligning, 2);
    let renditions = phrases.iter().flat_map(|phrase| &phrase.all);
    aligner.reestimate(&Vec::from_iter(renditions.map(Rendition::spoken)));
    steps.advance()?;
    let stretch = (STRETCH_SECONDS / front_end.seconds(1)) as usize;
    let alignments = parallel::map(&phrases, |phrase| phrase.align(&aligner, stretch));
    steps.advance()?;

    let most = most_shortfall(&alignments);
    let mut aligned = phrases.into_iter().zip(alignments).peekable();
    for (index, sentence) in sentences.into_iter().enumerate() {
        let next = || aligned.next_if(|(phrase, _)| phrase.sentence == index);
        let own = Vec::from_iter(std::iter::from_fn(next));
        let fits = |shortfall: f32| shortfall <= most || sentence.clip.is_synthetic();
        if !(own.iter()).all(|(_, found)| found.shortfall.is_some_and(fits)) {
            let (name, text) = (sentence.clip.name(), quoted(sentence.clip.label().as_str()));
            let reason = format!("{name} does not sound like its transcript, {text}");
            corpus.skipped.push(settings.skip(sentence.clip, reason)?);
            continue;
        }
        let words = (own.iter()).flat_map(|(phrase, found)| phrase.cut(found, front_end.stride()));
        for (take, (word, cuts)) in (0..).zip(words) {
            corpus.recordings.push(Recording {
                word: Some(corpus.vocabulary.words[word]),
                seconds: sentence.seconds.filter(|_| take == 0),
                take,
                sound: Sound::Cuts(cuts),
                ..sentence
            });
        }
    }
    review_vocabulary(corpus)
}

impl Renditions {
    fn align(&self, aligner: &Aligner, stretch: usize) -> Alignment {
        let segment = |one: &Rendition| aligner.segment(one.spoken());
        let segmentations = Vec::from_iter(self.all.iter().map(segment));
        let shortfall = |path| aligner.shortfall(self.all[0].spoken(), path, stretch);
        Alignment {
            shortfall: segmentations[0].as_ref().map(shortfall),
            segmentations,
        }
    }

    /// Each word, with its frames in each rendition that could be segmented.
    fn cut(&self, alignment: &Alignment, stride: usize) -> Vec<(usize, Vec<Cut>)> {
        let words = self.all[0].transcript().classes();
        let mut cuts = Vec::from_iter(words.iter().map(|&word| (word, Vec::new())));
        for (rendition, found) in self.all.iter().zip(&alignment.segmentations) {
            let Some(found) = found else { continue };
            let frames = restored(&rendition.frames);
            for (index, (_, cuts)) in cuts.iter_mut().enumerate() {
                let word = Utterance::within(&frames, stride, &found.words, index);
                cuts.push(Cut::new(&word));
            }
        }
        cuts
    }
}

/// Takes the recordings of sentences out of the corpus, and leaves those of what is no word.
fn take_sentences<'a>(corpus: &mut LoadedCorpus<'a>) -> Result<Vec<Recording<'a>>> {
    let is_sentence = |one: &Recording| {
        one.word
            .is_some_and(|text| !corpus.vocabulary.spell(text).is_empty())
    };
    let (sentences, others): (Vec<_>, Vec<_>) = std::mem::take(&mut corpus.recordings)
        .into_iter()
        .partition(is_sentence);
    corpus.recordings = others
        .into_iter()
        .filter(|other| other.word.is_none())
        .collect();
    if sentences.is_empty() {
        let cause = corpus.skipped.first().map(|first| first.reason.clone());
        return Err(cause.map_or(Error::NoWords, |cause| Error::UnusableClip { cause }));
    }
    Ok(sentences)
}

fn energies_of<'a>(sentence: &'a Recording) -> &'a Frames<u16> {
    sentence.energies().expect("it is not yet cut into words")
}

/// Each sentence whole, or if it is long, in phrases.
fn split_into_phrases(
    settings: &Settings,
    front_end: &dyn FrontEnd,
    words: &[&str],
    originals: Vec<Rendition>,
) -> Result<Vec<Renditions>> {
    let longest = (LONGEST_SENTENCE_SECONDS / front_end.seconds(1)) as usize;
    let mut phrases = Vec::from_iter(originals.iter().map(|one| vec![one.whole()]));
    let is_long = |one: &Rendition| one.frames.len() > longest;
    if originals.iter().any(is_long) {
        let coarse = Resolution::coarse(front_end);
        let pooled = parallel::map(&originals, |one| one.pooled(coarse.pooling));
        let pooled = Vec::from_iter(
            pooled
                .iter()
                .map(|(example, pauses)| (example, &pauses[..])),
        );
        let aligner = train_aligner(settings, front_end, coarse, words, &pooled)?;
        phrases = parallel::map_indices(originals.len(), |index| {
            let whole = originals[index].whole();
            let found = is_long(&originals[index]).then(|| aligner.segment(pooled[index]));
            let Some(found) = found.flatten() else {
                return vec![whole];
            };
            let unpooled = |frame: usize| whole.frames.end.min(frame * coarse.pooling);
            let span = |word: &Range<usize>| unpooled(word.start)..unpooled(word.end);
            let spans = Vec::from_iter(found.words.iter().map(span));
            whole.split(&spans, longest / 2)
        });
    }
    let mut split = Vec::new();
    for (sentence, (original, phrases)) in originals.into_iter().zip(phrases).enumerate() {
        split.extend(phrases.into_iter().map(|phrase| Renditions {
            sentence,
            all: vec![original.slice(phrase.clone())],
            phrase,
        }));
    }
    Ok(split)
}

fn add_copies(
    settings: &Settings,
    renderer: &Renderer,
    corpus: &LoadedCorpus,
    sentences: &[Recording],
    phrases: &mut [Renditions],
) -> Result<()> {
    if settings.no_augment {
        return Ok(());
    }
    let front_end = renderer.front_end;
    let rng = &mut rng_for(settings.seed, Purpose::WhiteNoise, 0);
    let augmentation = AUGMENTATION.of(front_end);
    let augmenter = Augmenter::new(front_end.mel(), augmentation, &corpus.backgrounds, rng);
    let count = sizing::sentence_copies(phrases.len());

    let copies = (settings.monitor).run(Stage::Preparing, phrases.len(), |index| {
        let Renditions {
            sentence,
            phrase,
            all,
        } = &phrases[index];
        let (sentence, stride) = (&sentences[*sentence], front_end.stride());
        let whole = energies_of(sentence);
        let end = whole.len().min(phrase.frames.end * stride);
        let spectrogram = restored(&whole.slice(phrase.frames.start * stride..end));
        let copy = |copy| {
            let variant = phrase.words.start * count + copy;
            let rng = &mut rng_for_clip(
                settings.seed,
                Purpose::Copies,
                variant,
                sentence.fingerprint,
            );
            let altered = augmenter.vary_sentence(&spectrogram, copy, rng);
            renderer.render(&altered, all[0].transcript().clone())
        };
        Ok(Vec::from_iter((0..count).map(copy)))
    })?;
    for (phrase, copies) in phrases.iter_mut().zip(copies) {
        phrase.all.extend(copies);
    }
    Ok(())
}

/// The largest shortfall that a phrase with the right transcript should have.
fn most_shortfall(alignments: &[Alignment]) -> f32 {
    let mut shortfalls = Vec::from_iter(alignments.iter().filter_map(|own| own.shortfall));
    shortfalls.sort_by(f32::total_cmp);
    let median = shortfalls.get(shortfalls.len() / 2).copied().unwrap_or(0.0);
    // Where sentences are so few that each is learned by heart, the median says nothing.
    MOST_SHORTFALL * median.max(0.06)
}

/// Names the words that have few examples left, and drops those that have none.
fn review_vocabulary(corpus: &mut LoadedCorpus) -> Result<()> {
    let words = &mut corpus.vocabulary.words;
    let mut counts = vec![0; words.len()];
    for word in corpus
        .recordings
        .iter()
        .filter_map(|recording| recording.word)
    {
        counts[words.partition_point(|&other| other < word)] += 1;
    }
    let few = format!("are said fewer than {FEW_EXAMPLES} times, and will be recognised badly");
    for (range, fate) in [
        (0..1, "are in no usable sentence, and were left out"),
        (1..FEW_EXAMPLES, &few),
    ] {
        let named = words
            .iter()
            .zip(&counts)
            .filter(|(_, count)| range.contains(*count));
        let named: Vec<String> = named.map(|(word, _)| quoted(word)).collect();
        if !named.is_empty() {
            corpus
                .warnings
                .push(format!("these words {fate}: {}", named.join(", ")));
        }
    }
    let mut counts = counts.into_iter();
    words.retain(|_| counts.next() > Some(0));
    match (words.is_empty(), corpus.skipped.first()) {
        (true, Some(first)) => Err(Error::UnusableClip {
            cause: first.reason.clone(),
        }),
        _ => Ok(()),
    }
}
