//! One name for each speaker, so that nobody can be on both sides of a split.

use std::collections::{BTreeMap, HashMap};

use super::Clip;
use crate::files::{comparison_key, quoted, quoted_list};

/// Gives each speaker the first of their spellings, and returns a note for each who had several.
pub(super) fn unify(clips: &mut [Clip]) -> Vec<String> {
    let mut spellings: BTreeMap<String, Vec<String>> = BTreeMap::new();
    let mut first_spellings: HashMap<String, String> = HashMap::new();
    for speaker in clips.iter_mut().filter_map(Clip::speaker_mut) {
        let first = first_spellings.entry(speaker.clone()).or_insert_with(|| {
            let alike = spellings.entry(comparison_key(speaker)).or_default();
            alike.push(speaker.clone());
            alike[0].clone()
        });
        speaker.clone_from(first);
    }
    let note = |alike: Vec<String>| {
        format!(
            "{} differ only in case, punctuation, spacing or character width, and are taken for \
             one speaker, {}",
            quoted_list(alike.iter().map(String::as_str)),
            quoted(&alike[0])
        )
    };
    let several = spellings.into_values().filter(|alike| alike.len() > 1);
    several.map(note).collect()
}
