//! Tries a verifier on each word's own clips, to learn how unlikely it finds the word when it is said.

use std::collections::HashMap;

use super::language::is_in_other_script;
use super::settings::Settings;
use super::{Stage, Trained};
use crate::corpus::Clip;
use crate::files::{comparison_key, quoted_list};
use crate::sequence::words_of_sentence;
use crate::verify::{
    Ending, Hearing, MOST_SECONDS, UNVERIFIED, Verdict, Verification, WordGraph, is_spellable,
};
use crate::whisper::Language;
use crate::{Audio, Model, Result, Verifier, parallel};

/// How many times each word is tried, where it has so many clips.
const TRIALS: usize = 7;
/// Common words surprise the decoder up to about this much when they are said. Only what goes beyond this is forgiven.
const USUAL_SURPRISAL: f32 = 2.5;
/// A word that usually surprises the decoder more than this is not what it hears.
const MOST_SURPRISAL: f32 = 7.0;

/// Gives a `trained` model the verifier, if there is one. A word that the `clips` do not hold keeps
/// the allowance that it has in the `base` model.
pub(super) fn add_verifier(
    settings: &Settings,
    mut trained: Trained,
    verifier: Option<(Verifier, Language)>,
    base: Option<&Model>,
    clips: &[&Clip],
) -> Result<Trained> {
    let Some((verifier, language)) = verifier else {
        return Ok(trained);
    };
    let model = &trained.model;
    let mut verification = Verification::new(verifier.inner, language, Vec::new());
    let trials = choose_trials(model, clips, settings.sentences, language);
    let (name, code) = (verification.verifier.name().to_owned(), language.code);
    let is_proven = base.is_some_and(|base| base.verification().is_some());
    if !is_proven && !Verifier::knows_well(code) && cannot_write(&verification, model, &trials)? {
        trained.warnings.push(format!("{name} writes {code} in another script than the words have, and would reject nearly every sentence, so the model has no verifier. {UNVERIFIED}"));
        return Ok(trained);
    }
    let results = settings
        .monitor
        .run(Stage::Verifying, trials.len(), |trial| {
            surprisals(&verification, model, &trials[trial])
        })?;
    let mut by_word = vec![Vec::new(); model.words().len()];
    for (trial, surprisals) in trials.iter().zip(results) {
        let is_synthetic = trial.clip.is_synthetic();
        for (&word, surprisal) in trial.words.iter().zip(surprisals) {
            by_word[word].push(Outcome {
                surprisal,
                is_synthetic,
            });
        }
    }
    let inherited = |word: &str| match base
        .and_then(|base| base.verification().zip(base.index_of(word).ok()))
    {
        Some((verification, word)) => verification.allowances[word],
        None => is_spellable(word, language).then_some(0.0),
    };
    let allowance = |(word, outcomes): (&str, Vec<Outcome>)| match outcomes.is_empty() {
        true => inherited(word),
        false => allowance_of(outcomes),
    };
    verification.allowances = model.words().zip(by_word).map(allowance).collect();

    let is_of_use = verification.allowances.iter().any(Option::is_some);
    let mut contents = model.contents().clone();
    contents.verification = is_of_use.then_some(verification);
    trained.model = Model::new(Ok(contents))?;
    let unverified = Vec::from_iter(trained.model.unverified_words());
    let advice =
        format!("Check that each is spelled as it is said, and that the language is {code}");
    if !is_of_use {
        trained.warnings.push(format!("{name} hears none of the words in their own clips, so the model has no verifier. {advice}"));
    } else if !unverified.is_empty() {
        let words = quoted_list(unverified);
        trained.warnings.push(format!("{name} does not hear these words in their own clips, so they are left to the HMMs: {words}. {advice}"));
    }
    Ok(trained)
}

/// One saying of a word.
#[derive(Clone)]
struct Outcome {
    surprisal: f32,
    is_synthetic: bool,
}

