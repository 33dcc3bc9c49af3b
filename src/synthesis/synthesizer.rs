//! The synthesisers together, behind one interface.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, PoisonError};

use super::cache::{Cache, MAX_CACHE_BYTES};
use super::casting::{Casting, Rendition};
use super::error::{Result, SynthesisError};
use super::espeak::Espeak;
use super::languages::family;
use super::negatives::Inventor;
use super::options::SynthesisOptions;
use super::piper::Piper;
use super::program::until_failure;
use super::reading;
use super::script::Script;
use crate::files::quoted;
use crate::{Audio, MAX_WORD_SECONDS, parallel};

const MAX_RENDITIONS: usize = 100_000;
/// Faster than any voice reads.
const MOST_CHARS_PER_SECOND: f64 = 30.0;

/// One synthetic utterance.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct SyntheticClip {
    /// At 16 kHz, with next to no silence around the speech.
    pub audio: Audio,
    /// The voice, such as `espeak-f2` or `en_US-john-medium`.
    pub speaker: String,
    /// What the synthesiser was given. Invented words are in IPA, between slashes.
    pub text: String,
}

/// Synthetic speech that holds no word of a vocabulary.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Negatives {
    /// Rhymes, parts and near misses of its words.
    pub sound_alikes: Vec<SyntheticClip>,
    /// Numbers, letters, and invented words and sentences.
    pub other_speech: Vec<SyntheticClip>,
}

/// Says texts in many voices, paces and pitches, and caches what it has said.
#[derive(Debug)]
pub struct Synthesizer {
    espeak: Option<Espeak>,
    piper: Option<Piper>,
    cache: Arc<Cache>,
    pub(super) seed: u64,
    warnings: Vec<String>,
}

impl Synthesizer {
    /// Finds the programs, checks the language, and fetches any voice that is not cached.
    /// `download` is given a voice's name, its bytes so far and, if known, its bytes in all.
    ///
    /// # Errors
    /// If a program, the language or a voice cannot be found. Given Piper voices, it is only a
    /// warning if eSpeak NG is missing or lacks the language.
    pub fn open(
        options: &SynthesisOptions,
        download: &mut dyn FnMut(&str, u64, Option<u64>),
    ) -> Result<Self> {
        let cache = Arc::new(Cache::new(options.hub.cache.as_deref()));
        let piper = match options.voices.is_empty() {
            true => None,
            false => Some(Piper::open(options, cache.clone(), download)?),
        };
        let voices = piper.iter().flat_map(|piper| &piper.voices);
        let spoken = voices.filter_map(|voice| Some((&voice.name, voice.language.as_deref()?)));
        let of_first_voice = spoken.clone().next().map(|(_, language)| language);
        let language = options
            .language
            .as_deref()
            .or(of_first_voice)
            .unwrap_or("en");

        let mut warnings = Vec::new();
        let espeak = match Espeak::open(language, options, cache.clone()) {
            Err(
                error @ (SynthesisError::MissingProgram { .. }
                | SynthesisError::UnknownLanguage { .. }),
            ) if piper.is_some() => {
                warnings.push(format!(
                    "only Piper will speak, and there will be no negative examples: {error}"
                ));
                None
            }
            espeak => Some(espeak?),
        };
        let is_foreign = |own: &str| {
            family(own) != family(language) && espeak.as_ref().is_some_and(|e| !e.speaks(own))
        };
        warnings.extend(
            spoken
                .filter(|(_, own)| is_foreign(own))
                .map(|(name, own)| {
                    let (own, language) = (quoted(own), quoted(language));
                    format!("the voice {name} will read the text as {own}, not as {language}")
                }),
        );
        Ok(Self {
            espeak,
            piper,
            cache,
            seed: options.seed,
            warnings,
        })
    }

