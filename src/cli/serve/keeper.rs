//! Keeps the sounds that woke the server as a corpus, within a size.

use std::collections::VecDeque;
use std::fs;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use sayso::Audio;
use sayso::listen::TakeFolder;
use walkdir::WalkDir;

use crate::cli::listen::harmless_name;

/// With the time of the run, this stands for the speaker in a clip's name.
const SPEAKER: &str = "serve";

pub struct Keeper {
    corpus: PathBuf,
    speaker: String,
    most_bytes: u64,
    /// The clips of this run and of earlier ones with their sizes, the oldest first.
    clips: VecDeque<(PathBuf, u64)>,
}

impl Keeper {
    /// Fails at once if nothing can be written in `corpus`.
    pub fn open(corpus: &Path, most_bytes: u64) -> sayso::Result<Self> {
        let started = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default();
        let speaker = format!("{SPEAKER}{}", started.as_millis());
        TakeFolder::prepare(corpus, "_unknown_", &speaker)?;
        let files = WalkDir::new(corpus)
            .min_depth(2)
            .max_depth(2)
            .into_iter()
            .flatten();
        let found = files
            .filter(|file| is_unmarked(file.path()))
            .filter_map(|file| {
                let metadata = file.metadata().ok()?;
                Some((metadata.modified().ok()?, file.into_path(), metadata.len()))
            });
        let mut clips = Vec::from_iter(found);
        clips.sort();
        Ok(Self {
            corpus: corpus.to_owned(),
            speaker,
            most_bytes,
            clips: clips
                .into_iter()
                .map(|(_, path, bytes)| (path, bytes))
                .collect(),
        })
    }

    /// Saves a clip, and deletes the oldest of those that are too many.
    pub fn keep(&mut self, word: &str, audio: &Audio) -> sayso::Result<PathBuf> {
        // No name may come twice in a run, or moving a marked clip would replace another.
        let now = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default();
        let speaker = format!("{}-{}", self.speaker, now.as_millis() % 1_000_000_000);
        let prepare = |name: &str| TakeFolder::prepare(&self.corpus, name, &speaker);
        let path = (prepare(word).or_else(|_| prepare(&harmless_name(word)))?).save(audio)?;
        self.clips.retain(|(path, _)| path.exists());
        let bytes = fs::metadata(&path).map_or(0, |own| own.len());
        let mut total = bytes + self.clips.iter().map(|clip| clip.1).sum::<u64>();
        while let Some((oldest, bytes)) = self.clips.pop_front_if(|_| total > self.most_bytes) {
            // One that cannot be deleted is the user's to deal with.
            let _ = fs::remove_file(oldest);
            total -= bytes;
        }
        self.clips.push_back((path.clone(), bytes));
        Ok(path)
    }
}

/// Whether a server saved this file, and it is still in its word's folder. A clip that has been
/// moved or renamed is the user's, and is never deleted.
fn is_unmarked(path: &Path) -> bool {
    let rest = || {
        let word = path.parent()?.file_name()?.to_str()?;
        let name = path.file_name()?.to_str()?.strip_suffix(".wav")?;
        name.strip_prefix(word)?
            .strip_prefix('_')?
            .strip_prefix(SPEAKER)
    };
    let is_numbers = |rest: &str| {
        rest.split(['-', '_'])
            .map(str::parse::<u64>)
            .map(|own| own.is_ok())
            .eq([true; 3])
    };
    rest().is_some_and(is_numbers)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_oldest_unmarked_clips_make_room() {
        let folder = tempfile::tempdir().unwrap();
        let audio = Audio::new(vec![0.1; 500], 8_000).unwrap();
        let open = || Keeper::open(folder.path(), 2 * audio.to_wav_bytes().len() as u64).unwrap();
        let mut keeper = open();
        let (first, second) = (
            keeper.keep("go", &audio).unwrap(),
            keeper.keep("go", &audio).unwrap(),
        );
        let marked = folder
            .path()
            .join("_unknown_")
            .join(first.file_name().unwrap());
        let own = folder.path().join("go/go_server_1.wav");
        fs::create_dir(marked.parent().unwrap()).unwrap();
        fs::rename(&first, &marked).unwrap();
        fs::copy(&marked, &own).unwrap();

        let mut keeper = open();
        let third = keeper.keep("stop", &audio).unwrap();
        assert!(second.exists());
        let fourth = keeper.keep("stop", &audio).unwrap();
        assert!(!second.exists());
        assert!(
            [marked, own, third, fourth]
                .iter()
                .all(|path| path.exists())
        );
    }
}
