//! How a clip of one word is decided.

use maud::{Markup, html};

use super::decision::{Verdict, evidence};
use super::figure::{bar, name, number, percent, scrolling};
use super::timeline::Timeline;
use super::trellis::{Trellis, chooser};
use crate::acoustic::{Predictors, ScoredUtterance, log_sum_exp};
use crate::recognize::{FirstPass, Ranking, spectrogram_of};
use crate::tasks::warnings_of_word;
use crate::{Audio, Error, Model, Recognizer, Result};

/// Only so many of the best words are drawn, to bound the page's size.
const MOST_WORDS: usize = 40;

pub fn view(recognizer: &Recognizer, audio: &Audio) -> Result<Markup> {
    let (model, recognition) = (recognizer.model(), recognizer.recognize(audio)?);
    // A model with no HMMs has a grammar, and is shown as hearing a sentence.
    let first_pass = recognizer.first_pass().ok_or(Error::NoWords)?;
    let acoustic = &*first_pass.acoustic;
    let spectrogram = spectrogram_of(model.mel(), audio)?;
    let speech = model.mel().locate(&spectrogram);
    let ranking = first_pass.rank(&speech)?;
    let scored = acoustic
        .scorer
        .score(acoustic.front_end.frames_of(&speech))?;

    let trellis = |word: usize| Trellis::new(acoustic, word, model.word(word), &scored);
    let best_words = ranking.words.iter().take(MOST_WORDS);
    let trellises: Vec<Trellis> = best_words
        .map(|own| trellis(own.class))
        .collect::<Result<_>>()?;
    let timeline = Timeline::new(model, audio, &spectrogram);
    let lanes = html! {
        (timeline.observations(acoustic, &scored.utterance.frames, &scored.utterance.span))
        (chooser(&trellises, &timeline))
    };

    let is_weighed = ranking.predictors != Predictors::default();
    let reasons = html! {
        @if speech.is_steady() {
            "The sound is steady noise or silence, which is never a word. "
        } @else if !is_weighed && speech.is_click() {
            "The sound is a click, which is never a word. "
        } @else if !is_weighed {
            "The model was taught that this sound is no word. "
        } @else if let Some(verifier) = model.verifier() {
            "The HMMs gave “" (name(model.word(ranking.best()))) "” " (percent(ranking.confidence))
            ", and the verifier, " (verifier.name()) ", had the last word. "
        }
        @if let Some(heard) = &recognition.heard { "The verifier heard “" (name(heard)) "”. " }
        @for warning in warnings_of_word(recognizer, audio, "The clip") { (warning) ". " }
    };
    let verdict = Verdict {
        best: &recognition.alternatives[0].word,
        is_accepted: recognition.word.is_some(),
        confidence: recognition.confidence,
        threshold: recognizer.threshold_of(&recognition.alternatives[0].word),
    };
    Ok(html! {
        (verdict.card(reasons))
        (timeline.card(lanes))
        @if !speech.is_steady() { (likelihoods(model, &first_pass, &ranking, &scored)) }
        @if is_weighed { (evidence(acoustic, model.training(), &ranking.predictors)) }
    })
}

/// Each word's forward likelihood times its prior.
fn likelihoods(
    model: &Model,
    first_pass: &FirstPass,
    ranking: &Ranking,
    scored: &ScoredUtterance,
) -> Markup {
    /// The share of the width that the lowest bar keeps.
    const LEAST_BAR: f64 = 0.03;
    let (priors, scale) = (
        &first_pass.priors,
        first_pass.acoustic.hmms.calibration.likelihood_scale,
    );
    let (of_words, of_fillers) = scored.log_likelihoods.split_at(priors.len());
    let shown = &ranking.words[..ranking.words.len().min(MOST_WORDS)];
    let score = |word: usize| scale * of_words[word] + priors[word].ln();
    let scores = shown
        .iter()
        .map(|own| score(own.class))
        .filter(|score| score.is_finite());
    let (high, low) = (score(ranking.best()), scores.fold(f64::INFINITY, f64::min));
    let length =
        |score: f64| (1.0 - (1.0 - LEAST_BAR) * (high - score) / (high - low).max(1e-9)).max(0.0);
    let table = html! {
        table.bars {
            thead { tr {
                th { "Word" } th.wide { "Likelihood × prior, on a log scale" } th { "Posterior" }
                th.formula { "log P(" var { "O" } " | " var { "λ" } ")" } th { "Prior" }
            } }
            tbody {
                @for (place, own) in shown.iter().enumerate() {
                    tr {
                        th scope="row" { (name(model.word(own.class))) }
                        td.wide { (bar(0.0, length(score(own.class)), if place == 0 { "for" } else { "rival" })) }
                        td { (percent(own.probability)) }
                        td { (number(of_words[own.class], 1)) }
                        td { (percent(priors[own.class])) }
                    }
                }
            }
        }
    };
    html! {
        section.card {
            h2 { "Which word" }
            p.note {
                "The forward algorithm gives the likelihood of the observations under each word’s model "
                var { "λ" } ", summed over all paths. Neighbouring frames repeat each other, so it is raised to the power "
                (number(scale, 3)) " before it is multiplied by the prior. The models of noise and other speech have a log-likelihood of "
                (number(log_sum_exp(of_fillers.iter().copied()), 1)) "."
                @if shown.len() < ranking.words.len() { " These are the best " (shown.len()) " of " (ranking.words.len()) " words." }
            }
            (scrolling("The likelihood of each word", table))
        }
    }
}
