//! Replaces each recording of a sentence by a recording of each of its words.

use ndarray::Axis;

use super::embedded::{Aligner, Segmentation, Spoken};
use crate::acoustic::{AffineMap, MAX_STATES};
use crate::features::{Frames, FrontEnd, Learned, Sentence, Utterance};
use crate::files::quoted;
use crate::train::array::AsArray;
use crate::train::augment::AUGMENTATION;
use crate::train::augment::Augmenter;
use crate::train::data::{
    Cut, Example, LoadedCorpus, Recording, Sound, Transcript, halved, pack, restored, thinned,
};
use crate::train::embedding::{reference_whitening, standardization};
use crate::train::random::{Purpose, rng_for, rng_for_clip};
use crate::train::settings::Settings;
use crate::train::{Stage, sizing};
use crate::{Error, Result, parallel};

/// Passes on the recordings alone, and then on their altered copies too.
const EARLY_PASSES: usize = 6;
const LATE_PASSES: usize = 1;
/// A state of the aligner lasts about this long.
const STATE_SECONDS: f64 = 0.06;
/// A cosine is worth this many nats for each frame of the spectrogram that it stands for.
const CONCENTRATION: f32 = 10.0;
/// A transcript is wrong if over some such time its shortfall is so many times the median one.
const STRETCH_SECONDS: f64 = 0.5;
const MOST_SHORTFALL: f32 = 2.8;
/// A word that is said fewer times than this is warned of.
const FEW_EXAMPLES: usize = 3;

/// A sentence, or an altered copy of one.
struct Rendition {
    frames: Frames<u16>,
    pauses: Vec<bool>,
    /// The same frames, as the aligner sees them.
    example: Example<i8>,
}

impl Rendition {
    fn spoken(&self) -> Spoken<'_> {
        (&self.example, &self.pauses)
    }
}

