//! The verifier's decision on a single word.

use sayso_core::classifier::{self, Ranked};

use super::{Ranking, Recognizer};
use crate::verify::{
    Ending, Hearing, Reading, Verdict, Verification, WordGraph, combined_confidence,
};
use crate::{Audio, Result};

/// How many of the HMMs' best words the verifier chooses among.
const SHORTLIST: usize = 4;
/// A word that the decoder's search did not reach is taken to be this many nats behind its best.
const UNREACHED_NATS: f64 = 10.0;

/// A ranking, and the hearing that settled it unless the HMMs' own decision stands.
pub type Verified<'a> = (Ranking, Option<Hearing<'a>>);

/// What the verifier makes of the word that it has chosen.
pub struct Check {
    pub word: usize,
    /// The confidence in that word before it was verified.
    pub confidence: f64,
    /// Its share among the allowed words, by the HMMs and the verifier together.
    pub probability: f64,
    pub surprisal: f32,
    /// How much of that the word is forgiven.
    pub allowance: f32,
    /// The probability that there was speech, and that nothing else was said.
    pub confidence_around: f64,
    /// The probability that it is right, judged as a sentence's words are.
    pub confidence_of_word: f64,
}

impl Check {
    /// For a clip, which is most likely meant to be a word.
    pub(super) fn confidence_in_clip(&self) -> f64 {
        combined_confidence(self.confidence, self.surprisal - self.allowance)
            * self.confidence_around
    }
}

impl Recognizer {
    /// Lets the verifier, if there is one, choose among the best of the HMMs' `ranking` of `audio`.
    /// The confidence is then what `weigh` gives.
    #[doc(hidden)]
    pub fn verify(
        &self,
        ranking: Ranking,
        audio: &Audio,
        ending: Ending,
        mut weigh: impl FnMut(&Check) -> f64,
    ) -> Result<Verified<'_>> {
        let has_a_say = |own: &&Verification| {
            own.allowances[ranking.best()].is_some() && ranking.confidence > 0.0
        };
        let Some(verification) = self.model().verification().filter(has_a_say) else {
            return Ok((ranking, None));
        };
        let best = ranking.words.iter().take(SHORTLIST).map(|own| own.class);
        Shortlist::new(self, verification, best).choose(
            &ranking,
            audio,
            (ending, false),
            |check, _| weigh(check),
        )
    }

    /// Ranks the allowed words of a model that has no HMMs.
    pub(super) fn rank_by_verifier(&self, audio: &Audio) -> Result<Verified<'_>> {
        let priors = self.effective_priors();
        let by_prior = Ranking::unheard(classifier::rank(&vec![0.0; priors.len()], &priors)?);
        let Some(verification) = self.model().verification() else {
            return Ok((by_prior, None));
        };
        let weigh = |check: &Check, reading: &Reading| {
            let of_word = reading.surprisals.word_confidences([check.allowance])[0];
            check.probability * of_word * check.confidence_around
        };
        let all = by_prior.words.iter().map(|ranked| ranked.class);
        Shortlist::new(self, verification, all).choose(
            &by_prior,
            audio,
            (Ending::Closed, true),
            weigh,
        )
    }
}

/// The words that the verifier listens for.
struct Shortlist<'a> {
    recognizer: &'a Recognizer,
    verification: &'a Verification,
    words: Vec<usize>,
    graph: WordGraph,
}

impl<'a> Shortlist<'a> {
    /// Those of `words` that are not left to the HMMs.
    fn new(
        recognizer: &'a Recognizer,
        verification: &'a Verification,
        words: impl Iterator<Item = usize>,
    ) -> Self {
        let words = Vec::from_iter(words.filter(|&word| verification.allowances[word].is_some()));
        let names = Vec::from_iter(words.iter().map(|&word| recognizer.model().word(word)));
        let graph = WordGraph::any_of(&names, verification.language);
        Self {
            recognizer,
            verification,
            words,
            graph,
        }
    }

    /// Hears `audio`, and ranks the words of a `ranking` again. Unless the search `persists`, speech
    /// that is nothing like any of them leaves their order as it was.
    fn choose(
        &self,
        ranking: &Ranking,
        audio: &Audio,
        (ending, persists): (Ending, bool),
        mut weigh: impl FnMut(&Check, &Reading) -> f64,
    ) -> Result<Verified<'a>> {
        let judge = |hearing: &mut Hearing| {
            let readings = self.search(hearing, ending, persists);
            let words = self.reranked(&ranking.words, &readings)?;
            let word = words[0].class;
            let reading = readings.iter().find(|own| own.words == [word]);
            let confidence = reading.map_or(0.0, |reading| {
                let check = Check {
                    word,
                    confidence: ranking.confidence_in(word),
                    probability: words[0].probability,
                    surprisal: reading.surprisals.words[0],
                    allowance: self.allowance(word),
                    confidence_around: hearing.confidence_around(reading),
                    confidence_of_word: hearing.confidence_of_words(reading, [0.0]),
                };
                weigh(&check, reading)
            });
            let finding = words;
            Ok(Verdict {
                finding,
                confidence,
            })
        };
        Ok(match self.verification.hear(audio, judge)? {
            Some((
                Verdict {
                    finding: words,
                    confidence,
                },
                hearing,
            )) => (
                Ranking {
                    words,
                    confidence,
                    ..*ranking
                },
                Some(hearing),
            ),
            None => (Ranking::unheard(ranking.words.clone()), None),
        })
    }

    /// Each reading is of one word, numbered as in the model.
    fn search(&self, hearing: &mut Hearing, ending: Ending, persists: bool) -> Vec<Reading> {
        let in_model = |reading: Reading| {
            let word = self.words[reading.words[0]];
            reading.with_words(vec![word])
        };
        (hearing
            .search(&self.graph, ending, persists)
            .into_iter()
            .map(in_model))
        .collect()
    }

    fn allowance(&self, word: usize) -> f32 {
        self.verification.allowances[word].unwrap_or(0.0)
    }

    /// Adds the decoder's evidence to each word's log-likelihood.
    fn reranked(&self, ranked: &[Ranked], readings: &[Reading]) -> Result<Vec<Ranked>> {
        let evidence = |reading: &Reading| {
            f64::from(reading.log_probability + self.allowance(reading.words[0]))
        };
        let best = readings
            .iter()
            .map(evidence)
            .reduce(f64::max)
            .unwrap_or(0.0);
        let priors = self.recognizer.effective_priors();
        let mut log_likelihoods = vec![-UNREACHED_NATS; priors.len()];
        for reading in readings {
            log_likelihoods[reading.words[0]] = (evidence(reading) - best).max(-UNREACHED_NATS);
        }
        (ranked.iter()).for_each(|word| log_likelihoods[word.class] += word.log_likelihood);
        Ok(classifier::rank(&log_likelihoods, &priors)?)
    }
}
