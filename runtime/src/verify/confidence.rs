//! From how surprised the decoder was by a sentence to the probability that it was said.
//!
//! A sentence is right only if all its parts are, so each gets a probability and these are
//! multiplied. That makes the confidence mean the same at any length. The weights were fitted by
//! maximum likelihood, as `docs/how-it-works/verifier.md` describes.

use super::predictors::WordPredictors;
use super::search::Step;

/// The log odds that a part is right, when the decoder is not surprised by it at all.
const SURE_LOG_ODDS: f32 = 5.3;
/// What a nat of surprisal takes from them. Whisper is always ready to stop, so an ending that
/// surprises it counts for more. It leaves hesitations out by habit, so a filler counts for less.
const WORD_WEIGHT: f32 = 0.88;
const ENDING_WEIGHT: f32 = 1.33;
const FILLER_WEIGHT: f32 = 0.67;
/// The log odds of speech are the first, less the second times Whisper's own probability of none.
const SPEECH_LOG_ODDS: [f32; 2] = [9.1, 14.0];

/// Minus the log probability of each part of a sentence, in nats.
#[derive(Clone, Debug)]
pub struct Surprisals {
    /// As [`of_word`] gives them.
    pub words: Vec<f32>,
    /// Of all its fillers together.
    pub fillers: f32,
    /// Of its last mark and its end.
    pub ending: f32,
}

/// A word's surprisal as one number, from those of its `tokens` and the `fewest` that could spell
/// it. Allowances are in these units.
///
/// A word that takes several tokens is rare, and surprises the decoder even when it is said, so
/// the total is shared among them. But one wrong token must not vanish among many right ones.
pub(super) fn of_word(tokens: impl Iterator<Item = f32>, fewest: usize, overruns: bool) -> f32 {
    const WORST_SHARE: f32 = 0.65;
    let (total, worst) = tokens.fold((0.0, 0.0), |(total, worst), own| {
        (total + own, own.max(worst))
    });
    overrun_weight(overruns) * (total / fewest as f32).max(WORST_SHARE * worst)
}

/// A word `overruns` if the decoder would rather have stopped. It may then be only a guess at how an
/// unfinished sentence goes on, which is a question of the ending, and weighed as one.
fn overrun_weight(overruns: bool) -> f32 {
    match overruns {
        true => ENDING_WEIGHT / WORD_WEIGHT,
        false => 1.0,
    }
}

/// The probability that all the `words` of a sentence are right, given what each is forgiven.
pub(super) fn confidence_of_words(
    words: &[WordPredictors],
    allowances: impl IntoIterator<Item = f32>,
) -> f64 {
    const LOG_ODDS: f32 = 9.0;
    /// The words share this. A wrong word among many also upsets its neighbours, and one alone
    /// has no context to make the decoder sure of another.
    const SHORTNESS: f32 = 5.22;
    let prior = LOG_ODDS - SHORTNESS / words.len() as f32;
    let confidence = |(word, allowance): (&WordPredictors, f32)| {
        logistic(f64::from(prior + evidence(word) + WORD_WEIGHT * allowance))
    };
    words.iter().zip(allowances).map(confidence).product()
}

/// The probability that no number was said that lies outside its range. Any digits surprise the
/// decoder whatever the sound, which must not excuse taking "989" for 99 as it does a rare word.
pub(super) fn confidence_of_numbers(steps: &[Step]) -> f64 {
    /// Below 1, since people mostly say numbers that are in range.
    const DEFICIT_WEIGHT: f32 = 0.7;
    let disputed = steps.iter().filter(|step| step.disputes_number);
    let deficit: f32 = disputed.map(|step| step.deficit.max(0.0)).sum();
    f64::from(-DEFICIT_WEIGHT * deficit).exp()
}

/// What a word's predictors add to the log odds that it was said.
///
/// Every token's surprisal counts in full, or a script of many tokens a word would excuse
/// anything. What excuses a word is that it would surprise the decoder whatever the sound.
fn evidence(word: &WordPredictors) -> f32 {
    const TOTAL_WEIGHT: f32 = 0.57;
    /// Of the root of the summed squares, which one wrong token raises more than many unsure ones.
    const NORM_WEIGHT: f32 = 0.76;
    const FIRST_DEFICIT_WEIGHT: f32 = 0.37;
    const INSERTION_WEIGHT: f32 = 1.19;
    const MOST_INSERTIONS: usize = 6;
    const RARITY_WEIGHT: f32 = 0.57;
    /// A word is rare by as much as its prior surprisal exceeds this for each letter.
    const USUAL_NATS_A_LETTER: f32 = 1.2;
    /// Without spaces a whole sentence is one word, whose length must not excuse a wrong part.
    const MOST_RARITY: f32 = 18.0;

    let total: f32 = word.surprisals.iter().sum();
    let squares: f32 = word.surprisals.iter().map(|own| own * own).sum();
    let against = TOTAL_WEIGHT * total
        + NORM_WEIGHT * squares.sqrt()
        + FIRST_DEFICIT_WEIGHT * word.first_deficit;
    let rarity = word.prior_surprisal - USUAL_NATS_A_LETTER * word.letters as f32;
    // Rarity explains why another word was likelier, but not why stopping was.
    let most_rarity = if word.overruns { 0.0 } else { MOST_RARITY };
    RARITY_WEIGHT * rarity.min(most_rarity)
        - overrun_weight(word.overruns) * against
        - INSERTION_WEIGHT * word.inserted_letters.min(MOST_INSERTIONS) as f32
}

impl Surprisals {
    /// The probability that each word is right, by its surprisal alone less what it is forgiven.
    pub fn word_confidences(&self, allowances: impl IntoIterator<Item = f32>) -> Vec<f64> {
        let confidence = |(surprisal, allowance): (&f32, f32)| {
            part(WORD_WEIGHT, (surprisal - allowance).max(0.0))
        };
        self.words.iter().zip(allowances).map(confidence).collect()
    }

    /// The probability that there was speech, and that nothing but the words and fillers was said.
    pub(super) fn confidence_around(&self, no_speech: f32) -> f64 {
        let speech = logistic(f64::from(
            SPEECH_LOG_ODDS[0] - SPEECH_LOG_ODDS[1] * no_speech,
        ));
        speech * part(ENDING_WEIGHT, self.ending) * part(FILLER_WEIGHT, self.fillers)
    }
}

/// The probability that a single word is right, from the HMMs' own `confidence` in it and its
/// `surprisal`.
pub(crate) fn combined_confidence(confidence: f64, surprisal: f32) -> f64 {
    const LOG_ODDS: f64 = 4.4;
    const SURPRISAL_WEIGHT: f64 = 0.81;
    const HMM_WEIGHT: f64 = 0.37;
    /// The HMMs are never surer than this, whatever they say.
    const MOST_HMM_LOG_ODDS: f64 = 10.0;
    let of_hmms = (confidence / (1.0 - confidence))
        .ln()
        .min(MOST_HMM_LOG_ODDS);
    logistic(LOG_ODDS + HMM_WEIGHT * of_hmms - SURPRISAL_WEIGHT * f64::from(surprisal.max(0.0)))
}

fn part(weight: f32, surprisal: f32) -> f64 {
    logistic(f64::from(SURE_LOG_ODDS - weight * surprisal))
}

fn logistic(log_odds: f64) -> f64 {
    1.0 / (1.0 + (-log_odds).exp())
}