pub(crate) fn cut_into_words(
    settings: &Settings,
    front_end: &dyn FrontEnd,
    corpus: &mut LoadedCorpus,
) -> Result<()> {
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
    let renditions = render(settings, front_end, corpus, &sentences)?;
    let aligner = train_aligner(settings, front_end, corpus, &renditions)?;

    let stretch = (STRETCH_SECONDS / front_end.seconds(1)) as usize;
    let segmentations: Vec<Vec<Option<Segmentation>>> = parallel::map(&renditions, |renditions| {
        renditions
            .iter()
            .map(|one| aligner.segment(one.spoken(), stretch))
            .collect()
    });
    let mut shortfalls: Vec<f32> = segmentations
        .iter()
        .filter_map(|all| Some(all[0].as_ref()?.shortfall))
        .collect();
    shortfalls.sort_by(f32::total_cmp);
    let median = shortfalls.get(shortfalls.len() / 2).copied().unwrap_or(0.0);
    // Where sentences are so few that each is learned by heart, the median says nothing.
    let most = MOST_SHORTFALL * median.max(0.06);

    for ((sentence, renditions), segmentations) in
        sentences.into_iter().zip(renditions).zip(segmentations)
    {
        if !segmentations[0]
            .as_ref()
            .is_some_and(|found| found.shortfall <= most || sentence.clip.is_synthetic())
        {
            let (name, text) = (sentence.clip.name(), quoted(sentence.clip.label().as_str()));
            let reason = format!("{name} does not sound like its transcript, {text}");
            corpus.skipped.push(settings.skip(sentence.clip, reason)?);
            continue;
        }
        let words = renditions[0].example.transcript.classes();
        let mut cuts: Vec<Vec<Cut>> = words.iter().map(|_| Vec::new()).collect();
        for (rendition, found) in renditions.iter().zip(segmentations) {
            let (Some(found), frames) = (found, restored(&rendition.frames)) else {
                continue;
            };
            for (index, cuts) in cuts.iter_mut().enumerate() {
                cuts.push(Cut::new(&Utterance::within(
                    &frames,
                    front_end.stride(),
                    &found.words,
                    index,
                )));
            }
        }
        for (take, (&word, cuts)) in (0..).zip(words.iter().zip(cuts)) {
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

/// Each sentence's frames, and then those of its altered copies.
fn render(
    settings: &Settings,
    front_end: &dyn FrontEnd,
    corpus: &LoadedCorpus,
    sentences: &[Recording],
) -> Result<Vec<Vec<Rendition>>> {
    let rng = &mut rng_for(settings.seed, Purpose::WhiteNoise, 0);
    let augmenter = Augmenter::new(
        front_end.mel(),
        AUGMENTATION.of(front_end),
        &corpus.backgrounds,
        rng,
    );
    let copies = if settings.no_augment {
        0
    } else {
        sizing::sentence_copies(sentences.len())
    };
    let whitening = whitening(front_end, sentences);
    settings
        .monitor
        .run(Stage::Preparing, sentences.len(), |index| {
            let sentence = &sentences[index];
            let transcript =
                Transcript::sequence(corpus.vocabulary.spell(sentence.word.unwrap_or_default()));
            let rendition = |spectrogram: &Frames| {
                let Sentence { frames, pauses } =
                    front_end.sentence(spectrogram, Learned::InSentences);
                let example = Example {
                    frames: pack(&whitening.apply(&frames)),
                    speech: 0..frames.len(),
                    transcript: transcript.clone(),
                };
                Rendition {
                    frames: halved(&frames),
                    pauses,
                    example,
                }
            };
            let all = sentence.spectrogram().into_iter().flat_map(|original| {
                let rng =
                    |copy| rng_for_clip(settings.seed, Purpose::Copies, copy, sentence.fingerprint);
                let copy = |copy| augmenter.vary_sentence(&original, &mut rng(copy));
                let copies: Vec<Frames> = (0..copies).map(copy).collect();
                std::iter::once(original).chain(copies)
            });
            Ok(all.map(|spectrogram| rendition(&spectrogram)).collect())
        })
}

/// What makes cosines between frames meaningful, before any state is known.
fn whitening(front_end: &dyn FrontEnd, sentences: &[Recording]) -> AffineMap {
    const SAMPLE: usize = 30;
    front_end
        .embeddings()
        .and_then(reference_whitening)
        .unwrap_or_else(|| {
            let mut frames = Frames::new(front_end.width());
            let sample = thinned((0..sentences.len()).collect(), SAMPLE).into_iter();
            for spectrogram in sample.filter_map(|index| sentences[index].spectrogram()) {
                frames.extend(
                    front_end
                        .sentence(&spectrogram, Learned::InSentences)
                        .frames
                        .values(),
                );
            }
            let frames = frames.as_array();
            standardization(
                &(frames.sum_axis(Axis(0)) / frames.nrows() as f32),
                &frames.std_axis(Axis(0), 0.0),
            )
        })
}

fn train_aligner(
    settings: &Settings,
    front_end: &dyn FrontEnd,
    corpus: &LoadedCorpus,
    renditions: &[Vec<Rendition>],
) -> Result<Aligner> {
    let start: Vec<_> = renditions.iter().map(|all| all[0].spoken()).collect();
    let states = |frames: f64| {
        ((frames * front_end.seconds(1) / STATE_SECONDS).round() as usize).clamp(2, MAX_STATES)
    };
    let sizes: Vec<usize> = durations(&corpus.vocabulary.words, &start)
        .into_iter()
        .map(states)
        .collect();
    let mut aligner = Aligner::flat(&sizes, &start, CONCENTRATION * front_end.stride() as f32);

    let steps = settings
        .monitor
        .begin(Stage::Aligning, EARLY_PASSES + LATE_PASSES);
    for pass in 0..EARLY_PASSES + LATE_PASSES {
        let each = if pass < EARLY_PASSES { 1 } else { usize::MAX };
        let examples = renditions.iter().flat_map(|all| all.iter().take(each));
        aligner.reestimate(&examples.map(Rendition::spoken).collect::<Vec<_>>());
        steps.advance()?;
    }
    Ok(aligner)
}

/// A guess at each word's frames: from its spelling, and then from the sentences that it is in.
fn durations(words: &[&str], sentences: &[Spoken]) -> Vec<f64> {
    const PASSES: usize = 4;
    let mut frames: Vec<f64> = words
        .iter()
        .map(|word| 3.0 + word.chars().count() as f64)
        .collect();
    for _ in 0..PASSES {
        let mut ratios = vec![(0.0, 0.0); words.len()];
        for (sentence, pauses) in sentences {
            let said = sentence.transcript.classes();
            let spoken = pauses.iter().filter(|&&pause| !pause).count().max(1) as f64;
            let ratio = spoken / said.iter().map(|&word| frames[word]).sum::<f64>();
            said.iter()
                .for_each(|&word| ratios[word] = (ratios[word].0 + ratio, ratios[word].1 + 1.0));
        }
        for (frames, (sum, count)) in frames.iter_mut().zip(ratios) {
            *frames *= sum / f64::max(count, 1.0);
        }
    }
    frames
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
