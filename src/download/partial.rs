//! The bytes of a download so far, which outlive the process so that the next can resume.

use std::fs::{self, File};
use std::io::{self, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use same_file::Handle;

use super::cache::digest_of_file;
use super::transfer::Sink;

const PRIVATE_PREFIX: &str = ".partial-";
const ABANDONED_AFTER: Duration = Duration::from_secs(3_600);

pub(super) struct Partial {
    file: File,
    path: PathBuf,
    /// Whether it has the name under which a later download looks for it.
    is_resumable: bool,
    etag: Option<String>,
}

impl Partial {
    /// What earlier downloads of `target` left. While another process holds that, a new file, so
    /// that neither waits for one that has stalled.
    pub fn open(target: &Path) -> io::Result<Self> {
        remove_abandoned(target.parent().unwrap_or(target));
        Self::resumable(target).or_else(|_| Self::private(target))
    }

    pub fn resumable(target: &Path) -> io::Result<Self> {
        let path = target.with_added_extension("partial");
        let mut options = File::options();
        options.read(true).write(true).create(true).truncate(false);
        let mut file = options.open(&path)?;
        file.try_lock()?;
        // Its last holder may have renamed or removed it between the opening and the locking.
        if Handle::from_file(file.try_clone()?)? != Handle::from_path(&path)? {
            return Err(io::ErrorKind::NotFound.into());
        }
        file.seek(SeekFrom::End(0))?;
        Ok(Self {
            etag: fs::read_to_string(etag_path(&path)).ok(),
            file,
            path,
            is_resumable: true,
        })
    }

    /// An empty file beside `target` that no other process opens.
    pub fn private(target: &Path) -> io::Result<Self> {
        // Unlike a temporary file, it gets the usual permissions, so a cache can be shared.
        let (file, path) = tempfile::Builder::new()
            .prefix(PRIVATE_PREFIX)
            .make_in(target.parent().unwrap_or(target), |path| {
                File::create_new(path)
            })?
            .keep()?;
        Ok(Self {
            file,
            path,
            is_resumable: false,
            etag: None,
        })
    }

    /// Reads through the open file, since on Windows the lock shuts out any other.
    pub fn digest(&self) -> io::Result<String> {
        digest_of_file(&self.file, None)
    }

    /// Makes it the file at `target`, or else removes it.
    pub fn persist(self, target: &Path) -> io::Result<()> {
        fs::remove_file(etag_path(&self.path)).ok();
        (self.file.sync_all())
            .and_then(|()| fs::rename(&self.path, target))
            .inspect_err(|_| self.discard())
    }

    /// Leaves it for a later download, if that could use it.
    pub fn suspend(self, is_pinned: bool) {
        let has_bytes = self.length().is_ok_and(|length| length > 0);
        if !(self.is_resumable && has_bytes && (is_pinned || self.etag.is_some())) {
            self.discard();
        }
    }

    pub fn discard(self) {
        fs::remove_file(etag_path(&self.path)).ok();
        fs::remove_file(&self.path).ok();
    }
}

impl Write for Partial {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.file.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}

impl Sink for Partial {
    fn length(&self) -> io::Result<u64> {
        Ok(self.file.metadata()?.len())
    }

    fn etag(&self) -> Option<&str> {
        self.etag.as_deref()
    }

    fn restart(&mut self, etag: Option<&str>) -> io::Result<()> {
        // The bytes go first, so that no kill leaves old ones under a new tag.
        self.file.set_len(0)?;
        self.file.rewind()?;
        self.etag = etag.map(str::to_owned);
        let note = etag_path(&self.path);
        match etag {
            Some(etag) => fs::write(note, etag),
            None if note.exists() => fs::remove_file(note),
            None => Ok(()),
        }
    }
}

fn etag_path(partial: &Path) -> PathBuf {
    partial.with_added_extension("etag")
}

/// Removes the private files of killed processes.
fn remove_abandoned(folder: &Path) {
    for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
        let written = entry.metadata().and_then(|metadata| metadata.modified());
        let idle = written.ok().and_then(|time| time.elapsed().ok());
        if entry
            .file_name()
            .to_string_lossy()
            .starts_with(PRIVATE_PREFIX)
            && idle.is_some_and(|idle| idle > ABANDONED_AFTER)
        {
            fs::remove_file(entry.path()).ok();
        }
    }
}
