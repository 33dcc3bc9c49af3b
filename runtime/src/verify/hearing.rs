//! One utterance, encoded once, and the questions that can then be asked of it.

use std::ops::Range;
use std::rc::Rc;

use super::confidence::{confidence_of_numbers, confidence_of_words};
use super::foreground::{Foreground, Levels};
use super::predictors::{self, WordPredictors};
use super::search::{Ending, Reading, Search};
use super::{Verification, WordGraph, timing};
use crate::features::Frames;
use crate::simd::{highest, sum};
use crate::whisper::decoder::{History, Session};
use crate::whisper::{MAX_FRAMES, MEL_BANDS, STRIDE, Token, Tokens, to_log_mel};
use crate::{Audio, Error, Recognizer, Result};

/// The longest speech that can be heard: Whisper's 30 s, less the margins.
pub const MOST_SECONDS: f64 = 29.0;
/// Whisper was trained on windows of 30 s. In one much shorter than this many mel frames it mishears
/// short commands, and with less silence than this after a sentence it writes it again.
const LEAST_FRAMES: usize = 800;
const LEAST_SILENCE_FRAMES: usize = 150;
/// With less than this before the speech it misses the first syllable, and hears "unlock" as "lock".
const LEAST_LEAD_FRAMES: usize = 20;

pub struct Hearing<'a> {
    verification: &'a Verification,
    levels: Rc<Levels>,
    foreground: Foreground,
    /// The mel frames of silence that were put before its window.
    lead: usize,
    session: Session<'a>,
    prompt: History,
    /// Those of the first token after the prompt.
    first_logits: Vec<f32>,
    /// Whisper's own probability that nobody speaks.
    no_speech: f32,
    /// What it writes when it is free to, once that has been needed.
    free_text: Option<Vec<Token>>,
}

/// What a judge made of a hearing.
pub struct Verdict<T> {
    pub finding: T,
    pub confidence: f64,
}

impl Verification {
    /// Has a `judge` hear the speech in a clip. If it is not convinced, it hears a tighter cut too,
    /// where talk in the room may have got into the first. `None` if the clip is silent.
    pub fn hear<T>(
        &self,
        audio: &Audio,
        mut judge: impl FnMut(&mut Hearing) -> Result<Verdict<T>>,
    ) -> Result<Option<(Verdict<T>, Hearing<'_>)>> {
        let mel = self.verifier.mel();
        let spectrogram = mel.spectrogram_of(audio, 0.0)?;
        let Some(levels) = Levels::of(mel, &spectrogram).map(Rc::new) else {
            return Ok(None);
        };
        let spectrogram = mel.denoised(&spectrogram);
        let (mut best, mut seconds) = (None::<(Verdict<T>, Hearing)>, 0.0);
        for foreground in levels.guesses() {
            seconds = mel.settings().seconds(foreground.speech.len());
            let confidence = best.as_ref().map(|(verdict, _)| verdict.confidence);
            if seconds > MOST_SECONDS || confidence >= Some(Recognizer::DEFAULT_THRESHOLD) {
                continue;
            }
            let mut hearing = self.encode(&spectrogram, Rc::clone(&levels), foreground);
            let verdict = judge(&mut hearing)?;
            if Some(verdict.confidence) > confidence {
                best = Some((verdict, hearing));
            }
        }
        let most = MOST_SECONDS;
        Ok(Some(best.ok_or(Error::TooLongToVerify { seconds, most })?))
    }

    fn encode(
        &self,
        spectrogram: &Frames,
        levels: Rc<Levels>,
        foreground: Foreground,
    ) -> Hearing<'_> {
        let parts = self.verifier.parts();
        let Foreground { speech, window } = &foreground;
        let lead = LEAST_LEAD_FRAMES.saturating_sub(speech.start - window.start);
        let mut energies = Frames::zeros(lead, MEL_BANDS);
        energies.extend(spectrogram.slice(window.clone()).values());
        let log_mel = self.log_mel(&energies);
        let frames = (parts.encoder).encode(log_mel.values(), 0..log_mel.len() / STRIDE);
        let mut session = parts.decoder.attend_to(&frames);
        let mut prompt = [session.empty_history()];
        let rows = session.advance(&mut prompt, &parts.tokens.prompt(self.language));

