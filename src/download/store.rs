//! Puts a download into the cache, whole and checked or not at all.

use std::fs;
use std::io::{self, Write};
use std::path::Path;

use super::cache::{digest_of, digest_path};
use super::error::DownloadError;
use super::file::HubFile;
use super::partial::Partial;
use super::request::Failure;
use super::settings::Hub;
use super::transfer::{Sink, transfer};

pub(super) fn download(
    hub: &Hub,
    file: &HubFile,
    target: &Path,
    progress: &mut dyn FnMut(u64, Option<u64>),
) -> Result<(), DownloadError> {
    store(file, target, |partial| {
        transfer(hub, file, partial, progress)
    })
}

/// `fill` completes the partial file, and returns the server that sent the bytes.
pub(super) fn store(
    file: &HubFile,
    target: &Path,
    fill: impl FnMut(&mut Partial) -> Result<String, Failure>,
) -> Result<(), DownloadError> {
    let unwritable = |cause| DownloadError::Write {
        path: target.to_owned(),
        cause,
    };
    fs::create_dir_all(target.parent().unwrap_or(target)).map_err(unwritable)?;
    let mut partial = Partial::open(target).map_err(unwritable)?;
    let digest = match complete(file, &mut partial, fill) {
        Ok(digest) => digest,
        Err(Failure::Write(cause)) => {
            partial.discard();
            return Err(unwritable(cause));
        }
        Err(Failure::Transient(error, _) | Failure::Permanent(error)) => {
            partial.suspend(file.is_pinned());
            return Err(error);
        }
    };
    match partial.persist(target) {
        Ok(()) => {}
        // Windows cannot replace a file that the faster of two processes is reading.
        Err(_) if digest_of(target, None).is_ok_and(|there| there == digest) => {}
        Err(cause) => return Err(unwritable(cause)),
    }
    // A process that held the resumable file meanwhile may have given up.
    if let Ok(outdated) = Partial::resumable(target) {
        outdated.discard();
    }
    match file.sha256 {
        Some(_) => Ok(()),
        None => note_digest(target, &digest).map_err(unwritable),
    }
}

/// Returns the digest of the whole, which is the published one if there is any.
fn complete(
    file: &HubFile,
    partial: &mut Partial,
    mut fill: impl FnMut(&mut Partial) -> Result<String, Failure>,
) -> Result<String, Failure> {
    loop {
        let is_resumed = partial.length()? > 0;
        let endpoint = fill(partial)?;
        let found = partial.digest()?;
        let Some(expected) = file.sha256.filter(|&expected| expected != found) else {
            return Ok(found);
        };
        partial.restart(None)?;
        // Bytes from an earlier run may have been damaged on the disk, and not by the server.
        if !is_resumed {
            let reason = format!("its SHA-256 is {found} instead of {expected}");
            return Err(DownloadError::WrongBytes { endpoint, reason }.into());
        }
    }
}

fn note_digest(target: &Path, digest: &str) -> io::Result<()> {
    let mut note = Partial::private(target)?;
    match note.write_all(digest.as_bytes()) {
        Ok(()) => note.persist(&digest_path(target)),
        Err(cause) => {
            note.discard();
            Err(cause)
        }
    }
}
