//! eSpeak NG: a formant synthesiser that starts in milliseconds and reads over 100 languages.

use std::ffi::OsStr;
use std::ops::RangeInclusive;
use std::sync::Arc;

use rand::RngExt;
use rand::rngs::StdRng;

use super::cache::{Cache, Key, key};
use super::error::{Result, SynthesisError};
use super::languages::{Language, accents, family, parse_listing};
use super::options::SynthesisOptions;
use super::program::{CLIP_FOLDER, Job, Output, Program};
use super::script::Script;
use super::waveform::Waveform;
use crate::files::quoted;

const INSTALL: &str = if cfg!(target_os = "macos") {
    "brew install espeak-ng"
} else if cfg!(windows) {
    "winget install eSpeak-NG.eSpeak-NG"
} else {
    "sudo apt install espeak-ng"
};

// The variants that are meant as people: no robots, whispers, monsters or loudspeakers.
const WOMEN: &str = "f1 f2 f3 f4 f5 Alicia Andrea Annie anika aunty belinda grandma linda steph \
    steph2 steph3";
const MEN: &str = "m1 m2 m3 m4 m5 m6 m7 m8 Alex Andy Denis Diogo Gene Gene2 Henrique Hugo Jacky \
    Lee Mario Michael Mike Nguyen adam antonio benjamin boris caleb david ed edward grandpa \
    gustave iven john klatt klatt2 klatt3 klatt4 marcelo max michel miguel norbert pablo paul \
    pedro quincy rob robert sandro shelby travis victor zac";

const WORDS_PER_MINUTE: RangeInclusive<u32> = 120..=200;
/// On eSpeak NG's scale, where 50 is the variant's own pitch.
const PITCHES: RangeInclusive<u32> = 25..=75;
/// The share of renditions in the main accent, where a language has several.
const MAIN_ACCENT_SHARE: f64 = 0.6;
/// Text comes as UTF-8 on standard input. Without `-m`, SSML is not interpreted.
const READ_INPUT: [&str; 3] = ["-b", "1", "--stdin"];

#[derive(Debug)]
pub(super) struct Espeak {
    program: Program,
    cache: Arc<Cache>,
    version: String,
    languages: Vec<Language>,
    accents: Vec<String>,
    /// Women and men take turns, though there are fewer women.
    variants: Vec<Vec<&'static str>>,
}

/// How one rendition is spoken.
pub(super) struct Manner {
    voice: String,
    pub speaker: String,
    words_per_minute: u32,
    pitch: u32,
}

impl Espeak {
    pub fn open(language: &str, options: &SynthesisOptions, cache: Arc<Cache>) -> Result<Self> {
        let program = Program::find("espeak-ng", INSTALL, options)?;
        let ask = |option: &str| -> Result<String> {
            let output = run(&program, &format!("`{option}`"), &[option], "", 0)?;
            Ok(String::from_utf8_lossy(&output.printed).into_owned())
        };
        let languages = parse_listing(&ask("--voices")?);
        if languages.is_empty() {
            return Err(program.failed("`--voices`", "it lists no language"));
        }
        let installed: Vec<Language> = parse_listing(&ask("--voices=variant")?);
        let is_installed = |name: &&str| {
            installed
                .iter()
                .any(|v| v.file.rsplit(['/', '\\']).next() == Some(name))
        };
        let variants =
            [WOMEN, MEN].map(|names| names.split(' ').filter(is_installed).collect::<Vec<_>>());
        let variants: Vec<_> = variants
            .into_iter()
            .filter(|group| !group.is_empty())
            .collect();
        if variants.is_empty() {
            return Err(program.failed("`--voices=variant`", "it lists no human voice"));
        }
        Ok(Self {
            version: ask("--version")?,
            accents: accents(&languages, language)?,
            languages,
            variants,
            program,
            cache,
        })
    }

    /// Whether `language` is another name for the one in use, as `cmn` is for `zh`.
    pub fn speaks(&self, language: &str) -> bool {
        accents(&self.languages, language).is_ok_and(|accents| accents[0] == self.accents[0])
    }

    /// The code of the language in use, without its region.
    pub fn language(&self) -> String {
        let main = self.languages.iter().find(|l| l.file == self.accents[0]);
        main.map(|main| family(&main.code)).unwrap_or_default()
    }

    /// How long a script takes at the fastest pace of any rendition.
    pub fn shortest_seconds(&self, script: &Script) -> Result<f64> {
        let manner = Manner {
            voice: self.accents[0].clone(),
            speaker: "espeak".to_owned(),
            words_per_minute: *WORDS_PER_MINUTE.end(),
            pitch: *PITCHES.end(),
        };
        Ok(self.speak(script, &manner)?.seconds())
    }

