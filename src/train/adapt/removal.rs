//! A model less some of its words.

use super::model::take_apart;
use crate::acoustic::{Emissions, SILENCE, Vectors};
use crate::files::quoted;
use crate::model::{AcousticModel, Contents, Hmms, Word, WordHmm};
use crate::train::emission::{DiscreteStates, GaussianStates, States};
use crate::train::estimate::WordSet;
use crate::verify::Verification;
use crate::{Error, Model, Result};

impl Model {
    /// A copy that no longer knows these words. The others keep their HMMs as they are.
    ///
    /// # Errors
    /// If the model lacks one, or has a grammar, or would be left with no word to choose.
    pub fn without_words(&self, words: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Self> {
        let removed = words.into_iter().map(|word| self.index_of(word.as_ref()));
        let removed = removed.collect::<Result<Vec<usize>, _>>()?;
        let Some(&first) = removed.first() else {
            return Ok(self.clone());
        };
        let refuse = |cause| Error::CannotRemove {
            word: quoted(self.word(first)),
            cause,
        };
        let base = self.contents();
        let (Some(acoustic), None) = (self.acoustic(), &base.grammar) else {
            return Err(refuse(
                "the model's words are those of its grammar; edit that, and train again",
            ));
        };
        let kept = Vec::from_iter((0..base.words.len()).filter(|word| !removed.contains(word)));
        let total: f64 = kept.iter().map(|&word| base.words[word].prior).sum();
        if total == 0.0 {
            return Err(refuse("the model would have no word left to choose"));
        }
        let word = |&index: &usize| Word {
            prior: base.words[index].prior / total,
            ..base.words[index].clone()
        };
        let verification = base.verification.as_ref().map(|own| {
            let allowances = kept.iter().map(|&word| own.allowances[word]).collect();
            Verification::new(own.verifier.clone(), own.language, allowances)
        });
        let mut thresholds = base.thresholds.clone();
        for &word in &removed {
            thresholds.by_word.remove(self.word(word));
        }
        let hmms = select_words(acoustic, &kept)?;
        Self::new(AcousticModel::new(hmms).map(|acoustic| Contents {
            words: kept.iter().map(word).collect(),
            acoustic: Some(acoustic),
            verification,
            thresholds,
            ..base.clone()
        }))
    }
}

/// The HMMs of some words, and of every filler.
fn select_words(acoustic: &AcousticModel, words: &[usize]) -> Result<Hmms> {
    let old = &acoustic.hmms;
    let fillers = old.words.len()..old.chains().count();
    let classes = Vec::from_iter(words.iter().copied().chain(fillers));
    let emissions = match old.emissions.clone() {
        Emissions::Discrete {
            weights,
            codebooks,
            table,
        } => {
            let stored = DiscreteStates::stored(weights, codebooks, table);
            select_states(acoustic, &stored, &classes)?
        }
        Emissions::Gaussian(mixtures) => {
            select_states(acoustic, &GaussianStates::stored(mixtures)?, &classes)?
        }
    };
    let mut embedding = old.embedding.clone();
    if let Some(states) = embedding.as_mut().map(|own| &mut own.templates.states) {
        let mut kept = states.select(SILENCE..SILENCE + 1);
        for &class in &classes {
            let own = states.select(acoustic.scorer.bank.emitting_states(class));
            kept.extend(own.values());
        }
        *states = Vectors::of(&kept);
    }
    let hmm = |&word: &usize| WordHmm {
        frames: old.words[word].frames,
        chain: old.words[word].chain.clone(),
    };
    Ok(Hmms {
        features: old.features.clone(),
        words: words.iter().map(hmm).collect(),
        fillers: old.fillers.clone(),
        emissions,
        embedding,
        calibration: old.calibration.clone(),
    })
}

fn select_states<S: States>(
    acoustic: &AcousticModel,
    stored: &S,
    classes: &[usize],
) -> Result<Emissions> {
    let all = take_apart(acoustic, stored)?.words;
    let words = classes.iter().map(|&class| all[class].clone()).collect();
    Ok(WordSet { words }.all_states()?.to_emissions())
}
