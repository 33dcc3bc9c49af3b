//! Piper: a neural synthesiser that is slow to start, and so is given many texts at once.

mod babble;
mod catalogue;
mod voice;

use std::collections::{BTreeMap, HashMap};
use std::ffi::OsStr;
use std::fs;
use std::sync::Arc;

use self::voice::Voice;
use super::cache::{Cache, Key, key};
use super::error::{Result, SynthesisError};
use super::options::SynthesisOptions;
use super::program::{CLIP_FOLDER, Job, Program, until_failure};
use super::script::Script;
use super::waveform::Waveform;
use crate::files::quoted;

/// What only a Piper before 1.3 complains of: our options, or a library that it alone needs.
const SIGNS_OF_AGE: [&str; 2] = ["unrecognized arguments", "piper_phonemize"];
const ATTEMPTS: usize = 3;
/// Each holds a voice in memory.
const MAX_PROCESSES: usize = 8;
const VARIABLES: [(&str, &str); 6] = [
    ("ORT_DISABLE_TELEMETRY", "1"),
    ("ORT_INTRA_OP_NUM_THREADS", "1"),
    ("ORT_INTER_OP_NUM_THREADS", "1"),
    ("OMP_NUM_THREADS", "1"),
    ("OPENBLAS_NUM_THREADS", "1"),
    ("PYTHONIOENCODING", "utf-8"),
];

#[derive(Debug)]
pub(super) struct Piper {
    program: Program,
    cache: Arc<Cache>,
    version: String,
    pub voices: Vec<Voice>,
}

/// One utterance that is wanted.
#[derive(Clone, Copy)]
pub(super) struct Take<'a> {
    pub script: &'a Script,
    pub voice: usize,
    pub style: usize,
    /// Tells apart takes that are otherwise the same, since Piper's output is random.
    pub nonce: u64,
}

pub(super) struct Spoken {
    pub waveform: Waveform,
    pub speaker: String,
    /// As if at the voice's usual pace.
    seconds: f64,
}

impl Piper {
    pub fn open(
        options: &SynthesisOptions,
        cache: Arc<Cache>,
        progress: &mut dyn FnMut(&str, u64, Option<u64>),
    ) -> Result<Self> {
        let program = Program::find("piper", "pipx install piper-tts", options)?;
        let mut voices: Vec<Voice> = Vec::new();
        for name in &options.voices {
            program.check_cancel()?;
            let voice = Voice::open(name, &options.hub, options.seed, progress)?;
            if voices.iter().all(|other| other.digest != voice.digest) {
                voices.push(voice);
            }
        }
        // Piper cannot tell its version, but every installation writes its launcher afresh.
        let launcher = fs::metadata(&program.path).map(|file| (file.len(), file.modified().ok()));
        Ok(Self {
            version: format!("{:?}", launcher.ok()),
            program,
            cache,
            voices,
        })
    }

    /// Takes that are babble or silence are tried again. One that stays babble is `None`.
    pub fn speak(
        &self,
        takes: &[Take],
        on_clip: &(dyn Fn() + Sync),
    ) -> Result<Vec<Option<Spoken>>> {
        let mut spoken = self.attempt(takes, on_clip)?;
        let mut lengths: HashMap<(&Script, usize), Vec<f64>> = HashMap::new();
        for (take, spoken) in takes.iter().zip(&spoken) {
            let seconds = spoken.as_ref().map(|spoken| spoken.seconds);
            lengths
                .entry((take.script, take.voice))
                .or_default()
                .extend(seconds);
        }
        let limits: HashMap<_, _> = lengths
            .into_iter()
            .map(|(of, mut lengths)| (of, babble::limit(of.0, &mut lengths)))
            .collect();
        let limit = |take: &Take| limits[&(take.script, take.voice)];
        let seconds =
            |spoken: &Option<Spoken>| spoken.as_ref().map_or(f64::INFINITY, |s| s.seconds);

        let mut longest: Vec<f64> = spoken.iter().map(seconds).collect();
        for attempt in 1..ATTEMPTS {
            let faulty: Vec<usize> = (0..takes.len())
                .filter(|&index| seconds(&spoken[index]) > limit(&takes[index]))
                .collect();
            // In one style, they need only one more run for each voice.
            let again = faulty.iter().map(|&index| Take {
                style: 0,
                nonce: takes[index].nonce.wrapping_add(attempt as u64),
                ..takes[index]
            });
            let again = self.attempt(&again.collect::<Vec<_>>(), &|| {})?;
            for (index, new) in faulty.into_iter().zip(again) {
                longest[index] = longest[index].max(seconds(&new));
                if seconds(&new) < seconds(&spoken[index]) {
                    spoken[index] = new;
                }
            }
        }
        let judge = |((take, spoken), longest): ((&Take, Option<Spoken>), f64)| match spoken {
            Some(spoken) => {
                let is_speech =
                    spoken.seconds <= limit(take) || babble::is_steady(spoken.seconds, longest);
                Ok(is_speech.then_some(spoken))
            }
            None => Err(SynthesisError::Silence {
                voice: self.voices[take.voice].name.clone(),
                text: quoted(&take.script.label()),
            }),
        };
        takes.iter().zip(spoken).zip(longest).map(judge).collect()
    }