    /// What the user should know about the programs and voices that were found.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// Says each text the given number of times, and returns the clips of each request in order.
    /// A rendition that stays babble is left out. `progress` is given the clips so far and in all.
    ///
    /// # Errors
    /// If a text has nothing to say, or a program fails, hangs, or gives only silence or babble.
    pub(super) fn synthesize(
        &self,
        requests: &[(impl AsRef<str>, usize)],
        progress: &(dyn Fn(usize, usize) + Sync),
    ) -> Result<Vec<Vec<SyntheticClip>>> {
        let mut scripts = Vec::new();
        for (text, count) in requests {
            check_count(text.as_ref(), *count)?;
            scripts.push((Script::from_text(text.as_ref())?, *count));
        }
        let clips = self.perform(&scripts, progress)?;
        let lost = scripts
            .iter()
            .zip(&clips)
            .find(|((_, count), clips)| *count > 0 && clips.is_empty());
        match (lost, &self.piper) {
            (Some(((script, _), _)), Some(piper)) => {
                let names: Vec<&str> = piper.voices.iter().map(|voice| &*voice.name).collect();
                Err(SynthesisError::Babble {
                    voice: names.join(" or "),
                    text: quoted(&script.label()),
                })
            }
            _ => Ok(clips),
        }
    }

    /// Returns up to `count` clips of each kind, none of them pronounced as a word or phrase of
    /// `vocabulary` is. Only eSpeak NG can tell that, so without it there are none.
    ///
    /// # Errors
    /// As for [`synthesize`](Self::synthesize).
    pub(super) fn negatives(
        &self,
        vocabulary: &[impl AsRef<str>],
        count: usize,
        progress: &(dyn Fn(usize, usize) + Sync),
    ) -> Result<Negatives> {
        check_count("negative examples", count)?;
        let vocabulary = vocabulary
            .iter()
            .map(|text| Script::from_text(text.as_ref()));
        let vocabulary = vocabulary.collect::<Result<Vec<_>>>()?;
        let Some(espeak) = &self.espeak else {
            return Ok(Negatives::default());
        };
        let inventor = Inventor::new(espeak, &vocabulary, self.seed)?;
        let kinds = [inventor.sound_alikes(count)?, inventor.other_speech(count)?];
        let requests: Vec<_> = kinds
            .iter()
            .flatten()
            .map(|script| (script.clone(), 1))
            .collect();
        let mut clips = self.perform(&requests, progress)?.into_iter();
        let [sound_alikes, other_speech] =
            kinds.map(|scripts| clips.by_ref().take(scripts.len()).flatten().collect());
        Ok(Negatives {
            sound_alikes,
            other_speech,
        })
    }

    /// How eSpeak NG reads `text`, in the International Phonetic Alphabet, or `None` without it.
    ///
    /// # Errors
    /// If the text has nothing to say, or the program fails.
    pub fn pronunciation(&self, text: &str) -> Result<Option<String>> {
        let script = Script::from_text(text)?;
        self.espeak
            .as_ref()
            .map(|espeak| espeak.ipa(&script))
            .transpose()
    }

    /// The [pronunciation](Self::pronunciation) of each word, which is empty if it has none.
    pub(crate) fn pronunciations(&self, words: &[&str]) -> Result<Vec<String>> {
        /// So many words share one run of the program.
        const BATCH: usize = 25;
        let mut all = Vec::new();
        for batch in words.chunks(BATCH) {
            let script = Script::from_text(&batch.join(", ")).ok();
            let clauses = self.espeak.as_ref().zip(script);
            let clauses = clauses.map(|(espeak, script)| espeak.ipa_of_clauses(&script));
            match clauses.transpose()?.filter(|own| own.len() == batch.len()) {
                Some(clauses) => all.extend(clauses),
                None => all.extend(
                    batch
                        .iter()
                        .map(|word| self.pronunciation(word).ok().flatten().unwrap_or_default()),
                ),
            }
        }
        Ok(all)
    }

    /// The code of another language that eSpeak NG changes to for a part of `text`, as it does for
    /// borrowed words.
    pub(crate) fn other_language(&self, text: &str) -> Result<Option<String>> {
        let script = Script::from_text(text)?;
        (self.espeak.as_ref()).map_or(Ok(None), |espeak| espeak.other_language(&script))
    }

