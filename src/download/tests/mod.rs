#[cfg(feature = "download")]
mod network;
#[cfg(feature = "download")]
mod server;

use std::fs;
use std::path::Path;
use std::time::Duration;

use sha2::{Digest, Sha256};
use tempfile::TempDir;

use super::*;

const COMMIT: &str = "0123456789abcdef0123456789abcdef01234567";
const PART_START: usize = 100_000;

/// A published file, and a machine with empty caches.
struct Setting {
    bytes: Vec<u8>,
    part_sha256: String,
    home: TempDir,
}

impl Setting {
    fn new() -> Self {
        let bytes: Vec<u8> = (0..75_000_u32).flat_map(u32::to_le_bytes).collect();
        let part_sha256 = hex(&Sha256::digest(&bytes[PART_START..]));
        Self {
            bytes,
            part_sha256,
            home: tempfile::tempdir().unwrap(),
        }
    }

    fn offline_hub(&self) -> Hub {
        Hub {
            offline: true,
            ..Hub::from_variables(|_| None, Some(self.home.path().to_owned()))
        }
    }

    /// The end of the file, with a known digest.
    fn part(&self) -> HubFile<'_> {
        HubFile {
            revision: COMMIT,
            part: Some(PART_START as u64..self.bytes.len() as u64),
            sha256: Some(&self.part_sha256),
            ..WHOLE
        }
    }

    /// Puts a file into the hub's own cache.
    fn add_to_hub_cache(&self, path: &str, bytes: &[u8]) -> PathBuf {
        let path = self
            .offline_hub()
            .hub_cache
            .unwrap()
            .join("models--some--voices")
            .join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(&path, bytes).unwrap();
        path
    }
}

/// All of the file, with no known digest.
const WHOLE: HubFile = HubFile {
    repository: "some/voices",
    revision: "main",
    path: "en/voice.onnx",
    part: None,
    sha256: None,
};

fn fetch(hub: &Hub, file: &HubFile) -> Result<PathBuf, DownloadError> {
    hub.fetch(file, &mut |_, _| {})
}

fn hub_with(variables: &[(&str, &str)]) -> Hub {
    let variable = |name: &str| Some(variables.iter().find(|(key, _)| *key == name)?.1.into());
    Hub::from_variables(variable, Some("/home/me".into()))
}

#[test]
#[cfg(target_os = "linux")]
fn the_caches_follow_the_environment() {
    let cases: [(&[_], _, _); 6] = [
        (
            &[],
            "/home/me/.cache/sayso",
            "/home/me/.cache/huggingface/hub",
        ),
        (
            &[("SAYSO_CACHE", ""), ("XDG_CACHE_HOME", "x")],
            "/home/me/.cache/sayso",
            "/home/me/.cache/huggingface/hub",
        ),
        (
            &[("XDG_CACHE_HOME", "/x")],
            "/x/sayso",
            "/x/huggingface/hub",
        ),
        (
            &[
                ("XDG_CACHE_HOME", "/x"),
                ("SAYSO_CACHE", "/s"),
                ("HF_HOME", "~/h"),
            ],
            "/s",
            "/home/me/h/hub",
        ),
        (
            &[
                ("SAYSO_CACHE", "~/s"),
                ("HF_HOME", "/h"),
                ("HUGGINGFACE_HUB_CACHE", "/old"),
            ],
            "/home/me/s",
            "/old",
        ),
        (
            &[
                ("SAYSO_CACHE", "s"),
                ("HUGGINGFACE_HUB_CACHE", "/old"),
                ("HF_HUB_CACHE", "/new"),
            ],
            "s",
            "/new",
        ),
    ];
    for (variables, cache, hub_cache) in cases {
        let hub = hub_with(variables);
        assert_eq!(
            (hub.cache, hub.hub_cache),
            (Some(cache.into()), Some(hub_cache.into()))
        );
    }
}

