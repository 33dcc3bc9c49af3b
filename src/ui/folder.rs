//! The folder that holds everything, and the one way to a path in it.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Component, Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard};
use std::time::SystemTime;
use std::{fs, io};

use super::fault::{Fault, Outcome};
use super::listing::Listing;
use super::lock;
use super::settings::Settings;
use crate::corpus::Clip;
use crate::files::{Output, Text, printable_path, quoted};
use crate::{Model, Recognizer};

pub const MODEL: &str = "model.sayso";
pub const GRAMMAR: &str = "grammar.jsgf";
// A corpus passes over hidden folders.
pub const SETTINGS: &str = ".sayso-ui/settings.json";
pub const PREVIOUS_MODEL: &str = ".sayso-ui/previous.sayso";
pub const REPORT: &str = ".sayso-ui/report.html";
pub const TRASH: &str = ".sayso-ui/trash";

/// When a file last changed, and its length.
pub type Version = (SystemTime, u64);

pub struct Folder {
    /// With no links in it.
    root: PathBuf,
    edits: Mutex<()>,
    listing: Mutex<Option<(u64, Arc<Listing>)>>,
    model: Mutex<Option<(Version, Model)>>,
}

impl Folder {
    /// Makes the folder if it is missing.
    pub fn open(path: &Path) -> Outcome<Self> {
        if path.exists() && !path.is_dir() {
            return Err(Fault::refused(format!(
                "{} is a file; name a folder",
                printable_path(path)
            )));
        }
        fs::create_dir_all(path).map_err(Fault::of_file("make", path))?;
        Ok(Self {
            root: path.canonicalize().map_err(Fault::of_file("open", path))?,
            edits: Mutex::default(),
            listing: Mutex::default(),
            model: Mutex::default(),
        })
    }

    pub fn root(&self) -> &Path {
        &self.root
    }

    /// The full path of a file or folder, there or not yet, unless it leads outside.
    pub fn path(&self, relative: impl AsRef<Path>) -> Outcome<PathBuf> {
        let path = self.root.join(relative);
        match self.holds(&path) {
            true => Ok(path),
            false => {
                let message = format!("{} leads outside the folder", printable_path(&path));
                Err(Fault::refused(message))
            }
        }
    }

    /// Whether `path` stays inside when its links are followed.
    pub fn holds(&self, path: &Path) -> bool {
        let Some(present) = path.ancestors().find(|own| own.symlink_metadata().is_ok()) else {
            return false;
        };
        let mut absent = path.components().skip(present.components().count());
        absent.all(|part| matches!(part, Component::Normal(_)))
            && present
                .canonicalize()
                .is_ok_and(|real| real.starts_with(&self.root))
    }

    /// `None` if there is no such file.
    pub fn read(&self, name: &str) -> Outcome<Option<Vec<u8>>> {
        let path = self.path(name)?;
        if !path.exists() {
            return Ok(None);
        }
        let bytes = match path.is_file() {
            true => fs::read(&path),
            false => Err(io::Error::other("it is not a file")),
        };
        bytes.map(Some).map_err(Fault::of_file("read", &path))
    }

    /// Replaces a file all at once or not at all.
    pub fn write(&self, name: &str, bytes: &[u8]) -> Outcome<()> {
        let path = self.path(name)?;
        make_parent(&path)?;
        Ok(Output::prepare(path, None::<&Path>)?.write(bytes)?)
    }

    /// Held through a change, so that two tabs take turns.
    pub fn edit(&self) -> Edit<'_> {
        Edit {
            folder: self,
            _turn: lock(&self.edits),
        }
    }

    pub fn version(&self, name: impl AsRef<Path>) -> Option<Version> {
        let metadata = self.root.join(name).metadata().ok()?;
        Some((metadata.modified().ok()?, metadata.len()))
    }

    /// The versions of the folders directly inside, which change as takes come and go.
    pub fn word_folders(&self) -> impl Iterator<Item = Version> {
        let entries = fs::read_dir(&self.root).into_iter().flatten().flatten();
        let folders = entries.filter(|entry| entry.file_type().is_ok_and(|kind| kind.is_dir()));
        let names = folders.map(|entry| entry.file_name());
        let shown = names.filter(|name| !name.as_encoded_bytes().starts_with(b"."));
        shown.filter_map(|name| self.version(name))
    }

    /// A number that changes when the folder does, whoever changed it.
    pub fn stamp(&self) -> u64 {
        let mut hasher = DefaultHasher::new();
        ["", MODEL, GRAMMAR, SETTINGS, TRASH]
            .map(|name| self.version(name))
            .hash(&mut hasher);
        self.word_folders()
            .for_each(|version| version.hash(&mut hasher));
        hasher.finish()
    }

    /// The takes, read again if the folder has changed.
    pub fn listing(&self) -> Outcome<Arc<Listing>> {
        let (mut kept, stamp) = (lock(&self.listing), self.stamp());
        if let Some((_, listing)) = kept.as_ref().filter(|kept| kept.0 == stamp) {
            return Ok(Arc::clone(listing));
        }
        let listing = Arc::new(Listing::read(self)?);
        *kept = Some((stamp, Arc::clone(&listing)));
        Ok(listing)
    }

    /// The stamp misses changes in deeper folders, and those within one tick of the clock.
    pub fn forget_listing(&self) {
        *lock(&self.listing) = None;
    }

    /// A request can name only what the listing holds, and never a path.
    pub fn take(&self, id: &str) -> Outcome<Clip> {
        let clip = self.listing()?.find(id).cloned();
        let clip = clip.filter(|clip| clip.path().is_some_and(|path| self.holds(path)));
        clip.ok_or_else(|| Fault::missing(format_args!("take {}", quoted(id))))
    }

    pub fn grammar(&self) -> Outcome<Option<Text>> {
        let bytes = self.read(GRAMMAR)?;
        let text = bytes
            .map(|bytes| Text::from_bytes(&bytes, GRAMMAR))
            .transpose()?;
        Ok(text.filter(|text| !text.as_str().trim().is_empty()))
    }

    pub fn model(&self) -> Outcome<Option<Model>> {
        let mut kept = lock(&self.model);
        let Some(version) = self.version(MODEL) else {
            return Ok(None);
        };
        if kept.as_ref().is_none_or(|kept| kept.0 != version) {
            *kept = Some((version, Model::load(self.path(MODEL)?)?));
        }
        Ok(kept.as_ref().map(|kept| kept.1.clone()))
    }

    pub fn trained_model(&self) -> Outcome<Model> {
        self.model()?
            .ok_or_else(|| Fault::missing("model yet; train one first"))
    }

    /// The model, with the threshold that was chosen on the page, if one was.
    pub fn recognizer(&self) -> Outcome<Recognizer> {
        let recognizer = Recognizer::new(&self.trained_model()?);
        Ok(match Settings::read(self)?.threshold {
            Some(threshold) => recognizer.with_threshold(threshold)?,
            None => recognizer,
        })
    }
}

/// One request's turn to change the folder.
pub struct Edit<'a> {
    folder: &'a Folder,
    _turn: MutexGuard<'a, ()>,
}

impl Drop for Edit<'_> {
    fn drop(&mut self) {
        self.folder.forget_listing();
    }
}

pub fn make_parent(path: &Path) -> Outcome<()> {
    let parent = path.parent().unwrap_or(path);
    fs::create_dir_all(parent).map_err(Fault::of_file("make", parent))
}