    /// Runs Piper once for each voice and style that the cache cannot serve. Silence is `None`.
    fn attempt(&self, takes: &[Take], on_clip: &(dyn Fn() + Sync)) -> Result<Vec<Option<Spoken>>> {
        let mut spoken = until_failure(takes.len(), |index| {
            self.program.check_cancel()?;
            let wav = self.cache.get(&self.question(&takes[index]));
            wav.inspect(|_| on_clip())
                .map_or(Ok(None), |wav| self.decode(&takes[index], &wav))
        })?;
        let mut batches: BTreeMap<(usize, usize), Vec<usize>> = BTreeMap::new();
        for (index, take) in takes.iter().enumerate() {
            if spoken[index].is_none() {
                batches
                    .entry((take.voice, take.style))
                    .or_default()
                    .push(index);
            }
        }
        let batches: Vec<Vec<usize>> = batches.into_values().collect();
        for batches in batches.chunks(MAX_PROCESSES) {
            let results = until_failure(batches.len(), |batch| {
                let batch: Vec<Take> = batches[batch].iter().map(|&index| takes[index]).collect();
                self.run(&batch, on_clip)
            })?;
            for (&index, new) in batches.iter().flatten().zip(results.into_iter().flatten()) {
                spoken[index] = new;
            }
        }
        Ok(spoken)
    }

    /// The takes share a voice and a style.
    fn run(&self, takes: &[Take], on_clip: &dyn Fn()) -> Result<Vec<Option<Spoken>>> {
        let voice = &self.voices[takes[0].voice];
        let mut arguments = vec![OsStr::new("--output-dir"), OsStr::new(CLIP_FOLDER)];
        arguments.extend([OsStr::new("--model"), voice.model.as_os_str()]);
        arguments.extend(
            voice.styles[takes[0].style]
                .arguments
                .iter()
                .map(OsStr::new),
        );
        let input: String = takes.iter().map(|take| take.script.for_piper()).collect();
        let job = Job {
            task: &format!("the voice {}", voice.name),
            arguments: &arguments,
            variables: &VARIABLES,
            input: &input,
            clips: takes.len(),
            on_clip,
        };
        let output = self.program.run(&job).map_err(blame_old_version)?;
        let keep = |(take, wav): (&Take, Vec<u8>)| {
            let spoken = self.decode(take, &wav)?;
            Ok(spoken.inspect(|_| self.cache.put(&self.question(take), &wav)))
        };
        takes.iter().zip(output.clips).map(keep).collect()
    }

    fn question(&self, take: &Take) -> Key {
        let voice = &self.voices[take.voice];
        key(&[
            self.version.as_bytes(),
            &voice.digest,
            voice.styles[take.style].arguments.join(" ").as_bytes(),
            take.script.for_piper().as_bytes(),
            &take.nonce.to_le_bytes(),
        ])
    }

    fn decode(&self, take: &Take, wav: &[u8]) -> Result<Option<Spoken>> {
        let style = &self.voices[take.voice].styles[take.style];
        let waveform = Waveform::from_wav(wav)
            .map_err(|reason| self.program.failed(&quoted(&take.script.label()), reason))?;
        Ok(waveform.map(|waveform| Spoken {
            seconds: waveform.seconds() / style.slowness,
            speaker: style.speaker.clone(),
            waveform,
        }))
    }
}

fn blame_old_version(mut error: SynthesisError) -> SynthesisError {
    if let SynthesisError::Failed { reason, .. } = &mut error
        && SIGNS_OF_AGE.iter().any(|sign| reason.contains(sign))
    {
        *reason +=
            "; this Piper is older than 1.3, which Sayso needs: run `pipx upgrade piper-tts`";
    }
    error
}