#[test]
fn the_server_follows_the_environment() {
    assert_eq!(
        hub_with(&[("HF_ENDPOINT", "")]).endpoint,
        "https://huggingface.co"
    );
    assert_eq!(
        hub_with(&[("HF_ENDPOINT", "http://localhost/hub/")]).endpoint,
        "http://localhost/hub"
    );
    for (value, offline) in [
        ("1", true),
        ("True", true),
        ("YES", true),
        ("0", false),
        ("", false),
    ] {
        assert_eq!(hub_with(&[("HF_HUB_OFFLINE", value)]).offline, offline);
    }
    for (value, seconds) in [
        ("5", 5),
        ("0", 30),
        ("-1", 30),
        ("99999999999999999999", 30),
    ] {
        assert_eq!(
            hub_with(&[("HF_HUB_DOWNLOAD_TIMEOUT", value)]).timeout,
            Duration::from_secs(seconds)
        );
    }
}

#[test]
fn a_name_cannot_leave_the_cache_or_change_the_url() {
    let hub = Setting::new().offline_hub();
    for path in [
        "../voice", "/voice", "a//b", "a\\b", "c:voice", "a?b", "a b", "",
    ] {
        let error = fetch(&hub, &HubFile { path, ..WHOLE }).unwrap_err();
        assert!(
            matches!(error, DownloadError::Name { .. }),
            "{path}: {error}"
        );
    }
    let file = HubFile {
        path: "pt/tugão.onnx",
        ..WHOLE
    };
    assert!(file.check_names().is_ok());
    assert!(
        file.public_url()
            .ends_with("/some/voices/resolve/main/pt/tug%C3%A3o.onnx")
    );
}

#[test]
fn with_no_home_the_error_names_the_variable() {
    let error = fetch(&Hub::from_variables(|_| None, None), &WHOLE).unwrap_err();
    assert!(error.to_string().contains("SAYSO_CACHE"), "{error}");
}

#[test]
fn the_hubs_own_cache_is_used_if_its_bytes_are_right() {
    let setting = Setting::new();
    let (hub, file) = (setting.offline_hub(), setting.part());
    setting.add_to_hub_cache(
        &format!("snapshots/{COMMIT}/en/voice.onnx"),
        &setting.bytes[1..],
    );
    assert!(matches!(fetch(&hub, &file), Err(DownloadError::Offline)));

    let copy = setting.add_to_hub_cache("snapshots/later/en/voice.onnx", &setting.bytes);
    assert_eq!(fetch(&hub, &file).unwrap(), copy);
    assert!(!hub.cache.as_deref().is_some_and(Path::exists));
}

#[test]
#[cfg(unix)]
fn a_branch_is_followed_through_the_hubs_own_cache() {
    let setting = Setting::new();
    let blob = format!("blobs/{}", hex(&Sha256::digest(&setting.bytes)));
    let blob = setting.add_to_hub_cache(&blob, &setting.bytes);
    let link = setting.add_to_hub_cache(&format!("snapshots/{COMMIT}/en/voice.onnx"), b"");
    fs::remove_file(&link).unwrap();
    std::os::unix::fs::symlink(&blob, &link).unwrap();
    setting.add_to_hub_cache("refs/main", COMMIT.as_bytes());
    assert_eq!(fetch(&setting.offline_hub(), &WHOLE).unwrap(), link);

    // Newer clients keep the bytes in a store that repositories share, under another hash.
    let shared = setting.add_to_hub_cache(&format!("../blobs/ab/{}", "ab".repeat(32)), b"");
    fs::rename(&blob, &shared).unwrap();
    std::os::unix::fs::symlink(&shared, &blob).unwrap();
    assert_eq!(fetch(&setting.offline_hub(), &WHOLE).unwrap(), link);

    fs::write(blob, b"damaged").unwrap();
    assert!(matches!(
        fetch(&setting.offline_hub(), &WHOLE),
        Err(DownloadError::Offline)
    ));
}