    /// Successive turns go through all the variants.
    pub fn manner(&self, script: &Script, turn: usize, rng: &mut StdRng) -> Manner {
        let group = &self.variants[turn % self.variants.len()];
        let variant = group[turn / self.variants.len() % group.len()];
        // Phonemes are those of the main accent.
        let may_vary = self.accents.len() > 1 && matches!(script, Script::Text(_));
        let accent = match may_vary && !rng.random_bool(MAIN_ACCENT_SHARE) {
            true => rng.random_range(1..self.accents.len()),
            false => 0,
        };
        Manner {
            voice: format!("{}+{variant}", self.accents[accent]),
            speaker: format!("espeak-{variant}"),
            words_per_minute: rng.random_range(WORDS_PER_MINUTE),
            pitch: rng.random_range(PITCHES),
        }
    }

    pub fn speak(&self, script: &Script, manner: &Manner) -> Result<Waveform> {
        let (pace, pitch) = (
            manner.words_per_minute.to_string(),
            manner.pitch.to_string(),
        );
        let file = format!("{CLIP_FOLDER}/0.wav");
        // The louder variants clip at the usual amplitude of 100.
        let arguments = [
            "-w",
            &file,
            "-v",
            &manner.voice,
            "-s",
            &pace,
            "-p",
            &pitch,
            "-a",
            "60",
        ];
        let text = quoted(&script.label());
        self.answer(script, &arguments, 1, |wav| {
            Waveform::from_wav(wav)
                .map_err(|reason| self.program.failed(&text, reason))?
                .ok_or_else(|| SynthesisError::Silence {
                    voice: manner.speaker.clone(),
                    text: text.clone(),
                })
        })
    }

    /// The pronunciation in the International Phonetic Alphabet, with a space between words.
    pub fn ipa(&self, script: &Script) -> Result<String> {
        Ok(self.ipa_of_clauses(script)?.join(" "))
    }

    /// The same for each clause, which a comma or a full stop ends.
    pub fn ipa_of_clauses(&self, script: &Script) -> Result<Vec<String>> {
        let printed = self.transcribe(script, &["--ipa"])?;
        // A change of language is marked as `(en)`.
        let sounds: String = printed.split(['(', ')']).step_by(2).collect();
        let spaced = |clause: &str| {
            let words = clause.split(|c: char| c.is_whitespace() || c.is_control());
            Vec::from_iter(words.filter(|word| !word.is_empty())).join(" ")
        };
        let clauses = sounds.lines().map(spaced);
        Ok(clauses.filter(|clause| !clause.is_empty()).collect())
    }

    /// The language that it changes to for a part of the script, if any.
    pub fn other_language(&self, script: &Script) -> Result<Option<String>> {
        let printed = self.transcribe(script, &["--ipa"])?;
        Ok(printed.split(['(', ')']).nth(1).map(str::to_owned))
    }

    /// The rules and dictionary entries by which it reads a script.
    pub fn trace(&self, script: &Script) -> Result<String> {
        self.transcribe(script, &["-X"])
    }

    /// eSpeak NG's own names of the phonemes, with a space between them and two between words.
    pub fn mnemonics(&self, script: &Script) -> Result<String> {
        self.transcribe(script, &["-x", "--sep= "])
    }

    fn transcribe(&self, script: &Script, notation: &[&str]) -> Result<String> {
        let arguments = [&["-q", "-v", &self.accents[0]], notation].concat();
        self.answer(script, &arguments, 0, |printed| {
            Ok(String::from_utf8_lossy(printed).into_owned())
        })
    }

    /// Parses the clip, or else what is printed. Only an answer that parses is cached.
    fn answer<T>(
        &self,
        script: &Script,
        arguments: &[&str],
        clips: usize,
        parse: impl Fn(&[u8]) -> Result<T>,
    ) -> Result<T> {
        self.program.check_cancel()?;
        let (arguments, input) = ([arguments, &READ_INPUT].concat(), script.for_espeak());
        let question: Key = key(&[
            self.version.as_bytes(),
            arguments.join(" ").as_bytes(),
            input.as_bytes(),
        ]);
        if let Some(answer) = self.cache.get(&question) {
            return parse(&answer);
        }
        let task = quoted(&script.label());
        let output = run(&self.program, &task, &arguments, &input, clips)?;
        let answer = output.clips.first().unwrap_or(&output.printed);
        parse(answer).inspect(|_| self.cache.put(&question, answer))
    }
}

fn run(
    program: &Program,
    task: &str,
    arguments: &[&str],
    input: &str,
    clips: usize,
) -> Result<Output> {
    let arguments: Vec<&OsStr> = arguments.iter().map(OsStr::new).collect();
    program.run(&Job {
        task,
        arguments: &arguments,
        variables: &[],
        input,
        clips,
        on_clip: &|| {},
    })
}
