//! Finds intact copies, in our cache and in the hub's own.

use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, Read, Seek, SeekFrom};
use std::ops::Range;
use std::path::{Path, PathBuf};

use sha2::{Digest, Sha256};

use super::file::{HubFile, hex};

/// Where our cache keeps the file.
pub(super) fn path_in(cache: &Path, file: &HubFile) -> PathBuf {
    let path = cache
        .join(file.repository)
        .join(file.revision)
        .join(file.path);
    match &file.part {
        Some(Range { start, end }) => path.with_added_extension(format!("{start}-{end}")),
        None => path,
    }
}

/// Where the digest of a file that has no published one is noted, so that later damage shows.
pub(super) fn digest_path(path: &Path) -> PathBuf {
    path.with_added_extension("sha256")
}

/// Whether `path`, in our cache, holds the file intact.
pub(super) fn holds(path: &Path, file: &HubFile) -> bool {
    let noted = || fs::read_to_string(digest_path(path)).ok();
    let expected = file.sha256.map(str::to_owned).or_else(noted);
    expected.is_some_and(|expected| digest_of(path, None).is_ok_and(|found| found == expected))
}

/// The hub's client keeps a folder for each commit, and a file for each branch that names one.
pub(super) fn find_hub_copy(hub_cache: &Path, file: &HubFile) -> Option<PathBuf> {
    let repository = hub_cache.join(format!("models--{}", file.repository.replace('/', "--")));
    let snapshots = repository.join("snapshots");
    if let Some(expected) = file.sha256 {
        // Any commit will do that has the same bytes.
        let copies = fs::read_dir(snapshots).ok()?.flatten();
        let mut copies = copies.map(|snapshot| snapshot.path().join(file.path));
        return copies
            .find(|copy| digest_of(copy, file.part.clone()).is_ok_and(|found| found == expected));
    }
    let branch = fs::read_to_string(repository.join("refs").join(file.revision));
    let commit = branch.as_deref().map_or(file.revision, str::trim);
    let copy = snapshots.join(commit).join(file.path);
    // A large file is a link to one that is named for its SHA-256. That may in turn link into the
    // store that repositories share, whose names look alike but are another hash.
    let blob = fs::read_link(&copy).unwrap_or_else(|_| copy.clone());
    let name = blob.file_name()?.to_string_lossy();
    let is_digest = name.len() == 64 && name.bytes().all(|byte| byte.is_ascii_hexdigit());
    let found = digest_of(&copy, None).ok()?;
    (!is_digest || found == name).then_some(copy)
}

pub(super) fn digest_of(path: &Path, part: Option<Range<u64>>) -> io::Result<String> {
    if !path.is_file() {
        return Err(io::ErrorKind::NotFound.into());
    }
    digest_of_file(&File::open(path)?, part)
}

pub(super) fn digest_of_file(mut file: &File, part: Option<Range<u64>>) -> io::Result<String> {
    let part = part.unwrap_or(0..u64::MAX);
    file.seek(SeekFrom::Start(part.start))?;
    let mut reader = BufReader::with_capacity(1 << 16, file.take(part.end - part.start));
    let mut digest = Sha256::new();
    while let bytes @ [_, ..] = reader.fill_buf()? {
        digest.update(bytes);
        let count = bytes.len();
        reader.consume(count);
    }
    Ok(hex(&digest.finalize()))
}
