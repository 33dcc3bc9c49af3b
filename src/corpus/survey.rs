//! What a corpus holds, and what is wrong with it.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use rayon::prelude::*;
use serde::Serialize;

use super::{Clip, Corpus, Label};
use crate::audio::AudioError;

/// Counts and faults, from decoding every clip of a corpus.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Survey {
    /// All clips, readable or not.
    pub clips: usize,
    /// Each word, sorted, and then the labels that are not vocabulary.
    pub words: Vec<WordCount>,
    /// The clips of each known speaker.
    pub speakers: BTreeMap<String, usize>,
    /// The readable clips at each rate in hertz.
    pub sample_rates: BTreeMap<u32, usize>,
    /// The length of all readable clips, in seconds.
    pub duration: f64,
    /// The shortest readable clip's length in seconds, or 0 if there is none.
    pub shortest: f64,
    /// The median length.
    pub median: f64,
    /// The longest length.
    pub longest: f64,
    /// For each clip that cannot be read, a sentence that names it and the cause.
    pub unreadable: Vec<String>,
    /// The names of clips that are flattened against full scale.
    pub clipped: Vec<String>,
    /// The names of clips that should hold speech but are digital silence.
    pub silent: Vec<String>,
    /// Groups of names whose samples are the same.
    pub duplicates: Vec<Vec<String>>,
    /// What was passed over, guessed or repaired.
    pub warnings: Vec<String>,
}

/// How much there is of one label.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct WordCount {
    /// The word, or what stands for one.
    pub word: Label,
    /// All its clips.
    pub clips: usize,
    /// Those that are neither unreadable nor silent.
    pub usable: usize,
    /// How many known speakers say it.
    pub speakers: usize,
}

/// What is kept of a clip, so that the corpus is never all in memory.
struct Measures {
    sample_rate: u32,
    duration: f64,
    clipped: bool,
    /// `None` for digital silence, whose copies are not worth reporting.
    fingerprint: Option<u64>,
    lacks_speech: bool,
    warnings: Vec<String>,
}

impl Measures {
    fn of(clip: &Clip) -> Result<Self, AudioError> {
        let audio = clip.load()?;
        let silent = audio.is_silent();
        Ok(Self {
            sample_rate: audio.sample_rate(),
            duration: audio.duration(),
            clipped: audio.is_clipped(),
            fingerprint: (!silent).then(|| audio.fingerprint()),
            lacks_speech: silent && matches!(clip.label(), Label::Word(_) | Label::Unknown),
            warnings: audio.warnings().to_vec(),
        })
    }
}

type Measured<'a> = (&'a Clip, Result<Measures, AudioError>);

impl Survey {
    /// Decodes every clip, in parallel. The result does not depend on the number of threads.
    pub fn of(corpus: &Corpus) -> Self {
        let measured: Vec<Measured<'_>> = corpus
            .clips()
            .par_iter()
            .map(|clip| (clip, Measures::of(clip)))
            .collect();
        let mut survey = Self {
            clips: measured.len(),
            words: count_words(&measured),
            duplicates: find_duplicates(&measured),
            warnings: corpus.warnings().to_vec(),
            ..Self::default()
        };
        let mut durations = Vec::new();
        for (clip, measures) in measured {
            if let Some(speaker) = clip.speaker() {
                *survey.speakers.entry(speaker.to_owned()).or_default() += 1;
            }
            match measures {
                Err(error) => survey.unreadable.push(error.to_string()),
                Ok(measures) => {
                    *survey.sample_rates.entry(measures.sample_rate).or_default() += 1;
                    durations.push(measures.duration);
                    survey.clipped.extend(measures.clipped.then(|| clip.name()));
                    survey
                        .silent
                        .extend(measures.lacks_speech.then(|| clip.name()));
                    survey.warnings.extend(measures.warnings);
                }
            }
        }
        durations.sort_by(f64::total_cmp);
        if let Some(last) = durations.len().checked_sub(1) {
            survey.duration = durations.iter().sum();
            (survey.shortest, survey.longest) = (durations[0], durations[last]);
            survey.median = durations[last / 2].midpoint(durations[last.div_ceil(2)]);
        }
        survey
    }
}

fn count_words(measured: &[Measured<'_>]) -> Vec<WordCount> {
    let mut by_label: BTreeMap<&Label, Vec<&Measured<'_>>> = BTreeMap::new();
    for item in measured {
        by_label.entry(item.0.label()).or_default().push(item);
    }
    let count = |(label, items): (&Label, Vec<&Measured<'_>>)| WordCount {
        word: label.clone(),
        clips: items.len(),
        usable: items
            .iter()
            .filter(|(_, m)| m.as_ref().is_ok_and(|m| !m.lacks_speech))
            .count(),
        speakers: items
            .iter()
            .filter_map(|(clip, _)| clip.speaker())
            .collect::<BTreeSet<_>>()
            .len(),
    };
    by_label.into_iter().map(count).collect()
}

fn find_duplicates(measured: &[Measured<'_>]) -> Vec<Vec<String>> {
    let mut by_fingerprint: HashMap<u64, Vec<usize>> = HashMap::new();
    for (index, (_, measures)) in measured.iter().enumerate() {
        if let Ok(Measures {
            fingerprint: Some(fingerprint),
            ..
        }) = measures
        {
            by_fingerprint.entry(*fingerprint).or_default().push(index);
        }
    }
    let mut groups: Vec<_> = by_fingerprint
        .into_values()
        .filter(|group| group.len() > 1)
        .collect();
    groups.sort();
    let names = |group: Vec<usize>| group.into_iter().map(|i| measured[i].0.name()).collect();
    groups.into_iter().map(names).collect()
}
