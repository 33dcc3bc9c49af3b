mod redirects;
mod resuming;
mod retries;

use std::cell::RefCell;
use std::net::{TcpListener, TcpStream};
use std::sync::{Arc, Barrier};
use std::thread;
use std::time::SystemTime;

use super::server::{Reply, Server};
use super::*;

thread_local! {
    /// The seconds of each pause that this test's downloads would have made.
    static PAUSES: RefCell<Vec<u64>> = const { RefCell::new(Vec::new()) };
}

impl Setting {
    fn serve(&self, script: &[Reply]) -> (Hub, Server) {
        let server = Server::start(&self.bytes, script);
        let hub = Hub {
            endpoint: server.url.clone(),
            offline: false,
            sleep: |pause| PAUSES.with_borrow_mut(|pauses| pauses.push(pause.as_secs())),
            ..self.offline_hub()
        };
        (hub, server)
    }

    #[track_caller]
    fn assert_fetches(&self, hub: &Hub, file: &HubFile) -> PathBuf {
        let path = fetch(hub, file).unwrap();
        let start = if file.part.is_some() { PART_START } else { 0 };
        assert!(fs::read(&path).unwrap() == self.bytes[start..]);
        path
    }
}

fn files_beside(path: &Path) -> usize {
    fs::read_dir(path.parent().unwrap()).map_or(0, Iterator::count)
}

#[track_caller]
fn assert_fails(hub: &Hub, file: &HubFile, expected: &str) {
    let error = fetch(hub, file).unwrap_err().to_string();
    assert!(error.contains(expected), "{error}");
    assert_eq!(
        files_beside(&cache::path_in(hub.cache.as_ref().unwrap(), file)),
        0
    );
}

/// The near end of a connection holds a port of our own on which nothing listens.
fn closed_port() -> (String, (TcpListener, TcpStream)) {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let connection = TcpStream::connect(listener.local_addr().unwrap()).unwrap();
    let url = format!("http://{}", connection.local_addr().unwrap());
    (url, (listener, connection))
}

fn impatient(hub: Hub) -> Hub {
    Hub {
        timeout: Duration::from_millis(400),
        ..hub
    }
}

#[test]
fn a_part_is_fetched_once_with_progress() {
    let setting = Setting::new();
    let (hub, server) = setting.serve(&[Reply::Right]);
    let mut reports = Vec::new();
    hub.fetch(&setting.part(), &mut |done, total| {
        reports.push((done, total))
    })
    .unwrap();
    assert!(reports.is_sorted() && reports.len() > 2);
    assert_eq!(reports[0], (0, Some(200_000)));
    assert_eq!(reports.last(), Some(&(200_000, Some(200_000))));

    let path = setting.assert_fetches(&hub, &setting.part());
    setting.assert_fetches(&setting.offline_hub(), &setting.part());
    assert_eq!(files_beside(&path), 1);
    let [request] = &server.requests()[..] else {
        panic!("{:?}", server.requests())
    };
    assert!(request.starts_with(&format!("get /some/voices/resolve/{COMMIT}/en/voice.onnx ")));
    assert!(request.contains("range: bytes=100000-299999"));
}

#[test]
fn offline_makes_no_request() {
    let (hub, server) = Setting::new().serve(&[Reply::Right]);
    assert_fails(
        &Hub {
            offline: true,
            ..hub
        },
        &WHOLE,
        "HF_HUB_OFFLINE",
    );
    assert!(server.requests().is_empty());
}

#[test]
fn a_damaged_cached_file_is_fetched_again() {
    let setting = Setting::new();
    for file in [setting.part(), WHOLE] {
        let (hub, server) = setting.serve(&[Reply::Right]);
        let path = setting.assert_fetches(&hub, &file);
        setting.assert_fetches(&setting.offline_hub(), &file);
        let mut bytes = fs::read(&path).unwrap();
        bytes[1_000] ^= 1;
        fs::write(&path, bytes).unwrap();
        assert!(matches!(
            fetch(&setting.offline_hub(), &file),
            Err(DownloadError::Offline)
        ));
        setting.assert_fetches(&hub, &file);
        assert_eq!(server.requests().len(), 2);
    }
}

#[test]
fn a_cut_connection_is_resumed() {
    let setting = Setting::new();
    for file in [
        setting.part(),
        HubFile {
            revision: COMMIT,
            ..WHOLE
        },
    ] {
        let (hub, server) = setting.serve(&[Reply::Cut(30_000)]);
        setting.assert_fetches(&hub, &file);
        assert!(server.requests().last().unwrap().contains("0000-299999"));
    }
}

