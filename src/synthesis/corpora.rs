//! Typed words and grammars as corpora to train on.

use super::sample_sentences;
use super::{Synthesizer, SyntheticClip};
use crate::corpus::{Clip, Label};
use crate::sequence::Grammar;
use crate::{Corpus, Result};

/// Renditions of each typed word, and negative examples of each kind for all of them.
const RENDITIONS: usize = 60;
const NEGATIVES: usize = 80;
/// Sentences of a grammar, or renditions of them if it has fewer.
const SENTENCES: usize = 300;

impl Synthesizer {
    /// Many renditions of each word or phrase, with sound-alikes and other speech as `_unknown_`.
    /// `progress` is given the clips so far and in all, once for the words and once for the rest.
    ///
    /// # Errors
    /// If a text has nothing to say, is too long, or has characters that eSpeak NG cannot read in
    /// the language. Also if a program fails, hangs, or gives only silence or babble.
    pub fn corpus_of_words(
        &self,
        words: &[impl AsRef<str>],
        progress: &(dyn Fn(usize, usize) + Sync),
    ) -> Result<Corpus> {
        let texts = Vec::from_iter(words.iter().map(AsRef::as_ref));
        self.check_readable(&texts)?;
        texts.iter().try_for_each(|text| self.check_length(text))?;
        let requests = Vec::from_iter(texts.iter().map(|&text| (text, RENDITIONS)));
        let mut clips = self.labelled(&requests, progress)?;
        let negatives = self.negatives(words, NEGATIVES, progress)?;
        let negatives = negatives
            .sound_alikes
            .into_iter()
            .chain(negatives.other_speech);
        clips.extend(negatives.map(|clip| clip.labelled(Label::Unknown.as_str())));
        Ok(Corpus::from_clips(clips))
    }

    /// Sentences of a grammar that hold each of its words in several contexts.
    /// They are for [`Trainer::with_sentences`](crate::Trainer::with_sentences).
    ///
    /// # Errors
    /// As for [`corpus_of_words`](Self::corpus_of_words).
    pub fn corpus_of_grammar(
        &self,
        grammar: &Grammar,
        progress: &(dyn Fn(usize, usize) + Sync),
    ) -> Result<Corpus> {
        let words = grammar.words();
        // A mark that stands alone is not spoken.
        let spoken = words.iter().filter(|w| w.contains(char::is_alphanumeric));
        self.check_readable(&Vec::from_iter(spoken.map(String::as_str)))?;
        let sentences = sample_sentences(grammar, SENTENCES, self.seed)?;
        let renditions = SENTENCES.div_ceil(sentences.len().max(1)).min(RENDITIONS);
        let requests: Vec<_> = sentences
            .iter()
            .map(|text| (text.as_str(), renditions))
            .collect();
        Ok(Corpus::from_clips(self.labelled(&requests, progress)?))
    }

    fn labelled(
        &self,
        requests: &[(&str, usize)],
        progress: &(dyn Fn(usize, usize) + Sync),
    ) -> Result<Vec<Clip>> {
        let spoken = self
            .synthesize(requests, progress)?
            .into_iter()
            .zip(requests);
        Ok(spoken
            .flat_map(|(clips, request)| clips.into_iter().map(|clip| clip.labelled(request.0)))
            .collect())
    }
}

impl SyntheticClip {
    fn labelled(self, label: &str) -> Clip {
        let name = format!("synthetic {:?} by {}", self.text, self.speaker);
        Clip::from_audio(name, self.audio, label)
            .with_speaker(self.speaker)
            .synthetic()
    }
}
