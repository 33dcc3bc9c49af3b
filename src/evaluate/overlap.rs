//! What a model had met in training, which flatters its figures.

use std::collections::{BTreeMap, BTreeSet};

use serde::Serialize;

use super::wording::listed;
use crate::corpus::Clip;
use crate::files::comparison_key;
use crate::{Audio, Model};

/// What a model had met in training, which flatters its figures.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Overlap {
    /// How many of the clips it learned from, told by their sound and not by their names.
    pub clips: usize,
    /// The speakers whose names it knows.
    pub speakers: Vec<String>,
}

pub(super) fn was_learned(model: &Model, audio: &Audio) -> bool {
    let fingerprints = &model.training().fingerprints;
    // One digital silence is like another, and proves no overlap.
    !audio.is_silent() && fingerprints.binary_search(&audio.fingerprint()).is_ok()
}

impl Overlap {
    /// From each clip, the model that scored it, and whether it [`was_learned`].
    pub(super) fn of<'a>(tested: impl Iterator<Item = (&'a Clip, &'a Model, bool)>) -> Self {
        let (mut clips, mut speakers) = (0, BTreeSet::new());
        let mut keys = BTreeMap::new();
        for (clip, model, was_learned) in tested {
            let known = keys.entry(std::ptr::from_ref(model)).or_insert_with(|| {
                let names = model.training().speakers.iter();
                BTreeSet::from_iter(names.map(|name| comparison_key(name)))
            });
            clips += usize::from(was_learned);
            speakers.extend(
                clip.speaker()
                    .filter(|name| known.contains(&comparison_key(name))),
            );
        }
        Self {
            clips,
            speakers: speakers.into_iter().map(str::to_owned).collect(),
        }
    }

    pub(super) fn warning(&self) -> Option<String> {
        (self.clips > 0).then(|| {
            format!(
                "the model's training set holds {} of these clips, so the figures are too good",
                self.clips
            )
        })
    }

    pub(super) fn known_speakers(&self) -> Option<String> {
        (!self.speakers.is_empty()).then(|| {
            format!(
                "The model was trained on {} of these speakers: {}.",
                self.speakers.len(),
                listed(self.speakers.iter().map(String::as_str))
            )
        })
    }
}
