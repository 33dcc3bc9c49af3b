//! A small model of synthetic digits, and a folder to run the executable in.

use std::collections::HashMap;
use std::fs;
use std::path::PathBuf;
use std::process::Command;
use std::sync::LazyLock;

use sayso::corpus::Clip;
use sayso::{Corpus, Model, Trainer};
use serde_json::Value;
use tempfile::TempDir;

/// The speakers that [`MODEL`] has not heard.
pub const STRANGERS: [&str; 4] = ["f2", "linda", "m3", "max"];

static DIGITS: LazyLock<Corpus> =
    LazyLock::new(|| Corpus::open(concat!(env!("CARGO_MANIFEST_DIR"), "/training-data")).unwrap());

/// Knows every digit but `nine`.
pub static MODEL: LazyLock<Model> = LazyLock::new(|| {
    let is_taught = |word: &str, speaker: &str| word != "nine" && !STRANGERS.contains(&speaker);
    Trainer::new()
        .train(&Corpus::from_clips(digits(is_taught)))
        .unwrap()
        .model
});

/// The starter corpus's clips, chosen by word and speaker.
pub fn digits(is_wanted: impl Fn(&str, &str) -> bool) -> Vec<Clip> {
    let clips = DIGITS.clips().iter();
    clips
        .filter(|clip| is_wanted(clip.label().as_str(), clip.speaker().unwrap()))
        .cloned()
        .collect()
}

/// The 120 clips of the strangers, 12 of them `nine`.
pub fn strangers() -> Vec<Clip> {
    digits(|_, speaker| STRANGERS.contains(&speaker))
}

pub fn relabelled(clip: &Clip, word: &str) -> Clip {
    Clip::from_file(clip.path().unwrap(), word).with_speaker(clip.speaker().unwrap_or_default())
}

pub struct Folder(TempDir);

pub struct Outcome {
    pub code: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Folder {
    /// A folder that holds `clips` as `list.csv`.
    pub fn with_list(clips: &[Clip]) -> Self {
        let folder = Self(TempDir::new().unwrap());
        let mut list = csv::Writer::from_path(folder.path("list.csv")).unwrap();
        list.write_record(["path", "word", "speaker"]).unwrap();
        for clip in clips {
            let path = clip.path().unwrap().to_str().unwrap();
            list.write_record([
                path,
                clip.label().as_str(),
                clip.speaker().unwrap_or_default(),
            ])
            .unwrap();
        }
        folder
    }

    /// The same, and [`MODEL`] as `model`.
    pub fn with_model(clips: &[Clip]) -> Self {
        let folder = Self::with_list(clips);
        MODEL.save(folder.path("model")).unwrap();
        folder
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn rows(&self, name: &str) -> Vec<HashMap<String, String>> {
        let reader = csv::Reader::from_path(self.path(name)).unwrap();
        reader.into_deserialize().map(Result::unwrap).collect()
    }

    pub fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_sayso"));
        command
            .args(arguments.split(' '))
            .current_dir(self.0.path());
        command
    }

    pub fn run(&self, arguments: &str) -> Outcome {
        let output = self.command(arguments).output().unwrap();
        Outcome {
            code: output.status.code().unwrap(),
            stdout: String::from_utf8(output.stdout).unwrap(),
            stderr: String::from_utf8(output.stderr).unwrap(),
        }
    }

    pub fn json(&self, arguments: &str) -> Value {
        let outcome = self.run(&format!("{arguments} --json"));
        assert_eq!(outcome.code, 0, "{}", outcome.stderr);
        assert_eq!(outcome.stdout.lines().count(), 1);
        serde_json::from_str(&outcome.stdout).unwrap()
    }

    pub fn assert_fails(&self, arguments: &str, code: i32, message: &str) {
        let outcome = self.run(arguments);
        assert_eq!(outcome.code, code, "{arguments}: {}", outcome.stderr);
        assert!(
            outcome.stderr.contains(message),
            "{arguments}: {}",
            outcome.stderr
        );
    }
}
