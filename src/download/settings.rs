//! Where the hub and the caches are, by the environment variables of the hub's own client.

use std::ffi::OsString;
use std::path::PathBuf;
use std::time::Duration;
use std::{env, fmt, thread};

use super::file::PUBLIC_ENDPOINT;

const DEFAULT_TIMEOUT_SECONDS: u32 = 30;

#[derive(Clone, Debug)]
#[cfg_attr(not(feature = "download"), allow(dead_code))]
pub(crate) struct Hub {
    /// With no slash at its end.
    pub endpoint: String,
    pub offline: bool,
    /// Where downloads are kept.
    pub cache: Option<PathBuf>,
    /// The cache of the hub's own client, which is only read.
    pub hub_cache: Option<PathBuf>,
    /// How long the server may stay silent.
    pub timeout: Duration,
    pub token: Option<Token>,
    /// Waits between retries.
    pub sleep: fn(Duration),
    #[cfg(feature = "download")]
    pub proxy: Option<ureq::Proxy>,
}

/// The user's access token, which no log may show.
#[derive(Clone)]
#[cfg_attr(not(feature = "download"), allow(dead_code))]
pub(crate) struct Token(pub(super) String);

impl fmt::Debug for Token {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("Token(..)")
    }
}

impl Hub {
    pub fn from_environment() -> Self {
        Self {
            #[cfg(feature = "download")]
            proxy: ureq::Proxy::try_from_env(),
            ..Self::from_variables(|name| env::var_os(name), env::home_dir())
        }
    }

    pub fn from_variables(
        variable: impl Fn(&str) -> Option<OsString>,
        home: Option<PathBuf>,
    ) -> Self {
        let variable = |name| variable(name).filter(|value| !value.is_empty());
        let text = |name| variable(name).map(|value| value.to_string_lossy().trim().to_owned());
        let in_home = |path: &str| home.as_ref().map(|home| home.join(path));
        // A service's or container's settings pass through no shell that would expand `~`.
        let folder = |name| {
            let path = PathBuf::from(variable(name)?);
            match (path.strip_prefix("~"), &home) {
                (Ok(rest), Some(home)) => Some(home.join(rest)),
                _ => Some(path),
            }
        };

        let xdg_cache = folder("XDG_CACHE_HOME").filter(|path| path.is_absolute());
        let user_cache = xdg_cache.clone().or_else(|| match env::consts::OS {
            "windows" => folder("LOCALAPPDATA"),
            "macos" => in_home("Library/Caches"),
            _ => in_home(".cache"),
        });
        let hub_home = folder("HF_HOME")
            .or_else(|| Some(xdg_cache.or_else(|| in_home(".cache"))?.join("huggingface")));
        let endpoint = text("HF_ENDPOINT");
        let is_on = |name| {
            let value = text(name).unwrap_or_default().to_lowercase();
            matches!(value.as_str(), "1" | "on" | "yes" | "true")
        };
        let token = text("HF_TOKEN")
            .or_else(|| text("HUGGING_FACE_HUB_TOKEN"))
            .filter(|token| !token.is_empty() && !is_on("HF_HUB_DISABLE_IMPLICIT_TOKEN"));
        let seconds = text("HF_HUB_DOWNLOAD_TIMEOUT").and_then(|seconds| seconds.parse().ok());
        Self {
            endpoint: endpoint
                .as_deref()
                .unwrap_or(PUBLIC_ENDPOINT)
                .trim_end_matches('/')
                .to_owned(),
            offline: is_on("HF_HUB_OFFLINE"),
            cache: folder("SAYSO_CACHE").or_else(|| Some(user_cache?.join("sayso"))),
            hub_cache: folder("HF_HUB_CACHE")
                .or_else(|| folder("HUGGINGFACE_HUB_CACHE"))
                .or_else(|| Some(hub_home?.join("hub"))),
            timeout: Duration::from_secs(
                seconds
                    .filter(|&s| s > 0)
                    .unwrap_or(DEFAULT_TIMEOUT_SECONDS)
                    .into(),
            ),
            token: token.map(Token),
            sleep: thread::sleep,
            #[cfg(feature = "download")]
            proxy: None,
        }
    }
}
