//! Corpora on disk, and clips that the caller lists.

use std::path::PathBuf;

use pyo3::prelude::*;
use sayso::Corpus;
use sayso::audio::MAX_CLIP_SECONDS;
use sayso::corpus::{Clip, CorpusOptions, Label, MAX_NOISE_SECONDS, Purpose};
use sayso::tasks::{Part, open_corpora};

use crate::audio::Source;
use crate::errors::{Failure, Result, Warnings};

#[derive(FromPyObject)]
pub struct Sources {
    pub paths: Vec<PathBuf>,
    /// Each with its word and its speaker.
    pub clips: Vec<(Source, String, String)>,
    split: Option<String>,
    pub strict: bool,
}

impl Sources {
    pub fn part(&self) -> Result<Option<Part>> {
        let parse = |name: &String| {
            let refusal = |advice| Failure::Setting(format!("{name:?} is not a split; {advice}"));
            name.parse().map_err(refusal)
        };
        self.split.as_ref().map(parse).transpose()
    }

    pub fn open(&self, purpose: Purpose, warnings: &Warnings) -> Result<Corpus> {
        let options = (CorpusOptions::default().with_purpose(purpose)).with_strict(self.strict);
        let mut corpus = open_corpora(&self.paths, self.part()?, options)?;
        let clips = (self.clips.iter().enumerate())
            .map(|(index, (source, word, speaker))| {
                Ok(clip(index, source, word)?.with_speaker(speaker))
            })
            .collect::<Result<Corpus>>()?;
        corpus.merge(clips);
        warnings.extend(corpus.warnings());
        Ok(corpus)
    }
}

fn clip(index: usize, source: &Source, word: &str) -> Result<Clip> {
    if let Source::File(path) = source {
        return Ok(Clip::from_file(path, word));
    }
    let name = format!("clip {index}");
    let is_noise = (word.trim()).eq_ignore_ascii_case(Label::BackgroundNoise.as_str());
    let max_seconds = match is_noise {
        true => MAX_NOISE_SECONDS,
        false => MAX_CLIP_SECONDS,
    };
    let audio = source.read(&name, max_seconds)??;
    Ok(Clip::from_audio(name, audio, word))
}