        let width = parts.decoder.shape.width;
        let mut logits = session.logits(&[&rows[..width], &rows[rows.len() - width..]].concat());
        let first_logits = logits.split_off(parts.decoder.tokens);
        let no_speech = logits[parts.tokens.no_speech()];
        let odds_against: f32 = logits.iter().map(|logit| (logit - no_speech).exp()).sum();
        let [prompt] = prompt;
        Hearing {
            verification: self,
            levels,
            foreground,
            lead,
            session,
            prompt,
            first_logits,
            // Absurd weights could give NaN, which `min` passes over.
            no_speech: odds_against.recip().min(1.0),
            free_text: None,
        }
    }

    /// The encoder's input: some mel energies at the usual level, and silence after them.
    fn log_mel(&self, energies: &Frames) -> Frames {
        let frames =
            (energies.len() + LEAST_SILENCE_FRAMES).clamp(LEAST_FRAMES, STRIDE * MAX_FRAMES);
        let mut values = energies.values().to_vec();
        values.resize(frames.next_multiple_of(STRIDE) * MEL_BANDS, 0.0);
        let mut input = Frames::from_values(MEL_BANDS, values);
        let factors = self.verifier.mel().settings().to_densities();
        let loudest = |window: &Frames| highest(&Vec::from_iter(window.iter().map(sum)));
        to_log_mel(&mut input, &factors, loudest);
        input
    }
}

