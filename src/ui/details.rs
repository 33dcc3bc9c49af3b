//! What only decoding a take can tell. It is asked for apart, so that a large corpus opens at once.

use std::collections::HashMap;
use std::sync::Mutex;

use serde::Serialize;

use super::fault::Outcome;
use super::folder::{Folder, Version};
use super::lock;
use crate::corpus::{Clip, Label};

#[derive(Clone, Default, Serialize)]
pub struct Detail {
    seconds: f64,
    /// The waveform's outline, from 0 to 100.
    peaks: Vec<u8>,
    /// What is wrong with the take.
    flag: Option<&'static str>,
    /// Why it is unreadable.
    cause: Option<String>,
}

impl Detail {
    fn of(clip: &Clip) -> Self {
        const COLUMNS: usize = 64;
        let audio = match clip.load() {
            Ok(audio) => audio,
            Err(error) => {
                return Self {
                    flag: Some("unreadable"),
                    cause: Some(error.to_string()),
                    ..Self::default()
                };
            }
        };
        let loudest = |samples: &[f32]| {
            samples
                .iter()
                .fold(0.0, |peak: f32, own| peak.max(own.abs()))
        };
        // A floor keeps the hiss of an empty take from looking like speech.
        let (samples, top) = (audio.samples(), loudest(audio.samples()).max(0.03));
        let columns = samples.chunks(samples.len().div_ceil(COLUMNS).max(1));
        let is_silent =
            audio.is_silent() && matches!(clip.label(), Label::Word(_) | Label::Unknown);
        Self {
            seconds: audio.duration(),
            peaks: columns
                .map(|column| (100.0 * loudest(column) / top) as u8)
                .collect(),
            flag: (is_silent.then_some("silent")).or(audio.is_clipped().then_some("clipped")),
            cause: None,
        }
    }
}

/// Each take's detail, kept until its file changes.
#[derive(Default)]
pub struct Details(Mutex<HashMap<String, (Option<Version>, Detail)>>);

impl Details {
    /// Takes that have gone are left out.
    pub fn of_takes(&self, folder: &Folder, ids: &[String]) -> Outcome<HashMap<String, Detail>> {
        let listing = folder.listing()?;
        let detail = |id: &String| Some((id.clone(), self.get(folder, id, listing.find(id)?)));
        Ok(ids.iter().filter_map(detail).collect())
    }

    /// The flag of every take that has one.
    pub fn flags(&self, folder: &Folder) -> Outcome<HashMap<String, &'static str>> {
        let flag =
            |(id, clip): &(String, Clip)| Some((id.clone(), self.get(folder, id, clip).flag?));
        Ok(folder.listing()?.takes.iter().filter_map(flag).collect())
    }

    fn get(&self, folder: &Folder, id: &str, clip: &Clip) -> Detail {
        let version = clip.path().and_then(|path| folder.version(path));
        if let Some((_, detail)) = lock(&self.0).get(id).filter(|kept| kept.0 == version) {
            return detail.clone();
        }
        let detail = Detail::of(clip);
        lock(&self.0).insert(id.to_owned(), (version, detail.clone()));
        detail
    }
}
