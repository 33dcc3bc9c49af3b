//! A folder with stand-ins for the programs, which note what they are given.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use tempfile::TempDir;

use crate::download::Hub;
use crate::synthesis::{SynthesisOptions, Synthesizer, SyntheticClip};

const ESPEAK: &str = r#"
case "$1" in
--version) cat "$here/version"; exit ;;
--voices) printf '%s\n' 'Pty Language Age/Gender VoiceName File Other Languages' \
    ' 5  de  --/M  German  gmw/de' ' 2  en-gb  --/M  English_(Great_Britain)  gmw/en  (en 2)' \
    ' 2  en-us  --/M  English_(America)  gmw/en-US  (en 3)' \
    ' 5  nb  --/M  Norwegian  gmq/nb  (no 5)'; exit ;;
--voices=variant) for name in f1 f2 m1 m2 robosoft; do echo "5 variant --/M $name !v/$name"; done; exit ;;
esac
echo "$*" >> "$here/espeak-ng.arguments"
cat >> "$here/espeak-ng.input"
"#;
const PIPER: &str = r#"
echo "$* telemetry-off=$ORT_DISABLE_TELEMETRY" >> "$here/piper.arguments"
number=7
while IFS= read -r line; do
    printf '%s\n' "$line" >> "$here/piper.input"
    number=$((number + 1))
    clip="$2/$number.wav"
"#;

pub(super) struct Fakes(TempDir);

impl Fakes {
    /// With an eSpeak NG that works, and no Piper.
    pub fn new() -> Self {
        let fakes = Self(TempDir::new().unwrap());
        fakes.wav("word", 0.4, 8_000);
        fakes.wav("babble", 3.0, 8_000);
        fakes.wav("ramble", 6.0, 8_000);
        fakes.wav("silence", 0.4, 0);
        fs::write(fakes.path("version"), "1").unwrap();
        fakes.espeak(r#"cp "$here/word.wav" "$2""#);
        fakes
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    /// `speak` is to write the file `$2`.
    pub fn espeak(&self, speak: &str) {
        self.install("espeak-ng", &format!("{ESPEAK}{speak}"));
    }

    /// `speak` is to write `$line` to the file `$clip`.
    pub fn piper(&self, speak: &str) {
        self.install("piper", &format!("{PIPER}{speak}\ndone"));
    }

    pub fn voice(&self, name: &str, language: &str, speakers: usize) -> PathBuf {
        let settings = serde_json::json!({
            "phoneme_id_map": {}, "espeak": {"voice": language}, "num_speakers": speakers,
        });
        let model = self.path(&format!("{name}.onnx"));
        fs::create_dir_all(model.parent().unwrap()).unwrap();
        fs::write(&model, name).unwrap();
        fs::write(model.with_added_extension("json"), settings.to_string()).unwrap();
        model
    }

    pub fn options(&self) -> SynthesisOptions {
        let variable = |name: &str| match name {
            "SAYSO_CACHE" => Some(self.path("cache").into()),
            "HF_HUB_CACHE" => Some(self.path("hub").into()),
            "HF_HUB_OFFLINE" => Some("1".into()),
            _ => None,
        };
        SynthesisOptions {
            hub: Hub::from_variables(variable, None),
            search_path: self.0.path().into(),
            ..SynthesisOptions::new()
        }
    }

    /// Takes eSpeak NG away, and gives Piper one voice.
    pub fn only_piper(&self, speak: &str) -> SynthesisOptions {
        fs::remove_file(self.path("espeak-ng")).ok();
        self.piper(speak);
        self.options().with_voices([self.voice("anna", "en-us", 1)])
    }

    pub fn lines(&self, log: &str) -> Vec<String> {
        let text = fs::read_to_string(self.path(log)).unwrap_or_default();
        text.lines().map(str::to_owned).collect()
    }

    fn install(&self, name: &str, body: &str) {
        let source = self.path("source");
        fs::write(
            &source,
            format!("#!/bin/sh\nhere=$(dirname \"$0\")\n{body}\n"),
        )
        .unwrap();
        // A file that this process has written may still be open in another test's child, and
        // could then not be run.
        let mut install = Command::new("install");
        assert!(
            install
                .arg(source)
                .arg(self.path(name))
                .status()
                .unwrap()
                .success()
        );
    }

    pub fn wav(&self, name: &str, seconds: f64, level: i16) {
        let spec = hound::WavSpec {
            channels: 1,
            sample_rate: 22_050,
            bits_per_sample: 16,
            sample_format: hound::SampleFormat::Int,
        };
        let mut wav = hound::WavWriter::create(self.path(&format!("{name}.wav")), spec).unwrap();
        let tone = (0..(seconds * 22_050.0) as usize)
            .map(|at| if at / 50 % 2 == 0 { level } else { -level });
        for sample in tone.chain([0; 10_000]) {
            wav.write_sample(sample).unwrap();
        }
        wav.finalize().unwrap();
    }
}

pub(super) const SAY_WORD: &str = r#"cp "$here/word.wav" "$clip""#;

pub(super) fn open(options: &SynthesisOptions) -> Synthesizer {
    Synthesizer::open(options, &mut |_, _, _| {}).unwrap()
}

pub(super) fn say(options: &SynthesisOptions, text: &str, count: usize) -> Vec<SyntheticClip> {
    open(options)
        .synthesize(&[(text, count)], &|_, _| {})
        .unwrap()
        .remove(0)
}