impl Hearing<'_> {
    /// The likeliest few sentences of `graph`, the best first. Unless the search `persists`, there
    /// are none if the speech is nothing like any.
    pub fn search(&mut self, graph: &WordGraph, ending: Ending, persists: bool) -> Vec<Reading> {
        self.run(graph, ending, persists, false)
    }

    /// The same for a whole utterance, with those sentences too that have free text.
    pub fn search_with_free_text(&mut self, graph: &WordGraph, persists: bool) -> Vec<Reading> {
        self.run(graph, Ending::Closed, persists, true)
    }

    fn run(
        &mut self,
        graph: &WordGraph,
        ending: Ending,
        persists: bool,
        allows_free_text: bool,
    ) -> Vec<Reading> {
        let search = Search {
            graph,
            lexicon: self.verification.lexicon(),
            tokens: &self.verification.verifier.parts().tokens,
            ending,
            most_tokens: self.most_tokens(),
            persists,
            allows_free_text,
        };
        search.run(&mut self.session, &self.prompt, &self.first_logits)
    }

    /// The probability that there was speech, and that nothing was said but the words of a
    /// `reading`, if those are right.
    pub fn confidence_around(&self, reading: &Reading) -> f64 {
        reading.surprisals.confidence_around(self.no_speech)
    }

    /// The probability that all the words of a `reading` are right, given what each is forgiven.
    pub fn confidence_of_words(
        &mut self,
        reading: &Reading,
        allowances: impl IntoIterator<Item = f32>,
    ) -> f64 {
        let free_letters = match predictors::is_disputed(&reading.steps) {
            true => self.verification.lexicon().letters_of(self.free_text()),
            false => Vec::new(),
        };
        let priors = self.verification.prior_surprisals(&reading.steps);
        confidence_of_words(
            &WordPredictors::of(reading, &priors, &free_letters),
            allowances,
        ) * confidence_of_numbers(&reading.steps)
    }

    /// What the decoder writes when it is free to. `None` if it hears no speech.
    pub fn transcribe(&mut self) -> Option<String> {
        /// OpenAI's own threshold. In noise alone, Whisper makes words up.
        const MOST_NO_SPEECH: f32 = 0.6;
        if self.no_speech > MOST_NO_SPEECH {
            return None;
        }
        let tokens = &self.verification.verifier.parts().tokens;
        let text = tokens.text(self.free_text().iter().copied());
        let text = Vec::from_iter(text.split_whitespace()).join(" ");
        text.contains(char::is_alphanumeric).then_some(text)
    }

    fn free_text(&mut self) -> &[Token] {
        let text = self
            .free_text
            .take()
            .unwrap_or_else(|| self.greedy_search());
        self.free_text.insert(text)
    }

    fn greedy_search(&mut self) -> Vec<Token> {
        let tokens = &self.verification.verifier.parts().tokens;
        let (mut history, mut text) = ([self.prompt.clone()], Vec::new());
        let mut logits = self.first_logits.clone();
        for _ in 0..self.most_tokens() {
            let token = self.verification.lexicon().predict(&mut logits).best.token;
            if token >= tokens.end_of_text() {
                break;
            }
            text.push(token);
            if let Some(length) = before_repetition(&text) {
                text.truncate(length);
                break;
            }
            let rows = self.session.advance(&mut history, &[token]);
            logits = self.session.logits(&rows);
        }
        text
    }

    /// When each word of a `reading` starts and ends, in seconds from the start of the clip.
    pub fn times(&self, reading: &Reading) -> Result<Vec<Range<f64>>> {
        let (verifier, window) = (&self.verification.verifier, &self.foreground.window);
        let first = (self.lead + self.foreground.speech.start - window.start).div_ceil(STRIDE);
        let frames = (self.lead + window.len()).div_ceil(STRIDE);
        let scores_of = |&head| {
            let places = (Tokens::PROMPT - 1..).take(reading.steps.len() + 1);
            let scores =
                |place| (self.session).attention_scores(&reading.history, place, head, frames);
            Vec::from_iter(places.map(|place| scores(place).split_off(first)))
        };
        let heads = verifier.parts().alignment_heads.iter();
        let steps = timing::align(&Vec::from_iter(heads.map(scores_of)))?;
        let in_clip = |frame: usize| {
            window
                .end
                .min(window.start + (first + frame) * STRIDE - self.lead)
        };
        let seconds = |frame: usize| verifier.mel().settings().seconds(frame);
        let time = |frames: Range<usize>| {
            let frames = self
                .levels
                .trimmed(in_clip(frames.start)..in_clip(frames.end));
            seconds(frames.start)..seconds(frames.end)
        };
        Ok(timing::of_words(&reading.spans, &steps).map(time).collect())
    }

    /// Some scripts take three tokens a letter, so this is far more than English needs.
    fn most_tokens(&self) -> usize {
        const SPARE: usize = 24;
        const FRAMES_A_TOKEN: usize = 3;
        let room = self.verification.verifier.parts().decoder.most_tokens() - Tokens::PROMPT;
        (SPARE + self.foreground.speech.len() / FRAMES_A_TOKEN).min(room)
    }
}

/// With silence after it, a short text is apt to be written again and again. If `text` has just
/// come round to some of its own end, this is its length before that.
fn before_repetition(text: &[Token]) -> Option<usize> {
    /// People say a word twice, so a repetition must be at least so many tokens long.
    const LEAST: usize = 4;
    (1..=text.len().saturating_sub(LEAST)).find_map(|period| {
        let kept = text.len() - period.max(LEAST);
        (kept >= period && text[kept..] == text[kept - period..text.len() - period]).then_some(kept)
    })
}

#[cfg(test)]
mod tests {
    use super::before_repetition;

    #[test]
    fn a_text_is_cut_where_it_starts_over_but_may_say_a_word_twice() {
        assert_eq!(before_repetition(&[1, 2, 3, 4, 5, 1, 2, 3, 4, 5]), Some(5));
        assert_eq!(before_repetition(&[9, 1, 2, 1, 2, 1, 2]), Some(3));
        assert_eq!(before_repetition(&[1, 1, 2, 3, 2, 3]), None);
    }
}
