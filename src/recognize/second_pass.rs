//! The verifier's decision on a single word.

use sayso_core::classifier::{self, Ranked};

use super::{Ranking, Recognizer, Setting};
use crate::verify::{
    Ending, Hearing, Reading, Verdict, Verification, WordGraph, combined_confidence,
};
use crate::{Audio, Result};

/// How many of the HMMs' best words the verifier chooses among.
const SHORTLIST: usize = 4;
/// A word that the decoder's search did not reach is taken to be this many nats behind its best.
const UNREACHED_NATS: f64 = 10.0;

/// A ranking, and the hearing that settled it unless the HMMs' own decision stands.
pub(crate) type Verified<'a> = (Ranking, Option<Hearing<'a>>);

impl Recognizer {
    /// Whether a verifier could get the best word of a `ranking` accepted. In a stream, most
    /// sounds are too unlike any word to be worth its time.
    pub(crate) fn is_worth_verifying(&self, ranking: &Ranking) -> bool {
        let spotted = ranking.setting == Setting::InTalk;
        let at_best = ranking.verified(
            ranking.words.clone(),
            combined_confidence(ranking.alone, 0.0, spotted),
        );
        at_best.confidence() >= self.threshold().min(Self::DEFAULT_THRESHOLD)
    }

    /// Lets the verifier, if there is one, choose among the best of the HMMs' `ranking` of `audio`.
    pub(crate) fn verify(&self, ranking: Ranking, audio: &Audio) -> Result<Verified<'_>> {
        let has_a_say =
            |own: &&Verification| own.allowances[ranking.best()].is_some() && ranking.alone > 0.0;
        let Some(verification) = self.model().verification().filter(has_a_say) else {
            return Ok((ranking, None));
        };
        let spotted = ranking.setting == Setting::InTalk;
        let ending = if spotted {
            Ending::Open
        } else {
            Ending::Closed
        };
        let best = ranking
            .words
            .iter()
            .take(SHORTLIST)
            .map(|ranked| ranked.class);
        let shortlist = Shortlist::new(self, verification, best);
        let judge = |hearing: &mut Hearing| {
            let readings = shortlist.search(hearing, ending, false);
            let words = shortlist.reranked(&ranking.words, &readings)?;
            let word = words[0].class;
            let alone = readings
                .iter()
                .find(|own| own.words == [word])
                .map_or(0.0, |reading| {
                    let surprisal = reading.surprisals.words[0] - shortlist.allowance(word);
                    let of_word = combined_confidence(ranking.alone_for(word), surprisal, spotted);
                    of_word * hearing.confidence_around(reading)
                });
            Ok(Verdict {
                finding: ranking.verified(words, alone),
                confidence: alone,
            })
        };
        Ok(match verification.hear(audio, judge)? {
            Some((verdict, hearing)) => (verdict.finding, Some(hearing)),
            None => (ranking.verified(ranking.words.clone(), 0.0), None),
        })
    }

    /// Ranks the allowed words of a model that has no HMMs.
    pub(super) fn rank_by_verifier(&self, audio: &Audio) -> Result<Verified<'_>> {
        let priors = self.effective_priors();
        let by_prior = Ranking::unheard(classifier::rank(&vec![0.0; priors.len()], &priors)?);
        let Some(verification) = self.model().verification() else {
            return Ok((by_prior, None));
        };
        let shortlist = Shortlist::new(
            self,
            verification,
            by_prior.words.iter().map(|ranked| ranked.class),
        );
        let judge = |hearing: &mut Hearing| {
            let readings = shortlist.search(hearing, Ending::Closed, true);
            let words = shortlist.reranked(&by_prior.words, &readings)?;
            let Ranked {
                class, probability, ..
            } = words[0];
            let confidence =
                readings
                    .iter()
                    .find(|own| own.words == [class])
                    .map_or(0.0, |reading| {
                        let of_word = reading
                            .surprisals
                            .word_confidences([shortlist.allowance(class)])[0];
                        probability * of_word * hearing.confidence_around(reading)
                    });
            Ok(Verdict {
                finding: by_prior.verified(words, confidence),
                confidence,
            })
        };
        Ok(match verification.hear(audio, judge)? {
            Some((verdict, hearing)) => (verdict.finding, Some(hearing)),
            None => (by_prior, None),
        })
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
