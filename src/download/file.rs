//! A file on the hub.

use std::ops::Range;

use super::error::DownloadError;

pub(super) const PUBLIC_ENDPOINT: &str = "https://huggingface.co";

#[derive(Clone, Debug)]
pub(crate) struct HubFile<'a> {
    /// Such as `openai/whisper-tiny`.
    pub repository: &'a str,
    /// A commit, or a branch or tag, which is taken as it stands at the first download.
    pub revision: &'a str,
    pub path: &'a str,
    /// The only bytes that are wanted.
    pub part: Option<Range<u64>>,
    /// Of the bytes that are wanted, in lower-case hexadecimal.
    pub sha256: Option<&'a str>,
}

impl HubFile<'_> {
    /// Where someone can fetch the whole file in a browser.
    pub fn public_url(&self) -> String {
        self.url(PUBLIC_ENDPOINT)
    }

    /// Where someone can find it, and the files beside it, in a browser.
    pub fn public_folder(&self) -> String {
        format!(
            "{PUBLIC_ENDPOINT}/{}/tree/{}",
            self.repository, self.revision
        )
    }

    /// Whether its bytes cannot change on the hub without that showing.
    #[cfg(feature = "download")]
    pub(super) fn is_pinned(&self) -> bool {
        let is_commit =
            self.revision.len() == 40 && self.revision.bytes().all(|byte| byte.is_ascii_hexdigit());
        is_commit || self.sha256.is_some()
    }

    pub(super) fn url(&self, endpoint: &str) -> String {
        let Self {
            repository,
            revision,
            path,
            ..
        } = self;
        let mut url = format!("{endpoint}/");
        for byte in format!("{repository}/resolve/{revision}/{path}").bytes() {
            if byte.is_ascii() {
                url.push(char::from(byte));
            } else {
                url += &format!("%{byte:02X}");
            }
        }
        url
    }

    /// The names become parts of a URL and of a path in the cache, and must stay just that.
    pub(super) fn check_names(&self) -> Result<(), DownloadError> {
        let is_plain = |part: &str| {
            !matches!(part, "" | "." | "..")
                && part
                    .chars()
                    .all(|c| c.is_alphanumeric() || "._-".contains(c))
        };
        let mut names = [self.repository, self.revision, self.path].into_iter();
        match names.find(|name| !name.split('/').all(is_plain)) {
            Some(name) => Err(DownloadError::Name {
                name: name.to_owned(),
            }),
            None => Ok(()),
        }
    }
}

pub(crate) fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}