#[test]
fn pieces_of_a_file_that_may_have_changed_are_not_joined() {
    let setting = Setting::new();
    assert_fails(
        &setting.serve(&[Reply::Cut(500), Reply::Right]).0,
        &WHOLE,
        "cut after 500 bytes",
    );
}

#[test]
fn a_connection_that_keeps_failing_is_given_up() {
    let setting = Setting::new();
    let (hub, server) = setting.serve(&[Reply::Cut(7), Reply::Cut(0)]);
    let error = fetch(&hub, &setting.part()).unwrap_err().to_string();
    assert!(error.contains("cut after 7 bytes"), "{error}");
    assert_eq!(server.requests().len(), 7);
    assert_eq!(PAUSES.take(), [1, 2, 4, 8, 8]);
    assert!(matches!(
        fetch(&setting.offline_hub(), &setting.part()),
        Err(DownloadError::Offline)
    ));
}

#[test]
fn a_stalled_connection_is_resumed() {
    let setting = Setting::new();
    let (hub, _) = setting.serve(&[Reply::Silent, Reply::Stall(1_000), Reply::Right]);
    setting.assert_fetches(&impatient(hub), &setting.part());
}

#[test]
fn a_silent_server_is_given_up() {
    let setting = Setting::new();
    let (hub, _) = setting.serve(&[Reply::Silent, Reply::Stall(0)]);
    assert_fails(&impatient(hub), &setting.part(), "silent for 400ms");
}

#[test]
fn a_redirect_keeps_the_range() {
    let setting = Setting::new();
    let (_, storage) = setting.serve(&[Reply::redirect("/signed?key=1"), Reply::Right]);
    let (hub, _) = setting.serve(&[Reply::redirect(&format!("{}/blob", storage.url))]);
    setting.assert_fetches(&hub, &setting.part());
    let request = &storage.requests()[1];
    assert!(request.starts_with("get /signed?key=1 ") && request.contains("range: bytes=100000-"));
}

#[test]
fn a_server_may_ignore_the_range() {
    for script in [
        &[Reply::IgnoreRange][..],
        &[Reply::Cut(12_345), Reply::IgnoreRange],
    ] {
        let setting = Setting::new();
        setting.assert_fetches(&setting.serve(script).0, &setting.part());
    }
}

#[test]
fn a_busy_server_is_asked_again() {
    let setting = Setting::new();
    setting.assert_fetches(
        &setting.serve(&[Reply::empty(503, ""), Reply::Right]).0,
        &WHOLE,
    );
}

#[test]
fn wrong_bytes_are_not_kept() {
    let mut setting = Setting::new();
    setting.bytes[200_000] ^= 1;
    assert_fails(
        &setting.serve(&[Reply::Right]).0,
        &setting.part(),
        "its SHA-256 is",
    );

    let file = HubFile {
        part: Some(0..400_000),
        ..setting.part()
    };
    assert_fails(
        &setting.serve(&[Reply::Right]).0,
        &file,
        "300000 bytes long instead of 400000",
    );
}

#[test]
fn a_wrong_answer_is_named() {
    let cases = [
        (
            Reply::empty(404, ""),
            "voice.onnx answered with HTTP status 404",
        ),
        (Reply::empty(204, ""), "HTTP status 204"),
        (
            Reply::empty(200, "Content-Type: text/html; charset=utf-8\r\n"),
            "web page",
        ),
        (
            Reply::empty(206, "Content-Range: bytes 5-9/10\r\n"),
            "not from byte 0",
        ),
        (Reply::empty(206, ""), "not from byte 0"),
        (Reply::redirect("/again"), "too many redirects"),
        (
            Reply::Raw("HTTP/1.0 200 -\r\n\r\nsome bytes".to_owned()),
            "no stated length",
        ),
        (
            Reply::Raw(
                "HTTP/1.1 200 -\r\nTransfer-Encoding: chunked\r\n\r\n2\r\nab\r\n".to_owned(),
            ),
            "cut after 2 bytes",
        ),
        (
            Reply::Raw("not HTTP\r\n\r\n".to_owned()),
            "the download from http://127.0.0.1",
        ),
    ];
    let setting = Setting::new();
    for (reply, expected) in cases {
        assert_fails(&setting.serve(&[reply]).0, &WHOLE, expected);
    }
}

