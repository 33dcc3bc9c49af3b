//! Matching by templates, which know how far a sound lies from all of the model's states.

use std::borrow::Cow;

use sayso_core::Result;

use super::{Hypothesis, Matcher, Predictors};
use crate::acoustic::{Embedding, Match, StateScorer};
use crate::features::{Frames, Sentence};

impl Matcher for Embedding {
    fn observed<'a>(&self, frames: Cow<'a, Frames>) -> Cow<'a, Frames> {
        Cow::Owned(self.projection.apply(&frames))
    }

    fn keyword_scores(
        &self,
        _: &StateScorer,
        states: usize,
        sentence: &Sentence,
    ) -> Result<Frames> {
        /// The nats that a similarity of 1 is worth.
        const NATS: f32 = 20.0;
        /// A frame may fall so far below talk, or below silence, and cost a word nothing.
        const BELOW_TALK: f32 = 0.1;
        const BELOW_SILENCE: f32 = 0.05;
        let frames = self.templates.whiten(&sentence.frames);
        let mut odds = self.templates.similarities(0..states, &frames);
        for (odds, silence) in odds.iter_mut().zip(&frames.silence) {
            let background = (silence - BELOW_SILENCE).max(-BELOW_TALK);
            odds.iter_mut()
                .for_each(|odds| *odds = NATS * (*odds - background));
        }
        Ok(odds)
    }

    fn directions(&self, frames: &Frames) -> Frames {
        self.templates.whitening.apply(frames).normalized()
    }

    fn same_sound_cosine(&self) -> f32 {
        0.65
    }

    fn tells_clicks_from_words(&self) -> bool {
        true
    }

    fn fluent_word_penalty(&self) -> f64 {
        0.0
    }

    fn predictor_names(&self) -> &'static [&'static str] {
        &[
            "similarity",
            "weakest_third",
            "rival_similarity",
            "filler_similarity",
            "explained",
            "lead_over_fillers",
        ]
    }

    fn predictors(&self, hypothesis: &Hypothesis) -> Result<Predictors> {
        /// So many of the likeliest other words are matched too, and as many fillers.
        const RIVALS: usize = 3;
        let &Hypothesis {
            word,
            log_priors,
            bank,
            scored,
            ..
        } = hypothesis;
        let frames = self.templates.whiten(&scored.utterance.frames);
        let matched = |class: usize| {
            let similarities = self
                .templates
                .similarities(bank.emitting_states(class), &frames);
            Match::best(&similarities, &frames.silence)
        };
        let likeliest = |mut classes: Vec<usize>| -> Result<Vec<Match>> {
            classes
                .sort_by(|&a, &b| scored.log_likelihoods[b].total_cmp(&scored.log_likelihoods[a]));
            classes.into_iter().take(RIVALS).map(matched).collect()
        };
        let is_rival = |&other: &usize| other != word && log_priors[other].is_finite();
        let rivals = likeliest((0..log_priors.len()).filter(is_rival).collect())?;
        let fillers = likeliest((log_priors.len()..scored.log_likelihoods.len()).collect())?;
        let best = |matches: &[Match]| matches.iter().map(Match::mean).fold(0.0, f32::max);

        let own = matched(word)?;
        let speech = &own.path[scored.utterance.speech.clone()];
        let explained: f32 = (speech
            .iter()
            .filter(|step| step.0.is_some())
            .map(|step| step.1))
        .sum();

        // A filler that is a part of the word matches as well as the word, but less of the speech.
        const CLEAR_LEAD: f32 = 0.06;
        let filler_total = fillers.iter().map(Match::total).fold(f32::MIN, f32::max);
        let length = speech.len().max(1) as f32;

        // The similarity overall and at its weakest, the best of another word and of a filler, how
        // much of the speech the word explains, and by how much it fails to lead every filler.
        let predictors = [
            own.mean(),
            own.weakest_third(),
            -best(&rivals),
            -best(&fillers),
            explained / length,
            ((own.total() - filler_total) / length - CLEAR_LEAD).min(0.0),
            0.0,
        ];
        Ok(predictors.map(f64::from))
    }
}
