//! Keeps a corpus's `_unknown_` clips in the model, so that those sounds are never words again.

use super::settings::Settings;
use super::{Stage, Trained};
use crate::acoustic::{Counterexamples, MAX_COUNTEREXAMPLES};
use crate::corpus::{Clip, Label};
use crate::features::Frames;
use crate::listen::Listener;
use crate::model::{AcousticModel, Contents};
use crate::recognize::spectrogram_of;
use crate::{Audio, Error, Model, Recognizer, Result};

/// A clip up to this long is kept whole. Of a longer one, only what the model takes for words is.
const LONGEST_SECONDS: f64 = 4.0;
/// How much is kept on each side of such a word.
const MARGIN_SECONDS: f64 = 0.4;
/// A near miss in a long clip may be a false alarm in another room.
const LENIENT_THRESHOLD: f64 = 0.1;

/// Whether a clip is of real sound that is no word. Synthetic sound is never heard again.
pub(super) fn is_marked(clip: &Clip) -> bool {
    *clip.label() == Label::Unknown && !clip.is_synthetic()
}

/// Adds the marked ones among `clips` to the model's counterexamples.
pub(super) fn add_counterexamples(
    settings: &Settings,
    mut trained: Trained,
    clips: &[&Clip],
) -> Result<Trained> {
    let marked = Vec::from_iter(clips.iter().filter(|clip| is_marked(clip)));
    let model = &trained.model;
    let (Some(acoustic), false) = (model.acoustic(), marked.is_empty()) else {
        return Ok(trained);
    };
    let keeps_all = marked.len() <= MAX_COUNTEREXAMPLES;
    let outcomes = settings
        .monitor
        .run(Stage::Reading, marked.len(), |index| {
            let audio = marked[index].load().map_err(Error::from);
            Ok(audio.and_then(|audio| sounds_to_keep(model, acoustic, &audio, keeps_all)))
        })?;
    let mut sounds = model.contents().counterexamples.sounds().to_vec();
    for (clip, outcome) in marked.iter().zip(outcomes) {
        let is_skipped = trained.skipped.iter().any(|own| own.clip == clip.name());
        match outcome {
            Ok(own) => {
                sounds.retain(|old| !own.contains(old));
                sounds.extend(own);
            }
            Err(_) if is_skipped => {}
            Err(error) => (trained.skipped).push(settings.skip(clip, error.naming(&clip.name()))?),
        }
    }
    if sounds.len() > MAX_COUNTEREXAMPLES {
        let count = sounds.len();
        trained.warnings.push(format!(
            "a model remembers {MAX_COUNTEREXAMPLES} sounds that are no word, so it keeps the last of {count}"
        ));
    }
    trained.model = Model::new(Ok(Contents {
        counterexamples: Counterexamples::new(sounds),
        ..model.contents().clone()
    }))?;
    Ok(trained)
}

/// Unless there is room to keep every clip, only one that fools the model is kept.
fn sounds_to_keep(
    model: &Model,
    acoustic: &AcousticModel,
    audio: &Audio,
    keeps_all: bool,
) -> Result<Vec<Frames>> {
    let (recognizer, mel) = (Recognizer::new(model), model.mel());
    let spectrogram = spectrogram_of(mel, audio)?;
    if audio.duration() <= LONGEST_SECONDS {
        let is_kept = keeps_all || recognizer.recognize(audio)?.word.is_some();
        return Ok(Vec::from_iter(
            is_kept.then(|| acoustic.counterexample(&spectrogram)),
        ));
    }
    let lenient = recognizer.with_threshold(LENIENT_THRESHOLD)?;
    let mut listener = Listener::new(&lenient, audio.sample_rate())?;
    let events = [listener.push(audio.samples())?, listener.finish()?].concat();
    let frame = |seconds: f64| {
        ((seconds / mel.settings().seconds(1)).max(0.0) as usize).min(spectrogram.len())
    };
    let words = events.iter().filter(|event| event.word.is_some());
    Ok(words
        .map(|event| frame(event.start - MARGIN_SECONDS)..frame(event.end + MARGIN_SECONDS))
        .filter(|frames| !frames.is_empty())
        .map(|frames| acoustic.counterexample(&spectrogram.slice(frames)))
        .collect())
}