#[test]
fn an_unusable_endpoint_is_named() {
    let setting = Setting::new();
    let hub_at = |endpoint: &str| Hub {
        endpoint: endpoint.to_owned(),
        offline: false,
        ..setting.offline_hub()
    };
    assert_fails(&hub_at("no scheme"), &WHOLE, "HF_ENDPOINT");

    let (endpoint, _held) = closed_port();
    assert_fails(
        &hub_at(&endpoint),
        &WHOLE,
        &format!("the download from {endpoint} failed"),
    );
}

#[test]
fn a_proxy_is_used() {
    let setting = Setting::new();
    let ((hub, server), (_, proxy)) = (
        setting.serve(&[Reply::Right]),
        setting.serve(&[Reply::Right]),
    );
    let hub = Hub {
        proxy: Some(ureq::Proxy::new(&proxy.url).unwrap()),
        ..hub
    };
    setting.assert_fetches(&hub, &setting.part());
    assert!(server.requests().is_empty());
    assert!(proxy.requests()[0].contains(server.url.trim_start_matches("http://")));
}

#[test]
fn a_full_disk_is_named_and_leaves_nothing() {
    /// Has room for so many bytes.
    struct Disk<'a>(&'a mut partial::Partial, usize);

    impl transfer::Sink for Disk<'_> {
        fn length(&self) -> std::io::Result<u64> {
            self.0.length()
        }

        fn etag(&self) -> Option<&str> {
            self.0.etag()
        }

        fn restart(&mut self, etag: Option<&str>) -> std::io::Result<()> {
            self.0.restart(etag)
        }
    }

    impl std::io::Write for Disk<'_> {
        fn write(&mut self, bytes: &[u8]) -> std::io::Result<usize> {
            self.1 = self
                .1
                .checked_sub(bytes.len())
                .ok_or(std::io::ErrorKind::StorageFull)?;
            self.0.write_all(bytes).map(|()| bytes.len())
        }

        fn flush(&mut self) -> std::io::Result<()> {
            self.0.flush()
        }
    }

    let setting = Setting::new();
    let ((hub, server), target) = (
        setting.serve(&[Reply::Right]),
        setting.home.path().join("voice"),
    );
    let fill = |partial: &mut partial::Partial| {
        transfer::transfer(&hub, &WHOLE, &mut Disk(partial, 100_000), &mut |_, _| {})
    };
    let error = store::store(&WHOLE, &target, fill).unwrap_err().to_string();
    assert!(
        error.contains("no storage space") && error.contains("SAYSO_CACHE"),
        "{error}"
    );
    assert_eq!((files_beside(&target), server.requests().len()), (0, 1));
}

#[test]
fn a_cache_that_cannot_be_made_is_named() {
    let setting = Setting::new();
    let cache = setting.add_to_hub_cache("a file", b"");
    let (hub, _) = setting.serve(&[Reply::Right]);
    assert_fails(
        &Hub {
            cache: Some(cache),
            ..hub
        },
        &WHOLE,
        "cannot write",
    );
}

/// Downloads share nothing but the folder, so threads show what processes would do.
#[test]
fn two_at_once_both_get_the_file() {
    let setting = Setting::new();
    for (file, files) in [(setting.part(), 1), (WHOLE, 2)] {
        let (hub, server) = setting.serve(&[Reply::Meet(Arc::new(Barrier::new(2)))]);
        let path = thread::scope(|scope| {
            scope.spawn(|| setting.assert_fetches(&hub, &file));
            setting.assert_fetches(&hub, &file)
        });
        assert_eq!((files_beside(&path), server.requests().len()), (files, 2));
    }
}

#[test]
fn what_a_killed_process_left_is_cleared() {
    let setting = Setting::new();
    let (hub, _) = setting.serve(&[Reply::Right]);
    let target = cache::path_in(hub.cache.as_ref().unwrap(), &WHOLE);
    fs::create_dir_all(target.parent().unwrap()).unwrap();
    let paths =
        [(".partial-old", 2), (".partial-new", 0), ("other.onnx", 2)].map(|(name, hours)| {
            let (path, age) = (
                target.with_file_name(name),
                Duration::from_secs(hours * 3_600),
            );
            fs::File::create(&path)
                .unwrap()
                .set_modified(SystemTime::now() - age)
                .unwrap();
            path
        });
    setting.assert_fetches(&hub, &WHOLE);
    assert_eq!(paths.map(|path| path.exists()), [false, true, true]);
}