    /// Fails if eSpeak NG would name the characters of one of the words.
    pub(super) fn check_readable(&self, words: &[&str]) -> Result<()> {
        let Some(espeak) = &self.espeak else {
            return Ok(());
        };
        until_failure(words.len(), |index| reading::check(espeak, words[index])).map(drop)
    }

    /// Fails if every rendition of `text` would be too long to learn as one word.
    pub(super) fn check_length(&self, text: &str) -> Result<()> {
        let script = Script::from_text(text)?;
        let seconds = match &self.espeak {
            Some(espeak) => espeak.shortest_seconds(&script)?,
            None => script.label().chars().count() as f64 / MOST_CHARS_PER_SECOND,
        };
        if seconds <= MAX_WORD_SECONDS {
            return Ok(());
        }
        Err(SynthesisError::Text {
            text: quoted(text),
            reason: format!(
                "it takes {seconds:.1} s or more, and a word or phrase may take at most \
                 {MAX_WORD_SECONDS} s; shorten it, or teach it as a grammar"
            ),
        })
    }

    fn perform(
        &self,
        requests: &[(Script, usize)],
        progress: &(dyn Fn(usize, usize) + Sync),
    ) -> Result<Vec<Vec<SyntheticClip>>> {
        let casting = Casting {
            espeak: self.espeak.as_ref(),
            piper: self.piper.as_ref(),
            seed: self.seed,
        };
        // A text that is asked for twice goes on to new renditions.
        let mut used: HashMap<&Script, usize> = HashMap::new();
        let (mut owners, mut renditions) = (Vec::new(), Vec::new());
        for (owner, (script, count)) in requests.iter().enumerate() {
            let used = used.entry(script).or_default();
            renditions.extend((*used..*used + count).filter_map(|n| casting.rendition(script, n)));
            owners.resize(renditions.len(), owner);
            *used += count;
        }

        progress(0, renditions.len());
        let done = Mutex::new(0);
        let clips = self.render(&renditions, &|| {
            let mut done = done.lock().unwrap_or_else(PoisonError::into_inner);
            *done += 1;
            progress(*done, renditions.len());
        });
        self.cache.prune(MAX_CACHE_BYTES);

        let mut grouped = vec![Vec::new(); requests.len()];
        for (owner, clip) in owners.into_iter().zip(clips?) {
            grouped[owner].extend(clip);
        }
        Ok(grouped)
    }

    fn render(
        &self,
        renditions: &[Rendition],
        on_clip: &(dyn Fn() + Sync),
    ) -> Result<Vec<Option<SyntheticClip>>> {
        // eSpeak NG goes first, since it finds a text that cannot be said sooner.
        let mut clips = until_failure(renditions.len(), |index| {
            let Rendition::Espeak {
                espeak,
                script,
                manner,
            } = &renditions[index]
            else {
                return Ok(None);
            };
            let audio = espeak.speak(script, manner)?.to_audio(1.0);
            on_clip();
            Ok(Some(SyntheticClip {
                audio,
                speaker: manner.speaker.clone(),
                text: script.label(),
            }))
        })?;
        let Some(piper) = &self.piper else {
            return Ok(clips);
        };

        let (mut places, mut takes) = (Vec::new(), Vec::new());
        for (index, rendition) in renditions.iter().enumerate() {
            if let Rendition::Piper { take, speed } = rendition {
                places.push((index, *speed));
                takes.push(*take);
            }
        }
        let spoken = piper.speak(&takes, on_clip)?;
        let finished = parallel::map_indices(takes.len(), |take| {
            spoken[take].as_ref().map(|spoken| SyntheticClip {
                audio: spoken.waveform.to_audio(places[take].1),
                speaker: spoken.speaker.clone(),
                text: takes[take].script.label(),
            })
        });
        for ((index, _), clip) in places.into_iter().zip(finished) {
            clips[index] = clip;
        }
        Ok(clips)
    }
}

fn check_count(text: &str, count: usize) -> Result<()> {
    if count > MAX_RENDITIONS {
        let reason = format!("{count} renditions are more than {MAX_RENDITIONS}");
        return Err(SynthesisError::Text {
            text: quoted(text),
            reason,
        });
    }
    Ok(())
}