/// From one or more outcomes. `None` if the word is to be left to the HMMs.
fn allowance_of(mut outcomes: Vec<Outcome>) -> Option<f32> {
    outcomes.sort_by(|a, b| a.surprisal.total_cmp(&b.surprisal));
    let real = Vec::from_iter(outcomes.iter().filter(|outcome| !outcome.is_synthetic));
    // Synthetic voices surprise the decoder far more than people do, so only their best counts.
    let usual = (real.get(real.len() / 2).copied())
        .unwrap_or(&outcomes[0])
        .surprisal;
    (usual <= MOST_SURPRISAL).then_some((usual - USUAL_SURPRISAL).max(0.0))
}

/// A clip, and the model's words that are said in it.
struct Trial<'a> {
    clip: &'a Clip,
    words: Vec<usize>,
}

/// Enough clips to try each word a few times: real ones first, and spread over the corpus.
fn choose_trials<'a>(
    model: &Model,
    clips: &[&'a Clip],
    in_sentences: bool,
    language: Language,
) -> Vec<Trial<'a>> {
    let by_key: HashMap<String, usize> = model.words().map(comparison_key).zip(0..).collect();
    let place = |word: &str| {
        (model.index_of(word).ok()).or_else(|| by_key.get(&comparison_key(word)).copied())
    };
    let words_in = |label: &str| -> Option<Vec<usize>> {
        match in_sentences {
            true => words_of_sentence(label).map(place).collect(),
            false => Some(vec![place(label)?]),
        }
    };
    // In the order of their reversed bits, the first few of any run of numbers lie far apart.
    let mut order = Vec::from_iter(0..clips.len());
    order.sort_by_key(|&index| (clips[index].is_synthetic(), index.reverse_bits()));
    let (mut trials, mut counts) = (Vec::new(), vec![0; model.words().len()]);
    for clip in order.into_iter().map(|index| clips[index]) {
        let words = clip.label().word().and_then(words_in).unwrap_or_default();
        if words.iter().any(|&word| counts[word] < TRIALS)
            && words
                .iter()
                .all(|&word| is_spellable(model.word(word), language))
        {
            words.iter().for_each(|&word| counts[word] += 1);
            trials.push(Trial { clip, words });
        }
    }
    trials
}

/// Those of a trial's words.
fn surprisals(verification: &Verification, model: &Model, trial: &Trial) -> Result<Vec<f32>> {
    let names = Vec::from_iter(trial.words.iter().map(|&word| model.word(word)));
    let graph = WordGraph::sentence(&names, verification.language);
    hear(verification, trial.clip, |hearing| {
        let reading = hearing
            .search(&graph, Ending::Open, true)
            .into_iter()
            .next();
        reading.map_or(vec![f32::INFINITY; names.len()], |own| own.surprisals.words)
    })
}

/// Whisper has heard so little of some languages that it writes them in Latin or Chinese letters.
/// A word's best clip may then pass, though hardly any whole sentence does.
fn cannot_write(verification: &Verification, model: &Model, trials: &[Trial]) -> Result<bool> {
    const TRANSCRIPTS: usize = 12;
    let transcripts = parallel::try_map_indices(trials.len().min(TRANSCRIPTS), |trial| {
        hear(verification, trials[trial].clip, |hearing| {
            hearing.transcribe().unwrap_or_default()
        })
    })?;
    Ok(is_in_other_script(model.words(), &transcripts))
}

/// What is `found` in a clip, or nothing if that cannot be used, as training has reported.
fn hear<T: Default>(
    verification: &Verification,
    clip: &Clip,
    found: impl Fn(&mut Hearing) -> T,
) -> Result<T> {
    let Ok(audio) = clip.load() else {
        return Ok(T::default());
    };
    // A long file may hold several takes, and the first will do.
    let most = (MOST_SECONDS * f64::from(audio.sample_rate())) as usize;
    let samples = audio.samples().iter().copied().take(most);
    let audio = Audio::new(samples.collect(), audio.sample_rate())?;
    let judge = |hearing: &mut Hearing| {
        Ok(Verdict {
            finding: found(hearing),
            confidence: 1.0,
        })
    };
    let heard = verification.hear(&audio, judge)?;
    Ok(heard
        .map(|(verdict, _)| verdict.finding)
        .unwrap_or_default())
}
