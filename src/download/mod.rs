//! Fetches files from the Hugging Face hub, once, into the user's cache.

mod cache;
mod error;
mod file;
#[cfg(feature = "download")]
mod partial;
#[cfg(feature = "download")]
mod request;
#[cfg(feature = "download")]
mod retry;
mod settings;
#[cfg(feature = "download")]
mod store;
#[cfg(test)]
mod tests;
#[cfg(feature = "download")]
mod transfer;

use std::path::PathBuf;

pub use error::DownloadError;
pub(crate) use file::{HubFile, hex};
pub(crate) use settings::Hub;
#[cfg(feature = "download")]
use store::download;

impl Hub {
    /// Returns the path of a checked copy of `file`, which is downloaded only if neither cache has
    /// one. A copy in the hub's own cache is the whole file, even if only a part was asked for.
    ///
    /// During a download, `progress` is given the bytes so far and, if known, the bytes in all.
    pub fn fetch(
        &self,
        file: &HubFile,
        progress: &mut dyn FnMut(u64, Option<u64>),
    ) -> Result<PathBuf, DownloadError> {
        file.check_names()?;
        let target = self
            .cache
            .as_deref()
            .map(|cache| cache::path_in(cache, file));
        if let Some(target) = target.as_ref().filter(|target| cache::holds(target, file)) {
            return Ok(target.clone());
        }
        if let Some(copy) = self
            .hub_cache
            .as_deref()
            .and_then(|folder| cache::find_hub_copy(folder, file))
        {
            return Ok(copy);
        }
        if self.offline {
            return Err(DownloadError::Offline);
        }
        let target = target.ok_or(DownloadError::NoCache)?;
        download(self, file, &target, progress).map(|()| target)
    }
}

#[cfg(not(feature = "download"))]
fn download(
    _: &Hub,
    _: &HubFile,
    _: &std::path::Path,
    _: &mut dyn FnMut(u64, Option<u64>),
) -> Result<(), DownloadError> {
    Err(DownloadError::Disabled)
}
