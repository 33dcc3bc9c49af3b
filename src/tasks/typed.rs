//! Teaching by typing: a corpus from text, and a trainer that suits it.

use std::path::{Path, PathBuf};

use super::Observer;
use super::plan::language_of_voices;
use crate::files::{Text, printable, quoted};
use crate::listen::TakeFolder;
use crate::sequence::{Grammar, GrammarSource};
use crate::synthesis::{SynthesisOptions, Synthesizer};
use crate::{Corpus, Result, Trainer};

/// Text to learn from synthetic speech.
pub enum Typed {
    /// Words or phrases.
    Words(Vec<String>),
    /// A grammar, which the model keeps.
    Grammar(Grammar),
}

impl Typed {
    /// Parses a grammar at once, so that a fault in it is found before any download.
    pub fn grammar(text: &Text) -> Result<Self> {
        Self::of_source(GrammarSource::new(text.clone()), None, &[])
    }

    /// The same with lists, and in the `language` that was chosen or that the first voice implies.
    pub fn of_source(
        mut source: GrammarSource,
        language: Option<&str>,
        voices: &[PathBuf],
    ) -> Result<Self> {
        let language = language.or(language_of_voices(voices)).map(String::from);
        source.0.language = language.or_else(|| source.stated_language());
        Ok(Self::Grammar(source.parse()?))
    }

    /// The language that a grammar was read in, unless that is the default.
    pub fn language(&self) -> Option<&str> {
        match self {
            Self::Words(_) => None,
            Self::Grammar(grammar) => grammar.0.source().language.as_deref(),
        }
    }

    /// `trainer`, set to learn what [`synthesize`](Self::synthesize) gives.
    pub(super) fn trainer(&self, trainer: Trainer) -> Trainer {
        match self {
            Self::Words(_) => trainer,
            Self::Grammar(grammar) => {
                let sayso_runtime::GrammarSource { text, lists, .. } = grammar.0.source();
                let trainer = (trainer.with_sentences(true)).with_grammar(text.to_string());
                (lists.iter()).fold(trainer, |own, (name, list)| {
                    own.with_list(name, list.as_str())
                })
            }
        }
    }

    /// The synthetic corpus.
    pub fn synthesize(
        &self,
        options: &SynthesisOptions,
        observer: &dyn Observer,
    ) -> Result<Corpus> {
        let progress = |done: usize, total: usize| {
            observer.progress("Synthesising speech", done as u64, total as u64);
        };
        match self {
            Self::Grammar(grammar) => {
                let options = &match self.language() {
                    Some(language) => options.clone().with_language(language),
                    None => options.clone(),
                };
                open(options, observer)?.corpus_of_grammar(grammar, &progress)
            }
            Self::Words(words) => {
                let synthesizer = open(options, observer)?;
                for word in words {
                    if let Some(sounds) = synthesizer.pronunciation(word)? {
                        let (name, sounds) = (printable(word), printable(&sounds));
                        observer.note(&format!("{name} is said /{sounds}/"));
                        // A model of one word listens for it in the middle of talk.
                        if words.len() == 1 && syllables(&sounds) < 2 {
                            observer.warn(&format!(
                                "{} is too short to spot, and other words will be taken for it; a \
                                 wake word needs two syllables or more",
                                quoted(word)
                            ));
                        }
                    }
                }
                let corpus = synthesizer.corpus_of_words(words, &progress)?;
                for word in words {
                    if let Some(language) = synthesizer.other_language(word)? {
                        observer.warn(&format!(
                            "eSpeak NG reads some of {} in another language, {}; if you say it \
                             otherwise, spell it as it sounds",
                            quoted(word),
                            quoted(&language)
                        ));
                    }
                }
                Ok(corpus)
            }
        }
    }

    /// Keeps a synthetic corpus in `folder`, for its user to hear.
    pub fn save(corpus: &Corpus, folder: &Path) -> Result<()> {
        // A sentence may be longer than a file's name, or hold what a name cannot.
        const MOST_CHARS: usize = 50;
        let safe = |mark| match std::path::is_separator(mark) || mark == '.' {
            true => ' ',
            false => mark,
        };
        for clip in corpus.clips() {
            let label = clip.label().as_str();
            let name: String = label.chars().take(MOST_CHARS).map(safe).collect();
            TakeFolder::prepare(folder, &name, "synthetic")?.save(&clip.load()?)?;
        }
        Ok(())
    }
}

/// The runs of vowels, and the syllabic consonants, in the International Phonetic Alphabet.
fn syllables(sounds: &str) -> usize {
    const VOWELS: &str = "aeiouyæøœɐɑɒɔəɘɚɛɜɝɞɤɨɪɯɵɶʉʊʌʏᵻä\u{329}";
    let runs = sounds.split(|sound| !VOWELS.contains(sound));
    runs.filter(|run| !run.is_empty()).count()
}

fn open(options: &SynthesisOptions, observer: &dyn Observer) -> Result<Synthesizer> {
    let synthesizer = Synthesizer::open(options, &mut |_, bytes, total| {
        observer.progress("Downloading a voice", bytes, total.unwrap_or(bytes));
    })?;
    for warning in synthesizer.warnings() {
        observer.warn(warning);
    }
    Ok(synthesizer)
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_diphthong_is_one_syllable() {
        let words = ["ˈʌp", "lˈaɪt", "sˈɪɹi", "bˈʌʔn̩", "hˈeɪ kəmpjˈuːtɚ"];
        assert_eq!(words.map(super::syllables), [1, 1, 2, 2, 4]);
    }
}
