//! Writing a file so that a crash or a full disk leaves the old one whole.

use std::fs::{self, File, OpenOptions};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use super::{FileError, printable_path};

/// As many links as Linux follows.
const MAX_LINKS: usize = 40;

/// A path that has been checked for writing, before the work whose result goes there.
///
/// ```
/// # let folder = tempfile::tempdir()?;
/// # let (report, list) = (folder.path().join("report.txt"), folder.path().join("clips.csv"));
/// let output = sayso::files::Output::prepare(&report, [&list])?;
/// output.write(b"the result of long work")?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Output {
    path: PathBuf,
}

/// What a path leads to.
enum Target {
    /// A regular file, there or not yet, with links followed.
    File(PathBuf),
    /// A device, a pipe or an open descriptor, which must be written to and not replaced.
    Stream,
}

impl Output {
    /// Checks that `path` can be written and is none of `inputs`. Leaves nothing on disk.
    ///
    /// # Errors
    /// If the path is a folder, is read-only, lies in a folder that is missing or cannot be written,
    /// or is an input under any name.
    pub fn prepare(
        path: impl AsRef<Path>,
        inputs: impl IntoIterator<Item = impl AsRef<Path>>,
    ) -> Result<Self, FileError> {
        let output = Self {
            path: path.as_ref().to_owned(),
        };
        let target = output.target().map_err(|cause| output.error(cause))?;
        if let Some(input) = output.find_among(inputs) {
            return Err(FileError::OutputIsInput {
                name: printable_path(&output.path),
                input,
            });
        }
        if let Target::File(file) = target {
            check_writable(&file).map_err(|cause| output.error(cause))?;
        }
        Ok(output)
    }

    /// The path as it was given.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Replaces the file with `bytes`, all at once or not at all.
    ///
    /// # Errors
    /// If writing fails. An old file is then left whole.
    pub fn write(&self, bytes: &[u8]) -> Result<(), FileError> {
        self.write_with(|writer| writer.write_all(bytes))
    }

    /// Like [`write`](Self::write), with whatever `fill` writes. The writer is buffered.
    pub fn write_with(
        &self,
        fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<(), FileError> {
        let written = self.target().and_then(|target| match target {
            Target::File(file) => replace(&file, fill),
            Target::Stream => fill_file(&OpenOptions::new().append(true).open(&self.path)?, fill),
        });
        written.map_err(|cause| self.error(cause))
    }

    fn error(&self, cause: io::Error) -> FileError {
        FileError::Write {
            name: printable_path(&self.path),
            cause,
        }
    }

    fn target(&self) -> io::Result<Target> {
        let is_folder =
            || io::Error::new(io::ErrorKind::IsADirectory, "it is a folder; name a file");
        match fs::metadata(&self.path) {
            Ok(metadata) if metadata.is_dir() => return Err(is_folder()),
            Ok(metadata) if !metadata.is_file() => return Ok(Target::Stream),
            Err(error) if error.kind() != io::ErrorKind::NotFound => return Err(error),
            _ if self.path.as_os_str().is_empty() => {
                return Err(io::Error::other("the path is empty"));
            }
            _ if self
                .path
                .to_string_lossy()
                .ends_with(std::path::is_separator) =>
            {
                return Err(is_folder());
            }
            _ => {}
        }
        // Followed by hand, because the last link may lead to a file that is not there yet.
        let mut file = self.path.clone();
        for _ in 0..MAX_LINKS {
            // `/dev/stdout` leads through these to the file that the shell redirected it to.
            if is_descriptor(&file) {
                return Ok(Target::Stream);
            }
            match fs::read_link(&file) {
                Ok(next) => file = folder_of(&file).join(next),
                Err(_) => break,
            }
        }
        Ok(Target::File(file))
    }

    fn find_among(&self, inputs: impl IntoIterator<Item = impl AsRef<Path>>) -> Option<String> {
        // Comparing sizes first spares opening every input, which for a pipe would block.
        let size = |path: &Path| {
            fs::metadata(path)
                .ok()
                .filter(|m| m.is_file())
                .map(|m| m.len())
        };
        let own_size = size(&self.path)?;
        let is_same = |input: &Path| {
            size(input) == Some(own_size)
                && same_file::is_same_file(input, &self.path).unwrap_or(false)
        };
        let input = inputs.into_iter().find(|input| is_same(input.as_ref()))?;
        Some(printable_path(input.as_ref()))
    }
}

fn is_descriptor(path: &Path) -> bool {
    let in_system_folder = path.starts_with("/dev") || path.starts_with("/proc");
    let folder = folder_of(path);
    in_system_folder && folder.ends_with("fd") && path.exists()
}

fn check_writable(file: &Path) -> io::Result<()> {
    if fs::metadata(file).is_ok_and(|metadata| metadata.permissions().readonly()) {
        return Err(io::Error::new(
            io::ErrorKind::PermissionDenied,
            "it is read-only",
        ));
    }
    let folder = folder_of(file);
    if !folder.is_dir() {
        let cause = format!("there is no folder {}", printable_path(folder));
        return Err(io::Error::new(io::ErrorKind::NotFound, cause));
    }
    // One byte also finds a disk that is already full.
    draft_in(folder)?.as_file().write_all(&[0])
}

fn replace(file: &Path, fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let folder = folder_of(file);
    let draft = draft_in(folder)?;
    if let Ok(old) = fs::metadata(file) {
        // Some file systems have no permissions to set, which is no reason to lose the result.
        let _ = draft.as_file().set_permissions(old.permissions());
    }
    fill_file(draft.as_file(), fill)?;
    draft.as_file().sync_all()?;
    draft.persist(file).map_err(|failure| failure.error)?;
    // This makes the new name durable where a folder can be synced. The file is whole either way.
    let _ = File::open(folder).and_then(|folder| folder.sync_all());
    Ok(())
}

fn fill_file(file: &File, fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let mut writer = BufWriter::new(file);
    fill(&mut writer)?;
    writer.flush()
}

/// A hidden file that is removed when dropped. It is opened as any new file is, so that it gets
/// the usual permissions rather than a temporary file's private ones.
fn draft_in(folder: &Path) -> io::Result<NamedTempFile> {
    tempfile::Builder::new()
        .prefix(".sayso-")
        .suffix(".tmp")
        .make_in(folder, |path| File::create_new(path))
}

fn folder_of(file: &Path) -> &Path {
    file.parent()
        .filter(|folder| !folder.as_os_str().is_empty())
        .unwrap_or(Path::new("."))
}
