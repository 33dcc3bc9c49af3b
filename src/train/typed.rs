//! A model of a grammar alone, which a verifier decodes with no HMMs.

use super::Trained;
use super::settings::Settings;
use crate::model::{Contents, MAX_WORDS, Word};
use crate::sequence::{Decoder, GrammarSource};
use crate::synthesis::{SynthesisOptions, Synthesizer};
use crate::verify::Verification;
use crate::whisper::Language;
use crate::{Corpus, Error, Model, Recognizer, Result, TrainingRecord, Verifier};

pub(super) fn train(
    settings: &Settings,
    source: &str,
    (verifier, language): (Verifier, Language),
) -> Result<Trained> {
    let grammar = GrammarSource::stored(source, &settings.lists, "the");
    let mut names = grammar.with_language(language.code).parse()?.words();
    if names.is_empty() {
        return Err(Error::setting(
            "a grammar",
            "free text alone",
            "at least one fixed word",
        ));
    }
    // The verifier hears the rest as it does any word that the model lacks.
    names.truncate(MAX_WORDS);
    let verification = Verification::new(verifier.inner, language, vec![Some(0.0); names.len()]);
    verification.check_spellings(&names)?;
    let vocabulary = Vec::from_iter(names.iter().map(String::as_str));
    let priors = (settings.priors()).resolve(&vocabulary, &vec![0; names.len()])?;
    let word = |(name, prior)| Word {
        name,
        clips: 0,
        prior,
    };
    let (augmented, on_sentences) = (false, true);
    let record = TrainingRecord::blank(settings.seed, augmented, on_sentences);
    let model = Model::new(Ok(Contents {
        verification: Some(verification),
        grammar: Some(source.to_owned()),
        lists: settings.lists.clone(),
        ..Contents::new(names.into_iter().zip(priors).map(word).collect(), record)
    }))?;
    Decoder::for_model(&Recognizer::new(&model))?;
    Ok(model.into())
}

/// Synthetic sentences of such a model's grammar, from which its words can get HMMs after all.
pub(super) fn synthesize(settings: &Settings, model: &Model) -> Result<Corpus> {
    let options = SynthesisOptions::new()
        .with_language(model.language().unwrap_or_default())
        .with_seed(settings.seed)
        .with_cancellation(settings.monitor.cancelled.clone());
    let (text, lists) = (model.grammar().unwrap_or_default(), &model.contents().lists);
    let source = GrammarSource::stored(text, lists, "the model's");
    let grammar = source
        .with_language(model.language().unwrap_or_default())
        .parse()?;
    Synthesizer::open(&options, &mut |_, _, _| {})?.corpus_of_grammar(&grammar, &|_, _| {})
}
