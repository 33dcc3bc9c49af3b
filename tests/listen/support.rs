//! Synthetic speech, a model of it, and scenes to put it in.

use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};
use std::sync::LazyLock;

use rand::SeedableRng;
use rand::rngs::StdRng;
use rand_distr::{Distribution, StandardNormal};
use sayso::listen::{Event, Listener};
use sayso::{Audio, Corpus, Model, Recognizer, Trainer};
use serde_json::Value;

pub const RATE: u32 = 16_000;

pub static MODEL: LazyLock<Model> = LazyLock::new(|| train("training-data"));

pub fn train(corpus: impl AsRef<Path>) -> Model {
    Trainer::new()
        .train(&Corpus::open(corpus).unwrap())
        .unwrap()
        .model
}

pub fn recognizer() -> Recognizer {
    Recognizer::new(&MODEL)
}

pub fn read(path: impl AsRef<Path>) -> Vec<f32> {
    Audio::read(path)
        .unwrap()
        .resampled(RATE)
        .unwrap()
        .into_owned()
        .into_samples()
}

/// A synthetic digit, without the silence around it.
pub fn take(word: &str, speaker: &str, number: usize) -> Vec<f32> {
    let samples = read(format!(
        "training-data/{word}/{word}_{speaker}_{number}.flac"
    ));
    samples[loud_part(&samples, 35.0)].to_vec()
}

pub fn say(word: &str) -> Vec<f32> {
    take(word, "m3", 1)
}

/// From the first to the last 10 ms within `range_db` of the loudest. In a clip that has pauses,
/// those must also stand 10 dB above them.
pub fn loud_part(samples: &[f32], range_db: f32) -> std::ops::Range<usize> {
    const BLOCK: usize = RATE as usize / 100;
    let energies: Vec<f32> = samples.chunks_exact(BLOCK).map(variance).collect();
    let mut sorted = energies.clone();
    sorted.sort_by(f32::total_cmp);
    let (pause, peak) = (sorted[sorted.len() / 20], sorted[sorted.len() - 1]);
    let least = (peak * 10f32.powf(-range_db / 10.0)).max((pause * 10.0).min(peak / 100.0));
    let is_loud = |energy: &f32| *energy >= least;
    BLOCK * energies.iter().position(is_loud).unwrap()
        ..BLOCK * (energies.iter().rposition(is_loud).unwrap() + 1)
}

fn variance(samples: &[f32]) -> f32 {
    let mean = samples.iter().sum::<f32>() / samples.len() as f32;
    samples
        .iter()
        .map(|sample| (sample - mean).powi(2))
        .sum::<f32>()
        / samples.len() as f32
}

pub fn seconds(samples: usize) -> f64 {
    samples as f64 / f64::from(RATE)
}

/// White noise of a given level below full scale.
pub fn hiss(level_db: f32, seed: u64) -> impl Iterator<Item = f32> {
    let gain = 10f32.powf(level_db / 20.0);
    StandardNormal
        .sample_iter(StdRng::seed_from_u64(seed))
        .map(move |sample: f32| gain * sample)
}

/// Sounds one after another, with the time of each.
#[derive(Default)]
pub struct Scene {
    pub samples: Vec<f32>,
    pub spans: Vec<(f64, f64)>,
}

impl Scene {
    /// Each word with `gap` seconds before it, and again at the end.
    pub fn of(words: &[&str], gap: f64) -> Self {
        words
            .iter()
            .fold(Self::default(), |scene, word| {
                scene.pause(gap).sound(&say(word))
            })
            .pause(gap)
    }

    pub fn pause(mut self, seconds: f64) -> Self {
        self.samples.resize(
            self.samples.len() + (seconds * f64::from(RATE)) as usize,
            0.0,
        );
        self
    }

    pub fn sound(mut self, samples: &[f32]) -> Self {
        let start = seconds(self.samples.len());
        self.samples.extend_from_slice(samples);
        self.spans.push((start, seconds(self.samples.len())));
        self
    }

    pub fn over(mut self, noise: impl IntoIterator<Item = f32>) -> Self {
        for (sample, noise) in self.samples.iter_mut().zip(noise) {
            *sample = (*sample + noise).clamp(-1.0, 1.0);
        }
        self
    }

    pub fn in_a_room(self) -> Self {
        self.over(hiss(-60.0, 1))
    }

    pub fn audio(&self) -> Audio {
        Audio::new(self.samples.clone(), RATE).unwrap()
    }

    pub fn save(&self, folder: &Path, name: &str) -> PathBuf {
        let path = folder.join(name);
        self.audio().write_wav(&path).unwrap();
        path
    }
}

pub fn hear(listener: &mut Listener, samples: &[f32], chunk: usize) -> Vec<Event> {
    let mut events: Vec<Event> = samples
        .chunks(chunk)
        .flat_map(|chunk| listener.push(chunk).unwrap())
        .collect();
    events.extend(listener.finish().unwrap());
    events
}

/// With "?" for a rejected sound.
pub fn words_of(events: &[Event]) -> Vec<&str> {
    events
        .iter()
        .map(|event| event.word.as_deref().unwrap_or("?"))
        .collect()
}

pub fn pcm(samples: &[f32]) -> Vec<u8> {
    samples
        .iter()
        .flat_map(|sample| ((sample * 32_768.0).round() as i16).to_le_bytes())
        .collect()
}

/// The executable, to run in `folder` with all three streams piped.
pub fn sayso(folder: &Path, arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_sayso"));
    command.current_dir(folder).args(arguments.split(' '));
    command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    command
}

/// The JSON lines of a run that succeeded.
pub fn results(output: &Output) -> Vec<Value> {
    assert!(output.status.success(), "{}", messages(output));
    let lines = String::from_utf8_lossy(&output.stdout);
    lines
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect()
}

pub fn words_in(lines: &[Value]) -> Vec<&str> {
    lines
        .iter()
        .map(|line| line["word"].as_str().unwrap())
        .collect()
}

pub fn messages(output: &Output) -> String {
    String::from_utf8_lossy(&output.stderr).into_owned()
}

pub fn corpus(path: &str) -> PathBuf {
    Path::new(&std::env::var_os("SAYSO_CORPORA").expect("SAYSO_CORPORA names the corpora's folder"))
        .join(path)
}

/// The path, word and speaker of each row of a corpus's list.
pub fn rows(list: &str) -> Vec<(PathBuf, String, String)> {
    let list = corpus(list);
    let mut reader = csv::Reader::from_path(&list).unwrap();
    let row = |row: csv::StringRecord| {
        (
            list.with_file_name(&row[0]),
            row[1].to_owned(),
            row[2].to_owned(),
        )
    };
    reader.records().map(Result::unwrap).map(row).collect()
}

#[cfg(unix)]
pub fn signal(child: &std::process::Child, name: &str) {
    let kill = format!("kill -{name} {}", child.id());
    assert!(
        Command::new("sh")
            .args(["-c", &kill])
            .status()
            .unwrap()
            .success()
    );
}
